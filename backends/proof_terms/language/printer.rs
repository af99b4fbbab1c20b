//! Terms as text, with the brackets that their places need.

use super::build::{all_explicit, equal, fresh, infix, naturals, quantified};
use super::dialect::Dialect;
use super::layout::{Draft, Mark, Shape};
use super::tree::{Binder, Declaration, Expr, Let, Match, Node, Passing, Word, Wording};
use crate::backends::names::Names;
use crate::logic::print::{Level, Notation, Operator, Precedence, Sign};
use crate::logic::{Arithmetic, Quantifier};
use crate::support::{Map, Set, deep};

/// After a longer name, a type may need the next line.
const LONGEST_NAME_BEFORE_TYPE: usize = 40;

/// Prints one declaration, or one type.
pub(crate) struct Printer<'p> {
    pub(super) dialect: &'p dyn Dialect,
    names: &'p Names<'p>,
    /// The entries of the prelude that the file mentions.
    entries: &'p mut Set<&'static str>,
    /// Each is kept beside its name, so that no other takes its address.
    locals: Map<*const Node, (Expr, String)>,
    pub(super) draft: Draft,
    pub(super) wording: Wording,
    /// Lean gives a bare numeral its type last of all. In a proof that is too late: the term has been compared by then.
    /// `(t :)` makes it finish with `t` first.
    pub(super) settles: bool,
    /// Set inside the scope of the integers.
    is_integral: bool,
}

impl<'p> Printer<'p> {
    pub(crate) fn new(
        dialect: &'p dyn Dialect,
        names: &'p Names,
        entries: &'p mut Set<&'static str>,
    ) -> Self {
        let draft = Draft::default();
        Printer {
            dialect,
            names,
            entries,
            locals: Map::default(),
            draft,
            wording: Wording::Plain,
            settles: false,
            is_integral: false,
        }
    }

    pub(super) fn text(&mut self, text: &str) {
        self.draft.text += text;
    }

    fn gap(&mut self) {
        self.draft.mark(Mark::Gap);
    }

    fn block(&mut self, shape: Shape, print: impl FnOnce(&mut Self)) {
        self.draft.mark(Mark::Open(shape));
        deep(|| print(self));
        self.draft.mark(Mark::Close);
    }

    /// A block, in brackets if it is needed.
    fn bracketed(&mut self, is_needed: bool, shape: Shape, print: impl FnOnce(&mut Self)) {
        let [open, close] = if is_needed { ["(", ")"] } else { ["", ""] };
        self.text(open);
        self.block(shape, print);
        self.text(close);
    }

