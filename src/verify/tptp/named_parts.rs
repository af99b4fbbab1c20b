//! Names the quantified parts of a step, so that E can see when two of them are the same.
//!
//! E skolemises each occurrence by itself, and may then fail even to prove `φ => φ`. Here parts
//! of one shape become one new predicate, applied to the terms in which they differ, and the
//! outermost ones keep their definitions. Read each such predicate as the part that it names, and
//! a proof of the new problem is a proof of the step.

use super::fof::{Head, Id, Sentence, Table, applied, binder};
use crate::support::{Map, OrderedSet, deep};

/// A quantified part that stands under `depth` variables, with a gap for each largest term that has
/// none of its own variables.
struct Shape<'t> {
    table: &'t Table,
    depth: usize,
    heads: Vec<Option<(Head, usize)>>,
    gaps: Vec<String>,
    has_own_variable: Map<Id, bool>,
}

impl Shape<'_> {
    fn has_own_variable(&mut self, term: Id) -> bool {
        if let Some(&known) = self.has_own_variable.get(&term) {
            return known;
        }
        let node = self.table.node(term);
        let has_one = matches!(node.head, Head::Variable(level) if level >= self.depth)
            || deep(|| node.operands.iter().any(|&operand| self.has_own_variable(operand)));
        self.has_own_variable.insert(term, has_one);
        has_one
    }

    fn add(&mut self, id: Id, is_term: bool) {
        if is_term && !self.has_own_variable(id) {
            self.heads.push(None);
            self.gaps.push(self.table.text(id, self.depth));
            return;
        }
        let node = self.table.node(id);
        let head = if let Head::Variable(level) = node.head {
            Head::Variable(level - self.depth)
        } else {
            node.head
        };
        self.heads.push(Some((head, node.operands.len())));
        let has_terms = matches!(head, Head::Symbol(_) | Head::Infix("="));
        for &operand in &node.operands {
            deep(|| self.add(operand, has_terms));
        }
    }
}

pub(super) struct NamedParts<'t> {
    table: &'t Table,
    shapes: OrderedSet<Vec<Option<(Head, usize)>>>,
    pub(super) definitions: OrderedSet<String>,
    /// Whether `=` becomes a predicate of which nothing is known. E gets lost in equations that a step does not need.
    hides_equality: bool,
}

impl<'t> NamedParts<'t> {
    pub(super) fn new(table: &'t Table, hides_equality: bool) -> NamedParts<'t> {
        NamedParts {
            table,
            hides_equality,
            shapes: OrderedSet::default(),
            definitions: OrderedSet::default(),
        }
    }

    /// The text with its parts named. A closure keeps the quantifier that it starts with.
    pub(super) fn sentence(&mut self, sentence: Sentence) -> String {
        let node = self.table.node(sentence.formula);
        let (closure, depth, body) = match node.head {
            Head::Quantifier(sign, count) if sentence.is_closure => {
                (binder(sign, count, 0), count, node.operands[0])
            }
            Head::Quantifier(..)
            | Head::Variable(_)
            | Head::Symbol(_)
            | Head::Truth(_)
            | Head::Not
            | Head::Infix(_) => (String::new(), 0, sentence.formula),
        };
        let mut text = closure.clone();
        self.write(body, depth, Some(&closure), &mut text);
        text
    }

    /// With `closure`, which binds the variables in scope, each part that is named also gets its definition.
    fn write(&mut self, id: Id, depth: usize, closure: Option<&str>, out: &mut String) {
        let table = self.table;
        if self.hides_equality && table.node(id).head == Head::Infix("=") {
            let sides: Vec<String> =
                table.node(id).operands.iter().map(|&side| table.text(side, depth)).collect();
            *out += &applied("same", &sides);
            return;
        }
        if !matches!(table.node(id).head, Head::Quantifier(..)) {
            table.write_level(id, depth, out, &mut |operand, depth, out| {
                self.write(operand, depth, closure, out)
            });
            return;
        }
        let mut shape =
            Shape { table, depth, heads: Vec::new(), gaps: Vec::new(), has_own_variable: Map::default() };
        shape.add(id, false);
        let (number, _) = self.shapes.insert_full(shape.heads);
        let atom = applied(&format!("part{number}"), &shape.gaps);
        *out += &atom;
        if let Some(closure) = closure {
            let mut body = String::new();
            table.write_level(id, depth, &mut body, &mut |operand, depth, out| {
                self.write(operand, depth, None, out)
            });
            self.definitions.insert(format!("{closure}({atom} <=> {body})"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::reader::read_entries;
    use super::*;

    fn named(formula: &str) -> String {
        let mut table = Table::default();
        let sentence = read_entries(&mut table, &format!("fof(a, plain, {formula}).")).unwrap()[0].sentence;
        NamedParts::new(&table, false).sentence(sentence)
    }

    #[test]
    fn parts_share_a_name_only_if_they_differ_in_free_terms_alone() {
        assert_eq!(
            named(
                "! [X] : ((! [B] : p(B, s(X))) & (! [C] : p(C, zero)) & (? [B] : p(B, X)) & (! [B] : p(X, B)) & (! [X] : p(X, X)))"
            ),
            "! [X0] : (part0(f0(X0)) & part0(f2) & part1(X0) & part2(X0) & part3)"
        );
        assert_eq!(named("(! [A] : (? [B] : p(A, B))) => (! [A] : (? [B] : p(B, A)))"), "(part0 => part2)");
        assert_eq!(named("(! [B] : p(B)) => part0"), "(part0 => f1)");
    }
}
