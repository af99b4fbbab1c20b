//! What holds for all values of some variables.

use super::evidence::{Denial, Fact};
use crate::derive::Builder;
use crate::kernel::FactId;
use crate::logic::{Formula, Name, Store};
use crate::prover::matching::{Scheme, Sums};

#[derive(Clone, Copy)]
pub(super) enum Source {
    Cited(FactId),
    /// A universal formula.
    Asserted(Fact),
    /// An existential formula.
    Denied(Denial),
}

pub(super) struct Universal {
    pub(super) source: Source,
    pub(super) scheme: Scheme,
    /// With the variables of the scheme free.
    pub(super) body: Formula,
}

impl Universal {
    fn new(store: &Store, source: Source, variables: Vec<Name>, body: Formula) -> Universal {
        Universal { source, scheme: Scheme::new(store, variables, &[body], Sums::Solved), body }
    }

    pub(super) fn cited(builder: &mut Builder, fact: FactId) -> Universal {
        let statement = builder.fact(fact).statement.clone();
        let body = builder.as_formula(statement.hypotheses(), statement.conclusions());
        Universal::new(&builder.store, Source::Cited(fact), statement.variables().to_vec(), body)
    }

    pub(super) fn asserted(builder: &mut Builder, fact: Fact) -> Universal {
        let (variables, body) = builder.open_block(fact.formula);
        Universal::new(&builder.store, Source::Asserted(fact), variables, body)
    }

    pub(super) fn denied(builder: &mut Builder, denial: Denial) -> Universal {
        let (variables, body) = builder.open_block(denial.assumed.formula);
        Universal::new(&builder.store, Source::Denied(denial), variables, body)
    }
}
