//! Datatypes, inference and functions as values, as a user meets them.

use itertools::Itertools;
use unravel::build::{Formula, Proofs, Step, Term, Type};
use unravel::logic::{Logic, Quantifier, SortKind};
use unravel::{ErrorKind, Options};

use crate::support::{Folder, assert_refuses_after, check, project, run};

const START: &str = "type tree(a) := leaf | node(tree(a), a, tree(a)) type key \
    function len([]) := 0 | len(_ :: xs) := S len(xs)\n";

const LEN_APPEND: &str = "theorem len_append: len(xs ++ ys) = len(xs) + len(ys) by case xs from (arith), (arith from len_append)\n";

#[track_caller]
fn assert_refuses(cases: &[(&str, &[&str])]) {
    assert_refuses_after(START, cases);
}

#[test]
fn an_unlawful_type_is_refused_with_its_cause() {
    assert_refuses(&[
        ("type stream := more(nat, stream)", &["`stream` has no finite value"]),
        ("type hen := of(egg) type egg := by_hen(hen)", &["has no finite value"]),
        ("type bad := stop | wrap(bad -> nat)", &["mentions its own group"]),
        ("type wide := stop | wrap(list(nat -> wide))", &["mentions its own group"]),
        ("type nest(a) := stop | wrap(nest(list(a)))", &["at other parameters"]),
        ("type box := box(b)", &["the type `b` is not declared"]),
        ("type box := box(tree)", &["takes 1 parameter, but has 0"]),
        ("type list := one", &["is built in"]),
        ("type key", &["twice"]),
        ("type other := leaf", &["`leaf` is declared twice"]),
    ]);
}

#[test]
fn a_type_error_has_both_types_and_their_origins() {
    assert_refuses(&[
        (
            "theorem t: len(xs) = xs + 1 by auto",
            &[
                "`xs` has the type `list(_)`, but `nat` is expected",
                "comes from `len` at p.cyc:2:12",
                "`nat` comes from `len`",
            ],
        ),
        ("theorem t: [1] = [leaf] by auto", &["`tree(_)`", "`nat`"]),
        ("theorem t: x :: x = [] by auto", &["no type is a part of itself"]),
        ("theorem t: (k : key) < k by auto", &["`key`", "`nat`"]),
        ("theorem t: lne(xs) = 0 by auto", &["`lne` is not declared", "`len`"]),
        ("function f(x : key) : nat := x", &["`key`", "`nat`"]),
        (
            "theorem t: len(xs) = len(xs) by auto theorem u: true by wk from t[xs := 3]",
            &["`3` has the type `nat`, but `list("],
        ),
    ]);
}

#[test]
fn a_wrong_definition_or_proof_on_data_is_refused_with_its_cause() {
    assert_refuses(&[
        ("function f([]) := 0 | f([x]) := 1", &["no case covers `f(_ :: _ :: _)`"]),
        ("function f([]) := 0 | f(x :: xs) := f(x :: xs)", &["may not end"]),
        ("theorem t: len(xs) = 0 by case xs from (auto)", &["2 premises"]),
        (
            "theorem t: t = leaf by case t as node(l, v, r) | leaf from (auto), (auto)",
            &["each constructor comes once, in order"],
        ),
        (
            "theorem t: xs = [x] by case xs as [] | x :: xs from (auto), (auto)",
            &["the field `x` is not fresh"],
        ),
        ("theorem t: (k : key) = k by case k from (auto)", &["has no constructors"]),
        (
            "theorem t: len(xs) = 0 by case xs from (auto), (wk from t[xs := x :: xs])",
            &["no trace progresses"],
        ),
        ("theorem t: len(xs) = 0 by ind forall n. len(xs) = n from (auto), (auto)", &["on a datatype"]),
        (
            "theorem t: len(xs) = 0 by ind forall ys. len(ys) = 1 from (auto), (auto)",
            &["no conclusion is an instance"],
        ),
        (
            "assume a: (x : key) = y theorem t: x = y by wk from a",
            &["the types differ: |- (x : key) = (y : key) is not |- x = y"],
        ),
        ("theorem t: (x : key) = y by arith", &["does not follow by `arith`"]),
        ("theorem t: (f : nat -> nat) = fun x. f(x) by arith", &["does not follow by `arith`"]),
        ("theorem t: len(xs) < 2 by arith", &["xs = ["]),
    ]);
}

