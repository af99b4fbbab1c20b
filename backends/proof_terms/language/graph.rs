//! Declarations as data, for a host that builds terms without reading text.
//!
//! All terms are in one list, each after its parts, and equal ones stand once. Each binder has a number of its own, so
//! an entry means the same wherever it is used. The wording is always the machine's.

use serde::Serialize;

use super::need::Need;
use super::tree::{Binder, Declaration, Expr, Kind, Node, Word};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Comparison, Connective, Operation, Quantifier};
use crate::support::{Map, OrderedSet, deep};

/// Its parts are places in the list.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Entry {
    Bound {
        binder: usize,
    },
    /// One of Lean's own, or an entry of the prelude.
    Constant {
        name: String,
        is_explicit: bool,
    },
    Declared {
        index: usize,
    },
    Numeral {
        digits: String,
    },
    Propositions,
    Types,
    Hole,
    Apply {
        function: usize,
        arguments: Vec<usize>,
    },
    /// Without a domain, its place must show one.
    Function {
        binder: usize,
        domain: Option<usize>,
        body: usize,
    },
    Product {
        binder: usize,
        domain: usize,
        body: usize,
    },
    Arrow {
        domain: usize,
        body: usize,
    },
    Fact {
        binder: usize,
        statement: usize,
        proof: usize,
        body: usize,
    },
    /// A side of a conjunction, counted from 0.
    Side {
        whole: usize,
        index: usize,
    },
    Supplied {
        need: Need,
        parts: Vec<usize>,
    },
}

/// A lemma, or without a statement a name for its value.
#[derive(Serialize)]
struct Declared {
    statement: Option<usize>,
    value: usize,
}

/// What a variable is known by.
#[derive(PartialEq, Eq, Hash)]
enum Variable {
    Named(String),
    Local(*const Node),
}

#[derive(Default, Serialize)]
pub(crate) struct Graph {
    entries: OrderedSet<Entry>,
    declarations: Vec<Declared>,
    #[serde(skip)]
    declared: Map<String, usize>,
    /// The binders of each variable that are in scope, the innermost last.
    #[serde(skip)]
    scope: Map<Variable, Vec<usize>>,
    #[serde(skip)]
    binders: usize,
}

/// A binder that is in scope.
struct Opened {
    variable: Expr,
    binder: usize,
    domain: Option<usize>,
}

fn variable(expr: &Expr) -> Variable {
    if let Node::Name(name) = expr.node() {
        Variable::Named(name.clone())
    } else {
        Variable::Local(expr.node())
    }
}

fn operator_name(operator: Arithmetic) -> &'static str {
    match operator {
        Arithmetic::Sum => "Nat.add",
        Arithmetic::Product => "Nat.mul",
        Arithmetic::Operation(Operation::Subtract) => "Nat.sub",
        Arithmetic::Operation(Operation::Divide) => "Nat.div",
        Arithmetic::Operation(Operation::Remainder) => "Nat.mod",
        Arithmetic::Operation(Operation::Power) => "Nat.pow",
    }
}

fn sign_name(sign: Sign) -> &'static str {
    match sign {
        Sign::Arithmetic(operator) => operator_name(operator),
        Sign::Comparison(Comparison::Equal) => "Eq",
        Sign::Comparison(Comparison::Unequal) => "Ne",
        Sign::Comparison(Comparison::Less) => "Nat.lt",
        Sign::Comparison(Comparison::AtMost) => "Nat.le",
        Sign::Connective(Connective::And) => "And",
        Sign::Connective(Connective::Or) => "Or",
        Sign::Connective(Connective::Iff) => "Iff",
        Sign::Comparison(Comparison::Greater | Comparison::AtLeast)
        | Sign::Connective(Connective::Implies)
        | Sign::Divides
        | Sign::Cons
        | Sign::Append => unreachable!("no meaning in the machine's wording has this sign as a function"),
    }
}

impl Graph {
    pub(crate) fn declare(
        &mut self,
        Declaration { kind, name, binders, statement, value, .. }: &Declaration,
    ) {
        let is_proof = matches!(kind, Kind::Theorem | Kind::Lemma);
        let statement = is_proof.then(|| self.product(binders, statement));
        let value = self.function(binders, value);
        self.declared.insert(name.clone(), self.declarations.len());
        self.declarations.push(Declared { statement, value });
    }

    fn add(&mut self, entry: Entry) -> usize {
        self.entries.insert_full(entry).0
    }

    fn constant(&mut self, name: &str) -> usize {
        self.add(Entry::Constant { name: name.to_owned(), is_explicit: false })
    }

    fn call(&mut self, name: &str, arguments: Vec<usize>) -> usize {
        let function = self.constant(name);
        self.add(Entry::Apply { function, arguments })
    }

