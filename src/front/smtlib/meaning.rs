//! The value and the sort of a term.

use super::commands::{Entity, Function, Script};
use super::expressions::{Expression, Piece, Shape};
use super::names::plain_name;
use super::sorts::{Sort, other_sort};
use super::values::{Kind, Value};
use crate::front::source::{Located, Span};
use crate::limits;
use crate::logic::{Connective, Quantifier};
use crate::support::{Map, OrderedSet, Set, deep};

#[derive(Clone)]
pub(super) struct Typed<'p> {
    pub(super) value: Value,
    pub(super) sort: Sort<'p>,
}

pub(super) enum Stop {
    Error(Located),
    /// The body takes this variable of the patterns apart.
    Split(String),
}

impl From<Located> for Stop {
    fn from(error: Located) -> Stop {
        Stop::Error(error)
    }
}

pub(super) type Meant<T> = Result<T, Stop>;

/// Reads one statement, or one body at one list of patterns.
pub(super) struct Reader<'r, 'p> {
    pub(super) script: &'p Script<'p>,
    /// Ours for each function, and for the value of each selector at zero.
    pub(super) names: &'r Map<&'p str, String>,
    /// Those of them that have been met.
    pub(super) reached: &'r mut OrderedSet<&'p str>,
    /// What is left of the work for the whole file.
    pub(super) allowance: &'r mut u32,
    /// The innermost last.
    pub(super) locals: Vec<(&'p str, Typed<'p>)>,
    /// The names that a new variable cannot have.
    pub(super) taken: Set<String>,
    pub(super) is_in_definition: bool,
    pub(super) pattern_variables: Vec<String>,
    /// The conditions on the way to the term at hand, each with its truth.
    pub(super) conditions: Vec<(Value, bool)>,
}

