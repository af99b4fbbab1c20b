//! Whether some text is on numbers alone. Its variables then need no inference, which most of a large proof is spared.

use super::scope::Scope;
use crate::front::tree::{Body, Expression, Form, SymbolDeclaration};
use crate::logic::SymbolKind;
use crate::logic::print::Sign;
use crate::support::deep;

impl Scope<'_> {
    /// `place` says whether a term or a formula is wanted. `group` has what is being declared.
    pub(super) fn is_on_numbers(
        &self,
        expression: &Expression,
        place: SymbolKind,
        group: &[&SymbolDeclaration],
    ) -> bool {
        let is = |part: &Expression, place: SymbolKind| deep(|| self.is_on_numbers(part, place, group));
        let are = |parts: &[Expression], place: SymbolKind| parts.iter().all(|part| is(part, place));
        let [term, formula] = [SymbolKind::Function, SymbolKind::Predicate];
        match &expression.form {
            Form::Name(word) => {
                self.shape_of(&word.text, group).map_or(place == term, |own| own == Some((place, 0)))
            }
            Form::Call(word, arguments) => {
                self.shape_of(&word.text, group) == Some(Some((place, arguments.len())))
                    && are(arguments, term)
            }
            Form::Numeral(_) => place == term,
            Form::Truth(_) => place == formula,
            Form::Succ(inner) => place == term && is(inner, term),
            Form::Not(inner) => place == formula && is(inner, formula),
            Form::Infix(Sign::Arithmetic(_), parts) => place == term && are(&parts[..], term),
            Form::Infix(Sign::Comparison(_) | Sign::Divides, parts) => {
                place == formula && are(&parts[..], term)
            }
            Form::Infix(Sign::Connective(_), parts) => place == formula && are(&parts[..], formula),
            Form::Quantified(own) => {
                let has_plain_bound = own.bound.iter().all(|(_, bound)| is(bound, term));
                place == formula && own.annotation.is_none() && has_plain_bound && is(&own.body, formula)
            }
            Form::If(parts) => is(&parts[0], formula) && are(&parts[1..], place),
            Form::Infix(Sign::Cons | Sign::Append, _)
            | Form::Negative(_)
            | Form::List(..)
            | Form::Annotated(_)
            | Form::Lambda(_)
            | Form::Applied(_)
            | Form::Match(_) => false,
        }
    }

    /// `None` for what is no symbol. Else its kind and its arity, if it is on numbers.
    fn shape_of(&self, name: &str, group: &[&SymbolDeclaration]) -> Option<Option<(SymbolKind, usize)>> {
        let Some(symbol) = self.symbol_named(name) else {
            return group
                .iter()
                .find(|own| own.name.text == name)
                .map(|own| Some((own.kind, own.patterns.len())));
        };
        let store = &*self.store;
        let is_plain = store.is_on_numbers(symbol) && store.sort_arguments(symbol).is_empty();
        Some(is_plain.then(|| (store.kind(symbol), store.arity(symbol))))
    }

    pub(super) fn is_group_on_numbers(&self, group: &[&SymbolDeclaration]) -> bool {
        let is_term = |expression: &Expression| self.is_on_numbers(expression, SymbolKind::Function, group);
        let is_formula =
            |expression: &Expression| self.is_on_numbers(expression, SymbolKind::Predicate, group);
        group.iter().all(|declaration| {
            let has_plain_body = match &declaration.body {
                Body::Uninterpreted => true,
                Body::Cases(cases, measures) => {
                    let patterns = cases.iter().flat_map(|case| case.call.parts());
                    patterns.chain(measures).all(is_term)
                        && cases.iter().all(|case| self.is_on_numbers(&case.value, declaration.kind, group))
                }
                Body::Rules(rules, _) => rules
                    .iter()
                    .flat_map(|rule| rule.sequent.hypotheses.iter().chain(&rule.sequent.conclusions))
                    .all(is_formula),
            };
            let is_annotated = declaration.patterns.iter().any(|own| matches!(own.form, Form::Annotated(_)));
            has_plain_body && !is_annotated && declaration.result.is_none()
        })
    }
}
