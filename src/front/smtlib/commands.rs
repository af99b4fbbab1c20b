//! What the commands of a script declare. No term is looked into yet.

use super::expressions::{Expression, Piece, Read};
use super::labels::Labelled;
use super::sorts::{Sort, Sorts, Synonym};
use crate::front::source::Span;
use crate::support::OrderedMap;

pub(super) struct Function<'p> {
    pub(super) name: Piece<'p>,
    /// Each name with its sort. Those of a declared function have no names.
    pub(super) parameters: Vec<(&'p str, Piece<'p>)>,
    pub(super) result: Piece<'p>,
    pub(super) body: Option<Piece<'p>>,
    pub(super) is_recursive: bool,
}

pub(super) enum Entity<'p> {
    /// Each of these three with the name of its sort.
    Zero(&'p str),
    Successor(&'p str),
    Predecessor(&'p str),
    Function(Function<'p>),
    /// A constructor or a selector of another datatype, by the name of that.
    OfOtherSort(&'p str),
    Polymorphic,
}

#[derive(Default)]
pub(super) struct Script<'p> {
    pub(super) entities: OrderedMap<&'p str, Entity<'p>>,
    pub(super) sorts: Sorts<'p>,
    pub(super) labels: Labelled<'p>,
    pub(super) assertions: Vec<Piece<'p>>,
    /// That of `prove` or `assert-not`.
    pub(super) goal: Option<Piece<'p>>,
    pub(super) end: Span,
}

/// Commands of single solvers.
const NOT_READ: [&str; 16] = [
    "apply",
    "assert-soft",
    "check-sat-using",
    "check-synth",
    "declare-codatatype",
    "declare-codatatypes",
    "declare-rel",
    "declare-var",
    "eval",
    "include",
    "maximize",
    "minimize",
    "query",
    "rule",
    "simplify",
    "synth-fun",
];

/// The words that are looked for before any declared name is.
const RESERVED: [&str; 8] = ["!", "_", "as", "let", "forall", "exists", "match", "not"];

impl<'p> Script<'p> {
    pub(super) fn declaration(
        &mut self,
        command: Piece<'p>,
        name: &str,
        arguments: &'p [Expression<'p>],
    ) -> Read<()> {
        match (name, arguments) {
            ("declare-datatype", [sort, constructors]) => self.datatype(sort, constructors.list()?),
            ("declare-datatypes", [heads, bodies])
                if heads.list()?.iter().all(|head| head.as_symbol().is_some()) =>
            {
                bodies.list()?.iter().try_for_each(|body| {
                    let (sort, constructors) =
                        body.list()?.split_first().ok_or_else(|| body.expected("a datatype"))?;
                    self.datatype(sort, constructors)
                })
            }
            ("declare-datatypes", [heads, bodies]) if heads.items().len() == bodies.items().len() => {
                heads.items().iter().zip(bodies.items()).try_for_each(|(head, body)| {
                    self.datatype(head.items().first().unwrap_or(head), body.list()?)
                })
            }
            ("define-sort", [name, parameters, sort]) => {
                let synonym = self.sorts.synonym(sort, parameters.list()?);
                self.sorts.0.insert(name.symbol()?, synonym);
                Ok(())
            }
            ("declare-fun" | "declare-const" | "define-fun" | "define-fun-rec", [name, signature, ..])
                if matches!(signature.as_application(), Some(("par", _))) =>
            {
                self.add(name, Entity::Polymorphic)
            }
            ("declare-const", [name, result]) => self.function(Function {
                name,
                parameters: Vec::new(),
                result,
                body: None,
                is_recursive: false,
            }),
            ("declare-fun", [name, sorts, result]) => {
                let parameters = sorts.list()?.iter().map(|sort| ("", sort)).collect();
                self.function(Function { name, parameters, result, body: None, is_recursive: false })
            }
            ("define-const", [name, result, body]) => self.function(Function {
                name,
                parameters: Vec::new(),
                result,
                body: Some(body),
                is_recursive: false,
            }),
            ("define-fun" | "define-fun-rec", [own, parameters, result, body]) => self.function(Function {
                name: own,
                parameters: parameters.bindings()?,
                result,
                body: Some(body),
                is_recursive: name == "define-fun-rec",
            }),
            ("define-funs-rec", [heads, bodies]) if heads.items().len() == bodies.items().len() => {
                heads.items().iter().zip(bodies.items()).try_for_each(|(head, body)| match head.items() {
                    [par, _, inner] if par.as_symbol() == Some("par") => {
                        self.add(inner.items().first().unwrap_or(inner), Entity::Polymorphic)
                    }
                    [name, parameters, result] => self.function(Function {
                        name,
                        parameters: parameters.bindings()?,
                        result,
                        body: Some(body),
                        is_recursive: true,
                    }),
                    _ => Err(head.expected("a name, its parameters and its sort")),
                })
            }
            _ if NOT_READ.contains(&name) => Err(command.span.unsupported(format!("`{name}` is not read"))),
            _ => {
                Err(command.span.error(format!("`{name}` is no command that is known, with these arguments")))
            }
        }
    }

    fn add(&mut self, name: Piece<'p>, entity: Entity<'p>) -> Read<()> {
        if RESERVED.contains(&name.symbol()?) {
            return Err(name
                .span
                .error(format!("`{}` has a meaning of its own, so it cannot be declared", name.symbol()?)));
        }
        match self.entities.insert(name.symbol()?, entity) {
            Some(_) => Err(name.span.error(format!("`{}` is declared twice", name.symbol()?))),
            None => Ok(()),
        }
    }

    fn function(&mut self, function: Function<'p>) -> Read<()> {
        self.add(function.name, Entity::Function(function))
    }

    fn datatype(&mut self, sort: Piece<'p>, mut constructors: &'p [Expression<'p>]) -> Read<()> {
        let sort = sort.symbol()?;
        if let [par, _, inner] = constructors
            && par.as_symbol() == Some("par")
        {
            constructors = inner.items();
        }
        // A constant may stand without brackets.
        let mut parts = Vec::new();
        for constructor in constructors {
            parts.push(constructor.items().split_first().unwrap_or((constructor, &[])));
        }
        parts.sort_by_key(|(_, fields)| fields.len());
        if let [(zero, []), (successor, [field])] = parts[..]
            && let [selector, own] = field.items()
            && own.as_symbol() == Some(sort)
        {
            self.sorts.0.insert(sort, Synonym::Known(Sort::Natural(sort)));
            self.add(zero, Entity::Zero(sort))?;
            self.add(successor, Entity::Successor(sort))?;
            return self.add(selector, Entity::Predecessor(sort));
        }
        for (constructor, fields) in parts {
            for name in fields.iter().filter_map(|field| field.items().first()).chain([constructor]) {
                self.add(name, Entity::OfOtherSort(sort))?;
            }
        }
        Ok(())
    }
}
