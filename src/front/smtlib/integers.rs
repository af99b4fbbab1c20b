//! The theory of integers.
//!
//! Its `div` and `mod` are ours, but where the divisor is 0. There the standard leaves them open, so each is a function
//! of the dividend of which nothing is known.

use dashu_int::IBig;
use itertools::Itertools;

use super::expressions::{Expression, Piece, Shape};
use super::meaning::{Application, Meant, Reader, Typed, formula};
use super::names::{DIVISIONS, Symbol};
use super::sorts::{Family, Sort, other_sort};
use super::values::{Kind, Value};
use crate::front::source::Span;
use crate::limits;
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation};

/// A larger divisor is not looked at, and so may be 0.
const LARGEST_CONSTANT: u32 = 200;

fn integer(value: Value) -> Typed {
    Typed { value, sort: Sort::integers() }
}

fn is_numeral(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn numeral(digits: &str, span: Span) -> Value {
    Value::new(Kind::Integer(digits.to_owned()), Vec::new(), span)
}

fn joined(sign: Sign, left: Value, right: Value, span: Span) -> Value {
    Value::new(Kind::OnIntegers(sign), vec![left, right], span)
}

fn sign_of(name: &str) -> Option<Sign> {
    Some(match name {
        "+" => Sign::Arithmetic(Arithmetic::Sum),
        "*" => Sign::Arithmetic(Arithmetic::Product),
        "-" => Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)),
        "div" => Sign::Arithmetic(Arithmetic::Operation(Operation::Divide)),
        "mod" => Sign::Arithmetic(Arithmetic::Operation(Operation::Remainder)),
        "<" => Sign::Comparison(Comparison::Less),
        "<=" => Sign::Comparison(Comparison::AtMost),
        ">" => Sign::Comparison(Comparison::Greater),
        ">=" => Sign::Comparison(Comparison::AtLeast),
        _ => return None,
    })
}

/// The value of a term that has only numerals, sums, differences and products.
fn constant(term: &Value) -> Option<IBig> {
    let part = |index: usize| constant(&term.parts()[index]);
    let is = |name: &str| sign_of(name).is_some_and(|sign| *term.kind() == Kind::OnIntegers(sign));
    if term.0.size > LARGEST_CONSTANT {
        None
    } else if let Kind::Integer(digits) = term.kind() {
        digits.parse().ok()
    } else if *term.kind() == Kind::Negative {
        Some(-part(0)?)
    } else if is("+") {
        Some(part(0)? + part(1)?)
    } else if is("-") {
        Some(part(0)? - part(1)?)
    } else if is("*") {
        Some(part(0)? * part(1)?)
    } else {
        None
    }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn literal(text: &str, span: Span) -> Meant<Typed> {
        match text.as_bytes()[0] {
            _ if is_numeral(text) && text.trim_start_matches('0').len() > limits::DIGITS => {
                Err(span.with(limits::numeral_too_long()).into())
            }
            _ if is_numeral(text) => Ok(integer(numeral(text, span))),
            b'"' => Err(other_sort(span, "String").into()),
            b'#' => Err(other_sort(span, "BitVec").into()),
            _ if text.contains('.') => Err(other_sort(span, "Real").into()),
            _ => Err(span.error(format!("`{text}` is no term")).into()),
        }
    }

    fn integers(&mut self, name: &str, terms: &'p [Expression<'p>], span: Span) -> Meant<Vec<Value>> {
        if terms.len() > limits::NESTING {
            return Err(span.with(limits::too_deep()).into());
        }
        terms.iter().map(|term| self.operand(name, term)).collect()
    }

    fn operand(&mut self, name: &str, term: Piece<'p>) -> Meant<Value> {
        let typed = self.term(term, Some(&Sort::integers()))?;
        if typed.sort.family == Family::Int {
            Ok(typed.value)
        } else if typed.sort.family == Family::Parameter {
            // TIP has this for what was a type class.
            let message = format!("`{name}` on the parameter `{}` is not read", typed.sort);
            Err(term.span.unsupported(message).note("it is read on `Int` alone").into())
        } else {
            Err(typed.mismatch(&Sort::integers(), term.span).into())
        }
    }

    /// `None` unless the symbol is of this theory, and takes that many arguments.
    pub(super) fn on_integers(&mut self, written: Application<'_, 'p>) -> Meant<Option<Typed>> {
        let Application { term, name, indices, arguments, .. } = written;
        let span = term.span;
        let typed = match (name, sign_of(name), indices, arguments.len()) {
            ("-", _, [], 1) => {
                integer(Value::new(Kind::Negative, self.integers(name, arguments, span)?, span))
            }
            ("abs", _, [], 1) => {
                integer(Value::new(Kind::Absolute, self.integers(name, arguments, span)?, span))
            }
            ("mod", _, _, 3..) | ("div" | "mod", _, _, 1) => return Ok(None),
            (_, Some(sign @ Sign::Arithmetic(_)), [], 1..) => {
                let operands = self.integers(name, arguments, span)?.into_iter();
                integer(
                    operands
                        .reduce(|left, right| self.operated(name, sign, [left, right], span))
                        .expect("it has one"),
                )
            }
            (_, Some(sign @ Sign::Comparison(_)), [], 2..) => {
                let mut whole = Value::new(Kind::Truth(true), Vec::new(), span);
                for (left, right) in self.integers(name, arguments, span)?.into_iter().tuple_windows() {
                    let link = joined(sign, left, right, span).lifted(self.allowance)?;
                    whole = Value::connected(Connective::And, whole, link, span);
                }
                formula(whole)
            }
            ("divisible", _, [Expression { shape: Shape::Literal(digits), span: place }], 1) => {
                let divisor = Reader::literal(digits, *place)?.value;
                let multiple = self.of_sort(&arguments[0], &Sort::integers())?;
                formula(joined(Sign::Divides, divisor, multiple, span).lifted(self.allowance)?)
            }
            // It is no numeral by the standard, but solvers read it as one.
            (_, _, [], 0)
                if let Some(digits) = name.strip_prefix('-').filter(|digits| is_numeral(digits)) =>
            {
                integer(Value::new(Kind::Negative, vec![Reader::literal(digits, span)?.value], span))
            }
            (_, _, _, _) => return Ok(None),
        };
        Ok(Some(typed))
    }

    fn operated(&mut self, name: &'p str, sign: Sign, [left, right]: [Value; 2], span: Span) -> Value {
        if !DIVISIONS.contains(&name) || constant(&right).is_some_and(|divisor| !divisor.is_zero()) {
            return joined(sign, left, right, span);
        }
        self.call_of(Symbol::Division(name), vec![integer(left), integer(right)], None, false, span)
    }

    /// The one case of `div` or `mod`, by any divisor.
    pub(super) fn division(&mut self, name: &'p str) -> (Vec<Value>, Value) {
        let span = self.script.end;
        let [i, j] = ["i", "j"].map(|name| self.new_variable(name, Sort::integers(), span));
        let is_zero = Value::new(Kind::Equal, vec![j.clone(), numeral("0", span)], span);
        let unknown = self.call_of(Symbol::ByZero(name), vec![integer(i.clone())], None, false, span);
        let own = joined(sign_of(name).expect("a division has a sign"), i.clone(), j.clone(), span);
        (vec![i, j], Value::new(Kind::If, vec![is_zero, unknown, own], span))
    }
}
