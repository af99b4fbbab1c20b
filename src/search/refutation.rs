//! When a goal is false: where it fails in a model of all the assumptions that it may use.
//!
//! Assumptions that share no uninterpreted symbol get their models apart. In one such component, the constants take
//! small values, and a function is given by the assumptions that define it, or else is a plain guess. Each other
//! assumption must then evaluate to true, or be proved.

use itertools::Itertools;

use super::evaluator::Point;
use super::searcher::Searcher;
use super::terms::replaced;
use crate::diagnostic::Counterexample;
use crate::kernel::{FactId, Role};
use crate::logic::{Formula, Name, Sequent, Symbol, Term};
use crate::prover::Answer;
use crate::support::Set;

/// The part of the work that is left which may go into showing one assumption.
const SHARE_FOR_A_PROOF: usize = 40;

pub(super) enum Test {
    Passed,
    /// It fails somewhere, but the assumptions may not allow that.
    Doubted,
    Refuted(Counterexample),
}

/// What a function is guessed to be.
#[derive(Clone, Copy)]
enum Guess {
    Constant(u32),
    /// Its first argument, plus this.
    Shift(u32),
}

const GUESSES: [Guess; 4] = [Guess::Constant(0), Guess::Constant(1), Guess::Shift(0), Guess::Shift(1)];

/// Assumptions, and a sequent that is to fail where they hold.
struct Demand<'d> {
    assumptions: &'d [FactId],
    goal: &'d Sequent,
    /// Each with the name of its value in a point.
    constants: Vec<(Symbol, Name)>,
    /// Points to try beside the small ones.
    hints: Vec<Point>,
}

