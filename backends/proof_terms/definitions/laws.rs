//! The theorems that state each branch of a definition by cases as the source does.

use super::cases::{Case, computing_callees};
use super::conditions::{Tests, computing};
use crate::backends::proof_terms::file::{Part, ValueKind, Writer, is_law, value_kind};
use crate::backends::proof_terms::language::{
    Declaration, Expr, Kind, Word, entry, equal, fresh, fresh_list, fun, iff, name, not, typed, typed_fun,
    word,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, clause_parameters};
use crate::kernel::Recursion;
use crate::logic::{ClauseKind, Meaning, MeaningForm, Symbol, Value};
use crate::support::deep;

/// That two values of a symbol are the same.
pub(super) fn alike(scope: &Scope, symbol: Symbol, left: Expr, right: Expr) -> Expr {
    match value_kind(scope.file.derivation, symbol) {
        ValueKind::Value | ValueKind::Test => equal(left, right),
        ValueKind::Proposition => iff(left, right),
    }
}

/// That a symbol at some arguments has a value.
pub(super) fn has_value(scope: &Scope, symbol: Symbol, arguments: &[Expr], value: Expr) -> Expr {
    let call = scope.symbol(symbol).at(arguments);
    match value_kind(scope.file.derivation, symbol) {
        ValueKind::Test => entry("tells").at([value, call]),
        ValueKind::Value | ValueKind::Proposition => alike(scope, symbol, call, value),
    }
}

/// The proof has the parameters and the variables by their own names, and these hypotheses.
pub(super) fn state_clause(
    writer: &mut Writer,
    symbol: Symbol,
    index: u32,
    hypotheses: &[Expr],
    proof: Expr,
) {
    let file = writer.file;
    let scope = Scope::new(file);
    let parameters = scope.symbols(&clause_parameters(file.derivation, symbol, index));
    let variables = scope.variables(file.store.clauses(symbol)[index as usize].statement.variables());
    let generics = scope.generic_binders(file.generics.of_symbol(file.store, symbol));
    let proof = typed_fun(generics, fun([&parameters, &variables, hypotheses].concat(), proof));
    let kind = if is_law(file.store, symbol, index) { Kind::Theorem } else { Kind::Lemma };
    let name = file.part(symbol, Part::Clause(index));
    writer.append(Declaration::new(kind, name, Vec::new(), scope.clause_type(symbol, index), proof));
}

/// A predicate with a test holds where that succeeds.
pub(super) fn define_as_tested(writer: &mut Writer, symbol: Symbol) {
    let file = writer.file;
    if value_kind(file.derivation, symbol) == ValueKind::Test {
        let scope = Scope::new(file);
        let arguments = fresh_list("arg", file.store.arity(symbol));
        let binders = scope.after_parameters(symbol, scope.argument_binders(symbol, &arguments));
        let succeeds = equal(computing(&scope, symbol).at(arguments), word(Word::Boolean(true)));
        writer.append(Declaration::new(
            Kind::Tested,
            file.symbol(symbol),
            binders,
            word(Word::Prop),
            succeeds,
        ));
    }
}

/// That the test of a predicate which one formula defines tells whether it holds.
pub(super) fn state_test(writer: &mut Writer, predicate: Symbol) {
    let file = writer.file;
    let scope = Scope::new(file);
    let tests = Tests::of(&scope, predicate);
    let (arguments, body) = scope.body_of(predicate);
    let test = computing(&scope, predicate).at(&arguments);
    let computes = scope.part(predicate, Part::WholeCase(0)).at(&arguments);
    let proof = entry("test_is").at([
        scope.written(body),
        tests.test(body),
        test.clone(),
        computes,
        tests.tells(body),
    ]);
    let binders = scope.after_parameters_of_test(predicate, scope.argument_binders(predicate, &arguments));
    let statement = has_value(&scope, predicate, &arguments, test);
    let lemma = Declaration::new(Kind::Lemma, file.part(predicate, Part::Tells), binders, statement, proof);
    writer.append_unfolding_first(&[file.symbol(predicate)], lemma);
}

pub(super) fn state_case(writer: &mut Writer, case: &Case) {
    let scope = Scope::new(writer.file);
    let place = Place { case, guards: Vec::new(), proof: case_holds(&scope, case) };
    state_branches(writer, &place, &case.value, &case.rule.meaning);
}

/// A leaf or a condition of a case.
struct Place<'p> {
    case: &'p Case<'p>,
    /// The conditions on the way to it: each as a hypothesis, and what that says.
    guards: Vec<(Expr, Expr)>,
    /// That under those the symbol has the value at this place.
    proof: Expr,
}

