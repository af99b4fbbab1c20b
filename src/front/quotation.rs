//! Terms and formulas of a store as syntax trees, which outlive it.

use super::source::Span;
use super::tree::{self, Expression, Form, Infix, Quantified, Word};
use crate::logic::{
    Arithmetic, Comparison, Connective, Formula, FormulaKind as F, Quantifier, Sequent, Store, Symbol, Term,
    TermKind,
};
use crate::support::deep;

pub(crate) struct Quoter<'q> {
    store: &'q Store,
    /// The names of the quantified variables, from the outermost.
    binders: Vec<String>,
}

impl<'q> Quoter<'q> {
    pub(crate) fn new(store: &'q Store) -> Quoter<'q> {
        Quoter { store, binders: Vec::new() }
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) -> tree::Sequent<'static> {
        let [hypotheses, conclusions] = [sequent.left(), sequent.right()]
            .map(|side| side.iter().map(|&formula| self.formula(formula)).collect());
        tree::Sequent { hypotheses, conclusions, span: Span::NOWHERE }
    }

    pub(crate) fn term(&self, term: Term) -> Expression<'static> {
        let store = self.store;
        Expression::made(deep(|| match store.term(term) {
            TermKind::Var(name) => Form::Name(Word::made(store.text(name))),
            TermKind::Bound(index) => {
                Form::Name(Word::made(&self.binders[self.binders.len() - 1 - index as usize]))
            }
            TermKind::Numeral(value) => Form::Numeral(value.to_string().into()),
            TermKind::LargeNumeral(digits) => Form::Numeral(store.digits(digits).into()),
            TermKind::Succ(inner) => Form::Succ(Box::new(self.term(inner))),
            TermKind::Add(a, b) => self.between(Infix::Operator(Arithmetic::Sum), [a, b]),
            TermKind::Mul(a, b) => self.between(Infix::Operator(Arithmetic::Product), [a, b]),
            TermKind::Operation(operation, a, b) => {
                self.between(Infix::Operator(Arithmetic::Operation(operation)), [a, b])
            }
            TermKind::Apply(function, arguments) => self.call(function, store.args(arguments)),
        }))
    }

    /// With the abbreviations that it has the shape of.
    pub(crate) fn formula(&mut self, formula: Formula) -> Expression<'static> {
        let store = self.store;
        Expression::made(deep(|| match store.formula(formula) {
            F::False => Form::Truth(false),
            F::Equal(a, b) => self.between(Infix::Comparison(Comparison::Equal), [a, b]),
            F::Atom(predicate, arguments) => match store.as_comparison(formula) {
                Some((comparison, a, b)) => self.between(Infix::Comparison(comparison), [a, b]),
                None => self.call(predicate, store.args(arguments)),
            },
            F::Implies(inner, Formula::FALSE) => self.negation(inner),
            F::Implies(a, b) => self.connected(Connective::Implies, [a, b]),
            F::Or(a, b) => self.connected(Connective::Or, [a, b]),
            F::And(a, b) => match store.as_equivalence(formula) {
                Some((left, right)) => self.connected(Connective::Iff, [left, right]),
                None => self.connected(Connective::And, [a, b]),
            },
            F::Forall(body) => self.quantified(Quantifier::Forall, formula, body),
            F::Exists(body) => self.quantified(Quantifier::Exists, formula, body),
        }))
    }

    fn call(&self, symbol: Symbol, arguments: &[Term]) -> Form<'static> {
        let name = Word::made(self.store.symbol_name(symbol));
        if arguments.is_empty() {
            return Form::Name(name);
        }
        Form::Call(name, arguments.iter().map(|&argument| self.term(argument)).collect())
    }

    fn between(&self, infix: Infix, operands: [Term; 2]) -> Form<'static> {
        Form::Infix(infix, Box::new(operands.map(|operand| self.term(operand))))
    }

    fn connected(&mut self, connective: Connective, parts: [Formula; 2]) -> Form<'static> {
        Form::Infix(Infix::Connective(connective), Box::new(parts.map(|part| self.formula(part))))
    }

    fn negation(&mut self, inner: Formula) -> Form<'static> {
        if let F::Equal(a, b) = self.store.formula(inner) {
            return self.between(Infix::Comparison(Comparison::Unequal), [a, b]);
        }
        if inner == Formula::FALSE { Form::Truth(true) } else { Form::Not(Box::new(self.formula(inner))) }
    }

    fn quantified(&mut self, quantifier: Quantifier, formula: Formula, body: Formula) -> Form<'static> {
        let name = self.store.show().binder(formula, &self.binders);
        let variables = vec![Word::made(&name)];
        self.binders.push(name);
        let form = match self
            .store
            .as_divisibility(formula)
            .filter(|_| self.store.was_written_as_divisibility(formula))
        {
            Some((divisor, multiple)) => self.between(Infix::Divides, [divisor, multiple]),
            None => Form::Quantified(Box::new(Quantified {
                quantifier,
                variables,
                bound: None,
                body: self.formula(body),
            })),
        };
        self.binders.pop();
        form
    }
}
