//! The real checkers accept only the theorems that were asked for.

use crate::support::{Folder, PROGRAM, Ran, lean_program};

const PROOF: &str = "function double(0) := 0 | double(S n) := S S double(n)
    predicate small(x) := x < 1
    theorem zero_add: 0 + x = x by case x from (auto), (auto from zero_add)";

/// Verifies the certificate of [`PROOF`] after a change to it.
fn tampered(flag: &str, name: &str, change: impl Fn(&str) -> String) -> Ran {
    let folder = Folder::with("p.cyc", PROOF);
    let honest = folder.unravel(&["export", "p.cyc", flag, "-"]).expect(0, &[]).out;
    assert_ne!(change(&honest), honest);
    folder.write(name, change(&honest));
    folder.unravel(&["verify", "p.cyc", "--certificate", name])
}

/// The certificate with its last theorem replaced.
fn with_theorem(certificate: &str, keyword: &str, theorem: &str) -> String {
    format!("{}{theorem}", &certificate[..certificate.rfind(keyword).unwrap()])
}

#[test]
fn verify_names_each_version_and_audit_whatever_elan_says_and_the_user_s_names_are() {
    let folder = Folder::with("p.cyc", alarming_names());
    folder.write("lean-toolchain", "leanprover/lean4:stable");
    let report = behind_elan(&folder, "--json").expect(0, &[]).json();
    let checkers = report["files"][0]["checkers"].as_array().unwrap();
    for (checker, [name, version, audit]) in itertools::zip_eq(
        checkers,
        [
            ["lean", "Lean (version 4", "no error"],
            ["coq", "version", "Print Assumptions"],
            ["tptp", "E ", "classical"],
        ],
    ) {
        assert_eq!((&checker["checker"], &checker["status"]), (&name.into(), &"accepted".into()));
        assert!(
            checker["version"].as_str().unwrap().contains(version)
                && checker["audits"].to_string().contains(audit),
            "{checker}"
        );
    }
    assert!(checkers[0]["audits"].to_string().contains("#print axioms"));
    assert_eq!(folder.names(), ["elan", "lean-toolchain", "p.cyc"]);
}

#[test]
fn lean_refuses_a_changed_statement_and_a_sorry() {
    let weaker = "theorem zero_add : ∀ (x : Nat), x = x := fun _ => rfl\nend Unravel\n";
    tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", weaker))
        .expect(1, &["lacks the theorem `zero_add` as the source states it", "ismatch"]);
    let gap = "theorem zero_add : ∀ (x : Nat), 0 + x = x := sorry\nend Unravel\n";
    tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", gap)).expect(1, &["sorry"]);
}

#[test]
fn an_added_axiom_fails_in_lean() {
    let assumed =
        "axiom cheat : False\ntheorem zero_add : ∀ (x : Nat), 0 + x = x := cheat.elim\nend Unravel\n";
    let ran =
        tampered("--lean", "c.lean", |text| with_theorem(text, "theorem zero_add", assumed)).expect(1, &[]);
    assert!(ran.err.contains("holds `axiom`") || ran.err.contains("lists `Unravel.cheat`"), "{ran:?}");
}

#[test]
fn coq_refuses_a_changed_statement_an_admitted_proof_and_an_axiom() {
    let theorem =
        |text: &'static str| move |certificate: &str| with_theorem(certificate, "Theorem zero_add", text);
    tampered("--coq", "c.v", |text| text.replace("0 + x = x.", "0 + x = S x.")).expect(1, &["Coq says no"]);
    tampered("--coq", "c.v", theorem("Theorem zero_add : True. exact I. Qed."))
        .expect(1, &["Coq says no", "expected to have type"]);
    tampered("--coq", "c.v", theorem("Theorem zero_add : forall x, 0 + x = x. Admitted."))
        .expect(1, &["`Print Assumptions` lists `zero_add`"]);
    let assumed = "Axiom cheat : False. Theorem zero_add : forall x, 0 + x = x. destruct cheat. Qed.";
    tampered("--coq", "c.v", theorem(assumed)).expect(1, &["lists `cheat`, which is not allowed"]);
    let classical = "Require Import Classical_Prop. Theorem zero_add : forall x, 0 + x = x. intro. apply NNPP. auto. Qed.";
    tampered("--coq", "c.v", theorem(classical)).expect(1, &["lists `classic`, which is not allowed"]);
    tampered("--coq", "c.v", |text| format!("{text}Axiom unused : False.")).expect(1, &["holds `Axiom`"]);
    tampered("--coq", "c.v", |text| text.replace("x < 1", "x < 1 \\/ True"))
        .expect(1, &["lacks the source's definition of `small`"]);
}

