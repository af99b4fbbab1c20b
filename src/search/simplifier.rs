//! Normal forms that guide the search: polynomials, with each call unfolded that fits a case.
//!
//! It proves nothing. It tells which calls a goal comes to, and what keeps each of the rest from unfolding.

use dashu_int::IBig;
use itertools::Itertools;

use super::goal::Split;
use super::searcher::Searcher;
use super::terms::{Call, Head, as_atom, sides, written};
use crate::kernel::FactId;
use crate::logic::{
    Bindings, Body, Formula, FormulaKind as F, Name, Operation, Sequent, Store, Symbol, Term, TermKind,
};
use crate::prover::{Point, Polynomial};
use crate::support::{Map, OrderedMap, OrderedSet, deep};

const MOST_UNFOLDINGS: usize = 60;
const MOST_SUMMANDS: usize = 400;
const LARGEST_EXPONENT: u32 = 12;

#[derive(Clone, Default)]
pub(super) struct Reading {
    /// With normal arguments, inner ones first. Those that have a closed form are not among them.
    pub(super) met: OrderedSet<Call>,
    /// Those that do not unfold, and the splits that would help each.
    pub(super) blocked: OrderedMap<Call, Vec<Split>>,
    /// What the unfoldings rest on.
    pub(super) facts: OrderedSet<FactId>,
}

pub(super) struct Simplifier<'s, 't> {
    pub(super) searcher: &'s mut Searcher<'t>,
    pub(super) context: Sequent,
    /// Points at which its hypotheses hold, once a condition has needed them.
    pub(super) models: Option<Vec<Point>>,
    /// What to put for some normal atoms.
    values: Map<Term, Term>,
    known: Map<Term, Polynomial>,
    pub(super) unfoldings_left: usize,
    has_exact_differences: bool,
    pub(super) reading: Reading,
}

impl<'t> Searcher<'t> {
    /// Under the hypotheses of a sequent.
    pub(super) fn simplifier(&mut self, context: &Sequent) -> Simplifier<'_, 't> {
        let mut simplifier = self.multiplier();
        simplifier.context = context.clone();
        simplifier.unfoldings_left = MOST_UNFOLDINGS;
        for &hypothesis in context.left() {
            let store = simplifier.store();
            let F::Equal(left, right) = store.formula(hypothesis) else { continue };
            let solved = [(left, right), (right, left)]
                .into_iter()
                .find(|&(side, _)| store.as_variable(side).is_some());
            if let Some((variable, value)) = solved {
                simplifier.put(variable, value);
            }
        }
        simplifier
    }

    /// One that unfolds nothing.
    pub(super) fn multiplier(&mut self) -> Simplifier<'_, 't> {
        Simplifier {
            searcher: self,
            context: Sequent::default(),
            models: None,
            values: Map::default(),
            known: Map::default(),
            unfoldings_left: 0,
            has_exact_differences: false,
            reading: Reading::default(),
        }
    }

    pub(super) fn read(&mut self, sequent: &Sequent) -> Reading {
        let mut simplifier = self.simplifier(sequent);
        simplifier.sequent(sequent);
        simplifier.reading
    }
}

impl Simplifier<'_, '_> {
    pub(super) fn store(&mut self) -> &mut Store {
        &mut self.searcher.builder.store
    }

    /// From now on, unless that would never end.
    pub(super) fn put(&mut self, atom: Term, value: Term) {
        let value = self.normal(value);
        if !self.values.contains_key(&atom) && !self.store().subterms([value]).contains(&atom) {
            self.values.insert(atom, value);
            self.known.clear();
        }
    }

    pub(super) fn without_unfolding(self) -> Self {
        Simplifier { unfoldings_left: 0, ..self }
    }

    /// Lets a difference be negative. Its polynomials are then no terms.
    pub(super) fn with_exact_differences(self) -> Self {
        Simplifier { has_exact_differences: true, ..self }
    }

    /// Gives it its whole allowance again, for other terms.
    pub(super) fn refill(&mut self) {
        self.unfoldings_left = MOST_UNFOLDINGS;
    }

