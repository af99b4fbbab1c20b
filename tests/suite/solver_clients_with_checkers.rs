//! `solve` with the real Why3 and pySMT, beside Z3, and its certificates in Lean and Coq.

use fastrand::Rng;
use itertools::Itertools;

use crate::support::random_scripts::{DEFINITIONS, FUNCTIONS, SORTS, Terms};
use crate::support::{Folder, Ran, coq, lean, project, read, seeds, why3_results};

#[test]
fn why3_proves_by_induction_from_any_folder_and_proves_no_false_goal() {
    let (conf, file) = (project("why3/why3.conf"), project("tests/solver/trees.mlw"));
    assert_eq!(why3_results(&conf, &format!("{file} -T Holds")), ["Valid"; 4]);
    assert_eq!(why3_results(&conf, &format!("-a split_vc {file} -T Holds -G both")), ["Valid"; 2]);
    assert_eq!(why3_results(&conf, &format!("{file} -T Fails")), ["Unknown"; 2]);
}

#[test]
fn our_driver_also_keeps_functions_maps_and_division() {
    let text = read(project("why3/why3.conf"));
    let folder =
        Folder::with("own.conf", text.replace("\"colibri2\"", &format!("{:?}", project("why3/unravel.drv"))));
    let (conf, file) = (folder.path("own.conf").display().to_string(), project("tests/solver/trees.mlw"));
    assert_eq!(why3_results(&conf, &format!("{file} -T Holds -T Functions")), ["Valid"; 7]);
    assert_eq!(why3_results(&conf, &format!("{file} -T Fails")), ["Unknown"; 2]);
}

#[test]
fn pysmt_drives_it_through_a_pipe() {
    let ran = Folder::new().shell(&format!("python3 {}", project("tests/solver/client.py"))).expect(0, &[]);
    assert_eq!(ran.out, "unknown on reals\nthe model satisfies the facts: True\n");
}

#[test]
fn each_unsat_leaves_a_proof_and_certificates_that_are_accepted() {
    let script = format!(
        "{DEFINITIONS} (declare-const xs L) (declare-const p Bool) (declare-const r Real)
        (push) (assert (< (len (app xs xs)) (len xs))) (check-sat) (pop)
        (check-sat)
        (assert (> r 0.0)) (assert (! (=> p (= xs nil)) :named |if p|)) (check-sat-assuming (p (> (len xs) 0)))"
    );
    let folder = Folder::with("my-script.smt2", script);
    let ran = folder.unravel(&["solve", "my-script.smt2", "--certificates", "out/new"]).expect(0, &[]);
    assert_eq!(ran.out, "unsat\nsat\nunsat\n");
    assert_eq!(folder.shell("ls out/new | wc -l").out.trim(), "6");
    for stem in ["out/new/my_script_1", "out/new/my_script_3"] {
        assert!(!folder.read(&format!("{stem}.cyc")).contains("search"));
        lean(&folder.read(&format!("{stem}.lean"))).expect_silence();
        coq(&folder.read(&format!("{stem}.v"))).expect_silence();
    }
    let call = "cd out/new && unravel verify my_script_1.cyc --certificate my_script_1.v";
    folder.shell(call).expect(0, &["goal: accepted"]);
}

/// The assertions in force at a question, and some terms to ask the values of.
struct Question {
    assertions: String,
    terms: Vec<String>,
}

