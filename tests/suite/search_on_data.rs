//! The rule `search` in a file with types.

use itertools::Itertools;
use unravel::{ErrorKind, Input, Options, Proved};

use crate::support::{Batch, Folder, Ran, check, files_in, project, read, run, words};

const LISTS: &str = "function len([]) := 0 | len(_ :: xs) := S len(xs)
function rev([]) := [] | rev(x :: xs) := rev(xs) ++ [x]
predicate sorted(x :: y :: ys) := x <= y /\\ sorted(y :: ys) | sorted(_) := true
";

/// The exercises that the search does not prove.
const OPEN: [&str; 14] = [
    "optimised_code",
    "insert_permutes",
    "mirrored_is_a_palindrome",
    "qsort_sorts",
    "best_segment",
    "kadane_is_right",
    "halved_least",
    "halved_segment",
    "halved_second_least",
    "halved_lead",
    "segment_backwards",
    "sorted_ends_greatest",
    "second_least",
    "halved_least_sorted",
];

struct Exercise {
    name: String,
    definitions: String,
    statement: String,
}

fn exercises() -> Vec<Exercise> {
    let mut all = Vec::new();
    for path in files_in(&project("tests/exercises/data"), ".cyc") {
        let text = read(path);
        let (theorems, definitions): (Vec<&str>, Vec<&str>) =
            text.lines().partition(|line| line.starts_with("theorem"));
        for theorem in theorems {
            let (name, rest) = theorem["theorem ".len()..].split_once(": ").unwrap();
            let statement = rest.strip_suffix("   by search").unwrap().to_owned();
            all.push(Exercise {
                name: name.to_owned(),
                definitions: definitions.join("\n") + "\n",
                statement,
            });
        }
    }
    all
}

fn prove(definitions: &str, statement: &str, budget: usize) -> Result<Proved, unravel::Error> {
    let mut options = Options::default();
    options.budgets.prove = budget;
    Input::parse("p.cyc", format!("{definitions}theorem t: {statement}   by search\n").as_str())?
        .prove(&options)
}

/// Puts another variable, numeral or relation in one place, or takes a function away.
fn mutant(statement: &str, definitions: &str, random: &mut fastrand::Rng) -> String {
    let mut all = words(statement);
    let defined = words(definitions);
    let is_bound = |word: &String| {
        statement.contains(&format!("fun {word}")) || statement.contains(&format!("{word}. "))
    };
    let place = random.usize(..all.len());
    let is_called = all.get(place + 1).is_some_and(|next| next.starts_with('('));
    let word = all[place].clone();
    all[place] = match (word.as_str(), word.parse::<u32>()) {
        (_, Ok(value)) => (value + 1).to_string(),
        ("<=", _) => "<".to_owned(),
        ("<->", _) => "/\\".to_owned(),
        _ if !word.starts_with(char::is_alphabetic) || word == "fun" || is_bound(&word) => word,
        _ if is_called && defined.contains(&word) => String::new(),
        _ if !is_called => format!("{word}2"),
        _ => word,
    };
    all.concat()
}

#[test]
fn a_true_statement_made_false_is_never_proved_and_each_counterexample_is_one() {
    let mut random = fastrand::Rng::with_seed(26);
    let mut confirmed = 0;
    for Exercise { definitions, statement, .. } in exercises() {
        let mutants =
            (0..30).map(|_| mutant(&statement, &definitions, &mut random)).filter(|own| *own != statement);
        let Some((statement, proved)) = mutants
            .collect_vec()
            .into_iter()
            .find_map(|own| Some((own.clone(), prove(&definitions, &own, 60_000).ok()?)))
        else {
            continue;
        };
        let verdict = &proved.checked.verdicts()[0];
        if proved.checked.is_accepted() {
            // Some changes leave a statement true. The kernel says so.
            proved.checked.translate_with_types().unwrap_or_else(|error| panic!("{statement}: {error}"));
            continue;
        }
        let values =
            verdict.diagnostics[0].counterexample().filter(|_| verdict.failure == Some(ErrorKind::Rejected));
        let Some(values) =
            values.filter(|_| !definitions.contains("inductive") && !statement.contains("fun "))
        else {
            continue;
        };
        let has_a_function = values.iter().any(|(name, _)| name.contains('('))
            || ["f", "g", "p", "env"]
                .iter()
                .any(|own| words(&statement).iter().any(|word| word.trim_end_matches('2') == *own));
        if has_a_function {
            continue;
        }
        assert!(values.iter().all(|(_, value)| value.len() < 80), "{statement}: {values:?}");
        // The kernel confirms the hypotheses there, and the negation of the conclusion.
        let value = |word: String| {
            values
                .iter()
                .find(|(name, _)| *name == word)
                .map_or(word.clone(), |(_, value)| format!("({value})"))
        };
        let closed: String = words(&statement).into_iter().map(value).collect();
        let (hypotheses, conclusion) = closed.split_once("|-").unwrap_or(("true", &closed));
        let text = format!("{definitions}theorem t: {hypotheses}, {conclusion} |- false by arith\n");
        let holds = hypotheses_hold(&definitions, hypotheses);
        assert!(holds && check(&text, &Options::default()).is_accepted(), "{statement}: {values:?}");
        confirmed += 1;
    }
    assert!(confirmed >= 90, "{confirmed}");
}

