//! A proof as the search holds it.

use itertools::Itertools;

use crate::kernel::FactId;
use crate::logic::{Formula, Name, Sequent, Substitution, Term};
use crate::prover::{Given, Strength};
use crate::support::deep;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Citation {
    pub(super) fact: FactId,
    pub(super) substitution: Substitution,
}

/// One step by `auto` or `arith`.
#[derive(Clone, Debug)]
pub(super) struct Closing {
    pub(super) strength: Strength,
    /// The instances of the root that it cites.
    pub(super) buds: Vec<Substitution>,
    pub(super) facts: Vec<Citation>,
}

#[derive(Clone, Debug)]
pub(super) enum Plan {
    Close(Closing),
    /// The lemma has the very sequent.
    Cite(FactId),
    Fix(Vec<Name>, Box<Plan>),
    /// With the proof of the formula, and then the rest.
    Have(Formula, Vec<Plan>),
    /// With the proof that there is such a witness, and then the rest.
    Obtain(Name, Formula, Vec<Plan>),
    Case(Name, Vec<Plan>),
    /// With its patterns.
    CaseAs(Term, Vec<Term>, Vec<Plan>),
    Cases(Formula, Vec<Plan>),
}

#[derive(Clone, Debug)]
pub(super) struct Proof {
    pub(super) plan: Plan,
    /// The terms after `decreasing`.
    pub(super) measures: Vec<Term>,
}

impl From<FactId> for Citation {
    fn from(fact: FactId) -> Citation {
        Citation { fact, substitution: Substitution::IDENTITY }
    }
}

impl From<Plan> for Proof {
    fn from(plan: Plan) -> Proof {
        Proof { plan, measures: Vec::new() }
    }
}

impl Plan {
    /// One step by `auto` from a fact.
    pub(super) fn by_auto_from(fact: Citation) -> Plan {
        Plan::Close(Closing { strength: Strength::Auto, buds: Vec::new(), facts: vec![fact] })
    }

    pub(super) fn citations(&self) -> Vec<Citation> {
        deep(|| match self {
            Plan::Close(closing) => closing.facts.clone(),
            Plan::Cite(fact) => vec![Citation::from(*fact)],
            Plan::Fix(_, rest) => rest.citations(),
            Plan::Have(_, branches)
            | Plan::Obtain(_, _, branches)
            | Plan::Case(_, branches)
            | Plan::CaseAs(_, _, branches)
            | Plan::Cases(_, branches) => branches.iter().flat_map(Plan::citations).collect(),
        })
    }

    pub(super) fn cited_facts(&self) -> Vec<FactId> {
        self.citations().into_iter().map(|own| own.fact).collect()
    }

    pub(super) fn has_buds(&self) -> bool {
        deep(|| match self {
            Plan::Close(closing) => !closing.buds.is_empty(),
            Plan::Cite(_) => false,
            Plan::Fix(_, rest) => rest.has_buds(),
            Plan::Have(_, branches)
            | Plan::Obtain(_, _, branches)
            | Plan::Case(_, branches)
            | Plan::CaseAs(_, _, branches)
            | Plan::Cases(_, branches) => branches.iter().any(Plan::has_buds),
        })
    }
}

/// What `arith` is asked at a leaf.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Question {
    pub(super) goal: Sequent,
    /// Each with its instance of the root.
    pub(super) buds: Vec<(Substitution, Sequent)>,
    pub(super) facts: Vec<Citation>,
}

impl Question {
    pub(super) fn new(goal: &Sequent, facts: Vec<Citation>) -> Question {
        Question { goal: goal.clone(), buds: Vec::new(), facts }
    }

    pub(super) fn givens(&self) -> Vec<Given<'_>> {
        let premises = self.buds.iter().map(|(_, premise)| Given::Premise(premise));
        premises.chain(self.facts.iter().map(|own| Given::Fact(own.fact, own.substitution))).collect()
    }

    pub(super) fn with(&self, more: impl IntoIterator<Item = Citation>) -> Question {
        Question { facts: self.facts.iter().copied().chain(more).unique().collect(), ..self.clone() }
    }
}
