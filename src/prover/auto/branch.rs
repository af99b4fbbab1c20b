//! The hypotheses of one branch of the search.

use std::rc::Rc;

use super::theory::Theory;
use crate::derive::{Builder, Proof};
use crate::kernel::FactId;
use crate::logic::{Bindings, Formula, Store, Symbol, Term};
use crate::prover::matching::{Scheme, Sums};
use crate::support::{Map, Set};

/// Something that holds for all values of some variables.
pub(super) struct Universal {
    pub(super) scheme: Scheme,
    source: Source,
}

enum Source {
    Proved(Proof),
    /// A theorem or an assumption, whose variables are free.
    Cited(FactId),
}

impl Universal {
    pub(super) fn proved(scheme: Scheme, proof: Proof) -> Universal {
        Universal { scheme, source: Source::Proved(proof) }
    }

    pub(super) fn cited(builder: &Builder, fact: FactId) -> Universal {
        let statement = &builder.fact(fact).statement;
        let formulas: Vec<Formula> = statement.sequent().formulas().collect();
        let scheme = Scheme::new(&builder.store, statement.variables().to_vec(), &formulas, Sums::Matched);
        Universal { scheme, source: Source::Cited(fact) }
    }

    pub(super) fn at(&self, builder: &mut Builder, terms: &[Term]) -> Proof {
        match self.source {
            Source::Proved(proof) => builder.specialise_each(proof, terms),
            Source::Cited(fact) => builder.fact_at(fact, terms),
        }
    }
}

pub(super) fn open_block(builder: &mut Builder, quantified: Formula) -> Scheme {
    let (variables, body) = builder.open_block(quantified);
    Scheme::new(&builder.store, variables, &[body], Sums::Matched)
}

/// Each entry is a proof of a fact, from the hypotheses that the branch has assumed.
#[derive(Clone)]
pub(super) struct Branch {
    pub(super) facts: Map<Formula, Proof>,
    pub(super) pending: Vec<Proof>,
    pub(super) theory: Theory,
    pub(super) disjunctions: Vec<Proof>,
    /// Implications from an atom.
    pub(super) waiting: Vec<Proof>,
    /// Implications from an implication or a universal formula.
    pub(super) nested: Vec<Proof>,
    pub(super) universals: Vec<Rc<Universal>>,
    /// Each by the index of its universal fact.
    pub(super) instantiated: Set<(usize, Vec<Term>)>,
    /// Each by its symbol and the index of its case.
    pub(super) unfolded: Set<(Symbol, usize, Bindings)>,
}

impl Branch {
    pub(super) fn new(store: &mut Store) -> Branch {
        Branch {
            facts: Map::default(),
            pending: Vec::new(),
            theory: Theory::new(store),
            disjunctions: Vec::new(),
            waiting: Vec::new(),
            nested: Vec::new(),
            universals: Vec::new(),
            instantiated: Set::default(),
            unfolded: Set::default(),
        }
    }

    pub(super) fn with(mut self, fact: Proof) -> Branch {
        self.pending.push(fact);
        self
    }
}
