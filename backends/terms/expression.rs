//! Proof terms, with local facts that are named only if they are used twice.

use super::scope::{Environment, Scope, Shadowed};
use crate::logic::print::{BREAK, Level};
use crate::logic::{Formula, Map, deep};

/// The least text between two places where a line of a proof may end. Each place takes time to lay out.
const RUN: usize = 32;

pub(super) enum Expr<'a> {
    Atom(&'a str),
    Local(usize),
    Apply(Vec<Expr<'a>>),
    /// A part of a conjunction, by a suffix such as `.1`.
    Part(Box<Expr<'a>>, &'static str),
    Lambda(Vec<Binder<'a>>, Box<Expr<'a>>),
    /// The keyword, what is bound, its type, and its value beside the body.
    Let(&'static str, Binder<'a>, &'a str, Box<[Expr<'a>; 2]>),
}

impl Expr<'_> {
    fn shows_its_type(&self) -> bool {
        matches!(self, Expr::Apply(_) | Expr::Atom(_) | Expr::Part(..))
    }
}

pub(super) enum Binder<'a> {
    Named(&'a str),
    Local(usize),
}

/// A hypothesis of a proof term.
#[derive(Default)]
pub(super) struct Local<'a> {
    name: Option<&'a str>,
    pub(super) uses: usize,
    /// Whether it is applied or taken apart, so that its type cannot come from where it stands.
    is_applied: bool,
    /// What stands for its only use.
    inlined: Option<Expr<'a>>,
}

pub(super) type Table<'a> = for<'e> fn(&'e mut Environment<'a>) -> &'e mut Map<Formula, usize>;

