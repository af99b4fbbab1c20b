//! What `push` opens and `pop` closes.

use super::expressions::{Expression, Read, Shape};

/// For each level, what there was before it.
pub(crate) struct Levels<T>(Vec<(T, u64)>);

impl<T> Default for Levels<T> {
    fn default() -> Levels<T> {
        Levels(Vec::new())
    }
}

impl<T: Copy> Levels<T> {
    pub(crate) fn count(&self) -> u64 {
        self.0.last().map_or(0, |&(_, count)| count)
    }

    /// One entry serves for all the levels of one `push`. It has the count up to its last.
    pub(crate) fn push(&mut self, present: T, more: u64) {
        if more > 0 {
            self.0.push((present, self.count().saturating_add(more)));
        }
    }

    /// What to return to. It is `None`, and nothing changes, if there are not so many.
    pub(crate) fn pop(&mut self, present: T, fewer: u64) -> Option<T> {
        let left = self.count().checked_sub(fewer)?;
        let mut earlier = present;
        while let Some((before, _)) = self.0.pop_if(|(_, count)| *count > left) {
            earlier = before;
        }
        self.push(earlier, left - self.count());
        Some(earlier)
    }
}

pub(crate) const NO_PUSH: &str = "this `pop` has no `push` before it";

pub(super) fn level_count(arguments: &[Expression]) -> Read<u64> {
    let Some(argument) = arguments.first() else { return Ok(1) };
    let count = if let Shape::Literal(digits) = argument.shape { digits.parse().ok() } else { None };
    count.ok_or_else(|| argument.expected("a number of levels"))
}
