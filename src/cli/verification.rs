//! The command `verify`: which checker reads what, and what its answer says of each theorem.

use std::path::Path;

use itertools::Itertools;

use super::arguments::Verify;
use super::outcome::Outcome;
use super::runner::Runner;
use crate::Input;
use crate::diagnostic::{Error, ErrorKind};
use crate::front::{decode, read_file};
use crate::support::{Map, Set};
use crate::verify::{Checker, Subject};

fn checker_for(certificate: &Path) -> Result<Checker, Error> {
    let extensions = Checker::ALL.map(|checker| checker.profile().extension);
    let found =
        extensions.iter().position(|&extension| certificate.extension().is_some_and(|own| own == extension));
    found.map(|index| Checker::ALL[index]).ok_or_else(|| {
        let [others @ .., last] = extensions;
        Error::usage(format!("{} does not end in .{} or .{last}", certificate.display(), others.join(", .")))
    })
}

pub(super) fn verify(
    runner: &Runner,
    arguments: &Verify,
    input: Input,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let mut given: Vec<(Checker, String)> = Vec::new();
    for path in &arguments.certificate {
        given.push((checker_for(path)?, decode(&path.display().to_string(), read_file(path)?)?));
    }
    let mut runs = given.iter().map(|(checker, text)| (*checker, Subject::Certificate(text))).collect_vec();
    let names_nothing = given.is_empty() && arguments.checkers.0.is_empty();
    let asked: &[Checker] = if names_nothing { &Checker::ALL } else { &arguments.checkers.0 };
    for &checker in asked {
        if given.iter().all(|(other, _)| *other != checker) {
            runs.push((checker, Subject::Everything));
        }
    }
    let exports_nothing = runs.len() == given.len();
    let Some((stated, claims)) = exports_nothing.then(|| input.without_searches()).flatten() else {
        return check_and_run(runner, input, &runs, outcome);
    };
    let result = check_and_run(runner, stated, &runs, outcome);
    let is_certified = result.is_ok() && outcome.failure().is_none();
    let is_open =
        |name: &String| !is_certified || outcome.verifications.iter().all(|own| own.uncovered.contains(name));
    let open: Set<String> = claims.into_iter().filter(is_open).collect();
    // What no derivation covers has nothing but the search to go by.
    let mut searched = Map::default();
    if is_certified && !open.is_empty() {
        let verdicts = runner.check(input, outcome)?.into_verdicts();
        searched.extend(verdicts.into_iter().map(|verdict| (verdict.theorem.clone(), verdict)));
    }
    for verdict in outcome.verdicts.iter_mut().filter(|verdict| open.contains(&verdict.theorem)) {
        match searched.remove(&verdict.theorem) {
            Some(own) => *verdict = own,
            None => verdict.failure = Some(ErrorKind::NoVerdict),
        }
    }
    result
}

fn check_and_run(
    runner: &Runner,
    input: Input,
    runs: &[(Checker, Subject)],
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let checked = runner.check(input, outcome)?;
    outcome.verdicts = checked.verdicts().to_vec();
    if checked.is_accepted() {
        let derivation = runner.stage("translating", outcome, || checked.translate_with_types())?;
        runner.run_checkers(&derivation, runs, outcome);
    }
    Ok(())
}
