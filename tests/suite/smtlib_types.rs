//! Datatypes, parameters and functions as values in SMT-LIB and TIP.

use fastrand::Rng;
use itertools::Itertools;
use unravel::{Input, Options};

use crate::support::{Folder, Ran};

const TYPES: &str = "(declare-datatype Nat ((zero) (succ (pred Nat)))) \
    (declare-datatype Lst (par (a) ((nil) (cons (head a) (tail (Lst a)))))) \
    (declare-datatype Pair (par (a b) ((pair (first a) (second b))))) (declare-sort Key 0) \
    (define-fun-rec len (par (a) (((xs (Lst a))) Nat)) (match xs ((nil zero) ((cons y ys) (succ (len ys)))))) \
    (define-fun-rec map (par (a b) (((f (=> a b)) (xs (Lst a))) (Lst b))) \
      (match xs ((nil (_ nil b)) ((cons y ys) (cons (@ f y) (map f ys))))))\n";

fn run(command: &str, text: &str, flags: &[&str]) -> Ran {
    Folder::with("p.smt2", format!("{TYPES}{text}")).unravel(&[&[command, "p.smt2"], flags].concat())
}

/// Each is proved, and its proof as `prove` prints it is accepted with the same statement.
const THEOREMS: [&str; 13] = [
    "(prove (par (a b) (forall ((f (=> a b)) (xs (Lst a))) (= (len (map f xs)) (len xs)))))",
    "(prove (forall ((k Key)) (= (map (lambda ((j Key)) (= j k)) (cons k nil)) (cons true (as nil (Lst Bool))))))",
    "(prove (forall ((p (Pair Nat Key))) (= p (pair (first p) (second p)))))",
    "(prove (forall ((xs (Lst Key))) (=> ((_ is cons) xs) (= xs (cons (head xs) (tail xs))))))",
    "(prove (= (head (_ nil Nat)) (head (tail (cons zero nil)))))",
    "(prove (forall ((xs (Lst Nat))) (= (is-nil xs) (match (map (lambda ((n Nat)) n) xs) ((nil true) (_ false))))))",
    "(prove (= (map (lambda ((p (Pair Nat Bool))) (match p (((pair n b) (ite b n zero))))) (cons (pair zero false) nil)) (cons zero nil)))",
    "(declare-fun P (Key) Bool) (define-fun f ((k Key)) Nat (ite (P k) zero (succ zero))) \
        (prove (forall ((k Key)) (=> (P k) (= (f k) zero))))",
    "(declare-fun g (Bool) Bool) (prove (= (g (= zero zero)) (g true)))",
    "(declare-datatypes (T) ((Tree leaf (node (item T) (below Forest))) (Forest none (more (tree Tree) (rest Forest))))) \
        (prove (forall ((t (Tree Key))) (distinct (more t none) none)))",
    "(define-funs-rec ((evens (par (a) (((xs (Lst a))) (Lst a)))) (odds (par (b) (((xs (Lst b))) (Lst b))))) \
        ((ite (is-nil xs) xs (cons (head xs) (odds (tail xs)))) (ite (= xs nil) xs (evens (tail xs))))) \
        (prove (= (odds (cons true (cons false nil))) (cons false nil)))",
    "(declare-datatype T (par (T) ((none) (some (it T))))) (prove (it (some true)))",
    "(declare-sort Box 1) (declare-const c (par (a) a)) (assert (forall ((b (Box Nat))) (= b c))) \
        (assert (not (forall ((x (Box Nat))) (= x c))))",
];

#[test]
fn each_form_has_the_meaning_of_the_standard() {
    let statement = |ran: Ran| ran.expect(0, &[]).json()["files"][0]["theorems"][0]["statement"].clone();
    for text in THEOREMS {
        let printed = run("prove", text, &[]).expect(0, &[]).out;
        let again = statement(crate::support::run("check", &printed, &["--json"]));
        assert_eq!(statement(run("check", text, &["--json"])), again, "{printed}");
    }
}

