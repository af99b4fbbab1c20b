//! The hypotheses of one branch of the search.

use std::rc::Rc;

use super::instances::Scheme;
use super::theory::Theory;
use crate::derive::{Builder, Proof};
use crate::logic::{Formula, Name, Statement, Store, Term};
use crate::support::{Map, Set};

/// Something that holds for all values of some variables.
pub(super) struct Universal {
    pub(super) scheme: Scheme,
    proof: Proof,
    /// Set if the proof cites a theorem or an assumption, whose variables are free.
    statement: Option<Statement>,
}

impl Universal {
    pub(super) fn proved(scheme: Scheme, proof: Proof) -> Universal {
        Universal { scheme, proof, statement: None }
    }

    pub(super) fn cited(builder: &Builder, proof: Proof, statement: Statement) -> Universal {
        let scheme =
            Scheme::new(&builder.store, statement.variables().to_vec(), statement.sequent().formulas());
        Universal { scheme, proof, statement: Some(statement) }
    }

    pub(super) fn at(&self, builder: &mut Builder, terms: &[Term]) -> Proof {
        let Some(statement) = &self.statement else { return builder.specialise_each(self.proof, terms) };
        let pairs: Vec<(Name, Term)> =
            self.scheme.variables.iter().copied().zip(terms.iter().copied()).collect();
        let left = builder.store.substitute_each(statement.hypotheses(), &pairs);
        let right = builder.store.substitute_each(statement.conclusions(), &pairs);
        let instance = builder.substitute(self.proof, &pairs);
        builder.seal(instance, &left, &right)
    }
}

/// Opens every leading quantifier of one kind with a fresh variable.
pub(super) fn open_block(builder: &mut Builder, mut formula: Formula) -> Scheme {
    let first = formula;
    let mut variables = Vec::new();
    while builder.store.same_form(first, formula) {
        let (name, _, body) = builder.open_fresh(formula);
        variables.push(name);
        formula = body;
    }
    Scheme::new(&builder.store, variables, [formula])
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
        }
    }

    pub(super) fn with(mut self, fact: Proof) -> Branch {
        self.pending.push(fact);
        self
    }
}
