//! Putting formulas for predicates and terms for functions, without capture.

use itertools::Itertools;

use super::{Bindings, Body, Formula, FormulaKind, Name, Pattern, Store, Symbol, Term, Terms, Value};
use crate::support::{Map, Set, deep};

/// What stands for one uninterpreted symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Replacement {
    pub(crate) symbol: Symbol,
    pub(crate) parameters: Vec<Name>,
    pub(crate) body: Body,
}

/// They are made at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Replacements(pub(crate) Vec<Replacement>);

impl Replacement {
    /// The variables of its body that are no parameters.
    fn outer_variables(&self, store: &Store) -> Vec<Name> {
        store.free_in_body(self.body).iter().copied().filter(|name| !self.parameters.contains(name)).collect()
    }

    pub(crate) fn symbols(&self, store: &Store) -> Vec<Symbol> {
        match self.body {
            Body::Formula(formula) => store.symbols_in([formula], []),
            Body::Term(term) => store.symbols_in([], [term]),
        }
    }
}

/// Some replacements being made. A defined predicate that rests on a replaced symbol is spelt out, and such a
/// function is copied.
#[derive(Clone, Debug)]
pub(crate) struct Replacer {
    replacements: Replacements,
    /// Each outer variable of a body, with the fresh one that stands for it in every result.
    pub(crate) outer: Vec<(Name, Name)>,
    /// The defined symbols that have been looked at, and those of them that change.
    seen: Set<Symbol>,
    changed: Set<Symbol>,
    /// A copy takes the outer variables as further arguments.
    copies: Map<Symbol, Symbol>,
    terms: Map<Term, Term>,
    formulas: Map<Formula, Formula>,
}

impl Replacer {
    pub(crate) fn new(store: &mut Store, replacements: Replacements) -> Replacer {
        let outer = replacements.0.iter().flat_map(|own| own.outer_variables(store)).unique().collect_vec();
        Replacer {
            outer: outer
                .into_iter()
                .map(|name| (name, store.fresh_of("w", store.sort_of_name(name))))
                .collect(),
            seen: Set::default(),
            changed: replacements.0.iter().map(|own| own.symbol).collect(),
            replacements,
            copies: Map::default(),
            terms: Map::default(),
            formulas: Map::default(),
        }
    }

    pub(crate) fn changes(&mut self, store: &Store, symbol: Symbol) -> bool {
        if self.seen.insert(symbol)
            && store.mentioned_by(symbol).into_iter().any(|other| deep(|| self.changes(store, other)))
        {
            self.changed.insert(symbol);
        }
        self.changed.contains(&symbol)
    }

    pub(crate) fn outer_terms(&self, store: &mut Store) -> Vec<Term> {
        self.outer.iter().map(|&(_, fresh)| store.var(fresh)).collect()
    }

    /// The body for a replaced symbol, and what to put for its variables.
    fn body_at(&self, store: &mut Store, symbol: Symbol, arguments: &[Term]) -> Option<(Body, Bindings)> {
        let own = self.replacements.0.iter().find(|own| own.symbol == symbol)?;
        let mut pairs: Bindings = own.parameters.iter().copied().zip(arguments.iter().copied()).collect();
        for &(name, fresh) in self.outer.iter().filter(|(name, _)| !own.parameters.contains(name)) {
            pairs.push((name, store.var(fresh)));
        }
        Some((own.body, pairs))
    }

    pub(crate) fn terms(&mut self, store: &mut Store, terms: &[Term]) -> Terms {
        terms.iter().map(|&term| deep(|| self.term(store, term))).collect()
    }

    /// The term must have no loose index.
    pub(crate) fn term(&mut self, store: &mut Store, term: Term) -> Term {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let mut operands = self.terms(store, &store.operands(term));
        let changed = store.function_of(term).filter(|&function| self.changes(store, function));
        let image = match changed.map(|function| (function, self.body_at(store, function, &operands))) {
            None => store.with_operands(term, &operands),
            Some((_, Some((Body::Term(body), pairs)))) => store.substitute_term(body, &pairs),
            Some((function, _)) => {
                let copy = self.copy(store, function);
                operands.extend(self.outer_terms(store));
                store.apply(copy, &operands)
            }
        };
        *self.terms.entry(term).or_insert(image)
    }

    pub(crate) fn formula(&mut self, store: &mut Store, formula: Formula) -> Formula {
        if let Some(&known) = self.formulas.get(&formula) {
            return known;
        }
        let image = deep(|| match store.formula(formula) {
            FormulaKind::Forall(_) | FormulaKind::Exists(_) => self.quantified(store, formula),
            FormulaKind::Atom(predicate, _) if self.changes(store, predicate) => {
                self.atom(store, predicate, formula)
            }
            FormulaKind::False
            | FormulaKind::Equal(..)
            | FormulaKind::Atom(..)
            | FormulaKind::And(..)
            | FormulaKind::Or(..)
            | FormulaKind::Implies(..) => {
                let terms = self.terms(store, &store.atom_terms(formula));
                let parts =
                    store.parts(formula).into_iter().map(|part| self.formula(store, part)).collect_vec();
                store.with_children(formula, &terms, &parts)
            }
        });
        *self.formulas.entry(formula).or_insert(image)
    }

    fn atom(&mut self, store: &mut Store, predicate: Symbol, atom: Formula) -> Formula {
        let arguments = self.terms(store, &store.atom_terms(atom));
        if let Some((Body::Formula(body), pairs)) = self.body_at(store, predicate, &arguments) {
            return store.substitute(body, &pairs);
        }
        let definition = store.unfold(atom).expect("a predicate that changes is replaced or defined");
        self.formula(store, definition)
    }

    /// It is opened first, so that no argument has a loose index.
    fn quantified(&mut self, store: &mut Store, formula: Formula) -> Formula {
        let others = store.free(formula).to_vec();
        let name = store.primed_beside("?", store.bound_sort(formula), &others);
        let variable = store.var(name);
        let body = store.open(formula, variable);
        let body = self.formula(store, body);
        let body = store.closed(name, body);
        store.with_children(formula, &[], &[body])
    }

    /// The function that stands for a defined one that changes.
    pub(crate) fn copy(&mut self, store: &mut Store, function: Symbol) -> Symbol {
        if let Some(&known) = self.copies.get(&function) {
            return known;
        }
        // A definition mentions only earlier symbols.
        for other in store.with_dependencies([function]) {
            if other != function && !store.equations(other).is_empty() && self.changes(store, other) {
                deep(|| self.copy(store, other));
            }
        }
        let stem = format!("{}'", store.symbol_name(function));
        let name = store.primed(&stem, |_, _| true);
        let outer_sorts = self.outer.iter().map(|&(outer, _)| store.sort_of_name(outer));
        let sorts = store.argument_sorts(function).iter().copied().chain(outer_sorts).collect();
        let copy = store.declare_sorted(name, sorts, Some(store.result_sort(function)));
        store.mark_as_made(copy);
        self.copies.insert(function, copy);
        let mut cases = Vec::new();
        for rule in store.rules(function).clone().iter() {
            let Some(Body::Term(right)) = rule.body() else { unreachable!("only equations are copied") };
            let outer = self.outer.iter().map(|&(_, fresh)| Pattern::From(0, fresh));
            let patterns = rule.patterns.iter().cloned().chain(outer).collect();
            cases.push((patterns, Value::Term(self.term(store, right))));
        }
        store.define_plainly(copy, &cases);
        store.generalise(&[copy]);
        copy
    }
}
