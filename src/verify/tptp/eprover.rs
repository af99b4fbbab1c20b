//! E accepts a derivation if it proves each step from that step's parents alone.

use super::induction::Schemes;
use itertools::Itertools;
use rayon::prelude::*;

use super::fof::{Id, Table};
use super::named_parts::NamedParts;
use super::obligations::{Obligation, Refutation};
use super::reader::read_entries;
use crate::backends::TptpProblem;
use crate::kernel::FactId;
use crate::support::Set;
use crate::verify::failure::Failure;
use crate::verify::run::{Run, Subject};

/// What E is shown of a step. A proof of any of these is a proof of the step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    WithoutEquality,
    NamedParts,
    Plain,
}

struct Strategy {
    view: View,
    settings: &'static str,
    /// Without a number, it has all the time that there is.
    seconds: Option<u64>,
}

const STRATEGIES: [Strategy; 6] = [
    Strategy { view: View::WithoutEquality, settings: "--auto", seconds: Some(1) },
    Strategy { view: View::NamedParts, settings: "--auto", seconds: Some(1) },
    Strategy { view: View::NamedParts, settings: "-WSelectComplexG", seconds: Some(2) },
    Strategy { view: View::Plain, settings: "--auto", seconds: Some(2) },
    Strategy { view: View::Plain, settings: "-WSelectComplexG", seconds: Some(2) },
    Strategy { view: View::NamedParts, settings: "--auto-schedule", seconds: None },
];

/// In a shorter step, the equations do no harm.
const WORTH_HIDING_EQUALITY: usize = 600;

fn problem_text(axioms: &[String], conjecture: &str) -> String {
    let mut text = String::new();
    for (index, axiom) in axioms.iter().enumerate() {
        text += &format!("fof(parent{index}, axiom, {axiom}).\n");
    }
    text + &format!("fof(goal, conjecture, {conjecture}).\n")
}

fn plain_problem(table: &Table, step: &Obligation) -> String {
    let axioms = step.parents.iter().map(|parent| table.text(parent.formula, 0)).collect_vec();
    problem_text(&axioms, &table.text(step.formula.formula, 0))
}

fn problem_in(view: View, table: &Table, step: &Obligation) -> String {
    if view == View::Plain {
        return plain_problem(table, step);
    }
    let mut parts = NamedParts::new(table, view == View::WithoutEquality);
    let mut axioms = step.parents.iter().map(|&parent| parts.sentence(parent)).collect_vec();
    let conjecture = parts.sentence(step.formula);
    if parts.definitions.is_empty() && view == View::NamedParts {
        return plain_problem(table, step);
    }
    axioms.extend(parts.definitions);
    problem_text(&axioms, &conjecture)
}

/// A theorem of the source, in the formulas of a table.
struct Stated {
    name: String,
    formula: Id,
    assumptions: Set<Id>,
}

/// A statement as the problem would have it.
fn statement(table: &mut Table, problem: &mut TptpProblem, fact: FactId) -> Result<Id, Failure> {
    let formula = problem.statement(fact);
    let entry = format!("{}tff(statement, plain, {formula}).", problem.declarations());
    Ok(read_entries(table, &entry).map_err(Failure::no_verdict)?[0].sentence.formula)
}

