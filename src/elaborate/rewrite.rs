//! The rules that change formulas in place: `eq_l`, and `def` with a premise.

use super::Attempt;
use super::rules::Side;
use crate::cyclic::Inference;
use crate::derive::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::kernel::Rule;
use crate::limits;
use crate::logic::{Definition, Formula, FormulaKind, Map, Store, Symbol, Term, deep};

/// Where two pieces of syntax differ by an equation `s = t`: the first has the hole for each `s`
/// that becomes `t`, and the second, with those done, for each `t` that becomes `s`.
type Motives<T> = [T; 2];

fn term_motives(store: &mut Store, from: Term, to: Term, (s, t): (Term, Term)) -> Option<Motives<Term>> {
    match (from, to) {
        _ if from == to => Some([from, to]),
        sides if sides == (s, t) => Some([store.hole().1, t]),
        sides if sides == (t, s) => Some([t, store.hole().1]),
        _ => {
            let pairs = store.paired_operands(from, to)?;
            let operands: Option<Vec<Motives<Term>>> =
                deep(|| pairs.into_iter().map(|(from, to)| term_motives(store, from, to, (s, t))).collect());
            let operands = operands?;
            Some([0, 1].map(|stage| store.with_operands(from, &stage_of(&operands, stage))))
        }
    }
}

fn stage_of<T: Copy>(motives: &[Motives<T>], stage: usize) -> Vec<T> {
    motives.iter().map(|pair| pair[stage]).collect()
}

fn motives(store: &mut Store, from: Formula, to: Formula, sides: (Term, Term)) -> Option<Motives<Formula>> {
    if from == to || !store.same_form(from, to) {
        return (from == to).then_some([from, to]);
    }
    let terms = store.atom_terms(from).into_iter().zip(store.atom_terms(to));
    let terms: Vec<Motives<Term>> =
        terms.map(|(from, to)| term_motives(store, from, to, sides)).collect::<Option<_>>()?;
    let parts = store.parts(from).into_iter().zip(store.parts(to));
    let parts: Vec<Motives<Formula>> =
        deep(|| parts.map(|(from, to)| motives(store, from, to, sides)).collect::<Option<_>>())?;
    Some([0, 1].map(|stage| store.with_children(from, &stage_of(&terms, stage), &stage_of(&parts, stage))))
}

/// Turns the conclusion `from` of a proof into `to` by an equation that becomes a hypothesis.
fn replace(
    builder: &mut Builder,
    equation: Formula,
    from: Formula,
    to: Formula,
    proof: Proof,
) -> Option<Proof> {
    let FormulaKind::Equal(s, t) = builder.store.formula(equation) else { return None };
    let ([forth, back], hole) = (motives(&mut builder.store, from, to, (s, t))?, builder.store.hole().0);
    let stages = [(forth, Rule::EqL(equation, forth, hole)), (back, Rule::EqLBack(equation, back, hole))];
    Some(stages.into_iter().fold(proof, |proof, (motive, rule)| {
        if builder.store.is_free(hole, motive) { builder.apply(rule, &[proof]) } else { proof }
    }))
}

enum Unfolding {
    Differs,
    TooLarge,
}

type Conversions = Map<(Formula, Formula), Option<Proof>>;

fn defined_predicate(store: &Store, formula: Formula) -> Option<Symbol> {
    match store.formula(formula) {
        FormulaKind::Atom(symbol, _) if matches!(store.definition(symbol), Definition::Predicate(..)) => {
            Some(symbol)
        }
        _ => None,
    }
}

/// `from ⊢ to`, if the two are the same once enough definitions are unfolded.
fn convert(
    builder: &mut Builder,
    known: &mut Conversions,
    from: Formula,
    to: Formula,
) -> Result<Proof, Unfolding> {
    if from == to {
        return Ok(builder.assume(from));
    }
    if let Some(proof) = known.get(&(from, to)) {
        return proof.ok_or(Unfolding::Differs);
    }
    if [from, to].iter().any(|&formula| builder.store.measure(formula).size > limits::FORMULA_SIZE) {
        return Err(Unfolding::TooLarge);
    }
    // The later definition is unfolded first, as only it can mention the other.
    let proof = deep(|| match [from, to].map(|formula| defined_predicate(&builder.store, formula)) {
        [None, None] if builder.store.same_form(from, to) && !builder.store.parts(from).is_empty() => {
            builder.by_parts(from, to, &mut |builder, from, to| convert(builder, known, from, to))
        }
        [None, None] => Err(Unfolding::Differs),
        [first, second] if first >= second => {
            let unfolded = builder.apply(Rule::Unfold(from), &[]);
            let rest = convert(builder, known, builder.goal(unfolded), to)?;
            Ok(builder.feed(unfolded, rest))
        }
        _ => {
            let body = builder.store.unfold(to).ok_or(Unfolding::Differs)?;
            convert(builder, known, from, body).map(|proof| builder.folded(to, proof))
        }
    });
    known.insert((from, to), proof.as_ref().ok().copied());
    proof
}

