//! Types, and the terms, formulas and declarations that have them.

use super::proofs::Proofs;
use super::terms::{Formula, Term, Tree, joined};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::Span;
use crate::front::tree::{
    self, Body, Declaration, Expression, Form, Match, Quantified, SymbolDeclaration, TypeDeclaration,
    TypeForm, Word,
};
use crate::logic::print::Sign;
use crate::logic::{Quantifier, SymbolKind};

/// A type.
#[derive(Clone, Debug)]
pub struct Type(tree::Type<'static>);

fn trees(types: &[Type]) -> Vec<tree::Type<'static>> {
    types.iter().map(|own| own.0.clone()).collect()
}

impl Type {
    /// A type by its name, as in a file: `nat`, `int`, `bool`, `list` at its item, a declared type, or a parameter.
    pub fn named(name: &str, arguments: &[Type]) -> Type {
        Type(tree::Type { form: TypeForm::Named(Word::made(name), trees(arguments)), span: Span::NOWHERE })
    }

    /// `(arguments) -> result`, or `result` if there are no arguments.
    pub fn function(arguments: &[Type], result: &Type) -> Type {
        if arguments.is_empty() {
            return result.clone();
        }
        let parts = [trees(arguments), vec![result.0.clone()]].concat();
        Type(tree::Type { form: TypeForm::Function(parts), span: Span::NOWHERE })
    }
}

fn matching(subject: &Term, arms: impl Iterator<Item = [Tree; 2]>) -> Tree {
    let own = Match { keyword: Word::made("match"), subject: subject.0.clone(), arms: arms.collect() };
    Expression::made(Form::Match(Box::new(own)))
}

impl Term {
    /// `[items]`.
    pub fn list(items: &[Term]) -> Term {
        Term(Expression::made(Form::List(Word::made("["), items.iter().map(|item| item.0.clone()).collect())))
    }

    /// `self :: rest`.
    pub fn cons(&self, rest: &Term) -> Term {
        Term(joined(Sign::Cons, &self.0, &rest.0))
    }

    /// `self ++ rest`.
    pub fn append(&self, rest: &Term) -> Term {
        Term(joined(Sign::Append, &self.0, &rest.0))
    }

    /// `(self : annotation)`.
    pub fn of_type(&self, annotation: &Type) -> Term {
        Term(self.0.clone().annotated(annotation.0.clone()))
    }

    /// `fun variables. body`, where a variable may have its type. Without variables it is the body.
    pub fn fun(variables: &[Term], body: &Term) -> Term {
        if variables.is_empty() {
            return body.clone();
        }
        Term(Expression::made(Form::Lambda(
            variables.iter().chain([body]).map(|part| part.0.clone()).collect(),
        )))
    }

    /// `self(arguments)`, for a term of a function type.
    pub fn at(&self, arguments: &[Term]) -> Term {
        let parts = [self].into_iter().chain(arguments).map(|part| part.0.clone());
        Term(Expression::made(Form::Applied(parts.collect())))
    }

    /// `match subject with … end`, with each pattern and its value.
    pub fn matching(subject: &Term, arms: &[(Term, Term)]) -> Term {
        Term(matching(subject, arms.iter().map(|(pattern, value)| [pattern.0.clone(), value.0.clone()])))
    }

    /// A term of type `bool` as a formula.
    pub fn holds(&self) -> Formula {
        Formula(self.0.clone())
    }
}

impl Formula {
    /// Its test, as a term of type `bool`. That of [`Formula::constant`] is `true` or `false`.
    pub fn test(&self) -> Term {
        Term(self.0.clone())
    }

    /// As [`Term::matching`], with formulas as the values.
    pub fn matching(subject: &Term, arms: &[(Term, Formula)]) -> Formula {
        Formula(matching(subject, arms.iter().map(|(pattern, value)| [pattern.0.clone(), value.0.clone()])))
    }

    /// `forall variable : annotation. body`, or the same with `exists`.
    pub fn quantified(quantifier: Quantifier, variable: &str, annotation: &Type, body: &Formula) -> Formula {
        Formula(Expression::made(Form::Quantified(Box::new(Quantified {
            quantifier,
            variables: vec![Word::made(variable)],
            annotation: Some(annotation.0.clone()),
            bound: None,
            body: body.0.clone(),
        }))))
    }
}

impl Proofs {
    /// Declares a datatype, with each constructor and its fields. Without constructors it is an uninterpreted type.
    pub fn datatype(
        &mut self,
        name: &str,
        parameters: &[&str],
        constructors: &[(&str, Vec<Type>)],
    ) -> &mut Proofs {
        if constructors.is_empty() && !parameters.is_empty() {
            let message = format!("`{}` has no constructor, so it takes no parameter", name.escape_debug());
            self.0.push(Err(Diagnostic::new(Problem::Syntax, message)));
            return self;
        }
        self.0.push(Ok(Declaration::Type(TypeDeclaration {
            name: Word::made(name),
            parameters: parameters.iter().copied().map(Word::made).collect(),
            constructors: constructors
                .iter()
                .map(|(own, fields)| (Word::made(*own), trees(fields)))
                .collect(),
        })));
        self
    }

    /// Declares an uninterpreted function at these types, or without a result a predicate.
    pub fn symbol(&mut self, name: &str, arguments: &[Type], result: Option<&Type>) -> &mut Proofs {
        let parameter = |(index, own): (usize, &Type)| Term::var(&format!("'{index}")).of_type(own).0;
        self.0.push(Ok(Declaration::Symbol(SymbolDeclaration {
            kind: if result.is_some() { SymbolKind::Function } else { SymbolKind::Predicate },
            name: Word::made(name),
            patterns: arguments.iter().enumerate().map(parameter).collect(),
            result: result.map(|own| own.0.clone()),
            body: Body::Uninterpreted,
        })));
        self
    }
}
