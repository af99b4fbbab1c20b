//! Definitions by cases, and the theorems that state each case as the source does.

use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{Expr, abstracted, applied};
use super::parts::{Part, ValueKind};
use super::recursion::callees;
use super::scope::{Scope, binding};
use super::shapes::Claim;
use super::splitting::Task;
use super::writer::Writer;
use crate::kernel::Recursion;
use crate::logic::print::BREAK;
use crate::logic::{Case, Connective, Meaning, MeaningForm, Name, Store, Symbol, Value, Written};
use crate::support::deep;

/// A leaf or a condition of a case.
struct Place<'p> {
    symbol: Symbol,
    case: &'p Case,
    /// The choices on the way to it.
    path: Vec<Choice<'p>>,
    /// The lemma on the value of the last of those, or else that the cases compute to this one.
    lemma: String,
}

#[derive(Clone, Copy)]
struct Choice<'c> {
    condition: Written,
    branches: &'c [Value; 2],
    holds: bool,
}

fn is_used(store: &Store, meaning: &Meaning, variable: Name) -> bool {
    meaning.branches().into_iter().any(|part| match part.form {
        MeaningForm::Body(body) => store.free_in_body(body).contains(&variable),
        MeaningForm::If(formula, _) => store.is_free(variable, formula),
    })
}

impl Writer<'_> {
    pub(super) fn define_by_cases(&mut self, members: &[Symbol]) {
        let derivation = self.state.derivation;
        if derivation.recursion(members[0]) == Recursion::WellFounded {
            self.define_by_recursion(members);
        } else {
            self.define_cases(members[0]);
            self.define_as_tested(members[0]);
        }
        for &symbol in members {
            for (index, case) in derivation.store().cases(symbol).iter().enumerate() {
                let whole = self.state.part(symbol, Part::WholeCase(index));
                self.state_clauses(
                    &Place { symbol, case, path: Vec::new(), lemma: whole },
                    &case.value,
                    &derivation.store().rules(symbol)[index].meaning,
                );
            }
        }
    }

    /// What has the cases of a symbol, and the lemma on each.
    pub(super) fn define_cases(&mut self, symbol: Symbol) {
        self.declare_public(|scope| scope.defining_text(symbol));
        for (index, case) in self.state.derivation.store().cases(symbol).iter().enumerate() {
            let name = self.state.part(symbol, Part::WholeCase(index));
            self.declare_by_unfolding(symbol, &name, &|scope| scope.whole_case(symbol, case), &|scope| {
                scope.whole_case_proof(symbol, case)
            });
        }
    }

    /// A predicate with a test holds where that succeeds.
    pub(super) fn define_as_tested(&mut self, symbol: Symbol) {
        if self.state.value_kind(symbol) != ValueKind::Test {
            return;
        }
        self.declare_public(|scope| {
            let arguments = scope.fresh_names("arg", scope.store.arity(symbol));
            Declaration {
                kind: Kind::Tested,
                name: scope.state.names.symbol(symbol).to_owned(),
                binders: scope.definition_binders(symbol, &arguments),
                statement: "Prop".to_owned(),
                value: vec![format!("{} = true", scope.test_at(symbol, &arguments))],
            }
        });
    }

    fn state_clauses<'p>(&mut self, place: &Place<'p>, value: &'p Value, meaning: &Meaning) {
        let (Value::If(condition, values), MeaningForm::If(_, meanings)) = (value, &meaning.form) else {
            return self.declare_public(|scope| scope.case_theorem(place, meaning.clause, value));
        };
        if self.state.parts.used_clauses.contains(&(place.symbol, meaning.clause)) {
            self.declare_public(|scope| {
                let tells = scope.tells(*condition, place.symbol);
                let proof = scope.about_tests("decided", &[*condition], place.symbol, vec![tells]);
                scope.clause_declaration(place.symbol, meaning.clause, &[], &proof)
            });
        }
        let lemma = self.state.fresh_declaration("equation");
        self.declare_public(|scope| scope.choice_lemma(place, value, &lemma));
        for (side, holds) in [true, false].into_iter().enumerate() {
            let path =
                [&place.path[..], &[Choice { condition: *condition, branches: values, holds }]].concat();
            let below = Place { path, lemma: lemma.clone(), ..*place };
            deep(|| self.state_clauses(&below, &values[side], &meanings[side]));
        }
    }
}

impl Scope<'_, '_> {
    pub(super) fn fresh_names(&mut self, stem: &str, count: usize) -> Vec<String> {
        (0..count).map(|_| self.fresh(stem)).collect()
    }