#[test]
fn what_the_standard_leaves_open_is_neither_proved_nor_its_denial() {
    for claim in [
        "(= (head (_ nil Nat)) zero)",
        "(= (tail (_ nil Key)) nil)",
        "(forall ((j Key) (k Key)) (= j k))",
        "(= (lambda ((n Nat)) n) (lambda ((n Nat)) (len (cons n nil))))",
        "(= (v (one zero)) (v (one (succ zero))))",
    ] {
        for goal in [claim.to_owned(), format!("(not {claim})")] {
            let text = format!("(declare-datatype T ((one (u Nat)) (two (v Nat)))) (prove {goal})");
            let ran = run("check", &text, &[]);
            assert!(
                ran.err.contains("`goal` is false") || ran.err.contains("neither proves nor refutes"),
                "{ran:?}"
            );
        }
    }
}

#[test]
fn a_false_goal_has_a_counterexample_of_terms() {
    run("check", "(prove (forall ((xs (Lst Bool))) (= (len xs) zero)))", &[])
        .expect(1, &["false at xs = [false]"]);
}

#[test]
fn a_sort_stays_as_it_is_written() {
    let lean = |text: &str| run("export", text, &["--lean", "-"]).expect(0, &[]).out;
    let text = lean("(prove (forall ((n Nat)) (= (len (cons n nil)) (succ zero))))");
    assert!(text.contains("theorem goal : ∀ (n : Nat), len (n :: []) = 1"), "{text}");
    // It says that every type has two values, which is no claim about some type.
    let text = "(assert (par (a) (not (forall ((x a) (y a)) (= x y)))))";
    assert_eq!(run("check", text, &["--json"]).json()["files"][0]["theorems"][0]["statement"], "|- false");
}

#[test]
fn a_faulty_problem_is_refused_with_its_place_and_cause() {
    for (text, cause) in [
        ("(prove (= (len nil) zero))", "the sort of `nil` is not known here"),
        ("(prove (= (cons zero (_ nil Key)) nil))", "sort `(Lst Nat)`, found one of `(Lst Key)`"),
        ("(prove (= (head zero) zero))", "sort `(Lst a)`, found one of `Nat`"),
        ("(prove (is-nil (_ nil Nat Nat)))", "`nil` does not take 2 sorts"),
        ("(prove (is-nil ((as cons (Lst Key)) zero nil)))", "sort `Key`, found one of `Nat`"),
        ("(prove (forall ((xs Lst)) true))", "a sort with all its arguments"),
        ("(prove (forall ((xs (Lst Key))) (match xs ((nil true)))))", "has no case for `cons`"),
        (
            "(prove (forall ((xs (Lst Key))) (match xs (((cons x) true) (_ true)))))",
            "a pattern of `(Lst Key)`",
        ),
        ("(prove (forall ((xs (Lst Key))) (match xs (((cons x x) true) (_ true)))))", "`x` is bound twice"),
        ("(prove (forall ((f (=> Key Bool))) (@ f zero zero)))", "does not take 2 arguments"),
        ("(prove (@ (lambda () true)))", "expected a variable"),
        ("(declare-sort Key 0)", "the sort `Key` is declared twice"),
        ("(declare-sort Box many)", "a number of parameters"),
        ("(declare-datatype Void ()) (prove (forall ((v Void)) false))", "`Void` has no constructor"),
        ("(prove (par (a a) true))", "`a` is bound twice"),
    ] {
        run("check", text, &[]).expect(1, &[cause, "p.smt2:2:"]);
    }
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    for (text, cause) in [
        (
            "(declare-datatype Box ((box (item Real)))) (prove (forall ((b Box)) true))",
            "the sort `Real` is not read",
        ),
        ("(declare-sort Box 1) (prove (par (a) (forall ((b (Box a))) true)))", "`(Box a)` has a parameter"),
        ("(declare-fun one (par (a) (() Bool))) (prove (_ one Key))", "neither its arguments nor its value"),
        (
            "(declare-datatype Flow ((flow (next Flow)))) (prove (forall ((f Flow)) false))",
            "has no finite value",
        ),
        (
            "(prove (forall ((xs (Lst Key))) (match xs (((cons x nil) true) (_ true)))))",
            "patterns do not nest",
        ),
        (
            "(define-fun-rec f (par (a) (((n Nat) (x a)) Nat)) (ite (is-zero n) n (f (pred n) (pair x x)))) \
            (prove (= (f zero zero) zero))",
            "has the type",
        ),
        (
            "(declare-datatype M ((z) (s (p M)))) (declare-fun P (par (a) ((a) Bool))) (prove (= (P z) (P zero)))",
            "`M` and `Nat` are both the naturals",
        ),
    ] {
        run("check", text, &[]).expect(3, &[cause, "p.smt2:2:"]);
        run("check", text, &["--json"]).expect(3, &["\"code\": \"unsupported\""]);
    }
}

