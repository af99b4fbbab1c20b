//! Taking an inductive atom apart, by the height of its derivation.

use super::builder::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Bindings, Formula, Heights, Name, Term};
use crate::support::deep;

/// An atom that a rule gives, with a height below that of the atom taken apart.
#[derive(Clone, Copy)]
pub(crate) struct Lower {
    pub(crate) atom: Formula,
    pub(crate) height: Term,
    pub(crate) is_lower: Formula,
}

/// The last rule of a derivation, at the atom that is taken apart.
pub(crate) struct LastRule {
    witnesses: Vec<Name>,
    conjuncts: Vec<Formula>,
    pub(crate) lower: Vec<Lower>,
}

pub(crate) struct Inversion {
    /// From the atom at its height, to the disjunction of the rules.
    by_some_rule: Proof,
    pub(crate) rules: Vec<LastRule>,
}

impl Builder {
    /// Turns a proof that assumes an inductive atom at the height of a fresh variable into one that assumes the atom.
    pub(crate) fn at_some_height(&mut self, atom: Formula, height: Name, user: Proof) -> Proof {
        let (symbol, heights) = self.store.heights_of_atom(atom);
        let pairs: Bindings = heights.parameters.into_iter().zip(self.store.atom_terms(atom)).collect();
        let has_height = self.clause(symbol, Heights::HAS_HEIGHT, &pairs);
        self.unpack(has_height, height, user)
    }

    /// `variables` are fresh, for those of one rule after another.
    pub(crate) fn inversion(&mut self, atom: Formula, height: Term, variables: &[Name]) -> Inversion {
        let (symbol, heights) = self.store.heights_of_atom(atom);
        let mut outer: Bindings = heights.parameters.into_iter().zip(self.store.atom_terms(atom)).collect();
        outer.push((heights.height, height));
        let mut variables = variables.iter().copied();
        let mut rules = Vec::new();
        for alternative in heights.alternatives {
            let store = &mut self.store;
            let mut witnesses: Vec<Name> = variables.by_ref().take(alternative.variables.len()).collect();
            witnesses.extend(alternative.subderivations.iter().map(|_| store.fresh("k")));
            let mut pairs = outer.clone();
            pairs.extend(alternative.witnesses().into_iter().zip(store.vars(&witnesses)));
            let mut lower = Vec::new();
            for own in &alternative.subderivations {
                let height = store.var(own.height);
                lower.push(Lower {
                    atom: store.substitute(alternative.hypotheses[own.hypothesis], &pairs),
                    height: store.substitute_term(height, &pairs),
                    is_lower: store.substitute(own.is_lower, &pairs),
                });
            }
            rules.push(LastRule {
                witnesses,
                conjuncts: store.substitute_each(&alternative.conjuncts(), &pairs),
                lower,
            });
        }
        Inversion { by_some_rule: self.clause(symbol, Heights::INVERSION, &outer), rules }
    }

    /// Joins a proof for each rule, which may assume what that rule gives. The result assumes the atom at its height.
    pub(crate) fn invert(
        &mut self,
        inversion: &Inversion,
        branches: &[Proof],
        goal: Option<Formula>,
    ) -> Proof {
        if branches.is_empty() {
            return self.absurd(inversion.by_some_rule, goal);
        }
        let disjunction = self.goal(inversion.by_some_rule);
        let user = self.by_last_rule(disjunction, &inversion.rules, branches);
        self.feed(inversion.by_some_rule, user)
    }

    fn by_last_rule(&mut self, formula: Formula, rules: &[LastRule], branches: &[Proof]) -> Proof {
        if let [rule] = rules {
            let opened = self.assuming_conjunction(&rule.conjuncts, branches[0]);
            return self.assuming_witnesses(formula, &rule.witnesses, opened);
        }
        let halves = self.store.parts(formula);
        let middle = rules.len() / 2;
        let left = self.by_last_rule(halves[0], &rules[..middle], &branches[..middle]);
        let right = self.by_last_rule(halves[1], &rules[middle..], &branches[middle..]);
        self.apply(Rule::OrL(formula), &[left, right])
    }

    fn assuming_witnesses(&mut self, existential: Formula, witnesses: &[Name], proof: Proof) -> Proof {
        let Some((&first, rest)) = witnesses.split_first() else { return proof };
        let witness = self.store.var(first);
        let body = self.store.open(existential, witness);
        let inner = deep(|| self.assuming_witnesses(body, rest, proof));
        self.apply(Rule::ExL(existential, first), &[inner])
    }
}