impl<'a> Scope<'a, '_> {
    pub(super) fn new_local(&mut self) -> usize {
        self.locals.push(Local::default());
        self.locals.len() - 1
    }

    pub(super) fn local(&mut self, local: usize) -> Expr<'a> {
        self.locals[local].uses += 1;
        Expr::Local(local)
    }

    pub(super) fn local_name(&mut self, local: usize) -> &'a str {
        let name = self.locals[local].name.unwrap_or_else(|| self.fresh("h"));
        self.locals[local].name.insert(name)
    }

    pub(super) fn hypothesis(&mut self, formula: Formula) -> Expr<'a> {
        self.local(self.environment.hypotheses[&formula])
    }

    pub(super) fn apply(&mut self, head: Expr<'a>, args: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let mut words: Vec<Expr<'a>> = [head].into_iter().chain(args).collect();
        if words.len() == 1 {
            return words.remove(0);
        }
        self.needs_own_type(&words[0]);
        Expr::Apply(words)
    }

    fn needs_own_type(&mut self, head: &Expr<'a>) {
        if let Expr::Local(local) = *head {
            self.locals[local].is_applied = true;
        }
    }

    /// `head` is a name, perhaps with some arguments already.
    pub(super) fn call(&mut self, head: &'a str, mut args: Vec<Expr<'a>>) -> Expr<'a> {
        if args.is_empty() && !head.contains(' ') {
            return Expr::Atom(head);
        }
        args.insert(0, Expr::Atom(head));
        Expr::Apply(args)
    }

    /// The formula that a term proves, or `_` if the checker can read that off the term.
    pub(super) fn type_of(&mut self, proof: &Expr<'a>, formula: Formula) -> Expr<'a> {
        if proof.shows_its_type() { Expr::Atom("_") } else { self.formula(formula) }
    }

    /// The side `0` or `1` of a conjunction that is a hypothesis. Checkers find the sides faster than they read them.
    pub(super) fn conjunct(&mut self, conjunction: Formula, side: usize) -> Expr<'a> {
        let whole = self.hypothesis(conjunction);
        self.needs_own_type(&whole);
        if self.dialect.numbers_fields {
            return Expr::Part(Box::new(whole), [".1", ".2"][side]);
        }
        self.rule(["and_1", "and_2"][side], [Expr::Atom("_ _"), whole])
    }

    /// An entry of the prelude, at its arguments.
    pub(super) fn rule(&mut self, name: &'static str, args: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.writer.rules_used.insert(name);
        let head = self.concat(&["HA.", name]);
        self.apply(Expr::Atom(head), args)
    }

    /// Runs `body` with a local standing for a formula in one table of the environment.
    pub(super) fn with_local<T>(
        &mut self,
        table: Table<'a>,
        formula: Formula,
        local: usize,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = Shadowed::by(table(&mut self.environment), [(formula, local)]);
        let result = body(self);
        outer.restore(table(&mut self.environment));
        result
    }

    /// `fun h => body`, where `h` proves the formula.
    pub(super) fn assuming(
        &mut self,
        formula: Formula,
        body: impl FnOnce(&mut Self) -> Expr<'a>,
    ) -> Expr<'a> {
        let local = self.new_local();
        lambda(Binder::Local(local), self.with_local(|known| &mut known.hypotheses, formula, local, body))
    }

    /// `body`, with `value` for the formula.
    pub(super) fn having(
        &mut self,
        formula: Formula,
        value: Expr<'a>,
        body: impl FnOnce(&mut Self) -> Expr<'a>,
    ) -> Expr<'a> {
        if let Expr::Local(local) = value {
            self.locals[local].uses -= 1;
            return self.with_local(|known| &mut known.hypotheses, formula, local, body);
        }
        let local = self.new_local();
        let body = self.with_local(|known| &mut known.hypotheses, formula, local, body);
        let Local { uses, is_applied, .. } = self.locals[local];
        match body {
            Expr::Local(only) if only == local => value,
            _ if uses == 0 => body,
            _ if uses == 1 && (!is_applied || value.shows_its_type()) => {
                self.locals[local].inlined = Some(value);
                body
            }
            _ => Expr::Let(
                self.dialect.local[0],
                Binder::Local(local),
                self.formula_at(formula, Level::Atomic),
                Box::new([value, body]),
            ),
        }
    }

    fn binder_name(&mut self, binder: Binder<'a>) -> &'a str {
        match binder {
            Binder::Named(name) => name,
            Binder::Local(local) if self.locals[local].uses == 0 => "_",
            Binder::Local(local) => self.local_name(local),
        }
    }

    /// Lines are filled, not indented by depth, which would cost more bytes than the terms.
    pub(super) fn expression(&mut self, expr: Expr<'a>) -> &'a str {
        let mut words = Words::default();
        self.spell(expr, false, &mut words);
        self.keep(&words.text)
    }

    fn spell(&mut self, expr: Expr<'a>, is_argument: bool, words: &mut Words) {
        let is_bracketed = is_argument && !matches!(expr, Expr::Atom(_) | Expr::Local(_) | Expr::Part(..));
        words.text.extend(is_bracketed.then_some('('));
        match expr {
            Expr::Atom(text) => words.text += text,
            Expr::Local(local) => match self.locals[local].inlined.take() {
                Some(value) => deep(|| self.spell(value, is_argument, words)),
                None => words.text += self.local_name(local),
            },
            Expr::Apply(parts) => deep(|| {
                for (index, part) in parts.into_iter().enumerate() {
                    if index > 0 {
                        words.space();
                    }
                    self.spell(part, true, words);
                }
            }),
            Expr::Part(whole, suffix) => {
                deep(|| self.spell(*whole, true, words));
                words.text += suffix;
            }
            Expr::Lambda(binders, body) => {
                words.text += "fun";
                for binder in binders.into_iter().rev() {
                    words.space();
                    words.text += self.binder_name(binder);
                }
                words.text += " =>";
                words.space();
                deep(|| self.spell(*body, false, words));
            }
            // Lean reads the parts of a `have` by their columns, unless they are in brackets.
            Expr::Let(keyword, binder, kind, parts) => deep(|| {
                let [value, body] = *parts;
                words.text.extend([keyword, self.binder_name(binder), " : ", kind, " := "]);
                self.spell(value, true, words);
                words.text += self.dialect.local[2];
                words.space();
                self.spell(body, true, words);
            }),
        }
        words.text.extend(is_bracketed.then_some(')'));
    }
}

#[derive(Default)]
struct Words {
    text: String,
    last_break: usize,
}

impl Words {
    fn space(&mut self) {
        let may_break = self.text.len() >= self.last_break + RUN;
        self.text.push(if may_break { BREAK } else { ' ' });
        if may_break {
            self.last_break = self.text.len();
        }
    }
}

/// Binders are kept from the innermost.
pub(super) fn lambda<'a>(binder: Binder<'a>, body: Expr<'a>) -> Expr<'a> {
    match body {
        Expr::Lambda(mut binders, body) => {
            binders.push(binder);
            Expr::Lambda(binders, body)
        }
        _ => Expr::Lambda(vec![binder], Box::new(body)),
    }
}
