//! The Gödel–Gentzen translation `φ*` of formulas: stable in HA, and equivalent to `φ` in PA.
//!
//! Every atom gets a double negation, for an uninterpreted one need not be decidable.

use std::convert::Infallible;

use crate::derive::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Definition, Formula, FormulaKind as F, Symbol};
use crate::support::{Map, deep};

#[derive(Default)]
pub(super) struct Star {
    formulas: Map<Formula, Formula>,
    /// The predicate defined by the translated body of each defined one.
    predicates: Map<Symbol, Symbol>,
    stable: Map<Formula, Proof>,
    /// `φ ⊢ φ*` under `true`, and `φ* ⊢ φ` under `false`.
    equivalences: Map<(Formula, bool), Proof>,
}

/// `¬¬φ` from `φ`.
pub(super) fn doubly_negated(builder: &mut Builder, proof: Proof) -> Proof {
    let negation = builder.store.not(builder.goal(proof));
    builder.supposing(negation, |builder, assumed| builder.modus_ponens(assumed, proof))
}

/// `⊥` from the hypothesis `¬φ` and a proof of `φ`.
pub(super) fn refuted(builder: &mut Builder, proof: Proof) -> Proof {
    let negation = builder.store.not(builder.goal(proof));
    let assumed = builder.assume(negation);
    builder.modus_ponens(assumed, proof)
}

/// `⊥` from the hypothesis `¬¬φ` and a refutation that may assume `φ`.
pub(super) fn under_double_negation(builder: &mut Builder, formula: Formula, refutation: Proof) -> Proof {
    let negation = builder.discharge(formula, refutation);
    refuted(builder, negation)
}

impl Star {
    pub(super) fn of(&mut self, builder: &mut Builder, formula: Formula) -> Formula {
        if let Some(&known) = self.formulas.get(&formula) {
            return known;
        }
        let parts: Vec<Formula> =
            deep(|| builder.store.parts(formula).into_iter().map(|part| self.of(builder, part)).collect());
        let defined = self.predicate(builder, formula);
        let store = &mut builder.store;
        let negated: Vec<Formula> = parts.iter().map(|&part| store.not(part)).collect();
        let star = match store.formula(formula) {
            F::Or(..) => {
                let denial = store.and(negated[0], negated[1]);
                store.not(denial)
            }
            F::Exists(_) => {
                let denial = store.universal_like(formula, negated[0]);
                store.not(denial)
            }
            F::Atom(..) | F::Equal(..) => match defined {
                Some(symbol) => store.atom(symbol, &store.atom_terms(formula)),
                None => {
                    let denial = store.not(formula);
                    store.not(denial)
                }
            },
            F::False | F::And(..) | F::Implies(..) | F::Forall(_) => {
                store.with_children(formula, &[], &parts)
            }
        };
        *self.formulas.entry(formula).or_insert(star)
    }

    fn predicate(&mut self, builder: &mut Builder, atom: Formula) -> Option<Symbol> {
        let F::Atom(symbol, _) = builder.store.formula(atom) else { return None };
        if let Some(&known) = self.predicates.get(&symbol) {
            return Some(known);
        }
        let Definition::Predicate(parameters, body) = builder.store.definition(symbol).clone() else {
            return None;
        };
        (!symbol.is_natural_order()).then(|| {
            let body = deep(|| self.of(builder, body));
            let name = builder.store.fresh("Neg");
            let star = builder.store.name_formula(name, parameters, body);
            builder.store.spell_out(star);
            *self.predicates.entry(symbol).or_insert(star)
        })
    }

    /// `star` from a refutation of `¬star`, in HA, for a formula that is a translation.
    pub(super) fn affirm(&mut self, builder: &mut Builder, star: Formula, refutation: Proof) -> Proof {
        let negation = builder.store.not(star);
        let doubled = builder.discharge(negation, refutation);
        let stable = deep(|| self.stability(builder, star));
        builder.feed(doubled, stable)
    }

