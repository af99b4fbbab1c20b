//! One printer of terms and formulas, by precedence, for every notation.

mod layout;
mod notation;
mod show;

pub(crate) use layout::{BREAK, filled, render, unbroken};
pub(crate) use notation::{ASCII, Notation, Numerals, Operator, UNICODE, infixes};
pub(crate) use show::Show;

use super::{
    Connective, Formula, FormulaKind, Name, Quantifier, Relation, Sequent, Statement, Store, Symbol, Term,
    TermKind, Written, WrittenKind, deep,
};

/// How tightly a piece of syntax holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Application,
    Atomic,
}

/// How one output names variables and symbols.
pub(crate) trait Naming {
    /// Writes a free variable, as an atomic term.
    fn variable(&mut self, name: Name, out: &mut String);
    /// Writes a symbol and any arguments that come before its own, and says whether there are some.
    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool;
    /// A name for the variable of a quantified formula that captures nothing.
    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String;
    /// Writes a name that is known to equal the term, if there is one.
    fn alias(&mut self, _term: Term, _out: &mut String) -> bool {
        false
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
            self.text(if index > 0 { sign } else { "" });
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

    fn operation(&mut self, operator: Operator, operands: [Term; 2], levels: [Level; 3], level: Level) {
        match operator {
            Operator::Prefix(name) => self.call(name, &operands, level),
            Operator::Infix(sign) => self.bracketed_if(levels[0] < level, |printer| {
                printer.term(operands[0], levels[1]);
                printer.text(sign);
                printer.term(operands[1], levels[2]);
            }),
        }
    }

    fn numeral(&mut self, value: u32, level: Level) {
        match self.notation.numerals {
            Numerals::Decimal => self.text(itoa::Buffer::new().format(value)),
            Numerals::Wrapped(head) => self.bracketed_if(Level::Application < level, |printer| {
                [head, " ", itoa::Buffer::new().format(value)].into_iter().for_each(|part| printer.text(part))
            }),
            Numerals::Unary(zero) => {
                self.out.extend((0..value).flat_map(|_| [self.notation.succ, "("]).chain([zero]));
                self.out.extend((0..value).map(|_| ')'));
            }
        }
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
            TermKind::Numeral(value) => self.numeral(value, level),
            TermKind::Succ(inner) if notation.curried || notation.bracket_all => {
                deep(|| self.call(notation.succ, &[inner], level))
            }
            TermKind::Succ(inner) => self.bracketed_if(Level::Application < level, |printer| {
                printer.text(notation.succ);
                deep(|| printer.term(inner, Level::Application));
            }),
            TermKind::Add(a, b) => {
                deep(|| self.operation(notation.add, [a, b], [Level::Sum, Level::Sum, Level::Product], level))
            }
            TermKind::Mul(a, b) => deep(|| {
                self.operation(
                    notation.mul,
                    [a, b],
                    [Level::Product, Level::Product, Level::Application],
                    level,
                )
            }),
            TermKind::Apply(symbol, args) => deep(|| self.application(symbol, self.store.args(args), level)),
        }
    }

    pub(crate) fn compare(&mut self, relation: Relation, left: Term, right: Term, level: Level) {
        let operator = self.notation.relations[relation as usize];
        self.operation(operator, [left, right], [Level::Relation, Level::Sum, Level::Sum], level);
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
        // Lean and Coq disagree on `->` against `<->`, so either one is bracketed under the other.
        let [own, before, after] = match connective {
            _ if self.notation.bracket_all => [Level::Iff, Level::Not, Level::Not],
            Connective::And => [Level::And, Level::Not, Level::And],
            Connective::Or => [Level::Or, Level::And, Level::Or],
            Connective::Implies => [Level::Implies, Level::Or, Level::Implies],
            Connective::Iff => [Level::Iff, Level::Or, Level::Or],
        };
        deep(|| {
            self.bracketed_if(own < level, |printer| {
                print(printer, left, before);
                printer.connective(connective);
                print(printer, right, after);
            })
        });
    }

    pub(crate) fn connective(&mut self, connective: Connective) {
        self.text(self.notation.connectives[connective as usize]);
        self.out.push(BREAK);
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        level: Level,
        variable: impl FnOnce(&mut Self),
        body: impl FnOnce(&mut Self, Level),
    ) {
        let (before, after) = self.notation.quantifiers;
        self.bracketed_if(Level::Implies < level, |printer| {
            printer.text(before[quantifier as usize]);
            variable(printer);
            printer.text(after);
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
        let store = self.store;
        if let Some((relation, left, right)) = store.as_comparison(formula) {
            return self.compare(relation, left, right, level);
        }
        let (connective, operands) = match store.formula(formula) {
            _ if formula == Formula::TRUE && self.notation.abbreviates => {
                return self.text(self.notation.truth);
            }
            F::False | F::Equal(..) => return self.text(self.notation.falsity),
            F::Atom(symbol, args) => return self.application(symbol, store.args(args), level),
            F::Implies(inner, Formula::FALSE) => {
                return match store.formula(inner) {
                    F::Equal(left, right) => self.compare(Relation::Unequal, left, right, level),
                    _ => self.not(inner, level, Self::formula),
                };
            }
            F::Implies(left, right) => (Connective::Implies, [left, right]),
            F::Or(left, right) => (Connective::Or, [left, right]),
            F::And(left, right) => match (store.formula(left), store.formula(right)) {
                (F::Implies(a, b), F::Implies(c, d)) if self.notation.abbreviates && (a, b) == (d, c) => {
                    (Connective::Iff, [a, b])
                }
                _ => (Connective::And, [left, right]),
            },
            kind @ (F::Forall(_) | F::Exists(_)) => {
                let name = self.naming.binder(formula, &self.binders);
                return self.quantified(
                    if matches!(kind, F::Forall(_)) { Quantifier::Forall } else { Quantifier::Exists },
                    level,
                    |printer| printer.text(&name),
                    |printer, level| printer.body(formula, &name, level),
                );
            }
        };
        self.binary(connective, operands, level, Self::formula);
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
            WrittenKind::Compare(relation, left, right) => self.compare(relation, left, right, level),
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
        self.text(if left.is_empty() { "" } else { " " });
        self.text(self.notation.turnstile);
        self.text(if right.is_empty() { "" } else { " " });
        self.separated(right, ", ", |printer, item| print(printer, item, Level::Iff));
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) {
        self.sides(sequent.left(), sequent.right(), Self::formula);
    }

    pub(crate) fn statement(&mut self, statement: &Statement) {
        self.sides(&statement.written_hypotheses, &statement.written_conclusions, Self::written);
    }
}
