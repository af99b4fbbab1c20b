//! The negative translation of proofs, rule by rule.
//!
//! `Γ ⊢ Δ` becomes `Γ*, ¬Δ* ⊢ ⊥`, with the same free variables and so the same fixed traces.

use itertools::Itertools;

use super::formulas::{Star, doubly_negated, refuted, under_double_negation};
use crate::cyclic::{CyclicProof, Inference, Node};
use crate::derive::{Builder, Lemma, Proof};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{Formula, Logic, Sequent, Statement, Symbol};
use crate::support::Map;

#[derive(Default)]
pub(crate) struct Negative {
    star: Star,
    /// The translation of each cited fact, as a classical lemma that the HA proof takes on trust.
    facts: Map<FactId, FactId>,
}

impl Negative {
    fn hypotheses(&mut self, builder: &mut Builder, sequent: &Sequent) -> Vec<Formula> {
        let mut left = sequent.formulas().map(|formula| self.star.of(builder, formula)).collect_vec();
        for star in &mut left[sequent.left().len()..] {
            *star = builder.store.not(*star);
        }
        left
    }

    fn sequent(&mut self, builder: &mut Builder, sequent: &Sequent) -> Sequent {
        Sequent::new(self.hypotheses(builder, sequent), [Formula::FALSE])
    }

    /// The CHA proof, node for node.
    pub(crate) fn translate(&mut self, builder: &mut Builder, proof: &CyclicProof) -> CyclicProof {
        let mut nodes = Vec::new();
        for (index, node) in proof.nodes.iter().enumerate() {
            let mut holes = Vec::new();
            for (edge, premise) in proof.premises(&mut builder.store, index).iter().enumerate() {
                let premise = self.sequent(builder, premise);
                holes.push(builder.hole(edge, premise));
            }
            let inference = match node.inference {
                Inference::Case(_) | Inference::DataCase(..) => node.inference,
                Inference::Rule(rule) => Inference::Fragment(self.rule(builder, rule, &holes)),
                Inference::Fragment(root) => Inference::Fragment(self.fragment(builder, root, &holes)),
            };
            nodes.push(Node::new(node.label, self.sequent(builder, &node.sequent), inference, &node.edges));
        }
        CyclicProof { heads: proof.heads, ..CyclicProof::of(nodes) }
    }

    fn fragment(&mut self, builder: &mut Builder, root: Proof, holes: &[Proof]) -> Proof {
        let mut done: Map<Proof, Proof> = Map::default();
        for step in builder.steps_where(root, |_| true) {
            let draft = builder.draft(step);
            let rule = draft.rule;
            let premises = draft.premises.iter().map(|premise| done[premise]).collect_vec();
            let proof = draft
                .hole
                .map(|hole| holes[hole as usize])
                .unwrap_or_else(|| self.rule(builder, rule, &premises));
            done.insert(step, proof);
        }
        done[&root]
    }

    /// `Γ ⊢ Δ` from `Γ*, ¬Δ* ⊢ ⊥`, in PA.
    pub(crate) fn restore(&mut self, builder: &mut Builder, sequent: &Sequent, refutation: Proof) -> Proof {
        // The hypotheses are all discharged first, as one formula can be both a translation and an original.
        let translated = self.hypotheses(builder, sequent);
        let mut proof = builder.seal(refutation, &translated, &[Formula::FALSE]);
        let mut rest = builder.goal(proof);
        for (index, (formula, hypothesis)) in sequent.formulas().zip(translated).enumerate() {
            let is_hypothesis = index < sequent.left().len();
            let link = self.star.equivalence(builder, formula, is_hypothesis);
            let argument = if is_hypothesis { link } else { builder.apply(Rule::ImpR(hypothesis), &[link]) };
            let consequent = builder.store.parts(rest)[1];
            let result = builder.assume(consequent);
            let used = builder.apply(Rule::ImpL(rest), &[argument, result]);
            proof = builder.cut(rest, proof, used);
            rest = consequent;
        }
        builder.absurd(proof, None)
    }

