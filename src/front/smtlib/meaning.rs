//! The value and the sort of a term.

use super::commands::Script;
use super::expressions::{Expression, Piece, Shape};
use super::names::{Names, Symbol, plain_name};
use super::sorts::{Instance, Sort};
use super::values::{Kind, Value, Variable};
use crate::front::source::{Located, Span};
use crate::limits;
use crate::logic::{Connective, Quantifier};
use crate::support::{OrderedSet, Set, deep};

/// Terms read in one file. A body is read once for each case.
pub(super) const ALLOWANCE: u32 = 20 * limits::FORMULA_SIZE;

/// The value is a formula just if the sort is `Bool`.
#[derive(Clone)]
pub(super) struct Typed {
    pub(super) value: Value,
    pub(super) sort: Sort,
}

/// A symbol with its arguments, as they are written.
#[derive(Clone, Copy)]
pub(super) struct Application<'a, 'p> {
    pub(super) term: Piece<'p>,
    pub(super) name: &'p str,
    /// The sorts for its parameters, as in `(_ nil Nat)`.
    pub(super) indices: &'p [Expression<'p>],
    pub(super) arguments: &'p [Expression<'p>],
    /// The sort that its place asks for, if that is known.
    pub(super) expected: Option<&'a Sort>,
}

/// The body takes a variable of the patterns apart.
pub(super) struct Split {
    pub(super) variable: Variable,
    /// What it calls the fields of some constructors.
    pub(super) field_names: Vec<(String, Vec<String>)>,
}

pub(super) enum Stop {
    Error(Located),
    Split(Split),
}

impl From<Located> for Stop {
    fn from(error: Located) -> Stop {
        Stop::Error(error)
    }
}

impl Stop {
    /// For a term outside the cases of a definition.
    pub(super) fn into_error(self) -> Located {
        match self {
            Stop::Error(error) => error,
            Stop::Split(_) => unreachable!("only a case has patterns"),
        }
    }
}

pub(super) type Meant<T> = Result<T, Stop>;

/// What the terms so far have mentioned.
#[derive(Default)]
pub(super) struct Reached<'p> {
    pub(super) symbols: OrderedSet<Symbol<'p>>,
    pub(super) sorts: OrderedSet<Sort>,
    /// The sorts of naturals in what parameters have stood for.
    pub(super) naturals_as_parameters: OrderedSet<Sort>,
}

/// Reads the statements, or one definition.
pub(super) struct Reader<'r, 'p> {
    pub(super) script: &'p Script<'p>,
    pub(super) names: &'r Names<'p>,
    pub(super) reached: &'r mut Reached<'p>,
    /// What is left of the work for the whole file.
    pub(super) allowance: &'r mut u32,
    /// The sort parameters of the statement or the definition.
    pub(super) parameters: Instance,
    /// The innermost last.
    pub(super) locals: Vec<(&'p str, Typed)>,
    /// A function that is not yet declared in its own body.
    pub(super) hidden: Option<&'p str>,
    /// The names of the variables around.
    pub(super) taken: Set<String>,
    pub(super) is_in_definition: bool,
    pub(super) pattern_variables: Vec<String>,
    /// The conditions on the way to the term at hand, each with its truth.
    pub(super) conditions: Vec<(Value, bool)>,
}

pub(super) fn formula(value: Value) -> Typed {
    Typed { value, sort: Sort::boolean() }
}

impl Typed {
    /// As an argument or a field, where no formula may stand.
    pub(super) fn into_term(self) -> Value {
        let Typed { value, sort } = self;
        if !sort.is_bool() || value.truth().is_some() {
            return value;
        }
        if *value.kind() == Kind::Holds {
            return value.parts()[0].clone();
        }
        let span = value.0.span;
        let [holds, fails] = [true, false].map(|truth| Value::new(Kind::Truth(truth), Vec::new(), span));
        Value::new(Kind::If, vec![value, holds, fails], span)
    }

    pub(super) fn mismatch(&self, expected: &Sort, span: Span) -> Located {
        span.error(format!("expected a term of sort `{expected}`, found one of `{}`", self.sort))
    }
}

impl<'r, 'p> Reader<'r, 'p> {
    pub(super) fn new(
        script: &'p Script<'p>,
        names: &'r Names<'p>,
        reached: &'r mut Reached<'p>,
        allowance: &'r mut u32,
        is_in_definition: bool,
    ) -> Self {
        Reader {
            script,
            names,
            reached,
            allowance,
            parameters: Instance::new(),
            locals: Vec::new(),
            hidden: None,
            taken: Set::default(),
            is_in_definition,
            pattern_variables: Vec::new(),
            conditions: Vec::new(),
        }
    }

