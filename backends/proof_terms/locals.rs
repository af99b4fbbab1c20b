//! The names of the variables of a proof.
//!
//! A term is moved only under binders, never out of one. So a binder captures nothing if it differs from those
//! around it.

use super::scope::{Scope, Shadowed};
use crate::logic::Name;

/// How much of a declaration has the user's notation and variables. The rest is spelt as the checker reads fastest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wording {
    Plain,
    PlainStatement,
    Machine,
}

impl Scope<'_, '_> {
    pub(super) fn word_statement(&mut self, wording: Wording) {
        self.is_plain = wording != Wording::Machine;
    }

    pub(super) fn word_proof(&mut self, wording: Wording) {
        self.is_plain = wording == Wording::Plain;
    }

    /// A name for a new binder, like `text` if the wording is plain. `enclosing` has those of a formula around it.
    pub(super) fn binder_like(&mut self, text: &str, enclosing: &[String]) -> String {
        if !self.is_plain {
            return self.fresh("x");
        }
        // The names that no source can have stand for their stems.
        let stem =
            text.split(|char: char| !char.is_alphanumeric() && !"_'".contains(char)).next().unwrap_or("");
        let stem = if stem.starts_with(char::is_alphabetic) { stem } else { "x" };
        self.state.names.local(stem, |name| self.bound.iter().chain(enclosing).any(|bound| bound == name))
    }

    /// Gives each variable a name, for the rest of the declaration.
    pub(super) fn bind_variables(&mut self, variables: &[Name]) -> Vec<String> {
        let mut names = Vec::new();
        for &variable in variables {
            let name = self.binder_like(self.store.text(variable), &[]);
            if self.is_plain {
                self.bound.push(name.clone());
            }
            self.environment.variables.insert(variable, name.clone());
            names.push(name);
        }
        names
    }

    pub(super) fn with_variable<T>(&mut self, name: Name, body: impl FnOnce(&mut Self, String) -> T) -> T {
        let binder = self.binder_like(self.store.text(name), &[]);
        let around = self.bound.len();
        if self.is_plain {
            self.bound.push(binder.clone());
        }
        let outer = Shadowed::by(&mut self.environment.variables, [(name, binder.clone())]);
        let result = body(self, binder);
        outer.restore(&mut self.environment.variables);
        self.bound.truncate(around);
        result
    }
}
