//! That the step of a symbol looks only at smaller calls.
//!
//! Two lists of functions stand for the group. The proof follows the cases from the first to the second, and
//! changes each call by the kernel's lemma that it descends. All that is known on the way is said of the second.

use itertools::Itertools;

use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{Expr, abstracted, applied};
use super::parts::{Part, ValueKind};
use super::recursion::callees;
use super::scope::{Scope, binding};
use super::splitting::{Argument, Task};
use super::statements::Conversion;
use crate::kernel::{Call, CallOrder, FactId, Guard, widest_arity};
use crate::logic::print::{BREAK, Level};
use crate::logic::{Connective, Name, Quantifier, Symbol, Term, Value, Written, WrittenKind};
use crate::support::{Map, deep};

/// One case, being followed.
struct Follower<'f, 's, 'd> {
    scope: &'f mut Scope<'s, 'd>,
    symbol: Symbol,
    /// The names of the two functions for each symbol that is called.
    sides: &'f [Map<Symbol, String>; 2],
    /// For each of those, the hypothesis that they agree on smaller calls.
    agreements: Map<Symbol, String>,
    calls: Vec<(&'d Call, FactId)>,
    /// The conditions on the way, each with whether it holds and the name of that fact.
    known: Vec<(Written, bool, String)>,
}

impl<'s, 'd> Scope<'s, 'd> {
    pub(super) fn locality(&mut self, symbol: Symbol) -> Declaration {
        let callees = callees(self.store, symbol);
        let mut binders = self.own_binders(self.derivation.parameters(symbol));
        let mut sides: [Map<Symbol, String>; 2] = Default::default();
        for (side, &callee) in itertools::iproduct!(0..2, &callees) {
            let name = self.fresh("f");
            binders.push(binding(&name, &self.computing_type(callee)));
            sides[side].insert(callee, name);
        }
        let tuple = self.fresh_names("x", widest_arity(self.store, symbol));
        binders.extend(self.naturals(&tuple));
        let (arguments, fillers) = tuple.split_at(self.store.arity(symbol));
        let statement = self.locality_claim(symbol, &sides, &tuple);
        let cell = arguments.iter().map(|argument| Argument::any(argument)).collect();
        let proof = self.by_splitting(symbol, cell, &mut |scope, cell, task| {
            Expr::Atom(match task {
                Task::State => {
                    scope.locality_claim(symbol, &sides, &[&scope.texts_of(cell), fillers].concat())
                }
                Task::Prove => scope.locality_in(symbol, &sides, cell, fillers),
            })
        });
        let name = self.state.part(symbol, Part::Local);
        Declaration { kind: Kind::Lemma, name, binders, statement, value: vec![self.text_of(proof)] }
    }

    fn locality_claim(
        &mut self,
        symbol: Symbol,
        sides: &[Map<Symbol, String>; 2],
        tuple: &[String],
    ) -> String {
        let order = self.termination(symbol).order;
        let larger = Self::ordered(order, self.store.index_in_group(symbol).to_string(), tuple.to_vec());
        let callees = callees(self.store, symbol);
        let mut parts = Vec::new();
        for &callee in &callees {
            let arguments = self.fresh_names("y", self.store.arity(callee));
            let filled = arguments.iter().cloned().pad_using(tuple.len(), |_| "0".to_owned()).collect();
            let smaller = Self::ordered(order, self.store.index_in_group(callee).to_string(), filled);
            let is_below = self.symbol_at(order.relation, &[&smaller[..], &larger[..]].concat());
            let [left, right] = sides.each_ref().map(|side| applied(&side[&callee], &arguments));
            let agrees = format!("({})", self.alike(callee, left, right));
            let if_below = self.connected(Connective::Implies, &[is_below, agrees]);
            parts.push(match self.naturals(&arguments) {
                Some(binder) => format!("({}{binder},{BREAK}{if_below})", self.dialect.forall()),
                None => format!("({if_below})"),
            });
        }
        let [left, right] = sides.each_ref().map(|side| {
            let functions = callees.iter().map(|callee| side[callee].clone());
            let arguments = functions.chain(tuple[..self.store.arity(symbol)].iter().cloned()).collect_vec();
            self.part_at(symbol, Part::Step, &arguments)
        });
        parts.push(format!("({})", self.alike(symbol, left, right)));
        self.connected(Connective::Implies, &parts)
    }

