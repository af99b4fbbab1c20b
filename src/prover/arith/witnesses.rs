//! Terms for a quantified variable, by solving the comparisons that are linear in it.
//!
//! The least value that meets such comparisons is zero, or the quotient that one of them gives, rounded down, or
//! the number after that. Integers have no least, so they may need the number before it too.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::branch::{Branch, Claim};
use super::guesses::Allowance;
use super::search::DEEPEST_NESTING;
use super::solver::{Solver, Stop};
use super::universal::{Source, Universal};
use crate::derive::Lemma;
use crate::limits::Exhausted;
use crate::logic::{Comparison, Formula, FormulaKind, Name, Sort, Term};
use crate::prover::counterexample::completed;
use crate::prover::integer_values::integer_of;
use crate::prover::ring::Polynomial;

/// For goals that are more than divisibility by numerals, which needs no limit.
const MOST_ROUNDS: usize = 24;
const MOST_COMPARISONS: usize = 16;
const LONGEST_PERIOD: u32 = 30;

/// A comparison that turns at `factor * variable = target`.
struct Boundary {
    factor: Polynomial,
    target: Polynomial,
    /// Whether the number after the quotient may be wanted.
    is_open: bool,
    /// The coefficients of the other quantified variables.
    moduli: Vec<IBig>,
}

