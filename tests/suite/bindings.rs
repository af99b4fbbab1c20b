//! Certificates that speak of the user's own definitions, by `--import` and `--bind`.

use crate::support::{Folder, project, read};

/// A folder with a source of tests/bindings as `p.cyc`, and the user's modules for it.
fn beside(module: &str) -> Folder {
    let sample = |name: String| read(project(&format!("tests/bindings/{name}")));
    let folder = Folder::with("p.cyc", sample(format!("{}.cyc", module.to_lowercase())));
    for extension in ["v", "lean"] {
        folder.write(&format!("{module}.{extension}"), sample(format!("{module}.{extension}")));
    }
    folder
}

/// The command that exports `p.cyc` with some flags, and with a `--bind` for each word of `bindings`.
fn export(flags: &str, bindings: &str) -> String {
    let bindings: String = bindings.split_whitespace().map(|own| format!(" --bind '{own}'")).collect();
    format!("unravel export p.cyc {flags}{bindings}")
}

#[test]
fn a_binding_that_cannot_be_meant_is_refused_before_anything_is_written() {
    let source = "type colour := red | green\n\
        function f(x)\n\
        function next(red) := green | next(green) := red\n\
        function ping(0) := 0 | ping(S n) := pong(n)\n\
        function pong(0) := 1 | pong(S n) := ping(n)\n\
        predicate small(n) := n < 3\n\
        function cut(n) := if small(n) then n else 3\n\
        inductive E(n) := zero: E(0) | up: O(n) |- E(S n)\n\
        inductive O(n) := on: E(n) |- O(S n)\n\
        theorem t: next(red) = green by arith\n";
    let folder = Folder::with("p.cyc", source);
    for (flags, bindings, reason) in [
        ("--lean o.lean", "next", "`--bind next` has no `=`"),
        ("--lean o.lean", "next=x)", "`--bind` cannot take `x)`"),
        ("--coq o.v --import 'A. Axiom'", "", "`--import` cannot take `A. Axiom`"),
        ("--lean o.lean", "nest=g", "defines no datatype, constructor, function or predicate `nest`"),
        ("--lean o.lean", "colour=C nest=g", "`next`"),
        ("--lean o.lean", "f=g", "`f` has no definition"),
        ("--lean o.lean", "colour=C colour=D", "`colour` is bound twice"),
        ("--lean o.lean", "next=g", "`next` is bound, but `colour` is not"),
        ("--coq o.v", "red=g", "`red` is bound, but `colour` is not"),
        ("--coq o.v", "ping=g", "`ping` is bound, but `pong` is not"),
        ("--coq o.v", "small=g", "the predicate `small` cannot be bound, as `cut` may have to compute it"),
        ("--coq o.v", "E=A O=B", "`E` is inductive together with others"),
        ("--tptp o.p", "colour=C", "are for `--lean` or `--coq`"),
        ("--lean-dir Out --import A", "", "not for a folder of modules"),
    ] {
        folder.shell(&export(flags, bindings)).expect(2, &[reason]);
        assert_eq!(folder.names(), ["p.cyc"]);
    }
}

#[test]
fn the_manifest_has_the_users_names_for_the_checker_that_they_are_meant_for() {
    let folder = Folder::with(
        "p.cyc",
        "function len([]) := 0 | len(_ :: xs) := S len(xs)\ntheorem t: len([n]) = 1 by arith",
    );
    folder.shell(&export("--lean o.lean --manifest m.json", "len=List.length")).expect(0, &[]);
    let manifest: serde_json::Value = serde_json::from_str(&folder.read("m.json")).unwrap();
    let [lean, coq] = ["lean", "coq"].map(|checker| manifest["theorems"][0][checker]["type"].to_string());
    assert!(lean.contains("_root_.List.length"), "{lean}");
    assert!(coq.contains("len (") && !coq.contains("length"), "{coq}");
}

mod with_checkers {
    use super::*;

    const HAS_THE_CASES: &str = "what is bound has the source's constructors, cases or rules";

