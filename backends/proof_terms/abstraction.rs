//! What a proof must know only by its laws.
//!
//! A checker that compares two spellings of a term may compute both, and that can take any time. It cannot compute
//! with a variable. So such a theorem is proved for any functions and predicates that have the laws which the proof
//! uses, and is applied to the real ones last. The type of that application is the statement to the letter.

use super::bundles::{Entry, Premise};
use super::dialect::Dialect;
use super::plan::Treatment;
use crate::kernel::{Derivation, FactId, Rule, Step};
use crate::limits;
use crate::logic::{Definition, Formula, Name, Operation, Store, Symbol, Term};
use crate::prover::{Point, quick_value};
use crate::support::{OrderedSet, Set};

/// What one theorem is proved for all of, beside its uninterpreted symbols.
#[derive(Clone, Default)]
pub(super) struct Abstraction {
    symbols: OrderedSet<Symbol>,
    pub(super) has_power: bool,
}

/// What a checker risks with the definitions of a derivation.
pub(super) struct Risks<'d> {
    derivation: &'d Derivation,
    /// The predicates without a test that rest on cases. A checker evaluates those to see their connective.
    evaluated_predicates: Set<Symbol>,
    /// The functions that rest on conditions, on a general recursion, or on a power whose exponent may be huge.
    general_functions: Set<Symbol>,
    /// Those whose equations hold by computation, whatever the checker chooses to unfold.
    simple_functions: Set<Symbol>,
    /// Whether the checker computes closed terms, and the store has a function or a power for it to compute.
    watches_closed_terms: bool,
}

impl<'d> Risks<'d> {
    pub(super) fn of(derivation: &'d Derivation, dialect: &dyn Dialect) -> Risks<'d> {
        let store = derivation.store();
        let is_computed = |term: Term| {
            store.operation_of(term) == Some(Operation::Power) || store.function_of(term).is_some()
        };
        let mut risks = Risks {
            derivation,
            evaluated_predicates: Set::default(),
            general_functions: Set::default(),
            simple_functions: store.symbols().filter(|&symbol| is_simple(derivation, symbol)).collect(),
            watches_closed_terms: dialect.computes_closed_terms()
                && store.terms_since(Default::default()).any(is_computed),
        };
        for symbol in store.symbols().filter(|&symbol| !store.is_generated(symbol)) {
            let kind = match store.definition(symbol) {
                Definition::Uninterpreted | Definition::Inductive(_) | Definition::Height(_) => continue,
                _ if !store.is_predicate(symbol) => &mut risks.general_functions,
                _ if derivation.signature().is_decidable(symbol) => continue,
                Definition::Predicate(..) | Definition::Function(_) | Definition::Cases(_) => {
                    &mut risks.evaluated_predicates
                }
            };
            let has_slow_power = !store.is_predicate(symbol)
                && store.terms_of_definition(symbol).into_iter().any(|term| has_huge_exponent(store, term));
            if store.by_cases(symbol).is_some()
                || has_slow_power
                || store.mentioned_by(symbol).iter().any(|own| kind.contains(own))
            {
                kind.insert(symbol);
            }
        }
        risks
    }

    /// Whether the checker might be slow to compute a call or a power, once its variables have values.
    pub(super) fn is_costly(&self, term: Term) -> bool {
        let store = self.derivation.store();
        let has_slow_part = store.subterms([term]).into_iter().any(|part| {
            let is_general = store.function_of(part).is_some_and(|own| self.general_functions.contains(&own));
            is_general || has_huge_exponent(store, part)
        });
        has_slow_part || quick_value(store, term, &Point::new()).is_none()
    }

    pub(super) fn abstraction_for(&self, steps: &[Step]) -> Abstraction {
        let store = self.derivation.store();
        let mut abstraction = Abstraction::default();
        if self.evaluated_predicates.is_empty() && !self.watches_closed_terms {
            return abstraction;
        }
        let formulas = printed_formulas(store, steps);
        let predicates = formulas.iter().filter_map(|&formula| store.predicate_of(formula));
        abstraction.symbols.extend(predicates.filter(|own| self.evaluated_predicates.contains(own)));
        if self.watches_closed_terms {
            self.add_costly_terms(&mut abstraction, steps, store.terms_in(formulas));
        }
        abstraction.symbols.sort_unstable();
        abstraction
    }

    /// The innermost come first, as a term around an abstract symbol counts as open.
    fn add_costly_terms(&self, abstraction: &mut Abstraction, steps: &[Step], mut terms: Vec<Term>) {
        let store = self.derivation.store();
        terms.retain(|&term| {
            let is_defined_call = store.function_of(term).is_some_and(|own| !store.is_uninterpreted(own));
            let is_power = store.operation_of(term) == Some(Operation::Power);
            (is_defined_call || is_power) && store.term_summary(term).loose == 0
        });
        if terms.is_empty() {
            return;
        }
        let numbers = variables_printed_as_numbers(store, steps);
        terms.retain(|&term| store.free_in_term(term).iter().all(|variable| numbers.contains(variable)));
        terms.sort_by_key(|&term| store.term_summary(term).size);
        for term in terms {
            let is_open = |own: &Symbol| {
                abstraction.symbols.contains(own) || !self.derivation.parameters(*own).is_empty()
            };
            let is_known = match store.function_of(term) {
                Some(function) => is_open(&function),
                None => abstraction.has_power,
            };
            if is_known || store.symbols_in([], [term]).iter().any(is_open) || !self.is_costly(term) {
                continue;
            }
            match store.function_of(term) {
                Some(function) => _ = abstraction.symbols.insert(function),
                None => abstraction.has_power = true,
            }
        }
    }

    pub(super) fn is_simple(&self, symbol: Symbol) -> bool {
        self.simple_functions.contains(&symbol)
    }
}

/// Whether a function has only sums and products of small values, and calls no other defined one.
fn is_simple(derivation: &Derivation, function: Symbol) -> bool {
    const LARGEST_PATTERN: u8 = 2;
    const LARGEST_VALUE: u8 = 200;
    let store = derivation.store();
    let is_harmless = |term: Term| {
        let called = store.symbols_in([], [term]);
        let is_open = called.iter().any(|&own| !derivation.parameters(own).is_empty());
        let point = store.free_in_term(term).iter().map(|&name| (name, LARGEST_PATTERN.into())).collect();
        store.operation_of(term).is_none()
            && called.iter().all(|&own| own == function || store.is_uninterpreted(own))
            && (is_open
                || quick_value(store, term, &point).is_some_and(|value| value <= LARGEST_VALUE.into()))
    };
    let is_shallow = |pattern: Term| store.peel(pattern).0 <= u32::from(LARGEST_PATTERN);
    !store.is_predicate(function)
        && store.by_cases(function).is_none()
        && store.patterns(function).flatten().all(is_shallow)
        && store.terms_of_definition(function).into_iter().all(is_harmless)
}

/// Lean computes no such power, not even of 0 or 1.
fn has_huge_exponent(store: &Store, term: Term) -> bool {
    store.operation_of(term) == Some(Operation::Power)
        && quick_value(store, store.operands(term)[1], &Point::new())
            .is_none_or(|exponent| exponent > limits::DIGITS.into())
}

/// The distinct subformulas of some steps, and of the names that a translation has made in them.
fn printed_formulas(store: &Store, steps: &[Step]) -> Vec<Formula> {
    let mut formulas = store.subformulas(steps.iter().flat_map(|step| step.sequent().formulas()));
    let mut named = Set::default();
    let mut next = 0;
    while let Some(&formula) = formulas.get(next) {
        next += 1;
        if let Some(predicate) = store.predicate_of(formula)
            && store.is_generated(predicate)
            && named.insert(predicate)
        {
            formulas.extend(store.subformulas(store.definition_parts(predicate).0));
        }
    }
    formulas
}

/// The variables that may stand for closed terms where a step is inlined: by a substitution, or as nothing binds them.
fn variables_printed_as_numbers(store: &Store, steps: &[Step]) -> Set<Name> {
    let mut numbers = Set::default();
    for step in steps.iter().rev() {
        let mut bound = step.sequent().free(store);
        if let Rule::AllR(_, name) | Rule::ExL(_, name) = step.rule() {
            bound.push(name);
        }
        if let Rule::Subst(substitution) = step.rule() {
            // The instance of a leaf is the conclusion of this step, and so is looked at as it stands.
            let has_inner_steps = steps[step.premise(0)].premises().len() > 0;
            for &(name, term) in store.pairs(substitution) {
                bound.push(name);
                let is_number = |own: &Name| numbers.contains(own) || !bound.contains(own);
                if has_inner_steps && store.free_in_term(term).iter().all(is_number) {
                    numbers.insert(name);
                }
            }
        }
        for premise in step.premises() {
            let free = steps[premise].sequent().free(store);
            numbers.extend(free.into_iter().filter(|name| !bound.contains(name)));
        }
    }
    numbers
}

impl Abstraction {
    pub(super) fn is_empty(&self) -> bool {
        self.symbols.is_empty() && !self.has_power
    }

