//! The normal form of a formula. A negation stands only before an atom or a quantifier.

use itertools::Itertools;

use super::polynomials::{gap, not_negative, zero};
use super::rewriter::Rewriter;
use crate::logic::{Body, BuiltIn, Comparison, Formula, FormulaKind as F, Store, Term};
use crate::support::deep;

/// The formula under a negation. `true` is none.
pub(super) fn negated(store: &Store, formula: Formula) -> Option<Formula> {
    match store.formula(formula) {
        F::Implies(inner, Formula::FALSE) if inner != Formula::FALSE => Some(inner),
        F::False | F::Equal(..) | F::Atom(..) | F::And(..) | F::Or(..) | F::Implies(..) => None,
        F::Forall(_) | F::Exists(_) => None,
    }
}

/// Whether it has no connective outermost.
pub(super) fn is_atomic(store: &Store, formula: Formula) -> bool {
    !matches!(store.formula(formula), F::And(..) | F::Or(..) | F::Implies(..))
}

pub(super) fn is_literal(store: &Store, formula: Formula) -> bool {
    is_atomic(store, negated(store, formula).unwrap_or(formula))
}

pub(super) fn leftmost_atom(store: &Store, mut formula: Formula) -> Formula {
    while !is_atomic(store, formula) {
        formula = store.parts(formula)[0];
    }
    formula
}

fn both(store: &mut Store, left: Formula, right: Formula) -> Formula {
    match (left, right) {
        (Formula::FALSE, _) | (_, Formula::FALSE) => Formula::FALSE,
        (Formula::TRUE, other) | (other, Formula::TRUE) => other,
        _ if left == right => left,
        _ => store.and(left, right),
    }
}

fn either(store: &mut Store, left: Formula, right: Formula) -> Formula {
    match (left, right) {
        (Formula::TRUE, _) | (_, Formula::TRUE) => Formula::TRUE,
        (Formula::FALSE, other) | (other, Formula::FALSE) => other,
        _ if left == right => left,
        _ => store.or(left, right),
    }
}

/// The normal form of the negation of a normal formula.
pub(super) fn opposite(store: &mut Store, formula: Formula) -> Formula {
    if let Some((Comparison::Less | Comparison::AtMost, gap)) = gap(store, formula) {
        return not_negative(store, &gap.negated().shifted(-1));
    }
    deep(|| match store.formula(formula) {
        F::Implies(inner, Formula::FALSE) => inner,
        F::Implies(premise, conclusion) => {
            let denial = opposite(store, conclusion);
            both(store, premise, denial)
        }
        F::And(left, right) => {
            let [left, right] = [left, right].map(|part| opposite(store, part));
            either(store, left, right)
        }
        F::Or(left, right) => {
            let [left, right] = [left, right].map(|part| opposite(store, part));
            both(store, left, right)
        }
        F::Equal(left, right) if let Some(other) = other_truth(store, right) => store.equal(left, other),
        F::False | F::Equal(..) | F::Atom(..) | F::Forall(_) | F::Exists(_) => store.not(formula),
    })
}

/// `false` for the term `true`, and the reverse.
fn other_truth(store: &mut Store, term: Term) -> Option<Term> {
    let sort = store.sort_of(term);
    let own = store.constructor_of(term).filter(|_| store.built_in_of(sort) == Some(BuiltIn::Bool))?;
    let other = store.constructors(sort).iter().copied().find(|&other| other != own)?;
    Some(store.apply(other, &[]))
}

impl Rewriter<'_, '_> {
    pub(super) fn formula(&mut self, formula: Formula) -> Formula {
        if let Some(&Body::Formula(normal)) = self.normal_forms.get(&Body::Formula(formula)) {
            return normal;
        }
        self.searcher.spent += 1;
        let normal = deep(|| self.by_its_form(formula));
        if !self.is_under_a_guard {
            self.normal_forms.insert(Body::Formula(formula), Body::Formula(normal));
        }
        normal
    }

