//! Identities and linear facts as data, on which the checker computes.

use super::combinations::{Combination, Conclusion, Row};
use super::identities::{are_costly, is_atom};
use super::proof_scope::ProofScope;
use crate::backends::proof_terms::file::{File, Helper};
use crate::backends::proof_terms::language::{
    Expr, Node, arrows, entry, fresh_list, literal, name, typed, typed_fun,
};
use crate::backends::proof_terms::spelling::Spelling;
use crate::derive::ON_INTEGERS;
use crate::logic::print::Sign;
use crate::logic::{Comparison, Formula, IntegerOperator, Sort, Term};
use crate::prover::Outermost;
use crate::support::{OrderedSet, deep};

/// The entries of the prelude that compute on one sort of numbers.
struct Entries {
    /// What stands before the name of the type of terms, and before that of each of its constructors.
    prefix: &'static str,
    /// For the atoms that most terms have.
    first_atoms: [&'static str; 6],
    one: &'static str,
    two: &'static str,
    nothing: &'static str,
    before: &'static str,
    last: &'static str,
    row: &'static str,
    multiple: &'static str,
    flip: &'static str,
    weaken: &'static str,
    ring: &'static str,
    equated: &'static str,
    at_most: &'static str,
    refuted: &'static str,
}

const OF_NATURALS: Entries = Entries {
    prefix: "",
    first_atoms: ["v0", "v1", "v2", "v3", "v4", "v5"],
    one: "one",
    two: "two",
    nothing: "nothing",
    before: "before",
    last: "last",
    row: "row",
    multiple: "multiple",
    flip: "flip",
    weaken: "weaken",
    ring: "ring",
    equated: "equated",
    at_most: "at_most",
    refuted: "refuted",
};

const OF_INTEGERS: Entries = Entries {
    prefix: ON_INTEGERS,
    first_atoms: ["int_v0", "int_v1", "int_v2", "int_v3", "int_v4", "int_v5"],
    one: "int_one",
    two: "int_two",
    nothing: "int_nothing",
    before: "int_before",
    last: "int_last",
    row: "int_row",
    multiple: "int_multiple",
    flip: "int_flip",
    weaken: "int_weaken",
    ring: "int_ring",
    equated: "int_equated",
    at_most: "int_at_most",
    refuted: "int_refuted",
};

fn entries(sort: Sort) -> &'static Entries {
    if sort == Sort::NAT { &OF_NATURALS } else { &OF_INTEGERS }
}

pub(super) fn identity(scope: &mut ProofScope, equation: Formula) -> Expr {
    let mut atoms = OrderedSet::default();
    let sides = scope.file.store.atom_terms(equation);
    let sort = scope.file.store.sort_of(sides[0]);
    let sides: Vec<Expr> = sides.into_iter().map(|side| reified(scope, side, &mut atoms)).collect();
    computed(scope, sort, entries(sort).ring, atoms, sides, |scope| scope.formula(equation))
}

/// `proofs` has one for the source of each row.
pub(super) fn combined(scope: &mut ProofScope, combination: &Combination, proofs: Vec<Expr>) -> Expr {
    let (store, sort) = (scope.file.store, combination.sort);
    let entries = entries(sort);
    let mut atoms = OrderedSet::default();
    let rows: Vec<Expr> = combination.rows.iter().map(|row| reified_row(scope, row, &mut atoms)).collect();
    let mut data = vec![rows.into_iter().rev().fold(entry(entries.last), |rest, row| row.at([rest]))];
    data.extend(combination.terms.iter().map(|&term| reified(scope, term, &mut atoms)));
    let is_weakened = |row: &Row| row.sides(store).0 == Comparison::Equal && !combination.is_of_equations();
    // Both checkers define `a < b` as `S a <= b` on the naturals, but Coq has no such thing on the integers.
    let is_converted = |row: &Row| row.sides(store).0 == Comparison::Less && sort != Sort::NAT;
    let claim = |scope: &ProofScope| {
        let row_claim = |row: &Row| {
            let (comparison, sides) = row.sides(store);
            if is_converted(row) {
                let [smaller, larger] = sides.map(|side| scope.term(side));
                let next = vec![smaller, scope.file.integer_numeral("1".to_owned())];
                let next = scope.file.integer_call(IntegerOperator::Sum, &sides, next);
                return scope.file.integer_relation(Sign::Comparison(Comparison::AtMost), [next, larger]);
            }
            let comparison = if is_weakened(row) { Comparison::AtMost } else { comparison };
            scope.related(Sign::Comparison(comparison), sides, &[])
        };
        arrows(combination.rows.iter().map(row_claim), scope.formula(combination.conclusion))
    };
    let proof_of_row = |(row, proof): (&Row, Expr)| {
        let steps = [
            (row.is_turned, entries.flip),
            (is_weakened(row), entries.weaken),
            (is_converted(row), "int_strict"),
        ];
        steps
            .into_iter()
            .filter(|&(is_needed, _)| is_needed)
            .fold(proof, |proof, (_, name)| entry(name).at([proof]))
    };
    let rule = match combination.rule {
        Conclusion::Equation => entries.equated,
        Conclusion::AtMost => entries.at_most,
        Conclusion::Absurdity => entries.refuted,
    };
    computed(scope, sort, rule, atoms, data, claim).at(combination.rows.iter().zip(proofs).map(proof_of_row))
}

