//! What a call unfolds to. Each definition by cases has this one form, and so has a fact that reads as a case.

use super::{Arguments, Body, FactId, Formula, Name, Pattern, fit};
use crate::support::descendants;

/// A symbol at some patterns, and what it is there.
#[derive(Clone, Debug)]
pub(crate) struct RewriteRule {
    pub(crate) patterns: Vec<Pattern>,
    /// It says nothing where one of these fails. A definition has none.
    pub(crate) guards: Vec<Formula>,
    pub(crate) meaning: Meaning,
    pub(crate) ground: Ground,
}

/// Why a rule holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    Definition,
    /// An assumption, or a rule of an inductive predicate.
    Given(FactId),
    ClosedForm(FactId),
}

/// The right side of a rule, or a branch of it.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    /// The index of the equation or the clause of the definition that speaks of it.
    pub(crate) clause: u32,
    pub(crate) form: MeaningForm,
}

#[derive(Clone, Debug)]
pub(crate) enum MeaningForm {
    Body(Body),
    /// A condition, and what stands where it holds and where it fails.
    If(Formula, Box<[Meaning; 2]>),
}

/// The index of the first rule that the arguments fit, and the values of its variables.
pub(crate) fn first_fitting<A: Arguments, Values: Default + Extend<(Name, A::Value)>>(
    rules: &[RewriteRule],
    mut arguments: A,
) -> Option<(usize, Values)> {
    rules.iter().enumerate().find_map(|(index, rule)| {
        let mut values = Values::default();
        fit(&rule.patterns, &mut arguments, |pair| values.extend([pair])).is_ok().then_some((index, values))
    })
}

impl RewriteRule {
    pub(crate) fn new(
        patterns: Vec<Pattern>,
        guards: Vec<Formula>,
        body: Body,
        ground: Ground,
    ) -> RewriteRule {
        RewriteRule {
            patterns,
            guards,
            meaning: Meaning { clause: 0, form: MeaningForm::Body(body) },
            ground,
        }
    }

    pub(crate) fn variables(&self) -> Vec<Name> {
        self.patterns.iter().flat_map(Pattern::variables).collect()
    }

    /// Its right side, unless that has a condition.
    pub(crate) fn body(&self) -> Option<Body> {
        self.meaning.body()
    }

    /// Its guards, and then each condition and each body, parents first.
    pub(crate) fn parts(&self) -> Vec<Body> {
        let mut parts: Vec<Body> = self.guards.iter().copied().map(Body::Formula).collect();
        parts.extend(self.meaning.branches().into_iter().map(|branch| match branch.form {
            MeaningForm::Body(body) => body,
            MeaningForm::If(condition, _) => Body::Formula(condition),
        }));
        parts
    }
}

impl Meaning {
    pub(crate) fn body(&self) -> Option<Body> {
        if let MeaningForm::Body(body) = self.form { Some(body) } else { None }
    }

    /// Itself and all below it, parents first.
    pub(crate) fn branches(&self) -> Vec<&Meaning> {
        descendants(
            self,
            |branch| if let MeaningForm::If(_, inner) = &branch.form { &inner[..] } else { &[] },
        )
    }

    /// The body that the conditions lead to, or else the first `if` that `holds` does not decide.
    pub(crate) fn follow(&self, mut holds: impl FnMut(Formula) -> Option<bool>) -> &Meaning {
        let mut reached = self;
        while let MeaningForm::If(condition, branches) = &reached.form
            && let Some(truth) = holds(*condition)
        {
            reached = &branches[usize::from(!truth)];
        }
        reached
    }
}
