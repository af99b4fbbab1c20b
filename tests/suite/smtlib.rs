//! The reader for SMT-LIB and TIP.

use fastrand::Rng;
use itertools::Itertools;
use unravel::{ErrorKind, Input, Options};

use crate::support::{Folder, Ran};

const NAT: &str = "(declare-datatype Nat ((zero) (succ (pred Nat))))\n";
const DOUBLE: &str =
    "(define-fun-rec double ((n Nat)) Nat (match n ((zero zero) ((succ m) (succ (succ (double m)))))))\n";
const GOAL: &str = "(prove (forall ((n Nat)) (distinct (double n) (succ zero))))\n";

fn run(command: &str, problem: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    Folder::with("p.smt2", problem).unravel(&[&[command, "p.smt2"], flags].concat())
}

fn statement(problem: &str) -> String {
    let ran = run("check", problem, &["--json", "--prove-budget", "100000"]);
    ran.json()["files"][0]["theorems"][0]["statement"]
        .as_str()
        .unwrap_or_else(|| panic!("{ran:?}"))
        .to_owned()
}

#[test]
fn each_form_has_the_meaning_of_the_standard() {
    let symbols = "(declare-fun f (Nat) Nat) (declare-fun P (Nat) Bool) (declare-const a Nat) (declare-const A Bool) \
        (declare-const B Bool) (define-fun both ((p Bool) (q Bool)) Bool (and p q)) (declare-fun |two words| () Bool) (declare-fun <=> (Nat) Bool)";
    for (formula, meaning) in [
        ("(=> A B (P a))", "A, B |- P(a)"),
        ("(= a (f a) zero)", "|- a = f(a) /\\ f(a) = 0"),
        ("(distinct a (f a) zero)", "|- (~(a = f(a)) /\\ ~(a = 0)) /\\ ~(f(a) = 0)"),
        ("(= A B)", "|- A <-> B"),
        ("(xor A B)", "|- A <-> ~B"),
        ("(P (ite A a zero))", "|- (A -> P(a)) /\\ (~A -> P(0))"),
        ("(let ((a (f a)) (b a)) (= a b))", "|- f(a) = a"),
        ("(forall ((x Nat)) (let ((y x)) (exists ((x Nat)) (= x y))))", "|- exists x_. x_ = x"),
        ("(forall ((x Nat) (y Nat)) (= y x))", "|- forall x. forall y. y = x"),
        ("(forall ((a Nat)) (P a))", "|- P(a_)"),
        ("(=> ((_ is succ) a) (P (pred a)))", "~(a = 0) |- P(a - 1)"),
        ("(or (is-zero a) (P (pred a)))", "|- a = 0 \\/ P(a - 1)"),
        ("(match (f a) (((succ n) (P n)) (_ A)))", "|- (f(a) = 0 -> A) /\\ (~(f(a) = 0) -> P(f(a) - 1))"),
        ("(! (both |A| |two words|) :named it)", "|- A /\\ two_words"),
        ("(exists ((p Bool)) (= p (<=> (as zero Nat))))", "|- lt_eq_gt(0) \\/ (false <-> lt_eq_gt(0))"),
    ] {
        assert_eq!(statement(&format!("{NAT}{symbols}(prove {formula})")), meaning);
    }
}

#[test]
fn the_naturals_and_the_goal_may_be_given_in_several_ways() {
    let formula = "(forall ((n N)) (distinct (up n) nil))";
    for datatype in [
        "(declare-datatype N ((up (down N)) (nil)))",
        "(declare-datatypes ((N 0) (L 1)) (((nil) (up (down N))) (par (T) ((none) (put (first T) (rest (L T)))))))",
        "(declare-datatypes () ((N nil (up (down N))))) (define-fun size ((s String)) Int 7)",
    ] {
        for goal in [
            "(prove φ) (assert false)",
            "(assert-not φ)",
            "(assert (not false)) (assert (! (not φ) :named g)) (check-sat)",
        ] {
            assert_eq!(statement(&format!("{datatype} {}", goal.replace('φ', formula))), "|- ~(S n = 0)");
        }
    }
}

