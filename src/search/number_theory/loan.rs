//! The library's definitions and theorems in the store of one search, under names that its file does not have.

use itertools::Itertools;

use crate::derive::Builder;
use crate::elaborate::InPlace;
use crate::front::tree::{Step, SymbolDeclaration};
use crate::front::{HasNames, NUMBER_THEORY, Resolver, Sources, statement};
use crate::kernel::{Fact, FactId, Role};
use crate::logic::{Definition, Logic, Statement, Store, Symbol};
use crate::prover::IdealUse;
use crate::search::plan::Question;
use crate::support::{Labels, Map, OrderedMap, Set};

/// A definition of the library that a proof needs, and its file lacks.
#[derive(Clone, Debug)]
pub(crate) struct BorrowedDefinition {
    /// Its name in the library.
    pub(crate) stem: String,
    pub(crate) declaration: SymbolDeclaration<'static>,
}

/// A theorem of the library that the file lacks.
pub(in crate::search) struct BorrowedTheorem {
    /// It cites by the labels of the library.
    pub(in crate::search) step: Step<'static>,
    /// Those that its statement or its proof mentions.
    pub(in crate::search) symbols: Vec<Symbol>,
}

#[derive(Default)]
pub(in crate::search) struct Loan {
    /// What the library's symbols are called here, and those of its variables that are symbols here.
    pub(super) names: Map<String, String>,
    /// By their names in the library: each a copy, or the user's symbol that has the very same definition.
    pub(super) symbols: OrderedMap<String, Symbol>,
    pub(in crate::search) definitions: OrderedMap<Symbol, BorrowedDefinition>,
    /// By their labels in the library.
    pub(in crate::search) facts: OrderedMap<String, FactId>,
    pub(in crate::search) theorems: Map<FactId, BorrowedTheorem>,
    /// The theorems that may close a leaf, each with its label in the library.
    pub(super) offered: Vec<(String, FactId)>,
    /// For a theorem that is restated on the user's symbols, the facts that it follows from.
    pub(super) restated: Map<FactId, Vec<FactId>>,
    /// The questions with its theorems that have failed.
    pub(super) failed: Set<(Question, IdealUse)>,
}

/// The words of a case, with a number for each variable and nothing for the name of its symbol.
fn shape(case: &str, own: &str, symbols: &[&str]) -> Vec<String> {
    let mut variables: Vec<String> = Vec::new();
    let mut words = Vec::new();
    for (is_a_word, characters) in &case.chars().chunk_by(|&own| own.is_alphanumeric() || "_'".contains(own))
    {
        let word: String = characters.collect();
        let is_fixed = !is_a_word
            || word.starts_with(|own: char| own.is_ascii_digit())
            || ["S", "if", "then", "else", "forall", "exists"].contains(&word.as_str())
            || symbols.contains(&word.as_str());
        if word == own {
            words.push(String::new());
        } else if is_fixed {
            words.push(word);
        } else {
            let index = variables.iter().position(|other| *other == word && word != "_");
            words.push(format!("#{}", index.unwrap_or(variables.len())));
            variables.push(word);
        }
    }
    words
}

/// Whether they are written alike, but for names. The library's proofs then hold of either.
fn have_one_definition(store: &Store, first: Symbol, second: Symbol) -> bool {
    let is_alike = store.is_predicate(first) == store.is_predicate(second)
        && store.arity(first) == store.arity(second)
        && store.is_on_naturals(second)
        && store.is_defined_in_source(second)
        && store.has_a_name(second);
    if !is_alike {
        return false;
    }
    let dependencies = store.with_dependencies([first, second]);
    let names = dependencies.into_iter().map(|own| store.symbol_name(own)).collect_vec();
    let of = |symbol: Symbol| {
        let own = store.symbol_name(symbol);
        let text = if let Definition::Predicate(parameters, body) = store.definition(symbol) {
            // Its declaration would keep `-> false` apart from `~`.
            format!(
                "{} {}",
                parameters.iter().map(|&name| store.text(name)).join(" "),
                store.show().formula(*body)
            )
        } else {
            store.show().definition(symbol)
        };
        text.split(&format!(" | {own}(")).map(|case| shape(case, own, &names)).collect_vec()
    };
    of(first) == of(second)
}

impl Loan {
    /// The library's definitions. One of `own` takes the place of a copy that would only repeat it.
    pub(super) fn of_definitions(builder: &mut Builder, own: &[Symbol]) -> Option<Loan> {
        let mut loan = Loan::default();
        let mut labels = Labels::default();
        for name in builder.store.names().chain(NUMBER_THEORY.variables.iter().map(String::as_str)) {
            labels.reserve(name);
        }
        for symbol in builder.store.symbols() {
            let name = builder.store.symbol_name(symbol);
            if NUMBER_THEORY.variables.iter().any(|variable| variable == name) {
                loan.names.insert(name.to_owned(), labels.take(name));
            }
        }
        for definition in &NUMBER_THEORY.definitions {
            let stem = definition.name.text.to_string();
            loan.names.insert(stem.clone(), labels.take(&stem));
            let declaration = definition.renamed(&loan.names);
            let known = loan.symbols.values().copied().collect_vec();
            let sources = &mut Sources::default();
            let resolver = Resolver::new(&mut builder.store, &mut builder.signature, sources, &InPlace);
            let (copy, _) = resolver.definition(declaration.clone(), &known).ok()?;
            let store = &builder.store;
            let symbol =
                own.iter().copied().find(|&own| have_one_definition(store, copy, own)).unwrap_or(copy);
            if symbol == copy {
                loan.definitions.insert(copy, BorrowedDefinition { stem: stem.clone(), declaration });
            }
            loan.names.insert(stem.clone(), store.symbol_name(symbol).to_owned());
            loan.symbols.insert(stem, symbol);
        }
        Some(loan)
    }

    /// States the library's theorems, but for those that stand among `known` word for word.
    pub(super) fn add_theorems(&mut self, builder: &mut Builder, known: &[FactId]) -> Option<()> {
        let symbols = self.symbols.values().copied().collect_vec();
        for theorem in &NUMBER_THEORY.theorems {
            let label = theorem.label.text.to_string();
            let step = theorem.renamed(&self.names);
            let stated: Statement = statement(&mut builder.store, &step, &symbols).ok()?;
            let sequent = stated.sequent();
            let same = known.iter().copied().find(|&fact| builder.fact(fact).statement.sequent() == sequent);
            let fact = same.unwrap_or_else(|| {
                let fact =
                    builder.declare(Fact::new(label.clone(), Role::Lemma, Logic::Intuitionistic, stated));
                let symbols =
                    theorem.names().iter().filter_map(|name| self.symbols.get(name).copied()).collect();
                self.theorems.insert(fact, BorrowedTheorem { step, symbols });
                fact
            });
            self.facts.insert(label.clone(), fact);
            self.offered.push((label, fact));
        }
        Some(())
    }

    /// The others that the proof of a borrowed theorem cites, each with its label in the library.
    pub(in crate::search) fn cited_by(&self, theorem: &BorrowedTheorem) -> Vec<(String, FactId)> {
        let labels = theorem.step.justification.labels().into_iter();
        labels.map(|label| (label.to_owned(), self.facts[label])).collect()
    }
}
