//! Knows an instance of the induction scheme by its form.
//!
//! Which instances a problem has depends on the proof that was found, and another release may find another.

use super::fof::{Head, Id, Node, Sort, Table};
use crate::support::{Map, deep};

/// Puts a term for the variable of one level. The term has no variable of a deeper level.
struct Replacement {
    level: usize,
    value: Id,
    /// Whether that variable's quantifier is gone, so that deeper levels move up.
    is_unbound: bool,
    done: Map<Id, Id>,
}

impl Replacement {
    fn of(&mut self, table: &mut Table, id: Id) -> Id {
        if let Some(&known) = self.done.get(&id) {
            return known;
        }
        let Node { mut head, operands } = table.node(id).clone();
        if let Head::Variable(level) = head {
            if level == self.level {
                return self.value;
            }
            if level > self.level && self.is_unbound {
                head = Head::Variable(level - 1);
            }
        }
        let operands = operands.into_iter().map(|operand| deep(|| self.of(table, operand))).collect();
        let replaced = table.add(head, operands);
        self.done.insert(id, replaced);
        replaced
    }
}

/// `(φ(0) & ![X]: (φ(X) => φ(s(X)))) => ![X]: φ(X)`, where `X` has this level.
fn scheme(table: &mut Table, motive: Id, level: usize) -> Id {
    let zero = table.apply("zero", Sort::Function, Vec::new());
    let variable = table.add(Head::Variable(level), Vec::new());
    let successor = table.apply("s", Sort::Function, vec![variable]);
    let base = Replacement { level, value: zero, is_unbound: true, done: Map::default() }.of(table, motive);
    let next =
        Replacement { level, value: successor, is_unbound: false, done: Map::default() }.of(table, motive);
    let step = table.add(Head::Infix("=>"), vec![motive, next]);
    let step = table.add(Head::Quantifier("!", 1), vec![step]);
    let premises = table.add(Head::Infix("&"), vec![base, step]);
    let conclusion = table.add(Head::Quantifier("!", 1), vec![motive]);
    table.add(Head::Infix("=>"), vec![premises, conclusion])
}

pub(super) fn is_induction(table: &mut Table, sentence: Id) -> bool {
    let mut body = sentence;
    let mut parameters = 0;
    if let Head::Quantifier("!", count) = table.node(sentence).head {
        body = table.node(sentence).operands[0];
        parameters = count;
    }
    let [_, conclusion] = table.node(body).operands[..] else { return false };
    let [motive] = table.node(conclusion).operands[..] else { return false };
    body == scheme(table, motive, parameters)
}

#[cfg(test)]
mod tests {
    use super::super::reader::read_entries;
    use super::*;

    #[test]
    fn only_an_instance_of_the_scheme_is_one() {
        let instance = "! [A] : (((? [Y] : p(A, zero, Y)) & ! [X] : ((? [Y] : p(A, X, Y)) => ? [Y] : p(A, s(X), Y))) \
            => ! [Z] : ? [Y] : p(A, Z, Y))";
        let holds = |text: &str| {
            let mut table = Table::default();
            let sentence = read_entries(&mut table, &format!("fof(a, axiom, {text}).")).unwrap()[0].sentence;
            is_induction(&mut table, sentence.formula)
        };
        assert!(holds(instance));
        assert!(holds("(p(zero) & ! [X] : (p(X) => p(s(X)))) => ! [X] : p(X)"));
        for (from, to) in [
            ("zero", "s(zero)"),
            ("zero, Y", "zero, A"),
            ("s(X)", "X"),
            ("s(X)", "s(s(X))"),
            ("s(X)", "s(A)"),
            (" & ", " | "),
            ("! [X]", "? [X]"),
            ("p(A, Z, Y)", "p(Z, A, Y)"),
            ("=> ! [Z]", "& ! [Z]"),
            (instance, "$false"),
        ] {
            assert!(!holds(&instance.replace(from, to)), "{to}");
        }
    }
}