fn hypotheses_hold(definitions: &str, hypotheses: &str) -> bool {
    let mut depth = 0;
    let conjunction = hypotheses.chars().map(|letter| {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        if letter == ',' && depth == 0 { " /\\".to_owned() } else { letter.to_string() }
    });
    let text = format!("{definitions}theorem t: {} by arith\n", conjunction.collect::<String>());
    check(&text, &Options::default()).is_accepted()
}

#[test]
fn a_counterexample_is_small_and_is_printed_as_terms() {
    run("check", format!("{LISTS}theorem t: rev(xs ++ ys) = rev(xs) ++ rev(ys) by search"), &[])
        .expect(1, &["false at xs = [0], ys = [1]"]);
}

#[test]
fn a_counterexample_that_chance_would_not_meet_is_climbed_to() {
    let rising = "predicate rises(0, _) := true | rises(S n, x :: y :: ys) := x != y /\\ rises(n, y :: ys) | rises(_, _) := false\n";
    run("check", format!("{rising}theorem t: ~rises(16, xs) by search"), &[]).expect(1, &["`t` is false"]);
}

#[test]
fn what_it_is_stuck_on_is_a_lemma_that_can_be_pasted_and_that_it_does_not_prove() {
    let exercise = exercises().into_iter().find(|own| own.name == "qsort_sorts").unwrap();
    let gcd = "function gcd(a, b) := if b = 0 then a else gcd(b, a % b)\n";
    for (definitions, statement) in [
        (exercise.definitions.as_str(), exercise.statement.as_str()),
        (gcd, "gcd(2 ^ a - 1, 2 ^ b - 1) = 2 ^ gcd(a, b) - 1"),
    ] {
        let proved = prove(definitions, statement, 600_000).unwrap();
        let notes = proved.checked.verdicts()[0].diagnostics[0].notes();
        let lemma =
            notes[0].strip_prefix("it is stuck on `lemma t_lemma: ").and_then(|own| own.strip_suffix('`'));
        let alone = prove(definitions, lemma.unwrap_or_else(|| panic!("{notes:?}")), 10_000).unwrap();
        assert_eq!(alone.checked.verdicts()[0].diagnostics[0].code(), "limit", "{notes:?}");
    }
}

#[test]
fn it_takes_a_witness_from_a_hypothesis_and_guesses_a_small_one_for_the_conclusion() {
    let theorems = "predicate mem(x, []) := false | mem(x, y :: ys) := x = y \\/ mem(x, ys)
        predicate starts(xs, ys) := exists rest. xs ++ rest = ys
        theorem shorter: starts(xs, ys) |- len(xs) <= len(ys) by search
        theorem chained: starts(xs, ys), starts(ys, zs) |- starts(xs, zs) by search
        theorem split: mem(x, xs) |- exists front back. xs = front ++ x :: back by search";
    run("export", format!("{LISTS}{theorems}"), &["--coq", "-"])
        .expect(0, &["Theorem chained", "Theorem split"]);
    let wrong = "theorem t: exists rest. xs ++ rest = ys |- len(ys) <= len(xs) by search";
    run("check", format!("{LISTS}{wrong}"), &[]).expect(1, &["false at xs = [], ys = [1]\n"]);
}

