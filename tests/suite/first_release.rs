//! The calls of the first release still work, and the files that it wrote, in `tests/first_release`, still pass.

use crate::support::releases::{assert_keeps_json, copy_of};

#[test]
fn each_flag_and_each_key_of_a_command_without_checkers_is_still_there() {
    let folder = copy_of("first_release");
    let everywhere = "--method paper --traces fixed --via negative --theorem always --namespace N --jobs 2 --timeout 9 \
        --search-budget 900000 --trace-budget 900000 --unfold-budget 900000";
    for call in [
        "check proofs.cyc",
        "report proofs.cyc",
        "export proofs.cyc --lean o.lean --coq o.v --tptp o.p --tstp o.tstp --manifest o.json",
        "translate proofs.cyc --to ha -o o.cyc",
        "translate proofs.cyc --to normal --output o.cyc",
        "show proofs.cyc --html o.html --svg o.svg --dot o.dot --latex o.tex --stage cha",
    ] {
        folder.shell(&format!("unravel {call} {everywhere}")).expect(0, &["always"]);
    }
    for (call, text) in [
        ("completions bash", "unravel"),
        ("man", ".TH"),
        ("--version", "unravel 0."),
        ("--help", "Exit codes"),
    ] {
        folder.shell(&format!("unravel {call}")).expect(0, &[text]);
    }
    for (name, arguments, code) in [
        ("check", "wrong.cyc missing.cyc", 1),
        ("report", "proofs.cyc --theorem always", 0),
        ("translate", "graph.json --to sha", 0),
    ] {
        let call = format!("unravel {name} {arguments} --method direct --traces general --json");
        assert_keeps_json(&folder, name, &folder.shell(&call).expect(code, &[]).json());
    }
}

mod with_checkers {
    use super::*;

    #[test]
    fn each_key_of_an_export_and_of_its_manifest_is_still_there() {
        let folder = copy_of("first_release");
        let ran = folder
            .shell("unravel export proofs.cyc --coq o.v --verify --manifest manifest.json --json")
            .expect(0, &[]);
        assert_keeps_json(&folder, "export", &ran.json());
        assert_keeps_json(&folder, "manifest", &serde_json::from_str(&folder.read("manifest.json")).unwrap());
    }

    #[test]
    fn its_certificates_pass() {
        let folder = copy_of("first_release");
        let accepted = ["--lean: accepted", "--coq: accepted", "--tptp: accepted"];
        let certificates = "--certificate proofs.lean --certificate proofs.v --certificate proofs.tstp";
        folder
            .shell(&format!("unravel verify proofs.cyc --lean --coq --tptp {certificates}"))
            .expect(0, &accepted);
        folder
            .shell("unravel verify graph.json --certificate graph.v --certificate graph.tstp")
            .expect(0, &accepted[1..]);
    }
}
