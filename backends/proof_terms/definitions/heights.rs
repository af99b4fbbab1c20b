//! The heights of the derivations of an inductive predicate: that each has one, and how it ends.

use itertools::Itertools;

use super::inductives::{rules_of_group, with_induction, with_rules};
use super::laws::state_clause;
use crate::backends::proof_terms::file::{Part, Writer};
use crate::backends::proof_terms::language::{
    Branch, Declaration, Elimination, Expr, Kind, PrintedType, Word, arrows, disjunction, entry, forall,
    fresh, fresh_list, fun, hole, infix, name, numeral, successors, word,
};
use crate::backends::proof_terms::spelling::{Conversion, Scope, Spelling, Subject, convert};
use crate::logic::print::Sign;
use crate::logic::{Alternative, Arithmetic, Formula, Heights, Statement, Store, Symbol};

/// With more, a checker spends most of its time on reading the disjunction of them all, once for each.
const MOST_UNNAMED_RULES: usize = 8;

pub(super) fn define_heights(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let is_needed = |clause: &(Symbol, u32)| {
        file.store.is_defined_in_source(clause.0) || file.needs.clauses.contains(clause)
    };
    let clauses = itertools::iproduct!(members.iter().copied(), [Heights::HAS_HEIGHT, Heights::INVERSION]);
    let clauses = clauses.filter(is_needed).collect_vec();
    if clauses.is_empty() {
        return;
    }
    let group = members.iter().map(|&symbol| height_type(writer, symbol)).collect_vec();
    writer.append_inductive(&group);
    for (symbol, index) in clauses {
        let derivation = fresh("h");
        let proof = if index == Heights::HAS_HEIGHT {
            has_height(&Scope::new(file), symbol, &derivation)
        } else {
            inversion(writer, symbol, &derivation)
        };
        state_clause(writer, symbol, index, &[derivation], proof);
    }
}

fn heights(store: &Store, symbol: Symbol) -> &Heights {
    store.heights(symbol).expect("the symbol is a height predicate")
}

fn height_type(writer: &mut Writer, symbol: Symbol) -> PrintedType {
    let scope = Scope::new(writer.file);
    let heights = heights(scope.file.store, symbol);
    let names = [&[heights.height], &heights.parameters[..]].concat();
    let indices = scope.variables(&names);
    let rule = |(index, alternative): (usize, &Alternative)| {
        let conjuncts = alternative.conjuncts().into_iter().map(|own| scope.formula(own));
        let chain = arrows(conjuncts, scope.symbol(symbol).at(&indices));
        let variables = scope.variable_binders(&[&names[..], &alternative.witnesses()].concat());
        (scope.file.part(symbol, Part::HeightRule(index)), forall(variables, chain))
    };
    with_rules(writer, symbol, heights.alternatives.iter().enumerate().map(rule).collect())
}

fn has_height(scope: &Scope, symbol: Symbol, derivation: &Expr) -> Expr {
    let store = scope.file.store;
    let parameters = |member: Symbol| scope.variables(&heights(store, member).parameters);
    let claim = |member: Symbol| {
        let clause = &store.clauses(member)[Heights::HAS_HEIGHT as usize];
        fun(parameters(member), scope.written(clause.statement.written_conclusions()[0]))
    };
    let predicate = heights(store, symbol).predicate;
    let rules = rules_of_group(store, predicate).into_iter();
    let by_rules = rules.map(|(member, index, rule)| height_by_rule(scope, member, index, rule));
    let least = scope.part(predicate, Part::Least).at(store.group(symbol).map(claim));
    least.at(by_rules).at(parameters(symbol)).at([derivation])
}

