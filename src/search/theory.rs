//! What each symbol unfolds to: by its definition, by assumptions that read as one, or by a closed form.

use std::sync::Arc as Shared;

use itertools::Itertools;

use super::terms::{Call, falls_plainly};
use super::testers::{split, takes_apart, tested_variable};
use crate::derive::Builder;
use crate::kernel::{FactId, Role};
use crate::limits::Budgets;
use crate::logic::{
    Body, Formula, FormulaKind as F, Ground, Name, Pattern, RewriteRule, Store, Symbol, Syntax, Term, fit,
};
use crate::size_change::{Arc, Link, SizeChangeGraph};
use crate::support::{OrderedMap, OrderedSet, deep};

#[derive(Default)]
pub(super) struct Theory {
    /// The first that fits counts.
    cases: OrderedMap<Symbol, Shared<[RewriteRule]>>,
    /// The symbols that some assumption speaks of.
    pub(super) constrained: OrderedSet<Symbol>,
    /// Those that an assumption speaks of which is no case.
    loosely_constrained: OrderedSet<Symbol>,
    /// The assumptions that are no cases.
    pub(super) other_assumptions: Vec<FactId>,
    /// The calls of the assumptions that are cases.
    recursion: SizeChangeGraph,
}

/// Whether a rule only says when an atom holds, and not when it fails.
pub(super) fn is_introduction(rule: &RewriteRule) -> bool {
    rule.body() == Some(Body::Formula(Formula::TRUE)) && !rule.guards.is_empty()
}

pub(super) fn calls_of(store: &mut Store, rule: &RewriteRule) -> Vec<Call> {
    let as_formula = |part: Body| match part {
        Body::Term(term) => store.equal(term, term),
        Body::Formula(formula) => formula,
    };
    let formulas = rule.parts().into_iter().map(as_formula).collect_vec();
    Call::all_in(store, &formulas)
}

/// A variable plus a numeral is a pattern too.
pub(super) fn patterns(store: &Store, terms: &[Term]) -> Option<Vec<Pattern>> {
    if !terms.iter().flat_map(|&term| store.free_in_term(term)).all_unique() {
        return None;
    }
    terms.iter().map(|&term| store.as_sum_pattern(term)).collect()
}

/// What no pattern can say becomes a guard: an integer numeral, and a variable that has stood before.
struct Guarding<'g> {
    store: &'g mut Store,
    guards: &'g mut Vec<Formula>,
    met: Vec<Term>,
    has_constructors: bool,
}

impl Guarding<'_> {
    fn pattern(&mut self, term: Term) -> Term {
        if self.store.constructor_of(term).is_some() {
            let fields =
                self.store.operands(term).into_iter().map(|own| deep(|| self.pattern(own))).collect_vec();
            return self.store.with_operands(term, &fields);
        }
        let store = &mut *self.store;
        // A key is compared with that of a node, but `minus(x, x) = 0` is a law rather than a case.
        let is_a_key = self.has_constructors && store.datatype_of(store.sort_of(term)).is_none();
        let is_repeated = store.as_variable(term).is_some() && self.met.contains(&term);
        self.met.push(term);
        let needs_a_guard = if store.is_integer(term) {
            is_repeated || store.as_constant(term).is_some()
        } else {
            is_repeated && is_a_key
        };
        if !needs_a_guard {
            return term;
        }
        let (_, variable) = store.fresh_variable_of("i", store.sort_of(term));
        self.guards.push(store.equal(variable, term));
        variable
    }
}

fn guarded_patterns(store: &mut Store, arguments: &[Term], guards: &mut Vec<Formula>) -> Vec<Term> {
    let has_constructors = arguments.iter().any(|&own| store.constructor_of(own).is_some());
    let mut guarding = Guarding { store, guards, met: Vec::new(), has_constructors };
    arguments.iter().map(|&argument| guarding.pattern(argument)).collect()
}

pub(super) fn arcs(store: &mut Store, patterns: &[Pattern], arguments: &[Term]) -> Vec<Arc> {
    let mut arcs = Vec::new();
    for ((from, own), (to, &argument)) in
        itertools::iproduct!((0..).zip(patterns), (0..).zip(arguments).collect_vec())
    {
        let whole = store.pattern_term(own);
        let falls = if store.is_natural(whole) && store.is_natural(argument) {
            store.as_sum_pattern(argument).and_then(|other| own.falls_to(&other))
        } else {
            falls_plainly(store, whole, argument)
        };
        arcs.extend(falls.map(|descends| Arc { from, to, descends }));
    }
    arcs
}

/// Whether a call does not fit its own case again, so that unfolding goes on only if its fields allow that.
fn is_rearranged(store: &mut Store, case: &RewriteRule, call: &Call) -> bool {
    let patterns = store.pattern_terms(&case.patterns);
    let [own, others] = [&patterns[..], &call.arguments]
        .map(|terms| terms.iter().map(|&term| store.sort_of(term)).collect_vec());
    own == others && fit(&case.patterns, &mut Syntax(store, call.arguments[..].into()), |_| {}).is_err()
}

