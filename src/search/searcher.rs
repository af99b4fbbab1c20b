//! One search: its task, its state and its budget.

use std::time::Instant;

use super::model::Memory;
use super::number_theory::loan::Loan;
use super::plan::{Citation, Closing, Proof, Question};
use super::precedents::Precedents;
use super::rewriting::state::State;
use super::sizes::SizeFunction;
use super::statistics::Source;
use super::terms::Call;
use super::theory::Theory;
use crate::derive::Builder;
use crate::diagnostic::Counterexample;
use crate::front::tree::Step;
use crate::kernel::FactId;
use crate::limits::Budgets;
use crate::logic::{Formula, Logic, Name, Sequent, Substitution, Symbol, Term};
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
    /// Those that it may use, in the order of the file.
    pub(crate) assumptions: &'t [FactId],
    /// The theorems of the file, and its assumptions.
    pub(crate) precedents: &'t Precedents,
    pub(crate) all_assumptions: &'t Precedents,
    /// That of the goal. Of the theorems before it, `may_use` tells which the proof may cite.
    pub(crate) theorem: FactId,
    pub(crate) may_use: &'t dyn Fn(FactId) -> bool,
    /// A proof may mention so many of the first symbols, beside those that its goal and its facts come to.
    pub(crate) symbols_before: usize,
    pub(crate) cited: &'t [(FactId, Substitution)],
    pub(crate) budgets: &'t Budgets,
    pub(crate) deadline: Option<Instant>,
}

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    Refuted(Counterexample),
    /// With a lemma that would help, if it knows one.
    Stuck {
        lemma: Option<Box<Step<'static>>>,
        has_spent_its_budget: bool,
    },
    /// With the smallest lemma that it was at work on.
    OutOfTime {
        lemma: Option<Box<Step<'static>>>,
    },
}

impl Failure {
    pub(super) const NOTHING_TO_TRY: Failure = Failure::Stuck { lemma: None, has_spent_its_budget: false };
}

/// What a closed form may be written in. An inductive predicate gets one only with the second, as its rules mostly serve better.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Means {
    Operators,
    OtherFunctions,
}

pub(super) enum Standing {
    /// With the greatest effort that has failed.
    Open(Option<Effort>),
    InProgress,
    Proved(Proof),
}

pub(super) struct Lemma {
    /// Its variables, as `canonical` gives them.
    pub(super) variables: Vec<Name>,
    /// `None` if it is no guess.
    pub(super) source: Option<Source>,
    pub(super) standing: Standing,
}

pub(super) struct Searcher<'t> {
    pub(super) task: &'t Task<'t>,
    pub(super) builder: &'t mut Builder,
    pub(super) prover: Prover,
    pub(super) theory: Theory,
    pub(super) memory: Memory,
    /// Those that the goal rests on, from the innermost.
    pub(super) symbols: Vec<Symbol>,
    /// Those of all symbols, which no new variable may have.
    pub(super) symbol_names: Set<Name>,
    pub(super) rewriting: State,
    /// Those that it has defined.
    pub(super) sizes: OrderedMap<Symbol, SizeFunction>,
    /// Whether leaves close by ideals, and by the theorems of the loan.
    pub(super) uses_number_theory: bool,
    pub(super) loan: Loan,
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

