//! Terms and formulas as text, with the brackets that their places need.

use super::notation::{Notation, Operator};
use super::precedence::{Level, Precedence};
use crate::logic::{
    Arithmetic, Comparison, Connective, Formula, FormulaKind, Name, Quantifier, Sequent, Statement, Store,
    Symbol, Term, TermKind, Written, WrittenKind,
};
use crate::support::deep;

/// How one output names variables and symbols.
pub(crate) trait Naming {
    /// Writes a free variable, as an atomic term.
    fn variable(&mut self, name: Name, out: &mut String);
    fn symbol(&mut self, symbol: Symbol, out: &mut String);
    /// A name for the variable of a quantified formula that captures nothing.
    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String;
    /// Writes the term in a way of its own, such as by a name that is known to equal it, or else says no.
    fn alias(&mut self, _term: Term, _out: &mut String) -> bool {
        false
    }
    /// The name of a function that the notation writes before its operands.
    fn operator_name<'n>(&'n self, name: &'n str) -> &'n str {
        name
    }
}

/// Appends to a text. Each method takes the level that its place asks for, and adds brackets if they are needed.
pub(crate) struct Printer<'p, N> {
    store: &'p Store,
    notation: &'p Notation,
    naming: &'p mut N,
    out: &'p mut String,
    binders: Vec<String>,
}