/// An entry at the function from the number of an atom to its value, at some data, and at the proof by computing.
///
/// A checker that counts in unary must not look into a costly atom. It then gets the proof for variables, at
/// the type that `claim` spells.
fn computed(
    scope: &mut ProofScope,
    sort: Sort,
    rule: &'static str,
    atoms: OrderedSet<Term>,
    data: Vec<Expr>,
    claim: impl FnOnce(&ProofScope) -> Expr,
) -> Expr {
    let proof_at = |values: &[Expr]| {
        let Entries { nothing, before, .. } = entries(sort);
        let values = values.iter().rev().fold(entry(nothing), |rest, value| entry(before).at([value, &rest]));
        entry(rule).at([values]).at(&data).at([entry("computed")])
    };
    let values: Vec<Expr> = atoms.iter().map(|&atom| scope.term(atom)).collect();
    if !scope.has_costly_values && !are_costly(scope.file, atoms.iter().copied()) || atoms.is_empty() {
        return proof_at(&values);
    }
    let variables = fresh_list("x", atoms.len());
    scope.aliases.extend(atoms.into_iter().zip(variables.clone()));
    let statement = claim(scope);
    scope.aliases.clear();
    typed_fun(
        vec![typed(&variables, scope.sort(sort))],
        Node::Annotated(proof_at(&variables), ":", statement).into(),
    )
    .at(values)
}

/// It lacks the rows after it.
fn reified_row(scope: &ProofScope, row: &Row, atoms: &mut OrderedSet<Term>) -> Expr {
    let file = scope.file;
    let (comparison, sides) = row.sides(file.store);
    let sort = file.store.sort_of(sides[0]);
    let entries = entries(sort);
    let [smaller, larger] = sides.map(|side| reified(scope, side, atoms));
    let smaller = match (comparison == Comparison::Less, sort == Sort::NAT) {
        (false, _) => smaller,
        (true, true) => constructor(file, entries, "Succ").at([smaller]),
        (true, false) => constructor(file, entries, "Add").at([smaller, entry(entries.one)]),
    };
    let head = row.factor.map_or_else(
        || entry(entries.row),
        |factor| entry(entries.multiple).at([reified(scope, factor, atoms)]),
    );
    head.at([smaller, larger])
}

/// A term as data, with a number for each atom.
fn reified(scope: &ProofScope, term: Term, atoms: &mut OrderedSet<Term>) -> Expr {
    let file = scope.file;
    let entries = entries(file.store.sort_of(term));
    let mut inner = |operand: Term| deep(|| reified(scope, operand, atoms));
    let (name, arguments) = match Outermost::of(file.store, term) {
        Outermost::Numeral => match file.store.as_constant(term).and_then(|value| u8::try_from(value).ok()) {
            Some(0) if term == Term::ZERO => ("Zero", Vec::new()),
            Some(0) => return entry("int_zero"),
            Some(1) => return entry(entries.one),
            Some(2) => return entry(entries.two),
            Some(_) | None => ("Num", vec![scope.term(term)]),
        },
        Outermost::Succ(a) => ("Succ", vec![inner(a)]),
        Outermost::Sum(a, b) => ("Add", vec![inner(a), inner(b)]),
        Outermost::Product(a, b) => ("Mul", vec![inner(a), inner(b)]),
        Outermost::Negation(a) => ("Neg", vec![inner(a)]),
        Outermost::Difference(a, b) => ("Sub", vec![inner(a), inner(b)]),
        Outermost::Power(base, exponent) if !is_atom(file, term) => {
            ("Pow", vec![inner(base), scope.term(exponent)])
        }
        Outermost::Power(..) | Outermost::Cast(_) | Outermost::Other => {
            let index = atoms.insert_full(term).0 as u32;
            match entries.first_atoms.get(index as usize) {
                Some(name) => return entry(name),
                None if file.dialect.habits().names_numerals => {
                    ("Atom", vec![file.mention(Helper::Numeral(index))])
                }
                None => ("Atom", vec![literal(index)]),
            }
        }
    };
    constructor(file, entries, name).at(arguments)
}

/// One of the prelude's type of terms.
fn constructor(file: &File, Entries { prefix, .. }: &Entries, own_name: &str) -> Expr {
    name(format!("HA.{}", file.dialect.constructor(&format!("{prefix}T"), &format!("{prefix}{own_name}"))))
}
