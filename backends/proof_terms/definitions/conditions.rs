//! Formulas as tests that compute, and the proofs that each test tells whether its formula holds.

use crate::backends::proof_terms::file::{File, Part, Property, ValueKind, is_truth, value_kind};
use crate::backends::proof_terms::language::{
    Expr, Node, Word, choice, entry, fresh, fun, hole, naturals, successors, word,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject};
use crate::logic::{
    Comparison, Connective, Name, Quantifier, Store, Symbol, Term, Value, Written, WrittenKind,
};
use crate::support::deep;

/// What computes a symbol: itself, or its test.
pub(super) fn computing_subject(file: &File, symbol: Symbol) -> Subject {
    match value_kind(file.derivation, symbol) {
        ValueKind::Test => Subject::Part(symbol, Part::Test),
        ValueKind::Value | ValueKind::Proposition => Subject::Defined(symbol),
    }
}

/// The same at its parameters, or what stands in for the symbol.
pub(super) fn computing(scope: &Scope, symbol: Symbol) -> Expr {
    let own = || scope.spell(computing_subject(scope.file, symbol)).at(scope.parameters(symbol));
    scope.stand_in(Subject::Symbol(symbol)).unwrap_or_else(own)
}

/// `forall x. guard -> rest` or `exists x. guard /\ rest`, where the guard bounds `x`.
pub(super) struct Bounded {
    pub(super) variable: Name,
    /// The guard with the rest.
    pub(super) body: Written,
    pub(super) bound: Term,
    pub(super) includes_bound: bool,
}

impl Bounded {
    pub(super) fn of(store: &Store, formula: Written) -> Bounded {
        let (WrittenKind::Quantified(_, variable, body), Some(range)) =
            (store.written(formula), store.written_range(formula))
        else {
            unreachable!("the kernel has found each quantifier of a test bounded");
        };
        Bounded { variable, body, bound: range.bound, includes_bound: range.includes_bound }
    }

    /// The least number that is out of range.
    pub(super) fn limit(&self, scope: &Scope) -> Expr {
        successors(u32::from(self.includes_bound), scope.term(self.bound))
    }
}

/// The sides of a comparison, the smaller first.
fn oriented(comparison: Comparison, left: Term, right: Term) -> [Term; 2] {
    if matches!(comparison, Comparison::Greater | Comparison::AtLeast) {
        [right, left]
    } else {
        [left, right]
    }
}

/// The tests in the definition of one symbol.
#[derive(Clone, Copy)]
pub(super) struct Tests<'s, 'f> {
    pub(super) scope: &'s Scope<'f>,
    store: &'f Store,
    owner: Symbol,
}

impl<'s, 'f> Tests<'s, 'f> {
    pub(super) fn of(scope: &'s Scope<'f>, owner: Symbol) -> Self {
        Tests { scope, store: scope.file.store, owner }
    }

    /// What a case gives: a number, a test or a proposition.
    pub(super) fn value(self, value: &Value) -> Expr {
        match value {
            Value::Term(term) => self.scope.lone_term(*term, &[]),
            Value::Formula(body) if self.scope.file.derivation.signature().is_decidable(self.owner) => {
                self.test(*body)
            }
            Value::Formula(body) => self.scope.written(*body),
            Value::If(condition, branches) => {
                deep(|| choice(self.test(*condition), self.value(&branches[0]), self.value(&branches[1])))
            }
        }
    }

    /// Whether some symbol of the owner's group stands in a formula.
    pub(super) fn mentions_group(self, formula: Written) -> bool {
        let store = self.store;
        let terms = store.written_parts(formula).into_iter().flat_map(|part| store.written_terms(part));
        let mut symbols = store.symbols_in([], terms).into_iter().chain(store.written_predicates(formula));
        symbols.any(|symbol| store.are_together(self.owner, symbol))
    }