#[test]
fn a_wrong_choice_in_a_fun_or_a_sequent_is_refused_with_its_cause() {
    assert_refuses(&[
        (
            "theorem t: len([exists y. x = y + y]) = 1 by auto",
            &["a condition cannot be computed", "has no bound"],
        ),
        ("predicate P(x) theorem t: f = fun x. P(x) by auto", &["`P(x1)` is uninterpreted"]),
        ("theorem t: match xs with [] => true end by auto", &["`t_match` has a gap"]),
        ("theorem t: match xs with _ => true | [] => true end by auto", &["can never apply"]),
        ("theorem t: match xs with x :: x => true | _ => true end by auto", &["`x` stands twice"]),
        (
            "theorem t: match xs with _ :: ys => lne(ys) = 0 | _ => true end by auto",
            &["`lne` is not declared"],
        ),
        ("theorem t: len(if x = 0 then [] else [x]) = 1 by auto", &["`if` may stand only"]),
        (
            "function f(n) := len([fun xs. match xs with [] => 0 | k :: _ => f(k) end])",
            &["`f` is called inside a `fun`"],
        ),
    ]);
}

#[test]
fn inference_meets_a_limit_at_once() {
    let doubling =
        (1..40).map(|index| format!("function f{index}(x) := f{0}(f{0}(x))\n", index - 1)).join("");
    let text = format!("type pair(a, b) := both(a, b) function f0(x) := both(x, x)\n{doubling}");
    let ran = run("check", text, &[]);
    assert!(ran.code != 0 && ran.err.contains("type") && ran.err.contains("1000"), "{ran:?}");
    let branching = (1..40).map(|index| {
        format!("function g{index}(xs) := g{0}([xs]) + g{0}([node(leaf, xs, leaf)])\n", index - 1)
    });
    let ran =
        run("check", format!("{START}function g0(xs) := len(xs)\n{}", branching.collect::<String>()), &[]);
    assert!(ran.code != 0 && ran.err.contains("at other types") && ran.err.contains("5000"), "{ran:?}");
}

#[test]
fn the_words_of_types_are_still_names() {
    let text = "function type(match) := match function fun(end) := type(end) function list := 1 \
        theorem as: fun(nat) + list = S nat by arith";
    run("check", text, &[]).expect(0, &["as: accepted"]);
}

#[test]
fn a_constructor_may_have_the_name_of_a_variable_of_a_built_in_lemma() {
    let text = "type letter := a | b | c | i | k | x | y theorem t: 2 * n + m = m + n + n /\\ p - q <= -q + p by arith";
    run("export", text, &["--lean", "-"]).expect(0, &["theorem t"]);
}

#[test]
fn a_structural_cycle_reads_as_structural_induction() {
    let text = format!("{}{LEN_APPEND}", &START[START.find("function").unwrap()..]);
    let lean = run("export", &text, &["--lean", "-"]).expect(0, &[]).out;
    let theorem = &lean[lean.find("\ntheorem len_append").unwrap()..];
    assert!(
        theorem.contains("∀ {A : Type} (xs ys : List A),") && theorem.contains("@List.rec A"),
        "{theorem}"
    );
    assert!(lean[lean.find("-- Definitions").unwrap()..].lines().count() < 40, "{lean}");
    run("report", &text, &[]).expect(0, &["induction on xs (Δ₀): len(xs ++ ys) = len(xs) + len(ys)"]);
    run("translate", &text, &["--to", "induction"])
        .expect(0, &["by ind forall xs : list(a). len(xs ++ ys) = len(xs) + len(ys) from\n    (arith),\n    (fix x xs; arith)"]);
}

