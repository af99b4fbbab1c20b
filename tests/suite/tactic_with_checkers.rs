//! The Lean tactic, in the real Lean: what it proves, what it says, and what it offers.

use crate::support::lake::{lean_with_package, messages, messages_of, with_suggestions};
use crate::support::{Folder, lean, project, read};

const HEAD: &str = "import Unravel
def rev {α} : List α → List α | [] => [] | x :: xs => rev xs ++ [x]
opaque secret : Nat → Nat
";

#[track_caller]
fn assert_passes(text: &str) {
    let said = messages(text);
    assert!(said.is_empty(), "{said:#?}");
}

/// Each example stands on one line, and has one message, which has all its pieces.
#[track_caller]
fn assert_says(head: &str, examples: &[(&str, &[&str])]) {
    let lines = examples.iter().map(|(example, _)| *example).collect::<Vec<_>>();
    let said = messages(&(head.to_owned() + &lines.join("\n")));
    assert_eq!(said.len(), examples.len(), "{said:#?}");
    for (index, (message, (example, pieces))) in said.iter().zip(examples).enumerate() {
        assert_eq!(message.line, head.lines().count() + index + 1, "{message:?}");
        for piece in *pieces {
            assert!(message.text.contains(piece), "{example}\nno `{piece}` in:\n{}", message.text);
        }
    }
}

/// The tests' program is slower than a user's, so the time must not decide.
fn assert_proves_all(file: &str) {
    let text = read(project(&format!("tests/tactic/{file}.lean")));
    let audit = "open Lean in
        run_meta for (name, _) in (← getEnv).constants.map₂ do
          for used in ← collectAxioms name do
            unless [``propext, ``Quot.sound, ``Classical.choice].contains used do throwError \"{name} has {used}\"";
    assert_passes(&format!("{}\n{audit}", text.replace("by unravel\n", "by unravel (timeout := 60)\n")));
}

#[test]
fn it_proves_goals_on_the_standard_library() {
    assert_proves_all("Lists");
}

#[test]
fn it_proves_goals_on_programs() {
    assert_proves_all("Programs");
}

#[test]
fn it_proves_goals_on_trees_and_relations() {
    assert_proves_all("Trees");
}

#[test]
fn it_proves_goals_in_the_middle_of_a_proof() {
    assert_proves_all("InProofs");
}

#[test]
fn it_proves_goals_with_loops_witnesses_literals_and_invariants() {
    assert_proves_all("Idioms");
}

#[test]
fn it_proves_goals_of_number_theory_from_the_library_and_offers_their_proofs() {
    assert_proves_all("Numbers");
    let (replaced, scripts) = with_suggestions(
        "import Unravel
example (a b c : Nat) (h : Nat.gcd a b = 1) (k : a ∣ b * c) : a ∣ c := by unravel?",
    );
    assert!(scripts[0].starts_with("unravel_check ") && scripts[0].contains("library_gcd"), "{scripts:?}");
    assert_passes(&replaced);
}

#[test]
fn it_adds_no_name_that_a_user_sees() {
    assert_passes(&format!(
        "{HEAD}theorem t (xs : List Nat) : rev (rev xs) = xs := by unravel
        open Lean in
        run_meta do
          let added := (← getEnv).constants.map₂.toList.map (·.1) |>.filter (`t).isPrefixOf
          unless added.length > 1 && added.filter (!·.isInternalDetail) == [`t] do throwError \"{{added}}\""
    ));
}