#[test]
fn a_sort_of_exponential_size_meets_a_limit() {
    let twice = "(define-fun twice (par (a) (((x a)) (Pair a a))) (pair x x))";
    let term = format!("{}zero{}", "(twice ".repeat(60), ")".repeat(60));
    run("check", &format!("{twice} (prove (is-pair {term}))"), &[]).expect(3, &["the size of a type"]);
    let synonyms =
        (1..60).map(|index| format!("(define-sort S{index} () (Pair S{0} S{0}))", index - 1)).join("");
    run("check", &format!("(define-sort S0 () Key) {synonyms}"), &[]).expect(3, &["the size of a type"]);
}

/// Z3 reads these too.
const DATA: &str = "(declare-datatype Nat ((zero) (succ (pred Nat)))) \
    (declare-datatypes ((Lst 1)) ((par (a) ((nil) (cons (head a) (tail (Lst a))))))) \
    (declare-datatype Tree ((leaf) (tip (flag Bool)) (fork (left Tree) (items (Lst Nat)) (right Tree))))\n";
const SORTS: [&str; 4] = ["Bool", "Nat", "(Lst Nat)", "Tree"];
const BOOL: usize = 0;
const TREE: usize = 3;

/// Each constructor of a sort, by the index of that, with its selectors and their sorts.
fn constructors(sort: usize) -> &'static [(&'static str, &'static [(&'static str, usize)])] {
    match sort {
        0 => &[("true", &[]), ("false", &[])],
        1 => &[("zero", &[]), ("succ", &[("pred", 1)])],
        2 => &[("nil", &[]), ("cons", &[("head", 1), ("tail", 2)])],
        _ => &[("leaf", &[]), ("tip", &[("flag", 0)]), ("fork", &[("left", 3), ("items", 2), ("right", 3)])],
    }
}

struct Generator {
    random: Rng,
    /// The variables and the recursive calls that may stand here, each with its sort.
    leaves: Vec<(String, usize)>,
    /// The sorts of the two arguments and of the value of each function so far.
    functions: Vec<[usize; 3]>,
}

impl Generator {
    fn constructed(&mut self, sort: usize, depth: usize) -> String {
        let (name, fields) =
            if depth == 0 { constructors(sort)[0] } else { *self.random.choice(constructors(sort)).unwrap() };
        match name {
            "nil" => "(as nil (Lst Nat))".to_owned(),
            _ if fields.is_empty() => name.to_owned(),
            _ => format!("({name} {})", fields.iter().map(|&(_, own)| self.term(own, depth - 1)).join(" ")),
        }
    }

    /// A field of the subject's own sort gives a recursive call, if the subject is the first argument.
    fn matching(
        &mut self,
        (subject, taken_apart): (String, usize),
        sort: usize,
        depth: usize,
        recurs: Option<&str>,
    ) -> String {
        let mut arms = Vec::new();
        for &(name, fields) in constructors(taken_apart) {
            if recurs.is_none() && self.random.u8(..4) == 0 {
                arms.push(format!("(other {})", self.term(sort, depth)));
                break;
            }
            let outer = self.leaves.len();
            let variables = (0..fields.len()).map(|index| format!("v{}", outer + index)).collect_vec();
            for (variable, &(_, own)) in variables.iter().zip(fields) {
                self.leaves.push((variable.clone(), own));
                self.leaves.extend(
                    recurs
                        .filter(|_| own == taken_apart)
                        .map(|name| (format!("({name} {variable} y)"), sort)),
                );
            }
            let pattern =
                if fields.is_empty() { name.to_owned() } else { format!("({name} {})", variables.join(" ")) };
            arms.push(format!("({pattern} {})", self.term(sort, depth)));
            self.leaves.truncate(outer);
        }
        format!("(match {subject} ({}))", arms.join(" "))
    }

