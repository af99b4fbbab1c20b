//! One search: its task, its state and its budget.

use std::time::Instant;

use itertools::Itertools;

use super::closed_forms::Means;
use super::closing::Question;
use super::evaluator::Memory;
use super::lemmas::Lemma;
use super::plan::{Citation, Closing};
use super::script::Found;
use super::terms::Call;
use super::theory::Theory;
use crate::derive::Builder;
use crate::kernel::{FactId, Role};
use crate::limits::Budgets;
use crate::logic::{Formula, Logic, Sequent, Substitution, Symbol, Term};
use crate::prover::Prover;
use crate::support::{Map, OrderedMap, OrderedSet, Set};

/// So many steps of evaluation count as one of `arith`.
const EVALUATION_STEPS: usize = 32;

/// How far a search goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Effort {
    /// How often a branch may split again, once the call that it started with has unfolded.
    pub(super) splits: usize,
    /// How deep guessed lemmas may rest on each other.
    pub(super) lemmas: usize,
    /// The work for one call of `arith`.
    pub(super) patience: usize,
}

impl Effort {
    pub(super) const ROUNDS: [Effort; 7] = [
        Effort { splits: 0, lemmas: 0, patience: 20_000 },
        Effort { splits: 1, lemmas: 0, patience: 20_000 },
        Effort { splits: 0, lemmas: 1, patience: 20_000 },
        Effort { splits: 0, lemmas: 0, patience: 200_000 },
        Effort { splits: 4, lemmas: 0, patience: 20_000 },
        Effort { splits: 1, lemmas: 2, patience: 20_000 },
        Effort { splits: 2, lemmas: 3, patience: 200_000 },
    ];
    pub(super) const ALL: Effort = Effort { splits: usize::MAX, lemmas: usize::MAX, patience: usize::MAX };
    pub(super) const FOR_A_CLOSED_FORM: Effort = Effort { splits: 4, lemmas: 1, patience: 200_000 };

    pub(super) fn covers(self, other: Effort) -> bool {
        self.splits >= other.splits && self.lemmas >= other.lemmas && self.patience >= other.patience
    }

    pub(super) fn for_lemmas(self) -> Effort {
        Effort { splits: self.splits.max(1), lemmas: self.lemmas.saturating_sub(1), ..self }
    }
}

pub(crate) struct Task<'t> {
    /// What lemmas are named after.
    pub(crate) name: &'t str,
    pub(crate) goal: &'t Sequent,
    pub(crate) logic: Logic,
    /// The assumptions and theorems that it may use, in the order of the file.
    pub(crate) facts: &'t [FactId],
    pub(crate) cited: &'t [(FactId, Substitution)],
    pub(crate) budgets: &'t Budgets,
    pub(crate) deadline: Option<Instant>,
}

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    /// With the value of each variable and constant, by its name.
    Refuted(Vec<(String, String)>),
    Stuck {
        goals: Vec<String>,
        has_spent_its_budget: bool,
    },
    OutOfTime,
}

pub(super) struct Searcher<'t> {
    pub(super) task: &'t Task<'t>,
    pub(super) builder: Builder,
    pub(super) prover: Prover,
    pub(super) theory: Theory,
    pub(super) memory: Memory,
    /// Those that the goal rests on, from the innermost.
    pub(super) symbols: Vec<Symbol>,
    pub(super) cited: Vec<Citation>,
    pub(super) assumptions: Vec<FactId>,
    pub(super) theorems: Vec<FactId>,
    pub(super) lemmas: OrderedMap<FactId, Lemma>,
    pub(super) by_statement: Map<Sequent, FactId>,
    /// A failure has the patience that it was met with.
    pub(super) answers: Map<Question, Result<Closing, usize>>,
    pub(super) guessed_shapes: Set<(Call, Means)>,
    pub(super) guessed_laws: Map<(Term, &'static str), Option<Formula>>,
    pub(super) guessed_bounds: Map<Call, Vec<Citation>>,
    pub(super) patience: usize,
    pub(super) spent: usize,
    /// The work at which the attempt at hand ends.
    end: usize,
    /// Each with its root.
    pub(super) stuck: OrderedSet<(Sequent, Sequent)>,
}

/// The builder is its own, so that searches do not depend on each other.
pub(crate) fn search(mut builder: Builder, task: &Task) -> Result<Found, Failure> {
    let (assumptions, theorems): (Vec<FactId>, Vec<FactId>) =
        task.facts.iter().partition(|&&fact| builder.fact(fact).role == Role::Assumption);
    let all = builder.store.symbols().filter(|symbol| !symbol.is_order()).collect_vec();
    let theory = Theory::new(&mut builder, &all, &assumptions);
    let mentioned = builder.store.symbols_in(task.goal.formulas(), []);
    let mut searcher = Searcher {
        task,
        symbols: theory.closure(&mut builder.store, mentioned),
        builder,
        prover: Prover::default(),
        theory,
        memory: Memory::default(),
        cited: task.cited.iter().map(|&(fact, substitution)| Citation { fact, substitution }).collect(),
        assumptions,
        theorems,
        lemmas: OrderedMap::default(),
        by_statement: Map::default(),
        answers: Map::default(),
        guessed_shapes: Set::default(),
        guessed_laws: Map::default(),
        guessed_bounds: Map::default(),
        patience: Effort::ROUNDS[0].patience,
        spent: 0,
        end: task.budgets.prove,
        stuck: OrderedSet::default(),
    };
    let proof = searcher.settle(task.goal)?;
    Ok(searcher.found(&proof))
}

impl Searcher<'_> {
    fn work(&self) -> usize {
        self.spent + self.memory.steps / EVALUATION_STEPS
    }

    pub(super) fn is_out_of_time(&self) -> bool {
        self.task.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work() >= self.end || self.is_out_of_time()
    }

    pub(super) fn within_share<T>(&mut self, denominator: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let Searcher { end, patience, .. } = *self;
        self.end = self.work() + end.saturating_sub(self.work()) / denominator;
        let result = attempt(self);
        self.end = end;
        self.patience = patience;
        result
    }

    pub(super) fn note_stuck(&mut self, root: &Sequent, goal: &Sequent, effort: Effort) {
        if effort == Effort::ROUNDS[0] {
            self.stuck.insert((root.clone(), goal.clone()));
        }
    }
}
