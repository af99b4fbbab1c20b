//! Citing and proving statements as the user wrote them, by the kernel's sequents.

use super::proof_scope::{ProofScope, discharged, used};
use crate::backends::proof_terms::language::{Expr, disjunction, entry, fresh, fun};
use crate::backends::proof_terms::spelling::{Conversion, Spelling, convert};
use crate::logic::{Formula, Statement};
use crate::support::deep;

/// Proves any goal under the hypotheses of a sequent.
type Prove<'p> = &'p dyn Fn(&mut ProofScope, Formula) -> Expr;

/// Proves `goal` from a premise with this statement, at the variables and hypotheses in scope.
pub(super) fn cite(scope: &mut ProofScope, premise: Expr, statement: &Statement, goal: Formula) -> Expr {
    let mut arguments = scope.variables(statement.variables());
    for (&written, &formula) in statement.written_hypotheses().iter().zip(statement.hypotheses()) {
        arguments.push(convert(scope, Conversion::ToWritten, &[written], &[formula], scope.assumed(formula)));
    }
    let cited = premise.at(arguments);
    let proof = convert(
        scope,
        Conversion::ToMeaning,
        statement.written_conclusions(),
        statement.conclusions(),
        cited,
    );
    if let [only] = *statement.conclusions() {
        return scope.deliver(only, proof, goal);
    }
    let contradiction = refute_each(scope, statement.conclusions(), proof);
    scope.deliver(Formula::FALSE, contradiction, goal)
}

/// The first of some formulas, and the disjunction of the others.
fn first_and_rest(scope: &ProofScope, formulas: &[Formula]) -> [Expr; 2] {
    [scope.formula(formulas[0]), disjunction(formulas[1..].iter().map(|&formula| scope.formula(formula)))]
}

/// `false` from a proof of the disjunction of some conclusions.
fn refute_each(scope: &mut ProofScope, conclusions: &[Formula], proof: Expr) -> Expr {
    if let [] | [_] = conclusions {
        return scope.deliver(conclusions.first().copied().unwrap_or(Formula::FALSE), proof, Formula::FALSE);
    }
    let refutations = [&conclusions[..1], &conclusions[1..]].map(|some| {
        let hypothesis = fresh("h");
        fun([&hypothesis], deep(|| refute_each(scope, some, used(&hypothesis))))
    });
    entry("or_e")
        .at(first_and_rest(scope, conclusions))
        .at([scope.formula(Formula::FALSE), proof])
        .at(refutations)
}

/// The proof of a statement as written, where its symbols and assumptions are in scope one by one.
pub(super) fn prove_statement(scope: &mut ProofScope, statement: &Statement, prove: Prove) -> Expr {
    let variables = scope.bind_variables(statement.variables());
    let mut given = Vec::new();
    let mut conversions = Vec::new();
    for (&written, &formula) in statement.written_hypotheses().iter().zip(statement.hypotheses()) {
        let mut hypothesis = fresh("h");
        given.push(hypothesis.clone());
        let converted = convert(scope, Conversion::ToMeaning, &[written], &[formula], used(&hypothesis));
        if !converted.is(&hypothesis) {
            hypothesis = fresh("h");
            conversions.push((hypothesis.clone(), formula, converted));
        }
        scope.hypotheses.insert(formula, hypothesis);
    }
    let proof = prove_disjunction(scope, statement.conclusions(), prove);
    let mut proof = convert(
        scope,
        Conversion::ToWritten,
        statement.written_conclusions(),
        statement.conclusions(),
        proof,
    );
    for (hypothesis, formula, value) in conversions {
        proof = scope.let_fact(hypothesis, formula, value, proof);
    }
    fun([variables, given].concat(), scope.context.with_bundles(proof))
}

/// Each conclusion but the last is the goal in turn, and is refuted for those after it.
fn prove_disjunction(scope: &mut ProofScope, conclusions: &[Formula], prove: Prove) -> Expr {
    if let [] | [_] = conclusions {
        return prove(scope, conclusions.first().copied().unwrap_or(Formula::FALSE));
    }
    let (refutation, otherwise) =
        scope.refuting(conclusions[0], |scope| deep(|| prove_disjunction(scope, &conclusions[1..], prove)));
    entry("or_else").at(first_and_rest(scope, conclusions)).at([discharged(refutation, otherwise)])
}
