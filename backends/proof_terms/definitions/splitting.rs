//! Proofs by splitting arguments into `0` and `S x`, until a definition's patterns tell them apart no further.

use crate::backends::proof_terms::language::{Expr, entry, fresh, fun, hole, literal, numeral, successors};
use crate::backends::proof_terms::spelling::{Scope, Subject};
use crate::logic::{Arguments, Name, Pattern, RewriteRule, first_fitting};
use crate::support::deep;

/// An argument, as some successors of a variable or of zero.
#[derive(Clone)]
pub(super) struct Argument {
    pub(super) successors: u32,
    pub(super) variable: Option<Expr>,
}

impl Argument {
    pub(super) fn spelt(&self) -> Expr {
        self.variable.clone().map_or_else(|| numeral(self.successors), |own| successors(self.successors, own))
    }
}

impl Arguments for &[Argument] {
    type Value = Expr;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self[position].variable.is_none() && self[position].successors == number
    }

    fn lowered(&mut self, position: usize, amount: u32) -> Option<Expr> {
        let Argument { successors: count, variable } = &self[position];
        Some(successors(count.checked_sub(amount)?, variable.clone().unwrap_or_else(|| literal(0))))
    }
}

/// The index of the rule that some arguments fit, and the scope in which its variables have their values there.
pub(super) fn fitted<'f>(scope: &Scope<'f>, rules: &[RewriteRule], cell: &[Argument]) -> (usize, Scope<'f>) {
    let (index, values): (usize, Vec<(Name, Expr)>) = first_fitting(rules, cell).expect("no case is missing");
    (index, scope.with(values.into_iter().map(|(variable, value)| (Subject::Variable(variable), value))))
}

pub(super) struct Splitting<'s> {
    /// Those whose patterns the arguments are split for.
    pub(super) rules: &'s [RewriteRule],
    pub(super) state: &'s dyn Fn(&[Argument]) -> Expr,
    /// It gets arguments that are split as far as it goes.
    pub(super) prove: &'s dyn Fn(&[Argument]) -> Expr,
}

impl Splitting<'_> {
    pub(super) fn proof(&self, cell: Vec<Argument>) -> Expr {
        let deepest =
            |position: usize| self.rules.iter().map(|rule| Pattern::depth(rule.patterns[position])).max();
        let depths: Vec<u32> = (0..cell.len()).map(|position| deepest(position).unwrap_or(0)).collect();
        self.split_to(&depths, cell)
    }

    fn split_to(&self, depths: &[u32], mut cell: Vec<Argument>) -> Expr {
        let open = |(position, argument): (usize, &Argument)| {
            Some((position, argument.variable.clone().filter(|_| argument.successors < depths[position])?))
        };
        let Some((position, rest)) = cell.iter().enumerate().find_map(open) else {
            return (self.prove)(&cell);
        };
        let [any, smaller] = ["x", "x"].map(fresh);
        cell[position].variable = Some(any.clone());
        let motive = fun([any], (self.state)(&cell));
        cell[position].variable = None;
        let zero = deep(|| self.split_to(depths, cell.clone()));
        cell[position] =
            Argument { successors: cell[position].successors + 1, variable: Some(smaller.clone()) };
        let succ = fun([smaller, hole()], deep(|| self.split_to(depths, cell)));
        entry("induction").at([motive, zero, succ, rest])
    }
}
