//! A goal that a host has read from its user's file, and the document that it makes.
//!
//! The host knows that its definitions are sound, but not whether ours can have their form. So each comes in several
//! forms, and one that is refused gives way to the next.

use std::sync::Arc;

use itertools::Itertools;
use serde::Deserialize;

use super::resolved::Resolved;
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::Sources;
use crate::front::cyc::Reader;
use crate::front::tree::Declaration;

/// What messages call the text.
const FILE: &str = "unravel_check";

/// The name by which a proof cites its goal.
const GOAL: &str = "goal";

/// All its texts are in the syntax of `.cyc` files, each on one line but for the proof.
#[derive(Deserialize)]
pub(crate) struct HostedProblem {
    /// Those of its symbols and constructors.
    names: Vec<String>,
    types: Vec<String>,
    /// The forms of each symbol, from the strongest.
    symbols: Vec<Vec<Form>>,
    pub(super) facts: Vec<HostedFact>,
    goal: String,
    /// Without one, it is searched for.
    pub(super) proof: Option<String>,
}

#[derive(Deserialize)]
struct Form {
    declaration: String,
    assumptions: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct HostedFact {
    pub(super) name: String,
    sequent: String,
    /// Whether it holds without the goal's hypotheses.
    pub(super) is_theorem: bool,
}

/// A problem that has been resolved.
pub(super) struct Reading {
    pub(super) resolved: Resolved,
    /// The name of the theorem that states the goal.
    pub(super) goal: String,
    /// How many lines stand before the proof.
    pub(super) lines: usize,
    /// The places of the symbols that are not in their first form.
    pub(super) weakened: Vec<usize>,
}

/// The name of the last theorem of a proof that starts with a declaration, and not with a rule.
fn last_theorem(proof: &str) -> Option<String> {
    let mut declarations = Reader::new(proof, 0);
    let first = declarations.next()?.ok()?;
    let name = |declaration: Declaration| {
        if let Declaration::Theorem(step) = declaration { Some(step.label.text.into_owned()) } else { None }
    };
    [first].into_iter().chain(declarations.flatten()).filter_map(name).last()
}

impl HostedProblem {
    pub(crate) fn has_name(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name)
    }

    /// Each line, with the place of the symbol that it is about.
    fn lines(&self, choices: &[usize]) -> Vec<(Option<usize>, String)> {
        let forms = || self.symbols.iter().zip(choices).map(|(forms, &choice)| &forms[choice]).enumerate();
        let mut lines = vec![(None, "logic classical".to_owned())];
        lines.extend(self.types.iter().map(|text| (None, text.clone())));
        lines.extend(forms().map(|(place, form)| (Some(place), form.declaration.clone())));
        lines.extend(forms().map(|(place, form)| (Some(place), form.assumptions.clone())));
        lines.extend(self.facts.iter().map(|fact| (None, format!("assume {}: {}", fact.name, fact.sequent))));
        lines
    }

    /// The name of the goal, the text before the proof, and the proof with what follows it.
    fn theorem(&self) -> (String, String, String) {
        let proof = self.proof.as_deref().unwrap_or("search");
        if let Some(last) = last_theorem(proof) {
            let name = format!("{last}'{GOAL}");
            let ending = format!("\ntheorem {name}: {} by arith from {last}", self.goal);
            return (name, String::new(), proof.to_owned() + &ending);
        }
        let has_keyword = proof.split_whitespace().next() == Some("by");
        let heading = format!("theorem {GOAL}: {}{}", self.goal, if has_keyword { "" } else { " by" });
        (GOAL.to_owned(), heading, proof.to_owned())
    }

    /// Those at the places that are `bare` have their last forms.
    pub(super) fn read(&self, bare: &[usize]) -> Result<Reading, Error> {
        if self.symbols.iter().any(Vec::is_empty) {
            return Err(Diagnostic::new(Problem::Usage, "a symbol of the problem has no form").into());
        }
        let (goal, heading, proof) = self.theorem();
        let mut choices = vec![0; self.symbols.len()];
        for &place in bare {
            choices[place] = self.symbols[place].len() - 1;
        }
        loop {
            let mut lines = self.lines(&choices);
            lines.push((None, heading.clone()));
            let given = lines.iter().map(|(_, text)| text).join("\n") + "\n";
            let text = Arc::new(format!("{given}{proof}"));
            let error = match Resolved::by(Sources::default(), |resolver| resolver.cyc_file(FILE, None, text))
            {
                Ok(resolved) => {
                    let weakened = choices.iter().positions(|&choice| choice > 0).collect();
                    return Ok(Reading { resolved, goal, lines: lines.len(), weakened });
                }
                Err(error) => error,
            };
            // A later error may only follow from the first.
            let mut blamed = error.diagnostics.iter().filter_map(|own| lines.get(own.place()?.line - 1)?.0);
            match blamed.find(|&place| choices[place] + 1 < self.symbols[place].len()) {
                Some(place) => choices[place] += 1,
                None => return Err(error.below_lines(lines.len())),
            }
        }
    }
}
