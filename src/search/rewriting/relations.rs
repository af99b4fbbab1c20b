//! Polynomial relations among the loops of a goal, found by linear algebra on their values. Together they are an
//! invariant of all those loops in step.

use std::cmp::Reverse;

use dashu_int::{IBig, UBig};
use fastrand::Rng;
use itertools::Itertools;

use super::calls::callee;
use super::conjecture::Conjecture;
use super::polynomials::{expanded, written, zero};
use crate::logic::{Bindings, Body, Formula, Name, Operation, Rebuilder, Sequent, Sort, Store, Symbol, Term};
use crate::prover::{Point, Polynomial, code_of};
use crate::search::closed_forms::{highest_degree, mixed};
use crate::search::fitting::products;
use crate::search::model::Memory;
use crate::search::searcher::Searcher;
use crate::search::statistics::Source;
use crate::support::Map;

const MOST_CALLS: usize = 10;
const POINTS: usize = 90;
/// Of the counters together.
const LARGEST_COUNT: u32 = 44;
const LARGEST_OTHER: u32 = 7;
/// The degree in the variables, and that in the other calls.
const DEGREES: [(usize, usize); 4] = [(0, 1), (1, 1), (0, 3), (2, 2)];

/// What a recursion does with one of its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// It decides whether the recursion goes on.
    Counter,
    Unchanged,
    Accumulator,
}

/// Some calls over variables, and what each new variable stands for.
#[derive(Default)]
struct Loops {
    calls: Vec<Term>,
    counters: Vec<Name>,
    instance: Bindings,
}

impl Loops {
    /// The same one for the same term.
    fn variable_for(&mut self, store: &mut Store, term: Term, sort: Sort) -> Name {
        let is_known = |&&(name, own): &&(Name, Term)| own == term && store.sort_of_name(name) == sort;
        if let Some(&(name, _)) = self.instance.iter().find(is_known) {
            return name;
        }
        let name = store.reserved_name("loop", self.instance.len());
        let name = store.with_sort(name, sort);
        self.instance.push((name, term));
        name
    }

    /// It keeps a count that is linear in naturals, so that two loops stay in step.
    fn counter(&mut self, store: &mut Store, argument: Term) -> Option<Term> {
        let count = expanded(store, argument);
        let is_a_natural = |atom: Term| store.is_natural(atom) && store.as_variable(atom).is_some();
        if count.monomials().all(|own| own.degree() <= 1) && count.atoms().all(is_a_natural) {
            self.counters.extend(store.free_in_term(argument));
            return Some(argument);
        }
        let natural = written(store, Sort::NAT, &count)?;
        let name = self.variable_for(store, natural, Sort::NAT);
        self.counters.push(name);
        let variable = store.var(name);
        Some(if store.is_integer(argument) { store.cast(variable) } else { variable })
    }

    /// Apart from the counters, as an induction changes those.
    fn other(&mut self, store: &mut Store, argument: Term, part: Part) -> Term {
        let sort = store.sort_of(argument);
        let value = expanded(store, argument);
        let atoms = if part == Part::Unchanged { value.atoms().unique().collect() } else { vec![argument] };
        let mut known = Map::default();
        for atom in atoms {
            let atom = if store.sort_of(atom) == sort { atom } else { store.cast(atom) };
            let name = self.variable_for(store, atom, sort);
            known.insert(atom, store.var(name));
        }
        Rebuilder { on_term: &mut |_, term| term, on_atom: &mut |_, atom| atom, known }.term(store, argument)
    }

