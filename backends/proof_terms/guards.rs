//! Closed terms that are too large to compute, such as `2 ^ 2 ^ 100`.
//!
//! Lean computes a closed sum or product before it compares two, unless they are spelt alike. So a proof calls such
//! a term by a local name, which makes all around it open, and a type spells it as the user's statement does.

use super::dialect::Local;
use super::expression::{Binder, Expr, Let};
use super::scope::Scope;
use crate::logic::Term;
use crate::logic::print::Level;

impl Scope<'_, '_> {
    /// What stands for a term outside the user's statements, if it needs a guard.
    pub(super) fn guard(&mut self, term: Term) -> Option<String> {
        if !self.dialect.computes_closed_terms() || !self.state.huge_terms.is_least(self.store, term) {
            return None;
        }
        let Some(guards) = &self.guards else { return Some(self.as_stated(term)) };
        if let Some(name) = guards.get(&term) {
            return Some(name.clone());
        }
        let name = self.fresh("c");
        self.guards.get_or_insert_default().insert(term, name.clone());
        Some(name)
    }

    fn as_stated(&mut self, term: Term) -> String {
        let was_public = std::mem::replace(&mut self.is_public, true);
        let text = self.term_at(term, Level::Atomic);
        self.is_public = was_public;
        text
    }

    /// The text of a proof of the statement, with names for those terms.
    pub(super) fn guarded(&mut self, statement: &str, prove: impl FnOnce(&mut Self) -> Expr) -> String {
        self.guards = Some(Default::default());
        let mut proof = prove(self);
        let guards = self.guards.take().unwrap_or_default();
        if !guards.is_empty() {
            // Without its type, the proof's own would be compared with the statement once the names are gone.
            proof = Expr::Apply(vec![Expr::Atom(format!("@_root_.id ({statement})")), proof]);
        }
        for (term, name) in guards {
            proof = Expr::Let(Box::new(Let {
                local: Local::Value,
                binder: Binder::Named(name),
                statement: self.dialect.naturals().to_owned(),
                value: Expr::Atom(self.as_stated(term)),
                body: proof,
            }));
        }
        self.text_of(proof)
    }
}
