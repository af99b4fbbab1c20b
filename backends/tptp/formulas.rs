//! Formulas and sequents in TPTP's first-order form.

use itertools::Itertools;

use crate::backends::names::{Alphabet, Names};
use crate::kernel::Derivation;
use crate::logic::print::{ASCII, Level, Naming, Notation, Numerals, Operator, Printer, unbroken};
use crate::logic::{Comparison, Connective, Equation, Formula, Name, Quantifier, Sequent, Store, Symbol};

const NOTATION: Notation = Notation {
    falsity: "$false",
    not: "~ ",
    connective: |connective| match connective {
        Connective::And => " &",
        Connective::Or => " |",
        Connective::Implies => " =>",
        Connective::Iff => " <=>",
    },
    comparison: |comparison| match comparison {
        Comparison::Equal => Operator::Infix(" = "),
        Comparison::Unequal => Operator::Infix(" != "),
        Comparison::Less => Operator::Prefix("less"),
        Comparison::AtMost => Operator::Prefix("leq"),
        Comparison::Greater => Operator::Prefix("greater"),
        Comparison::AtLeast => Operator::Prefix("geq"),
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "! [",
        Quantifier::Exists => "? [",
    },
    after_variable: "] :",
    succ: "s",
    add: Operator::Prefix("plus"),
    mul: Operator::Prefix("times"),
    numerals: Numerals::Unary("zero"),
    bracket_all: true,
    abbreviates: false,
    ..ASCII
};

/// Symbols and the names of formulas.
struct Words;

impl Alphabet for Words {
    fn takes(&self, _: usize, char: char) -> bool {
        char.is_ascii_alphanumeric() || char == '_'
    }

    fn is_reserved(&self, name: &str) -> bool {
        let is_like_a_skolem_function = name.starts_with("esk") && !name.ends_with('_');
        ["zero", "s", "plus", "times", "less", "leq"].contains(&name) || is_like_a_skolem_function
    }

    fn quote(&self, name: String) -> String {
        if name.starts_with(|first: char| first.is_ascii_lowercase()) { name } else { format!("'{name}'") }
    }
}

struct Variables;

impl Alphabet for Variables {
    fn takes(&self, index: usize, char: char) -> bool {
        Words.takes(index, char)
    }

    /// Bound variables are `B` and a number.
    fn is_reserved(&self, name: &str) -> bool {
        name.strip_prefix('B').is_some_and(|rest| rest.parse::<usize>().is_ok())
    }

    fn spell(&self, name: &str) -> String {
        let name = Words.spell(name);
        if name.starts_with('_') { format!("V{name}") } else { name[..1].to_uppercase() + &name[1..] }
    }
}

/// The name of `<` or `<=`.
pub(super) fn order_name(symbol: Symbol) -> Option<&'static str> {
    match symbol {
        Symbol::LESS => Some("less"),
        Symbol::AT_MOST => Some("leq"),
        _ => None,
    }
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
        *out += order_name(symbol).unwrap_or_else(|| self.names.symbol(symbol));
        false
    }

    fn binder(&mut self, _: Formula, enclosing: &[String]) -> String {
        format!("B{}", enclosing.len())
    }
}

fn joined(printer: &mut Printer<Formulas>, formulas: &[Formula], sign: &str) {
    if formulas.is_empty() {
        printer.text(NOTATION.falsity);
    }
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
    pub(super) fn new(derivation: &'s Derivation) -> Formulas<'s> {
        Formulas { store: derivation.store(), names: Names::new(derivation, &Words, &Variables) }
    }

    /// A formula, closed over some variables.
    fn closed(&mut self, variables: &[Name], body: impl FnOnce(&mut Printer<Self>)) -> String {
        let mut text = String::new();
        let mut printer = Printer::new(self.store, &NOTATION, self, &mut text);
        for_all(&mut printer, variables, |printer| printer.bracketed_if(!variables.is_empty(), body));
        unbroken(&text)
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
            printer.compare(Comparison::Equal, case.left, case.right, Level::Iff)
        })
    }

    pub(super) fn definition(&mut self, predicate: Symbol) -> Option<String> {
        let (parameters, body) = self.store.predicate_definition(predicate)?;
        Some(self.closed(parameters, |printer| {
            printer.application(predicate, &[], Level::Iff);
            printer.bracketed_if(!parameters.is_empty(), |printer| {
                printer.separated(parameters, ", ", Printer::variable)
            });
            printer.text(" <=> ");
            printer.formula(body, Level::Application);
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
