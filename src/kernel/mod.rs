//! The kernel: the rules of HA and PA, and the one type that says "checked".
//!
//! Everything else only proposes steps. [`Derivation`] has no constructor but the check here,
//! which does no search: a step names its rule with every parameter, and its premises come before it.

mod definition;
mod rule;
mod step;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

pub(crate) use definition::{Flaw, MAX_CASES, Recursion, check_definition, covers};
pub(crate) use rule::Active;
pub use rule::Rule;
pub(crate) use step::check_step;

use crate::logic::{Formula, Formulas, Logic, Name, Sequent, Statement, Store, Symbol};

/// An assumption or a theorem of a [`Derivation`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FactId(pub(crate) u32);

impl FactId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The user assumed it. It is a hypothesis of each theorem that cites it.
    Assumption,
    /// The user proved it.
    Theorem,
    /// The translation needed it and proved it. Its name is no promise.
    Lemma,
}

/// A named statement, and what it is stated under.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fact {
    /// Its name in the source.
    pub name: String,
    /// Where it comes from.
    pub role: Role,
    /// The logic of its proof.
    pub logic: Logic,
    /// What it says.
    pub statement: Statement,
    /// The uninterpreted symbols that it holds for, as declared.
    pub symbols: Vec<Symbol>,
    /// The assumptions that it holds under, as declared.
    pub assumptions: Vec<FactId>,
}

/// One inference.
#[derive(Clone, Debug)]
pub struct Step {
    pub(crate) sequent: Sequent,
    pub(crate) rule: Rule,
    pub(crate) premises: SmallVec<[u32; 2]>,
    active: Formulas,
    /// Whether it proves a step that the user stated. The check ignores this.
    pub(crate) is_stated: bool,
}

impl Step {
    pub(crate) fn new(sequent: Sequent, rule: Rule, premises: SmallVec<[u32; 2]>) -> Step {
        Step { sequent, rule, premises, active: Formulas::new(), is_stated: false }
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
}

/// Why the kernel refuses a step. A number is that of a premise, from zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// An intuitionistic sequent does not have exactly one conclusion.
    Conclusions,
    LooseVariable,
    /// The principal formula does not have the form that the rule acts on.
    Principal(Formula),
    /// No such fact or equation.
    Unknown,
    PremiseCount(usize),
    MissingHypothesis(Formula),
    MissingConclusion(Formula),
    StrayHypothesis(usize, Formula),
    StrayConclusion(usize, Formula),
    Eigenvariable(Name),
    /// A premise or a cited theorem does not come earlier.
    Circular,
    /// It rests on an assumption or a logic that its statement does not show.
    HiddenDependency(FactId),
    /// The last step does not give the statement.
    OtherStatement,
    Definition(Flaw),
}

/// The kernel's refusal of a whole derivation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    /// The name of the theorem or the symbol.
    pub(crate) subject: String,
    pub(crate) step: usize,
    pub(crate) fault: Fault,
}

/// Theorems of HA or PA with their proofs, all checked by the kernel.
#[derive(Debug)]
pub struct Derivation {
    store: Store,
    facts: Vec<Fact>,
    theorems: Vec<Theorem>,
}

impl Derivation {
    pub(crate) fn check(
        mut store: Store,
        facts: Vec<Fact>,
        mut theorems: Vec<Theorem>,
    ) -> Result<Derivation, Refusal> {
        for symbol in store.symbols() {
            check_definition(&store, symbol).map_err(|flaw| Refusal {
                subject: store.symbol_name(symbol).to_owned(),
                step: 0,
                fault: Fault::Definition(flaw),
            })?;
        }
        let mut is_proved = vec![false; facts.len()];
        for theorem in &mut theorems {
            let fact = &facts[theorem.fact.index()];
            let refuse = |step: usize, fault: Fault| Refusal { subject: fact.name.clone(), step, fault };
            for index in 0..theorem.steps.len() {
                let (earlier, later) = theorem.steps.split_at_mut(index);
                later[0].active = check_in_place(&mut store, &facts, &is_proved, fact, earlier, &later[0])
                    .map_err(|fault| refuse(index, fault))?;
            }
            if !theorem.steps.last().is_some_and(|last| last.sequent.weakens_to(&fact.statement.sequent())) {
                return Err(refuse(theorem.steps.len(), Fault::OtherStatement));
            }
            is_proved[theorem.fact.index()] = true;
        }
        Ok(Derivation { store, facts, theorems })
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

fn check_in_place(
    store: &mut Store,
    facts: &[Fact],
    is_proved: &[bool],
    theorem: &Fact,
    earlier: &[Step],
    step: &Step,
) -> Result<Formulas, Fault> {
    if let Rule::Cite(id) = step.rule {
        let cited = facts.get(id.index()).ok_or(Fault::Unknown)?;
        let is_shown = |assumption: &FactId| theorem.assumptions.binary_search(assumption).is_ok();
        let is_open = match cited.role {
            Role::Assumption => is_shown(&id),
            _ if !is_proved[id.index()] => return Err(Fault::Circular),
            _ => {
                let logic_allows = cited.logic == Logic::Intuitionistic || theorem.logic == Logic::Classical;
                logic_allows && cited.assumptions.iter().all(is_shown)
            }
        };
        if !is_open {
            return Err(Fault::HiddenDependency(id));
        }
    }
    let premises: Option<SmallVec<[&Sequent; 2]>> =
        step.premises().map(|premise| earlier.get(premise).map(Step::sequent)).collect();
    check_step(store, facts, theorem.logic, step.rule, &step.sequent, &premises.ok_or(Fault::Circular)?)
}