impl<'t> Searcher<'t> {
    pub(super) fn for_the_goal(builder: &'t mut Builder, task: &'t Task, budget: usize) -> Searcher<'t> {
        let mut searcher = Searcher::new(builder, task, task.assumptions.to_vec(), budget);
        searcher.cited =
            task.cited.iter().map(|&(fact, substitution)| Citation { fact, substitution }).collect();
        searcher.turn_to(task.goal);
        searcher
    }

    fn new(
        builder: &'t mut Builder,
        task: &'t Task,
        assumptions: Vec<FactId>,
        budget: usize,
    ) -> Searcher<'t> {
        let mut sequents = vec![task.goal.clone()];
        let known =
            task.assumptions.iter().chain(&assumptions).chain(task.cited.iter().map(|(fact, _)| fact));
        sequents.extend(known.map(|&fact| builder.fact(fact).statement.sequent()));
        let store = &builder.store;
        let terms = task.cited.iter().flat_map(|&(_, own)| store.pairs(own)).map(|&(_, term)| term);
        let mut symbols =
            store.with_dependencies(store.symbols_in(sequents.iter().flat_map(Sequent::formulas), terms));
        symbols.retain(|symbol| !symbol.is_natural_order());
        let theory = Theory::new(builder, &symbols, &assumptions);
        let store = &builder.store;
        let symbol_names =
            store.symbols().filter_map(|own| store.find_name(store.symbol_name(own))).collect();
        Searcher {
            task,
            theory,
            symbols: Vec::new(),
            symbol_names,
            rewriting: State::default(),
            sizes: OrderedMap::default(),
            uses_number_theory: false,
            loan: Loan::default(),
            builder,
            prover: Prover::default(),
            memory: Memory::default(),
            cited: Vec::new(),
            assumptions,
            theorems: Vec::new(),
            lemmas: OrderedMap::default(),
            by_statement: Map::default(),
            answers: Map::default(),
            guessed_shapes: Set::default(),
            guessed_laws: Map::default(),
            guessed_bounds: Map::default(),
            patience: Effort::ROUNDS[0].patience,
            spent: 0,
            end: budget,
            stuck: OrderedSet::default(),
        }
    }

    /// Takes up the symbols of a goal, and the earlier theorems on those.
    pub(super) fn turn_to(&mut self, goal: &Sequent) {
        self.take_up_symbols(goal);
        self.theorems = self.task.precedents.before(self.task.theorem, &self.symbols);
        self.theorems.retain(|&theorem| (self.task.may_use)(theorem));
    }

    pub(super) fn take_up_symbols(&mut self, goal: &Sequent) {
        let mentioned = self.builder.store.symbols_in(goal.formulas(), []);
        self.symbols = self.theory.closure(&mut self.builder.store, mentioned);
    }

    /// Runs a search of its own that knows only these assumptions, on a part of the work that is left.
    pub(super) fn among<T>(
        &mut self,
        assumptions: Vec<FactId>,
        denominator: usize,
        attempt: impl FnOnce(&mut Searcher) -> T,
    ) -> T {
        let budget = self.work_left() / denominator;
        let mut inner = Searcher::new(self.builder, self.task, assumptions, budget);
        let result = attempt(&mut inner);
        self.spent += inner.work() + inner.assumptions.len();
        result
    }

    pub(super) fn sequent_of(&self, fact: FactId) -> Sequent {
        self.builder.fact(fact).statement.sequent()
    }

    /// With its variables free.
    pub(super) fn formula_of(&mut self, fact: FactId) -> Formula {
        let statement = self.builder.fact(fact).statement.clone();
        self.builder.as_formula(statement.hypotheses(), statement.conclusions())
    }

    pub(super) fn work(&self) -> usize {
        self.spent + self.memory.steps / EVALUATION_STEPS
    }

    pub(super) fn is_out_of_time(&self) -> bool {
        self.task.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub(super) fn is_spent(&self) -> bool {
        self.work() >= self.end || self.is_out_of_time()
    }

    /// Makes sure that this much is left.
    pub(super) fn allow_more_work(&mut self, work: usize) {
        self.end = self.end.max(self.work().saturating_add(work));
    }

    pub(super) fn work_left(&self) -> usize {
        self.end.saturating_sub(self.work())
    }

    pub(super) fn within_share<T>(&mut self, denominator: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.within(self.work_left() / denominator, attempt)
    }

    pub(super) fn within<T>(&mut self, work: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        self.beyond_the_budget(work.min(self.work_left()), attempt)
    }

    /// Gives an attempt this much work, whatever is left.
    pub(super) fn beyond_the_budget<T>(&mut self, work: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let Searcher { end, patience, .. } = *self;
        self.end = self.work() + work;
        let result = attempt(self);
        self.end = end;
        self.patience = patience;
        result
    }

    /// Evaluates in another memory for a while, and counts that work too.
    pub(super) fn in_memory<T>(&mut self, mut memory: Memory, attempt: impl FnOnce(&mut Self) -> T) -> T {
        memory.steps = self.memory.steps;
        let outer = std::mem::replace(&mut self.memory, memory);
        let result = attempt(self);
        let inner = std::mem::replace(&mut self.memory, outer);
        self.memory.steps = inner.steps;
        result
    }

    pub(super) fn note_stuck(&mut self, root: &Sequent, goal: &Sequent, effort: Effort) {
        if effort == Effort::ROUNDS[0] {
            self.stuck.insert((root.clone(), goal.clone()));
        }
    }
}