#[test]
fn e_refuses_a_step_that_does_not_follow_and_a_derivation_of_something_else() {
    let change = |from: &'static str, to: &'static str| {
        tampered("--tstp", "c.tstp", move |text| text.replacen(from, to, 1))
    };
    change("plain, ! [X] : ((plus(zero, s(X))", "plain, ! [X] : ((plus(zero, X)")
        .expect(1, &["E says that `step1` does not follow"]);
    change("[add_succ]", "[]").expect(1, &["`step1` does not follow"]);
    change("[add_succ]", "[zero_add]").expect(1, &["rests on `zero_add`, which is not proved before it"]);
    change("[add_succ]", "[step2]").expect(1, &["rests on `step2`"]);
    change("plus(X, zero) = X", "plus(X, zero) = zero")
        .expect(1, &["the leaf `add_zero` is not in the problem"]);
    change(", conjecture,", ", axiom,").expect(1, &["the leaf `zero_add` is not in the problem"]);
    change("negated_conjecture, ~ (", "negated_conjecture, $false & (")
        .expect(1, &["nor negates the conjecture"]);
    change("plain, $false", "plain, $true").expect(1, &["does not end in `$false`"]);
}

/// Verifies a certificate that was written by hand.
fn forged(proof: &str, name: &str, certificate: &str) -> Ran {
    let folder = Folder::with("p.cyc", proof);
    folder.write(name, certificate);
    folder.unravel(&["verify", "p.cyc", "--certificate", name])
}

const ZERO_ONLY: &str = "predicate tiny(x) := x = 0  theorem t: tiny(x) |- x + x = 0 by arith";
const OTHER_DEFINITION: &str = "lacks the source's definition of `tiny`";
const OTHER_THEOREM: &str = "lacks the theorem `t` as the source states it";

#[test]
fn coq_compares_definitions_and_statements_out_of_the_certificate_s_reach() {
    let right = "Definition tiny (x : nat) : Prop :=\n  x = 0.\n";
    let empty = "Definition tiny (x : nat) : Prop := False.
        Theorem t : forall x, tiny x -> x + x = 0. intros x []. Qed.";
    let trivial = "Theorem t : forall x, tiny x -> x + x = 0. intros. exact I. Qed.";
    for (certificate, reason) in [
        (format!("(* (* *)\n{right}*)\n{empty}"), OTHER_DEFINITION),
        (format!("Module Spare.\n{right}End Spare.\n{empty}"), OTHER_DEFINITION),
        (
            format!(
                "Notation \"a = b\" := (False /\\ a <= b) : type_scope.\n{right}Theorem t : forall x, tiny x -> x + x = 0. intros x [[] _]. Qed."
            ),
            OTHER_DEFINITION,
        ),
        (
            format!("{right}Global Notation \"a = b\" := (let _ := (a, b) in True) : type_scope.\n{trivial}"),
            OTHER_THEOREM,
        ),
        (
            format!("{right}Definition nat := Empty_set. Theorem t : forall x : nat, True. intros []. Qed."),
            OTHER_THEOREM,
        ),
        (
            format!("{right}Module Inner. Theorem t : True. exact I. Qed. End Inner. Export Inner."),
            OTHER_THEOREM,
        ),
    ] {
        forged(ZERO_ONLY, "c.v", &certificate).expect(1, &[reason]);
    }
    let shadowed = "Definition False := 0 = 0. Theorem t : 1 < 0 -> False. reflexivity. Qed.";
    forged("theorem t: 1 < 0 |- false by arith", "c.v", shadowed).expect(1, &[OTHER_THEOREM]);
    // The checker judges, so another spelling of the same thing passes.
    let respelt = "Definition tiny := fun n => n = O. Theorem t (n : nat) (h : tiny n) : n + n = 0. now rewrite h. Qed.";
    forged(ZERO_ONLY, "c.v", respelt).expect(0, &["each definition converts"]);
}

