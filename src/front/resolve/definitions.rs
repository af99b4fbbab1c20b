//! Declarations and definitions of predicates and functions.

use super::expansion::Expansions;
use super::scope::{Resolved, Scope};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::{Located, Span};
use crate::front::tree::{Case, Expression, Word};
use crate::kernel::{Flaw, MAX_CASES, Signature};
use crate::limits;
use crate::logic::{Definition, Equation, Name, Sort, Store, Symbol};
use crate::support::Map;

/// The symbols of all files.
pub(super) struct Symbols<'s> {
    signature: &'s mut Signature,
    places: Map<Name, Span>,
    expansions: Expansions,
}

impl<'s> Symbols<'s> {
    pub(super) fn new(signature: &'s mut Signature) -> Symbols<'s> {
        Symbols { signature, places: Map::default(), expansions: Expansions::default() }
    }

    pub(super) fn predicate(
        &mut self,
        scope: &mut Scope,
        word: &Word,
        parameters: &[Word],
        body: Option<&Expression>,
    ) -> Resolved<()> {
        let name = scope.new_name(word, &mut self.places)?;
        let parameters: Vec<Name> =
            parameters.iter().map(|word| scope.binder(word)).collect::<Resolved<_>>()?;
        let symbol = declare(scope, name, Sort::Predicate, parameters.len());
        let Some(body) = body else { return Ok(()) };
        let written = scope.formula(body)?;
        let meaning = scope.store.meaning(written);
        scope.within_size(meaning, word.span)?;
        scope.store.define(symbol, Definition::Predicate(parameters, meaning), Some(written));
        self.accept(scope.store, symbol, &[word.span.to(body.span)])
    }

    pub(super) fn function(
        &mut self,
        scope: &mut Scope,
        word: &Word,
        patterns: &[Expression],
        cases: &[Case],
    ) -> Resolved<()> {
        let name = scope.new_name(word, &mut self.places)?;
        let terms: Vec<_> = patterns.iter().map(|pattern| scope.term(pattern)).collect::<Resolved<_>>()?;
        let symbol = declare(scope, name, Sort::Function, patterns.len());
        let Some((first, others)) = cases.split_first() else {
            let constant = terms.iter().position(|&term| scope.store.function_of(term).is_some());
            return match constant {
                Some(index) => Err(patterns[index].span.error("expected `:=` after a pattern")),
                None => Ok(()),
            };
        };
        let right = scope.term(&first.value)?;
        let left = scope.store.apply(symbol, &terms);
        let mut sides = vec![(left, right)];
        for case in others {
            let left = scope.term(&case.call)?;
            if !scope.store.is_call(left, symbol) {
                return Err(case.call.span.error(format!("expected another case of `{}`", word.text)));
            }
            sides.push((left, scope.term(&case.value)?));
        }
        let store = &mut *scope.store;
        let variables =
            |call| store.operands(call).into_iter().flat_map(|pattern| store.free_in_term(pattern)).copied();
        let equations = sides.into_iter().map(|(left, right)| Equation {
            variables: variables(left).collect(),
            left,
            right,
        });
        store.define(symbol, Definition::Function(equations.collect()), None);
        let spans: Vec<Span> = cases.iter().map(|case| case.call.span.to(case.value.span)).collect();
        self.accept(store, symbol, &spans)
    }

    pub(super) fn admit_uninterpreted(&mut self, store: &Store) {
        self.signature.admit_symbols(store).expect("a symbol without a definition has no flaw");
    }

    /// `cases` has the place of each equation, or of a predicate's body.
    fn accept(&mut self, store: &mut Store, symbol: Symbol, cases: &[Span]) -> Resolved<()> {
        if let Err((_, flaw)) = self.signature.admit_symbols(store) {
            let error = explain(store, symbol, flaw, cases);
            store.undefine(symbol);
            return Err(error);
        }
        if self.expansions.record(store, symbol) > u64::from(limits::FORMULA_SIZE) {
            let limit = format!("{} symbols", limits::FORMULA_SIZE);
            return Err(cases[0].with(limits::exceeded("the expansion of a definition", limit)));
        }
        Ok(())
    }
}

fn declare(scope: &mut Scope, name: Name, sort: Sort, arity: usize) -> Symbol {
    let symbol = scope.store.declare(name, sort, arity);
    scope.file.symbols.insert(name, symbol);
    symbol
}

fn explain(store: &Store, symbol: Symbol, flaw: Flaw, cases: &[Span]) -> Located {
    let name = store.symbol_name(symbol);
    let show = store.show();
    let call = |values: &[u32]| format!("{name}({})", itertools::join(values, ", "));
    let head = |case: usize| show.term(store.equations(symbol)[case].left);
    let at = |case: usize, message: String| cases[case].with(Diagnostic::new(Problem::Definition, message));
    match flaw {
        Flaw::TooManyCases => cases[0].with(limits::exceeded("the cases of a function", MAX_CASES)),
        Flaw::Malformed => {
            cases[0].with(Diagnostic::internal(format!("the definition of `{name}` is malformed")))
        }
        Flaw::Circular => at(0, format!("`{name}` mentions itself, but a predicate cannot be recursive")),
        Flaw::NotAPattern(case, term) => at(
            case,
            format!("`{}` is no pattern: patterns are built from variables, `0` and `S`", show.term(term)),
        ),
        Flaw::RepeatedVariable(case, variable) => {
            at(case, format!("`{}` stands twice among the arguments of `{name}`", store.text(variable)))
        }
        Flaw::UnboundVariable(case, variable) => at(
            case,
            format!("`{}` is free in the body, but is no argument of `{name}`", store.text(variable)),
        ),
        Flaw::Gap(values) => at(0, format!("`{name}` has a gap: no case covers `{}`", call(&values))),
        Flaw::Overlap(first, second, values) => at(
            second,
            format!("the cases `{}` and `{}` overlap at `{}`", head(first), head(second), call(&values)),
        ),
        Flaw::NotSmaller(case, term) => {
            let rule =
                "one and the same argument must be a proper part of its pattern in every recursive call";
            at(case, format!("the call `{}` has no smaller argument: {rule}", show.term(term)))
        }
    }
}
