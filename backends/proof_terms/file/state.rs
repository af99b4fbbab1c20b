//! The names of one certificate, each given when it is first asked for.

use std::cell::{Cell, RefCell};

use super::exports::{Export, Exports, Key, OfSort, Unit, arguments};
use super::generics::{AllGenerics, sort_variables};
use super::parts::{Needs, Part, Reach};
use super::risks::Risks;
use crate::backends::names::{Names, as_one_word};
use crate::backends::proof_terms::language::{Dialect, Expr, Visibility, name};
use crate::kernel::{Derivation, FactId};
use crate::logic::print::Sign;
use crate::logic::{BuiltIn, CONS, Datatype, Extent, Formula, Sort, Store, Symbol, Term};
use crate::prover::Ring;
use crate::support::{Map, OrderedMap, Set, deep};

/// Something that is declared when it is first mentioned.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Helper {
    /// A name for a large formula. It takes the symbols of one theorem, and so is of no use to the next.
    Formula(FactId, Formula),
    /// Likewise, a predicate that a translation made.
    Generated(FactId, Symbol),
    Equation(Symbol, u32),
    /// That a predicate is equivalent to its body.
    Unfolding(Symbol),
    Numeral(u32),
    /// A name for a large value of a datatype.
    Value(Term),
}

#[derive(Default)]
struct Helpers {
    names: Map<Helper, String>,
    declared: Set<Helper>,
    /// Those that have been mentioned since the last declaration, and were not declared then.
    awaited: Vec<Helper>,
}

pub(crate) struct File<'f> {
    pub(crate) derivation: &'f Derivation,
    pub(crate) store: &'f Store,
    pub(crate) dialect: &'f dyn Dialect,
    pub(crate) unit: Unit<'f>,
    pub(crate) needs: Needs,
    pub(crate) generics: AllGenerics,
    pub(crate) risks: Risks<'f>,
    pub(crate) ring: RefCell<Ring>,
    pub(crate) names: RefCell<Names<'f>>,
    parts: RefCell<OrderedMap<(Symbol, Part), String>>,
    /// That of each name that is made for a definition, unless it is public.
    visibilities: RefCell<Map<String, Visibility>>,
    helpers: RefCell<Helpers>,
    of_sorts: RefCell<OrderedMap<(Sort, OfSort), String>>,
    declarations: Cell<usize>,
    /// Whether each term that has been asked about is a [plain value](File::is_plain_value).
    plain_values: RefCell<Map<Term, bool>>,
    /// Set for an audit, in whose statements a constructor is a variable.
    pub(crate) binds_constructors: bool,
    /// Set for an audit, in whose statements what the user's modules have is a variable too.
    pub(crate) binds_theirs: bool,
    has_large_numerals: bool,
}

