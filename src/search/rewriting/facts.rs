//! What a search by rewriting starts from: the symbols of its goal, and the facts on those.

use itertools::Itertools;

use super::calls::{is_callable, is_flat};
use super::lemma_rules::{Clause, LemmaRules};
use super::order::Order;
use super::state::State;
use crate::kernel::FactId;
use crate::logic::{Body, BuiltIn, Formula, Pattern, RewriteRule, Sequent, Sort, SortPairs, Store, Symbol};
use crate::search::plan::Plan;
use crate::search::searcher::{Searcher, Standing};
use crate::search::terms::Call;
use crate::search::theory::{Theory, add_clauses, calls_of};
use crate::support::{Map, OrderedSet, reachable};

/// Of one generic theorem.
const MOST_INSTANCES: usize = 3;

/// `++` for each sort of lists.
fn appends(store: &mut Store, symbols: &[Symbol]) -> Vec<Symbol> {
    let Some(append) = store.append() else { return Vec::new() };
    let sorts = store.held_sorts(symbols.iter().flat_map(|&symbol| store.signature_sorts(symbol)));
    let at_sort = |sort| {
        let mut pairs = SortPairs::new();
        let is_list = store.built_in_of(sort) == Some(BuiltIn::List)
            && store.match_sort(store.result_sort(append), sort, &mut pairs);
        is_list.then(|| store.at_sorts(&pairs).symbol(append).ok())?
    };
    sorts.into_iter().filter_map(at_sort).collect()
}

