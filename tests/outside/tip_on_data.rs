//! Problems on data from *Tons of Inductive Problems*: `UNRAVEL_TIP_ON_DATA` names a folder with `index.tsv`, which
//! lists each file and whether it needs `integers`. Those in its folder `false` are false.

use itertools::Itertools;
use unravel::{ErrorKind, Input, Options};

use crate::support::{Batch, read};

#[test]
fn each_problem_without_integers_is_read_or_has_a_recursion_that_is_not_shown_to_end() {
    let folder = std::env::var("UNRAVEL_TIP_ON_DATA").expect("UNRAVEL_TIP_ON_DATA names the folder");
    let mut options = Options::default();
    options.budgets.prove = 200_000;
    let (mut batch, mut read_count) = (Batch::default(), 0);
    let index = read(format!("{folder}/index.tsv"));
    let problems = index.lines().skip(1).filter_map(|line| line.split('\t').next_tuple());
    for (name, _) in problems.filter(|(_, needs): &(&str, &str)| !needs.contains("integers")) {
        let checked = match Input::read(format!("{folder}/{name}")).and_then(|input| input.check(&options)) {
            Ok(checked) => checked,
            Err(error) => {
                assert!(
                    error.diagnostics().iter().all(|own| own.message().contains("may not end")),
                    "{error}"
                );
                continue;
            }
        };
        read_count += 1;
        match checked.verdicts()[0].failure {
            None => {
                assert!(!name.starts_with("false/"), "{name} is proved");
                batch.add(&checked.translate_with_types().unwrap());
            }
            Some(ErrorKind::Rejected) => assert!(name.starts_with("false/"), "{name} is called false"),
            Some(_) => assert_eq!(checked.verdicts()[0].diagnostics[0].code(), "limit", "{name}"),
        }
    }
    assert!(read_count >= 128 && batch.count > 0, "{read_count} are read, and {} proved", batch.count);
    batch.both_accept();
}