    fn term(&mut self, sort: usize, depth: usize) -> String {
        let leaves =
            self.leaves.iter().filter(|(_, own)| *own == sort).map(|(text, _)| text.clone()).collect_vec();
        let (other, data) = (self.random.usize(..4), self.random.usize(1..4));
        let Some(below) = depth.checked_sub(1) else {
            return self.random.choice(leaves).unwrap_or_else(|| self.constructed(sort, 0));
        };
        let callable =
            self.functions.iter().copied().enumerate().filter(|(_, own)| own[2] == sort).collect_vec();
        let selectors = constructors(TREE)
            .iter()
            .flat_map(|&(name, fields)| fields.iter().map(move |field| (name, field)));
        match self.random.u8(..8) {
            0 => format!(
                "(ite {} {} {})",
                self.term(BOOL, below),
                self.term(sort, below),
                self.term(sort, below)
            ),
            1 => {
                let subject = self.term(data, below);
                self.matching((subject, data), sort, below, None)
            }
            2 | 3 if let Some(&(index, [x, y, _])) = self.random.choice(&callable) => {
                format!("(f{index} {} {})", self.term(x, below), self.term(y, below))
            }
            4 if let Some((name, (selector, _))) =
                selectors.into_iter().find(|(_, (_, own))| *own == sort) =>
            {
                let [tree, otherwise] = [TREE, sort].map(|own| self.term(own, below));
                format!("(let ((t {tree})) (ite ((_ is {name}) t) ({selector} t) {otherwise}))")
            }
            5 | 6 if sort == BOOL => format!("(= {} {})", self.term(other, below), self.term(other, below)),
            _ => self.constructed(sort, depth),
        }
    }

    fn definition(&mut self) -> String {
        let [x, y, result] = [1, 0, 0].map(|least| self.random.usize(least..4));
        let name = format!("f{}", self.functions.len());
        self.leaves = vec![("x".to_owned(), x), ("y".to_owned(), y)];
        let body = self.matching(("x".to_owned(), x), result, 2, Some(&name));
        self.leaves.clear();
        self.functions.push([x, y, result]);
        format!("(define-fun-rec {name} ((x {}) (y {})) {} {body})\n", SORTS[x], SORTS[y], SORTS[result])
    }
}

mod with_checkers {
    use super::*;
    use crate::support::Batch;

    fn checked(problem: &str) -> unravel::Checked {
        Input::parse("p.smt2", problem)
            .and_then(|input| input.check(&Options::default()))
            .unwrap_or_else(|error| panic!("{error}\n{problem}"))
    }

    #[test]
    fn lean_and_coq_accept_the_certificate_of_each_form() {
        let mut batch = Batch::default();
        for text in THEOREMS {
            batch.add(&checked(&format!("{TYPES}{text}")).translate_with_types().unwrap());
        }
        batch.both_accept();
    }

    #[test]
    fn z3_agrees_on_closed_terms_of_random_definitions() {
        let mut values = Vec::new();
        for seed in 0..60 {
            let mut generator =
                Generator { random: Rng::with_seed(seed), leaves: Vec::new(), functions: Vec::new() };
            let definitions = format!("{DATA}{}", (0..3).map(|_| generator.definition()).join(""));
            let [x, y, result] = generator.functions[2];
            let term = format!("(f2 {} {})", generator.constructed(x, 3), generator.term(y, 2));
            let script = format!(
                "{definitions}(declare-const v {}) (assert (= v {term})) (check-sat) (get-value (v))",
                SORTS[result]
            );
            let answer = Ran::of(Folder::with("p.smt2", &script).command("z3").args(["-T:60", "p.smt2"]));
            let value =
                answer.out.strip_prefix("sat\n((v").and_then(|rest| rest.trim_end().strip_suffix("))"));
            let value = value.unwrap_or_else(|| panic!("{script}{answer:?}"));
            let [equal, unequal] =
                ["=", "distinct"].map(|sign| format!("{definitions}(prove ({sign} {term} {value}))"));
            assert!(checked(&equal).is_accepted(), "{equal}");
            assert_eq!(checked(&unequal).verdicts()[0].diagnostics[0].code(), "refuted", "{unequal}");
            values.push(value.to_owned());
        }
        assert!(values.iter().unique().count() > 10);
    }
}