#[test]
fn values_refute_a_goal_under_a_quantifier_only_if_that_is_proved_of_them() {
    let mem = "predicate mem(x, []) := false | mem(x, y :: ys) := x = y \\/ mem(x, ys)\n";
    let verdict = |goal: &str| {
        run("check", format!("{LISTS}{mem}theorem t: {goal} by search"), &["--prove-budget", "1000000"])
    };
    verdict("forall x. mem(x, xs) -> 0 < x |- len(xs) = 0").expect(1, &["xs = [1]"]);
    verdict("exists x. mem(x, xs) /\\ x <= len(xs)").expect(1, &["xs = []"]);
    // Small values say that the hypothesis holds of every list, and it holds of none.
    let misleading = verdict("forall x. mem(x, 5000 :: xs) -> x * x != 25000000 |- len(xs) = 7");
    assert_ne!(misleading.code, 1, "{misleading:?}");
}

#[test]
fn a_hypothesis_on_the_result_of_a_call_gives_the_terms_of_a_citation() {
    let text = "type option(a) := none | some(a)
        function up(none) := none | up(some(n)) := some(n + 1)
        function find(p, []) := none | find(p, x :: xs) := if p(x) then some(0) else up(find(p, xs))
        theorem t: find(p, xs) = some(i) |- i < len(xs) by search";
    run("prove", format!("{LISTS}{text}"), &[]).expect(0, &["from t["]);
}

#[test]
fn the_proofs_do_not_depend_on_the_number_of_jobs() {
    let text = read(project("tests/exercises/data/accumulators.cyc"));
    let [one, many] = ["1", "4"].map(|jobs| run("prove", &text, &["--jobs", jobs]).expect(0, &[]).out);
    assert_eq!(one, many);
}

#[test]
fn a_size_that_a_proof_needs_is_defined_once_before_it() {
    let text = "theorem left: xs ++ zs = ys ++ zs |- xs = ys by search\ntheorem longer: xs ++ zs = y :: xs ++ zs |- false by search\n";
    let printed = run("prove", text, &[]).expect(0, &[]).out;
    assert_eq!(printed.matches("function list_size").count(), 1, "{printed}");
    assert!(check(&printed, &Options::default()).is_accepted(), "{printed}");
}

#[test]
fn an_earlier_theorem_serves_at_other_types() {
    let earlier = "theorem twice: rev(rev(xs)) = xs by search\n";
    run("prove", format!("{LISTS}{earlier}theorem t: sorted(rev(rev(xs))) |- sorted(xs) by search"), &[])
        .expect(0, &["sorted(xs) by arith from twice"]);
}

#[test]
fn an_intuitionistic_proof_shows_that_a_predicate_holds_or_fails_before_it_splits_on_that() {
    let printed =
        run("prove", format!("{LISTS}theorem t: ~~sorted(rev(xs)) |- sorted(rev(xs)) by search"), &[]);
    let printed = printed.expect(0, &["lemma sorted_or_not: sorted(xs) \\/ ~sorted(xs)"]).out;
    assert!(check(&printed, &Options::default()).is_accepted(), "{printed}");
    run(
        "check",
        "predicate P(xs : list(nat))\ntheorem t: ~~P(xs) |- P(xs) by search",
        &["--prove-budget", "50000"],
    )
    .expect(3, &[]);
}

const LIST: &str = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))\n";

fn problem(command: &str, rest: &str) -> Ran {
    Folder::with("p.smt2", format!("{LIST}{rest}")).unravel(&[command, "p.smt2"])
}

#[test]
fn an_axiom_with_testers_and_selectors_is_read_as_cases() {
    let axiom = "(declare-fun app (L L) L)
        (assert (forall ((x L) (y L)) (= (app x y) (ite ((_ is nil) x) y (cons (hd x) (app (tl x) y))))))";
    let goal = "(prove (forall ((x L) (y L) (z L)) (= (app (app x y) z) (app x (app y z)))))";
    problem("prove", &format!("{axiom}{goal}"))
        .expect(0, &["lemma app_cons: app(cons(x', x), y) = cons(x', app(x, y))"]);
}

#[test]
fn constants_are_variables_to_a_proof_and_to_a_counterexample() {
    let head = "(define-fun-rec app ((x L) (y L)) L (match x ((nil y) ((cons h t) (cons h (app t y))))))
        (declare-const a L) (declare-const b L) (assert (= (app a b) a))";
    problem("prove", &format!("{head}(assert (not (= b nil)))")).expect(0, &["lemma goal_general"]);
    problem("check", &format!("{head}(assert (not (= a nil)))"))
        .expect(1, &["false at a = cons(0, nil), b = nil"]);
}

