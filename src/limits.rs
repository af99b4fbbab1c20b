//! The stated limits, and the budgets that a flag raises.

use crate::diagnostic::{Diagnostic, Problem};

/// Bytes in one input file.
pub(crate) const FILE_SIZE: usize = 512 << 20;
/// Levels of brackets, operators or in-place premises.
pub(crate) const NESTING: usize = 10_000;
/// Digits in one numeral, written or computed.
pub(crate) const DIGITS: usize = 10_000;
/// A digit is less than four bits, so a number with more surely has too many.
pub(crate) const BITS: usize = 4 * DIGITS;
/// Summands in one term that `arith` has multiplied out, and factors in each.
pub(crate) const MONOMIALS: usize = 2_000;
pub(crate) const DEGREE: usize = 200;
/// Distinct variables in one sequent or definition.
pub(crate) const VARIABLES: usize = 4_096;
/// Symbols in one formula, with its abbreviations and definitions spelt out.
pub(crate) const FORMULA_SIZE: u32 = 1_000_000;
/// Symbols in one term that `auto` or `arith` has built. A larger one fills an output by itself.
pub(crate) const BUILT_TERM_SIZE: u32 = 1 << 24;
/// `if`s in one case, once they are moved to the top of their terms.
pub(crate) const CONDITIONS: usize = 1_000;
/// Symbols in one type.
pub(crate) const SORT_SIZE: usize = 1_000;
/// Distinct types in one run, and likewise symbols at other types than their own.
pub(crate) const INSTANCES: usize = 5_000;
pub(crate) const INCLUDE_DEPTH: usize = 100;
/// Steps in one picture.
pub(crate) const PICTURE_STEPS: usize = 20_000;
/// Bytes in one output file.
pub(crate) const OUTPUT_SIZE: usize = 1 << 30;

/// How much work the searches and the unfoldings may do. Each counts steps, never time.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Budgets {
    /// For one `auto`, `arith` or `subst` step.
    pub search: usize,
    /// For the general trace check, and again for its reduction to fixed traces.
    pub trace: usize,
    /// For unfolding one theorem into a tree, as the paper's method does.
    pub unfold: usize,
    /// For one `search` step.
    pub prove: usize,
}

impl Default for Budgets {
    fn default() -> Budgets {
        Budgets { search: 2_000_000, trace: 5_000_000, unfold: 500_000, prove: 6_000_000 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Work {
    Search,
    Trace,
    Unfold,
}

/// What is left of one budget.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    total: usize,
    spent: usize,
    work: Work,
}

/// A budget ran out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted {
    total: usize,
    work: Work,
}

impl Budgets {
    pub(crate) fn for_search(&self) -> Budget {
        Budget { total: self.search, spent: 0, work: Work::Search }
    }

    /// For a search that is one of many, or that only improves a message.
    pub(crate) fn for_brief_search(&self) -> Budget {
        self.for_search().fraction(20)
    }

    pub(crate) fn for_traces(&self) -> Budget {
        Budget { total: self.trace, spent: 0, work: Work::Trace }
    }

    pub(crate) fn for_unfolding(&self) -> Budget {
        Budget { total: self.unfold, spent: 0, work: Work::Unfold }
    }
}

impl Budget {
    pub(crate) fn spend(&mut self, amount: usize) -> Result<(), Exhausted> {
        self.spent = self.spent.saturating_add(amount);
        if self.spent > self.total { Err(self.exhausted()) } else { Ok(()) }
    }

    /// A budget of its own, with this part of what is left.
    pub(crate) fn fraction(&self, denominator: usize) -> Budget {
        Budget { total: self.left() / denominator, spent: 0, work: self.work }
    }

    pub(crate) fn at_most(self, total: usize) -> Budget {
        Budget { total: self.total.min(total), ..self }
    }

    pub(crate) fn left(&self) -> usize {
        self.total.saturating_sub(self.spent)
    }

    pub(crate) fn exhausted(&self) -> Exhausted {
        Exhausted { total: self.total, work: self.work }
    }
}

impl Exhausted {
    pub(crate) fn explanation(self) -> String {
        let name = match self.work {
            Work::Search => "search",
            Work::Trace => "trace",
            Work::Unfold => "unfold",
        };
        format!("the {name} budget of {} ran out; `--{name}-budget` raises it", self.total)
    }

    pub(crate) fn during(self, work: &str) -> Diagnostic {
        let diagnostic = Diagnostic::new(Problem::Limit, format!("{work}: {}", self.explanation()));
        match self.work {
            Work::Unfold => diagnostic.note("`--method direct` needs no unfolding"),
            Work::Search | Work::Trace => diagnostic,
        }
    }
}

/// The diagnostic for a fixed limit.
pub(crate) fn exceeded(what: &str, limit: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Problem::Limit, format!("the limit on {what} is {limit}, and this is past it"))
}

pub(crate) fn too_deep() -> Diagnostic {
    exceeded("nesting", format!("{NESTING} levels"))
}

pub(crate) fn numeral_too_long() -> Diagnostic {
    exceeded("numerals", format!("{DIGITS} digits"))
}

pub(crate) fn polynomial_too_large() -> Diagnostic {
    exceeded("a term that is multiplied out", format!("{MONOMIALS} summands of {DEGREE} factors"))
}

pub(crate) fn type_too_large() -> Diagnostic {
    exceeded("the size of a type", format!("{SORT_SIZE} symbols"))
}

pub(crate) fn too_many_instances() -> Diagnostic {
    exceeded("the types of one run, and on its definitions and theorems at other types,", INSTANCES)
}

pub(crate) fn formula_too_large() -> Diagnostic {
    exceeded("the size of a formula", FORMULA_SIZE)
}

pub(crate) fn within_output_limit(text: &str) -> Result<(), Diagnostic> {
    if text.len() > OUTPUT_SIZE {
        Err(exceeded("the size of an output", format!("{} GiB", OUTPUT_SIZE >> 30)))
    } else {
        Ok(())
    }
}
