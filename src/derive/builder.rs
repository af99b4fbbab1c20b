//! Steps under construction, and the way back to an earlier state.

use std::collections::BinaryHeap;

use smallvec::SmallVec;

use crate::kernel::{Active, Fact, FactId, Kernel, Role, Rule, Signature};
use crate::logic::{
    Bindings, Formula, Name, Sequent, SortSubstitution, Statement, Store, StoreMark, Substitution, Symbol,
    Term, is_within_digit_limit,
};
use crate::support::{Map, OrderedMap};

/// A derivation under construction, as the index of its last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Proof(u32);

impl Proof {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub(crate) sequent: Sequent,
    pub(crate) rule: Rule,
    pub(crate) premises: SmallVec<[Proof; 2]>,
    /// Set if this is no step, but stands for a premise of that index, to be filled in.
    pub(crate) hole: Option<u32>,
    /// Whether it rests on a hole.
    pub(crate) is_open: bool,
    pub(super) is_checked: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Builder {
    pub(crate) store: Store,
    pub(crate) signature: Signature,
    pub(crate) facts: Vec<Fact>,
    /// The proof of each lemma that has one so far.
    pub(crate) lemma_proofs: OrderedMap<FactId, Proof>,
    pub(super) drafts: Vec<Draft>,
    /// By name, each after those that it cites.
    pub(super) built_in: OrderedMap<&'static str, FactId>,
    /// Of built-in lemmas that have been looked at, and may never be used.
    pub(super) statements: OrderedMap<&'static str, Statement>,
    citations: OrderedMap<FactId, Proof>,
    /// The lemma that stands for a fact at other sorts.
    pub(super) facts_at_sorts: OrderedMap<(FactId, SortSubstitution), FactId>,
    /// The quantified formula that each fresh variable was made for, so that a message can name it.
    pub(crate) opened: OrderedMap<Name, Formula>,
    /// The label of the step of the source that each of these proofs was found for.
    pub(super) labels: OrderedMap<Proof, Name>,
    /// No search adds to these two, so they need no mark.
    pub(super) clause_lemmas: Map<(Symbol, u32), FactId>,
    /// For each theorem, the symbols with clauses that it rests on and that take uninterpreted ones.
    pub(crate) open_definitions: Map<FactId, Vec<Symbol>>,
}

/// A state that a builder can go back to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BuilderMark {
    store: StoreMark,
    facts: usize,
    lemma_proofs: usize,
    drafts: usize,
    built_in: usize,
    statements: usize,
    citations: usize,
    facts_at_sorts: usize,
    opened: usize,
    labels: usize,
}

impl Builder {
    pub(crate) fn new(store: Store, signature: Signature) -> Builder {
        Builder {
            store,
            signature,
            facts: Vec::new(),
            lemma_proofs: OrderedMap::default(),
            drafts: Vec::new(),
            built_in: OrderedMap::default(),
            statements: OrderedMap::default(),
            citations: OrderedMap::default(),
            facts_at_sorts: OrderedMap::default(),
            opened: OrderedMap::default(),
            labels: OrderedMap::default(),
            clause_lemmas: Map::default(),
            open_definitions: Map::default(),
        }
    }

    pub(crate) fn mark(&self) -> BuilderMark {
        BuilderMark {
            store: self.store.mark(),
            facts: self.facts.len(),
            lemma_proofs: self.lemma_proofs.len(),
            drafts: self.drafts.len(),
            built_in: self.built_in.len(),
            statements: self.statements.len(),
            citations: self.citations.len(),
            facts_at_sorts: self.facts_at_sorts.len(),
            opened: self.opened.len(),
            labels: self.labels.len(),
        }
    }

    /// Forgets every proof, fact and formula that was made since the mark.
    pub(crate) fn roll_back(&mut self, mark: BuilderMark) {
        self.store.roll_back(mark.store);
        self.signature.roll_back(&self.store);
        self.facts.truncate(mark.facts);
        self.lemma_proofs.truncate(mark.lemma_proofs);
        self.drafts.truncate(mark.drafts);
        self.built_in.truncate(mark.built_in);
        self.statements.truncate(mark.statements);
        self.citations.truncate(mark.citations);
        self.facts_at_sorts.truncate(mark.facts_at_sorts);
        self.opened.truncate(mark.opened);
        self.labels.truncate(mark.labels);
    }

