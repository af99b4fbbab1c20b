//! The check that each symbol and each bound variable stands at its own sorts.

use fixedbitset::FixedBitSet;

use super::fault::Fault;
use crate::logic::{Body, Extent, Formula, FormulaKind, Sort, Store, Term, TermKind};
use crate::support::{Set, deep, reachable};

/// The terms and formulas that have passed. A store may hold others, which no step may use.
#[derive(Clone, Debug, Default)]
pub(super) struct WellSorted {
    terms: FixedBitSet,
    formulas: FixedBitSet,
}

fn require(is_well_sorted: bool, part: Body) -> Result<(), Fault> {
    if is_well_sorted { Ok(()) } else { Err(Fault::IllSorted(part)) }
}

fn have_sorts(store: &Store, terms: &[Term], sorts: &[Sort]) -> bool {
    terms.iter().map(|&term| store.sort_of(term)).eq(sorts.iter().copied())
}

/// Whether each occurrence of the variable of a quantified formula has the quantifier's sort.
fn binds_its_sort(store: &Store, quantified: Formula, body: Formula) -> bool {
    let inner = |(formula, depth): (Formula, u32)| {
        let binds = matches!(store.formula(formula), FormulaKind::Forall(_) | FormulaKind::Exists(_));
        let parts = store.parts(formula).into_iter().map(move |part| (part, depth + u32::from(binds)));
        parts.filter(|&(part, depth)| store.summary(part).loose > depth)
    };
    let mut sorts = Set::default();
    for (formula, depth) in reachable([(body, 0)], inner) {
        let terms = store.subterms(store.atom_terms(formula)).into_iter();
        sorts.extend(
            terms.filter(|&term| store.term(term) == TermKind::Bound(depth)).map(|term| store.sort_of(term)),
        );
    }
    sorts.iter().all(|&sort| sort == store.bound_sort(quantified))
}

impl WellSorted {
    pub(super) fn body(&mut self, store: &Store, body: Body) -> Result<(), Fault> {
        match body {
            // With one sort, there is nothing to confuse.
            _ if !store.has_sorts() => Ok(()),
            Body::Term(term) => self.term(store, term),
            Body::Formula(formula) => self.formula(store, formula),
        }
    }

    fn term(&mut self, store: &Store, term: Term) -> Result<(), Fault> {
        if self.terms.contains(term.index()) {
            return Ok(());
        }
        let operands = store.operands(term);
        operands.iter().try_for_each(|&operand| deep(|| self.term(store, operand)))?;
        let fits = match store.function_of(term) {
            Some(function) => have_sorts(store, &operands, store.argument_sorts(function)),
            None => operands.iter().all(|&operand| store.is_natural(operand)),
        };
        require(fits, Body::Term(term))?;
        self.terms.grow_and_insert(term.index());
        Ok(())
    }

    fn formula(&mut self, store: &Store, formula: Formula) -> Result<(), Fault> {
        if self.formulas.contains(formula.index()) {
            return Ok(());
        }
        store.atom_terms(formula).into_iter().try_for_each(|term| self.term(store, term))?;
        store.parts(formula).into_iter().try_for_each(|part| deep(|| self.formula(store, part)))?;
        let fits = match store.formula(formula) {
            FormulaKind::Equal(left, right) => store.sort_of(left) == store.sort_of(right),
            FormulaKind::Atom(predicate, args) => {
                have_sorts(store, store.args(args), store.argument_sorts(predicate))
            }
            FormulaKind::Forall(body) | FormulaKind::Exists(body) => binds_its_sort(store, formula, body),
            FormulaKind::False | FormulaKind::And(..) | FormulaKind::Or(..) | FormulaKind::Implies(..) => {
                true
            }
        };
        require(fits, Body::Formula(formula))?;
        self.formulas.grow_and_insert(formula.index());
        Ok(())
    }

    /// Forgets the ids that a store will give out again.
    pub(super) fn roll_back(&mut self, extent: Extent) {
        self.terms.remove_range(extent.terms.min(self.terms.len())..);
        self.formulas.remove_range(extent.formulas.min(self.formulas.len())..);
    }
}
