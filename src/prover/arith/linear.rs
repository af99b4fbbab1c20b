//! Linear arithmetic over monomials: from comparisons to rows, and from a combination back to a proof.

use super::elimination::{Elimination, Rounding, Row, Vector, entry, mix};
use super::polynomial::{Monomial, Polynomial};
use super::ring::Ring;
use crate::derive::{Builder, Lemma, Proof};
use crate::limits::{self, Budget, Exhausted};
use crate::logic::{Comparison, Formula, Term};
use crate::support::OrderedSet;

/// A comparison that holds. Its proof is asked for only if it is used.
pub(crate) type Constraint = (Comparison, Term, Term);

/// Proves the given comparison of an index.
type Justify<'j> = &'j mut dyn FnMut(&mut Builder, &mut Ring, usize) -> Proof;

#[derive(Clone, Copy)]
enum Origin {
    Given(usize),
    Assumed(Formula),
    /// An earlier source, times a term.
    Multiple(usize, Term),
}

pub(crate) struct Linear<'l> {
    builder: &'l mut Builder,
    ring: &'l mut Ring,
    budget: &'l mut Budget,
    justify: Justify<'l>,
    /// Each is an equation or a `<=`.
    sources: Vec<(Constraint, Origin)>,
    columns: OrderedSet<Monomial>,
}

