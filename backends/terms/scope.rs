//! The names in force inside one declaration, and formulas printed under them.

use std::borrow::Cow;

use pretty::{Arena, DocAllocator};

use super::expression::{Expr, Local};
use super::writer::{Helper, Writer};
use super::{Declaration, Dialect};
use crate::logic::print::{Doc, Level, Naming, Printer};
use crate::logic::{Connective, Formula, Map, Name, Store, Symbol, Term, TermKind, deep};

/// What a kernel formula or variable is called at one place of a proof term.
#[derive(Default)]
pub(super) struct Environment<'a> {
    /// One that is missing occurs only in a witness or a cut formula, and may as well be zero.
    pub(super) variables: Map<Name, Doc<'a>>,
    pub(super) hypotheses: Map<Formula, usize>,
    /// The negations of the conclusions that are not the goal at hand.
    pub(super) refutations: Map<Formula, usize>,
}

pub(super) struct Scope<'a, 'd> {
    pub(super) arena: &'a Arena<'a>,
    pub(super) writer: &'a mut Writer<'d>,
    pub(super) store: &'a Store,
    pub(super) dialect: &'static Dialect,
    pub(super) environment: Environment<'a>,
    pub(super) locals: Vec<Local<'a>>,
    pub(super) helpers: Vec<Helper>,
    /// Set to print the user's notation and variables, and no abbreviations.
    pub(super) is_public: bool,
    /// Set where uninterpreted symbols are those of the theorem's context, not bound by their own names.
    pub(super) is_in_context: bool,
    pub(super) aliases: Map<Term, Doc<'a>>,
    counter: usize,
}

/// A formula that prints more than this, beyond its variables, gets a name.
const WORTH_A_NAME: u32 = 60;

impl<'a> Naming<'a> for Scope<'a, '_> {
    fn variable(&mut self, name: Name) -> Doc<'a> {
        match self.environment.variables.get(&name) {
            Some(known) if !self.is_public => known.clone(),
            None if !self.is_public => self.text(self.dialect.zero),
            _ => self.arena.text(self.writer.names.variable(name).to_owned()),
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Vec<Doc<'a>> {
        if self.store.is_generated(symbol) {
            return self.in_context(Helper::Generated(symbol));
        }
        let name = self.text(self.writer.names.symbol(symbol).to_owned());
        if !self.store.is_uninterpreted(symbol) {
            let parameters =
                self.writer.parameters(symbol).into_iter().flat_map(|parameter| self.symbol(parameter));
            return [name].into_iter().chain(parameters).collect();
        }
        vec![if self.is_in_context { self.text(self.writer.context.symbol(symbol).to_owned()) } else { name }]
    }

    fn binder(&mut self, _: Formula, _: &[Cow<'a, str>]) -> Cow<'a, str> {
        self.fresh("x").into()
    }

    fn alias(&mut self, term: Term) -> Option<Doc<'a>> {
        match self.store.term(term) {
            _ if self.is_public => self.aliases.get(&term).cloned(),
            TermKind::Numeral(value) if self.dialect.names_numerals => {
                Some(self.helper(Helper::Numeral(value)))
            }
            _ => None,
        }
    }

    fn abbreviation(&mut self, formula: Formula) -> Option<Vec<Doc<'a>>> {
        self.has_name(formula).then(|| {
            let mut words = self.in_context(Helper::Formula(formula));
            words.extend(self.store.free(formula).iter().map(|&name| self.variable(name)));
            words
        })
    }
}

impl<'a, 'd> Scope<'a, 'd> {
    pub(super) fn new(arena: &'a Arena<'a>, writer: &'a mut Writer<'d>) -> Scope<'a, 'd> {
        let (environment, locals, helpers, aliases) = Default::default();
        let (store, dialect) = (writer.store, writer.dialect);
        Scope {
            arena,
            writer,
            store,
            dialect,
            environment,
            locals,
            helpers,
            is_public: false,
            is_in_context: true,
            aliases,
            counter: 0,
        }
    }

    pub(super) fn text(&self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    /// A local name. No two binders of one declaration share one, so moving a term never captures.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.writer.names.fresh(stem, &mut self.counter)
    }

