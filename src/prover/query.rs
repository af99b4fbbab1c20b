//! What the prover is asked, and what it answers.

use itertools::Itertools;

use super::arith::IdealUse;
use super::attempt::Attempt;
use super::calculator::{Calculator, CostlyValues};
use super::counterexample::{as_terms, completed_for, is_false_at, small_counterexample};
use super::evaluator::Point;
use super::obstacle::{Limit, Obstacles};
use super::ring::Ring;
use super::start::Start;
use super::uses::{FactUse, own_names};
use crate::derive::{Builder, Proof};
use crate::diagnostic::Counterexample;
use crate::kernel::FactId;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Logic, Sequent, Substitution};

const FUEL_FOR_A_COUNTEREXAMPLE: usize = 1_000_000;

/// How many attempts [`Prover::prove_afresh`] makes, and the work for each.
const FRESH_ATTEMPTS: u64 = 6;
const WORK_FOR_AN_ATTEMPT: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strength {
    Auto,
    Arith,
    /// That without its last resort, the search of `auto`, which seldom helps with a comparison.
    Comparison,
    /// Only the first search of `arith`, in which a cited closed form takes the place of a definition.
    ByClosedForms,
    /// Only the search of `arith` for congruences.
    ByIdeals(IdealUse),
}

/// Something that a proof may use.
#[derive(Clone, Copy)]
pub(crate) enum Given<'g> {
    /// Used exactly as it stands, so that traces do not depend on the search. The proof has a hole for it,
    /// whose index is that of the given.
    Premise(&'g Sequent),
    /// Used at any terms, and first under this substitution.
    Fact(FactId, Substitution),
}

/// What to find out if there is no proof. Each costs time, and a search for proofs wants neither.
#[derive(Clone, Copy, Default)]
pub(crate) struct Diagnosis {
    pub(crate) counterexample: bool,
    /// With it come the uses of the facts.
    pub(crate) goal_left: bool,
}

pub(crate) struct Query<'q> {
    pub(crate) goal: &'q Sequent,
    pub(crate) givens: &'q [Given<'q>],
    pub(crate) logic: Logic,
    pub(crate) strength: Strength,
    pub(crate) budget: Budget,
    pub(crate) diagnosis: Diagnosis,
}

impl<'q> Query<'q> {
    /// With no diagnosis.
    pub(crate) fn new(
        goal: &'q Sequent,
        givens: &'q [Given<'q>],
        logic: Logic,
        strength: Strength,
        budget: Budget,
    ) -> Self {
        Query { goal, givens, logic, strength, budget, diagnosis: Diagnosis::default() }
    }

    fn start(&self, builder: &mut Builder) -> Start<'q> {
        let mut start = Start::new(self.goal);
        for (index, given) in self.givens.iter().enumerate() {
            match *given {
                Given::Premise(sequent) => start.add_premise(builder, index, sequent),
                Given::Fact(fact, substitution) => start.add_fact(builder, fact, substitution),
            }
        }
        start
    }
}

/// What an attempt leaves, beside a proof.
struct Remains {
    obstacles: Obstacles,
    goal_left: Option<Sequent>,
    model: Option<Point>,
    work: usize,
    has_costly_values: bool,
}

#[derive(Debug)]
pub(crate) enum Answer {
    Proved(Proof),
    /// The goal is false at these values of its variables. Only numbers outlive the attempt, so they come as text too.
    Refuted(Point, Counterexample),
    Unknown,
    OutOfBudget(Exhausted),
    PastLimit(Limit),
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) answer: Answer,
    /// The plainest goal at which the search stopped. It is text, as its formulas are gone.
    pub(crate) goal_left: Option<String>,
    pub(crate) uses: Vec<FactUse>,
    /// How much of the budget the search of `arith` has taken.
    pub(crate) work: usize,
}

/// Belongs to one builder. It keeps the normal forms of the attempts that succeeded.
#[derive(Default)]
pub(crate) struct Prover {
    pub(super) ring: Ring,
    /// Set while it proves the built-in lemmas, which must not rest on themselves.
    is_for_lemma: bool,
}

/// The text of a sequent, in which a variable that the search has made has the name of its quantifier.
fn with_own_names(builder: &mut Builder, sequent: &Sequent, goal: &Sequent) -> String {
    let pairs = own_names(builder, &sequent.free(&builder.store), goal);
    let store = &mut builder.store;
    let renamed = store.substitute_sequent(sequent, &pairs);
    store.sequent_text(&renamed)
}

impl Prover {
    pub(crate) fn for_lemmas() -> Prover {
        Prover { is_for_lemma: true, ..Prover::default() }
    }

    /// Tries the query in some orders that do not depend on what else the store holds, so with the same result in every
    /// file. Also returns the work of the attempts that fail.
    pub(crate) fn prove_afresh(&mut self, builder: &mut Builder, query: &Query) -> (Option<Proof>, usize) {
        let mut work = 0;
        // The order of the variables seldom matters to an ideal.
        let attempts = if matches!(query.strength, Strength::ByIdeals(_)) { 1 } else { FRESH_ATTEMPTS };
        for attempt in 0..attempts {
            let builder_mark = builder.mark();
            let ring_mark = self.ring.mark();
            let start = query.start(builder);
            let renaming = start.renaming(builder, attempt / 2);
            let goal = builder.store.substitute_sequent(query.goal, &renaming.there);
            let renamed = start.renamed(builder, &renaming, &goal);
            let budget = query.budget.clone().at_most(WORK_FOR_AN_ATTEMPT);
            let brief = Query { goal: &goal, budget, diagnosis: Diagnosis::default(), ..*query };
            // Where quotients decide, multiplying bounds first may take all the work.
            let rounds_first = attempt % 2 == 0;
            let (proof, remains) = self.attempt(builder, &renamed, &brief, rounds_first);
            if let Some(proof) = proof.filter(|&proof| !builder.has_too_long_numeral(&builder_mark, proof)) {
                let proof = builder.substitute(proof, &renaming.back);
                return (Some(start.finish(builder, proof)), work);
            }
            work += remains.work;
            builder.roll_back(builder_mark);
            self.ring.roll_back(ring_mark);
        }
        (None, work)
    }

