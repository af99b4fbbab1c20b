//! What may have kept a search from a proof that exists.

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
}