#[test]
fn what_is_asserted_after_prove_is_not_granted() {
    let wrong = "(forall ((n Nat)) (= (double n) n))";
    run("check", format!("{NAT}{DOUBLE}(prove {wrong}) (assert {wrong})"), &[])
        .expect(1, &["`goal` is false", "at n = 1", "p.smt2:3:8"]);
    run("check", format!("{NAT}{DOUBLE}(assert {wrong}) (prove {wrong})"), &[]).expect(0, &[]);
    run("check", format!("{NAT}{DOUBLE}(assert-not {wrong}) (assert {wrong})"), &[]).expect(0, &[]);
}

#[test]
fn functions_may_be_given_by_axioms_and_a_goal_by_constants() {
    let axioms = "(declare-fun add (Nat Nat) Nat) (assert (forall ((y Nat)) (= y (add zero y)))) \
        (assert (forall ((x Nat) (y Nat)) (= (add (succ x) y) (succ (add x y))))) (declare-const a Nat) (declare-const b Nat)";
    let written = run("prove", format!("{NAT}{axioms} (assert (not (= (add a b) (add b a))))"), &[])
        .expect(0, &["assume axiom_2"])
        .out;
    crate::support::run("check", written, &[]).expect(0, &["goal: accepted"]);
    run("check", format!("{NAT}{axioms} (assert (not (= (add a b) a)))"), &[])
        .expect(1, &["false at a = 0, b = 1"]);
    let rules = "(declare-fun le (Nat Nat) Bool) (assert (forall ((x Nat)) (le x x))) \
        (assert (forall ((x Nat) (y Nat)) (=> (le x y) (le x (succ y)))))";
    run("prove", format!("{NAT}{axioms} {rules} (prove (le (add a a) (add a (add a (add a a)))))"), &[])
        .expect(0, &["x <= y |- le(x, y)"]);
    let variables = (0..30).map(|index| format!("v{index}")).collect_vec();
    let sum = |names: &mut dyn Iterator<Item = &String>| {
        names.cloned().reduce(|sum, name| format!("(add {sum} {name})")).unwrap()
    };
    let binders = variables.iter().map(|name| format!("({name} Nat)")).join(" ");
    let long = format!(
        "(prove (forall ({binders}) (= {} {})))",
        sum(&mut variables.iter()),
        sum(&mut variables.iter().rev())
    );
    run("check", format!("{NAT}{axioms} {long}"), &[]).expect(0, &[]);
}

#[test]
fn what_is_not_read_gets_no_verdict() {
    let list = "(declare-datatype List ((nil) (cons (head Real) (tail List))))";
    for (text, cause) in [
        (format!("{list} (prove (forall ((l List)) true))").as_str(), "the sort `Real` is not read"),
        (&format!("{list} (prove (= zero (head nil)))"), "the sort `Real` is not read"),
        ("(prove (forall ((r Real)) (= r r)))", "the sort `Real` is not read"),
        ("(prove (< 1.5 2))", "the sort `Real` is not read"),
        ("(define-sort R () Real) (declare-const r R) (assert (= r r))", "the sort `Real` is not read"),
        ("(prove (bvult (_ bv0 8) (_ bv1 8)))", "`bvult` is of a theory that is not read"),
        ("(define-fun-rec g ((n Nat)) Nat (succ (g n))) (prove (= zero (g zero)))", "`g`"),
        ("(prove (match zero (((succ zero) true) (_ false))))", "patterns do not nest"),
        ("(assert (forall ((n Nat)) (! (= n n) :named h))) (assert h)", "a term with a bound variable"),
        ("(prove true) (prove false)", "a second goal"),
        ("(assert (not true)) (check-sat) (assert false)", "a second question"),
        ("(push) (assert false) (check-sat) (pop) (check-sat)", "a second question"),
        ("(check-sat-assuming (false)) (check-sat)", "a second question"),
        ("(minimize zero)", "`minimize` is not read"),
    ] {
        run("check", format!("{NAT}{text}"), &[]).expect(3, &[cause, "p.smt2:2:"]);
        run("check", format!("{NAT}{text}"), &["--json"]).expect(3, &["\"code\": \"unsupported\""]);
    }
}