/// The parts of a formula without its outer `forall`, `/\` and `->`, each under its guards.
pub(super) fn add_clauses(
    builder: &mut Builder,
    formula: Formula,
    guards: &[Formula],
    clauses: &mut Vec<(Vec<Formula>, Formula)>,
) {
    deep(|| match builder.store.formula(formula) {
        F::Forall(_) => {
            let (_, _, body) = builder.open_fresh(formula);
            add_clauses(builder, body, guards, clauses);
        }
        F::And(left, right) if builder.store.as_equivalence(formula).is_none() => {
            add_clauses(builder, left, guards, clauses);
            add_clauses(builder, right, guards, clauses);
        }
        F::Implies(guard, rest) if rest != Formula::FALSE => {
            add_clauses(builder, rest, &[guards, &[guard]].concat(), clauses)
        }
        F::False | F::Equal(..) | F::Atom(..) | F::And(..) | F::Or(..) | F::Implies(..) | F::Exists(_) => {
            clauses.push((guards.to_vec(), formula));
        }
    });
}

/// The same clauses, with patterns in place of the tests on variables.
fn without_testers(
    builder: &mut Builder,
    mut pending: Vec<(Vec<Formula>, Formula)>,
) -> Vec<(Vec<Formula>, Formula)> {
    const MOST_SPLITS: usize = 64;
    let mut clauses = Vec::new();
    let mut splits = 0;
    pending.reverse();
    while let Some((guards, clause)) = pending.pop() {
        let whole = builder.as_formula(&guards, &[clause]);
        match tested_variable(&builder.store, whole).filter(|_| splits < MOST_SPLITS) {
            None => clauses.push((guards, clause)),
            Some(variable) => {
                splits += 1;
                let mut parts = Vec::new();
                for part in split(&mut builder.store, whole, variable) {
                    add_clauses(builder, part, &[], &mut parts);
                }
                pending.extend(parts.into_iter().rev().filter(|&(_, clause)| clause != Formula::TRUE));
            }
        }
    }
    clauses
}

/// Each way to read a clause as a call and its value.
fn readings(store: &Store, clause: Formula) -> Vec<(Call, Body)> {
    let of_atom = |atom: Formula, value: Formula| Some((Call::of_atom(store, atom)?, Body::Formula(value)));
    let of_term = |term: Term, value: Term| Some((Call::of_term(store, term)?, Body::Term(value)));
    let both = match (store.as_equivalence(clause), store.formula(clause)) {
        (Some((left, right)), _) => [of_atom(left, right), of_atom(right, left)],
        (None, F::Equal(left, right)) => [of_term(left, right), of_term(right, left)],
        (None, F::Implies(atom, _)) => [of_atom(atom, Formula::FALSE), None],
        (None, _) => [of_atom(clause, Formula::TRUE), None],
    };
    both.into_iter().flatten().collect()
}

impl Theory {
    pub(super) fn new(builder: &mut Builder, symbols: &[Symbol], assumptions: &[FactId]) -> Theory {
        let mut theory = Theory::default();
        theory.take_up(&builder.store, symbols);
        for &symbol in symbols {
            for rule in builder.rule_lemmas(symbol) {
                theory.add_given(builder, rule);
            }
        }
        for &assumption in assumptions {
            let formulas = builder.fact(assumption).statement.sequent().formulas().collect_vec();
            let symbols = builder.store.with_dependencies(builder.store.symbols_in(formulas, []));
            theory.constrained.extend(&symbols);
            if !theory.add_given(builder, assumption) {
                theory.other_assumptions.push(assumption);
                theory.loosely_constrained.extend(symbols);
            }
        }
        theory
    }

    pub(super) fn cases(&self, symbol: Symbol) -> &[RewriteRule] {
        self.cases.get(&symbol).map_or(&[], |rules| rules)
    }

    pub(super) fn shared_cases(&self, symbol: Symbol) -> Shared<[RewriteRule]> {
        self.cases.get(&symbol).cloned().unwrap_or_default()
    }

    /// Gives those symbols that are new their definitions.
    pub(super) fn take_up(&mut self, store: &Store, symbols: &[Symbol]) {
        for &symbol in symbols {
            if !self.cases.contains_key(&symbol) {
                self.cases.insert(symbol, store.rules(symbol).clone());
                self.recursion.widths.push(store.arity(symbol));
            }
        }
    }

    pub(super) fn may_mean_anything(&self, store: &Store, symbol: Symbol) -> bool {
        store.is_uninterpreted(symbol) && !self.constrained.contains(&symbol)
    }

    /// As `last` is at the empty list, if only its cases are assumed.
    pub(super) fn is_free_beside_its_cases(&self, store: &Store, symbol: Symbol) -> bool {
        store.is_uninterpreted(symbol) && !self.loosely_constrained.contains(&symbol)
    }