    pub(super) fn sequent(&mut self, sequent: &Sequent) -> Sequent {
        let right = sequent.right().iter().map(|&formula| self.formula(formula)).collect_vec();
        let left =
            sequent.left().iter().map(|&formula| self.formula(formula)).filter(|&own| own != Formula::TRUE);
        Sequent::new(left, right)
    }

    pub(super) fn normal(&mut self, term: Term) -> Term {
        let polynomial = self.polynomial(term);
        written(self.store(), &polynomial)
    }

    pub(super) fn normal_call(&mut self, call: &Call) -> Call {
        call.at(call.arguments.iter().map(|&argument| self.normal(argument)).collect())
    }

    pub(super) fn difference(&mut self, left: Term, right: Term) -> Polynomial {
        self.polynomial(left).minus(&self.polynomial(right))
    }

    /// The term for one variable of a pattern that makes it the target, where the others have these.
    pub(super) fn solved_for(
        &mut self,
        name: Name,
        pattern: Term,
        target: Term,
        others: &Bindings,
    ) -> Option<Term> {
        let hole = self.store().hole();
        let others = others.iter().copied().filter(|&(own, _)| own != name);
        let instance = self.store().substitute_term(pattern, &others.chain([(name, hole)]).collect_vec());
        let (factor, rest) = self.polynomial(instance).around(hole);
        let value = self.polynomial(target).minus(&rest).over(&factor).filter(Polynomial::is_positive)?;
        let store = self.store();
        Some(written(store, &value)).filter(|&value| !store.subterms([value]).contains(&hole))
    }

    pub(super) fn polynomial(&mut self, term: Term) -> Polynomial {
        if let Some(known) = self.known.get(&term) {
            return known.clone();
        }
        let polynomial = deep(|| match self.store().term(term) {
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Integer(_) => self.atom(term),
            TermKind::Numeral(_) | TermKind::LargeNumeral(_) => {
                Polynomial::constant(self.store().as_number(term).unwrap_or_default())
            }
            TermKind::Succ(inner) => self.polynomial(inner).shifted(1),
            TermKind::Add(left, right) => self.polynomial(left).plus(&self.polynomial(right)),
            TermKind::Mul(left, right) => {
                let factors = [left, right].map(|factor| self.polynomial(factor));
                self.product(&factors[0], &factors[1]).unwrap_or_else(|| Polynomial::atom(term))
            }
            TermKind::Operation(Operation::Power, base, exponent) => {
                self.power(base, exponent).unwrap_or_else(|| Polynomial::atom(term))
            }
            TermKind::Operation(operation, left, right) => self.operation(operation, left, right),
            TermKind::Apply(function, _) => {
                let arguments = self.store().operands(term).to_vec();
                match self.call(function, &arguments) {
                    Body::Term(value)
                        if self.store().function_of(value) == Some(function) && self.is_blocked(value) =>
                    {
                        self.atom(value)
                    }
                    Body::Term(value) => self.polynomial(value),
                    Body::Formula(_) => Polynomial::atom(term),
                }
            }
        });
        self.searcher.spent += polynomial.weight();
        self.known.insert(term, polynomial.clone());
        polynomial
    }

    fn is_blocked(&mut self, term: Term) -> bool {
        Call::of_term(self.store(), term).is_some_and(|call| self.reading.blocked.contains_key(&call))
    }

    fn atom(&mut self, term: Term) -> Polynomial {
        // The value is taken out meanwhile, so that no chain of values goes round.
        let Some(value) = self.values.remove(&term) else { return Polynomial::atom(term) };
        let polynomial = self.polynomial(value);
        self.values.insert(term, value);
        polynomial
    }

    fn product(&mut self, left: &Polynomial, right: &Polynomial) -> Option<Polynomial> {
        let count = left.len() * right.len();
        self.searcher.spent += count.min(MOST_SUMMANDS);
        if count > MOST_SUMMANDS {
            return None;
        }
        left.times(right).within_limits().ok()
    }

