//! The connectives, `=`, `distinct`, `ite`, and the other symbols that no script declares.

use itertools::Itertools;

use super::expressions::Expression;
use super::meaning::{Application, Meant, Reader, Typed, formula};
use super::sorts::Sort;
use super::values::{Kind, Value};
use crate::front::source::Span;
use crate::limits;
use crate::logic::Connective;
use crate::support::deep;

/// Whether a symbol may be read without a declaration.
pub(crate) fn is_built_in(name: &str) -> bool {
    const NAMES: &str =
        "* + - < <= = => > >= @ Bool Int abs and distinct div divisible false ite lambda mod or true xor";
    NAMES.split_whitespace().contains(&name) || name.starts_with("is-") || is_negative_number(name)
}

fn is_negative_number(name: &str) -> bool {
    name.strip_prefix('-').is_some_and(|digits| digits.parse::<f64>().is_ok())
}

/// Of reals, arrays, bit vectors, floats, strings or collections, or of one solver alone.
fn is_of_another_theory(name: &str) -> bool {
    const NAMES: &str = "/ ** ^ NaN RNA RNE RTN RTP RTZ at-least at-most choice concat const cos div_total \
        eqrange exp extract fp iand if iff implies int2bv int_to_bv is_int mod_total nat2bv par pbeq pbge pble rem \
        repeat rotate_left rotate_right sbv_to_int select sign_extend sin sqrt store tan to_fp to_fp_unsigned to_int \
        to_real tuple ubv_to_int update update-field witness zero_extend +oo -oo +zero -zero";
    const PREFIXES: [&str; 14] = [
        "bag.",
        "bv",
        "ff.",
        "fp.",
        "int.",
        "re.",
        "real.",
        "rel.",
        "roundNearest",
        "roundToward",
        "seq.",
        "set.",
        "str.",
        "tuple.",
    ];
    NAMES.split_whitespace().contains(&name)
        || PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || is_negative_number(name)
}

impl<'p> Reader<'_, 'p> {
    /// From the left, so that an earlier part may guard a selector or settle the whole.
    fn connected(&mut self, connective: Connective, parts: &'p [Expression<'p>], span: Span) -> Meant<Value> {
        if parts.len() > limits::NESTING {
            return Err(span.with(limits::too_deep()).into());
        }
        let goes_on = connective != Connective::Or;
        let Some((first, rest)) = parts.split_first() else {
            return Ok(Value::new(Kind::Truth(goes_on), Vec::new(), span));
        };
        let first = self.formula(first)?;
        if rest.is_empty() {
            return Ok(first);
        }
        if first.truth() == Some(!goes_on) && !self.script.is_strict() {
            return Ok(Value::new(Kind::Truth(connective != Connective::And), Vec::new(), span));
        }
        let rest = self.under(&first, goes_on, |reader| deep(|| reader.connected(connective, rest, span)))?;
        Ok(Value::connected(connective, first, rest, span))
    }

    fn equal(&mut self, mut left: &Value, mut right: &Value, sort: &Sort, span: Span) -> Meant<Value> {
        if sort.is_bool() {
            return Ok(Value::connected(Connective::Iff, left.clone(), right.clone(), span));
        }
        // A statement stays as it is written.
        if self.is_in_definition {
            while [left, right].iter().all(|side| *side.kind() == Kind::Successor) {
                left = &left.parts()[0];
                right = &right.parts()[0];
            }
            if *left.kind() == Kind::Zero {
                return self.is_zero(right, span);
            }
            if *right.kind() == Kind::Zero {
                return self.is_zero(left, span);
            }
            if let (Kind::Constructor(own, _), Kind::Constructor(other, _)) = (left.kind(), right.kind())
                && (own != other || left.parts().is_empty())
            {
                return Ok(Value::new(Kind::Truth(own == other), Vec::new(), span));
            }
        }
        Ok(Value::new(Kind::Equal, vec![left.clone(), right.clone()], span).lifted(self.allowance)?)
    }

    fn comparison(&mut self, name: &str, arguments: &'p [Expression<'p>], span: Span) -> Meant<Value> {
        let first = self.term(&arguments[0], None)?;
        let mut values = vec![first.value];
        for argument in &arguments[1..] {
            values.push(self.of_sort(argument, &first.sort)?);
        }
        let pairs: Box<dyn Iterator<Item = (&Value, &Value)>> = if name == "=" {
            Box::new(values.iter().tuple_windows())
        } else {
            Box::new(values.iter().array_combinations().map(<(_, _)>::from))
        };
        let mut whole = Value::new(Kind::Truth(true), Vec::new(), span);
        for (left, right) in pairs {
            let equal = self.equal(left, right, &first.sort, span)?;
            whole = Value::connected(
                Connective::And,
                whole,
                if name == "=" { equal } else { equal.negated(span) },
                span,
            )
            .within_limit()?;
        }
        Ok(whole)
    }

    pub(super) fn built_in(&mut self, written: Application<'_, 'p>) -> Meant<Typed> {
        let Application { term, name, arguments, expected, .. } = written;
        let span = term.span;
        let value = match (name, arguments) {
            ("true" | "false", []) => Value::new(Kind::Truth(name == "true"), Vec::new(), span),
            ("not", [inner]) => self.formula(inner)?.negated(span),
            ("and", _) => self.connected(Connective::And, arguments, span)?,
            ("or", _) => self.connected(Connective::Or, arguments, span)?,
            ("=>", [_, _, ..]) => self.connected(Connective::Implies, arguments, span)?,
            ("=" | "distinct", [_, _, ..]) => self.comparison(name, arguments, span)?,
            ("xor", [first, rest @ ..]) if !rest.is_empty() => {
                let mut whole = self.formula(first)?;
                for part in rest {
                    let part = self.formula(part)?.negated(span);
                    whole = Value::connected(Connective::Iff, whole, part, span).within_limit()?;
                }
                whole
            }
            ("ite", [condition, holds, fails]) => {
                let condition = self.formula(condition)?;
                return self.choice(condition, span, expected, |reader, truth, expected| {
                    reader.term(if truth { holds } else { fails }, expected)
                });
            }
            ("lambda", [variables, body]) => return self.lambda(variables, body, span),
            ("@", [function, rest @ ..]) => return self.applied(function, rest, span),
            (_, [subject]) if name.starts_with("is-") => {
                return self.tester(term, &name["is-".len()..], subject);
            }
            _ if let Some(typed) = self.on_integers(written)? => return Ok(typed),
            (_, []) if self.script.labels.contains_key(name) => return self.labelled(name, span),
            _ if is_of_another_theory(name) => {
                return Err(span.unsupported(format!("`{name}` is of a theory that is not read")).into());
            }
            _ => {
                return Err(span
                    .error(format!("`{name}` is not declared, with {} arguments", arguments.len()))
                    .into());
            }
        };
        Ok(formula(value))
    }
}
