//! Building derivations for the kernel. Nothing here is trusted.
//!
//! A [`Builder`] applies a rule to proofs and works out the least conclusion itself. So weakening
//! never appears as a step, a rule whose premise ignores it is left out, and extra hypotheses of a
//! premise ride along to the conclusion. That last is how invariants pass through a user's steps.

mod finish;
mod natural;
mod order;
mod sequents;

use smallvec::SmallVec;

pub(crate) use sequents::Split;

use crate::kernel::{Active, Fact, FactId, Rule};
use crate::logic::{Bindings, Formula, Formulas, Map, Name, Sequent, Store, Substitution, Term};

/// A derivation under construction, as the index of its last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Proof(u32);

#[derive(Clone, Debug)]
pub(crate) struct Draft {
    pub(crate) sequent: Sequent,
    pub(crate) rule: Rule,
    pub(crate) premises: SmallVec<[Proof; 2]>,
    /// Set if this is no step, but stands for a premise of that index, to be filled in.
    pub(crate) hole: Option<u32>,
    /// Whether it rests on a hole.
    pub(crate) is_open: bool,
    is_checked: bool,
    is_stated: bool,
}

/// Proves the built-in lemma of a name. The lemmas need the whole pipeline, which lies above this module.
pub(crate) type LemmaProver = fn(&mut Builder, &str) -> FactId;

#[derive(Clone, Debug)]
pub(crate) struct Builder {
    pub(crate) store: Store,
    pub(crate) facts: Vec<Fact>,
    /// The proof of each lemma so far.
    pub(crate) lemma_proofs: Map<FactId, Proof>,
    drafts: Vec<Draft>,
    built_in: Map<String, FactId>,
    citations: Map<FactId, Proof>,
    prove_lemma: LemmaProver,
}

impl Builder {
    pub(crate) fn new(store: Store, prove_lemma: LemmaProver) -> Builder {
        Builder {
            store,
            facts: Vec::new(),
            lemma_proofs: Map::default(),
            drafts: Vec::new(),
            built_in: Map::default(),
            citations: Map::default(),
            prove_lemma,
        }
    }

    pub(crate) fn declare(&mut self, fact: Fact) -> FactId {
        self.facts.push(fact);
        FactId(self.facts.len() as u32 - 1)
    }

    pub(crate) fn fact(&self, id: FactId) -> &Fact {
        &self.facts[id.index()]
    }

    /// Makes room for the translation of this many nodes. Growing by steps would copy hundreds of megabytes.
    pub(crate) fn make_room(&mut self, nodes: usize) {
        const STEPS_OF_A_NODE: usize = 6;
        _ = self.drafts.try_reserve(STEPS_OF_A_NODE * nodes);
    }

    /// How many steps have been made, used or not.
    pub(crate) fn effort(&self) -> usize {
        self.drafts.len()
    }

    pub(crate) fn draft(&self, proof: Proof) -> &Draft {
        &self.drafts[proof.0 as usize]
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
        self.drafts.push(Draft {
            sequent,
            rule,
            premises: SmallVec::from_slice(premises),
            hole,
            is_open,
            is_checked: false,
            is_stated: false,
        });
        Proof(self.drafts.len() as u32 - 1)
    }

    /// Notes that this proves a step that the user stated.
    pub(crate) fn stated(&mut self, proof: Proof) -> Proof {
        self.drafts[proof.0 as usize].is_stated = !matches!(self.draft(proof).rule, Rule::Cite(_));
        proof
    }

    pub(crate) fn hole(&mut self, index: usize, sequent: Sequent) -> Proof {
        self.push(sequent, Rule::Wk, &[], Some(index as u32))
    }

    fn is_axiom(&self, proof: Proof, formula: Formula) -> bool {
        self.draft(proof).rule == Rule::Ax(formula)
    }

