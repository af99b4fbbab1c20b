//! Formulas as tests that compute, and the proofs that each test tells whether its formula holds.
//!
//! All texts here are atomic.

use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{abstracted, applied};
use super::heads::Head;
use super::parts::Part;
use super::scope::Scope;
use super::shapes::Claim;
use super::writer::Writer;
use crate::logic::print::{BREAK, Level};
use crate::logic::{Comparison, Connective, Name, Quantifier, Symbol, Term, Value, Written, WrittenKind};
use crate::support::deep;

/// `forall x. guard -> rest` or `exists x. guard /\ rest`, where the guard bounds `x`.
pub(super) struct Bounded {
    pub(super) variable: Name,
    /// The guard with the rest.
    pub(super) body: Written,
    pub(super) bound: Term,
    pub(super) includes_bound: bool,
}

/// The sides of a comparison, the smaller first.
fn oriented(comparison: Comparison, left: Term, right: Term) -> [Term; 2] {
    if matches!(comparison, Comparison::Greater | Comparison::AtLeast) {
        [right, left]
    } else {
        [left, right]
    }
}

impl Writer<'_> {
    /// The test of a predicate that one formula defines, and the lemma on it.
    pub(super) fn define_test(&mut self, predicate: Symbol) {
        self.declare_public(|scope| scope.defining_text(predicate));
        let equation = self.state.part(predicate, Part::WholeCase(0));
        self.declare_by_unfolding(predicate, &equation, &|scope| scope.test_claim(predicate), &|scope| {
            let (_, body) = scope.body_of(predicate);
            let test = scope.test(body, predicate);
            scope.entry("itself", &[test])
        });
        let defined = self.state.names.symbol(predicate).to_owned();
        self.declare_unfolding_first(&[defined], |scope| scope.tells_lemma(predicate));
    }
}