    pub(super) fn has(&self, symbol: Symbol) -> bool {
        self.symbols.contains(&symbol)
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = Entry> + '_ {
        self.symbols.iter().map(|&symbol| Entry::Symbol(symbol)).chain(self.has_power.then_some(Entry::Power))
    }

    /// What the steps use and that speaks of something abstract.
    pub(super) fn premises(
        &self,
        derivation: &Derivation,
        steps: &[Step],
        treatments: &[Treatment],
    ) -> OrderedSet<Premise> {
        let mut premises = OrderedSet::default();
        if self.is_empty() {
            return premises;
        }
        for (step, treatment) in steps.iter().zip(treatments) {
            if matches!(treatment, Treatment::Replayed) {
                premises.extend(Premise::of(derivation, step.rule()));
            }
        }
        premises.retain(|&premise| self.bears_on(derivation, premise));
        premises
    }

    fn bears_on(&self, derivation: &Derivation, premise: Premise) -> bool {
        let store = derivation.store();
        let statement_of = |id: &FactId| derivation.fact(*id).statement.sequent();
        let (formulas, terms): (Vec<Formula>, Vec<Term>) = match premise {
            Premise::PowerZero | Premise::PowerSucc => return self.has_power,
            Premise::Unfolding(predicate) if self.has(predicate) => return true,
            Premise::Unfolding(predicate) => store.definition_parts(predicate),
            Premise::Equation(function, index) => {
                let equation = &store.equations(function)[index as usize];
                (Vec::new(), vec![equation.left, equation.right])
            }
            Premise::Clause(symbol, index) => {
                let sequent = store.clauses(symbol)[index as usize].statement.sequent();
                (sequent.formulas().collect(), Vec::new())
            }
            Premise::Theorem(id) => {
                let facts = derivation.fact(id).assumptions.iter().chain([&id]);
                let sequents: Vec<_> = facts.map(statement_of).collect();
                (sequents.iter().flat_map(|sequent| sequent.formulas()).collect(), Vec::new())
            }
        };
        let all_terms = store.subterms(store.terms_in(formulas.iter().copied()).into_iter().chain(terms));
        let has_power = all_terms.iter().any(|&term| store.operation_of(term) == Some(Operation::Power));
        self.has_power && has_power
            || store.symbols_in(formulas, all_terms).into_iter().any(|own| self.has(own))
    }
}
