//! Formulas and sequents in TPTP's first-order form.

use std::borrow::Cow;

use itertools::Itertools;
use pretty::{Arena, DocAllocator};

use crate::backends::names::{Alphabet, Names, escape, is_listed};
use crate::logic::print::{
    ASCII, Doc, Level, Naming, Notation, Numerals, Operator, Printer, UNBROKEN, render,
};
use crate::logic::{Definition, Equation, Formula, Name, Sequent, Store, Symbol};

const NOTATION: Notation = Notation {
    falsity: "$false",
    not: "~ ",
    connectives: [" &", " |", " =>", " <=>"],
    relations: {
        use Operator::{Infix, Prefix};
        [Infix(" = "), Infix(" != "), Prefix("less"), Prefix("leq"), Prefix("greater"), Prefix("geq")]
    },
    quantifiers: (["! [", "? ["], "] :"),
    succ: "s",
    add: Operator::Prefix("plus"),
    mul: Operator::Prefix("times"),
    numerals: Numerals::Unary("zero"),
    bracket_all: true,
    abbreviates: false,
    ..ASCII
};

/// Symbols and the names of formulas.
const WORDS: Alphabet = Alphabet {
    spell: plain,
    is_reserved: |name| {
        is_listed("zero s plus times less leq", name) || name.starts_with("esk") && !name.ends_with('_')
    },
    quote: |name| {
        if name.starts_with(|first: char| first.is_ascii_lowercase()) { name } else { format!("'{name}'") }
    },
};

/// Bound variables are `B` and a number.
const VARIABLES: Alphabet = Alphabet {
    spell: |name| match plain(name) {
        name if name.starts_with('_') => format!("V{name}"),
        name => name[..1].to_uppercase() + &name[1..],
    },
    is_reserved: |name| name.strip_prefix('B').is_some_and(|rest| rest.parse::<usize>().is_ok()),
    quote: |name| name,
};

fn plain(name: &str) -> String {
    escape(name, |_, char| char.is_ascii_alphanumeric() || char == '_')
}

pub(super) struct Formulas<'s> {
    store: &'s Store,
    pub(super) names: Names<'s>,
}

struct Line<'a, 's> {
    arena: &'a Arena<'a>,
    store: &'a Store,
    names: &'a mut Names<'s>,
}

impl<'a> Naming<'a> for Line<'a, '_> {
    fn variable(&mut self, name: Name) -> Doc<'a> {
        self.arena.text(self.names.variable(name).to_owned())
    }

    fn symbol(&mut self, symbol: Symbol) -> Vec<Doc<'a>> {
        vec![self.arena.text(match symbol {
            Symbol::LESS => "less".to_owned(),
            Symbol::AT_MOST => "leq".to_owned(),
            _ => self.names.symbol(symbol).to_owned(),
        })]
    }

    fn binder(&mut self, _: Formula, enclosing: &[Cow<'a, str>]) -> Cow<'a, str> {
        format!("B{}", enclosing.len()).into()
    }
}

impl<'a> Line<'a, '_> {
    fn printer(&mut self) -> Printer<'a, '_, Self> {
        Printer::new(self.arena, self.store, &NOTATION, self)
    }

    fn joined(&mut self, formulas: &[Formula], sign: &'static str) -> Doc<'a> {
        let operands =
            formulas.iter().map(|&formula| self.printer().formula(formula, Level::Application)).collect_vec();
        match operands.len() {
            0 => self.arena.text(NOTATION.falsity),
            1 => self.arena.concat(operands),
            _ => self.arena.intersperse(operands, sign).parens(),
        }
    }
}

impl<'s> Formulas<'s> {
    pub(super) fn new(store: &'s Store) -> Formulas<'s> {
        Formulas { store, names: Names::new(store, WORDS, VARIABLES) }
    }

    /// A formula, closed over some variables.
    fn closed(
        &mut self,
        variables: &[Name],
        body: impl for<'a> FnOnce(&mut Line<'a, 's>) -> Doc<'a>,
    ) -> String {
        let (arena, mut out) = (Arena::new(), String::new());
        let mut line = Line { arena: &arena, store: self.store, names: &mut self.names };
        let (names, body) =
            (variables.iter().map(|&name| line.variable(name)).collect_vec(), body(&mut line));
        let doc = if names.is_empty() {
            body
        } else {
            arena.text("! [") + arena.intersperse(names, ", ") + "] : " + body.parens()
        };
        render(&doc, UNBROKEN, &mut out);
        out
    }

    pub(super) fn implication(&mut self, variables: &[Name], left: &[Formula], right: &[Formula]) -> String {
        self.closed(variables, |line| {
            if left.is_empty() {
                line.joined(right, " | ")
            } else {
                line.joined(left, " & ") + " => " + line.joined(right, " | ")
            }
        })
    }

    pub(super) fn sequent(&mut self, sequent: &Sequent) -> String {
        self.implication(&sequent.free(self.store), sequent.left(), sequent.right())
    }

    pub(super) fn equation(&mut self, case: &Equation) -> String {
        self.closed(&case.variables, |line| {
            line.printer().term(case.left, Level::Iff) + " = " + line.printer().term(case.right, Level::Iff)
        })
    }

    pub(super) fn definition(&mut self, predicate: Symbol) -> Option<String> {
        let Definition::Predicate(parameters, body) = self.store.definition(predicate) else { return None };
        Some(self.closed(parameters, |line| {
            let (head, args) = (
                line.symbol(predicate).remove(0),
                parameters.iter().map(|&name| line.variable(name)).collect_vec(),
            );
            let atom =
                if args.is_empty() { head } else { head + line.arena.intersperse(args, ", ").parens() };
            atom + " <=> " + line.joined(&[*body], "")
        }))
    }

    /// The closure of `φ(0) & (![x]: φ(x) => φ(s(x))) => ![x]: φ(x)`, given the first two.
    pub(super) fn induction(&mut self, motive: Formula, variable: Name, premises: &[Formula]) -> String {
        let parameters =
            self.store.free(motive).iter().copied().filter(|&name| name != variable).collect_vec();
        self.closed(&parameters, |line| {
            line.joined(premises, " & ")
                + " => (! ["
                + line.variable(variable)
                + "] : "
                + line.joined(&[motive], "")
                + ")"
        })
    }
}
