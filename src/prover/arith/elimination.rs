//! Gaussian and Fourier–Motzkin elimination, keeping for each row how it was combined.

use itertools::{EitherOrBoth, Itertools};

use crate::limits::{Budget, Exhausted};
use crate::support::OrderedMap;

/// A sparse vector, sorted by index, without zeros.
pub(super) type Vector = Vec<(usize, i64)>;

/// The column of the constant.
const CONSTANT: usize = 0;

/// `Σ coefficient · column ≥ 0`, or `= 0`.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) columns: Vector,
    pub(super) is_equation: bool,
    /// The multiples of sources that add up to it, less some multiples of columns, which are never negative.
    pub(super) sources: Vector,
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// `a · left + b · right`; `None` if it grows too large.
pub(super) fn mix(a: i64, left: &Vector, b: i64, right: &Vector) -> Option<Vector> {
    const LARGEST: i64 = 1 << 30;
    let entries =
        left.iter().merge_join_by(right, |(first, _), (second, _)| first.cmp(second)).map(
            |pair| match pair {
                EitherOrBoth::Both(&(index, x), &(_, y)) => (index, a * x + b * y),
                EitherOrBoth::Left(&(index, x)) => (index, a * x),
                EitherOrBoth::Right(&(index, y)) => (index, b * y),
            },
        );
    let mixed: Vector = entries.filter(|&(_, value)| value != 0).collect();
    mixed.iter().all(|(_, value)| value.abs() < LARGEST).then_some(mixed)
}

pub(super) fn entry(vector: &Vector, index: usize) -> i64 {
    vector.iter().find(|&&(other, _)| other == index).map_or(0, |&(_, value)| value)
}

impl Row {
    fn variables(&self) -> &[(usize, i64)] {
        match &self.columns[..] {
            [(CONSTANT, _), variables @ ..] => variables,
            variables => variables,
        }
    }

    fn negated(&self) -> Row {
        let negate = |vector: &Vector| vector.iter().map(|&(index, value)| (index, -value)).collect();
        Row { columns: negate(&self.columns), is_equation: self.is_equation, sources: negate(&self.sources) }
    }

    /// A positive multiple of this row plus a multiple of `pivot`, without a column.
    fn without(&self, column: usize, pivot: &Row) -> Option<Row> {
        let own = entry(&self.columns, column);
        let other = entry(&pivot.columns, column);
        let a = other.abs();
        let b = -own * other.signum();
        let mut columns = mix(a, &self.columns, b, &pivot.columns)?;
        let mut sources = mix(a, &self.sources, b, &pivot.sources)?;
        let common = columns.iter().chain(&sources).fold(0, |common, &(_, value)| gcd(common, value)).max(1);
        for (_, value) in columns.iter_mut().chain(&mut sources) {
            *value /= common;
        }
        Some(Row { columns, is_equation: self.is_equation && pivot.is_equation, sources })
    }

    /// The row as `constant ≥ 0` with a negative constant, if it says that.
    fn as_contradiction(&self) -> Option<Row> {
        match self.columns[..] {
            [(CONSTANT, ..0)] => Some(self.clone()),
            [(CONSTANT, _)] if self.is_equation => Some(self.negated()),
            _ => None,
        }
    }
}

/// A row that was divided by a common factor of its coefficients, with its constant rounded down.
pub(super) struct Rounding {
    pub(super) row: Row,
    pub(super) divisor: i64,
    pub(super) result: Vector,
}

pub(super) struct Elimination<'b> {
    pub(super) budget: &'b mut Budget,
    /// Set to use that the columns are whole numbers. Rounding `i` is then the source of this index plus `i`.
    pub(super) first_rounding: Option<usize>,
    pub(super) roundings: Vec<Rounding>,
}

impl Elimination<'_> {
    fn rounded(&mut self, row: &Row) -> Option<Row> {
        let divisor = row.variables().iter().fold(0, |common, &(_, value)| gcd(common, value));
        let source = self.first_rounding? + self.roundings.len();
        if divisor < 2 || entry(&row.columns, CONSTANT) % divisor == 0 {
            return None;
        }
        let result: Vector = row
            .columns
            .iter()
            .map(|&(index, value)| (index, value.div_euclid(divisor)))
            .filter(|&(_, value)| value != 0)
            .collect();
        self.roundings.push(Rounding { row: row.clone(), divisor, result: result.clone() });
        Some(Row { columns: result, is_equation: false, sources: vec![(source, 1)] })
    }

    /// Uses up each equation to remove a column from the other rows. Returns a contradiction, if it meets one.
    pub(super) fn substitute(&mut self, rows: &mut Vec<Row>) -> Result<Option<Row>, Exhausted> {
        loop {
            if let Some(contradiction) = rows.iter().find_map(Row::as_contradiction) {
                return Ok(Some(contradiction));
            }
            let smallest =
                |row: &Row| row.variables().iter().rev().copied().min_by_key(|(_, value)| value.abs());
            let pivots = rows
                .iter()
                .enumerate()
                .filter(|(_, row)| row.is_equation)
                .filter_map(|(index, row)| Some((index, smallest(row)?)));
            let Some((index, (column, _))) = pivots.min_by_key(|(_, (_, value))| value.abs()) else {
                return Ok(None);
            };
            let pivot = rows.remove(index);
            if let (Some(lower), Some(upper)) = (self.rounded(&pivot), self.rounded(&pivot.negated())) {
                return Ok(lower.variables().first().and_then(|&(column, _)| lower.without(column, &upper)));
            }
            self.budget.spend(rows.len())?;
            let reduce = |row: Row| {
                if entry(&row.columns, column) == 0 { Some(row) } else { row.without(column, &pivot) }
            };
            *rows = std::mem::take(rows).into_iter().filter_map(reduce).collect();
        }
    }

    /// A combination of the rows that is absurd.
    pub(super) fn refute(&mut self, mut rows: Vec<Row>) -> Result<Option<Row>, Exhausted> {
        if let Some(contradiction) = self.substitute(&mut rows)? {
            return Ok(Some(contradiction));
        }
        loop {
            // Of rows that differ in their constant alone, the strongest is enough.
            let mut strongest: OrderedMap<Vector, Row> = OrderedMap::default();
            for row in rows {
                let row = self.rounded(&row).unwrap_or(row);
                if let Some(contradiction) = row.as_contradiction() {
                    return Ok(Some(contradiction));
                }
                let constant = entry(&row.columns, CONSTANT);
                if strongest
                    .get(row.variables())
                    .is_none_or(|other| constant < entry(&other.columns, CONSTANT))
                {
                    strongest.insert(row.variables().to_vec(), row);
                }
            }
            let mut signs: OrderedMap<usize, [usize; 2]> = OrderedMap::default();
            for &(column, value) in strongest.keys().flatten() {
                signs.entry(column).or_default()[usize::from(value > 0)] += 1;
            }
            let Some((&column, &[below, above])) =
                signs.iter().min_by_key(|(_, counts)| counts[0] * counts[1])
            else {
                return Ok(None);
            };
            self.budget.spend(strongest.len() + 4 * below * above)?;
            let (involved, others): (Vec<Row>, Vec<Row>) =
                strongest.into_values().partition(|row| entry(&row.columns, column) != 0);
            let (lower, upper): (Vec<Row>, Vec<Row>) =
                involved.into_iter().partition(|row| entry(&row.columns, column) > 0);
            rows = others;
            rows.extend(
                itertools::iproduct!(&lower, &upper)
                    .filter_map(|(lower, upper)| lower.without(column, upper)),
            );
        }
    }
}
