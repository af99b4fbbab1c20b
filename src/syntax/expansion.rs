//! How large each definition grows when all that it mentions is unfolded, without unfolding it.

use crate::logic::{Definition, Formula, FormulaKind, Map, Name, Store, Symbol, Term, TermKind, deep};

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

impl Expansions {
    /// Measures a new definition and returns its size. A recursive call counts as one symbol.
    pub(super) fn record(&mut self, store: &Store, symbol: Symbol) -> u64 {
        let mut expansion = Expansion { constant: 0, copies: vec![0; store.arity(symbol)] };
        let mut include = |size: Size, parameters: Vec<Option<Name>>| {
            expansion.constant = expansion.constant.max(size.constant);
            for (copies, parameter) in expansion.copies.iter_mut().zip(parameters) {
                *copies =
                    (*copies).max(parameter.and_then(|name| size.copies.get(&name).copied()).unwrap_or(0));
            }
        };
        if let Definition::Predicate(parameters, body) = store.definition(symbol) {
            let mut size = Size::default();
            self.formula(store, *body, &mut size);
            include(size, parameters.iter().copied().map(Some).collect());
        }
        for case in store.equations(symbol) {
            let mut size = Size::default();
            self.term(store, case.right, 1, &mut size);
            include(
                size,
                store.operands(case.left).iter().map(|&p| store.free_in_term(p).first().copied()).collect(),
            );
        }
        let total =
            expansion.copies.iter().fold(expansion.constant, |total, &copies| total.saturating_add(copies));
        self.0.insert(symbol, expansion);
        total
    }

    fn formula(&self, store: &Store, formula: Formula, size: &mut Size) {
        let symbol =
            if let FormulaKind::Atom(symbol, _) = store.formula(formula) { Some(symbol) } else { None };
        self.application(store, symbol, &store.atom_terms(formula), 1, size);
        store.parts(formula).into_iter().for_each(|part| deep(|| self.formula(store, part, size)));
    }

    fn term(&self, store: &Store, term: Term, times: u64, size: &mut Size) {
        match store.term(term) {
            TermKind::Var(name) => grow(size.copies.entry(name).or_default(), times),
            TermKind::Apply(symbol, args) => {
                self.application(store, Some(symbol), store.args(args), times, size)
            }
            _ => self.application(store, None, &store.operands(term), times, size),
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