    pub(super) fn bind_variable(&mut self, name: Name) -> Doc<'a> {
        let fresh = self.fresh("x");
        let doc = self.text(fresh);
        self.environment.variables.insert(name, doc.clone());
        doc
    }

    pub(super) fn with_variable<T>(&mut self, name: Name, body: impl FnOnce(&mut Self, Doc<'a>) -> T) -> T {
        let outer = self.environment.variables.remove(&name);
        let binder = self.bind_variable(name);
        let result = body(self, binder);
        self.environment.variables.remove(&name);
        self.environment.variables.extend(outer.map(|outer| (name, outer)));
        result
    }

    pub(super) fn helper(&mut self, helper: Helper) -> Doc<'a> {
        if !self.writer.helpers.contains_key(&helper) {
            let name = match helper {
                Helper::Numeral(value) => self.writer.names.numbered("N", value as usize),
                Helper::Equation(..) => self.writer.fresh_declaration("equation"),
                _ => self.writer.fresh_declaration("F"),
            };
            self.writer.helpers.insert(helper, (name, false));
        }
        self.helpers.push(helper);
        self.text(self.writer.helpers[&helper].0.clone())
    }

    fn in_context(&mut self, helper: Helper) -> Vec<Doc<'a>> {
        let name = self.helper(helper);
        [name].into_iter().chain(self.symbol_arguments()).collect()
    }

    fn has_name(&mut self, formula: Formula) -> bool {
        let (measure, limit) =
            (self.store.measure(formula), WORTH_A_NAME + 2 * self.store.free(formula).len() as u32);
        !self.is_public
            && self.is_in_context
            && measure.size > limit
            && measure.loose == 0
            && self.weight(formula) > limit
    }

    fn weight(&mut self, formula: Formula) -> u32 {
        let (size, parts) = (self.store.measure(formula).size, self.store.parts(formula));
        if size <= WORTH_A_NAME || parts.is_empty() {
            return size;
        }
        if let Some(&known) = self.writer.weights.get(&formula) {
            return known;
        }
        let part = |part: Formula| {
            if self.has_name(part) { 1 + self.store.free(part).len() as u32 } else { self.weight(part) }
        };
        let weight = deep(|| parts.into_iter().map(part).fold(1, u32::saturating_add));
        *self.writer.weights.entry(formula).or_insert(weight)
    }

    pub(super) fn printer(&mut self) -> Printer<'a, '_, Self> {
        let notation = if self.is_public { &self.dialect.public } else { &self.dialect.internal };
        Printer::new(self.arena, self.store, notation, self)
    }

    pub(super) fn publicly<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_public, true);
        let result = body(self);
        self.is_public = outer;
        result
    }

    pub(super) fn formula(&mut self, formula: Formula) -> Expr<'a> {
        Expr::Atom(self.printer().formula(formula, Level::Atomic))
    }

    pub(super) fn term(&mut self, term: Term) -> Expr<'a> {
        Expr::Atom(self.printer().term(term, Level::Atomic))
    }

    /// `fun x => φ`, for a formula with `x` free.
    pub(super) fn motive(&mut self, formula: Formula, variable: Name) -> Expr<'a> {
        self.with_variable(variable, |scope, binder| {
            let body = scope.printer().formula(formula, Level::Iff);
            Expr::Atom((scope.text("fun ") + binder + " => " + body).parens())
        })
    }

    /// `fun x => φ`, for a quantified formula.
    pub(super) fn predicate(&mut self, quantified: Formula) -> Expr<'a> {
        let binder = self.fresh("x");
        let body = self.printer().body(quantified, binder.clone().into());
        Expr::Atom((self.text("fun ") + binder + " => " + body).parens())
    }

    pub(super) fn connected(
        &self,
        connective: Connective,
        operands: impl IntoIterator<Item = Doc<'a>>,
    ) -> Doc<'a> {
        self.arena.intersperse(
            operands,
            self.text(self.dialect.public.connectives[connective as usize]) + self.arena.softline(),
        )
    }

    pub(super) fn negation(&mut self, formula: Formula) -> Doc<'a> {
        self.text(self.dialect.internal.not) + self.printer().formula(formula, Level::Atomic)
    }

    pub(super) fn binding(&self, name: Doc<'a>, kind: Doc<'a>) -> Doc<'a> {
        (name + " : " + kind).parens()
    }

    /// `(x y : Nat)`, unless there are no names.
    pub(super) fn naturals(&self, names: Vec<Doc<'a>>) -> Option<Doc<'a>> {
        (!names.is_empty()).then(|| {
            self.binding(
                self.arena.intersperse(names, self.arena.softline()),
                self.text(self.dialect.naturals),
            )
        })
    }

    pub(super) fn symbol_type(&self, symbol: Symbol) -> Doc<'a> {
        let result = if self.store.is_predicate(symbol) { "Prop" } else { self.dialect.naturals };
        let kinds = std::iter::repeat_n(self.dialect.naturals, self.store.arity(symbol)).chain([result]);
        self.connected(Connective::Implies, kinds.map(|kind| self.text(kind)))
    }

    pub(super) fn declaration(
        &self,
        form: Declaration,
        name: &str,
        binders: Vec<Doc<'a>>,
        kind: Doc<'a>,
        value: Doc<'a>,
    ) -> Doc<'a> {
        let binders = self.arena.concat(binders.into_iter().map(|binder| self.arena.softline() + binder));
        let head =
            self.text(form.keyword) + " " + name.to_owned() + binders + " :" + self.arena.softline() + kind;
        head.nest(4)
            + self.lines(form.before_value)
            + (self.arena.hardline() + value).nest(2)
            + self.lines(form.after_value)
    }

    fn lines(&self, text: &'static str) -> Doc<'a> {
        self.arena.intersperse(text.split('\n'), self.arena.hardline())
    }
}
