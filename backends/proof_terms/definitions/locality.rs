//! That the step of a symbol looks only at smaller calls.
//!
//! Two lists of functions stand for the group. The proof follows the cases from the first to the second, and
//! changes each call by the kernel's lemma that it descends. All that is known on the way is said of the second.
//! If the values have bounds, two values agree only if they are also within those.

use itertools::Itertools;

use super::cases::{Case, callees, cases_of, computing_callees};
use super::conditions::{Bounded, Tests};
use super::laws::alike;
use super::splitting::{Argument, Splitting, fitted, spelt};
use crate::backends::proof_terms::file::{File, Part, ValueKind, value_kind};
use crate::backends::proof_terms::language::{
    Declaration, Expr, Kind, Word, arrows, entry, equal, forall, fresh, fresh_list, fun, infix, numeral,
    typed, typed_fun, word,
};
use crate::backends::proof_terms::spelling::{Conversion, Premise, Scope, Spelling, Subject, convert};
use crate::kernel::{Bound, Call, FactId, Guard, widest_arity};
use crate::logic::print::Sign;
use crate::logic::{
    Cases, Connective, IntegerOperator, Name, Quantifier, Sort, Symbol, Term, Value, Written, WrittenKind,
};
use crate::support::{Map, deep, lookup};

/// The arguments of the order for one call, as the kernel's `positions` has them.
pub(super) fn ordered(scope: &Scope, symbol: Symbol, arguments: &[Expr]) -> Vec<Expr> {
    let File { derivation, store, .. } = *scope.file;
    let order = derivation.termination(symbol).expect("the group is recursive").0.order;
    let position = |value: Expr, sort: Sort| match store.size_function(sort) {
        Some(size) => scope.symbol(size).at([value]),
        None if sort == Sort::NAT => value,
        None if store.is_int(sort) => scope.file.integer_function(IntegerOperator::ToNatural).at([value]),
        None => numeral(0),
    };
    let mut tuple = Vec::from_iter(order.is_indexed.then(|| numeral(store.index_in_group(symbol) as u32)));
    tuple.extend(
        arguments
            .iter()
            .zip(store.argument_sorts(symbol))
            .map(|(argument, &sort)| position(argument.clone(), sort)),
    );
    tuple.resize(order.first_argument() + widest_arity(store, symbol), numeral(0));
    if let Some(Cases { measures, .. }) = store.by_cases(symbol) {
        let inner =
            scope.with(measures.parameters.iter().map(|&own| Subject::Variable(own)).zip(arguments.to_vec()));
        tuple.extend(
            measures.terms.iter().map(|&term| position(inner.lone_term(term, &[]), store.sort_of(term))),
        );
    }
    tuple.resize(store.arity(order.claim), numeral(0));
    tuple
}

/// That a value is within the bound of its function, if that has one.
pub(super) fn within_bound(scope: &Scope, symbol: Symbol, arguments: &[Expr], value: &Expr) -> Option<Expr> {
    let File { derivation, store, .. } = *scope.file;
    let Bound { parameters, formula } = derivation.termination(symbol)?.0.bounds.of(store, symbol)?;
    let values = arguments.iter().chain([value]).cloned();
    Some(scope.with(parameters.iter().map(|&own| Subject::Variable(own)).zip(values)).formula(*formula))
}

/// That two values of a symbol agree.
pub(super) fn agreeing(scope: &Scope, symbol: Symbol, [left, right]: [Expr; 2], bound: Option<Expr>) -> Expr {
    bound.into_iter().fold(alike(scope, symbol, left, right), |same, bound| {
        infix(Sign::Connective(Connective::And), same, bound)
    })
}

