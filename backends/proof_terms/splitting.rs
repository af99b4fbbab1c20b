//! Proofs by splitting arguments into `0` and `S x`, until a definition's patterns tell them apart no further.

use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use super::terms::function_of;
use crate::logic::{Name, Pattern, Symbol, Term};
use crate::support::deep;

/// An argument, as some successors of a variable or of zero.
#[derive(Clone)]
pub(super) struct Argument {
    successors: u32,
    variable: Option<String>,
}

/// What is asked about some arguments.
#[derive(Clone, Copy)]
pub(super) enum Task {
    /// The claim, as an atom.
    State,
    Prove,
}

type Asked<'a, 's, 'd> = &'a mut dyn FnMut(&mut Scope<'s, 'd>, &[Argument], Task) -> Expr;

impl Argument {
    pub(super) fn any(variable: &str) -> Argument {
        Argument { successors: 0, variable: Some(variable.to_owned()) }
    }

    fn fits(&self, pattern: Pattern) -> bool {
        match pattern {
            Pattern::Exactly(value) => self.variable.is_none() && self.successors == value,
            Pattern::From(least, _) => self.successors >= least,
        }
    }
}

impl<'s, 'd> Scope<'s, 'd> {
    /// Some patterns, with these names for their variables.
    pub(super) fn cell_of(&self, patterns: &[Term], variables: &[String]) -> Vec<Argument> {
        let mut variables = variables.iter().cloned();
        let argument = |&pattern: &Term| {
            let (successors, core) = self.store.peel(pattern);
            Argument { successors, variable: (core != Term::ZERO).then(|| variables.next()).flatten() }
        };
        patterns.iter().map(argument).collect()
    }

    fn lowered(&self, argument: &Argument, amount: u32) -> String {
        self.successors(
            argument.successors - amount,
            argument.variable.as_deref().unwrap_or(self.dialect.zero()),
        )
    }

    pub(super) fn texts_of(&self, cell: &[Argument]) -> Vec<String> {
        let text = |argument: &Argument| match argument.variable {
            Some(_) => self.lowered(argument, 0),
            None => argument.successors.to_string(),
        };
        cell.iter().map(text).collect()
    }

    /// What the variables of some patterns are at arguments that fit them.
    pub(super) fn values_in(&self, patterns: &[Term], cell: &[Argument]) -> Vec<(Name, String)> {
        let value = |(&pattern, argument): (&Term, &Argument)| match self.store.as_pattern(pattern)? {
            Pattern::From(least, name) => Some((name, self.lowered(argument, least))),
            Pattern::Exactly(_) => None,
        };
        patterns.iter().zip(cell).filter_map(value).collect()
    }

    /// The index of the case for arguments that are split as far as it goes.
    pub(super) fn case_of(&self, symbol: Symbol, cell: &[Argument]) -> usize {
        let fits = |(&pattern, argument): (&Term, &Argument)| {
            self.store.as_pattern(pattern).is_some_and(|own| argument.fits(own))
        };
        self.store
            .patterns(symbol)
            .position(|patterns| patterns.iter().zip(cell).all(fits))
            .expect("no case is missing")
    }

    pub(super) fn by_splitting(
        &mut self,
        symbol: Symbol,
        cell: Vec<Argument>,
        ask: Asked<'_, 's, 'd>,
    ) -> Expr {
        let depths = self.pattern_depths(symbol);
        self.split_to(&depths, cell, ask)
    }

    fn split_to(&mut self, depths: &[u32], mut cell: Vec<Argument>, ask: Asked<'_, 's, 'd>) -> Expr {
        let is_open = |(argument, &depth): (&Argument, &u32)| {
            argument.variable.is_some() && argument.successors < depth
        };
        let Some(position) = cell.iter().zip(depths).position(is_open) else {
            return ask(self, &cell, Task::Prove);
        };
        let any = self.fresh("x");
        let smaller = self.fresh("x");
        let rest = cell[position].variable.replace(any.clone()).unwrap_or_default();
        let claim = ask(self, &cell, Task::State);
        let motive = function_of(&any, &self.text_of(claim));
        cell[position].variable = None;
        let zero = deep(|| self.split_to(depths, cell.clone(), ask));
        cell[position] =
            Argument { successors: cell[position].successors + 1, variable: Some(smaller.clone()) };
        let succ = deep(|| self.split_to(depths, cell, ask));
        let succ = lambda(Binder::Named(smaller), lambda(Binder::Named("_".to_owned()), succ));
        self.rule("induction", [motive, zero, succ, Expr::Atom(rest)])
    }
}
