//! What a file states, with its names resolved, before any step is checked.

use itertools::Itertools;
use smallvec::SmallVec;

use super::source::Span;
use super::tree::ReaderRule;
use crate::logic::{Logic, Name, Sequent, Statement, Substitution};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    /// A name that is no label of the theorem.
    Outside(Name),
    /// The index of a step of the theorem.
    Step(u32),
}

#[derive(Clone, Debug)]
pub(crate) struct Citation {
    pub(crate) target: Target,
    pub(crate) substitution: Substitution,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum StatedRule {
    /// The argument is the name after the rule, which `case` needs.
    Named {
        name: Name,
        argument: Option<Name>,
        span: Span,
    },
    OfReader(ReaderRule),
}

#[derive(Clone, Debug)]
pub(crate) struct StatedStep {
    pub(crate) label: Name,
    /// From its label to its last citation.
    pub(crate) span: Span,
    pub(crate) sequent: Sequent,
    pub(crate) rule: StatedRule,
    pub(crate) citations: SmallVec<[Citation; 2]>,
}

/// A theorem, or an assumption, which has no steps.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) name: Name,
    pub(crate) logic: Logic,
    pub(crate) statement: Statement,
    pub(crate) steps: Vec<StatedStep>,
}

/// A file with all that it includes. Its symbols are in the store.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub(crate) logic: Logic,
    pub(crate) items: Vec<Item>,
}

impl Item {
    pub(crate) fn is_assumption(&self) -> bool {
        self.steps.is_empty()
    }

    /// The names that it cites and that are no labels of its own.
    pub(crate) fn cited_facts(&self) -> Vec<Name> {
        let citations = self.steps.iter().flat_map(|step| &step.citations);
        let outside = citations.filter_map(|citation| match citation.target {
            Target::Outside(name) => Some(name),
            Target::Step(_) => None,
        });
        outside.unique().collect()
    }
}
