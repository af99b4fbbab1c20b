//! The rules that change formulas in place: `eq_l`, and `def` with a premise.

use super::attempt::{Attempt, Side};
use crate::cyclic::Inference;
use crate::derive::{Builder, Proof};
use crate::diagnostic::Diagnostic;
use crate::kernel::Rule;
use crate::limits;
use crate::logic::{Formula, FormulaKind, Sequent, Store, Symbol, Term};
use crate::support::{Map, deep};

/// Where two pieces of syntax differ by an equation `s = t`.
#[derive(Clone, Copy)]
struct Motives<T> {
    /// It has the hole for each `s` that becomes `t`.
    forth: T,
    /// With those done, it has the hole for each `t` that becomes `s`.
    back: T,
}

struct Differences<'d> {
    store: &'d mut Store,
    sides: (Term, Term),
    terms: Map<(Term, Term), Motives<Term>>,
    formulas: Map<(Formula, Formula), Motives<Formula>>,
}

fn unzip<T: Copy>(motives: &[Motives<T>]) -> (Vec<T>, Vec<T>) {
    motives.iter().map(|motives| (motives.forth, motives.back)).unzip()
}

impl<'d> Differences<'d> {
    fn new(store: &'d mut Store, sides: (Term, Term)) -> Differences<'d> {
        Differences { store, sides, terms: Map::default(), formulas: Map::default() }
    }

    fn terms(&mut self, pairs: impl IntoIterator<Item = (Term, Term)>) -> Option<Vec<Motives<Term>>> {
        pairs.into_iter().map(|(from, to)| deep(|| self.term(from, to))).collect()
    }

    fn term(&mut self, from: Term, to: Term) -> Option<Motives<Term>> {
        let (s, t) = self.sides;
        if from == to {
            return Some(Motives { forth: from, back: to });
        }
        if (from, to) == (s, t) {
            return Some(Motives { forth: self.store.hole_for(s), back: t });
        }
        if (from, to) == (t, s) {
            return Some(Motives { forth: t, back: self.store.hole_for(s) });
        }
        if let Some(&known) = self.terms.get(&(from, to)) {
            return Some(known);
        }
        let operands = self.store.paired_operands(from, to)?;
        let (forth, back) = unzip(&self.terms(operands)?);
        let motives = Motives {
            forth: self.store.with_operands(from, &forth),
            back: self.store.with_operands(from, &back),
        };
        self.terms.insert((from, to), motives);
        Some(motives)
    }

    fn formula(&mut self, from: Formula, to: Formula) -> Option<Motives<Formula>> {
        if from == to {
            return Some(Motives { forth: from, back: to });
        }
        if !self.store.same_form(from, to) {
            return None;
        }
        if let Some(&known) = self.formulas.get(&(from, to)) {
            return Some(known);
        }
        let terms = self.store.atom_terms(from).into_iter().zip(self.store.atom_terms(to));
        let (forth_terms, back_terms) = unzip(&self.terms(terms)?);
        let parts = self.store.parts(from).into_iter().zip(self.store.parts(to));
        let parts: Vec<_> = parts.map(|(from, to)| deep(|| self.formula(from, to))).collect::<Option<_>>()?;
        let (forth_parts, back_parts) = unzip(&parts);
        let forth = self.store.with_children(from, &forth_terms, &forth_parts);
        let back = self.store.with_children(from, &back_terms, &back_parts);
        self.formulas.insert((from, to), Motives { forth, back });
        Some(Motives { forth, back })
    }
}

/// Turns the conclusion `from` of a proof into `to` by an equation that becomes a hypothesis.
fn replace(
    builder: &mut Builder,
    equation: Formula,
    from: Formula,
    to: Formula,
    mut proof: Proof,
) -> Option<Proof> {
    let FormulaKind::Equal(s, t) = builder.store.formula(equation) else { return None };
    let Motives { forth, back } = Differences::new(&mut builder.store, (s, t)).formula(from, to)?;
    let (hole, _) = builder.store.hole_of(builder.store.sort_of(s));
    if builder.store.is_free(hole, forth) {
        proof = builder.apply(Rule::EqL(equation, forth, hole), &[proof]);
    }
    if builder.store.is_free(hole, back) {
        proof = builder.apply(Rule::EqLBack(equation, back, hole), &[proof]);
    }
    Some(proof)
}

enum Unfolding {
    Differs,
    TooLarge,
}

type Conversions = Map<(Formula, Formula), Option<Proof>>;

fn defined_predicate(store: &mut Store, formula: Formula) -> Option<Symbol> {
    store.definiens(formula).and(store.predicate_of(formula))
}

/// `from ⊢ to`, if one is an atom and the other the body of the case that it fits.
fn by_one_case(builder: &mut Builder, from: Formula, to: Formula) -> Option<Proof> {
    let unfolding = builder.by_matching_case(from).map(|[unfolding, _]| unfolding);
    let folding = builder.by_matching_case(to).map(|[_, folding]| folding);
    unfolding
        .into_iter()
        .chain(folding)
        .find(|&proof| builder.sequent(proof).weakens_to(&Sequent::new([from], [to])))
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
    if [from, to].iter().any(|&formula| builder.store.summary(formula).size > limits::FORMULA_SIZE) {
        return Err(Unfolding::TooLarge);
    }
    if let Some(proof) = by_one_case(builder, from, to) {
        return Ok(proof);
    }
    // The later definition is unfolded first, as only it can mention the other.
    let proof = deep(|| match [from, to].map(|formula| defined_predicate(&mut builder.store, formula)) {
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
            let body = builder.store.definiens(to).ok_or(Unfolding::Differs)?;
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
            for &stray in side.of(&self.premises[0]).iter().filter(|f| own.binary_search(f).is_err()) {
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
            &self.premises[0],
        )
    }

    pub(super) fn eq_l(&mut self) -> Result<Inference, Diagnostic> {
        self.expect_premises("eq_l", 1)?;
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
                Err(stray) => first_failure = first_failure.or(Some((equation, stray))),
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
        let (&[from], &[to]) = (self.premises[0].right(), self.conclusion.right()) else {
            return None;
        };
        let store = &mut self.builder.store;
        let Motives { forth, back } = Differences::new(store, sides).formula(from, to)?;
        let (hole, _) = store.hole_of(store.sort_of(sides.0));
        let rule = if store.is_free(hole, forth) {
            Rule::EqL(equation, forth, hole)
        } else {
            Rule::EqLBack(equation, back, hole)
        };
        self.check(Inference::Rule(rule)).ok()
    }

    pub(super) fn def(&mut self) -> Result<Inference, Diagnostic> {
        self.expect_premises("def", 1)?;
        let mut known = Conversions::default();
        let mut is_too_large = false;
        let outcome = self.translate_premise(|builder, from, to| {
            let converted = convert(builder, &mut known, from, to);
            is_too_large |= matches!(converted, Err(Unfolding::TooLarge));
            converted.ok()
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