/// The conclusion of a rule has a height, if its hypotheses have.
fn height_by_rule(scope: &Scope, predicate: Symbol, index: usize, rule: &Statement) -> Expr {
    let store = scope.file.store;
    let symbol = store.height_predicate(predicate).expect("the predicate is inductive");
    let alternative = &heights(store, symbol).alternatives[index];
    let [given, by_induction, at_height] = [(); 3].map(|()| fresh_list("h", rule.hypotheses().len()));
    let lower = fresh_list("x", alternative.subderivations.len());
    // For each of those heights, a number above it and all after it.
    let mut roofs = vec![numeral(0)];
    for height in lower.iter().rev() {
        roofs.insert(
            0,
            successors(1, infix(Sign::Arithmetic(Arithmetic::Sum), height.clone(), roofs[0].clone())),
        );
    }
    let conclusion = scope.terms(&store.atom_terms(rule.conclusions()[0]));
    let mut arguments = [&roofs[..1], &conclusion, &scope.variables(&alternative.variables), &lower].concat();
    arguments.extend(alternative.equations.iter().map(|_| entry("itself").at([hole()])));
    for (&written, &meaning, proof) in itertools::izip!(rule.written_hypotheses(), rule.hypotheses(), &given)
    {
        arguments.push(convert(scope, Conversion::ToMeaning, &[written], &[meaning], proof.clone()));
    }
    for (place, own) in alternative.subderivations.iter().enumerate() {
        let mut is_lower = entry("below_roof").at([&lower[place], &roofs[place + 1]]);
        for earlier in lower[..place].iter().rev() {
            is_lower = entry("further_below").at([earlier, &is_lower]);
        }
        arguments.extend([is_lower, at_height[own.hypothesis].clone()]);
    }
    let constructor = scope.spell(Subject::Part(symbol, Part::HeightRule(index))).explicit();
    let any = fresh("x");
    let claim = fun([&any], scope.symbol(symbol).at([&any]).at(conclusion));
    let mut proof =
        entry("ex_i").at([&claim, &roofs[0], &constructor.at(scope.parameters(symbol)).at(arguments)]);
    for (own, height) in alternative.subderivations.iter().zip(&lower) {
        let user = fun([height, &at_height[own.hypothesis]], proof);
        proof = entry("ex_e").at([hole(), hole(), by_induction[own.hypothesis].clone(), user]);
    }
    let hypotheses = with_induction(scope.file, predicate, rule, &given, &by_induction);
    fun([scope.variables(rule.variables()), hypotheses].concat(), proof)
}

fn inversion(writer: &mut Writer, symbol: Symbol, derivation: &Expr) -> Expr {
    let scope = &Scope::new(writer.file);
    let store = scope.file.store;
    let alternatives = &heights(store, symbol).alternatives;
    let branch = |(index, alternative): (usize, &Alternative)| {
        let witnesses = fresh_list("x", alternative.witnesses().len());
        let conjuncts = fresh_list("h", alternative.conjuncts().len());
        Branch {
            constructor: name(scope.file.full_name(symbol, Part::HeightRule(index))),
            proof: injected(index, alternatives.len(), alternative_holds(&witnesses, &conjuncts)),
            variables: [fresh_list("x", store.arity(symbol)), witnesses, conjuncts].concat(),
        }
    };
    let statement = &store.clauses(symbol)[Heights::INVERSION as usize].statement;
    let goal = if alternatives.len() <= MOST_UNNAMED_RULES {
        scope.written(statement.written_conclusions()[0])
    } else {
        named_disjunction(writer, symbol, statement.conclusions()[0], alternatives.len())
    };
    scope.file.dialect.elimination(Elimination {
        predicate: scope.file.symbol(symbol),
        parameters: scope.sorts_and_parameters(symbol),
        indices: scope.variables(statement.variables()),
        proof: derivation.clone(),
        goal,
        branches: alternatives.iter().enumerate().map(branch).collect(),
    })
}

/// Declares a name for this part of the inversion, which has so many rules, and one for each half of it. Each branch
/// then reads only the names on the way to its rule.
fn named_disjunction(writer: &mut Writer, symbol: Symbol, part: Formula, rules: usize) -> Expr {
    let scope = Scope::new(writer.file);
    let store = scope.file.store;
    let body = if rules == 1 {
        scope.formula(part)
    } else {
        let halves = store.parts(part).into_iter().zip([rules / 2, rules - rules / 2]);
        disjunction(halves.map(|(half, count)| named_disjunction(writer, symbol, half, count)).collect_vec())
    };
    let variables = store.clauses(symbol)[Heights::INVERSION as usize].statement.variables();
    let binders = scope.after_parameters(symbol, scope.variable_binders(variables));
    let own = scope.file.fresh_declaration("rules");
    writer.append(Declaration::new(Kind::Abbreviation, own.clone(), binders, word(Word::Prop), body));
    name(own).explicit().at(scope.sorts_and_parameters(symbol)).at(scope.variables(variables))
}

fn alternative_holds(witnesses: &[Expr], conjuncts: &[Expr]) -> Expr {
    let absurd = fresh("h");
    let all = conjuncts.iter().cloned().rev().reduce(|rest, first| entry("paired").at([first, rest]));
    let all = all.unwrap_or_else(|| fun([&absurd], absurd.clone()));
    witnesses.iter().rev().fold(all, |proof, witness| entry("witness").at([witness, &proof]))
}

/// A balanced disjunction of this many parts, from one.
fn injected(index: usize, count: usize, proof: Expr) -> Expr {
    let middle = count / 2;
    if count == 1 {
        proof
    } else if index < middle {
        entry("left_of").at([injected(index, middle, proof)])
    } else {
        entry("right_of").at([injected(index - middle, count - middle, proof)])
    }
}
