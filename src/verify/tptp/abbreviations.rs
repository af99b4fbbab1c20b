//! Knows the definition of a new predicate by its form.
//!
//! Which invariants get a name depends on the proof that was found. Such a name adds no theorem in the old symbols.

use super::fof::{Head, Id, Table};
use crate::support::{Set, reachable};

pub(super) struct Abbreviations {
    /// The symbols below this number are the source's.
    known_symbols: usize,
    /// The symbols of the definitions so far. Defining one of them could close a circle.
    used: Set<usize>,
}

impl Abbreviations {
    pub(super) fn beyond(known_symbols: usize) -> Abbreviations {
        Abbreviations { known_symbols, used: Set::default() }
    }

    /// Takes `! [X0, …, Xn] : (p(X0, …, Xn) <=> φ)` for a new `p` that `φ` is without.
    pub(super) fn admit(&mut self, table: &Table, sentence: Id) -> bool {
        let (arity, equivalence) = if let Head::Quantifier("!", count) = table.node(sentence).head {
            (count, table.node(table.node(sentence).operands[0]))
        } else {
            (0, table.node(sentence))
        };
        let (Head::Infix("<=>"), &[atom, body]) = (equivalence.head, &equivalence.operands[..]) else {
            return false;
        };
        let Head::Symbol(predicate) = table.node(atom).head else { return false };
        let arguments =
            table.node(atom).operands.iter().map(|&argument| table.node(table.without_tag(argument)).head);
        for part in reachable([body], |id| table.node(id).operands.iter().copied()) {
            if let Head::Symbol(symbol) = table.node(part).head {
                self.used.insert(symbol);
            }
        }
        arguments.eq((0..arity).map(Head::Variable))
            && predicate >= self.known_symbols
            && self.used.insert(predicate)
    }
}

#[cfg(test)]
mod tests {
    use super::super::reader::read_entries;
    use super::*;

    #[test]
    fn only_a_new_predicate_at_distinct_variables_is_defined_and_only_once() {
        let admits = |formulas: &[&str]| {
            let mut table = Table::default();
            read_entries(&mut table, "fof(a, axiom, old(zero)).").unwrap();
            let mut abbreviations = Abbreviations::beyond(table.symbol_count());
            formulas.iter().all(|text| {
                let sentence =
                    read_entries(&mut table, &format!("fof(a, axiom, {text}).")).unwrap()[0].sentence;
                abbreviations.admit(&table, sentence.formula)
            })
        };
        assert!(admits(&["! [X, Y] : (p(X, Y) <=> (old(X) | X = Y))", "q <=> p(zero, zero)"]));
        for formulas in [
            &["! [X] : (old(X) <=> $true)"][..],
            &["! [X] : (p(X) <=> ~ p(X))"],
            &["! [X, Y] : (p(X) <=> old(Y))"],
            &["! [X, Y] : (p(X, X) <=> old(Y))"],
            &["! [X] : (p(zero) <=> old(X))"],
            &["! [X] : (p(X) & old(X))"],
            &["p <=> $true", "p <=> $false"],
            &["p <=> ~ q", "q <=> p"],
        ] {
            assert!(!admits(formulas), "{formulas:?}");
        }
    }
}
