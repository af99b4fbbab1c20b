//! Identities and linear facts as data, on which the checker computes.

use super::combinations::{Combination, Row};
use super::identities::{are_costly, is_atom};
use super::proof_scope::ProofScope;
use crate::backends::proof_terms::file::{File, Helper};
use crate::backends::proof_terms::language::{
    Expr, Node, arrows, entry, fresh_list, literal, name, numbers, typed_fun,
};
use crate::backends::proof_terms::spelling::Spelling;
use crate::logic::print::Sign;
use crate::logic::{Comparison, Formula, FormulaKind, Term, TermKind};
use crate::support::{OrderedSet, deep};

/// The entries of the prelude for the atoms that most terms have.
const FIRST_ATOMS: [&str; 6] = ["v0", "v1", "v2", "v3", "v4", "v5"];

pub(super) fn identity(scope: &mut ProofScope, equation: Formula) -> Expr {
    let mut atoms = OrderedSet::default();
    let sides = scope.file.store.atom_terms(equation);
    let sides: Vec<Expr> = sides.into_iter().map(|side| reified(scope, side, &mut atoms)).collect();
    computed(scope, "ring", atoms, sides, |scope| scope.formula(equation))
}

/// `proofs` has one for the source of each row.
pub(super) fn combined(scope: &mut ProofScope, combination: &Combination, proofs: Vec<Expr>) -> Expr {
    let store = scope.file.store;
    let mut atoms = OrderedSet::default();
    let rows: Vec<Expr> = combination.rows.iter().map(|row| reified_row(scope, row, &mut atoms)).collect();
    let mut data = vec![rows.into_iter().rev().fold(entry("last"), |rest, row| row.at([rest]))];
    data.extend(combination.terms.iter().map(|&term| reified(scope, term, &mut atoms)));
    let is_weakened = |row: &Row| {
        matches!(store.formula(row.source.formula), FormulaKind::Equal(..)) && !combination.is_of_equations()
    };
    let claim = |scope: &ProofScope| {
        let row_claim = |row: &Row| {
            let (comparison, sides) = row.sides(store);
            let comparison = if is_weakened(row) { Comparison::AtMost } else { comparison };
            scope.related(Sign::Comparison(comparison), sides, &[])
        };
        arrows(combination.rows.iter().map(row_claim), scope.formula(combination.conclusion))
    };
    let proof_of_row = |(row, proof): (&Row, Expr)| {
        let proof = if row.is_turned { entry("flip").at([proof]) } else { proof };
        if is_weakened(row) { entry("weaken").at([proof]) } else { proof }
    };
    computed(scope, combination.rule, atoms, data, claim).at(combination
        .rows
        .iter()
        .zip(proofs)
        .map(proof_of_row))
}

/// An entry at the function from the number of an atom to its value, at some data, and at the proof by computing.
///
/// A checker that counts in unary must not look into a costly atom. It then gets the proof for variables, at
/// the type that `claim` spells.
fn computed(
    scope: &mut ProofScope,
    rule: &'static str,
    atoms: OrderedSet<Term>,
    data: Vec<Expr>,
    claim: impl FnOnce(&ProofScope) -> Expr,
) -> Expr {
    let proof_at = |values: &[Expr]| {
        let values =
            values.iter().rev().fold(entry("nothing"), |rest, value| entry("before").at([value, &rest]));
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
    typed_fun(numbers(&variables), Node::Annotated(proof_at(&variables), ":", statement).into()).at(values)
}

/// It lacks the rows after it. Both checkers define `a < b` as `S a <= b`.
fn reified_row(scope: &ProofScope, row: &Row, atoms: &mut OrderedSet<Term>) -> Expr {
    let (comparison, sides) = row.sides(scope.file.store);
    let [mut smaller, larger] = sides.map(|side| reified(scope, side, atoms));
    if comparison == Comparison::Less {
        smaller = constructor(scope.file, "Succ").at([smaller]);
    }
    let head = row
        .factor
        .map_or_else(|| entry("row"), |factor| entry("multiple").at([reified(scope, factor, atoms)]));
    head.at([smaller, larger])
}

/// A term as data, with a number for each atom.
fn reified(scope: &ProofScope, term: Term, atoms: &mut OrderedSet<Term>) -> Expr {
    let file = scope.file;
    let mut inner = |operand: Term| deep(|| reified(scope, operand, atoms));
    let (name, arguments) = match file.store.term(term) {
        TermKind::Numeral(0) => ("Zero", Vec::new()),
        TermKind::Numeral(1) => return entry("one"),
        TermKind::Numeral(2) => return entry("two"),
        TermKind::Numeral(_) | TermKind::LargeNumeral(_) => ("Num", vec![scope.term(term)]),
        TermKind::Succ(a) => ("Succ", vec![inner(a)]),
        TermKind::Add(a, b) => ("Add", vec![inner(a), inner(b)]),
        TermKind::Mul(a, b) => ("Mul", vec![inner(a), inner(b)]),
        TermKind::Operation(_, base, exponent) if !is_atom(file, term) => {
            ("Pow", vec![inner(base), scope.term(exponent)])
        }
        TermKind::Var(_) | TermKind::Bound(_) | TermKind::Apply(..) | TermKind::Operation(..) => {
            let index = atoms.insert_full(term).0 as u32;
            match FIRST_ATOMS.get(index as usize) {
                Some(name) => return entry(name),
                None if file.dialect.habits().names_numerals => {
                    ("Atom", vec![file.mention(Helper::Numeral(index))])
                }
                None => ("Atom", vec![literal(index)]),
            }
        }
    };
    constructor(file, name).at(arguments)
}

/// One of the prelude's type of terms.
fn constructor(file: &File, own_name: &str) -> Expr {
    name(format!("HA.{}", file.dialect.constructor("T", own_name)))
}
