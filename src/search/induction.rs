//! Growing a cyclic proof: split what blocks a call, and close each leaf from instances of the root.

use itertools::Itertools;

use super::buds::BudFinder;
use super::goal::{Goal, Root, Split};
use super::plan::{Closing, Plan, Proof, Question};
use super::searcher::{Effort, Searcher};
use super::simplifier::Reading;
use super::terms::{Call, variables_in_order};
use crate::logic::{Bindings, Formula, Sequent, Substitution};
use crate::size_change::Link;
use crate::support::deep;

const DEEPEST: usize = 12;
const MOST_BUDS: usize = 8;
const MOST_SCHEMES: usize = 6;
const MOST_FURTHER_SPLITS: usize = 2;

/// A first split, and the call that it is for.
type Scheme = (Split, Option<Call>);

impl Searcher<'_> {
    pub(super) fn by_induction(&mut self, sequent: &Sequent, effort: Effort) -> Option<Proof> {
        let reading = self.read(sequent);
        let store = &mut self.builder.store;
        let mut calls = reading.met.iter().cloned().collect_vec();
        calls.retain(|call| !call.is_loose(store));
        let mut measures = Vec::new();
        for call in &calls {
            let own =
                call.symbol().and_then(|symbol| store.by_cases(symbol)).map(|cases| cases.measures.clone());
            measures.extend(own.iter().flat_map(|own| store.measures_at(own, &call.arguments)));
        }
        let mut root = Root::new(store, sequent, &measures, calls);
        let goal = root.goal();
        let schemes = self.schemes(&goal, &reading);
        let plan = schemes
            .into_iter()
            .take(MOST_SCHEMES)
            .find_map(|scheme| self.split(&mut root, &goal, scheme, effort))?;
        if !plan.has_buds() {
            measures.clear();
        }
        Some(Proof { plan, measures })
    }

    /// Inductive hypotheses first; then what blocks the most calls; then any other variable.
    fn schemes(&mut self, goal: &Goal, reading: &Reading) -> Vec<Scheme> {
        let mut schemes = goal.inversions().into_iter().map(|split| (split, None)).collect_vec();
        let counts = reading.blocked.values().flatten().counts();
        let blocked =
            reading.blocked.iter().flat_map(|(call, splits)| splits.iter().map(move |&split| (split, call)));
        let ranked = blocked
            .sorted_by_key(|(split, _)| std::cmp::Reverse(counts[split]))
            .unique_by(|&(split, call)| (split, call.head));
        schemes.extend(ranked.map(|(split, call)| (split, Some(call.clone()))));
        for name in variables_in_order(&self.builder.store, &goal.sequent) {
            let split = Split::Variable(name);
            if !counts.contains_key(&split) {
                schemes.push((split, None));
            }
        }
        schemes
    }

    fn split(
        &mut self,
        root: &mut Root,
        goal: &Goal,
        (split, focus): Scheme,
        effort: Effort,
    ) -> Option<Plan> {
        if self.is_spent() || goal.path.len() >= DEEPEST {
            return None;
        }
        if let Split::Condition(condition) = split
            && !self.can_decide(&goal.sequent, condition)
        {
            return None;
        }
        let premises = self.premises(&Goal { focus, ..goal.clone() }, split)?;
        let before = root.links.len();
        let plans: Option<Vec<Plan>> =
            premises.goals.iter().map(|premise| deep(|| self.grow(root, premise, effort))).collect();
        let Some(plans) = plans else {
            root.links.truncate(before);
            return None;
        };
        Some(self.joined(split, &premises.patterns, plans))
    }

    /// Whether `arith` shows that a condition holds or fails.
    pub(super) fn can_decide(&mut self, sequent: &Sequent, condition: Formula) -> bool {
        let negation = self.builder.store.not(condition);
        let decision = self.builder.store.or(condition, negation);
        self.close(&Question::new(&Sequent::new(sequent.left().iter().copied(), [decision]), Vec::new()))
            .is_some()
    }

    fn grow(&mut self, root: &mut Root, goal: &Goal, effort: Effort) -> Option<Plan> {
        let reading = self.read(&goal.sequent);
        let (question, links) = self.question(root, goal, &reading);
        if let Some(closing) = self.close_with_theorems(&question, &reading, effort)
            && self.accept(root, &closing, &links)
        {
            return Some(Plan::Close(closing));
        }
        let pending = goal.focus.as_ref().and_then(|focus| self.simplifier(&goal.sequent).splits_for(focus));
        if let Some(&split) = pending.iter().flatten().next()
            && let Some(plan) = self.split(root, goal, (split, goal.focus.clone()), effort)
        {
            return Some(plan);
        }
        if effort.lemmas > 0
            && let Some(closing) = self.close_with_guesses(&question, &reading, effort)
            && self.accept(root, &closing, &links)
        {
            return Some(Plan::Close(closing));
        }
        if effort.lemmas > 0
            && root.calls.is_empty()
            && let Some(closing) = self.close_by_descent(root, goal, &question)
        {
            return Some(Plan::Close(closing));
        }
        self.note_stuck(&root.sequent, &goal.sequent, effort);
        let effort = Effort { splits: effort.splits.checked_sub(1)?, ..effort };
        let schemes = self.schemes(goal, &reading).into_iter().unique_by(|(split, _)| *split);
        schemes.take(MOST_FURTHER_SPLITS).find_map(|scheme| self.split(root, goal, scheme, effort))
    }

    /// With the link of each bud.
    fn question(
        &mut self,
        root: &Root,
        goal: &Goal,
        reading: &Reading,
    ) -> (Question, Vec<(Substitution, Link)>) {
        let simplifier = &mut self.simplifier(&goal.sequent);
        let instances = BudFinder { simplifier, root, goal, met: &reading.met }.instances();
        let mut question = Question::new(&goal.sequent, Vec::new());
        let mut links = Vec::new();
        let mut reading = reading.clone();
        for bindings in instances {
            if links.len() < MOST_BUDS
                && let Some(link) = self.link(root, goal, &bindings)
            {
                let (substitution, instance) = self.bud(root, &bindings);
                reading.facts.extend(self.read(&instance).facts);
                links.push((substitution, link));
                question.buds.push((substitution, instance));
            }
        }
        question.facts = self.facts_for(&reading);
        (question, links)
    }

    pub(super) fn bud(&mut self, root: &Root, bindings: &Bindings) -> (Substitution, Sequent) {
        let store = &mut self.builder.store;
        (store.substitution(bindings), store.substitute_sequent(&root.sequent, bindings))
    }

    /// Each bud keeps the trace condition by itself, but together they may not.
    fn accept(&mut self, root: &mut Root, closing: &Closing, links: &[(Substitution, Link)]) -> bool {
        let used = links
            .iter()
            .filter(|(bud, _)| closing.buds.contains(bud))
            .map(|(_, link)| link.clone())
            .collect_vec();
        let is_sound = used.len() < 2 || self.ends(root, &used);
        if is_sound {
            root.links.extend(used);
        }
        is_sound
    }

    /// Infinite descent: a counterexample gives a smaller one.
    fn close_by_descent(&mut self, root: &mut Root, goal: &Goal, question: &Question) -> Option<Closing> {
        if goal.sequent.left().is_empty() {
            return None;
        }
        let simplifier = &mut self.simplifier(&goal.sequent);
        for bindings in (BudFinder { simplifier, root, goal, met: &Default::default() }).guesses() {
            let Some(link) = self.link(root, goal, &bindings) else { continue };
            let buds = vec![self.bud(root, &bindings)];
            if let Some(closing) = self.close(&Question { buds, ..question.clone() }) {
                root.links.push(link);
                return Some(closing);
            }
        }
        None
    }
}