    fn notation(&self) -> &'static Notation {
        match self.wording {
            Wording::Plain => &self.dialect.words().plain,
            Wording::Machine => &self.dialect.words().machine,
        }
    }

    /// What is printed for a term in the wording at hand.
    fn chosen<'e>(&self, expr: &'e Expr) -> &'e Expr {
        let Node::TwoWays([plain, machine]) = expr.resolved().node() else { return expr.resolved() };
        self.chosen(if self.wording == Wording::Plain { plain } else { machine })
    }

    pub(super) fn expr(&mut self, expr: &Expr, level: Level) {
        let words = self.dialect.words();
        let expr = self.chosen(expr);
        match expr.node() {
            Node::TwoWays(_) => unreachable!("one has been chosen"),
            Node::Supplied(..) => unreachable!("a hosted proof is not printed"),
            Node::Integral(inner) if self.is_integral => self.integral(inner, level),
            Node::Integral(inner) => self.scoped(true, inner),
            Node::Numeral(_)
            | Node::LargeNumeral(_)
            | Node::Infix(Sign::Arithmetic(_) | Sign::Comparison(_) | Sign::Divides, _)
                if self.is_integral =>
            {
                self.scoped(false, expr)
            }
            Node::Negative(inner) => self.bracketed(level > Level::Sum, Shape::Packed, |own| {
                own.text("-");
                own.expr(inner, Level::Application);
            }),
            Node::Name(name) => self.text(name),
            Node::Local(local) => {
                let number = self.locals.len() + 1;
                let numbered = || (expr.clone(), self.names.numbered(local.stem, number));
                self.draft.text += &self.locals.entry(expr.node()).or_insert_with(numbered).1;
            }
            Node::Word(word) => self.text(self.word(*word)),
            Node::Entry(name) => {
                self.entries.insert(name);
                self.draft.text.extend(["HA.", name]);
            }
            Node::Numeral(value) => self.numeral(words.small_numeral, &value.to_string(), level),
            Node::LargeNumeral(digits) => self.numeral(words.large_numeral, digits, level),
            Node::Explicit(name) => {
                self.text("@");
                self.expr(name, Level::Atomic);
            }
            Node::Apply(..) => self.bracketed(level > Level::Application, Shape::Call, |own| own.call(expr)),
            Node::Infix(sign, operands) => self.infix(*sign, operands, level),
            Node::Not(inner) => self.bracketed(level > Level::Not, Shape::Packed, |own| {
                own.text(own.notation().not);
                own.expr(inner, Level::Application);
            }),
            Node::Quantified(quantifier, binders, body) => {
                let keyword = (self.notation().quantifier)(*quantifier);
                self.binding(level > Level::Implies, [keyword, ","], binders, body);
            }
            Node::Function(binders, body) => self.function(binders, body, level),
            Node::Let(local) => self.bracketed(level > Level::Iff, Shape::Flush, |own| own.local(local)),
            Node::If(parts) => self.bracketed(level > Level::Iff, Shape::Stacked, |own| own.choice(parts)),
            Node::Match(cases) => self.bracketed(level > Level::Iff, Shape::Flush, |own| own.cases(cases)),
            Node::Fix(inner) => self.bracketed(level > Level::Iff, Shape::Flush, |own| own.fix(inner)),
            Node::Field(whole, number) => {
                deep(|| self.expr(whole, Level::Atomic));
                self.text(&format!(".{number}"));
            }
            Node::Annotated(inner, sign, annotation) => self.bracketed(true, Shape::Packed, |own| {
                own.expr(inner, Level::Sum);
                own.draft.text.extend([" ", sign]);
                own.gap();
                own.expr(annotation, Level::Iff);
            }),
            Node::Settled(inner) if self.settles && self.wording == Wording::Plain => {
                self.settles = false;
                self.text("(");
                self.expr(inner, Level::Iff);
                self.text(" :)");
                self.settles = true;
            }
            Node::Settled(inner) => self.expr(inner, level),
            Node::Worded(wording, inner) => {
                let outer = std::mem::replace(&mut self.wording, *wording);
                self.expr(inner, level);
                self.wording = outer;
            }
        }
    }

    /// A term in the scope of the integers, or in that of the naturals.
    fn scoped(&mut self, is_integral: bool, inner: &Expr) {
        let outer = std::mem::replace(&mut self.is_integral, is_integral);
        let is_numeral = matches!(inner.node(), Node::Name(_) | Node::Numeral(_));
        self.bracketed(!is_numeral, Shape::Packed, |own| own.integral(inner, Level::Iff));
        self.text(self.dialect.words().integers.scopes[usize::from(!is_integral)]);
        self.is_integral = outer;
    }

    /// A term whose own sign is of the scope at hand.
    fn integral(&mut self, inner: &Expr, level: Level) {
        if let Node::Infix(sign, operands) = inner.node() {
            self.infix(*sign, operands, level);
        } else {
            self.expr(inner, level);
        }
    }

    fn word(&self, word: Word) -> &'static str {
        let words = self.dialect.words();
        match word {
            Word::Naturals => words.naturals,
            Word::Booleans => words.booleans,
            Word::Prop => "Prop",
            Word::Type => "Type",
            Word::Hole => "_",
            Word::Truth(true) => words.plain.truth,
            Word::Truth(false) => words.plain.falsity,
            Word::Boolean(true) => "true",
            Word::Boolean(false) => "false",
            Word::Succ => words.plain.succ,
            Word::Operator(operator) => (words.operator)(operator),
            Word::IsEqual => words.is_equal,
            Word::IsLess => words.is_less,
            Word::IsAtMost => words.is_at_most,
        }
    }

    fn numeral(&mut self, [before, after]: [&str; 2], digits: &str, level: Level) {
        if self.wording == Wording::Plain || before.is_empty() {
            return self.text(digits);
        }
        self.bracketed(level > Level::Application, Shape::Call, |own| {
            own.text(before);
            own.gap();
            own.draft.text.extend([digits, after]);
        });
    }

    /// `(f a) b` is `f a b`.
    fn call(&mut self, expr: &Expr) {
        let Node::Apply(head, arguments) = self.chosen(expr).node() else {
            return self.expr(expr, Level::Atomic);
        };
        deep(|| self.call(head));
        self.arguments(arguments);
    }

    fn arguments(&mut self, arguments: &[Expr]) {
        for argument in arguments {
            self.gap();
            self.expr(argument, Level::Atomic);
        }
    }

    fn infix(&mut self, sign: Sign, operands: &[Expr; 2], level: Level) {
        if sign == Sign::Divides && !self.dialect.habits().has_divisibility {
            return self.expr(&has_factor(operands), level);
        }
        // The checkers differ on how tightly the signs of lists bind.
        let of_lists = Precedence { own: Level::List, left: Level::Application, right: Level::Application };
        let precedence = if matches!(sign, Sign::Cons | Sign::Append) { of_lists } else { sign.precedence() };
        match (self.notation().sign)(sign) {
            Operator::Prefix(function) => self.bracketed(level > Level::Application, Shape::Call, |own| {
                own.text(function);
                own.arguments(operands);
            }),
            Operator::Infix(text) => self.bracketed(level > precedence.own, Shape::Packed, |own| {
                own.expr(&operands[0], precedence.left);
                let mut right = &operands[1];
                // A chain of one sign is one block, so that it does not drift to the right.
                loop {
                    own.draft.text.extend([" ", text]);
                    own.gap();
                    let Node::Infix(next, [first, rest]) = own.chosen(right).node() else { break };
                    if *next != sign || precedence.right != precedence.own && sign != Sign::Cons {
                        break;
                    }
                    own.expr(first, precedence.left);
                    right = rest;
                }
                own.expr(right, precedence.right);
            }),
        }
    }

    /// `fun x => fun y => t` is `fun x y => t`.
    fn function(&mut self, binders: &[Binder], mut body: &Expr, level: Level) {
        let mut binders = binders.to_vec();
        while let Node::Function(more, inner) = body.node() {
            binders.extend_from_slice(more);
            body = inner;
        }
        if !self.dialect.habits().finds_instances {
            binders = all_explicit(binders);
        }
        self.binding(level > Level::Iff, ["fun ", " =>"], &binders, body);
    }

    fn binding(&mut self, is_bracketed: bool, [before, after]: [&str; 2], binders: &[Binder], body: &Expr) {
        self.bracketed(is_bracketed, Shape::Packed, |own| {
            own.text(before);
            own.block(Shape::Packed, |own| own.separated(binders, "", Self::binder));
            own.text(after);
            own.gap();
            own.expr(body, Level::Iff);
        });
    }

    fn separated<T>(&mut self, items: &[T], sign: &str, print: impl Fn(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.text(sign);
                self.gap();
            }
            print(self, item);
        }
    }

    fn list(&mut self, items: &[Expr], sign: &str) {
        self.block(Shape::Packed, |own| own.separated(items, sign, |own, item| own.expr(item, Level::Iff)));
    }

    fn binder(&mut self, Binder { variables, kind, passing }: &Binder) {
        let Some(kind) = kind else { return self.list(variables, "") };
        let [open, close] = match passing {
            Passing::Implicit => ["{", "}"],
            Passing::Instance if self.dialect.habits().finds_instances => ["[", "]"],
            Passing::Explicit | Passing::Instance => ["(", ")"],
        };
        self.text(open);
        self.block(Shape::Packed, |own| {
            own.list(variables, "");
            own.text(" :");
            own.gap();
            own.expr(kind, Level::Iff);
        });
        self.text(close);
    }

    /// Lean reads the parts of a `have` by their columns, unless they are in brackets.
    fn local(&mut self, Let { is_fact, variable, kind, value, body }: &Let) {
        let words = self.dialect.words();
        self.block(Shape::Packed, |own| {
            own.text(if *is_fact { words.local_fact } else { "let " });
            own.expr(variable, Level::Atomic);
            for (sign, part) in [(" :", kind), (" :=", value)] {
                own.text(sign);
                own.gap();
                own.expr(part, Level::Atomic);
            }
            own.text(words.after_local);
        });
        self.gap();
        self.expr(body, Level::Atomic);
    }

    fn choice(&mut self, parts: &[Expr; 3]) {
        let keywords = [self.dialect.words().choice, "then ", "else "];
        self.separated(&[0, 1, 2], "", |own, &index| {
            own.text(keywords[index]);
            own.expr(&parts[index], Level::Atomic);
        });
    }

    fn cases(&mut self, Match { subjects, motive, cases }: &Match) {
        self.block(Shape::Packed, |own| {
            own.text("match ");
            own.list(subjects, ",");
            for (keyword, part) in [" in", " return"].into_iter().zip(motive.iter().flatten()) {
                own.text(keyword);
                own.gap();
                own.expr(part, Level::Application);
            }
            own.text(" with");
        });
        for (patterns, value) in cases {
            self.draft.mark(Mark::NewLine);
            self.block(Shape::Packed, |own| {
                own.text("| ");
                own.list(patterns, ",");
                own.text(" =>");
                own.gap();
                own.expr(value, Level::Iff);
            });
        }
        self.text(self.dialect.words().after_cases);
    }

    fn fix(&mut self, Declaration { name, binders, statement, value, smaller, .. }: &Declaration) {
        self.text("fix ");
        self.signature(name, binders, smaller.as_ref(), statement);
        self.text(" :=");
        self.draft.mark(Mark::NewLine);
        self.expr(value, Level::Iff);
    }

    /// `name binders : statement`.
    pub(super) fn signature(
        &mut self,
        name: &str,
        binders: &[Binder],
        smaller: Option<&Expr>,
        statement: &Expr,
    ) {
        self.block(Shape::Packed, |own| {
            own.text(name);
            for binder in binders {
                own.gap();
                own.binder(binder);
            }
            if let Some(argument) = smaller.filter(|_| own.dialect.habits().recurses_by_fix) {
                own.gap();
                own.text("{struct ");
                own.expr(argument, Level::Atomic);
                own.text("}");
            }
            own.text(" :");
            // So a search for the name of a theorem finds the start of its statement.
            let is_close = binders.is_empty() && name.len() <= LONGEST_NAME_BEFORE_TYPE;
            if is_close {
                own.text(" ")
            } else {
                own.gap()
            }
            own.expr(statement, Level::Iff);
        });
    }
}

/// Divisibility, for a checker without a sign for it.
fn has_factor([divisor, multiple]: &[Expr; 2]) -> Expr {
    let factor = fresh("x");
    let product = infix(Sign::Arithmetic(Arithmetic::Product), divisor.clone(), factor.clone());
    quantified(Quantifier::Exists, factor, naturals(), equal(multiple.clone(), product))
}
