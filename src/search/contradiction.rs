//! A goal follows from assumptions that contradict each other, whatever it speaks of.
//!
//! Each assumption in turn is denied, and the denial is searched for as a goal under the others. So it does not matter
//! which assertion of an SMT-LIB script is called its goal.

use std::cmp::Reverse;

use itertools::Itertools;

use super::plan::{Citation, Plan, Proof, Question};
use super::script::Found;
use super::searcher::{Effort, Searcher};
use super::terms::{Call, fresh_names, is_symbol};
use super::testing::{POINTS, points};
use crate::kernel::FactId;
use crate::logic::{Bindings, Formula, FormulaKind, Logic, Name, Sequent, Store, Substitution, Term};
use crate::prover::{Point, completed};
use crate::support::deep;

const MOST_DENIED: usize = 32;
const MOST_INSTANCES: usize = 4;
const MOST_MEASURES: usize = 4;

/// A formula that contradicts this one, with the negation moved past `~`, `exists` and `/\`.
fn denial(store: &mut Store, formula: Formula, taken: &[Name]) -> Formula {
    deep(|| match store.formula(formula) {
        FormulaKind::Implies(denied, Formula::FALSE) => denied,
        FormulaKind::Exists(_) if store.as_divisibility(formula).is_none() => {
            let hint = store.binder_hint(formula).to_owned();
            let name = store
                .primed(&hint, |store, name| taken.contains(&name) || is_symbol(store, store.text(name)));
            let variable = store.var(name);
            let body = store.open(formula, variable);
            let denied = denial(store, body, &[taken, &[name]].concat());
            store.forall(name, denied)
        }
        FormulaKind::And(left, right) if store.as_equivalence(formula).is_none() => {
            let denied = denial(store, right, taken);
            store.implies(left, denied)
        }
        FormulaKind::False
        | FormulaKind::Equal(..)
        | FormulaKind::Atom(..)
        | FormulaKind::And(..)
        | FormulaKind::Or(..)
        | FormulaKind::Implies(..)
        | FormulaKind::Forall(_)
        | FormulaKind::Exists(_) => store.not(formula),
    })
}

