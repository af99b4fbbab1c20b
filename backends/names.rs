//! The user's names in a target language, by one rule that never merges two of them.

use itertools::Itertools;

use crate::kernel::{Derivation, FactId, Role};
use crate::logic::{Datatype, Name, Sort, SortKind, Store, Symbol};
use crate::support::{Map, Set, first_free_name, with_underscores};

/// What one kind of name may look like in a target language.
pub trait Alphabet {
    /// Whether a name may have this character at this index. It must take ASCII letters and `_`, and digits after those.
    fn takes(&self, index: usize, char: char) -> bool;

    /// Whether no name may be this. With enough `_` after it, each must be free.
    fn is_reserved(&self, name: &str) -> bool;

    /// The name with each character that is not taken as `_uXXXX`.
    fn spell(&self, name: &str) -> String {
        escape(name, |index, char| self.takes(index, char))
    }

    /// Puts quotes around a name that needs them.
    fn quote(&self, name: String) -> String {
        name
    }

    /// Whether the target declares this name where definitions and theorems go. A binder may still have it.
    fn is_declared(&self, _name: &str) -> bool {
        false
    }
}

/// `text` with each character that is not allowed at its index as `_uXXXX`.
pub(super) fn escape(text: &str, is_allowed: impl Fn(usize, char) -> bool) -> String {
    let mut escaped = String::new();
    for (index, char) in text.chars().enumerate() {
        if is_allowed(index, char) {
            escaped.push(char);
        } else {
            escaped += &format!("_u{:04X}", char as u32);
        }
    }
    escaped
}

/// `list_nat` for `list(nat)`. A long text is cut short.
pub(super) fn as_one_word(text: &str) -> String {
    let words = text.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty());
    words.take(8).join("_")
}

/// One name for each symbol, fact and variable of a derivation, and no name for two.
///
/// A name is spelt in its [`Alphabet`]. Then it gets `_` for as long as it is reserved, taken, or some other
/// name of the source. Symbols choose first, and the others as they are asked for.
pub struct Names<'n> {
    derivation: &'n Derivation,
    words: Pool<'n>,
    /// A variable may share the name of a fact, as no statement mentions one.
    locals: Pool<'n>,
    symbols: Map<Symbol, String>,
    facts: Map<FactId, String>,
    variables: Map<Name, String>,
    /// Those of the parameters and the uninterpreted types, and those of the datatypes.
    sorts: Map<Sort, String>,
    datatypes: Map<Datatype, String>,
    /// What stands before the digits in each name of the source that ends in some.
    numbered_stems: Set<&'n str>,
}

/// The names that other files have chosen.
#[derive(Default)]
pub(super) struct Given {
    pub(super) symbols: Map<Symbol, String>,
    pub(super) facts: Map<FactId, String>,
    pub(super) datatypes: Map<Datatype, String>,
    /// Without their quotes.
    pub(super) taken: Set<String>,
}

/// Names that must differ from each other.
struct Pool<'p> {
    store: &'p Store,
    alphabet: &'p dyn Alphabet,
    taken: Set<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Declared,
    Bound,
}

impl Pool<'_> {
    fn choose(&mut self, text: &str, usage: Use) -> String {
        let is_taken = |name: &str| {
            self.alphabet.is_reserved(name)
                || self.taken.contains(name)
                || usage == Use::Declared && self.alphabet.is_declared(name)
                || name != text && self.store.find_name(name).is_some()
        };
        let name = with_underscores(&self.alphabet.spell(text), is_taken);
        self.taken.insert(name.clone());
        self.alphabet.quote(name)
    }
}

/// What an uninterpreted type or a parameter would like to be called. A parameter takes no name of the source.
fn sort_name(store: &Store, sort: Sort) -> Option<String> {
    match store.sort_kind(sort) {
        SortKind::Uninterpreted(name) => Some(store.text(*name).to_owned()),
        SortKind::Parameter(name) => {
            let text =
                Some(store.text(*name)).filter(|text| text.starts_with(char::is_alphabetic)).unwrap_or("T");
            Some(with_underscores(&text.to_uppercase(), |own| store.find_name(own).is_some()))
        }
        SortKind::Nat | SortKind::Int | SortKind::Data(..) | SortKind::Function(..) => None,
    }
}