    pub(crate) fn apply(&mut self, rule: Rule, premises: &[Proof]) -> Proof {
        match rule {
            Rule::Subst(substitution) => return self.instance(premises[0], substitution),
            Rule::Cite(fact) if self.citations.contains_key(&fact) => return self.citations[&fact],
            Rule::Cut(formula) if self.is_axiom(premises[0], formula) => return premises[1],
            Rule::Cut(formula) if self.is_axiom(premises[1], formula) => return premises[0],
            _ => {}
        }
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
        let proof = self.push(Sequent::of_sides(left, right), rule, premises, None);
        if let Rule::Cite(fact) = rule {
            self.citations.insert(fact, proof);
        }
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
        let (sequent, pairs) = (&self.drafts[proof.0 as usize].sequent, self.store.pairs(substitution));
        if pairs.is_empty() {
            return proof;
        }
        if !pairs.iter().all(|pair| sequent.has_free(&self.store, pair.0)) {
            return self.substitute(proof, &self.store.owned_pairs(substitution));
        }
        let sequent = self.store.instance(sequent, substitution);
        self.push(sequent, Rule::Subst(substitution), &[proof], None)
    }

    pub(crate) fn substitute(&mut self, proof: Proof, pairs: &[(Name, Term)]) -> Proof {
        let sequent = self.sequent(proof);
        let relevant: Bindings =
            pairs.iter().copied().filter(|pair| sequent.has_free(&self.store, pair.0)).collect();
        let substitution = self.store.substitution(&relevant);
        self.instance(proof, substitution)
    }

    /// Makes sure that the proof has this conclusion, as a classical one may have dropped it.
    fn concluding(&mut self, proof: Proof, goal: Formula) -> Proof {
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
        let (mut pending, mut steps) = (std::collections::BinaryHeap::from([root]), Vec::new());
        while let Some(proof) = pending.pop() {
            if steps.last() != Some(&proof) && wanted(self.draft(proof)) {
                steps.push(proof);
                pending.extend(self.draft(proof).premises.iter().copied());
            }
        }
        steps.reverse();
        steps
    }

    /// The same derivation with proofs for its holes.
    pub(crate) fn fill(&mut self, fragment: Proof, proofs: &[Proof]) -> Proof {
        let mut filled: Map<Proof, Proof> = Map::default();
        for step in self.steps_where(fragment, |draft| draft.is_open) {
            let draft = self.draft(step);
            let proof = match draft.hole {
                Some(index) => proofs[index as usize],
                None => {
                    let premises: SmallVec<[Proof; 2]> = draft
                        .premises
                        .iter()
                        .map(|premise| *filled.get(premise).unwrap_or(premise))
                        .collect();
                    self.apply(draft.rule, &premises)
                }
            };
            filled.insert(step, proof);
        }
        *filled.get(&fragment).unwrap_or(&fragment)
    }

    pub(crate) fn built_in(&mut self, name: &str) -> FactId {
        if let Some(&fact) = self.built_in.get(name) {
            return fact;
        }
        let fact = (self.prove_lemma)(self, name);
        self.built_in.insert(name.to_owned(), fact);
        fact
    }

    /// Applies a built-in lemma to proofs of its hypotheses. `terms` are for the variables that
    /// those leave open, by first occurrence.
    pub(crate) fn lemma(&mut self, name: &str, proofs: &[Proof], terms: &[Term]) -> Proof {
        let fact = self.built_in(name);
        let mut bindings = Bindings::new();
        let hypotheses: Formulas = self.fact(fact).statement.hypotheses().into();
        for (&hypothesis, &proof) in hypotheses.iter().zip(proofs) {
            let is_instance = self.store.match_formula(hypothesis, self.goal(proof), None, &mut bindings);
            assert!(is_instance, "the lemma `{name}` is applied to a proof of something else");
        }
        let variables = self.fact(fact).statement.variables().iter().copied();
        let open: Vec<Name> = variables.filter(|&name| bindings.iter().all(|pair| pair.0 != name)).collect();
        bindings.extend(open.into_iter().zip(terms.iter().copied()));
        let cited = self.apply(Rule::Cite(fact), &[]);
        let instance = self.substitute(cited, &bindings);
        proofs.iter().fold(instance, |user, &proof| self.feed(proof, user))
    }
}
