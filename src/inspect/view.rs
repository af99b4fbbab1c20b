//! One stage of each theorem, with all that a picture of it shows.

use super::explained_cycles::ExplainedCycle;
use crate::cyclic::{Cycle, CyclicProof, VariableTraces};
use crate::elaborate::Stated;
use crate::kernel::Fact;
use crate::logic::{Formula, Name, Sequent, Store};
use crate::pipeline::Verdict;
use crate::support::Map;
use crate::translate::Sha;

pub(crate) struct Views {
    pub(crate) store: Store,
    pub(crate) facts: Vec<Fact>,
    pub(crate) theorems: Vec<(Verdict, View)>,
}

pub(crate) struct View {
    pub(crate) shape: Shape,
    pub(crate) inductions: Vec<Induction>,
    /// For each step, the index of the innermost induction that it belongs to.
    pub(crate) groups: Vec<Option<usize>>,
    /// The formulas whose generated names need a definition beside the picture.
    pub(crate) to_explain: Vec<Formula>,
}

#[derive(Clone, Copy)]
pub(crate) struct Induction {
    pub(crate) variable: Name,
    /// A proof that is rejected, or too large to translate, has none.
    pub(crate) formula: Option<Formula>,
}

pub(crate) enum Shape {
    Graph(Box<GraphView>),
    /// The group of each Comp is its own.
    Stacked(Sha),
}

#[derive(Default)]
pub(crate) struct GraphView {
    pub(crate) proof: CyclicProof,
    pub(crate) traces: VariableTraces,
    /// What each edge with a substitution cites, by its node and its index.
    pub(crate) instances: Map<(usize, usize), Sequent>,
    /// Empty for a proof that is rejected.
    pub(crate) cycles: Vec<ExplainedCycle>,
    /// The rest is for a proof as it was written, and empty for a later stage.
    pub(crate) stated: Vec<Stated>,
    pub(crate) wrong: Vec<usize>,
    pub(crate) bad_cycle: Option<Cycle>,
}
