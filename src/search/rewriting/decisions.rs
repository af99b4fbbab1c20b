//! That a predicate holds or fails. An intuitionistic proof needs that lemma to split on it, and it follows by the
//! recursion of the predicate.

use itertools::Itertools;

use super::calls::callee;
use super::draft::{Draft, Leaf};
use super::replay::Finish;
use crate::kernel::FactId;
use crate::logic::{Bindings, Body, Formula, Sequent, Symbol, Syntax, first_fitting};
use crate::search::goal::{Goal, Root, Split};
use crate::search::plan::{Citation, Question};
use crate::search::searcher::Searcher;
use crate::search::terms::{Call, Head, fresh_names_of};
use crate::search::theory::calls_of;
use crate::support::deep;

impl Searcher<'_> {
    /// A proved lemma, cited at an atom.
    pub(super) fn decision(&mut self, atom: Formula) -> Option<Citation> {
        let store = &self.builder.store;
        let call = Call::of_atom(store, atom).filter(|own| !own.is_loose(store))?;
        let predicate = call.symbol().filter(|&own| self.builder.signature.is_decidable(own))?;
        if !self.rewriting.decisions.contains_key(&predicate) {
            // Predicates that call each other have none.
            self.rewriting.decisions.insert(predicate, None);
            let lemma = self.decision_lemma(predicate);
            self.rewriting.decisions.insert(predicate, lemma);
        }
        let fact = self.rewriting.decisions[&predicate]?;
        let pairs: Bindings = self.lemmas[&fact].variables.iter().copied().zip(call.arguments).collect();
        Some(Citation { fact, substitution: self.builder.store.substitution(&pairs) })
    }

    fn decision_lemma(&mut self, predicate: Symbol) -> Option<FactId> {
        let store = &mut self.builder.store;
        let sorts = store.argument_sorts(predicate).to_vec();
        let names = fresh_names_of(store, &sorts, &[]);
        let general = Call { head: Head::Symbol(predicate), arguments: store.vars(&names).to_vec() };
        let holds = store.atom(predicate, &general.arguments);
        let fails = store.not(holds);
        let claim = Sequent::new([], [store.or(holds, fails)]);
        let stem = format!("{}_or_not", store.symbol_name(predicate));
        let mut root = Root::new(store, &claim, &[], Vec::new());
        let goal = root.goal();
        let draft = self.decided(&mut root, &goal, &general).filter(|_| self.ends(&root, &[]))?;
        let plan = self.replay(&draft, Finish::Polished)?;
        Some(self.restate(&stem, &claim, plan))
    }

    /// The rewriting has taken each atom to hold or to fail. `None` if no lemma says so.
    pub(super) fn with_decisions(&mut self, leaf: &Leaf) -> Option<Leaf> {
        let Question { goal, buds, .. } = &leaf.question;
        let formulas = buds.iter().flat_map(|(_, bud)| bud.formulas()).chain(goal.formulas());
        let mut atoms = self.builder.store.subformulas(formulas);
        atoms.retain(|&atom| callee(&self.builder.store, Body::Formula(atom)).is_some());
        let lemmas = atoms.into_iter().filter_map(|atom| self.decision(atom)).collect_vec();
        (!lemmas.is_empty())
            .then(|| Leaf { question: leaf.question.with(lemmas), descents: leaf.descents.clone() })
    }

    fn decided(&mut self, root: &mut Root, goal: &Goal, general: &Call) -> Option<Draft> {
        let call = general.at(goal.positions.clone());
        let atom: Body = call.body(&mut self.builder.store);
        let mut rewriter = self.rewriter();
        rewriter.uses_lemmas = false;
        let Some(split @ Split::Variable(_)) = rewriter.split_for(atom) else {
            return self.decided_by_its_case(root, goal, &call);
        };
        let premises = self.premises(goal, split)?;
        let branches = premises
            .goals
            .iter()
            .map(|own| deep(|| self.decided(root, own, general)))
            .collect::<Option<_>>()?;
        Some(Draft::Split { sequent: goal.sequent.clone(), split, patterns: premises.patterns, branches })
    }

    fn decided_by_its_case(&mut self, root: &mut Root, goal: &Goal, call: &Call) -> Option<Draft> {
        let store = &mut self.builder.store;
        let rules = store.rules(call.symbol()?).clone();
        let (index, pairs): (usize, Bindings) =
            first_fitting(&rules, Syntax(store, call.arguments[..].into()))?;
        let mut atoms =
            calls_of(store, &rules[index]).iter().map(|own| own.substituted(store, &pairs)).collect_vec();
        atoms.retain(|own| own.predicate(store).is_some_and(|own| !store.is_order(own)));
        let mut leaf = Leaf { question: Question::new(&goal.sequent, Vec::new()), descents: Vec::new() };
        for atom in atoms {
            if atom.head != call.head {
                let atom = self.builder.store.atom(atom.symbol()?, &atom.arguments);
                leaf.question.facts.push(self.decision(atom)?);
                continue;
            }
            let bud = self.rewriter().bud(
                root,
                goal,
                root.variables.iter().copied().zip(atom.arguments).collect(),
            )?;
            let store = &mut self.builder.store;
            leaf.question.buds.push((
                store.substitution(&bud.bindings),
                store.substitute_sequent(&root.sequent, &bud.bindings),
            ));
            leaf.descents.push(bud.descents);
            root.links.push(bud.link);
        }
        Some(Draft::Leaf(leaf))
    }
}
