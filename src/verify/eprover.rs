//! E accepts a derivation if it proves each step from that step's parents alone.

use itertools::Itertools;
use rayon::prelude::*;

use super::naming::with_named_parts;
use super::tstp::{Obligation, obligations};
use super::{Failure, Run, Subject};
use crate::backends::Problem;
use crate::kernel::Rule;
use crate::logic::Set;

/// What to try in turn: whether quantified parts are named, E's settings, and its seconds. The last
/// has all the time that there is.
const STRATEGIES: [(bool, &str, Option<u64>); 5] = [
    (true, "--auto", Some(1)),
    (true, "-WSelectComplexG", Some(2)),
    (false, "--auto", Some(2)),
    (false, "-WSelectComplexG", Some(2)),
    (true, "--auto-schedule", None),
];

fn problem(axioms: &[impl AsRef<str>], conjecture: &str) -> String {
    let axiom = |(index, formula): (usize, &str)| format!("fof(parent{index}, axiom, {formula}).\n");
    format!(
        "{}fof(goal, conjecture, {conjecture}).\n",
        axioms.iter().map(AsRef::as_ref).enumerate().map(axiom).join("")
    )
}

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
        let (plain, named) = (
            problem(&step.parents, step.formula),
            with_named_parts(step).map(|(axioms, goal)| problem(&axioms, &goal)),
        );
        let (file, mut last) = (format!("step{index}.p"), String::new());
        for (with_names, settings, seconds) in STRATEGIES {
            let named = named.as_ref().filter(|_| with_names);
            self.workspace.write(&file, named.unwrap_or(&plain))?;
            let limit = format!("--cpu-limit={}", seconds.unwrap_or(self.program.timeout().as_secs() + 1));
            let finished = self.program.run(&self.workspace, &[settings, "--silent", &limit, &file])?;
            match finished.output.split("SZS status ").nth(1).and_then(|rest| rest.split_whitespace().next())
            {
                Some("Theorem" | "ContradictoryAxioms") if finished.code == 0 => return Ok(()),
                // Naming hides something, so only a model of the step itself refutes it.
                Some("CounterSatisfiable") if named.is_none() => {
                    return Err(Failure::rejected(format!(
                        "E says that `{name}` does not follow from its parents: {:.500}",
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