impl Run<'_> {
    pub(in crate::verify) fn eprover(&mut self, subject: Subject) -> Result<(), Failure> {
        let mut table = Table::default();
        let mut steps = Vec::new();
        for goal in self.goals(subject) {
            steps.extend(self.obligations(&mut table, goal, subject)?);
        }
        self.audits.push(
            "the leaves are the problem's or instances of induction, and the last step is `$false`"
                .to_owned(),
        );
        let steps = steps.iter().unique_by(|step| (step.formula, &step.parents)).collect_vec();
        let run = &*self;
        let prove = |(index, step): (usize, &&Obligation)| run.prove(&table, index, step).err();
        if let Some(failure) = steps.par_iter().enumerate().find_map_first(prove) {
            return Err(failure);
        }
        self.audits
            .push(format!("each of {} steps follows from its parents, in classical logic", steps.len()));
        Ok(())
    }

    /// A problem has one conjecture, so a fresh export has one for each theorem that no other cites.
    fn goals(&self, subject: Subject) -> Vec<FactId> {
        if !matches!(subject, Subject::Everything) {
            return Vec::from_iter(self.derivation.claims().last());
        }
        let theorems = self.derivation.theorems();
        let cited: Set<FactId> = theorems.iter().flat_map(|theorem| theorem.cited_facts()).collect();
        theorems.iter().map(|theorem| theorem.fact).filter(|fact| !cited.contains(fact)).collect()
    }

    fn obligations(
        &mut self,
        table: &mut Table,
        goal: FactId,
        subject: Subject,
    ) -> Result<Vec<Obligation>, Failure> {
        let (mut problem, derivation) = match subject {
            Subject::Certificate(text) => {
                (TptpProblem::for_any_derivation(self.derivation, goal)?, text.to_owned())
            }
            Subject::Everything | Subject::Project(_) | Subject::Beside(..) => {
                let mut problem = TptpProblem::new(self.derivation, goal)?;
                let solution = problem.solution("problem.p")?;
                (problem, solution)
            }
        };
        let schemes = problem.schemes();
        let problem_text = problem.text()?;
        // Each problem gives its own names to its instances.
        table.results.clear();
        let given = read_entries(table, &problem_text).map_err(Failure::no_verdict)?;
        let schemes = Schemes::read(table, &schemes).map_err(Failure::no_verdict)?;
        let others = if matches!(subject, Subject::Everything) {
            Vec::new()
        } else {
            self.other_theorems(table, &mut problem, goal)?
        };
        let known_symbols = table.symbol_count();
        let entries = read_entries(table, &derivation)
            .map_err(|cause| Failure::rejected(format!("the derivation cannot be read at {cause}")))?;
        let refutation =
            Refutation::of(table, &given, schemes, &entries, known_symbols).map_err(Failure::rejected)?;
        // A theorem before the conjecture is covered only if the derivation proves it on the way.
        let uncovered =
            others.into_iter().filter(|other| !refutation.proves(other.formula, &other.assumptions));
        self.uncovered.extend(uncovered.map(|other| other.name));
        Ok(refutation.obligations())
    }

    fn other_theorems(
        &self,
        table: &mut Table,
        problem: &mut TptpProblem,
        goal: FactId,
    ) -> Result<Vec<Stated>, Failure> {
        let mut others = Vec::new();
        for id in self.derivation.claims().filter(|&id| id != goal) {
            let fact = self.derivation.fact(id);
            let assumptions =
                fact.assumptions.iter().map(|&id| statement(table, problem, id)).try_collect()?;
            others.push(Stated {
                name: fact.name.clone(),
                formula: statement(table, problem, id)?,
                assumptions,
            });
        }
        Ok(others)
    }

    fn prove(&self, table: &Table, index: usize, step: &Obligation) -> Result<(), Failure> {
        let plain = plain_problem(table, step);

        let name = &step.name;
        let file = format!("step{index}.p");
        let mut last_output = String::new();
        for strategy in STRATEGIES {
            if strategy.view == View::WithoutEquality && plain.len() < WORTH_HIDING_EQUALITY {
                continue;
            }
            let problem = problem_in(strategy.view, table, step);
            self.workspace.write(&file, &problem)?;
            let seconds = strategy.seconds.unwrap_or(self.program.timeout().as_secs() + 1);
            let limit = format!("--cpu-limit={seconds}");
            let finished =
                self.program.run_in(&self.workspace, &[strategy.settings, "--silent", &limit, &file])?;
            let status =
                finished.output.split("SZS status ").nth(1).and_then(|rest| rest.split_whitespace().next());
            match status {
                Some("Theorem" | "ContradictoryAxioms") if finished.code == 0 => return Ok(()),
                // A view hides something, so only a model of the step itself refutes it.
                Some("CounterSatisfiable") if problem == plain => {
                    let message =
                        format!("E says that `{name}` does not follow from its parents: {}", step.text);
                    return Err(Failure::rejected(message));
                }
                Some(_) => last_output = finished.excerpt(),
                None => {
                    let message =
                        format!("E ended without a status on `{name}`, with {}", finished.excerpt());
                    return Err(Failure::no_verdict(message));
                }
            }
        }
        Err(Failure::no_verdict(format!("E gave up on `{name}`, with {last_output}")))
    }
}
