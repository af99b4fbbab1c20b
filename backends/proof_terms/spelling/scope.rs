//! A table of stand-ins, and the types and statements that are spelt by it.

use itertools::Itertools;

use super::formulas::Spelling;
use super::sorts::property_type;
use super::subject::{Premise, Subject, clause_parameters};
use crate::backends::proof_terms::file::{File, Generics, Part, Property, ValueKind, value_kind};
use crate::backends::proof_terms::language::{
    Binder, Expr, Passing, Word, Wording, all_explicit, arrows, disjunction, equal, forall, fresh, iff,
    infix, naturals, numbers, numeral, successors, typed, word,
};
use crate::kernel::{Fact, FactId, Law, Role};
use crate::logic::print::Sign;
use crate::logic::{Arithmetic, Formula, Sort, Statement, Symbol, Written};
use crate::support::Map;

#[derive(Clone)]
pub(crate) struct Scope<'f> {
    pub(crate) file: &'f File<'f>,
    pub(crate) stand_ins: Map<Subject, Expr>,
}

impl<'f> Spelling<'f> for Scope<'f> {
    fn file(&self) -> &'f File<'f> {
        self.file
    }

    fn stand_in(&self, subject: Subject) -> Option<Expr> {
        let own = self.stand_ins.get(&subject).cloned();
        own.or_else(|| self.left_to_the_host(subject)).or_else(|| self.their_case(subject))
    }
}

