//! Rebuilding terms and formulas from the inside out.

use itertools::Itertools;

use super::{Formula, Store, Term};
use crate::support::{Map, deep};

pub(crate) struct Rebuilder<'r> {
    pub(crate) on_term: &'r mut dyn FnMut(&mut Store, Term) -> Term,
    pub(crate) on_atom: &'r mut dyn FnMut(&mut Store, Formula) -> Formula,
    /// The images of some terms, which are not looked into.
    pub(crate) known: Map<Term, Term>,
}

impl Rebuilder<'_> {
    pub(crate) fn term(&mut self, store: &mut Store, term: Term) -> Term {
        if let Some(&image) = self.known.get(&term) {
            return image;
        }
        let operands =
            store.operands(term).into_iter().map(|own| deep(|| self.term(store, own))).collect_vec();
        let rebuilt = store.with_operands(term, &operands);
        let image = (self.on_term)(store, rebuilt);
        *self.known.entry(term).or_insert(image)
    }

    pub(crate) fn formula(&mut self, store: &mut Store, formula: Formula) -> Formula {
        let terms = store.atom_terms(formula).into_iter().map(|term| self.term(store, term)).collect_vec();
        let parts =
            store.parts(formula).into_iter().map(|part| deep(|| self.formula(store, part))).collect_vec();
        let rebuilt = store.with_children(formula, &terms, &parts);
        (self.on_atom)(store, rebuilt)
    }
}
