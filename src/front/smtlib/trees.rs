//! Values and sorts as syntax trees, with the annotations that make inference give the sorts of the script.

use super::names::Names;
use super::sorts::{Family, Sort};
use super::values::{Kind, Value, Variable};
use crate::front::source::Span;
use crate::front::tree::{Expression, Form, Match, Quantified, Type, TypeForm, Word};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, CONS, Comparison, IntegerOperator, NIL, Operation};
use crate::support::deep;

type Tree = Expression<'static>;

impl Names<'_> {
    pub(super) fn type_of(&self, sort: &Sort, span: Span) -> Type<'static> {
        let parts = || sort.parts.iter().map(|part| deep(|| self.type_of(part, span))).collect();
        let form = match sort.family {
            Family::Function => TypeForm::Function(parts()),
            Family::Data => TypeForm::Named(Word::at(self.of_sort(sort), span), parts()),
            Family::Bool
            | Family::Int
            | Family::Natural
            | Family::Declared
            | Family::Parameter
            | Family::NotRead => TypeForm::Named(Word::at(self.of_sort(sort), span), Vec::new()),
        };
        Type { form, span }
    }

    /// `None` for the naturals, which need none.
    pub(super) fn annotation(&self, sort: &Sort, span: Span) -> Option<Type<'static>> {
        (!sort.is_natural()).then(|| self.type_of(sort, span))
    }

    fn annotated(&self, term: Tree, sort: &Sort) -> Tree {
        let annotation = self.type_of(sort, term.span);
        if let Form::Annotated(_) = term.form { term } else { term.annotated(annotation) }
    }

    pub(super) fn tree(&self, value: &Value) -> Tree {
        let span = value.0.span;
        let part = |index: usize| deep(|| self.tree(&value.parts()[index]));
        let parts = || (0..value.parts().len()).map(part);
        let infix = |sign: Sign, right: Tree| Form::Infix(sign, Box::new([part(0), right]));
        let here = |form: Form<'static>| Expression { form, span };
        let form = match value.kind() {
            Kind::Variable(Variable { name, sort }) if sort.is_natural() => Form::Name(Word::at(name, span)),
            Kind::Variable(Variable { name, sort }) => {
                return self.annotated(Expression::name(Word::at(name, span)), sort);
            }
            Kind::Zero => Form::Numeral(Word::made("0")),
            Kind::Successor => Form::Succ(Box::new(part(0))),
            Kind::Predecessor => infix(
                Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)),
                here(Form::Numeral(Word::made("1"))),
            ),
            Kind::Integer(digits) => {
                return self.annotated(here(Form::Numeral(Word::at(digits, span))), &Sort::integers());
            }
            Kind::Negative => Form::Negative(Box::new(part(0))),
            Kind::Absolute => Form::Call(Word::at(IntegerOperator::Absolute.text(), span), parts().collect()),
            Kind::OnIntegers(sign) => infix(*sign, part(1)),
            Kind::Constructor(name, sort) => {
                let form = match name.as_str() {
                    NIL => Form::List(Word::at("[", span), Vec::new()),
                    CONS => infix(Sign::Cons, part(1)),
                    _ => Form::Call(Word::at(name, span), parts().collect()),
                };
                return self.annotated(here(form), sort);
            }
            Kind::Call(name, sorts) if sorts.is_empty() => {
                Form::Call(Word::at(name, span), parts().collect())
            }
            Kind::Call(name, sorts) => {
                let arguments = parts().zip(sorts).map(|(part, sort)| self.annotated(part, sort));
                let call = here(Form::Call(Word::at(name, span), arguments.collect()));
                return sorts[value.parts().len()..]
                    .iter()
                    .fold(call, |call, result| self.annotated(call, result));
            }
            Kind::If if value.parts()[1].truth() == Some(true) && value.parts()[2].truth() == Some(false) => {
                return part(0);
            }
            Kind::If => Form::If(Box::new([0, 1, 2].map(part))),
            Kind::Match => {
                let arms =
                    (1..value.parts().len()).step_by(2).map(|index| [part(index), part(index + 1)]).collect();
                Form::Match(Box::new(Match { keyword: Word::at("match", span), subject: part(0), arms }))
            }
            Kind::Lambda => {
                let annotated = |(part, own): (Tree, &Value)| match own.as_variable() {
                    Some(variable) => self.annotated(part, &variable.sort),
                    None => part,
                };
                Form::Lambda(parts().zip(value.parts()).map(annotated).collect())
            }
            Kind::Applied => Form::Applied(parts().collect()),
            Kind::Truth(truth) => Form::Truth(*truth),
            Kind::Holds => infix(Sign::Comparison(Comparison::Equal), here(Form::Truth(true))),
            Kind::Equal => infix(Sign::Comparison(Comparison::Equal), part(1)),
            Kind::Not => Form::Not(Box::new(part(0))),
            Kind::Connected(connective) => infix(Sign::Connective(*connective), part(1)),
            Kind::Quantified(quantifier, Variable { name, sort }) => Form::Quantified(Box::new(Quantified {
                quantifier: *quantifier,
                variables: vec![Word::at(name, span)],
                annotation: self.annotation(sort, span),
                bound: None,
                body: part(0),
            })),
        };
        here(form)
    }
}