impl Scope<'_, '_> {
    pub(super) fn words_of(&mut self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|&term| self.term_at(term, Level::Atomic)).collect()
    }

    /// An operand of the checker's own comparison.
    fn compared_word(&mut self, term: Term) -> String {
        let word = self.term_at(term, Level::Atomic);
        // A numeral or a sign would take its type from Lean's comparison, with a hint for the compiler on it. It would
        // then differ from the same term elsewhere.
        let takes_its_type = self.store.arithmetic_of(term).is_some() || !word.contains(char::is_alphabetic);
        if takes_its_type && self.dialect.statement_notation().is_overloaded {
            return format!("({word} : {})", self.dialect.naturals());
        }
        word
    }

    pub(super) fn written_word(&mut self, written: Written) -> String {
        self.print(|printer| printer.written(written, Level::Atomic))
    }

    pub(super) fn variable_word(&mut self, variable: Name) -> String {
        self.print(|printer| printer.variable(variable))
    }

    pub(super) fn parameter_names(&self, symbol: Symbol) -> Vec<String> {
        self.names_of(self.derivation.parameters(symbol))
    }

    pub(super) fn names_of(&self, symbols: &[Symbol]) -> Vec<String> {
        symbols.iter().map(|&symbol| self.state.names.symbol(symbol).to_owned()).collect()
    }

    /// A part of a definition, at its parameters and some more arguments.
    pub(super) fn part_at(&mut self, symbol: Symbol, part: Part, arguments: &[String]) -> String {
        applied(&self.head(Head::Part(symbol, part)), &[&self.parameter_names(symbol), arguments].concat())
    }

    pub(super) fn choice(&self, condition: &str, holds: &str, fails: &str) -> String {
        format!("({} {condition}{BREAK}then {holds}{BREAK}else {fails})", self.dialect.tests().choice)
    }

    /// Whether some symbol of a group stands in a formula.
    pub(super) fn mentions_group(&self, formula: Written, member: Symbol) -> bool {
        let terms =
            self.store.written_parts(formula).into_iter().flat_map(|part| self.store.written_terms(part));
        let mut symbols =
            self.store.symbols_in([], terms).into_iter().chain(self.store.written_predicates(formula));
        symbols.any(|symbol| self.store.are_together(member, symbol))
    }

    pub(super) fn bounded(&self, formula: Written) -> Bounded {
        let (WrittenKind::Quantified(_, variable, body), Some(range)) =
            (self.store.written(formula), self.store.written_range(formula))
        else {
            unreachable!("the kernel has found each quantifier of a test bounded");
        };
        Bounded { variable, body, bound: range.bound, includes_bound: range.includes_bound }
    }

    /// The least number that is out of range.
    pub(super) fn limit(&mut self, bounded: &Bounded) -> String {
        let bound = self.term_at(bounded.bound, Level::Atomic);
        self.successors(u32::from(bounded.includes_bound), &bound)
    }

    /// `fun x => test`.
    pub(super) fn test_of_each(&mut self, bounded: &Bounded, owner: Symbol) -> String {
        abstracted(&[self.variable_word(bounded.variable)], &self.test(bounded.body, owner))
    }

    pub(super) fn test_at(&mut self, predicate: Symbol, arguments: &[String]) -> String {
        match self.renamed.get(&predicate) {
            Some(name) => applied(name, arguments),
            None => self.part_at(predicate, Part::Test, arguments),
        }
    }

    /// The test of a formula in the definition of `owner`.
    pub(super) fn test(&mut self, formula: Written, owner: Symbol) -> String {
        deep(|| match self.store.written(formula) {
            WrittenKind::True => "true".to_owned(),
            WrittenKind::False => "false".to_owned(),
            WrittenKind::Compare(comparison, left, right) => {
                let sides = oriented(comparison, left, right).map(|side| self.compared_word(side));
                let words = self.dialect.tests();
                match comparison {
                    Comparison::Equal => applied(words.equal, &sides),
                    Comparison::Unequal => self.entry("bnot", &[applied(words.equal, &sides)]),
                    Comparison::Less | Comparison::Greater => applied(words.less, &sides),
                    Comparison::AtMost | Comparison::AtLeast => applied(words.at_most, &sides),
                }
            }
            WrittenKind::Divides(divisor, multiple) => {
                let sides = self.words_of(&[divisor, multiple]);
                self.entry("bdivides", &sides)
            }
            WrittenKind::Atom(predicate, args) => {
                let arguments = self.words_of(self.store.args(args));
                self.test_at(predicate, &arguments)
            }
            WrittenKind::Not(inner) => {
                let inner = self.test(inner, owner);
                self.entry("bnot", &[inner])
            }
            WrittenKind::Binary(connective, left, right) => {
                self.test_of_both(connective, [left, right], owner)
            }
            WrittenKind::Quantified(quantifier, ..) => {
                let bounded = self.bounded(formula);
                let arguments = [self.limit(&bounded), self.test_of_each(&bounded, owner)];
                self.entry(
                    if quantifier == Quantifier::Forall { "all_below" } else { "some_below" },
                    &arguments,
                )
            }
        })
    }

    /// A checker that computes arguments first must not meet a recursive call that the left side rules out.
    fn is_lazy(&self, sides: [Written; 2], owner: Symbol) -> bool {
        sides.into_iter().any(|side| self.mentions_group(side, owner))
    }

    fn test_of_both(&mut self, connective: Connective, [left, right]: [Written; 2], owner: Symbol) -> String {
        let is_lazy = self.is_lazy([left, right], owner);
        let [left, right] = [left, right].map(|side| self.test(side, owner));
        match connective {
            Connective::And if is_lazy => self.choice(&left, &right, "false"),
            Connective::Or if is_lazy => self.choice(&left, "true", &right),
            Connective::Implies if is_lazy => self.choice(&left, &right, "true"),
            Connective::And => self.entry("band", &[left, right]),
            Connective::Or => self.entry("bor", &[left, right]),
            Connective::Implies => self.entry("bimp", &[left, right]),
            Connective::Iff => self.entry("biff", &[left, right]),
        }
    }

    /// `HA.tells test formula`.
    pub(super) fn tells(&mut self, formula: Written, owner: Symbol) -> String {
        if let WrittenKind::Atom(predicate, args) = self.store.written(formula)
            && self.store.by_cases(predicate).is_none()
        {
            let arguments = self.words_of(self.store.args(args));
            return self.part_at(predicate, Part::Tells, &arguments);
        }
        let (name, arguments) = deep(|| match self.store.written(formula) {
            WrittenKind::True => ("tells_true", Vec::new()),
            WrittenKind::False => ("tells_false", Vec::new()),
            WrittenKind::Compare(comparison, left, right) => {
                let sides = self.words_of(&oriented(comparison, left, right));
                match comparison {
                    Comparison::Equal => ("tells_eq", sides),
                    Comparison::Unequal => ("tells_not", vec![self.entry("tells_eq", &sides)]),
                    Comparison::Less | Comparison::Greater => ("tells_lt", sides),
                    Comparison::AtMost | Comparison::AtLeast => ("tells_le", sides),
                }
            }
            WrittenKind::Divides(divisor, multiple) => ("tells_divides", self.words_of(&[divisor, multiple])),
            WrittenKind::Atom(..) => ("tells_itself", vec![self.test(formula, owner)]),
            WrittenKind::Not(inner) => ("tells_not", vec![self.tells(inner, owner)]),
            WrittenKind::Binary(connective, left, right) => {
                let is_lazy = self.is_lazy([left, right], owner);
                let name = match connective {
                    Connective::And if is_lazy => "tells_and_then",
                    Connective::Or if is_lazy => "tells_or_else",
                    Connective::Implies if is_lazy => "tells_imp_then",
                    Connective::And => "tells_and",
                    Connective::Or => "tells_or",
                    Connective::Implies => "tells_imp",
                    Connective::Iff => "tells_iff",
                };
                (name, vec![self.tells(left, owner), self.tells(right, owner)])
            }
            WrittenKind::Quantified(quantifier, ..) => {
                let name = if quantifier == Quantifier::Forall { "tells_all" } else { "tells_some" };
                (name, self.tells_of_each(&self.bounded(formula), owner))
            }
        });
        let tested = match self.store.written(formula) {
            _ if !self.mentions_group(formula, owner) => Vec::new(),
            WrittenKind::Not(inner) => vec![inner],
            WrittenKind::Binary(_, left, right) => vec![left, right],
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..)
            | WrittenKind::Quantified(..) => Vec::new(),
        };
        self.about_tests(name, &tested, owner, arguments)
    }

    /// An entry whose implicit arguments are the tests of some formulas, and then those formulas.
    ///
    /// Coq would start to compute a test that it had to infer, if that is a choice.
    pub(super) fn about_tests(
        &mut self,
        name: &'static str,
        formulas: &[Written],
        owner: Symbol,
        arguments: Vec<String>,
    ) -> String {
        if formulas.is_empty() {
            return self.entry(name, &arguments);
        }
        let tests: Vec<String> = formulas.iter().map(|&formula| self.test(formula, owner)).collect();
        let inferred = vec!["_".to_owned(); formulas.len()];
        self.explicit_entry(name, &[tests, inferred, arguments].concat())
    }

    fn tells_of_each(&mut self, bounded: &Bounded, owner: Symbol) -> Vec<String> {
        let variable = [self.variable_word(bounded.variable)];
        let WrittenKind::Binary(_, guard, rest) = self.store.written(bounded.body) else { return Vec::new() };
        let mut arguments =
            Vec::from([guard, rest].map(|side| abstracted(&variable, &self.written_word(side))));
        arguments.extend([self.limit(bounded), self.test_of_each(bounded, owner)]);
        let given = self.fresh("h");
        let mut is_below = given.clone();
        if bounded.includes_bound {
            let bound = self.term_at(bounded.bound, Level::Atomic);
            is_below = self.entry("le_unfold", &[variable[0].clone(), bound, is_below]);
        }
        arguments.push(abstracted(&[variable[0].clone(), given], &is_below));
        arguments.push(abstracted(&variable, &self.tells(bounded.body, owner)));
        arguments
    }

    /// What a case of `owner` gives: a number, a test or a proposition.
    pub(super) fn value_word(&mut self, value: &Value, owner: Symbol) -> String {
        match value {
            Value::Term(term) => self.lone_word(*term),
            Value::Formula(body) if self.derivation.signature().is_decidable(owner) => {
                self.test(*body, owner)
            }
            Value::Formula(body) => self.written_word(*body),
            Value::If(condition, branches) => {
                let condition = self.test(*condition, owner);
                let [holds, fails] =
                    branches.each_ref().map(|branch| deep(|| self.value_word(branch, owner)));
                self.choice(&condition, &holds, &fails)
            }
        }
    }

    /// The names of the parameters of a predicate that one formula defines, and that formula.
    pub(super) fn body_of(&mut self, predicate: Symbol) -> (Vec<String>, Written) {
        let (Some((parameters, _)), Some(body)) =
            (self.store.predicate_definition(predicate), self.store.written_body(predicate))
        else {
            unreachable!("only a predicate with a written body is tested or unfolded by a law");
        };
        (self.own_names(parameters), body)
    }

    pub(super) fn test_definition(&mut self, predicate: Symbol, name: String) -> Declaration {
        let (arguments, body) = self.body_of(predicate);
        Declaration {
            kind: self.kind_of_definition(predicate),
            name,
            binders: self.definition_binders(predicate, &arguments),
            statement: self.dialect.tests().kind.to_owned(),
            value: vec![self.test(body, predicate)],
        }
    }

    fn test_claim(&mut self, predicate: Symbol) -> Claim {
        let (arguments, body) = self.body_of(predicate);
        let statement =
            format!("{} ={BREAK}{}", self.test(body, predicate), self.test_at(predicate, &arguments));
        Claim { binders: self.definition_binders(predicate, &arguments), statement }
    }

    fn tells_lemma(&mut self, predicate: Symbol) -> Declaration {
        let (arguments, body) = self.body_of(predicate);
        let test = self.test_at(predicate, &arguments);
        let given = [
            self.written_word(body),
            self.test(body, predicate),
            test.clone(),
            self.part_at(predicate, Part::WholeCase(0), &arguments),
            self.tells(body, predicate),
        ];
        let atom = self.symbol_at(predicate, &arguments);
        Declaration {
            kind: Kind::Lemma,
            name: self.state.part(predicate, Part::Tells),
            binders: self.definition_binders(predicate, &arguments),
            statement: self.entry("tells", &[test, atom]),
            value: vec![self.entry("test_is", &given)],
        }
    }

    pub(super) fn symbol_at(&mut self, symbol: Symbol, arguments: &[String]) -> String {
        match self.renamed.get(&symbol) {
            Some(name) => applied(name, arguments),
            None => applied(
                &self.head(Head::Symbol(symbol)),
                &[&self.parameter_names(symbol), arguments].concat(),
            ),
        }
    }
}