pub(super) fn formula<'p>(value: Value) -> Typed<'p> {
    Typed { value, sort: Sort::Bool }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn new_variable(&mut self, symbol: &str) -> String {
        let name = plain_name(symbol, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        name
    }

    pub(super) fn of_sort(&mut self, term: Piece<'p>, sort: Sort<'p>) -> Meant<Value> {
        let typed = self.term(term)?;
        let name = |sort: Sort<'p>| if let Sort::Natural(name) = sort { name } else { "Bool" };
        if typed.sort == sort {
            Ok(typed.value)
        } else {
            Err(term
                .span
                .error(format!(
                    "expected a term of sort `{}`, found one of `{}`",
                    name(sort),
                    name(typed.sort)
                ))
                .into())
        }
    }

    pub(super) fn term(&mut self, term: Piece<'p>) -> Meant<Typed<'p>> {
        *self.allowance =
            self.allowance.checked_sub(1).ok_or_else(|| term.span.with(limits::formula_too_large()))?;
        let typed = deep(|| match &term.shape {
            Shape::Symbol(name) => match self.locals.iter().rev().find(|(own, _)| own == name) {
                Some((_, typed)) => Ok(typed.clone()),
                None => self.application(term, name, &[]),
            },
            Shape::Literal(text) => {
                let sort = [("\"", "String"), ("#", "BitVec")]
                    .into_iter()
                    .find(|(start, _)| text.starts_with(start))
                    .map(|(_, sort)| sort);
                Err(other_sort(term.span, sort.unwrap_or(if text.contains('.') { "Real" } else { "Int" }))
                    .into())
            }
            Shape::List(items) => self.compound(term, items),
        })?;
        Ok(Typed { value: typed.value.within_limit()?, ..typed })
    }

    fn compound(&mut self, term: Piece<'p>, items: &'p [Expression<'p>]) -> Meant<Typed<'p>> {
        let (head, arguments) = items.split_first().ok_or_else(|| term.expected("a term"))?;
        match (head.as_symbol(), head.as_application(), arguments) {
            (Some("!"), _, [inner, ..]) => self.term(inner),
            (Some("as"), _, [inner, sort]) => {
                let sort = self.script.sorts.sort(sort)?;
                Ok(Typed { value: self.of_sort(inner, sort)?, sort })
            }
            (Some("_"), _, [name, ..]) => self.application(term, name.symbol()?, &[]),
            (Some("let"), _, [bindings, body]) => {
                let bound = bindings
                    .bindings()?
                    .into_iter()
                    .map(|(name, value)| Ok((name, self.term(value)?)))
                    .collect::<Meant<_>>()?;
                self.with_locals(bound, body)
            }
            (Some("forall"), _, [variables, body]) => {
                self.quantified(Quantifier::Forall, &variables.bindings()?, body).map(formula)
            }
            (Some("exists"), _, [variables, body]) => {
                self.quantified(Quantifier::Exists, &variables.bindings()?, body).map(formula)
            }
            (Some("match"), _, [subject, cases @ ..]) => self.matching(term, subject, cases),
            (Some(name), _, [_, ..]) if self.locals.iter().all(|(own, _)| *own != name) => {
                self.application(term, name, arguments)
            }
            (_, Some(("_", [is, constructor])), [subject]) if is.as_symbol() == Some("is") => {
                self.tester(term, constructor.symbol()?, subject)
            }
            (_, Some(("_" | "as", [name, ..])), _) => self.application(term, name.symbol()?, arguments),
            _ => Err(term.expected("a function and its arguments").into()),
        }
    }

    pub(super) fn with_locals(
        &mut self,
        bound: Vec<(&'p str, Typed<'p>)>,
        body: Piece<'p>,
    ) -> Meant<Typed<'p>> {
        let before = self.locals.len();
        self.locals.extend(bound);
        let typed = self.term(body);
        self.locals.truncate(before);
        typed
    }

    pub(super) fn under<T>(
        &mut self,
        condition: &Value,
        truth: bool,
        read: impl FnOnce(&mut Self) -> Meant<T>,
    ) -> Meant<T> {
        self.conditions.push((condition.clone(), truth));
        let result = read(self);
        self.conditions.pop();
        result
    }

    /// One over `Bool` is spelt out.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[(&'p str, Piece<'p>)],
        body: Piece<'p>,
    ) -> Meant<Value> {
        let Some((&(name, sort), rest)) = variables.split_first() else {
            return self.of_sort(body, Sort::Bool);
        };
        let sort = self.script.sorts.sort(sort)?;
        let span = body.span;
        let at = |reader: &mut Self, kind: Kind| {
            reader.locals.push((name, Typed { value: Value::new(kind, Vec::new(), span), sort }));
            let value = deep(|| reader.quantified(quantifier, rest, body));
            reader.locals.pop();
            value
        };
        if sort == Sort::Bool {
            let connective = if quantifier == Quantifier::Forall { Connective::And } else { Connective::Or };
            return Ok(Value::connected(
                connective,
                at(self, Kind::Truth(true))?,
                at(self, Kind::Truth(false))?,
                span,
            )
            .within_limit()?);
        }
        let own = self.new_variable(name);
        let value = at(self, Kind::Variable(own.clone()))?;
        self.taken.remove(&own);
        Ok(Value::new(Kind::Quantified(quantifier, vec![own]), vec![value], span))
    }

    /// The branch that a settled condition rules out is not read, as it may take apart what the other does not.
    pub(super) fn choice(
        &mut self,
        condition: Value,
        span: Span,
        mut branch: impl FnMut(&mut Self, bool) -> Meant<Typed<'p>>,
    ) -> Meant<Typed<'p>> {
        if let Some(truth) = condition.truth() {
            return branch(self, truth);
        }
        let holds = self.under(&condition, true, |reader| branch(reader, true))?;
        let fails = self.under(&condition, false, |reader| branch(reader, false))?;
        let value = match (holds.sort, fails.sort) {
            (Sort::Bool, Sort::Bool) => Value::by_condition(condition, [holds.value, fails.value], span),
            (own, other) if own == other => {
                Value::new(Kind::If, vec![condition, holds.value, fails.value], span)
            }
            (_, _) => return Err(span.error("the two branches have different sorts").into()),
        };
        Ok(Typed { value, sort: holds.sort })
    }

    fn application(
        &mut self,
        term: Piece<'p>,
        name: &'p str,
        arguments: &'p [Expression<'p>],
    ) -> Meant<Typed<'p>> {
        let span = term.span;
        let natural = |value: Value, sort: &'p str| Ok(Typed { value, sort: Sort::Natural(sort) });
        match (self.script.entities.get(name), arguments) {
            (None, _) => self.built_in(term, name, arguments),
            (Some(Entity::Zero(sort)), []) => natural(Value::new(Kind::Zero, Vec::new(), span), sort),
            (Some(Entity::Successor(sort)), [inner]) => natural(
                Value::new(Kind::Successor, vec![self.of_sort(inner, Sort::Natural(sort))?], span),
                sort,
            ),
            (Some(Entity::Predecessor(sort)), [inner]) => {
                let inner = self.of_sort(inner, Sort::Natural(sort))?;
                natural(self.selected(name, &inner, span)?, sort)
            }
            (Some(Entity::Function(function)), _) if function.parameters.len() == arguments.len() => {
                self.call(name, function, arguments, span)
            }
            (Some(Entity::OfOtherSort(sort)), _) => Err(other_sort(span, sort).into()),
            (Some(Entity::Polymorphic), _) => Err(span
                .unsupported(format!("`{name}` is polymorphic, and only functions on the naturals are read"))
                .into()),
            (
                Some(Entity::Zero(_) | Entity::Successor(_) | Entity::Predecessor(_) | Entity::Function(_)),
                _,
            ) => Err(span.error(format!("`{name}` does not take {} arguments", arguments.len())).into()),
        }
    }

    /// A label stands for its term, read where no variable is bound and nothing is known.
    pub(super) fn labelled(&mut self, label: &str, span: Span) -> Meant<Typed<'p>> {
        let Some(term) = self.script.labels[label] else {
            return Err(span.unsupported(format!("`{label}` names a term with a bound variable")).into());
        };
        if term.span.end > span.start {
            return Err(span.error(format!("`{label}` is used before its term ends")).into());
        }
        let outer = (std::mem::take(&mut self.locals), std::mem::take(&mut self.conditions));
        let typed = self.term(term);
        (self.locals, self.conditions) = outer;
        typed
    }

    fn call(
        &mut self,
        name: &'p str,
        function: &'p Function<'p>,
        arguments: &'p [Expression<'p>],
        span: Span,
    ) -> Meant<Typed<'p>> {
        let sort = self.script.sorts.sort(function.result)?;
        let mut bound = Vec::new();
        for (&(parameter, own), argument) in function.parameters.iter().zip(arguments) {
            let own = self.script.sorts.sort(own)?;
            bound.push((parameter, Typed { value: self.of_sort(argument, own)?, sort: own }));
        }
        if bound.iter().all(|(_, argument)| argument.sort != Sort::Bool) {
            self.reached.insert(name);
            let call = Value::new(
                Kind::Call(self.names[name].clone()),
                bound.into_iter().map(|(_, own)| own.value).collect(),
                span,
            );
            return Ok(Typed {
                value: if sort == Sort::Bool { call.lifted(self.allowance)? } else { call },
                sort,
            });
        }
        // No symbol of ours takes a formula, so the body stands for the call.
        let Function { body: Some(body), is_recursive: false, .. } = *function else {
            return Err(span
                .unsupported(format!("`{name}` takes a `Bool`, which only a `define-fun` may"))
                .into());
        };
        if self.conditions.len() >= limits::NESTING {
            return Err(span.with(limits::too_deep()).into());
        }
        let outer = std::mem::replace(&mut self.locals, bound);
        let value = self.under(&Value::new(Kind::Truth(true), Vec::new(), span), true, |reader| {
            reader.of_sort(body, sort)
        });
        self.locals = outer;
        Ok(Typed { value: value?, sort })
    }
}
