//! E accepts a derivation if it proves each step from that step's parents alone.

use itertools::Itertools;
use rayon::prelude::*;

use super::tstp::{Obligation, obligations};
use super::{Failure, Run, Subject};
use crate::backends::Problem;
use crate::kernel::Rule;
use crate::logic::Set;

/// Settings to try in turn, each with its seconds. The last has all the time that there is.
const STRATEGIES: [(&[&str], Option<u64>); 3] =
    [(&["--auto"], Some(1)), (&["-WSelectComplexG"], Some(2)), (&["--auto-schedule"], None)];

impl Run<'_> {
    pub(super) fn eprover(&mut self, subject: Subject) -> Result<(), Failure> {
        let theorems = self.derivation.theorems();
        let steps = theorems.iter().flat_map(|theorem| &theorem.steps);
        let cited: Set<_> =
            steps.filter_map(|step| if let Rule::Cite(id) = step.rule() { Some(id) } else { None }).collect();
        // A problem has one conjecture, so each theorem that no other cites gets one of its own.
        let is_goal = |&index: &usize| {
            index + 1 == theorems.len()
                || subject == Subject::Everything && !cited.contains(&theorems[index].fact)
        };
        let mut texts = Vec::new();
        for mut problem in
            (0..theorems.len()).filter(is_goal).map(|index| Problem::new(self.derivation, index))
        {
            let derivation = if let Subject::Certificate(text) = subject {
                text.to_owned()
            } else {
                problem.solution("problem.p")?
            };
            texts.push((problem.text()?, derivation));
        }
        let steps: Vec<_> = texts
            .iter()
            .map(|(problem, derivation)| obligations(problem, derivation))
            .flatten_ok()
            .try_collect()
            .map_err(Failure::rejected)?;
        self.audits.push("the leaves are the problem's, and the last step is `$false`".to_owned());
        let steps = steps.iter().unique_by(|step| &step.1).collect_vec();
        let run = &*self;
        match steps
            .par_iter()
            .enumerate()
            .find_map_first(|(index, (name, step))| run.prove(index, name, step).err())
        {
            Some(failure) => return Err(failure),
            None => self
                .audits
                .push(format!("each of {} steps follows from its parents, in classical logic", steps.len())),
        }
        Ok(())
    }

    fn prove(&self, index: usize, name: &str, step: &Obligation) -> Result<(), Failure> {
        let axioms = step
            .parents
            .iter()
            .enumerate()
            .map(|(index, formula)| format!("fof(parent{index}, axiom, {formula}).\n"))
            .join("");
        let (file, mut last) = (format!("step{index}.p"), String::new());
        self.workspace.write(&file, &format!("{axioms}fof(goal, conjecture, {}).\n", step.formula))?;
        for (settings, seconds) in STRATEGIES {
            let limit = format!("--cpu-limit={}", seconds.unwrap_or(self.program.timeout().as_secs() + 1));
            let finished =
                self.program.run(&self.workspace, &[settings, &["--silent", &limit, &file]].concat())?;
            let status =
                finished.output.split("SZS status ").nth(1).and_then(|rest| rest.split_whitespace().next());
            match status {
                Some("Theorem" | "ContradictoryAxioms") if finished.code == 0 => return Ok(()),
                Some("CounterSatisfiable") => {
                    return Err(Failure::rejected(format!(
                        "E says that `{name}` does not follow from its parents: {}",
                        step.formula
                    )));
                }
                Some(_) => last = finished.excerpt(),
                None => {
                    return Err(Failure::no_verdict(format!(
                        "E ended without a status on `{name}`, with {}",
                        finished.excerpt()
                    )));
                }
            }
        }
        Err(Failure::no_verdict(format!("E gave up on `{name}`, with {last}")))
    }
}