    pub(super) fn new_variable(&mut self, symbol: &str, sort: Sort, span: Span) -> Value {
        let name = plain_name(symbol, |name| self.taken.contains(name) || self.names.taken.contains(name));
        self.taken.insert(name.clone());
        self.reached.sorts.insert(sort.clone());
        Value::new(Kind::Variable(Variable { name, sort }), Vec::new(), span)
    }

    /// Frees the names of some variables, at the end of their scope.
    pub(super) fn release(&mut self, variables: &[Value]) {
        for variable in variables.iter().filter_map(Value::as_variable) {
            self.taken.remove(&variable.name);
        }
    }

    pub(super) fn as_pattern_variable(&self, term: &Value) -> Option<Variable> {
        term.as_variable().filter(|variable| self.pattern_variables.contains(&variable.name)).cloned()
    }

    /// The inverse of [`Typed::into_term`].
    pub(super) fn meant(&mut self, term: Value, sort: Sort) -> Meant<Typed> {
        if !sort.is_bool() || term.truth().is_some() {
            return Ok(Typed { value: term, sort });
        }
        let span = term.0.span;
        Ok(formula(Value::new(Kind::Holds, vec![term], span).lifted(self.allowance)?))
    }

    pub(super) fn sort(&self, written: Piece<'p>) -> Meant<Sort> {
        Ok(self.script.sorts.sort(written, &self.parameters)?)
    }

    pub(super) fn of_sort(&mut self, term: Piece<'p>, sort: &Sort) -> Meant<Value> {
        let typed = self.term(term, Some(sort))?;
        if typed.sort == *sort { Ok(typed.value) } else { Err(typed.mismatch(sort, term.span).into()) }
    }

    pub(super) fn formula(&mut self, term: Piece<'p>) -> Meant<Value> {
        self.of_sort(term, &Sort::boolean())
    }

    /// `expected` only settles a sort that the term leaves open.
    pub(super) fn term(&mut self, term: Piece<'p>, expected: Option<&Sort>) -> Meant<Typed> {
        *self.allowance =
            self.allowance.checked_sub(1).ok_or_else(|| term.span.with(limits::formula_too_large()))?;
        let typed = deep(|| match &term.shape {
            Shape::Symbol(name) => match self.local(name) {
                Some(typed) => Ok(typed.clone()),
                None => self.application(Application { term, name, indices: &[], arguments: &[], expected }),
            },
            Shape::Literal(text) => Reader::literal(text, term.span),
            Shape::List(items) => self.compound(term, items, expected),
        })?;
        self.reached.sorts.insert(typed.sort.clone());
        Ok(Typed { value: typed.value.within_limit()?, ..typed })
    }

    fn local(&self, name: &str) -> Option<&Typed> {
        self.locals.iter().rfind(|(own, _)| *own == name).map(|(_, typed)| typed)
    }

