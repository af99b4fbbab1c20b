//! Formulas and sequents in TPTP's first-order form.

use itertools::Itertools;

use crate::backends::names::{Alphabet, Names, escape, is_listed};
use crate::logic::print::{ASCII, Level, Naming, Notation, Numerals, Operator, Printer, unbroken};
use crate::logic::{Definition, Equation, Formula, Name, Relation, Sequent, Store, Symbol};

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

impl Naming for Formulas<'_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += self.names.variable(name);
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) -> bool {
        *out += match symbol {
            Symbol::LESS => "less",
            Symbol::AT_MOST => "leq",
            _ => self.names.symbol(symbol),
        };
        false
    }

    fn binder(&mut self, _: Formula, enclosing: &[String]) -> String {
        format!("B{}", enclosing.len())
    }
}

fn joined(printer: &mut Printer<Formulas>, formulas: &[Formula], sign: &str) {
    printer.text(if formulas.is_empty() { NOTATION.falsity } else { "" });
    printer.bracketed_if(formulas.len() > 1, |printer| {
        printer.separated(formulas, sign, |printer, formula| printer.formula(formula, Level::Application))
    });
}

/// `body` under a universal quantifier, unless there are no variables.
fn for_all<'p, 's>(
    printer: &mut Printer<'p, Formulas<'s>>,
    variables: &[Name],
    body: impl FnOnce(&mut Printer<'p, Formulas<'s>>),
) {
    if !variables.is_empty() {
        printer.text("! [");
        printer.separated(variables, ", ", Printer::variable);
        printer.text("] : ");
    }
    body(printer);
}

impl<'s> Formulas<'s> {
    pub(super) fn new(store: &'s Store) -> Formulas<'s> {
        Formulas { store, names: Names::new(store, WORDS, VARIABLES, "") }
    }

    /// A formula, closed over some variables.
    fn closed(&mut self, variables: &[Name], body: impl FnOnce(&mut Printer<Self>)) -> String {
        let mut text = String::new();
        let mut printer = Printer::new(self.store, &NOTATION, self, &mut text);
        for_all(&mut printer, variables, |printer| printer.bracketed_if(!variables.is_empty(), body));
        unbroken(text)
    }

    pub(super) fn implication(&mut self, variables: &[Name], left: &[Formula], right: &[Formula]) -> String {
        self.closed(variables, |printer| {
            if !left.is_empty() {
                joined(printer, left, " & ");
                printer.text(" => ");
            }
            joined(printer, right, " | ");
        })
    }

    pub(super) fn sequent(&mut self, sequent: &Sequent) -> String {
        self.implication(&sequent.free(self.store), sequent.left(), sequent.right())
    }

    pub(super) fn equation(&mut self, case: &Equation) -> String {
        self.closed(&case.variables, |printer| {
            printer.compare(Relation::Equal, case.left, case.right, Level::Iff)
        })
    }

    pub(super) fn definition(&mut self, predicate: Symbol) -> Option<String> {
        let Definition::Predicate(parameters, body) = self.store.definition(predicate) else { return None };
        Some(self.closed(parameters, |printer| {
            printer.application(predicate, &[], Level::Iff);
            printer.bracketed_if(!parameters.is_empty(), |printer| {
                printer.separated(parameters, ", ", Printer::variable)
            });
            printer.text(" <=> ");
            printer.formula(*body, Level::Application);
        }))
    }

    /// The closure of `φ(0) & (![x]: φ(x) => φ(s(x))) => ![x]: φ(x)`, given the first two.
    pub(super) fn induction(&mut self, motive: Formula, variable: Name, premises: &[Formula]) -> String {
        let parameters =
            self.store.free(motive).iter().copied().filter(|&name| name != variable).collect_vec();
        self.closed(&parameters, |printer| {
            joined(printer, premises, " & ");
            printer.text(" => (");
            for_all(printer, &[variable], |printer| printer.formula(motive, Level::Application));
            printer.text(")");
        })
    }
}
