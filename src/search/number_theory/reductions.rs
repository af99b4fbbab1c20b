//! Steps of number theory: a multiple is a product, a modulus is its prime powers, and remainders come round.

use dashu_int::UBig;
use itertools::Itertools;

use crate::elaborate::premises::aside_with_all_variables;
use crate::logic::{Congruence, Formula, FormulaKind, Name, Operation, Sequent, Sort, Store, Term};
use crate::prover::{LARGEST_MODULUS, Point, Strength};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::{Closing, Plan, Proof, Question};
use crate::search::searcher::{Effort, Searcher};
use crate::search::statistics::Source;
use crate::search::terms::{Call, fresh_names};

const LARGEST_PRIME: u32 = 100;
const LONGEST_PERIOD: u32 = 24;
/// A period may start so late.
const LATEST_START: u32 = 4;
const AGREEMENTS: u32 = 8;

/// The divisor and the dividend of `d | n` or `n % d = 0`.
fn as_multiple(store: &Store, formula: Formula) -> Option<(Term, Term)> {
    let FormulaKind::Equal(left, Term::ZERO) = store.formula(formula) else {
        return store.as_divisibility(formula);
    };
    store.as_remainder(left)
}

/// Those that a sequent has or asks about, by numerals.
fn remainders(store: &mut Store, sequent: &Sequent) -> Vec<Term> {
    let mut divisions = store.divisions(&sequent.formulas().collect_vec());
    divisions.retain(|&(divisor, whole)| {
        store.as_numeral(divisor).is_some() && store.term_summary(whole).loose == 0
    });
    divisions
        .into_iter()
        .map(|(divisor, whole)| store.operation(Operation::Remainder, whole, divisor))
        .collect()
}

fn prime_powers(mut number: u32) -> Vec<u32> {
    let mut powers = Vec::new();
    for prime in 2..=LARGEST_PRIME {
        let mut power = 1;
        while number > 0 && number.is_multiple_of(prime) {
            (number, power) = (number / prime, power * prime);
        }
        powers.extend((power > 1).then_some(power));
    }
    powers.extend((number > 1).then_some(number));
    powers
}

