//! `solve`: the protocol, the answers, and what stands behind them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use itertools::Itertools;

use crate::support::random_scripts::DEFINITIONS;
use crate::support::{Folder, PROGRAM, Ran, questions};

const CONSTANTS: &str = "(declare-const x Int) (declare-const y Int) (declare-const p Bool) (declare-const q Bool)
    (declare-const xs L) (declare-const ys L) (declare-const u U) (declare-const n N) (declare-fun f (Int) Int)";

fn solve(script: impl Into<Vec<u8>>, flags: &[&str]) -> Ran {
    Ran::of(Folder::new().command(PROGRAM).arg("solve").args(flags).write_stdin(script))
}

/// Each row has some commands, and their responses with spaces for line ends. They all run in one script.
#[track_caller]
fn assert_responses(rows: &[(&str, &str)]) {
    let row = |(commands, _): &(&str, &str)| {
        format!("{DEFINITIONS}{CONSTANTS}\n{commands}\n(reset) (echo \"end\")")
    };
    let ran = solve(rows.iter().map(row).join(""), &["--prove-budget", "1000000"]);
    let said =
        ran.out.split_terminator("\"end\"\n").map(|own| own.split_whitespace().join(" ")).collect_vec();
    assert_eq!(said.len(), rows.len(), "{ran:?}");
    for ((commands, expected), said) in rows.iter().zip(said) {
        let without_places = said.split("\"line ").enumerate().map(|(index, part)| match index {
            0 => part.to_owned(),
            _ => format!("\"{}", part.split_once(": ").unwrap().1),
        });
        assert_eq!(without_places.format("").to_string(), *expected, "{commands}");
    }
}

#[test]
fn it_proves_by_induction_and_finds_values() {
    assert_responses(&[
        ("(check-sat)", "sat"),
        ("(assert (distinct (app xs nil) xs)) (check-sat)", "unsat"),
        (
            "(assert (= (len xs) 2)) (assert (= (hd xs) (hd (tl xs)) (- 70))) (check-sat) (get-value (xs))",
            "sat ((xs (cons (- 70) (cons (- 70) nil))))",
        ),
        (
            "(assert (= (f x) (+ (f y) 1) 5)) (assert (= x (+ y 1000) 1003)) (check-sat) (get-value ((f 3) (* x x)))",
            "sat (((f 3) 4) ((* x x) 1006009))",
        ),
        (
            "(assert (= (pred n) (succ zero))) (assert (distinct n zero)) (check-sat) (get-value (n))",
            "sat ((n (succ (succ zero))))",
        ),
        ("(assert (not (forall ((a L) (b L)) (= (app a b) (app b a))))) (check-sat)", "sat"),
        ("(prove (forall ((a L)) (>= (len a) 0))) (assert-not (> x 0)) (check-sat)", "unsat sat"),
        (
            "(define-fun-rec fact ((i Int)) Int (ite (<= i 0) 1 (* i (fact (- i 1)))))
          (assert (= (fact x) 720)) (check-sat) (get-value (x (fact 35)))",
            "sat ((x 6) ((fact 35) 10333147966386144929666651337523200000000))",
        ),
    ]);
}

#[test]
fn what_the_standard_leaves_open_has_one_value_in_a_model() {
    assert_responses(&[
        (
            "(assert (= (hd nil) 7 (div x 0))) (assert (= x 2)) (check-sat) (get-value ((hd nil) (div 2 0)))",
            "sat (((hd nil) 7) ((div 2 0) 7))",
        ),
        (
            "(assert (= (pred zero) (succ zero))) (check-sat) (get-value ((pred (pred (succ zero)))))",
            "sat (((pred (pred (succ zero))) (succ zero)))",
        ),
        (
            "(assert (forall ((i Int)) (= (mod i 0) 3))) (check-sat) (get-value ((mod 99 0)))",
            "sat (((mod 99 0) 3))",
        ),
        ("(assert (distinct (hd nil) (hd (tl (cons 1 nil))))) (check-sat)", "unsat"),
    ]);
}