fn random_script(seed: u64) -> (Vec<String>, Vec<Question>) {
    let mut terms = Terms { random: Rng::with_seed(seed), constants: Vec::new() };
    let mut text = format!("{DEFINITIONS}{FUNCTIONS}\n");
    text.extend([SORTS, SORTS].concat().into_iter().map(|sort| terms.declaration(sort)));
    let (mut parts, mut questions) = (Vec::new(), Vec::new());
    let mut assertions: Vec<String> = Vec::new();
    let mut levels: Vec<(usize, usize)> = Vec::new();
    while questions.len() < 12 {
        match terms.random.usize(..10) {
            0 | 1 => {
                levels.push((assertions.len(), terms.constants.len()));
                let sort = terms.random.choice(SORTS).unwrap();
                text += &format!("(push 1) {}", terms.declaration(sort));
            }
            2 | 3 if !levels.is_empty() => {
                let count = terms.random.usize(1..=levels.len().min(2));
                let (asserted, declared) = levels.drain(levels.len() - count..).next().unwrap();
                assertions.truncate(asserted);
                terms.constants.truncate(declared);
                text += &format!("(pop {count})\n");
            }
            4..=7 if !levels.is_empty() => {
                assertions.push(format!("(assert {})\n", terms.of("Bool", 3)));
                text += assertions.last().unwrap();
            }
            8 | 9 if !assertions.is_empty() => {
                let assumed = (0..terms.random.usize(..3)).map(|_| terms.of("Bool", 0)).collect_vec();
                text += &format!("(check-sat-assuming ({}))\n", assumed.join(" "));
                parts.push(std::mem::take(&mut text));
                let all = assertions.concat() + &assumed.iter().map(|own| format!("(assert {own})")).join("");
                questions
                    .push(Question { assertions: all, terms: SORTS.map(|sort| terms.of(sort, 1)).into() });
            }
            _ => {}
        }
    }
    (parts, questions)
}

fn z3(script: &str) -> Vec<String> {
    let ran = Ran::of(Folder::with("s.smt2", script).command("z3").args(["-t:500", "s.smt2"])).expect(0, &[]);
    ran.out.lines().map(String::from).collect()
}

/// A script that is satisfiable if the model meets the assertions, and gives the terms their values.
fn confirmation(question: &Question, model: &[&str], values: &[&str]) -> String {
    let equations = values.iter().map(|own| format!("(assert (= {}))\n", &own[2..own.len() - 2])).join("");
    let body = format!("{}\n{}{equations}", model.join("\n"), question.assertions);
    let elements = (0..20).map(|index| format!("@U_{index}")).collect_vec();
    let declarations = elements.iter().map(|own| format!("(declare-const {own} U)")).join("");
    format!("(push){declarations} (assert (distinct {}))\n{body}(check-sat) (pop)\n", elements.join(" "))
}

/// `UNRAVEL_SCRIPTS=0..1000` takes other seeds.
#[test]
fn on_random_scripts_z3_contradicts_no_answer_and_confirms_each_model() {
    let (mut counts, mut confirmed) = (std::collections::HashMap::<String, usize>::new(), 0);
    // In the last, a quantifier is the guard of a call.
    for seed in seeds("UNRAVEL_SCRIPTS", 0..30).chain([54]) {
        let (parts, questions) = random_script(seed);
        let asking = |(part, question): (&String, &Question)| {
            let values = question.terms.iter().map(|term| format!("(get-value ({term}))")).join("");
            format!("{part}{values}(get-model) (echo \"end\")\n")
        };
        let script = parts.iter().zip(&questions).map(asking).join("");
        let ours = Folder::with("s.smt2", &script).unravel(&["solve", "s.smt2", "--prove-budget", "300000"]);
        assert_eq!(ours.err, "", "seed {seed}");
        let replies =
            ours.out.split_terminator("\"end\"\n").map(|own| own.lines().collect_vec()).collect_vec();
        let mut confirmations = DEFINITIONS.to_owned();
        for (reply, theirs, question) in itertools::izip!(&replies, z3(&parts.concat()), &questions) {
            let is_clash = [["sat", "unsat"], ["unsat", "sat"]].contains(&[reply[0], &theirs]);
            assert!(!is_clash, "seed {seed}: we say {} to\n{}", reply[0], question.assertions);
            *counts.entry(reply[0].to_owned()).or_default() += 1;
            if reply[0] == "sat" {
                assert!(!reply.concat().contains("(error"), "seed {seed}: {reply:?}");
                let (values, model) = reply[1..].split_at(SORTS.len());
                confirmations += &confirmation(question, &model[1..model.len() - 1], values);
            }
        }
        assert_eq!(replies.len(), questions.len());
        for verdict in z3(&confirmations) {
            assert_eq!(verdict, "sat", "seed {seed}:\n{confirmations}");
            confirmed += 1;
        }
    }
    println!("{counts:?}");
    assert_eq!(confirmed, counts["sat"]);
    assert!(
        counts["unsat"] * 5 > confirmed && counts.get("unknown").unwrap_or(&0) * 20 < confirmed,
        "{counts:?}"
    );
}
