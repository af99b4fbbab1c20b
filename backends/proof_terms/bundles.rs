//! How the lemmas of one theorem get at its uninterpreted or abstract symbols, and at what it assumes of them.
//!
//! A few are passed one by one. Many are bundled into records of records, so that a lemma's header
//! does not grow with their number, and a use only with its logarithm.

use std::rc::Rc;

use super::expression::Expr;
use crate::kernel::{Derivation, FactId, Law, Role, Rule};
use crate::logic::Symbol;
use crate::support::Map;

/// The most fields of a record. Each projection costs the checker as much as all of them.
pub(super) const FIELDS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Entry {
    Symbol(Symbol),
    /// The function that stands for `^`.
    Power,
    Assumption(FactId),
    Premise(Premise),
}

/// Something true of the definitions. It is a hypothesis of a proof in which those are abstract.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Premise {
    Theorem(FactId),
    Clause(Symbol, u32),
    Equation(Symbol, u32),
    /// That a predicate is equivalent to its body.
    Unfolding(Symbol),
    PowerZero,
    PowerSucc,
}

impl Premise {
    /// The one that a rule uses.
    pub(super) fn of(derivation: &Derivation, rule: Rule) -> Option<Premise> {
        let store = derivation.store();
        if let Rule::Cite(id) = rule {
            return (derivation.fact(id).role != Role::Assumption).then_some(Premise::Theorem(id));
        }
        if let Rule::Clause(symbol, index) = rule {
            return Some(Premise::Clause(symbol, index));
        }
        if let Rule::Equation(function, index, _) = rule {
            return Some(Premise::Equation(function, index));
        }
        if let Rule::Fold(atom) | Rule::Unfold(atom) = rule {
            let predicate = store.predicate_of(atom)?;
            return store.written_body(predicate).map(|_| Premise::Unfolding(predicate));
        }
        if let Rule::Law(Law::PowerZero, ..) = rule {
            return Some(Premise::PowerZero);
        }
        matches!(rule, Rule::Law(Law::PowerSucc, ..)).then_some(Premise::PowerSucc)
    }
}

/// An entry with the name that binds it.
#[derive(Clone)]
pub(super) struct Named {
    pub(super) entry: Entry,
    pub(super) name: String,
}

pub(super) struct Record {
    pub(super) name: String,
    pub(super) constructor: String,
    pub(super) fields: Vec<Field>,
}

pub(super) enum Field {
    Entry(Named),
    Record(Record),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Symbols,
    Assumptions,
}

impl Part {
    pub(super) const BOTH: [Part; 2] = [Part::Symbols, Part::Assumptions];

    /// Each lemma repeats the types of the entries, and each named formula those of the symbols.
    pub(super) fn most_unbundled(self, lemmas: usize) -> usize {
        match (self, lemmas) {
            (Part::Symbols, 0) => FIELDS,
            (Part::Assumptions, 0) => usize::MAX,
            (Part::Assumptions, 9..) => 0,
            (Part::Symbols | Part::Assumptions, 1..) => 6,
        }
    }
}

/// The symbols, or the assumptions.
#[derive(Default)]
pub(super) struct Group {
    pub(super) entries: Vec<Named>,
    /// The type of the one argument, if they are bundled.
    pub(super) bundle: Option<Record>,
    /// What a lemma is given for the group.
    pub(super) arguments: Vec<String>,
}

#[derive(Default)]
pub(super) struct Context {
    pub(super) symbols: Rc<Group>,
    pub(super) assumptions: Rc<Group>,
    /// The term that gives each entry inside a lemma.
    pub(super) uses: Map<Entry, String>,
}

impl Context {
    pub(super) fn group(&self, part: Part) -> Rc<Group> {
        match part {
            Part::Symbols => Rc::clone(&self.symbols),
            Part::Assumptions => Rc::clone(&self.assumptions),
        }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        &self.uses[&Entry::Symbol(symbol)]
    }

    pub(super) fn assumption(&self, id: FactId) -> &str {
        &self.uses[&Entry::Assumption(id)]
    }

    /// The hypothesis for a premise, if the theorem takes it as one.
    pub(super) fn premise(&self, premise: Premise) -> Option<Expr> {
        self.uses.get(&Entry::Premise(premise)).cloned().map(Expr::Atom)
    }

    /// The parameters of the records of a group.
    pub(super) fn parameters(&self, part: Part) -> &[String] {
        match part {
            Part::Symbols => &[],
            Part::Assumptions => &self.symbols.arguments,
        }
    }
}
