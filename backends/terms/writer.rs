//! One certificate being written, declaration by declaration.

use bumpalo::Bump;
use itertools::Itertools;

use super::context::Context;
use super::declaration::{Declaration, type_text};
use super::scope::Scope;
use super::{Dialect, Lemmas};
use crate::backends::interface::{Interface, Mention, Restated, RestatedTheorem};
use crate::backends::names::Names;
use crate::diagnostic::Error;
use crate::kernel::{Derivation, FactId, Role};
use crate::limits::within_output_limit;
use crate::logic::{Formula, Map, Set, Store, Symbol, deep};

const BYTES_OF_A_STEP: usize = 64;

/// A helper that is declared when something first mentions it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    /// A name for a large formula.
    Formula(Formula),
    /// A predicate that a translation made.
    Generated(Symbol),
    Equation(Symbol, u32),
    Numeral(u32),
}

pub(super) struct Writer<'d> {
    pub(super) derivation: &'d Derivation,
    pub(super) store: &'d Store,
    pub(super) dialect: &'static Dialect,
    pub(super) lemmas: Lemmas,
    pub(super) names: Names<'d>,
    pub(super) context: Context,
    /// The name of each helper, and whether it is declared yet.
    pub(super) helpers: Map<Helper, (String, bool)>,
    /// By value, the names of the numerals that are declared. No helper is mentioned more often.
    pub(super) numerals: Vec<Option<String>>,
    pub(super) rules_used: Set<&'static str>,
    /// How much each large formula prints, with its named parts counted as names.
    pub(super) weights: Map<Formula, u32>,
    /// The uninterpreted symbols that each definition takes before its own arguments.
    parameters: Map<Symbol, Vec<Symbol>>,
    declarations: usize,
    /// Room for a text that is being written.
    pub(super) scratch: String,
    out: String,
}

/// The rules that are used, and then the definitions and the theorems.
pub(crate) fn certificate(
    derivation: &Derivation,
    dialect: &'static Dialect,
    taken: &'static str,
    lemmas: Lemmas,
) -> Result<String, Error> {
    let mut writer = Writer { lemmas, ..Writer::new(derivation, dialect, taken) };
    // Room that is not used costs nothing, and growing would copy the text.
    let steps: usize = derivation.theorems().iter().map(|theorem| theorem.steps.len()).sum();
    _ = writer.out.try_reserve(BYTES_OF_A_STEP * steps);
    derivation.store().symbols().for_each(|symbol| writer.definition(symbol));
    for theorem in derivation.theorems() {
        writer.theorem(theorem)?;
    }
    let prelude = writer.prelude();
    writer.out.insert_str(0, &prelude);
    Ok(writer.out)
}

pub(crate) fn interface(
    derivation: &Derivation,
    dialect: &'static Dialect,
    taken: &'static str,
) -> Interface {
    let mut writer = Writer::new(derivation, dialect, taken);
    let store = derivation.store();
    let mut definitions = Vec::new();
    for symbol in store.symbols().filter(|&symbol| store.is_defined_in_source(symbol)) {
        writer.definition(symbol);
        let mut mentioned = store.mentioned_by(symbol);
        mentioned.retain(|&other| other != symbol);
        definitions.push(Restated {
            source_name: store.symbol_name(symbol).to_owned(),
            name: writer.names.symbol(symbol).to_owned(),
            text: std::mem::take(&mut writer.out).trim_end().to_owned(),
            mentions: writer.mentions(&mentioned),
        });
    }
    let mut theorems = Vec::new();
    for theorem in derivation.stated_theorems() {
        let fact = derivation.fact(theorem.fact);
        let statements =
            fact.assumptions.iter().map(|&id| &derivation.fact(id).statement).chain([&fact.statement]);
        let formulas =
            statements.flat_map(|statement| [statement.hypotheses(), statement.conclusions()].concat());
        let restated = Restated {
            source_name: fact.name.clone(),
            name: writer.fact_name(theorem.fact),
            text: type_text(Scope::new(&Bump::new(), &mut writer).theorem_type(theorem.fact)),
            mentions: writer.mentions(&store.symbols_in(formulas, [])),
        };
        theorems.push(RestatedTheorem { restated, logic: fact.logic });
    }
    Interface { definitions, theorems }
}

