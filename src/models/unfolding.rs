//! Terms and formulas with each call unfolded as far as the choices of a branch allow, and what blocks the rest.

use itertools::Itertools;

use super::branch::Branch;
use super::structure::{Fixed, Row, least_value, value_sort};
use crate::derive::Builder;
use crate::kernel::Recursion;
use crate::logic::{
    Arithmetic, Bindings, Body, Formula, FormulaKind as F, MeaningForm, Misfit, Name, NormalArguments,
    Operation, Store, Symbol, Syntax, Term, Terms, fit,
};
use crate::prover::{Calls, Evaluator, Point, value_term};
use crate::support::{Map, deep};

/// For a call without variables.
const FUEL: usize = 1_000_000;
/// So many steps of evaluation count as one of unfolding.
pub(super) const EVALUATION_STEPS: usize = 16;

/// What a branch must choose for a term or an atom to unfold.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    Constructor(Name),
    Truth(Name),
    Condition(Formula),
    /// To go on with the body of a predicate, whose recursion no condition stops.
    Body(Formula),
    /// There is none, as for a variable that is applied.
    None,
}

#[derive(Clone, Copy)]
pub(super) struct Blocker {
    pub(super) choice: Choice,
    /// Whether choices of its kind may follow for ever.
    pub(super) recurs: bool,
}

const HOPELESS: Blocker = Blocker { choice: Choice::None, recurs: false };

pub(super) struct Unfolding<'u> {
    pub(super) builder: &'u mut Builder,
    pub(super) branch: &'u mut Branch,
    pub(super) fixed: Option<&'u Fixed>,
    /// The values of calls that rest on no uninterpreted symbol.
    values: &'u mut Calls,
    /// Once it is 0, nothing unfolds.
    pub(super) work_left: &'u mut usize,
    pub(super) normal_forms: Map<Body, Body>,
    /// For each normal term or atom that has a call in it.
    pub(super) blockers: Map<Body, Blocker>,
}

impl<'u> Unfolding<'u> {
    pub(super) fn new(
        builder: &'u mut Builder,
        branch: &'u mut Branch,
        fixed: Option<&'u Fixed>,
        values: &'u mut Calls,
        work_left: &'u mut usize,
    ) -> Self {
        Unfolding {
            builder,
            branch,
            fixed,
            values,
            work_left,
            normal_forms: Map::default(),
            blockers: Map::default(),
        }
    }

    pub(super) fn store(&mut self) -> &mut Store {
        &mut self.builder.store
    }

    fn remembered(&mut self, expression: Body, work_out: impl FnOnce(&mut Self) -> Body) -> Body {
        if let Some(&normal) = self.normal_forms.get(&expression) {
            return normal;
        }
        if *self.work_left == 0 {
            return expression;
        }
        *self.work_left -= 1;
        let normal = deep(|| work_out(self));
        self.normal_forms.extend([(expression, normal), (normal, normal)]);
        normal
    }

