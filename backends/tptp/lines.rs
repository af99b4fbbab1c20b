//! The lines of a derivation after its leaves.

use super::problem::{Leaf, TptpProblem};
use crate::diagnostic::Error;
use crate::limits::within_output_limit;
use crate::support::{Map, Set};

pub(super) struct Line {
    pub(super) role: &'static str,
    pub(super) formula: String,
    pub(super) rule: &'static str,
    pub(super) parents: Vec<String>,
}

/// The name of a line, unless the text has grown past its limit.
pub(super) type Added = Result<String, Error>;

pub(super) struct Lines<'l, 'd> {
    pub(super) problem: &'l mut TptpProblem<'d>,
    pub(super) text: String,
    /// Every name that some line rests on.
    pub(super) parents: Set<String>,
    /// The line of each formula that is proved from the axioms alone.
    pub(super) unconditional: Map<String, String>,
    count: usize,
}

impl<'l, 'd> Lines<'l, 'd> {
    pub(super) fn new(problem: &'l mut TptpProblem<'d>) -> Lines<'l, 'd> {
        Lines {
            problem,
            text: String::new(),
            parents: Set::default(),
            unconditional: Map::default(),
            count: 0,
        }
    }

    pub(super) fn leaf(&self, leaf: Leaf) -> Option<String> {
        self.problem.leaves.get(&leaf).map(|entry| entry.name.clone())
    }

    /// A line that follows from its parents.
    pub(super) fn infer(&mut self, formula: String, rule: &'static str, parents: Vec<String>) -> Added {
        self.add(Line { role: "plain", formula, rule, parents }, "thm")
    }

    pub(super) fn add(&mut self, line: Line, status: &str) -> Added {
        let Line { role, formula, rule, parents } = line;
        let name = self.problem.formulas.names.next("step", &mut self.count);
        let source = if parents.is_empty() {
            format!("introduced(tautology, [{rule}], [])")
        } else {
            format!("inference({rule}, [status({status})], [{}])", parents.join(", "))
        };
        self.text += &format!("{}({name}, {role}, {formula}, {source}).\n", self.problem.language());
        self.parents.extend(parents);
        within_output_limit(&self.text)?;
        Ok(name)
    }
}