#[test]
fn a_recursion_of_smt_lib_that_is_not_shown_to_end_is_assumed_and_one_that_runs_away_is_refused() {
    let len = "(define-fun-rec len ((x L)) Int (match x ((nil 0) ((cons h t) (+ 1 (len t))))))";
    let down = "(define-fun-rec down ((i Int)) Int (ite (= i 0) 0 (+ 1 (down (- i 1)))))";
    problem("prove", &format!("{down}(prove (forall ((i Int)) (=> (<= 0 i) (= (down i) i))))"))
        .expect(0, &["`down` is not shown to end, so its cases are assumptions", "assume down_case_1"]);
    // No list is endless, so these equations would prove anything.
    let upto = "(define-fun-rec upto ((i Int)) L (ite (= i 0) nil (cons i (upto (- i 1)))))";
    problem("check", &format!("{len}{upto}(prove (= (len (upto 2)) 2))"))
        .expect(3, &["the recursion of `upto` may not end"]);
}

#[test]
fn a_goal_on_functions_given_by_axioms_is_false_only_where_those_have_a_model() {
    let len = "(declare-fun len (L) Int) (assert (= (len nil) 0))
        (assert (forall ((h Int) (t L)) (= (len (cons h t)) (+ 1 (len t)))))";
    let by_testers = "(declare-fun len (L) Int)
        (assert (forall ((l L)) (= (len l) (ite ((_ is nil) l) 0 (+ 1 (len (tl l)))))))";
    let follows = "(assert (forall ((l L)) (>= (len l) 0)))";
    let goal = "(assert (not (forall ((l L)) (< (len l) 2))))";
    for axioms in [len.to_owned(), by_testers.to_owned(), format!("{len}{follows}")] {
        problem("check", &format!("{axioms}{goal}")).expect(1, &["false at l = cons(0, cons(0, nil))\n"]);
    }
    // Each of these has no model beside the cases, though none of the tests shows that.
    for contradiction in [
        "(assert (forall ((l L)) (< (len l) 1000)))",
        "(assert (forall ((t L)) (= (len (cons 977 t)) (len t))))",
        "(declare-fun up (Int) L) (assert (forall ((i Int)) (=> (> i 977) (= (up i) (cons i (up (+ i 1)))))))",
        "(declare-fun down (Int) L) (assert (forall ((i Int)) (=> (< i (- 977)) (= (down i) (cons i (down (- i 1)))))))",
    ] {
        let text = format!("(declare-datatype L ((nil) (cons (hd Int) (tl L)))){len}{contradiction}{goal}");
        let ran = Folder::with("p.smt2", text).unravel(&["check", "p.smt2", "--prove-budget", "300000"]);
        assert!([0, 3].contains(&ran.code), "{contradiction}: {}", ran.err);
    }
}

#[test]
fn the_json_says_what_each_source_of_lemmas_has_yielded() {
    let text = format!("{LISTS}theorem t: rev(rev(xs)) = xs by search  theorem u: len([]) = 0 by arith");
    let json = run("check", &text, &["--json"]).expect(0, &[]).json();
    let theorems = &json["files"][0]["theorems"];
    let total = |count: &str| -> u64 {
        let sources = theorems[0]["search"]["sources"].as_object().unwrap();
        sources.values().map(|source| source[count].as_u64().unwrap()).sum()
    };
    let lemmas = run("prove", &text, &[]).out.lines().filter(|line| line.starts_with("lemma")).count();
    assert_eq!(total("used"), lemmas as u64);
    assert!(0 < total("used") && total("used") <= total("proved") && total("proved") < total("guessed"));
    assert!(theorems[0]["search"]["work"].as_u64().unwrap() > 0);
    assert!(theorems[1].get("search").is_none());
}