pub(super) fn locality(scope: &Scope, symbol: Symbol) -> Declaration {
    let file = scope.file;
    let callees = callees(file, symbol);
    let sides =
        [(); 2].map(|()| scope.with(callees.iter().map(|&callee| (Subject::Symbol(callee), fresh("f")))));
    let functions = itertools::iproduct!(&sides, &callees);
    let functions =
        functions.map(|(side, &callee)| typed([side.symbol(callee)], scope.computing_type(callee)));
    let arguments = fresh_list("x", file.store.arity(symbol));
    let binders =
        scope.after_parameters(symbol, functions.chain(scope.argument_binders(symbol, &arguments)).collect());
    let state = |cell: &[Argument]| claim(&sides, symbol, cell);
    let prove = |cell: &[Argument]| proof_in(&sides, symbol, cell);
    let cell = arguments
        .iter()
        .zip(file.store.argument_sorts(symbol))
        .map(|(own, &sort)| Argument::variable(own, sort))
        .collect_vec();
    let statement = state(&cell);
    let proof =
        Splitting { scope, rules: file.store.rules(symbol), state: &state, prove: &prove }.proof(cell);
    Declaration::new(Kind::Lemma, file.part(symbol, Part::Local), binders, statement, proof)
}

fn claim(sides: &[Scope; 2], symbol: Symbol, cell: &[Argument]) -> Expr {
    let scope = &sides[0];
    let File { derivation, store, .. } = *scope.file;
    let order = derivation.termination(symbol).expect("the group is recursive").0.order;
    let arguments = spelt(scope, cell);
    let larger = ordered(scope, symbol, &arguments);
    let agree = |symbol: Symbol, arguments: &[Expr], values: [Expr; 2]| {
        let bound = within_bound(scope, symbol, arguments, &values[1]);
        agreeing(scope, symbol, values, bound)
    };
    let agrees = |callee: Symbol| {
        let own = fresh_list("y", store.arity(callee));
        let is_below = scope.symbol(order.relation).at(ordered(scope, callee, &own)).at(&larger);
        let values = sides.each_ref().map(|side| side.symbol(callee).at(&own));
        forall(scope.argument_binders(callee, &own), arrows([is_below], agree(callee, &own, values)))
    };
    let values = sides.each_ref().map(|side| cases_of(side, symbol).at(&arguments));
    arrows(callees(scope.file, symbol).into_iter().map(agrees), agree(symbol, &arguments, values))
}

fn proof_in(sides: &[Scope; 2], symbol: Symbol, cell: &[Argument]) -> Expr {
    let file = sides[0].file;
    let store = file.store;
    let [(index, first), (_, second)] = sides.each_ref().map(|side| fitted(side, store.rules(symbol), cell));

    let callees = callees(file, symbol);
    let hypotheses = fresh_list("h", callees.len());
    let (termination, sites) = file.derivation.termination(symbol).expect("the group is recursive");
    let is_here = |(call, _): &(&Call, FactId)| call.caller == symbol && call.case == index;
    let mut follower = Follower {
        file,
        symbol,
        sides: [&first, &second].map(|side| Tests::of(side, symbol)),
        agreements: callees.into_iter().zip(hypotheses.clone()).collect(),
        calls: sites.calls.iter().zip(termination.descents.iter().copied()).filter(is_here).collect(),
        returns: sites.returns.iter().zip(termination.keepings.iter().copied()).filter(is_here).collect(),
        known: Vec::new(),
    };
    let case = Case::of(store, symbol, index);
    let values = follower.sides.map(|side| side.value(&case.value));
    let compute = [&first, &second].map(|side| {
        side.part(symbol, Part::WholeCase(index)).at(computing_callees(side, symbol)).at(case.variables(side))
    });
    let name =
        if value_kind(file.derivation, symbol) == ValueKind::Proposition { "iff_by" } else { "equal_by" };
    let same = entry(name).at(&values).at(&compute).at([follower.value(&case.value)]);
    let any = fresh("x");
    let Some(bound) = within_bound(&second, symbol, &case.patterns(&second), &any) else {
        return fun(hypotheses, same);
    };
    let bound = fun([any], bound);
    let kept = follower.kept(&bound, &case.value);
    let back = second.sorted_entry(["rewrite_back", "rewrite_back_of"], store.result_sort(symbol));
    let kept = back.at([bound]).at(case.sides(&second)).at([&compute[1], &kept]);
    fun(hypotheses, entry("paired").at([same, kept]))
}

