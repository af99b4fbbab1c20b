//! The user's names in a target language, by one rule that never merges two of them.
//!
//! A character that the target cannot take becomes `_uXXXX`. Then `_` is appended for as long as
//! the name is reserved, taken, or some other name of the source.

use crate::kernel::FactId;
use crate::logic::{Map, Name, Set, Store, Symbol};

/// What one kind of name may look like.
#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    /// Replaces the characters that it cannot take.
    pub(super) spell: fn(&str) -> String,
    pub(super) is_reserved: fn(&str) -> bool,
    /// Puts quotes around a name that needs them.
    pub(super) quote: fn(String) -> String,
}

/// `text` with each character that is not allowed at its index as `_uXXXX`.
pub(super) fn escape(text: &str, is_allowed: impl Fn(usize, char) -> bool) -> String {
    let spell = |(index, char): (usize, char)| {
        if is_allowed(index, char) { char.to_string() } else { format!("_u{:04X}", char as u32) }
    };
    text.chars().enumerate().map(spell).collect()
}

pub(super) fn is_listed(words: &str, name: &str) -> bool {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_whitespace);
    let is_whole = |(start, _): (usize, &str)| {
        is_edge(words.as_bytes()[..start].last()) && is_edge(words.as_bytes().get(start + name.len()))
    };
    words.contains(name) && words.match_indices(name).any(is_whole)
}

pub(super) struct Names<'s> {
    store: &'s Store,
    global: Alphabet,
    local: Alphabet,
    /// What the target has declared where our declarations go. A binder may still have such a name.
    foreign: &'static str,
    symbols: Map<Symbol, String>,
    facts: Map<FactId, String>,
    variables: Map<Name, String>,
    /// What stands before the digits in each name of the source that ends in some.
    numbered_stems: Set<&'s str>,
    taken_globally: Set<String>,
    /// By symbols and variables. A variable may share the name of a fact, as no statement mentions one.
    taken_locally: Set<String>,
}

fn choose(store: &Store, alphabet: Alphabet, text: &str, taken: &mut Set<String>, avoided: &str) -> String {
    let mut name = (alphabet.spell)(text);
    while (alphabet.is_reserved)(&name)
        || taken.contains(&name)
        || is_listed(avoided, &name)
        || name != text && store.find_name(&name).is_some()
    {
        name.push('_');
    }
    taken.insert(name.clone());
    name
}

impl<'s> Names<'s> {
    pub(super) fn new(
        store: &'s Store,
        global: Alphabet,
        local: Alphabet,
        foreign: &'static str,
    ) -> Names<'s> {
        let (mut symbols, mut taken) = (Map::default(), Set::default());
        for symbol in store.symbols().filter(|symbol| !symbol.is_order()) {
            let avoided = if store.is_uninterpreted(symbol) { "" } else { foreign };
            let name = choose(store, global, store.symbol_name(symbol), &mut taken, avoided);
            symbols.insert(symbol, (global.quote)(name));
        }
        let (facts, variables) = Default::default();
        let stem = |name: &'s str| {
            Some(name.trim_end_matches(|char: char| char.is_ascii_digit()))
                .filter(|stem| stem.len() < name.len())
        };
        let numbered_stems = store.names().filter_map(stem).collect();
        Names {
            store,
            global,
            local,
            foreign,
            symbols,
            facts,
            variables,
            numbered_stems,
            taken_globally: taken.clone(),
            taken_locally: taken,
        }
    }

    pub(super) fn symbol(&self, symbol: Symbol) -> &str {
        &self.symbols[&symbol]
    }

    /// A global name like `text` that nothing else has.
    pub(super) fn global(&mut self, text: &str) -> String {
        (self.global.quote)(choose(self.store, self.global, text, &mut self.taken_globally, ""))
    }

    pub(super) fn fact(&mut self, id: FactId, text: &str, is_declared: bool) -> String {
        if !self.facts.contains_key(&id) {
            let avoided = if is_declared { self.foreign } else { "" };
            let name = choose(self.store, self.global, text, &mut self.taken_globally, avoided);
            self.facts.insert(id, (self.global.quote)(name));
        }
        self.facts[&id].clone()
    }

    pub(super) fn variable(&mut self, name: Name) -> &str {
        let (store, alphabet) = (self.store, self.local);
        self.variables.entry(name).or_insert_with(|| {
            (alphabet.quote)(choose(store, alphabet, store.text(name), &mut self.taken_locally, ""))
        })
    }

    pub(super) fn fresh(&self, stem: &str, counter: &mut usize) -> String {
        *counter += 1;
        self.numbered(stem, *counter)
    }

    pub(super) fn numbered(&self, stem: &str, number: usize) -> String {
        let mut name = String::new();
        self.write_numbered(stem, number, &mut name);
        name
    }

    /// The stem and the number, with `_` between them while the source has names of that form.
    pub(super) fn write_numbered(&self, stem: &str, number: usize, name: &mut String) {
        name.replace_range(.., stem);
        while self.numbered_stems.contains(name.as_str()) {
            name.push('_');
        }
        *name += itoa::Buffer::new().format(number);
    }
}
