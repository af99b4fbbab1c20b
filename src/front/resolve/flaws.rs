//! Why a definition is refused, in the user's terms.

use super::scope::wrong;
use crate::diagnostic::Diagnostic;
use crate::front::source::{Located, Span};
use crate::front::tree::Word;
use crate::kernel::{Choice, Flaw, MAX_CASES};
use crate::limits;
use crate::logic::{CONS, Store, Symbol, Written, WrittenKind};
use crate::support::deep;

const POSITIVE: &str = "a rule may hold the predicates of its group only as whole hypotheses";

/// `cases` has the place of each case or rule.
pub(super) fn explain(store: &Store, symbol: Symbol, flaw: Flaw, cases: &[Span]) -> Located {
    let name = store.symbol_name(symbol);
    let rule = |index: usize| store.introductions(symbol).map_or("", |rules| store.text(rules[index].name));
    match flaw {
        Flaw::TooManyCases => cases[0].with(limits::exceeded("the cases of a function", MAX_CASES)),
        Flaw::UnboundVariable(case, variable) => wrong(
            cases[case],
            format!("`{}` is free in the body, but is no argument of `{name}`", store.text(variable)),
        ),
        Flaw::Gap(values) => wrong(
            cases[0],
            format!(
                "`{name}` has a gap: no case covers `{name}({})`",
                spelt(store, &mut values.into_iter(), store.arity(symbol)).join(", ")
            ),
        ),
        Flaw::Undecidable(case, part) => undecidable(store, part, cases[case]),
        Flaw::OtherConclusion(index) => {
            wrong(cases[index], format!("the rule `{}` does not conclude an atom of `{name}`", rule(index)))
        }
        Flaw::NotPositive(index, member) => {
            let member = store.symbol_name(member);
            wrong(cases[index], format!("the rule `{}` has `{member}` inside a hypothesis", rule(index)))
                .note(POSITIVE)
        }
        // Reading the patterns and forming the groups has ruled these out.
        Flaw::Malformed
        | Flaw::Circular
        | Flaw::OtherHeights
        | Flaw::RepeatedVariable(..)
        | Flaw::Overlap(..)
        | Flaw::IllSorted(_)
        | Flaw::HiddenParameter(_)
        | Flaw::OtherInstance
        | Flaw::NotSmaller(..) => {
            cases[0].with(Diagnostic::internal(format!("the definition of `{name}` is malformed: {flaw:?}")))
        }
    }
}

/// The next so many arguments that some choices spell out.
fn spelt(store: &Store, choices: &mut impl Iterator<Item = Choice>, count: usize) -> Vec<String> {
    let mut next = || match choices.next() {
        None | Some(Choice::Any) => "_".to_owned(),
        Some(Choice::Number(value)) => value.to_string(),
        Some(Choice::Constructor(constructor)) => {
            let name = store.symbol_name(constructor);
            match &deep(|| spelt(store, choices, store.arity(constructor)))[..] {
                [] => name.to_owned(),
                [first, rest] if name == CONS && first.contains(CONS) => format!("({first}) :: {rest}"),
                [first, rest] if name == CONS => format!("{first} :: {rest}"),
                fields => format!("{name}({})", fields.join(", ")),
            }
        }
    };
    (0..count).map(|_| next()).collect()
}

/// `part` is an atom, an equation or a quantified formula.
pub(super) fn undecidable(store: &Store, part: Written, span: Span) -> Located {
    let is_over_integers = matches!(store.written(part), WrittenKind::Quantified(_, binder, _) if store.is_int(store.sort_of_name(binder)));
    let cause = match store.written_predicate(part) {
        Some(predicate) if store.is_uninterpreted(predicate) => "is uninterpreted",
        Some(predicate) if store.introductions(predicate).is_some() => "is inductive",
        Some(_) => "has a definition that gives no test",
        None if !store.written_terms(part).is_empty() => "compares functions",
        None if is_over_integers => "is over the integers, and only a bound on a natural number counts",
        None => "has no bound",
    };
    wrong(span, format!("a condition cannot be computed: `{}` {cause}", store.show().written(part)))
        .note("a condition has only bounded quantifiers, and no uninterpreted or inductive predicate")
}

pub(super) fn mixed_group(inductive: &Word, other: &Word) -> Located {
    let message = format!(
        "the rules of `{}` hold it through the definition of `{}`, which is not inductive",
        inductive.text, other.text
    );
    wrong(inductive.span, message).note(POSITIVE)
}