/// One case, being followed.
struct Follower<'s, 'f> {
    file: &'f File<'f>,
    symbol: Symbol,
    /// With the first and with the second function for each symbol that is called.
    sides: [Tests<'s, 'f>; 2],
    /// For each of those symbols, the hypothesis that the two agree on smaller calls.
    agreements: Map<Symbol, Expr>,
    /// Those of the case, each with the kernel's lemma on it. Only a function with a bound has the second.
    calls: Vec<(&'f Call, FactId)>,
    returns: Vec<(&'f Call, FactId)>,
    /// The conditions on the way, each with whether it holds and the name of that fact.
    known: Vec<(Written, bool, Expr)>,
}

/// What stands on one side of a choice.
#[derive(Clone, Copy)]
enum Arm<'a> {
    Value(&'a Value),
    Test(Written),
    Settled(bool),
}

impl<'f> Follower<'_, 'f> {
    fn is_member(&self, symbol: Symbol) -> bool {
        self.file.store.are_together(self.symbol, symbol)
    }

    fn tests(&self, formula: Written) -> [Expr; 2] {
        self.sides.map(|side| side.test(formula))
    }

    fn value(&mut self, value: &Value) -> Expr {
        match *value {
            Value::Term(term) => self.by_rewriting(vec![term], |scope| scope.lone_term(term, &[])),
            Value::Formula(body) if value_kind(self.file.derivation, self.symbol) == ValueKind::Test => {
                self.test(body)
            }
            Value::Formula(body) => self.proposition(body),
            Value::If(condition, ref branches) => self.choice(condition, branches.each_ref().map(Arm::Value)),
        }
    }

    /// A function from the fact that a condition holds or fails.
    fn knowing(&mut self, condition: Written, holds: bool, prove: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let hypothesis = fresh("h");
        self.known.push((condition, holds, hypothesis.clone()));
        let proof = deep(|| prove(self));
        self.known.pop();
        fun([hypothesis], proof)
    }

    fn choice(&mut self, condition: Written, arms: [Arm; 2]) -> Expr {
        let tests = self.tests(condition);
        let second = self.sides[1];
        let (formula, tells) = if self.file.store.written_predicates(condition).any(|own| self.is_member(own))
        {
            (equal(tests[1].clone(), word(Word::Boolean(true))), entry("tells_itself").at(&tests[1..]))
        } else {
            (second.scope.written(condition), second.tells(condition))
        };
        let values = itertools::iproduct!(arms, self.sides).map(|(arm, side)| match arm {
            Arm::Value(value) => side.value(value),
            Arm::Test(formula) => side.test(formula),
            Arm::Settled(truth) => word(Word::Boolean(truth)),
        });
        let lemma = entry("if_equal").at(tests).at([formula]).at(values).at([self.test(condition), tells]);
        lemma.at(arms.into_iter().zip([true, false]).map(|(arm, holds)| {
            self.knowing(condition, holds, |follower| match arm {
                Arm::Value(value) => follower.value(value),
                Arm::Test(formula) => follower.test(formula),
                Arm::Settled(truth) => entry("itself").at([word(Word::Boolean(truth))]),
            })
        }))
    }

    fn test(&mut self, formula: Written) -> Expr {
        let store = self.file.store;
        if !self.sides[1].mentions_group(formula) {
            return entry("itself").at([self.sides[1].test(formula)]);
        }
        deep(|| match store.written(formula) {
            WrittenKind::Atom(predicate, args) if self.is_member(predicate) => {
                entry("chained").at([self.same_terms(formula), self.agreement(predicate, store.args(args))])
            }
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..) => self.same_terms(formula),
            WrittenKind::Not(inner) => entry("not_equal").at(self.tests(inner)).at([self.test(inner)]),
            WrittenKind::Binary(connective, left, right) => match connective {
                Connective::And => self.choice(left, [Arm::Test(right), Arm::Settled(false)]),
                Connective::Or => self.choice(left, [Arm::Settled(true), Arm::Test(right)]),
                Connective::Implies => self.choice(left, [Arm::Test(right), Arm::Settled(true)]),
                Connective::Iff => {
                    let lemma = entry("iff_equal").at(self.tests(left)).at(self.tests(right));
                    lemma.at([self.test(left), self.test(right)])
                }
            },
            WrittenKind::Quantified(quantifier, variable, body) => {
                let bounded = Bounded::of(store, formula);
                let limits = self.sides.map(|side| bounded.limit(side.scope));
                let tests = self.sides.map(|side| side.test_of_each(&bounded));
                let same_limit = self.by_rewriting(vec![bounded.bound], |scope| bounded.limit(scope));
                let each = self.for_each(variable, |follower| follower.test(body));
                let name = if quantifier == Quantifier::Forall { "all_equal" } else { "some_equal" };
                entry(name).at(limits).at(tests).at([same_limit, each])
            }
        })
    }

