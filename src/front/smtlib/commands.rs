//! What the commands of a script declare. No term is looked into yet.

use std::rc::Rc;

use itertools::Itertools;

use super::expressions::{Expression, Piece, Read, Shape};
use super::labels::{Labelled, mentions_any};
use super::sorts::{Family, Instance, Sort, Sorts, parameters};
use super::variants::{Datatype, Variant};
use crate::front::source::Span;
use crate::limits;
use crate::support::OrderedMap;

pub(super) struct Function<'p> {
    pub(super) name: Piece<'p>,
    /// What each name after its `par` stands for.
    pub(super) sort_parameters: Instance,
    /// Each name with its sort. Those of a declared function have no names.
    pub(super) parameters: Vec<(&'p str, Piece<'p>)>,
    pub(super) result: Piece<'p>,
    pub(super) body: Option<Piece<'p>>,
    pub(super) is_recursive: bool,
}

/// The sorts of a symbol, at its own parameters.
pub(super) struct Signature {
    pub(super) parameters: Vec<Sort>,
    pub(super) arguments: Vec<Sort>,
    pub(super) result: Sort,
}

pub(super) enum Entity<'p> {
    /// Each of these three with its sort of naturals.
    Zero(Sort),
    Successor(Sort),
    Predecessor(Sort),
    Constructor(Variant<'p>),
    /// With the index of its field.
    Selector(Variant<'p>, usize),
    Function(Function<'p>),
}

#[derive(Default)]
pub(super) struct Script<'p> {
    pub(super) entities: OrderedMap<&'p str, Entity<'p>>,
    pub(super) sorts: Sorts<'p>,
    /// But for those of naturals.
    pub(super) datatypes: OrderedMap<&'p str, Rc<Datatype<'p>>>,
    pub(super) labels: Labelled<'p>,
    pub(super) assertions: Vec<Piece<'p>>,
    /// That of `prove` or `assert-not`.
    pub(super) goal: Option<Piece<'p>>,
    pub(super) end: Span,
}

/// Commands of single solvers.
pub(super) const NOT_READ: [&str; 9] = [
    "apply",
    "assert-soft",
    "check-sat-using",
    "check-synth",
    "eval",
    "maximize",
    "minimize",
    "query",
    "simplify",
];
/// Likewise, those that may declare or assert something.
pub(super) const CHANGING_THE_PROBLEM: [&str; 7] = [
    "declare-codatatype",
    "declare-codatatypes",
    "declare-rel",
    "declare-var",
    "include",
    "rule",
    "synth-fun",
];

/// The words that are looked for before any declared name is.
const RESERVED: [&str; 8] = ["!", "_", "as", "let", "forall", "exists", "match", "not"];

fn symbols<'p>(list: Piece<'p>) -> Read<Vec<&'p str>> {
    if let Some(twice) = list.list()?.iter().duplicates_by(|item| item.as_symbol()).next() {
        return Err(twice.span.error(format!("`{}` is bound twice", twice.symbol()?)));
    }
    list.list()?.iter().map(Expression::symbol).collect()
}

/// The parameters and the rest, if these are the items of `(par (a b) …)`.
pub(super) fn under_par<'p>(items: &'p [Expression<'p>]) -> Read<Option<(Vec<&'p str>, Piece<'p>)>> {
    match items {
        [par, names, inner] if par.as_symbol() == Some("par") && !names.items().is_empty() => {
            Ok(Some((symbols(names)?, inner)))
        }
        _ => Ok(None),
    }
}

/// The sort parameters of a function, and the parts of its command without `par`. That stands around the sorts, in
/// the first TIP format around all the parts, and for Why3 before all but the name.
fn without_par<'p>(parts: &'p [Expression<'p>], is_constant: bool) -> Read<(Instance, Vec<Piece<'p>>)> {
    let whole = if let [only] = parts { only.items() } else { parts };
    if let Some((names, inner)) = under_par(whole)? {
        return Ok((parameters(&names), inner.items().iter().collect()));
    }
    if let [name, sorts, rest @ ..] = parts
        && let Some((names, inner)) = under_par(sorts.items())?
    {
        let sorts = if is_constant { std::slice::from_ref(inner) } else { inner.items() };
        return Ok((parameters(&names), [name].into_iter().chain(sorts).chain(rest).collect()));
    }
    if let [name, all] = parts
        && let Some(("par", [names, rest @ ..])) = all.as_application()
    {
        return Ok((parameters(&symbols(names)?), [name].into_iter().chain(rest).collect()));
    }
    Ok((Instance::new(), parts.iter().collect()))
}

