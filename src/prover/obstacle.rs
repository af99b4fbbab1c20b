//! What may have kept a search from a proof that exists.

use super::uses::Instances;
use crate::limits::Exhausted;

/// A fixed limit that a search has met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Digits,
    Polynomial,
}

#[derive(Default)]
pub(super) struct Obstacles {
    pub(super) limit: Option<Limit>,
    pub(super) exhausted: Option<Exhausted>,
    /// Those that `arith` has tried, among which the right one may be missing.
    pub(super) instances: Instances,
}
