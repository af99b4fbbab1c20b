//! When a goal is false: where it fails in a model of all the assumptions that it may use.
//!
//! Assumptions that share no uninterpreted symbol get their models apart. In one such component, the constants take
//! small values, and a function is given by the assumptions that define it, or else is a plain guess. Each other
//! assumption must then evaluate to true, or be proved.

use itertools::Itertools;

use super::interpretations::{Interpretation, value_text};
use super::searcher::Searcher;
use super::terms::replaced;
use crate::diagnostic::Counterexample;
use crate::kernel::{FactId, Role};
use crate::logic::{Formula, Name, Sequent, Symbol, Term};
use crate::prover::{Answer, Point, completed};
use crate::support::Set;

/// The part of the work that is left which may go into showing one assumption.
const SHARE_FOR_A_PROOF: usize = 40;
/// The part that may go into guessing functions under which all assumptions hold.
const SHARE_FOR_GUESSING: usize = 4;

pub(super) enum Test {
    Passed,
    /// It fails somewhere, but the assumptions may not allow that.
    Doubted,
    Refuted(Counterexample),
}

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
        self.test_under(self.open_symbols(goal), &[], goal)
    }

    /// Takes the denial of a goal without variables for one more assumption. So it may give a symbol a value, or be
    /// shown by a proof, as it would if an SMT-LIB script had it in another place.
    pub(super) fn test_denial(&mut self, goal: &Sequent) -> Test {
        if !goal.free(&self.builder.store).is_empty() {
            return Test::Passed;
        }
        let mut formulas = goal.left().to_vec();
        let conclusions = goal.right().iter().filter(|&&conclusion| conclusion != Formula::FALSE);
        formulas.extend(conclusions.map(|&conclusion| self.builder.store.not(conclusion)));
        let assume = |formula: Formula| self.declare("model", Role::Assumption, &Sequent::new([], [formula]));
        let denial = formulas.into_iter().map(assume).collect_vec();
        self.test_under(self.open_symbols(goal), &denial, &Sequent::default())
    }

    /// The counterexample is of the assumptions that are linked to these symbols, and of some more.
    fn test_under(&mut self, symbols: Vec<Symbol>, more: &[FactId], goal: &Sequent) -> Test {
        let (own, others) = self.component(symbols, &self.assumptions);
        match self.model(&[&own, more].concat(), goal) {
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

    fn model(&mut self, assumptions: &[FactId], goal: &Sequent) -> Test {
        let of_assumptions = assumptions.iter().flat_map(|&fact| self.open_symbols(&self.sequent_of(fact)));
        let symbols = of_assumptions.chain(self.open_symbols(goal)).sorted().dedup().collect_vec();
        let store = &mut self.builder.store;
        let (constants, functions): (Vec<Symbol>, Vec<Symbol>) =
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
        let test = self.model_by(&demand, candidates.clone());
        if matches!(test, Test::Refuted(_)) {
            return test;
        }
        let undetermined = functions.iter().copied().filter(|&own| !self.is_determined(own)).collect_vec();
        let mut choices = [undetermined, functions].into_iter().dedup().filter(|guessed| !guessed.is_empty());
        let found = self.within_share(SHARE_FOR_GUESSING, |searcher| {
            choices.find_map(|guessed| searcher.model_by_guessing(&demand, &guessed, candidates.clone()))
        });
        found.map_or(test, Test::Refuted)
    }

    /// Looks for a model in which some functions are plain, and the others are given by some facts. A guess that is
    /// not confirmed is no reason to doubt the goal.
    fn model_by_guessing(
        &mut self,
        demand: &Demand,
        guessed: &[Symbol],
        mut definitions: Vec<FactId>,
    ) -> Option<Counterexample> {
        definitions.retain(|&fact| {
            self.open_symbols(&self.sequent_of(fact)).iter().all(|own| !guessed.contains(own))
        });
        for interpretation in Interpretation::some_of(&self.builder.store, guessed) {
            if self.is_spent() {
                break;
            }
            let assumed = self.assume_interpretation(&interpretation);
            if let Test::Refuted(values) = self.model_by(demand, [&definitions[..], &assumed].concat()) {
                return Some([values, interpretation.values(&self.builder.store)].concat());
            }
        }
        None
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
        let Answer::Refuted(solution, _) = self.ask_arith(&general, self.patience) else { return None };
        Some(completed(&solution, &demand.constants.iter().map(|&(_, name)| name).collect_vec()))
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

    /// Values at which the goal fails, and no test speaks against the other assumptions. Of those it takes the first
    /// that leave fewest to a proof.
    fn failing_point(&mut self, demand: &Demand, others: &[FactId]) -> Option<Point> {
        let store = &self.builder.store;
        let others = others.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
        let closed = others.iter().filter(|other| other.free(store).is_empty()).collect_vec();
        let mut names = demand.goal.free(store);
        names.extend(demand.constants.iter().map(|&(_, name)| name));
        let formulas = others.iter().chain([demand.goal]).flat_map(Sequent::formulas).collect_vec();
        let points = [self.points_for_a_goal(&names, formulas), demand.hints.clone()].concat();
        let mut best: Option<(usize, Point)> = None;
        _ = self.first_failure(points, |searcher, point| {
            if !demand.constants.is_empty() {
                searcher.memory.interpret(&demand.constants, point);
            }
            if searcher.holds_at(demand.goal, point)? {
                return Some(true);
            }
            let unsettled = closed.iter().filter(|other| !searcher.is_evident(other)).count();
            let is_better = best.as_ref().is_none_or(|(least, _)| unsettled < *least);
            if !is_better || others.iter().any(|other| searcher.support(other).is_none()) {
                return Some(true);
            }
            best = Some((unsettled, point.clone()));
            // Only the constants can make another point any better.
            Some(unsettled > 0 && !demand.constants.is_empty())
        });
        best.map(|(_, point)| point)
    }

    fn is_evident(&mut self, sequent: &Sequent) -> bool {
        sequent.free(&self.builder.store).is_empty() && self.holds_at(sequent, &Point::new()) == Some(true)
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
        let (mut counterexample, is_arbitrary, unsettled) = self.among(definitions.clone(), 1, |inner| {
            inner.memory.interpret(&demand.constants, point);
            // Evaluating the goal leaves the calls that it needs in the memory.
            inner.holds_at(demand.goal, point);
            let is_arbitrary = !inner.arbitrary_values().is_empty();
            let unsettled = others.iter().filter(|other| !inner.is_evident(other)).collect_vec();
            (inner.arbitrary_values(), is_arbitrary, unsettled)
        });
        for &(name, ref value) in point {
            let mut text = value.to_string();
            if let Some(&(symbol, _)) = demand.constants.iter().find(|&&(_, own)| own == name) {
                let numeral = self.builder.store.number(value);
                definitions.push(self.assume_value(symbol, &[], numeral));
                text = value_text(&self.builder.store, symbol, value);
            }
            counterexample.push((self.builder.store.text(name).to_owned(), text));
        }
        for other in unsettled {
            if !self.among(definitions.clone(), SHARE_FOR_A_PROOF, |inner| inner.proves(other)) {
                // That it fails by values that are made up is no reason to doubt a goal.
                return if is_arbitrary { Test::Passed } else { Test::Doubted };
            }
        }
        Test::Refuted(counterexample)
    }
}
