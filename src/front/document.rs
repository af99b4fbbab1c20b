//! What a file states, with its names resolved, before any step is checked.

use std::sync::Arc;

use itertools::Itertools;
use smallvec::SmallVec;

use super::source::Span;
use super::tree::ReaderRule;
use crate::diagnostic::Diagnostic;
use crate::logic::{
    Args, Formula, Logic, Name, Replacements, Sequent, Statement, Store, Substitution, Symbol, Term,
};
use crate::support::Map;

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
    /// What it puts for symbols, if anything.
    pub(crate) replacements: Option<Arc<Replacements>>,
    pub(crate) span: Span,
}

/// What a rule is said to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    None,
    Variable(Name),
    Term(Term),
    Formula(Formula),
}

/// A list of variables is kept as one of terms.
#[derive(Clone, Copy, Debug)]
pub(crate) enum StatedForm {
    Have(Formula),
    /// The existential formula, and the variables for its witnesses.
    Obtain(Formula, Args),
    Use(Args),
    Fix(Args),
    Cases(Formula),
    /// `cases` on an inductive atom, with the variables of one rule after another.
    Inversion(Formula, Args),
    /// `case` on a term, with a pattern for each constructor, and whether the user has named their fields.
    Case {
        subject: Term,
        patterns: Args,
        is_named: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum StatedRule {
    Named { name: Name, argument: Argument, span: Span },
    Form { keyword: Name, form: StatedForm },
    OfReader(ReaderRule),
}

#[derive(Clone, Debug)]
pub(crate) struct StatedStep {
    pub(crate) label: Name,
    /// From its label to its last citation.
    pub(crate) span: Span,
    pub(crate) sequent: Sequent,
    /// The terms after `decreasing`.
    pub(crate) measures: Args,
    pub(crate) rule: StatedRule,
    /// The node of another prover that it is, or is part of.
    pub(crate) origin: Option<Origin>,
    pub(crate) citations: SmallVec<[Citation; 2]>,
    /// Why its rule does not give the premises that stand in place. It then has no citations.
    pub(crate) fault: Option<Box<Diagnostic>>,
}

/// A node of another prover by its number, and the name of its rule there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) node: Name,
    pub(crate) rule: Name,
    /// The label of the step that has the rule. Its premises in place have the same origin.
    pub(crate) step: Name,
}

/// A step whose sequent is known.
pub(crate) struct Parent<'p> {
    pub(crate) store: &'p mut Store,
    pub(crate) logic: Logic,
    pub(crate) step: &'p Sequent,
    /// The sequent that this one stands in place for.
    pub(crate) outer: Option<&'p Sequent>,
    pub(crate) is_symbol: &'p dyn Fn(Name) -> bool,
    /// Whether its first citation may lead back to it.
    pub(crate) may_return: &'p dyn Fn(&Store) -> bool,
}

/// What the resolution asks of whoever knows the rules of proof.
pub(crate) trait Rules {
    /// The rule with what the sequent adds to it.
    fn settled(&self, parent: &mut Parent, rule: StatedRule) -> StatedRule;

    /// The sequents of so many premises, or why the rule does not give them.
    fn premises(&self, parent: &mut Parent, rule: StatedRule, count: usize) -> Result<Vec<Sequent>, String>;
}

impl StatedRule {
    /// The word that it starts with, unless a reader chose it.
    pub(crate) fn name(self) -> Option<Name> {
        match self {
            StatedRule::Named { name, .. } | StatedRule::Form { keyword: name, .. } => Some(name),
            StatedRule::OfReader(_) => None,
        }
    }
}

impl StatedStep {
    /// The place of `search` with its citations, if that is its rule.
    pub(crate) fn search_span(&self, store: &Store) -> Option<Span> {
        let StatedRule::Named { name, argument: Argument::None, span } = self.rule else { return None };
        let last = self.citations.last().map_or(span, |citation| citation.span);
        (store.text(name) == "search" && self.fault.is_none()).then(|| span.to(last))
    }

    /// The symbols that stand in the step outside its sequent.
    pub(crate) fn further_symbols(&self, store: &Store) -> Vec<Symbol> {
        let mut formulas = Vec::new();
        let mut terms = store.args(self.measures).to_vec();
        match self.rule {
            StatedRule::Named { argument: Argument::Term(term), .. }
            | StatedRule::Form { form: StatedForm::Case { subject: term, .. }, .. } => terms.push(term),
            StatedRule::Named { argument: Argument::Formula(formula), .. }
            | StatedRule::Form {
                form:
                    StatedForm::Have(formula)
                    | StatedForm::Obtain(formula, _)
                    | StatedForm::Cases(formula)
                    | StatedForm::Inversion(formula, _),
                ..
            } => formulas.push(formula),
            StatedRule::Form { form: StatedForm::Use(witnesses), .. } => terms.extend(store.args(witnesses)),
            StatedRule::Named { .. } | StatedRule::Form { .. } | StatedRule::OfReader(_) => {}
        }
        for citation in &self.citations {
            terms.extend(store.pairs(citation.substitution).iter().map(|&(_, term)| term));
        }
        store.symbols_in(formulas, terms)
    }
}

/// Who wrote a theorem or an assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Author {
    User,
    /// The statement is the user's, and `search` has found the proof.
    UserAndSearch,
    Search,
    /// The statement is the user's, and its proof is left to a certificate that the user has.
    Certificate,
}

/// A theorem, or an assumption, which has no steps.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub(crate) name: Name,
    /// The number of the file that states it.
    pub(crate) file: u32,
    /// How many the store had when it was read.
    pub(crate) symbols_before: usize,
    pub(crate) author: Author,
    pub(crate) logic: Logic,
    pub(crate) statement: Statement,
    pub(crate) steps: Vec<StatedStep>,
}

/// A file with all that it includes. Its symbols are in the store.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub(crate) logic: Logic,
    pub(crate) items: Vec<Item>,
    /// The place of each case or rule of the symbols that have clauses.
    pub(crate) case_spans: Map<Symbol, Vec<Span>>,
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
