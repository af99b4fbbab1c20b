//! What a proof must know only by its laws.
//!
//! A checker that compares two spellings of a term may compute both, and that can take any time. It cannot compute
//! with a variable. So such a theorem is proved for any functions and predicates that have the laws which the proof
//! uses, and is applied to the real ones last. The type of that application is the statement to the letter.

use crate::backends::proof_terms::file::File;
use crate::backends::proof_terms::spelling::Premise;
use crate::kernel::{Law, Role, Rule, Step};
use crate::logic::{Formula, Name, Operation, Store, Symbol, Term};
use crate::support::{OrderedSet, Set};

/// What one theorem is proved for all of, beside its uninterpreted symbols.
#[derive(Clone, Default)]
pub(super) struct Abstraction {
    pub(super) symbols: OrderedSet<Symbol>,
    pub(super) has_power: bool,
}

impl Abstraction {
    pub(super) fn of(file: &File, steps: &[Step]) -> Abstraction {
        let File { store, ref risks, .. } = *file;
        let mut abstraction = Abstraction::default();
        let only_cites = matches!(steps, [only] if matches!(only.rule(), Rule::CiteAt(..)));
        if only_cites || risks.evaluated_predicates.is_empty() && !risks.watches_closed_terms {
            return abstraction;
        }
        let formulas = printed_formulas(store, steps);
        let predicates = formulas.iter().filter_map(|&formula| store.predicate_of(formula));
        abstraction.symbols.extend(predicates.filter(|own| risks.evaluated_predicates.contains(own)));
        if risks.watches_closed_terms {
            abstraction.add_costly_terms(file, steps, store.terms_in(formulas));
        }
        abstraction.symbols.sort_unstable();
        abstraction
    }

    /// The innermost come first, as a term around an abstract symbol counts as open.
    fn add_costly_terms(&mut self, file: &File, steps: &[Step], mut terms: Vec<Term>) {
        let store = file.store;
        terms.retain(|&term| {
            let is_defined_call = store.function_of(term).is_some_and(|own| {
                !store.is_uninterpreted(own) && !store.makes_values(own) && !store.is_application(own)
            });
            let is_power = store.operation_of(term) == Some(Operation::Power);
            (is_defined_call && !store.is_operator(term) || is_power) && store.term_summary(term).loose == 0
        });
        if terms.is_empty() {
            return;
        }
        let numbers = variables_printed_as_numbers(store, steps);
        terms.retain(|&term| store.free_in_term(term).iter().all(|variable| numbers.contains(variable)));
        terms.sort_by_key(|&term| store.term_summary(term).size);
        for term in terms {
            let is_open =
                |own: &Symbol| self.symbols.contains(own) || !file.derivation.parameters(*own).is_empty();
            let is_known = match store.function_of(term) {
                Some(function) => is_open(&function),
                None => self.has_power,
            };
            if is_known || store.symbols_in([], [term]).iter().any(is_open) || !file.risks.is_costly(term) {
                continue;
            }
            match store.function_of(term) {
                Some(function) => _ = self.symbols.insert(function),
                None => self.has_power = true,
            }
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.symbols.is_empty() && !self.has_power
    }

    /// What some rules use and that speaks of something abstract.
    pub(super) fn premises(&self, file: &File, rules: impl Iterator<Item = Rule>) -> OrderedSet<Premise> {
        if self.is_empty() {
            return OrderedSet::default();
        }
        let mut premises: OrderedSet<Premise> =
            rules.filter_map(|rule| premise_of(file.store, rule)).collect();
        premises.retain(|&premise| self.bears_on(file, premise));
        premises
    }

    fn bears_on(&self, file: &File, premise: Premise) -> bool {
        let File { derivation, store, .. } = *file;
        let (formulas, terms): (Vec<Formula>, Vec<Term>) = match premise {
            Premise::Law(law) => return self.has_power && matches!(law, Law::PowerZero | Law::PowerSucc),
            // A theorem takes its assumptions anyway, unless a host has them.
            Premise::Fact(id) if derivation.fact(id).role == Role::Assumption && !file.unit.is_hosted() => {
                return false;
            }
            Premise::Unfolding(predicate) if self.symbols.contains(&predicate) => return true,
            Premise::Unfolding(predicate) => store.definition_parts(predicate),
            Premise::Equation(function, index) => {
                let equation = &store.equations(function)[index as usize];
                (Vec::new(), vec![equation.left, equation.right])
            }
            Premise::Clause(symbol, index) => {
                let sequent = store.clauses(symbol)[index as usize].statement.sequent();
                (sequent.formulas().collect(), Vec::new())
            }
            Premise::Fact(id) => {
                let facts = derivation.fact(id).assumptions.iter().chain([&id]);
                let sequents: Vec<_> = facts.map(|&own| derivation.fact(own).statement.sequent()).collect();
                (sequents.iter().flat_map(|sequent| sequent.formulas()).collect(), Vec::new())
            }
        };
        let all_terms = store.subterms(store.terms_in(formulas.iter().copied()).into_iter().chain(terms));
        let has_power = all_terms.iter().any(|&term| store.operation_of(term) == Some(Operation::Power));
        self.has_power && has_power
            || store.symbols_in(formulas, all_terms).into_iter().any(|own| self.symbols.contains(&own))
    }
}

/// The one that a rule uses.
fn premise_of(store: &Store, rule: Rule) -> Option<Premise> {
    if let Rule::Fold(atom) | Rule::Unfold(atom) = rule {
        store.predicate_of(atom).filter(|&own| store.written_body(own).is_some()).map(Premise::Unfolding)
    } else if let Rule::Clause(symbol, index) = rule {
        store.as_lambda(symbol).is_none().then_some(Premise::Clause(symbol, index))
    } else if let Rule::Equation(function, index, _) = rule {
        Some(Premise::Equation(function, index))
    } else if let Rule::Law(law, ..) = rule {
        Some(Premise::Law(law))
    } else {
        rule.cited_fact().map(Premise::Fact)
    }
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
