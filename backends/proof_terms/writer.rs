//! One certificate being written, declaration by declaration.

use super::declaration::Declaration;
use super::dialect::Dialect;
use super::scope::Scope;
use super::state::State;
use crate::kernel::Derivation;
use crate::logic::Symbol;
use crate::support::deep;

pub(super) struct Writer<'d> {
    pub(super) state: State<'d>,
    pub(super) out: String,
}

impl<'d> Writer<'d> {
    pub(super) fn new(derivation: &'d Derivation, dialect: &'d dyn Dialect) -> Writer<'d> {
        Writer { state: State::new(derivation, dialect), out: String::new() }
    }

    /// Writes one declaration, after the helpers that it mentions.
    pub(super) fn declare(&mut self, build: &mut dyn FnMut(&mut Scope<'_, 'd>) -> Declaration) {
        let mut scope = Scope::new(&mut self.state);
        let declaration = build(&mut scope);
        for helper in scope.undeclared {
            let entry = self.state.helper(helper);
            if !entry.is_declared {
                entry.is_declared = true;
                let name = entry.name.clone();
                deep(|| self.declare(&mut |scope| scope.helper_declaration(helper, name.clone())));
            }
        }
        self.append(&declaration);
    }

    /// A definition mentions no helper.
    pub(super) fn define(&mut self, symbol: Symbol) {
        if let Some(declaration) = Scope::new(&mut self.state).definition(symbol) {
            self.append(&declaration);
        }
    }

    fn append(&mut self, declaration: &Declaration) {
        declaration.write(self.state.dialect, &mut self.out);
        self.out += "\n\n";
    }
}
