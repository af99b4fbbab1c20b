//! Substitution, and the opening and closing of quantifiers.
//!
//! Only terms without loose indices are ever put in, so nothing needs shifting or renaming.

use super::store::Summary;
use super::{Bindings, Body, Formula, FormulaKind, Name, Sequent, Store, Substitution, Term, TermKind};
use crate::support::{Map, deep, lookup};

/// A smaller part is walked again, which is faster than looking it up.
pub(super) const WORTH_REMEMBERING: u32 = 64;

#[derive(Clone, Copy)]
enum Change<'c> {
    Substitute(&'c [(Name, Term)]),
    /// Puts a term for the outermost loose index.
    Open(Term),
    /// Puts that index for a variable.
    Close(Name),
}

/// One change being made. A depth is the number of quantifiers that have been passed.
struct Rewriter<'r> {
    store: &'r mut Store,
    change: Change<'r>,
    terms: Map<(Term, u32), Term>,
    formulas: Map<(Formula, u32), Formula>,
}

impl<'r> Rewriter<'r> {
    fn new(store: &'r mut Store, change: Change<'r>) -> Rewriter<'r> {
        Rewriter { store, change, terms: Map::default(), formulas: Map::default() }
    }

    fn touches(&self, summary: Summary, depth: u32) -> bool {
        let is_free = |name: &Name| self.store.variables(summary).binary_search(name).is_ok();
        match self.change {
            Change::Substitute(pairs) => pairs.iter().any(|(name, _)| is_free(name)),
            Change::Open(_) => summary.loose > depth,
            Change::Close(name) => is_free(&name),
        }
    }

    fn term(&mut self, term: Term, depth: u32) -> Term {
        match (self.store.term(term), self.change) {
            (TermKind::Var(name), Change::Substitute(pairs)) => *lookup(pairs, name).unwrap_or(&term),
            (TermKind::Var(name), Change::Close(own)) if name == own => {
                self.store.bound(depth, self.store.sort_of(term))
            }
            (TermKind::Bound(index), Change::Open(value)) if index == depth => value,
            (
                TermKind::Var(_)
                | TermKind::Bound(_)
                | TermKind::Numeral(_)
                | TermKind::LargeNumeral(_)
                | TermKind::Integer(_),
                _,
            ) => term,
            (_, _) => deep(|| self.compound_term(term, depth)),
        }
    }

    fn compound_term(&mut self, term: Term, depth: u32) -> Term {
        let summary = self.store.term_summary(term);
        if !self.touches(summary, depth) {
            return term;
        }
        if let Some(&known) = self.terms.get(&(term, depth)) {
            return known;
        }
        let mut operands = self.store.operands(term);
        for operand in &mut operands {
            *operand = self.term(*operand, depth);
        }
        let changed = self.store.with_operands(term, &operands);
        if summary.size >= WORTH_REMEMBERING {
            self.terms.insert((term, depth), changed);
        }
        changed
    }

    fn formula(&mut self, formula: Formula, depth: u32) -> Formula {
        use FormulaKind as F;
        let summary = self.store.summary(formula);
        if !self.touches(summary, depth) {
            return formula;
        }
        if let Some(&known) = self.formulas.get(&(formula, depth)) {
            return known;
        }
        let inner_depth = match self.store.formula(formula) {
            F::Forall(_) | F::Exists(_) => depth + 1,
            F::False | F::Equal(..) | F::Atom(..) | F::And(..) | F::Or(..) | F::Implies(..) => depth,
        };
        let mut terms = self.store.atom_terms(formula);
        for term in &mut terms {
            *term = self.term(*term, inner_depth);
        }
        let mut parts = self.store.parts(formula);
        for part in &mut parts {
            *part = deep(|| self.formula(*part, inner_depth));
        }
        let changed = self.store.with_children(formula, &terms, &parts);
        if summary.size >= WORTH_REMEMBERING {
            self.formulas.insert((formula, depth), changed);
        }
        changed
    }
}

impl Store {
    pub(crate) fn substitute_term(&mut self, term: Term, pairs: &[(Name, Term)]) -> Term {
        Rewriter::new(self, Change::Substitute(pairs)).term(term, 0)
    }

    pub(crate) fn substitute(&mut self, formula: Formula, pairs: &[(Name, Term)]) -> Formula {
        Rewriter::new(self, Change::Substitute(pairs)).formula(formula, 0)
    }

    pub(crate) fn substitute_body(&mut self, body: Body, pairs: &[(Name, Term)]) -> Body {
        match body {
            Body::Term(term) => Body::Term(self.substitute_term(term, pairs)),
            Body::Formula(formula) => Body::Formula(self.substitute(formula, pairs)),
        }
    }

    pub(crate) fn substitute_each(&mut self, formulas: &[Formula], pairs: &[(Name, Term)]) -> Vec<Formula> {
        formulas.iter().map(|&formula| self.substitute(formula, pairs)).collect()
    }

    pub(crate) fn substitute_sequent(&mut self, sequent: &Sequent, pairs: &[(Name, Term)]) -> Sequent {
        sequent.map(|formula| self.substitute(formula, pairs))
    }

    /// The premise of this index of `case variable`, before any weakening.
    pub(crate) fn case_premise(&mut self, conclusion: &Sequent, variable: Name, index: usize) -> Sequent {
        let value = self.case_values(variable)[index];
        self.substitute_sequent(conclusion, &[value])
    }

    pub(crate) fn owned_pairs(&self, substitution: Substitution) -> Bindings {
        Bindings::from_slice(self.pairs(substitution))
    }

    pub(crate) fn instance(&mut self, sequent: &Sequent, substitution: Substitution) -> Sequent {
        self.substitute_sequent(sequent, &self.owned_pairs(substitution))
    }

    pub(crate) fn moves(&self, substitution: Substitution, variable: Name) -> bool {
        self.pairs(substitution).binary_search_by_key(&variable, |&(name, _)| name).is_ok()
    }

    /// The body of a quantified formula at a term. Any other formula stays as it is.
    pub(crate) fn open(&mut self, quantified: Formula, value: Term) -> Formula {
        let (FormulaKind::Forall(body) | FormulaKind::Exists(body)) = self.formula(quantified) else {
            return quantified;
        };
        Rewriter::new(self, Change::Open(value)).formula(body, 0)
    }

    /// What stands under a quantifier that binds the variable.
    pub(super) fn closed(&mut self, variable: Name, body: Formula) -> Formula {
        Rewriter::new(self, Change::Close(variable)).formula(body, 0)
    }

    fn bind(&mut self, kind: fn(Formula) -> FormulaKind, variable: Name, body: Formula) -> Formula {
        let body = self.closed(variable, body);
        let formula = self.intern_formula_with(kind(body), self.sort_of_name(variable));
        self.binder_hints.entry(formula).or_insert(variable);
        formula
    }

    pub(crate) fn forall(&mut self, variable: Name, body: Formula) -> Formula {
        self.bind(FormulaKind::Forall, variable, body)
    }

    pub(crate) fn exists(&mut self, variable: Name, body: Formula) -> Formula {
        self.bind(FormulaKind::Exists, variable, body)
    }

    /// The universal formula with this body, over the sort of another quantified one.
    pub(crate) fn universal_like(&mut self, quantified: Formula, body: Formula) -> Formula {
        self.intern_formula_with(FormulaKind::Forall(body), self.bound_sort(quantified))
    }

    pub(crate) fn forall_each(&mut self, variables: &[Name], body: Formula) -> Formula {
        variables.iter().rev().fold(body, |body, &variable| self.forall(variable, body))
    }
}
