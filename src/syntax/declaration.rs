//! Declarations and definitions of predicates and functions.

use super::Span;
use super::lexer::Token;
use super::parser::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Flaw, MAX_CASES, check_definition};
use crate::limits;
use crate::logic::{Equation, Name, Sort, Symbol, Term, TermKind};

impl Parser<'_, '_> {
    fn new_symbol_name(&mut self) -> Parsed<(Name, Span)> {
        self.advance();
        let (name, span) = self.name("a name")?;
        match self.shared.symbol_spans.insert(name, span) {
            Some(first) => Err(self.declared_twice(span, first)),
            None => Ok((name, span)),
        }
    }

    fn declare(&mut self, name: Name, sort: Sort, arity: usize) -> Symbol {
        let symbol = self.store().declare(name, sort, arity);
        self.scope.insert(name, symbol);
        symbol
    }

    pub(super) fn predicate(&mut self) -> Parsed<()> {
        let (name, span) = self.new_symbol_name()?;
        let parameters = self.bracketed(Self::variable)?;
        let symbol = self.declare(name, Sort::Predicate, parameters.len());
        if !self.eat(Token::Assign) {
            return Ok(());
        }
        let written = self.formula()?;
        let body = self.store().meaning(written);
        let body = self.within_size(body, span)?;
        self.store().define_predicate(symbol, parameters.into_vec(), body, Some(written));
        self.accept_definition(symbol, &[span.to(self.previous)])
    }

    pub(super) fn function(&mut self) -> Parsed<()> {
        let (name, mut start) = self.new_symbol_name()?;
        let mut patterns = self.bracketed(Self::term)?;
        let symbol = self.declare(name, Sort::Function, patterns.len());
        if self.token != Token::Assign {
            let is_variable = |&term: &Term| matches!(self.shared.store.term(term), TermKind::Var(_));
            return if patterns.iter().all(is_variable) {
                Ok(())
            } else {
                Err(self.expected("`:=` after a pattern"))
            };
        }
        let (mut equations, mut spans) = (Vec::new(), Vec::new());
        loop {
            self.expect(Token::Assign, "`:=`")?;
            let right = self.term()?;
            let store = self.store();
            let variables =
                patterns.iter().flat_map(|&pattern| store.free_in_term(pattern)).copied().collect();
            equations.push(Equation { variables, left: store.apply(symbol, &patterns), right });
            spans.push(start.to(self.previous));
            if !self.eat(Token::Bar) {
                break;
            }
            start = self.span;
            let head = self.term()?;
            if !matches!(self.shared.store.term(head), TermKind::Apply(other, _) if other == symbol) {
                let message = format!("expected another case of `{}`", self.shared.store.text(name));
                return Err(self.error(start.to(self.previous), message));
            }
            patterns = self.shared.store.operands(head);
        }
        self.store().define_function(symbol, equations);
        self.accept_definition(symbol, &spans)
    }

    fn accept_definition(&mut self, symbol: Symbol, cases: &[Span]) -> Parsed<()> {
        check_definition(self.shared.store, symbol).map_err(|flaw| self.explain(symbol, flaw, cases))?;
        if self.shared.expansions.record(self.shared.store, symbol) > u64::from(limits::FORMULA_SIZE) {
            let limit = format!("{} symbols", limits::FORMULA_SIZE);
            return Err(self.place(cases[0], limits::exceeded("the expansion of a definition", limit)));
        }
        Ok(())
    }

    fn explain(&self, symbol: Symbol, flaw: Flaw, cases: &[Span]) -> Diagnostic {
        let store = &*self.shared.store;
        let (name, show) = (store.symbol_name(symbol), store.show());
        let call = |values: &[u32]| format!("{name}({})", itertools::join(values, ", "));
        let (case, message) = match flaw {
            Flaw::TooManyCases => {
                return self.place(cases[0], limits::exceeded("the cases of a function", MAX_CASES));
            }
            Flaw::Circular => (0, format!("`{name}` mentions itself, but a predicate cannot be recursive")),
            Flaw::NotAPattern(case, term) => (
                case,
                format!(
                    "`{}` is no pattern: patterns are built from variables, `0` and `S`",
                    show.term(term)
                ),
            ),
            Flaw::RepeatedVariable(case, variable) => {
                (case, format!("`{}` stands twice among the arguments of `{name}`", store.text(variable)))
            }
            Flaw::UnboundVariable(case, variable) => (
                case,
                format!("`{}` is free in the body, but is no argument of `{name}`", store.text(variable)),
            ),
            Flaw::Gap(values) => (0, format!("`{name}` has a gap: no case covers `{}`", call(&values))),
            Flaw::Overlap(first, second, values) => {
                let [first_case, second_case] =
                    [first, second].map(|case| show.term(store.equations(symbol)[case].left));
                (
                    second,
                    format!("the cases `{first_case}` and `{second_case}` overlap at `{}`", call(&values)),
                )
            }
            Flaw::NotSmaller(case, term) => (
                case,
                format!(
                    "the call `{}` has no smaller argument: one and the same argument must be a proper part \
                     of its pattern in every recursive call",
                    show.term(term)
                ),
            ),
        };
        self.place(cases[case], Diagnostic::new(Problem::Definition, message))
    }
}