#[test]
fn lean_compares_a_definition_out_of_reach_of_namespaces_and_local_notation() {
    let certificate = "namespace Unravel
        namespace Spare\ndef tiny (x : Nat) : Prop :=\n  x = 0\nend Spare
        def tiny (_ : Nat) : Prop := False
        theorem t : ∀ (x : Nat), tiny x → x + x = 0 := fun _ h => False.elim h
        namespace Spare
        local notation \"Nat\" => Empty\n";
    forged(ZERO_ONLY, "c.lean", certificate).expect(1, &[OTHER_DEFINITION]);
    forged(ZERO_ONLY, "c.lean", "notation \"t\" => trivial").expect(1, &["holds `notation`"]);
}

#[test]
fn no_instance_of_a_lean_certificate_reaches_the_statement() {
    let certificate = "namespace Unravel
def tiny (x : Nat) : Prop := x = 0
instance (priority := high) : HAdd Nat Nat Nat := ⟨fun _ _ => 0⟩
theorem t : ∀ (x : Nat), tiny x → x + x = 0 := fun _ _ => rfl
end Unravel\n";
    forged(ZERO_ONLY, "c.lean", certificate).expect(1, &[OTHER_THEOREM]);
}

/// A classical file that includes an intuitionistic theorem, with its certificate after a change.
fn mixed(flag: &str, name: &str, change: impl Fn(&str) -> String) -> Ran {
    let folder = Folder::with(
        "p.cyc",
        "logic classical include \"plain.cyc\" predicate A theorem dne: ~~A |- A by auto",
    );
    folder.write("plain.cyc", "theorem plain: 0 = 0 by eq_r");
    folder.write(name, change(&folder.unravel(&["export", "p.cyc", flag, "-"]).expect(0, &[]).out));
    folder.unravel(&["verify", "p.cyc", "--certificate", name])
}

/// The certificate with its own `plain` out of the way, and another at its end.
fn with_plain(certificate: &str, theorem: &str) -> String {
    certificate.replace(" plain ", " honest ") + theorem
}

#[test]
fn coq_allows_excluded_middle_to_each_theorem_by_its_own_logic() {
    mixed("--coq", "c.v", str::to_owned)
        .expect(0, &["excluded middle alone, and only for classical theorems"]);
    let classical = "Theorem plain : 0 = 0. destruct (Classical_Prop.classic True); reflexivity. Qed.";
    mixed("--coq", "c.v", |text| with_plain(text, classical))
        .expect(1, &["lists `classic`, which is not allowed in the intuitionistic theorem `plain`"]);
    let imitation = "Module Classical_Prop. Axiom classic : forall P : Prop, P. End Classical_Prop.
        Theorem dne : forall A : Prop, ~~A -> A. intros. apply Classical_Prop.classic. Qed.";
    forged("logic classical predicate A theorem dne: ~~A |- A by auto", "c.v", imitation)
        .expect(1, &["which is not allowed in the classical theorem `dne`"]);
}

#[test]
fn lean_allows_excluded_middle_to_each_theorem_by_its_own_logic() {
    let classical = "theorem Unravel.plain : 0 = 0 := Unravel.dne _ (fun h => h rfl)\n";
    mixed("--lean", "c.lean", |text| with_plain(text, classical))
        .expect(1, &["intuitionistic theorem `plain`"]);
}

#[test]
fn a_formula_of_a_derivation_cannot_bring_more_than_itself_to_e() {
    for (derivation, reason) in [
        (
            "fof(a, plain, $false). fof(b, axiom, $false). %, inference(x, [status(thm)], [])).\nfof(c, plain, $false, inference(x, [status(thm)], [a])).",
            "`a` has no source",
        ),
        ("fof(a, plain, $true) & ($false, inference(x, [status(thm)], [])).", "cannot be read at line 1"),
        ("fof(a, plain, $false /* , inference(x, [status(thm)], [])).", "cannot be read at line 1"),
        (
            "include('other.p').\nfof(a, plain, $false, inference(x, [status(thm)], [])).",
            "cannot be read at line 1",
        ),
        ("fof(a, plain, $false, inference(x, [status(thm)], [])).", "`a` does not follow"),
        ("fof(a, plain, $false, introduced(tautology, [], [])).", "`a` does not follow"),
    ] {
        forged(PROOF, "c.tstp", derivation).expect(1, &[reason]);
    }
}

