//! The cases of one function or predicate.

use itertools::Itertools;

use super::matches::Chosen;
use super::patterns::{Piece, pieces};
use super::scope::{BodyState, Resolved, Scope, wrong};
use crate::front::source::Span;
use crate::front::tree::{self, Expression};
use crate::kernel::MAX_CASES;
use crate::limits;
use crate::logic::{Bindings, Measures, Name, Pattern, Symbol, Value, Written, WrittenCase};

#[derive(Default)]
pub(super) struct ResolvedCases {
    pub(super) cases: Vec<WrittenCase>,
    pub(super) measures: Measures,
    /// The place of each case.
    pub(super) spans: Vec<Span>,
    /// Those inside formulas, which the kernel does not see as conditions.
    pub(super) conditions: Vec<(Written, Span)>,
}

impl Scope<'_> {
    /// `keeps_apart` renames each quantified variable that would hide another.
    pub(super) fn cases(
        &mut self,
        symbol: Symbol,
        members: &[Symbol],
        cases: &[tree::Case],
        measures: &[Expression],
        keeps_apart: bool,
    ) -> Resolved<ResolvedCases> {
        let mut resolved = ResolvedCases::default();
        let mut rows: Vec<Vec<Pattern>> = Vec::new();
        for case in cases {
            let span = case.call.span.to(case.value.span);
            let row = self.row(symbol, &case.call)?;
            let pieces =
                pieces(self.store, &row, &rows).filter(|own| resolved.spans.len() + own.len() <= MAX_CASES);
            let pieces =
                pieces.ok_or_else(|| span.with(limits::exceeded("the cases of a function", MAX_CASES)))?;
            if pieces.is_empty() {
                let message = format!("the case `{}` can never apply", self.sources.text(case.call.span));
                return Err(wrong(span, message).note("the cases before it cover all its arguments"));
            }
            self.add_pieces(symbol, case, pieces, keeps_apart, &mut resolved)?;
            rows.push(row);
        }
        resolved.measures = self.measures_of_cases(symbol, members, &rows, measures)?;
        Ok(resolved)
    }

    fn add_pieces(
        &mut self,
        symbol: Symbol,
        case: &tree::Case,
        mut pieces: Vec<Piece>,
        keeps_apart: bool,
        resolved: &mut ResolvedCases,
    ) -> Resolved<()> {
        let span = case.call.span.to(case.value.span);
        pieces.reverse();
        while let Some(piece) = pieces.pop() {
            if resolved.spans.len() + pieces.len() >= MAX_CASES {
                return Err(span.with(limits::exceeded("the cases of a function", MAX_CASES)));
            }
            self.variables.body = Some(BodyState::new(piece.values.clone(), keeps_apart));
            let value = match self.choose_arms(&case.value, &piece) {
                Ok(Chosen::Pieces(narrower)) => {
                    pieces.extend(narrower.into_iter().rev());
                    continue;
                }
                Ok(Chosen::Value(expression)) => self.case_value(symbol, &expression),
                Err(error) => Err(error),
            };
            resolved
                .conditions
                .extend(self.variables.body.take().into_iter().flat_map(|body| body.conditions));
            resolved.cases.push((piece.patterns, value?));
            resolved.spans.push(span);
        }
        Ok(())
    }

    fn row(&mut self, symbol: Symbol, call: &Expression) -> Resolved<Vec<Pattern>> {
        let name = self.store.symbol_name(symbol).to_owned();
        let Some((_, patterns)) = call.as_call().filter(|(word, _)| word.text == name) else {
            return Err(call.span.error(format!("expected another case of `{name}`")));
        };
        self.require_arity(symbol, patterns.len(), call.span)?;
        self.patterns(&name, patterns)
    }

    fn case_value(&mut self, symbol: Symbol, expression: &Expression) -> Resolved<Value> {
        if !self.store.is_predicate(symbol) {
            return self.function_value(expression);
        }
        let written = self.formula(expression)?;
        let meaning = self.store.meaning(written);
        self.within_size(meaning, expression.span)?;
        Ok(Value::Formula(written))
    }

    /// A variable of a measure names the argument in whose pattern it stands.
    fn measures_of_cases(
        &mut self,
        symbol: Symbol,
        members: &[Symbol],
        rows: &[Vec<Pattern>],
        expressions: &[Expression],
    ) -> Resolved<Measures> {
        if expressions.is_empty() {
            return Ok(Measures::default());
        }
        let mut names: Vec<Option<Name>> = vec![None; self.store.arity(symbol)];
        let mut terms = Vec::new();
        for expression in expressions {
            let term = self.term(expression)?;
            if self.store.symbols_in([], [term]).into_iter().any(|other| members.contains(&other)) {
                let message = "a measure cannot mention what is being defined".to_owned();
                return Err(wrong(expression.span, message));
            }
            if self.store.position(term).is_none() {
                return Err(wrong(
                    expression.span,
                    "a measure is a number, or a value of a datatype".to_owned(),
                ));
            }
            let mut pairs = Bindings::new();
            for variable in self.store.free_in_term(term).to_vec() {
                let position = self.position_of(variable, rows, expression.span)?;
                if self.store.argument_sorts(symbol)[position] != self.store.sort_of_name(variable) {
                    return Err(wrong(
                        expression.span,
                        format!(
                            "`{}` is in the measure, but is only a field of its argument",
                            self.store.text(variable)
                        ),
                    ));
                }
                pairs.push((variable, self.store.var(*names[position].get_or_insert(variable))));
            }
            terms.push(self.store.substitute_term(term, &pairs));
        }
        let parameters = names
            .into_iter()
            .zip(self.store.argument_names(symbol, "x"))
            .map(|(name, reserved)| name.unwrap_or(reserved))
            .collect();
        Ok(Measures { parameters, terms, are_written: true })
    }

    fn position_of(&self, variable: Name, rows: &[Vec<Pattern>], span: Span) -> Resolved<usize> {
        let positions =
            rows.iter().filter_map(|row| row.iter().position(|own| own.variables().contains(&variable)));
        let name = self.store.text(variable);
        match positions.unique().collect_vec()[..] {
            [position] => Ok(position),
            [] => Err(wrong(span, format!("`{name}` is in the measure, but in no pattern"))),
            _ => Err(wrong(
                span,
                format!("`{name}` is in the measure, but the cases have it in different arguments"),
            )),
        }
    }
}