    /// An operand of the checker's own comparison.
    fn compared(self, term: Term) -> Expr {
        let spelt = self.scope.term(term);
        // A numeral or a sign would take its type from Lean's comparison, with a hint for the compiler on it. It would
        // then differ from the same term elsewhere.
        let takes_its_type = self.store.arithmetic_of(term).is_some() || spelt.is_constant();
        if takes_its_type && self.scope.file.dialect.habits().is_overloaded {
            return Node::Annotated(spelt, ":", naturals()).into();
        }
        spelt
    }

    /// The entry for the sort of a number.
    fn for_numbers(self, [of_naturals, of_integers]: [&'static str; 2], number: Term) -> Expr {
        entry(if self.store.is_integer(number) { of_integers } else { of_naturals })
    }

    /// An entry at two terms that are no numbers, after their type and its decidable equality.
    fn on_data(self, name: &'static str, left: Term, right: Term) -> Expr {
        let sort = self.store.sort_of(left);
        entry(name)
            .at([self.scope.sort(sort), self.scope.spell(Subject::Property(sort, Property::Decidable))])
            .at(self.scope.terms(&[left, right]))
    }

    /// `fun x => test`.
    pub(super) fn test_of_each(self, bounded: &Bounded) -> Expr {
        fun([self.scope.variable(bounded.variable)], self.test(bounded.body))
    }

    pub(super) fn test(self, formula: Written) -> Expr {
        let scope = self.scope;
        deep(|| match self.store.written(formula) {
            WrittenKind::True => word(Word::Boolean(true)),
            WrittenKind::False => word(Word::Boolean(false)),
            WrittenKind::Compare(comparison, left, right) if !self.store.is_number(left) => {
                let test = if is_truth(self.store, right) {
                    scope.term(left)
                } else {
                    self.on_data("is_equal", left, right)
                };
                if comparison == Comparison::Equal { test } else { entry("bnot").at([test]) }
            }
            WrittenKind::Compare(comparison, left, right) => {
                let sides = oriented(comparison, left, right).map(|side| self.compared(side));
                let [equal, less, at_most] = if self.store.is_integer(left) {
                    ["int_beq", "int_blt", "int_ble"].map(entry)
                } else {
                    [Word::IsEqual, Word::IsLess, Word::IsAtMost].map(word)
                };
                match comparison {
                    Comparison::Equal => equal.at(sides),
                    Comparison::Unequal => entry("bnot").at([equal.at(sides)]),
                    Comparison::Less | Comparison::Greater => less.at(sides),
                    Comparison::AtMost | Comparison::AtLeast => at_most.at(sides),
                }
            }
            WrittenKind::Divides(divisor, multiple) => {
                self.for_numbers(["bdivides", "int_bdivides"], divisor).at(scope.terms(&[divisor, multiple]))
            }
            WrittenKind::Atom(predicate, args) => {
                computing(scope, predicate).at(scope.terms(self.store.args(args)))
            }
            WrittenKind::Not(inner) => entry("bnot").at([self.test(inner)]),
            WrittenKind::Binary(connective, left, right) => {
                // A checker that computes arguments first must not meet a recursive call that the left side rules out.
                let is_lazy = self.mentions_group(formula);
                let [left, right] = [left, right].map(|side| self.test(side));
                match connective {
                    Connective::And if is_lazy => choice(left, right, word(Word::Boolean(false))),
                    Connective::Or if is_lazy => choice(left, word(Word::Boolean(true)), right),
                    Connective::Implies if is_lazy => choice(left, right, word(Word::Boolean(true))),
                    Connective::And => entry("band").at([left, right]),
                    Connective::Or => entry("bor").at([left, right]),
                    Connective::Implies => entry("bimp").at([left, right]),
                    Connective::Iff => entry("biff").at([left, right]),
                }
            }
            WrittenKind::Quantified(quantifier, ..) => {
                let bounded = Bounded::of(self.store, formula);
                let name = if quantifier == Quantifier::Forall { "all_below" } else { "some_below" };
                entry(name).at([bounded.limit(scope), self.test_of_each(&bounded)])
            }
        })
    }

    /// `HA.tells test formula`.
    pub(super) fn tells(self, formula: Written) -> Expr {
        let scope = self.scope;
        deep(|| match self.store.written(formula) {
            WrittenKind::True => entry("tells_true"),
            WrittenKind::False => entry("tells_false"),
            WrittenKind::Compare(comparison, left, right) if !self.store.is_number(left) => {
                let tells = if is_truth(self.store, right) {
                    entry("tells_itself").at([scope.term(left)])
                } else {
                    self.on_data("tells_equal", left, right)
                };
                if comparison == Comparison::Equal { tells } else { entry("tells_not").at([tells]) }
            }
            WrittenKind::Compare(comparison, left, right) => {
                let sides = scope.terms(&oriented(comparison, left, right));
                let [equal, less, at_most] = [
                    ["tells_eq", "int_tells_eq"],
                    ["tells_lt", "int_tells_lt"],
                    ["tells_le", "int_tells_le"],
                ]
                .map(|names| self.for_numbers(names, left));
                match comparison {
                    Comparison::Equal => equal.at(sides),
                    Comparison::Unequal => entry("tells_not").at([equal.at(sides)]),
                    Comparison::Less => less.at(sides),
                    Comparison::AtMost => at_most.at(sides),
                    Comparison::Greater => self.for_numbers(["tells_lt", "int_tells_gt"], left).at(sides),
                    Comparison::AtLeast => self.for_numbers(["tells_le", "int_tells_ge"], left).at(sides),
                }
            }
            WrittenKind::Divides(divisor, multiple) => self
                .for_numbers(["tells_divides", "int_tells_divides"], divisor)
                .at(scope.terms(&[divisor, multiple])),
            WrittenKind::Atom(predicate, args) if self.store.by_cases(predicate).is_none() => {
                scope.part(predicate, Part::Tells).at(scope.terms(self.store.args(args)))
            }
            WrittenKind::Atom(..) => entry("tells_itself").at([self.test(formula)]),
            WrittenKind::Not(inner) => self.by_parts("tells_not", &[inner], self.mentions_group(formula)),
            WrittenKind::Binary(connective, left, right) => {
                let is_lazy = self.mentions_group(formula);
                let name = match connective {
                    Connective::And if is_lazy => "tells_and_then",
                    Connective::Or if is_lazy => "tells_or_else",
                    Connective::Implies if is_lazy => "tells_imp_then",
                    Connective::And => "tells_and",
                    Connective::Or => "tells_or",
                    Connective::Implies => "tells_imp",
                    Connective::Iff => "tells_iff",
                };
                self.by_parts(name, &[left, right], is_lazy)
            }
            WrittenKind::Quantified(quantifier, ..) => {
                let name = if quantifier == Quantifier::Forall { "tells_all" } else { "tells_some" };
                entry(name).at(self.tells_of_each(&Bounded::of(self.store, formula)))
            }
        })
    }

    /// An entry at the proofs that the tests of some formulas tell. Its implicit arguments are those tests, and then the
    /// formulas. Coq would start to compute a test that it had to infer, if that is a choice.
    pub(super) fn by_parts(self, name: &'static str, formulas: &[Written], gives_tests: bool) -> Expr {
        let mut lemma = entry(name);
        if gives_tests {
            let tests = formulas.iter().map(|&formula| self.test(formula));
            lemma = lemma.explicit().at(tests).at(vec![hole(); formulas.len()]);
        }
        lemma.at(formulas.iter().map(|&formula| self.tells(formula)))
    }

    fn tells_of_each(self, bounded: &Bounded) -> Vec<Expr> {
        let scope = self.scope;
        let WrittenKind::Binary(_, guard, rest) = self.store.written(bounded.body) else { return Vec::new() };
        let variable = &scope.variable(bounded.variable);
        let given = &fresh("h");
        let mut is_below = given.clone();
        if bounded.includes_bound {
            is_below = entry("le_unfold").at([variable, &scope.term(bounded.bound), given]);
        }
        vec![
            fun([variable], scope.written(guard)),
            fun([variable], scope.written(rest)),
            bounded.limit(scope),
            self.test_of_each(bounded),
            fun([variable, given], is_below),
            fun([variable], self.tells(bounded.body)),
        ]
    }
}