impl<'d> Writer<'d> {
    fn new(derivation: &'d Derivation, dialect: &'static Dialect, taken: &'static str) -> Writer<'d> {
        let store = derivation.store();
        let mut writer = Writer {
            derivation,
            store,
            dialect,
            names: Names::new(store, dialect.alphabet, dialect.alphabet, taken),
            lemmas: Lemmas::default(),
            context: Context::default(),
            helpers: Map::default(),
            numerals: Vec::new(),
            rules_used: Set::default(),
            weights: Map::default(),
            parameters: Map::default(),
            declarations: 0,
            scratch: String::new(),
            out: String::new(),
        };
        // The user's theorems choose their names before any lemma does.
        let theorems = derivation.stated_theorems();
        theorems.for_each(|theorem| _ = writer.fact_name(theorem.fact));
        writer
    }

    pub(super) fn fact_name(&mut self, id: FactId) -> String {
        let fact = self.derivation.fact(id);
        match fact.role {
            Role::Lemma => self.names.fact(id, &format!("lemma_{}", fact.name), true),
            Role::Theorem => self.names.fact(id, &fact.name, true),
            Role::Assumption => self.names.fact(id, &fact.name, false),
        }
    }

    /// The user's definitions among some symbols, each with its whole type.
    fn mentions(&mut self, symbols: &[Symbol]) -> Vec<Mention> {
        let mut mentions = Vec::new();
        for &symbol in symbols.iter().filter(|&&symbol| self.store.is_defined_in_source(symbol)) {
            let kind = type_text(Scope::new(&Bump::new(), self).definition_type(symbol));
            mentions.push(Mention { name: self.names.symbol(symbol).to_owned(), kind });
        }
        mentions
    }

    pub(super) fn fresh_declaration(&mut self, stem: &str) -> String {
        self.names.fresh(stem, &mut self.declarations)
    }

    pub(super) fn parameters(&mut self, symbol: Symbol) -> Vec<Symbol> {
        let store = self.store;
        let uninterpreted = || {
            store
                .with_dependencies([symbol])
                .into_iter()
                .filter(|&other| store.is_uninterpreted(other))
                .collect()
        };
        self.parameters.entry(symbol).or_insert_with(uninterpreted).clone()
    }

    /// The name of a helper, and whether it is declared yet.
    pub(super) fn helper_entry(&mut self, helper: Helper) -> (&str, bool) {
        let (name, is_declared) = self.helpers.entry(helper).or_insert_with(|| {
            let name = match helper {
                Helper::Numeral(value) => self.names.numbered("N", value as usize),
                Helper::Equation(..) => self.names.fresh("equation", &mut self.declarations),
                _ => self.names.fresh("F", &mut self.declarations),
            };
            (name, false)
        });
        (name, *is_declared)
    }

    /// Writes one declaration, after the helpers that it mentions.
    pub(super) fn declare(&mut self, build: impl for<'a> FnOnce(&mut Scope<'a, 'd>) -> Declaration<'a>) {
        let (texts, mut text) = (Bump::new(), String::new());
        let mut scope = Scope::new(&texts, self);
        build(&mut scope).write(scope.dialect, &mut text);
        let helpers = std::mem::take(&mut scope.helpers);
        drop(scope);
        for helper in helpers {
            if let Some((name, is_declared @ false)) = self.helpers.get_mut(&helper) {
                *is_declared = true;
                let name = name.clone();
                deep(|| self.helper(helper, name));
            }
        }
        self.out += &text;
        self.out += "\n\n";
    }

    pub(super) fn check_size(&self) -> Result<(), Error> {
        Ok(within_output_limit(&self.out)?)
    }

    /// The entries of the prelude that are used, directly or by other entries.
    fn prelude(&self) -> String {
        let mentions = |entry: &'static str| {
            entry
                .split("HA.")
                .skip(1)
                .filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
        };
        let (mut needed, mut entries): (Set<&str>, Vec<&str>) = (self.rules_used.clone(), Vec::new());
        for entry in self.dialect.prelude.trim().rsplit("\n\n") {
            if mentions(entry).next().is_some_and(|name| needed.contains(name)) {
                needed.extend(mentions(entry));
                entries.push(entry);
            }
        }
        if entries.is_empty() {
            String::new()
        } else {
            (self.dialect.wrap_prelude)(entries.iter().rev().join("\n")) + "\n\n"
        }
    }
}