    /// `¬¬star ⊢ star`.
    fn stability(&mut self, builder: &mut Builder, star: Formula) -> Proof {
        if let Some(&known) = self.stable.get(&star) {
            return known;
        }
        let assumed = builder.assume(star);
        // What follows from `star` and is stable, follows from `¬¬star`.
        let mut lift = |builder: &mut Builder, consequence: Proof| {
            let refutation = refuted(builder, consequence);
            let refutation = under_double_negation(builder, star, refutation);
            self.affirm(builder, builder.goal(consequence), refutation)
        };
        let proof = match builder.store.formula(star) {
            F::False => under_double_negation(builder, star, assumed),
            F::And(..) => {
                let [left, right] = builder.conjuncts(assumed).map(|part| lift(builder, part));
                builder.pair(left, right)
            }
            F::Implies(antecedent, consequent) => builder.supposing(antecedent, |builder, argument| {
                let consequence = builder.modus_ponens(assumed, argument);
                if consequent == Formula::FALSE {
                    under_double_negation(builder, star, consequence)
                } else {
                    lift(builder, consequence)
                }
            }),
            F::Forall(_) => {
                let (name, variable) = builder.store.fresh_variable_of("v", builder.store.bound_sort(star));
                let instance = builder.specialise(assumed, variable);
                let instance = lift(builder, instance);
                builder.generalise(name, instance)
            }
            F::Equal(..) | F::Or(..) | F::Exists(_) => unreachable!("no translation has this form"),
            F::Atom(..) => {
                let body = builder.unfolded(assumed);
                let body = lift(builder, body);
                builder.folded(star, body)
            }
        };
        *self.stable.entry(star).or_insert(proof)
    }

    /// `φ ⊢ φ*` if `forwards`, else `φ* ⊢ φ`, in PA.
    pub(super) fn equivalence(&mut self, builder: &mut Builder, formula: Formula, forwards: bool) -> Proof {
        if let Some(&known) = self.equivalences.get(&(formula, forwards)) {
            return known;
        }
        let star = self.of(builder, formula);
        let proof = deep(|| match builder.store.formula(formula) {
            _ if star == formula => builder.assume(formula),
            F::Or(..) | F::Exists(_) => self.dual(builder, formula, star, forwards),
            F::Atom(..) if matches!(builder.store.formula(star), F::Atom(..)) => {
                let (from, to) = if forwards { (formula, star) } else { (star, formula) };
                let unfolded = builder.apply(Rule::Unfold(from), &[]);
                let body = builder.store.unfold(formula).unwrap_or(formula);
                let inner = self.equivalence(builder, body, forwards);
                let inner = builder.feed(unfolded, inner);
                builder.folded(to, inner)
            }
            F::Atom(..) | F::Equal(..) if forwards => {
                let assumed = builder.assume(formula);
                doubly_negated(builder, assumed)
            }
            F::Atom(..) | F::Equal(..) => {
                let negation = builder.store.not(formula);
                let assumed = builder.assume(negation);
                let refutation = refuted(builder, assumed);
                builder.by_contradiction(formula, refutation)
            }
            F::False | F::And(..) | F::Implies(..) | F::Forall(_) => {
                let (from, to) = if forwards { (formula, star) } else { (star, formula) };
                let Ok(proof) = builder.by_parts(from, to, &mut |builder, from, to| {
                    let is_forwards = self.of(builder, from) == to;
                    Ok::<Proof, Infallible>(self.equivalence(
                        builder,
                        if is_forwards { from } else { to },
                        is_forwards,
                    ))
                });
                proof
            }
        });
        *self.equivalences.entry((formula, forwards)).or_insert(proof)
    }

    /// The equivalence for a disjunction or an existential formula, whose translation is `¬denial`.
    fn dual(&mut self, builder: &mut Builder, formula: Formula, star: Formula, forwards: bool) -> Proof {
        let denial = builder.store.parts(star)[0];
        let (name, variable, body) = builder.open_fresh(formula);
        let parts: Vec<(Formula, Rule)> = if let F::Or(a, b) = builder.store.formula(formula) {
            vec![(a, Rule::OrR1(formula)), (b, Rule::OrR2(formula))]
        } else {
            vec![(body, Rule::ExR(formula, variable))]
        };
        let mut refutations = Vec::new();
        for &(part, introduction) in &parts {
            let proof = self.equivalence(builder, part, forwards);
            let proof = if forwards { proof } else { builder.apply(introduction, &[proof]) };
            let refutation = refuted(builder, proof);
            let part = self.of(builder, part);
            refutations.push(if forwards { refutation } else { builder.discharge(part, refutation) });
        }
        if forwards {
            let rules = if parts.len() == 2 {
                [Rule::OrL(formula), Rule::AndL(denial)]
            } else {
                [Rule::AllL(denial, variable), Rule::ExL(formula, name)]
            };
            let first = builder.apply(rules[0], &refutations);
            let refutation = builder.apply(rules[1], &[first]);
            return builder.discharge(denial, refutation);
        }
        let denied = builder.apply(
            if parts.len() == 2 { Rule::AndR(denial) } else { Rule::AllR(denial, name) },
            &refutations,
        );
        let refutation = refuted(builder, denied);
        builder.by_contradiction(formula, refutation)
    }
}
