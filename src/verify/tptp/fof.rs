//! First-order formulas as TPTP has them, and their text for E.

use itertools::Itertools;

use crate::support::{Map, OrderedSet, deep};

/// A term or a formula of one [`Table`]. Two that differ only in brackets and bound names have one id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum SymbolKind {
    Function,
    Predicate,
    /// What stands around each term of a type.
    Tag,
}

/// The outermost form of a term or a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// By the number of variables that are bound outside it.
    Variable(usize),
    Symbol(usize),
    Truth(bool),
    Not,
    /// `=` or a connective, which stands between the operands.
    Infix(&'static str),
    /// `!` or `?`, and how many variables it binds.
    Quantifier(&'static str, usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Node {
    pub(super) head: Head,
    pub(super) operands: Vec<Id>,
}

/// A whole formula, without free variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sentence {
    pub(super) formula: Id,
    /// Whether it starts with a bare `!`, as the closure of a sequent does.
    pub(super) is_closure: bool,
}

#[derive(Default)]
pub(super) struct Table {
    nodes: OrderedSet<Node>,
    /// Each by its name, its sort and its arity.
    symbols: OrderedSet<(String, SymbolKind, usize)>,
    /// The type of each declared symbol's values.
    pub(super) results: Map<String, String>,
}

pub(super) fn applied(head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { head.to_owned() } else { format!("{head}({})", arguments.join(", ")) }
}

/// `! [X2, X3] : `, for a quantifier that stands under `depth` variables.
pub(super) fn binder(sign: &str, count: usize, depth: usize) -> String {
    format!("{sign} [{}] : ", (depth..depth + count).map(|level| format!("X{level}")).join(", "))
}

impl Table {
    pub(super) fn node(&self, id: Id) -> &Node {
        &self.nodes[id.0]
    }

    pub(super) fn add(&mut self, head: Head, operands: Vec<Id>) -> Id {
        Id(self.nodes.insert_full(Node { head, operands }).0)
    }

    pub(super) fn apply(&mut self, name: &str, sort: SymbolKind, arguments: Vec<Id>) -> Id {
        let (symbol, _) = self.symbols.insert_full((name.to_owned(), sort, arguments.len()));
        self.add(Head::Symbol(symbol), arguments)
    }

    pub(super) fn tagged(&mut self, term: Id, kind: Option<&str>) -> Id {
        kind.filter(|&own| own != "$i").map_or(term, |own| self.apply(own, SymbolKind::Tag, vec![term]))
    }

    pub(super) fn function(&mut self, name: &str, arguments: Vec<Id>) -> Id {
        let term = self.apply(name, SymbolKind::Function, arguments);
        self.tagged(term, self.results.get(name).cloned().as_deref())
    }

    pub(super) fn without_tag(&self, term: Id) -> Id {
        match self.node(term) {
            Node { head: Head::Symbol(symbol), operands } if self.symbols[*symbol].1 == SymbolKind::Tag => {
                operands[0]
            }
            Node { .. } => term,
        }
    }

    /// Symbols are numbered as they are met.
    pub(super) fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    pub(super) fn text(&self, id: Id, depth: usize) -> String {
        let mut text = String::new();
        self.write(id, depth, &mut text);
        text
    }

    fn write(&self, id: Id, depth: usize, out: &mut String) {
        self.write_level(id, depth, out, &mut |operand, depth, out| self.write(operand, depth, out));
    }

    /// Writes the outermost form, and leaves each operand to `write_operand`, with its depth.
    pub(super) fn write_level(
        &self,
        id: Id,
        depth: usize,
        out: &mut String,
        write_operand: &mut dyn FnMut(Id, usize, &mut String),
    ) {
        let Node { head, operands } = self.node(id);
        let mut inner_depth = depth;
        let (before, between, after) = match *head {
            Head::Variable(level) => (format!("X{level}"), String::new(), ""),
            Head::Truth(truth) => (format!("${truth}"), String::new(), ""),
            Head::Symbol(symbol) if operands.is_empty() => (format!("f{symbol}"), String::new(), ""),
            Head::Symbol(symbol) => (format!("f{symbol}("), ", ".to_owned(), ")"),
            Head::Not => ("~ ".to_owned(), String::new(), ""),
            Head::Infix(sign) => ("(".to_owned(), format!(" {sign} "), ")"),
            Head::Quantifier(sign, count) => {
                inner_depth += count;
                (format!("({}", binder(sign, count, depth)), String::new(), ")")
            }
        };
        *out += &before;
        for (index, &operand) in operands.iter().enumerate() {
            if index > 0 {
                *out += &between;
            }
            deep(|| write_operand(operand, inner_depth, out));
        }
        *out += after;
    }
}
