//! Names that a `.cyc` file can hold, for the symbols and the sorts of SMT-LIB.

use itertools::Itertools;

use super::commands::{Entity, Script};
use super::sorts::{Family, Sort};
use crate::front::cyc::is_name;
use crate::logic::{CONS, IntegerOperator, NIL};
use crate::support::{Map, OrderedSet, Set, with_underscores};

pub(super) const DIVISIONS: [&str; 2] = ["div", "mod"];

pub(super) const THEOREM: &str = "goal";

/// Words that start a declaration or a part of one, without being reserved.
const WORDS: [&str; 7] = ["lemma", "inductive", "if", "then", "else", "decreasing", "with"];

fn spelt_out(char: char) -> Option<&'static str> {
    Some(match char {
        '+' => "plus",
        '-' => "minus",
        '*' => "times",
        '/' => "div",
        '%' => "mod",
        '^' => "pow",
        '<' => "lt",
        '>' => "gt",
        '=' => "eq",
        _ => return None,
    })
}

/// The signs that a symbol starts with become words, and any other becomes `_`.
pub(super) fn plain_name(symbol: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let rest = symbol.trim_start_matches(|char| spelt_out(char).is_some());
    let signs = symbol[..symbol.len() - rest.len()].chars().filter_map(spelt_out).dedup().join("_");
    let is_kept = |char: char| char.is_alphanumeric() || char == '\'';
    let mut stem = signs + &rest.replace(|char| !is_kept(char), "_");
    // `Sx` would be taken for a slip.
    let is_glued = stem.strip_prefix('S').is_some_and(|rest| rest.len() < 3 && !rest.is_empty());
    if is_glued || !stem.starts_with(char::is_alphabetic) {
        stem.insert_str(0, "x_");
    }
    with_underscores(&stem, |name| !is_name(name) || WORDS.contains(&name) || is_taken(name))
}

