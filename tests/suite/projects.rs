//! Folders of modules, Lean's module system, and what an import brings.

use serde_json::Value;

use crate::support::{Folder, families, project, read};

fn sample() -> Folder {
    let folder = Folder::new();
    folder.shell(&format!("cp {}/* .", project("tests/project"))).expect(0, &[]);
    folder
}

#[test]
fn a_module_has_the_same_bytes_whoever_includes_it() {
    let folder = sample();
    for root in ["Both", "Sum", "Base"] {
        let out = format!("{root}/Demo");
        folder
            .unravel(&["export", &format!("{root}.cyc"), "--lean-dir", &out, "--coq-dir", &out])
            .expect(0, &[]);
    }
    let listed = folder.shell("cd Both/Demo && echo *.lean").out;
    assert_eq!(listed.trim(), "Base.lean Both.lean Bound.lean HA.lean Sum.lean pigeonhole.lean");
    for root in ["Sum", "Base"] {
        let differences = folder.shell(&format!("diff -r {root} Both | grep -v '^Only in Both'")).out;
        assert_eq!(differences, "");
    }
}

#[test]
fn a_folder_that_cannot_be_is_refused_and_nothing_is_written() {
    let folder = sample();
    folder.write("sub/base.cyc", "");
    folder.write("twice.cyc", "include \"Base.cyc\" include \"sub/base.cyc\"");
    folder.write("one.cyc", "function in := 1 theorem first: 0 = 0 by eq_r");
    folder.write("two.cyc", "function in_ := 2");
    folder.write("clash.cyc", "include \"one.cyc\" include \"two.cyc\"");
    folder.write("p.cyc", "predicate P");
    folder.write("q.cyc", "predicate Q");
    folder.write("pq.cyc", "include \"p.cyc\" include \"q.cyc\" predicate gives := P -> Q");
    folder.write("qp.cyc", "include \"q.cyc\" include \"pq.cyc\" theorem t: gives -> gives by auto");
    folder.write("leaning.cyc", "theorem second: 0 = 0 by wk from first");
    folder.write("siblings.cyc", "include \"one.cyc\" include \"leaning.cyc\"");
    for name in ["HA", "Nat", "03-x", "a.b"] {
        folder.write(&format!("{name}.cyc"), "theorem t: 0 = 0 by eq_r");
    }
    let before = folder.names();
    for (call, code, reason) in [
        ("HA.cyc --lean-dir D", 2, "HA.cyc and the shared machinery would both be the module `HA`"),
        ("twice.cyc --coq-dir D", 2, "would both be the module `base`"),
        ("Nat.cyc --coq-dir D", 2, "Coq or its library has that name"),
        ("03-x.cyc --coq-dir D", 2, "a Coq module needs a name of letters"),
        ("a.b.cyc --lean-dir D", 2, "a name without dots"),
        ("Sum.cyc --coq-dir my-proofs", 2, "the folder `my-proofs` cannot be the prefix"),
        ("Sum.cyc --lean-dir Init", 2, "a library of the checker has that name"),
        ("qp.cyc --lean-dir D", 2, "`gives` takes P, Q in the module `pq`, but Q, P in qp.cyc"),
        ("clash.cyc --coq-dir D", 2, "the modules `one` and `two` would both declare `in_`"),
        ("siblings.cyc --lean-dir D", 1, "leaning.cyc sees only the files that it includes"),
        ("Sum.cyc --lean-dir Base.cyc", 2, "it is no folder"),
        ("- --lean-dir D < Sum.cyc", 2, "a module is named by its file"),
        ("Sum.cyc --lean-dir D --theorem joined", 2, "`--theorem` cannot go with"),
        ("Sum.cyc --coq-dir D --module", 2, "`--module` is for Lean"),
        ("Sum.cyc --lean-dir sub --manifest sub/Sum.lean", 2, "is named for two outputs"),
    ] {
        folder.shell(&format!("unravel export {call}")).expect(code, &[reason]);
        assert_eq!(folder.names(), before, "{call}");
    }
    folder
        .unravel(&["export", "Nat.cyc", "--coq", "Nat.v"])
        .expect(0, &["would hide those of Coq's own `Nat`"]);
}

mod with_checkers {
    use super::*;

    const LAKEFILE: &str = "name = \"demo\"\ndefaultTargets = [\"Use\"]\n\
        [[lean_lib]]\nname = \"Demo\"\nglobs = [\"Demo.*\"]\nroots = [\"Demo\"]\n[[lean_lib]]\nname = \"Use\"\n";

    const USE_IN_LEAN: &str = "import Demo.Sum\nimport Demo.Bound\nopen Unravel
theorem both (n : Nat) : n ≤ n + n := double_sum n ▸ double_bound n
example : double 2 = 4 := rfl
example : halve 9 = 4 := by decide
example : path (fun _ _ => True) 0 0 := path.here 0
";

