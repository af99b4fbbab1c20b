//! From general traces to fixed ones, by ghost variables that bound the positions.

mod reduction;
mod safra;

pub(crate) use reduction::with_fixed_traces;
