//! Whole derivations, and the check that makes one.

use smallvec::SmallVec;

use super::definition::Recursion;
use super::fact::{Fact, Role};
use super::fault::{Fault, Flaw, Refusal};
use super::inference::Kernel;
use super::rule::Rule;
use super::signature::Signature;
use super::termination::{Sites, Termination};
use crate::logic::{FactId, Formula, Formulas, Logic, Name, Sequent, Store, Symbol};
use crate::support::{Map, Set};

/// One inference.
#[derive(Clone, Debug)]
pub struct Step {
    pub(super) sequent: Sequent,
    pub(super) rule: Rule,
    pub(super) premises: SmallVec<[u32; 2]>,
    active: Formulas,
}

impl Step {
    pub(crate) fn new(sequent: Sequent, rule: Rule, premises: SmallVec<[u32; 2]>) -> Step {
        Step { sequent, rule, premises, active: Formulas::new() }
    }

    /// Its conclusion.
    pub fn sequent(&self) -> &Sequent {
        &self.sequent
    }

    /// Its rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Its premises, as indices of earlier steps of the same theorem.
    pub fn premises(&self) -> impl ExactSizeIterator<Item = usize> + '_ {
        self.premises.iter().map(|&premise| premise as usize)
    }

    pub(crate) fn premise(&self, position: usize) -> usize {
        self.premises[position] as usize
    }

    /// The formulas that its rule acts on: those of the conclusion and then of each premise, in the
    /// order that [`Rule`] shows them. For [`Rule::Subst`], the image of each formula of the premise.
    pub fn active(&self) -> &[Formula] {
        &self.active
    }
}

/// The proof of one fact.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Theorem {
    /// The fact that it proves.
    pub fact: FactId,
    /// Its steps, premises first. The last one weakens to the statement.
    pub steps: Vec<Step>,
    /// The steps that end what `auto` or `arith` found, each with its label in the source. No check reads them.
    pub(crate) labels: Vec<(usize, Name)>,
}

impl Theorem {
    pub(crate) fn cited_facts(&self) -> impl Iterator<Item = FactId> {
        self.steps.iter().filter_map(|step| step.rule.cited_fact())
    }
}

/// Theorems of HA or PA with their proofs, all checked by the kernel.
#[derive(Debug)]
pub struct Derivation {
    pub(super) store: Store,
    pub(super) signature: Signature,
    pub(super) facts: Vec<Fact>,
    pub(super) theorems: Vec<Theorem>,
    /// By the first symbol of each group that needs it.
    pub(super) terminations: Map<Symbol, (Termination, Sites)>,
}

/// What the theorems so far allow the next one to use.
struct Established {
    is_proved: Vec<bool>,
    /// The symbols whose recursion is not yet shown to end. That of an instance ends with that of its generic symbol.
    unfounded: Set<Symbol>,
}

impl Derivation {
    /// It starts from the bare definitions, and relies on no earlier check.
    pub(crate) fn check(
        mut store: Store,
        facts: Vec<Fact>,
        mut theorems: Vec<Theorem>,
        evidence: Vec<Termination>,
    ) -> Result<Derivation, Refusal> {
        let refuse = |fault: Fault| Refusal { subject: String::new(), step: 0, fault };
        let mut signature = Signature::default();
        signature.admit(&mut store).map_err(refuse)?;
        let mut parameters = facts.iter().flat_map(|fact| &fact.symbols);
        if let Some(&defined) = parameters.find(|&&symbol| !store.is_uninterpreted(symbol)) {
            return Err(refuse(Fault::Definition(defined, Flaw::Malformed)));
        }
        let mut terminations = Map::default();
        // The lemmas of a group are proved in their order, so it waits for the last.
        let mut waiting: Map<FactId, Vec<Termination>> = Map::default();
        for termination in evidence {
            let sites = termination.check(&mut store, &signature, &facts).map_err(refuse)?;
            waiting.entry(termination.induction).or_default().push(termination.clone());
            terminations.insert(termination.order.member, (termination, sites));
        }
        let unfounded = store.symbols().filter(|&symbol| {
            signature.recursion(symbol) == Recursion::WellFounded && !store.is_instance(symbol)
        });
        let mut established =
            Established { is_proved: vec![false; facts.len()], unfounded: unfounded.collect() };
        let mut kernel = Kernel { store: &mut store, signature: &mut signature, facts: &facts };
        for theorem in &mut theorems {
            check_theorem(&mut kernel, &established, theorem)?;
            established.is_proved[theorem.fact.index()] = true;
            for termination in waiting.remove(&theorem.fact).unwrap_or_default() {
                if termination.lemmas().all(|lemma| established.is_proved[lemma.index()]) {
                    for member in kernel.store.group(termination.order.member) {
                        established.unfounded.remove(&member);
                    }
                }
            }
        }
        if let Some(&symbol) = established.unfounded.iter().min() {
            return Err(refuse(Fault::Termination(symbol)));
        }
        Ok(Derivation { store, signature, facts, theorems, terminations })
    }