#[test]
fn the_goal_is_the_last_plain_negation_and_else_what_ends_in_one() {
    let symbols = "(declare-fun P (Nat) Bool) (declare-const a Nat) (declare-const b Nat)";
    for (assertions, goal) in [
        ("(assert (not (P a))) (assert (distinct a b)) (assert (exists ((n Nat)) (not (P n))))", "|- P(a)"),
        ("(assert (P a)) (assert (distinct a b))", "|- a = b"),
        ("(assert (exists ((n Nat)) (and (P n) (not (P (succ n))))))", "P(n) |- P(S n)"),
        ("(assert (not (P zero))) (assert (let ((all (forall ((n Nat)) (P n)))) (not all)))", "|- P(n)"),
        ("(assert (not (P zero))) (assert (exists ((n Nat)) (not (P n))))", "|- P(0)"),
        (
            "(define-fun D ((n Nat)) Bool (= n n)) (assert (not (D zero))) \
            (assert (let ((all (forall ((n Nat)) (P n)))) (not all)))",
            "|- D(0)",
        ),
        ("(assert (P a)) (assert (not false))", "|- false"),
        ("(assert (P a))", "|- false"),
        ("(check-sat-assuming ((P a) (not (P b))))", "|- P(b)"),
        ("(assert (! (P a) :named h)) (assert (not (and h (P b))))", "|- P(a) /\\ P(b)"),
        ("(assert (not (P a))) (push 2) (assert (not (P b))) (pop 1) (check-sat) (pop 1) (reset)", "|- P(a)"),
        ("(define-sort Same (T) T) (assert (not (forall ((n (Same Nat))) (P n))))", "|- P(n)"),
        ("(assert (not (P (pred a))))", "|- (a = 0 -> P(pred_at_zero)) /\\ (~(a = 0) -> P(a - 1))"),
    ] {
        assert_eq!(statement(&format!("{NAT}{symbols}{assertions}")), goal);
    }
}

#[test]
fn the_order_of_the_assertions_changes_no_verdict() {
    let assertions = [
        "(assert (not (forall ((n Nat)) (distinct (double n) (succ zero)))))",
        "(assert (not (= (double a) a)))",
        "(assert (exists ((n Nat)) (not (= n zero))))",
    ];
    for order in assertions.iter().permutations(3) {
        let script = format!("{NAT}{DOUBLE}(declare-const a Nat) {}", order.iter().join(" "));
        run("check", script, &[]).expect(0, &[]);
    }
}

#[test]
fn a_script_with_a_model_has_it_in_any_order() {
    for assertions in [
        ["(not (P zero))", "(not (forall ((n Nat)) (P n)))", "(P (succ zero))"],
        ["(not (= (f a) a))", "(not (= a zero))", "(forall ((n Nat)) (= (f (f n)) (f n)))"],
    ] {
        for order in assertions.iter().permutations(3) {
            let symbols = "(declare-const a Nat) (declare-fun P (Nat) Bool) (declare-fun f (Nat) Nat)";
            let asserted = order.iter().map(|formula| format!("(assert {formula})")).join(" ");
            run("check", format!("{NAT}{symbols} {asserted}"), &[]).expect(1, &["`goal` is false"]);
        }
    }
}

#[test]
fn what_a_pop_takes_back_is_not_granted() {
    let script = format!(
        "{NAT}(push) (declare-const a Nat) (assert false) (pop) (declare-const a Nat) (assert (not (= a zero)))"
    );
    run("check", script, &[]).expect(1, &["false at a = 1"]);
}

#[test]
fn a_selector_at_zero_is_one_unknown_number() {
    let check = |goal: &str| run("check", format!("{NAT}{DOUBLE}(prove {goal})"), &[]);
    check("(= (pred zero) (pred (double zero)))").expect(0, &[]);
    check("(= (pred zero) zero)").expect(1, &["false at pred_at_zero = 1"]);
    check("(forall ((n Nat)) (or (= n (succ (pred n))) (= n zero)))").expect(0, &[]);
}