#[test]
fn a_program_gets_a_derivation_with_types_only_if_it_asks() {
    let checked = check(&format!("{START}{LEN_APPEND}"), &Options::default());
    let error = checked.clone().translate().unwrap_err();
    assert!(
        error.kind() != ErrorKind::Rejected && error.to_string().contains("translate_with_types"),
        "{error}"
    );
    assert!(checked.translate_with_types().is_ok());
}

#[test]
fn a_program_builds_types_and_reads_them_back() {
    let [item, key] = ["a", "key"].map(|name| Type::named(name, &[]));
    let tree = Type::named("tree", std::slice::from_ref(&item));
    let [t, l, v, r, k] = ["t", "l", "v", "r", "k"].map(Term::var);
    let [leaf, node] = [Term::apply("leaf", &[]), Term::apply("node", &[l.clone(), v.clone(), r.clone()])];
    let items = |tree: &Term| Term::apply("items", std::slice::from_ref(tree));
    let arms = [(leaf.clone(), Term::list(&[])), (node.clone(), items(&l).append(&v.cons(&items(&r))))];
    let is_k = Term::fun(&[v.of_type(&key)], &v.equals(&k).test());
    let truths = [(leaf.clone(), Formula::constant(true)), (node.clone(), Formula::constant(false))];
    let is_bare = |t: &Term| [Formula::matching(t, &truths).implies(&t.equals(&leaf))];
    let same = Formula::quantified(Quantifier::Forall, "t", &tree, &items(&t).equals(&items(&t)));

    let mut proofs = Proofs::new(Logic::Intuitionistic);
    proofs.datatype("key", &[], &[]).symbol(
        "open",
        &[Type::function(&[key], &Type::named("bool", &[]))],
        None,
    );
    proofs.datatype("tree", &["a"], &[("leaf", vec![]), ("node", vec![tree.clone(), item, tree])]);
    proofs.define_function("items", &[(vec![t.clone()], Term::matching(&t, &arms))], &[]);
    proofs.theorem(&[Step::new("itself", &[], &[is_k.at(&[k]).holds()]).by("arith")]);
    proofs.theorem(&[Step::new("same", &[], &[same]).by("auto")]);
    proofs.theorem(&[
        Step::new("bare", &[], &is_bare(&t))
            .by_case(&t, &[leaf.clone(), node.clone()])
            .citing("one", &[])
            .citing("other", &[]),
        Step::new("one", &[], &is_bare(&leaf)).by("arith"),
        Step::new("other", &[], &is_bare(&node)).by("arith"),
    ]);
    let checked = proofs.input().unwrap().check(&Options::default()).unwrap();
    assert!(
        checked.is_accepted() && check(&proofs.text().unwrap(), &Options::default()).is_accepted(),
        "{:?}",
        checked.verdicts()
    );

    let derivation = checked.translate_with_types().unwrap();
    let store = derivation.store();
    let items = store.symbols().find(|&own| store.symbol_name(own) == "items").unwrap();
    let [argument, result] = [store.argument_sorts(items)[0], store.result_sort(items)];
    assert_eq!(
        store.constructors(argument).iter().map(|&own| store.symbol_name(own)).collect_vec(),
        ["leaf", "node"]
    );
    let SortKind::Data(list, parameters) = store.sort_kind(result) else {
        panic!("{result:?} is no datatype")
    };
    assert_eq!((store.datatype_name(*list), &parameters[..]), ("list", store.sort_arguments(items)));

    let error = proofs.datatype("box", &["a"], &[]).input().unwrap_err();
    assert!(error.to_string().contains("`box` has no constructor"), "{error}");
}

mod with_checkers {
    use unravel::Method;

    use super::*;
    use crate::support::{Batch, Ran, options, translate, translate_file};