#[test]
fn a_forall_holds_in_the_model_or_there_is_no_sat() {
    assert_responses(&[
        (
            "(assert (forall ((i Int)) (> (f i) 5))) (assert (< (f x) 7)) (check-sat) (get-value ((f x)))",
            "sat (((f x) 6))",
        ),
        (
            "(assert (forall ((a L)) (>= (len a) x))) (assert (>= x 0)) (check-sat) (get-value (x))",
            "sat ((x 0))",
        ),
        (
            "(assert (forall ((a U) (b U)) (= a b))) (check-sat) (get-value (u (exists ((a U)) (distinct a u))))",
            "sat ((u (as @U_0 U)) ((exists ((a U)) (distinct a u)) false))",
        ),
        (
            "(assert (forall ((a U) (b U)) (= a b))) (assert (exists ((a U)) (distinct a u))) (check-sat)",
            "unsat",
        ),
        // Only an infinite table would do, and the assertion spells out no definition.
        ("(assert (forall ((i Int)) (> (f (+ i 1)) (f i)))) (check-sat)", "unknown"),
        // It fails only at a list that is longer than any that is tried.
        ("(assert (forall ((a L)) (distinct (len a) 100000))) (check-sat)", "unknown"),
        ("(assert (par (a) (forall ((i a) (j a)) (= i j)))) (check-sat)", "unknown"),
    ]);
}

#[test]
fn axioms_that_spell_out_a_function_give_its_definition() {
    let ran = solve(
        format!(
            "{DEFINITIONS} (declare-fun size (L) Int) (declare-fun next (Int) Int) (declare-const xs L)
            (assert (= (size nil) 0)) (assert (forall ((h Int) (t L)) (= (size (cons h t)) (next (size t)))))
            (assert (forall ((i Int)) (= (next i) (+ i 1)))) (assert (= (size xs) 2))
            (check-sat) (get-value ((size (app xs xs)))) (get-model)"
        ),
        &[],
    );
    let next = "(define-fun next ((x!0 Int)) Int (let ((i x!0)) (+ i 1)))";
    ran.expect(0, &["sat\n(((size (app xs xs)) 4))\n", next, "(define-fun-rec size ((x!0 L)) Int (ite"]);
}

#[test]
fn a_model_defines_each_declared_symbol() {
    let ran = solve(
        "(declare-sort |a sort| 0) (declare-datatype Either (par (a b) ((left (l a)) (right (r b)))))
        (declare-const |an element| |a sort|) (declare-const e (Either Int Bool)) (declare-fun g (Int Bool) Int)
        (declare-fun unused (Int) Bool) (define-fun defined () Int 1)
        (assert (= e ((as right (Either Int Bool)) true))) (assert (= (g 1 true) (- 2))) (assert (= (g 0 false) 3))
        (check-sat) (get-model)",
        &[],
    );
    let expected = "sat\n(
  (define-fun |an element| () |a sort| (as |@a sort_0| |a sort|))
  (define-fun e () (Either Int Bool) ((as right (Either Int Bool)) true))
  (define-fun g ((x!0 Int) (x!1 Bool)) Int (ite (and (= x!0 0) (= x!1 false)) 3 (- 2)))
  (define-fun unused ((x!0 Int)) Bool false)\n)\n";
    assert_eq!(ran.expect(0, &[]).out, expected);
}

