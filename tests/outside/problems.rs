//! Problems on data and integers. `UNRAVEL_PROBLEMS` names a folder with those of the OEIS benchmark in `oeis/`, those
//! of Vampire's in `vampire/`, and TIP's in `tip/`, where `index.tsv` lists them. Those in `tip/false/` are false.

use unravel::{ErrorKind, Input, Options};

use crate::support::{Batch, files_in, read};

/// Each compares the values of a parameter by `<=`.
const NOT_READ: [&str; 3] = ["graph_bt3.smt2", "graph_bt4.smt2", "graph_tp5.smt2"];

fn all_problems() -> Vec<String> {
    let folder = std::env::var("UNRAVEL_PROBLEMS").expect("UNRAVEL_PROBLEMS names the folder");
    let index = read(format!("{folder}/tip/index.tsv"));
    let listed = index.lines().skip(1).filter_map(|line| line.split('\t').next());
    let others = ["oeis", "vampire"].map(|set| files_in(&format!("{folder}/{set}"), ".smt2"));
    listed.map(|name| format!("{folder}/tip/{name}")).chain(others.concat()).collect()
}

#[test]
fn each_problem_is_read_or_refused_by_name_and_no_verdict_is_wrong() {
    let mut options = Options::default();
    options.budgets.prove = 200_000;
    let (mut batch, mut read_count) = (Batch::default(), 0);
    for path in all_problems() {
        let checked = match Input::read(&path).and_then(|input| input.check(&options)) {
            Ok(checked) => checked,
            Err(error) => {
                let is_not_read = NOT_READ.iter().any(|name| path.ends_with(name));
                let cause = if is_not_read { "`<=` on the parameter" } else { "may not end" };
                assert!(error.diagnostics().iter().all(|own| own.message().contains(cause)), "{error}");
                continue;
            }
        };
        read_count += 1;
        let is_false = path.contains("/tip/false/");
        match checked.verdicts()[0].failure {
            None => {
                assert!(!is_false, "{path} is proved");
                batch.add(&checked.translate_with_types().unwrap());
            }
            Some(ErrorKind::Rejected) => assert!(is_false, "{path} is called false"),
            Some(_) => assert_eq!(checked.verdicts()[0].diagnostics[0].code(), "limit", "{path}"),
        }
    }
    assert!(read_count >= 274 && batch.count > 0, "{read_count} are read, and {} proved", batch.count);
    batch.both_accept();
}
