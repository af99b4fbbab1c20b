//! The clauses of a definition: the sequents that it lets a proof cite.

use super::heights::clauses_of_heights;
use super::integer_laws::laws_of;
use crate::logic::{
    Clause, ClauseKind, Comparison, Connective, Definition, Introduction, Statement, Store, Symbol, Term,
    Value, Written, WrittenKind,
};
use crate::support::deep;

/// Gives the store the clauses of a symbol. Those that it has already stay only if they say the same.
pub(super) fn make_clauses(store: &mut Store, symbol: Symbol) {
    let made = clauses_of(store, symbol);
    let sequent = |clause: &Clause| clause.statement.sequent();
    if !store.clauses(symbol).iter().map(sequent).eq(made.iter().map(sequent)) {
        store.set_clauses(symbol, made);
    }
}

fn clauses_of(store: &mut Store, symbol: Symbol) -> Vec<Clause> {
    match store.definition(symbol).clone() {
        Definition::Uninterpreted
        | Definition::Predicate(..)
        | Definition::Function(_)
        | Definition::Constructor(_)
        | Definition::Application => Vec::new(),
        Definition::Integer(operator) => laws_of(store, operator),
        Definition::Lambda(lambda) => {
            let [captures, parameters] =
                [&lambda.captures, &lambda.parameters].map(|names| store.vars(names));
            let function = store.apply(symbol, &captures);
            let call = store.applied(function, &parameters);
            let equation = store.equal(call, lambda.body);
            vec![Clause {
                kind: ClauseKind::Case,
                statement: Statement::of_formulas(store, &[], &[equation]),
            }]
        }
        Definition::Cases(cases) => {
            let mut clauses = Clauses { store, symbol, guards: Vec::new(), made: Vec::new() };
            for case in cases.cases() {
                clauses.value(&case.patterns, &case.value);
            }
            clauses.made
        }
        Definition::Inductive(rules) => {
            let clause =
                |rule: Introduction| Clause { kind: ClauseKind::Introduction, statement: rule.statement };
            rules.into_iter().map(clause).collect()
        }
        Definition::Height(heights) => clauses_of_heights(store, symbol, &heights),
    }
}

/// Those of a definition by cases: one for each `if` and each value, parents first.
struct Clauses<'c> {
    store: &'c mut Store,
    symbol: Symbol,
    /// The conditions on the way to the value at hand, each as it holds there.
    guards: Vec<Written>,
    made: Vec<Clause>,
}

impl Clauses<'_> {
    fn add(&mut self, kind: ClauseKind, hypotheses: Vec<Written>, conclusion: WrittenKind) {
        let conclusion = self.store.write(conclusion);
        self.made.push(Clause { kind, statement: Statement::new(self.store, hypotheses, vec![conclusion]) });
    }

    fn value(&mut self, patterns: &[Term], value: &Value) {
        match *value {
            Value::Term(term) => {
                let call = self.store.apply(self.symbol, patterns);
                let equation = WrittenKind::Compare(Comparison::Equal, call, term);
                self.add(ClauseKind::Case, self.guards.clone(), equation);
            }
            Value::Formula(body) => {
                let arguments = self.store.list(patterns);
                let atom = self.store.write(WrittenKind::Atom(self.symbol, arguments));
                let equivalence = WrittenKind::Binary(Connective::Iff, atom, body);
                self.add(ClauseKind::Case, self.guards.clone(), equivalence);
            }
            Value::If(condition, ref branches) => {
                let negation = self.store.write(WrittenKind::Not(condition));
                let either = WrittenKind::Binary(Connective::Or, condition, negation);
                self.add(ClauseKind::Decision, Vec::new(), either);
                for (guard, branch) in [condition, negation].into_iter().zip(branches.iter()) {
                    self.guards.push(guard);
                    deep(|| self.value(patterns, branch));
                    self.guards.pop();
                }
            }
        }
    }
}