impl Searcher<'_> {
    pub(super) fn by_contradiction(&mut self) -> Option<Found> {
        let all = self.assumptions.clone();
        self.patience = Effort::FOR_A_CLOSED_FORM.patience;
        let direct =
            self.close(&Question::new(self.task.goal, all.iter().copied().map(Citation::from).collect()));
        let proof = direct.map(|closing| Plan::Close(closing).into());
        self.patience = Effort::ROUNDS[0].patience;
        if let Some(proof) = proof.or_else(|| self.within_share(4, |searcher| searcher.by_endless_descent()))
        {
            return Some(self.found(&proof));
        }
        let suspects = all.iter().copied().sorted_by_key(|&fact| Reverse((self.suspicion(fact), fact)));
        let suspects = suspects.take(MOST_DENIED).collect_vec();
        for (index, &suspect) in suspects.iter().enumerate() {
            let others = all.iter().copied().filter(|&fact| fact != suspect).collect();
            let mut cited = self.cited.clone();
            cited.retain(|own| own.fact != suspect);
            let share = if index + 1 == suspects.len() { 1 } else { 2 };
            let found = self.among(others, share, |inner| {
                inner.cited.clone_from(&cited);
                inner.by_denying(suspect).map(|proof| inner.found(&proof))
            });
            if found.is_some() || self.is_spent() {
                return found;
            }
        }
        let proof = self.all_at_once()?;
        Some(self.found(&proof))
    }

    /// With the assumptions as hypotheses, whose symbols then get closed forms too. One with variables stands at the
    /// smallest numbers, unless it defines something.
    fn all_at_once(&mut self) -> Option<Proof> {
        let mut facts = Vec::new();
        let mut hypotheses = Vec::new();
        for fact in self.assumptions.clone() {
            let variables = self.builder.fact(fact).statement.variables().to_vec();
            if variables.is_empty() || self.theory.other_assumptions.contains(&fact) {
                for point in points(&variables, POINTS).iter().take(MOST_INSTANCES) {
                    let (citation, formula) = self.instance_at(fact, point);
                    facts.push(citation);
                    hypotheses.push(formula);
                }
            }
        }
        if facts.is_empty() {
            return None;
        }
        let claim = self.task.goal.with_hypotheses(hypotheses);
        self.turn_to(&claim);
        let proof = self.establish(&claim)?;
        facts.push(self.proved("given", &claim, proof).into());
        self.patience = Effort::FOR_A_CLOSED_FORM.patience;
        Some(Plan::Close(self.close(&Question::new(self.task.goal, facts))?).into())
    }

    fn instance_at(&mut self, fact: FactId, point: &Point) -> (Citation, Formula) {
        let general = self.formula_of(fact);
        let store = &mut self.builder.store;
        let pairs: Bindings = point.iter().map(|(name, value)| (*name, store.number(value))).collect();
        (Citation { fact, substitution: store.substitution(&pairs) }, store.substitute(general, &pairs))
    }

    /// What looks like a negated goal comes first, and what looks like a definition last.
    fn suspicion(&self, fact: FactId) -> (bool, bool) {
        let is_closed = self.builder.fact(fact).statement.variables().is_empty();
        (self.theory.other_assumptions.contains(&fact), is_closed)
    }

    /// The searcher has the other assumptions. One with variables is denied where it seems to fail.
    fn by_denying(&mut self, suspect: FactId) -> Option<Proof> {
        let sequent = self.sequent_of(suspect);
        let variables = sequent.free(&self.builder.store);
        let point = match self.counterexample(&sequent) {
            Some(point) => point,
            None if variables.is_empty() || !self.is_borne_out(&sequent) => {
                completed(&Point::new(), &variables)
            }
            None => return None,
        };
        let (instance, assumed) = self.instance_at(suspect, &point);
        let goal = self.task.goal;
        let store = &mut self.builder.store;
        let taken = goal.free(store);
        let denied = Sequent::new([], [denial(store, assumed, &taken)]);
        let reading = self.read(&denied);
        let facts = [vec![instance], self.facts_for(&reading)].concat();
        if let Some(closing) = self.close(&Question::new(goal, facts)) {
            return Some(Plan::Close(closing).into());
        }
        let mut hypotheses = goal.left().to_vec();
        if self.task.logic == Logic::Classical {
            let conclusions = goal.right().iter().filter(|&&conclusion| conclusion != Formula::FALSE);
            hypotheses.extend(conclusions.map(|&conclusion| self.builder.store.not(conclusion)));
        }
        let claims = [denied.clone(), denied.with_hypotheses(hypotheses)].into_iter().dedup().collect_vec();
        claims.iter().find_map(|claim| self.against(instance, claim))
    }

    /// Proves a claim, and then the goal from that and the instance that it contradicts.
    fn against(&mut self, instance: Citation, claim: &Sequent) -> Option<Proof> {
        let opened = self.opened(claim).map_or_else(|| claim.clone(), |(_, opened)| opened);
        self.support(&opened)?;
        self.turn_to(claim);
        let proof =
            self.within_share(if claim.left().is_empty() { 2 } else { 1 }, |own| own.establish(claim))?;
        let lemma = self.proved("denial", claim, proof);
        self.patience = Effort::FOR_A_CLOSED_FORM.patience;
        Some(Plan::Close(self.close(&Question::new(self.task.goal, vec![lemma.into(), instance]))?).into())
    }

    /// An assumption may lead from any values to others at which some call or variable is smaller.
    fn by_endless_descent(&mut self) -> Option<Proof> {
        let all = self.assumptions.iter().copied().map(Citation::from).collect_vec();
        for fact in self
            .theory
            .other_assumptions
            .iter()
            .copied()
            .chain(self.assumptions.clone())
            .unique()
            .collect_vec()
        {
            let stated = self.sequent_of(fact);
            let sequent = self.opened(&stated).map_or(stated, |(_, opened)| opened);
            for measure in self.measures_in(&sequent) {
                if let Some(lemma) = self.never(&sequent, measure, &all)
                    && let Some(closing) =
                        self.close(&Question::new(self.task.goal, [&[lemma.into()], &all[..]].concat()))
                {
                    return Some(Plan::Close(closing).into());
                }
            }
        }
        None
    }

    fn measures_in(&mut self, sequent: &Sequent) -> Vec<Term> {
        let store = &mut self.builder.store;
        let mut calls = Call::all_in(store, &sequent.formulas().collect_vec());
        calls.retain(|call| {
            let is_open =
                call.symbol().is_some_and(|own| store.is_uninterpreted(own) && !store.is_predicate(own));
            is_open && !call.is_loose(store) && !call.variables(store).is_empty()
        });
        let mut measures = calls.iter().map(|call| call.term(store)).collect_vec();
        if !sequent.left().is_empty() {
            measures.extend(store.vars(&sequent.free(store)));
        }
        measures.sort_by_key(|&measure| store.term_summary(measure).size);
        measures.truncate(MOST_MEASURES);
        measures
    }

    /// A lemma that the hypotheses of a sequent never hold, by induction on a bound of the measure.
    fn never(&mut self, sequent: &Sequent, measure: Term, facts: &[Citation]) -> Option<FactId> {
        let store = &mut self.builder.store;
        let name = fresh_names(store, 1, &sequent.free(store))[0];
        let bound = store.var(name);
        let is_below = store.less(measure, bound);
        let absurd = self.builder.as_formula(&[&[is_below], sequent.left()].concat(), &[Formula::FALSE]);
        let store = &mut self.builder.store;
        let variables = store.free(absurd).iter().copied().filter(|&own| own != name).collect_vec();
        let root = Sequent::new([], [store.forall_each(&variables, absurd)]);
        let mut branches = Vec::new();
        for (index, pair) in store.case_values(name).into_iter().enumerate() {
            let premise = self.builder.store.substitute_sequent(&root, &[pair]);
            let (names, goal) = self.opened(&premise)?;
            let buds = Vec::from_iter((index > 0).then(|| (Substitution::IDENTITY, root.clone())));
            let closing = self.close(&Question { goal, buds, facts: facts.to_vec() })?;
            branches.push(Plan::Fix(names, Box::new(Plan::Close(closing))));
        }
        let bounded = self.proved("descent", &root, Plan::Case(name, branches).into());
        // With its variables free, it can be cited at a term that the goal does not show.
        let below =
            Sequent::new([is_below].into_iter().chain(sequent.left().iter().copied()), [Formula::FALSE]);
        let closing = self.close(&Question::new(&below, vec![bounded.into()]))?;
        let bounded = self.proved("unbounded", &below, Plan::Close(closing).into());
        let store = &mut self.builder.store;
        let above = store.succ(measure);
        let instance = Citation { fact: bounded, substitution: store.substitution(&[(name, above)]) };
        let claim = Sequent::new(sequent.left().iter().copied(), [Formula::FALSE]);
        let closing = self.close(&Question::new(&claim, vec![instance]))?;
        Some(self.proved("absurd", &claim, Plan::Close(closing).into()))
    }
}
