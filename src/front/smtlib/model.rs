//! A model in the words of its script, from tables that have our names.

use itertools::Itertools;

use super::commands::{Entity, Function, Script, Signature};
use super::declarations::naming;
use super::expressions::read;
use super::meaning::Reached;
use super::names::{Names, Symbol};
use super::printing::{Datum, applied, symbol_text};
use super::question;
use super::sorts::{Family, Sort};
use crate::support::{Map, deep};

/// One of our types.
pub(crate) struct TypeName {
    pub(crate) name: String,
    pub(crate) arguments: Vec<TypeName>,
}

/// Where no row fits, a symbol has the value of its first.
pub(crate) struct Table {
    pub(crate) symbol: String,
    /// That of its first argument, which tells the instances of a selector apart.
    pub(crate) subject: Option<TypeName>,
    pub(crate) rows: Vec<(Vec<Datum>, Datum)>,
}

#[derive(Clone)]
pub(crate) struct Meaning {
    /// The command that defines the symbol so.
    pub(crate) command: String,
    pub(crate) body: String,
}

#[derive(Default)]
pub(crate) struct Model {
    /// Of the declared functions and constants that matter.
    pub(crate) meanings: Map<String, Meaning>,
    /// Of the declared sorts. One that is not here has one element.
    pub(crate) sizes: Map<String, usize>,
    /// Equations for what the standard leaves open: a selector at another constructor, and a division by zero.
    pub(crate) open_values: Vec<String>,
}

pub(super) fn parameter(index: usize) -> String {
    format!("x!{index}")
}

/// Its name, its parameters and its sort.
pub(super) fn heading(name: &str, signature: &Signature) -> String {
    let parameters = signature.arguments.iter().enumerate();
    let parameters = parameters.map(|(index, sort)| format!("({} {})", parameter(index), sort.written()));
    format!("{} ({}) {}", symbol_text(name), parameters.format(" "), signature.result.written())
}

pub(super) fn conjunction(parts: &[String]) -> String {
    match parts {
        [] => "true".to_owned(),
        [only] => only.clone(),
        _ => applied("and", parts),
    }
}

/// The first value whose condition holds, and else the last.
pub(super) fn choice(cases: &[(String, String)], otherwise: &str) -> String {
    let openings = cases.iter().map(|(condition, value)| format!("(ite {condition} {value} ")).join("");
    format!("{openings}{otherwise}{}", ")".repeat(cases.len()))
}

impl Meaning {
    fn new(name: &str, signature: &Signature, body: String) -> Meaning {
        Meaning { command: format!("(define-fun {} {body})", heading(name, signature)), body }
    }

    /// For the function that the last command of a text declares, where nothing is asked of it.
    pub(crate) fn any(text: &str) -> Option<Meaning> {
        let (commands, _) = read(text, 0).ok()?;
        let mut script = Script::default();
        commands.iter().try_for_each(|command| script.declaration(command)).ok()?;
        let (name, Entity::Function(function)) = script.entities.last()? else { return None };
        let signature = script.signature(function).ok().filter(|own| own.parameters.is_empty())?;
        Some(Meaning::new(name, &signature, script.some_value(&signature.result)?))
    }
}

struct Glossary<'p> {
    script: &'p Script<'p>,
    names: Names<'p>,
    reached: Reached<'p>,
}

impl Model {
    /// `text` is that of the problem. `None` if a table has no notation, as that of a polymorphic function has not.
    pub(crate) fn of(text: &str, tables: &[Table], sizes: &[(TypeName, usize)]) -> Option<Model> {
        let (commands, end) = read(text, 0).ok()?;
        let script = question::script(&commands, end).ok()?;
        let (names, reached) = naming(&script).ok()?;
        let glossary = Glossary { script: &script, names, reached };
        let mut model = Model::default();
        for (name, size) in sizes {
            let Some(sort) = glossary.sort(name) else { continue };
            let known = model.sizes.entry(sort.name.to_string()).or_default();
            *known = (*known).max(*size);
        }
        let symbols: Map<String, Symbol> =
            glossary.reached.symbols.iter().map(|&symbol| (glossary.names.of(symbol), symbol)).collect();
        for table in tables {
            glossary.add(*symbols.get(&table.symbol)?, table, &mut model)?;
        }
        Some(model)
    }
}