const TREES_BY_AXIOMS: &str = "type tree := leaf | node(tree, nat, tree)
predicate has(t : tree, key)  predicate ordered(t : tree)  function size(t : tree)
function put(t : tree, key) : tree  function cut(t : tree, key) : tree
assume has_leaf: ~has(leaf, k)
assume has_node: has(node(l, v, r), k) <-> v = k \\/ has(l, k) \\/ has(r, k)
assume size_leaf: size(leaf) = 0
assume size_node: size(node(l, v, r)) = size(l) + size(r) + 1
assume put_leaf: put(leaf, k) = node(leaf, k, leaf)
assume put_left: k <= v |- put(node(l, v, r), k) = node(put(l, k), v, r)
assume put_right: v < k |- put(node(l, v, r), k) = node(l, v, put(r, k))
assume cut_leaf: cut(leaf, k) = leaf
assume cut_here: cut(node(l, v, r), v) = l
assume cut_other: k != v |- cut(node(l, v, r), k) = node(cut(l, k), v, cut(r, k))
assume ordered_leaf: ordered(leaf)
assume ordered_node: ordered(node(l, v, r)) <->
  ordered(l) /\\ ordered(r) /\\ (forall k. has(l, k) -> k <= v) /\\ (forall k. has(r, k) -> v < k)
";

#[test]
fn axioms_with_quantifiers_or_a_repeated_key_define_a_search_tree() {
    let definitions = format!("logic classical\n{TREES_BY_AXIOMS}");
    for statement in
        ["ordered(t) |- ordered(put(t, k))", "size(cut(t, k)) <= size(t)", "has(cut(t, k), j) |- has(t, j)"]
    {
        let Proved { text, checked, .. } = prove(&definitions, statement, 1_000_000).unwrap();
        assert!(checked.is_accepted(), "{statement}: {:?}", checked.verdicts());
        check(&text, &Options::default()).translate_with_types().unwrap();
    }
    run("check", format!("{definitions}theorem t: size(cut(t, k)) = size(t) by search"), &[])
        .expect(1, &["false at", "node(leaf, 0, leaf)"]);
}

#[test]
fn a_quantifier_that_only_small_values_settle_gives_no_counterexample() {
    let text = "predicate below(n, []) := true | below(n, x :: xs) := x + 40 < n /\\ below(n, xs)
        theorem t: exists n. below(n, xs) by search";
    let ran = run("check", text, &["--prove-budget", "200000"]);
    assert!([0, 3].contains(&ran.code), "{}", ran.err);
}

#[test]
fn a_lemma_may_speak_of_an_earlier_definition_that_the_goal_does_not_come_to() {
    let definitions = "type heap := none | over(int, heap, heap)
        function len([]) : int := 0 | len(_ :: xs) := 1 + len(xs)
        function meld(none, h) := h | meld(h, none) := h
          | meld(over(x, a, b), over(y, c, d)) :=
            if x <= y then over(x, meld(b, over(y, c, d)), a) else over(y, meld(over(x, a, b), d), c)
        function build([]) := none | build(x :: xs) := meld(over(x, none, none), build(xs))
        function drain(none, xs) := xs | drain(over(x, a, b), xs) := drain(meld(a, b), x :: xs)
        function weight(none) : int := 0 | weight(over(x, a, b)) := weight(a) + weight(b) + 1\n";
    let statement = "len(drain(build(xs), [])) = len(xs)";
    let Proved { text, checked, .. } =
        prove(definitions, statement, Options::default().budgets.prove).unwrap();
    assert!(checked.is_accepted() && text[definitions.len()..].contains("weight("), "{text}");
    check(&text, &Options::default());
}

#[test]
fn two_loops_on_integers_are_related_by_an_invariant() {
    let loops = "function doubled(i : int) : int := if i <= 0 then 1 else 2 * doubled(i - 1)
        function fours(i : int) : int := if i <= 0 then 1 else 4 * fours(i - 1)\n";
    run(
        "prove",
        format!("{loops}theorem t: 0 <= i |- doubled(i) = fours(i / 2) * (1 + i % 2) by search"),
        &[],
    )
    .expect(0, &[]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn the_exercises_get_proofs_that_need_no_search_and_that_both_checkers_accept() {
        let mut batch = Batch::default();
        let exercises = exercises();
        for (index, Exercise { name, definitions, statement }) in exercises.iter().enumerate() {
            if OPEN.contains(&name.as_str()) {
                continue;
            }
            let Proved { text, checked, .. } =
                prove(definitions, statement, Options::default().budgets.prove).unwrap();
            assert!(checked.is_accepted(), "{name}: {:?}", checked.verdicts());
            assert!(!text[definitions.len()..].contains("search"), "{text}");
            let mut options = Options::default();
            options.theorem = Some("t".to_owned());
            let derivation = check(&text, &options)
                .translate_with_types()
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            if index % 12 == 0 {
                batch.add(&derivation);
            }
        }
        assert!(exercises.len() >= 150);
        batch.both_accept();
    }
}
