//! Patterns, and the one way to fit arguments to them.

use super::Name;

/// The numbers that one argument may be.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pattern {
    Exactly(u32),
    /// A variable under this many successors.
    From(u32, Name),
}

/// What is known of the arguments of a call: as numbers, as terms, as polynomials or as classes of equal terms.
pub(crate) trait Arguments {
    /// What a variable of a pattern gets.
    type Value;

    fn is(&mut self, position: usize, number: u32) -> bool;

    /// The argument with so many successors taken away, if it is known to have them.
    fn lowered(&mut self, position: usize, successors: u32) -> Option<Self::Value>;

    /// Whether an argument that does not fit could do so after a split.
    fn may_yet_fit(&mut self, _position: usize, _pattern: Pattern) -> bool {
        false
    }
}

/// Why some arguments do not fit.
pub(crate) enum Misfit {
    Final,
    /// A split of the argument at this position may change that.
    Undecided(usize),
}

/// Binds each variable of the patterns, in order. After a misfit, what was bound means nothing.
pub(crate) fn fit<A: Arguments>(
    patterns: &[Pattern],
    arguments: &mut A,
    mut bind: impl FnMut((Name, A::Value)),
) -> Result<(), Misfit> {
    let mut undecided = None;
    for (position, &pattern) in patterns.iter().enumerate() {
        match pattern {
            Pattern::Exactly(number) if arguments.is(position, number) => {}
            Pattern::From(successors, name) if let Some(value) = arguments.lowered(position, successors) => {
                bind((name, value));
            }
            _ if arguments.may_yet_fit(position, pattern) => undecided = undecided.or(Some(position)),
            Pattern::Exactly(_) | Pattern::From(..) => return Err(Misfit::Final),
        }
    }
    undecided.map_or(Ok(()), |position| Err(Misfit::Undecided(position)))
}

impl Pattern {
    pub(crate) fn least(self) -> u32 {
        let (Pattern::Exactly(value) | Pattern::From(value, _)) = self;
        value
    }

    /// The least value from which on it tells no values apart.
    pub(crate) fn depth(self) -> u32 {
        match self {
            Pattern::Exactly(value) => value + 1,
            Pattern::From(least, _) => least,
        }
    }

    pub(crate) fn variable(self) -> Option<Name> {
        match self {
            Pattern::Exactly(_) => None,
            Pattern::From(_, name) => Some(name),
        }
    }

    /// The part of it that another pattern fits too.
    pub(crate) fn common(self, other: Pattern) -> Option<Pattern> {
        match (self, other) {
            (Pattern::Exactly(value), Pattern::Exactly(same)) => (value == same).then_some(self),
            (Pattern::Exactly(value), Pattern::From(from, _)) => (value >= from).then_some(self),
            (Pattern::From(from, _), Pattern::Exactly(value)) => (value >= from).then_some(other),
            (Pattern::From(from, name), Pattern::From(other_from, _)) => {
                Some(Pattern::From(from.max(other_from), name))
            }
        }
    }

    /// Whether another pattern is this one with fewer successors, or with as many. `None` if it is neither.
    pub(crate) fn falls_to(self, other: Pattern) -> Option<bool> {
        let is_comparable = other.variable().is_none() || other.variable() == self.variable();
        (is_comparable && other.least() <= self.least()).then_some(other.least() < self.least())
    }
}
