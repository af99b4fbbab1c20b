//! What a host needs to state a lemma in its own words, and to prove it by its own means.

use itertools::Itertools;

use crate::front::{Argument, Item, Quoter, Span, StatedForm, StatedRule, StatedStep, tree};
use crate::logic::{Formula, Name, Statement, Store};

/// A statement, and what its proof turns on.
pub(crate) struct Outline {
    pub(crate) name: String,
    pub(crate) variables: Vec<(String, tree::Type<'static>)>,
    pub(crate) sequent: tree::Sequent<'static>,
    /// The variables that it splits, in order.
    pub(crate) splits: Vec<String>,
    pub(crate) cited: Vec<String>,
}

impl Outline {
    pub(super) fn new(store: &Store, name: &str, statement: &Statement) -> Outline {
        let typed =
            |&own: &Name| (store.text(own).to_owned(), Quoter::new(store).type_of(store.sort_of_name(own)));
        let side =
            |formulas: &[Formula]| formulas.iter().map(|&own| Quoter::new(store).formula(own)).collect();
        Outline {
            name: name.to_owned(),
            variables: statement.variables().iter().map(typed).collect(),
            sequent: tree::Sequent {
                hypotheses: side(statement.hypotheses()),
                conclusions: side(statement.conclusions()),
                span: Span::NOWHERE,
            },
            splits: Vec::new(),
            cited: Vec::new(),
        }
    }

    pub(super) fn of_theorem(store: &Store, item: &Item) -> Outline {
        let split = |step: &StatedStep| match step.rule {
            StatedRule::Named { argument: Argument::Variable(name), .. } => Some(name),
            StatedRule::Form { form: StatedForm::Case { subject, .. }, .. } => store.as_variable(subject),
            StatedRule::Named { .. } | StatedRule::Form { .. } | StatedRule::OfReader(_) => None,
        };
        let text = |name: Name| store.text(name).to_owned();
        Outline {
            splits: item.steps.iter().filter_map(split).unique().map(text).collect(),
            cited: item.cited_facts().into_iter().map(text).collect(),
            ..Outline::new(store, store.text(item.name), &item.statement)
        }
    }
}