    #[test]
    fn a_user_s_file_applies_the_library_to_its_own_lists_and_computes() {
        let lean = "example (xs : List Empty) : reverse (reverse xs) = xs := reverse_twice xs\n\
            example (xs ys : List Empty) : length (xs ++ ys) = length xs + length ys := length_append xs ys\n\
            example (xs : List String) : count \"a\" (reverse xs) = count \"a\" xs := count_reverse _ xs\n\
            example : map (· + 1) (reverse [1, 2]) = [3, 2] := rfl\n\
            example : take 2 (filter (· > 1) [1, 2, 3, 4]) = [2, 3] := by decide\n\
            #guard Batch1.sum (Batch1.flatten [[1, 2], [3]]) == 6";
        let coq = "Definition twice (xs : list Empty_set) : reverse (reverse xs) = xs := reverse_twice xs.\n\
            Goal map S (reverse (1 :: 2 :: nil)) = 3 :: 2 :: nil. exact eq_refl. Qed.\n\
            Goal take 1 (filter (Nat.ltb 1) (1 :: 2 :: 3 :: nil)) = 2 :: nil. exact eq_refl. Qed.";
        let mut batch = Batch::default();
        batch.add_with(&translate_file(&project("certs/library/lists.cyc"), &Options::default()), lean, coq);
        batch.both_accept();
    }

    #[test]
    fn the_checkers_own_names_may_be_those_of_types_and_classical_proofs_go_by_way_of_ha() {
        let text = "logic classical type Nat := Zero | Succ(Nat) type List(a) := nil | cons(a, List(a)) type key \
            type word := rec | mk(word) | casesOn(bool) predicate P(k : key) predicate Q(xs : list(a)) \
            assume base: Q([]) assume more: Q(xs) |- Q(x :: xs) \
            function items(nil) := [] | items(cons(x, xs)) := x :: items(xs) \
            function depth(mk(w)) := Succ(depth(w)) | depth(_) := Zero \
            theorem every: Q(xs) by case xs from (auto from base), (auto from every, more) \
            theorem two: Q([Zero]) /\\ Q(items(cons(depth(rec), nil))) /\\ Q([true]) by auto from every \
            theorem drinker: exists k. P(k) -> forall j. P(j) by auto";
        let mut batch = Batch::default();
        for via_negative in [false, true] {
            let mut options = options(Method::Direct);
            options.via_negative = via_negative;
            batch.add(&translate(text, &options));
        }
        batch.both_accept();
        run("verify", text, &["--tptp"]).expect(0, &["--tptp: accepted"]);
    }

    #[test]
    fn all_three_checkers_pass_the_audit_of_each_shape_without_an_axiom() {
        let ran = Folder::new().unravel(&[
            "verify",
            &project("tests/proofs/data.cyc"),
            "--lean",
            "--coq",
            "--tptp",
        ]);
        ran.expect(
            0,
            &["`#print axioms` lists no axiom", "`Print Assumptions` lists no axiom", "--tptp: accepted"],
        );
    }

    #[test]
    fn e_reads_the_typed_problem_and_checks_a_given_derivation() {
        let folder = Folder::with(
            "p.cyc",
            format!(
                "{START}theorem t: xs ++ [] = xs by case xs from (auto), (auto from t) \
            theorem u: [leaf] ++ [] = [(leaf : tree(key))] by wk from t[xs := [leaf]]"
            ),
        );
        folder.unravel(&["export", "p.cyc", "--tptp", "p.p", "--tstp", "p.tstp"]).expect(0, &[]);
        assert!(folder.read("p.p").contains(", type, list_tree_key: $tType)."));
        Ran::of(folder.command("eprover").args(["--auto", "--silent", "--cpu-limit=60", "p.p"]))
            .expect(0, &["SZS status Theorem"]);
        let verify = || folder.unravel(&["verify", "p.cyc", "--theorem", "u", "--certificate", "p.tstp"]);
        verify().expect(0, &["--tptp: accepted"]);
        let honest = folder.read("p.tstp");
        folder.write("p.tstp", honest.replace("B00: list_tree_key]", "B00]"));
        verify().expect(1, &["is not in the problem"]);
        folder.write("p.tstp", honest.replace("leaf_key: tree_key)", "leaf_key: $i)"));
        verify().expect(1, &["has been declared with another type"]);
    }

