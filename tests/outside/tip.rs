//! Problems from *Tons of Inductive Problems*: `UNRAVEL_TIP` names a folder with `index.tsv`, which lists
//! each file and whether it is `true`.

use itertools::Itertools;
use unravel::{ErrorKind, Input, Options};

use crate::support::{self, Batch, read};

/// The true problems that the search does not prove.
const OPEN: [&str; 1] = ["tip2015/fermat_last.smt2"];

/// The default budget bounds the search, and no clock does.
#[test]
fn each_true_problem_but_the_open_ones_is_proved_and_each_false_one_is_refuted() {
    let folder = std::env::var("UNRAVEL_TIP").expect("UNRAVEL_TIP names the folder");
    let (mut batch, mut open) = (Batch::default(), Vec::new());
    let index = read(format!("{folder}/index.tsv"));
    for (name, truth) in index.lines().skip(1).filter_map(|line| line.split('\t').next_tuple()) {
        let proved = Input::read(format!("{folder}/{name}"))
            .and_then(|input| input.prove(&Options::default()))
            .unwrap();
        let verdict = &proved.checked.verdicts()[0];
        assert_eq!(verdict.failure == Some(ErrorKind::Rejected), truth == "false", "{name}: {verdict:?}");
        match verdict.failure {
            Some(ErrorKind::Rejected) => {
                assert!(verdict.diagnostics[0].notes()[0].starts_with("counterexample"))
            }
            Some(_) => open.push(name),
            None => {
                assert!(support::check(&proved.text, &Options::default()).is_accepted(), "{}", proved.text);
                batch.add(&proved.checked.translate().unwrap());
            }
        }
    }
    assert_eq!(open, OPEN);
    batch.both_accept();
}