    pub(crate) fn kernel(&mut self) -> Kernel<'_> {
        Kernel { store: &mut self.store, signature: &mut self.signature, facts: &self.facts }
    }

    pub(crate) fn declare(&mut self, fact: Fact) -> FactId {
        self.facts.push(fact);
        FactId(self.facts.len() as u32 - 1)
    }

    pub(crate) fn fact(&self, id: FactId) -> &Fact {
        &self.facts[id.index()]
    }

    /// The assumptions among some facts, and those that the others hold under, as declared.
    pub(crate) fn assumptions_behind(&self, cited: &[FactId]) -> Vec<FactId> {
        let mut assumptions = Vec::new();
        for &id in cited {
            match self.fact(id).role {
                Role::Assumption => assumptions.push(id),
                Role::Theorem | Role::Lemma => assumptions.extend(&self.fact(id).assumptions),
            }
        }
        assumptions.sort_unstable();
        assumptions.dedup();
        assumptions
    }

    /// How many steps have been made, used or not.
    pub(crate) fn effort(&self) -> usize {
        self.drafts.len()
    }

    pub(crate) fn draft(&self, proof: Proof) -> &Draft {
        &self.drafts[proof.index()]
    }

    pub(crate) fn sequent(&self, proof: Proof) -> &Sequent {
        &self.draft(proof).sequent
    }

    /// The conclusion of a proof that has just one.
    pub(crate) fn goal(&self, proof: Proof) -> Formula {
        self.sequent(proof).right()[0]
    }

    fn push(&mut self, sequent: Sequent, rule: Rule, premises: &[Proof], hole: Option<u32>) -> Proof {
        let is_open = hole.is_some() || premises.iter().any(|&premise| self.draft(premise).is_open);
        let premises = SmallVec::from_slice(premises);
        self.drafts.push(Draft { sequent, rule, premises, hole, is_open, is_checked: false });
        Proof(self.drafts.len() as u32 - 1)
    }

    pub(crate) fn hole(&mut self, index: usize, sequent: Sequent) -> Proof {
        self.push(sequent, Rule::Wk, &[], Some(index as u32))
    }

    pub(crate) fn apply(&mut self, rule: Rule, premises: &[Proof]) -> Proof {
        if let Rule::Subst(substitution) = rule {
            return self.instance(premises[0], substitution);
        }
        if let Rule::Cite(fact) = rule {
            return self.cite(fact);
        }
        if let Rule::Unfold(atom) | Rule::Fold(atom) = rule
            && let Some([unfolding, folding]) = self.by_matching_case(atom)
        {
            return if rule == Rule::Unfold(atom) { unfolding } else { folding };
        }
        if let Rule::Cut(formula) = rule
            && let Some(axiom) =
                premises.iter().position(|&premise| self.draft(premise).rule == Rule::Ax(formula))
        {
            return premises[1 - axiom];
        }
        self.least_conclusion(rule, premises)
    }

    fn least_conclusion(&mut self, rule: Rule, premises: &[Proof]) -> Proof {
        let shape =
            rule.shape(&mut self.store, &self.facts).expect("a rule is applied to a formula of its form");
        let Active { mut left, mut right } = shape.conclusion;
        for (&premise, allowed) in premises.iter().zip(&shape.premises) {
            let sequent = self.sequent(premise);
            let is_used = allowed.left.iter().any(|&formula| sequent.assumes(formula))
                || allowed.right.iter().any(|&formula| sequent.concludes(formula));
            if !is_used {
                return premise;
            }
            left.extend(sequent.left().iter().copied().filter(|formula| !allowed.left.contains(formula)));
            right.extend(sequent.right().iter().copied().filter(|formula| !allowed.right.contains(formula)));
        }
        self.push(Sequent::new(left, right), rule, premises, None)
    }

    pub(crate) fn cite(&mut self, fact: FactId) -> Proof {
        if let Some(&known) = self.citations.get(&fact) {
            return known;
        }
        let proof = self.least_conclusion(Rule::Cite(fact), &[]);
        self.citations.insert(fact, proof);
        proof
    }

    pub(crate) fn cut(&mut self, formula: Formula, proof: Proof, user: Proof) -> Proof {
        self.apply(Rule::Cut(formula), &[proof, user])
    }

    /// Puts a proof for the hypothesis that it concludes.
    pub(crate) fn feed(&mut self, proof: Proof, user: Proof) -> Proof {
        self.cut(self.goal(proof), proof, user)
    }

    pub(crate) fn instance(&mut self, proof: Proof, substitution: Substitution) -> Proof {
        self.substitute(proof, &self.store.owned_pairs(substitution))
    }

    pub(crate) fn substitute(&mut self, proof: Proof, pairs: &[(Name, Term)]) -> Proof {
        let sequent = &self.drafts[proof.index()].sequent;
        let relevant: Bindings =
            pairs.iter().copied().filter(|&(name, _)| sequent.has_free(&self.store, name)).collect();
        let substitution = self.store.substitution(&relevant);
        if substitution == Substitution::IDENTITY {
            return proof;
        }
        let instance = self.store.instance(sequent, substitution);
        self.push(instance, Rule::Subst(substitution), &[proof], None)
    }

    /// Makes sure that the proof has this conclusion, as a classical one may have dropped it.
    pub(super) fn concluding(&mut self, proof: Proof, goal: Formula) -> Proof {
        let sequent = self.sequent(proof);
        if sequent.concludes(goal) {
            return proof;
        }
        let weaker =
            Sequent::new(sequent.left().iter().copied(), sequent.right().iter().copied().chain([goal]));
        self.push(weaker, Rule::Wk, &[proof], None)
    }

    /// The steps of a proof that pass a test and are reached through such steps, premises first.
    pub(crate) fn steps_where(&self, root: Proof, wanted: impl Fn(&Draft) -> bool) -> Vec<Proof> {
        // Premises are older than their step, so the youngest step pending is never met again.
        let mut pending = BinaryHeap::from([root]);
        let mut steps = Vec::new();
        while let Some(proof) = pending.pop() {
            if steps.last() != Some(&proof) && wanted(self.draft(proof)) {
                steps.push(proof);
                pending.extend(self.draft(proof).premises.iter().copied());
            }
        }
        steps.reverse();
        steps
    }

    /// Whether a proof has a numeral past the limit, given that the store had none at the mark.
    pub(crate) fn has_too_long_numeral(&self, mark: &BuilderMark, root: Proof) -> bool {
        if self.store.large_values_since(&mark.store).all(is_within_digit_limit) {
            return false;
        }
        let steps = self.steps_where(root, |_| true);
        let terms = self.store.terms_in(steps.iter().flat_map(|&step| self.sequent(step).formulas()));
        !terms
            .into_iter()
            .filter_map(|term| self.store.as_number(term))
            .all(|value| is_within_digit_limit(&value))
    }

    /// Labels what a search has found: the part of its proof above the cuts on its holes.
    pub(crate) fn label(&mut self, mut proof: Proof, label: Name) {
        while let Draft { is_open: true, rule: Rule::Cut(_), premises, .. } = self.draft(proof) {
            proof = premises[1];
        }
        let draft = self.draft(proof);
        if !draft.is_open && !matches!(draft.rule, Rule::Ax(_) | Rule::Cite(_) | Rule::CiteAt(..)) {
            self.labels.entry(proof).or_insert(label);
        }
    }

    pub(crate) fn is_labelled(&self, proof: Proof) -> bool {
        self.labels.contains_key(&proof)
    }

    /// The same derivation with proofs for its holes.
    pub(crate) fn fill(&mut self, fragment: Proof, proofs: &[Proof]) -> Proof {
        let mut filled: Map<Proof, Proof> = Map::default();
        for step in self.steps_where(fragment, |draft| draft.is_open) {
            let draft = self.draft(step);
            let premises: SmallVec<[Proof; 2]> =
                draft.premises.iter().map(|premise| *filled.get(premise).unwrap_or(premise)).collect();
            let proof = match draft.hole {
                Some(index) => proofs[index as usize],
                None => self.apply(draft.rule, &premises),
            };
            filled.insert(step, proof);
        }
        *filled.get(&fragment).unwrap_or(&fragment)
    }
}
