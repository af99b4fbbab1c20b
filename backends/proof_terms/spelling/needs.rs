//! What a hosted proof asks its host for, where a certificate would mention a declaration of its own.
//!
//! Each instance of a symbol or a law is asked for by itself, with its type. So the host meets nothing generic.

use itertools::Itertools;

use super::formulas::Spelling;
use super::scope::Scope;
use super::subject::{Premise, Subject};
use crate::backends::proof_terms::file::Unit;
use crate::backends::proof_terms::language::{Expr, Need, fresh_list, numbers, supplied, typed_fun};
use crate::kernel::Role;
use crate::logic::{ClauseKind, Definition, Heights, Name, SortKind, Store, Symbol, Term, case_name};

impl Scope<'_> {
    /// What the host supplies for a subject, if the proof is hosted and has no term of its own for it.
    pub(super) fn left_to_the_host(&self, subject: Subject) -> Option<Expr> {
        let file = self.file;
        let Unit::Hosted { given, .. } = file.unit else { return None };
        let store = file.store;
        let need = match subject {
            Subject::Sort(sort) => {
                let name = match store.sort_kind(sort) {
                    SortKind::Uninterpreted(name) => store.text(*name),
                    SortKind::Data(datatype, _) if store.built_in_of(sort).is_none() => {
                        store.datatype_name(*datatype)
                    }
                    SortKind::Data(..)
                    | SortKind::Nat
                    | SortKind::Int
                    | SortKind::Parameter(_)
                    | SortKind::Function(..) => return None,
                };
                return Some(supplied(Need::NamedType { name: name.to_owned() }, Vec::new()));
            }
            Subject::Symbol(symbol) if store.heights(symbol).is_some() => return Some(heights(self, symbol)),
            Subject::Symbol(symbol) if store.has_a_name(symbol) && given(store.symbol_name(symbol)) => {
                return Some(supplied(
                    Need::Symbol { name: store.symbol_name(symbol).to_owned() },
                    Vec::new(),
                ));
            }
            Subject::Symbol(symbol) if counts_constructors(store, symbol) => {
                return Some(recursion(self, symbol));
            }
            Subject::Property(..) => Need::Evidence,
            Subject::Premise(Premise::Fact(id)) if file.derivation.fact(id).role == Role::Assumption => {
                let fact = file.derivation.fact(id);
                law(store, fact.name.clone(), fact.statement.variables())
            }
            Subject::Premise(Premise::Clause(symbol, index)) => of_clause(store, symbol, index as usize)?,
            Subject::Premise(Premise::Equation(function, index))
                if store.has_a_name(function) && given(store.symbol_name(function)) =>
            {
                case(store, function, index as usize, &store.equations(function)[index as usize].variables)
            }
            Subject::Premise(Premise::Equation(..)) => Need::Unfolding,
            Subject::Premise(Premise::Unfolding(predicate)) if store.written_body(predicate).is_some() => {
                case(store, predicate, 0, store.predicate_definition(predicate)?.0)
            }
            Subject::Premise(Premise::Fact(_) | Premise::Unfolding(_) | Premise::Law(_))
            | Subject::Symbol(_)
            | Subject::Variable(_)
            | Subject::Term(_)
            | Subject::Formula(_)
            | Subject::Defined(_)
            | Subject::Part(..)
            | Subject::Operator(_) => return None,
        };
        Some(supplied(need, vec![self.type_of(subject)]))
    }
}

fn law(store: &Store, name: String, variables: &[Name]) -> Need {
    Need::Law { name, variables: variables.iter().map(|&own| store.text(own).to_owned()).collect() }
}

fn case(store: &Store, symbol: Symbol, index: usize, variables: &[Name]) -> Need {
    law(store, case_name(store.symbol_name(symbol), index + 1), variables)
}

fn of_clause(store: &Store, symbol: Symbol, index: usize) -> Option<Need> {
    let clause = &store.clauses(symbol)[index];
    let predicate = || Some(store.symbol_name(store.heights(symbol)?.predicate).to_owned());
    Some(match clause.kind {
        ClauseKind::Case | ClauseKind::Introduction => {
            law(store, store.clause_name(symbol, index), clause.statement.variables())
        }
        ClauseKind::Decision => Need::Decision,
        ClauseKind::HasHeight => Need::HasHeight { predicate: predicate()? },
        ClauseKind::Inversion => Need::Inversion { predicate: predicate()? },
        ClauseKind::Law(_) => return None,
    })
}

/// Whether a host can define it by a recursor, as it can each size: it leads from a datatype to the naturals, with a
/// case for each constructor and calls at fields alone.
pub(crate) fn counts_constructors(store: &Store, symbol: Symbol) -> bool {
    let (Definition::Function(equations), &[sort]) = (store.definition(symbol), store.argument_sorts(symbol))
    else {
        return false;
    };
    let is_shallow = |pattern: Term| {
        store.constructor_of(pattern).is_some()
            && store.operands(pattern).into_iter().all(|field| store.as_variable(field).is_some())
    };
    equations.len() == store.constructors(sort).len()
        && equations.iter().all(|own| store.is_natural(own.left) && is_shallow(store.operands(own.left)[0]))
}

fn recursion(scope: &Scope, symbol: Symbol) -> Expr {
    let store = scope.file.store;
    let mut parts = Vec::new();
    for member in store.group(symbol) {
        let sort = store.argument_sorts(member)[0];
        parts.push(scope.sort(sort));
        for &constructor in store.constructors(sort) {
            let pattern = |left: Term| store.operands(left)[0];
            let mut equations = store.equations(member).iter();
            let equation = equations.find(|own| store.constructor_of(pattern(own.left)) == Some(constructor));
            let equation = equation.expect("it has a case for each constructor");
            let fields = store.operands(pattern(equation.left));
            let values = fresh_list("x", fields.len());
            let calls = store.group(symbol).flat_map(|callee| store.calls(equation.right, callee));
            let value_of = |call: Term| {
                let place = fields.iter().position(|&field| field == pattern(call))?;
                Some((Subject::Term(call), values[place].clone()))
            };
            let names = fields.iter().filter_map(|&field| store.as_variable(field)).collect_vec();
            let binders = [scope.variable_binders(&names), numbers(&values)].concat();
            parts.push(typed_fun(binders, scope.with(calls.filter_map(value_of)).term(equation.right)));
        }
    }
    supplied(Need::Recursion { member: store.index_in_group(symbol) }, parts)
}

fn heights(scope: &Scope, symbol: Symbol) -> Expr {
    let store = scope.file.store;
    let members = store.group(symbol).collect_vec();
    let inner =
        scope.with(members.iter().map(|&own| Subject::Symbol(own)).zip(fresh_list("Q", members.len())));
    let mut predicates = Vec::new();
    let mut parts = Vec::new();
    for &member in &members {
        let own = store.heights(member).expect("the whole group has heights");
        let mut binders = members.iter().map(|&other| inner.binder(Subject::Symbol(other))).collect_vec();
        binders.extend(inner.variable_binders(&[&[own.height], &own.parameters[..]].concat()));
        let inversion = &store.clauses(member)[Heights::INVERSION as usize].statement;
        predicates.push(store.symbol_name(own.predicate).to_owned());
        parts.push(typed_fun(binders, inner.formula(inversion.conclusions()[0])));
    }
    supplied(Need::Height { predicates, member: store.index_in_group(symbol) }, parts)
}