/// That a symbol has the value of a whole case.
fn case_holds(scope: &Scope, case: &Case) -> Expr {
    let symbol = case.symbol;
    let lemma = scope.part(symbol, Part::WholeCase(case.index));
    let computes = lemma.at(computing_callees(scope, symbol)).at(case.variables(scope));
    let patterns = case.patterns(scope);
    let [cases, value] = case.sides(scope);
    let kind = value_kind(scope.file.derivation, symbol);
    let has_cases = match (scope.file.derivation.recursion(symbol), kind) {
        (Recursion::WellFounded, _) => scope.part(symbol, Part::Unfolds).at(&patterns),
        (_, ValueKind::Value) => return computes,
        (_, ValueKind::Test) => entry("tells_itself").at([&cases]),
        (_, ValueKind::Proposition) => entry("same_as").at([&cases]),
    };
    let lemma = match kind {
        ValueKind::Value => entry("value_is").at([scope.value_type(symbol)]),
        ValueKind::Test => entry("test_is"),
        ValueKind::Proposition => entry("truth_is"),
    };
    lemma.at([scope.symbol(symbol).at(patterns), cases, value, computes, has_cases])
}

fn state_branches(writer: &mut Writer, place: &Place, value: &Value, meaning: &Meaning) {
    let file = writer.file;
    let Place { case, ref guards, .. } = *place;
    let symbol = case.symbol;
    let scope = Scope::new(file);
    let tests = Tests::of(&scope, symbol);
    let patterns = case.patterns(&scope);
    let call = scope.symbol(symbol).at(&patterns);
    let hypotheses: Vec<Expr> = guards.iter().map(|(hypothesis, _)| hypothesis.clone()).collect();
    let (&Value::If(condition, ref values), MeaningForm::If(_, meanings)) = (value, &meaning.form) else {
        let mut proof = place.proof.clone();
        if let (&Value::Formula(body), ValueKind::Test) = (value, value_kind(file.derivation, symbol)) {
            proof = entry("tells_both").at([
                tests.test(body),
                call,
                scope.written(body),
                proof,
                tests.tells(body),
            ]);
        }
        return state_clause(writer, symbol, meaning.clause, &hypotheses, proof);
    };
    if file.needs.clauses.contains(&(symbol, meaning.clause)) {
        state_clause(writer, symbol, meaning.clause, &[], tests.by_parts("decided", &[condition], true));
    }

    let lemma = file.fresh_declaration("equation");
    let variables = case.variables(&scope);
    let mut binders = scope.after_parameters(symbol, scope.variable_binders(&case.rule.variables()));
    binders.extend(guards.iter().map(|(hypothesis, claim)| typed([hypothesis], claim.clone())));
    let statement = has_value(&scope, symbol, &patterns, tests.value(value));
    writer.append(Declaration::new(Kind::Lemma, lemma.clone(), binders, statement, place.proof.clone()));

    let of_choice =
        scope.at_sorts(name(lemma), symbol).at(scope.parameters(symbol)).at(variables).at(hypotheses);
    let [holds, fails] = values.each_ref().map(|branch| tests.value(branch));
    let given = [
        scope.value_type(symbol),
        call,
        tests.test(condition),
        scope.written(condition),
        holds,
        fails,
        tests.tells(condition),
    ];
    let outcomes = [("when_true", scope.written(condition)), ("when_false", not(scope.written(condition)))];
    for (side, (rule, claim)) in outcomes.into_iter().enumerate() {
        let hypothesis = fresh("h");
        let proof = entry(rule).at(&given).at([&hypothesis, &of_choice]);
        let below = Place { case, guards: [&guards[..], &[(hypothesis, claim)]].concat(), proof };
        deep(|| state_branches(writer, &below, &values[side], &meanings[side]));
    }
}

/// That each condition in the cases of a bound symbol holds or fails, where a proof uses that.
pub(super) fn decide_conditions(writer: &mut Writer, symbol: Symbol) {
    let file = writer.file;
    for (index, clause) in (0..).zip(file.store.clauses(symbol)) {
        if clause.kind == ClauseKind::Decision && file.needs.clauses.contains(&(symbol, index)) {
            let (_, sides) = file.store.written_children(clause.statement.written_conclusions()[0]);
            let proof = Tests::of(&Scope::new(file), symbol).by_parts("decided", &sides[..1], true);
            state_clause(writer, symbol, index, &[], proof);
        }
    }
}
