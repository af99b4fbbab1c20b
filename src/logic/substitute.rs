//! Substitution, and the opening and closing of quantifiers.
//!
//! Only terms without loose indices are ever put in, so nothing needs shifting or renaming.

use super::store::Measure;
use super::{Bindings, Formula, FormulaKind, Name, Sequent, Store, Substitution, Term, TermKind, deep};

#[derive(Clone, Copy)]
enum Change<'a> {
    Substitute(&'a [(Name, Term)]),
    Open(Term),
    Close(Name),
}

impl Store {
    fn touches(&self, change: Change, measure: Measure, depth: u32) -> bool {
        match change {
            Change::Substitute(pairs) => {
                let free = self.variables(measure);
                !free.is_empty() && pairs.iter().any(|(name, _)| free.binary_search(name).is_ok())
            }
            Change::Open(_) => measure.loose > depth,
            Change::Close(name) => self.variables(measure).binary_search(&name).is_ok(),
        }
    }

    fn change_term(&mut self, term: Term, change: Change, depth: u32) -> Term {
        match (self.term(term), change) {
            (TermKind::Var(name), Change::Substitute(pairs)) => {
                pairs.iter().find(|pair| pair.0 == name).map_or(term, |pair| pair.1)
            }
            (TermKind::Numeral(_), _) => term,
            _ if !self.touches(change, self.term_measure(term), depth) => term,
            (TermKind::Var(_), Change::Close(_)) => self.intern_term(TermKind::Bound(depth)),
            (TermKind::Bound(index), Change::Open(value)) if index == depth => value,
            (TermKind::Succ(inner), _) => {
                let inner = deep(|| self.change_term(inner, change, depth));
                self.succ(inner)
            }
            _ => deep(|| {
                let mut operands = self.operands(term);
                operands.iter_mut().for_each(|operand| *operand = self.change_term(*operand, change, depth));
                self.with_operands(term, &operands)
            }),
        }
    }

    fn change(&mut self, formula: Formula, change: Change, depth: u32) -> Formula {
        if !self.touches(change, self.measure(formula), depth) {
            return formula;
        }
        deep(|| {
            let (mut terms, mut parts) = (self.atom_terms(formula), self.parts(formula));
            let inner = depth + u32::from(parts.len() == 1);
            terms.iter_mut().for_each(|term| *term = self.change_term(*term, change, depth));
            parts.iter_mut().for_each(|part| *part = self.change(*part, change, inner));
            self.with_children(formula, &terms, &parts)
        })
    }

    pub(crate) fn substitute_term(&mut self, term: Term, pairs: &[(Name, Term)]) -> Term {
        self.change_term(term, Change::Substitute(pairs), 0)
    }

    pub(crate) fn substitute(&mut self, formula: Formula, pairs: &[(Name, Term)]) -> Formula {
        self.change(formula, Change::Substitute(pairs), 0)
    }

    pub(crate) fn substitute_sequent(&mut self, sequent: &Sequent, pairs: &[(Name, Term)]) -> Sequent {
        sequent.map(|formula| self.substitute(formula, pairs))
    }

    pub(crate) fn owned_pairs(&self, substitution: Substitution) -> Bindings {
        Bindings::from_slice(self.pairs(substitution))
    }

    pub(crate) fn instance(&mut self, sequent: &Sequent, substitution: Substitution) -> Sequent {
        if substitution == Substitution::IDENTITY {
            return sequent.clone();
        }
        self.substitute_sequent(sequent, &self.owned_pairs(substitution))
    }

    pub(crate) fn moves(&self, substitution: Substitution, variable: Name) -> bool {
        self.pairs(substitution).binary_search_by_key(&variable, |pair| pair.0).is_ok()
    }

    /// The body of a quantified formula at a term. Any other formula stays as it is.
    pub(crate) fn open(&mut self, quantified: Formula, value: Term) -> Formula {
        match self.formula(quantified) {
            FormulaKind::Forall(body) | FormulaKind::Exists(body) => {
                self.change(body, Change::Open(value), 0)
            }
            _ => quantified,
        }
    }

    fn bind(&mut self, kind: fn(Formula) -> FormulaKind, variable: Name, body: Formula) -> Formula {
        let body = self.change(body, Change::Close(variable), 0);
        let formula = self.intern_formula(kind(body));
        self.binder_hints.entry(formula).or_insert(variable);
        formula
    }

    pub(crate) fn forall(&mut self, variable: Name, body: Formula) -> Formula {
        self.bind(FormulaKind::Forall, variable, body)
    }

    pub(crate) fn exists(&mut self, variable: Name, body: Formula) -> Formula {
        self.bind(FormulaKind::Exists, variable, body)
    }

    pub(crate) fn forall_each(&mut self, variables: &[Name], body: Formula) -> Formula {
        variables.iter().rev().fold(body, |body, &variable| self.forall(variable, body))
    }

    /// What `case` puts for its variable in its first and its second premise.
    pub(crate) fn case_values(&mut self, variable: Name) -> [(Name, Term); 2] {
        let term = self.var(variable);
        [(variable, Term::ZERO), (variable, self.succ(term))]
    }
}