    fn points(&self, store: &Store) -> Vec<Point> {
        let variables = self.variables(store);
        let largest = LARGEST_COUNT / self.counters.iter().unique().count().max(1) as u32;
        let mut random = Rng::with_seed(0);
        let mut value = |index: usize, name: Name| match store.sort_of_name(name) {
            sort if self.counters.contains(&name) => {
                let count = if variables.len() == 1 { index as u32 % largest } else { random.u32(..largest) };
                if sort == Sort::NAT { count.into() } else { code_of(count.into()) }
            }
            Sort::NAT => random.u32(..LARGEST_OTHER).into(),
            _ => code_of(IBig::from(random.u32(..LARGEST_OTHER)) - 2),
        };
        let points = (0..POINTS)
            .map(|index| variables.iter().map(|&name| (name, value(index, name))).collect::<Point>());
        points.unique().collect()
    }

    fn variables(&self, store: &Store) -> Vec<Name> {
        self.calls.iter().flat_map(|&call| store.free_in_term(call)).copied().unique().collect()
    }

    /// Each call with 0 and with 1 for all that is no counter. A linear loop is a sum of such calls.
    fn plain_calls(&self, store: &mut Store) -> Vec<Term> {
        let mut others = self.variables(store);
        others.retain(|name| !self.counters.contains(name));
        let mut calls = Vec::new();
        for (value, &call) in [UBig::ONE, UBig::ZERO].iter().cartesian_product(&self.calls) {
            let pairs: Bindings =
                others.iter().map(|&name| (name, store.number_of(store.sort_of_name(name), value))).collect();
            calls.push(store.substitute_term(call, &pairs));
        }
        calls
    }
}

