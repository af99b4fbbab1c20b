//! Formulas as the user wrote them, with their abbreviations and bound names.
//!
//! Certificates state theorems in this form. The kernel proves its meaning, and the checker then
//! confirms that the two agree.

use super::{Args, Formula, FormulaKind, Name, OrderedSet, Sequent, Store, Symbol, Term, TermKind, deep};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Written(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum WrittenKind {
    True,
    False,
    Compare(Relation, Term, Term),
    Atom(Symbol, Args),
    Not(Written),
    Binary(Connective, Written, Written),
    Quantified(Quantifier, Name, Written),
}

/// The sequent of a theorem or an assumption, in the user's order and spelling.
#[derive(Clone, Debug)]
pub struct Statement {
    pub(crate) written_hypotheses: Vec<Written>,
    pub(crate) written_conclusions: Vec<Written>,
    variables: Vec<Name>,
    hypotheses: Vec<Formula>,
    conclusions: Vec<Formula>,
}

impl Statement {
    pub(crate) fn new(store: &mut Store, hypotheses: Vec<Written>, conclusions: Vec<Written>) -> Statement {
        let mut variables = OrderedSet::default();
        for &written in hypotheses.iter().chain(&conclusions) {
            store.collect_free(written, &mut Vec::new(), &mut variables);
        }
        Statement {
            variables: variables.into_iter().collect(),
            hypotheses: hypotheses.iter().map(|&written| store.meaning(written)).collect(),
            conclusions: conclusions.iter().map(|&written| store.meaning(written)).collect(),
            written_hypotheses: hypotheses,
            written_conclusions: conclusions,
        }
    }

    /// The statement of a sequent that no user wrote.
    pub(crate) fn of_sequent(store: &mut Store, sequent: &Sequent) -> Statement {
        let hypotheses = sequent.left().iter().map(|&formula| store.spell(formula)).collect();
        let conclusions = sequent.right().iter().map(|&formula| store.spell(formula)).collect();
        Statement::new(store, hypotheses, conclusions)
    }

    /// The free variables, by first occurrence.
    pub fn variables(&self) -> &[Name] {
        &self.variables
    }

    /// The hypotheses, as written.
    pub fn hypotheses(&self) -> &[Formula] {
        &self.hypotheses
    }

    /// The conclusions, as written. They stand for their disjunction.
    pub fn conclusions(&self) -> &[Formula] {
        &self.conclusions
    }

    pub(crate) fn sequent(&self) -> Sequent {
        Sequent::new(self.hypotheses.iter().copied(), self.conclusions.iter().copied())
    }
}

impl Store {
    pub(crate) fn write(&mut self, kind: WrittenKind) -> Written {
        self.written.push(kind);
        Written(self.written.len() as u32 - 1)
    }

    pub(crate) fn written(&self, written: Written) -> WrittenKind {
        self.written[written.0 as usize]
    }

    /// A mark for [`Store::forget_written`].
    pub(crate) fn written_count(&self) -> usize {
        self.written.len()
    }

    /// Frees the spellings made since a mark. Only statements keep theirs.
    pub(crate) fn forget_written(&mut self, mark: usize) {
        self.written.truncate(mark);
    }

    /// The formula with every abbreviation spelt out.
    pub(crate) fn meaning(&mut self, written: Written) -> Formula {
        deep(|| match self.written(written) {
            WrittenKind::True => Formula::TRUE,
            WrittenKind::False => Formula::FALSE,
            WrittenKind::Compare(relation, left, right) => self.comparison(relation, left, right),
            WrittenKind::Atom(symbol, args) => self.intern_formula(FormulaKind::Atom(symbol, args)),
            WrittenKind::Not(inner) => {
                let inner = self.meaning(inner);
                self.not(inner)
            }
            WrittenKind::Binary(connective, left, right) => {
                let (left, right) = (self.meaning(left), self.meaning(right));
                match connective {
                    Connective::And => self.and(left, right),
                    Connective::Or => self.or(left, right),
                    Connective::Implies => self.implies(left, right),
                    Connective::Iff => {
                        let (forth, back) = (self.implies(left, right), self.implies(right, left));
                        self.and(forth, back)
                    }
                }
            }
            WrittenKind::Quantified(quantifier, variable, body) => {
                let body = self.meaning(body);
                match quantifier {
                    Quantifier::Forall => self.forall(variable, body),
                    Quantifier::Exists => self.exists(variable, body),
                }
            }
        })
    }

    pub(crate) fn comparison(&mut self, relation: Relation, left: Term, right: Term) -> Formula {
        match relation {
            Relation::Equal => self.equal(left, right),
            Relation::Unequal => {
                let equation = self.equal(left, right);
                self.not(equation)
            }
            Relation::Less => self.less(left, right),
            Relation::AtMost => self.at_most(left, right),
            Relation::Greater => self.less(right, left),
            Relation::AtLeast => self.at_most(right, left),
        }
    }

    /// The relation and the sides of `=`, `<` or `<=`.
    pub(crate) fn as_comparison(&self, formula: Formula) -> Option<(Relation, Term, Term)> {
        match self.formula(formula) {
            FormulaKind::Equal(left, right) => Some((Relation::Equal, left, right)),
            FormulaKind::Atom(symbol, args) if symbol.is_order() => {
                let relation = if symbol == Symbol::LESS { Relation::Less } else { Relation::AtMost };
                Some((relation, self.args(args)[0], self.args(args)[1]))
            }
            _ => None,
        }
    }

    /// The relation, the bound and the rest of `∀x. x R t → φ` or `∃x. x R t ∧ φ`, where `t` is without `x`.
    /// Both are still under the quantifier.
    pub(crate) fn as_bounded(&self, formula: Formula) -> Option<(Relation, Term, Formula)> {
        use FormulaKind as F;
        let &body = self.parts(formula).first()?;
        let ((F::Forall(_), F::Implies(guard, rest)) | (F::Exists(_), F::And(guard, rest))) =
            (self.formula(formula), self.formula(body))
        else {
            return None;
        };
        let (relation, variable, bound) = self.as_comparison(guard)?;
        let is_own = |term: Term| self.term(term) == TermKind::Bound(0);
        (is_own(variable) && !self.subterms([bound]).into_iter().any(is_own))
            .then_some((relation, bound, rest))
    }

    /// A spelling of a formula, without abbreviations.
    pub(crate) fn spell(&mut self, formula: Formula) -> Written {
        let binary = |store: &mut Store, connective: Connective, left: Formula, right: Formula| {
            WrittenKind::Binary(connective, store.spell(left), store.spell(right))
        };
        let quantified = |store: &mut Store, quantifier: Quantifier| {
            let (name, variable) = store.fresh_variable("v");
            let body = store.open(formula, variable);
            WrittenKind::Quantified(quantifier, name, store.spell(body))
        };
        let kind = deep(|| match (self.as_comparison(formula), self.formula(formula)) {
            (Some((relation, left, right)), _) => WrittenKind::Compare(relation, left, right),
            (_, FormulaKind::Atom(symbol, args)) => WrittenKind::Atom(symbol, args),
            (_, FormulaKind::And(left, right)) => binary(self, Connective::And, left, right),
            (_, FormulaKind::Or(left, right)) => binary(self, Connective::Or, left, right),
            (_, FormulaKind::Implies(left, right)) => binary(self, Connective::Implies, left, right),
            (_, FormulaKind::Forall(_)) => quantified(self, Quantifier::Forall),
            (_, FormulaKind::Exists(_)) => quantified(self, Quantifier::Exists),
            _ => WrittenKind::False,
        });
        self.write(kind)
    }

    fn collect_free(&self, written: Written, bound: &mut Vec<Name>, free: &mut OrderedSet<Name>) {
        let terms: &[Term] = match self.written(written) {
            WrittenKind::True | WrittenKind::False => &[],
            WrittenKind::Compare(_, left, right) => &[left, right],
            WrittenKind::Atom(_, args) => self.args(args),
            WrittenKind::Not(inner) => return deep(|| self.collect_free(inner, bound, free)),
            WrittenKind::Binary(_, left, right) => {
                return deep(|| {
                    [left, right].into_iter().for_each(|part| self.collect_free(part, bound, free))
                });
            }
            WrittenKind::Quantified(_, variable, body) => {
                bound.push(variable);
                deep(|| self.collect_free(body, bound, free));
                bound.pop();
                return;
            }
        };
        for term in self.subterms(terms.iter().copied()) {
            if let TermKind::Var(name) = self.term(term)
                && !bound.contains(&name)
            {
                free.insert(name);
            }
        }
    }
}