#[test]
fn a_definition_by_one_axiom_with_ite_is_evaluated() {
    let axiom = "(declare-fun add (Nat Nat) Nat) (assert (forall ((x Nat) (y Nat)) \
        (= (add x y) (ite (is-succ x) (succ (add (pred x) y)) y))))";
    let check =
        |goal: &str| run("check", format!("{NAT}{axiom}(prove (forall ((x Nat) (y Nat)) {goal}))"), &[]);
    check("(= (add y x) x)").expect(1, &["false at x = 0, y = 1"]);
    check("(= (add y x) (add x y))").expect(0, &[]);
}

#[test]
fn a_faulty_problem_is_refused_with_its_place_and_cause() {
    for (text, cause) in [
        ("(prove (match zero (((succ n) true))))", "has no case for zero"),
        ("(declare-fun |!| (Bool) Bool)", "`!` has a meaning of its own"),
        ("(prove (succ zero))", "expected a term of sort `Bool`, found one of `Nat`"),
        ("(declare-datatype M ((z) (s (p M)))) (prove (= z zero))", "of sort `M`, found one of `Nat`"),
        ("(prove (= zero (succ zero zero)))", "`succ` does not take 2 arguments"),
        ("(prove (odd zero))", "`odd` is not declared"),
        ("(declare-const zero Nat)", "`zero` is declared twice"),
        ("(prove (let ((x true) (x false)) x))", "`x` is bound twice"),
        ("(declare-const a Nat)", "the problem has no goal"),
        ("(push 1) (pop 2)", "this `pop` has no `push`"),
        ("(push all)", "a number of levels"),
        ("(assert (! (not h) :named h))", "`h` is used before its term ends"),
        ("(proof true)", "`proof` is no command"),
        ("(prove (not false)", "this `(` is never closed"),
        ("(prove |true)", "this `|` is never closed"),
        ("(prove true))", "this `)` closes nothing"),
    ] {
        run("check", format!("{NAT}{text}"), &[]).expect(1, &[cause, "p.smt2:2:"]);
    }
}

#[test]
fn the_limits_hold() {
    let deep = format!("(prove {}true{})", "(not ".repeat(20_000), ")".repeat(20_000));
    let shared = format!(
        "(prove (let ((p (= zero zero))) {}p{}))",
        "(let ((p (and p p))) ".repeat(80),
        ")".repeat(80)
    );
    let endless = "(define-fun g ((p Bool)) Bool (g p)) (prove (g true))".to_owned();
    for text in [deep, shared, endless] {
        let error = Input::parse("p.smt2", format!("{NAT}{text}")).unwrap_err();
        assert_eq!((error.kind(), error.diagnostics()[0].code()), (ErrorKind::NoVerdict, "limit"));
    }
}

#[test]
fn the_way_of_saving_changes_nothing_and_a_pipe_needs_no_name() {
    let text = format!("; ∀ (\n(set-info :source |a ) \" b|)\n{NAT}{DOUBLE}{GOAL}");
    let plain = run("prove", &text, &[]).expect(0, &["theorem goal: ~(double(n) = 1)"]).out;
    let wide: Vec<u8> = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.replace('\n', "\r\n").into_bytes(), text.replace(' ', "\u{A0}").into_bytes(), wide] {
        assert_eq!(run("prove", bytes, &[]).out, plain);
    }
    assert_eq!(Folder::with("p", &text).shell("unravel prove - <p").out, plain);
}

/// Random terms over some variables, and over the functions `f0`, `f1`, … and the predicates `p0`, `p1`, ….
struct Generator {
    random: Rng,
    variables: Vec<String>,
    /// How many of each kind are defined.
    earlier: usize,
    /// Whether the pair that is being defined may be called, at `m`.
    recurs: bool,
}

impl Generator {
    fn call(&mut self, prefix: char, depth: usize) -> Option<String> {
        if self.recurs && self.random.bool() {
            let argument = self.term(depth.min(1));
            return Some(format!("({prefix}{} m {argument})", self.earlier));
        }
        let index = self.random.choice(0..self.earlier)?;
        Some(format!("({prefix}{index} {} {})", self.term(0), self.term(depth)))
    }

    fn binding(&mut self, name: &str, depth: usize) -> String {
        self.variables.push(name.to_owned());
        let body = self.term(depth);
        self.variables.pop();
        body
    }

