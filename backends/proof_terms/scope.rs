//! The names in force inside one declaration, and formulas printed under them.

use std::hash::Hash;

use smallvec::SmallVec;

use super::dialect::Dialect;
use super::expression::{Expr, Hypothesis};
use super::heads::Head;
use super::state::{Helper, State};
use crate::kernel::Derivation;
use crate::logic::print::{BREAK, Level, Naming, Printer};
use crate::logic::{Arithmetic, Connective, Formula, Name, Store, Symbol, Term};
use crate::support::{Map, deep};

/// A formula that prints more than this, beyond its variables, gets a name.
const WORTH_A_NAME: u32 = 60;

/// A checker that reads numerals as successors gets a name for a larger one even where people read the proof.
const LARGEST_PLAIN_NUMERAL: u32 = 100;

/// What a kernel formula or variable is called at one place of a proof term.
#[derive(Default)]
pub(super) struct Environment {
    /// One that is missing occurs only in a witness or a cut formula, and may as well be zero.
    pub(super) variables: Map<Name, String>,
    pub(super) hypotheses: Map<Formula, Hypothesis>,
    /// The negations of the conclusions that are not the goal at hand.
    pub(super) refutations: Map<Formula, Hypothesis>,
}

/// What some keys of a table had before they were bound anew.
pub(super) struct Shadowed<K, V>(SmallVec<[(K, Option<V>); 4]>);

impl<K: Copy + Eq + Hash, V> Shadowed<K, V> {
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

/// How a hypothesis is used. It gets a name only if it must.
#[derive(Default)]
pub(super) struct Usage {
    pub(super) name: Option<String>,
    pub(super) count: usize,
    /// Whether it is applied or taken apart, so that its type cannot come from where it stands.
    pub(super) needs_own_type: bool,
    /// What stands for its only use.
    pub(super) inlined: Option<Expr>,
}

pub(super) struct Scope<'s, 'd> {
    pub(super) state: &'s mut State<'d>,
    pub(super) derivation: &'d Derivation,
    pub(super) store: &'d Store,
    pub(super) dialect: &'d dyn Dialect,
    pub(super) environment: Environment,
    pub(super) usages: Vec<Usage>,
    /// The helpers that it mentions and that are not declared yet.
    pub(super) undeclared: Vec<Helper>,
    /// Set to print the user's notation and variables, and no abbreviations.
    pub(super) is_public: bool,
    /// Set to print the user's notation in a proof, with variables that are named after theirs.
    pub(super) is_plain: bool,
    /// Those of these variables that are in scope.
    pub(super) bound: Vec<String>,
    /// Set where uninterpreted symbols are those of the theorem's context, not bound by their own names.
    pub(super) is_in_context: bool,
    /// Set while some variable stands for a term that the checker must not look into.
    pub(super) has_costly_values: bool,
    pub(super) aliases: Map<Term, String>,
    /// What stands for some of the user's variables, and for some symbols with their parameters.
    pub(super) locals: Map<Name, String>,
    pub(super) renamed: Map<Symbol, String>,
    /// The variables of a shape, and the shape in place of its definition.
    pub(super) heads: Map<Head, String>,
    counter: usize,
}

impl Naming for Scope<'_, '_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += match self.locals.get(&name) {
            Some(local) => local,
            None if self.is_public => self.state.names.variable(name),
            None => self.value_of(name),
        };
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool {
        if let Some(name) = self.renamed.get(&symbol) {
            *out += name;
            return false;
        }
        if self.store.is_uninterpreted(symbol) || self.is_in_context && self.state.abstraction.has(symbol) {
            *out += if self.is_in_context {
                self.state.context.symbol(symbol)
            } else {
                self.state.names.symbol(symbol)
            };
            return false;
        }
        if self.store.is_generated(symbol) {
            return self.write_in_context(Helper::Generated(symbol), out);
        }
        *out += &self.head(Head::Symbol(symbol));
        let parameters = self.derivation.parameters(symbol);
        for &parameter in parameters {
            out.push(' ');
            self.symbol(parameter, out);
        }
        !parameters.is_empty()
    }

    fn binder(&mut self, quantified: Formula, enclosing: &[String]) -> String {
        if self.is_public {
            self.fresh("x")
        } else {
            self.binder_like(self.store.binder_hint(quantified), enclosing)
        }
    }

    fn alias(&mut self, term: Term, out: &mut String) -> bool {
        if !self.heads.is_empty()
            && let Some(variable) = self.heads.get(&Head::Numeral(term))
        {
            *out += variable;
            return true;
        }
        let is_short = self.store.as_numeral(term).is_none_or(|value| value <= LARGEST_PLAIN_NUMERAL);
        let alias = if self.is_public || self.is_plain && is_short || self.aliases.contains_key(&term) {
            self.aliases.get(&term).map(String::as_str)
        } else if self.dialect.names_numerals() {
            self.store.as_numeral(term).map(|value| self.mention(Helper::Numeral(value)))
        } else {
            None
        };
        let Some(alias) = alias else { return false };
        *out += alias;
        true
    }

    fn function_for(&mut self, operator: Arithmetic, out: &mut String) -> bool {
        let Some(variable) = self.abstract_operator(operator) else { return false };
        *out += variable;
        true
    }

    fn abbreviation(&mut self, formula: Formula, out: &mut String) -> Option<bool> {
        if !self.has_name(formula) {
            return None;
        }
        let has_symbols = self.write_in_context(Helper::Formula(formula), out);
        let variables = self.store.free(formula);
        for &variable in variables {
            out.push(' ');
            *out += self.value_of(variable);
        }
        Some(has_symbols || !variables.is_empty())
    }
}

