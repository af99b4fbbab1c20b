//! The types of a problem, and its symbols at those types.
//!
//! E reads no type parameters. So what is generic is written once for each choice of types that it is used at, and a
//! parameter that stays open is a type of which nothing is known. The naturals are `$i`, which needs no declaration.

use itertools::Itertools;

use crate::backends::names::{Names, as_one_word};
use crate::logic::{APPEND, Arithmetic, CONS, IntegerOperator, NIL, Sort, SortKind, Store, Symbol, Term};
use crate::support::{OrderedMap, OrderedSet, deep, lookup};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Type(usize);

/// A choice of types for some parameters. The default leaves each open.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Choice(usize);

/// A symbol at types.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Instance(usize);

/// What tells one instance from another.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    Named(Symbol, Vec<Type>),
    Application(Type),
    /// The types of its captures and its own, and its body in prefix order.
    Lambda(Vec<Type>, Vec<Piece>),
}

#[derive(PartialEq, Eq, Hash)]
enum Piece {
    Symbol(Instance),
    Variable(String),
    /// An operator, or else a successor. A `fun` has captured all its numerals.
    Arithmetic(Option<Arithmetic>),
}

struct Declared {
    name: String,
    /// What the names of others are made from.
    stem: String,
}

pub(super) struct Types<'s> {
    store: &'s Store,
    choices: OrderedSet<Vec<(Sort, Type)>>,
    /// The one under which sorts and symbols are read.
    pub(super) choice: Choice,
    /// Each by its form and its parts, with a sort that has given it under some choice.
    types: OrderedMap<(SortKind, Vec<Type>), (Declared, Sort, Choice)>,
    instances: OrderedMap<Identity, Declared>,
    pub(super) declarations: Vec<(String, String)>,
}