    fn exprs(&mut self, exprs: &[Expr]) -> Vec<usize> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&mut self, expr: &Expr) -> usize {
        deep(|| self.outermost(expr.resolved(), false))
    }

    fn outermost(&mut self, expr: &Expr, is_explicit: bool) -> usize {
        let entry = match expr.node() {
            Node::Name(_) | Node::Local(_)
                if let Some(&binder) = self.scope.get(&variable(expr)).and_then(|own| own.last()) =>
            {
                Entry::Bound { binder }
            }
            Node::Name(name) if let Some(&index) = self.declared.get(name) => Entry::Declared { index },
            Node::Name(name) => {
                Entry::Constant { name: name.trim_start_matches("_root_.").to_owned(), is_explicit }
            }
            Node::Entry(name) => Entry::Constant { name: format!("HA.{name}"), is_explicit },
            Node::Explicit(name) => return self.outermost(name, true),
            Node::Word(word) => return self.word(*word),
            Node::Numeral(value) => Entry::Numeral { digits: value.to_string() },
            Node::LargeNumeral(digits) => Entry::Numeral { digits: digits.clone() },
            Node::Apply(function, arguments) => {
                Entry::Apply { function: self.expr(function), arguments: self.exprs(arguments) }
            }
            Node::Infix(Sign::Connective(Connective::Implies), [domain, body]) => {
                Entry::Arrow { domain: self.expr(domain), body: self.expr(body) }
            }
            Node::Infix(sign, operands) => {
                Entry::Apply { function: self.constant(sign_name(*sign)), arguments: self.exprs(operands) }
            }
            Node::Not(inner) => Entry::Arrow { domain: self.expr(inner), body: self.constant("False") },
            Node::Quantified(Quantifier::Forall, binders, body) => return self.product(binders, body),
            Node::Quantified(Quantifier::Exists, binders, body) => {
                let predicate = self.function(binders, body);
                return self.call("Exists", vec![predicate]);
            }
            Node::Function(binders, body) => return self.function(binders, body),
            Node::Let(local) => {
                let statement = self.expr(&local.kind);
                let proof = self.expr(&local.value);
                let binder = self.bind(&local.variable);
                let body = self.expr(&local.body);
                self.unbind(&local.variable);
                Entry::Fact { binder, statement, proof, body }
            }
            Node::Field(whole, number) => Entry::Side { whole: self.expr(whole), index: number - 1 },
            Node::Supplied(need, parts) => {
                Entry::Supplied { need: (**need).clone(), parts: self.exprs(parts) }
            }
            Node::TwoWays([_, inner]) | Node::Settled(inner) | Node::Worded(_, inner) => {
                return self.expr(inner);
            }
            Node::Local(_) => unreachable!("each variable is bound"),
            Node::If(_)
            | Node::Match(_)
            | Node::Fix(_)
            | Node::Annotated(..)
            | Node::Negative(_)
            | Node::Integral(_) => unreachable!("only definitions, Coq and the plain wording have this"),
        };
        self.add(entry)
    }

    fn word(&mut self, word: Word) -> usize {
        let name = match word {
            Word::Prop => return self.add(Entry::Propositions),
            Word::Type => return self.add(Entry::Types),
            Word::Hole => return self.add(Entry::Hole),
            Word::Naturals => "Nat",
            Word::Truth(true) => "True",
            Word::Truth(false) => "False",
            Word::Succ => "Nat.succ",
            Word::Operator(operator) => operator_name(operator),
            Word::Booleans | Word::Boolean(_) | Word::IsEqual | Word::IsLess | Word::IsAtMost => {
                unreachable!("only definitions have tests")
            }
        };
        self.constant(name)
    }

    fn bind(&mut self, bound: &Expr) -> usize {
        self.binders += 1;
        self.scope.entry(variable(bound)).or_default().push(self.binders);
        self.binders
    }

    fn unbind(&mut self, bound: &Expr) {
        self.scope.entry(variable(bound)).or_default().pop();
    }

    /// The body under some binders, and those from the innermost.
    fn under(&mut self, binders: &[Binder], body: &Expr) -> (usize, Vec<Opened>) {
        let mut opened = Vec::new();
        for Binder { variables, kind, .. } in binders {
            let domain = kind.as_ref().map(|kind| self.expr(kind));
            for variable in variables {
                opened.push(Opened { variable: variable.clone(), binder: self.bind(variable), domain });
            }
        }
        let body = self.expr(body);
        opened.reverse();
        opened.iter().for_each(|own| self.unbind(&own.variable));
        (body, opened)
    }

    fn function(&mut self, binders: &[Binder], body: &Expr) -> usize {
        let (mut body, opened) = self.under(binders, body);
        for Opened { binder, domain, .. } in opened {
            body = self.add(Entry::Function { binder, domain, body });
        }
        body
    }

    fn product(&mut self, binders: &[Binder], body: &Expr) -> usize {
        let (mut body, opened) = self.under(binders, body);
        for Opened { binder, domain, .. } in opened {
            let domain = domain.expect("a quantifier shows its type");
            body = self.add(Entry::Product { binder, domain, body });
        }
        body
    }
}
