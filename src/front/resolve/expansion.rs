//! How large each definition grows when all that it mentions is unfolded, without unfolding it.

use crate::logic::{Body, Formula, Name, Store, Symbol, Term};
use crate::support::{Map, deep};

/// A size that is linear in the sizes of some variables.
#[derive(Clone, Debug, Default)]
struct Size {
    constant: u64,
    copies: Map<Name, u64>,
}

/// A definition's size, and how often it repeats each argument.
struct Expansion {
    constant: u64,
    copies: Vec<u64>,
}

#[derive(Default)]
pub(super) struct Expansions(Map<Symbol, Expansion>);

fn grow(total: &mut u64, amount: u64) {
    *total = total.saturating_add(amount);
}

impl Expansion {
    /// Takes in one body, in which each argument has a variable or none.
    fn cover(&mut self, body: &Size, parameters: impl Iterator<Item = Option<Name>>) {
        self.constant = self.constant.max(body.constant);
        for (copies, parameter) in self.copies.iter_mut().zip(parameters) {
            let in_body = parameter.and_then(|name| body.copies.get(&name)).copied().unwrap_or(0);
            *copies = in_body.max(*copies);
        }
    }
}

impl Expansions {
    /// Measures a new definition and returns its size. A recursive call counts as one symbol.
    pub(super) fn record(&mut self, store: &Store, symbol: Symbol) -> u64 {
        let mut expansion = Expansion { constant: 0, copies: vec![0; store.arity(symbol)] };
        for rule in store.rules(symbol).iter() {
            let mut size = Size::default();
            for part in rule.parts() {
                match part {
                    Body::Formula(formula) => self.formula(store, formula, &mut size),
                    Body::Term(term) => self.term(store, term, 1, &mut size),
                }
            }
            expansion.cover(&size, rule.patterns.iter().map(|pattern| pattern.variable()));
        }
        let total = expansion.copies.iter().copied().fold(expansion.constant, u64::saturating_add);
        self.0.insert(symbol, expansion);
        total
    }

    /// Walks the formula as a tree, so its size must have been tested.
    fn formula(&self, store: &Store, formula: Formula, size: &mut Size) {
        self.application(store, store.predicate_of(formula), &store.atom_terms(formula), 1, size);
        for part in store.parts(formula) {
            deep(|| self.formula(store, part, size));
        }
    }

    fn term(&self, store: &Store, term: Term, times: u64, size: &mut Size) {
        match store.as_variable(term) {
            Some(name) => grow(size.copies.entry(name).or_default(), times),
            None => self.application(store, store.function_of(term), &store.operands(term), times, size),
        }
    }

    fn application(&self, store: &Store, symbol: Option<Symbol>, args: &[Term], times: u64, size: &mut Size) {
        let expansion = symbol.and_then(|symbol| self.0.get(&symbol));
        grow(&mut size.constant, times.saturating_mul(expansion.map_or(1, |known| known.constant)));
        for (index, &arg) in args.iter().enumerate() {
            let copies = expansion.map_or(1, |known| known.copies[index]);
            deep(|| self.term(store, arg, times.saturating_mul(copies), size));
        }
    }
}