impl<'p> Glossary<'p> {
    /// `None` for one with a parameter of the goal, which no script can name.
    fn sort(&self, name: &TypeName) -> Option<Sort> {
        let parts: Option<Vec<Sort>> = name.arguments.iter().map(|own| deep(|| self.sort(own))).collect();
        let family = match name.name.as_str() {
            "bool" => return Some(Sort::boolean()),
            "int" => return Some(Sort::integers()),
            "nat" => return self.reached.naturals_as_parameters.first().or(self.any_naturals()).cloned(),
            own => self.names.sort_named(own)?,
        };
        if family.family == Family::Data {
            family.with_parts(parts?, self.script.end).ok()
        } else {
            Some(family)
        }
    }

    fn any_naturals(&self) -> Option<&Sort> {
        self.reached.sorts.iter().find(|sort| sort.is_natural())
    }

    /// Each with its arguments, and then its value.
    fn rows(&self, table: &Table, arguments: &[Sort], result: &Sort) -> Option<Vec<(Vec<String>, String)>> {
        let text = |(sort, value): (&Sort, &Datum)| self.script.value_text(&self.names, sort, value);
        let row = |(own, value): &(Vec<Datum>, Datum)| {
            Some((arguments.iter().zip(own).map(text).collect::<Option<_>>()?, text((result, value))?))
        };
        table.rows.iter().map(row).collect()
    }

    fn add(&self, symbol: Symbol<'p>, table: &Table, model: &mut Model) -> Option<()> {
        let name = symbol.entity();
        let integers = Sort::integers();
        let (mut rows, further) = match (symbol, self.script.entities.get(name)) {
            (Symbol::ByZero(_), _) => {
                (self.rows(table, std::slice::from_ref(&integers), &integers)?, Some("0".to_owned()))
            }
            (_, Some(Entity::Predecessor(sort))) => {
                (self.rows(table, &[], sort)?, self.script.some_value(sort))
            }
            (_, Some(Entity::Selector(variant, index))) => {
                let Some(subject) = table.subject.as_ref().and_then(|own| self.sort(own)) else {
                    return Some(());
                };
                let field = self.script.field_sorts(variant, &subject).ok()?.swap_remove(*index);
                (self.rows(table, &[subject], &field)?, None)
            }
            (_, Some(Entity::Function(function))) => {
                model.meanings.insert(name.to_owned(), self.meaning(name, function, table)?);
                return Some(());
            }
            (_, Some(Entity::Zero(_) | Entity::Successor(_) | Entity::Constructor(_)) | None) => return None,
        };
        for (arguments, value) in &mut rows {
            arguments.extend(further.clone());
            model.open_values.push(format!("(= {} {value})", applied(&symbol_text(name), arguments)));
        }
        Some(())
    }

    fn meaning(&self, name: &str, function: &Function<'p>, table: &Table) -> Option<Meaning> {
        let is_plain = |signature: &Signature| function.body.is_none() && signature.parameters.is_empty();
        let signature = self.script.signature(function).ok().filter(is_plain)?;
        let rows = self.rows(table, &signature.arguments, &signature.result)?;
        let (_, otherwise) = rows.first()?;
        let case = |(arguments, value): &(Vec<String>, String)| {
            let equations =
                arguments.iter().enumerate().map(|(index, own)| format!("(= {} {own})", parameter(index)));
            (conjunction(&equations.collect_vec()), value.clone())
        };
        let cases = rows.iter().filter(|(_, value)| value != otherwise).map(case).collect_vec();
        Some(Meaning::new(name, &signature, choice(&cases, otherwise)))
    }
}
