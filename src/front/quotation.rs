//! Terms and formulas of a store as syntax trees, which outlive it.

use super::source::Span;
use super::tree::{self, Expression, Form, Word};
use crate::logic::print::{Proposition, Sign, Surface};
use crate::logic::{Arithmetic, Formula, Quantifier, Sequent, Store, Symbol, Term, TermKind};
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
            TermKind::Add(a, b) => self.between(Sign::Arithmetic(Arithmetic::Sum), [a, b]),
            TermKind::Mul(a, b) => self.between(Sign::Arithmetic(Arithmetic::Product), [a, b]),
            TermKind::Operation(operation, a, b) => {
                self.between(Sign::Arithmetic(Arithmetic::Operation(operation)), [a, b])
            }
            TermKind::Apply(function, arguments) => self.call(function, store.args(arguments)),
        }))
    }

    /// With the abbreviations that it has the shape of.
    pub(crate) fn formula(&mut self, formula: Formula) -> Expression<'static> {
        self.proposition(Proposition::Meant(formula))
    }

    fn proposition(&mut self, proposition: Proposition) -> Expression<'static> {
        let store = self.store;
        Expression::made(match store.surface(proposition, true) {
            Surface::Truth(truth) => Form::Truth(truth),
            Surface::Related(sign, operands) => self.between(sign, operands),
            Surface::Atom(predicate, arguments) => self.call(predicate, arguments),
            Surface::Not(inner) => Form::Not(Box::new(deep(|| self.proposition(inner)))),
            Surface::Connected(sign, parts) => {
                Form::Infix(sign, Box::new(parts.map(|part| deep(|| self.proposition(part)))))
            }
            Surface::Named(..) => unreachable!("a meaning has its bound variables by index"),
            Surface::Indexed(quantifier, formula, body) => {
                return deep(|| self.quantified(quantifier, formula, body));
            }
        })
    }

    fn call(&self, symbol: Symbol, arguments: &[Term]) -> Form<'static> {
        let name = Word::made(self.store.symbol_name(symbol));
        if arguments.is_empty() {
            return Form::Name(name);
        }
        Form::Call(name, arguments.iter().map(|&argument| self.term(argument)).collect())
    }

    fn between(&self, infix: Sign, operands: [Term; 2]) -> Form<'static> {
        Form::Infix(infix, Box::new(operands.map(|operand| self.term(operand))))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        formula: Formula,
        body: Proposition,
    ) -> Expression<'static> {
        let name = self.store.show().binder(formula, &self.binders);
        let variables = vec![Word::made(&name)];
        self.binders.push(name);
        let quoted = match self.store.as_written_divisibility(formula) {
            Some(operands) => Expression::made(self.between(Sign::Divides, operands)),
            None => Expression::quantified(quantifier, variables, self.proposition(body), Span::NOWHERE),
        };
        self.binders.pop();
        quoted
    }
}