impl Searcher<'_> {
    pub(super) fn test(&mut self, goal: &Sequent) -> Test {
        let (own, others) = self.component(self.open_symbols(goal), &self.assumptions);
        match self.model(&own, goal) {
            Test::Refuted(_) if !self.have_a_model(others) => Test::Doubted,
            test @ (Test::Passed | Test::Doubted | Test::Refuted(_)) => test,
        }
    }

    pub(super) fn have_a_model(&mut self, mut assumptions: Vec<FactId>) -> bool {
        while let Some(first) = assumptions.pop() {
            let (mut own, others) = self.component(self.open_symbols(&self.sequent_of(first)), &assumptions);
            own.push(first);
            if !matches!(self.model(&own, &Sequent::default()), Test::Refuted(_)) {
                return false;
            }
            assumptions = others;
        }
        true
    }

    /// The uninterpreted symbols that a sequent rests on.
    pub(super) fn open_symbols(&self, sequent: &Sequent) -> Vec<Symbol> {
        self.builder.signature.parameters_of(self.builder.store.symbols_in(sequent.formulas(), []))
    }

    /// The assumptions that are linked to some symbols, and the others.
    fn component(&self, symbols: Vec<Symbol>, assumptions: &[FactId]) -> (Vec<FactId>, Vec<FactId>) {
        let mut reached: Set<Symbol> = symbols.into_iter().collect();
        let own_symbols =
            assumptions.iter().map(|&fact| self.open_symbols(&self.sequent_of(fact))).collect_vec();
        let mut is_linked = vec![false; assumptions.len()];
        let mut has_grown = !reached.is_empty();
        while std::mem::take(&mut has_grown) {
            for (is_linked, own) in is_linked.iter_mut().zip(&own_symbols) {
                if !*is_linked && own.iter().any(|symbol| reached.contains(symbol)) {
                    reached.extend(own);
                    *is_linked = true;
                    has_grown = true;
                }
            }
        }
        let mut is_linked = is_linked.into_iter();
        assumptions.iter().partition(|_| is_linked.next() == Some(true))
    }

    /// A counterexample gives only numbers, so the functions of the goal are never guessed.
    fn model(&mut self, assumptions: &[FactId], goal: &Sequent) -> Test {
        let of_goal = self.open_symbols(goal);
        let of_assumptions = assumptions.iter().flat_map(|&fact| self.open_symbols(&self.sequent_of(fact)));
        let symbols = of_assumptions.chain(of_goal.iter().copied()).sorted().dedup().collect_vec();
        let store = &mut self.builder.store;
        let (constants, mut functions): (Vec<Symbol>, Vec<Symbol>) =
            symbols.into_iter().partition(|&symbol| store.arity(symbol) == 0);
        let mut named = |symbol: Symbol| {
            let text = store.symbol_name(symbol).to_owned();
            (symbol, store.name(&text))
        };
        let constants = constants.into_iter().map(&mut named).collect();
        let mut demand = Demand { assumptions, goal, constants, hints: Vec::new() };
        if goal.formulas().next().is_none() {
            demand.hints.extend(self.solution(&demand));
        }
        // An assumption that only says something of constants defines nothing.
        let mut candidates = assumptions.to_vec();
        candidates.retain(|&fact| !self.is_about_constants(fact));
        let mut test = self.model_by(&demand, candidates.clone());
        functions.retain(|function| !of_goal.contains(function));
        if functions.is_empty() {
            return test;
        }
        candidates.retain(|&fact| {
            self.open_symbols(&self.sequent_of(fact)).iter().all(|own| !functions.contains(own))
        });
        for (truth, guess) in itertools::iproduct!([true, false], GUESSES) {
            if matches!(test, Test::Refuted(_)) || self.is_spent() {
                break;
            }
            let guessed = functions.iter().map(|&symbol| self.guessed(symbol, guess, truth)).collect_vec();
            match self.model_by(&demand, [&candidates[..], &guessed].concat()) {
                Test::Passed => {}
                found @ (Test::Doubted | Test::Refuted(_)) => test = found,
            }
        }
        test
    }

    fn is_about_constants(&self, fact: FactId) -> bool {
        let sequent = self.sequent_of(fact);
        let store = &self.builder.store;
        let symbols = store.symbols_in(sequent.formulas(), []);
        let is_ground = sequent.free(store).is_empty()
            && store.terms_in(sequent.formulas()).iter().all(|&term| store.term_summary(term).loose == 0);
        is_ground
            && symbols.into_iter().any(|symbol| store.arity(symbol) == 0 && store.is_uninterpreted(symbol))
    }

    /// What `arith` makes of the assumptions on constants, whose values need not be small.
    fn solution(&mut self, demand: &Demand) -> Option<Point> {
        let store = &mut self.builder.store;
        let mut pairs: Vec<(Term, Term)> = Vec::new();
        for &(symbol, name) in &demand.constants {
            if !store.is_predicate(symbol) {
                pairs.push((store.apply(symbol, &[]), store.var(name)));
            }
        }
        let about_constants =
            demand.assumptions.iter().filter(|&&fact| self.is_about_constants(fact)).collect_vec();
        let formulas = about_constants.into_iter().map(|&fact| self.formula_of(fact)).collect_vec();
        if formulas.is_empty() {
            return None;
        }
        let general = replaced(&mut self.builder.store, &Sequent::new(formulas, [Formula::FALSE]), &pairs);
        let Answer::Refuted(solution) = self.ask_arith(&general, self.patience) else { return None };
        let value_of = |name: Name| match solution.iter().find(|(own, _)| *own == name) {
            Some((_, value)) => value.try_into().ok(),
            None => Some(0),
        };
        demand.constants.iter().map(|&(_, name)| Some((name, value_of(name)?))).collect()
    }

    /// An assumption that says what a symbol is at all arguments. A predicate has this truth.
    fn guessed(&mut self, symbol: Symbol, guess: Guess, truth: bool) -> FactId {
        let store = &mut self.builder.store;
        let arguments = (0..store.arity(symbol)).map(|_| store.fresh_variable("v").1).collect_vec();
        let value = match guess {
            Guess::Constant(value) => store.numeral(value),
            Guess::Shift(count) => store.successors(count, arguments[0]),
        };
        self.assume_value(symbol, &arguments, value, truth)
    }

    fn assume_value(&mut self, symbol: Symbol, arguments: &[Term], value: Term, truth: bool) -> FactId {
        let store = &mut self.builder.store;
        let formula = if store.is_predicate(symbol) {
            let atom = store.atom(symbol, arguments);
            if truth { atom } else { store.not(atom) }
        } else {
            let call = store.apply(symbol, arguments);
            store.equal(call, value)
        };
        self.declare("model", Role::Assumption, &Sequent::new([], [formula]))
    }

    /// Looks for a model in which the functions are given by as many of some facts as make a sound definition.
    fn model_by(&mut self, demand: &Demand, mut definitions: Vec<FactId>) -> Test {
        loop {
            let others =
                demand.assumptions.iter().copied().filter(|fact| !definitions.contains(fact)).collect_vec();
            let (unfit, point) = self.among(definitions.clone(), 1, |inner| {
                if !inner.theory.other_assumptions.is_empty() {
                    return (inner.theory.other_assumptions.clone(), None);
                }
                match inner.failing_point(demand, &others) {
                    Some(point) => (Vec::from_iter(inner.unsound_definition()), Some(point)),
                    None => (Vec::new(), None),
                }
            });
            if unfit.is_empty() {
                return point
                    .map_or(Test::Passed, |point| self.confirmed(demand, definitions, others, &point));
            }
            if self.is_spent() {
                return Test::Passed;
            }
            definitions.retain(|fact| !unfit.contains(fact));
        }
    }

    /// Values at which the goal fails, and no test speaks against the other assumptions.
    fn failing_point(&mut self, demand: &Demand, others: &[FactId]) -> Option<Point> {
        let store = &self.builder.store;
        let is_given = |symbol: Symbol| store.arity(symbol) == 0 || self.theory.constrained.contains(&symbol);
        if !self.open_symbols(demand.goal).into_iter().all(is_given) {
            return None;
        }
        let others = others.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        let mut names = demand.goal.free(store);
        names.extend(demand.constants.iter().map(|&(_, name)| name));
        let formulas = others.iter().chain([demand.goal]).flat_map(Sequent::formulas).collect_vec();
        let points = [self.points_for_a_goal(&names, formulas), demand.hints.clone()].concat();
        let failure = self.first_failure(points, |searcher, point| {
            if !demand.constants.is_empty() {
                searcher.memory.interpret(&demand.constants, point);
            }
            let passes = searcher.holds_at(demand.goal, point)?;
            Some(passes || others.iter().any(|other| searcher.support(other).is_none()))
        });
        failure.err().map(|point| *point)
    }

    /// Without the earlier theorems, which may rest on what is to be shown.
    fn proves(&mut self, sequent: &Sequent) -> bool {
        self.take_up_symbols(sequent);
        self.establish(sequent).is_some()
    }

    /// Shows that the other assumptions hold at the point.
    fn confirmed(
        &mut self,
        demand: &Demand,
        mut definitions: Vec<FactId>,
        others: Vec<FactId>,
        point: &Point,
    ) -> Test {
        let others = others.into_iter().map(|fact| self.sequent_of(fact)).collect_vec();
        let unsettled = self.among(definitions.clone(), 1, |inner| {
            inner.memory.interpret(&demand.constants, point);
            let mut is_evident = |other: &Sequent| {
                other.free(&inner.builder.store).is_empty()
                    && inner.holds_at(other, &Point::new()) == Some(true)
            };
            others.iter().filter(|other| !is_evident(other)).collect_vec()
        });
        let mut counterexample = Vec::new();
        for &(name, value) in point {
            let mut text = value.to_string();
            if let Some(&(symbol, _)) = demand.constants.iter().find(|&&(_, own)| own == name) {
                let numeral = self.builder.store.number(&value.into());
                definitions.push(self.assume_value(symbol, &[], numeral, value > 0));
                if self.builder.store.is_predicate(symbol) {
                    text = (value > 0).to_string();
                }
            }
            counterexample.push((self.builder.store.text(name).to_owned(), text));
        }
        for other in unsettled {
            if !self.among(definitions.clone(), SHARE_FOR_A_PROOF, |inner| inner.proves(other)) {
                return Test::Doubted;
            }
        }
        Test::Refuted(counterexample)
    }
}
