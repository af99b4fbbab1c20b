//! What stands in place of a definition that is bound to the user's: that theirs has its type, and its laws.
//!
//! Only here does a tactic prove something, as we cannot know how theirs is written.

use super::inductives::least_type;
use crate::backends::proof_terms::file::{OfSort, Part, Writer};
use crate::backends::proof_terms::language::{Declaration, Expr, Kind, TheirLaw, Word, forall, word};
use crate::backends::proof_terms::spelling::{Premise, Scope, Spelling, Subject, datatype_generics};
use crate::logic::{Datatype, Symbol};

pub(super) fn check_their_datatype(writer: &mut Writer, datatype: Datatype) {
    let file = writer.file;
    let scope = Scope::new(file);
    let sort = file.store.generic_sort(datatype);
    let binders = scope.generic_binders(&datatype_generics(file.store, datatype));
    let name = file.of_sort(sort, OfSort::Bound);
    writer.append(Declaration::new(Kind::Abbreviation, name, binders, word(Word::Type), scope.sort(sort)));
}

pub(super) fn check_their_type(writer: &mut Writer, symbol: Symbol) {
    let file = writer.file;
    let scope = Scope::new(file);
    let theirs = Subject::Defined(symbol);
    let binders = scope.generic_binders(file.generics.of_symbol(file.store, symbol));
    let name = file.part(symbol, Part::Bound);
    writer.append(Declaration::new(
        Kind::Abbreviation,
        name,
        binders,
        scope.type_of(theirs),
        scope.spell(theirs),
    ));
}

/// The statement of one of [`crate::backends::proof_terms::file::File::laws`].
pub(crate) fn law_type(scope: &Scope, symbol: Symbol, law: Part) -> Expr {
    if let Part::Clause(index) = law {
        return scope.clause_type(symbol, index);
    }
    let Part::TheirCase(index) = law else { return least_type(scope, symbol) };
    let is_predicate = scope.file.store.is_predicate(symbol);
    let premise = if is_predicate { Premise::Unfolding(symbol) } else { Premise::Equation(symbol, index) };
    forall(scope.after_parameters(symbol, Vec::new()), scope.type_of(Subject::Premise(premise)))
}

pub(super) fn prove_their_laws(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let scope = Scope::new(file);
    members.iter().for_each(|&symbol| check_their_type(writer, symbol));
    for &symbol in members {
        let theirs = file.their_path(symbol).expect("the whole group is bound");
        for law in file.laws(symbol) {
            let kind = match (law == Part::Least, file.store.introductions(symbol)) {
                (true, _) => TheirLaw::Least,
                (false, Some(_)) => TheirLaw::Rule,
                (false, None) => TheirLaw::Case,
            };
            let stated =
                writer.printed_type(file.part(symbol, law), &[], &law_type(&scope, symbol, law), &[]);
            writer.append_text(&file.dialect.their_law(&stated.heading, theirs, kind));
        }
    }
}
