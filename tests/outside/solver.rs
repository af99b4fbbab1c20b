//! `solve` on `lists.mlw` and `two_questions.smt2`, in the folder that `UNRAVEL_SOLVER` names.

use crate::support::{Folder, project, why3_results};

fn file(name: &str) -> String {
    format!(
        "{}/{name}",
        std::env::var("UNRAVEL_SOLVER").expect("UNRAVEL_SOLVER names the folder of lists.mlw")
    )
}

#[test]
fn why3_reports_each_goal_valid_split_or_not() {
    for flags in ["", "-a split_vc"] {
        let results = why3_results(&project("why3/why3.conf"), &format!("{flags} {}", file("lists.mlw")));
        assert_eq!(results, ["Valid"; 4]);
    }
}

#[test]
fn the_script_gives_its_answers() {
    let ran = Folder::new().unravel(&["solve", &file("two_questions.smt2")]).expect(0, &[]);
    let ["unsat", "sat", value, "unsat"] = ran.out.lines().collect::<Vec<_>>()[..] else { panic!("{ran:?}") };
    let items: Vec<&str> =
        value.split("(cons ").skip(1).map(|item| item.split("nil").next().unwrap()).collect();
    assert!(value.starts_with("((xs ") && !items.iter().eq(items.iter().rev()), "{value}");
}
