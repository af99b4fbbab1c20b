//! Terms and formulas as text, with the brackets that their places need.

use super::notation::{Notation, Operator};
use super::sign::{Level, Precedence, Sign};
use super::surface::{Proposition, Surface};
use crate::logic::{
    Arithmetic, Formula, IntegerOperator, Lambda, Name, Quantifier, Sequent, Sort, Statement, Store, Symbol,
    Term, TermKind, Written,
};
use crate::support::{deep, lookup};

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
    /// Writes what follows a bound variable of this sort.
    fn annotation(&mut self, _sort: Sort, _out: &mut String) {}
    /// The type to write a term with, if a reader might not infer it.
    fn type_to_show(&mut self, _term: Term) -> Option<String> {
        None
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
    /// The text of each variable of the `fun` at hand, and of each term that it captures.
    of_lambda: Vec<(Name, String)>,
}

impl<'p, N: Naming> Printer<'p, N> {
    pub(crate) fn new(
        store: &'p Store,
        notation: &'p Notation,
        naming: &'p mut N,
        out: &'p mut String,
    ) -> Self {
        Printer { store, notation, naming, out, binders: Vec::new(), of_lambda: Vec::new() }
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub(crate) fn variable(&mut self, name: Name) {
        self.naming.variable(name, self.out);
    }

    /// A variable where it is bound.
    pub(crate) fn bound_variable(&mut self, name: Name) {
        self.variable(name);
        self.naming.annotation(self.store.sort_of_name(name), self.out);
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

    /// A sign between two terms.
    pub(crate) fn related(&mut self, sign: Sign, operands: [Term; 2], level: Level) {
        if !self.store.is_integer(operands[0]) {
            return self.infix(sign, sign.precedence(), operands, level, Self::term);
        }
        if !self.notation.has_data_signs
            && let Some(order) = self.store.integer_order_of(sign)
        {
            return self.application(order, &operands);
        }
        let [left, right] = self.store.are_typed_by_place(sign, operands);
        let print = |printer: &mut Self, (term, is_typed): (Term, bool), level: Level| {
            if is_typed { printer.typed_term(term, level) } else { printer.term(term, level) }
        };
        self.infix(sign, sign.precedence(), [(operands[0], left), (operands[1], right)], level, print);
    }

    /// A term in a place that shows it to be an integer.
    fn typed_term(&mut self, term: Term, level: Level) {
        if self.notation.has_data_signs && self.store.as_integer_numeral(term).is_some() {
            self.bare_term(term, level);
        } else {
            self.term(term, level);
        }
    }

    fn infix<T: Copy>(
        &mut self,
        sign: Sign,
        precedence: Precedence,
        operands: [T; 2],
        level: Level,
        print: fn(&mut Self, T, Level),
    ) {
        deep(|| match (self.notation.sign)(sign) {
            Operator::Prefix(name) => {
                *self.out += self.naming.operator_name(name);
                self.bracketed_if(true, |printer| {
                    printer.separated(&operands, ", ", |printer, own| print(printer, own, Level::Iff))
                });
            }
            Operator::Infix(text) => self.bracketed_if(precedence.own < level, |printer| {
                print(printer, operands[0], precedence.left);
                printer.out.extend([" ", text, " "]);
                print(printer, operands[1], precedence.right);
            }),
        });
    }

    pub(crate) fn term(&mut self, term: Term, level: Level) {
        if self.naming.alias(term, self.out) {
            return;
        }
        let is_of_lambda =
            self.store.as_variable(term).is_some_and(|name| lookup(&self.of_lambda, name).is_some());
        match if is_of_lambda { None } else { self.naming.type_to_show(term) } {
            Some(kind) => self.bracketed_if(true, |printer| {
                printer.bare_term(term, Level::Implies);
                printer.out.extend([" : ", &kind]);
            }),
            None => self.bare_term(term, level),
        }
    }

    fn bare_term(&mut self, term: Term, level: Level) {
        let notation = self.notation;
        match self.store.term(term) {
            TermKind::Var(name) if let Some(text) = lookup(&self.of_lambda, name) => *self.out += text,
            TermKind::Var(name) => self.variable(name),
            TermKind::Bound(index) => {
                *self.out += self.binders.iter().rev().nth(index as usize).map_or("_", String::as_str)
            }
            TermKind::Numeral(value) => self.text(&value.to_string()),
            TermKind::LargeNumeral(digits) | TermKind::Integer(digits) => {
                self.text(&self.store.digits(digits))
            }
            TermKind::Succ(inner) if notation.bracket_all => {
                self.text(notation.succ);
                deep(|| self.arguments(&[inner]));
            }
            TermKind::Succ(inner) => self.bracketed_if(Level::Application < level, |printer| {
                printer.text(notation.succ);
                deep(|| printer.term(inner, Level::Application));
            }),
            TermKind::Add(a, b) => self.related(Sign::Arithmetic(Arithmetic::Sum), [a, b], level),
            TermKind::Mul(a, b) => self.related(Sign::Arithmetic(Arithmetic::Product), [a, b], level),
            TermKind::Operation(own, a, b) => {
                self.related(Sign::Arithmetic(Arithmetic::Operation(own)), [a, b], level)
            }
            TermKind::Apply(symbol, args) => deep(|| self.call(term, symbol, self.store.args(args), level)),
        }
    }

    fn call(&mut self, call: Term, symbol: Symbol, args: &[Term], level: Level) {
        let store = self.store;
        if !self.notation.has_data_signs {
            self.application(symbol, args);
        } else if let Some(lambda) = store.as_lambda(symbol) {
            self.bracketed_if(Level::Iff < level, |printer| printer.lambda(lambda, args));
        } else if store.is_application(symbol) {
            self.term(args[0], Level::Atomic);
            self.arguments(&args[1..]);
        } else if let Some(operand) = store.operand_under(IntegerOperator::Negation, call) {
            self.bracketed_if(Level::Negation < level, |printer| {
                printer.text("-");
                printer.typed_term(operand, Level::Power);
            });
        } else if let Some(items) = store.list_items(call) {
            self.text("[");
            self.separated(&items, ", ", |printer, item| printer.term(item, Level::Iff));
            self.text("]");
        } else if let Some(sign) = store.sign_of(symbol) {
            self.related(sign, [args[0], args[1]], level);
        } else {
            self.application(symbol, args);
        }
    }

    fn lambda(&mut self, lambda: &Lambda, captured: &[Term]) {
        let mut texts = Vec::new();
        for (&capture, &term) in lambda.captures.iter().zip(captured) {
            let start = self.out.len();
            self.term(term, Level::Application);
            texts.push((capture, self.out.split_off(start)));
        }
        self.text("fun");
        for (&parameter, &hint) in lambda.parameters.iter().zip(self.store.lambda_hints(lambda)) {
            let mut text = String::new();
            self.naming.variable(hint, &mut text);
            while texts.iter().any(|(_, other)| has_word(other, &text)) {
                text.push('\'');
            }
            let mut annotation = String::new();
            self.naming.annotation(self.store.sort_of_name(parameter), &mut annotation);
            self.text(" ");
            self.bracketed_if(!annotation.is_empty(), |printer| printer.out.extend([&*text, &annotation]));
            texts.push((parameter, text));
        }
        self.text(". ");
        let outer = std::mem::replace(&mut self.of_lambda, texts);
        self.term(lambda.body, Level::Iff);
        self.of_lambda = outer;
    }

    pub(crate) fn formula(&mut self, formula: Formula, level: Level) {
        self.proposition(Proposition::Meant(formula), level);
    }

    pub(super) fn written(&mut self, written: Written, level: Level) {
        self.proposition(Proposition::Written(written), level);
    }

    fn proposition(&mut self, proposition: Proposition, level: Level) {
        let notation = self.notation;
        match self.store.surface(proposition, notation.abbreviates) {
            Surface::Truth(truth) => self.text(if truth { notation.truth } else { notation.falsity }),
            Surface::Related(sign, operands) => self.related(sign, operands, level),
            Surface::Atom(predicate, args) => self.application(predicate, args),
            Surface::Not(inner) => self.bracketed_if(Level::Not < level, |printer| {
                printer.text(notation.not);
                deep(|| printer.proposition(inner, Level::Application));
            }),
            Surface::Connected(sign, parts) => {
                let bracketed = Precedence { own: Level::Iff, left: Level::Not, right: Level::Not };
                let precedence = if notation.bracket_all { bracketed } else { sign.precedence() };
                self.infix(sign, precedence, parts, level, Self::proposition);
            }
            Surface::Named(quantifier, name, body) => {
                let mut variable = String::new();
                self.naming.variable(name, &mut variable);
                self.quantified(quantifier, (variable, self.store.sort_of_name(name)), body, level);
            }
            Surface::Indexed(quantifier, formula, body) => {
                let variable = self.naming.binder(formula, &self.binders);
                self.binders.push(variable.clone());
                match self.store.as_written_divisibility(formula).filter(|_| notation.abbreviates) {
                    Some(operands) => self.related(Sign::Divides, operands, level),
                    None => {
                        self.quantified(quantifier, (variable, self.store.bound_sort(formula)), body, level)
                    }
                }
                self.binders.pop();
            }
        }
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        (mut variable, sort): (String, Sort),
        body: Proposition,
        level: Level,
    ) {
        self.naming.annotation(sort, &mut variable);
        let notation = self.notation;
        self.bracketed_if(Level::Implies < level, |printer| {
            printer.out.extend([(notation.quantifier)(quantifier), &variable, notation.after_variable, " "]);
            deep(|| {
                printer.proposition(body, if notation.bracket_all { Level::Application } else { Level::Iff })
            });
        });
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

fn has_word(text: &str, word: &str) -> bool {
    text.split(|char: char| !char.is_alphanumeric() && !"_'".contains(char)).any(|own| own == word)
}