impl Solver<'_> {
    /// The quotient as the two are written, or else by their normal forms.
    pub(super) fn exact_quotient(
        &mut self,
        branch: &Branch,
        target: &Polynomial,
        factor: &Polynomial,
    ) -> Result<Option<Polynomial>, Exhausted> {
        self.budget.spend(target.weight() * factor.weight())?;
        let written = target.over(factor);
        if written.as_ref().is_some_and(|own| own.is_natural(&self.builder.store)) {
            return Ok(written);
        }
        let target = branch.rules.reduce(target, self.budget)?.rest;
        let factor = branch.rules.reduce(factor, self.budget)?.rest;
        Ok(target.over(&factor).or(written))
    }

    /// For the first variable. The others count as zero.
    fn boundaries(&mut self, universal: &Universal) -> Vec<Boundary> {
        let store = &mut self.builder.store;
        let variables = store.vars(&universal.scheme.variables);
        let parts = self.with_definitions(universal.body);
        let store = &self.builder.store;
        let has_negation = parts.iter().any(|&part| matches!(store.formula(part), FormulaKind::Implies(..)));
        let mut boundaries = Vec::new();
        for part in parts {
            let store = &self.builder.store;
            let Some((comparison, left, right)) = store.as_comparison(part) else { continue };
            let Ok(difference) = self.ring.difference(store, left, right) else { continue };
            let is_inner = |atom: &Term| {
                variables[1..].contains(atom)
                    || store.term_summary(*atom).loose > 0 && store.operands(*atom).is_empty()
            };
            let inner = difference.atoms().filter(is_inner).unique().collect_vec();
            let moduli = inner.iter().map(|&atom| difference.around(atom).0.constant_part()).collect();
            let (factor, rest) =
                inner.iter().fold(difference, |rest, &atom| rest.around(atom).1).around(variables[0]);
            let is_known = |atom: Term| {
                store.term_summary(atom).loose == 0
                    && universal.scheme.variables.iter().all(|name| !store.free_in_term(atom).contains(name))
            };
            if factor.is_zero() || !factor.atoms().chain(rest.atoms()).all(is_known) {
                continue;
            }
            let (factor, target) =
                if factor.is_positive() { (factor, rest.negated()) } else { (factor.negated(), rest) };
            if factor.is_natural(store) || factor.sort(store) != Sort::NAT || store.is_integer(variables[0]) {
                let is_open = has_negation
                    || comparison != Comparison::Equal
                    || matches!(universal.source, Source::Asserted(_));
                boundaries.push(Boundary { factor, target, is_open, moduli });
            }
        }
        boundaries.truncate(MOST_COMPARISONS);
        boundaries
    }

    /// The parts of a formula, and those of the definitions of its atoms.
    fn with_definitions(&mut self, formula: Formula) -> Vec<Formula> {
        let mut parts = self.builder.store.subformulas([formula]);
        let atoms =
            parts.iter().copied().filter(|&part| self.builder.store.summary(part).loose == 0).collect_vec();
        let definitions = atoms.into_iter().filter_map(|atom| self.definition(atom)).collect_vec();
        parts.extend(self.builder.store.subformulas(definitions));
        parts
    }

    /// Returns whether it has added any instance.
    pub(super) fn find_witnesses(&mut self, branch: &mut Branch) -> Result<bool, Stop> {
        branch.witness_stages.resize(branch.universals.len(), 0);
        if branch.spent.witness_rounds < MOST_ROUNDS && self.add_matching_instances(branch)? {
            branch.spent.witness_rounds += 1;
            return Ok(true);
        }
        let mut has_added = false;
        for index in 0..branch.universals.len() {
            let universal = branch.universals[index].clone();
            let is_worth_solving = match universal.source {
                Source::Cited(_) => false,
                Source::Asserted(_) => self.speculates && !universal.scheme.has_triggers(),
                Source::Denied(_) => !branch.solved_for.contains(&index),
            };
            let is_divisibility = matches!(universal.source, Source::Denied(denial) if self.builder.store.as_divisibility(denial.assumed.formula).is_some());
            if !is_worth_solving || !is_divisibility && branch.spent.witness_rounds >= MOST_ROUNDS {
                continue;
            }
            self.budget.spend(4 + self.builder.store.summary(universal.body).size as usize)?;
            let boundaries = self.boundaries(&universal);
            let sort = self.builder.store.sort_of_name(universal.scheme.variables[0]);
            let mut found = self.exact_witnesses(branch, sort, &boundaries)?;
            loop {
                let mut is_new = false;
                for terms in found {
                    is_new |= self.add_instance(branch, index, terms);
                }
                has_added |= is_new;
                let stage = branch.witness_stages[index];
                found = match stage {
                    _ if is_new => break,
                    0 => self.rounded_witnesses(branch, sort, &boundaries, is_divisibility)?,
                    1 => self.small_witnesses(&universal, sort, &boundaries),
                    2 => self.closed_witnesses(&universal)?,
                    3 if !is_divisibility => self.variables_as_witnesses(branch),
                    _ => break,
                };
                branch.witness_stages[index] += 1;
            }
        }
        if has_added {
            branch.spent.witness_rounds += 1;
        }
        Ok(has_added || !branch.pending.is_empty())
    }

    /// Where the branch has a part of a quantified formula word for word, that instance is the likeliest.
    fn add_matching_instances(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        let mut has_added = false;
        for (index, universal) in branch.universals.clone().into_iter().enumerate() {
            if matches!(universal.source, Source::Cited(_)) || universal.scheme.has_triggers() {
                continue;
            }
            let store = &mut self.builder.store;
            let sort = store.sort_of_name(universal.scheme.variables[0]);
            let (name, hole) = store.hole_of(sort);
            let body = store.substitute(universal.body, &[(universal.scheme.variables[0], hole)]);

            let mut parts = store.subformulas([body]);
            parts.retain(|&part| store.is_free(name, part) && store.summary(part).loose == 0);
            self.budget.spend(parts.len() * branch.stated.len() / 4)?;
            let pairs = itertools::iproduct!(parts, &branch.stated);
            let terms = pairs
                .filter_map(|(part, &known)| store.term_for_hole(part, sort, known))
                .unique()
                .collect_vec();
            for term in terms.into_iter().take(MOST_COMPARISONS) {
                has_added |= self.add_instance(branch, index, vec![term]);
            }
        }
        Ok(has_added)
    }

    fn variables_as_witnesses(&mut self, branch: &Branch) -> Vec<Vec<Term>> {
        let store = &mut self.builder.store;
        let variables = branch.stated.iter().flat_map(|&formula| store.free(formula)).copied().unique();
        let variables = variables.take(MOST_COMPARISONS).collect_vec();
        store.vars(&variables).into_iter().map(|variable| vec![variable]).collect()
    }

    /// A polynomial as a value for a variable. One that has integers may give a natural where it is not negative.
    pub(super) fn witness(&mut self, sort: Sort, value: &Polynomial) -> Option<Vec<Term>> {
        let store = &mut self.builder.store;
        let own = value.sort(store);
        if sort == Sort::NAT && own != Sort::NAT {
            let integer = value.as_term(store, own)?;
            return Some(vec![store.truncation(integer)]);
        }
        Some(vec![value.as_term(store, sort)?])
    }

    /// Whether a quotient needs no rounding to serve for a variable.
    fn is_exact(&self, sort: Sort, quotient: &Polynomial) -> bool {
        sort != Sort::NAT || quotient.is_positive() || quotient.sort(&self.builder.store) != Sort::NAT
    }

    fn exact_witnesses(
        &mut self,
        branch: &Branch,
        sort: Sort,
        boundaries: &[Boundary],
    ) -> Result<Vec<Vec<Term>>, Exhausted> {
        let mut found = Vec::new();
        let mut above_all = Polynomial::constant(1);
        for boundary in boundaries {
            let quotient = self.exact_quotient(branch, &boundary.target, &boundary.factor)?;
            let Some(quotient) = quotient.filter(|own| self.is_exact(sort, own)) else { continue };
            if boundary.is_open {
                above_all = above_all.plus(&quotient);
                found.push(quotient.shifted(1));
                found.extend((sort != Sort::NAT).then(|| quotient.shifted(-1)));
            }
            found.push(quotient);
        }
        if !above_all.is_constant() && sort == Sort::NAT {
            found.insert(0, above_all);
        }
        Ok(found.iter().filter_map(|value| self.witness(sort, value)).collect())
    }

    /// A new variable for a quotient, rounded down, where there is one. It is an integer if this sort or an atom is.
    pub(super) fn floor(
        &mut self,
        branch: &mut Branch,
        sort: Sort,
        target: &Polynomial,
        factor: &Polynomial,
    ) -> Term {
        let store = &mut self.builder.store;
        let sort = sort.max(target.sort(store)).max(factor.sort(store));
        let exists = if sort == Sort::NAT {
            let (taken, whole) = target.sides(store);
            let terms = [whole, taken, factor.term(store)];
            self.lemma(Lemma::Floor, &terms)
        } else {
            let lemma = if factor.is_natural(store) { Lemma::IntFloor } else { Lemma::IntSignedFloor };
            let terms =
                [factor, target].map(|own| own.as_term(store, sort).expect("each polynomial is an integer"));
            self.lemma(lemma, &terms)
        };
        self.open_existential(branch, exists)
    }

    fn rounded_witnesses(
        &mut self,
        branch: &mut Branch,
        sort: Sort,
        boundaries: &[Boundary],
        is_divisibility: bool,
    ) -> Result<Vec<Vec<Term>>, Exhausted> {
        let mut found = Vec::new();
        for boundary in boundaries {
            let quotient = match self.exact_quotient(branch, &boundary.target, &boundary.factor)? {
                Some(quotient) if self.is_exact(sort, &quotient) => continue,
                Some(difference) if !boundary.factor.is_constant() => {
                    self.floor(branch, sort, &difference, &Polynomial::constant(1))
                }
                Some(_) | None => self.floor(branch, sort, &boundary.target, &boundary.factor),
            };
            let is_natural = self.builder.store.is_natural(quotient);
            let offsets: &[i8] = if !boundary.is_open || is_natural { &[0] } else { &[0, 1, -1] };
            found.extend(
                offsets.iter().filter_map(|&by| self.witness(sort, &Polynomial::atom(quotient).shifted(by))),
            );
            if boundary.is_open && is_natural {
                found.push(vec![self.builder.store.succ(quotient)]);
            }
        }
        // A divisor that may be zero leaves every witness alike.
        if !is_divisibility || !boundaries.iter().any(|boundary| boundary.factor.is_constant()) {
            found.push(vec![self.builder.store.zero(sort)]);
        }
        Ok(found)
    }

    /// In `a * x + b * y = t`, some solution has `x < b`. Past a bound, too, remainders come round that soon.
    fn small_witnesses(
        &mut self,
        universal: &Universal,
        sort: Sort,
        boundaries: &[Boundary],
    ) -> Vec<Vec<Term>> {
        if !matches!(universal.source, Source::Denied(_)) {
            return Vec::new();
        }
        let mut period: u32 = 0;
        for modulus in boundaries.iter().flat_map(|boundary| &boundary.moduli) {
            let size = u32::try_from(modulus.unsigned_abs()).unwrap_or(0);
            let is_common =
                |multiple: &u32| multiple.is_multiple_of(size) && multiple.is_multiple_of(period.max(1));
            period = (1..=LONGEST_PERIOD).find(is_common).unwrap_or(period);
        }
        if period == 0 {
            return Vec::new();
        }
        let open = boundaries.iter().filter(|boundary| boundary.is_open);
        let bounds = open.filter_map(|boundary| boundary.target.over(&boundary.factor));
        let starts =
            std::iter::once(Polynomial::default()).chain(bounds.filter(|own| self.is_exact(sort, own)));
        let mut found = Vec::new();
        for start in starts.unique().collect_vec() {
            let period = i64::from(period);
            let first = if start.is_zero() || sort == Sort::NAT { 0 } else { -period };
            let last = if start.is_zero() { period - 1 } else { period };
            found.extend((first..=last).filter_map(|offset| self.witness(sort, &start.shifted(offset))));
        }
        found
    }

    /// For a formula without free variables, the values in a model of its body.
    fn closed_witnesses(&mut self, universal: &Universal) -> Result<Vec<Vec<Term>>, Stop> {
        let is_closed = self
            .builder
            .store
            .free(universal.body)
            .iter()
            .all(|name| universal.scheme.variables.contains(name));
        if !is_closed || self.nesting >= DEEPEST_NESTING {
            return Ok(Vec::new());
        }
        let body = if let Source::Asserted(_) = universal.source {
            self.builder.store.not(universal.body)
        } else {
            universal.body
        };
        let branch = Branch::new(Formula::FALSE, Vec::new()).with(Claim::Asserted(self.ledger.assume(body)));
        self.nesting += 1;
        let refutation = self.close(branch, Allowance::VALUES_ONLY);
        self.nesting -= 1;
        if refutation?.is_some() {
            return Ok(Vec::new());
        }
        let point = completed(&self.model, &universal.scheme.variables);
        let store = &mut self.builder.store;
        let term = |(name, value): &(Name, UBig)| {
            if store.is_int(store.sort_of_name(*name)) {
                store.integer(integer_of(value))
            } else {
                store.number(value)
            }
        };
        Ok(vec![point.iter().map(term).collect()])
    }
}
