//! Terms, formulas and types as the tactic takes them, to spell them in Lean's syntax.

use serde::Serialize;

use crate::front::tree::{Expression, Form, Type, TypeForm};
use crate::logic::Quantifier;
use crate::logic::print::ascii_sign;
use crate::pipeline::Outline;
use crate::support::deep;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) enum Phrase {
    /// A variable, a symbol or a type, at any number of arguments.
    Call {
        name: String,
        arguments: Vec<Phrase>,
    },
    Numeral {
        digits: String,
    },
    /// As a formula or as a `bool`, by its place.
    Truth {
        value: bool,
    },
    /// One that stands between two operands or before one, as a `.cyc` file writes it.
    Sign {
        sign: &'static str,
        operands: Vec<Phrase>,
    },
    List {
        items: Vec<Phrase>,
    },
    Annotated {
        term: Box<Phrase>,
        annotation: Box<Phrase>,
    },
    /// `forall`, `exists` or `fun`.
    Binding {
        keyword: &'static str,
        name: String,
        domain: Box<Phrase>,
        body: Box<Phrase>,
    },
    Applied {
        function: Box<Phrase>,
        arguments: Vec<Phrase>,
    },
}

#[derive(Serialize)]
pub(super) struct Claim {
    name: String,
    variables: Vec<(String, Phrase)>,
    hypotheses: Vec<Phrase>,
    conclusions: Vec<Phrase>,
    splits: Vec<String>,
    cited: Vec<String>,
}

impl From<Outline> for Claim {
    fn from(Outline { name, variables, sequent, splits, cited }: Outline) -> Claim {
        Claim {
            name,
            variables: variables.into_iter().map(|(name, sort)| (name, of_type(&sort))).collect(),
            hypotheses: phrases(&sequent.hypotheses),
            conclusions: phrases(&sequent.conclusions),
            splits,
            cited,
        }
    }
}

fn named(name: &str) -> Phrase {
    Phrase::Call { name: name.to_owned(), arguments: Vec::new() }
}

fn of_type(sort: &Type) -> Phrase {
    let each = |parts: &[Type]| parts.iter().map(|part| deep(|| of_type(part))).collect::<Vec<Phrase>>();
    match &sort.form {
        TypeForm::Named(name, parts) => Phrase::Call { name: name.text.to_string(), arguments: each(parts) },
        TypeForm::Function(parts) => {
            let arrow =
                |result: Phrase, first: Phrase| Phrase::Sign { sign: "->", operands: vec![first, result] };
            each(parts).into_iter().rev().reduce(arrow).expect("a function has a result")
        }
    }
}

fn phrases(expressions: &[Expression]) -> Vec<Phrase> {
    expressions.iter().map(phrase).collect()
}

fn binding(keyword: &'static str, name: &str, domain: Option<&Type>, body: Phrase) -> Phrase {
    let domain = domain.map_or_else(|| named("nat"), of_type);
    Phrase::Binding { keyword, name: name.to_owned(), domain: Box::new(domain), body: Box::new(body) }
}

fn under_variable(body: Phrase, variable: &Expression) -> Phrase {
    let name = variable.bare().as_name().map_or("_", |word| &word.text);
    let domain = if let Form::Annotated(own) = &variable.form { Some(&own.annotation) } else { None };
    binding("fun", name, domain, body)
}

/// Of an expression that a store has been quoted to, so it has no choice and no bound on a quantifier.
pub(super) fn phrase(expression: &Expression) -> Phrase {
    deep(|| match &expression.form {
        Form::Name(name) => named(&name.text),
        Form::Call(name, arguments) => {
            Phrase::Call { name: name.text.to_string(), arguments: phrases(arguments) }
        }
        Form::Numeral(digits) => Phrase::Numeral { digits: digits.text.to_string() },
        Form::Truth(value) => Phrase::Truth { value: *value },
        Form::Succ(inner) => Phrase::Sign { sign: "S", operands: vec![phrase(inner)] },
        Form::Negative(inner) => Phrase::Sign { sign: "-", operands: vec![phrase(inner)] },
        Form::Not(inner) => Phrase::Sign { sign: "~", operands: vec![phrase(inner)] },
        Form::Infix(sign, operands) => {
            Phrase::Sign { sign: ascii_sign(*sign), operands: phrases(&operands[..]) }
        }
        Form::List(_, items) => Phrase::List { items: phrases(items) },
        Form::Annotated(own) => Phrase::Annotated {
            term: Box::new(phrase(&own.term)),
            annotation: Box::new(of_type(&own.annotation)),
        },
        Form::Quantified(own) => {
            let keyword = if own.quantifier == Quantifier::Forall { "forall" } else { "exists" };
            let variables = own.variables.iter();
            variables.rfold(phrase(&own.body), |body, name| {
                binding(keyword, &name.text, own.annotation.as_ref(), body)
            })
        }
        Form::Lambda(parts) => {
            let (body, variables) = parts.split_last().expect("`fun` has a body");
            variables.iter().rfold(phrase(body), under_variable)
        }
        Form::Applied(parts) => {
            Phrase::Applied { function: Box::new(phrase(&parts[0])), arguments: phrases(&parts[1..]) }
        }
        Form::If(_) | Form::Match(_) => named("_"),
    })
}
