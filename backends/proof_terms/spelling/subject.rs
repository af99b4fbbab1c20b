//! What something else may stand for.

use crate::backends::proof_terms::file::{Part, Property};
use crate::kernel::{Derivation, FactId, Law};
use crate::logic::{Arithmetic, Formula, Name, Operation, Sort, Store, Symbol, Term};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Variable(Name),
    Term(Term),
    Formula(Formula),
    Sort(Sort),
    /// The evidence that a sort has a property.
    Property(Sort, Property),
    /// A symbol at the uninterpreted ones that it rests on, which are its parameters.
    Symbol(Symbol),
    /// A defined symbol, or a part of its definition, at its sorts but before its parameters. An uninterpreted symbol that is
    /// generic is this before its sorts.
    Defined(Symbol),
    Part(Symbol, Part),
    Operator(Arithmetic),
    Premise(Premise),
}

impl Subject {
    pub(crate) const POWER: Subject = Subject::Operator(Arithmetic::Operation(Operation::Power));

    /// What is bound for a symbol that a definition or a fact takes.
    pub(crate) fn of_parameter(store: &Store, symbol: Symbol) -> Subject {
        if store.is_uninterpreted(symbol) && !store.sort_arguments(symbol).is_empty() {
            Subject::Defined(symbol)
        } else {
            Subject::Symbol(symbol)
        }
    }
}

/// Something true that a step may use. In a proof where what it speaks of is abstract, it is a hypothesis.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Premise {
    Fact(FactId),
    Clause(Symbol, u32),
    Equation(Symbol, u32),
    /// That a predicate is equivalent to its body.
    Unfolding(Symbol),
    Law(Law),
}

/// The uninterpreted symbols that a clause takes.
pub(crate) fn clause_parameters(derivation: &Derivation, symbol: Symbol, index: u32) -> Vec<Symbol> {
    let store = derivation.store();
    let statement = &store.clauses(symbol)[index as usize].statement;
    derivation.signature().parameters_of(store.symbols_in(statement.sequent().formulas(), []))
}
