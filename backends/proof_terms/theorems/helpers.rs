//! What is declared just before the first declaration that mentions it.

use super::context::Context;
use super::proof_scope::ProofScope;
use crate::backends::proof_terms::definitions::declare_case;
use crate::backends::proof_terms::file::{File, Helper, Writer};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Node, Word, Wording, entry, iff, naturals, numeral, successors, word,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject};
use crate::logic::{Formula, Name, Symbol};
use crate::support::deep;

/// Writes a declaration of a theorem, after the helpers that it mentions.
pub(super) fn declare(writer: &mut Writer, context: &Context, declaration: Declaration) {
    for helper in writer.file.take_awaited() {
        if let Some(name) = writer.file.start_declaring(helper) {
            deep(|| declare_helper(writer, context, helper, name));
        }
    }
    writer.append(declaration);
}

fn declare_helper(writer: &mut Writer, context: &Context, helper: Helper, name: String) {
    let file = writer.file;
    let (binders, kind, value) = match helper {
        Helper::Formula(_, formula) => named_formula(context, file.store.free(formula), formula),
        Helper::Generated(_, symbol) => {
            let (parameters, body) =
                file.store.predicate_definition(symbol).expect("a generated symbol has a body");
            named_formula(context, parameters, body)
        }
        Helper::Numeral(value) => (Vec::new(), naturals(), named_numeral(file, value)),
        Helper::Value(term) => {
            let scope = ProofScope::new(context, Wording::Machine);
            (Vec::new(), scope.sort(file.store.sort_of(term)), scope.itself(Subject::Term(term)))
        }
        Helper::Equation(function, index) => return declare_case(writer, function, index as usize, name),
        Helper::Unfolding(predicate) => return declare_unfolding(writer, predicate, name),
    };
    let abbreviation =
        Declaration::new(Kind::Abbreviation, name, binders, kind, value.worded(Wording::Machine));
    declare(writer, context, abbreviation);
}

fn named_formula(context: &Context, parameters: &[Name], body: Formula) -> (Vec<Binder>, Expr, Expr) {
    let mut scope = ProofScope::new(context, Wording::Machine);
    let variables = scope.bind_variables(parameters);
    let binders = [context.symbols.binders.clone(), scope.binders_as(parameters, &variables)].concat();
    (binders, word(Word::Prop), scope.itself(Subject::Formula(body)))
}

/// A computation counts through its numerals, and as successors each link is checked at once.
fn named_numeral(file: &File, value: u32) -> Expr {
    match value.checked_sub(1).map(Helper::Numeral).filter(|&below| file.has_mentioned(below)) {
        Some(below) => successors(1, file.mention(below)),
        None if file.is_worth_digits(value) => Node::LargeNumeral(value.to_string()).into(),
        None => numeral(value),
    }
}

fn declare_unfolding(writer: &mut Writer, predicate: Symbol, name: String) {
    let scope = Scope::new(writer.file);
    let (variables, body) = scope.body_of(predicate);
    let binders = scope.after_parameters(predicate, scope.argument_binders(predicate, &variables));
    let atom = scope.symbol(predicate).at(variables);
    let proof = entry("same_as").at([&atom]);
    let lemma = Declaration::new(Kind::Lemma, name, binders, iff(atom, scope.written(body)), proof);
    writer.append_unfolding_first(&[scope.file.symbol(predicate)], lemma);
}
