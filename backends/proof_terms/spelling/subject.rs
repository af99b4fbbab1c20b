//! What something else may stand for.

use crate::backends::proof_terms::file::Part;
use crate::kernel::{Derivation, FactId, Law, Rule};
use crate::logic::{Arithmetic, Formula, Name, Operation, Store, Symbol, Term};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Variable(Name),
    Term(Term),
    Formula(Formula),
    /// A symbol at the uninterpreted ones that it rests on, which are its parameters.
    Symbol(Symbol),
    /// A defined symbol, or a part of its definition, before its parameters.
    Defined(Symbol),
    Part(Symbol, Part),
    Operator(Arithmetic),
    Premise(Premise),
}

impl Subject {
    pub(crate) const POWER: Subject = Subject::Operator(Arithmetic::Operation(Operation::Power));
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

impl Premise {
    /// The one that a rule uses.
    pub(crate) fn of(store: &Store, rule: Rule) -> Option<Premise> {
        match rule {
            Rule::Cite(id) => Some(Premise::Fact(id)),
            Rule::Clause(symbol, index) => Some(Premise::Clause(symbol, index)),
            Rule::Equation(function, index, _) => Some(Premise::Equation(function, index)),
            Rule::Law(law, ..) => Some(Premise::Law(law)),
            Rule::Fold(atom) | Rule::Unfold(atom) => {
                let predicate = store.predicate_of(atom)?;
                store.written_body(predicate).map(|_| Premise::Unfolding(predicate))
            }
            _ => None,
        }
    }
}

/// The uninterpreted symbols that a clause takes.
pub(crate) fn clause_parameters(derivation: &Derivation, symbol: Symbol, index: u32) -> Vec<Symbol> {
    let store = derivation.store();
    let statement = &store.clauses(symbol)[index as usize].statement;
    derivation.signature().parameters_of(store.symbols_in(statement.sequent().formulas(), []))
}