    fn locality_in(
        &mut self,
        symbol: Symbol,
        sides: &[Map<Symbol, String>; 2],
        cell: &[Argument],
        fillers: &[String],
    ) -> String {
        let index = self.case_of(symbol, cell);
        let case = &self.store.cases(symbol)[index];
        self.locals = self.values_in(&case.patterns, cell).into_iter().collect();
        for (place, filler) in (cell.len()..).zip(fillers) {
            self.locals.extend(
                self.store.find_name(&CallOrder::filler_text(place)).map(|name| (name, filler.clone())),
            );
        }
        let callees = callees(self.store, symbol);
        let hypotheses = self.fresh_names("h", callees.len());
        let (termination, calls) = self.derivation.termination(symbol).expect("the group is recursive");
        let calls = calls.iter().zip(termination.descents.iter().copied());
        let calls = calls.filter(|(call, _)| call.caller == symbol && call.case == index).collect();
        let agreements = callees.into_iter().zip(hypotheses.iter().cloned()).collect();
        let mut follower = Follower { scope: self, symbol, sides, agreements, calls, known: Vec::new() };
        let proof = follower.value(&case.value);
        let [left, right] = follower.both(|scope| {
            let variables =
                case.variables.iter().map(|&variable| scope.variable_word(variable)).collect_vec();
            let arguments = [scope.computing_callees(symbol), variables].concat();
            scope.part_at(symbol, Part::WholeCase(index), &arguments)
        });
        let values = follower.both(|scope| scope.value_word(&case.value, symbol));
        self.renamed.clear();
        let name =
            if self.state.value_kind(symbol) == ValueKind::Proposition { "iff_by" } else { "equal_by" };
        abstracted(&hypotheses, &self.entry(name, &[&values[..], &[left, right, proof]].concat()))
    }
}