#[test]
fn it_works_in_a_module_and_beside_a_certificate() {
    let folder =
        Folder::with("p.cyc", "theorem unravel: n < 2 ^ n by search  theorem Config: 0 + x = x by arith");
    folder
        .shell("unravel export p.cyc --lean Proofs.lean --module && lean Proofs.lean -o Proofs.olean")
        .expect(0, &[]);
    let text = "module
import Unravel
import Proofs
public def rev {α} : List α → List α | [] => [] | x :: xs => rev xs ++ [x]
@[expose] public def total : List Nat → Nat | [] => 0 | x :: xs => x + total xs
def doubled : Nat → Nat | 0 => 0 | n + 1 => doubled n + 2
public theorem shown {α} (xs : List α) : rev xs = xs.reverse := by unravel
public theorem by_library (n : Nat) : total (List.range n) ≤ n * n := by unravel
theorem hidden (n : Nat) : doubled n < 2 * 2 ^ n := by unravel [Unravel.unravel]";
    let said = messages_of(lean_with_package(&folder), &folder, text);
    assert!(said.is_empty(), "{said:#?}");
}

#[test]
fn a_false_goal_gets_a_counterexample_in_lean_s_syntax() {
    let head = format!("{HEAD}inductive T | leaf | node (l : T) (v : Int)\nstructure P where (x y : Nat)\n");
    assert_says(
        &head,
        &[
            (
                "example {α} (xs ys : List α) : rev (xs ++ ys) = rev xs ++ rev ys := by unravel",
                &["the goal is false", "counterexample", "xs = [", "ys = [", "the values of `α`"],
            ),
            ("example (v) (t : T) (h : t = .node .leaf v) : 0 ≤ v := by unravel", &["t = T.leaf.node (-"]),
            ("example (p : P) (o) (h : o = some p.x) : p.y ≠ 2 := by unravel", &["y := 2 }", "o = some "]),
            (
                "example (xs : List Nat) : rev xs = xs := by unravel [List.length_reverse]",
                &["the goal is false"],
            ),
            ("example (Q : Nat → Prop) (h : Q 0) : Q 1 := by unravel", &["counterexample", "¬Q 1"]),
            (
                "example (n) : secret n = secret 0 := by unravel",
                &["counterexample", "secret 0 = ", "may be spurious", "abstracted:\n  secret"],
            ),
            (
                "example {α} [Subsingleton α] (a b : α) : a = b := by unravel",
                &["may be spurious", "Subsingleton α"],
            ),
        ],
    );
}

#[test]
fn a_stuck_search_shows_what_blocks_it_and_what_was_abstracted() {
    let head = format!(
        "{HEAD}def run : Nat → Nat → Nat | 0, n => n | k + 1, n => if n ≤ 1 then 1 else run k (if n % 2 = 0 then n / 2 else 3 * n + 1)\n"
    );
    assert_says(
        &head,
        &[
            (
                "example (n) : ∃ k, run (k + 1) n = 1 := by unravel (timeout := 1)",
                &["is stuck", "This goal blocks it:", "∃ k, run (k + 1)", "Nothing was abstracted"],
            ),
            (
                "example (n) : ∃ k, run (k + 1) (secret n) = 1 := by unravel (timeout := 1)",
                &["is stuck", "This was abstracted:\n  secret"],
            ),
            (
                "example (xs : List Nat) : rev (rev xs) = xs := by unravel (timeout := 0)",
                &["its time ran out"],
            ),
        ],
    );
}

#[test]
fn a_wrong_call_is_refused() {
    assert_says(
        HEAD,
        &[
            ("example : Nat := by unravel", &["proves propositions"]),
            ("example (n : Nat) : n = n := by unravel [rev]", &["this is no proof"]),
            ("example (n : Nat) : n = n := by unravel [@heq_of_eq (Nat → Prop)]", &["finds no use"]),
        ],
    );
}

