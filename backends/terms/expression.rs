//! Proof terms, with local facts that are named only if they are used twice.

use pretty::DocAllocator;

use super::scope::{Environment, Scope};
use crate::logic::print::{Doc, Level};
use crate::logic::{Formula, Map, deep};

pub(super) enum Expr<'a> {
    Atom(Doc<'a>),
    Local(usize),
    Apply(Vec<Expr<'a>>),
    Lambda(Vec<Binder<'a>>, Box<Expr<'a>>),
    /// The keyword, what is bound, its type, and its value beside the body.
    Let(&'static str, Binder<'a>, Doc<'a>, Box<[Expr<'a>; 2]>),
}

pub(super) enum Binder<'a> {
    Named(Doc<'a>),
    Local(usize),
}

/// A hypothesis of a proof term.
#[derive(Default)]
pub(super) struct Local<'a> {
    name: Option<Doc<'a>>,
    pub(super) uses: usize,
    /// Whether it is applied, so that its type cannot come from where it stands.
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

    pub(super) fn local_name(&mut self, local: usize) -> Doc<'a> {
        if let Some(name) = &self.locals[local].name {
            return name.clone();
        }
        let name = self.fresh("h");
        self.locals[local].name.insert(self.arena.text(name)).clone()
    }

    pub(super) fn hypothesis(&mut self, formula: Formula) -> Expr<'a> {
        self.local(self.environment.hypotheses[&formula])
    }

    pub(super) fn apply(&mut self, head: Expr<'a>, args: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        let mut words: Vec<Expr<'a>> = [head].into_iter().chain(args).collect();
        match words[..] {
            [_] => return words.remove(0),
            [Expr::Local(local), ..] => self.locals[local].is_applied = true,
            _ => {}
        }
        Expr::Apply(words)
    }

    /// An entry of the prelude, at its arguments.
    pub(super) fn rule(&mut self, name: &'static str, args: impl IntoIterator<Item = Expr<'a>>) -> Expr<'a> {
        self.writer.rules_used.insert(name);
        self.apply(Expr::Atom(self.text("HA.") + name), args)
    }

    /// Runs `body` with a local standing for a formula in one table of the environment.
    pub(super) fn with_local<T>(
        &mut self,
        table: Table<'a>,
        formula: Formula,
        local: usize,
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = table(&mut self.environment).insert(formula, local);
        let result = body(self);
        match outer {
            Some(outer) => table(&mut self.environment).insert(formula, outer),
            None => table(&mut self.environment).remove(&formula),
        };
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
            _ if uses == 1 && (!is_applied || matches!(value, Expr::Apply(_) | Expr::Atom(_))) => {
                self.locals[local].inlined = Some(value);
                body
            }
            _ => Expr::Let(
                self.dialect.local[0],
                Binder::Local(local),
                self.printer().formula(formula, Level::Atomic),
                Box::new([value, body]),
            ),
        }
    }

    fn binder_name(&mut self, binder: Binder<'a>) -> Doc<'a> {
        match binder {
            Binder::Named(name) => name,
            Binder::Local(local) if self.locals[local].uses == 0 => self.text("_"),
            Binder::Local(local) => self.local_name(local),
        }
    }

    /// Lines are filled, not indented by depth, which would cost more bytes than the terms.
    pub(super) fn expression(&mut self, expr: Expr<'a>, is_argument: bool) -> Doc<'a> {
        let space = self.arena.softline();
        let doc = match expr {
            Expr::Atom(doc) => return doc,
            Expr::Local(local) => {
                return match self.locals[local].inlined.take() {
                    Some(value) => deep(|| self.expression(value, is_argument)),
                    None => self.local_name(local),
                };
            }
            Expr::Apply(words) => self
                .arena
                .intersperse(words.into_iter().map(|word| deep(|| self.expression(word, true))), space),
            Expr::Lambda(binders, body) => {
                let names = self.arena.intersperse(
                    binders.into_iter().rev().map(|binder| self.binder_name(binder)),
                    space.clone(),
                );
                self.text("fun ") + names + " =>" + space + deep(|| self.expression(*body, false))
            }
            // Lean reads the parts of a `have` by their columns, unless they are in brackets.
            Expr::Let(keyword, binder, kind, parts) => {
                let name = self.binder_name(binder);
                let [value, body] = parts.map(|part| deep(|| self.expression(part, true)));
                self.text(keyword)
                    + name
                    + " : "
                    + kind
                    + " := "
                    + value
                    + self.dialect.local[2]
                    + space
                    + body
            }
        };
        if is_argument { doc.parens() } else { doc }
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
