//! The rule `search`, and the command `prove`.

use std::time::{Duration, Instant};

use itertools::Itertools;
use unravel::{ErrorKind, Options};

use crate::support::exercises::{exercises, proof_of, prove};
use crate::support::{Batch, Folder, check, project, read, run, words};

const SUM: &str = "function sum(0) := 0 | sum(S n) := sum(n) + S n\n";
const FERMAT: &str = "theorem fermat: (x + 1) ^ (n + 3) + (y + 1) ^ (n + 3) != z ^ (n + 3)   by search\n";

/// Changes a constant, a variable or a relation.
fn mutant(statement: &str, random: &mut fastrand::Rng) -> String {
    let mut words = words(statement);
    let is_variable = |word: &str| ["a", "b", "c", "d", "k", "m", "n", "r", "x"].contains(&word);
    let is_open = |word: &String| {
        word.parse::<u32>().is_ok() || is_variable(word) || ["=", "<", "<="].contains(&word.as_str())
    };
    let place = random.choice(words.iter().positions(is_open).collect_vec()).unwrap();
    words[place] = match (words[place].as_str(), words[place].parse::<u32>()) {
        (_, Ok(value)) => (value + 1).to_string(),
        ("=" | "<=", _) => "<".to_owned(),
        ("<", _) => "=".to_owned(),
        (_, _) => "q".to_owned(),
    };
    words.concat()
}

#[test]
fn a_true_statement_made_false_is_never_proved_and_each_counterexample_is_one() {
    let mut random = fastrand::Rng::with_seed(17);
    let mut brief = Options::default();
    brief.budgets.search = 2_000;
    let mut refuted = 0;
    for (definitions, statement) in
        exercises("exercises").into_iter().filter(|(_, statement)| !statement.contains("exists"))
    {
        let statement = mutant(&statement, &mut random);
        let by_arith = check(&format!("{definitions}theorem t: {statement} by arith"), &brief);
        let is_false = by_arith.verdicts()[0]
            .diagnostics
            .iter()
            .flat_map(|own| own.notes())
            .any(|note| note.contains("is false"));
        let verdict = prove(&definitions, &statement, 100_000).checked.verdicts()[0].clone();
        assert!(!is_false || verdict.failure == Some(ErrorKind::Rejected), "{statement}: {verdict:?}");
        if verdict.failure != Some(ErrorKind::Rejected) || definitions.contains("inductive") {
            continue;
        }
        // The kernel confirms the hypotheses there, and the negation of the conclusion.
        let values = verdict.diagnostics[0].counterexample().unwrap();
        let calls = values.iter().filter(|(name, _)| name.contains('('));
        let table = calls.map(|(call, value)| format!("{call} = {value} -> ")).join("");
        let value = |word: String| {
            values.iter().find(|(name, _)| *name == word).map_or(word.clone(), |(_, value)| value.clone())
        };
        let closed: String = words(&statement).into_iter().map(value).collect();
        let (hypotheses, conclusion) = closed.split_once("|-").unwrap_or(("true", &closed));
        let negation = format!("{table}{} /\\ ~({conclusion})", hypotheses.replace(", ", " /\\ "));
        assert!(
            check(&format!("{definitions}theorem t: {negation} by arith"), &Options::default()).is_accepted(),
            "{negation}"
        );
        refuted += 1;
    }
    assert!(refuted > 70, "{refuted}");
}

#[test]
fn prove_keeps_all_other_text_and_puts_lemmas_before_the_comment_of_their_theorem() {
    let file = format!(
        "# Sums.\n{SUM}\n# Two in a row.\ntheorem t:  sum(n) + sum(S n) <= 2 * (S n) ^ 2  by search # done\n\
        theorem u: 2 * sum(n + n) = 4 * n * n + 2 * n by search\n"
    );
    let expected = format!(
        "# Sums.\n{SUM}\nlemma sum_eq: 2 * sum(x) = x * x + x   by case x from (arith), (arith from sum_eq)\n\
        # Two in a row.\ntheorem t:  sum(n) + sum(S n) <= 2 * (S n) ^ 2  by arith from sum_eq # done\n\
        theorem u: 2 * sum(n + n) = 4 * n * n + 2 * n by arith from sum_eq\n"
    );
    assert_eq!(run("prove", &file, &[]).expect(0, &[]).out, expected);
    assert_eq!(run("prove", &file, &["--json"]).json()["files"][0]["text"], expected);
    assert_eq!(run("check", &file, &[]).expect(0, &[]).out, "p.cyc: t: accepted\np.cyc: u: accepted\n");
    assert_eq!(run("prove", &expected, &[]).out, expected);
}