    #[test]
    fn a_coq_file_gets_theorems_about_its_own_fixpoints_and_those_of_the_library() {
        let folder = beside("Trees");
        let bindings = "tree=bin leaf=Tip node=Fork colour=light rev=List.rev len=length mirror=flip size=count \
            flat=items insert=ins double=twice next=after map=List.map small=tiny mem=List.In ev=Even";
        folder.shell("coqc Trees.v").expect(0, &[]);
        folder
            .shell(&export("--coq Out.v --import List --import Trees --verify", bindings))
            .expect(0, &[HAS_THE_CASES, "`Print Assumptions` lists no axiom"]);
        let certificate = folder.read("Out.v");
        assert!(!certificate.contains("Inductive tree") && !certificate.contains("Fixpoint rev"));
        folder.write(
            "Use.v",
            "Require List Trees Out.\n\
            Goal forall A (l : list A), List.rev (List.rev l) = l. Proof. exact @Out.rev_rev. Qed.\n\
            Goal forall t : Trees.bin bool, Trees.items (Trees.flip t) = List.rev (Trees.items t).\n\
            Proof. intro t. rewrite Out.flat_mirror. reflexivity. Qed.\n",
        );
        folder.shell("coqc Out.v && coqc Use.v").expect_silence();
    }

    #[test]
    fn coq_takes_records_nested_and_mutual_types_and_a_function_by_a_measure_from_a_project() {
        let folder = beside("Programs");
        folder.write("_CoqProject", "# The sources.\n-Q theories Mine\n");
        folder
            .shell("mkdir theories && mv Programs.v theories && coqc -Q theories Mine theories/Programs.v")
            .expect(0, &[]);
        let bindings = "rose=rose rose=Rose expr=expr cmd=cmd num=Num add=Add blk=Blk ret=Ret skip=Skip \
            point=point option=option none=None some=Some pair=prod eval=eval run=run swap=swap px=px gcd=euclid \
            evenb=evenb sorted=sorted qrev=qrev filter=filter count=count_occ sum=list_sum head=hd_error \
            zip=combine take=firstn max=Nat.max";
        folder
            .shell(&export("--coq Out.v --import List --import Mine.Programs --verify", bindings))
            .expect(0, &[HAS_THE_CASES]);
    }

    #[test]
    fn a_lean_file_gets_theorems_about_its_own_definitions_and_those_of_the_library() {
        let folder = beside("Trees");
        let bindings = "tree=Bin leaf=Bin.tip node=Bin.fork colour=Light rev=List.reverse len=List.length \
            mirror=Bin.flip size=Bin.count flat=Bin.items insert=ins double=twice next=after map=List.map \
            small=Tiny mem=Has ev=Even gcd=euclid";
        folder.shell("lean -o Trees.olean Trees.lean").expect_silence();
        folder
            .shell(&export("--lean Out.lean --import Trees --verify", bindings))
            .expect(0, &[HAS_THE_CASES]);
        folder.write(
            "Use.lean",
            "import Out\nexample (t : Bin Bool) : t.flip.items = t.items.reverse := by rw [Unravel.flat_mirror]\n",
        );
        folder.shell("export LEAN_PATH=.; lean -o Out.olean Out.lean && lean Use.lean").expect_silence();
    }

    #[test]
    fn lean_takes_structures_and_nested_and_mutual_types() {
        let folder = beside("Programs");
        let bindings = "rose=Rose expr=Expr cmd=Cmd point=Point option=Option pair=Prod pair=Prod.mk \
            eval=Expr.eval run=Cmd.run swap=Point.swap px=Point.x evenb=evenb sorted=Sorted qrev=List.reverseAux \
            filter=List.filter count=occ sum=List.sum head=List.head? zip=List.zip take=List.take max=Nat.max";
        folder.shell("lean -o Programs.olean Programs.lean").expect_silence();
        folder
            .shell(&export("--lean Out.lean --import Programs --verify", bindings))
            .expect(0, &[HAS_THE_CASES]);
    }

    const SMALL: &str = "type colour := red | green\n\
        function rev([]) := [] | rev(x :: xs) := rev(xs) ++ [x]\n\
        function gcd(a, b) := if b = 0 then a else gcd(b, a % b)\n\
        inductive ev(n) := zero: ev(0) | two: ev(n) |- ev(S S n)\n\
        theorem t: rev([c]) = [(c : colour)] /\\ gcd(a, 0) = a by arith\n";

    /// Each row has the bindings, the one that is to blame, and why.
    fn assert_blames(folder: &Folder, flags: &str, rows: &[(&str, &str, &str)]) {
        let before = folder.names();
        for (bindings, blamed, cause) in rows {
            let complaint = format!("the binding `{blamed}` fails: {cause}");
            folder
                .shell(&export(&format!("{flags} --verify"), bindings))
                .expect(1, &[&complaint, "rejected"]);
            assert_eq!(folder.names(), before);
        }
    }