#[test]
fn a_proof_that_a_person_writes_is_replayed() {
    assert_passes(&format!(
        r#"{HEAD}
example (xs : List Nat) : xs ++ [] = xs := by unravel_check "case xs from (arith), (arith from goal)"
example {{α}} (xs : List α) : rev (rev xs) = xs := by
  unravel_check "by case xs as [] | x :: xs from (arith), (arith from goal, snoc)
    lemma snoc: rev(ys ++ [y]) = y :: rev(ys)   by case ys as [] | z :: ys from (arith), (arith from snoc)"
example {{α : Type u}} (xs : List α) (ns : List Nat) : xs ++ [] = xs ∧ ns ++ [] = ns := by
  unravel_check "theorem nil: ys ++ [] = ys by case ys from (arith), (arith from nil)"
example (xs : List Nat) : xs.reverse.length = xs.length := by
  unravel_check [List.length_reverse] "arith from length_reverse""#
    ));
}

#[test]
fn a_wrong_proof_is_refused_with_its_cause() {
    let refused =
        |proof: &str| format!("example (xs : List Nat) : rev xs = xs := by unravel_check \"{proof}\"");
    let cases: [(&str, &[&str]); 7] = [
        ("wk from goal", &["no trace progresses", "The goal reads as:", "function rev("]),
        ("case xs from (arith), (arith from goal)", &["`goal.2` does not follow", "unravel_check:1:23"]),
        ("sorry", &["left open by `sorry`"]),
        ("search", &["cannot have a `search`"]),
        ("case ((", &["expected a term"]),
        ("arith from a assume a: false", &["assumes `a`, which the goal does not give"]),
        ("arith function f(n) := n + 1", &["needs `f`, which the goal does not have"]),
    ];
    let examples = cases.map(|(proof, _)| refused(proof));
    assert_says(HEAD, &examples.iter().zip(cases).map(|(own, case)| (&**own, case.1)).collect::<Vec<_>>());
}

#[test]
fn a_plain_script_passes_without_the_package_whatever_the_names() {
    let text = format!(
        r##"{HEAD}
def «a b) := theorem» : Nat → Nat | 0 => 0 | n + 1 => «a b) := theorem» n + 2
inductive «by # "x"» | «| fun» | S («end» : «by # "x"»)
def «fun» : «by # "x"» → Nat | .«| fun» => 0 | .S t => «fun» t + 1
def «日本» : «by # "x"» → Nat → Nat | .«| fun», «at» => «at» | .S t, Sx => «日本» t (Sx + 1)
theorem twice {{α}} (xs : List α) : rev (rev xs) = xs := by unravel?
theorem unnamed : ∀ xs : List Nat, rev (rev xs) = xs := by intros; unravel?
theorem binders : ∀ xs : List Nat, xs ≠ [] → rev xs ≠ [] := by
  unravel?
theorem signs («by sorry» : Nat) : «a b) := theorem» «by sorry» = 2 * «by sorry» := by unravel?
theorem keywords : ∀ «from», «日本» «from» 0 = «fun» «from» := by unravel?"##
    );
    let (replaced, scripts) = with_suggestions(&text);
    assert_eq!(scripts.len(), 5, "{scripts:#?}");
    assert!(scripts[0].starts_with("have ") && scripts[0].contains("induction xs"), "{}", scripts[0]);
    assert!(scripts[1].starts_with("(expose_names\n") && scripts[2].starts_with("intro xs "), "{scripts:#?}");
    lean(&replaced.replace("import Unravel", "set_option linter.unusedVariables false")).expect_silence();
}

#[test]
fn where_no_plain_script_passes_the_cyclic_proof_is_offered() {
    let text = "import Unravel
inductive Tree | leaf | node (l r : Tree)
def Tree.size : Tree → Nat | leaf => 0 | node l r => l.size + r.size + 1
def Tree.height : Tree → Nat | leaf => 0 | node l r => max l.height r.height + 1
theorem few (t : Tree) : t.size < 2 ^ t.height := by unravel?
def «x\"
assume a: false» (goal : Nat) := goal
theorem unprintable (n : Nat) : «x\"
assume a: false» n = n := by unravel?";
    let (replaced, scripts) = with_suggestions(text);
    assert!(scripts.len() == 2 && scripts[0].starts_with("unravel_check "), "{scripts:?}");
    assert_passes(&replaced);
}
