//! Statements as the user wrote them, and the bridge between those and the kernel's sequents.

use itertools::Itertools;

use super::bundles::Premise;
use super::expression::{Binder, Expr, lambda};
use super::parts::Part;
use super::prelude::entry_for;
use super::scope::{Scope, binding, spaced};
use crate::kernel::{Fact, FactId, Role};
use crate::logic::print::Level;
use crate::logic::{Connective, Formula, Quantifier, Statement, Symbol, Written, WrittenKind};
use crate::support::deep;

/// Between a formula as written and its meaning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Conversion {
    ToMeaning,
    ToWritten,
}

impl Scope<'_, '_> {
    pub(super) fn written_side(&mut self, side: &[Written], level: Level) -> Vec<String> {
        side.iter().map(|&written| self.print(|printer| printer.written(written, level))).collect()
    }

    /// `∀ binders variables, hypotheses → conclusions`.
    pub(super) fn statement_type(&mut self, id: FactId, binders: Vec<String>) -> String {
        self.closure_type(&self.derivation.fact(id).statement, binders)
    }

    pub(super) fn closure_type(&mut self, statement: &Statement, mut binders: Vec<String>) -> String {
        let was_public = std::mem::replace(&mut self.is_public, true);
        let variables = self.own_names(statement.variables());
        binders.extend(self.naturals(&variables));
        let level = match (statement.conclusions().len(), statement.hypotheses().len()) {
            (1, 0) => Level::Iff,
            (1, _) => Level::Implies,
            _ => Level::And,
        };
        let mut parts = self.written_side(statement.written_hypotheses(), Level::Or);
        let conclusions = self.written_side(statement.written_conclusions(), level);
        if conclusions.is_empty() {
            parts.push(self.dialect.statement_notation().falsity.to_owned());
        } else {
            parts.push(self.connected(Connective::Or, &conclusions));
        }
        let body = self.connected(Connective::Implies, &parts);
        self.is_public = was_public;
        if binders.is_empty() {
            return body;
        }
        spaced(&[format!("{}{},", self.dialect.forall(), spaced(&binders)), body])
    }

    /// The statement under its symbols and its assumptions.
    pub(super) fn theorem_type(&mut self, id: FactId) -> String {
        self.type_under(id, self.derivation.fact(id))
    }

    /// The same, under those of `fact`.
    pub(super) fn type_under(&mut self, id: FactId, fact: &Fact) -> String {
        let was_in_context = std::mem::replace(&mut self.is_in_context, false);
        let mut binders = self.own_binders(&fact.symbols);
        for &assumption in &fact.assumptions {
            let name = self.state.names.fact(assumption).to_owned();
            binders.push(binding(&name, &self.statement_type(assumption, Vec::new())));
        }
        let statement = self.statement_type(id, binders);
        self.is_in_context = was_in_context;
        statement
    }

