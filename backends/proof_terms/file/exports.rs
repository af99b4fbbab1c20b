//! What one module of a project gives those that import it.
//!
//! Each module is written from the derivation of its own source file, so its bytes do not depend on who includes it.
//! That derivation has the included files too. What those have declared is known here, by its name in the source.

use super::generics::{AllGenerics, Generics};
use itertools::Itertools;

use super::parts::Part;
use crate::backends::names::Given;
use crate::backends::user_modules::Bound;
use crate::derive::ON_INTEGERS;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::kernel::{Derivation, Fact, FactId, Role};
use crate::logic::{Datatype, Sort, Store, Symbol};
use crate::support::{Map, OrderedMap, Set};

/// What a file is to hold of a derivation.
#[derive(Clone, Copy)]
pub(crate) enum Unit<'u> {
    /// All but the definitions that are bound to the user's.
    Whole(&'u Bound),
    /// The built-in lemmas, and the prelude as far as it is intuitionistic.
    Shared,
    /// All else that is not imported.
    Module { name: &'u str, imported: &'u Exports },
    /// The proof of one theorem, for a host that has the prelude, the types, the assumptions and the symbols with these
    /// names. No fact takes any of those.
    Hosted { theorem: FactId, given: &'u dyn Fn(&str) -> bool },
}

/// Something that is the same in the derivation of each file that includes it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Theorem(String),
    Symbol(String),
    /// The height predicate of an inductive one, if the source gives it no name.
    Heights(String),
    Part(Box<Key>, Part),
    Datatype(String),
    /// With the text of its sort.
    OfSort(String, OfSort),
}

/// What a certificate declares for a sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum OfSort {
    Size,
    /// The function that decides whether two values are equal.
    Equality,
    /// The checker's own principle of induction, and one in the kernel's form.
    Principle,
    Induction,
    /// That the user's type for it takes the same parameters.
    Bound,
}

impl Key {
    /// `None` for a symbol that each module makes for itself.
    pub(crate) fn of_symbol(store: &Store, symbol: Symbol) -> Option<Key> {
        if store.is_defined_in_source(symbol) || store.is_constructor(symbol) && store.has_a_name(symbol) {
            return Some(Key::Symbol(store.symbol_name(symbol).to_owned()));
        }
        let predicate = store.heights(symbol)?.predicate;
        Some(Key::Heights(store.symbol_name(predicate).to_owned()))
    }

    pub(crate) fn of_datatype(store: &Store, datatype: Datatype) -> Key {
        Key::Datatype(store.datatype_name(datatype).to_owned())
    }

    pub(crate) fn of_sort(store: &Store, sort: Sort, what: OfSort) -> Key {
        Key::OfSort(store.show().sort(sort), what)
    }
}

#[derive(Clone)]
pub(crate) struct Export {
    pub(crate) module: String,
    /// How another module mentions it.
    pub(crate) mention: String,
    /// The uninterpreted types, symbols and assumptions that it takes first, by their names in the source.
    pub(super) arguments: Vec<String>,
}

/// Each theorem and definition of a derivation, with the names of what it takes first.
pub(super) fn arguments(derivation: &Derivation) -> OrderedMap<Key, Vec<String>> {
    let store = derivation.store();
    let generics = AllGenerics::of(derivation, &Set::default(), &|_| false);
    let names = |own: &Generics, symbols: &[Symbol]| {
        let types =
            own.sorts.iter().filter(|&&sort| !store.is_parameter(sort)).map(|&sort| store.show().sort(sort));
        types.chain(symbols.iter().map(|&symbol| store.symbol_name(symbol).to_owned())).collect_vec()
    };
    let mut arguments = OrderedMap::default();
    for symbol in store.symbols().filter(|&symbol| !store.is_instance(symbol)) {
        let own = || names(generics.of_symbol(store, symbol), derivation.parameters(symbol));
        arguments.extend(Key::of_symbol(store, symbol).map(|key| (key, own())));
    }
    for theorem in derivation.stated_theorems() {
        let fact = derivation.fact(theorem.fact);
        let mut own = names(generics.of_fact(theorem.fact), &fact.symbols);
        own.extend(fact.assumptions.iter().map(|&id| derivation.fact(id).name.clone()));
        arguments.insert(Key::Theorem(fact.name.clone()), own);
    }
    arguments
}

/// The declarations of a module, and of all that it imports.
#[derive(Clone, Default)]
pub(crate) struct Exports(pub(crate) OrderedMap<Key, Export>);

