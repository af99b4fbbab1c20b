//! A back end as another crate would write it, from public items alone.

use itertools::Itertools;
use unravel::backends::{Alphabet, Backend, Names};
use unravel::kernel::{Derivation, Recursion, Role};
use unravel::logic::{Definition, Store, Symbol, Term, TermKind, Written, WrittenKind};
use unravel::{Error, Options};

use crate::support::translate;

struct Ascii;

impl Alphabet for Ascii {
    fn takes(&self, index: usize, char: char) -> bool {
        char.is_ascii_alphabetic() || char == '_' || index > 0 && char.is_ascii_digit()
    }

    fn is_reserved(&self, name: &str) -> bool {
        ["define", "claim"].contains(&name)
    }
}

struct Writer<'w> {
    derivation: &'w Derivation,
    store: &'w Store,
    names: Names<'w>,
}

fn list(head: impl std::fmt::Display, rest: Vec<String>) -> String {
    format!("({head} {})", rest.join(" "))
}

impl Writer<'_> {
    fn terms(&mut self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn call(&mut self, symbol: Symbol, args: &[Term]) -> String {
        let args = self.terms(args);
        list(self.names.symbol(symbol), args)
    }

    fn term(&mut self, term: Term) -> String {
        match self.store.term(term) {
            TermKind::Var(name) => self.names.variable(name).to_owned(),
            TermKind::Numeral(value) => value.to_string(),
            TermKind::Succ(inner) => list("S", self.terms(&[inner])),
            TermKind::Apply(function, args) => self.call(function, self.store.args(args)),
            other => panic!("{other:?} is not in the example"),
        }
    }

    fn formula(&mut self, formula: Written) -> String {
        match self.store.written(formula) {
            WrittenKind::Compare(sign, left, right) => list(format!("{sign:?}"), self.terms(&[left, right])),
            WrittenKind::Atom(predicate, args) => self.call(predicate, self.store.args(args)),
            WrittenKind::Not(inner) => list("Not", vec![self.formula(inner)]),
            WrittenKind::Binary(sign, left, right) => {
                list(format!("{sign:?}"), vec![self.formula(left), self.formula(right)])
            }
            WrittenKind::Quantified(sign, name, body) => {
                list(format!("{sign:?}"), vec![self.names.variable(name).to_owned(), self.formula(body)])
            }
            constant => format!("{constant:?}"),
        }
    }

    fn definition(&mut self, symbol: Symbol) -> Option<String> {
        let parameters =
            self.derivation.parameters(symbol).iter().map(|&other| self.names.symbol(other)).join(" ");
        let mut parts = vec![self.names.symbol(symbol).to_owned(), format!("[{parameters}]")];
        if let Recursion::Structural(argument) = self.derivation.recursion(symbol) {
            parts.push(format!("on:{argument}"));
        }
        match self.store.definition(symbol) {
            Definition::Function(cases) => {
                parts.extend(cases.iter().map(|case| list("=", self.terms(&[case.left, case.right]))))
            }
            _ => parts.push(self.formula(self.store.written_body(symbol)?)),
        }
        Some(list("define", parts))
    }
}

struct Lisp;

impl Backend for Lisp {
    fn extension(&self) -> &str {
        "lisp"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let store = derivation.store();
        let mut writer = Writer { derivation, store, names: Names::new(derivation, &Ascii, &Ascii) };
        let own = store.symbols().filter(|symbol| ![Symbol::LESS, Symbol::AT_MOST].contains(symbol));
        let mut lines = own.filter_map(|symbol| writer.definition(symbol)).collect_vec();
        for theorem in derivation.theorems() {
            let fact = derivation.fact(theorem.fact);
            if fact.role == Role::Theorem {
                let mut parts = vec![writer.names.fact(theorem.fact).to_owned()];
                let formulas =
                    fact.statement.written_hypotheses().iter().chain(fact.statement.written_conclusions());
                parts.extend(formulas.map(|&formula| writer.formula(formula)));
                lines.push(list("claim", parts));
            }
        }
        Ok(lines.join("\n"))
    }
}

#[test]
fn it_gets_statements_as_written_recursions_and_names_that_stay_apart() {
    let source = "function φ(x)
        function define(x, 0) := x | define(x, S n) := φ(define(x, n))
        predicate big(x') := exists define_. x' > define_ <-> ~true
        theorem claim: x != 0, big(x) |- x >= define(x, 0) by arith";
    assert_eq!(
        Lisp.export(&translate(source, &Options::default())).unwrap().lines().collect_vec(),
        [
            "(define define__ [_u03C6] on:1 (= (define__ x 0) x) (= (define__ x (S n)) (_u03C6 (define__ x n))))",
            "(define big [] (Exists define_ (Iff (Greater x_u0027 define_) (Not True))))",
            "(claim claim_ (Unequal x 0) (big x) (AtLeast x (define__ x 0)))",
        ]
    );
}
