//! The normal form of a term: by definitions, by the equations among the hypotheses, and by lemmas.
//!
//! It proves nothing, but notes each instance of a fact that it uses. From those `arith` finds the proof again.

use super::calls::{arguments, callee, is_computed, with_arguments};
use super::draft::Bud;
use super::lemma_rules::{Clause, Rule};
use super::matching::match_call;
use super::polynomials::{difference, expanded, not_negative, sides, written};
use super::state::Descent;
use crate::kernel::FactId;
use crate::logic::{
    Arguments, Bindings, Body, Formula, Ground, MeaningForm, Misfit, Operation, Pattern, RewriteRule, Sort,
    Store, Symbol, Syntax, Term, Terms, fit,
};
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
    recursive_calls: Set<Body>,
    /// The lemmas that say that those calls descend.
    pub(super) descents: OrderedSet<Citation>,
    /// What has come of each instance of the root.
    pub(super) buds: Map<Bindings, Option<Bud>>,
    pub(super) uses_lemmas: bool,
    pub(super) unfolds_only: Option<Vec<Symbol>>,
    /// Set right of a connective whose left side is open. There a recursion might never end.
    pub(super) is_under_a_guard: bool,
    condition_depth: usize,
    rewrites: usize,
}

/// Arguments in normal form.
struct NormalArguments<'n>(Syntax<'n>);

impl Arguments for NormalArguments<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.0.is(position, number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        self.0.lowered(position, successors)
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        self.0.fields(position, constructor)
    }

    fn may_yet_fit(&mut self, position: usize, pattern: &Pattern) -> bool {
        let Syntax(store, terms) = &self.0;
        let (successors, core) = store.peel(terms[position]);
        store.constructor_of(core).is_none() && core != Term::ZERO && successors <= pattern.least()
    }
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
            descents: OrderedSet::default(),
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
            self.rewrites = MOST_REWRITES;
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

    pub(super) fn unfolded(&mut self, symbol: Symbol, call: Body) -> Option<Body> {
        let arguments = arguments(self.store(), call);
        if self.store().is_application(symbol) {
            return self.applied(&arguments).map(Body::Term);
        }
        if self.store().introductions(symbol).is_some()
            || self.unfolds_only.as_ref().is_some_and(|only| !only.contains(&symbol))
        {
            return None;
        }
        let mut blocker = None;
        for rule in self.searcher.theory.shared_cases(symbol).iter() {
            match self.unfolded_by(symbol, rule, call, &arguments) {
                Ok(body) => return Some(body),
                Err(_) if matches!(rule.ground, Ground::ClosedForm(_)) => {}
                Err(own) => blocker = blocker.or(own),
            }
        }
        self.blockers.extend(blocker.map(|blocker| (call, blocker)));
        None
    }

    fn applied(&mut self, arguments: &[Term]) -> Option<Term> {
        let store = self.store();
        let lambda = store.as_lambda(store.function_of(arguments[0])?)?;
        let names = lambda.captures.iter().chain(&lambda.parameters).copied();
        let values = store.operands(arguments[0]).into_iter().chain(arguments[1..].iter().copied());
        let pairs: Bindings = names.zip(values).collect();
        Some(store.substitute_term(lambda.body, &pairs))
    }

    /// There is no blocker if the rule can never fit.
    fn unfolded_by(
        &mut self,
        symbol: Symbol,
        rule: &RewriteRule,
        call: Body,
        arguments: &[Term],
    ) -> Result<Body, Option<Blocker>> {
        let mut bindings = Bindings::new();
        let mut normal = NormalArguments(Syntax(self.store(), arguments.into()));
        match fit(&rule.patterns, &mut normal, |pair| bindings.push(pair)) {
            Ok(()) => {}
            Err(Misfit::Final) => return Err(None),
            Err(Misfit::Undecided(position)) => return Err(Some(Blocker::Argument(normal.0.1[position]))),
        }
        let may_go_on = rule.patterns.iter().all(|pattern| pattern.depth() == 0)
            && self.searcher.rewriting.recursions.contains_key(&symbol);
        if self.searcher.rewriting.unchecked.contains(&symbol) && !self.stated.contains(&call) {
            return Err(None);
        }
        if may_go_on && self.is_under_a_guard && matches!(call, Body::Formula(_)) {
            return Err(None);
        }
        let descends = |body: Body| self.searcher.rewriting.descents.contains_key(&body);
        if self.recursive_calls.contains(&call) && rule.parts().into_iter().any(descends) {
            return Err(None);
        }
        let blocker = if may_go_on { Blocker::Guard } else { Blocker::Condition };
        let mut decided = |condition: Formula| {
            let condition = self.store().substitute(condition, &bindings);
            match self.formula(condition) {
                Formula::TRUE => Ok(true),
                Formula::FALSE => Ok(false),
                open => Err(Some(blocker(open))),
            }
        };
        for &guard in &rule.guards {
            if !decided(guard)? {
                return Err(None);
            }
        }
        let mut meaning = &rule.meaning;
        let body = loop {
            match &meaning.form {
                MeaningForm::Body(body) => break *body,
                MeaningForm::If(condition, branches) => {
                    meaning = &branches[usize::from(!decided(*condition)?)]
                }
            }
        };
        match rule.ground {
            Ground::Definition => {}
            Ground::ClosedForm(fact) => _ = self.used.insert(fact.into()),
            Ground::Given(fact) => self.cite(fact, &bindings),
        }
        for descent in self.searcher.rewriting.descents.get(&body).cloned().unwrap_or_default() {
            self.note_descent(&descent, &bindings);
        }
        Ok(self.store().substitute_body(body, &bindings))
    }

    fn note_descent(&mut self, descent: &Descent, bindings: &Bindings) {
        let call = self.store().substitute_body(descent.call, bindings);
        let terms = arguments(self.store(), call);
        let terms = self.terms(&terms);
        if terms.iter().any(|&own| is_computed(self.store(), own)) {
            let call = with_arguments(self.store(), call, &terms);
            self.recursive_calls.insert(call);
        }
        if let Some(Citation { fact, substitution }) =
            descent.lemma.filter(|own| self.searcher.is_proved(own.fact))
        {
            let variables = self.searcher.lemmas[&fact].variables.clone();
            let store = self.store();
            let own = store.owned_pairs(substitution);
            let terms = store.vars(&variables).into_iter().map(|term| {
                let term = store.substitute_term(term, &own);
                store.substitute_term(term, bindings)
            });
            let pairs: Bindings = variables.iter().copied().zip(terms).collect();
            let substitution = store.substitution(&pairs);
            self.descents.insert(Citation { fact, substitution });
        }
    }

    /// A variable under a quantifier of the fact cannot be given a term, so `arith` has to find that.
    fn cite(&mut self, fact: FactId, bindings: &Bindings) {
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
        let mut bindings = Bindings::new();
        if !match_call(self.store(), rule.left, call, &mut bindings) {
            return None;
        }
        let bindings = self.meeting(&rule.clause.conditions, bindings)?;
        let result = self.store().substitute_body(rule.right, &bindings);
        self.searcher.spent += 2;
        if !self.is_above(call, result) {
            return None;
        }
        self.cite_clause(&rule.clause, &bindings);
        Some(result)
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
