//! The paper's constructions, stage by stage, and its bounds on logical complexity.

use itertools::Itertools;
use serde_json::Value;

use crate::support::random::{PreProof, Style};
use crate::support::{Folder, accepted_files, check, project, read, run};

fn report(text: &str, flags: &[&str]) -> Vec<Value> {
    run("report", text, &[&["--json"], flags].concat()).expect(0, &[]).json()["files"][0]["report"]
        .as_array()
        .unwrap()
        .clone()
}

fn inductions<'t>(theorem: &'t Value, method: &str) -> &'t [Value] {
    theorem[method]["inductions"].as_array().unwrap_or_else(|| panic!("{theorem}"))
}

#[test]
fn each_printed_stage_is_a_file_of_primitive_rules_that_check_accepts() {
    for file in accepted_files() {
        let statements = |text: &str| {
            let checked = run(
                "check",
                text,
                &["--json", "--traces", if text.starts_with('#') { "general" } else { "fixed" }],
            )
            .expect(0, &[])
            .json();
            checked["files"][0]["theorems"]
                .as_array()
                .unwrap()
                .iter()
                .map(|theorem| (theorem["name"].clone(), theorem["statement"].clone()))
                .collect_vec()
        };
        let original = statements(&read(&file));
        for (stage, method) in [("ha", "direct"), ("ha", "paper"), ("cha", "direct"), ("normal", "direct")] {
            let printed = Folder::new()
                .unravel(&["translate", &file, "--to", stage, "--method", method])
                .expect(0, &[])
                .out;
            let absent = ["by auto", "by arith", if stage == "ha" { "by case" } else { "by ind" }];
            assert!(absent.iter().all(|rule| !printed.contains(rule)), "{file} as {stage}");
            let kept = statements(&printed);
            assert!(original.iter().all(|theorem| kept.contains(theorem)), "{file} as {stage}");
        }
    }
}

#[test]
fn the_normal_form_is_an_injective_tree() {
    let normal = run(
        "translate",
        read(project("tests/proofs/companions.cyc")),
        &["--to", "normal", "--theorem", "two_buds"],
    )
    .expect(0, &[])
    .out;
    // The normal form of a normal form is the same tree, so this order is its own.
    let theorem = &report(&normal, &[])[0];
    let companions = theorem["induction_order"]
        .as_array()
        .unwrap()
        .iter()
        .map(|bud| bud["companion"].as_str().unwrap())
        .collect_vec();
    assert_eq!((companions.len(), companions.iter().unique().count()), (2, 2), "{normal}");
    let steps = normal
        .lines()
        .filter_map(|line| line.trim().trim_start_matches("theorem ").split_once(": "))
        .filter(|step| step.1.contains(" by "));
    let (labels, citations): (Vec<&str>, Vec<&str>) =
        steps.map(|(label, rest)| (label, rest.split_once(" from ").map_or("", |pair| pair.1))).unzip();
    for (index, label) in labels.iter().enumerate() {
        let cited = citations.iter().flat_map(|list| list.split(", ")).filter(|cited| cited == label).count();
        assert_eq!(
            cited,
            usize::from(index > 0) + usize::from(companions.contains(label)),
            "{label} in\n{normal}"
        );
    }
}

#[test]
fn sha_shows_each_sequent_with_its_stack() {
    let sha =
        run("translate", read(project("certs/add_comm.cyc")), &["--to", "sha", "--theorem", "zero_add"])
            .expect(0, &[])
            .out;
    let lines = sha.lines().map(str::trim).collect_vec();
    assert_eq!(lines[..2], ["theorem zero_add", "0: ε | |- 0 + x = x   by comp x from 1"]);
    assert!(lines.contains(&"2: x⁻ ↦ (|- 0 + x = x) | |- 0 + 0 = 0   by pop from 3"), "{sha}");
    assert!(lines.contains(&"5: x⁺ ↦ (|- 0 + x = x) | |- 0 + x = x   by bud"), "{sha}");
}