impl<'s, 'd> Scope<'s, 'd> {
    pub(super) fn new(state: &'s mut State<'d>) -> Scope<'s, 'd> {
        Scope {
            derivation: state.derivation,
            store: state.derivation.store(),
            dialect: state.dialect,
            state,
            environment: Environment::default(),
            usages: Vec::new(),
            undeclared: Vec::new(),
            is_public: false,
            is_plain: false,
            bound: Vec::new(),
            is_in_context: true,
            has_costly_values: false,
            aliases: Map::default(),
            locals: Map::default(),
            renamed: Map::default(),
            heads: Map::default(),
            counter: 0,
        }
    }

    /// For a declaration that speaks of definitions as the user does.
    pub(super) fn public(state: &'s mut State<'d>) -> Scope<'s, 'd> {
        Scope { is_public: true, is_in_context: false, ..Scope::new(state) }
    }

    pub(super) fn print(&mut self, body: impl FnOnce(&mut Printer<Self>)) -> String {
        let notation = if self.is_public || self.is_plain {
            self.dialect.statement_notation()
        } else {
            self.dialect.proof_notation()
        };
        let mut text = String::new();
        body(&mut Printer::new(self.store, notation, self, &mut text));
        text
    }

    /// A local name that no other binder of the declaration has.
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.state.names.next(stem, &mut self.counter)
    }

    /// What stands for a variable in a proof.
    pub(super) fn value_of(&self, name: Name) -> &str {
        self.environment.variables.get(&name).map_or(self.dialect.zero(), String::as_str)
    }

    pub(super) fn own_names(&mut self, variables: &[Name]) -> Vec<String> {
        variables.iter().map(|&variable| self.state.names.variable(variable).to_owned()).collect()
    }

    /// The name of a helper, which will be declared before this declaration.
    pub(super) fn mention(&mut self, helper: Helper) -> &str {
        let entry = self.state.helper(helper);
        if !entry.is_declared {
            self.undeclared.push(helper);
        }
        &entry.name
    }

    /// Writes a helper at the symbols of the context, and says whether there are any.
    fn write_in_context(&mut self, helper: Helper, out: &mut String) -> bool {
        *out += self.mention(helper);
        let symbols = &self.state.context.symbols.arguments;
        for symbol in symbols {
            out.push(' ');
            *out += symbol;
        }
        !symbols.is_empty()
    }

    fn has_name(&mut self, formula: Formula) -> bool {
        let summary = self.store.summary(formula);
        let is_spelt_out = self.is_public || !self.is_in_context || !self.aliases.is_empty();
        if !is_spelt_out && !self.is_plain && self.state.repeated_goals.contains(&formula) {
            return true;
        }
        if is_spelt_out || summary.size <= WORTH_A_NAME || summary.loose > 0 {
            return false;
        }
        self.weight(formula) > WORTH_A_NAME + 2 * self.store.free(formula).len() as u32
    }

    fn weight(&mut self, formula: Formula) -> u32 {
        let size = self.store.summary(formula).size;
        let parts = self.store.parts(formula);
        if size <= WORTH_A_NAME || parts.is_empty() {
            return size;
        }
        if let Some(&known) = self.state.weights.get(&formula) {
            return known;
        }
        let mut weight: u32 = 1;
        for part in parts {
            let is_named = deep(|| self.has_name(part));
            let part_weight =
                if is_named { 1 + self.store.free(part).len() as u32 } else { deep(|| self.weight(part)) };
            weight = weight.saturating_add(part_weight);
        }
        self.state.weights.insert(formula, weight);
        weight
    }

    pub(super) fn formula_at(&mut self, formula: Formula, level: Level) -> String {
        self.print(|printer| printer.formula(formula, level))
    }

    pub(super) fn term_at(&mut self, term: Term, level: Level) -> String {
        self.print(|printer| printer.term(term, level))
    }

    /// An atomic term that shows its type wherever it is put.
    pub(super) fn lone_word(&mut self, term: Term) -> String {
        self.print(|printer| printer.lone_term(term, Level::Atomic))
    }

    pub(super) fn connected(&mut self, connective: Connective, operands: &[String]) -> String {
        self.print(|printer| printer.connected(connective, operands))
    }

    /// `(x y : Nat)`, unless there are no names.
    pub(super) fn naturals(&self, names: &[String]) -> Option<String> {
        (!names.is_empty()).then(|| binding(&spaced(names), self.dialect.naturals()))
    }

    pub(super) fn symbol_type(&mut self, symbol: Symbol) -> String {
        let naturals = self.dialect.naturals();
        let mut types = vec![naturals.to_owned(); self.store.arity(symbol)];
        types.push(if self.store.is_predicate(symbol) { "Prop" } else { naturals }.to_owned());
        self.connected(Connective::Implies, &types)
    }

    /// Binds uninterpreted symbols by their own names.
    pub(super) fn own_binders(&mut self, symbols: &[Symbol]) -> Vec<String> {
        let mut binders = Vec::new();
        for &symbol in symbols {
            let statement = self.symbol_type(symbol);
            binders.push(binding(self.state.names.symbol(symbol), &statement));
        }
        binders
    }
}

pub(super) fn binding(name: &str, statement: &str) -> String {
    format!("({name} : {statement})")
}

/// The words, with a place for a line break between any two.
pub(super) fn spaced(words: &[String]) -> String {
    words.join(BREAK.encode_utf8(&mut [0; 4]))
}