impl<'f> File<'f> {
    pub(crate) fn new(derivation: &'f Derivation, dialect: &'f dyn Dialect, unit: Unit<'f>) -> File<'f> {
        let store = derivation.store();
        let is_exported =
            |&symbol: &Symbol| matches!(unit, Unit::Module { .. }) && Key::of_symbol(store, symbol).is_some();
        let is_bound = |symbol: Symbol| unit.binds(store, symbol);
        let needs = Needs::of(derivation, store.symbols().filter(is_exported).collect(), &is_bound);
        let mut generics = AllGenerics::of(derivation, &needs.tested, &is_bound);
        if unit.is_hosted() {
            generics.leave_to_a_host(store);
        }
        let file = File {
            derivation,
            store,
            dialect,
            unit,
            generics,
            needs,
            of_sorts: RefCell::default(),
            risks: Risks::of(derivation, dialect),
            ring: RefCell::default(),
            names: RefCell::new(Names::beside(derivation, dialect, dialect, unit.given_names(derivation))),
            parts: RefCell::default(),
            visibilities: RefCell::default(),
            helpers: RefCell::default(),
            declarations: Cell::new(0),
            plain_values: RefCell::default(),
            binds_constructors: false,
            binds_theirs: false,
            has_large_numerals: store.terms_since(Extent::default()).any(|term| store.is_large_numeral(term)),
        };
        // The user's theorems choose their names before any lemma does.
        for theorem in derivation.claims() {
            file.fact(theorem);
        }
        for symbol in
            store.symbols().filter(|&symbol| store.has_a_name(symbol) && !store.is_uninterpreted(symbol))
        {
            if unit.imported_symbol(store, symbol).is_some() {
                continue;
            }
            if store.is_constructor(symbol) {
                file.keep_clear_of_recursors(symbol);
            } else if !store.is_defined_in_source(symbol) {
                let name = file.hidden(file.symbol(symbol), store.heights(symbol).is_some());
                file.names.borrow_mut().rename_symbol(symbol, name);
            }
        }
        // The audit finds these names without writing the certificate.
        for symbol in store.symbols() {
            for law in file.laws(symbol) {
                file.part(symbol, law);
            }
        }
        file.complaints_of_bindings();
        file
    }

    /// The checker declares some names itself beside the constructors of a datatype, also with a number.
    fn keep_clear_of_recursors(&self, constructor: Symbol) {
        let name = self.symbol(constructor);
        let stem = name.trim_end_matches(|char: char| char.is_ascii_digit() || char == '_');
        let is_taken = self.dialect.words().beside_constructors.contains(&stem)
            || self.dialect.words().data.beside_constructors.contains(&stem);
        if is_taken {
            let free = self.word(&format!("{name}_"));
            self.names.borrow_mut().rename_symbol(constructor, free);
        }
    }

    /// One of the checker's own names, which the source may have too.
    pub(crate) fn global(&self, text: &str) -> String {
        let is_hidden = text.split('.').next().and_then(|first| self.store.find_name(first)).is_some();
        if is_hidden { format!("{}{text}", self.dialect.words().data.qualifier) } else { text.to_owned() }
    }

    pub(crate) fn datatype(&self, datatype: Datatype) -> String {
        match self.store.datatype(datatype).built_in {
            Some(BuiltIn::Bool) => self.global(self.dialect.words().data.bool),
            Some(BuiltIn::List) => self.global(self.dialect.words().data.list),
            None => self.names.borrow().datatype(datatype).to_owned(),
        }
    }

    /// The name by which a constructor is used.
    pub(crate) fn constructor(&self, constructor: Symbol) -> String {
        let words = &self.dialect.words().data;
        let datatype = self
            .store
            .datatype_of(self.store.result_sort(constructor))
            .expect("a constructor has a datatype");
        match (self.store.datatype(datatype).built_in, self.store.symbol_name(constructor)) {
            (None, _) if self.binds_constructors => self.symbol(constructor),
            (None, _) => self.dialect.constructor(&self.datatype(datatype), &self.symbol(constructor)),
            (Some(BuiltIn::Bool), truth) => truth.to_owned(),
            (Some(BuiltIn::List), text) => self.global(if text == CONS { words.cons } else { words.nil }),
        }
    }

    pub(crate) fn of_sort(&self, sort: Sort, what: OfSort) -> String {
        let new_name = || {
            let suffix = match what {
                OfSort::Size => "size",
                OfSort::Equality => "equality",
                OfSort::Principle => "ind",
                OfSort::Induction => "induction",
                OfSort::Bound => "bound",
            };
            let stem = match self.store.datatype_of(sort) {
                Some(datatype) if sort == self.store.generic_sort(datatype) => {
                    self.store.datatype_name(datatype).to_owned()
                }
                Some(_) | None => as_one_word(&self.store.show().sort(sort)),
            };
            match (what, self.unit) {
                // A statement may mention it, and two modules may each need one.
                (OfSort::Equality, Unit::Module { name, .. }) => {
                    self.word(&format!("{name}_{stem}_{suffix}"))
                }
                (OfSort::Equality | OfSort::Principle, _) => self.word(&format!("{stem}_{suffix}")),
                (OfSort::Size | OfSort::Induction | OfSort::Bound, _) => {
                    self.hidden(self.word(&format!("{stem}_{suffix}")), false)
                }
            }
        };
        let name = || self.imported_of_sort(sort, what).map_or_else(new_name, str::to_owned);
        self.of_sorts.borrow_mut().entry((sort, what)).or_insert_with(name).clone()
    }

    pub(crate) fn imported_of_sort(&self, sort: Sort, what: OfSort) -> Option<&str> {
        Some(&self.unit.imported(&Key::of_sort(self.store, sort, what))?.mention)
    }

    pub(crate) fn imports_datatype(&self, datatype: Datatype) -> bool {
        self.unit.imported(&Key::of_datatype(self.store, datatype)).is_some()
    }

    /// The sorts whose equalities have been mentioned.
    pub(crate) fn compared_sorts(&self) -> Vec<Sort> {
        self.of_sorts
            .borrow()
            .keys()
            .filter(|(_, what)| *what == OfSort::Equality)
            .map(|&(sort, _)| sort)
            .collect()
    }

    pub(crate) fn symbol(&self, symbol: Symbol) -> String {
        if self.store.is_size(symbol) {
            return self.of_sort(self.store.argument_sorts(symbol)[0], OfSort::Size);
        }
        if self.store.sign_of(symbol) == Some(Sign::Append) {
            return self.global(self.dialect.words().data.append);
        }
        self.names.borrow().symbol(symbol).to_owned()
    }

    pub(crate) fn fact(&self, id: FactId) -> String {
        self.names.borrow_mut().fact(id).to_owned()
    }

    /// A name like `text` that no symbol and no fact has.
    pub(crate) fn word(&self, text: &str) -> String {
        self.names.borrow_mut().word(text)
    }

    pub(crate) fn numbered(&self, stem: &str, number: usize) -> String {
        self.names.borrow().numbered(stem, number)
    }

    pub(crate) fn fresh_declaration(&self, stem: &str) -> String {
        self.declarations.set(self.declarations.get() + 1);
        self.numbered(stem, self.declarations.get())
    }

    /// Where a certificate computes on digits anyway, that is faster than counting this far.
    pub(crate) fn is_worth_digits(&self, value: u32) -> bool {
        self.has_large_numerals && value >= 200
    }

    /// Whether a term has only constructors and numerals, at types without variables. It then means the same anywhere.
    pub(crate) fn is_plain_value(&self, term: Term) -> bool {
        let store = self.store;
        if store.constructor_of(term).is_none() {
            return store.as_constant(term).is_some();
        }
        if let Some(&known) = self.plain_values.borrow().get(&term) {
            return known;
        }
        let is_plain = store.operands(term).into_iter().all(|field| deep(|| self.is_plain_value(field)))
            && sort_variables(store, [store.sort_of(term)]).is_empty();
        self.plain_values.borrow_mut().insert(term, is_plain);
        is_plain
    }

    /// The name of a helper, which will be declared before the declaration at hand.
    pub(crate) fn mention(&self, helper: Helper) -> Expr {
        let helpers = &mut *self.helpers.borrow_mut();
        if !helpers.declared.contains(&helper) {
            helpers.awaited.push(helper);
        }
        let new_name = || match helper {
            Helper::Numeral(value) => self.numbered("N", value as usize),
            Helper::Equation(..) | Helper::Unfolding(_) => self.fresh_declaration("equation"),
            Helper::Formula(..) | Helper::Generated(..) => self.fresh_declaration("F"),
            Helper::Value(_) => self.fresh_declaration("V"),
        };
        name(helpers.names.entry(helper).or_insert_with(new_name).as_str())
    }

    pub(crate) fn has_mentioned(&self, helper: Helper) -> bool {
        self.helpers.borrow().names.contains_key(&helper)
    }

    pub(crate) fn take_awaited(&self) -> Vec<Helper> {
        std::mem::take(&mut self.helpers.borrow_mut().awaited)
    }

    /// The name under which to declare a helper, unless that has been done.
    pub(crate) fn start_declaring(&self, helper: Helper) -> Option<String> {
        let mut helpers = self.helpers.borrow_mut();
        helpers.declared.insert(helper).then(|| helpers.names[&helper].clone())
    }

    /// The name under which a part is declared.
    pub(crate) fn part(&self, symbol: Symbol, part: Part) -> String {
        let symbol = self.store.generic(symbol);
        let new_name = || {
            let name = self.word(&part.wanted_name(self.store, symbol, self.dialect));
            match part.reach(self.store, symbol) {
                Reach::Users => name,
                Reach::Modules => self.hidden(name, Key::of_symbol(self.store, symbol).is_some()),
                Reach::File => self.hidden(name, false),
            }
        };
        let name = || self.imported_part(symbol, part).unwrap_or_else(new_name);
        self.parts.borrow_mut().entry((symbol, part)).or_insert_with(name).clone()
    }

    fn imported_part(&self, symbol: Symbol, part: Part) -> Option<String> {
        let owner = Key::of_symbol(self.store, symbol)?;
        Some(self.unit.imported(&Key::Part(Box::new(owner), part))?.mention.clone())
    }

    /// The name by which a part is used.
    pub(crate) fn full_name(&self, symbol: Symbol, part: Part) -> String {
        let name = self.part(symbol, part);
        if part == Part::Call {
            return self.dialect.constructor(
                &self.part(self.store.group(symbol).next().unwrap_or(symbol), Part::Calls),
                &name,
            );
        }
        let is_rule = matches!(part, Part::Clause(_))
            && self.store.introductions(symbol).is_some()
            && !self.unit.binds(self.store, symbol);
        if (is_rule || matches!(part, Part::HeightRule(_))) && self.imported_part(symbol, part).is_none() {
            return self.dialect.constructor(&self.symbol(symbol), &name);
        }
        name
    }

    /// Keeps a made name from the user. `is_shared` says whether later modules may need it.
    pub(crate) fn hidden(&self, name: String, is_shared: bool) -> String {
        let (name, visibility) = match self.unit {
            Unit::Module { .. } if is_shared => {
                (format!("{}{name}", self.dialect.words().project_prefix), Visibility::Project)
            }
            Unit::Whole(_) | Unit::Shared | Unit::Module { .. } | Unit::Hosted { .. } => {
                (name, Visibility::Private)
            }
        };
        self.visibilities.borrow_mut().insert(name.clone(), visibility);
        name
    }

    pub(super) fn visibility(&self, name: &str) -> Option<Visibility> {
        self.visibilities.borrow().get(name).copied()
    }

    /// What has been imported, and what this module has declared.
    pub(crate) fn exports(&self) -> Exports {
        let Unit::Module { name: module, imported } = self.unit else { return Exports::default() };
        let File { derivation, store, .. } = *self;
        let mut own: Vec<(Key, String, Option<String>)> = Vec::new();
        for theorem in derivation.stated_theorems() {
            let key = Key::Theorem(derivation.fact(theorem.fact).name.clone());
            own.push((key, self.fact(theorem.fact), None));
        }
        for symbol in store.symbols() {
            let Some(key) = Key::of_symbol(store, symbol) else { continue };
            let group = store.heights(symbol).and_then(|_| store.group(symbol).next());
            own.push((key, self.symbol(symbol), group.map(|first| self.symbol(first))));
        }
        for datatype in store.declared_datatypes() {
            own.push((Key::of_datatype(store, datatype), self.datatype(datatype), None));
        }
        for (&(sort, what), name) in self.of_sorts.borrow().iter() {
            own.push((Key::of_sort(store, sort, what), name.clone(), None));
        }
        let parts: Vec<(Symbol, Part)> = self.parts.borrow().keys().copied().collect();
        for (symbol, part) in parts {
            let Some(key) = Key::of_symbol(store, symbol) else { continue };
            own.push((Key::Part(Box::new(key), part), self.full_name(symbol, part), None));
        }
        let mut exports = imported.clone();
        let arguments = arguments(derivation);
        for (key, name, group) in own {
            let mention = match self.visibility(&name) {
                None | Some(Visibility::Public) => name,
                Some(Visibility::Project) => self.dialect.mention_of(module, group.as_deref(), &name),
                Some(Visibility::Private) => continue,
            };
            let arguments = arguments.get(&key).cloned().unwrap_or_default();
            exports.0.entry(key).or_insert(Export { module: module.to_owned(), mention, arguments });
        }
        exports
    }
}