    fn by_its_form(&mut self, formula: Formula) -> Formula {
        if let Some((left, right)) = self.store().as_equivalence(formula) {
            return self.equivalence(left, right);
        }
        match self.store().formula(formula) {
            F::False => formula,
            F::Equal(..) | F::Atom(..) => {
                let terms = self.store().atom_terms(formula);
                let terms = self.terms(&terms);
                let atom = self.store().with_children(formula, &terms, &[]);
                self.atom(atom)
            }
            F::And(left, right) => {
                let [left, right] = self.operands(left, right, Formula::FALSE);
                both(self.store(), left, right)
            }
            F::Or(left, right) => {
                let [left, right] = self.operands(left, right, Formula::TRUE);
                either(self.store(), left, right)
            }
            F::Implies(left, right) => match self.operands(left, right, Formula::FALSE) {
                [Formula::FALSE, _] | [_, Formula::TRUE] => Formula::TRUE,
                [Formula::TRUE, right] => right,
                [left, Formula::FALSE] => opposite(self.store(), left),
                [left, right] if left == right => Formula::TRUE,
                [left, right] => self.store().implies(left, right),
            },
            F::Forall(_) | F::Exists(_) => {
                let quantified = self.with_normal_terms(formula);
                self.known_truth(quantified)
            }
        }
    }

    /// The right one is not looked at if the left one is `decisive`.
    fn operands(&mut self, left: Formula, right: Formula, decisive: Formula) -> [Formula; 2] {
        let left = self.formula(left);
        if left == decisive {
            return [left, left];
        }
        let was_guarded = self.is_under_a_guard;
        self.is_under_a_guard |= left != Formula::TRUE && left != Formula::FALSE;
        let right = self.formula(right);
        self.is_under_a_guard = was_guarded;
        [left, right]
    }

    fn equivalence(&mut self, left: Formula, right: Formula) -> Formula {
        match (self.formula(left), self.formula(right)) {
            (left, right) if left == right => Formula::TRUE,
            (Formula::TRUE, other) | (other, Formula::TRUE) => other,
            (Formula::FALSE, other) | (other, Formula::FALSE) => opposite(self.store(), other),
            (left, right) => self.store().equivalence(left, right),
        }
    }

    /// Under a quantifier only the terms without its variable change.
    pub(super) fn with_normal_terms(&mut self, formula: Formula) -> Formula {
        let terms = self.store().atom_terms(formula);
        let terms = self.terms(&terms);
        let parts = self.store().parts(formula).into_iter();
        let parts = parts.map(|part| deep(|| self.with_normal_terms(part))).collect_vec();
        self.store().with_children(formula, &terms, &parts)
    }

    /// For one whose terms are normal.
    fn atom(&mut self, atom: Formula) -> Formula {
        if let Some((left, right)) = self.store().as_data_equation(atom) {
            return self.data_equation(left, right);
        }
        let Some((comparison, gap)) = gap(self.store(), atom) else { return self.known_truth(atom) };
        self.searcher.spent += 2 * gap.weight();
        let store = self.store();
        let normal =
            if comparison == Comparison::Equal { zero(store, &gap) } else { not_negative(store, &gap) };
        if store.as_comparison(normal).is_some() { self.known_truth(normal) } else { self.formula(normal) }
    }

    fn known_truth(&mut self, atom: Formula) -> Formula {
        match self.rewritten(Body::Formula(atom)) {
            Some(Body::Formula(next)) => self.formula(next),
            Some(Body::Term(_)) | None => self.by_arithmetic(atom),
        }
    }

    /// A constructor stands on the right, and else the smaller side.
    fn data_equation(&mut self, left: Term, right: Term) -> Formula {
        if left == right {
            return Formula::TRUE;
        }
        let store = self.store();
        let (left, right) = match (store.constructor_of(left), store.constructor_of(right)) {
            (Some(own), Some(other)) if own != other => return Formula::FALSE,
            (Some(_), Some(_)) => {
                let fields = store.operands(left).into_iter().zip(store.operands(right));
                let equations = fields.map(|(own, other)| store.equal(own, other)).collect_vec();
                let all = store.conjunction(&equations);
                return self.formula(all);
            }
            (None, Some(_)) => (left, right),
            (Some(_), None) => (right, left),
            (None, None) if self.is_above(Body::Term(left), Body::Term(right)) => (left, right),
            (None, None) => (right, left),
        };
        if self.store().fields_below(right).contains(&left) {
            return Formula::FALSE;
        }
        let equation = self.store().equal(left, right);
        self.known_truth(equation)
    }
}
