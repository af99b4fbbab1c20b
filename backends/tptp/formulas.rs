//! Formulas and sequents in TPTP's first-order form.

use super::types::{Instance, Types};
use itertools::Itertools;

use super::vocabulary::{LARGEST_UNARY_WHEN_COMPUTING, Vocabulary, unary};
use crate::backends::names::{Alphabet, Names};
use crate::kernel::Derivation;
use crate::logic::print::{ASCII, Level, Naming, Notation, Operator, Printer, Sign};
use crate::logic::{
    Arithmetic, Comparison, Connective, Equation, Formula, IntegerOperator, LARGEST_UNARY, Name, Operation,
    Quantifier, Sequent, Sort, Statement, Store, Symbol, Term,
};

const NOTATION: Notation = Notation {
    falsity: "$false",
    not: "~ ",
    sign: |sign| match sign {
        Sign::Connective(Connective::And) => Operator::Infix("&"),
        Sign::Connective(Connective::Or) => Operator::Infix("|"),
        Sign::Connective(Connective::Implies) => Operator::Infix("=>"),
        Sign::Connective(Connective::Iff) => Operator::Infix("<=>"),
        Sign::Comparison(Comparison::Less) => Operator::Prefix("less"),
        Sign::Comparison(Comparison::AtMost) => Operator::Prefix("leq"),
        Sign::Arithmetic(Arithmetic::Sum) => Operator::Prefix("plus"),
        Sign::Arithmetic(Arithmetic::Product) => Operator::Prefix("times"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Subtract)) => Operator::Prefix("minus"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Divide)) => Operator::Prefix("quotient"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Remainder)) => Operator::Prefix("remainder"),
        Sign::Arithmetic(Arithmetic::Operation(Operation::Power)) => Operator::Prefix("power"),
        // Of these, a meaning has only `=` and `!=`.
        Sign::Comparison(_) | Sign::Divides | Sign::Cons | Sign::Append => (ASCII.sign)(sign),
    },
    quantifier: |quantifier| match quantifier {
        Quantifier::Forall => "! [",
        Quantifier::Exists => "? [",
    },
    after_variable: "] :",
    succ: "s",
    bracket_all: true,
    abbreviates: false,
    has_data_signs: false,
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

pub(super) struct Formulas<'s> {
    pub(super) store: &'s Store,
    pub(super) names: Names<'s>,
    pub(super) types: Types<'s>,
    /// A variable, and the text that stands for it.
    replaced: Option<(Name, String)>,
    pub(super) vocabulary: Vocabulary,
    /// Larger numerals are written in binary.
    largest_unary: u32,
}

impl Naming for Formulas<'_> {
    fn variable(&mut self, name: Name, out: &mut String) {
        *out += match &self.replaced {
            Some((own, text)) if *own == name => text,
            Some(_) | None => self.names.variable(name),
        };
    }

    fn symbol(&mut self, symbol: Symbol, out: &mut String) {
        let instance = self.instance(symbol);
        *out += self.types.name(instance);
    }

    fn annotation(&mut self, sort: Sort, out: &mut String) {
        if sort != Sort::NAT {
            *out += &format!(": {}", self.types.type_name(&mut self.names, sort));
        }
    }

    fn binder(&mut self, _: Formula, enclosing: &[String]) -> String {
        format!("B{}", enclosing.len())
    }

    fn alias(&mut self, term: Term, out: &mut String) -> bool {
        if let Some(value) = self.store.as_integer_numeral(term) {
            let small = u32::try_from(value).ok().filter(|&small| small <= LARGEST_UNARY_WHEN_COMPUTING);
            let natural = small.map_or_else(|| self.vocabulary.binary(value), |small| unary(small, "zero"));
            self.symbol(self.store.integer_symbol(IntegerOperator::FromNatural), out);
            *out += &format!("({natural})");
            return true;
        }
        let Some(value) = self.store.as_number(term) else { return false };
        match self.store.as_numeral(term).filter(|&small| small <= self.largest_unary) {
            Some(small) => *out += &unary(small, "zero"),
            None => *out += &self.vocabulary.binary(&value),
        }
        true
    }

    fn operator_name<'n>(&'n self, name: &'n str) -> &'n str {
        self.vocabulary.word(name)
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
        printer.separated(variables, ", ", Printer::bound_variable);
        printer.text("] : ");
    }
    body(printer);
}

impl<'s> Formulas<'s> {
    pub(super) fn new(derivation: &'s Derivation) -> Formulas<'s> {
        let store = derivation.store();
        let names = Names::new(derivation, &Words, &Variables);
        Formulas {
            store,
            names,
            types: Types::new(store),
            replaced: None,
            vocabulary: Vocabulary::new(store),
            largest_unary: LARGEST_UNARY,
        }
    }

    pub(super) fn instance(&mut self, symbol: Symbol) -> Instance {
        self.types.instance(&mut self.names, symbol)
    }

    pub(super) fn annotated(&mut self, mut variable: String, sort: Sort) -> String {
        self.annotation(sort, &mut variable);
        variable
    }

    /// A formula in brackets, with a text for one of its variables.
    pub(super) fn formula_at(&mut self, formula: Formula, variable: Name, text: String) -> String {
        self.replaced = Some((variable, text));
        let text = self.closed(&[], |printer| printer.formula(formula, Level::Application));
        self.replaced = None;
        text
    }

    /// A formula, closed over some variables.
    fn closed(&mut self, variables: &[Name], body: impl FnOnce(&mut Printer<Self>)) -> String {
        let mut text = String::new();
        let mut printer = Printer::new(self.store, &NOTATION, self, &mut text);
        for_all(&mut printer, variables, |printer| printer.bracketed_if(!variables.is_empty(), body));
        text
    }

    pub(super) fn statement(&mut self, statement: &Statement) -> String {
        self.implication(statement.variables(), statement.hypotheses(), statement.conclusions())
    }

    fn implication(&mut self, variables: &[Name], left: &[Formula], right: &[Formula]) -> String {
        self.closed(variables, |printer| {
            if !left.is_empty() {
                joined(printer, left, " & ");
                printer.text(" => ");
            }
            joined(printer, right, " | ");
        })
    }

    pub(super) fn sequent(&mut self, sequent: &Sequent, largest_unary: u32) -> String {
        self.largest_unary = largest_unary;
        let text = self.implication(&sequent.free(self.store), sequent.left(), sequent.right());
        self.largest_unary = LARGEST_UNARY;
        text
    }

    pub(super) fn equation(&mut self, case: &Equation) -> String {
        self.closed(&case.variables, |printer| {
            printer.related(Sign::Comparison(Comparison::Equal), [case.left, case.right], Level::Iff)
        })
    }

    pub(super) fn definition(&mut self, predicate: Symbol) -> Option<String> {
        let (parameters, body) = self.store.predicate_definition(predicate)?;
        Some(self.closed(parameters, |printer| {
            printer.application(predicate, &[]);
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