/// `None` unless the command declares or defines one function, and has the parts for that.
fn function<'p>(command: &str, arguments: &'p [Expression<'p>]) -> Read<Option<Function<'p>>> {
    let (sort_parameters, parts) = without_par(arguments, command.ends_with("-const"))?;
    let (name, parameters, result, body) = match (command, &parts[..]) {
        ("declare-const", &[name, result]) => (name, Vec::new(), result, None),
        ("declare-fun", &[name, sorts, result]) => {
            (name, sorts.list()?.iter().map(|sort| ("", sort)).collect(), result, None)
        }
        ("define-const", &[name, result, body]) => (name, Vec::new(), result, Some(body)),
        ("define-fun" | "define-fun-rec", &[name, parameters, result, body]) => {
            (name, parameters.bindings()?, result, Some(body))
        }
        _ => return Ok(None),
    };
    Ok(Some(Function {
        name,
        sort_parameters,
        parameters,
        result,
        body,
        is_recursive: command == "define-fun-rec",
    }))
}

impl<'p> Script<'p> {
    /// One in which a sort that is neither declared nor of a known theory is an error, and so is what is wrong in a
    /// part of a term that its value does not depend on.
    pub(super) fn strict() -> Script<'p> {
        Script { sorts: Sorts::strict(), ..Script::default() }
    }

    pub(super) fn is_strict(&self) -> bool {
        self.sorts.is_strict
    }

    pub(super) fn declaration(&mut self, command: Piece<'p>) -> Read<()> {
        let (name, arguments) = command.as_command()?;
        match (name, arguments) {
            ("declare-datatype", [sort, body]) => self.declare_datatype(sort, Vec::new(), body.list()?),
            ("declare-datatypes", [heads, bodies])
                if heads.list()?.iter().all(|head| head.as_symbol().is_some()) =>
            {
                bodies.list()?.iter().try_for_each(|body| {
                    let (sort, constructors) =
                        body.list()?.split_first().ok_or_else(|| body.expected("a datatype"))?;
                    self.declare_datatype(sort, symbols(heads)?, constructors)
                })
            }
            ("declare-datatypes", [heads, bodies]) if heads.items().len() == bodies.items().len() => {
                heads.items().iter().zip(bodies.items()).try_for_each(|(head, body)| {
                    self.declare_datatype(head.items().first().unwrap_or(head), Vec::new(), body.list()?)
                })
            }
            ("declare-sort", [name, arity @ ..]) if arity.len() <= 1 => {
                self.declare_sort(name, arity.first())
            }
            ("define-sort", [name, parameters, sort]) => self.sorts.define(name, &symbols(parameters)?, sort),
            ("define-funs-rec", [heads, bodies]) if heads.items().len() == bodies.items().len() => {
                self.define_together(heads.items(), bodies.items())
            }
            _ if NOT_READ.contains(&name) || CHANGING_THE_PROBLEM.contains(&name) => {
                Err(command.span.unsupported(format!("`{name}` is not read")))
            }
            _ => match function(name, arguments)? {
                Some(function) => self.add_function(function),
                None => Err(command
                    .span
                    .error(format!("`{name}` is no command that is known, with these arguments"))),
            },
        }
    }

    fn declare_sort(&mut self, name: Piece<'p>, arity: Option<Piece<'p>>) -> Read<()> {
        let count = match arity.map(|arity| &arity.shape) {
            None => Some(0),
            Some(Shape::Literal(digits)) => digits.parse().ok(),
            Some(Shape::Symbol(_) | Shape::List(_)) => None,
        };
        let count: usize = count.ok_or_else(|| arity.unwrap_or(name).expected("a number of parameters"))?;
        let names = (0..count.min(limits::SORT_SIZE)).map(|index| index.to_string()).collect_vec();
        self.sorts.declare(name, Family::Declared, &names.iter().map(String::as_str).collect_vec())?;
        Ok(())
    }

    fn define_together(&mut self, heads: &'p [Expression<'p>], bodies: &'p [Expression<'p>]) -> Read<()> {
        let mut first: Option<Instance> = None;
        for (head, body) in heads.iter().zip(bodies) {
            let (mut sort_parameters, parts) = without_par(head.items(), false)?;
            let [name, parameters, result] = parts[..] else {
                return Err(head.expected("a name, its parameters and its sort"));
            };
            // In a group each function has one type, so new names for the first one's parameters are taken to mean those.
            let first = first.get_or_insert_with(|| sort_parameters.clone());
            if first.len() == sort_parameters.len() && sort_parameters.iter().any(|own| !first.contains(own))
            {
                sort_parameters.iter_mut().zip(first).for_each(|(own, other)| own.1 = other.1.clone());
            }
            let parameters = parameters.bindings()?;
            self.add_function(Function {
                name,
                sort_parameters,
                parameters,
                result,
                body: Some(body),
                is_recursive: true,
            })?;
        }
        Ok(())
    }

    pub(super) fn add(&mut self, name: &'p str, span: Span, entity: Entity<'p>) -> Read<()> {
        if RESERVED.contains(&name) {
            return Err(span.error(format!("`{name}` has a meaning of its own, so it cannot be declared")));
        }
        match self.entities.insert(name, entity) {
            Some(_) => Err(span.error(format!("`{name}` is declared twice"))),
            None => Ok(()),
        }
    }

    pub(super) fn is_only_declared(&self, name: &str) -> bool {
        matches!(self.entities.get(name), Some(Entity::Function(Function { body: None, .. })))
    }

    fn add_function(&mut self, function: Function<'p>) -> Read<()> {
        self.add(function.name.symbol()?, function.name.span, Entity::Function(function))
    }

    pub(super) fn signature(&self, function: &Function<'p>) -> Read<Signature> {
        let around = &function.sort_parameters;
        let arguments: Vec<Sort> =
            function.parameters.iter().map(|(_, sort)| self.sorts.sort(sort, around)).try_collect()?;
        let result = self.sorts.sort(function.result, around)?;
        let shown =
            arguments.iter().chain([&result]).flat_map(|sort| sort.all_of(Family::Parameter)).collect_vec();
        let matters = |name: &str| function.body.is_none_or(|body| mentions_any(body, &[name]));
        if let Some((hidden, _)) = around.iter().find(|(name, sort)| !shown.contains(&sort) && matters(name))
        {
            let name = function.name.symbol()?;
            let message =
                format!("the parameter `{hidden}` of `{name}` is in neither its arguments nor its value");
            return Err(function.name.span.unsupported(message));
        }
        Ok(Signature { parameters: around.iter().map(|(_, sort)| sort.clone()).collect(), arguments, result })
    }
}
