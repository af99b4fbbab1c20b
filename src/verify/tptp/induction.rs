//! Knows an instance of a scheme of induction by its form.
//!
//! Which instances a problem has depends on the proof that was found, and another release may find another.

use super::fof::{Head, Id, Node, SymbolKind, Table};
use super::reader::read_entries;
use crate::backends::TptpProblem;
use crate::support::{Map, deep};

const ON_NUMBERS: &str = "('?'(zero) & ! [X] : ('?'(X) => '?'(s(X)))) => ! [X] : '?'(X)";

/// Those of the naturals and of some datatypes, each with a predicate for its motive.
pub(super) struct Schemes(Vec<Id>);

/// The formula under the quantifier that a scheme, or an instance of one, concludes.
fn concluded(table: &Table, implication: Id) -> Option<Id> {
    let [_, conclusion] = table.node(implication).operands[..] else { return None };
    let [motive] = table.node(conclusion).operands[..] else { return None };
    Some(motive)
}

impl Schemes {
    pub(super) fn read(table: &mut Table, of_datatypes: &[String]) -> Result<Schemes, String> {
        let texts = of_datatypes.iter().map(String::as_str).chain([ON_NUMBERS]);
        let text: String = texts.map(|scheme| format!("tff(scheme, axiom, {scheme}).")).collect();
        Ok(Schemes(read_entries(table, &text)?.iter().map(|entry| entry.sentence.formula).collect()))
    }

    pub(super) fn have_instance(&self, table: &mut Table, sentence: Id) -> bool {
        let (body, level) = match table.node(sentence) {
            Node { head: Head::Quantifier("!", count), operands } => (operands[0], *count),
            Node { .. } => (sentence, 0),
        };
        let Some(motive) = concluded(table, body) else { return false };
        self.0.iter().any(|&scheme| {
            let Some(placeholder) = concluded(table, scheme) else { return false };
            let mut filling = Filling { motive, level, variable: motive };
            filling.variable = filling.of(table, table.node(placeholder).operands[0], 1).unwrap_or(motive);
            filling.of(table, scheme, 0) == Some(body)
        })
    }
}

/// Puts a motive into a scheme, which then stands under `level` variables.
struct Filling {
    motive: Id,
    level: usize,
    /// That of the motive, with its tag.
    variable: Id,
}

impl Filling {
    /// A part of the scheme, which stands under `depth` of its variables.
    fn of(&self, table: &mut Table, id: Id, depth: usize) -> Option<Id> {
        let Node { head, operands } = table.node(id).clone();
        if let Head::Variable(own) = head {
            return Some(table.add(Head::Variable(own + self.level), Vec::new()));
        }
        let inner = if let Head::Quantifier(_, count) = head { depth + count } else { depth };
        let filled = operands
            .iter()
            .map(|&operand| deep(|| self.of(table, operand, inner)))
            .collect::<Option<Vec<Id>>>()?;
        if operands.len() == 1 && id == table.apply(TptpProblem::MOTIVE, SymbolKind::Predicate, operands) {
            return self.motive_at(table, self.motive, (filled[0], depth), &mut Map::default());
        }
        Some(table.add(head, filled))
    }

    /// A part of the motive at a value, under `depth` variables in place of its own.
    fn motive_at(
        &self,
        table: &mut Table,
        id: Id,
        (value, depth): (Id, usize),
        done: &mut Map<Id, Id>,
    ) -> Option<Id> {
        if let Some(&known) = done.get(&id).or((id == self.variable).then_some(&value)) {
            return Some(known);
        }
        let Node { mut head, operands } = table.node(id).clone();
        if let Head::Variable(own) = head
            && own >= self.level
        {
            // Without its tag, the motive's variable has another type than the scheme's.
            head = Head::Variable(self.level + depth + own.checked_sub(self.level + 1)?);
        }
        let operands = operands
            .into_iter()
            .map(|operand| deep(|| self.motive_at(table, operand, (value, depth), done)))
            .collect::<Option<Vec<Id>>>()?;
        let replaced = table.add(head, operands);
        done.insert(id, replaced);
        Some(replaced)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_instance_of_the_scheme_is_one() {
        let instance = "! [A] : (((? [Y] : p(A, zero, Y)) & ! [X] : ((? [Y] : p(A, X, Y)) => ? [Y] : p(A, s(X), Y))) \
            => ! [Z] : ? [Y] : p(A, Z, Y))";
        let holds = |text: &str| {
            let mut table = Table::default();
            let sentence = read_entries(&mut table, &format!("fof(a, axiom, {text}).")).unwrap()[0].sentence;
            Schemes::read(&mut table, &[]).unwrap().have_instance(&mut table, sentence.formula)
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

    #[test]
    fn an_instance_on_a_datatype_has_its_type_and_all_its_constructors() {
        let scheme =
            "('?'(nil) & (! [X] : (! [L: list] : ('?'(L) => '?'(cons(X, L)))))) => (! [L: list] : '?'(L))";
        let instance = "! [A] : (((? [Y] : p(A, nil, Y)) & (! [X] : ! [L: list] : ((? [Y] : p(A, L, Y)) => ? [Y] : p(A, cons(X, L), Y)))) \
            => ! [K: list] : ? [Y] : p(A, K, Y))";
        let holds = |text: &str| {
            let mut table = Table::default();
            let file = format!(
                "tff(a, type, nil: list). tff(b, type, cons: ($i * list) > list). tff(c, axiom, {text})."
            );
            let sentence = read_entries(&mut table, &file).unwrap()[0].sentence;
            Schemes::read(&mut table, &[scheme.to_owned()])
                .unwrap()
                .have_instance(&mut table, sentence.formula)
        };
        assert!(holds(instance));
        for (from, to) in [
            ("K: list", "K"),
            ("K: list", "K: tree"),
            ("L: list", "L"),
            ("cons(X", "cons(A"),
            ("(? [Y] : p(A, nil, Y)) & ", ""),
        ] {
            assert!(!holds(&instance.replace(from, to)), "{from} to {to}");
        }
    }
}