impl<'s> Types<'s> {
    pub(super) fn new(store: &'s Store) -> Types<'s> {
        Types {
            store,
            choices: OrderedSet::from_iter([Vec::new()]),
            choice: Choice::default(),
            types: OrderedMap::default(),
            instances: OrderedMap::default(),
            declarations: Vec::new(),
        }
    }

    /// That under which something with these parameters is read, if it is used here at some sorts.
    pub(super) fn choice_for(
        &mut self,
        names: &mut Names,
        parameters: &[Sort],
        pairs: &[(Sort, Sort)],
    ) -> Choice {
        let mut chosen = Vec::new();
        for &parameter in parameters {
            let own = self.of(names, lookup(pairs, parameter).copied().unwrap_or(parameter));
            if self
                .types
                .get_index(own.0)
                .is_some_and(|((form, _), _)| form != self.store.sort_kind(parameter))
            {
                chosen.push((parameter, own));
            }
        }
        Choice(self.choices.insert_full(chosen).0)
    }

    fn of_all(&mut self, names: &mut Names, sorts: &[Sort]) -> Vec<Type> {
        sorts.iter().map(|&sort| deep(|| self.of(names, sort))).collect()
    }

    fn of(&mut self, names: &mut Names, sort: Sort) -> Type {
        if let Some(&chosen) = lookup(&self.choices[self.choice.0], sort) {
            return chosen;
        }
        let kind = self.store.sort_kind(sort);
        let parts = self.of_all(names, &kind.parts());
        let key = (kind.with_parts(vec![Sort::NAT; parts.len()]), parts);
        if let Some(known) = self.types.get_index_of(&key) {
            return Type(known);
        }
        let stem = self.stem(
            match kind {
                SortKind::Nat => "nat",
                SortKind::Int => "integer",
                SortKind::Parameter(name) | SortKind::Uninterpreted(name) => self.store.text(*name),
                SortKind::Data(datatype, _) => self.store.datatype_name(*datatype),
                SortKind::Function(..) => "fun",
            },
            &key.1,
        );
        let name = match kind {
            SortKind::Nat => "$i".to_owned(),
            SortKind::Uninterpreted(_) => names.sort_variable(sort).to_owned(),
            SortKind::Data(datatype, arguments)
                if arguments.is_empty() && self.store.built_in_of(sort).is_none() =>
            {
                names.datatype(*datatype).to_owned()
            }
            SortKind::Int | SortKind::Parameter(_) | SortKind::Data(..) | SortKind::Function(..) => {
                names.word(&stem)
            }
        };
        if sort != Sort::NAT {
            self.declarations.push((names.word(&format!("{stem}_type")), format!("{name}: $tType")));
        }
        Type(self.types.insert_full(key, (Declared { name, stem }, sort, self.choice)).0)
    }

    fn stem(&self, head: &str, types: &[Type]) -> String {
        let parts = types.iter().map(|own| &self.types[own.0].0.stem).join("_");
        if parts.is_empty() { head.to_owned() } else { format!("{head}_{}", as_one_word(&parts)) }
    }

    pub(super) fn type_name(&mut self, names: &mut Names, sort: Sort) -> String {
        let own = self.of(names, sort);
        self.types[own.0].0.name.clone()
    }

    /// A sort and a choice that give the type of this index, in the order in which they were met.
    pub(super) fn origin(&self, index: usize) -> Option<(Sort, Choice)> {
        self.types.get_index(index).map(|(_, &(_, sort, choice))| (sort, choice))
    }

    fn add_pieces(&mut self, names: &mut Names, term: Term, pieces: &mut Vec<Piece>) {
        let store = self.store;
        pieces.push(match (store.function_of(term), store.as_variable(term)) {
            (Some(symbol), _) => Piece::Symbol(self.instance(names, symbol)),
            (_, Some(variable)) => Piece::Variable(store.text(variable).to_owned()),
            (None, None) => Piece::Arithmetic(store.arithmetic_of(term)),
        });
        for operand in store.operands(term) {
            deep(|| self.add_pieces(names, operand, pieces));
        }
    }

    pub(super) fn instance(&mut self, names: &mut Names, symbol: Symbol) -> Instance {
        let store = self.store;
        let (identity, telling) = if let Some(lambda) = store.as_lambda(symbol) {
            let mut pieces = Vec::new();
            self.add_pieces(names, lambda.body, &mut pieces);
            (Identity::Lambda(self.of_all(names, &store.signature_sorts(symbol)), pieces), Vec::new())
        } else if store.is_application(symbol) {
            let function = self.of(names, store.argument_sorts(symbol)[0]);
            (Identity::Application(function), vec![function])
        } else {
            let arguments = self.of_all(names, store.sort_arguments(symbol));
            (Identity::Named(store.generic(symbol), arguments.clone()), arguments)
        };
        if let Some(known) = self.instances.get_index_of(&identity) {
            return Instance(known);
        }
        let declared = self.declare(names, symbol, &telling);
        Instance(self.instances.insert_full(identity, declared).0)
    }

    fn declare(&mut self, names: &mut Names, symbol: Symbol, telling: &[Type]) -> Declared {
        let store = self.store;
        let stem = match order_name(symbol).unwrap_or(store.symbol_name(symbol)) {
            _ if let Some(operator) = store.integer_operator(symbol) => integer_name(operator).to_owned(),
            NIL => self.stem("nil", telling),
            CONS => self.stem("cons", telling),
            APPEND => self.stem("append", telling),
            _ if store.is_application(symbol) => self.stem("apply", telling),
            _ if store.as_lambda(symbol).is_some() => format!("fun{}", self.instances.len()),
            _ if store.is_size(symbol) => {
                let own = self.of_all(names, store.argument_sorts(symbol));
                self.stem("size", &own)
            }
            own => self.stem(own, telling),
        };
        let name = match order_name(symbol) {
            Some(order) => order.to_owned(),
            None if telling.is_empty() && store.has_a_name(symbol) => names.symbol(symbol).to_owned(),
            None => names.word(&stem),
        };
        if !store.is_on_numbers(symbol) {
            let arguments =
                store.argument_sorts(symbol).iter().map(|&sort| self.type_name(names, sort)).collect_vec();
            let result = if store.is_predicate(symbol) {
                "$o".to_owned()
            } else {
                self.type_name(names, store.result_sort(symbol))
            };
            let kind = match &arguments[..] {
                [] => result,
                [only] => format!("{only} > {result}"),
                several => format!("({}) > {result}", several.join(" * ")),
            };
            self.declarations.push((names.word(&format!("{stem}_type")), format!("{name}: {kind}")));
        }
        Declared { name, stem }
    }

    pub(super) fn name(&self, instance: Instance) -> &str {
        &self.instances[instance.0].name
    }

    pub(super) fn stem_of(&self, instance: Instance) -> &str {
        &self.instances[instance.0].stem
    }
}

/// The name of `<` or `<=`.
fn order_name(symbol: Symbol) -> Option<&'static str> {
    match symbol {
        Symbol::LESS => Some("less"),
        Symbol::AT_MOST => Some("leq"),
        _ => None,
    }
}

fn integer_name(operator: IntegerOperator) -> &'static str {
    match operator {
        IntegerOperator::Sum => "int_plus",
        IntegerOperator::Product => "int_times",
        IntegerOperator::Negation => "int_negation",
        IntegerOperator::Difference => "int_minus",
        IntegerOperator::FromNatural => "int",
        IntegerOperator::AtMost => "int_leq",
        IntegerOperator::Less => "int_less",
        IntegerOperator::ToNatural => "nat",
        IntegerOperator::Absolute => "abs",
        IntegerOperator::Quotient => "int_quotient",
        IntegerOperator::Remainder => "int_remainder",
        IntegerOperator::Power => "int_power",
    }
}
