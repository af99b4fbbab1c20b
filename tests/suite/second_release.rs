//! The files of the release that brought operators, general definitions, the search, SMT-LIB and folders of modules,
//! in `tests/second_release`, still pass.

use crate::support::releases::{assert_keeps_json, copy_of};

#[test]
fn its_theorems_keep_their_names_types_and_modules() {
    let folder = copy_of("second_release");
    for (name, arguments) in [
        ("manifest", "Main.cyc --lean o.lean --coq o.v"),
        ("problem", "problem.smt2 --lean o.lean --coq o.v --tstp o.tstp"),
        ("folders", "Main.cyc --lean-dir Out --coq-dir OutV"),
    ] {
        folder.shell(&format!("unravel export {arguments} --manifest o.json")).expect(0, &[]);
        assert_keeps_json(&folder, name, &serde_json::from_str(&folder.read("o.json")).unwrap());
    }
}

#[test]
fn what_it_has_proved_is_accepted_and_is_proved_again() {
    let folder = copy_of("second_release");
    folder.unravel(&["check", "Proved.cyc"]).expect(0, &["halved: accepted"]);
    assert_keeps_json(
        &folder,
        "prove",
        &folder.unravel(&["prove", "problem.smt2", "--json"]).expect(0, &[]).json(),
    );
}

mod with_checkers {
    use super::*;

    #[test]
    fn its_certificates_pass() {
        let folder = copy_of("second_release");
        let accepted = ["--lean: accepted", "--coq: accepted", "--tptp: accepted"];
        folder
            .shell("unravel verify Main.cyc --certificate main.lean --certificate main.v")
            .expect(0, &accepted[..2]);
        let certificates = "--certificate problem.lean --certificate problem.v --certificate problem.tstp";
        folder.shell(&format!("unravel verify problem.smt2 {certificates}")).expect(0, &accepted);
    }
}
