//! Functions as values.
//!
//! Terms stay first-order. `fun k. k + S n` is a symbol for `fun k. k + c`, at the argument `S n`: it *captures* each
//! largest part of its body that has none of its variables. So a substitution gives the very term that writing its
//! result would, and equal texts give equal symbols.

use itertools::Itertools;

use super::definition::{Definition, Lambda};
use super::node::{Bindings, Name, Sort, Symbol, Term};
use super::sort::PastSortLimit;
use super::sort_kind::SortKind;
use super::store::Store;
use crate::support::{deep, lookup};

impl Store {
    /// `fun variables. body`, where the body has no loose index.
    pub(crate) fn lambda(&mut self, variables: &[Name], body: Term) -> Result<Term, PastSortLimit> {
        let sorts = variables.iter().map(|&name| self.sort_of_name(name)).collect_vec();
        let parameters = self.reserved_names("x", &sorts);
        let renaming = variables.iter().copied().zip(self.vars(&parameters)).collect_vec();
        let mut captured = Vec::new();
        let body = self.with_captures(body, &renaming, &mut captured);
        let captured_sorts = captured.iter().map(|&term| self.sort_of(term)).collect_vec();
        let lambda = Lambda { captures: self.reserved_names("c", &captured_sorts), parameters, body };
        let symbol = self.lambda_symbol(lambda, variables.to_vec())?;
        Ok(self.apply(symbol, &captured))
    }

    fn with_captures(&mut self, term: Term, renaming: &[(Name, Term)], captured: &mut Vec<Term>) -> Term {
        if self.free_in_term(term).iter().all(|&name| lookup(renaming, name).is_none()) {
            let name = self.reserved_name("c", captured.len());
            let name = self.with_sort(name, self.sort_of(term));
            captured.push(term);
            return self.var(name);
        }
        if let Some(&parameter) = self.as_variable(term).and_then(|name| lookup(renaming, name)) {
            return parameter;
        }
        let operands = self.operands(term).into_iter();
        let operands = operands.map(|own| deep(|| self.with_captures(own, renaming, captured))).collect_vec();
        self.with_operands(term, &operands)
    }

    /// `hints` are what printers call its variables.
    pub(super) fn lambda_symbol(
        &mut self,
        lambda: Lambda,
        hints: Vec<Name>,
    ) -> Result<Symbol, PastSortLimit> {
        if let Some(&(known, _)) = self.lambdas.get(&lambda) {
            return Ok(known);
        }
        let sorts =
            |names: &[Name]| -> Vec<Sort> { names.iter().map(|&name| self.sort_of_name(name)).collect() };
        let [captures, parameters] = [&lambda.captures, &lambda.parameters].map(|names| sorts(names));
        let sort = self.sort(SortKind::Function(parameters, self.sort_of(lambda.body)))?;
        let name = self.name("fun");
        let symbol = self.declare_sorted(name, captures, Some(sort));
        self.define(symbol, Definition::Lambda(lambda.clone()), Vec::new());
        self.mark_as_made(symbol);
        self.lambdas.insert(lambda, (symbol, hints));
        Ok(symbol)
    }

    pub(crate) fn as_lambda(&self, symbol: Symbol) -> Option<&Lambda> {
        if let Definition::Lambda(lambda) = self.definition(symbol) { Some(lambda) } else { None }
    }

    /// The names that its variables had when it was first seen.
    pub(crate) fn lambda_hints(&self, lambda: &Lambda) -> &[Name] {
        &self.lambdas[lambda].1
    }

    /// Whether it is a constructor or a `fun`, whose call at values is a value.
    pub(crate) fn makes_values(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Constructor(_) | Definition::Lambda(_))
    }

    pub(crate) fn is_application(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Application)
    }

    /// If the term is a `fun`, its body, and what its variables are at some arguments.
    pub(crate) fn lambda_at(&self, function: Term, arguments: &[Term]) -> Option<(Term, Bindings)> {
        let lambda = self.as_lambda(self.function_of(function)?)?;
        let names = lambda.captures.iter().chain(&lambda.parameters).copied();
        let values = self.operands(function).into_iter().chain(arguments.iter().copied());
        Some((lambda.body, names.zip(values).collect()))
    }

    pub(crate) fn beta_reduced(&mut self, function: Term, arguments: &[Term]) -> Option<Term> {
        let (body, pairs) = self.lambda_at(function, arguments)?;
        Some(self.substitute_term(body, &pairs))
    }

    /// A term of a function sort at some arguments.
    pub(crate) fn applied(&mut self, function: Term, arguments: &[Term]) -> Term {
        let application = self.application_of(self.sort_of(function)).expect("the term is a function");
        self.apply(application, &[&[function], arguments].concat())
    }
}