    pub(super) fn terms(&mut self, terms: &[Term]) -> Terms {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    pub(super) fn term(&mut self, term: Term) -> Term {
        match self.remembered(Body::Term(term), |own| Body::Term(own.new_term(term))) {
            Body::Term(normal) => normal,
            Body::Formula(_) => term,
        }
    }

    pub(super) fn formula(&mut self, formula: Formula) -> Formula {
        match self.remembered(Body::Formula(formula), |own| Body::Formula(own.new_formula(formula))) {
            Body::Formula(normal) => normal,
            Body::Term(_) => formula,
        }
    }

    fn first_blocker(&self, terms: &[Term]) -> Option<Blocker> {
        terms.iter().find_map(|&term| self.blockers.get(&Body::Term(term))).copied()
    }

    fn new_term(&mut self, term: Term) -> Term {
        if let Some(name) = self.store().as_variable(term) {
            return self.branch.bindings.get(&name).copied().map_or(term, |value| self.term(value));
        }
        let operands = self.store().operands(term);
        let operands = self.terms(&operands);
        let term = self.store().with_operands(term, &operands);
        let store = &self.builder.store;
        let callee =
            store.function_of(term).filter(|&own| !store.makes_values(own) && !store.is_operator(term));
        let is_a_predecessor =
            store.is_natural(term) && store.operation_of(term) == Some(Operation::Subtract);
        if (callee.is_some() || store.is_operator(term))
            && let Some(Body::Term(value)) = self.computed(Body::Term(term), &operands)
        {
            return value;
        }
        let step = match callee {
            Some(symbol) => self.step(symbol, Body::Term(term), &operands),
            None if is_a_predecessor => self.predecessor(&operands),
            None => {
                self.blockers
                    .extend(self.first_blocker(&operands).map(|blocker| (Body::Term(term), blocker)));
                return term;
            }
        };
        match step {
            Ok(Body::Term(next)) => return self.term(next),
            Ok(Body::Formula(_)) => self.blockers.insert(Body::Term(term), HOPELESS),
            Err(blocker) => self.blockers.insert(Body::Term(term), blocker),
        };
        term
    }

    /// So that a natural is a variable or zero, under successors, whenever a pattern asks.
    fn predecessor(&mut self, operands: &[Term]) -> Result<Body, Blocker> {
        if self.store().as_numeral(operands[1]) != Some(1) {
            return Err(HOPELESS);
        }
        self.store()
            .predecessor(operands[0])
            .map(Body::Term)
            .ok_or_else(|| self.blocker_at(operands[0], false))
    }

    /// For an argument whose constructor is wanted.
    fn blocker_at(&self, argument: Term, recurs: bool) -> Blocker {
        let store = &self.builder.store;
        let variable = store.as_variable(store.peel(argument).1);
        let own = variable.map_or(HOPELESS, |name| Blocker { choice: Choice::Constructor(name), recurs });
        self.first_blocker(&[argument]).unwrap_or(own)
    }

    /// The value of a call or an atom whose operands are values, unless it rests on an uninterpreted symbol.
    fn computed(&mut self, expression: Body, operands: &[Term]) -> Option<Body> {
        let store = &self.builder.store;
        let callee = match expression {
            Body::Term(term) => store.function_of(term),
            Body::Formula(atom) => store.predicate_of(atom),
        };
        if !store.free_in_body(expression).is_empty()
            || self.first_blocker(operands).is_some()
            || callee.is_some_and(|own| !self.builder.signature.parameters(store.generic(own)).is_empty())
        {
            return None;
        }
        let fuel = FUEL.min(self.work_left.saturating_mul(EVALUATION_STEPS));
        let mut evaluator = Evaluator::new(store, self.values, fuel);
        let (value, truth) = match expression {
            Body::Term(term) => (evaluator.term(term, &Point::new()).ok(), None),
            Body::Formula(atom) => (None, evaluator.formula(atom, &Point::new())),
        };
        *self.work_left = self.work_left.saturating_sub((fuel - evaluator.fuel) / EVALUATION_STEPS);
        match expression {
            Body::Term(term) => {
                let sort = store.sort_of(term);
                Some(Body::Term(value_term(&mut self.builder.store, self.values, sort, &value?)))
            }
            Body::Formula(_) => Some(Body::Formula(truth_value(truth?))),
        }
    }

    /// What a call with normal arguments unfolds to.
    fn step(&mut self, symbol: Symbol, call: Body, arguments: &[Term]) -> Result<Body, Blocker> {
        if self.store().is_uninterpreted(symbol) {
            let value = self.uninterpreted(symbol, call, arguments)?;
            let store = self.store();
            return Ok(if store.is_predicate(symbol) {
                Body::Formula(store.less(Term::ZERO, value))
            } else {
                Body::Term(value)
            });
        }
        if self.store().is_application(symbol) {
            let value = self.store().beta_reduced(arguments[0], &arguments[1..]);
            return value.map(Body::Term).ok_or_else(|| self.first_blocker(arguments).unwrap_or(HOPELESS));
        }
        if let Body::Formula(atom) = call
            && let Some(body) = self.store().unfold(atom)
        {
            return Ok(Body::Formula(body));
        }
        match (self.by_its_cases(symbol, arguments)?, self.recursion(symbol)) {
            (Body::Formula(body), Recursion::WellFounded) => {
                Err(Blocker { choice: Choice::Body(body), recurs: true })
            }
            (body, _) => Ok(body),
        }
    }

    fn recursion(&self, symbol: Symbol) -> Recursion {
        self.builder.signature.recursion(self.builder.store.generic(symbol))
    }

    fn by_its_cases(&mut self, symbol: Symbol, arguments: &[Term]) -> Result<Body, Blocker> {
        let recurs = self.recursion(symbol) != Recursion::None;
        let mut undecided = None;
        for rule in self.store().rules(symbol).clone().iter() {
            let mut bindings = Bindings::new();
            let mut normal = NormalArguments(Syntax(self.store(), arguments.into()));
            match fit(&rule.patterns, &mut normal, |pair| bindings.push(pair)) {
                Ok(()) => {}
                Err(Misfit::Final) => continue,
                Err(Misfit::Undecided(position)) => {
                    undecided = undecided.or(Some(normal.0.1[position]));
                    continue;
                }
            }
            let mut meaning = &rule.meaning;
            loop {
                match &meaning.form {
                    MeaningForm::Body(body) => return Ok(self.store().substitute_body(*body, &bindings)),
                    MeaningForm::If(condition, branches) => {
                        let condition = self.store().substitute(*condition, &bindings);
                        meaning = &branches[usize::from(!self.decided(condition, recurs)?)];
                    }
                }
            }
        }
        Err(undecided.map_or(HOPELESS, |argument| self.blocker_at(argument, recurs)))
    }

    fn decided(&mut self, condition: Formula, recurs: bool) -> Result<bool, Blocker> {
        match self.formula(condition) {
            Formula::TRUE => Ok(true),
            Formula::FALSE => Ok(false),
            open => self
                .branch
                .decisions
                .get(&open)
                .copied()
                .ok_or(Blocker { choice: Choice::Condition(open), recurs }),
        }
    }

    /// The value that a fixed table gives, or else a variable for it.
    fn uninterpreted(&mut self, symbol: Symbol, call: Body, arguments: &[Term]) -> Result<Term, Blocker> {
        let sort = value_sort(self.store(), symbol);
        if let Some(rows) = self.fixed.and_then(|fixed| fixed.rows(symbol)) {
            for row in rows.iter().skip(1) {
                let fits = all_equal(self.store(), arguments, &row.arguments);
                if self.decided(fits, false)? {
                    return Ok(row.value);
                }
            }
            return rows
                .first()
                .map(|row| row.value)
                .or_else(|| least_value(self.store(), sort))
                .ok_or(HOPELESS);
        }
        if let Some(blocker) = self.first_blocker(arguments) {
            return Err(blocker);
        }
        if !self.branch.calls.contains_key(&call) {
            let value = self.branch.new_variable(&mut self.builder.store, sort, self.fixed);
            let store = &self.builder.store;
            self.branch.truths.extend(store.as_variable(value).filter(|_| store.is_predicate(symbol)));
            self.branch.calls.insert(call, (symbol, Row { arguments: arguments.into(), value }));
        }
        Ok(self.branch.calls[&call].1.value)
    }

    fn new_formula(&mut self, formula: Formula) -> Formula {
        if let Some((divisor, multiple)) = self.store().as_divisibility(formula) {
            let store = self.store();
            let remainder = store.arithmetic(Arithmetic::Operation(Operation::Remainder), multiple, divisor);
            let zero = store.zero(store.sort_of(remainder));
            let equation = store.equal(remainder, zero);
            return self.formula(equation);
        }
        match self.store().formula(formula) {
            F::False => formula,
            F::Equal(..) | F::Atom(..) => self.atom(formula),
            F::And(a, b) => self.connected(formula, [(a, false), (b, false)], false),
            F::Or(a, b) => self.connected(formula, [(a, true), (b, true)], true),
            F::Implies(a, b) => self.connected(formula, [(a, false), (b, true)], true),
            F::Forall(_) | F::Exists(_) => {
                let mut pairs = Bindings::new();
                for name in self.store().free(formula).to_vec() {
                    let variable = self.store().var(name);
                    pairs.push((name, self.term(variable)));
                }
                self.store().substitute(formula, &pairs)
            }
        }
    }

    /// The formula has this truth just if one of its parts has that which stands with it.
    fn connected(&mut self, formula: Formula, parts: [(Formula, bool); 2], truth: bool) -> Formula {
        let mut open = Vec::new();
        for (part, decisive) in parts {
            let normal = self.formula(part);
            if normal == truth_value(decisive) {
                return truth_value(truth);
            }
            if normal != truth_value(!decisive) {
                open.push((normal, decisive));
            }
        }
        match open[..] {
            [] => truth_value(!truth),
            [(only, decisive)] if decisive == truth => only,
            [(only, _)] => self.store().not(only),
            _ => self.store().with_children(formula, &[], &[open[0].0, open[1].0]),
        }
    }

    fn atom(&mut self, atom: Formula) -> Formula {
        let terms = self.store().atom_terms(atom);
        let terms = self.terms(&terms);
        let atom = self.store().with_children(atom, &terms, &[]);
        if let Some(Body::Formula(truth)) = self.computed(Body::Formula(atom), &terms) {
            return truth;
        }
        let store = &self.builder.store;
        let step = match store.predicate_of(atom).filter(|&own| !store.is_order(own)) {
            Some(predicate) => self.step(predicate, Body::Formula(atom), &terms),
            None if store.predicate_of(atom).is_none() && terms[0] == terms[1] => return Formula::TRUE,
            None if store.as_data_equation(atom).is_some() => {
                self.data_equation(terms[0], terms[1]).map(Body::Formula)
            }
            None => match self.first_blocker(&terms).or_else(|| self.open_truth(&terms)) {
                Some(blocker) => Err(blocker),
                None => return atom,
            },
        };
        match step {
            Ok(Body::Formula(next)) => return self.formula(next),
            Ok(Body::Term(_)) => self.blockers.insert(Body::Formula(atom), HOPELESS),
            Err(blocker) => self.blockers.insert(Body::Formula(atom), blocker),
        };
        atom
    }

    fn open_truth(&self, terms: &[Term]) -> Option<Blocker> {
        let mut variables = terms.iter().filter_map(|&term| self.builder.store.as_variable(term));
        let name = variables.find(|name| self.branch.truths.contains(name))?;
        Some(Blocker { choice: Choice::Truth(name), recurs: false })
    }

    fn data_equation(&mut self, left: Term, right: Term) -> Result<Formula, Blocker> {
        let store = self.store();
        let open = match (store.constructor_of(left), store.constructor_of(right)) {
            (Some(own), Some(other)) if own != other => return Ok(Formula::FALSE),
            (Some(_), Some(_)) => return Ok(all_equal(store, &store.operands(left), &store.operands(right))),
            (_, _)
                if store.fields_below(left).contains(&right) || store.fields_below(right).contains(&left) =>
            {
                return Ok(Formula::FALSE);
            }
            (Some(_), None) => right,
            (None, Some(_)) => left,
            // Once the call has unfolded, the variable can be bound to its value.
            (None, None) if store.as_variable(left).is_some() => right,
            (None, None) => left,
        };
        let is_data = store.datatype_of(store.sort_of(open)).is_some();
        Err(if is_data {
            self.blocker_at(open, true)
        } else {
            self.first_blocker(&[left, right]).unwrap_or(HOPELESS)
        })
    }
}

pub(super) fn truth_value(truth: bool) -> Formula {
    if truth { Formula::TRUE } else { Formula::FALSE }
}

pub(super) fn all_equal(store: &mut Store, left: &[Term], right: &[Term]) -> Formula {
    let equations = left.iter().zip(right).map(|(&own, &other)| store.equal(own, other)).collect_vec();
    store.conjunction(&equations)
}