impl Attempt<'_> {
    /// Derives the step from its premise, formula by formula, given a way to prove `from ⊢ to`.
    /// Fails with the formula of the premise that has no counterpart.
    fn translate_premise(
        &mut self,
        mut entails: impl FnMut(&mut Builder, Formula, Formula) -> Option<Proof>,
    ) -> Result<Proof, Formula> {
        let mut proof = self.hole(0);
        for side in [Side::Right, Side::Left] {
            let own = side.of(self.conclusion);
            for &stray in side.of(&self.premises[0].sequent).iter().filter(|f| own.binary_search(f).is_err())
            {
                let oriented =
                    |&other: &Formula| if side == Side::Left { (other, stray) } else { (stray, other) };
                let link = own
                    .iter()
                    .map(oriented)
                    .find_map(|(from, to)| entails(self.builder, from, to))
                    .ok_or(stray)?;
                proof = if side == Side::Left {
                    self.builder.cut(stray, link, proof)
                } else {
                    self.builder.cut(stray, proof, link)
                };
            }
        }
        Ok(proof)
    }

    fn no_counterpart(&self, rule: &str, stray: Formula, how: &str) -> Diagnostic {
        let show = self.builder.store.show();
        let cause = format!("`{}` in its premise is no formula of the step {how}", show.formula(stray));
        self.beside(
            self.wrong(rule, cause),
            &format!("{}, {how}", show.sequent(self.conclusion)),
            &self.premises[0].sequent,
        )
    }

    pub(super) fn eq_l(&mut self) -> Result<Inference, Diagnostic> {
        let mut first_failure = None;
        for &equation in self.conclusion.left() {
            let FormulaKind::Equal(s, t) = self.builder.store.formula(equation) else { continue };
            if let Some(inference) = self.single_rewrite(equation, (s, t)) {
                return Ok(inference);
            }
            let outcome = self.translate_premise(|builder, from, to| {
                let assumed = builder.assume(from);
                replace(builder, equation, from, to, assumed)
            });
            match outcome {
                Ok(proof) => return self.fragment(proof),
                Err(stray) => _ = first_failure.get_or_insert((equation, stray)),
            }
        }
        let (equation, stray) = first_failure.ok_or_else(|| self.wrong_form("eq_l", "Γ, s = t |- δ"))?;
        Err(self.no_counterpart(
            "eq_l",
            stray,
            &format!("rewritten by `{}`", self.builder.store.show().formula(equation)),
        ))
    }

    /// The common case is one rule of the kernel: the only conclusion changes, in one direction.
    fn single_rewrite(&mut self, equation: Formula, sides: (Term, Term)) -> Option<Inference> {
        let (&[from], &[to]) = (self.premises[0].sequent.right(), self.conclusion.right()) else {
            return None;
        };
        let store = &mut self.builder.store;
        let ([forth, back], hole) = (motives(store, from, to, sides)?, store.hole().0);
        let rule = if store.is_free(hole, forth) {
            Rule::EqL(equation, forth, hole)
        } else {
            Rule::EqLBack(equation, back, hole)
        };
        self.check_inference(Inference::Rule(rule)).ok()
    }

    pub(super) fn def(&mut self) -> Result<Inference, Diagnostic> {
        let (mut known, mut is_too_large) = (Conversions::default(), false);
        let outcome = self.translate_premise(|builder, from, to| {
            convert(builder, &mut known, from, to)
                .map_err(|error| is_too_large |= matches!(error, Unfolding::TooLarge))
                .ok()
        });
        match outcome {
            Ok(proof) => self.fragment(proof),
            Err(_) if is_too_large => {
                Err(limits::exceeded("the expansion of a definition", limits::FORMULA_SIZE))
            }
            Err(stray) => Err(self.no_counterpart("def", stray, "with definitions folded or unfolded")),
        }
    }
}
