//! The paper's translation from SHA to HA, by its invariants `I_Λ` and `H_n(π)`.
//!
//! A step `Λ | Γ ⇒ δ` becomes a proof of `H_|Λ|(π), Γ ⇒ δ`. An invariant that would be `⊤` is `None`
//! here, and is left out of conjunctions.

use itertools::Itertools;

use super::companion::Companion;
use super::monotone::Monotone;
use super::sha::{Sha, ShaRule};
use crate::cyclic::Inference;
use crate::derive::{Builder, Lemma, Proof, Split};
use crate::kernel::Rule;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Comparison, Formula, Name, Term};
use crate::support::{Map, deep};

type Built<T> = Result<T, Exhausted>;

/// Translates a proof that has passed [`Sha::check`].
pub(crate) fn by_invariants(builder: &mut Builder, sha: &Sha, budget: &mut Budget) -> Built<Proof> {
    let effort = builder.effort();
    let mut translation = Invariants {
        builder,
        sha,
        budget,
        effort,
        known: Map::default(),
        names: Map::default(),
        monotone: Monotone::default(),
    };
    let mut proofs: Map<usize, Proof> = Map::default();
    for (index, step) in sha.steps.iter().enumerate().rev() {
        let premises = step.premises.iter().map(|premise| proofs[premise]).collect_vec();
        proofs.insert(index, translation.step(index, &premises)?);
    }
    Ok(proofs[&0])
}

struct Invariants<'i> {
    builder: &'i mut Builder,
    sha: &'i Sha,
    budget: &'i mut Budget,
    /// The steps that the budget has paid for.
    effort: usize,
    /// `H_n` of each step and `n`.
    known: Map<(usize, usize), Option<Formula>>,
    names: Map<Formula, Formula>,
    monotone: Monotone,
}

fn feed(builder: &mut Builder, proof: Option<Proof>, user: Proof) -> Proof {
    proof.map_or(user, |proof| builder.feed(proof, user))
}