    pub(super) fn value_type(&self, symbol: Symbol) -> &'static str {
        match self.state.value_kind(symbol) {
            ValueKind::Number => self.dialect.naturals(),
            ValueKind::Test => self.dialect.tests().kind,
            ValueKind::Proposition => "Prop",
        }
    }

    /// The type of what computes a symbol, without its parameters.
    pub(super) fn computing_type(&mut self, symbol: Symbol) -> String {
        let mut types = vec![self.dialect.naturals().to_owned(); self.store.arity(symbol)];
        types.push(self.value_type(symbol).to_owned());
        self.connected(Connective::Implies, &types)
    }

    /// That two values of a symbol are the same.
    pub(super) fn alike(&mut self, symbol: Symbol, left: String, right: String) -> String {
        match self.state.value_kind(symbol) {
            ValueKind::Number | ValueKind::Test => format!("{left} ={BREAK}{right}"),
            ValueKind::Proposition => self.connected(Connective::Iff, &[left, right]),
        }
    }

    /// That a symbol at some arguments has a value.
    pub(super) fn has_value(&mut self, symbol: Symbol, arguments: &[String], value: String) -> String {
        let call = self.symbol_at(symbol, arguments);
        match self.state.value_kind(symbol) {
            ValueKind::Test => self.entry("tells", &[value, call]),
            ValueKind::Number | ValueKind::Proposition => self.alike(symbol, call, value),
        }
    }

    /// The cases of a symbol as one definition. `more` stands between its parameters and its arguments.
    pub(super) fn by_cases(&mut self, symbol: Symbol, name: String, more: Vec<String>) -> Declaration {
        let store = self.store;
        let cases = store.cases(symbol);
        let mut value = Vec::new();
        let arguments = if let [only] = cases {
            value.push(self.value_word(&only.value, symbol));
            self.own_names(&only.variables)
        } else {
            let arguments = self.fresh_names("arg", store.arity(symbol));
            value.push(format!("match {} with", arguments.join(", ")));
            for (case, meaning) in cases.iter().zip(store.rules(symbol).iter().map(|rule| &rule.meaning)) {
                // A pattern would take some names for constructors, and Coq warns of one that is not used.
                self.locals.clear();
                for &variable in &case.variables {
                    let local =
                        if is_used(store, meaning, variable) { self.fresh("x") } else { "_".to_owned() };
                    self.locals.insert(variable, local);
                }
                let patterns = self.words_of(&case.patterns).join(", ");
                value.push(format!("| {patterns} => {}", self.value_word(&case.value, symbol)));
            }
            value[cases.len()] += self.dialect.after_last_case();
            arguments
        };
        let mut binders = [self.own_binders(self.derivation.parameters(symbol)), more].concat();
        binders.extend(self.naturals(&arguments));
        let statement = self.value_type(symbol).to_owned();
        Declaration { kind: self.kind_of_definition(symbol), name, binders, statement, value }
    }

    /// What has the cases of a symbol, at some arguments: its step, or else what computes it.
    pub(super) fn cases_at(&mut self, symbol: Symbol, arguments: &[String]) -> String {
        if self.derivation.recursion(symbol) == Recursion::WellFounded {
            let callees = self.computing_callees(symbol);
            return self.part_at(symbol, Part::Step, &[&callees, arguments].concat());
        }
        applied(&self.computing_name(symbol), &[&self.parameter_names(symbol), arguments].concat())
    }

    pub(super) fn computing_callees(&mut self, symbol: Symbol) -> Vec<String> {
        let callees = callees(self.store, symbol);
        let computing = |callee: Symbol| match self.renamed.get(&callee) {
            Some(name) => name.clone(),
            None => applied(&self.computing_name(callee), &self.parameter_names(callee)),
        };
        callees.into_iter().map(computing).collect()
    }

    fn case_claim(&mut self, symbol: Symbol, case: &Case) -> String {
        let patterns = self.words_of(&case.patterns);
        format!("{} ={BREAK}{}", self.cases_at(symbol, &patterns), self.value_word(&case.value, symbol))
    }

    /// It holds for any functions in place of the group, so the checker has no recursion to unfold.
    fn whole_case(&mut self, symbol: Symbol, case: &Case) -> Claim {
        let variables = self.own_names(&case.variables);
        let mut binders =
            [self.own_binders(self.derivation.parameters(symbol)), self.bind_callees(symbol)].concat();
        binders.extend(self.naturals(&variables));
        Claim { binders, statement: self.case_claim(symbol, case) }
    }

    fn whole_case_proof(&mut self, symbol: Symbol, case: &Case) -> String {
        let variables = self.own_names(&case.variables);
        let proof =
            self.by_splitting(symbol, self.cell_of(&case.patterns, &variables), &mut |scope, cell, task| {
                scope.locals = scope.values_in(&case.patterns, cell).into_iter().collect();
                Expr::Atom(match task {
                    Task::State => scope.case_claim(symbol, case),
                    Task::Prove => {
                        let value = scope.value_word(&case.value, symbol);
                        scope.entry("itself", &[value])
                    }
                })
            });
        self.text_of(proof)
    }

    /// That a symbol has the value of a whole case.
    fn case_holds(&mut self, symbol: Symbol, case: &Case, lemma: &str) -> String {
        let patterns = self.words_of(&case.patterns);
        let arguments =
            [self.parameter_names(symbol), self.computing_callees(symbol), self.own_names(&case.variables)];
        let computes = applied(lemma, &arguments.concat());
        let cases = self.cases_at(symbol, &patterns);
        let has_cases = match (self.derivation.recursion(symbol), self.state.value_kind(symbol)) {
            (Recursion::WellFounded, _) => self.part_at(symbol, Part::Unfolds, &patterns),
            (_, ValueKind::Number) => return computes,
            (_, ValueKind::Test) => self.entry("tells_itself", std::slice::from_ref(&cases)),
            (_, ValueKind::Proposition) => self.entry("same_as", std::slice::from_ref(&cases)),
        };
        let name = match self.state.value_kind(symbol) {
            ValueKind::Number => "number_is",
            ValueKind::Test => "test_is",
            ValueKind::Proposition => "truth_is",
        };
        let arguments = [
            self.symbol_at(symbol, &patterns),
            cases,
            self.value_word(&case.value, symbol),
            computes,
            has_cases,
        ];
        self.entry(name, &arguments)
    }

    /// That the symbol has the value at a place, given the names of the conditions on the way.
    fn place_holds(&mut self, place: &Place, guards: &[String]) -> String {
        let Place { symbol, case, .. } = *place;
        let (Some(last), Some((guard, earlier))) = (place.path.last(), guards.split_last()) else {
            return self.case_holds(symbol, case, &place.lemma);
        };
        let patterns = self.words_of(&case.patterns);
        let mut arguments = vec![
            self.symbol_at(symbol, &patterns),
            self.test(last.condition, symbol),
            self.written_word(last.condition),
        ];
        arguments.extend(last.branches.iter().map(|branch| self.value_word(branch, symbol)));
        let of_choice = applied(
            &place.lemma,
            &[&self.parameter_names(symbol), &self.own_names(&case.variables), earlier].concat(),
        );
        arguments.extend([self.tells(last.condition, symbol), guard.clone(), of_choice]);
        self.entry(if last.holds { "when_true" } else { "when_false" }, &arguments)
    }

    fn choice_lemma(&mut self, place: &Place, value: &Value, name: &str) -> Declaration {
        let Place { symbol, case, .. } = *place;
        let variables = self.own_names(&case.variables);
        let mut binders = self.definition_binders(symbol, &variables);
        let guards = self.fresh_names("h", place.path.len());
        for (choice, guard) in place.path.iter().zip(&guards) {
            let sign = if choice.holds { "" } else { self.dialect.statement_notation().not };
            binders.push(binding(guard, &format!("{sign}{}", self.written_word(choice.condition))));
        }
        let patterns = self.words_of(&case.patterns);
        let value = self.value_word(value, symbol);
        let statement = self.has_value(symbol, &patterns, value);
        Declaration {
            kind: Kind::Lemma,
            name: name.to_owned(),
            binders,
            statement,
            value: vec![self.place_holds(place, &guards)],
        }
    }

    fn case_theorem(&mut self, place: &Place, clause: u32, value: &Value) -> Declaration {
        let Place { symbol, case, .. } = *place;
        let patterns = self.words_of(&case.patterns);
        let call = self.symbol_at(symbol, &patterns);
        let guards = self.fresh_names("h", place.path.len());
        let mut proof = self.place_holds(place, &guards);
        if let (Value::Formula(body), ValueKind::Test) = (value, self.state.value_kind(symbol)) {
            let arguments =
                [self.test(*body, symbol), call, self.written_word(*body), proof, self.tells(*body, symbol)];
            proof = self.entry("tells_both", &arguments);
        }
        self.clause_declaration(symbol, clause, &guards, &proof)
    }

    pub(super) fn clause_type(&mut self, symbol: Symbol, index: u32) -> String {
        let binders = self.own_binders(&self.clause_parameters(symbol, index));
        self.closure_type(&self.store.clauses(symbol)[index as usize].statement, binders)
    }

    /// The proof has the parameters and the variables by their own names, and the hypotheses by these.
    pub(super) fn clause_declaration(
        &mut self,
        symbol: Symbol,
        index: u32,
        hypotheses: &[String],
        proof: &str,
    ) -> Declaration {
        let clause = &self.store.clauses(symbol)[index as usize];
        let parameters = self.names_of(&self.clause_parameters(symbol, index));
        let binders = [&parameters, &self.own_names(clause.statement.variables()), hypotheses].concat();
        Declaration {
            kind: if self.state.is_law(symbol, index) { Kind::Theorem } else { Kind::Lemma },
            name: self.state.part(symbol, Part::Clause(index)),
            binders: Vec::new(),
            statement: self.clause_type(symbol, index),
            value: vec![abstracted(&binders, proof)],
        }
    }
}
