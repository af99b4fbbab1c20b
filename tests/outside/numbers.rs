//! `search` on the files of number theory in the folder that `UNRAVEL_NUMBERS` names.

use itertools::Itertools;
use unravel::Options;

use crate::support::{Batch, check, read};

fn text(name: &str) -> String {
    read(format!("{}/{name}.cyc", std::env::var("UNRAVEL_NUMBERS").expect("UNRAVEL_NUMBERS names a folder")))
}

#[test]
fn each_statement_of_the_textbook_is_proved_alone_and_coq_accepts_all() {
    let textbook = text("textbook");
    let (theorems, definitions): (Vec<&str>, Vec<&str>) =
        textbook.lines().partition(|line| line.starts_with("theorem"));
    assert_eq!(theorems.len(), 30);
    let alone = theorems.iter().map(|theorem| definitions.iter().chain([theorem]).join("\n"));
    let mut batch = Batch::default();
    for file in alone.chain(["bisection", "bounded_chain", "odd_divisor"].map(text)) {
        let checked = check(&file, &Options::default());
        assert!(checked.is_accepted(), "{}", file.lines().last().unwrap());
        batch.add(&checked.translate().unwrap());
    }
    batch.coq_accepts();
}