#[test]
fn a_found_lemma_is_drawn_under_its_own_name_and_is_not_in_the_manifest() {
    let file = format!(
        "{SUM}function g(n) := if n = 0 then 0 else g(n / 2)\ntheorem t: 2 * sum(n) <= n * n + n + g(m) by search"
    );
    let titles = |flags: &[&str]| {
        let dot = run("show", &file, &[&["--dot", "-"], flags].concat()).expect(0, &[]).out;
        dot.split("    label=\"").skip(1).map(|rest| words(rest)[0].clone()).collect_vec()
    };
    assert_eq!(titles(&[]), ["sum_eq", "t"]);
    assert_eq!(titles(&["--stage", "ha"]), ["t"]);
    let theorems =
        run("export", &file, &["--coq", "p.v", "--manifest", "-"]).expect(0, &[]).json()["theorems"].clone();
    assert_eq!((theorems.as_array().unwrap().len(), &theorems[0]["coq"]["name"]), (1, &"t".into()));
}

#[test]
fn it_ends_any_step_and_may_cite_steps_and_facts() {
    for proof in [
        "theorem t: n <= sum(n) + m by have n <= sum(n) by search; arith",
        "theorem t: n <= sum(n) by case n from (search), (search from t)",
        "theorem t: n < S sum(n) by arith from p  p: n <= sum(n) by search",
        "theorem t: forall n m. m <= n -> sum(m) <= sum(n) by search",
        "theorem t: true by have forall n. n + 0 = n by search; auto",
        "theorem t: n <= sum(n) by search from later[k := n]  theorem later: k <= sum(k) by search",
        "predicate P(x) assume a: P(0) assume b: P(x) |- P(S x) theorem t: P(n) by search from b \
         theorem u: n = n by auto from t[P(x) := x = x]",
        "function c assume big: c > 3 theorem t: sum(c) > 6 by search",
        "function c assume big: c > 3 theorem t: sum(c) < 2 ^ c by search",
        "logic classical theorem t: |- sum(n) = 0, 0 < n by search",
    ] {
        let (logic, proof) =
            proof.strip_prefix("logic classical").map_or(("", proof), |rest| ("logic classical\n", rest));
        let file = format!("{logic}{SUM}{proof}");
        let written = run("prove", &file, &[]).expect(0, &[]).out;
        assert!(!written.contains("search") && written.matches("lemma ").count() < 4, "{written}");
        run("export", written, &["--coq", "-"]).expect(0, &[]);
        run("export", file, &["--coq", "-", "--method", "paper"]).expect(0, &[]);
    }
}

