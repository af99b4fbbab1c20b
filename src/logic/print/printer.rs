//! Terms and formulas as text, with the brackets that their places need.

use super::layout::BREAK;
use super::notation::{Notation, Numerals, Operator, UNTYPED};
use super::precedence::{Level, Precedence};
use crate::logic::{
    Arithmetic, Comparison, Connective, Formula, FormulaKind, Name, Operation, Quantifier, Sequent,
    Statement, Store, Symbol, Term, TermKind, Written, WrittenKind,
};
use crate::support::deep;

fn is_untyped(store: &Store, term: Term) -> bool {
    deep(|| match store.term(term) {
        TermKind::Numeral(_) | TermKind::LargeNumeral(_) => true,
        TermKind::Operation(Operation::Power, base, _) => is_untyped(store, base),
        TermKind::Add(a, b) | TermKind::Mul(a, b) | TermKind::Operation(_, a, b) => {
            is_untyped(store, a) && is_untyped(store, b)
        }
        TermKind::Var(_) | TermKind::Bound(_) | TermKind::Succ(_) | TermKind::Apply(..) => false,
    })
}

/// How one output names variables and symbols.
pub(crate) trait Naming {
    /// Writes a free variable, as an atomic term.
    fn variable(&mut self, name: Name, out: &mut String);
    /// Writes a symbol and any arguments that come before its own, and says whether there are some.
    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool;
    /// A name for the variable of a quantified formula that captures nothing.
    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String;
    /// Writes the term in a way of its own, such as by a name that is known to equal it, or else says no.
    fn alias(&mut self, _term: Term, _out: &mut String) -> bool {
        false
    }
    /// Writes a function that stands for an operator, or else says no.
    fn function_for(&mut self, _operator: Arithmetic, _out: &mut String) -> bool {
        false
    }
    /// The name of a function that the notation writes before its operands.
    fn operator_name<'n>(&'n self, name: &'n str) -> &'n str {
        name
    }
    /// Writes a definition that stands for the formula, if there is one, and says whether it has arguments.
    fn abbreviation(&mut self, _formula: Formula, _out: &mut String) -> Option<bool> {
        None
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

    /// Finishes a call whose head is written from `start` on, perhaps with some arguments already.
    fn arguments(&mut self, start: usize, has_some: bool, args: &[Term], level: Level) {
        if !self.notation.curried {
            return self.bracketed_if(!args.is_empty(), |printer| {
                printer.separated(args, ", ", |printer, arg| printer.term(arg, Level::Iff))
            });
        }
        let is_bracketed = level > Level::Application && (has_some || !args.is_empty());
        if is_bracketed {
            self.out.insert(start, '(');
        }
        for &arg in args {
            self.out.push(' ');
            self.term(arg, Level::Atomic);
        }
        if is_bracketed {
            self.out.push(')');
        }
    }

    fn call(&mut self, head: &str, args: &[Term], level: Level) {
        let start = self.out.len();
        self.text(head);
        self.arguments(start, false, args, level);
    }

    pub(crate) fn application(&mut self, symbol: Symbol, args: &[Term], level: Level) {
        let start = self.out.len();
        let has_some = self.naming.symbol(symbol, self.out);
        self.arguments(start, has_some, args, level);
    }

    fn operation(&mut self, operator: Operator, operands: [Term; 2], precedence: Precedence, level: Level) {
        match operator {
            Operator::Prefix(name) => {
                let start = self.out.len();
                *self.out += self.naming.operator_name(name);
                self.arguments(start, false, &operands, level);
            }
            Operator::Infix(sign) => self.bracketed_if(precedence.own < level, |printer| {
                if precedence.own == Level::Power {
                    printer.lone_term(operands[0], precedence.left);
                } else {
                    printer.term(operands[0], precedence.left);
                }
                printer.text(sign);
                let stands_alone = precedence.own == Level::Power
                    || precedence.own == Level::Comparison
                        && printer.notation.is_overloaded
                        && is_untyped(printer.store, operands[0]);
                if stands_alone {
                    printer.lone_term(operands[1], precedence.right);
                } else {
                    printer.term(operands[1], precedence.right);
                }
            }),
        }
    }

    /// A term whose place does not give it a type.
    pub(crate) fn lone_term(&mut self, term: Term, level: Level) {
        if !self.notation.is_overloaded || !is_untyped(self.store, term) {
            return self.term(term, level);
        }
        let start = self.out.len();
        self.term(term, level);
        self.mark_from(start);
    }

    fn mark_from(&mut self, start: usize) {
        let text = self.out.split_off(start).replace(UNTYPED, "");
        self.out.extend([UNTYPED[0]].into_iter().chain(text.chars()).chain([UNTYPED[1]]));
    }

    fn arithmetic(&mut self, operator: Arithmetic, operands: [Term; 2], level: Level) {
        let start = self.out.len();
        if self.naming.function_for(operator, self.out) {
            return self.arguments(start, false, &operands, level);
        }
        self.operation(self.notation.operator(operator), operands, Precedence::of_operator(operator), level);
        if self.notation.is_overloaded {
            self.mark_if_closed(start, operands);
        }
    }

    /// The text from `start` on is closed too if the naming has put numerals for its variables.
    fn mark_if_closed(&mut self, start: usize, operands: [Term; 2]) {
        let is_closed =
            |term: Term| self.store.free_in_term(term).is_empty() && self.store.term_summary(term).loose == 0;
        if operands.into_iter().all(is_closed) || !self.out[start..].contains(char::is_alphabetic) {
            self.mark_from(start);
        }
    }

    fn numeral(&mut self, style: Numerals, digits: &str, level: Level) {
        let call = match style {
            Numerals::Decimal => return self.text(digits),
            Numerals::Wrapped(head) => format!("{head} {digits}"),
            Numerals::Suffixed(head, suffix) => format!("{head} {digits}{suffix}"),
        };
        self.bracketed_if(Level::Application < level, |printer| printer.text(&call));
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
            TermKind::Numeral(value) => self.numeral(notation.numerals, &value.to_string(), level),
            TermKind::LargeNumeral(digits) => {
                self.numeral(notation.large_numerals, &self.store.digits(digits), level)
            }
            TermKind::Succ(inner) if notation.curried || notation.bracket_all => {
                deep(|| self.call(notation.succ, &[inner], level))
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
            TermKind::Apply(symbol, args) => deep(|| self.application(symbol, self.store.args(args), level)),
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
                printer.connective(connective);
                print(printer, right, after);
            })
        });
    }

    /// Some texts that need no brackets, with a connective between them.
    pub(crate) fn connected(&mut self, connective: Connective, operands: &[String]) {
        let sign = format!("{}{BREAK}", (self.notation.connective)(connective));
        self.text(&operands.join(&sign));
    }

    fn connective(&mut self, connective: Connective) {
        self.text((self.notation.connective)(connective));
        self.out.push(BREAK);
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
        let start = self.out.len();
        match self.naming.abbreviation(formula, self.out) {
            Some(has_some) => self.arguments(start, has_some, &[], level),
            None => self.unabbreviated(formula, level),
        }
    }

    /// The formula itself, even if it has an abbreviation.
    pub(crate) fn unabbreviated(&mut self, formula: Formula, level: Level) {
        use FormulaKind as F;
        match self.store.formula(formula) {
            F::False => self.text(self.notation.falsity),
            F::Equal(left, right) => self.compare(Comparison::Equal, left, right, level),
            F::Atom(symbol, args) => match self.store.as_comparison(formula) {
                Some((comparison, left, right)) => self.compare(comparison, left, right, level),
                None => self.application(symbol, self.store.args(args), level),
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
        if let Some(sign) = self.notation.divides {
            return self.operation(Operator::Infix(sign), [divisor, multiple], Precedence::COMPARISON, level);
        }
        // In a formula as it was written, no term has an index that a name could capture.
        let factor = self.naming.binder(Formula::FALSE, &self.binders);
        let equation = |printer: &mut Self, _: Level| {
            printer.term(multiple, Level::Sum);
            printer.text(" = ");
            printer.term(divisor, Level::Product);
            printer.text(&format!(" * {factor}"));
        };
        self.quantified(Quantifier::Exists, level, |printer| printer.text(&factor), equation);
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
    pub(crate) fn body(&mut self, quantified: Formula, variable: &str, level: Level) {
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
            WrittenKind::Atom(symbol, args) => self.application(symbol, self.store.args(args), level),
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
