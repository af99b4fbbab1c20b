//! Proofs that a closed condition holds or fails. They look at just the parts that its test has looked at.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use itertools::Itertools;

use super::normal_form::Ring;
use crate::derive::{Builder, Direction, Lemma, Proof, Verdict};
use crate::kernel::Rule;
use crate::logic::{
    Arguments, Bindings, Comparison, Formula, FormulaKind as F, Operation, Symbol, Syntax, Term,
    first_fitting,
};
use crate::support::deep;

/// Refutes a formula by what follows from it.
fn refuted(builder: &mut Builder, formula: Formula, negation: Proof, consequence: Proof) -> Verdict {
    let contradiction = builder.modus_ponens(negation, consequence);
    Verdict::Fails(builder.discharge(formula, contradiction))
}

/// Arguments that are values. A large numeral has successors too, though it does not show them.
struct Values<'v>(Syntax<'v>);

impl Arguments for Values<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.0.is(position, number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        let Syntax(store, terms) = &mut self.0;
        let Some(value) = store.as_number(terms[position]) else { return Some(terms[position]) };
        (value >= successors.into()).then(|| store.number(&(value - successors)))
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        self.0.fields(position, constructor)
    }
}

/// The index of the rule that some values fit, and the values of its variables.
pub(super) fn fitting_values(builder: &mut Builder, symbol: Symbol, arguments: &[Term]) -> (usize, Bindings) {
    let rules = builder.store.rules(symbol).clone();
    first_fitting(&rules, Values(Syntax(&mut builder.store, arguments.into()))).expect("the call has a value")
}

impl Ring {
    /// The equation of a case at some numerals, by the branches that its conditions choose.
    pub(super) fn chosen_equation(
        &mut self,
        builder: &mut Builder,
        function: Symbol,
        case: usize,
        pairs: &Bindings,
    ) -> Proof {
        let rules = builder.store.rules(function).clone();
        let mut guards = Vec::new();
        let chosen = rules[case].meaning.follow(|condition| {
            let condition = builder.store.substitute(condition, pairs);
            let guard = self.truth(builder, condition);
            guards.push(guard);
            Some(builder.goal(guard) == condition)
        });
        let equation = builder.clause(function, chosen.clause, pairs);
        guards.into_iter().fold(equation, |proof, guard| builder.feed(guard, proof))
    }

    /// The formula or its negation, for one that has been tested within the limits.
    pub(crate) fn truth(&mut self, builder: &mut Builder, formula: Formula) -> Proof {
        if let Some(&known) = self.truths.get(&formula) {
            return known;
        }
        let (Verdict::Holds(proof) | Verdict::Fails(proof)) = deep(|| self.new_verdict(builder, formula));
        *self.truths.entry(formula).or_insert(proof)
    }

    fn verdict(&mut self, builder: &mut Builder, formula: Formula) -> Verdict {
        let proof = self.truth(builder, formula);
        if builder.goal(proof) == formula { Verdict::Holds(proof) } else { Verdict::Fails(proof) }
    }

    fn new_verdict(&mut self, builder: &mut Builder, formula: Formula) -> Verdict {
        if let Some((comparison, left, right)) = builder.store.as_comparison(formula) {
            return self.comparison(builder, comparison, left, right);
        }
        if let Some((left, right)) = builder.store.as_data_equation(formula) {
            return self.data_equation(builder, formula, [left, right]);
        }
        if let Some((divisor, multiple)) = builder.store.as_divisibility(formula) {
            return self.divisibility(builder, formula, divisor, multiple);
        }
        match builder.store.formula(formula) {
            F::False | F::Equal(..) => Verdict::Fails(builder.supposing(formula, |_, assumed| assumed)),
            F::And(a, b) | F::Or(a, b) | F::Implies(a, b) => self.connected(builder, formula, [a, b]),
            F::Forall(_) | F::Exists(_) => self.bounded(builder, formula),
            F::Atom(predicate, _) => self.atom(builder, predicate, formula),
        }
    }

    /// `term = numeral`, and the numeral's value.
    fn valued(&mut self, builder: &mut Builder, term: Term) -> (Proof, IBig) {
        let proof = self.evaluation(builder, term);
        (proof, builder.store.as_constant(builder.right_side(proof)).expect("a value is a numeral"))
    }

    fn equal_values(&mut self, builder: &mut Builder, left: Term, right: Term) -> Proof {
        let [left, right] = [left, right].map(|side| self.evaluation(builder, side));
        builder.transitivity(left, right, Direction::Backwards)
    }

    /// `small < large`, where the difference is this.
    fn apart(&mut self, builder: &mut Builder, small: Term, large: Term, difference: IBig) -> Proof {
        let gap = (difference - 1u8).unsigned_abs();
        let numeral = builder.store.number_of(builder.store.sort_of(small), &gap);
        let above_gap = builder.store.next(numeral);
        let sum = builder.store.add(small, above_gap);
        let mut premises = vec![self.equal_values(builder, large, sum)];
        if builder.store.is_integer(small) {
            let natural = builder.store.number(&gap);
            premises.push(self.not_negative(builder, natural));
        }
        builder.lemma(Lemma::LtIntro, &premises, &[])
    }

