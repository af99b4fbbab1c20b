//! Sorts, and what the names of sorts stand for in a script.

use std::fmt;
use std::rc::Rc;

use itertools::Itertools;

use super::expressions::{Expression, Piece, Read};
use crate::front::source::{Located, Span};
use crate::limits;
use crate::support::{OrderedMap, deep, descendants};

/// In the standard, in Z3 or in cvc5.
const OF_OTHER_THEORIES: &str = "Array Bag BitVec Char Float128 Float16 Float32 Float64 FloatingPoint List Nullable \
    Real RegEx RegLan Relation RoundingMode Seq Set String Table Tuple Unicode UnitTuple";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Family {
    Bool,
    Int,
    /// A datatype with one constant and one unary constructor.
    Natural,
    Data,
    Declared,
    Parameter,
    /// Its parts are the arguments, and then the result.
    Function,
    NotRead,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sort {
    pub(super) family: Family,
    pub(super) name: Rc<str>,
    pub(super) parts: Rc<[Sort]>,
    /// As a tree.
    pub(super) size: usize,
}

/// Some parameters by their names, each with a sort.
pub(super) type Instance = Vec<(Rc<str>, Sort)>;

impl Sort {
    pub(super) fn plain(family: Family, name: &str) -> Sort {
        Sort { family, name: name.into(), parts: Rc::new([]), size: 1 }
    }

    pub(super) fn boolean() -> Sort {
        Sort::plain(Family::Bool, "Bool")
    }

    pub(super) fn integers() -> Sort {
        Sort::plain(Family::Int, "Int")
    }

    pub(super) fn with_parts(&self, parts: Vec<Sort>, span: Span) -> Read<Sort> {
        let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
        if size > limits::SORT_SIZE {
            return Err(span.with(limits::type_too_large()));
        }
        Ok(Sort { parts: parts.into(), size, ..self.clone() })
    }

    pub(super) fn function(parts: Vec<Sort>, span: Span) -> Read<Sort> {
        Sort::plain(Family::Function, "=>").with_parts(parts, span)
    }

    pub(super) fn is_bool(&self) -> bool {
        self.family == Family::Bool
    }

    pub(super) fn is_natural(&self) -> bool {
        self.family == Family::Natural
    }

    /// Those of a family among itself and all its parts.
    pub(super) fn all_of(&self, family: Family) -> impl Iterator<Item = &Sort> {
        descendants(self, |own| own.parts.iter()).into_iter().filter(move |own| own.family == family)
    }

    fn image<'i>(&self, instance: &'i Instance) -> Option<&'i Sort> {
        let pair = instance.iter().find(|(name, _)| self.family == Family::Parameter && *name == self.name);
        pair.map(|(_, sort)| sort)
    }

    pub(super) fn is_fixed_by(&self, instance: &Instance) -> bool {
        self.all_of(Family::Parameter).all(|parameter| parameter.image(instance).is_some())
    }

    pub(super) fn at(&self, instance: &Instance, span: Span) -> Read<Sort> {
        if let Some(image) = self.image(instance) {
            return Ok(image.clone());
        }
        let parts = self.parts.iter().map(|part| deep(|| part.at(instance, span))).try_collect()?;
        self.with_parts(parts, span)
    }

    /// Extends an instance so that it turns this sort into another, if some does.
    pub(super) fn matched(&self, other: &Sort, mut instance: Instance) -> Option<Instance> {
        let mut pending = vec![(self, other)];
        while let Some((own, other)) = pending.pop() {
            match own.image(&instance) {
                Some(image) if image == other => {}
                None if own.family == Family::Parameter => instance.push((own.name.clone(), other.clone())),
                None if (own.family, &own.name, own.parts.len())
                    == (other.family, &other.name, other.parts.len()) =>
                {
                    pending.extend(own.parts.iter().zip(other.parts.iter()))
                }
                Some(_) | None => return None,
            }
        }
        Some(instance)
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if self.parts.is_empty() {
            return formatter.write_str(&self.name);
        }
        deep(|| write!(formatter, "({} {})", self.name, self.parts.iter().join(" ")))
    }
}

/// Each of these names as a parameter of its own.
pub(super) fn parameters(names: &[&str]) -> Instance {
    names.iter().map(|&name| (name.into(), Sort::plain(Family::Parameter, name))).collect()
}

pub(super) fn other_sort(span: Span, name: &str) -> Located {
    span.unsupported(format!("the sort `{name}` is not read"))
        .note("only `Bool`, `Int`, datatypes, declared sorts and functions are")
}

