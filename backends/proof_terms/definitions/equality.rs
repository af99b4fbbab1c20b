//! Deciding whether two values of a datatype are equal.

use super::datatypes::{distinctness, injectivity};
use super::families::Family;
use crate::backends::proof_terms::file::{OfSort, Property, Writer};
use crate::backends::proof_terms::language::{
    Declaration, Expr, Kind, entry, equal, forall, fresh, fresh_list, fun, matching, typed,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject, family_generics};
use crate::diagnostic::{Diagnostic, Problem};
use crate::logic::{Sort, Symbol};
use crate::support::{Set, deep};

/// For each sort whose values something compares.
pub(crate) fn define_equalities(writer: &mut Writer) -> Result<(), Diagnostic> {
    let file = writer.file;
    let mut defined = Set::default();
    for &sort in &file.generics.compared {
        if !file.store.has_equality_test(sort) {
            let message = format!(
                "a theorem is cited at the type `{}`, but its proof decides whether two such values are equal",
                file.store.show().sort(sort)
            );
            return Err(Diagnostic::new(Problem::Unsupported, message)
                .note("no checker can decide that of functions"));
        }
        define_equality(writer, sort, &mut defined);
    }
    Ok(())
}

fn define_equality(writer: &mut Writer, sort: Sort, defined: &mut Set<Sort>) {
    let file = writer.file;
    let store = file.store;

    if file.imported_of_sort(sort, OfSort::Equality).is_some() {
        return;
    }
    if (sort == Sort::NAT || store.is_int(sort)) && defined.insert(sort) {
        let [x, y] = ["x", "y"].map(fresh);
        let kind =
            forall(vec![typed([&x, &y], Scope::new(file).sort(sort))], entry("Decision").at([equal(x, y)]));
        let function = file.of_sort(sort, OfSort::Equality);
        writer.append(Declaration::new(
            Kind::Definition,
            function,
            Vec::new(),
            kind,
            entry(if sort == Sort::NAT { "number_equality" } else { "int_equality" }),
        ));
    }
    if store.datatype_of(sort).is_none() || defined.contains(&sort) {
        return;
    }
    let sorts = store.family(sort);
    defined.extend(&sorts);
    for field in sorts.iter().flat_map(|&member| store.field_sorts(member)) {
        deep(|| define_equality(writer, field, defined));
    }
    let result = |scope: &Scope, own: Sort, left: &Expr| {
        let right = fresh("y");
        forall(vec![typed([&right], scope.sort(own))], entry("Decision").at([equal(left.clone(), right)]))
    };
    let family = Family {
        file,
        sorts,
        what: OfSort::Equality,
        generics: family_generics(store, sort),
        subject: &|own| Subject::Property(own, Property::Decidable),
        result: &result,
        value: &with_any_other,
    };
    family.define(writer);
}

/// The decision for a constructor at some fields, as a function of the other value.
fn with_any_other(scope: &Scope, constructor: Symbol, fields: &[Expr]) -> Expr {
    let file = scope.file;
    let left = scope.symbol(constructor).at(fields);
    let arm = |&other: &Symbol| {
        let others = fresh_list("y", file.store.arity(other));
        let right = scope.symbol(other).at(&others);
        let claim = equal(left.clone(), right.clone());
        let decision = if other == constructor {
            by_fields(scope, constructor, [fields, &others], claim)
        } else {
            entry("refused").at([claim, distinctness(scope, constructor, [left.clone(), right])])
        };
        (file.pattern(other, others), decision)
    };
    let right = fresh("y");
    fun(
        [&right],
        matching(&right, file.store.constructors(file.store.result_sort(constructor)).iter().map(arm)),
    )
}

fn by_fields(scope: &Scope, constructor: Symbol, [own, other]: [&[Expr]; 2], claim: Expr) -> Expr {
    let sorts = scope.file.store.argument_sorts(constructor);
    let equations = fresh_list("h", own.len());
    let left = scope.symbol(constructor).at(own);
    let mut proof = entry("itself").at([&left]);
    for index in 0..own.len() {
        let any = fresh("x");
        let right = scope.symbol(constructor).at(&other[..index]).at([&any]).at(&own[index + 1..]);
        let motive = fun([any], equal(left.clone(), right));
        proof = entry("rewrite_of").at([
            &scope.sort(sorts[index]),
            &motive,
            &own[index],
            &other[index],
            &equations[index],
            &proof,
        ]);
    }
    let mut decision = entry("affirmed").at([&claim, &proof]);
    for index in (0..own.len()).rev() {
        let whole = fresh("h");
        let of_field = scope
            .spell(Subject::Property(sorts[index], Property::Decidable))
            .at([&own[index], &other[index]]);
        let is_needed = fun([&whole], injectivity(scope, constructor, index, [own, other], whole.clone()));
        let fields_agree = equal(own[index].clone(), other[index].clone());
        decision = entry("only_if").at([
            fields_agree,
            claim.clone(),
            of_field,
            is_needed,
            fun([&equations[index]], decision),
        ]);
    }
    decision
}