    fn comparison(
        &mut self,
        builder: &mut Builder,
        comparison: Comparison,
        left: Term,
        right: Term,
    ) -> Verdict {
        let [a, b] = [left, right].map(|side| self.valued(builder, side).1);
        let known = match a.cmp(&b) {
            Ordering::Less => self.apart(builder, left, right, &b - &a),
            Ordering::Equal if comparison == Comparison::Less => self.equal_values(builder, right, left),
            Ordering::Equal => self.equal_values(builder, left, right),
            Ordering::Greater => self.apart(builder, right, left, &a - &b),
        };
        let by = |builder: &mut Builder, lemmas: &[Lemma]| {
            lemmas.iter().fold(known, |proof, &lemma| builder.lemma(lemma, &[proof], &[]))
        };
        match (a.cmp(&b), comparison) {
            (Ordering::Less, Comparison::Equal) => Verdict::Fails(by(builder, &[Lemma::NeOfLt])),
            (Ordering::Less, Comparison::Less) | (Ordering::Equal, Comparison::Equal) => {
                Verdict::Holds(known)
            }
            (Ordering::Less, _) => Verdict::Holds(by(builder, &[Lemma::LeOfLt])),
            (Ordering::Equal, Comparison::Less) => {
                Verdict::Fails(by(builder, &[Lemma::LeOfEq, Lemma::NotLtOfGe]))
            }
            (Ordering::Equal, _) => Verdict::Holds(by(builder, &[Lemma::LeOfEq])),
            (Ordering::Greater, Comparison::Equal) => Verdict::Fails(by(builder, &[Lemma::NeOfGt])),
            (Ordering::Greater, Comparison::Less) => {
                Verdict::Fails(by(builder, &[Lemma::LeOfLt, Lemma::NotLtOfGe]))
            }
            (Ordering::Greater, _) => Verdict::Fails(by(builder, &[Lemma::NotLeOfGt])),
        }
    }

    fn data_equation(&mut self, builder: &mut Builder, formula: Formula, sides: [Term; 2]) -> Verdict {
        let [left, right] = sides.map(|side| self.evaluation(builder, side));
        if builder.right_side(left) == builder.right_side(right) {
            return Verdict::Holds(builder.transitivity(left, right, Direction::Backwards));
        }
        let assumed = builder.assume(formula);
        let from_value = builder.symmetry(left);
        let to_right = builder.transitivity(from_value, assumed, Direction::Forwards);
        let mut equation = builder.transitivity(to_right, right, Direction::Forwards);
        loop {
            let (left, right) = builder.sides(equation);
            if builder.store.is_number(left) {
                let negation = self.truth(builder, builder.goal(equation));
                return refuted(builder, formula, negation, equation);
            }
            let Some(fields) = builder.store.paired_operands(left, right) else {
                let contradiction = builder.clash(equation);
                return Verdict::Fails(builder.discharge(formula, contradiction));
            };
            let index = fields.iter().position(|(own, other)| own != other).expect("the values differ");
            equation = builder.equal_fields(equation, index);
        }
    }

    fn divisibility(
        &mut self,
        builder: &mut Builder,
        formula: Formula,
        divisor: Term,
        multiple: Term,
    ) -> Verdict {
        let remainder = builder.store.operation(Operation::Remainder, multiple, divisor);
        let (_, value) = self.valued(builder, remainder);
        if !value.is_zero() && builder.store.is_integer(divisor) {
            let zero = builder.store.integer(0);
            let is_zero = builder.store.equal(remainder, zero);
            let is_not = self.truth(builder, is_zero);
            return Verdict::Fails(builder.lemma(Lemma::IntNotDivides, &[is_not], &[]));
        }
        if !value.is_zero() {
            let is_positive = self.apart(builder, Term::ZERO, remainder, value);
            return Verdict::Fails(builder.lemma(Lemma::NotDivides, &[is_positive], &[]));
        }
        let quotient = builder.store.operation(Operation::Divide, multiple, divisor);
        let product = builder.store.mul(divisor, quotient);
        let equation = self.equal_values(builder, multiple, product);
        Verdict::Holds(builder.apply(Rule::ExR(formula, quotient), &[equation]))
    }

    fn connected(&mut self, builder: &mut Builder, formula: Formula, [a, b]: [Formula; 2]) -> Verdict {
        let first = self.verdict(builder, a);
        builder.by_truth_table(formula, first, None).unwrap_or_else(|| {
            let second = self.verdict(builder, b);
            builder.by_truth_table(formula, first, Some(second)).expect("both parts settle a formula")
        })
    }