#[test]
fn a_derivation_says_which_theorems_it_does_not_cover() {
    let three = "theorem used: 0 = 0 by eq_r theorem idle: 1 = 1 by eq_r theorem last: x < 1 |- 0 = 0 by wk from used";
    let folder = Folder::with("p.cyc", three);
    let uncovered = "not checked: `idle`, which this derivation does not cover";
    folder.unravel(&["export", "p.cyc", "--tstp", "c.tstp", "--verify"]).expect(0, &[uncovered]);
    folder.unravel(&["export", "p.cyc", "--tptp", "c.p", "--verify"]).expect(0, &[uncovered]);
    folder.unravel(&["verify", "p.cyc", "--certificate", "c.tstp"]).expect(0, &[uncovered]);
    assert!(!folder.unravel(&["verify", "p.cyc", "--tptp"]).expect(0, &[]).out.contains("not checked"));
}

/// Each is a word that a checker prints, that it reserves, or that an audit looks for.
const ALARMING: &str = "no_PANIC error warning Error Eval StateRefT given requires ensures macro macro_rules syntax \
    notation elab import export attribute simproc unsafe run_cmd by_elab instance open opaque admit sorryAx propext \
    funext Classical Quot Load Declare Redirect Parameter Conjecture Admit Statements Audit Checked claim0 same0 checked0";

fn alarming_names() -> String {
    let mut text = String::from(
        "predicate Eval(x) predicate later(x) := Eval(x) theorem runs: later(x) |- Eval(x) by auto\n",
    );
    for name in ALARMING.split_whitespace() {
        if name != "Eval" {
            text += &format!("theorem {name}: {name} + 0 = {name} by add_zero\n");
        }
    }
    text + "theorem uses: y + 0 = y by auto from no_PANIC, macro, admit, propext, Classical, Load"
}

fn behind_elan(folder: &Folder, flag: &str) -> Ran {
    let elan = format!(
        "#!/bin/sh
        [ -f lean-toolchain ] || {{ echo 'error: no default toolchain configured.' >&2; exit 1; }}
        echo 'warning: failed to query latest release, using existing version' >&2
        exec '{}' \"$@\"\n",
        lean_program().display()
    );
    folder.write("elan", elan);
    folder.shell("chmod +x elan").expect(0, &[]);
    let arguments = ["verify", "p.cyc", flag, "--namespace", "My.end.β"];
    Ran::of(folder.command(PROGRAM).args(arguments).env("UNRAVEL_LEAN", "./elan"))
}

#[test]
fn elan_without_a_toolchain_gives_no_verdict() {
    behind_elan(&Folder::with("p.cyc", PROOF), "--lean")
        .expect(3, &["--lean: no verdict (not run)", "no default toolchain", "`elan default stable`"]);
}

#[test]
fn the_namespace_classical_leaves_lean_its_own_names() {
    let proof = "logic classical predicate A theorem em: A \\/ ~A by auto theorem mine: ~~A |- A by auto";
    let folder = Folder::with("p.cyc", proof);
    folder.unravel(&["export", "p.cyc", "--lean", "c.lean", "--namespace", "Classical"]).expect(0, &[]);
    crate::support::lean(&folder.read("c.lean")).expect_silence();
    assert!(["theorem em_ :", "theorem mine :"].iter().all(|head| folder.read("c.lean").contains(head)));
}

#[test]
fn a_clash_in_another_of_lean_s_namespaces_is_no_fault_of_the_proof() {
    crate::support::run("verify", "theorem map: x + 0 = x by add_zero", &["--lean", "--namespace", "List"])
        .expect(2, &["choose another `--namespace`"]);
}

