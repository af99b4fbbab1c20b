//! A guessed lemma, and the terms at which a goal would cite it.

use itertools::Itertools;

use crate::logic::{Bindings, Formula, FormulaKind, Name, Sequent, Store, Symbol, Term};
use crate::search::plan::Citation;
use crate::search::statistics::Source;
use crate::search::terms::{canonical, fresh_names_of};

#[derive(Clone, PartialEq)]
pub(super) struct Conjecture {
    pub(super) statement: Sequent,
    pub(super) instance: Bindings,
    pub(super) source: Source,
    /// What the goal needs beside it, for the hypotheses of that instance.
    pub(super) support: Vec<Citation>,
}

impl Conjecture {
    /// Whether the goal is its instance, so that nothing is left to do.
    pub(super) fn gives_the_goal(&self) -> bool {
        matches!(self.source, Source::Generalisation | Source::Goal | Source::Residues)
    }

    /// How far it is from the goal that proposes it.
    pub(super) fn cost(&self, store: &Store) -> usize {
        let (least, symbols_for_one) = match self.source {
            Source::Law | Source::Mutual | Source::ClosedForm | Source::Library => (1, 5),
            Source::Generalisation => (1, 2),
            Source::Invariant => (1, 3),
            Source::Agreement => (2, 2),
            Source::Goal => (5, 2),
            Source::Exploration => (5, 3),
            Source::Relation | Source::Residues => (1, 100),
        };
        let written = |formula: Formula| {
            let copies = if store.as_equivalence(formula).is_some() { 2 } else { 1 };
            store.summary(formula).size as usize / copies
        };
        least + self.statement.formulas().map(written).sum::<usize>() / symbols_for_one
    }

    /// With the usual names for its variables.
    pub(super) fn new(
        store: &mut Store,
        sequent: &Sequent,
        instance: &[(Name, Term)],
        source: Source,
    ) -> Conjecture {
        let (statement, variables) = canonical(store, sequent);
        let sorts = variables.iter().map(|&name| store.sort_of_name(name)).collect_vec();
        let names = fresh_names_of(store, &sorts, &[]);
        let terms = store.vars(&variables).into_iter().map(|own| store.substitute_term(own, instance));
        Conjecture {
            statement,
            instance: names.into_iter().zip(terms).collect(),
            source,
            support: Vec::new(),
        }
    }

    /// After its outermost symbols, as in `len_append`.
    pub(super) fn stem(&self, store: &Store) -> String {
        let parts = store.subformulas(self.statement.right().iter().copied());
        let predicates = parts.iter().filter_map(|&part| store.predicate_of(part));
        let functions = store.terms_in(self.statement.right().iter().copied());
        let symbols =
            predicates.take(1).chain(functions.into_iter().filter_map(|term| store.function_of(term)));
        let words = symbols.filter_map(|symbol| word_for(store, symbol)).take(2).collect_vec();
        match words[..] {
            [first, second] => format!("{first}_{second}"),
            [only] => format!("{only}_law"),
            _ => "lemma".to_owned(),
        }
    }
}

fn word_for(store: &Store, symbol: Symbol) -> Option<&str> {
    let generic = store.generic(symbol);
    let is_named = store.has_a_name(generic).then(|| store.symbol_name(generic));
    is_named.or((store.append() == Some(generic)).then_some("append"))
}

/// Itself, and the same with its sides exchanged.
fn both_ways(store: &mut Store, formula: Formula) -> Vec<Formula> {
    let turned = match (store.as_equivalence(formula), store.formula(formula)) {
        (Some((left, right)), _) => store.equivalence(right, left),
        (None, FormulaKind::Equal(left, right)) => store.equal(right, left),
        (None, _) => return vec![formula],
    };
    vec![formula, turned]
}

/// Whether a sequent is an instance of another, perhaps with more hypotheses.
pub(super) fn is_instance(store: &mut Store, special: &Sequent, general: &Sequent) -> bool {
    let (&[conclusion], &[pattern]) = (special.right(), general.right()) else { return false };
    both_ways(store, conclusion).into_iter().any(|conclusion| {
        let mut bindings = Bindings::new();
        store.match_formula(pattern, conclusion, &mut bindings)
            && are_among(store, general.left(), special.left(), &bindings)
    })
}

fn are_among(store: &mut Store, patterns: &[Formula], formulas: &[Formula], bindings: &Bindings) -> bool {
    let Some((&first, others)) = patterns.split_first() else { return true };
    let targets = formulas.iter().flat_map(|&formula| both_ways(store, formula)).collect_vec();
    targets.into_iter().any(|formula| {
        let mut extended = bindings.clone();
        store.match_formula(first, formula, &mut extended) && are_among(store, others, formulas, &extended)
    })
}
