//! Patterns, and the one way to fit arguments to them.

use std::sync::Arc;

use super::Name;
use super::node::Symbol;
use crate::support::{deep, descendants};

/// The values that one argument may have.
#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Exactly(u32),
    /// A variable under this many successors.
    From(u32, Name),
    Constructed(Symbol, Arc<[Pattern]>),
}

/// What is known of the arguments of a call: as numbers, as terms, as polynomials or as classes of equal terms.
pub(crate) trait Arguments {
    /// What a variable of a pattern gets.
    type Value;

    fn is(&mut self, position: usize, number: u32) -> bool;

    /// The argument with so many successors taken away, if it is known to have them.
    fn lowered(&mut self, position: usize, successors: u32) -> Option<Self::Value>;

    /// If the argument is known to have this constructor, its fields get further positions. Returns the first of those.
    fn fields(&mut self, _position: usize, _constructor: Symbol) -> Option<usize> {
        None
    }

    /// Whether an argument that does not fit could do so after a split.
    fn may_yet_fit(&mut self, _position: usize, _pattern: &Pattern) -> bool {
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
    fit_from(0, patterns, arguments, &mut bind)
}

fn fit_from<A: Arguments>(
    first: usize,
    patterns: &[Pattern],
    arguments: &mut A,
    bind: &mut impl FnMut((Name, A::Value)),
) -> Result<(), Misfit> {
    let mut undecided = None;
    for (position, pattern) in (first..).zip(patterns) {
        match *pattern {
            Pattern::Constructed(constructor, ref fields)
                if let Some(first) = arguments.fields(position, constructor) =>
            {
                match deep(|| fit_from(first, fields, arguments, bind)) {
                    Ok(()) => {}
                    Err(Misfit::Undecided(inner)) => undecided = undecided.or(Some(inner)),
                    Err(Misfit::Final) => return Err(Misfit::Final),
                }
            }
            Pattern::Exactly(number) if arguments.is(position, number) => {}
            Pattern::From(successors, name) if let Some(value) = arguments.lowered(position, successors) => {
                bind((name, value));
            }
            _ if arguments.may_yet_fit(position, pattern) => undecided = undecided.or(Some(position)),
            Pattern::Exactly(_) | Pattern::From(..) | Pattern::Constructed(..) => return Err(Misfit::Final),
        }
    }
    undecided.map_or(Ok(()), |position| Err(Misfit::Undecided(position)))
}

impl Pattern {
    /// The successors that it starts with.
    pub(crate) fn least(&self) -> u32 {
        match *self {
            Pattern::Exactly(value) | Pattern::From(value, _) => value,
            Pattern::Constructed(..) => 0,
        }
    }

    /// The least number from which on it tells no numbers apart. Only a variable has 0.
    pub(crate) fn depth(&self) -> u32 {
        match *self {
            Pattern::Exactly(value) => value + 1,
            Pattern::From(least, _) => least,
            Pattern::Constructed(..) => 1,
        }
    }

    /// The variable under its successors.
    pub(crate) fn variable(&self) -> Option<Name> {
        if let Pattern::From(_, name) = *self { Some(name) } else { None }
    }

    /// Those of the fields, if it has this constructor.
    pub(crate) fn fields_of(&self, constructor: Symbol) -> Option<&[Pattern]> {
        match self {
            Pattern::Constructed(own, fields) if *own == constructor => Some(fields),
            Pattern::Exactly(_) | Pattern::From(..) | Pattern::Constructed(..) => None,
        }
    }

    /// Itself and all below it, parents first.
    pub(crate) fn parts(&self) -> Vec<&Pattern> {
        descendants(self, |part| if let Pattern::Constructed(_, fields) = part { &fields[..] } else { &[] })
    }

    /// From left to right.
    pub(crate) fn variables(&self) -> Vec<Name> {
        self.parts().into_iter().filter_map(Pattern::variable).collect()
    }

    /// The part of it that another pattern of its sort fits too. It has the other's variables where only that has a constructor.
    pub(crate) fn common(&self, other: &Pattern) -> Option<Pattern> {
        match (self, other) {
            (Pattern::Exactly(value), Pattern::Exactly(same)) => (value == same).then(|| self.clone()),
            (Pattern::Exactly(value), Pattern::From(from, _)) => (value >= from).then(|| self.clone()),
            (Pattern::From(from, _), Pattern::Exactly(value)) => (value >= from).then(|| other.clone()),
            (Pattern::From(from, name), Pattern::From(other_from, _)) => {
                Some(Pattern::From(*from.max(other_from), *name))
            }
            (Pattern::Constructed(..), Pattern::From(..)) => Some(self.clone()),
            (Pattern::From(..), Pattern::Constructed(..)) => Some(other.clone()),
            (Pattern::Constructed(constructor, fields), _) => {
                let pairs = fields.iter().zip(other.fields_of(*constructor)?);
                let fields = pairs.map(|(own, other)| deep(|| own.common(other))).collect::<Option<_>>()?;
                Some(Pattern::Constructed(*constructor, fields))
            }
            (Pattern::Exactly(_), Pattern::Constructed(..)) => None,
        }
    }

    /// Whether another pattern of numbers is this one with fewer successors, or with as many. `None` if it is neither.
    pub(crate) fn falls_to(&self, other: &Pattern) -> Option<bool> {
        let is_comparable = other.variable().is_none() || other.variable() == self.variable();
        (is_comparable && other.least() <= self.least()).then_some(other.least() < self.least())
    }
}