#[test]
fn a_derivation_may_use_other_inductions_and_definitions_than_ours() {
    let detour = "theorem t: x = x by cut from some, use  some: exists y. 0 + y < S x /\\ y = x by ex_r from both
        both: 0 + x < S x /\\ x = x by arith  use: exists y. 0 + y < S x /\\ y = x |- x = x by ex_l from open
        open: 0 + y < S x /\\ y = x |- x = x by and_l from last  last: y = x |- x = x by eq_l from same  same: y = x |- y = x by ax";
    let derivation = crate::support::run("export", detour, &["--tstp", "-"]).expect(0, &[]).out;
    assert!(
        derivation.contains("fof(induction1,") && derivation.contains("fof(less_definition,"),
        "{derivation}"
    );
    let direct = "theorem t: x = x by eq_r";
    forged(direct, "c.tstp", &derivation).expect(0, &[]);
    let no_instance = derivation.replace("fof(induction1, axiom, ", "fof(induction1, axiom, ~ ");
    forged(direct, "c.tstp", &no_instance).expect(1, &["the leaf `induction1` is not in the problem"]);
}

#[test]
fn coq_refuses_a_hypothesis_outside_a_section() {
    let with = |line: &'static str| tampered("--coq", "c.v", move |text| format!("{text}{line}\n"));
    for (line, word) in [
        ("Hypothesis q : False.", "Hypothesis"),
        ("Variables q r : False.", "Variables"),
        ("Context (q : False).", "Context"),
        ("Conjectures q r : False.", "Conjectures"),
        ("Section A. End A. Module B. Variable q : False. End B.", "Variable"),
        ("Definition Section := 0. Hypothesis q : False.", "Hypothesis"),
        ("Unset Guard Checking. Fixpoint q (n : nat) : False := q n.", "Unset"),
    ] {
        with(line).expect(1, &[&format!("holds `{word}`")]);
    }
    with("Section A. Hypothesis q : False. Definition r := q. End A.").expect(0, &["declares no axiom"]);
}

const SEARCHED: &str = "function f(x)  predicate P(x)  function d(0) := 0 | d(S n) := S S d(n)
    assume start: P(0)  assume unused: f(x) = 0  assume next: P(x) |- P(S x)
    theorem half: d(x) / 2 = x by search
    theorem all: P(x) by search
    theorem both: P(d(x) / 2) /\\ d(x) / 2 = x by auto from all, half";

#[test]
fn a_given_certificate_needs_no_search() {
    let folder = Folder::with("p.cyc", SEARCHED);
    folder
        .unravel(&["export", "p.cyc", "--lean", "c.lean", "--coq", "c.v", "--tstp", "c.tstp"])
        .expect(0, &[]);
    folder.unravel(&["check", "p.cyc", "--prove-budget", "1"]).expect(3, &[]);
    let verify =
        |name: &str| folder.unravel(&["verify", "p.cyc", "--prove-budget", "1", "--certificate", name]);
    for name in ["c.lean", "c.v", "c.tstp"] {
        verify(name).expect(0, &["half: accepted", "all: accepted", "both: accepted"]);
    }
    folder.write("p.cyc", SEARCHED.replace("all: P(x)", "all: P(x + 1)"));
    for name in ["c.lean", "c.v"] {
        verify(name).expect(1, &["lacks the theorem `all`", "all: no verdict"]);
    }
    folder.write("p.cyc", SEARCHED.replace("assume start: P(0)", ""));
    for (name, reason) in [
        ("c.lean", "lacks the theorem `all`"),
        ("c.v", "lacks the theorem `all`"),
        ("c.tstp", "`start` is not in the problem"),
    ] {
        verify(name).expect(1, &[reason]);
    }
}

#[test]
fn a_derivation_may_define_new_predicates_and_none_of_the_source() {
    let derivation = |name: &str| {
        format!(
            "fof(d, axiom, ! [X] : ({name}(X) <=> $true), file(p, d)).
            fof(t, conjecture, ! [X] : X = X, file(p, t)).
            fof(n, negated_conjecture, ~ (! [X] : X = X), inference(negate, [status(cth)], [t])).
            fof(e, plain, $false, inference(end, [status(thm)], [n, d]))."
        )
    };
    let proof = "predicate p(x)  theorem wrong: p(x) by search  theorem t: x = x by eq_r";
    forged(proof, "c.tstp", &derivation("q"))
        .expect(1, &["`wrong` is false", "p(0) = false", "--tptp: accepted"]);
    forged(proof, "c.tstp", &derivation("p")).expect(1, &["the leaf `d` is not in the problem"]);
}