    #[test]
    fn lake_builds_two_exports_into_one_folder_with_and_without_the_module_system() {
        for (flag, header) in [("", ""), ("--module", "module\n")] {
            let folder = sample();
            folder.write("lakefile.toml", LAKEFILE);
            folder.write("Use.lean", format!("{header}{USE_IN_LEAN}"));
            let script = format!(
                "for f in Sum Bound; do unravel export $f.cyc --lean-dir Demo {flag} || exit; done; lake build"
            );
            let built = folder.shell(&script).expect(0, &["Build completed successfully"]);
            assert!(!built.out.contains("warning"), "{}", built.out);
        }
    }

    #[test]
    fn coq_builds_two_exports_into_one_folder() {
        let folder = sample();
        folder.write(
            "Use.v",
            "From Demo Require Import Sum Bound.
Definition both (n : nat) : n <= n + n := eq_ind _ (le n) (double_bound n) _ (double_sum n).
Definition four : halve 9 = double 2 := eq_refl.
Fail Check double_sum_1. Fail Check halve_values. Fail Check path_height. Fail Check small_tells. Fail Check or_e.",
        );
        let script = "for f in Sum Bound; do unravel export $f.cyc --coq-dir Demo || exit; done
            coq_makefile -Q Demo Demo Demo/*.v -o Makefile && make --silent && coqc -Q Demo Demo Use.v";
        folder.shell(script).expect(0, &[]);
    }

    #[test]
    fn verify_audits_a_folder_and_the_manifest_has_each_module() {
        let folder = sample();
        let call = "unravel export Both.cyc --lean-dir L --coq-dir C --module --verify --manifest m.json";
        folder.shell(call).expect(0, &["`#print axioms` lists excluded middle alone", "--coq: accepted"]);
        let manifest: Value = serde_json::from_str(&folder.read("m.json")).unwrap();
        assert_eq!(manifest["certificates"].as_array().unwrap().len(), 12);
        let joined =
            manifest["theorems"].as_array().unwrap().iter().find(|own| own["name"] == "joined").unwrap();
        assert_eq!(
            [&joined["lean"]["module"], &joined["lean"]["name"], &joined["coq"]["module"]],
            ["L.Sum", "Unravel.joined", "C.Sum"]
        );
    }

    #[test]
    fn a_module_imports_one_certificate_and_meets_no_name_that_we_made() {
        let folder = sample();
        folder.write("many.cyc", format!("logic classical include \"Both.cyc\" {}", families::clique(9)));
        folder.write("Use.lean", "module\nimport One\nopen Unravel\nexample : halve 9 = 4 := by decide\n");
        folder.write(
            "Names.lean",
            "import Lean\nimport One\nopen Lean in\n#eval show MetaM Unit from do
  for (name, _) in (← getEnv).constants.toList do
    if name.getPrefix == `Unravel || (`Unravel.HA).isPrefixOf name then IO.println name.getString!\n",
        );
        let script = "unravel export many.cyc --lean One.lean --module --coq One.v >/dev/null && lean -o One.olean One.lean \
            && export LEAN_PATH=. && lean Use.lean && lean Names.lean | sort";
        let public = folder.shell(script).expect(0, &["double_sum\n", "halve_case_1\n"]).out;
        let sources =
            ["many", "Both", "Sum", "Bound", "Base"].map(|name| folder.read(&format!("{name}.cyc"))).concat()
                + &read(project("certs/library/pigeonhole.cyc"));
        let is_promised = |name: &str| {
            let stem = name.trim_end_matches('_').split("_case_").next().unwrap();
            let stem = ["_step", "_test", "_least"]
                .iter()
                .find_map(|suffix| stem.strip_suffix(suffix))
                .unwrap_or(stem);
            sources.split(|char: char| !char.is_alphanumeric() && char != '_').any(|word| word == stem)
        };
        assert!(public.lines().all(is_promised), "{public}");

        folder.write("Use.v", "Require Import One.\nSearch _ inside One.\n");
        let found = folder.shell("coqc One.v && coqc Use.v").expect(0, &["\ndouble_sum:"]).out;
        let short = found.lines().filter_map(|line| line.split_once(':')).map(|(name, _)| name);
        let short = short.filter(|name| !name.contains([' ', '.']) && *name != "path_ind");
        assert_eq!(short.filter(|name| !is_promised(name)).collect::<Vec<_>>(), [""; 0]);
        folder.unravel(&["verify", "many.cyc", "--certificate", "One.lean"]).expect(0, &["--lean: accepted"]);
    }
}
