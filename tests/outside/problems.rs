//! Problems on data and integers. `UNRAVEL_PROBLEMS` names a folder with those of the OEIS benchmark in `oeis/`, those
//! of Vampire's in `vampire/`, and TIP's in `tip/`, where `index.tsv` lists them. Those in `tip/false/` are false.

use itertools::Itertools;
use unravel::{ErrorKind, Input, Options};

use crate::support::{Batch, files_in, read};

/// Each compares the values of a parameter by `<=`.
const NOT_READ: [&str; 3] = ["graph_bt3.smt2", "graph_bt4.smt2", "graph_tp5.smt2"];
/// Each has a recursion that does not end at a negative integer or at a divisor of 0.
const MOST_ENDLESS: usize = 14;
/// They are false as written, as they ask that an item of `map(f, xs)` be one of `xs`.
const ALSO_FALSE: [&str; 2] = ["list_elem_map.smt2", "list_nat_elem_map.smt2"];
/// The kernel checks every certificate, and Lean and Coq one in so many.
const CHECKERS_EVERY: usize = 10;

fn folder() -> String {
    std::env::var("UNRAVEL_PROBLEMS").expect("UNRAVEL_PROBLEMS names the folder")
}

fn is_false(path: &str) -> bool {
    path.contains("/tip/false/") || ALSO_FALSE.iter().any(|name| path.ends_with(name))
}

/// Those that the default budget proves or refutes.
fn solved() -> Vec<String> {
    include_str!("solved.txt").lines().map(|name| format!("{}/{name}.smt2", folder())).collect()
}

fn all_problems() -> Vec<String> {
    let folder = folder();
    let index = read(format!("{folder}/tip/index.tsv"));
    let listed = index.lines().skip(1).filter_map(|line| line.split('\t').next());
    let others = ["oeis", "vampire"].map(|set| files_in(&format!("{folder}/{set}"), ".smt2"));
    listed.map(|name| format!("{folder}/tip/{name}")).chain(others.concat()).collect()
}

/// The default budget bounds the search, and no clock does.
#[test]
fn no_solved_problem_is_lost() {
    let (mut batch, mut lost) = (Batch::default(), Vec::new());
    for (index, path) in solved().into_iter().enumerate() {
        let checked = Input::read(&path).and_then(|input| input.check(&Options::default())).unwrap();
        if checked.verdicts()[0].failure != is_false(&path).then_some(ErrorKind::Rejected) {
            lost.push(path);
        } else if !is_false(&path) {
            let derivation = checked.translate_with_types().unwrap_or_else(|error| panic!("{path}: {error}"));
            if index % CHECKERS_EVERY == 0 {
                batch.add(&derivation);
            }
        }
    }
    assert_eq!(lost, [""; 0]);
    batch.both_accept();
}

#[test]
fn each_other_problem_is_read_or_refused_by_name_and_no_verdict_is_wrong() {
    let mut options = Options::default();
    options.budgets.prove = 100_000;
    let solved = solved();
    let mut endless = Vec::new();
    for path in all_problems().into_iter().filter(|path| !solved.contains(path)) {
        let checked = match Input::read(&path).and_then(|input| input.check(&options)) {
            Ok(checked) => checked,
            Err(error) => {
                let is_not_read = NOT_READ.iter().any(|name| path.ends_with(name));
                let cause = if is_not_read { "`<=` on the parameter" } else { "may not end" };
                assert!(error.diagnostics().iter().all(|own| own.message().contains(cause)), "{error}");
                endless.extend((!is_not_read).then_some(path));
                continue;
            }
        };
        match checked.verdicts()[0].failure {
            None => assert!(!is_false(&path), "{path} is proved"),
            Some(ErrorKind::Rejected) => assert!(is_false(&path), "{path} is called false"),
            Some(_) => assert_eq!(checked.verdicts()[0].diagnostics[0].code(), "limit", "{path}"),
        }
    }
    assert!(endless.len() <= MOST_ENDLESS, "{}", endless.iter().join("\n"));
}