impl<'p, N: Naming> Printer<'p, N> {
    pub(crate) fn new(
        store: &'p Store,
        notation: &'p Notation,
        naming: &'p mut N,
        out: &'p mut String,
    ) -> Self {
        Printer { store, notation, naming, out, binders: Vec::new() }
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub(crate) fn variable(&mut self, name: Name) {
        self.naming.variable(name, self.out);
    }

    pub(crate) fn bracketed_if(&mut self, is_needed: bool, body: impl FnOnce(&mut Self)) {
        if !is_needed {
            return body(self);
        }
        self.out.push('(');
        body(self);
        self.out.push(')');
    }

    pub(crate) fn separated<T: Copy>(
        &mut self,
        items: &[T],
        sign: &str,
        mut print: impl FnMut(&mut Self, T),
    ) {
        for (index, &item) in items.iter().enumerate() {
            if index > 0 {
                self.text(sign);
            }
            print(self, item);
        }
    }

    fn arguments(&mut self, args: &[Term]) {
        self.bracketed_if(!args.is_empty(), |printer| {
            printer.separated(args, ", ", |printer, arg| printer.term(arg, Level::Iff))
        });
    }

    pub(crate) fn application(&mut self, symbol: Symbol, args: &[Term]) {
        self.naming.symbol(symbol, self.out);
        self.arguments(args);
    }

    fn operation(&mut self, operator: Operator, operands: [Term; 2], precedence: Precedence, level: Level) {
        match operator {
            Operator::Prefix(name) => {
                *self.out += self.naming.operator_name(name);
                self.arguments(&operands);
            }
            Operator::Infix(sign) => self.bracketed_if(precedence.own < level, |printer| {
                printer.term(operands[0], precedence.left);
                printer.text(sign);
                printer.term(operands[1], precedence.right);
            }),
        }
    }

    fn arithmetic(&mut self, operator: Arithmetic, operands: [Term; 2], level: Level) {
        self.operation(self.notation.operator(operator), operands, Precedence::of_operator(operator), level);
    }

    pub(crate) fn term(&mut self, term: Term, level: Level) {
        if self.naming.alias(term, self.out) {
            return;
        }
        let notation = self.notation;
        match self.store.term(term) {
            TermKind::Var(name) => self.variable(name),
            TermKind::Bound(index) => {
                *self.out += self.binders.iter().rev().nth(index as usize).map_or("_", String::as_str)
            }
            TermKind::Numeral(value) => self.text(&value.to_string()),
            TermKind::LargeNumeral(digits) => self.text(&self.store.digits(digits)),
            TermKind::Succ(inner) if notation.bracket_all => {
                self.text(notation.succ);
                deep(|| self.arguments(&[inner]));
            }
            TermKind::Succ(inner) => self.bracketed_if(Level::Application < level, |printer| {
                printer.text(notation.succ);
                deep(|| printer.term(inner, Level::Application));
            }),
            TermKind::Add(a, b) => deep(|| self.arithmetic(Arithmetic::Sum, [a, b], level)),
            TermKind::Mul(a, b) => deep(|| self.arithmetic(Arithmetic::Product, [a, b], level)),
            TermKind::Operation(operation, a, b) => {
                deep(|| self.arithmetic(Arithmetic::Operation(operation), [a, b], level))
            }
            TermKind::Apply(symbol, args) => deep(|| self.application(symbol, self.store.args(args))),
        }
    }

    pub(crate) fn compare(&mut self, comparison: Comparison, left: Term, right: Term, level: Level) {
        let operator = (self.notation.comparison)(comparison);
        self.operation(operator, [left, right], Precedence::COMPARISON, level);
    }

    fn not<T>(&mut self, inner: T, level: Level, print: fn(&mut Self, T, Level)) {
        self.bracketed_if(Level::Not < level, |printer| {
            printer.text(printer.notation.not);
            deep(|| print(printer, inner, Level::Application));
        });
    }

    fn binary<T>(
        &mut self,
        connective: Connective,
        [left, right]: [T; 2],
        level: Level,
        print: fn(&mut Self, T, Level),
    ) {
        let bracketed = Precedence { own: Level::Iff, left: Level::Not, right: Level::Not };
        let Precedence { own, left: before, right: after } =
            if self.notation.bracket_all { bracketed } else { Precedence::of_connective(connective) };
        deep(|| {
            self.bracketed_if(own < level, |printer| {
                print(printer, left, before);
                printer.text((printer.notation.connective)(connective));
                printer.text(" ");
                print(printer, right, after);
            })
        });
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        level: Level,
        variable: impl FnOnce(&mut Self),
        body: impl FnOnce(&mut Self, Level),
    ) {
        self.bracketed_if(Level::Implies < level, |printer| {
            printer.text((printer.notation.quantifier)(quantifier));
            variable(printer);
            printer.text(printer.notation.after_variable);
            printer.text(" ");
            deep(|| {
                body(printer, if printer.notation.bracket_all { Level::Application } else { Level::Iff })
            });
        });
    }

    pub(crate) fn formula(&mut self, formula: Formula, level: Level) {
        use FormulaKind as F;
        match self.store.formula(formula) {
            F::False => self.text(self.notation.falsity),
            F::Equal(left, right) => self.compare(Comparison::Equal, left, right, level),
            F::Atom(symbol, args) => match self.store.as_comparison(formula) {
                Some((comparison, left, right)) => self.compare(comparison, left, right, level),
                None => self.application(symbol, self.store.args(args)),
            },
            F::Implies(Formula::FALSE, Formula::FALSE) if self.notation.abbreviates => {
                self.text(self.notation.truth)
            }
            F::Implies(inner, Formula::FALSE) => self.negation(inner, level),
            F::Implies(left, right) => self.binary(Connective::Implies, [left, right], level, Self::formula),
            F::Or(left, right) => self.binary(Connective::Or, [left, right], level, Self::formula),
            F::And(left, right) => self.conjunction(left, right, level),
            F::Forall(_) => self.closed_by(Quantifier::Forall, formula, level),
            F::Exists(_) => self.existential(formula, level),
        }
    }

    fn existential(&mut self, formula: Formula, level: Level) {
        if self.notation.abbreviates
            && self.store.was_written_as_divisibility(formula)
            && let Some((divisor, multiple)) = self.store.as_divisibility(formula)
        {
            self.binders.push(String::new());
            self.divisibility(divisor, multiple, level);
            self.binders.pop();
        } else {
            self.closed_by(Quantifier::Exists, formula, level);
        }
    }

    fn divisibility(&mut self, divisor: Term, multiple: Term, level: Level) {
        let sign = Operator::Infix(self.notation.divides.unwrap_or(" | "));
        self.operation(sign, [divisor, multiple], Precedence::COMPARISON, level);
    }

    fn negation(&mut self, inner: Formula, level: Level) {
        if let FormulaKind::Equal(left, right) = self.store.formula(inner) {
            self.compare(Comparison::Unequal, left, right, level);
        } else {
            self.not(inner, level, Self::formula);
        }
    }

    fn conjunction(&mut self, left: Formula, right: Formula, level: Level) {
        if let FormulaKind::Implies(a, b) = self.store.formula(left)
            && self.store.formula(right) == FormulaKind::Implies(b, a)
            && self.notation.abbreviates
        {
            self.binary(Connective::Iff, [a, b], level, Self::formula);
        } else {
            self.binary(Connective::And, [left, right], level, Self::formula);
        }
    }

    fn closed_by(&mut self, quantifier: Quantifier, formula: Formula, level: Level) {
        let name = self.naming.binder(formula, &self.binders);
        self.quantified(
            quantifier,
            level,
            |printer| printer.text(&name),
            |printer, level| printer.body(formula, &name, level),
        );
    }

    /// The body of a quantified formula, under a given name for its variable.
    fn body(&mut self, quantified: Formula, variable: &str, level: Level) {
        self.binders.push(variable.to_owned());
        self.formula(self.store.parts(quantified)[0], level);
        self.binders.pop();
    }

    pub(crate) fn written(&mut self, written: Written, level: Level) {
        match self.store.written(written) {
            WrittenKind::True => self.text(self.notation.truth),
            WrittenKind::False => self.text(self.notation.falsity),
            WrittenKind::Compare(comparison, left, right) => self.compare(comparison, left, right, level),
            WrittenKind::Divides(divisor, multiple) => self.divisibility(divisor, multiple, level),
            WrittenKind::Atom(symbol, args) => self.application(symbol, self.store.args(args)),
            WrittenKind::Not(inner) => self.not(inner, level, Self::written),
            WrittenKind::Binary(connective, left, right) => {
                self.binary(connective, [left, right], level, Self::written)
            }
            WrittenKind::Quantified(quantifier, name, body) => self.quantified(
                quantifier,
                level,
                |printer| printer.variable(name),
                |printer, level| printer.written(body, level),
            ),
        }
    }

    fn sides<T: Copy>(&mut self, left: &[T], right: &[T], print: fn(&mut Self, T, Level)) {
        self.separated(left, ", ", |printer, item| print(printer, item, Level::Iff));
        if !left.is_empty() {
            self.text(" ");
        }
        self.text(self.notation.turnstile);
        if !right.is_empty() {
            self.text(" ");
        }
        self.separated(right, ", ", |printer, item| print(printer, item, Level::Iff));
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) {
        self.sides(sequent.left(), sequent.right(), Self::formula);
    }

    pub(crate) fn statement(&mut self, statement: &Statement) {
        self.sides(statement.written_hypotheses(), statement.written_conclusions(), Self::written);
    }
}
