//! What stands at the head of a term, and its name where a variable may stand for it.

use super::bundles::Entry;
use super::parts::{Part, ValueKind};
use super::scope::Scope;
use super::state::State;
use crate::logic::print::Level;
use crate::logic::{Arithmetic, Operation, Symbol, Term};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// A defined symbol, before its parameters.
    Symbol(Symbol),
    Part(Symbol, Part),
    Operator(Arithmetic),
    Numeral(Term),
}

impl State<'_> {
    /// What computes a symbol: itself, or its test.
    pub(super) fn computing_head(&self, symbol: Symbol) -> Head {
        match self.value_kind(symbol) {
            ValueKind::Test => Head::Part(symbol, Part::Test),
            ValueKind::Number | ValueKind::Proposition => Head::Symbol(symbol),
        }
    }
}

impl Scope<'_, '_> {
    pub(super) fn head(&mut self, head: Head) -> String {
        if let Some(name) = self.heads.get(&head) {
            return name.clone();
        }
        match head {
            Head::Symbol(symbol) => self.state.names.symbol(symbol).to_owned(),
            Head::Part(symbol, part) => self.state.full_name(symbol, part),
            Head::Operator(operator) => self.dialect.operator(operator).to_owned(),
            Head::Numeral(numeral) => self.term_at(numeral, Level::Atomic),
        }
    }

    pub(super) fn computing_name(&mut self, symbol: Symbol) -> String {
        self.head(self.state.computing_head(symbol))
    }

    /// The variable that stands for an operator here, if one does.
    pub(super) fn abstract_operator(&self, operator: Arithmetic) -> Option<&String> {
        if self.is_in_context && operator == Arithmetic::Operation(Operation::Power) {
            return self.state.context.uses.get(&Entry::Power);
        }
        self.heads.get(&Head::Operator(operator))
    }
}
