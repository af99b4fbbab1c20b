//! Cyclic proofs as graphs, their trace conditions, and induction orders.

mod closure;
mod components;
mod connected;
mod glance;
mod order;
mod positions;
mod proof;
mod rejection;
mod tree;

pub(crate) use closure::{Arc, Link, Skeleton};
pub(crate) use components::{Component, Components, Event};
pub(crate) use glance::short_bad_cycle;
pub(crate) use order::InductionOrder;
#[cfg(test)]
pub(crate) use order::Violation;
pub(crate) use positions::Positions;
pub(crate) use proof::{CyclicProof, Edge, Inference, Node};
pub(crate) use rejection::{Cycle, cycle_without_fixed_trace};
pub(crate) use tree::{CyclicTree, TreeNode};

use connected::{part_numbers, strongly_connected};