    fn compound(
        &mut self,
        term: Piece<'p>,
        items: &'p [Expression<'p>],
        expected: Option<&Sort>,
    ) -> Meant<Typed> {
        let (head, arguments) = items.split_first().ok_or_else(|| term.expected("a term"))?;
        let written = |name: &'p str| Application { term, name, indices: &[], arguments, expected };
        match (head.as_symbol(), head.as_application(), arguments) {
            (Some("!"), _, [inner, ..]) => self.term(inner, expected),
            (Some("as"), _, [inner, sort]) => {
                let sort = self.sort(sort)?;
                Ok(Typed { value: self.of_sort(inner, &sort)?, sort })
            }
            (Some("_"), _, [name, indices @ ..]) => {
                self.application(Application { indices, arguments: &[], ..written(name.symbol()?) })
            }
            (Some("let"), _, [bindings, body]) => {
                let bound = bindings
                    .bindings()?
                    .into_iter()
                    .map(|(name, value)| Ok((name, self.term(value, None)?)))
                    .collect::<Meant<_>>()?;
                self.with_locals(bound, body, expected)
            }
            (Some("forall"), _, [variables, body]) => {
                self.quantified(Quantifier::Forall, &variables.bindings()?, body).map(formula)
            }
            (Some("exists"), _, [variables, body]) => {
                self.quantified(Quantifier::Exists, &variables.bindings()?, body).map(formula)
            }
            (Some("match"), _, [subject, cases @ ..]) => self.matching(term, subject, cases, expected),
            (Some(name), _, [_, ..]) if self.local(name).is_some() => {
                self.applied(head, arguments, term.span)
            }
            (Some(name), _, [_, ..]) => self.application(written(name)),
            (_, Some(("_", [is, constructor])), [subject]) if is.as_symbol() == Some("is") => {
                // Z3 prints the constructor with its sorts.
                self.tester(term, constructor.items().first().unwrap_or(constructor).symbol()?, subject)
            }
            (_, Some(("_", [name, indices @ ..])), _) => {
                self.application(Application { indices, ..written(name.symbol()?) })
            }
            (_, Some(("as", [name, sort])), _) => {
                let sort = self.sort(sort)?;
                let typed =
                    self.application(Application { expected: Some(&sort), ..written(name.symbol()?) })?;
                if typed.sort == sort { Ok(typed) } else { Err(typed.mismatch(&sort, term.span).into()) }
            }
            _ => Err(term.expected("a function and its arguments").into()),
        }
    }

    pub(super) fn with_locals(
        &mut self,
        bound: Vec<(&'p str, Typed)>,
        body: Piece<'p>,
        expected: Option<&Sort>,
    ) -> Meant<Typed> {
        let before = self.locals.len();
        self.locals.extend(bound);
        let typed = self.term(body, expected);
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
            return self.formula(body);
        };
        let sort = self.sort(sort)?;
        let span = body.span;
        let at = |reader: &mut Self, value: Value| {
            reader.locals.push((name, Typed { value, sort: sort.clone() }));
            let value = deep(|| reader.quantified(quantifier, rest, body));
            reader.locals.pop();
            value
        };
        if sort.is_bool() {
            let connective = if quantifier == Quantifier::Forall { Connective::And } else { Connective::Or };
            let [holds, fails] = [true, false].map(|truth| Value::new(Kind::Truth(truth), Vec::new(), span));
            return Ok(Value::connected(connective, at(self, holds)?, at(self, fails)?, span).within_limit()?);
        }
        let term = self.new_variable(name, sort.clone(), span);
        let variable = term.as_variable().expect("the term is a variable").clone();
        let value = at(self, term.clone())?;
        self.release(&[term]);
        Ok(Value::new(Kind::Quantified(quantifier, variable), vec![value], span))
    }

    /// The branch that a settled condition rules out is not read, as it may take apart what the other does not.
    pub(super) fn choice(
        &mut self,
        condition: Value,
        span: Span,
        expected: Option<&Sort>,
        mut branch: impl FnMut(&mut Self, bool, Option<&Sort>) -> Meant<Typed>,
    ) -> Meant<Typed> {
        if let Some(truth) = condition.truth().filter(|_| !self.script.is_strict()) {
            return branch(self, truth, expected);
        }
        let holds = self.under(&condition, true, |reader| branch(reader, true, expected))?;
        let fails = self.under(&condition, false, |reader| branch(reader, false, Some(&holds.sort)))?;
        if holds.sort != fails.sort {
            return Err(span.error("the two branches have different sorts").into());
        }
        let value = if holds.sort.is_bool() {
            Value::by_condition(condition, [holds.value, fails.value], span)
        } else {
            Value::new(Kind::If, vec![condition, holds.value, fails.value], span)
        };
        Ok(Typed { value, sort: holds.sort })
    }

    /// A label stands for its term, read where no variable is bound and nothing is known.
    pub(super) fn labelled(&mut self, label: &str, span: Span) -> Meant<Typed> {
        let Some(term) = self.script.labels[label] else {
            return Err(span.unsupported(format!("`{label}` names a term with a bound variable")).into());
        };
        if term.span.end > span.start {
            return Err(span.error(format!("`{label}` is used before its term ends")).into());
        }
        let outer = (std::mem::take(&mut self.locals), std::mem::take(&mut self.conditions));
        let typed = self.term(term, None);
        (self.locals, self.conditions) = outer;
        typed
    }
}