    fn power(&mut self, base: Term, exponent: Term) -> Option<Polynomial> {
        let factor = self.polynomial(base);
        let exponent = self.polynomial(exponent);
        let count =
            u32::try_from(exponent.constant_part()).ok().filter(|&count| count <= LARGEST_EXPONENT)?;
        let mut result = Polynomial::constant(1);
        if !exponent.is_constant() {
            let base = written(self.store(), &factor);
            let at = |lower: u32, store: &mut Store| Call {
                head: Head::Power,
                arguments: vec![base, written(store, &exponent.shifted(-IBig::from(lower)))],
            };
            let calls = (0..=count).map(|lower| at(lower, self.store())).collect_vec();
            let rest = at(count, self.store());
            let splits = self.variable_splits(&exponent);
            self.reading.met.extend(calls);
            self.reading.blocked.insert(rest.clone(), splits);
            let term = rest.term(self.store());
            result = self.atom(term);
        }
        (0..count).try_fold(result, |result, _| self.product(&result, &factor))
    }

    fn operation(&mut self, operation: Operation, left: Term, right: Term) -> Polynomial {
        let mut left = self.normal(left);
        let mut right = self.normal(right);
        if operation == Operation::Subtract {
            let difference = self.difference(left, right);
            if difference.is_positive() || self.has_exact_differences {
                return difference;
            }
            if difference.negated().is_positive() {
                return Polynomial::default();
            }
            (left, right) = sides(self.store(), &difference);
        }
        let term = self.store().operation(operation, left, right);
        match self.searcher.value(term, &Point::new()) {
            Some(value) if self.store().symbols_in([], [term]).is_empty() => Polynomial::constant(value),
            Some(_) | None => self.atom(term),
        }
    }

    pub(super) fn formula(&mut self, formula: Formula) -> Formula {
        self.searcher.spent += 1;
        if self.searcher.is_spent() {
            return formula;
        }
        deep(|| match self.store().formula(formula) {
            F::False => formula,
            F::Equal(left, right) => {
                let difference = self.difference(left, right);
                let (left, right) = sides(self.store(), &difference);
                if difference.is_zero() { Formula::TRUE } else { self.store().equal(left, right) }
            }
            F::Atom(predicate, _) if predicate.is_natural_order() => {
                let terms = self.store().atom_terms(formula);
                let difference = self.difference(terms[0], terms[1]);
                let (left, right) = sides(self.store(), &difference);
                self.store().atom(predicate, &[left, right])
            }
            F::Atom(predicate, _) => self.defined_atom(predicate, formula),
            F::And(..) | F::Or(..) | F::Implies(..) => {
                let parts =
                    self.store().parts(formula).into_iter().map(|part| self.formula(part)).collect_vec();
                self.store().with_children(formula, &[], &parts)
            }
            F::Forall(body) | F::Exists(body) => match self.store().as_divisibility(formula) {
                Some((divisor, multiple)) if self.store().summary(formula).loose == 0 => {
                    let divisor = self.normal(divisor);
                    let multiple = self.normal(multiple);
                    self.store().divides(divisor, multiple)
                }
                Some(_) | None => {
                    self.formula(body);
                    formula
                }
            },
        })
    }

    fn defined_atom(&mut self, predicate: Symbol, atom: Formula) -> Formula {
        let arguments = self.store().atom_terms(atom);
        let Body::Formula(value) = self.call(predicate, &arguments) else { return atom };
        let is_blocked =
            Call::of_atom(self.store(), value).is_some_and(|call| self.reading.blocked.contains_key(&call));
        if is_blocked { value } else { self.formula(value) }
    }

    /// The atom and the term that an equation solves for, in each way.
    pub(super) fn solutions(&mut self, equation: Formula) -> Vec<(Term, Term)> {
        let F::Equal(left, right) = self.store().formula(equation) else { return Vec::new() };
        let difference = self.difference(left, right);
        let mut solutions = Vec::new();
        for own in [difference.negated(), difference] {
            let (solved, value) = sides(self.store(), &own);
            let atom =
                as_atom(&self.polynomial(solved)).filter(|&atom| self.store().as_variable(atom).is_none());
            solutions.extend(atom.map(|atom| (atom, value)));
        }
        solutions
    }
}