impl Searcher<'_> {
    /// From the same congruence by each prime power of its modulus, which has fewer remainders to go through.
    pub(super) fn by_prime_powers(&mut self, goal: &Sequent, effort: Effort) -> Option<Proof> {
        let &[conclusion] = goal.right() else { return None };
        let store = &mut self.builder.store;
        let Congruence { left, right, modulus } = store.as_congruence(conclusion)?;
        let powers =
            prime_powers(u32::try_from(store.as_number(modulus)?).ok().filter(|&own| own > LARGEST_MODULUS)?);
        if powers.len() < 2 || !store.is_natural(modulus) {
            return None;
        }
        let stem = format!("{}_lemma", self.task.name);
        let mut lemmas = Vec::new();
        for power in powers {
            let store = &mut self.builder.store;
            let power = store.number(&power.into());
            let [first, second] =
                [left, right].map(|side| store.operation(Operation::Remainder, side, power));
            let part =
                if left == Term::ZERO { store.divides(power, right) } else { store.equal(first, second) };
            let claim = Sequent::new(goal.left().iter().copied(), [part]);
            lemmas.push(self.conjecture(&stem, &claim, &[], Source::Law)?);
        }
        let closing = self.close_assuming(&Question::new(goal, Vec::new()), lemmas, effort)?;
        Some(Plan::Close(closing).into())
    }

    /// From the goal with `d * k` for `n`, where a hypothesis has `d | n` and a call has `n`. Induction can follow `k`.
    pub(super) fn by_factor(&mut self, goal: &Sequent, effort: Effort) -> Option<Proof> {
        let store = &mut self.builder.store;
        let calls = Call::all_in(store, &goal.formulas().collect_vec());
        let (hypothesis, divisor, name) = goal.left().iter().find_map(|&hypothesis| {
            let (divisor, multiple) = as_multiple(store, hypothesis)?;
            let name = store.as_variable(multiple).filter(|_| store.is_natural(multiple))?;
            let is_in_a_call = calls.iter().any(|call| call.variables(store).contains(&name));
            (is_in_a_call && !store.free_in_term(divisor).contains(&name))
                .then_some((hypothesis, divisor, name))
        })?;
        let factor = fresh_names(store, 1, &goal.free(store))[0];
        let [factor_term, multiple] = [factor, name].map(|own| store.var(own));
        let product = store.mul(divisor, factor_term);
        let equation = store.equal(multiple, product);
        let exists = store.exists(factor, equation);
        let aside = aside_with_all_variables(store, goal, exists);
        let others = goal.left().iter().copied().filter(|&own| own != hypothesis);
        let claim =
            store.substitute_sequent(&Sequent::new(others, goal.right().iter().copied()), &[(name, product)]);
        let has_a_factor = self.close(&Question::new(&aside, Vec::new()))?;
        let rest = Question::new(&goal.with_hypotheses([equation]), Vec::new());
        let proof = self.prove(&claim, effort)?;
        let lemma = self.proved("lemma", &claim, proof).into();
        let closing = self.tidy_closing(&rest.with([lemma]), Strength::Auto).ok()?;
        Some(Plan::Obtain(factor, equation, vec![Plan::Close(has_a_factor), Plan::Close(closing)]).into())
    }

    /// By an induction in steps of the period that the remainders have in a variable.
    pub(super) fn by_period(&mut self, sequent: &Sequent, effort: Effort) -> Option<Proof> {
        let store = &mut self.builder.store;
        let remainders = remainders(store, sequent);
        let calls = Call::all_in(store, &sequent.formulas().collect_vec());
        let mut names = calls.iter().flat_map(|call| call.variables(store)).unique().collect_vec();
        names.retain(|&name| store.sort_of_name(name) == Sort::NAT);
        for name in names {
            let Some(period) = self.period(sequent, &remainders, name).filter(|&period| period > 1) else {
                continue;
            };
            let root = Root::new(&mut self.builder.store, sequent, &[], Vec::new());
            let goal = root.goal();
            if let Some(plan) = self.in_strides(&root, &goal, (name, period), effort) {
                return Some(plan.into());
            }
        }
        None
    }

    fn period(&mut self, sequent: &Sequent, remainders: &[Term], name: Name) -> Option<u32> {
        let variables = sequent.free(&self.builder.store);
        let mut values_at = |value: u32| -> Option<Vec<UBig>> {
            let own =
                |(index, &own): (u32, &Name)| (own, UBig::from(if own == name { value } else { index + 2 }));
            let point: Point = (0..).zip(&variables).map(own).collect();
            remainders.iter().map(|&term| self.value(term, &point)).collect()
        };
        let mut values = Vec::new();
        for value in LATEST_START..LATEST_START + LONGEST_PERIOD + AGREEMENTS {
            values.push(values_at(value)?);
        }
        (1..=LONGEST_PERIOD)
            .find(|&period| values.iter().zip(&values[period as usize..]).all(|(a, b)| a == b))
    }

    fn in_strides(&mut self, root: &Root, goal: &Goal, stride: (Name, u32), effort: Effort) -> Option<Plan> {
        let (name, period) = stride;
        let depth = goal.path.len() as u32;
        if let Some(start) = depth.checked_sub(period)
            && let Some(closing) = self.close_from_a_period_before(root, goal, (name, start), effort)
        {
            return Some(Plan::Close(closing));
        }
        if depth >= period + LATEST_START {
            return None;
        }
        let premises = self.premises(goal, Split::Variable(name))?;
        let [first, later] = &premises.goals[..] else { return None };
        let first = self.directly(&first.sequent, effort)?.plan;
        let later = self.in_strides(root, later, stride, effort)?;
        Some(Plan::Case(name, vec![first, later]))
    }

    fn close_from_a_period_before(
        &mut self,
        root: &Root,
        goal: &Goal,
        (name, start): (Name, u32),
        effort: Effort,
    ) -> Option<Closing> {
        let store = &mut self.builder.store;
        let earlier = (0..start).fold(store.var(name), |term, _| store.succ(term));
        let buds = vec![self.bud(root, &[(name, earlier)].into_iter().collect())];
        let reading = self.read(&goal.sequent);
        let question = Question { goal: goal.sequent.clone(), buds, facts: self.facts_for(&reading) };
        self.close_with_theorems(&question, &reading, effort)
    }
}