impl Searcher<'_> {
    /// The symbols that the cases or the body of a symbol mention.
    pub(super) fn callees(&mut self, symbol: Symbol) -> Vec<Symbol> {
        let store = &mut self.builder.store;
        let mut callees = store.mentioned_by(symbol);
        for rule in self.theory.cases(symbol) {
            callees.extend(calls_of(store, rule).iter().filter_map(Call::symbol));
        }
        callees.into_iter().filter(|own| !own.is_natural_order()).unique().collect()
    }

    /// Takes up all that a goal may come to, the constructors of its sorts, and the theorems on those.
    pub(super) fn prepare(&mut self, goal: &Sequent) {
        let facts = self.assumptions_for(goal);
        self.read_assumptions(goal, &facts);
        let store = &self.builder.store;
        let others =
            self.theory.other_assumptions.iter().copied().chain(self.cited.iter().map(|own| own.fact));
        let sequents = others.map(|fact| self.sequent_of(fact)).chain([goal.clone()]).collect_vec();
        let mut symbols: OrderedSet<Symbol> =
            store.symbols_in(sequents.iter().flat_map(Sequent::formulas), []).into_iter().collect();
        self.close_under_calls(&mut symbols);
        let before = self.task.precedents.before(self.task.theorem, &self.generic_symbols(&symbols));
        self.symbols = symbols.iter().copied().collect();
        self.theorems = Vec::new();
        for theorem in before.into_iter().filter(|&theorem| (self.task.may_use)(theorem)) {
            let instances = self.instances_for(theorem, goal);
            self.theorems.extend(instances);
        }
        let store = &mut self.builder.store;
        let mut sorts = store.sorts_in(goal.formulas().collect(), Vec::new());
        sorts.extend(symbols.iter().flat_map(|&symbol| store.signature_sorts(symbol)));
        for sort in store.held_sorts(sorts) {
            symbols.extend(store.constructors(sort).iter().copied().chain(store.application_of(sort)));
        }
        self.rewriting.own_symbols = symbols.iter().copied().collect();
        let appends = appends(store, &self.rewriting.own_symbols);
        if self.builder.signature.admit_symbols(store).is_ok() {
            symbols.extend(appends);
        }
        self.rewriting.vocabulary = symbols.iter().copied().collect();
        let statements = self.theorems.iter().map(|&theorem| self.sequent_of(theorem)).collect_vec();
        symbols.extend(self.builder.store.symbols_in(statements.iter().flat_map(Sequent::formulas), []));
        self.close_under_calls(&mut symbols);
        self.symbols = self.theory.closure(&mut self.builder.store, symbols.into_iter().sorted());
        self.find_recursions();
        let restated = self.without_helpers(goal, &facts);
        if restated != facts {
            self.read_assumptions(goal, &restated);
            self.theory.take_up(&self.builder.store, &self.symbols);
        }
        self.rewriting.assumed = facts;
        self.fill_pools();
        self.choose_sizes(goal);
        for size in self.rewriting.sizes.values().copied().unique().collect_vec() {
            if !self.symbols.contains(&size) {
                self.symbols.insert(0, size);
                self.rewriting.vocabulary.push(size);
            }
        }
        self.find_recursions();
    }

    /// Each at the sorts that the goal needs, and without its outer quantifiers.
    fn assumptions_for(&mut self, goal: &Sequent) -> Vec<FactId> {
        let opened = self.assumptions.clone().into_iter().map(|fact| self.restated(fact)).collect_vec();
        let mut facts: OrderedSet<FactId> = OrderedSet::default();
        let mut needed = goal.clone();
        // An instance of one may speak of another's symbol.
        for _ in 0..2 {
            for &fact in &opened {
                facts.extend(self.instances_for(fact, &needed));
            }
            let statements = facts.iter().map(|&fact| self.sequent_of(fact)).collect_vec();
            let is_generic = |own: &&Sequent| {
                !self
                    .builder
                    .store
                    .parameters_in(self.builder.store.sorts_in(own.formulas().collect(), Vec::new()))
                    .is_empty()
            };
            needed = goal.with_hypotheses(
                statements.iter().filter(|own| !is_generic(own)).flat_map(Sequent::formulas),
            );
        }
        facts.into_iter().flat_map(|fact| self.on_patterns(fact)).collect()
    }

    fn read_assumptions(&mut self, goal: &Sequent, facts: &[FactId]) {
        let cited = self.cited.iter().map(|own| own.fact);
        let statements = facts.iter().copied().chain(cited).map(|fact| self.sequent_of(fact)).collect_vec();
        let store = &self.builder.store;
        let mentioned = store.symbols_in(statements.iter().chain([goal]).flat_map(Sequent::formulas), []);
        let mut symbols = store.with_dependencies(mentioned);
        symbols.retain(|symbol| !symbol.is_natural_order());
        self.theory = Theory::new(self.builder, &symbols, facts);
    }

    /// A lemma that says the same with free variables, so that it can be cited at terms.
    fn restated(&mut self, assumption: FactId) -> FactId {
        let stated = self.sequent_of(assumption);
        let Some((names, opened)) = self.opened(&stated).filter(|(names, _)| !names.is_empty()) else {
            return assumption;
        };
        let store = &self.builder.store;
        if !names.iter().all(|&name| opened.has_free(store, name)) {
            return assumption;
        }
        self.restate(
            &format!("{}_at", self.builder.fact(assumption).name),
            &opened,
            Plan::by_auto_from(assumption.into()),
        )
    }

    /// A lemma that says nothing new to the rewriting.
    pub(super) fn restate(&mut self, stem: &str, claim: &Sequent, plan: Plan) -> FactId {
        let lemma = self.state(stem, claim);
        self.set_standing(lemma, Standing::Proved(plan.into()));
        self.rewriting.restated.push(lemma);
        lemma
    }

    fn generic_symbols(&self, symbols: &OrderedSet<Symbol>) -> Vec<Symbol> {
        symbols.iter().flat_map(|&symbol| [symbol, self.builder.store.generic(symbol)]).unique().collect()
    }

    pub(super) fn close_under_calls(&mut self, symbols: &mut OrderedSet<Symbol>) {
        symbols.retain(|symbol| !symbol.is_natural_order());
        let mut index = 0;
        while let Some(&symbol) = symbols.get_index(index) {
            self.theory.take_up(&self.builder.store, &[symbol]);
            symbols.extend(self.callees(symbol));
            index += 1;
        }
    }

    /// Also ranks the symbols.
    pub(super) fn find_recursions(&mut self) {
        let mut symbols = self.symbols.clone();
        symbols.retain(|&symbol| is_callable(&self.builder.store, symbol));
        let callees: Map<Symbol, Vec<Symbol>> = symbols.iter().map(|&own| (own, self.callees(own))).collect();
        let of = |symbol: Symbol| callees.get(&symbol).cloned().unwrap_or_default();
        let below: Map<Symbol, Vec<Symbol>> =
            symbols.iter().map(|&own| (own, reachable(of(own), of))).collect();
        let store = &self.builder.store;
        let is_stop = |rule: &RewriteRule| {
            let is_recursive = |&sort: &Sort| !is_flat(store, sort);
            let takes_apart = |own: &Pattern| match own {
                Pattern::Constructed(constructor, _) => is_recursive(&store.result_sort(*constructor)),
                Pattern::Exactly(_) | Pattern::From(..) => own.depth() > 0,
            };
            rule.patterns.iter().any(takes_apart)
        };
        self.rewriting.order = Order::default();
        for symbol in symbols {
            // A law is to rewrite the goal's calls to those of the observers.
            if !self.rewriting.observers.contains(&symbol) {
                self.rewriting.order.rank(store, symbol, &of(symbol));
            }
            let calls_back = |other: &Symbol| below.get(other).is_some_and(|own| own.contains(&symbol));
            let group = below[&symbol].iter().copied().filter(calls_back).collect_vec();
            let is_plain =
                |rule: &RewriteRule| rule.guards.is_empty() && matches!(rule.body(), Some(Body::Term(_)));
            let is_only_passed_on = group.len() > 1
                && self
                    .theory
                    .cases(symbol)
                    .iter()
                    .all(|rule| is_plain(rule) && rule.patterns.iter().all(|own| own.depth() == 0));
            if is_only_passed_on && !group.iter().flat_map(|&own| self.theory.cases(own)).any(is_stop) {
                self.rewriting.unchecked.push(symbol);
            }
            if !group.is_empty() {
                self.rewriting.recursions.insert(symbol, group);
            }
        }
    }

    /// A fact at the sorts that a goal has for its parameters.
    fn instances_for(&mut self, fact: FactId, goal: &Sequent) -> Vec<FactId> {
        let store = &self.builder.store;
        let statement = &self.builder.fact(fact).statement;
        if store.parameters_of_statement(statement).is_empty() {
            return vec![fact];
        }
        let formulas = statement.sequent().formulas().collect_vec();
        let guesses = store.guess_sorts(&formulas, &goal.formulas().collect_vec(), SortPairs::new());
        guesses
            .iter()
            .take(MOST_INSTANCES)
            .filter_map(|pairs| self.builder.fact_at_sorts(fact, pairs).ok())
            .collect()
    }

    /// Makes rules of the facts that have none yet.
    pub(super) fn read_lemmas(&mut self) {
        let mut facts = Vec::new();
        if self.rewriting.rules.facts.is_empty() {
            facts.extend(self.cited.iter().map(|own| own.fact));
            facts.extend(self.theorems.iter().rev().chain(&self.theory.other_assumptions));
            facts.extend(self.symbols.iter().flat_map(|&symbol| self.builder.rule_lemmas(symbol)));
        }
        facts.extend(self.proved_lemmas().into_iter().filter(|own| !self.rewriting.restated.contains(own)));
        for fact in facts {
            if self.rewriting.rules.facts.insert(fact) {
                self.read_lemma(fact);
            }
        }
    }

    /// A closed form changes the normal forms of them all.
    pub(super) fn forget_rules(&mut self) {
        self.rewriting.rules = LemmaRules::default();
    }

    fn read_lemma(&mut self, fact: FactId) {
        let whole = self.formula_of(fact);
        let mut stated = Vec::new();
        add_clauses(self.builder, whole, &[], &mut stated);
        for (conditions, conclusion) in stated {
            let mut rewriter = self.rewriter();
            rewriter.uses_lemmas = false;
            let conditions = conditions.into_iter().map(|own| rewriter.formula(own)).collect_vec();
            let conclusion = rewriter.formula(conclusion);
            let support = rewriter.used.iter().map(|own| own.fact).unique().collect_vec();
            let mut normal = Vec::new();
            add_clauses(self.builder, conclusion, &conditions, &mut normal);
            for (conditions, conclusion) in normal.into_iter().filter(|&(_, own)| own != Formula::TRUE) {
                let store = &mut self.builder.store;
                let conditions = conditions.into_iter().flat_map(|own| store.conjuncts(own)).collect();
                let State { rules, order, .. } = &mut self.rewriting;
                rules.add(store, order, Clause { fact, support: support.clone(), conditions, conclusion });
            }
        }
    }
}