    #[test]
    fn the_audit_refuses_another_type_and_another_function() {
        let source = "type bit := off | on function flip(off) := on | flip(on) := off theorem t: flip(b) = flip(b) by auto";
        let lean = |bit: &str, flip: &str| {
            format!(
                "namespace Unravel\n{bit}\ndef flip : bit → bit := {flip}\ntheorem t : ∀ b, flip b = flip b := fun _ => rfl\nend Unravel\n"
            )
        };
        let coq = |bit: &str, flip: &str| {
            format!(
                "{bit}\nDefinition flip : bit -> bit := {flip}.\nTheorem t : forall b, flip b = flip b. reflexivity. Qed.\n"
            )
        };
        let lean_flip = "fun | .off => .on | _ => .off";
        let coq_flip = "fun b => match b with off => on | _ => off end";
        let other_type = "lacks the type `bit` with the source's constructors";
        let other_function = "lacks the source's definition of `flip`";
        for (name, certificate, code, message) in [
            (
                "c.lean",
                lean("inductive bit | off | on", "fun | .off => .on | .on => .off"),
                0,
                "--lean: accepted",
            ),
            ("c.lean", lean("inductive bit | off | on | more", lean_flip), 1, other_type),
            (
                "c.lean",
                lean("def bit := Unit\ndef bit.off : bit := ()\ndef bit.on : bit := ()", "id"),
                1,
                other_type,
            ),
            ("c.lean", lean("inductive bit | off | on", "id"), 1, other_function),
            ("c.v", coq("Inductive bit := off | on.", coq_flip), 0, "--coq: accepted"),
            ("c.v", coq("Inductive bit := off | on | more.", coq_flip), 1, other_type),
            ("c.v", coq("CoInductive bit := off | on.", coq_flip), 1, other_type),
            (
                "c.v",
                coq(
                    "Definition bit := unit. Definition off : bit := tt. Definition on := off.",
                    "fun b => b",
                ),
                1,
                other_type,
            ),
            ("c.v", coq("Inductive bit := off | on.", "fun b => b"), 1, other_function),
        ] {
            let folder = Folder::with("p.cyc", source);
            folder.write(name, certificate);
            folder.unravel(&["verify", "p.cyc", "--certificate", name]).expect(code, &[message]);
        }
    }

    #[test]
    fn modules_share_their_types_and_their_generic_theorems() {
        let count = "function count(x, []) := 0 | count(x, y :: ys) := if x = y then S count(x, ys) else count(x, ys)\n\
            function weave([], ys) := ys | weave(x :: xs, ys) := x :: weave(ys, xs)\n";
        let folder = Folder::with("Base.cyc", format!("{START}{LEN_APPEND}{count}"));
        folder.write("Left.cyc", "include \"Base.cyc\" theorem once: count(node(leaf, 1, leaf), [node(leaf, 1, leaf)]) = 1 by arith");
        folder.write(
            "Right.cyc",
            "include \"Base.cyc\" theorem never: count((leaf : tree(nat)), []) = 0 by arith",
        );
        folder.write(
            "All.cyc",
            "include \"Left.cyc\" include \"Right.cyc\" \
            theorem both: count((leaf : tree(nat)), []) < count(node(leaf, 1, leaf), [node(leaf, 1, leaf)]) by arith from once, never \
            theorem keys: len((ks : list(key)) ++ ks) = 2 * len(ks) by arith from len_append \
            theorem woven: len(weave(xs, ys)) = len(xs) + len(ys) by case xs from (arith), (arith from woven[xs := ys, ys := xs]) \
            theorem split: t = leaf \\/ exists l v r. t = node(l, v, r) by case t from (auto), (auto)",
        );
        folder
            .shell("unravel export All.cyc --lean-dir L --coq-dir C --module --verify")
            .expect(0, &["--lean: accepted", "--coq: accepted"]);
    }
}