impl Searcher<'_> {
    /// `None` for a symbol that is no recursion on numbers.
    fn parts_of(&mut self, symbol: Symbol) -> Option<Vec<Part>> {
        let group = self.rewriting.recursions.get(&symbol)?.clone();
        let store = &self.builder.store;
        let sorts = store.signature_sorts(symbol);
        if !sorts.iter().all(|&sort| store.is_number_sort(sort)) || store.is_predicate(symbol) {
            return None;
        }
        let mut parts = vec![Part::Unchanged; store.arity(symbol)];
        for member in group {
            for rule in self.theory.shared_cases(member).iter() {
                for recursion in self.recursive_calls(member, rule) {
                    let store = &mut self.builder.store;
                    let patterns = store.pattern_terms(&rule.patterns);
                    for ((part, pattern), argument) in
                        parts.iter_mut().zip(patterns).zip(&recursion.call.arguments)
                    {
                        let is_tested =
                            |name: Name| recursion.conditions.iter().any(|&own| store.is_free(name, own));
                        if pattern != *argument && *part != Part::Counter {
                            *part = if store.as_variable(pattern).is_none_or(is_tested) {
                                Part::Counter
                            } else {
                                Part::Accumulator
                            };
                        }
                    }
                }
            }
        }
        Some(parts)
    }

    /// With each comes the call of each like recursion that it calls.
    fn loops_among(&mut self, calls: &[Body]) -> Loops {
        let mut loops = Loops::default();
        for &call in calls {
            let Body::Term(call) = call else { continue };
            let Some(symbol) = self.builder.store.function_of(call) else { continue };
            let Some(parts) = self.parts_of(symbol) else { continue };
            let store = &mut self.builder.store;
            let arguments = store.operands(call).into_iter().zip(parts).map(|(argument, part)| match part {
                Part::Counter => loops.counter(store, argument),
                Part::Unchanged | Part::Accumulator => Some(loops.other(store, argument, part)),
            });
            let Some(arguments) = arguments.collect::<Option<Vec<Term>>>() else { continue };
            for member in [symbol].into_iter().chain(self.callees(symbol)) {
                let store = &mut self.builder.store;
                if self.rewriting.recursions.contains_key(&member)
                    && store.signature_sorts(member) == store.signature_sorts(symbol)
                {
                    loops.calls.push(store.apply(member, &arguments));
                }
            }
        }
        loops
    }

    /// A polynomial in its arguments, and in the half and the third of its counter, where that is not negative.
    pub(super) fn closed_form_on_integers(&mut self, call: Body) -> Option<Conjecture> {
        let symbol = callee(&self.builder.store, call)?;
        if let Some(known) = self.rewriting.closed_forms.get(&symbol) {
            return known.clone();
        }
        let form = self.fitted_form(symbol);
        self.rewriting.closed_forms.insert(symbol, form.clone());
        form
    }

    fn fitted_form(&mut self, symbol: Symbol) -> Option<Conjecture> {
        let place =
            self.parts_of(symbol)?.iter().positions(|&part| part == Part::Counter).exactly_one().ok()?;
        let store = &mut self.builder.store;
        let names = store.argument_names(symbol, "operand");
        let variables = store.vars(&names);
        let (call, counter) = (store.apply(symbol, &variables), variables[place]);
        if !store.is_integer(counter) {
            return None;
        }
        let points = Loops { calls: vec![call], counters: vec![names[place]], instance: Bindings::new() }
            .points(store);
        let quotients = [2, 3].map(|divisor| {
            let divisor = store.integer(divisor);
            store.operation(Operation::Divide, counter, divisor)
        });
        let families =
            [products(&variables, highest_degree(variables.len())), mixed(&variables, 1, &quotients, 1)];
        let fit = families.iter().find_map(|candidates| self.express_at(points.clone(), call, candidates))?;
        let store = &mut self.builder.store;
        let floor = store.integer(0);
        let equation = zero(store, &Polynomial::atom(call).scaled(&fit.multiplier).minus(&fit.value));
        let law = Sequent::new([store.at_most(floor, counter)], [equation]);
        self.passes_tests(&law).then(|| Conjecture::new(&mut self.builder.store, &law, &[], Source::Law))
    }

    pub(super) fn relations_among(&mut self, calls: &[Body]) -> Option<Conjecture> {
        let mut loops = self.loops_among(calls);
        loops.calls = loops.calls.iter().copied().unique().take(MOST_CALLS).collect();
        if loops.counters.is_empty() {
            return None;
        }
        let equations =
            self.in_memory(Memory::for_long_numbers(), |searcher| searcher.equations_of(&mut loops));
        let statement = Sequent::new([], [self.builder.store.conjunction(&equations)]);
        let is_news = !equations.is_empty() && self.passes_tests(&statement);
        is_news
            .then(|| Conjecture::new(&mut self.builder.store, &statement, &loops.instance, Source::Relation))
    }

    fn equations_of(&mut self, loops: &mut Loops) -> Vec<Formula> {
        let store = &mut self.builder.store;
        let points = loops.points(store);
        let variables = store.vars(&loops.variables(store));
        let mut equations = self.eliminations(&mut loops.calls, &variables, &points);
        let plain = loops.plain_calls(&mut self.builder.store);
        let mut rewriter = self.rewriter();
        rewriter.unfolds_only = Some(Vec::new());
        let plain = rewriter.terms(&plain);
        let count = loops.calls.len();
        loops.calls = loops.calls.iter().chain(&plain).copied().unique().take(MOST_CALLS).collect();
        if loops.calls.len() > count {
            equations.extend(self.eliminations(&mut loops.calls, &variables, &points));
        }
        equations
    }

    /// Each gives one call by the variables and by the calls that are left.
    fn eliminations(&mut self, left: &mut Vec<Term>, variables: &[Term], points: &[Point]) -> Vec<Formula> {
        left.sort_by_key(|&call| Reverse(self.builder.store.free_in_term(call).len()));
        let mut equations = Vec::new();
        for (degree, degree_in_calls) in [(highest_degree(variables.len()), 0)].into_iter().chain(DEGREES) {
            for target in left.clone() {
                let others = left.iter().copied().filter(|&own| own != target).collect_vec();
                let candidates = mixed(variables, degree, &others, degree_in_calls);
                if let Some(fit) = self.express_at(points.to_vec(), target, &candidates) {
                    let gap = Polynomial::atom(target).scaled(&fit.multiplier).minus(&fit.value);
                    equations.push(zero(&mut self.builder.store, &gap));
                    *left = others;
                }
            }
        }
        equations
    }
}
