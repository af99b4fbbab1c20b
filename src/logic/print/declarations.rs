//! Declarations of types and symbols, each as one line.

use itertools::Itertools;

use super::show::Show;
use crate::logic::{Case, Cases, Definition, Formula, Introduction, Sort, SortKind, Symbol, Value};
use crate::support::deep;

impl Show<'_> {
    /// A line for each datatype and each uninterpreted type.
    pub(crate) fn type_declarations(&self) -> String {
        let declarations = self.store.sorts().filter_map(|sort| self.type_declaration(sort));
        declarations.map(|declaration| format!("type {declaration}\n")).collect()
    }

    /// Without its keyword. `None` for a sort that no file declares.
    fn type_declaration(&self, sort: Sort) -> Option<String> {
        let store = self.store;
        let constructor = |&own: &Symbol| {
            with_arguments(
                &self.symbol(own),
                store.argument_sorts(own).iter().map(|&field| self.sort(field)).collect(),
            )
        };
        match store.sort_kind(sort) {
            SortKind::Uninterpreted(_) => Some(self.sort(sort)),
            SortKind::Data(datatype, _)
                if store.generic_sort(*datatype) == sort && store.built_in_of(sort).is_none() =>
            {
                Some(format!(
                    "{} := {}",
                    self.sort(sort),
                    store.constructors(sort).iter().map(constructor).join(" | ")
                ))
            }
            SortKind::Nat
            | SortKind::Int
            | SortKind::Parameter(_)
            | SortKind::Data(..)
            | SortKind::Function(..) => None,
        }
    }

    fn with_type(&self, text: String, sort: Sort) -> String {
        if self.has_types && sort != Sort::NAT { format!("{text} : {}", self.sort(sort)) } else { text }
    }

    /// A symbol at some variables, and the type of its values.
    fn head(&self, symbol: Symbol, variables: impl Iterator<Item = String>) -> String {
        let arguments =
            variables.zip(self.store.argument_sorts(symbol)).map(|(own, &sort)| self.with_type(own, sort));
        self.with_type(
            with_arguments(&self.symbol(symbol), arguments.collect()),
            self.store.result_sort(symbol),
        )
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
        if !cases.measures.are_written || cases.measures.terms.is_empty() {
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
        let numbered = || self.head(symbol, (1..).map(|index| (self.spelling)(&format!("x{index}"), true)));
        match store.definition(symbol) {
            Definition::Uninterpreted
            | Definition::Height(_)
            | Definition::Constructor(_)
            | Definition::Application
            | Definition::Integer(_)
            | Definition::Lambda(_) => numbered(),
            Definition::Cases(cases) => self.cases(symbol, cases),
            Definition::Inductive(rules) => {
                let heights = store.height_predicate(symbol).map_or("", |heights| store.symbol_name(heights));
                format!("{} with {heights} := {}", numbered(), self.rules(rules))
            }
            Definition::Predicate(parameters, body) => {
                let body = store
                    .written_body(symbol)
                    .map_or_else(|| self.formula(*body), |written| self.written(written));
                format!("{} := {body}", self.head(symbol, parameters.iter().map(|&name| self.variable(name))))
            }
            Definition::Function(cases) => {
                let cases = cases.iter().map(|case| {
                    format!("{} := {}", self.call(symbol, &store.operands(case.left)), self.term(case.right))
                });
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
}

fn with_arguments(name: &str, arguments: Vec<String>) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}
