//! One way in which the formulas may hold: the choices so far, and what is still demanded.

use dashu_int::UBig;

use super::structure::{Fixed, Row};
use crate::logic::{Body, Formula, Name, Sort, Store, Symbol, Term};
use crate::support::{Map, OrderedMap, Set};

/// That a formula has a truth value.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    pub(super) formula: Formula,
    pub(super) truth: bool,
    /// How many splits that could go on for ever have led to it.
    pub(super) depth: usize,
}

impl Demand {
    pub(super) fn of(formula: Formula) -> Demand {
        Demand { formula, truth: true, depth: 0 }
    }

    /// One that follows from it.
    pub(super) fn then(self, formula: Formula, truth: bool) -> Demand {
        Demand { formula, truth, ..self }
    }

    pub(super) fn as_formula(self, store: &mut Store) -> Formula {
        if self.truth { self.formula } else { store.not(self.formula) }
    }
}

#[derive(Clone, Default)]
pub(super) struct Branch {
    pub(super) demands: Vec<Demand>,
    /// A term may have variables that were bound later.
    pub(super) bindings: Map<Name, Term>,
    /// The conditions of definitions that it has split on.
    pub(super) decisions: Map<Formula, bool>,
    /// The calls of uninterpreted symbols, each with a variable as its value.
    pub(super) calls: OrderedMap<Body, (Symbol, Row)>,
    /// The variables for elements, each with their sort.
    pub(super) elements: OrderedMap<Name, Sort>,
    /// The variables for whether an atom holds. They are 0 or 1, and the branch chooses them itself.
    pub(super) truths: Set<Name>,
    /// The last values that `arith` has given. Any other number is 0.
    pub(super) numbers: Map<Name, UBig>,
}

impl Branch {
    pub(super) fn new_variable(&mut self, store: &mut Store, sort: Sort, fixed: Option<&Fixed>) -> Term {
        if !store.is_opaque(sort) {
            return store.fresh_variable_of("v", sort).1;
        }
        let (name, variable) = store.fresh_variable("v");
        self.elements.insert(name, sort);
        if let Some(fixed) = fixed {
            let size = store.number(&fixed.size(sort).into());
            self.demands.push(Demand::of(store.less(variable, size)));
        }
        variable
    }

    pub(super) fn with_binding(mut self, variable: Name, value: Term) -> Branch {
        self.bindings.insert(variable, value);
        self
    }

    /// Puts a demand in the place of another.
    pub(super) fn with_demand(&self, index: usize, demand: Demand) -> Branch {
        let mut branch = self.clone();
        branch.demands[index] = demand;
        branch
    }
}