/// A symbol of ours, by the symbol of the script that it comes with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Symbol<'p> {
    Own(&'p str),
    /// The value of a selector at the other constructors.
    Elsewhere(&'p str),
    /// Of a constructor.
    Tester(&'p str),
    /// `div` or `mod` of the integers, and its value where the divisor is 0.
    Division(&'p str),
    ByZero(&'p str),
}

impl<'p> Symbol<'p> {
    pub(super) fn entity(self) -> &'p str {
        let (Symbol::Own(name)
        | Symbol::Elsewhere(name)
        | Symbol::Tester(name)
        | Symbol::Division(name)
        | Symbol::ByZero(name)) = self;
        name
    }
}

#[derive(Default)]
pub(super) struct Names<'p> {
    symbols: Map<Symbol<'p>, String>,
    /// The names that no further symbol or variable can have.
    pub(super) taken: Set<String>,
    /// How many symbols [`Names::on_numbers`] has.
    on_numbers: usize,
    /// The datatype that is our `list`.
    list: Option<&'p str>,
    /// A datatype is here without its arguments.
    sorts: Map<Sort, String>,
}

fn without_arguments(sort: &Sort) -> Sort {
    if sort.family == Family::Data { Sort::plain(Family::Data, &sort.name) } else { sort.clone() }
}

impl<'p> Names<'p> {
    /// For the functions without parameters, and for the value of each selector of naturals at zero.
    pub(super) fn on_numbers(script: &'p Script<'p>) -> Names<'p> {
        Names::on_numbers_beside(script, &[])
    }

    /// The same, where some words are not to be had.
    fn on_numbers_beside(script: &'p Script<'p>, words: &[&str]) -> Names<'p> {
        let taken = words.iter().chain(&[THEOREM]).map(|&word| word.to_owned()).collect();
        let mut names = Names { taken, ..Names::default() };
        names.add_own(
            script,
            |entity| matches!(entity, Entity::Function(own) if own.sort_parameters.is_empty()),
        );
        for (&name, _) in
            script.entities.iter().filter(|(_, entity)| matches!(entity, Entity::Predecessor(_)))
        {
            names.add(Symbol::Elsewhere(name), &format!("{name}_at_zero"));
        }
        names.on_numbers = names.symbols.len();
        names
    }

    /// With those of the integers' own functions, which nothing of the script may hide.
    pub(super) fn with_integers(script: &'p Script<'p>) -> Names<'p> {
        let mut names = Names::of_all(script, &IntegerOperator::NAMED.map(IntegerOperator::text));
        for name in DIVISIONS {
            names.add(Symbol::Division(name), name);
            names.add(Symbol::ByZero(name), &format!("{name}_by_zero"));
        }
        names
    }

    pub(super) fn of_all(script: &'p Script<'p>, words: &[&str]) -> Names<'p> {
        let mut names = Names::on_numbers_beside(script, words);
        let mut lists =
            script.datatypes.iter().filter_map(|(&name, own)| Some((name, script.as_lists(own)?)));
        if let Some((name, [nil, cons])) = lists.next() {
            names.list = Some(name);
            names.symbols.extend([(Symbol::Own(nil), NIL.to_owned()), (Symbol::Own(cons), CONS.to_owned())]);
        }
        names.add_own(script, |entity| {
            matches!(entity, Entity::Function(_) | Entity::Constructor(_) | Entity::Selector(..))
        });
        for (&name, entity) in &script.entities {
            if let Entity::Constructor(_) = entity {
                names.add(Symbol::Tester(name), &format!("is_{name}"));
            } else if let Entity::Selector(..) = entity {
                names.add(Symbol::Elsewhere(name), &format!("{name}_elsewhere"));
            }
        }
        names
    }

    pub(super) fn has_further_symbols(&self) -> bool {
        self.symbols.len() > self.on_numbers
    }

    fn add(&mut self, symbol: Symbol<'p>, written: &str) {
        if !self.symbols.contains_key(&symbol) {
            let name = plain_name(written, |name| self.taken.contains(name));
            self.taken.insert(name.clone());
            self.symbols.insert(symbol, name);
        }
    }

    /// A symbol that is a name of ours as it stands keeps it.
    fn add_own(&mut self, script: &'p Script<'p>, is_meant: impl Fn(&Entity) -> bool) {
        let meant = script.entities.iter().filter(|(_, entity)| is_meant(entity)).map(|(&name, _)| name);
        for name in meant.sorted_by_key(|&name| plain_name(name, |_| false) != name) {
            self.add(Symbol::Own(name), name);
        }
    }

    /// A reading that meets a division without a name is done again, [`Names::with_integers`].
    pub(super) fn of(&self, symbol: Symbol<'p>) -> String {
        self.symbols.get(&symbol).cloned().unwrap_or_default()
    }

    pub(super) fn is_list(&self, sort: &Sort) -> bool {
        sort.family == Family::Data && self.list == Some(&*sort.name)
    }

    /// A parameter gets a letter that is no type.
    pub(super) fn add_sorts(&mut self, sorts: &OrderedSet<Sort>) {
        let mut taken = Set::from_iter(["nat", "int", "bool", "list"].map(String::from));
        let types = sorts.iter().filter(|own| matches!(own.family, Family::Data | Family::Declared));
        for sort in types.filter(|own| !self.is_list(own)).map(without_arguments).unique().collect_vec() {
            let name = plain_name(sort.to_string().trim_matches(['(', ')']), |name| taken.contains(name));
            taken.insert(name.clone());
            self.sorts.insert(sort, name);
        }
        let letters = ('a'..='z').map(String::from).chain((1..).map(|number: usize| format!("t{number}")));
        let parameters = sorts.iter().filter(|own| own.family == Family::Parameter).cloned();
        self.sorts.extend(parameters.zip(letters.filter(|letter| !taken.contains(letter))));
    }

    /// The datatype, without its arguments, or the declared sort that has this name of ours.
    pub(super) fn sort_named(&self, name: &str) -> Option<Sort> {
        if name == "list" {
            return Some(Sort::plain(Family::Data, self.list?));
        }
        let mut sorts = self.sorts.iter().filter(|(sort, _)| sort.family != Family::Parameter);
        sorts.find(|(_, own)| *own == name).map(|(sort, _)| sort.clone())
    }

    /// Of its outermost part, which is no function.
    pub(super) fn of_sort(&self, sort: &Sort) -> &str {
        match sort {
            _ if sort.is_bool() => "bool",
            _ if sort.is_natural() => "nat",
            _ if sort.family == Family::Int => "int",
            _ if self.is_list(sort) => "list",
            _ => &self.sorts[&without_arguments(sort)],
        }
    }
}