impl<'n> Names<'n> {
    /// `words` is for symbols and facts. Most languages have one alphabet for those and for variables.
    pub fn new(
        derivation: &'n Derivation,
        words: &'n dyn Alphabet,
        variables: &'n dyn Alphabet,
    ) -> Names<'n> {
        Names::beside(derivation, words, variables, Given::default())
    }

    /// As [`Names::new`], where some are chosen already.
    pub(super) fn beside(
        derivation: &'n Derivation,
        words: &'n dyn Alphabet,
        variables: &'n dyn Alphabet,
        given: Given,
    ) -> Names<'n> {
        let store = derivation.store();
        let Given { mut symbols, facts, mut datatypes, taken } = given;
        let mut words = Pool { store, alphabet: words, taken };

        for datatype in store.declared_datatypes() {
            datatypes
                .entry(datatype)
                .or_insert_with(|| words.choose(store.datatype_name(datatype), Use::Declared));
        }
        for symbol in store.symbols().filter(|&symbol| store.has_a_name(symbol)) {
            let usage = if store.is_uninterpreted(symbol) { Use::Bound } else { Use::Declared };
            symbols.entry(symbol).or_insert_with(|| words.choose(store.symbol_name(symbol), usage));
        }
        let sorts = store
            .sorts()
            .filter_map(|sort| Some((sort, words.choose(&sort_name(store, sort)?, Use::Bound))))
            .collect();
        let locals = Pool { store, alphabet: variables, taken: words.taken.clone() };
        let numbered = store.names().filter(|name| name.ends_with(|last: char| last.is_ascii_digit()));
        let numbered_stems =
            numbered.map(|name| name.trim_end_matches(|char: char| char.is_ascii_digit())).collect();
        Names {
            derivation,
            words,
            locals,
            symbols,
            facts,
            variables: Map::default(),
            sorts,
            datatypes,
            numbered_stems,
        }
    }

    /// The name of a symbol.
    ///
    /// # Panics
    /// On [`Symbol::LESS`] and [`Symbol::AT_MOST`], which a back end writes in its own way.
    pub fn symbol(&self, symbol: Symbol) -> &str {
        &self.symbols[&self.derivation.store().generic(symbol)]
    }

    pub(super) fn sort_variable(&self, sort: Sort) -> &str {
        &self.sorts[&sort]
    }

    pub(super) fn datatype(&self, datatype: Datatype) -> &str {
        &self.datatypes[&datatype]
    }

    /// The name of an assumption, a theorem or a lemma.
    pub fn fact(&mut self, id: FactId) -> &str {
        let fact = self.derivation.fact(id);
        self.facts.entry(id).or_insert_with(|| match fact.role {
            Role::Assumption => self.words.choose(&fact.name, Use::Bound),
            Role::Theorem => self.words.choose(&fact.name, Use::Declared),
            Role::Lemma => self.words.choose(&format!("lemma_{}", fact.name), Use::Declared),
        })
    }

    /// The name of a variable.
    pub fn variable(&mut self, name: Name) -> &str {
        // No statement has two variables with one text.
        let store = self.derivation.store();
        let text = store.text(name);
        self.variables.entry(store.plain_name(name)).or_insert_with(|| self.locals.choose(text, Use::Bound))
    }

    /// A name of the back end's own: the stem and the number, with `_` between them while the source has
    /// names of that form.
    pub fn numbered(&self, stem: &str, number: usize) -> String {
        let stem = with_underscores(stem, |stem| self.numbered_stems.contains(stem));
        format!("{stem}{number}")
    }

    /// The next numbered name.
    pub(super) fn next(&self, stem: &str, counter: &mut usize) -> String {
        *counter += 1;
        self.numbered(stem, *counter)
    }

    pub(super) fn rename_symbol(&mut self, symbol: Symbol, name: String) {
        self.symbols.insert(symbol, name);
    }

    /// A name like `text` for a variable of a proof, which hides nothing that has been declared.
    pub(super) fn local(&self, text: &str, is_bound: impl Fn(&str) -> bool) -> String {
        let Pool { alphabet, taken, .. } = &self.words;
        let spelt = alphabet.spell(text);
        let is_taken = |name: &str| {
            alphabet.is_reserved(name) || taken.contains(name) || is_bound(&alphabet.quote(name.to_owned()))
        };
        alphabet.quote(first_free_name(&mut 0, |primes| format!("{spelt}{}", "'".repeat(primes)), is_taken))
    }

    /// A name like `text` that no symbol and no fact has.
    pub(super) fn word(&mut self, text: &str) -> String {
        self.words.choose(text, Use::Declared)
    }
}