#[test]
fn a_wrong_use_is_a_wrong_step() {
    for (proof, cause) in [
        ("theorem t: n <= sum(n) by search from summ", "`summ` is no step of this theorem"),
        ("theorem t: n <= sum(n) by search from (auto)", "does not follow by `search`"),
        ("theorem t: n <= sum(n) by search n", "`search` takes no argument"),
        ("theorem t: sum(n) = 0 by search from t", "no trace progresses"),
        (
            "predicate P theorem a: P |- P by ax theorem t: true by search from a[P := true]",
            "only steps, theorems and assumptions, at terms",
        ),
    ] {
        run("check", format!("{SUM}{proof}"), &[]).expect(1, &[cause, "p.cyc:2:"]);
    }
    run("prove", r#"{"Node":[[0,[]]],"Edge":[]}"#, &[])
        .expect(2, &["`prove` is for `.cyc` and SMT-LIB files"]);
}

#[test]
fn the_exit_code_tells_proved_from_refuted_from_open() {
    let good = format!("{SUM}theorem good: n <= sum(n)   by search\n");
    run("check", format!("{SUM}theorem t: sum(n) <= 3 * n by search"), &[])
        .expect(1, &["`t` is false", "false at n = 6", "p.cyc:2:9"]);
    run("check", "theorem t: 7 * x != 7000007 by search", &[]).expect(1, &["false at x = 1000001"]);
    let ran = run("prove", format!("{good}{FERMAT}"), &["--prove-budget", "200000"]);
    let ran = ran
        .expect(3, &["neither proves nor refutes `fermat`", "`--prove-budget` raises it", "it is stuck on"]);
    assert!(ran.out.ends_with(FERMAT) && ran.out.matches("search").count() == 1, "{}", ran.out);
    // Only a function that is none of the plain ones makes it false.
    run("check", "function f(x) assume a: x * x < f(x) theorem t: f(x) = 0 by search", &[]).expect(3, &[]);
}

#[test]
fn among_many_assumptions_those_on_other_symbols_still_count() {
    let many = (0..300).map(|i| format!("function f{i}(x)  assume a{i}: f{i}(x) = x + 1\n")).join("");
    run("prove", format!("{many}theorem t: x < f7(x) by search"), &[])
        .expect(0, &["x < f7(x) by arith from a7"]);
    let goal = "theorem t: f7(x) = x by search";
    run("check", format!("{many}{goal}"), &[]).expect(1, &["`t` is false"]);
    run("check", format!("function c  assume odd: c < c  {many}{goal}"), &[]).expect(0, &[]);
}

#[test]
fn a_theorem_that_fails_is_not_used_for_a_later_one() {
    let file = format!(
        "{SUM}theorem wrong: sum(n) = n by search\ntheorem open: sum(n) >= n by sorry\ntheorem t: n <= sum(n) by search"
    );
    run("check", &file, &[]).expect(1, &["wrong: rejected", "open: rejected", "t: accepted"]);
    assert_eq!(run("check", &file, &["--theorem", "t"]).expect(0, &[]).out, "p.cyc: t: accepted\n");
}

#[test]
fn an_included_file_is_searched_and_not_rewritten() {
    let folder = Folder::with("sum.cyc", format!("{SUM}theorem gauss: 2 * sum(n) = n * S n by search"));
    folder.write("p.cyc", "include \"sum.cyc\"\ntheorem t: 2 * sum(4) = 4 * 5 by search from gauss\n");
    folder.unravel(&["prove", "p.cyc", "-o", "out.cyc"]).expect(0, &["gauss: accepted", "wrote out.cyc"]);
    assert!(
        folder.read("out.cyc").starts_with("include \"sum.cyc\"\ntheorem t: 2 * sum(4) = 4 * 5 by arith")
    );
    folder.unravel(&["prove", "p.cyc", "-o", "sum.cyc"]).expect(2, &["is an input"]);
}

#[test]
fn the_proofs_do_not_depend_on_the_number_of_jobs() {
    let text = read(project("tests/exercises/exercises.cyc"));
    let mut theorems = (0..).map(|index| index % 12 == 0);
    let file =
        text.lines().filter(|line| !line.starts_with("theorem") || theorems.next() == Some(true)).join("\n");
    let [one, many] = ["1", "4"].map(|jobs| run("prove", &file, &["--jobs", jobs]).expect(0, &[]).out);
    assert_eq!(one, many);
}

#[test]
fn the_timeout_ends_it_at_once() {
    let start = Instant::now();
    run("prove", FERMAT, &["--timeout", "0.2", "--prove-budget", "1000000000000"])
        .expect(3, &["its time ran out; `--timeout` raises it"]);
    assert!(start.elapsed() < Duration::from_secs(5));
}

mod with_checkers {
    use super::*;

    #[test]
    fn the_exercises_get_short_proofs_that_need_no_search_and_that_coq_accepts() {
        let mut batch = Batch::default();
        let mut open = Vec::new();
        let exercises = exercises("exercises");
        for (index, (definitions, statement)) in exercises.iter().enumerate() {
            let Some(text) = proof_of(definitions, statement) else {
                open.push(statement);
                continue;
            };
            let proof = &text[definitions.len()..];
            assert!(proof.lines().count() < 20, "{proof}");
            let written = check(&text, &Options::default());
            let mut only = Options::default();
            only.theorem = Some("t".to_owned());
            assert_eq!(
                check(&text, &only).verdicts().len(),
                written.verdicts().len(),
                "a lemma is unused in {proof}"
            );
            let derivation = written.translate().unwrap_or_else(|error| panic!("{error}\n{text}"));
            if index % 8 == 0 {
                batch.add(&derivation);
            }
        }
        assert!(exercises.len() >= 100 && open.len() <= 1, "{open:?}");
        batch.coq_accepts();
    }
}