    fn bounded(&mut self, builder: &mut Builder, formula: Formula) -> Verdict {
        let is_universal = matches!(builder.store.formula(formula), F::Forall(_));
        let (comparison, bound, _) =
            builder.store.as_bounded(formula).expect("a test has bounded quantifiers");
        let limit = if comparison == Comparison::Less { bound } else { builder.store.succ(bound) };
        let (limit_is, count) = self.valued(builder, limit);
        let mut instances = Vec::new();
        for value in 0..u32::try_from(count).expect("a test has a small range") {
            let numeral = builder.store.numeral(value);
            let instance = builder.store.open(formula, numeral);
            match (self.verdict(builder, instance), is_universal) {
                (Verdict::Holds(proof), true) | (Verdict::Fails(proof), false) => instances.push(proof),
                (Verdict::Holds(proof), false) => {
                    return Verdict::Holds(builder.apply(Rule::ExR(formula, numeral), &[proof]));
                }
                (Verdict::Fails(negation), true) => {
                    let assumed = builder.assume(formula);
                    let consequence = builder.specialise(assumed, numeral);
                    return refuted(builder, formula, negation, consequence);
                }
            }
        }
        let (name, _, body) = builder.open_fresh(formula);
        let guard = builder.store.parts(body)[0];
        let claim = if is_universal { body } else { builder.store.not(body) };
        let in_range = in_range(builder, guard, limit_is, claim, &instances);
        let assumed = builder.assume(if is_universal { guard } else { body });
        let used = builder.modus_ponens(in_range, assumed);
        if is_universal {
            let guarded = builder.discharge(guard, used);
            return Verdict::Holds(builder.apply(Rule::AllR(formula, name), &[guarded]));
        }
        let opened = builder.apply(Rule::AndL(body), &[used]);
        let contradiction = builder.apply(Rule::ExL(formula, name), &[opened]);
        Verdict::Fails(builder.discharge(formula, contradiction))
    }

    fn atom(&mut self, builder: &mut Builder, predicate: Symbol, atom: Formula) -> Verdict {
        let arguments = builder.store.atom_terms(atom);
        let values = arguments
            .iter()
            .map(|&argument| {
                let proof = self.evaluation(builder, argument);
                builder.right_side(proof)
            })
            .collect_vec();
        let (case, pairs) = fitting_values(builder, predicate, &values);
        let store = &mut builder.store;
        let patterns = store.pattern_terms(&store.rules(predicate)[case].patterns.clone());
        let fitted = patterns.into_iter().map(|pattern| store.substitute_term(pattern, &pairs)).collect_vec();
        let forth =
            arguments.iter().zip(&fitted).map(|(&own, &other)| self.equal_values(builder, own, other));
        let forth = forth.collect_vec();
        let fitted = builder.store.atom(predicate, &fitted);
        let unfolding = builder.apply(Rule::Unfold(fitted), &[]);
        match self.verdict(builder, builder.goal(unfolding)) {
            Verdict::Holds(body) => {
                let back = forth.into_iter().map(|equation| builder.symmetry(equation)).collect_vec();
                let folded = builder.folded(fitted, body);
                Verdict::Holds(builder.at_equal_arguments(folded, &back))
            }
            Verdict::Fails(negation) => {
                let assumed = builder.assume(atom);
                let moved = builder.at_equal_arguments(assumed, &forth);
                let consequence = builder.feed(moved, unfolding);
                refuted(builder, atom, negation, consequence)
            }
        }
    }
}

/// A claim about a variable, under the guard that puts it below a limit, from its instances at `0, 1, …`.
fn in_range(
    builder: &mut Builder,
    guard: Formula,
    limit_is: Proof,
    claim: Formula,
    instances: &[Proof],
) -> Proof {
    let (comparison, variable, _) = builder.store.as_comparison(guard).expect("a guard is a comparison");
    let name = builder.store.as_variable(variable).expect("a guard bounds a variable");
    let below = |builder: &mut Builder, value: usize| {
        let numeral = builder.store.numeral(value as u32);
        let formula = builder.store.less(variable, numeral);
        builder.assume(formula)
    };
    let below_zero = below(builder, 0);
    let contradiction = builder.lemma(Lemma::NotLtZero, &[below_zero], &[]);
    let mut proof = builder.absurd(contradiction, Some(claim));
    for (value, &instance) in instances.iter().enumerate() {
        let below_next = below(builder, value + 1);
        let either = builder.lemma(Lemma::LtOrEqOfLtSucc, &[below_next], &[]);
        let equation = builder.store.parts(builder.goal(either))[1];
        let at_value = builder.apply(Rule::EqLBack(equation, claim, name), &[instance]);
        proof = builder.by_cases(either, [proof, at_value]);
    }
    let assumed = builder.assume(guard);
    let below_limit = if comparison == Comparison::Less { assumed } else { builder.unfolded(assumed) };
    let hole = builder.store.hole();
    let motive = builder.store.less(variable, hole);
    let below_count = builder.rewrite(limit_is, Direction::Forwards, motive, below_limit);
    builder.feed(below_count, proof)
}
