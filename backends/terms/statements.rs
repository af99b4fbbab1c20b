//! Statements as the user wrote them, and the bridge between those and the kernel's sequents.

use itertools::Itertools;

use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use crate::kernel::{FactId, Role};
use crate::logic::print::Level;
use crate::logic::{Connective, Formula, Quantifier, Statement, Written, WrittenKind, deep};

/// Between a formula as written and its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    ToMeaning,
    ToWritten,
}

impl<'a> Scope<'a, '_> {
    /// `∀ binders variables, hypotheses → conclusions`.
    pub(super) fn statement_type(&mut self, id: FactId, mut binders: Vec<&'a str>) -> &'a str {
        let statement = &self.writer.derivation.fact(id).statement;
        self.publicly(|scope| {
            let variables = statement.variables().iter().map(|&name| scope.own_name(name)).collect_vec();
            binders.extend(scope.naturals(&variables));
            let conclusions = &statement.written_conclusions;
            let level = match (conclusions.len(), statement.hypotheses().len()) {
                (1, 0) => Level::Iff,
                (1, _) => Level::Implies,
                _ => Level::And,
            };
            let [mut parts, conclusions] = [(&statement.written_hypotheses, Level::Or), (conclusions, level)]
                .map(|(side, level)| {
                    side.iter()
                        .map(|&written| scope.print(|printer| printer.written(written, level)))
                        .collect_vec()
                });
            parts.push(if conclusions.is_empty() {
                scope.dialect.public.falsity
            } else {
                scope.connected(Connective::Or, &conclusions)
            });
            let body = scope.connected(Connective::Implies, &parts);
            if binders.is_empty() {
                return body;
            }
            let binders = scope.spaced(&binders);
            let binders = scope.concat(&[scope.dialect.forall, binders, ","]);
            scope.spaced(&[binders, body])
        })
    }

    /// The statement under its symbols and its assumptions.
    pub(super) fn theorem_type(&mut self, id: FactId) -> &'a str {
        let (fact, outer) =
            (self.writer.derivation.fact(id), std::mem::replace(&mut self.is_in_context, false));
        let mut binders = self.own_binders(&fact.symbols);
        for &assumption in &fact.assumptions {
            let (name, kind) =
                (self.writer.fact_name(assumption), self.statement_type(assumption, Vec::new()));
            binders.push(self.binding(&name, kind));
        }
        let kind = self.statement_type(id, binders);
        self.is_in_context = outer;
        kind
    }

    /// A proof that some conclusions as written are equivalent to their meaning, unless the checker
    /// sees that by itself, as it does for all but `true` and `<->`.
    fn equivalence(&mut self, written: &[Written]) -> Option<Expr<'a>> {
        let (&first, rest) = written.split_first()?;
        let binary = |scope: &mut Self, name: &'static str, left: &[Written], right: &[Written]| {
            let parts = deep(|| [scope.equivalence(left), scope.equivalence(right)]);
            (name == "iff_congr" || parts.iter().any(Option::is_some)).then(|| {
                let parts = parts.map(|part| part.unwrap_or_else(|| scope.rule("same", [])));
                scope.rule(name, parts)
            })
        };
        match self.store.written(first) {
            _ if !rest.is_empty() => binary(self, "or_congr", &[first], rest),
            WrittenKind::True => Some(self.rule("true_congr", [])),
            WrittenKind::Not(inner) => binary(self, "imp_congr", &[inner], &[]),
            WrittenKind::Binary(connective, left, right) => binary(
                self,
                ["and_congr", "or_congr", "imp_congr", "iff_congr"][connective as usize],
                &[left],
                &[right],
            ),
            WrittenKind::Quantified(quantifier, _, body) => {
                let (body, binder) = (deep(|| self.equivalence(&[body]))?, self.fresh("x"));
                let each = lambda(Binder::Named(binder), body);
                Some(
                    self.rule(
                        if quantifier == Quantifier::Forall { "all_congr" } else { "ex_congr" },
                        [each],
                    ),
                )
            }
            _ => None,
        }
    }

    fn disjunction(&mut self, formulas: &[Formula]) -> Expr<'a> {
        if let [only] = formulas {
            return self.formula(*only);
        }
        let disjuncts = formulas.iter().map(|&formula| self.formula_at(formula, Level::And)).collect_vec();
        let disjunction = self.connected(Connective::Or, &disjuncts);
        Expr::Atom(self.concat(&["(", disjunction, ")"]))
    }

    /// Converts a proof of a disjunction of formulas.
    pub(super) fn convert(
        &mut self,
        direction: Direction,
        written: &[Written],
        meaning: &[Formula],
        proof: Expr<'a>,
    ) -> Expr<'a> {
        let Some(equivalence) = self.equivalence(written) else { return proof };
        let meaning = self.disjunction(meaning);
        self.rule(
            if direction == Direction::ToMeaning { "meant" } else { "written" },
            [meaning, equivalence, proof],
        )
    }

    /// Proves `goal` from an assumption or an earlier theorem, at the variables and hypotheses in scope.
    pub(super) fn cite(&mut self, id: FactId, goal: Formula) -> Expr<'a> {
        let fact = self.writer.derivation.fact(id);
        let statement = &fact.statement;
        let (head, mut args) = match fact.role {
            Role::Assumption => (self.keep(self.writer.context.assumption(id)), Vec::new()),
            _ => {
                let (name, context) = (self.writer.fact_name(id), &self.writer.context);
                let symbols = fact.symbols.iter().map(|&symbol| context.symbol(symbol));
                let given =
                    symbols.chain(fact.assumptions.iter().map(|&assumption| context.assumption(assumption)));
                (self.keep(&name), given.map(|name| Expr::Atom(self.keep(name))).collect())
            }
        };
        args.extend(statement.variables().iter().map(|&name| Expr::Atom(self.value_of(name))));
        for (&written, &formula) in statement.written_hypotheses.iter().zip(statement.hypotheses()) {
            let hypothesis = self.hypothesis(formula);
            args.push(self.convert(Direction::ToWritten, &[written], &[formula], hypothesis));
        }
        let cited = self.apply(Expr::Atom(head), args);
        let proof = self.convert(
            Direction::ToMeaning,
            &statement.written_conclusions,
            statement.conclusions(),
            cited,
        );
        match *statement.conclusions() {
            [] => self.deliver(Formula::FALSE, proof, goal),
            [only] => self.deliver(only, proof, goal),
            ref several => {
                let refutation = self.refute_each(several, proof);
                self.deliver(Formula::FALSE, refutation, goal)
            }
        }
    }

    fn refute_each(&mut self, conclusions: &[Formula], proof: Expr<'a>) -> Expr<'a> {
        let [first, rest @ ..] = conclusions else { return proof };
        if rest.is_empty() {
            return self.deliver(*first, proof, Formula::FALSE);
        }
        let [left, right] = [&[*first], rest].map(|side| {
            let local = self.new_local();
            let assumed = self.local(local);
            lambda(Binder::Local(local), deep(|| self.refute_each(side, assumed)))
        });
        let args =
            [self.formula(*first), self.disjunction(rest), self.formula(Formula::FALSE), proof, left, right];
        self.rule("or_e", args)
    }

    /// The proof of a statement as written, given one of any goal under its sequent.
    pub(super) fn prove_statement(
        &mut self,
        statement: &Statement,
        prove: &mut dyn FnMut(&mut Self, Formula) -> Expr<'a>,
    ) -> Expr<'a> {
        let variables = statement.variables().iter().map(|&name| self.bind_variable(name)).collect_vec();
        let (mut locals, mut conversions) = (Vec::new(), Vec::new());
        for (&written, &formula) in statement.written_hypotheses.iter().zip(statement.hypotheses()) {
            let (given, meant) = (self.new_local(), self.new_local());
            let assumed = self.local(given);
            let converted = self.convert(Direction::ToMeaning, &[written], &[formula], assumed);
            let is_same = matches!(converted, Expr::Local(_));
            self.environment.hypotheses.insert(formula, if is_same { given } else { meant });
            conversions.extend((!is_same).then_some((meant, formula, converted)));
            locals.push(given);
        }
        let proof = match *statement.conclusions() {
            [] => prove(self, Formula::FALSE),
            [only] => prove(self, only),
            ref several => self.prove_disjunction(several, prove),
        };
        let mut proof = self.convert(
            Direction::ToWritten,
            &statement.written_conclusions,
            statement.conclusions(),
            proof,
        );
        for (local, formula, value) in conversions {
            proof = Expr::Let(
                self.dialect.local[0],
                Binder::Local(local),
                self.formula_at(formula, Level::Atomic),
                Box::new([value, proof]),
            );
        }
        let binders = variables.into_iter().map(Binder::Named).chain(locals.into_iter().map(Binder::Local));
        let proof = self.with_bundles(proof);
        binders.rev().fold(proof, |body, binder| lambda(binder, body))
    }

    /// Each conclusion but the last is the goal in turn, and is refuted for those after it.
    fn prove_disjunction(
        &mut self,
        conclusions: &[Formula],
        prove: &mut dyn FnMut(&mut Self, Formula) -> Expr<'a>,
    ) -> Expr<'a> {
        let (first, rest) = (conclusions[0], &conclusions[1..]);
        if rest.is_empty() {
            return prove(self, first);
        }
        let local = self.new_local();
        let otherwise = self.with_local(
            |known| &mut known.refutations,
            first,
            local,
            |scope| deep(|| scope.prove_disjunction(rest, prove)),
        );
        let args = [self.formula(first), self.disjunction(rest), lambda(Binder::Local(local), otherwise)];
        self.rule("or_else", args)
    }
}