#[test]
fn what_is_not_read_is_left_out_and_never_gives_sat() {
    for unread in [
        "(declare-const r Real) (assert (> r 0.5))",
        "(declare-const r Real) (assert (= (arcsin r) r))",
        "(declare-const a (Array Int Int)) (assert (= (select a 0) x))",
        "(assert (= #x01 (bvnot #xfe)))",
        "(assert (= (str.len \"a;b)\") (^ x 2)))",
        "(define-fun half ((i Int)) Bool (> (/ i 2) 1)) (define-fun big () Bool (half x)) (assert big)",
        "(declare-datatype R ((real (un Real)))) (declare-const a R) (declare-const b R) (assert (= a b))",
        "(declare-datatype B (par (a) ((stop (item a)) (more (rest (B (B a)))))))
         (declare-const b (B Int)) (assert (= b (stop 1)))",
        "(define-fun-rec up ((i Int)) Int (+ 1 (up i))) (assert (= (up 0) 0))",
    ] {
        let questions = "(check-sat) (get-info :reason-unknown) (assert (< x x)) (check-sat)";
        let ran = solve(format!("(declare-const x Int) (push) {unread} {questions} (pop) (check-sat)"), &[]);
        let ran = ran.expect(0, &["warning: the answer is `unknown`: line "]);
        assert_eq!(ran.out, "unknown\n(:reason-unknown incomplete)\nunsat\nsat\n", "{unread}");
    }
    let too_deep = format!("(assert {}false{}) (check-sat)", "(not ".repeat(20_000), ")".repeat(20_000));
    solve(too_deep, &[]).expect(1, &["the limit on nesting", "\")\nunknown\n"]);
    assert_responses(&[
        ("(declare-const r Real) (assert (forall ((r Int)) (>= (abs r) 0))) (check-sat)", "sat"),
        ("(declare-codatatypes ((S 0)) (((more (rest S))))) (check-sat)", "unsupported unknown"),
        ("(declare-datatype B (par (a) ((one (b1 (B (B a)))) (two (b2 (B (B a))))))) (check-sat)", "sat"),
        (
            "(declare-const g (=> Int Int)) (check-sat) (get-value ((@ g 1)))",
            "sat (error \"a term has no value that can be computed and written\")",
        ),
        ("(minimize x) (check-sat) (get-proof)", "unsupported sat unsupported"),
        // Its equation has no model, though nothing uses it.
        (
            "(check-sat) (push) (define-fun-rec up ((i Int)) Int (+ 1 (up i))) (check-sat) (pop) (check-sat)",
            "sat unknown sat",
        ),
    ]);
}