impl Invariants<'_> {
    fn pay(&mut self) -> Built<()> {
        const STEPS_PER_UNIT: usize = 4;
        let units = (self.builder.effort() - self.effort) / STEPS_PER_UNIT;
        self.effort += units * STEPS_PER_UNIT;
        self.budget.spend(units)
    }

    /// The variable of a `case` step, if it labels one of the first `n` companions.
    fn labelled_case(&self, index: usize, n: usize) -> Option<Name> {
        let step = &self.sha.steps[index];
        let ShaRule::Logical(Inference::Case(variable)) = step.rule else { return None };
        step.stack.iter().take(n).any(|label| label.variable == variable).then_some(variable)
    }

    fn of_premises(&mut self, index: usize, n: usize) -> Built<Vec<Option<Formula>>> {
        self.sha.steps[index].premises.iter().map(|&premise| deep(|| self.invariant(premise, n))).collect()
    }

    /// `H_n(π)`, for the proof `π` that ends in this step.
    fn invariant(&mut self, index: usize, n: usize) -> Built<Option<Formula>> {
        let step = &self.sha.steps[index];
        let n = n.min(step.stack.len());
        if n == 0 {
            return Ok(None);
        }
        if let Some(&known) = self.known.get(&(index, n)) {
            return Ok(known);
        }
        self.budget.spend(1)?;
        let invariant = match (self.of_premises(index, n)?, self.labelled_case(index, n)) {
            _ if step.rule == ShaRule::Bud => (n == step.stack.len())
                .then(|| Companion::of(self.builder, &step.stack).hypothesis(self.builder)),
            (premises, _) if premises.iter().all(Option::is_none) => None,
            (premises, Some(variable)) => Some(self.case_clause(variable, [premises[0], premises[1]])),
            (premises, None) => Some(self.conjunction(&premises.into_iter().flatten().collect_vec())),
        };
        self.known.insert((index, n), invariant);
        Ok(invariant)
    }

    /// Balanced, as [`Builder::conjoin`] has it, but with one name for one formula.
    fn conjunction(&mut self, parts: &[Formula]) -> Formula {
        if let [only] = parts {
            return *only;
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        let [left, right] = [left, right].map(|half| self.conjunction(half));
        let both = self.builder.store.and(left, right);
        self.named(both)
    }

    fn named(&mut self, formula: Formula) -> Formula {
        *self.names.entry(formula).or_insert_with(|| self.builder.abbreviate(formula))
    }

    /// `∀x' ≤ x. (x' = 0 ∧ H(π₀)) ∨ ∃x''. x' = S x'' ∧ H(πₛ)[x''/x]`.
    fn case_clause(&mut self, variable: Name, [zero, succ]: [Option<Formula>; 2]) -> Formula {
        let store = &mut self.builder.store;
        let (name, predecessor) = store.fresh_variable("p");
        let term = store.var(variable);
        let succ = succ.map(|succ| store.substitute(succ, &[(variable, predecessor)]));
        let above = store.succ(predecessor);
        let mut case = |value: Term, invariant: Option<Formula>| {
            let equation = store.equal(term, value);
            invariant.map_or(equation, |invariant| store.and(equation, invariant))
        };
        let zero = case(Term::ZERO, zero);
        let succ = case(above, succ);
        let succ = store.exists(name, succ);
        let either = store.or(zero, succ);
        let clause = self.builder.bounded(variable, Comparison::AtMost, term, either);
        self.named(clause)
    }

    /// From `H_n` of a step whose clause is a conjunction, that of each premise.
    fn project(&mut self, index: usize, n: usize) -> Built<Vec<Option<Proof>>> {
        let premises = self.of_premises(index, n)?;
        let count = premises.iter().flatten().count();
        let Some(whole) = self.invariant(index, n)?.filter(|_| count > 1) else {
            return Ok(premises
                .into_iter()
                .map(|own| own.map(|invariant| self.builder.assume(invariant)))
                .collect());
        };
        let assumed = self.builder.assume(whole);
        let mut parts = self.builder.projections(assumed, count).into_iter();
        Ok(premises.into_iter().map(|own| own.and_then(|_| parts.next())).collect())
    }

    /// Closes a split on some `t <= x` at a step `case x`. Each half may assume `H_n` of its premise,
    /// the second at the predecessor; the result assumes `H_n` of the step.
    fn join(&mut self, index: usize, n: usize, at_most: Proof, mut split: Split) -> Built<Proof> {
        let (Some(_), Some(clause)) = (self.labelled_case(index, n), self.invariant(index, n)?) else {
            let parts = self.project(index, n)?;
            split.zero = feed(self.builder, parts[0], split.zero);
            split.succ = feed(self.builder, parts[1], split.succ);
            return Ok(self.builder.join(self.builder.left_side(at_most), split));
        };
        let premises = self.of_premises(index, n)?;
        let builder = &mut *self.builder;
        let assumed = builder.assume(clause);
        let clause = builder.spelt_out(assumed);
        let either = builder.below_bound(clause, at_most);
        let sides = builder.store.parts(builder.goal(either));
        let predecessor = builder.store.var(split.predecessor);
        let opened = builder.store.open(sides[1], predecessor);
        let Split { mut zero, mut succ, .. } = split;
        if premises[0].is_some() {
            zero = builder.apply(Rule::AndL(sides[0]), &[zero]);
        }
        if premises[1].is_some() {
            succ = builder.apply(Rule::AndL(opened), &[succ]);
        }
        let succ = builder.apply(Rule::ExL(sides[1], split.predecessor), &[succ]);
        Ok(builder.by_cases(either, [zero, succ]))
    }

    /// The paper's key theorem, one step at a time.
    fn step(&mut self, index: usize, premises: &[Proof]) -> Built<Proof> {
        self.pay()?;
        let step = &self.sha.steps[index];
        let n = step.stack.len();
        match step.rule {
            ShaRule::Pop => Ok(premises[0]),
            ShaRule::Comp(_) => self.comp(index, premises[0]),
            ShaRule::Bud => {
                let companion = Companion::of(self.builder, &step.stack);
                let builder = &mut *self.builder;
                let hypothesis = companion.hypothesis(builder);
                let variable = builder.store.var(companion.label.variable);
                let assumed = builder.assume(hypothesis);
                let at_most_itself = builder.at_most_itself(variable);
                let claim = builder.below_bound(assumed, at_most_itself);
                Ok(companion.sequent_from(builder, claim))
            }
            ShaRule::Logical(Inference::Case(variable)) => {
                let split = self.builder.split(&step.sequent, variable, [premises[0], premises[1]]);
                let term = self.builder.store.var(variable);
                let at_most_itself = self.builder.at_most_itself(term);
                self.join(index, n, at_most_itself, split)
            }
            ShaRule::Logical(inference) => {
                let proof = inference.derive(self.builder, &step.sequent, premises);
                Ok(self
                    .project(index, n)?
                    .into_iter()
                    .fold(proof, |proof, part| feed(self.builder, part, proof)))
            }
        }
    }

    fn comp(&mut self, index: usize, premise: Proof) -> Built<Proof> {
        let n = self.sha.steps[index].stack.len();
        let above = self.sha.steps[index].premises[0];
        let companion = Companion::of(self.builder, &self.sha.steps[above].stack);
        let claim = self.claim(&companion, above, premise)?;
        let extended = self.extend(above, n)?;
        let step = feed(self.builder, extended, claim);
        let variable = companion.label.variable;
        let outer = self.invariant(index, n)?;
        let term = self.builder.store.var(variable);
        let claim = match outer.filter(|&outer| self.builder.store.is_free(variable, outer)) {
            None => self.builder.strong_induction(variable, step, term),
            Some(outer) => self.guarded_induction(variable, outer, step),
        };
        Ok(companion.sequent_from(self.builder, claim))
    }

    /// `H_Λ(π') ⇒ Î_Λ`, from the translation of the premise `π'` of a Comp.
    fn claim(&mut self, companion: &Companion, above: usize, premise: Proof) -> Built<Proof> {
        let invariant = self.invariant(above, usize::MAX)?;
        let builder = &mut *self.builder;
        let mut invariant = invariant.map(|invariant| builder.assume(invariant));
        let mut renaming = Vec::new();
        let mut guards = Vec::new();
        for &variable in &companion.bounded {
            let (name, copy) = builder.store.fresh_variable("u");
            let bound = builder.store.var(variable);
            let guard = builder.store.at_most(copy, bound);
            let assumed = builder.assume(guard);
            invariant = invariant.map(|invariant| self.monotone.lower(builder, invariant, assumed));
            renaming.push((variable, copy));
            guards.push((name, guard));
        }
        let sequent = &companion.label.sequent;
        let left = builder.store.substitute_each(sequent.left(), &renaming);
        let right = builder.store.substitute_each(sequent.right(), &renaming);
        let renamed = builder.substitute(premise, &renaming);
        let sealed = builder.seal_conjoined(renamed, &left, &right);
        let sealed = feed(builder, invariant, sealed);
        let closed = builder.generalise_each(&companion.closed, sealed);
        Ok(guards.into_iter().rev().fold(closed, |proof, (name, guard)| {
            let guarded = builder.discharge(guard, proof);
            builder.generalise(name, guarded)
        }))
    }

    /// Ind does not apply to `x` while `outer` mentions it. So induct on a fresh `z` in `z ≤ x → Î[z/x]`,
    /// and move `outer` down to `z`.
    fn guarded_induction(&mut self, variable: Name, outer: Formula, step: Proof) -> Proof {
        let builder = &mut *self.builder;
        let (name, fresh) = builder.store.fresh_variable("z");
        let term = builder.store.var(variable);
        let guard = builder.store.at_most(fresh, term);
        let step = builder.substitute(step, &[(variable, fresh)]);
        let guarded = builder.store.implies(guard, builder.goal(step));
        let hypothesis = builder.bounded(name, Comparison::Less, fresh, guarded);
        let step = builder.supposing(guard, |builder, at_most| {
            let unguarded = builder.for_all_below(Comparison::Less, fresh, |builder, below| {
                let assumed = builder.assume(hypothesis);
                let within = builder.chain(below, at_most);
                let instance = builder.below_bound(assumed, below);
                let within = builder.relaxed(within);
                builder.modus_ponens(instance, within)
            });
            let assumed = builder.assume(outer);
            let lowered = self.monotone.lower(builder, assumed, at_most);
            let step = builder.feed(unguarded, step);
            builder.feed(lowered, step)
        });
        let guarded = builder.strong_induction(name, step, term);
        let at_most_itself = builder.at_most_itself(term);
        builder.modus_ponens(guarded, at_most_itself)
    }

    /// The paper's lemma `H_n(π), I_{Λ↾n+1} ⇒ H_{n+1}(π)`.
    fn extend(&mut self, index: usize, n: usize) -> Built<Option<Proof>> {
        self.pay()?;
        let step = &self.sha.steps[index];
        let Some(goal) = self.invariant(index, n + 1)? else { return Ok(None) };
        if step.rule == ShaRule::Bud || self.invariant(index, n)? == Some(goal) {
            return Ok(Some(self.builder.assume(goal)));
        }
        let premises: Vec<Option<Proof>> =
            step.premises.iter().map(|&premise| deep(|| self.extend(premise, n))).try_collect()?;
        if let Some(variable) = self.labelled_case(index, n + 1) {
            let proof = self.extend_case(index, n, variable, goal, [premises[0], premises[1]])?;
            return Ok(Some(self.builder.abbreviated(goal, proof)));
        }
        let parts = self.project(index, n)?;
        let fed = premises
            .into_iter()
            .zip(parts)
            .filter_map(|(proof, part)| Some(feed(self.builder, part, proof?)))
            .collect_vec();
        Ok((!fed.is_empty()).then(|| self.builder.assemble(goal, &fed)))
    }

    fn extend_case(
        &mut self,
        index: usize,
        n: usize,
        variable: Name,
        goal: Formula,
        [zero, succ]: [Option<Proof>; 2],
    ) -> Built<Proof> {
        let builder = &mut *self.builder;
        let clause = builder.unabbreviate(goal);
        let (name, point, guarded) = builder.open_fresh(clause);
        let (predecessor, smaller) = builder.store.fresh_variable("p");
        let halves = builder.store.parts(guarded);
        let at_most = builder.assume(halves[0]);
        let above = builder.store.succ(smaller);
        let [is_zero, is_succ] = [Term::ZERO, above].map(|value| {
            let equation = builder.store.equal(point, value);
            builder.assume(equation)
        });
        let succ = succ.map(|proof| {
            let below = self.builder.lemma(Lemma::LtOfEqSucc, &[is_succ, at_most], &[]);
            let hypothesis = self.progress(index, n, variable, below);
            let proof = self.builder.substitute(proof, &[(variable, smaller)]);
            self.builder.feed(hypothesis, proof)
        });
        let builder = &mut *self.builder;
        let zero = zero.map_or(is_zero, |proof| builder.pair(is_zero, proof));
        let succ = succ.map_or(is_succ, |proof| builder.pair(is_succ, proof));
        let succ = builder.apply(Rule::ExR(builder.store.parts(halves[1])[1], smaller), &[succ]);
        let split = Split {
            zero: builder.inject(halves[1], 0, zero),
            succ: builder.inject(halves[1], 1, succ),
            predecessor,
        };
        let either = self.join(index, n, at_most, split)?;
        let guarded = self.builder.discharge(halves[0], either);
        Ok(self.builder.generalise(name, guarded))
    }

    /// `I_{Λ^{+x}}[p/x]` from `I_Λ` and `p < x`, for the first `n + 1` labels of a step `case x`.
    fn progress(&mut self, index: usize, n: usize, variable: Name, below: Proof) -> Proof {
        let builder = &mut *self.builder;
        let companion = Companion::of(builder, &self.sha.steps[index].stack[..=n]);
        let hypothesis = companion.hypothesis(builder);
        let assumed = builder.assume(hypothesis);
        if companion.label.variable != variable {
            let at_most = builder.relaxed(below);
            return self.monotone.lower(builder, assumed, at_most);
        }
        builder.for_all_below(Comparison::AtMost, builder.left_side(below), |builder, at_most| {
            let below = builder.chain(at_most, below);
            builder.below_bound(assumed, below)
        })
    }
}
