//! One certificate being written, declaration by declaration.

use super::declaration::{Audience, Declaration};
use super::dialect::{Dialect, InductiveType, Kind, Visibility};
use super::exports::Unit;
use super::scope::Scope;
use super::state::State;
use crate::kernel::Derivation;
use crate::logic::{Definition, Symbol};
use crate::support::deep;

pub(super) struct Writer<'d> {
    pub(super) state: State<'d>,
    pub(super) out: String,
    /// Whether the file is small enough to be read.
    pub(super) has_few_theorems: bool,
}

impl<'d> Writer<'d> {
    pub(super) fn new(derivation: &'d Derivation, dialect: &'d dyn Dialect, unit: Unit<'d>) -> Writer<'d> {
        Writer { state: State::new(derivation, dialect, unit), out: String::new(), has_few_theorems: true }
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
                deep(|| self.declare_helper(helper, &name));
            }
        }
        self.append(declaration);
    }

    /// A definition mentions no helper.
    pub(super) fn define(&mut self, symbol: Symbol) {
        if let Some(declaration) = Scope::new(&mut self.state).definition(symbol) {
            self.append(declaration);
        }
    }

    /// Writes a declaration in the user's notation, which has no helpers.
    pub(super) fn declare_public(&mut self, build: impl FnOnce(&mut Scope<'_, 'd>) -> Declaration) {
        let declaration = build(&mut Scope::public(&mut self.state));
        self.append(declaration);
    }

    /// As [`Writer::declare_public`], for a lemma in which some definitions must be unfolded before all others.
    pub(super) fn declare_unfolding_first(
        &mut self,
        definitions: &[String],
        build: impl FnOnce(&mut Scope<'_, 'd>) -> Declaration,
    ) {
        let [before, after] = self.state.dialect.unfolded_first(definitions);
        self.out += &before;
        self.declare_public(build);
        self.out.pop();
        self.out += &after;
        self.out.push('\n');
    }

    pub(super) fn define_group(&mut self, members: &[Symbol]) {
        let store = self.state.derivation.store();
        let first = members[0];
        match store.definition(first) {
            Definition::Cases(_) => self.define_by_cases(members),
            Definition::Inductive(_) => self.define_by_rules(members),
            Definition::Height(_) => self.define_heights(members),
            Definition::Uninterpreted | Definition::Function(_) => self.define(first),
            Definition::Predicate(..) => {
                self.define(first);
                if self.state.parts.tested.contains(&first) {
                    self.define_test(first);
                }
            }
        }
    }

    pub(super) fn append_text(&mut self, text: &str) {
        self.out += text;
        self.out += "\n\n";
    }

    pub(super) fn append_types(&mut self, group: &[InductiveType]) {
        let visibility = self.state.visibilities.get(&group[0].name).copied().unwrap_or(Visibility::Public);
        self.append_text(&self.state.dialect.inductive_declaration(group, visibility));
    }

    fn visibility(&self, declaration: &Declaration) -> Visibility {
        if let Some(&visibility) = self.state.visibilities.get(&declaration.name) {
            return visibility;
        }
        match declaration.kind {
            Kind::Lemma | Kind::Abbreviation | Kind::Record => Visibility::Private,
            Kind::Theorem
            | Kind::Definition
            | Kind::RecursiveDefinition
            | Kind::Reduced
            | Kind::ReducedRecursion
            | Kind::Transparent
            | Kind::Tested => Visibility::Public,
        }
    }

    fn append(&mut self, declaration: Declaration) {
        let State { dialect, audience, .. } = self.state;
        let start = self.out.len();
        // The statement of a large proof is still read.
        let is_read = declaration.kind == Kind::Theorem && self.has_few_theorems;
        let audiences = [if is_read { Audience::People } else { audience }, audience];
        let visibility = self.visibility(&declaration);
        let record_name = (declaration.kind == Kind::Record).then(|| declaration.name.clone());
        declaration.write(dialect, visibility, audiences, &mut self.out);
        if let Some(name) = record_name {
            let record = self.out.split_off(start);
            self.out += &dialect.hide_types(&name, record);
        }
        self.out += "\n\n";
    }
}