impl Exports {
    /// Those of several modules that are imported together.
    pub(crate) fn joined<'e>(modules: impl Iterator<Item = &'e Exports>) -> Result<Exports, Error> {
        let mut all = Exports::default();
        let mut homes: Map<&str, &str> = Map::default();
        for (key, export) in modules.flat_map(|module| &module.0) {
            let home = *homes.entry(&export.mention).or_insert(&export.module);
            if home != export.module {
                let Export { module, mention, .. } = export;
                return Err(Error::usage(format!(
                    "the modules `{home}` and `{module}` would both declare `{mention}`; rename one of the two"
                )));
            }
            all.0.insert(key.clone(), export.clone());
        }
        Ok(all)
    }

    /// Symbols and assumptions are taken as they are declared, and that depends on the order of the includes.
    /// A file that has another order than an imported module would pass them the wrong way round.
    pub(crate) fn refuse_other_order(&self, derivation: &Derivation, file: &str) -> Result<(), Error> {
        for (key, here) in arguments(derivation) {
            if let Some(Export { module, mention, arguments }) =
                self.0.get(&key).filter(|own| own.arguments != here)
            {
                let [there, here] = [arguments, &here].map(|names| names.join(", "));
                let message =
                    format!("`{mention}` takes {there} in the module `{module}`, but {here} in {file}");
                let remedy = "include the files that declare those in the same order in both";
                return Err(Diagnostic::new(Problem::Usage, message).note(remedy).into());
            }
        }
        Ok(())
    }

    pub(crate) fn module_of_theorem(&self, name: &str) -> Option<&str> {
        Some(&self.0.get(&Key::Theorem(name.to_owned()))?.module)
    }

    /// The module of each public name.
    pub(crate) fn homes(&self) -> Map<&str, &str> {
        self.0.values().map(|export| (export.mention.as_str(), export.module.as_str())).collect()
    }
}

impl<'u> Unit<'u> {
    pub(crate) fn is_hosted(self) -> bool {
        matches!(self, Unit::Hosted { .. })
    }

    pub(crate) fn bound(self) -> Option<&'u Bound> {
        if let Unit::Whole(bound) = self { Some(bound) } else { None }
    }

    pub(crate) fn binds(self, store: &Store, symbol: Symbol) -> bool {
        self.bound().is_some_and(|bound| bound.symbols.contains_key(&store.generic(symbol)))
    }

    /// Whether the file itself has the definition of a symbol.
    pub(crate) fn defines(self, store: &Store, symbol: Symbol) -> bool {
        self.imported_symbol(store, symbol).is_none() && !self.binds(store, symbol)
    }

    /// The uninterpreted symbols and the assumptions that a fact takes.
    pub(crate) fn taken_by(self, fact: &Fact) -> (&[Symbol], &[FactId]) {
        if self.is_hosted() { (&[], &[]) } else { (&fact.symbols, &fact.assumptions) }
    }

    pub(crate) fn imported(self, key: &Key) -> Option<&'u Export> {
        match self {
            Unit::Module { imported, .. } => imported.0.get(key),
            Unit::Whole(_) | Unit::Shared | Unit::Hosted { .. } => None,
        }
    }

    pub(crate) fn imported_symbol(self, store: &Store, symbol: Symbol) -> Option<&'u Export> {
        self.imported(&Key::of_symbol(store, symbol)?)
    }

    pub(crate) fn imported_theorem(self, fact: &Fact) -> Option<&'u Export> {
        if fact.role == Role::Theorem { self.imported(&Key::Theorem(fact.name.clone())) } else { None }
    }

    pub(crate) fn given_names(self, derivation: &Derivation) -> Given {
        let store = derivation.store();
        let mut given = Given::default();
        for theorem in derivation.theorems() {
            let fact = derivation.fact(theorem.fact);
            let name = match self {
                Unit::Whole(_) | Unit::Hosted { .. } => None,
                Unit::Shared | Unit::Module { .. } if is_shared(fact) => {
                    Some(format!("HA.lemma_{}", fact.name))
                }
                Unit::Shared | Unit::Module { .. } => {
                    self.imported_theorem(fact).map(|own| own.mention.clone())
                }
            };
            given.facts.extend(name.map(|name| (theorem.fact, name)));
        }
        if let Unit::Module { imported, .. } = self {
            let named = |symbol: Symbol| Some((symbol, self.imported_symbol(store, symbol)?.mention.clone()));
            given.symbols.extend(store.symbols().filter_map(named));
            let of_datatype =
                |own: Datatype| Some((own, self.imported(&Key::of_datatype(store, own))?.mention.clone()));
            given.datatypes.extend(store.datatypes().filter_map(of_datatype));
            let last_word =
                |own: &Export| Some(own.mention.rsplit('.').next()?.trim_matches(['«', '»']).to_owned());
            given.taken.extend(imported.0.values().filter_map(last_word));
        }
        given
    }
}

/// Whether the module that a project shares has a fact.
pub(crate) fn is_shared(fact: &Fact) -> bool {
    fact.is_built_in && !fact.name.starts_with(ON_INTEGERS)
}
