//! The normal form of a term: by definitions, by the equations among the hypotheses, and by lemmas.
//!
//! It proves nothing, but notes each instance of a fact that it uses. From those `arith` finds the proof again.

use super::calls::callee;
use super::draft::Bud;
use super::lemma_rules::{Clause, Rule};
use super::matching::{match_but_for_sums, match_sums};
use super::polynomials::{difference, expanded, not_negative, sides, written};
use crate::kernel::FactId;
use crate::logic::{Bindings, Body, Formula, Operation, Sort, Store, Symbol, Term, Terms};
use crate::prover::{Outermost, Point, value_term};
use crate::search::plan::Citation;
use crate::search::searcher::Searcher;
use crate::support::{Map, OrderedSet, Set, deep, lookup};

/// For one goal.
const MOST_REWRITES: usize = 1_500;
const LARGEST_TERM: u32 = 1_000;
/// How far the condition of a lemma may need another's.
const DEEPEST_CONDITION: usize = 2;

/// Why a call does not unfold.
#[derive(Clone, Copy)]
pub(super) enum Blocker {
    /// Its constructor is not known.
    Argument(Term),
    Condition(Formula),
    /// A condition that decides whether a recursion goes on, so that another follows.
    Guard(Formula),
}

/// Where a hypothesis comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Goal,
    Bud,
    Lemma,
}

#[derive(Clone, Copy)]
pub(super) struct Hypothesis {
    pub(super) formula: Formula,
    pub(super) origin: Origin,
    /// What it rewrites, and to what.
    pub(super) rule: Option<(Body, Body)>,
}

pub(super) struct Rewriter<'r, 't> {
    pub(super) searcher: &'r mut Searcher<'t>,
    /// In normal form.
    pub(super) hypotheses: Vec<Hypothesis>,
    pub(super) is_contradictory: bool,
    /// Under the hypotheses as they are now.
    pub(super) normal_forms: Map<Body, Body>,
    pub(super) blockers: Map<Body, Blocker>,
    /// Each call with normal arguments, whether or not it unfolds.
    pub(super) met: OrderedSet<Body>,
    pub(super) used: OrderedSet<Citation>,
    /// The calls of the goal as it is written.
    pub(super) stated: Vec<Body>,
    /// The calls at computed data that a recursion has come to. They are for an induction hypothesis, and stay.
    pub(super) recursive_calls: Set<Body>,
    /// The lemmas that say that those calls descend.
    pub(super) descents: OrderedSet<Citation>,
    /// The calls with variables that only their guards have let unfold, for each symbol.
    pub(super) guarded_calls: Map<Symbol, Set<Body>>,
    /// The calls whose conditions are being looked into, from the outermost.
    pub(super) open_calls: Vec<Body>,
    /// What has come of each instance of the root.
    pub(super) buds: Map<Bindings, Option<Bud>>,
    pub(super) uses_lemmas: bool,
    pub(super) unfolds_only: Option<Vec<Symbol>>,
    /// Set right of a connective whose left side is open. There a recursion might never end.
    pub(super) is_under_a_guard: bool,
    condition_depth: usize,
    rewrites: usize,
}

impl<'t> Searcher<'t> {
    pub(super) fn rewriter(&mut self) -> Rewriter<'_, 't> {
        Rewriter {
            searcher: self,
            hypotheses: Vec::new(),
            is_contradictory: false,
            normal_forms: Map::default(),
            blockers: Map::default(),
            met: OrderedSet::default(),
            used: OrderedSet::default(),
            stated: Vec::new(),
            recursive_calls: Set::default(),
            guarded_calls: Map::default(),
            descents: OrderedSet::default(),
            open_calls: Vec::new(),
            buds: Map::default(),
            uses_lemmas: true,
            unfolds_only: None,
            is_under_a_guard: false,
            condition_depth: 0,
            rewrites: 0,
        }
    }
}

impl Rewriter<'_, '_> {
    pub(super) fn store(&mut self) -> &mut Store {
        &mut self.searcher.builder.store
    }

