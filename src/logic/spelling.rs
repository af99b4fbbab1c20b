//! From a formula as it was written to its meaning, and back.

use super::{
    Comparison, Connective, Formula, FormulaKind, IntegerOperator, Name, Quantifier, Sequent, Statement,
    Store, Symbol, Term, TermKind, Written, WrittenKind,
};
use crate::support::{OrderedSet, deep, descendants};

/// The range of a bounded quantifier.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) bound: Term,
    pub(crate) includes_bound: bool,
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
        Statement::of_formulas(store, sequent.left(), sequent.right())
    }

    /// As [`Statement::of_sequent`], in a given order.
    pub(crate) fn of_formulas(store: &mut Store, left: &[Formula], right: &[Formula]) -> Statement {
        let hypotheses = left.iter().map(|&formula| store.spell(formula)).collect();
        let conclusions = right.iter().map(|&formula| store.spell(formula)).collect();
        Statement::new(store, hypotheses, conclusions)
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

    /// The outermost form of a formula as it was written.
    pub fn written(&self, written: Written) -> WrittenKind {
        self.written[written.0 as usize]
    }

    /// The immediate parts of a formula as it was written, and the variable that it binds in them.
    pub(crate) fn written_children(&self, written: Written) -> (Option<Name>, Vec<Written>) {
        match self.written(written) {
            WrittenKind::Quantified(_, variable, body) => (Some(variable), vec![body]),
            WrittenKind::Not(inner) => (None, vec![inner]),
            WrittenKind::Binary(_, left, right) => (None, vec![left, right]),
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..) => (None, Vec::new()),
        }
    }

    /// A formula as it was written and all its parts, parents first.
    pub(crate) fn written_parts(&self, whole: Written) -> Vec<Written> {
        descendants(whole, |part| self.written_children(part).1)
    }

    /// The predicate of an atom as it was written.
    pub(crate) fn written_predicate(&self, written: Written) -> Option<Symbol> {
        if let WrittenKind::Atom(predicate, _) = self.written(written) { Some(predicate) } else { None }
    }

    /// The terms of a comparison, a divisibility or an atom; none for other formulas.
    pub(crate) fn written_terms(&self, written: Written) -> Vec<Term> {
        match self.written(written) {
            WrittenKind::Compare(_, left, right) | WrittenKind::Divides(left, right) => vec![left, right],
            WrittenKind::Atom(_, args) => self.args(args).to_vec(),
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Not(_)
            | WrittenKind::Binary(..)
            | WrittenKind::Quantified(..) => Vec::new(),
        }
    }

    /// The predicates that stand in a formula as it was written.
    pub(crate) fn written_predicates(&self, whole: Written) -> impl Iterator<Item = Symbol> + '_ {
        self.written_parts(whole).into_iter().filter_map(|part| self.written_predicate(part))
    }

    /// A mark for [`Store::forget_written`].
    pub(crate) fn written_mark(&self) -> [usize; 2] {
        [self.written.len(), self.symbols.len()]
    }

    /// Frees the spellings made since a mark. Only statements keep theirs, and definitions.
    pub(crate) fn forget_written(&mut self, [written, symbols]: [usize; 2]) {
        if self.symbols.len() == symbols {
            self.written.truncate(written);
        }
    }

    /// The formula with every abbreviation spelt out.
    pub(crate) fn meaning(&mut self, written: Written) -> Formula {
        deep(|| match self.written(written) {
            WrittenKind::True => Formula::TRUE,
            WrittenKind::False => Formula::FALSE,
            WrittenKind::Compare(relation, left, right) => self.comparison(relation, left, right),
            WrittenKind::Divides(divisor, multiple) => self.divides(divisor, multiple),
            WrittenKind::Atom(symbol, args) => self.intern_formula(FormulaKind::Atom(symbol, args)),
            WrittenKind::Not(inner) => {
                let inner = self.meaning(inner);
                self.not(inner)
            }
            WrittenKind::Binary(connective, left, right) => {
                let left = self.meaning(left);
                let right = self.meaning(right);
                match connective {
                    Connective::And => self.and(left, right),
                    Connective::Or => self.or(left, right),
                    Connective::Implies => self.implies(left, right),
                    Connective::Iff => self.equivalence(left, right),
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

    pub(crate) fn comparison(&mut self, relation: Comparison, left: Term, right: Term) -> Formula {
        match relation {
            Comparison::Equal => self.equal(left, right),
            Comparison::Unequal => {
                let equation = self.equal(left, right);
                self.not(equation)
            }
            Comparison::Less => self.less(left, right),
            Comparison::AtMost => self.at_most(left, right),
            Comparison::Greater => self.less(right, left),
            Comparison::AtLeast => self.at_most(right, left),
        }
    }

    /// The sides of an equation between terms that are no numbers.
    pub(crate) fn as_data_equation(&self, formula: Formula) -> Option<(Term, Term)> {
        let FormulaKind::Equal(left, right) = self.formula(formula) else { return None };
        (!self.is_number(left)).then_some((left, right))
    }

    /// The sign and the sides of `=`, `<` or `<=` between numbers.
    pub(crate) fn as_comparison(&self, formula: Formula) -> Option<(Comparison, Term, Term)> {
        if let FormulaKind::Equal(left, right) = self.formula(formula) {
            return self.is_number(left).then_some((Comparison::Equal, left, right));
        }
        let FormulaKind::Atom(symbol, args) = self.formula(formula) else { return None };
        let &[left, right] = self.args(args) else { return None };
        match (symbol, self.integer_operator(symbol)) {
            (Symbol::LESS, _) | (_, Some(IntegerOperator::Less)) => Some((Comparison::Less, left, right)),
            (Symbol::AT_MOST, _) | (_, Some(IntegerOperator::AtMost)) => {
                Some((Comparison::AtMost, left, right))
            }
            (_, _) => None,
        }
    }

    /// The sign, the bound and the rest of `∀x. x R t → φ` or `∃x. x R t ∧ φ`, where `t` is a natural without `x`.
    /// Both are still under the quantifier.
    pub(crate) fn as_bounded(&self, formula: Formula) -> Option<(Comparison, Term, Formula)> {
        use FormulaKind as F;
        let &body = self.parts(formula).first()?;
        let ((F::Forall(_), F::Implies(guard, rest)) | (F::Exists(_), F::And(guard, rest))) =
            (self.formula(formula), self.formula(body))
        else {
            return None;
        };
        let (comparison, variable, bound) = self.as_comparison(guard)?;
        let is_own = |term: Term| self.term(term) == TermKind::Bound(0);
        let is_bound =
            is_own(variable) && self.is_natural(variable) && !self.subterms([bound]).into_iter().any(is_own);
        is_bound.then_some((comparison, bound, rest))
    }

    /// The range of `forall x. x < t -> φ` or `exists x. x < t /\ φ`, with any sign that puts `x` below `t`.
    /// Integers have no end below, so they have none.
    pub(crate) fn written_range(&self, written: Written) -> Option<Range> {
        let WrittenKind::Quantified(quantifier, variable, body) = self.written(written) else { return None };
        let WrittenKind::Binary(connective, guard, _) = self.written(body) else { return None };
        let WrittenKind::Compare(comparison, left, right) = self.written(guard) else { return None };
        let guarding = match quantifier {
            Quantifier::Forall => Connective::Implies,
            Quantifier::Exists => Connective::And,
        };
        let (small, bound) = match comparison {
            Comparison::Less | Comparison::AtMost => (left, right),
            Comparison::Greater | Comparison::AtLeast => (right, left),
            Comparison::Equal | Comparison::Unequal => return None,
        };
        let is_bound = connective == guarding
            && self.is_natural(small)
            && self.as_variable(small) == Some(variable)
            && !self.free_in_term(bound).contains(&variable);
        let includes_bound = matches!(comparison, Comparison::AtMost | Comparison::AtLeast);
        is_bound.then_some(Range { bound, includes_bound })
    }

    /// A spelling of a formula, without abbreviations.
    pub(crate) fn spell(&mut self, formula: Formula) -> Written {
        let kind = deep(|| match self.formula(formula) {
            FormulaKind::False => WrittenKind::False,
            FormulaKind::Equal(left, right) => WrittenKind::Compare(Comparison::Equal, left, right),
            FormulaKind::Atom(symbol, args) => match self.as_comparison(formula) {
                Some((comparison, left, right)) => WrittenKind::Compare(comparison, left, right),
                None => WrittenKind::Atom(symbol, args),
            },
            FormulaKind::And(left, right) => self.spell_binary(Connective::And, left, right),
            FormulaKind::Or(left, right) => self.spell_binary(Connective::Or, left, right),
            FormulaKind::Implies(left, right) => self.spell_binary(Connective::Implies, left, right),
            FormulaKind::Forall(_) => self.spell_quantified(Quantifier::Forall, formula),
            FormulaKind::Exists(_) => self.spell_quantified(Quantifier::Exists, formula),
        });
        self.write(kind)
    }

    fn spell_binary(&mut self, connective: Connective, left: Formula, right: Formula) -> WrittenKind {
        WrittenKind::Binary(connective, self.spell(left), self.spell(right))
    }

    fn spell_quantified(&mut self, quantifier: Quantifier, formula: Formula) -> WrittenKind {
        let (name, variable) = self.fresh_variable_of("v", self.bound_sort(formula));
        let body = self.open(formula, variable);
        WrittenKind::Quantified(quantifier, name, self.spell(body))
    }

    fn collect_free(&self, written: Written, bound: &mut Vec<Name>, free: &mut OrderedSet<Name>) {
        let variables =
            self.subterms(self.written_terms(written)).into_iter().filter_map(|term| self.as_variable(term));
        free.extend(variables.filter(|name| !bound.contains(name)));
        let (variable, parts) = self.written_children(written);
        bound.extend(variable);
        for part in parts {
            deep(|| self.collect_free(part, bound, free));
        }
        bound.truncate(bound.len() - variable.iter().len());
    }
}