    /// They stand before its other rules.
    pub(super) fn closed_forms(&self, symbol: Symbol) -> &[RewriteRule] {
        let rules = self.cases(symbol);
        &rules[..rules.partition_point(|rule| matches!(rule.ground, Ground::ClosedForm(_)))]
    }

    pub(super) fn has_closed_form(&self, symbol: Symbol) -> bool {
        self.closed_forms(symbol).iter().any(|case| case.patterns.iter().all(|pattern| pattern.depth() == 0))
    }

    pub(super) fn add_closed_form(&mut self, symbol: Symbol, case: RewriteRule) {
        let rules = self.cases.entry(symbol).or_default();
        *rules = [&[case], &rules[..]].concat().into();
    }

    /// The symbols that some others unfold to, and those, each after all that it needs but for cycles.
    pub(super) fn closure(
        &self,
        store: &mut Store,
        symbols: impl IntoIterator<Item = Symbol>,
    ) -> Vec<Symbol> {
        let mut met = OrderedSet::default();
        let mut finished = Vec::new();
        for symbol in symbols {
            self.visit(store, symbol, &mut met, &mut finished);
        }
        finished
    }

    fn visit(
        &self,
        store: &mut Store,
        symbol: Symbol,
        met: &mut OrderedSet<Symbol>,
        finished: &mut Vec<Symbol>,
    ) {
        if symbol.is_natural_order() || !met.insert(symbol) {
            return;
        }
        for case in self.cases(symbol) {
            for other in calls_of(store, case).iter().filter_map(Call::symbol) {
                deep(|| self.visit(store, other, met, finished));
            }
        }
        finished.push(symbol);
    }

    /// Returns whether all of it reads as cases.
    fn add_given(&mut self, builder: &mut Builder, fact: FactId) -> bool {
        let statement = builder.fact(fact).statement.clone();
        let [conclusion] = *statement.conclusions() else { return false };
        let mut clauses = Vec::new();
        add_clauses(builder, conclusion, statement.hypotheses(), &mut clauses);
        let whole = builder.as_formula(statement.hypotheses(), &[conclusion]);
        if builder.fact(fact).role == Role::Assumption && takes_apart(&builder.store, whole) {
            clauses = without_testers(builder, clauses);
        }
        let mut is_whole = true;
        for (guards, clause) in clauses {
            let mut readings = readings(&builder.store, clause).into_iter();
            is_whole &=
                readings.any(|(call, value)| self.add_case(&mut builder.store, &call, &guards, value, fact));
        }
        is_whole
    }

    fn add_case(
        &mut self,
        store: &mut Store,
        call: &Call,
        guards: &[Formula],
        value: Body,
        fact: FactId,
    ) -> bool {
        let Some(symbol) = call.symbol() else { return false };
        let mut guards = guards.to_vec();
        let arguments = guarded_patterns(store, &call.arguments, &mut guards);
        let call = &call.at(arguments);
        let (Some(patterns), Some(node)) =
            (patterns(store, &call.arguments), self.cases.get_index_of(&symbol))
        else {
            return false;
        };
        let mut free: Vec<Name> = guards.iter().flat_map(|&guard| store.free(guard)).copied().collect();
        free.extend(store.free_in_body(value));
        let is_open = store.is_uninterpreted(symbol) || store.introductions(symbol).is_some();
        if !is_open || free.iter().any(|name| !call.variables(store).contains(name)) {
            return false;
        }
        let case = RewriteRule::new(patterns, guards, value, Ground::Given(fact));
        // What ends only by its guards cannot be told from what does not, and is unfolded with care anyway.
        if case.guards.is_empty() && !self.still_ends(store, node, &case) {
            return false;
        }
        self.cases[node] = [&self.cases[node][..], &[case]].concat().into();
        true
    }

    fn still_ends(&mut self, store: &mut Store, node: usize, case: &RewriteRule) -> bool {
        let before = self.recursion.links.len();
        let has_constructor = case.patterns.iter().any(|own| matches!(own, Pattern::Constructed(..)));
        for call in calls_of(store, case) {
            // What it computes of data has no constructor to show, so unfolding stops there.
            let is_computed = |&own: &Term| !store.is_number(own) && store.as_pattern(own).is_none();
            if has_constructor
                && (call.arguments.iter().any(is_computed) || is_rearranged(store, case, &call))
            {
                continue;
            }
            let callee = call.symbol().and_then(|symbol| self.cases.get_index_of(&symbol));
            self.recursion
                .links
                .extend(callee.map(|to| Link::new(node, to, arcs(store, &case.patterns, &call.arguments))));
        }
        let ends = before == self.recursion.links.len()
            || matches!(self.recursion.bad_cycle(&mut Budgets::default().for_traces()), Ok(None));
        if !ends {
            self.recursion.links.truncate(before);
        }
        ends
    }
}