    pub(super) fn is_above(&mut self, large: Body, small: Body) -> bool {
        self.searcher.rewriting.order.is_above(&self.searcher.builder.store, large, small)
    }

    pub(super) fn give_up(&mut self) {
        self.rewrites = MOST_REWRITES;
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.rewrites >= MOST_REWRITES
    }

    pub(super) fn normal(&mut self, expression: Body) -> Body {
        match expression {
            Body::Term(term) => Body::Term(self.term(term)),
            Body::Formula(formula) => Body::Formula(self.formula(formula)),
        }
    }

    pub(super) fn terms(&mut self, terms: &[Term]) -> Terms {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    pub(super) fn term(&mut self, term: Term) -> Term {
        if let Some(&Body::Term(normal)) = self.normal_forms.get(&Body::Term(term)) {
            return normal;
        }
        if self.store().term_summary(term).size > LARGEST_TERM {
            self.give_up();
            return term;
        }
        self.searcher.spent += 1;
        let operands = self.store().operands(term);
        let operands = deep(|| self.terms(&operands));
        let rebuilt = self.store().with_operands(term, &operands);
        let normal = deep(|| self.outermost_rewritten(rebuilt));
        self.normal_forms.insert(Body::Term(term), Body::Term(normal));
        self.normal_forms.insert(Body::Term(normal), Body::Term(normal));
        normal
    }

    /// For a term whose operands are normal.
    fn outermost_rewritten(&mut self, term: Term) -> Term {
        let store = self.store();
        if store.term_summary(term).loose > 0 {
            return term;
        }
        if Outermost::of(store, term) != Outermost::Other {
            let polynomial = expanded(store, term);
            let normal = written(store, store.sort_of(term), &polynomial).unwrap_or(term);
            self.searcher.spent += polynomial.weight();
            return normal;
        }
        let rewritten = if self.store().is_operator(term) { self.operated(term) } else { None };
        match rewritten.map(Body::Term).or_else(|| self.rewritten(Body::Term(term))) {
            Some(Body::Term(next)) => self.term(next),
            Some(Body::Formula(_)) | None => term,
        }
    }

    /// One step on an operator that is no polynomial.
    fn operated(&mut self, term: Term) -> Option<Term> {
        let store = self.store();
        let operands = store.operands(term);
        if operands.iter().all(|&operand| store.as_constant(operand).is_some()) {
            let sort = store.sort_of(term);
            let value = self.searcher.value(term, &Point::new())?;
            return Some(value_term(
                &mut self.searcher.builder.store,
                &self.searcher.memory.calls,
                sort,
                &value,
            ));
        }
        if store.operation_of(term) == Some(Operation::Subtract) {
            return self.subtracted(term, &operands);
        }
        self.without_multiples(term)
    }

    fn subtracted(&mut self, term: Term, operands: &[Term]) -> Option<Term> {
        let store = self.store();
        let gap = difference(store, operands[0], operands[1]);
        if let Some(exact) = written(store, Sort::NAT, &gap) {
            return Some(exact);
        }
        let (taken, whole) = sides(store, &gap);
        let cancelled = store.operation(Operation::Subtract, whole, taken);
        if cancelled != term {
            return Some(cancelled);
        }
        let is_zero = not_negative(store, &gap.negated());
        let is_zero = self.formula(is_zero);
        match (is_zero, self.store().predecessor(whole)) {
            (Formula::TRUE, _) => Some(Term::ZERO),
            (Formula::FALSE, Some(lower)) => {
                let rest = self.store().operation(Operation::Subtract, lower, taken);
                Some(self.store().succ(rest))
            }
            (_, None) => None,
            (_, Some(_)) => {
                self.blockers.insert(Body::Term(term), Blocker::Condition(is_zero));
                None
            }
        }
    }

    /// One step on a variable, a call or an atom, whose arguments are normal.
    pub(super) fn rewritten(&mut self, expression: Body) -> Option<Body> {
        if self.has_given_up() {
            return None;
        }
        let symbol = callee(self.store(), expression);
        if symbol.is_some() {
            self.met.insert(expression);
        }
        let mut rules = self.hypotheses.iter().filter_map(|hypothesis| hypothesis.rule);
        let mut next = rules.find(|&(left, _)| left == expression).map(|(_, right)| right);
        if let (None, Some(symbol)) = (next, symbol) {
            next = self.unfolded(symbol, expression).or_else(|| self.by_a_lemma(symbol, expression));
        }
        self.rewrites += usize::from(next.is_some());
        next
    }

    /// A variable under a quantifier of the fact cannot be given a term, so `arith` has to find that.
    pub(super) fn cite(&mut self, fact: FactId, bindings: &Bindings) {
        let variables = self.searcher.builder.fact(fact).statement.variables();
        let pairs: Bindings = bindings.iter().copied().filter(|(name, _)| variables.contains(name)).collect();
        let substitution = self.store().substitution(&pairs);
        self.used.insert(Citation { fact, substitution });
    }

    pub(super) fn cite_clause(&mut self, clause: &Clause, bindings: &Bindings) {
        self.cite(clause.fact, bindings);
        self.used.extend(clause.support.iter().copied().map(Citation::from));
    }

    fn by_a_lemma(&mut self, symbol: Symbol, call: Body) -> Option<Body> {
        let count = if self.uses_lemmas { self.searcher.rewriting.rules.on(symbol).len() } else { 0 };
        (0..count).find_map(|index| {
            let rule = self.searcher.rewriting.rules.on(symbol)[index].clone();
            self.by_rule(&rule, call)
        })
    }

    fn by_rule(&mut self, rule: &Rule, call: Body) -> Option<Body> {
        let bindings = self.instance_of(rule, call)?;
        let result = self.store().substitute_body(rule.right, &bindings);
        self.searcher.spent += 2;
        if !self.is_above(call, result) {
            return None;
        }
        self.cite_clause(&rule.clause, &bindings);
        Some(result)
    }

    /// The terms at which a rule has a call as its left side, and its conditions hold.
    fn instance_of(&mut self, rule: &Rule, call: Body) -> Option<Bindings> {
        let mut outside = Bindings::new();
        let sums = match_but_for_sums(self.store(), rule.left, call, &mut outside)?;
        let mut whole = outside.clone();
        let matched = match_sums(self.store(), sums.clone(), &mut whole);
        let found = matched.then(|| self.meeting(&rule.clause.conditions, whole)).flatten();
        let store = &self.searcher.builder.store;
        if found.is_some() || sums.is_empty() || store.introductions(callee(store, call)?).is_none() {
            return found;
        }
        // A relation that computes has a sum in its conclusion, and only its hypotheses tell the summands.
        let mut bindings = self.meeting(&rule.clause.conditions, outside)?;
        match_sums(self.store(), sums, &mut bindings).then_some(bindings)
    }

    /// Extends some bindings so that the conditions hold. A hypothesis must give each further variable its term.
    fn meeting(&mut self, conditions: &[Formula], bindings: Bindings) -> Option<Bindings> {
        let store = &self.searcher.builder.store;
        let is_open = |own: &Formula| store.free(*own).iter().any(|&name| lookup(&bindings, name).is_none());
        let Some(open) =
            conditions.iter().copied().filter(is_open).max_by_key(|&own| store.as_comparison(own).is_none())
        else {
            return conditions.iter().all(|&own| self.holds_at(own, &bindings)).then_some(bindings);
        };
        (0..self.hypotheses.len()).find_map(|index| {
            let mut extended = bindings.clone();
            let known = self.hypotheses[index].formula;
            self.store()
                .match_formula(open, known, &mut extended)
                .then(|| self.meeting(conditions, extended))?
        })
    }

    fn holds_at(&mut self, condition: Formula, bindings: &Bindings) -> bool {
        if self.condition_depth >= DEEPEST_CONDITION {
            return false;
        }
        let instance = self.store().substitute(condition, bindings);
        self.condition_depth += 1;
        let holds = self.formula(instance) == Formula::TRUE;
        self.condition_depth -= 1;
        holds
    }
}
