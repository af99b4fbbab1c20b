//! Constraints as bounds of a linear system, with a column for each monomial.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_ratio::RBig;
use itertools::Itertools;

use super::sums::{Constraint, Multiples};
use crate::logic::Store;
use crate::prover::linear::{Conflict, Form, Side, System};
use crate::prover::ring::{Monomial, Polynomial};
use crate::support::OrderedMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Stated,
    /// A multiple of other constraints, which is not multiplied again.
    Derived,
}

/// Why a bound holds.
struct Source {
    constraint: Constraint,
    /// The polynomial is this many times the distance from the bound.
    scale: IBig,
}

#[derive(Clone, Default)]
pub(super) struct Bounds {
    pub(super) system: System,
    columns: OrderedMap<Rc<Monomial>, usize>,
    /// A column of naturals is at least zero without one.
    sources: OrderedMap<(usize, Side), Rc<Source>>,
    /// The tightest stated constraint on each side of each variable.
    stated: OrderedMap<(usize, Side), Constraint>,
}

impl Bounds {
    /// Returns whether the monomial is new.
    pub(super) fn add_column(&mut self, store: &Store, monomial: &Monomial) -> bool {
        if self.columns.contains_key(monomial) {
            return false;
        }
        self.columns.insert(Rc::new(monomial.clone()), self.system.add_column(monomial.is_natural(store)));
        true
    }

    pub(super) fn monomials(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.columns.keys().map(|monomial| &**monomial)
    }

    pub(super) fn column(&self, monomial: &Monomial) -> Option<usize> {
        self.columns.get(monomial).copied()
    }

    /// Its value in the model, if it has a column.
    pub(super) fn monomial_value(&self, monomial: &Monomial) -> Option<RBig> {
        if monomial.degree() == 0 {
            Some(RBig::ONE)
        } else {
            Some(self.system.value(self.column(monomial)?).clone())
        }
    }

    pub(super) fn value(&self, polynomial: &Polynomial) -> Option<RBig> {
        polynomial.summands().try_fold(RBig::ZERO, |sum, (monomial, coefficient)| {
            Some(sum + self.monomial_value(monomial)? * coefficient)
        })
    }

    /// The products whose columns do not have the product of their factors' values.
    pub(super) fn wrong_products(&self) -> impl Iterator<Item = &Monomial> {
        self.monomials().filter(|monomial| monomial.degree() > 1).filter(|monomial| {
            let factors =
                monomial.factors().iter().filter_map(|&atom| self.monomial_value(&Monomial::of([atom])));
            Some(factors.fold(RBig::ONE, |product, factor| product * factor)) != self.monomial_value(monomial)
        })
    }

    pub(super) fn stated(&self) -> Vec<Constraint> {
        self.stated.values().unique_by(|constraint| constraint.evidence).cloned().collect()
    }

    pub(super) fn polynomial(&self, form: &Form) -> Polynomial {
        let summand = |(monomial, column): (&Rc<Monomial>, &usize)| {
            let index = form.binary_search_by_key(column, |(column, _)| *column).ok()?;
            Some(((**monomial).clone(), form[index].1.clone()))
        };
        self.columns.iter().filter_map(summand).collect()
    }

    /// `(scale, form)`, such that a polynomial with columns is `scale * form` and a constant.
    fn form(&self, polynomial: &Polynomial) -> Option<(IBig, Form)> {
        let summands = polynomial.summands().filter(|(monomial, _)| monomial.degree() > 0);
        let mut summands: Vec<(usize, &IBig)> =
            summands.map(|(monomial, value)| Some((self.column(monomial)?, value))).collect::<Option<_>>()?;
        summands.sort_unstable_by_key(|&(column, _)| column);
        let scale = polynomial.content() * summands.first()?.1.signum();
        let form = summands.into_iter().map(|(column, value)| (column, value / &scale)).collect();
        Some((scale, form))
    }

    /// Whether one bound alone keeps the polynomial below zero.
    pub(super) fn excludes(&self, polynomial: &Polynomial) -> bool {
        let constant = polynomial.constant_part();
        let Some((scale, form)) = self.form(polynomial) else {
            return polynomial.is_constant() && constant < IBig::ZERO;
        };
        let side = if scale > IBig::ZERO { Side::Upper } else { Side::Lower };
        self.system.bound_on(&form, side).is_some_and(|bound| bound * scale + constant < RBig::ZERO)
    }

    /// The constant of the polynomial must be a multiple of its content.
    pub(super) fn add(&mut self, constraint: &Constraint, origin: Origin) -> Result<(), Conflict> {
        let (scale, form) = self.form(&constraint.polynomial).expect("the polynomial has columns");
        let variable = self.system.variable(form);
        let bound = RBig::from(-constraint.polynomial.constant_part() / &scale);
        for (side, scale) in [(Side::Lower, scale.clone()), (Side::Upper, -scale)] {
            if !constraint.is_equation && scale < IBig::ZERO {
                continue;
            }
            let is_tighter = self.system.is_tighter(variable, side, &bound);
            if origin == Origin::Stated && (is_tighter || self.is_derived(variable, side)) {
                self.stated.insert((variable, side), constraint.clone());
            }
            if is_tighter {
                self.sources
                    .insert((variable, side), Rc::new(Source { constraint: constraint.clone(), scale }));
                self.system.tighten(variable, side, bound.clone())?;
            }
        }
        Ok(())
    }

    fn is_derived(&self, variable: usize, side: Side) -> bool {
        let stated = self.stated.get(&(variable, side)).map(|constraint| constraint.evidence);
        self.sources.get(&(variable, side)).is_some_and(|source| Some(source.constraint.evidence) != stated)
    }

    /// The constraints of a conflict, with integer factors.
    pub(super) fn multiples(&self, conflict: Conflict) -> Multiples {
        let with_source = |(variable, side, factor): (usize, Side, RBig)| {
            let source = self.sources.get(&(variable, side))?;
            Some((&source.constraint, factor / &source.scale))
        };
        let factors = conflict.into_iter().filter_map(with_source).collect_vec();
        let common = factors.iter().fold(RBig::ONE, |common, (_, factor)| {
            let denominator = (factor * &common).denominator().clone();
            common * denominator
        });
        let integers = factors.iter().map(|(_, factor)| (factor * &common).floor()).collect_vec();
        let divisor =
            integers.iter().map(|integer| integer.unsigned_abs()).reduce(|a, b| a.gcd(b)).unwrap_or_default();
        let multiples = factors.into_iter().zip(integers);
        multiples
            .map(|((constraint, _), integer)| (constraint.clone(), Polynomial::constant(integer / &divisor)))
            .collect()
    }
}