    #[test]
    fn coq_refuses_a_wrong_binding_and_verify_says_which() {
        let folder = Folder::with("p.cyc", SMALL);
        folder.write(
            "Mine.v",
            "Inductive three := red | green | blue.\n\
            Inductive more : nat -> Prop := zero : more 0 | one : more 1 | two n : more n -> more (S (S n)).\n",
        );
        folder.shell("coqc Mine.v").expect_silence();
        let rows = [
            (
                "colour=bool red=true green=false rev=tl",
                "rev=tl",
                "`rev_case_2` is not shown to hold of theirs",
            ),
            ("rev=length", "rev=length", "theirs is unknown, or has another type"),
            ("rev=List.reverse", "rev=List.reverse", "theirs is unknown"),
            ("rev=rev colour=three", "colour=three", "theirs does not have just these constructors"),
            (
                "colour=bool red=true green=true",
                "colour=bool",
                "theirs does not have just these constructors",
            ),
            ("ev=more", "ev=more", "`ev_least` is not shown to hold of theirs"),
        ];
        assert_blames(&folder, "--coq Out.v --import List --import Mine", &rows);
        // Without `--verify` it is written, and Coq refuses it.
        folder.shell(&export("--coq Out.v --import List", "rev=tl")).expect(0, &[]);
        folder.shell("coqc Out.v").expect(1, &["No applicable tactic"]);
    }

    #[test]
    fn lean_refuses_a_wrong_binding_and_verify_says_which() {
        let folder = Folder::with("p.cyc", SMALL);
        folder.write("Mine.lean", "inductive Three | red | green | blue\n");
        folder.shell("lean -o Mine.olean Mine.lean").expect_silence();
        let rows = [
            ("rev=List.tail", "rev=List.tail", "`rev_case_2` is not shown to hold of theirs"),
            ("rev=List.length", "rev=List.length", "theirs is unknown, or has another type"),
            ("colour=List", "colour=List", "theirs is unknown, or is no such type"),
            ("rev=List.reverse colour=Three", "colour=Three", "theirs does not have just these constructors"),
        ];
        assert_blames(&folder, "--lean Out.lean --import Mine", &rows);
    }

    #[test]
    fn a_lemma_of_the_users_proves_a_case_that_their_definition_does_not_show() {
        let folder = Folder::with("p.cyc", SMALL);
        let unshown = "is not shown to hold of theirs";
        folder.shell(&export("--lean Out.lean --module --verify", "gcd=Nat.gcd")).expect(1, &[unshown]);
        folder.shell(&export("--coq Out.v --verify", "gcd=Nat.gcd")).expect(1, &[unshown]);
        folder.write(
            "Help.lean",
            "module\n@[simp] public theorem step (a b : Nat) : b.gcd (a % b) = a.gcd b := by\n  \
            rw [Nat.gcd_comm, ← Nat.gcd_rec, Nat.gcd_comm]\n",
        );
        folder.write(
            "Help.v",
            "Require Import Arith.\n\
            Lemma base a b : b = 0 -> Nat.gcd a b = a. Proof. intros ->. apply Nat.gcd_0_r. Qed.\n\
            Lemma step a b : b <> 0 -> Nat.gcd a b = Nat.gcd b (a mod b).\n\
            Proof. intro. rewrite (Nat.gcd_comm b), Nat.gcd_mod by assumption. apply Nat.gcd_comm. Qed.\n\
            #[global] Hint Resolve base step : core.\n",
        );
        folder.shell("lean -o Help.olean Help.lean && coqc Help.v").expect_silence();
        let both = "--lean Out.lean --module --coq Out.v --import Help --verify";
        folder.shell(&export(both, "gcd=Nat.gcd")).expect(0, &["--lean: accepted", "--coq: accepted"]);
    }

    #[test]
    fn a_module_that_the_checker_cannot_find_gives_no_verdict() {
        Folder::with("p.cyc", SMALL)
            .shell(&export("--lean Out.lean --coq Out.v --import Absent --verify", ""))
            .expect(
                3,
                &["Lean cannot find a module of `--import`", "Coq cannot load a module of `--import`"],
            );
    }

    #[test]
    fn an_axiom_behind_a_definition_of_the_users_is_found() {
        let folder = Folder::with("p.cyc", "function same(n) := n\ntheorem t: same(n) = n by arith\n");
        folder.write("Mine.lean", "axiom c : Nat\nnoncomputable def f (n : Nat) := n + 0 * c\n");
        folder.write("Mine.v", "Axiom c : nat.\nDefinition f n := 0 * c + n.\n");
        folder.shell("lean -o Mine.olean Mine.lean && coqc Mine.v").expect_silence();
        for (flags, listing) in [("--lean Out.lean", "#print axioms"), ("--coq Out.v", "Print Assumptions")] {
            folder
                .shell(&export(&format!("{flags} --import Mine --verify"), "same=f"))
                .expect(1, &[listing, "c`"]);
        }
    }
}
