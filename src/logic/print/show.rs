//! Pieces of syntax as one line each, under the user's own names.

use itertools::Itertools;

use super::notation::{ASCII, Notation};
use super::printer::{Naming, Printer};
use super::sign::Level;
use crate::logic::{
    Case, Cases, Definition, Formula, Introduction, Name, Sequent, Statement, Store, Symbol, Term, Value,
    Written,
};
use crate::support::{deep, first_free_name};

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

    fn symbol(&mut self, symbol: Symbol, out: &mut String) {
        *out += &(self.spelling)(self.store.symbol_name(symbol), false);
    }

    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String {
        let store = self.store;
        let hint = store.binder_hint(quantified);
        let visible = &enclosing[enclosing.len().saturating_sub(store.summary(quantified).loose as usize)..];
        let free: Vec<String> =
            store.free(quantified).iter().map(|&name| (self.spelling)(store.text(name), true)).collect();
        let candidate = |count: usize| {
            let suffix = if count < 3 { "'".repeat(count) } else { format!("'{}", count + enclosing.len()) };
            (self.spelling)(&format!("{hint}{suffix}"), true)
        };
        first_free_name(&mut 0, candidate, |text| free.iter().chain(visible).any(|name| name == text))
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
        let mut naming = OwnNames { store: self.store, spelling: self.spelling };
        let mut text = String::new();
        print(&mut Printer::new(self.store, self.notation, &mut naming, &mut text));
        text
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

    /// A name for the variable of a quantified formula, inside those of some others.
    pub(crate) fn binder(&self, quantified: Formula, enclosing: &[String]) -> String {
        OwnNames { store: self.store, spelling: self.spelling }.binder(quantified, enclosing)
    }

    /// The word that declares a symbol.
    pub(crate) fn keyword(&self, symbol: Symbol) -> &'static str {
        if self.store.introductions(symbol).is_some() {
            "inductive"
        } else if self.store.is_predicate(symbol) {
            "predicate"
        } else {
            "function"
        }
    }

    pub(crate) fn call(&self, symbol: Symbol, arguments: &[Term]) -> String {
        self.line(|printer| printer.application(symbol, arguments))
    }

    fn value(&self, value: &Value) -> String {
        match value {
            Value::Term(term) => self.term(*term),
            Value::Formula(body) => self.written(*body),
            Value::If(condition, branches) => {
                let [holds, fails] = branches.each_ref().map(|branch| deep(|| self.value(branch)));
                format!("if {} then {holds} else {fails}", self.written(*condition))
            }
        }
    }

    fn cases(&self, symbol: Symbol, cases: &Cases) -> String {
        let case =
            |case: &Case| format!("{} := {}", self.call(symbol, &case.patterns), self.value(&case.value));
        let text = cases.list.iter().map(case).join(" | ");
        if cases.measures.terms.is_empty() {
            return text;
        }
        format!("{text} decreasing {}", cases.measures.terms.iter().map(|&term| self.term(term)).join(", "))
    }

    fn rules(&self, rules: &[Introduction]) -> String {
        let rule = |rule: &Introduction| {
            format!("{}: {}", self.store.text(rule.name), self.statement(&rule.statement))
        };
        rules.iter().map(rule).join(" | ")
    }

    /// The declaration of a symbol, without its keyword. That of a height predicate is part of another's.
    pub(crate) fn definition(&self, symbol: Symbol) -> String {
        let store = self.store;
        let name = store.symbol_name(symbol);
        let head = |parameters: Vec<String>| {
            if parameters.is_empty() { name.to_owned() } else { format!("{name}({})", parameters.join(", ")) }
        };
        let numbered =
            || (1..=store.arity(symbol)).map(|index| (self.spelling)(&format!("x{index}"), true)).collect();
        match store.definition(symbol) {
            Definition::Uninterpreted | Definition::Height(_) => head(numbered()),
            Definition::Cases(cases) => self.cases(symbol, cases),
            Definition::Inductive(rules) => {
                let heights = store.height_predicate(symbol).map_or("", |heights| store.symbol_name(heights));
                format!("{} with {heights} := {}", head(numbered()), self.rules(rules))
            }
            Definition::Predicate(parameters, body) => {
                let body = store
                    .written_body(symbol)
                    .map_or_else(|| self.formula(*body), |written| self.written(written));
                format!("{} := {body}", head(parameters.iter().map(|&name| self.variable(name)).collect()))
            }
            Definition::Function(cases) => {
                let cases =
                    cases.iter().map(|case| format!("{} := {}", self.term(case.left), self.term(case.right)));
                itertools::join(cases, " | ")
            }
        }
    }

    /// What the names that a translation made stand for in some formulas, the outermost first.
    pub(crate) fn generated_definitions(&self, formulas: impl IntoIterator<Item = Formula>) -> Vec<String> {
        let symbols = self.store.with_dependencies(self.store.symbols_in(formulas, []));
        let generated = symbols.into_iter().rev().filter(|&symbol| self.store.is_generated(symbol));
        generated.map(|symbol| self.definition(symbol)).collect()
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