    fn for_each(&mut self, variable: Name, prove: impl FnOnce(&mut Self) -> Expr) -> Expr {
        typed_fun(self.sides[1].scope.variable_binders(&[variable]), prove(self))
    }

    /// That the test of an atom is the same once the calls in its terms are changed.
    fn same_terms(&self, atom: Written) -> Expr {
        self.by_rewriting(self.file.store.written_terms(atom), |scope| {
            Tests::of(scope, self.symbol).test(atom)
        })
    }

    /// A group of propositions has no function, so its terms are the same on both sides.
    fn proposition(&mut self, formula: Written) -> Expr {
        let store = self.file.store;
        if !self.sides[1].mentions_group(formula) {
            return entry("same_as").at([self.sides[1].scope.written(formula)]);
        }
        deep(|| match store.written(formula) {
            WrittenKind::Atom(predicate, args) => self.agreement(predicate, store.args(args)),
            WrittenKind::True | WrittenKind::False | WrittenKind::Compare(..) | WrittenKind::Divides(..) => {
                unreachable!("these mention no predicate")
            }
            WrittenKind::Not(inner) => entry("imp_congr")
                .at([self.proposition(inner), entry("same_as").at([word(Word::Truth(false))])]),
            WrittenKind::Binary(connective, left, right) => self.connected(connective, left, right),
            WrittenKind::Quantified(quantifier, variable, body) => {
                let each = self.for_each(variable, |follower| follower.proposition(body));
                entry(if quantifier == Quantifier::Forall { "all_congr" } else { "ex_congr" }).at([each])
            }
        })
    }