impl<'l> Linear<'l> {
    pub(crate) fn new(
        builder: &'l mut Builder,
        ring: &'l mut Ring,
        budget: &'l mut Budget,
        givens: &[Constraint],
        justify: Justify<'l>,
    ) -> Linear<'l> {
        let columns = OrderedSet::from_iter([Monomial::default()]);
        let mut linear = Linear { builder, ring, budget, justify, sources: Vec::new(), columns };
        for (index, &given) in givens.iter().enumerate() {
            linear.push(given, Origin::Given(index));
        }
        linear
    }

    fn push(&mut self, (relation, left, right): Constraint, origin: Origin) {
        let given = if relation == Comparison::Less {
            (Comparison::AtMost, self.builder.store.succ(left), right)
        } else {
            (relation, left, right)
        };
        self.sources.push((given, origin));
    }

    /// Proves a comparison, or `false`.
    pub(crate) fn prove(&mut self, goal: Formula) -> Result<Option<Proof>, Exhausted> {
        let Some((relation, left, right)) = self.builder.store.as_comparison(goal) else {
            return self.refute(None);
        };
        if relation == Comparison::Equal
            && let Some(proof) = self.equation(left, right)?
        {
            return Ok(Some(proof));
        }
        // Only what is refuted gets a proof, so that a failure loads no lemma.
        let store = &mut self.builder.store;
        let alternatives = match relation {
            Comparison::Equal => vec![store.less(left, right), store.less(right, left)],
            Comparison::Less => vec![store.at_most(right, left)],
            Comparison::AtMost => vec![store.less(right, left)],
            Comparison::Unequal | Comparison::Greater | Comparison::AtLeast => return Ok(None),
        };
        let mut refutations = Vec::new();
        for &alternative in &alternatives {
            let Some(refutation) = self.refute(Some(alternative))? else { return Ok(None) };
            refutations.push(refutation);
        }
        let builder = &mut *self.builder;
        if let [first, second] = refutations[..] {
            let apart = builder.store.or(alternatives[0], alternatives[1]);
            let apart = builder.assume(apart);
            refutations[0] = builder.by_cases(apart, [first, second]);
        }
        let branches = [builder.assume(goal), builder.absurd(refutations[0], Some(goal))];
        let either = builder.decision(relation, left, right);
        Ok(Some(builder.by_cases(either, branches)))
    }

    fn vector(&mut self, term: Term) -> Option<Vector> {
        let polynomial = self.ring.polynomial(&self.builder.store, term)?;
        let column = |(monomial, &value): (&Monomial, &u32)| {
            (self.columns.insert_full(monomial.clone()).0, i64::from(value))
        };
        let mut vector: Vector = polynomial.0.iter().map(column).collect();
        vector.sort_unstable();
        Some(vector)
    }

    fn row(&mut self, (relation, left, right): Constraint, source: usize) -> Option<Row> {
        let columns = mix(1, &self.vector(right)?, -1, &self.vector(left)?)?;
        Some(Row { columns, is_equation: relation == Comparison::Equal, sources: vec![(source, 1)] })
    }

    fn rows(&mut self) -> Result<Vec<Row>, Exhausted> {
        self.budget.spend(2 * self.sources.len())?;
        Ok((0..self.sources.len()).filter_map(|source| self.row(self.sources[source].0, source)).collect())
    }

    /// Adds each source with one monomial for a side, times what makes that another known monomial.
    /// Returns whether there was any.
    fn multiply_sources(&mut self) -> Result<bool, Exhausted> {
        const MOST: usize = 300;
        let known = self.sources.len();
        let mut done: OrderedSet<(usize, Monomial)> = OrderedSet::default();
        for _ in 0..3 {
            self.rows()?;
            for source in 0..known {
                let (relation, left, right) = self.sources[source].0;
                for side in [left, right] {
                    let Some(polynomial) = self
                        .ring
                        .polynomial(&self.builder.store, side)
                        .filter(|polynomial| polynomial.0.len() == 1)
                    else {
                        continue;
                    };
                    self.budget.spend(self.columns.len() / 8)?;
                    let pairs = itertools::iproduct!(polynomial.0.keys(), &self.columns);
                    for cofactor in pairs.filter_map(|(own, column)| own.cofactor(column)).collect::<Vec<_>>()
                    {
                        let store = &mut self.builder.store;
                        let factor = cofactor.term(store, 1);
                        if done.len() < MOST && done.insert((source, cofactor)) {
                            let given = (relation, store.mul(factor, left), store.mul(factor, right));
                            self.push(given, Origin::Multiple(source, factor));
                        }
                    }
                }
            }
        }
        Ok(!done.is_empty())
    }

    /// An equation that is a plain sum of given ones needs no reasoning on order.
    fn equation(&mut self, left: Term, right: Term) -> Result<Option<Proof>, Exhausted> {
        const GOAL: usize = usize::MAX;
        let known = self.sources.len();
        let mut proof = None;
        for with_multiples in [false, true] {
            let Some(goal) = self.row((Comparison::AtMost, left, right), GOAL) else { break };
            if with_multiples && !self.multiply_sources()? {
                break;
            }
            let mut rows = self.rows()?;
            rows.retain(|row| row.is_equation);
            rows.push(goal);
            Elimination { budget: self.budget, first_rounding: None, roundings: Vec::new() }
                .substitute(&mut rows)?;
            let Some(row) = rows.iter().find(|row| row.columns.is_empty() && entry(&row.sources, GOAL) == 1)
            else {
                continue;
            };
            let sources: Vector = row
                .sources
                .iter()
                .filter(|&&(source, _)| source != GOAL)
                .map(|&(source, times)| (source, -times))
                .collect();
            proof = if sources.is_empty() {
                self.identity(left, right)
            } else {
                self.conclude(&sources, &[], (Comparison::Equal, left, right))
            };
            break;
        }
        self.sources.truncate(known);
        Ok(proof)
    }

    fn refute(&mut self, assumption: Option<Formula>) -> Result<Option<Proof>, Exhausted> {
        let known = self.sources.len();
        let mut proof = None;
        if let Some((formula, given)) =
            assumption.and_then(|f| Some((f, self.builder.store.as_comparison(f)?)))
        {
            self.push(given, Origin::Assumed(formula));
        }
        // The cheaper means come first, as they also give the shorter proofs.
        for (rounds, with_multiples) in [(false, false), (true, false), (true, true)] {
            if with_multiples && !self.multiply_sources()? {
                break;
            }
            let mut rows = self.rows()?;
            rows.extend((1..self.columns.len()).map(|column| Row {
                columns: vec![(column, 1)],
                is_equation: false,
                sources: Vec::new(),
            }));
            let mut elimination = Elimination {
                budget: self.budget,
                first_rounding: rounds.then_some(self.sources.len()),
                roundings: Vec::new(),
            };
            if let Some(row) = elimination.refute(rows)? {
                let roundings = elimination.roundings;
                let one = self.builder.store.numeral(1);
                let absurd = self.conclude(&row.sources, &roundings, (Comparison::AtMost, one, Term::ZERO));
                proof = absurd.map(|absurd| self.builder.lemma(Lemma::NotSuccLeZero, &[absurd], &[]));
                break;
            }
        }
        self.sources.truncate(known);
        Ok(proof)
    }

    fn identity(&mut self, left: Term, right: Term) -> Option<Proof> {
        let [first, second] = [left, right].map(|side| self.ring.polynomial(&self.builder.store, side));
        (first? == second?).then(|| self.ring.identity(self.builder, left, right))
    }

    fn source(&mut self, source: usize, roundings: &[Rounding]) -> Option<Proof> {
        let Some(&(_, origin)) = self.sources.get(source) else {
            return self.rounding(&roundings[source - self.sources.len()], roundings);
        };
        let proof = match origin {
            Origin::Given(index) => (self.justify)(self.builder, self.ring, index),
            Origin::Assumed(formula) => self.builder.assume(formula),
            Origin::Multiple(source, factor) => {
                self.source(source, roundings).map(|proof| self.times(factor, proof))?
            }
        };
        Some(if self.relation(proof) == Some(Comparison::Less) {
            self.builder.lemma(Lemma::SuccLeOfLt, &[proof], &[])
        } else {
            proof
        })
    }

    fn relation(&self, proof: Proof) -> Option<Comparison> {
        self.builder.store.as_comparison(self.builder.goal(proof)).map(|(comparison, ..)| comparison)
    }

    fn times(&mut self, factor: Term, proof: Proof) -> Proof {
        let lemma = if self.relation(proof) == Some(Comparison::Equal) { Lemma::EqMul } else { Lemma::LeMul };
        self.builder.lemma(lemma, &[proof], &[factor])
    }

    fn numeral(&mut self, value: i64) -> Option<Term> {
        let value = u32::try_from(value.abs()).ok().filter(|&value| value <= limits::NUMERAL)?;
        Some(self.builder.store.numeral(value))
    }

    /// `a <= b` from `k * a < k * S b`.
    fn rounding(&mut self, rounding: &Rounding, roundings: &[Rounding]) -> Option<Proof> {
        let [small, large] = [-1, 1].map(|sign: i64| {
            let side = rounding.result.iter().filter(|(_, value)| value.signum() == sign);
            let summands =
                side.map(|&(column, value)| (self.columns[column].clone(), value.unsigned_abs() as u32));
            Polynomial(summands.collect()).term(&mut self.builder.store)
        });
        let divisor = self.numeral(rounding.divisor)?;
        let store = &mut self.builder.store;
        let above = store.succ(large);
        let low = store.mul(divisor, small);
        let goal = (Comparison::AtMost, store.succ(low), store.mul(divisor, above));
        let scaled = self.conclude(&rounding.row.sources, roundings, goal)?;
        Some(self.builder.lemma(Lemma::LeDivide, &[scaled], &[]))
    }

    /// Proves a goal that is a sum of multiples of sources, up to an identity and, for `<=`, some slack.
    fn conclude(
        &mut self,
        sources: &Vector,
        roundings: &[Rounding],
        (relation, a, b): Constraint,
    ) -> Option<Proof> {
        let mut summands = Vec::new();
        for &(source, times) in sources {
            let mut proof = self.source(source, roundings)?;
            if times < 0 {
                proof = self.builder.symmetry(proof);
            }
            if times.abs() > 1 {
                proof = self.numeral(times).map(|factor| self.times(factor, proof))?;
            }
            if self.relation(proof) != Some(relation) {
                proof = self.builder.lemma(Lemma::LeOfEq, &[proof], &[]);
            }
            summands.push(proof);
        }
        let (add, conclude) = if relation == Comparison::Equal {
            (Lemma::EqAdd, Lemma::EqConclude)
        } else {
            (Lemma::LeAdd, Lemma::LeConclude)
        };
        let sum =
            summands.into_iter().reduce(|sum, summand| self.builder.lemma(add, &[sum, summand], &[]))?;
        let (l, r) = self.builder.sides(sum);
        let store = &mut self.builder.store;
        let mut left = store.add(a, r);
        let right = store.add(b, l);
        if relation != Comparison::Equal {
            let slack =
                self.ring.polynomial(store, right)?.minus(&*self.ring.polynomial(store, left)?)?.term(store);
            left = store.add(left, slack);
        }
        let identity = self.identity(left, right)?;
        Some(self.builder.lemma(conclude, &[sum, identity], &[]))
    }
}