impl<'f> Scope<'f> {
    /// Where all has its own name.
    pub(crate) fn new(file: &'f File<'f>) -> Scope<'f> {
        Scope { file, stand_ins: Map::default() }
    }

    pub(crate) fn with(&self, stand_ins: impl IntoIterator<Item = (Subject, Expr)>) -> Scope<'f> {
        let mut inner = self.clone();
        inner.stand_ins.extend(stand_ins);
        inner
    }

    /// A definition of the user's may not unfold as the source's does, so each of its cases is a theorem.
    fn their_case(&self, subject: Subject) -> Option<Expr> {
        let (symbol, index) = if let Subject::Premise(Premise::Equation(function, index)) = subject {
            (function, index)
        } else if let Subject::Premise(Premise::Unfolding(predicate)) = subject {
            (predicate, 0)
        } else {
            return None;
        };
        self.file.unit.binds(self.file.store, symbol).then(|| self.part(symbol, Part::TheirCase(index)))
    }

    /// Binds what a subject is spelt as.
    pub(crate) fn binder(&self, subject: Subject) -> Binder {
        typed([self.spell(subject)], self.type_of(subject))
    }

    pub(crate) fn symbol_binders(&self, symbols: &[Symbol]) -> Vec<Binder> {
        symbols.iter().map(|&symbol| self.binder(Subject::of_parameter(self.file.store, symbol))).collect()
    }

    pub(crate) fn generic_binders(&self, generics: &Generics) -> Vec<Binder> {
        let sorts = generics.sorts.iter().map(|&sort| self.sort(sort)).collect_vec();
        let types = (!sorts.is_empty())
            .then(|| Binder { passing: Passing::Implicit, ..typed(sorts, word(Word::Type)) });
        let evidence = |&(sort, property): &(Sort, Property)| Binder {
            passing: Passing::Instance,
            ..self.binder(Subject::Property(sort, property))
        };
        types.into_iter().chain(generics.properties.iter().map(evidence)).collect()
    }

    /// The sorts and the parameters of a defined symbol, and then some more.
    pub(crate) fn after_parameters(&self, defined: Symbol, more: Vec<Binder>) -> Vec<Binder> {
        self.after_generics(self.file.generics.of_symbol(self.file.store, defined), defined, more)
    }

    /// What [`Scope::after_parameters`] binds first, as arguments.
    pub(crate) fn sorts_and_parameters(&self, defined: Symbol) -> Vec<Expr> {
        let generics = self.file.generics.of_symbol(self.file.store, defined);
        [self.generic_arguments(generics, &[]), self.parameters(defined)].concat()
    }

    /// As [`Scope::after_parameters`], for what computes the symbol.
    pub(crate) fn after_parameters_of_test(&self, defined: Symbol, more: Vec<Binder>) -> Vec<Binder> {
        self.after_generics(self.file.generics.of_test(self.file.store, defined), defined, more)
    }

    fn after_generics(&self, generics: &Generics, defined: Symbol, more: Vec<Binder>) -> Vec<Binder> {
        [self.generic_binders(generics), self.symbol_binders(self.file.derivation.parameters(defined)), more]
            .concat()
    }

    /// A type for all values of the parameters among some generics, whatever those stand for here.
    fn for_all_parameters(&self, generics: &Generics, body: impl FnOnce(&Scope) -> Expr) -> Expr {
        let own = generics.of_parameters(self.file.store);
        if own.sorts.is_empty() {
            return body(self);
        }
        let mut inner = self.clone();
        inner.stand_ins.retain(|subject, _| !matches!(subject, Subject::Sort(sort) | Subject::Property(sort, _) if own.sorts.contains(sort)));
        forall(all_explicit(inner.generic_binders(&own)), body(&inner))
    }

    fn argument_types(&self, symbol: Symbol) -> Vec<Expr> {
        self.file.store.argument_sorts(symbol).iter().map(|&sort| self.sort(sort)).collect()
    }

    pub(crate) fn type_of(&self, subject: Subject) -> Expr {
        let store = self.file.store;
        let parameters = |defined: Symbol| {
            self.file
                .derivation
                .parameters(defined)
                .iter()
                .map(|&own| self.type_of(Subject::of_parameter(store, own)))
        };
        match subject {
            Subject::Variable(variable) => self.sort(store.sort_of_name(variable)),
            Subject::Term(term) => self.sort(store.sort_of(term)),
            Subject::Sort(_) => word(Word::Type),
            Subject::Property(sort, property) => property_type(self.file, self.sort(sort), property),
            Subject::Defined(symbol) if store.is_uninterpreted(symbol) => self
                .for_all_parameters(self.file.generics.of_symbol(store, symbol), |inner| {
                    inner.type_of(Subject::Symbol(symbol))
                }),
            Subject::Formula(_) => word(Word::Prop),
            Subject::Symbol(symbol) => {
                let result = if store.is_predicate(symbol) {
                    word(Word::Prop)
                } else {
                    self.sort(store.result_sort(symbol))
                };
                arrows(self.argument_types(symbol), result)
            }
            Subject::Defined(symbol) => arrows(parameters(symbol), self.type_of(Subject::Symbol(symbol))),
            // No other part than a test is ever bound.
            Subject::Part(predicate, _) => arrows(parameters(predicate), self.computing_type(predicate)),
            Subject::Operator(_) => arrows([naturals(), naturals()], naturals()),
            Subject::Premise(premise) => self.premise_type(premise),
        }
    }

    /// What the cases of a symbol give.
    pub(crate) fn value_type(&self, symbol: Symbol) -> Expr {
        match value_kind(self.file.derivation, symbol) {
            ValueKind::Value => self.sort(self.file.store.result_sort(symbol)),
            ValueKind::Test => word(Word::Booleans),
            ValueKind::Proposition => word(Word::Prop),
        }
    }

    /// The type of what computes a symbol, after its parameters.
    pub(crate) fn computing_type(&self, symbol: Symbol) -> Expr {
        arrows(self.argument_types(symbol), self.value_type(symbol))
    }

    fn premise_type(&self, premise: Premise) -> Expr {
        let store = self.file.store;
        let (variables, claim) = match premise {
            Premise::Fact(id) if self.file.derivation.fact(id).role == Role::Assumption => {
                let statement = &self.file.derivation.fact(id).statement;
                return self.for_all_parameters(self.file.generics.of_fact(id), |inner| {
                    inner.statement(Vec::new(), statement)
                });
            }
            Premise::Fact(id) => return self.statement(Vec::new(), &self.file.derivation.fact(id).statement),
            Premise::Clause(symbol, index) => {
                return self.statement(Vec::new(), &store.clauses(symbol)[index as usize].statement);
            }
            Premise::Equation(function, index) => {
                let equation = &store.equations(function)[index as usize];
                (
                    self.variable_binders(&equation.variables),
                    equal(self.term(equation.left), self.term(equation.right)),
                )
            }
            Premise::Unfolding(predicate) => {
                let (variables, body) = self.body_of(predicate);
                let atom = self.symbol(predicate).at(&variables);
                let body = match store.predicate_definition(predicate) {
                    Some((_, meaning)) if self.file.unit.is_hosted() => self.formula(meaning),
                    Some(_) | None => self.written(body),
                };
                (self.argument_binders(predicate, &variables), iff(atom, body))
            }
            Premise::Law(law) => self.power_law(law),
        };
        forall(variables, claim).worded(Wording::Plain)
    }

    /// No other operator is ever abstract.
    fn power_law(&self, law: Law) -> (Vec<Binder>, Expr) {
        let [base, exponent] = ["x", "x"].map(fresh);
        let power = |exponent: Expr| self.spell(Subject::POWER).at([&base, &exponent]);
        let claim = if law == Law::PowerZero {
            equal(power(numeral(0)), numeral(1))
        } else {
            let product = infix(Sign::Arithmetic(Arithmetic::Product), power(exponent.clone()), base.clone());
            equal(power(successors(1, exponent.clone())), product)
        };
        (numbers(&[base, exponent]), claim)
    }

    /// The parameters of a predicate that one formula defines, and that formula.
    pub(crate) fn body_of(&self, predicate: Symbol) -> (Vec<Expr>, Written) {
        let store = self.file.store;
        let (Some((parameters, _)), Some(body)) =
            (store.predicate_definition(predicate), store.written_body(predicate))
        else {
            unreachable!("only a predicate with a written body is tested or unfolded by a law");
        };
        (self.variables(parameters), body)
    }

    /// `∀ binders variables, hypotheses → conclusions`.
    pub(crate) fn statement(&self, mut binders: Vec<Binder>, statement: &Statement) -> Expr {
        binders.extend(self.variable_binders(statement.variables()));
        let meant = |side: &[Formula]| side.iter().map(|&formula| self.formula(formula)).collect_vec();
        let [hypotheses, conclusions] = if self.file.unit.is_hosted() {
            [statement.hypotheses(), statement.conclusions()].map(meant)
        } else {
            [statement.written_hypotheses(), statement.written_conclusions()]
                .map(|own| self.written_side(own))
        };
        forall(binders, arrows(hypotheses, disjunction(conclusions))).worded(Wording::Plain)
    }

    /// The statement under its sorts, its symbols and its assumptions.
    pub(crate) fn theorem_type(&self, id: FactId, fact: &Fact) -> Expr {
        let mut binders = self.generic_binders(self.file.generics.of_fact(id));
        let (symbols, assumptions) = self.file.unit.taken_by(fact);
        binders.extend(self.symbol_binders(symbols));
        binders.extend(assumptions.iter().map(|&id| self.binder(Subject::Premise(Premise::Fact(id)))));
        self.statement(binders, &fact.statement)
    }

    pub(crate) fn clause_type(&self, symbol: Symbol, index: u32) -> Expr {
        let mut binders = self.generic_binders(self.file.generics.of_symbol(self.file.store, symbol));
        binders.extend(self.symbol_binders(&clause_parameters(self.file.derivation, symbol, index)));
        self.statement(binders, &self.file.store.clauses(symbol)[index as usize].statement)
    }
}
