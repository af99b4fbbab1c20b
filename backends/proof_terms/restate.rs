//! The definitions and the types of a certificate, without its proofs.

use super::declaration::type_text;
use super::dialect::Dialect;
use super::scope::Scope;
use super::writer::Writer;
use crate::backends::interface::{Interface, Mention, Restated, RestatedTheorem};
use crate::kernel::{Derivation, FactId, Law};
use crate::logic::Symbol;
use crate::support::Set;

pub(in crate::backends) fn interface(derivation: &Derivation, dialect: &dyn Dialect) -> Interface {
    let mut writer = Writer::new(derivation, dialect);
    let store = derivation.store();
    let defined = store.symbols().filter(|&symbol| store.is_defined_in_source(symbol));
    let dividing = dividing_theorems(derivation);
    Interface {
        definitions: defined.map(|symbol| writer.restate_definition(symbol)).collect(),
        theorems: derivation
            .stated_theorems()
            .map(|theorem| writer.restate_theorem(theorem.fact, &dividing))
            .collect(),
    }
}

fn dividing_theorems(derivation: &Derivation) -> Set<FactId> {
    let store = derivation.store();
    let mut dividing = Set::default();
    for theorem in derivation.theorems() {
        let facts = derivation.fact(theorem.fact).assumptions.iter().chain([&theorem.fact]);
        let statements: Vec<_> = facts.map(|&id| derivation.fact(id).statement.sequent()).collect();
        let sequents = theorem.steps.iter().map(|step| step.sequent()).chain(&statements);
        let formulas = store.subformulas(sequents.flat_map(|sequent| sequent.formulas()));
        let symbols = store.with_dependencies(store.symbols_in(formulas.iter().copied(), []));
        let in_definitions = symbols.into_iter().flat_map(|symbol| store.terms_of_definition(symbol));
        let terms = store.terms_in(formulas).into_iter().chain(in_definitions);
        if terms.filter_map(|term| store.operation_of(term)).any(|operation| Law::Division.defines(operation))
            || theorem.cited_facts().any(|cited| dividing.contains(&cited))
        {
            dividing.insert(theorem.fact);
        }
    }
    dividing
}

impl Writer<'_> {
    fn restate_definition(&mut self, symbol: Symbol) -> Restated {
        let store = self.state.derivation.store();
        self.define(symbol);
        let mut mentioned = store.mentioned_by(symbol);
        mentioned.retain(|&other| other != symbol);
        Restated {
            source_name: store.symbol_name(symbol).to_owned(),
            name: self.state.names.symbol(symbol).to_owned(),
            text: std::mem::take(&mut self.out).trim_end().to_owned(),
            mentions: self.mentions(&mentioned),
        }
    }

    fn restate_theorem(&mut self, id: FactId, dividing: &Set<FactId>) -> RestatedTheorem {
        let derivation = self.state.derivation;
        let fact = derivation.fact(id);
        let statements = fact.assumptions.iter().chain([&id]).map(|&id| &derivation.fact(id).statement);
        let formulas =
            statements.flat_map(|statement| [statement.hypotheses(), statement.conclusions()].concat());
        let restated = Restated {
            source_name: fact.name.clone(),
            name: self.state.names.fact(id).to_owned(),
            text: type_text(&Scope::new(&mut self.state).theorem_type(id)),
            mentions: self.mentions(&derivation.store().symbols_in(formulas, [])),
        };
        RestatedTheorem { restated, logic: fact.logic, divides: dividing.contains(&id) }
    }

    /// The user's definitions among some symbols, each with its whole type.
    fn mentions(&mut self, symbols: &[Symbol]) -> Vec<Mention> {
        let store = self.state.derivation.store();
        let mut mentions = Vec::new();
        for &symbol in symbols.iter().filter(|&&symbol| store.is_defined_in_source(symbol)) {
            let kind = type_text(&Scope::new(&mut self.state).definition_type(symbol));
            mentions.push(Mention { name: self.state.names.symbol(symbol).to_owned(), kind });
        }
        mentions
    }
}