    fn term(&mut self, depth: usize) -> String {
        let variable = self.random.choice(&self.variables).cloned().unwrap();
        let Some(depth) = depth.checked_sub(1) else { return variable };
        match self.random.u8(..7) {
            0 => format!("(succ {})", self.term(depth)),
            1 => format!("(ite {} {} {})", self.formula(depth), self.term(depth), self.term(depth)),
            2 => format!(
                "(let ((y {}) (z {})) {})",
                self.term(depth),
                self.term(depth),
                self.binding("z", depth)
            ),
            3 => format!(
                "(match {} (((succ y) {}) (z {})))",
                self.term(depth),
                self.binding("y", depth),
                self.binding("z", depth)
            ),
            4 => format!("(ite ((_ is succ) {variable}) (pred {variable}) {})", self.term(depth)),
            _ => self.call('f', depth).unwrap_or(variable),
        }
    }

    fn formula(&mut self, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return format!("((_ is zero) {})", self.term(0)) };
        match self.random.u8(..4) {
            0 => format!(
                "({} {} {} {})",
                self.random.choice(["=", "distinct"]).unwrap(),
                self.term(depth),
                self.term(0),
                self.term(0)
            ),
            1 => {
                let connective = self.random.choice(["and", "or", "=>", "xor", "=", "ite"]).unwrap();
                format!("({connective} {} {} {})", self.formula(depth), self.formula(0), self.formula(0))
            }
            2 => format!("(not {})", self.formula(depth)),
            _ => self.call('p', depth).unwrap_or("true".to_owned()),
        }
    }

    fn definitions(&mut self) -> String {
        let mut bodies = Vec::new();
        for body in [Generator::term, Generator::formula] {
            (self.variables, self.recurs) = (["x", "y", "zero"].map(String::from).into(), false);
            let base = body(self, 2);
            self.variables.push("m".to_owned());
            self.recurs = true;
            bodies.push(format!("(match x ((zero {base}) ((succ m) {})))", body(self, 3)));
        }
        self.earlier += 1;
        format!(
            "(define-funs-rec ((f{0} ((x Nat) (y Nat)) Nat) (p{0} ((x Nat) (y Nat)) Bool)) ({1}))\n",
            self.earlier - 1,
            bodies.join(" ")
        )
    }
}

mod with_checkers {
    use super::*;

    #[test]
    fn z3_agrees_on_closed_terms_of_random_definitions() {
        let numeral = |value: usize| format!("{}zero{}", "(succ ".repeat(value), ")".repeat(value));
        let check = |problem: String| {
            Input::parse("p.smt2", problem.as_str())
                .and_then(|input| input.check(&Options::default()))
                .unwrap_or_else(|error| panic!("{error}\n{problem}"))
        };

        let mut values = Vec::new();
        for seed in 0..40 {
            let mut generator =
                Generator { random: Rng::with_seed(seed), variables: Vec::new(), earlier: 0, recurs: false };
            let definitions = format!("{NAT}{}{}", generator.definitions(), generator.definitions());
            let [x, y] = [1..4, 0..4].map(|range| numeral(generator.random.usize(range)));
            let term = format!("(ite (p1 {x} {y}) (f1 {x} {y}) (succ (f1 {y} {x})))");
            let refuted = check(format!("{definitions}(prove (forall ((v Nat)) (distinct v {term})))"));
            let value: usize =
                refuted.verdicts()[0].diagnostics[0].notes()[0].rsplit(' ').next().unwrap().parse().unwrap();
            let equation = format!("(= {term} {})", numeral(value));
            assert!(
                check(format!("{definitions}(prove {equation})")).is_accepted(),
                "{definitions}{equation}"
            );
            let script = format!("{definitions}(assert (not {equation}))\n(check-sat)\n");
            let answer = Ran::of(Folder::with("p.smt2", &script).command("z3").args(["-T:60", "p.smt2"]));
            assert_eq!(answer.out, "unsat\n", "{script}{answer:?}");
            values.push(value);
        }
        assert!(values.iter().unique().count() > 3);
    }
}
