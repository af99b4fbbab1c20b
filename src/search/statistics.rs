//! Where guessed lemmas come from, and what each source has yielded.

use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    /// What a stuck call equals or is bounded by, or a part of a goal.
    Law,
    /// An equation between two subterms of a stuck goal.
    Agreement,
    Generalisation,
    /// A stuck goal with no more than fewer hypotheses.
    Goal,
    /// A law of symbols that no goal has asked for.
    Exploration,
    /// An invariant of the loops of a goal.
    Relation,
    /// That a value has a property, and what follows from that.
    Invariant,
    /// The goal on a natural in place of an integer.
    Residues,
    /// Two lemmas that need each other.
    Mutual,
    ClosedForm,
    /// That a symbol is one of the library, and a theorem of the library on that symbol.
    Library,
}

/// Counts of lemmas. Those that are `used` are in a proof that was found.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Yield {
    pub(crate) guessed: usize,
    pub(crate) proved: usize,
    pub(crate) used: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Statistics {
    /// In the unit of the budget.
    pub(crate) work: usize,
    pub(crate) sources: BTreeMap<Source, Yield>,
}

impl Source {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Source::Law => "law",
            Source::Agreement => "agreement",
            Source::Generalisation => "generalisation",
            Source::Goal => "stuck_goal",
            Source::Exploration => "exploration",
            Source::Relation => "loops",
            Source::Invariant => "invariant",
            Source::Residues => "residues",
            Source::Mutual => "mutual",
            Source::ClosedForm => "closed_form",
            Source::Library => "library",
        }
    }
}

impl Statistics {
    pub(crate) fn add(&mut self, other: &Statistics) {
        self.work += other.work;
        for (&source, &own) in &other.sources {
            self.count(source, own);
        }
    }

    pub(super) fn count(&mut self, source: Source, more: Yield) {
        let counts = self.sources.entry(source).or_default();
        counts.guessed += more.guessed;
        counts.proved += more.proved;
        counts.used += more.used;
    }
}
