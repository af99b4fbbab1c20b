//! Growing a cyclic proof: split what blocks a call, and close each leaf from instances of the root.

use itertools::Itertools;

use super::buds::BudFinder;
use super::goal::{Goal, Height, Root, Split};
use super::plan::{Closing, Plan, Proof, Question};
use super::searcher::{Effort, Searcher};
use super::simplifier::Reading;
use super::terms::{Call, variables_in_order};
use crate::elaborate::premises::{fresh_variables, of_inversion};
use crate::logic::{Bindings, Formula, Name, Sequent, Substitution, Term};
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
        let variables = variables_in_order(store, sequent);
        let mut calls = reading.met.iter().cloned().collect_vec();
        calls.retain(|call| !call.is_loose(store));
        let mut measures = Vec::new();
        for call in &calls {
            let own =
                call.symbol().and_then(|symbol| store.by_cases(symbol)).map(|cases| cases.measures.clone());
            measures.extend(own.iter().flat_map(|own| store.measures_at(own, &call.arguments)));
        }
        let positions = [store.vars(&variables), measures.clone()].concat();
        let atoms =
            sequent.left().iter().copied().filter(|&formula| store.is_inductive_atom(formula)).collect_vec();
        let heights = atoms
            .iter()
            .enumerate()
            .map(|(origin, &atom)| Height { atom, origin, is_lower: false })
            .collect();
        let goal = Goal {
            sequent: sequent.clone(),
            positions: positions.clone(),
            heights,
            focus: None,
            path: Vec::new(),
        };
        let mut root =
            Root { sequent: sequent.clone(), variables, positions, atoms, calls, links: Vec::new() };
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
        let inversions = goal
            .heights
            .iter()
            .rev()
            .filter(|own| own.is_lower)
            .chain(goal.heights.iter().filter(|own| !own.is_lower));
        let mut schemes = inversions
            .map(|own| (Split::Inversion(own.atom), None))
            .filter(|(split, _)| !goal.path.contains(split))
            .collect_vec();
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
        let goal = Goal { focus, path: [&goal.path[..], &[split]].concat(), ..goal.clone() };
        let premises = match split {
            Split::Variable(name) => {
                self.builder.store.case_values(name).map(|pair| self.substituted(&goal, &[pair])).to_vec()
            }
            Split::Condition(condition) => {
                let both = [condition, self.builder.store.not(condition)];
                let decision = self.builder.store.or(both[0], both[1]);
                self.close(&Question::new(
                    &Sequent::new(goal.sequent.left().iter().copied(), [decision]),
                    Vec::new(),
                ))?;
                both.map(|own| Goal { sequent: goal.sequent.with_hypotheses([own]), ..goal.clone() }).to_vec()
            }
            Split::Inversion(atom) => self.inverted(&goal, atom)?,
        };
        let before = root.links.len();
        let plans: Option<Vec<Plan>> =
            premises.iter().map(|premise| deep(|| self.grow(root, premise, effort))).collect();
        let Some(plans) = plans else {
            root.links.truncate(before);
            return None;
        };
        Some(match split {
            Split::Variable(name) => Plan::Case(name, plans),
            Split::Condition(condition) => {
                let negation = self.builder.store.not(condition);
                Plan::Cases(self.builder.store.or(condition, negation), plans)
            }
            Split::Inversion(atom) => Plan::Cases(atom, plans),
        })
    }

    fn substituted(&mut self, goal: &Goal, pairs: &[(Name, Term)]) -> Goal {
        let store = &mut self.builder.store;
        let on_path = |&split: &Split| match split {
            Split::Inversion(atom) => Split::Inversion(store.substitute(atom, pairs)),
            Split::Variable(_) | Split::Condition(_) => split,
        };
        Goal {
            path: goal.path.iter().map(on_path).collect(),
            sequent: store.substitute_sequent(&goal.sequent, pairs),
            positions: goal
                .positions
                .iter()
                .map(|&position| store.substitute_term(position, pairs))
                .collect(),
            heights: goal
                .heights
                .iter()
                .map(|&own| Height { atom: store.substitute(own.atom, pairs), ..own })
                .collect(),
            focus: goal.focus.as_ref().map(|call| call.substituted(store, pairs)),
        }
    }

    fn inverted(&mut self, goal: &Goal, atom: Formula) -> Option<Vec<Goal>> {
        let store = &mut self.builder.store;
        let symbols =
            store.symbols().filter_map(|symbol| store.find_name(store.symbol_name(symbol))).collect_vec();
        let variables = fresh_variables(store, &goal.sequent, atom, |name| symbols.contains(&name));
        let origin = goal.heights.iter().find(|own| own.atom == atom)?.origin;
        let predicate = store.predicate_of(atom)?;
        let premises = of_inversion(store, &goal.sequent, atom, variables).ok()?;
        let premise = |sequent: Sequent| {
            let is_of_group = |own: &Formula| {
                store.predicate_of(*own).is_some_and(|own| store.are_together(predicate, own))
            };
            let gained =
                sequent.left().iter().copied().filter(|&own| !goal.sequent.assumes(own)).filter(is_of_group);
            let heights = goal
                .heights
                .iter()
                .copied()
                .chain(gained.map(|atom| Height { atom, origin, is_lower: true }))
                .collect();
            Goal { sequent, heights, ..goal.clone() }
        };
        Some(premises.into_iter().map(premise).collect())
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

    fn bud(&mut self, root: &Root, bindings: &Bindings) -> (Substitution, Sequent) {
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