    /// A checker replays each computation. So a proof that has a long one gives way to one that has none, as for
    /// `fact(500) = 500 * fact(499)`.
    fn attempt(
        &mut self,
        builder: &mut Builder,
        start: &Start,
        query: &Query,
        rounds_first: bool,
    ) -> (Option<Proof>, Remains) {
        let (proof, remains) = self.attempt_with(builder, start, query, rounds_first, CostlyValues::Computed);
        if proof.is_none() || !remains.has_costly_values {
            return (proof, remains);
        }
        let budget = query.budget.clone().at_most(WORK_FOR_AN_ATTEMPT);
        let brief = Query { budget, diagnosis: Diagnosis::default(), ..*query };
        let (shorter, _) = self.attempt_with(builder, start, &brief, rounds_first, CostlyValues::Withheld);
        (shorter.or(proof), remains)
    }

    fn attempt_with(
        &mut self,
        builder: &mut Builder,
        start: &Start,
        query: &Query,
        rounds_first: bool,
        costly_values: CostlyValues,
    ) -> (Option<Proof>, Remains) {
        let mut attempt = Attempt {
            builder,
            ring: &mut self.ring,
            start,
            logic: query.logic,
            calculator: Calculator::new(&query.budget, costly_values),
            budget: query.budget.clone(),
            is_for_lemma: self.is_for_lemma,
            rounds_first,
            instantiates: true,
            ideal_use: IdealUse::None,
            goal_left: None,
            model: None,
            work: 0,
            closed_forms: Vec::new(),
        };
        for (fact, terms) in &start.given_at {
            attempt.calculator.obstacles.instances.add(*fact, terms);
        }
        let proof = match query.strength {
            Strength::Auto => attempt.auto(),
            Strength::Comparison => attempt.comparison(),
            Strength::ByClosedForms => attempt.by_closed_forms(),
            Strength::ByIdeals(ideal_use) => attempt.by_ideals(ideal_use),
            Strength::Arith if self.is_for_lemma => attempt.linear(),
            Strength::Arith => attempt.arith(query.diagnosis.counterexample),
        };
        let Attempt { calculator, goal_left, model, work, .. } = attempt;
        let has_costly_values = calculator.has_given_a_costly_value;
        (proof, Remains { obstacles: calculator.obstacles, goal_left, model, work, has_costly_values })
    }

    pub(crate) fn prove(&mut self, builder: &mut Builder, query: Query) -> Outcome {
        let builder_mark = builder.mark();
        let ring_mark = self.ring.mark();
        let start = query.start(builder);
        let (proof, Remains { mut obstacles, goal_left, model, work, .. }) =
            self.attempt(builder, &start, &query, false);
        if let Some(proof) = proof {
            let proof = start.finish(builder, proof);
            // A proof with a longer numeral could not be read back.
            if !builder.has_too_long_numeral(&builder_mark, proof) {
                return Outcome { answer: Answer::Proved(proof), goal_left: None, uses: Vec::new(), work };
            }
            obstacles.limit = Some(Limit::Digits);
        }
        let goal_left = match goal_left {
            Some(sequent) if query.diagnosis.goal_left => Some(with_own_names(builder, &sequent, query.goal)),
            Some(_) | None => None,
        };
        let of_fact = |&fact: &FactId| FactUse {
            name: builder.fact(fact).name.clone(),
            instances: obstacles.instances.of(builder, fact, query.goal),
        };
        let uses = start.cited.iter().unique().filter(|_| query.diagnosis.goal_left).map(of_fact).collect();
        let counterexample = if query.diagnosis.counterexample && !start.rests_on_assumptions {
            self.counterexample(builder, query.goal, model)
                .map(|point| (as_terms(&mut builder.store, &self.ring.calls, &point), point))
        } else {
            None
        };
        builder.roll_back(builder_mark);
        self.ring.roll_back(ring_mark);
        let answer = match (counterexample, obstacles) {
            (Some((text, point)), _) => Answer::Refuted(point, text),
            (None, Obstacles { limit: Some(limit), .. }) => Answer::PastLimit(limit),
            (None, Obstacles { exhausted: Some(exhausted), .. }) => Answer::OutOfBudget(exhausted),
            (None, _) => Answer::Unknown,
        };
        Outcome { answer, goal_left, uses, work }
    }

    /// For a caller that has no use for the reason of a failure.
    pub(crate) fn proof(&mut self, builder: &mut Builder, query: Query) -> Option<Proof> {
        if let Answer::Proved(proof) = self.prove(builder, query).answer { Some(proof) } else { None }
    }

    /// Small values are the easiest to check by hand, so they come before those of a model.
    fn counterexample(&mut self, builder: &Builder, goal: &Sequent, model: Option<Point>) -> Option<Point> {
        let store = &builder.store;
        let calls = &mut self.ring.calls;
        let model = model.and_then(|model| completed_for(store, &model, goal));
        let mut unlimited = usize::MAX;
        let model = model.filter(|point| is_false_at(store, calls, goal, point, &mut unlimited));
        let fuel = if model.is_some() { FUEL_FOR_A_COUNTEREXAMPLE / 20 } else { FUEL_FOR_A_COUNTEREXAMPLE };
        small_counterexample(store, calls, goal, fuel).or(model)
    }
}
