//! Inductive predicates as the checker's own.

use crate::backends::proof_terms::file::{File, Part, Writer};
use crate::backends::proof_terms::language::{
    Declaration, Expr, Kind, PrintedType, arrows, disjunction, forall, fresh, fresh_list, fun, typed_fun,
};
use crate::backends::proof_terms::spelling::{Premise, Scope, Spelling, Subject};
use crate::logic::{Statement, Store, Symbol};

pub(super) fn define_by_rules(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let scope = Scope::new(file);
    let mut group = Vec::new();
    for &symbol in members {
        let rule = |index: u32| {
            (
                file.part(symbol, Part::Clause(index)),
                scope.type_of(Subject::Premise(Premise::Clause(symbol, index))),
            )
        };
        let printed =
            with_rules(writer, symbol, (0..file.store.clauses(symbol).len() as u32).map(rule).collect());
        group.push(PrintedType { principle: Some(file.part(symbol, Part::Principle)), ..printed });
    }
    writer.append_inductive(&group);
    for &symbol in members {
        let parameters = scope.parameters(symbol);
        let generics = file.generics.of_symbol(file.store, symbol);
        let arguments = scope.sorts_and_parameters(symbol);
        let claims: Vec<(Expr, usize)> =
            members.iter().map(|&own| (fresh("Q"), file.store.arity(own))).collect();
        let principle = file.part(symbol, Part::Principle);
        let proof = file.dialect.principle(&file.symbol(symbol), &principle, &arguments, &claims);
        let proof = fun(parameters.iter().chain(claims.iter().map(|(claim, _)| claim)), proof);
        let proof = typed_fun(scope.generic_binders(generics), proof);
        let name = file.part(symbol, Part::Least);
        writer.append(Declaration::new(Kind::Theorem, name, Vec::new(), least_type(&scope, symbol), proof));
    }
}

pub(super) fn with_rules(writer: &mut Writer, symbol: Symbol, rules: Vec<(String, Expr)>) -> PrintedType {
    let scope = Scope::new(writer.file);
    let parameters = scope.after_parameters(symbol, Vec::new());
    writer.printed_type(
        scope.file.symbol(symbol),
        &parameters,
        &scope.type_of(Subject::Symbol(symbol)),
        &rules,
    )
}

/// The rules of a whole group, each with its predicate and its index.
pub(super) fn rules_of_group(store: &Store, member: Symbol) -> Vec<(Symbol, usize, &Statement)> {
    let own = |symbol: Symbol| {
        store.clauses(symbol).iter().enumerate().map(move |(index, rule)| (symbol, index, &rule.statement))
    };
    store.group(member).flat_map(own).collect()
}

/// The hypotheses of a rule, and for each atom of its group what induction has `added`, in the checker's order.
pub(super) fn with_induction(
    file: &File,
    member: Symbol,
    rule: &Statement,
    own: &[Expr],
    added: &[Expr],
) -> Vec<Expr> {
    let mut all = Vec::new();
    let mut last = Vec::new();
    for (index, &hypothesis) in rule.hypotheses().iter().enumerate() {
        all.push(own[index].clone());
        if file.store.predicate_of(hypothesis).is_some_and(|other| file.store.are_together(member, other)) {
            let place = if file.dialect.habits().interleaves_hypotheses { &mut all } else { &mut last };
            place.push(added[index].clone());
        }
    }
    [all, last].concat()
}

/// For some claims that are closed under the rules of its group, that a predicate gives its own.
pub(super) fn least_type(scope: &Scope, symbol: Symbol) -> Expr {
    let store = scope.file.store;
    let members: Vec<Symbol> = store.group(symbol).collect();
    let claims = scope.with(members.iter().map(|&member| (Subject::Symbol(member), fresh("Q"))));
    let is_closed = |(_, _, rule): (Symbol, usize, &Statement)| {
        let [stated, claimed] = [scope, &claims].map(|own| own.written_side(rule.written_hypotheses()));
        let hypotheses = with_induction(scope.file, symbol, rule, &stated, &claimed);
        let conclusion = disjunction(claims.written_side(rule.written_conclusions()));
        forall(scope.variable_binders(rule.variables()), arrows(hypotheses, conclusion))
    };
    let arguments = fresh_list("x", store.arity(symbol));
    let [atom, claim] = [scope, &claims].map(|own| own.symbol(symbol).at(&arguments));
    let gives = forall(scope.argument_binders(symbol, &arguments), arrows([atom], claim));
    let binders = scope.after_parameters(symbol, claims.symbol_binders(&members));
    forall(binders, arrows(rules_of_group(store, symbol).into_iter().map(is_closed), gives))
}