    /// A proof that some conclusions as written are equivalent to their meaning, unless the checker
    /// sees that by itself, as it does for all but `true` and `<->`.
    fn equivalence(&mut self, written: &[Written]) -> Option<Expr> {
        let (&first, rest) = written.split_first()?;
        if !rest.is_empty() {
            return self.congruence(Connective::Or, &[first], rest);
        }
        match self.store.written(first) {
            WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..) => None,
            WrittenKind::True => Some(self.rule("true_congr", [])),
            WrittenKind::Not(inner) => self.congruence(Connective::Implies, &[inner], &[]),
            WrittenKind::Binary(connective, left, right) => self.congruence(connective, &[left], &[right]),
            WrittenKind::Quantified(quantifier, _, body) => {
                let body = deep(|| self.equivalence(&[body]))?;
                let each = lambda(Binder::Named(self.fresh("x")), body);
                let name = match quantifier {
                    Quantifier::Forall => "all_congr",
                    Quantifier::Exists => "ex_congr",
                };
                Some(self.rule(name, [each]))
            }
        }
    }

    fn congruence(&mut self, connective: Connective, left: &[Written], right: &[Written]) -> Option<Expr> {
        let parts = deep(|| [self.equivalence(left), self.equivalence(right)]);
        if connective != Connective::Iff && parts.iter().all(Option::is_none) {
            return None;
        }
        let name = match connective {
            Connective::And => "and_congr",
            Connective::Or => "or_congr",
            Connective::Implies => "imp_congr",
            Connective::Iff => "iff_congr",
        };
        let parts = parts.map(|part| part.unwrap_or_else(|| self.rule("same", [])));
        Some(self.rule(name, parts))
    }

    fn disjunction(&mut self, formulas: &[Formula]) -> Expr {
        if let [only] = formulas {
            return self.formula(*only);
        }
        let disjuncts = formulas.iter().map(|&formula| self.formula_at(formula, Level::And)).collect_vec();
        Expr::Atom(format!("({})", self.connected(Connective::Or, &disjuncts)))
    }

    /// Converts a proof of a disjunction of formulas.
    pub(super) fn convert(
        &mut self,
        conversion: Conversion,
        written: &[Written],
        meaning: &[Formula],
        proof: Expr,
    ) -> Expr {
        let Some(equivalence) = self.equivalence(written) else { return proof };
        let meaning = self.disjunction(meaning);
        let name = match conversion {
            Conversion::ToMeaning => "meant",
            Conversion::ToWritten => "written",
        };
        self.rule(name, [meaning, equivalence, proof])
    }

    /// A fact, and what it takes of the context.
    fn fact_in_context(&mut self, id: FactId) -> (Expr, Vec<Expr>) {
        let fact = self.derivation.fact(id);
        if let Some(entry) = entry_for(fact) {
            return (self.rule(entry, []), Vec::new());
        }
        let context = &self.state.context;
        if let Some(hypothesis) = context.premise(Premise::Theorem(id)) {
            return (hypothesis, Vec::new());
        }
        match fact.role {
            Role::Assumption => (Expr::Atom(context.assumption(id).to_owned()), Vec::new()),
            Role::Theorem | Role::Lemma => {
                let symbols = fact.symbols.iter().map(|&symbol| context.symbol(symbol));
                let assumptions = fact.assumptions.iter().map(|&assumption| context.assumption(assumption));
                let arguments = symbols.chain(assumptions).map(|word| Expr::Atom(word.to_owned())).collect();
                (Expr::Atom(self.state.names.fact(id).to_owned()), arguments)
            }
        }
    }

    /// Proves `goal` from an assumption or an earlier theorem, at the variables and hypotheses in scope.
    pub(super) fn cite(&mut self, id: FactId, goal: Formula) -> Expr {
        let (head, arguments) = self.fact_in_context(id);
        self.cite_statement(&self.derivation.fact(id).statement, head, arguments, goal)
    }

    pub(super) fn cite_clause(&mut self, symbol: Symbol, index: u32, goal: Formula) -> Expr {
        let (head, arguments) = match self.state.context.premise(Premise::Clause(symbol, index)) {
            Some(hypothesis) => (hypothesis, Vec::new()),
            None => {
                let head = Expr::Atom(self.clause_head(symbol, index));
                (head, self.context_symbols(&self.clause_parameters(symbol, index)))
            }
        };
        self.cite_statement(&self.store.clauses(symbol)[index as usize].statement, head, arguments, goal)
    }

    pub(super) fn context_symbols(&self, symbols: &[Symbol]) -> Vec<Expr> {
        symbols.iter().map(|&symbol| Expr::Atom(self.state.context.symbol(symbol).to_owned())).collect()
    }

    /// A constructor may have its parameters implicit.
    pub(super) fn clause_head(&mut self, symbol: Symbol, index: u32) -> String {
        let name = self.state.full_name(symbol, Part::Clause(index));
        if self.store.introductions(symbol).is_some() { format!("@{name}") } else { name }
    }

    /// The uninterpreted symbols that a clause takes.
    pub(super) fn clause_parameters(&self, symbol: Symbol, index: u32) -> Vec<Symbol> {
        let statement = &self.store.clauses(symbol)[index as usize].statement;
        self.derivation.signature().parameters_of(self.store.symbols_in(statement.sequent().formulas(), []))
    }

    fn cite_statement(
        &mut self,
        statement: &Statement,
        head: Expr,
        mut arguments: Vec<Expr>,
        goal: Formula,
    ) -> Expr {
        arguments.extend(self.values_of(statement.variables()));
        for (&written, &formula) in statement.written_hypotheses().iter().zip(statement.hypotheses()) {
            let hypothesis = self.assumed(formula);
            arguments.push(self.convert(Conversion::ToWritten, &[written], &[formula], hypothesis));
        }
        let cited = self.apply(head, arguments);
        let proof = self.convert(
            Conversion::ToMeaning,
            statement.written_conclusions(),
            statement.conclusions(),
            cited,
        );
        if let [only] = *statement.conclusions() {
            return self.deliver(only, proof, goal);
        }
        let contradiction = self.refute_each(statement.conclusions(), proof);
        self.deliver(Formula::FALSE, contradiction, goal)
    }

    /// `false` from a proof of the disjunction of some conclusions.
    fn refute_each(&mut self, conclusions: &[Formula], proof: Expr) -> Expr {
        let Some((&first, rest)) = conclusions.split_first() else { return proof };
        if rest.is_empty() {
            return self.deliver(first, proof, Formula::FALSE);
        }
        let left = self.refuting_function(&[first]);
        let right = deep(|| self.refuting_function(rest));
        let arguments =
            [self.formula(first), self.disjunction(rest), self.formula(Formula::FALSE), proof, left, right];
        self.rule("or_e", arguments)
    }

    fn refuting_function(&mut self, conclusions: &[Formula]) -> Expr {
        let hypothesis = self.new_hypothesis();
        let assumed = self.used(hypothesis);
        lambda(Binder::Hypothesis(hypothesis), self.refute_each(conclusions, assumed))
    }

    /// The binders and the proof of a statement as written, given a proof of any goal under its sequent.
    pub(super) fn prove_statement(
        &mut self,
        statement: &Statement,
        prove: &mut dyn FnMut(&mut Self, Formula) -> Expr,
    ) -> (Vec<Binder>, Expr) {
        let mut binders =
            self.bind_variables(statement.variables()).into_iter().map(Binder::Named).collect_vec();
        let mut conversions = Vec::new();
        for (&written, &formula) in statement.written_hypotheses().iter().zip(statement.hypotheses()) {
            let given = self.new_hypothesis();
            binders.push(Binder::Hypothesis(given));
            let assumed = self.used(given);
            let converted = self.convert(Conversion::ToMeaning, &[written], &[formula], assumed);
            if matches!(converted, Expr::Hypothesis(_)) {
                self.environment.hypotheses.insert(formula, given);
            } else {
                let meant = self.new_hypothesis();
                self.environment.hypotheses.insert(formula, meant);
                conversions.push((meant, formula, converted));
            }
        }
        let proof = self.prove_disjunction(statement.conclusions(), prove);
        let mut proof = self.convert(
            Conversion::ToWritten,
            statement.written_conclusions(),
            statement.conclusions(),
            proof,
        );
        for (hypothesis, formula, value) in conversions {
            proof = self.let_fact(hypothesis, formula, value, proof);
        }
        (binders, proof)
    }

    /// Each conclusion but the last is the goal in turn, and is refuted for those after it.
    fn prove_disjunction(
        &mut self,
        conclusions: &[Formula],
        prove: &mut dyn FnMut(&mut Self, Formula) -> Expr,
    ) -> Expr {
        let Some((&first, rest)) = conclusions.split_first() else { return prove(self, Formula::FALSE) };
        if rest.is_empty() {
            return prove(self, first);
        }
        let refutation = self.new_hypothesis();
        let otherwise =
            self.with_refutation(first, refutation, |scope| deep(|| scope.prove_disjunction(rest, prove)));
        let arguments =
            [self.formula(first), self.disjunction(rest), lambda(Binder::Hypothesis(refutation), otherwise)];
        self.rule("or_else", arguments)
    }
}