/// What the name of a sort stands for, at its parameters.
struct Meaning {
    parameters: Vec<Rc<str>>,
    sort: Sort,
}

#[derive(Default)]
pub(super) struct Sorts<'p> {
    meanings: OrderedMap<&'p str, Meaning>,
    pub(super) is_strict: bool,
}

impl<'p> Sorts<'p> {
    pub(super) fn strict() -> Sorts<'p> {
        Sorts { is_strict: true, ..Sorts::default() }
    }

    /// Those that were declared after so many, each at its own parameters.
    pub(super) fn after(&self, count: usize) -> impl Iterator<Item = (&'p str, &Sort)> {
        self.meanings.iter().skip(count).map(|(&name, meaning)| (name, &meaning.sort))
    }

    pub(super) fn len(&self) -> usize {
        self.meanings.len()
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.meanings.truncate(length);
    }

    fn add(&mut self, name: Piece<'p>, parameters: &[&str], sort: Sort) -> Read<()> {
        let parameters = parameters.iter().map(|&parameter| parameter.into()).collect();
        match self.meanings.insert(name.symbol()?, Meaning { parameters, sort }) {
            Some(_) => Err(name.span.error(format!("the sort `{}` is declared twice", name.symbol()?))),
            None => Ok(()),
        }
    }

    /// Returns the new sort at its own parameters.
    pub(super) fn declare(&mut self, name: Piece<'p>, family: Family, names: &[&str]) -> Read<Sort> {
        let parts = parameters(names).into_iter().map(|(_, parameter)| parameter).collect();
        let sort = Sort::plain(family, name.symbol()?).with_parts(parts, name.span)?;
        self.add(name, names, sort.clone())?;
        Ok(sort)
    }

    pub(super) fn define(&mut self, name: Piece<'p>, names: &[&str], written: Piece<'p>) -> Read<()> {
        let sort = self.any_sort(written, &parameters(names))?;
        self.add(name, names, sort)
    }

    /// `around` has the parameters that may stand in it.
    pub(super) fn sort(&self, written: Piece<'p>, around: &Instance) -> Read<Sort> {
        let sort = self.any_sort(written, around)?;
        if let Some(other) = sort.all_of(Family::NotRead).next() {
            return Err(other_sort(written.span, &other.name));
        }
        if let Some(open) = sort.all_of(Family::Declared).find(|own| !own.is_fixed_by(&Instance::new())) {
            return Err(written.span.unsupported(format!("the declared sort `{open}` has a parameter")));
        }
        Ok(sort)
    }

    fn any_sort(&self, written: Piece<'p>, around: &Instance) -> Read<Sort> {
        let (name, arguments) = match (written.as_symbol(), written.as_application()) {
            (Some(name), _) => (name, &[][..]),
            (_, Some(("_", [name, ..]))) => return Ok(Sort::plain(Family::NotRead, name.symbol()?)),
            (_, Some(application)) => application,
            (None, None) => return Ok(Sort::plain(Family::NotRead, "()")),
        };
        let parts = |arguments: &'p [Expression<'p>]| -> Read<Vec<Sort>> {
            arguments.iter().map(|argument| deep(|| self.any_sort(argument, around))).collect()
        };
        let parameter = Sort::plain(Family::Parameter, name);
        match (name, arguments, self.meanings.get(name)) {
            (_, [], _) if let Some(image) = parameter.image(around) => Ok(image.clone()),
            ("Bool", [], _) => Ok(Sort::boolean()),
            ("Int", [], None) => Ok(Sort::integers()),
            ("=>" | "->", [_, _, ..], None) => Sort::function(parts(arguments)?, written.span),
            (_, _, None) if self.is_strict && !OF_OTHER_THEORIES.split_whitespace().contains(&name) => {
                Err(written.span.error(format!("the sort `{name}` is not declared")))
            }
            (_, _, None) => Ok(Sort::plain(Family::NotRead, name)),
            (_, _, Some(Meaning { sort, .. })) if sort.is_natural() => Ok(sort.clone()),
            (_, _, Some(Meaning { parameters, sort })) if parameters.len() == arguments.len() => {
                sort.at(&parameters.iter().cloned().zip(parts(arguments)?).collect(), written.span)
            }
            // In SMT-LIB 2.5 a datatype mentions its group without the parameters.
            (_, [], Some(Meaning { sort, .. })) if sort.is_fixed_by(around) => sort.at(around, written.span),
            (_, _, Some(_)) => Err(written.expected("a sort with all its arguments")),
        }
    }
}
