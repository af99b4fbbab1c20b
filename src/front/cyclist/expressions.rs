//! Cyclist's terms and forms as expressions of the syntax tree.

use std::rc::Rc;

use super::syntax::{Atom, Form as Disjunction, LiteralKind, SUCCESSOR, Shape, Term, Terms};
use crate::front::cyc::is_name;
use crate::front::source::Span;
use crate::front::tree::{Expression, Form, Word};
use crate::logic::print::Sign;
use crate::logic::{Comparison, Connective, Quantifier};
use crate::support::{Set, deep, with_underscores};

pub(super) type Tree = Expression<'static>;

pub(super) struct Speller {
    pub(super) terms: Terms,
    /// The predicates and the functions.
    pub(super) symbols: Set<Rc<str>>,
    /// Those, and the variables.
    pub(super) names: Set<Rc<str>>,
}

impl Speller {
    /// A name gets `_` if a `.cyc` file could not hold it, as `translate` must print one.
    pub(super) fn symbol(&self, name: &str, span: Span) -> Word<'static> {
        Word::at(with_underscores(name, |own| !is_name(own) || own != name && self.names.contains(own)), span)
    }

    /// As [`Speller::symbol`]. The primes stay last, where `cases` puts its own.
    pub(super) fn variable(&self, variable: Term, span: Span) -> Word<'static> {
        let name = self.terms.name(variable).unwrap_or_default();
        let stem = name.trim_end_matches('\'');
        let is_taken = |own: &str| {
            !is_name(own) || self.symbols.contains(own) || own != stem && self.names.contains(own)
        };
        Word::at(with_underscores(stem, is_taken) + &name[stem.len()..], span)
    }

    pub(super) fn term(&self, term: Term, span: Span) -> Tree {
        let form = deep(|| match self.terms.shape(term) {
            Shape::Variable(_) => Form::Name(self.variable(term, span)),
            Shape::Numeral(digits) => Form::Numeral(Word::made(digits.to_string())),
            Shape::Call(name, arguments) => match arguments[..] {
                [inner] if **name == *SUCCESSOR => Form::Succ(Box::new(self.term(inner, span))),
                _ => self.call(name, arguments, span),
            },
        });
        Expression { form, span }
    }

    fn call(&self, name: &str, arguments: &[Term], span: Span) -> Form<'static> {
        Form::Call(
            self.symbol(name, span),
            arguments.iter().map(|&argument| self.term(argument, span)).collect(),
        )
    }

    pub(super) fn atom(&self, Atom { literal, span, .. }: &Atom) -> Tree {
        let comparison = match &literal.kind {
            LiteralKind::Equal => Comparison::Equal,
            LiteralKind::Unequal => Comparison::Unequal,
            LiteralKind::Predicate(name) => {
                return Expression { form: self.call(name, &literal.arguments, *span), span: *span };
            }
        };
        let [left, right] = [0, 1].map(|side| self.term(literal.arguments[side], *span));
        Expression::joined(Sign::Comparison(comparison), left, right)
    }

    pub(super) fn atoms(&self, atoms: &[Atom]) -> Vec<Tree> {
        atoms.iter().map(|atom| self.atom(atom)).collect()
    }

    pub(super) fn disjunction(&self, form: &Disjunction, span: Span) -> Tree {
        let products =
            form.iter().map(|product| Expression::connected(Connective::And, self.atoms(product), span));
        Expression::connected(Connective::Or, products.collect(), span)
    }

    pub(super) fn primed_variables(&self, form: &Disjunction, span: Span) -> Vec<Word<'static>> {
        let variables = self.terms.variables(form.iter().flatten()).into_iter();
        variables.filter(|&own| self.terms.is_primed(own)).map(|own| self.variable(own, span)).collect()
    }

    /// A side of a sequent, in which the primed variables are existential.
    pub(super) fn side(&self, form: &Disjunction, span: Span) -> Tree {
        let variables = self.primed_variables(form, span);
        Expression::quantified(Quantifier::Exists, variables, self.disjunction(form, span), span)
    }
}