#[test]
fn push_pop_and_the_resets_scope_assertions_and_declarations() {
    assert_responses(&[
        ("(push 2) (assert false) (check-sat) (pop 1) (check-sat) (get-info :assertion-stack-levels)",
            "unsat sat (:assertion-stack-levels 1)"),
        ("(push) (assert (> x 0)) (push 3) (assert (< x 0)) (pop 4) (assert (= x 0)) (check-sat) (get-assertions)",
            "sat ((= x 0))"),
        ("(push) (declare-const z Int) (pop) (declare-const z Bool) (assert z) (check-sat)", "sat"),
        ("(push) (assert false) (pop 2) (check-sat)", "(error \"this `pop` has no `push` before it\") unsat"),
        ("(assert false) (push) (reset-assertions) (check-sat) (assert p)",
            "sat (error \"`p` is not declared, with 0 arguments\")"),
        ("(set-option :global-declarations true) (push) (declare-const z Int) (assert (! (> z 0) :named big)) (pop)
          (reset-assertions) (check-sat-assuming ((not big))) (check-sat-assuming (big (= z 0)))", "sat unsat"),
        ("(assert (=> p q)) (check-sat-assuming (p (not q))) (check-sat)", "unsat sat"),
    ]);
}

#[test]
fn a_core_has_only_what_the_contradiction_needs() {
    assert_responses(&[
        ("(assert (! (> x 0) :named a)) (assert (! (> y x) :named b)) (assert (! p :named idle)) (assert (< y 0))
          (assert (! (not (= y 5)) :named last)) (check-sat) (get-unsat-core)", "unsat (a b)"),
        ("(assert (! (= (hd xs) x) :named idle)) (assert (! (< (len xs) x) :named |is short|)) (assert (! (< x 0) :named c))
          (check-sat) (get-unsat-core)", "unsat (|is short| c)"),
        ("(assert (! (=> p (> x x)) :named a)) (check-sat-assuming (q p)) (get-unsat-assumptions) (get-unsat-core)",
            "unsat (p) (a)"),
        ("(assert (! (or (! p :named inner) q) :named outer)) (assert (not p)) (check-sat) (get-assignment)",
            "sat ((inner false) (outer true))"),
    ]);
}

#[test]
fn a_wrong_command_says_why_and_changes_nothing() {
    let rows = [
        ("(assert (and false nope))", "`nope` is not declared, with 0 arguments"),
        ("(assert (ite true false x))", "the two branches have different sorts"),
        ("(assert (+ x 1))", "expected a term of sort `Bool`, found one of `Int`"),
        ("(declare-const x Bool)", "`x` is declared twice"),
        ("(assert (! false :named x))", "`x` is declared twice"),
        ("(declare-const z Nope)", "the sort `Nope` is not declared"),
        ("(define-fun g ((i Int)) Int (g i))", "`g` is not declared, with 1 arguments"),
        ("(define-fun g ((i Int)) Bool i)", "expected a term of sort `Bool`, found one of `Int`"),
        ("(declare-datatype E ((more (rest E))))", "`E` has no finite value"),
        (
            "(assert (>= (abs x) 0)) (define-fun abs ((i Int)) Int (- 1))",
            "`abs` has been used with its own meaning, so it cannot be declared",
        ),
        ("(check-sat-assuming (x))", "expected a term of sort `Bool`, found one of `Int`"),
        ("(get-model)", "there is no model, as no `sat` has come since the assertions last changed"),
        ("(get-unsat-core)", "there is no core, as no `unsat` has come since the assertions last changed"),
        ("(get-info :reason-unknown)", "there is no reason, as the last answer is not `unknown`"),
        ("(set-option :produce-models false) (get-value (x))", "`:produce-models` is set to `false`"),
        ("(set-option :print-success 1)", "`:print-success` takes `true` or `false`"),
        ("(set-option :random-seed x)", "`:random-seed` takes a numeral"),
        ("(set-logic ALL) (set-logic ALL)", "the logic is set already"),
        ("(set-option print-success true)", "expected a keyword"),
        ("(get-value ())", "expected a list of terms"),
        ("(echo x)", "expected one string"),
        ("(push x)", "expected a number of levels"),
        ("(frobnicate)", "`frobnicate` is no command that is known, with these arguments"),
        (")", "this `)` closes nothing"),
        ("\"a\"", "expected a command, such as `(assert …)`"),
        ("(assert |say \"no\"|)", "`say \"\"no\"\"` is not declared, with 0 arguments"),
    ];
    let rows =
        rows.map(|(commands, cause)| (format!("{commands} (check-sat)"), format!("(error \"{cause}\") sat")));
    assert_responses(&rows.each_ref().map(|(commands, said)| (commands.as_str(), said.as_str())));
    assert_responses(&[(
        "(check-sat) (get-value (z)) (assert p) (get-value (x))",
        "sat (error \"`z` is not declared, with 0 arguments\") \
         (error \"there is no model, as no `sat` has come since the assertions last changed\")",
    )]);
}

#[test]
fn an_error_has_its_place_and_makes_the_exit_code_1() {
    let ran = solve("(check-sat) ; (é\r\n  (assert\n (and true é)) (check-sat", &[]).expect(1, &[]);
    let errors = "(error \"line 3 column 12: `é` is not declared, with 0 arguments\")
(error \"line 3 column 16: this `(` is never closed\")\n";
    assert_eq!((ran.out, ran.err), (format!("sat\n{errors}"), String::new()));
    solve("(assert false) (check-sat) (set-option :nope 1) (exit) (nope)", &[])
        .expect(0, &["unsat\nunsupported\n"]);
    solve("", &[]).expect_silence();
    solve("", &["missing.smt2"]).expect(2, &["cannot read missing.smt2"]);
    solve("", &["--json"]).expect(2, &["`--json` cannot go with it"]);
}

#[test]
fn options_and_information() {
    assert_responses(&[
        (
            "(set-option :print-success true) (set-info :source |a ) b|) (assert p) (echo \"a \"\"b\"\"\") (check-sat)",
            "success success success \"a \"\"b\"\"\" sat success",
        ),
        (
            "(get-option :print-success) (set-option :random-seed 7) (get-option :random-seed) (get-option :nope)",
            "false 7 unsupported",
        ),
        (
            "(set-option :produce-proofs true) (set-option :regular-output-channel \"out.txt\")",
            "unsupported unsupported",
        ),
        (
            "(get-info :name) (get-info :error-behavior) (get-info :nope)",
            "(:name \"Unravel\") (:error-behavior continued-execution) unsupported",
        ),
        ("(set-option :reproducible-resource-limit 1) (assert (< (len xs) 0)) (check-sat)", "unknown"),
    ]);
    let quiet = "(set-option :diagnostic-output-channel \"stdout\") (assert (> 0.5 0.0)) (check-sat)";
    let ran = solve(quiet, &[]);
    assert_eq!([ran.out, ran.err], ["unknown\n", ""]);
}

#[test]
fn a_script_is_read_however_it_was_saved() {
    let script = "; é\n(declare-const |é| Int)\n(assert (= |é| 3)) ; (\n(check-sat)\n(get-value (|é|))";
    let wide: Vec<u8> = format!("\u{feff}{script}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [format!("\u{feff}{script}"), script.replace('\n', "\r\n"), script.replace('\n', "\r")];
    for bytes in texts.map(String::into_bytes).into_iter().chain([wide]) {
        assert_eq!(solve(bytes, &[]).expect(0, &[]).out, "sat\n((|é| 3))\n");
    }
}

#[test]
fn each_command_is_answered_before_the_next_is_written() {
    let mut solver =
        Command::new(PROGRAM).arg("solve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = solver.stdin.take().unwrap();
    let mut lines = BufReader::new(solver.stdout.take().unwrap()).lines();
    // No line ends, and no end of the input.
    for (command, response) in [
        ("(set-option :print-success true)", "success"),
        ("(assert false)", "success"),
        ("(check-sat)", "unsat"),
        ("(exit)", "success"),
    ] {
        input.write_all(command.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), response);
    }
    assert!(solver.wait().unwrap().success());
}

#[test]
fn the_timeout_bounds_each_question_and_the_next_is_answered() {
    let hard = "(push) (assert (= (+ (* x x x) (* y y y)) (* z z z))) (assert (> (* x y z) 0))
        (assert (= (len xs) x)) (check-sat) (get-info :reason-unknown) (pop)";
    let script = format!("{DEFINITIONS}{CONSTANTS} (declare-const z Int) {hard} {hard} (check-sat)");
    for (option, seconds) in [("", "0.5"), ("(set-option :timeout 500)", "100")] {
        let start = Instant::now();
        let ran = solve(format!("{option}{script}"), &["--timeout", seconds, "--prove-budget", "4000000000"]);
        assert_eq!(ran.expect(0, &[]).out, "unknown\n(:reason-unknown timeout)\n".repeat(2) + "sat\n");
        assert!(start.elapsed() < Duration::from_secs(5));
    }
}

#[test]
fn no_certificate_replaces_another_file_and_no_unsat_lacks_its_own() {
    let folder = Folder::with("out/question_1.v", "mine");
    let run = |script: &str| {
        Ran::of(
            folder.command(PROGRAM).args(["solve", "--certificates", "out"]).write_stdin(script.to_owned()),
        )
    };
    for script in
        ["(assert (< 1 0)) (check-sat)", "(assert (< 1 0)) (check-sat)", "(assert (< 2 0)) (check-sat)"]
    {
        assert_eq!(run(script).expect(0, &[]).out, "unsat\n");
    }
    assert_eq!(folder.read("out/question_1.v"), "mine");
    assert_eq!(folder.shell("ls out/*.lean").out, "out/question_1_2.lean\nout/question_1_3.lean\n");
    folder
        .unravel(&["solve", "--certificates", "out/question_1.v"])
        .expect(2, &["cannot write out/question_1.v"]);
    let removing = "{ echo '(echo \"ready\")'; until [ -d gone ]; do sleep 0.1; done; rmdir gone
        echo '(assert false) (check-sat)'; } | unravel solve --certificates gone";
    let ran =
        folder.shell(removing).expect(1, &["(error \"line 2 column 16: cannot write gone/question_1.cyc"]);
    assert!(!ran.out.contains("unsat"));
}

#[test]
fn many_clauses_on_few_atoms_are_decided() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut clauses = |count: usize| {
        let mut literal = || format!("(= p{} {})", random.usize(..16), random.bool());
        (0..count).map(|_| format!("(assert (or {} {} {}))", literal(), literal(), literal())).join("")
    };
    let atoms = (0..16).map(|index| format!("(declare-const p{index} Bool)")).join("");
    let ran = solve(format!("{atoms}{}(check-sat){}(check-sat)", clauses(45), clauses(90)), &[]);
    assert_eq!(ran.out, "sat\nunsat\n");
}

#[test]
fn assumptions_that_clash_or_guard_each_other_are_settled() {
    assert_responses(&[
        ("(assert (=> p q)) (assert (=> q p)) (assert (xor p (and q (> x 0)))) (assert (> x 0)) (check-sat)", "unsat"),
        // The lemma is cited at a constant that only the assumptions have.
        ("(assert (= x (len xs))) (assert (= y (+ x 1))) (assert (not (> y 0))) (check-sat)", "unsat"),
        ("(declare-fun put (par (a b) ((=> a b) a b) (=> a b)))
          (assert (par (a b) (forall ((m (=> a b)) (i a) (v b) (j a)) (= (@ (put m i v) j) (ite (= j i) v (@ m j))))))
          (prove (forall ((m (=> Int Int))) (= (@ (put m 1 3) 1) 3)))", "unsat"),
        ("(assert (=> (or p (> x 0)) p)) (assert (=> p (xor p q))) (assert (=> (not q) p)) (assert (< (len xs) 0)) (check-sat)",
            "unsat"),
        ("(declare-fun up (Int) Bool) (assert (forall ((i Int)) (=> (up (+ i 1)) (up i)))) (assert (up 3))
          (assert (not (up 1))) (check-sat)", "unsat"),
    ]);
}

#[test]
fn a_damaged_script_never_ends_the_run() {
    let script = format!(
        "{DEFINITIONS}{CONSTANTS} (push 1) (assert (! (let ((z (len xs))) (match ys ((nil p) ((cons h t) (> z h))))) :named a))
        (check-sat-assuming (a q)) (get-value ((f x) u)) (get-model) (assert (not a)) (check-sat) (get-unsat-core) (pop 1)"
    );
    let spaced = script.replace('(', " ( ").replace(')', " ) ");
    let tokens = spaced.split_whitespace().collect_vec();
    let words = tokens.iter().positions(|token| !["(", ")"].contains(token)).collect_vec();
    let mut random = fastrand::Rng::with_seed(0);
    let mut damaged = |_| {
        let mut own = tokens.clone();
        for _ in 0..3 {
            let other = tokens[*random.choice(&words).unwrap()];
            own[*random.choice(&words).unwrap()] = *random.choice(&[other, other, "", "()"]).unwrap();
        }
        own.join(" ") + "(reset) (echo \"end\")"
    };
    let ran = solve((0..400).map(&mut damaged).join("\n"), &["--prove-budget", "100000"]);
    assert!(!format!("{}{}", ran.out, ran.err).contains("internal error"), "{}", ran.err);
    assert_eq!(ran.out.matches("\"end\"").count(), 400);
}

#[test]
#[cfg(target_os = "linux")]
fn popped_questions_leave_no_memory() {
    let [few, many] = [300, 3_000].map(|count| questions::peak_for(PROGRAM, questions::KINDS[0], count));
    assert!(many < few + 3.0, "{few} MB, and then {many} MB");
}
