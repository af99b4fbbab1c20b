//! The names in force inside one declaration, and formulas printed under them.

use bumpalo::Bump;
use smallvec::SmallVec;

use super::Dialect;
use super::expression::{Expr, Local};
use super::writer::{Helper, Writer};
use crate::logic::print::{BREAK, Level, Naming, Printer};
use crate::logic::{Connective, Formula, Map, Name, Store, Symbol, Term, TermKind, deep};

/// What a kernel formula or variable is called at one place of a proof term.
#[derive(Default)]
pub(super) struct Environment<'a> {
    /// One that is missing occurs only in a witness or a cut formula, and may as well be zero.
    pub(super) variables: Map<Name, &'a str>,
    pub(super) hypotheses: Map<Formula, usize>,
    /// The negations of the conclusions that are not the goal at hand.
    pub(super) refutations: Map<Formula, usize>,
}

/// What some keys of a table had before they were bound anew.
pub(super) struct Shadowed<K, V>(SmallVec<[(K, Option<V>); 4]>);

impl<K: Copy + Eq + std::hash::Hash, V> Shadowed<K, V> {
    pub(super) fn by(table: &mut Map<K, V>, bindings: impl IntoIterator<Item = (K, V)>) -> Self {
        Shadowed(bindings.into_iter().map(|(key, value)| (key, table.insert(key, value))).collect())
    }

    pub(super) fn restore(self, table: &mut Map<K, V>) {
        for (key, outer) in self.0.into_iter().rev() {
            match outer {
                Some(outer) => table.insert(key, outer),
                None => table.remove(&key),
            };
        }
    }
}

pub(super) struct Scope<'a, 'd> {
    texts: &'a Bump,
    pub(super) writer: &'a mut Writer<'d>,
    pub(super) store: &'a Store,
    pub(super) dialect: &'static Dialect,
    pub(super) environment: Environment<'a>,
    pub(super) locals: Vec<Local<'a>>,
    /// The helpers that it mentions and that are not declared yet.
    pub(super) helpers: Vec<Helper>,
    /// Set to print the user's notation and variables, and no abbreviations.
    pub(super) is_public: bool,
    /// Set where uninterpreted symbols are those of the theorem's context, not bound by their own names.
    pub(super) is_in_context: bool,
    pub(super) aliases: Map<Term, &'a str>,
    counter: usize,
}

/// A formula that prints more than this, beyond its variables, gets a name.
const WORTH_A_NAME: u32 = 60;

impl Naming for Scope<'_, '_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += if self.is_public { self.writer.names.variable(name) } else { self.value_of(name) };
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool {
        if self.store.is_uninterpreted(symbol) {
            *out += if self.is_in_context {
                self.writer.context.symbol(symbol)
            } else {
                self.writer.names.symbol(symbol)
            };
            return false;
        }
        if self.store.is_generated(symbol) {
            return self.in_context(Helper::Generated(symbol), out);
        }
        *out += self.writer.names.symbol(symbol);
        let parameters = self.writer.parameters(symbol);
        for &parameter in &parameters {
            out.push(' ');
            self.symbol(parameter, out);
        }
        !parameters.is_empty()
    }

    fn binder(&mut self, _: Formula, _: &[String]) -> String {
        self.fresh("x").to_owned()
    }

    fn alias(&mut self, term: Term, out: &mut String) -> bool {
        let alias = match self.store.term(term) {
            _ if self.is_public => self.aliases.get(&term).copied(),
            TermKind::Numeral(value) if self.dialect.names_numerals => {
                match self.writer.numerals.get(value as usize) {
                    Some(Some(name)) => Some(name.as_str()),
                    _ => Some(self.mention(Helper::Numeral(value))),
                }
            }
            _ => None,
        };
        alias.map(|alias| *out += alias).is_some()
    }

    fn abbreviation(&mut self, formula: Formula, out: &mut String) -> Option<bool> {
        self.has_name(formula).then(|| {
            let (has_symbols, free) =
                (self.in_context(Helper::Formula(formula), out), self.store.free(formula));
            out.extend(free.iter().flat_map(|&name| [" ", self.value_of(name)]));
            has_symbols || !free.is_empty()
        })
    }
}

impl<'a, 'd> Scope<'a, 'd> {
    pub(super) fn new(texts: &'a Bump, writer: &'a mut Writer<'d>) -> Scope<'a, 'd> {
        let (environment, locals, helpers, aliases) = Default::default();
        let (store, dialect) = (writer.store, writer.dialect);
        Scope {
            texts,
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

    /// A copy that lasts as long as the declaration.
    pub(super) fn keep(&self, text: &str) -> &'a str {
        self.texts.alloc_str(text)
    }

    pub(super) fn write(&mut self, body: impl FnOnce(&mut Self, &mut String)) -> &'a str {
        let mut text = std::mem::take(&mut self.writer.scratch);
        text.clear();
        body(self, &mut text);
        let kept = self.keep(&text);
        self.writer.scratch = text;
        kept
    }