    fn connected(&mut self, connective: Connective, left: Written, right: Written) -> Expr {
        let second = self.sides[1];
        let is_fixed = !second.mentions_group(left);
        let has_test = self.file.derivation.signature().has_test(self.file.store, left);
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
            return entry(name).at([self.proposition(left), self.proposition(right)]);
        }
        let is_or = connective == Connective::Or;
        let lemma =
            entry(name).at([second.scope.written(left)]).at(self.sides.map(|side| side.scope.written(right)));
        let decided = is_or.then(|| entry("decided").at([second.tells(left)]));
        lemma.at(decided).at([self.knowing(left, !is_or, |follower| follower.proposition(right))])
    }

    /// That something is the same once the calls in some of its terms are changed, the innermost first.
    fn by_rewriting(&self, terms: Vec<Term>, spell: impl Fn(&Scope<'f>) -> Expr) -> Expr {
        let store = self.file.store;
        let calls =
            store.subterms(terms).into_iter().filter_map(|term| Some((term, store.function_of(term)?)));
        let calls = calls.filter(|&(_, function)| self.is_member(function));
        let mut changed = self.sides[0].scope.clone();
        let start = spell(&changed);
        let mut proof = entry("itself").at([&start]);
        for (call, function) in calls.sorted_by_key(|&(call, _)| store.term_summary(call).size) {
            let operands = store.operands(call);
            let arguments = self.sides[1].scope.terms(&operands);
            let [before, after] = self.sides.map(|side| side.scope.symbol(function).at(&arguments));
            let any = fresh("x");
            changed.stand_ins.insert(Subject::Term(call), any.clone());
            let motive = fun([any], equal(start.clone(), spell(&changed)));
            changed.stand_ins.insert(Subject::Term(call), after.clone());
            proof = changed.sorted_entry(["rewrite", "rewrite_of"], store.sort_of(call)).at([
                motive,
                before,
                after,
                self.agreement(function, &operands),
                proof,
            ]);
        }
        proof
    }

    /// That a value is within a bound, which is a function of it.
    fn kept(&mut self, bound: &Expr, value: &Value) -> Expr {
        let second = self.sides[1];
        match *value {
            Value::Term(term) => self.by_its_lemma(&self.returns, self.symbol, &[term]),
            Value::Formula(_) => unreachable!("only a function has a bound"),
            Value::If(condition, ref branches) => {
                let lemma =
                    entry("if_holds").at([bound, &second.test(condition), &second.scope.written(condition)]);
                let lemma =
                    lemma.at(branches.iter().map(|own| second.value(own))).at([second.tells(condition)]);
                let arms = branches.iter().zip([true, false]);
                lemma.at(arms
                    .map(|(own, holds)| self.knowing(condition, holds, |follower| follower.kept(bound, own))))
            }
        }
    }

    /// That the two functions give the same at a call.
    fn agreement(&self, callee: Symbol, arguments: &[Term]) -> Expr {
        let hypothesis = self.hypothesis_at(callee, arguments);
        if self.returns.is_empty() { hypothesis } else { entry("former").at([hypothesis]) }
    }

    /// The hypothesis on smaller calls, at one of them.
    fn hypothesis_at(&self, callee: Symbol, arguments: &[Term]) -> Expr {
        let descends = self.by_its_lemma(&self.calls, callee, arguments);
        self.agreements[&callee].at(self.sides[1].scope.terms(arguments)).at([descends])
    }

    /// What the kernel's lemma says of a call or of a returned value, from what is known here.
    fn by_its_lemma(&self, sites: &[(&Call, FactId)], callee: Symbol, arguments: &[Term]) -> Expr {
        let scope = self.sides[1].scope;
        let fact_for = |guard: &Guard| {
            let wanted = (guard.condition, guard.written == guard.condition);
            let (.., fact) =
                self.known.iter().find(|(condition, holds, _)| (*condition, *holds) == wanted)?;
            Some(convert(scope, Conversion::ToMeaning, &[guard.written], &[guard.meaning], fact.clone()))
        };
        let facts_for = |call: &Call| call.guards.iter().map(fact_for).collect::<Option<Vec<Expr>>>();
        let mut alike = sites.iter().filter(|(call, _)| call.callee == callee && call.arguments == arguments);
        let found = alike.find_map(|&(call, lemma)| Some((call, lemma, facts_for(call)?)));
        let (call, lemma, facts) = found.expect("the kernel has seen each call");
        let value = |&variable: &Name| match lookup(&call.nested, variable) {
            Some(&nested) => scope.term(nested),
            None => scope.variable(variable),
        };
        let values = self.file.derivation.fact(lemma).statement.variables().iter().map(value);
        let bounded = call.inner.iter().filter(|_| !self.returns.is_empty());
        let bounds =
            bounded.map(|own| entry("latter").at([deep(|| self.hypothesis_at(own.callee, &own.arguments))]));
        scope.premise(Premise::Fact(lemma)).at(values).at(facts).at(bounds)
    }
}
