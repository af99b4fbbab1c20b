//! Dutertre and de Moura's simplex: it keeps some variables equal to sums of the others, and moves all of them
//! within their bounds. Bland's rule makes it end.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};
use dashu_ratio::RBig;
use itertools::{EitherOrBoth, Itertools};

use crate::limits::{Budget, Exhausted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Side {
    Lower,
    Upper,
}

impl Side {
    pub(crate) const BOTH: [Side; 2] = [Side::Lower, Side::Upper];

    pub(crate) fn opposite(self) -> Side {
        match self {
            Side::Lower => Side::Upper,
            Side::Upper => Side::Lower,
        }
    }

    /// Whether a value is on the wrong side of a bound.
    pub(super) fn excludes<T: Ord>(self, bound: &T, value: &T) -> bool {
        match self {
            Side::Lower => value < bound,
            Side::Upper => value > bound,
        }
    }
}

/// Positive multiples of some bounds, whose sum is absurd.
pub(crate) type Conflict = Vec<(usize, Side, RBig)>;

/// Sorted by variable, and without zeros.
type Row = Vec<(usize, RBig)>;

#[derive(Clone, Default)]
struct Variable {
    value: RBig,
    bounds: [Option<RBig>; 2],
    /// If it is basic, the sum of the others that it equals.
    row: Option<Rc<Row>>,
}

#[derive(Clone, Default)]
pub(super) struct Simplex {
    variables: Vec<Variable>,
}

fn entry(row: &Row, variable: usize) -> Option<&RBig> {
    row.binary_search_by_key(&variable, |(other, _)| *other).ok().map(|index| &row[index].1)
}

/// `row + factor * other`.
fn add_multiple(row: &[(usize, RBig)], factor: &RBig, other: &[(usize, RBig)]) -> Row {
    let merged = row.iter().merge_join_by(other, |a, b| a.0.cmp(&b.0)).map(|pair| match pair {
        EitherOrBoth::Left((variable, own)) => (*variable, own.clone()),
        EitherOrBoth::Right((variable, added)) => (*variable, factor * added),
        EitherOrBoth::Both((variable, own), (_, added)) => (*variable, own + factor * added),
    });
    merged.filter(|(_, coefficient)| !coefficient.is_zero()).collect()
}

impl Simplex {
    pub(super) fn len(&self) -> usize {
        self.variables.len()
    }

    pub(super) fn value(&self, variable: usize) -> &RBig {
        &self.variables[variable].value
    }

    pub(super) fn bound(&self, variable: usize, side: Side) -> Option<&RBig> {
        self.variables[variable].bounds[side as usize].as_ref()
    }

    pub(super) fn allows(&self, variable: usize, value: &RBig) -> bool {
        self.broken_bound(variable, value).is_none()
    }

    fn broken_bound(&self, variable: usize, value: &RBig) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .find(|&side| self.bound(variable, side).is_some_and(|bound| side.excludes(bound, value)))
    }

    pub(super) fn add_variable(&mut self) -> usize {
        self.variables.push(Variable::default());
        self.variables.len() - 1
    }

    /// A variable that equals a sum of others.
    pub(super) fn add_sum(&mut self, summands: &[(usize, IBig)]) -> usize {
        let mut row = Row::new();
        let mut value = RBig::ZERO;
        for (variable, coefficient) in summands {
            let coefficient = RBig::from(coefficient.clone());
            value += &coefficient * self.value(*variable);
            row = match &self.variables[*variable].row {
                Some(definition) => add_multiple(&row, &coefficient, definition),
                None => add_multiple(&row, &coefficient, &[(*variable, RBig::ONE)]),
            };
        }
        self.variables.push(Variable { value, bounds: [None, None], row: Some(Rc::new(row)) });
        self.variables.len() - 1
    }

    /// The value must keep every sum and every bound, once all of its component have theirs.
    pub(super) fn set_value(&mut self, variable: usize, value: RBig) {
        self.variables[variable].value = value;
    }

    /// Replaces a bound by a tighter one.
    pub(super) fn tighten(&mut self, variable: usize, side: Side, bound: RBig) -> Result<(), Conflict> {
        self.variables[variable].bounds[side as usize] = Some(bound.clone());
        if self.bound(variable, side.opposite()).is_some_and(|other| side.excludes(&bound, other)) {
            return Err(Side::BOTH.map(|side| (variable, side, RBig::ONE)).into());
        }
        if self.variables[variable].row.is_none() && side.excludes(&bound, self.value(variable)) {
            self.move_by(variable, &(bound - self.value(variable)));
        }
        Ok(())
    }

    /// Moves a variable that is not basic, and the basic ones with it.
    fn move_by(&mut self, moved: usize, amount: &RBig) {
        self.variables[moved].value += amount;
        for variable in &mut self.variables {
            if let Some(coefficient) = variable.row.as_ref().and_then(|row| entry(row, moved)) {
                variable.value += coefficient * amount;
            }
        }
    }

    /// Finds values within all bounds, or else says why there are none.
    pub(super) fn solve(&mut self, budget: &mut Budget) -> Result<Option<Conflict>, Exhausted> {
        loop {
            budget.spend(1 + self.len() / 8)?;
            let mut broken = (0..self.len())
                .filter_map(|variable| Some((variable, self.broken_bound(variable, self.value(variable))?)));
            let Some((basic, side)) = broken.next() else { return Ok(None) };
            let row = self.variables[basic].row.clone().expect("only a basic variable leaves its bounds");
            // The bound that stops each summand from helping.
            let blocking =
                |coefficient: &RBig| if *coefficient > RBig::ZERO { side.opposite() } else { side };
            let can_help = |(variable, coefficient): &&(usize, RBig)| {
                self.bound(*variable, blocking(coefficient)) != Some(self.value(*variable))
            };
            let Some((entering, coefficient)) = row.iter().find(can_help) else {
                let summands = row.iter().map(|(variable, coefficient)| {
                    (*variable, blocking(coefficient), coefficient.clone().abs())
                });
                return Ok(Some(summands.chain([(basic, side, RBig::ONE)]).collect()));
            };
            let shortfall = self.bound(basic, side).expect("the bound is broken") - self.value(basic);
            self.move_by(*entering, &(shortfall / coefficient));
            budget.spend(self.pivot(basic, *entering, &row))?;
        }
    }

    /// Makes `entering` basic in place of `leaving`, whose row this is. Returns the work done.
    fn pivot(&mut self, leaving: usize, entering: usize, row: &Row) -> usize {
        let scale = RBig::NEG_ONE / entry(row, entering).expect("the entering variable is in the row");
        // This sum is zero, and has `entering` with the coefficient -1.
        let zero = add_multiple(&[(leaving, -scale.clone())], &scale, row);
        let bits =
            zero.iter().map(|(_, value)| value.numerator().bit_len() + value.denominator().bit_len()).max();
        let mut entries = 0;
        self.variables[leaving].row = None;
        self.variables[entering].row = Some(Rc::new(vec![(entering, RBig::ONE)]));
        for variable in &mut self.variables {
            if let Some(own) = &variable.row
                && let Some(coefficient) = entry(own, entering)
            {
                entries += zero.len() + own.len() / 4;
                variable.row = Some(Rc::new(add_multiple(own, coefficient, &zero)));
            }
        }
        entries * (1 + bits.unwrap_or(0) / 64) / 4
    }
}