    /// The theorems with some facts, and all that they rest on, in their order.
    pub(crate) fn needed_for(&self, facts: impl IntoIterator<Item = FactId>) -> Vec<&Theorem> {
        let mut needed: Set<FactId> = facts.into_iter().collect();
        for theorem in self.theorems.iter().rev() {
            if needed.contains(&theorem.fact) {
                needed.extend(theorem.cited_facts());
            }
        }
        self.theorems.iter().filter(|theorem| needed.contains(&theorem.fact)).collect()
    }

    pub(crate) fn terminations(&self) -> impl Iterator<Item = &Termination> {
        self.terminations.values().map(|(termination, _)| termination)
    }

    /// Why the recursion of a symbol's group ends, if that needs lemmas.
    pub(crate) fn termination(&self, symbol: Symbol) -> Option<&(Termination, Sites)> {
        self.terminations.get(&self.store.group(self.store.generic(symbol)).next()?)
    }

    pub(crate) fn signature(&self) -> &Signature {
        &self.signature
    }

    /// Why unfolding the definition of a symbol comes to an end.
    pub fn recursion(&self, symbol: Symbol) -> Recursion {
        self.signature.recursion(symbol)
    }

    /// The uninterpreted symbols that a symbol is or rests on, as declared. Where theorems hold for
    /// every interpretation, a definition takes these as parameters.
    pub fn parameters(&self, symbol: Symbol) -> &[Symbol] {
        self.signature.parameters(symbol)
    }

    /// The store that holds its terms, formulas and symbols.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// Its theorems and lemmas, each after those that it cites.
    pub fn theorems(&self) -> &[Theorem] {
        &self.theorems
    }

    /// Its theorems without its lemmas.
    pub(crate) fn stated_theorems(&self) -> impl Iterator<Item = &Theorem> {
        self.theorems.iter().filter(|theorem| self.fact(theorem.fact).role == Role::Theorem)
    }

    /// The theorems of the source, proved here or not. Only the audit of a given certificate meets one that is not.
    pub(crate) fn claims(&self) -> impl Iterator<Item = FactId> {
        (0..self.facts.len() as u32).map(FactId).filter(|&id| self.fact(id).role == Role::Theorem)
    }

    /// An assumption or a theorem that this derivation names.
    pub fn fact(&self, id: FactId) -> &Fact {
        &self.facts[id.index()]
    }

    pub(crate) fn facts(&self) -> &[Fact] {
        &self.facts
    }

    /// Whether any of its theorems is held to classical logic.
    pub fn is_classical(&self) -> bool {
        self.theorems.iter().any(|theorem| self.fact(theorem.fact).logic == Logic::Classical)
    }
}

fn check_theorem(
    kernel: &mut Kernel,
    established: &Established,
    theorem: &mut Theorem,
) -> Result<(), Refusal> {
    let fact = &kernel.facts[theorem.fact.index()];
    let refuse = |step: usize, fault: Fault| Refusal { subject: fact.name.clone(), step, fault };
    for index in 0..theorem.steps.len() {
        let (earlier, later) = theorem.steps.split_at_mut(index);
        let step = &mut later[0];
        if let Some(cited) = step.rule.cited_fact() {
            check_citation(kernel.facts, &established.is_proved, fact, cited)
                .map_err(|fault| refuse(index, fault))?;
        }
        if let Rule::Clause(symbol, _) = step.rule
            && established.unfounded.contains(&kernel.store.generic(symbol))
        {
            return Err(refuse(index, Fault::Termination(symbol)));
        }
        let premises: Option<SmallVec<[&Sequent; 2]>> =
            step.premises().map(|premise| earlier.get(premise).map(Step::sequent)).collect();
        let premises = premises.ok_or_else(|| refuse(index, Fault::Circular))?;
        let active = kernel.check_step(fact.logic, step.rule, &step.sequent, &premises);
        step.active = active.map_err(|fault| refuse(index, fault))?;
    }
    if !theorem.steps.last().is_some_and(|last| last.sequent.weakens_to(&fact.statement.sequent())) {
        return Err(refuse(theorem.steps.len(), Fault::OtherStatement));
    }
    Ok(())
}

/// A theorem may cite only what its own statement shows that it rests on.
fn check_citation(facts: &[Fact], is_proved: &[bool], theorem: &Fact, id: FactId) -> Result<(), Fault> {
    let cited = facts.get(id.index()).ok_or(Fault::Unknown)?;
    let is_shown = |assumption: &FactId| theorem.assumptions.binary_search(assumption).is_ok();
    let is_allowed = match cited.role {
        Role::Assumption => is_shown(&id),
        Role::Theorem | Role::Lemma => {
            if !is_proved[id.index()] {
                return Err(Fault::Circular);
            }
            let logic_allows = theorem.logic.includes(cited.logic);
            logic_allows && cited.assumptions.iter().all(is_shown)
        }
    };
    if is_allowed { Ok(()) } else { Err(Fault::HiddenDependency(id)) }
}
