//! The paper's monotonicity lemmas: an invariant that holds at `y` holds at every `a <= y`.
//!
//! An invariant mentions a label's variable only as the bound of a universal quantifier.

use std::convert::Infallible;

use crate::derive::{Builder, Proof};
use crate::logic::{Definition, Formula, FormulaKind, Name, Symbol, Term, TermKind};
use crate::support::{Map, deep};

/// The lemma for each named invariant and argument, with the variable that stands for `a` in it.
#[derive(Default)]
pub(super) struct Monotone(Map<(Symbol, usize), (Proof, Name)>);

impl Monotone {
    /// `φ[a/y]` from proofs of `φ` and of `a <= y`.
    pub(super) fn lower(&mut self, builder: &mut Builder, invariant: Proof, inequality: Proof) -> Proof {
        let (smaller, larger) = builder.sides(inequality);
        let TermKind::Var(variable) = builder.store.term(larger) else { return invariant };
        let lowered = self.entailment(builder, builder.goal(invariant), variable, smaller);
        let lowered = builder.feed(inequality, lowered);
        builder.feed(invariant, lowered)
    }

    /// `φ, a <= y ⊢ φ[a/y]`.
    fn entailment(
        &mut self,
        builder: &mut Builder,
        formula: Formula,
        variable: Name,
        smaller: Term,
    ) -> Proof {
        if !builder.store.is_free(variable, formula) {
            return builder.assume(formula);
        }
        let larger = builder.store.var(variable);
        if let FormulaKind::Atom(symbol, args) = builder.store.formula(formula)
            && let Definition::Predicate(parameters, _) = builder.store.definition(symbol).clone()
            && let Some(position) = builder.store.args(args).iter().position(|&arg| arg == larger)
        {
            let (lemma, placeholder) = self.named(builder, symbol, &parameters, position);
            let args = builder.store.args(args).iter().copied();
            let pairs: Vec<(Name, Term)> =
                parameters.into_iter().zip(args).chain([(placeholder, smaller)]).collect();
            return builder.substitute(lemma, &pairs);
        }
        if let FormulaKind::Forall(body) = builder.store.formula(formula)
            && let FormulaKind::Implies(guard, _) = builder.store.formula(body)
            && let Some((relation, _, bound)) = builder.store.as_comparison(guard)
            && bound == larger
        {
            let inequality = builder.store.at_most(smaller, larger);
            return builder.for_all_below(relation, smaller, |builder, below| {
                let bounded = builder.assume(formula);
                let inequality = builder.assume(inequality);
                let below = builder.chain(below, inequality);
                builder.below_bound(bounded, below)
            });
        }
        let target = builder.store.substitute(formula, &[(variable, smaller)]);
        let mut part = |builder: &mut Builder, from: Formula, _| {
            Ok::<Proof, Infallible>(self.entailment(builder, from, variable, smaller))
        };
        let Ok(proof) = deep(|| builder.by_parts(formula, target, &mut part));
        proof
    }

    fn named(
        &mut self,
        builder: &mut Builder,
        symbol: Symbol,
        parameters: &[Name],
        position: usize,
    ) -> (Proof, Name) {
        if let Some(&known) = self.0.get(&(symbol, position)) {
            return known;
        }
        let (placeholder, smaller) = builder.store.fresh_variable("u");
        let args = builder.store.vars(parameters);
        let atom = builder.store.atom(symbol, &args);
        let assumed = builder.assume(atom);
        let target = builder.store.substitute(atom, &[(parameters[position], smaller)]);
        let body = builder.unfolded(assumed);
        let lowered = deep(|| self.entailment(builder, builder.goal(body), parameters[position], smaller));
        let lowered = builder.feed(body, lowered);
        *self.0.entry((symbol, position)).or_insert((builder.folded(target, lowered), placeholder))
    }
}
