//! Whether the assumptions that read as cases define their symbols: they agree where they overlap, and their
//! recursion ends. Then some functions meet them all, and the evaluator gives the values of those.

use itertools::Itertools;

use super::plan::Question;
use super::searcher::Searcher;
use super::terms::Call;
use super::theory::{arcs, calls_of};
use crate::kernel::{FactId, Role};
use crate::logic::{Bindings, Body, Formula, Ground, Name, RewriteRule, Sequent, Store, Symbol};
use crate::size_change::{Arc, Link, SizeChangeGraph};

/// That two cases give the same value where both apply.
fn agreement(store: &mut Store, first: &RewriteRule, second: &RewriteRule) -> Sequent {
    let [own_patterns, other_patterns] = [first, second].map(|case| store.pattern_terms(&case.patterns));
    let fresh = |name: Name| (name, store.fresh_variable_of("v", store.sort_of_name(name)).1);
    let apart: Bindings = second.variables().into_iter().map(fresh).collect();
    let mut hypotheses = first.guards.clone();
    hypotheses.extend(second.guards.iter().map(|&guard| store.substitute(guard, &apart)));
    for (own, other) in own_patterns.into_iter().zip(other_patterns) {
        let other = store.substitute_term(other, &apart);
        hypotheses.push(store.equal(own, other));
    }
    let conclusion = match (first.body(), second.body().map(|body| store.substitute_body(body, &apart))) {
        (Some(Body::Term(own)), Some(Body::Term(other))) => store.equal(own, other),
        (Some(Body::Formula(own)), Some(Body::Formula(other))) => store.equivalence(own, other),
        (_, _) => Formula::FALSE,
    };
    Sequent::new(hypotheses, [conclusion])
}

impl Searcher<'_> {
    /// An assumption that stands in the way, if there is one.
    pub(super) fn unsound_definition(&mut self) -> Option<FactId> {
        let symbols = self.theory.constrained.iter().copied().collect_vec();
        let mut recursion = SizeChangeGraph {
            widths: symbols.iter().map(|&symbol| self.builder.store.arity(symbol)).collect(),
            links: Vec::new(),
        };
        let mut last_with_calls = None;
        for (node, &symbol) in symbols.iter().enumerate() {
            let cases = self.assumed_cases(symbol);
            for (index, (fact, case)) in cases.iter().enumerate() {
                let is_sound = self.builder.store.is_uninterpreted(symbol)
                    && cases[..index].iter().all(|(_, earlier)| self.agree(earlier, case));
                if !is_sound {
                    return Some(*fact);
                }
                for call in calls_of(&mut self.builder.store, case) {
                    let links = self.links(&symbols, node, case, &call);
                    if !links.is_empty() {
                        last_with_calls = last_with_calls.max(Some(*fact));
                    }
                    recursion.links.extend(links);
                }
            }
        }
        let ends = matches!(recursion.bad_cycle(&mut self.task.budgets.for_traces()), Ok(None));
        if ends { None } else { last_with_calls }
    }

    fn assumed_cases(&self, symbol: Symbol) -> Vec<(FactId, RewriteRule)> {
        let assumed = |case: &RewriteRule| match case.ground {
            Ground::Given(fact) if self.builder.fact(fact).role == Role::Assumption => {
                Some((fact, case.clone()))
            }
            Ground::Given(_) | Ground::Definition | Ground::ClosedForm(_) => None,
        };
        self.theory.cases(symbol).iter().filter_map(assumed).collect()
    }

    fn is_valid(&mut self, sequent: &Sequent) -> bool {
        self.close(&Question::new(sequent, Vec::new())).is_some()
    }

    fn agree(&mut self, first: &RewriteRule, second: &RewriteRule) -> bool {
        if first.patterns.iter().zip(&second.patterns).any(|(own, other)| own.common(other).is_none()) {
            return true;
        }
        let agreement = agreement(&mut self.builder.store, first, second);
        self.is_valid(&agreement)
    }

    /// A defined symbol may call any uninterpreted one that it rests on, at any arguments.
    fn links(&mut self, symbols: &[Symbol], from: usize, case: &RewriteRule, call: &Call) -> Vec<Link> {
        let Some(callee) = call.symbol() else { return Vec::new() };
        let is_direct = self.builder.store.is_uninterpreted(callee) && !call.is_loose(&self.builder.store);
        let arcs = if is_direct { self.arcs_under_guards(case, call) } else { Vec::new() };
        let reached = self.builder.signature.parameters(callee);
        let nodes = symbols.iter().positions(|symbol| reached.contains(symbol));
        nodes.map(|to| Link::new(from, to, arcs.clone())).collect()
    }

    /// Only a guard that rests on nothing uninterpreted counts, as the others are not defined yet.
    fn arcs_under_guards(&mut self, case: &RewriteRule, call: &Call) -> Vec<Arc> {
        let mut arcs = arcs(&mut self.builder.store, &case.patterns, &call.arguments);
        let mut guards = case.guards.clone();
        guards.retain(|&guard| self.open_symbols(&Sequent::new([], [guard])).is_empty());
        if guards.is_empty() {
            return arcs;
        }
        let patterns = self.builder.store.pattern_terms(&case.patterns);
        for ((from, &pattern), (to, &argument)) in
            itertools::iproduct!((0..).zip(&patterns), (0..).zip(&call.arguments).collect_vec())
        {
            let store = &mut self.builder.store;
            let (Some(pattern), Some(argument)) = (store.position(pattern), store.position(argument)) else {
                continue;
            };
            let claims = [(true, store.less(argument, pattern)), (false, store.at_most(argument, pattern))];
            let proved =
                claims.into_iter().find(|&(_, claim)| self.is_valid(&Sequent::new(guards.clone(), [claim])));
            arcs.extend(proved.map(|(descends, _)| Arc { from, to, descends }));
        }
        arcs
    }
}