#[test]
fn the_report_gives_the_order_the_formulas_and_the_sizes() {
    let text = read(project("certs/ackermann.cyc"));
    let theorem = &report(&text, &[])[0];
    let buds = theorem["induction_order"]
        .as_array()
        .unwrap()
        .iter()
        .map(|bud| format!("{} {} {}", bud["cited_by"], bud["variable"], bud["at_or_below"]));
    assert_eq!(buds.collect_vec(), [r#""n0" "m" [2]"#, r#""ns" "n" [0,2]"#, r#""d" "m" [0]"#]);
    let classes = inductions(theorem, "direct")
        .iter()
        .map(|induction| format!("{} {}", induction["formula"], induction["class"]["name"]));
    assert_eq!(
        classes.collect_vec(),
        [r#""exists r. Ack(S m, n, r)" "Σ₁""#, r#""forall n. exists r. Ack(m, n, r)" "Π₂""#]
    );
    assert_eq!((&theorem["theta"]["name"], &theorem["sizes"]["stated"]), (&"Σ₁".into(), &11.into()));
    run("report", &text, &[]).expect(
        0,
        &[
            "bud 1: ns back to ms, on n, ⪯ bud 0, 2",
            "Θ is within Σ₁",
            "induction on m (Π₂): forall n.",
            "paper method:",
        ],
    );
}

#[test]
fn the_report_defines_each_name_in_an_induction_formula() {
    let theorem = &report(&crate::support::families::funnel(3), &[])[0];
    let formulas = inductions(theorem, "direct").iter().map(|own| own["formula"].as_str().unwrap()).join(" ");
    let names = formulas.split([' ', '(']).filter(|word| word.starts_with("Inv")).collect_vec();
    let definitions = theorem["direct"]["definitions"].to_string();
    assert!(
        !names.is_empty() && names.iter().all(|name| definitions.contains(&format!("\"{name}("))),
        "{theorem}"
    );
}

#[test]
fn formulas_get_their_least_class() {
    for (formula, class) in [
        ("x < y /\\ forall u < x. exists w <= u. R(u, w)", "Δ₀"),
        ("exists u w. R(u, x)", "Σ₁"),
        ("~exists u. R(u, x)", "Π₁"),
        ("(forall u. R(u, x)) -> R(x, x)", "Σ₁"),
        ("forall u. u < x + u -> R(u, x)", "Π₁"),
        ("forall u < x. total(u)", "Π₂"),
        ("exists u. forall w. R(u, w + x)", "Σ₂"),
        ("total(x) -> total(S x)", "Π₃"),
    ] {
        let at = |value: &str| format!("({})", formula.replace("exists", "∃").replace('x', value));
        let text = format!(
            "predicate R(a, b)\npredicate total(a) := forall b. exists c. R(a + b, c)
            theorem t: {}, forall x. {} -> {} |- {} by ind",
            at("0"),
            at("x"),
            at("(S x)"),
            at("z")
        );
        assert_eq!(inductions(&report(&text, &[])[0], "direct")[0]["class"]["name"], class, "{formula}");
    }
}

#[test]
fn the_paper_s_method_inducts_only_within_its_class() {
    let forms = |file: &String| {
        let ran = Folder::new().unravel(&["report", file, "--json"]).expect(0, &[]).json();
        let theorems = ran["files"][0]["report"].as_array().unwrap().clone();
        theorems
            .iter()
            .flat_map(|theorem| inductions(theorem, "paper"))
            .map(|induction| induction["form"].as_str().unwrap_or_else(|| panic!("{induction}")).to_owned())
            .collect_vec()
    };
    let all = accepted_files()
        .iter()
        .chain([&project("certs/library/all.cyc")])
        .flat_map(forms)
        .unique()
        .sorted()
        .collect_vec();
    assert_eq!(all, ["Δ₀", "Π(Θ ⇒ Θ)", "Π(Θ ⇒ Θ) with a Δ₀ guard"]);
    // The guard comes only with a second label on one variable.
    assert!(forms(&project("certs/add_comm.cyc")).iter().all(|form| !form.contains("guard")));
    let unbounded = read(project("tests/proofs/companions.cyc"))
        .replace("predicate P(x)", "predicate R(x, y) predicate P(x) := forall y. R(x, y)");
    let two_buds = &report(&unbounded, &["--theorem", "two_buds"])[0];
    let own = inductions(two_buds, "paper")
        .iter()
        .filter(|induction| induction["lemma"].is_null())
        .map(|induction| induction["form"].as_str().unwrap());
    assert_eq!(own.sorted().collect_vec(), ["Π(Θ ⇒ Θ)", "Π(Θ ⇒ Θ) with a Δ₀ guard"]);
}

#[test]
fn a_classical_proof_with_cycles_of_one_level_inducts_within_the_next() {
    for level in 0..=2 {
        let proofs = (0..).map(|seed| {
            PreProof::new(seed, Style { general: false, classical: true, quantifiers: level, on_data: false })
                .text()
        });
        let mut reached = 0;
        for (index, text) in
            proofs.filter(|text| check(text, &Default::default()).is_accepted()).take(25).enumerate()
        {
            let theorem = &report(
                &text,
                &[&["--unfold-budget", "20000"][..], &["--via", "negative"][..2 * (index % 2)]].concat(),
            )[0];
            if theorem["paper"].is_null() || theorem["companions"] == Value::Array(Vec::new()) {
                continue;
            }
            assert!(
                index % 2 == 1 || theorem["theta"]["level"] == level && theorem["theta"]["kind"] != "Σ",
                "{theorem}"
            );
            for induction in inductions(theorem, "paper") {
                let (kind, found) =
                    (&induction["class"]["kind"], induction["class"]["level"].as_u64().unwrap() as usize);
                assert!(
                    found <= level + usize::from(kind == "Π") && induction["form"].is_string(),
                    "{induction}\n{text}"
                );
                reached += usize::from(found == level + 1 || level == 0 && induction["lemma"].is_null());
            }
        }
        assert!(reached >= 10, "the bound is met only {reached} times at level {level}");
    }
}

mod with_checkers {
    use super::*;

    #[test]
    fn ha_embeds_into_cha_with_a_cycle_for_each_induction() {
        let inductive =
            run("translate", read(project("certs/ackermann.cyc")), &["--to", "ha"]).expect(0, &[]).out;
        assert_eq!(inductive.matches("by ind").count(), 2);
        let cyclic = run("translate", &inductive, &["--to", "cha"]).expect(0, &[]).out;
        assert_eq!((cyclic.matches("by ind").count(), cyclic.matches("by case").count()), (0, 2));
        run("verify", cyclic, &["--coq", "--traces", "fixed"]).expect(0, &[]);
    }
}
