//! What is declared for a group of symbols.

use super::bound::prove_their_laws;
use super::cases::{Case, defining_text};
use super::families::define_sizes;
use super::heights::define_heights;
use super::inductives::define_by_rules;
use super::laws::{decide_conditions, define_as_tested, state_case, state_test};
use super::recursion::define_by_recursion;
use super::shapes::declare_case;
use crate::backends::proof_terms::file::{Part, Writer};
use crate::backends::proof_terms::language::{Declaration, Kind, Word, word};
use crate::backends::proof_terms::spelling::{Scope, Spelling};
use crate::kernel::Recursion;
use crate::logic::{Definition, Symbol};

pub(crate) fn define_group(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let first = members[0];
    if file.unit.binds(file.store, first) && !file.store.is_constructor(first) {
        prove_their_laws(writer, members);
        return members.iter().for_each(|&symbol| decide_conditions(writer, symbol));
    }
    match file.store.definition(first) {
        Definition::Constructor(_)
        | Definition::Application
        | Definition::Lambda(_)
        | Definition::Integer(_) => {}
        Definition::Function(_) if file.store.sign_of(first).is_some() => {}
        Definition::Function(_) if file.store.is_size(first) => {
            if members.iter().any(|member| file.needs.sizes.contains(member)) {
                define_sizes(writer, members);
            }
        }
        Definition::Cases(_) => define_by_cases(writer, members),
        Definition::Inductive(_) => define_by_rules(writer, members),
        Definition::Height(_) => define_heights(writer, members),
        Definition::Uninterpreted | Definition::Function(_) | Definition::Predicate(..) => {
            define_plainly(writer, first)
        }
    }
    if file.needs.tested.contains(&first) {
        define_cases(writer, first);
        state_test(writer, first);
    }
}

/// The one declaration of a function with equations, or of a predicate with a written body.
pub(crate) fn define_plainly(writer: &mut Writer, symbol: Symbol) {
    let file = writer.file;
    let scope = Scope::new(file);
    if !file.store.equations(symbol).is_empty() {
        writer.append(defining_text(&scope, symbol));
    } else if file.store.written_body(symbol).is_some() {
        let (arguments, body) = scope.body_of(symbol);
        let binders = scope.after_parameters(symbol, scope.argument_binders(symbol, &arguments));
        let body = scope.written(body);
        writer.append(Declaration::new(
            Kind::Definition,
            file.symbol(symbol),
            binders,
            word(Word::Prop),
            body,
        ));
    }
}

fn define_by_cases(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    for &symbol in members {
        define_cases(writer, symbol);
    }
    if file.derivation.recursion(members[0]) == Recursion::WellFounded {
        define_by_recursion(writer, members);
    } else {
        define_as_tested(writer, members[0]);
    }
    for case in members.iter().flat_map(|&symbol| Case::all(file.store, symbol)) {
        state_case(writer, &case);
    }
}

/// What has the cases of a symbol, and the lemma on each.
fn define_cases(writer: &mut Writer, symbol: Symbol) {
    let file = writer.file;
    writer.append(defining_text(&Scope::new(file), symbol));
    for index in 0..file.store.rules(symbol).len() {
        declare_case(writer, symbol, index, file.part(symbol, Part::WholeCase(index)));
    }
}