impl<'s, 'd> Follower<'_, 's, 'd> {
    fn on_side<T>(&mut self, side: usize, print: impl FnOnce(&mut Scope<'s, 'd>) -> T) -> T {
        self.scope.renamed.clone_from(&self.sides[side]);
        print(self.scope)
    }

    fn both(&mut self, mut print: impl FnMut(&mut Scope<'s, 'd>) -> String) -> [String; 2] {
        [0, 1].map(|side| self.on_side(side, &mut print))
    }

    fn is_member(&self, symbol: Symbol) -> bool {
        self.scope.store.are_together(self.symbol, symbol)
    }

    fn value(&mut self, value: &Value) -> String {
        let symbol = self.symbol;
        match value {
            Value::Term(term) => self.by_rewriting(vec![*term], |scope| scope.lone_word(*term)),
            Value::Formula(body) if self.scope.state.value_kind(symbol) == ValueKind::Test => {
                self.test(*body)
            }
            Value::Formula(body) => self.proposition(*body),
            Value::If(condition, branches) => {
                self.choice(*condition, [&branches[0], &branches[1]].map(Arm::Value))
            }
        }
    }

    /// A function from the fact that a condition holds or fails.
    fn knowing(
        &mut self,
        condition: Written,
        holds: bool,
        prove: impl FnOnce(&mut Self) -> String,
    ) -> String {
        let name = self.scope.fresh("h");
        self.known.push((condition, holds, name.clone()));
        let proof = deep(|| prove(self));
        self.known.pop();
        abstracted(&[name], &proof)
    }

    fn choice(&mut self, condition: Written, arms: [Arm; 2]) -> String {
        let symbol = self.symbol;
        let tests = self.both(|scope| scope.test(condition, symbol));
        let has_member =
            self.scope.store.written_predicates(condition).any(|predicate| self.is_member(predicate));
        let (formula, tells) = if has_member {
            (format!("({} = true)", tests[1]), self.scope.entry("tells_itself", &tests[1..]))
        } else {
            self.on_side(1, |scope| (scope.written_word(condition), scope.tells(condition, symbol)))
        };
        let mut arguments = [&tests[..], &[formula]].concat();
        for arm in arms {
            arguments.extend(self.both(|scope| match arm {
                Arm::Value(value) => scope.value_word(value, symbol),
                Arm::Test(formula) => scope.test(formula, symbol),
                Arm::Settled(truth) => truth.to_string(),
            }));
        }
        arguments.extend([self.test(condition), tells]);
        for (arm, holds) in arms.into_iter().zip([true, false]) {
            arguments.push(self.knowing(condition, holds, |follower| match arm {
                Arm::Value(value) => follower.value(value),
                Arm::Test(formula) => follower.test(formula),
                Arm::Settled(truth) => follower.scope.entry("itself", &[truth.to_string()]),
            }));
        }
        self.scope.entry("if_equal", &arguments)
    }

    fn test(&mut self, formula: Written) -> String {
        let symbol = self.symbol;
        if !self.scope.mentions_group(formula, symbol) {
            let test = self.scope.test(formula, symbol);
            return self.scope.entry("itself", &[test]);
        }
        deep(|| match self.scope.store.written(formula) {
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..) => self.atomic_test(formula),
            WrittenKind::Not(inner) => {
                let [left, right] = self.both(|scope| scope.test(inner, symbol));
                let arguments = [left, right, self.test(inner)];
                self.scope.entry("not_equal", &arguments)
            }
            WrittenKind::Binary(Connective::And, left, right) => {
                self.choice(left, [Arm::Test(right), Arm::Settled(false)])
            }
            WrittenKind::Binary(Connective::Or, left, right) => {
                self.choice(left, [Arm::Settled(true), Arm::Test(right)])
            }
            WrittenKind::Binary(Connective::Implies, left, right) => {
                self.choice(left, [Arm::Test(right), Arm::Settled(true)])
            }
            WrittenKind::Binary(Connective::Iff, left, right) => {
                let [lefts, rights] = [left, right].map(|side| self.both(|scope| scope.test(side, symbol)));
                let arguments = [lefts, rights, [self.test(left), self.test(right)]].concat();
                self.scope.entry("iff_equal", &arguments)
            }
            WrittenKind::Quantified(quantifier, variable, body) => {
                let bounded = self.scope.bounded(formula);
                let limits = self.both(|scope| scope.limit(&bounded));
                let tests = self.both(|scope| scope.test_of_each(&bounded, symbol));
                let same_limit = self.by_rewriting(vec![bounded.bound], |scope| scope.limit(&bounded));
                let each = self.for_each(variable, |follower| follower.test(body));
                let name = if quantifier == Quantifier::Forall { "all_equal" } else { "some_equal" };
                self.scope.entry(name, &[limits, tests, [same_limit, each]].concat())
            }
        })
    }

    fn for_each(&mut self, variable: Name, prove: impl FnOnce(&mut Self) -> String) -> String {
        let binder = binding(&self.scope.variable_word(variable), self.scope.dialect.naturals());
        abstracted(&[binder], &prove(self))
    }

    fn atomic_test(&mut self, formula: Written) -> String {
        let symbol = self.symbol;
        let terms = self.scope.store.written_terms(formula);
        let same_arguments = self.by_rewriting(terms.clone(), |scope| scope.test(formula, symbol));
        let WrittenKind::Atom(predicate, _) = self.scope.store.written(formula) else {
            return same_arguments;
        };
        if !self.is_member(predicate) {
            return same_arguments;
        }
        let agrees = self.agreement(predicate, &terms);
        self.scope.entry("chained", &[same_arguments, agrees])
    }

    /// A group of propositions has no function, so its terms are the same on both sides.
    fn proposition(&mut self, formula: Written) -> String {
        let store = self.scope.store;
        if !self.scope.mentions_group(formula, self.symbol) {
            let same = self.scope.written_word(formula);
            return self.scope.entry("same_as", &[same]);
        }
        let (name, arguments) = match store.written(formula) {
            WrittenKind::Atom(predicate, args) => return self.agreement(predicate, store.args(args)),
            WrittenKind::True | WrittenKind::False | WrittenKind::Compare(..) | WrittenKind::Divides(..) => {
                unreachable!("these mention no predicate")
            }
            WrittenKind::Not(inner) => (
                "imp_congr",
                vec![deep(|| self.proposition(inner)), self.scope.entry("same_as", &["False".to_owned()])],
            ),
            WrittenKind::Binary(connective, left, right) => deep(|| self.connected(connective, left, right)),
            WrittenKind::Quantified(quantifier, variable, body) => {
                let each = self.for_each(variable, |follower| deep(|| follower.proposition(body)));
                (if quantifier == Quantifier::Forall { "all_congr" } else { "ex_congr" }, vec![each])
            }
        };
        self.scope.entry(name, &arguments)
    }

    fn connected(
        &mut self,
        connective: Connective,
        left: Written,
        right: Written,
    ) -> (&'static str, Vec<String>) {
        let is_fixed = !self.scope.mentions_group(left, self.symbol);
        let has_test = self.scope.derivation.signature().has_test(self.scope.store, left);
        let (name, is_guarded) = match connective {
            Connective::And if is_fixed => ("and_under", true),
            Connective::Implies if is_fixed => ("imp_under", true),
            Connective::Or if has_test => ("or_under", true),
            Connective::And => ("and_congr", false),
            Connective::Implies => ("imp_congr", false),
            Connective::Or => ("or_congr", false),
            Connective::Iff => ("iff_alike", false),
        };
        if !is_guarded {
            return (name, vec![self.proposition(left), self.proposition(right)]);
        }
        let mut arguments = vec![self.scope.written_word(left)];
        arguments.extend(self.both(|scope| scope.written_word(right)));
        if connective == Connective::Or {
            let tells = self.scope.tells(left, self.symbol);
            arguments.push(self.scope.entry("decided", &[tells]));
        }
        arguments
            .push(self.knowing(left, connective != Connective::Or, |follower| follower.proposition(right)));
        (name, arguments)
    }

    /// That a text is the same once the calls in some of its terms are changed, the innermost first.
    fn by_rewriting(&mut self, terms: Vec<Term>, print: impl Fn(&mut Scope<'s, 'd>) -> String) -> String {
        let store = self.scope.store;
        let calls =
            store.subterms(terms).into_iter().filter_map(|term| Some((term, store.function_of(term)?)));
        let calls = calls.filter(|&(_, function)| self.is_member(function));
        let calls = calls.sorted_by_key(|&(call, _)| store.term_summary(call).size).collect_vec();
        let start = self.on_side(0, &print);
        let mut proof = self.scope.entry("itself", std::slice::from_ref(&start));
        for (call, function) in calls {
            let operands = store.operands(call);
            let arguments = self.on_side(1, |scope| scope.words_of(&operands));
            let [before, after] = self.sides.each_ref().map(|side| applied(&side[&function], &arguments));
            let agrees = self.agreement(function, &operands);
            let any = self.scope.fresh("x");
            self.scope.aliases.insert(call, any.clone());
            let motive = abstracted(&[any], &format!("{start} ={BREAK}{}", self.on_side(0, &print)));
            self.scope.aliases.insert(call, after.clone());
            proof = self.scope.entry("rewrite", &[motive, before, after, agrees, proof]);
        }
        self.scope.aliases.clear();
        proof
    }

    /// That the two functions agree at a call.
    fn agreement(&mut self, callee: Symbol, arguments: &[Term]) -> String {
        let known = &self.known;
        let facts_for = |call: &Call| -> Option<Vec<String>> {
            let fact_for = |guard: &Guard| {
                let wanted = (guard.condition, guard.written == guard.condition);
                known
                    .iter()
                    .find(|(condition, holds, _)| (*condition, *holds) == wanted)
                    .map(|(.., name)| name.clone())
            };
            call.guards.iter().map(fact_for).collect()
        };
        let mut alike =
            self.calls.iter().filter(|(call, _)| call.callee == callee && call.arguments == arguments);
        let found = alike.find_map(|&(call, lemma)| Some((call, lemma, facts_for(call)?)));
        let (call, lemma, facts) = found.expect("the kernel has seen each call");
        let descends = self.on_side(1, |scope| scope.descent(call, lemma, facts));
        let arguments = self.on_side(1, |scope| scope.words_of(arguments));
        applied(&self.agreements[&callee], &[arguments, vec![descends]].concat())
    }
}

/// What stands on one side of a choice.
#[derive(Clone, Copy)]
enum Arm<'a> {
    Value(&'a Value),
    Test(Written),
    Settled(bool),
}

impl Scope<'_, '_> {
    /// The kernel's lemma on a call, given the names of its guards.
    fn descent(&mut self, call: &Call, lemma: FactId, guards: Vec<String>) -> String {
        let fact = self.derivation.fact(lemma);
        let mut arguments = self.names_of(&fact.symbols);
        for &variable in fact.statement.variables() {
            arguments.push(match call.nested.iter().find(|(name, _)| *name == variable) {
                Some(&(_, nested)) => self.term_at(nested, Level::Atomic),
                None => self.variable_word(variable),
            });
        }
        for (guard, name) in call.guards.iter().zip(guards) {
            let meant =
                self.convert(Conversion::ToMeaning, &[guard.written], &[guard.meaning], Expr::Atom(name));
            arguments.push(self.atomic_text(meant));
        }
        applied(self.state.names.fact(lemma), &arguments)
    }
}
