//! Pieces of syntax as one line each, under the user's own names.

use itertools::Itertools;

use super::notation::{ASCII, Notation};
use super::printer::{Naming, Printer};
use super::sign::Level;
use crate::logic::{
    Formula, Name, Sequent, Sort, SortKind, Statement, Store, Symbol, Term, TermKind, Written,
};
use crate::support::{Set, deep, first_free_name, with_underscores};

/// Writes a name in some output. The flag says that it is a variable's.
pub(crate) type Spelling<'s> = &'s dyn Fn(&str, bool) -> String;

/// The user's own names, with primes on a bound one that would capture.
struct OwnNames<'a> {
    show: Show<'a>,
    /// The variables whose types have been shown. `None` if a reader knows those of all.
    annotated: Option<Set<Name>>,
}

impl Naming for OwnNames<'_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += &self.show.variable(name);
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) {
        *out += &self.show.symbol(symbol);
    }

    fn annotation(&mut self, sort: Sort, out: &mut String) {
        if self.show.has_types && sort != Sort::NAT {
            *out += &format!(" : {}", self.show.sort(sort));
        }
    }

    fn type_to_show(&mut self, term: Term) -> Option<String> {
        let store = Some(self.show.store).filter(|_| self.show.has_types)?;
        let is_needed = match store.as_variable(term) {
            Some(name) => !store.is_natural(term) && self.annotated.as_mut()?.insert(name),
            None => has_open_type(store, term),
        };
        is_needed.then(|| self.show.sort(store.sort_of(term)))
    }

    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String {
        let Show { store, spelling, .. } = self.show;
        let hint = store.binder_hint(quantified);
        let visible = &enclosing[enclosing.len().saturating_sub(store.summary(quantified).loose as usize)..];
        let free: Vec<String> =
            store.free(quantified).iter().map(|&name| spelling(store.text(name), true)).collect();
        let candidate = |count: usize| {
            let suffix = if count < 3 { "'".repeat(count) } else { format!("'{}", count + enclosing.len()) };
            spelling(&format!("{hint}{suffix}"), true)
        };
        first_free_name(&mut 0, candidate, |text| free.iter().chain(visible).any(|name| name == text))
    }
}

/// Whether a term is a numeral of the integers, or a call whose arguments leave its type open. A variable for a natural
/// shows none.
pub(crate) fn has_open_type(store: &Store, call: Term) -> bool {
    if store.as_integer_numeral(call).is_some() {
        return true;
    }
    let Some(symbol) = store.function_of(call).map(|own| store.generic(own)) else { return false };
    let shows_type = |&term: &Term| {
        !store.is_natural(term) || !matches!(store.term(term), TermKind::Var(_) | TermKind::Bound(_))
    };
    if let Some(items) = store.list_items(call) {
        return !items.iter().any(shows_type);
    }
    let arguments = store.operands(call).into_iter().zip(store.argument_sorts(symbol));
    let shown = store.parameters_in(arguments.filter(|(own, _)| shows_type(own)).map(|(_, &sort)| sort));
    store.as_lambda(symbol).is_none()
        && store.parameters_in([store.result_sort(symbol)]).iter().any(|own| !shown.contains(own))
}

/// Prints single pieces of syntax as one line each.
#[derive(Clone, Copy)]
pub(crate) struct Show<'s> {
    pub(crate) store: &'s Store,
    pub(crate) notation: &'s Notation,
    pub(crate) spelling: Spelling<'s>,
    /// Whether a file that has the text means the same: it shows the types that might be inferred otherwise.
    pub(crate) has_types: bool,
}

impl Show<'_> {
    /// A text whose variables have their types from one beside it.
    fn line(&self, print: impl FnOnce(&mut Printer<OwnNames>)) -> String {
        self.text(None, print)
    }

    fn whole_line(&self, print: impl FnOnce(&mut Printer<OwnNames>)) -> String {
        self.text(Some(Set::default()), print)
    }

    fn text(&self, annotated: Option<Set<Name>>, print: impl FnOnce(&mut Printer<OwnNames>)) -> String {
        let mut text = String::new();
        print(&mut Printer::new(
            self.store,
            self.notation,
            &mut OwnNames { show: *self, annotated },
            &mut text,
        ));
        text
    }

    /// In a file, each size is a function of its own.
    pub(crate) fn symbol(&self, symbol: Symbol) -> String {
        let store = self.store;
        if let Some(operator) = store.integer_operator(symbol) {
            return operator.text().to_owned();
        }
        if !self.has_types || !store.is_size(symbol) {
            return (self.spelling)(store.symbol_name(symbol), false);
        }
        let number =
            store.symbols().take_while(|&own| own != symbol).filter(|&own| store.is_size(own)).count();
        with_underscores(&format!("size{}", number + 1), |name| store.find_name(name).is_some())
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
        self.whole_line(|printer| printer.sequent(sequent))
    }

    pub(crate) fn statement(&self, statement: &Statement) -> String {
        self.whole_line(|printer| printer.statement(statement))
    }

    pub(crate) fn call(&self, symbol: Symbol, arguments: &[Term]) -> String {
        self.whole_line(|printer| printer.application(symbol, arguments))
    }

    pub(crate) fn variable(&self, name: Name) -> String {
        (self.spelling)(self.store.text(name), true)
    }

    /// A name for the variable of a quantified formula, inside those of some others.
    pub(crate) fn binder(&self, quantified: Formula, enclosing: &[String]) -> String {
        OwnNames { show: *self, annotated: None }.binder(quantified, enclosing)
    }

    pub(crate) fn sort(&self, sort: Sort) -> String {
        let store = self.store;
        let list = |sorts: &[Sort]| sorts.iter().map(|&own| deep(|| self.sort(own))).join(", ");
        match store.sort_kind(sort) {
            SortKind::Nat => "nat".to_owned(),
            SortKind::Int => "int".to_owned(),
            SortKind::Parameter(name) if !store.open_parameters(vec![sort]).is_empty() => {
                format!("t{}'", &store.text(*name)[1..])
            }
            SortKind::Parameter(name) | SortKind::Uninterpreted(name) => store.text(*name).to_owned(),
            SortKind::Data(datatype, arguments) => {
                let name = store.datatype_name(*datatype);
                if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", list(arguments)) }
            }
            SortKind::Function(arguments, result) => format!("({}) -> {}", list(arguments), list(&[*result])),
        }
    }

    /// That a term does not have the sort that is expected.
    pub(crate) fn other_sort(&self, term: Term, expected: Sort) -> String {
        format!(
            "`{}` has the type `{}`, but `{}` is expected",
            self.term(term),
            self.sort(self.store.sort_of(term)),
            self.sort(expected)
        )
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
        Show { store: self, notation: &ASCII, spelling: &|text, _| text.to_owned(), has_types: false }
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