    fn cite(&mut self, builder: &mut Builder, id: FactId) -> Proof {
        if let Some(&known) = self.facts.get(&id) {
            return builder.apply(Rule::Cite(known), &[]);
        }
        let original = builder.fact(id).clone();
        let sequent = original.statement.sequent();
        let mut proof = builder.apply(Rule::Cite(id), &[]);
        let translated = self.sequent(builder, &sequent);
        proof = builder.seal(proof, sequent.left(), sequent.right());
        for &formula in sequent.left() {
            let argument = self.star.equivalence(builder, formula, false);
            proof = builder.modus_ponens(proof, argument);
        }
        proof = builder.unseal(proof, &[], sequent.right());
        for &formula in sequent.right() {
            let star = self.star.equivalence(builder, formula, true);
            let refutation = refuted(builder, star);
            proof = builder.cut(formula, proof, refutation);
        }
        let statement = Statement::of_sequent(&mut builder.store, &translated);
        let assumptions = builder.assumptions_behind(&[id]);
        let name = format!("{}_negative", original.name);
        let lemma = Fact::new(name, Role::Lemma, Logic::Classical, statement);
        let lemma = builder.declare(Fact { symbols: original.symbols, assumptions, ..lemma });
        builder.lemma_proofs.insert(lemma, proof);
        self.facts.insert(id, lemma);
        builder.apply(Rule::Cite(lemma), &[])
    }