    pub(super) fn print(&mut self, body: impl FnOnce(&mut Printer<Self>)) -> &'a str {
        let notation = if self.is_public { &self.dialect.public } else { &self.dialect.internal };
        self.write(|scope, text| body(&mut Printer::new(scope.store, notation, scope, text)))
    }

    pub(super) fn concat(&mut self, parts: &[&str]) -> &'a str {
        self.write(|_, text| text.extend(parts.iter().copied()))
    }

    /// A local name. No two binders of one declaration share one, so moving a term never captures.
    pub(super) fn fresh(&mut self, stem: &str) -> &'a str {
        self.counter += 1;
        self.write(|scope, text| scope.writer.names.write_numbered(stem, scope.counter, text))
    }

    /// What stands for a variable in a proof.
    pub(super) fn value_of(&self, name: Name) -> &'a str {
        self.environment.variables.get(&name).copied().unwrap_or(self.dialect.zero)
    }

    pub(super) fn own_name(&mut self, variable: Name) -> &'a str {
        self.texts.alloc_str(self.writer.names.variable(variable))
    }

    pub(super) fn bind_variable(&mut self, name: Name) -> &'a str {
        let fresh = self.fresh("x");
        self.environment.variables.insert(name, fresh);
        fresh
    }

    pub(super) fn with_variable<T>(&mut self, name: Name, body: impl FnOnce(&mut Self, &'a str) -> T) -> T {
        let binder = self.fresh("x");
        let outer = Shadowed::by(&mut self.environment.variables, [(name, binder)]);
        let result = body(self, binder);
        outer.restore(&mut self.environment.variables);
        result
    }

    /// The name of a helper, which will be declared before this declaration.
    fn mention(&mut self, helper: Helper) -> &str {
        let (name, is_declared) = self.writer.helper_entry(helper);
        if !is_declared {
            self.helpers.push(helper);
        }
        name
    }

    pub(super) fn helper(&mut self, helper: Helper) -> &'a str {
        self.texts.alloc_str(self.mention(helper))
    }

    /// Writes a helper at the symbols of the context, and says whether there are any.
    fn in_context(&mut self, helper: Helper, out: &mut String) -> bool {
        *out += self.mention(helper);
        let symbols = self.writer.context.symbol_arguments();
        *out += symbols;
        !symbols.is_empty()
    }

    fn has_name(&mut self, formula: Formula) -> bool {
        let measure = self.store.measure(formula);
        if self.is_public || !self.is_in_context || measure.size <= WORTH_A_NAME || measure.loose > 0 {
            return false;
        }
        self.weight(formula) > WORTH_A_NAME + 2 * self.store.free(formula).len() as u32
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

    pub(super) fn publicly<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.is_public, true);
        let result = body(self);
        self.is_public = outer;
        result
    }

    pub(super) fn formula_at(&mut self, formula: Formula, level: Level) -> &'a str {
        self.print(|printer| printer.formula(formula, level))
    }

    pub(super) fn term_at(&mut self, term: Term, level: Level) -> &'a str {
        self.print(|printer| printer.term(term, level))
    }

    pub(super) fn formula(&mut self, formula: Formula) -> Expr<'a> {
        Expr::Atom(self.formula_at(formula, Level::Atomic))
    }

    pub(super) fn term(&mut self, term: Term) -> Expr<'a> {
        Expr::Atom(self.term_at(term, Level::Atomic))
    }

    /// `(fun binder => body)`.
    pub(super) fn function_of(&mut self, binder: &str, body: impl FnOnce(&mut Printer<Self>)) -> Expr<'a> {
        Expr::Atom(self.print(|printer| {
            ["(fun ", binder, " => "].into_iter().for_each(|part| printer.text(part));
            body(printer);
            printer.text(")");
        }))
    }

    /// `fun x => φ`, for a formula with `x` free.
    pub(super) fn motive(&mut self, formula: Formula, variable: Name) -> Expr<'a> {
        self.with_variable(variable, |scope, binder| {
            scope.function_of(binder, |printer| printer.formula(formula, Level::Iff))
        })
    }

    /// `fun x => φ`, for a quantified formula.
    pub(super) fn predicate(&mut self, quantified: Formula) -> Expr<'a> {
        let binder = self.fresh("x");
        self.function_of(binder, |printer| printer.body(quantified, binder, Level::Iff))
    }

    pub(super) fn connected(&mut self, connective: Connective, operands: &[&str]) -> &'a str {
        self.print(|printer| {
            for (index, operand) in operands.iter().enumerate() {
                if index > 0 {
                    printer.connective(connective);
                }
                printer.text(operand);
            }
        })
    }

    pub(super) fn negation(&mut self, formula: Formula) -> &'a str {
        let formula = self.formula_at(formula, Level::Atomic);
        self.concat(&[self.dialect.internal.not, formula])
    }

    pub(super) fn binding(&mut self, name: &str, kind: &str) -> &'a str {
        self.concat(&["(", name, " : ", kind, ")"])
    }

    /// The words, with a place for a line break between any two.
    pub(super) fn spaced(&mut self, words: &[&str]) -> &'a str {
        self.write(|_, text| {
            for word in words {
                text.extend((!text.is_empty()).then_some(BREAK));
                *text += word;
            }
        })
    }

    /// `(x y : Nat)`, unless there are no names.
    pub(super) fn naturals(&mut self, names: &[&str]) -> Option<&'a str> {
        let names = Some(self.spaced(names)).filter(|names| !names.is_empty())?;
        Some(self.binding(names, self.dialect.naturals))
    }

    pub(super) fn symbol_type(&mut self, symbol: Symbol) -> &'a str {
        let mut kinds = vec![self.dialect.naturals; self.store.arity(symbol)];
        kinds.push(if self.store.is_predicate(symbol) { "Prop" } else { self.dialect.naturals });
        self.connected(Connective::Implies, &kinds)
    }
}
