//! Proofs by splitting arguments into `0` and `S x`, or by their constructors, until a definition's patterns tell them apart no further.

use itertools::Itertools;

use super::datatypes::induction;
use crate::backends::proof_terms::language::{
    Expr, entry, fresh, fresh_list, fun, hole, literal, numeral, successors,
};
use crate::backends::proof_terms::spelling::Spelling;
use crate::backends::proof_terms::spelling::{Scope, Subject};
use crate::logic::{Arguments, Name, Pattern, RewriteRule, Sort, Symbol, first_fitting};
use crate::support::deep;

#[derive(Clone)]
pub(super) enum Argument {
    /// Some successors of a variable of a sort, or of zero. Only a number has any.
    Above {
        successors: u32,
        variable: Option<Expr>,
        sort: Sort,
    },
    Constructed(Symbol, Vec<Argument>),
}

impl Argument {
    pub(super) fn variable(variable: &Expr, sort: Sort) -> Argument {
        Argument::Above { successors: 0, variable: Some(variable.clone()), sort }
    }

    pub(super) fn of_pattern(scope: &Scope, pattern: &Pattern) -> Argument {
        if let Pattern::Constructed(constructor, fields) = pattern {
            return Argument::Constructed(
                *constructor,
                fields.iter().map(|field| deep(|| Argument::of_pattern(scope, field))).collect(),
            );
        }
        Argument::Above {
            successors: pattern.least(),
            variable: pattern.variable().map(|variable| scope.variable(variable)),
            sort: pattern.variable().map_or(Sort::NAT, |variable| scope.file.store.sort_of_name(variable)),
        }
    }

    pub(super) fn spelt(&self, scope: &Scope) -> Expr {
        match self {
            Argument::Above { successors: count, variable, .. } => {
                variable.clone().map_or_else(|| numeral(*count), |own| successors(*count, own))
            }
            Argument::Constructed(constructor, fields) => {
                scope.symbol(*constructor).at(deep(|| spelt(scope, fields)))
            }
        }
    }
}

pub(super) fn spelt(scope: &Scope, cell: &[Argument]) -> Vec<Expr> {
    cell.iter().map(|argument| argument.spelt(scope)).collect()
}

/// Some arguments, and the fields that patterns have asked for.
struct Cell<'c, 'f>(&'c Scope<'f>, Vec<&'c Argument>);

impl Arguments for Cell<'_, '_> {
    type Value = Expr;

    fn is(&mut self, position: usize, number: u32) -> bool {
        matches!(self.1[position], Argument::Above { successors, variable: None, .. } if *successors == number)
    }

    fn lowered(&mut self, position: usize, amount: u32) -> Option<Expr> {
        let Argument::Above { successors: count, variable, .. } = self.1[position] else {
            return Some(self.1[position].spelt(self.0));
        };
        Some(successors(count.checked_sub(amount)?, variable.clone().unwrap_or_else(|| literal(0))))
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        let first = self.1.len();
        let Argument::Constructed(own, fields) = self.1[position] else { return None };
        (*own == constructor).then(|| {
            self.1.extend(fields);
            first
        })
    }
}

/// The index of the rule that some arguments fit, and the scope in which its variables have their values there.
pub(super) fn fitted<'f>(scope: &Scope<'f>, rules: &[RewriteRule], cell: &[Argument]) -> (usize, Scope<'f>) {
    let fitting: Option<(usize, Vec<(Name, Expr)>)> =
        first_fitting(rules, Cell(scope, cell.iter().collect()));
    let (index, values) = fitting.expect("no case is missing");
    (index, scope.with(values.into_iter().map(|(variable, value)| (Subject::Variable(variable), value))))
}

/// The way to the first variable that some pattern looks into, as the index of an argument and then those of fields.
fn open_place(cell: &[Argument], rows: &[&[Pattern]]) -> Option<Vec<usize>> {
    cell.iter().enumerate().find_map(|(position, argument)| {
        let below = match argument {
            Argument::Above { variable: None, .. } => None,
            Argument::Above { successors, .. } => {
                rows.iter().any(|row| row[position].depth() > *successors).then(Vec::new)
            }
            Argument::Constructed(constructor, fields) => deep(|| {
                open_place(
                    fields,
                    &rows.iter().filter_map(|row| row[position].fields_of(*constructor)).collect_vec(),
                )
            }),
        };
        Some([vec![position], below?].concat())
    })
}

fn at_place<'c>(cell: &'c mut [Argument], place: &[usize]) -> &'c mut Argument {
    place[1..].iter().fold(&mut cell[place[0]], |argument, &index| match argument {
        Argument::Constructed(_, fields) => &mut fields[index],
        Argument::Above { .. } => unreachable!("a place leads through constructors"),
    })
}

pub(super) struct Splitting<'s, 'f> {
    pub(super) scope: &'s Scope<'f>,
    /// Those whose patterns the arguments are split for.
    pub(super) rules: &'s [RewriteRule],
    pub(super) state: &'s dyn Fn(&[Argument]) -> Expr,
    /// It gets arguments that are split as far as it goes.
    pub(super) prove: &'s dyn Fn(&[Argument]) -> Expr,
}

impl Splitting<'_, '_> {
    pub(super) fn proof(&self, mut cell: Vec<Argument>) -> Expr {
        let store = self.scope.file.store;
        let Some(place) = open_place(&cell, &self.rules.iter().map(|rule| &rule.patterns[..]).collect_vec())
        else {
            return (self.prove)(&cell);
        };
        let Argument::Above { successors, variable: Some(rest), sort } = at_place(&mut cell, &place).clone()
        else {
            unreachable!("an open place has a variable");
        };
        let with = |argument: Argument| {
            let mut narrower = cell.clone();
            *at_place(&mut narrower, &place) = argument;
            narrower
        };
        let [any, smaller] = ["x", "x"].map(fresh);
        let motive = fun(
            [&any],
            (self.state)(&with(Argument::Above { successors, variable: Some(any.clone()), sort })),
        );
        let proof = |argument: Argument| deep(|| self.proof(with(argument)));
        if sort == Sort::NAT {
            let zero = proof(Argument::Above { successors, variable: None, sort });
            let succ =
                proof(Argument::Above { successors: successors + 1, variable: Some(smaller.clone()), sort });
            return entry("induction").at([motive, zero, fun([smaller, hole()], succ), rest]);
        }
        let case = |&constructor: &Symbol| {
            let sorts = store.argument_sorts(constructor);
            let variables = fresh_list("x", sorts.len());
            let fields = variables
                .iter()
                .zip(sorts)
                .map(|(variable, &own)| Argument::variable(variable, own))
                .collect();
            let hypotheses = sorts.iter().filter(|&&own| own == sort).map(|_| hole());
            fun(&variables, fun(hypotheses, proof(Argument::Constructed(constructor, fields))))
        };
        induction(self.scope, sort, motive, store.constructors(sort).iter().map(case).collect(), rest)
    }
}