    /// Derives the translation of a rule's conclusion from those of its premises.
    fn rule(&mut self, builder: &mut Builder, rule: Rule, premises: &[Proof]) -> Proof {
        let shape = rule.shape(&mut builder.store, &builder.facts).expect("the rule has been checked");
        let mut stars = |formulas: &[Formula]| {
            formulas.iter().map(|&formula| self.star.of(builder, formula)).collect_vec()
        };
        let left = stars(&shape.conclusion.left);
        let right = stars(&shape.conclusion.right);
        let added =
            shape.premises.iter().map(|premise| (stars(&premise.left), stars(&premise.right))).collect_vec();
        // A premise that adds a conclusion becomes a proof of it, unless the rule needs it as a refutation.
        let keeps_refutation = matches!(rule, Rule::OrR1(_) | Rule::OrR2(_) | Rule::ExR(..));
        let mut premises = premises.to_vec();
        for (premise, (_, right)) in premises.iter_mut().zip(&added) {
            if let Some(&star) = right.first()
                && !keeps_refutation
            {
                *premise = self.star.affirm(builder, star, *premise);
            }
        }
        let denial = |builder: &Builder, star: Formula| builder.store.parts(star)[0];
        let affirmed = match rule {
            Rule::Wk | Rule::Subst(_) => return builder.apply(rule, &premises),
            Rule::FalseL(_) => return builder.assume(Formula::FALSE),
            Rule::Cite(id) => return self.cite(builder, id),
            Rule::Clause(symbol, index) => {
                let lemma = builder.clause_lemma(symbol, index);
                return self.cite(builder, lemma);
            }
            Rule::CiteAt(id, sorts) => {
                let pairs = builder.store.pairs_of_sorts(sorts).to_vec();
                let lemma = builder.fact_at_sorts(id, &pairs).expect("the instance has been made before");
                return self.cite(builder, lemma);
            }
            Rule::Cut(_) => return builder.feed(premises[0], premises[1]),
            Rule::ImpL(_) => return builder.apply(Rule::ImpL(left[0]), &premises),
            Rule::AndL(_) => return builder.apply(Rule::AndL(left[0]), &premises),
            Rule::AllL(_, term) => return builder.apply(Rule::AllL(left[0], term), &premises),
            Rule::Ax(_) => builder.assume(right[0]),
            Rule::ImpR(_) => builder.apply(Rule::ImpR(right[0]), &premises),
            Rule::AndR(_) => builder.apply(Rule::AndR(right[0]), &premises),
            Rule::AllR(_, name) => builder.apply(Rule::AllR(right[0], name), &premises),
            Rule::OrL(_) | Rule::ExL(..) => {
                let negated = premises
                    .iter()
                    .zip(&added)
                    .map(|(&premise, (left, _))| builder.discharge(left[0], premise))
                    .collect_vec();
                let denial = denial(builder, left[0]);
                builder.apply(
                    rule.eigenvariable().map_or(Rule::AndR(denial), |name| Rule::AllR(denial, name)),
                    &negated,
                )
            }
            Rule::OrR1(_) | Rule::OrR2(_) | Rule::ExR(..) => {
                let denial = denial(builder, right[0]);
                let used = builder.apply(
                    if let Rule::ExR(_, term) = rule { Rule::AllL(denial, term) } else { Rule::AndL(denial) },
                    &premises,
                );
                builder.discharge(denial, used)
            }
            Rule::EqL(equation, motive, hole) | Rule::EqLBack(equation, motive, hole) => {
                let direction = if matches!(rule, Rule::EqL(..)) { Rule::EqL } else { Rule::EqLBack };
                let motive = self.star.of(builder, motive);
                let rewritten = builder.apply(direction(equation, motive, hole), &premises);
                let refutation = refuted(builder, rewritten);
                return under_double_negation(builder, equation, refutation);
            }
            Rule::Ind(motive, variable, term) => {
                let motive = self.star.of(builder, motive);
                builder.apply(Rule::Ind(motive, variable, term), &[])
            }
            Rule::Structural(motive, variable, term) => {
                let motive = self.star.of(builder, motive);
                builder.apply(Rule::Structural(motive, variable, term), &premises)
            }
            Rule::Decide(..) => {
                let denial = denial(builder, right[0]);
                builder.supposing(denial, |builder, assumed| {
                    let [holds, fails] = builder.conjuncts(assumed);
                    builder.modus_ponens(fails, holds)
                })
            }
            Rule::Unfold(atom) | Rule::Fold(atom) => {
                self.definition(builder, atom, matches!(rule, Rule::Fold(_)))
            }
            Rule::ZeroNeSucc(_) | Rule::Distinct(..) => {
                let axiom = builder.apply(rule, &[]);
                let doubled = denial(builder, right[0]);
                builder.supposing(doubled, |builder, assumed| builder.modus_ponens(assumed, axiom))
            }
            Rule::EqR(_)
            | Rule::SuccInj(..)
            | Rule::Injective(..)
            | Rule::AddZero(_)
            | Rule::AddSucc(..)
            | Rule::MulZero(_)
            | Rule::MulSucc(..)
            | Rule::Equation(..)
            | Rule::Law(..)
            | Rule::Compute(_) => {
                let axiom = builder.apply(rule, &[]);
                let doubled = doubly_negated(builder, axiom);
                let refutation = refuted(builder, doubled);
                return shape
                    .conclusion
                    .left
                    .iter()
                    .fold(refutation, |proof, &equation| under_double_negation(builder, equation, proof));
            }
        };
        refuted(builder, affirmed)
    }

    fn definition(&mut self, builder: &mut Builder, atom: Formula, folds: bool) -> Proof {
        let star = self.star.of(builder, atom);
        let (unfolding, folding) = match builder.store.predicate_of(atom) {
            Some(Symbol::LESS) => (Lemma::NegativeLtUnfold, Lemma::NegativeLtFold),
            Some(Symbol::AT_MOST) => (Lemma::NegativeLeUnfold, Lemma::NegativeLeFold),
            Some(_) | None => {
                return builder.apply(if folds { Rule::Fold(star) } else { Rule::Unfold(star) }, &[]);
            }
        };
        let lemma = if folds { folding } else { unfolding };
        let body = builder.store.unfold(atom).unwrap_or(atom);
        let hypothesis = if folds { self.star.of(builder, body) } else { star };
        let assumed = builder.assume(hypothesis);
        builder.lemma(lemma, &[assumed], &[])
    }
}
