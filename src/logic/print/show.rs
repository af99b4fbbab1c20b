//! Pieces of syntax as one line each, under the user's own names.

use super::{ASCII, Level, Naming, Notation, Printer, unbroken};
use crate::logic::{Formula, Name, Sequent, Statement, Store, Symbol, Term, Written};

/// Writes a name in some output. The flag says that it is a variable's.
pub(crate) type Spelling<'s> = &'s dyn Fn(&str, bool) -> String;

/// The user's own names, with primes on a bound one that would capture.
struct OwnNames<'a> {
    store: &'a Store,
    spelling: Spelling<'a>,
}

impl Naming for OwnNames<'_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += &(self.spelling)(self.store.text(name), true);
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool {
        *out += &(self.spelling)(self.store.symbol_name(symbol), false);
        false
    }

    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String {
        let store = self.store;
        let hint = store.binder_hints.get(&quantified).map_or("x", |&hint| store.text(hint));
        let visible = &enclosing[enclosing.len().saturating_sub(store.measure(quantified).loose as usize)..];
        let free: Vec<String> =
            store.free(quantified).iter().map(|&name| (self.spelling)(store.text(name), true)).collect();
        let candidates = (0..).map(|count: usize| match count {
            0..3 => format!("{hint}{}", "'".repeat(count)),
            _ => format!("{hint}'{}", count + enclosing.len()),
        });
        let mut spelt = candidates.map(|text| (self.spelling)(&text, true));
        spelt
            .find(|text| !free.contains(text) && !visible.iter().any(|name| name == text))
            .unwrap_or_default()
    }
}

/// Prints single pieces of syntax as one line each.
#[derive(Clone, Copy)]
pub(crate) struct Show<'s> {
    pub(crate) store: &'s Store,
    pub(crate) notation: &'s Notation,
    pub(crate) spelling: Spelling<'s>,
}

impl Show<'_> {
    fn line(&self, print: impl FnOnce(&mut Printer<OwnNames>)) -> String {
        let (mut naming, mut text) = (OwnNames { store: self.store, spelling: self.spelling }, String::new());
        print(&mut Printer::new(self.store, self.notation, &mut naming, &mut text));
        unbroken(text)
    }

    pub(crate) fn term(&self, term: Term) -> String {
        self.line(|printer| printer.term(term, Level::Iff))
    }

    pub(crate) fn formula(&self, formula: Formula) -> String {
        self.line(|printer| printer.formula(formula, Level::Iff))
    }

    pub(crate) fn written(&self, written: Written) -> String {
        self.line(|printer| printer.written(written, Level::Iff))
    }

    pub(crate) fn sequent(&self, sequent: &Sequent) -> String {
        self.line(|printer| printer.sequent(sequent))
    }

    pub(crate) fn statement(&self, statement: &Statement) -> String {
        self.line(|printer| printer.statement(statement))
    }

    pub(crate) fn variable(&self, name: Name) -> String {
        (self.spelling)(self.store.text(name), true)
    }

    /// `[x := t, …]`, or nothing for the identity.
    pub(crate) fn substitution(&self, pairs: &[(Name, Term)]) -> String {
        let pairs: Vec<String> = pairs
            .iter()
            .map(|&(name, term)| format!("{} := {}", self.variable(name), self.term(term)))
            .collect();
        if pairs.is_empty() { String::new() } else { format!("[{}]", pairs.join(", ")) }
    }
}

impl Store {
    /// Prints in the notation of `.cyc` files, with the user's names.
    pub(crate) fn show(&self) -> Show<'_> {
        Show { store: self, notation: &ASCII, spelling: &|text, _| text.to_owned() }
    }

    /// A sequent in the notation of `.cyc` files.
    pub fn sequent_text(&self, sequent: &Sequent) -> String {
        self.show().sequent(sequent)
    }

    /// A statement in the notation of `.cyc` files.
    pub fn statement_text(&self, statement: &Statement) -> String {
        self.show().statement(statement)
    }
}
