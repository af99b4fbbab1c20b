//! Symbols, sorts and values in the notation of SMT-LIB.

use dashu_int::{IBig, UBig};
use itertools::Itertools;

use super::commands::{Entity, Script};
use super::names::{Names, Symbol};
use super::sorts::{Family, Sort};
use super::variants::Variant;
use crate::support::deep;

const RESERVED: [&str; 13] = [
    "!",
    "_",
    "as",
    "BINARY",
    "DECIMAL",
    "exists",
    "forall",
    "HEXADECIMAL",
    "let",
    "match",
    "NUMERAL",
    "par",
    "STRING",
];

/// In the search for any value of a datatype, whose fields may have ever larger sorts.
const MOST_STEPS: usize = 100_000;

/// A value of any sort. Only the sort tells what a number is: a natural, an integer, an element or a truth.
pub(crate) enum Datum {
    Number(IBig),
    /// By our name of the constructor.
    Constructed(String, Vec<Datum>),
}

pub(crate) fn symbol_text(name: &str) -> String {
    let is_plain = |char: char| char.is_ascii_alphanumeric() || "~!@$%^&*_-+=<>.?/".contains(char);
    let is_simple = name.chars().all(is_plain) && name.starts_with(|char: char| !char.is_ascii_digit());
    if is_simple && !RESERVED.contains(&name) { name.to_owned() } else { format!("|{name}|") }
}

pub(super) fn applied(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { head.to_owned() } else { format!("({head} {})", arguments.join(" ")) }
}

fn element_name(sort: &str, index: impl std::fmt::Display) -> String {
    symbol_text(&format!("@{sort}_{index}"))
}

/// A datatype that can stand for a declared sort with so many elements.
pub(crate) fn enumeration(sort: &str, parameters: usize, size: usize) -> String {
    let mut body =
        format!("({})", (0..size).map(|index| format!("({})", element_name(sort, index))).join(" "));
    if parameters > 0 {
        body = format!("(par ({}) {body})", (0..parameters).map(|index| format!("@{index}")).join(" "));
    }
    format!("(declare-datatype {} {body})", symbol_text(sort))
}

impl Sort {
    pub(super) fn written(&self) -> String {
        applied(
            &symbol_text(&self.name),
            &self.parts.iter().map(|part| deep(|| part.written())).collect_vec(),
        )
    }
}

impl<'p> Script<'p> {
    fn natural_text(&self, sort: &Sort, number: usize) -> Option<String> {
        let named = |is_meant: &dyn Fn(&Entity) -> bool| {
            self.entities.iter().find(|(_, entity)| is_meant(entity)).map(|(name, _)| symbol_text(name))
        };
        let zero = named(&|entity| matches!(entity, Entity::Zero(own) if own == sort))?;
        let successor = named(&|entity| matches!(entity, Entity::Successor(own) if own == sort))?;
        Some(format!("({successor} ").repeat(number) + &zero + &")".repeat(number))
    }

    fn number_text(&self, sort: &Sort, number: &IBig) -> Option<String> {
        match sort.family {
            Family::Bool => Some((!number.is_zero()).to_string()),
            Family::Int if *number < IBig::ZERO => Some(format!("(- {})", -number)),
            Family::Int => Some(number.to_string()),
            Family::Natural => {
                self.natural_text(sort, usize::try_from(UBig::try_from(number.clone()).ok()?).ok()?)
            }
            Family::Declared => Some(format!("(as {} {})", element_name(&sort.name, number), sort.written())),
            Family::Data | Family::Parameter | Family::Function | Family::NotRead => None,
        }
    }

    /// It names the sort where the fields might leave that open, and for an element of an [`enumeration`].
    fn constructed_text(&self, variant: &Variant<'p>, sort: &Sort, fields: &[String]) -> Option<String> {
        let name = symbol_text(variant.constructor().name);
        let general = self.field_sorts(variant, &variant.datatype.sort).ok()?;
        let is_shown =
            |parameter: &Sort| general.iter().any(|own| own.all_of(Family::Parameter).contains(parameter));
        let is_an_element = variant.constructor().name.starts_with('@');
        let is_plain = !is_an_element && variant.datatype.sort.parts.iter().all(is_shown);
        Some(applied(&if is_plain { name } else { format!("(as {name} {})", sort.written()) }, fields))
    }

    /// `None` if the notation has no such value.
    pub(super) fn value_text(&self, names: &Names<'p>, sort: &Sort, value: &Datum) -> Option<String> {
        let (name, fields) = match value {
            Datum::Number(number) => return self.number_text(sort, number),
            Datum::Constructed(truth, _) if sort.is_bool() => return Some(truth.clone()),
            Datum::Constructed(name, fields) if sort.family == Family::Data => (name, fields),
            Datum::Constructed(..) => return None,
        };
        let variant = self
            .variants(sort)
            .into_iter()
            .find(|own| names.of(Symbol::Own(own.constructor().name)) == *name)?;
        let sorts = self.field_sorts(&variant, sort).ok()?;
        let fields = sorts.iter().zip(fields).map(|(own, field)| deep(|| self.value_text(names, own, field)));
        self.constructed_text(&variant, sort, &fields.collect::<Option<Vec<String>>>()?)
    }

    /// It is taken to have one if that takes too long to tell.
    pub(super) fn has_a_value(&self, sort: &Sort) -> bool {
        let mut search = AnyValue { script: self, otherwise: Some(""), around: Vec::new(), steps: 0 };
        search.of(sort).is_some() || search.steps > MOST_STEPS
    }

    pub(super) fn some_value(&self, sort: &Sort) -> Option<String> {
        AnyValue { script: self, otherwise: None, around: Vec::new(), steps: 0 }.of(sort)
    }
}

struct AnyValue<'a, 'p> {
    script: &'a Script<'p>,
    /// What stands for a value that cannot be written.
    otherwise: Option<&'static str>,
    /// A least value has no part of these sorts.
    around: Vec<Sort>,
    steps: usize,
}

impl AnyValue<'_, '_> {
    fn of(&mut self, sort: &Sort) -> Option<String> {
        let script = self.script;
        if sort.family != Family::Data {
            return script.number_text(sort, &IBig::ZERO).or(self.otherwise.map(String::from));
        }
        self.steps += sort.size;
        if self.steps > MOST_STEPS || self.around.contains(sort) {
            return None;
        }
        self.around.push(sort.clone());
        let value = script.variants(sort).into_iter().sorted_by_key(Variant::arity).find_map(|variant| {
            let sorts = script.field_sorts(&variant, sort).ok()?;
            let fields: Option<Vec<String>> = sorts.iter().map(|own| deep(|| self.of(own))).collect();
            script.constructed_text(&variant, sort, &fields?)
        });
        self.around.pop();
        value
    }
}
