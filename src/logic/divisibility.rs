//! `t | u`, which abbreviates `exists k. u = t * k`, and the other ways to speak of multiples.

use super::{Arithmetic, Formula, FormulaKind, Operation, Store, Term, TermKind};

/// The name of the quantifier's variable. No file can have it, so it tells printers how the formula was written.
const MARK: &str = "|";

/// `left % modulus = right % modulus`, or what says as much or more: `left % modulus = right`, `modulus | right`.
pub(crate) struct Congruence {
    pub(crate) left: Term,
    pub(crate) right: Term,
    pub(crate) modulus: Term,
}

impl Store {
    pub(crate) fn divides(&mut self, divisor: Term, multiple: Term) -> Formula {
        let name = self.sorted_name(MARK, self.sort_of(divisor));
        let factor = self.var(name);
        let product = self.mul(divisor, factor);
        let equation = self.equal(multiple, product);
        self.exists(name, equation)
    }

    /// The divisor and the multiple, if the formula has the form of `t | u`. Both are still under the quantifier.
    pub(crate) fn as_divisibility(&self, formula: Formula) -> Option<(Term, Term)> {
        let FormulaKind::Exists(body) = self.formula(formula) else { return None };
        let FormulaKind::Equal(multiple, product) = self.formula(body) else { return None };
        let (Arithmetic::Product, divisor, factor) = self.as_arithmetic(product)? else { return None };
        let is_own = |term: Term| self.term(term) == TermKind::Bound(0);
        let is_own_only_as_factor =
            is_own(factor) && !self.subterms([divisor, multiple]).into_iter().any(is_own);
        is_own_only_as_factor.then_some((divisor, multiple))
    }

    /// The same, if it was written so.
    pub(crate) fn as_written_divisibility(&self, formula: Formula) -> Option<[Term; 2]> {
        self.binder_hints.get(&formula).filter(|&&hint| self.text(hint) == MARK)?;
        self.as_divisibility(formula).map(<[Term; 2]>::from)
    }

    /// The name that the variable of a quantified formula had when it was first seen.
    pub(crate) fn binder_hint(&self, quantified: Formula) -> &str {
        match self.binder_hints.get(&quantified).map(|&hint| self.text(hint)) {
            Some(MARK) => "k",
            Some(hint) => hint,
            None => "x",
        }
    }

    /// The divisor and the dividend.
    pub(crate) fn as_remainder(&self, term: Term) -> Option<(Term, Term)> {
        let (operator, dividend, divisor) = self.as_arithmetic(term)?;
        (operator == Arithmetic::Operation(Operation::Remainder)).then_some((divisor, dividend))
    }

    /// The divisor and the dividend of each remainder and each divisibility in some formulas.
    pub(crate) fn divisions(&self, formulas: &[Formula]) -> Vec<(Term, Term)> {
        let parts = self.subformulas(formulas.iter().copied()).into_iter();
        let terms = self.terms_in(formulas.iter().copied()).into_iter();
        let multiples = parts.filter_map(|part| self.as_divisibility(part));
        multiples.chain(terms.filter_map(|term| self.as_remainder(term))).collect()
    }

    pub(crate) fn as_congruence(&self, formula: Formula) -> Option<Congruence> {
        let FormulaKind::Equal(left, right) = self.formula(formula) else {
            let (modulus, right) = self.as_divisibility(formula)?;
            return Some(Congruence { left: Term::ZERO, right, modulus });
        };
        let (modulus, _) = self.as_remainder(left).or(self.as_remainder(right))?;
        let whole = |side: Term| self.as_remainder(side).map_or(side, |(_, dividend)| dividend);
        Some(Congruence { left: whole(left), right: whole(right), modulus })
    }

    /// Those of some formulas, and those of the definitions without recursion that they mention.
    pub(crate) fn terms_spelt_out(&self, formulas: &[Formula]) -> Vec<Term> {
        let mut terms = self.terms_in(formulas.iter().copied());
        for symbol in self.symbols_in(formulas.iter().copied(), []) {
            let (own_formulas, own_terms) = self.definition_parts(symbol);
            let mentioned = self.symbols_in(own_formulas.iter().copied(), own_terms.iter().copied());
            if !self.with_dependencies(mentioned).contains(&symbol) {
                terms.extend(self.terms_in(own_formulas));
                terms.extend(self.subterms(own_terms));
            }
        }
        terms
    }

    /// Whether a term is a quotient, a remainder, or a product with a quantified variable.
    pub(crate) fn is_of_multiples(&self, term: Term) -> bool {
        match self.as_arithmetic(term) {
            Some((Arithmetic::Operation(Operation::Divide | Operation::Remainder), ..)) => true,
            Some((Arithmetic::Product, ..)) => self.term_summary(term).loose > 0,
            Some(_) | None => false,
        }
    }

    /// Whether a term is a power, or multiplies or divides by what is no numeral.
    pub(crate) fn is_nonlinear(&self, term: Term) -> bool {
        let varies = |term: Term| self.as_constant(term).is_none();
        match self.as_arithmetic(term) {
            Some((Arithmetic::Operation(Operation::Divide | Operation::Remainder), _, divisor)) => {
                varies(divisor)
            }
            Some((Arithmetic::Product, left, right)) => varies(left) && varies(right),
            Some((Arithmetic::Operation(Operation::Power), ..)) => true,
            Some(_) | None => false,
        }
    }
}
