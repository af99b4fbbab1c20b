//! The searches for one goal, in their order. Each has a budget of its own, so that none is weaker for another.

use super::arith::{Effort, Ending, IdealUse, Solver, Stop, closed_forms};
use super::attempt::Attempt;
use super::auto::{ClosedTerms, Mode, search};
use crate::derive::Proof;
use crate::limits::Budget;

const SHARE_OF_IDEALS: usize = 8;

impl Attempt<'_> {
    /// Proves the goal of the start, as all the methods here do.
    pub(super) fn arith(&mut self, stops_if_false: bool) -> Option<Proof> {
        if !self.start.at_terms.is_empty()
            && self.builder.store.has_sorts()
            && let Some(proof) = self.as_cited()
        {
            return Some(proof);
        }
        if self.start.has_divisibility(self.builder)
            && let Some(proof) = self.briefly_by_ideals()
        {
            return Some(proof);
        }
        if !closed_forms(self.builder, &self.start.cited).is_empty()
            && let Ok(Some(proof)) = self.within_share(4, Self::solve_by_closed_forms)
        {
            return Some(proof);
        }
        match self.solve(Effort::Full, stops_if_false) {
            Ok(Some(proof)) => return Some(proof),
            Ok(None) => {}
            Err(Stop::Exhausted(exhausted)) => self.calculator.obstacles.exhausted = Some(exhausted),
            Err(Stop::Refuted(point)) => {
                self.model = Some(*point);
                return None;
            }
        }
        // The tableau of `arith` knows less of quantifiers and implications than that of `auto`.
        self.auto().or_else(|| {
            self.goal_left = None;
            self.search(Mode::Arithmetic, ClosedTerms::Unfolded).0
        })
    }

    /// Further instances of a recursive equation would only swamp those that are given.
    fn as_cited(&mut self) -> Option<Proof> {
        self.instantiates = false;
        let solved = self.within_share(2, Self::solve_by_closed_forms);
        self.instantiates = true;
        solved.ok()?
    }

    /// Each search of the attempt gets this part of the budget.
    fn within_share<T>(&mut self, denominator: usize, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let whole = self.budget.clone();
        self.budget = whole.fraction(denominator);
        let result = attempt(self);
        self.budget = whole;
        result
    }

    pub(super) fn comparison(&mut self) -> Option<Proof> {
        if !self.start.cited.is_empty()
            && self.builder.store.has_sorts()
            && let Some(proof) = self.as_cited()
        {
            return Some(proof);
        }
        let solved = self.solve(Effort::Full, true);
        self.noting_exhaustion(solved)
    }

    pub(super) fn by_closed_forms(&mut self) -> Option<Proof> {
        let solved = self.solve_by_closed_forms();
        self.noting_exhaustion(solved)
    }

    /// Unfolding a definition would only swamp a proof that has its closed form.
    fn solve_by_closed_forms(&mut self) -> Result<Option<Proof>, Stop> {
        self.closed_forms = closed_forms(self.builder, &self.start.cited);
        let solved = self.solve(Effort::Full, true);
        self.closed_forms.clear();
        solved
    }

    pub(super) fn by_ideals(&mut self, ideal_use: IdealUse) -> Option<Proof> {
        let solved = self.solve_by_ideals(ideal_use);
        self.noting_exhaustion(solved)
    }

    fn briefly_by_ideals(&mut self) -> Option<Proof> {
        [IdealUse::Alone, IdealUse::BeforeProducts].into_iter().find_map(|ideal_use| {
            self.within_share(SHARE_OF_IDEALS, |attempt| attempt.solve_by_ideals(ideal_use)).ok()?
        })
    }

    fn solve_by_ideals(&mut self, ideal_use: IdealUse) -> Result<Option<Proof>, Stop> {
        self.ideal_use = ideal_use;
        let solved = self.solve_by_closed_forms();
        self.ideal_use = IdealUse::None;
        solved
    }

    fn noting_exhaustion(&mut self, solved: Result<Option<Proof>, Stop>) -> Option<Proof> {
        solved.unwrap_or_else(|stop| {
            if let Stop::Exhausted(exhausted) = stop {
                self.calculator.obstacles.exhausted = Some(exhausted);
            }
            None
        })
    }

    pub(super) fn linear(&mut self) -> Option<Proof> {
        self.solve(Effort::Linear, false).ok()?
    }

    pub(super) fn auto(&mut self) -> Option<Proof> {
        match self.search(Mode::Plain, ClosedTerms::Computed) {
            // Unfolding gives more than the value: `P(100 * 2)` then meets the pattern `P(x + 100)`.
            (None, true) => self.search(Mode::Plain, ClosedTerms::Unfolded).0,
            (proof, _) => proof,
        }
    }

    fn solve(&mut self, effort: Effort, stops_if_false: bool) -> Result<Option<Proof>, Stop> {
        // Instances that are only guessed would swamp a proof that needs none.
        if effort == Effort::Full && self.start.has_universal(self.builder) {
            match self.solve_within(self.budget.fraction(4), effort, stops_if_false, false) {
                Ok(None) | Err(Stop::Exhausted(_)) => {}
                settled @ (Ok(Some(_)) | Err(Stop::Refuted(_))) => return settled,
            }
        }
        self.solve_within(self.budget.clone(), effort, stops_if_false, true)
    }

    fn solve_within(
        &mut self,
        mut budget: Budget,
        effort: Effort,
        stops_if_false: bool,
        speculates: bool,
    ) -> Result<Option<Proof>, Stop> {
        let known = self.start.known(self.builder);
        let goal = self.start.goal(self.builder);
        let refutable = if stops_if_false { self.start.refutable(self.builder) } else { None };
        let before = budget.left();
        let mut cited = if self.instantiates { self.start.cited.clone() } else { Vec::new() };
        // Each further instance would bring witnesses into every ideal.
        if self.ideal_use != IdealUse::None {
            cited.retain(|fact| !self.start.at_terms.contains(fact));
        }
        let mut solver = Solver::new(self.builder, self.ring, &mut self.calculator, &mut budget, effort)
            .in_theorem(self.logic, &cited, &self.closed_forms);
        solver.refutable = refutable;
        solver.speculates = speculates;
        solver.is_eager = !self.instantiates;
        solver.rounds_first = self.rounds_first;
        solver.ideal_use = self.ideal_use;
        let solved = solver.solve(&known, goal);
        self.work += before - budget.left();
        match solved? {
            Ending::Proved(proof) => Ok(Some(proof)),
            Ending::Open(model) => {
                self.model = Some(model);
                Ok(None)
            }
        }
    }

    /// Also says whether the search has left some closed term as it was.
    fn search(&mut self, mode: Mode, closed_terms: ClosedTerms) -> (Option<Proof>, bool) {
        let found = search(self, mode, closed_terms);
        self.goal_left = self.goal_left.take().or(found.goal_left);
        let proof = found.proof.unwrap_or_else(|exhausted| {
            self.calculator.obstacles.exhausted = Some(exhausted);
            None
        });
        (proof, found.has_frozen)
    }
}
