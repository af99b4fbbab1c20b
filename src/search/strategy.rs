//! The order of the attempts on a goal: the direct, the cheap and the likely first.

use super::plan::{Citation, Closing, Plan, Proof, Question};
use super::refutation::Test;
use super::searcher::{Effort, Failure, Means, Searcher, Standing};
use super::terms::{is_constant, is_symbol};
use crate::elaborate::premises::fixed;
use crate::kernel::FactId;
use crate::logic::{Formula, FormulaKind, Name, Sequent, Store, Term};
use crate::prover::{Answer, Strength, counterexample};

/// Such a goal can follow only from a contradiction, which is looked for next.
const SHARE_OF_A_DOUBTED_GOAL: usize = 10;

fn constants(store: &Store, sequent: &Sequent) -> Vec<Term> {
    let mut terms = store.terms_in(sequent.formulas());
    terms.retain(|&term| store.function_of(term).is_some_and(|function| is_constant(store, function)));
    terms
}

impl Searcher<'_> {
    /// Brings the goal to a sequent whose variables are free, and then tests and proves that.
    pub(super) fn settle(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.settle(&opened)?;
            return Ok(self.by_fixing(names, &opened, proof));
        }
        let proof = match self.test(goal) {
            Test::Refuted(counterexample) => return Err(Failure::Refuted(counterexample)),
            Test::Doubted => self.within_share(SHARE_OF_A_DOUBTED_GOAL, |searcher| searcher.establish(goal)),
            Test::Passed => self.establish(goal),
        };
        // Whatever is found after a part of the search has been cut short would depend on the machine.
        match proof {
            _ if self.is_out_of_time() => Err(self.given_up(goal, true)),
            Some(proof) => Ok(proof),
            None => self.last_resort(goal),
        }
    }

    /// By all means, closed forms among them.
    pub(super) fn establish(&mut self, goal: &Sequent) -> Option<Proof> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.establish(&opened)?;
            return Some(self.by_fixing(names, &opened, proof));
        }
        self.start_on(goal);
        let mut proof = self.directly(goal, Effort::ROUNDS[0]);
        for (means, effort) in [(Means::Operators, Effort::ROUNDS[1]), (Means::OtherFunctions, Effort::ALL)] {
            if proof.is_none() {
                self.find_closed_forms(goal, means);
                proof = self.prove(goal, effort);
            }
        }
        proof
    }

    /// `arith` with all its means, which also finds counterexamples that are not small.
    fn last_resort(&mut self, goal: &Sequent) -> Result<Proof, Failure> {
        let has_spent_its_budget = self.is_spent();
        let answer = self.ask_arith(goal, self.task.budgets.prove / 10);
        if let Some(plan) = self.by_arith_alone(goal, &answer) {
            return Ok(plan.into());
        }
        // It fails there whatever the uninterpreted symbols are.
        if let Answer::Refuted(point, _) = answer {
            self.allow_more_work(self.task.budgets.prove / 10);
            if self.have_a_model(self.assumptions.clone()) {
                return Err(Failure::Refuted(counterexample(&self.builder.store, &point)));
            }
        }
        self.allow_more_work(self.task.budgets.prove / 10);
        if let Test::Refuted(counterexample) = self.test_denial(goal) {
            return Err(Failure::Refuted(counterexample));
        }
        Err(self.given_up(goal, has_spent_its_budget))
    }

    fn given_up(&mut self, goal: &Sequent, has_spent_its_budget: bool) -> Failure {
        let leaves = self.stuck.iter().filter(|(root, _)| root == goal).map(|(_, leaf)| leaf.clone());
        let failed =
            self.lemmas.iter().filter(|(_, lemma)| matches!(lemma.standing, Standing::Open(Some(_))));
        let candidates = leaves.chain(failed.map(|(&fact, _)| self.sequent_of(fact))).collect();
        self.stuck(goal, candidates, has_spent_its_budget, |searcher, own| {
            searcher.counterexample(own).is_none() && searcher.prove(own, Effort::ROUNDS[1]).is_none()
        })
    }

    /// If `arith` has answered with a proof, and `check` finds one again.
    pub(super) fn by_arith_alone(&mut self, goal: &Sequent, answer: &Answer) -> Option<Plan> {
        let Answer::Proved(_) = answer else { return None };
        self.replayed(&Question::new(goal, Vec::new()), Strength::Arith)?;
        Some(Plan::Close(Closing { strength: Strength::Arith, buds: Vec::new(), facts: Vec::new() }))
    }

    /// In rounds of growing effort, up to this one.
    pub(super) fn prove(&mut self, goal: &Sequent, most: Effort) -> Option<Proof> {
        if let Some((names, opened)) = self.opened(goal) {
            let proof = self.prove(&opened, most)?;
            return Some(self.by_fixing(names, &opened, proof));
        }
        for effort in Effort::ROUNDS.into_iter().filter(|&effort| most.covers(effort)) {
            self.patience = effort.patience;
            let proof = self
                .directly(goal, effort)
                .or_else(|| self.by_reduction(goal, effort))
                .or_else(|| self.by_induction(goal, effort));
            if proof.is_some() || self.is_spent() {
                return proof;
            }
        }
        None
    }

    pub(super) fn directly(&mut self, goal: &Sequent, effort: Effort) -> Option<Proof> {
        let reading = self.read(goal);
        let question = Question::new(goal, self.facts_for(&reading));
        let closing =
            self.close_with_theorems(&question, &reading, effort).or_else(|| self.as_instance(&question))?;
        Some(Plan::Close(closing).into())
    }

    /// By an earlier theorem whose conclusion matches.
    fn as_instance(&mut self, question: &Question) -> Option<Closing> {
        let &[conclusion] = question.goal.right() else { return None };
        for fact in self.theorems.clone().into_iter().rev() {
            let &[general] = self.builder.fact(fact).statement.conclusions() else { continue };
            let mut bindings = Default::default();
            if self.builder.store.match_formula(general, conclusion, &mut bindings) {
                let citation = Citation { fact, substitution: self.builder.store.substitution(&bindings) };
                if let Some(closing) = self.close(&question.with([citation])) {
                    return Some(closing);
                }
            }
        }
        None
    }

    /// From lemmas that are plainer than the goal.
    fn by_reduction(&mut self, goal: &Sequent, effort: Effort) -> Option<Proof> {
        let reading = self.read(goal);
        let question = Question::new(goal, self.facts_for(&reading));
        let (constants, sequent) = self.with_free_constants(goal);
        let rewritten = self.in_closed_forms(&sequent);
        // These two lose nothing, so they get the whole effort.
        if (rewritten != sequent || !constants.is_empty())
            && let Some(lemma) = self.abstracted(&rewritten, &constants)
        {
            let assumptions = if constants.is_empty() { Vec::new() } else { self.assumptions.clone() };
            let facts = assumptions.into_iter().chain(self.read(&sequent).facts).map(Citation::from);
            if let Some(closing) = self.close_assuming(&question.with(facts), vec![lemma], effort) {
                return Some(Plan::Close(closing).into());
            }
        }
        let mut conditions = self.sufficient_conditions(goal).into_iter();
        if let Some(closing) =
            conditions.find_map(|lemma| self.close_assuming(&question, vec![lemma], effort.for_lemmas()))
        {
            return Some(Plan::Close(closing).into());
        }
        if effort.lemmas == 0 {
            return None;
        }
        let mut choices = Vec::from_iter(self.conjuncts(goal));
        let singles = [self.invariants(goal), self.generalisations(goal)];
        choices.extend(singles.into_iter().flatten().map(|lemma| vec![lemma]));
        let closing = choices
            .into_iter()
            .find_map(|lemmas| self.close_assuming(&question, lemmas, effort.for_lemmas()));
        Some(Plan::Close(closing.or_else(|| self.close_by_laws(&question, &reading, effort))?).into())
    }

    /// From a proof of what [`Self::opened`] gives. One that cites its root is a lemma.
    pub(super) fn by_fixing(&mut self, names: Vec<Name>, opened: &Sequent, proof: Proof) -> Proof {
        let plan =
            if proof.plan.has_buds() { Plan::Cite(self.proved("lemma", opened, proof)) } else { proof.plan };
        Plan::Fix(names, Box::new(plan)).into()
    }

    /// States a lemma that has this proof.
    pub(super) fn proved(&mut self, suffix: &str, claim: &Sequent, proof: Proof) -> FactId {
        let lemma = self.state(&format!("{}_{suffix}", self.task.name), claim);
        self.set_standing(lemma, Standing::Proved(proof));
        lemma
    }

    /// What `fix` makes of a goal.
    pub(super) fn opened(&mut self, goal: &Sequent) -> Option<(Vec<Name>, Sequent)> {
        let store = &mut self.builder.store;
        let &[mut conclusion] = goal.right() else { return None };
        let mut names = Vec::new();
        let mut hypotheses = goal.left().to_vec();
        loop {
            match store.formula(conclusion) {
                FormulaKind::Implies(_, Formula::FALSE) if names.is_empty() && hypotheses == goal.left() => {
                    return None;
                }
                FormulaKind::Implies(premise, rest) => {
                    hypotheses.push(premise);
                    conclusion = rest;
                }
                FormulaKind::Forall(_) => {
                    let hint = store.binder_hint(conclusion).to_owned();
                    let name = store.primed(&hint, |store, name| {
                        names.iter().any(|&other| store.have_one_text(other, name))
                            || goal.variable_like(store, name).is_some()
                            || is_symbol(store, store.text(name))
                    });
                    let name = store.with_sort(name, store.bound_sort(conclusion));
                    let variable = store.var(name);
                    conclusion = store.open(conclusion, variable);
                    names.push(name);
                }
                FormulaKind::False
                | FormulaKind::Equal(..)
                | FormulaKind::Atom(..)
                | FormulaKind::And(..)
                | FormulaKind::Or(..)
                | FormulaKind::Exists(_) => break,
            }
        }
        (conclusion != goal.right()[0] && fixed(store, goal, &names).is_ok())
            .then(|| (names, Sequent::new(hypotheses, [conclusion])))
    }

    /// The constants of a goal that may be anything, and the goal with the assumptions on them.
    fn with_free_constants(&mut self, goal: &Sequent) -> (Vec<Term>, Sequent) {
        if constants(&self.builder.store, goal).is_empty() {
            return (Vec::new(), goal.clone());
        }
        let mut sequent = goal.clone();
        for &fact in &self.assumptions {
            let statement = self.builder.fact(fact).statement.clone();
            let store = &self.builder.store;
            let symbols = store.with_dependencies(store.symbols_in(statement.sequent().formulas(), []));
            if statement.variables().is_empty()
                && symbols.into_iter().any(|symbol| is_constant(store, symbol))
            {
                let assumed = self.builder.as_formula(statement.hypotheses(), statement.conclusions());
                sequent = sequent.with_hypotheses([assumed]);
            }
        }
        (constants(&self.builder.store, &sequent), sequent)
    }
}
