//! `auto` and `arith`, against truth tables and evaluation.

use fastrand::Rng;
use unravel::Options;

use crate::support::{Batch, check, run, translate};

const ATOMS: &str =
    "predicate A predicate B predicate C predicate D predicate P(x) predicate Q(x, y) function f(x)";

fn proves(logic: &str, sequent: &str, rule: &str) -> bool {
    let checked =
        check(&format!("logic {logic} {ATOMS} theorem t: {sequent} by {rule}"), &Options::default());
    let errors = &checked.verdicts()[0].diagnostics;
    assert!(
        errors.iter().all(|error| error.code() == "step" && !error.to_string().contains("budget")),
        "{sequent}: {errors:?}"
    );
    checked.is_accepted() && checked.translate().is_ok_and(|derivation| !derivation.theorems().is_empty())
}

/// A formula and its truth table.
fn proposition(random: &mut Rng, depth: u32) -> (String, u16) {
    const LEAVES: [(&str, u16); 6] =
        [("A", 0xAAAA), ("B", 0xCCCC), ("C", 0xF0F0), ("D", 0xFF00), ("false", 0), ("true", 0xFFFF)];
    if depth == 0 || random.u8(..8) == 0 {
        let (name, table) = LEAVES[random.usize(..14) % 6 % if random.bool() { 4 } else { 6 }];
        return (name.to_owned(), table);
    }
    let ((left, a), (right, b)) = (proposition(random, depth - 1), proposition(random, depth - 1));
    match random.u8(..7) {
        0 => (format!("~{left}"), !a),
        1 => (format!("({left} /\\ {right})"), a & b),
        2 | 3 => (format!("({left} \\/ {right})"), a | b),
        4 => (format!("({left} <-> {right})"), !(a ^ b)),
        _ => (format!("({left} -> {right})"), !a | b),
    }
}

#[test]
fn auto_agrees_with_truth_tables() {
    let (mut random, mut tautologies, mut unprovable) = (Rng::with_seed(1), 0, 0);
    for round in 0..1_500 {
        let (formula, table) = proposition(&mut random, 2 + round % 4);
        let is_tautology = table == u16::MAX;
        assert_eq!(proves("classical", &formula, "auto"), is_tautology, "{formula}");
        assert_eq!(proves("intuitionistic", &format!("~~{formula}"), "auto"), is_tautology, "{formula}");
        let is_constructive = proves("intuitionistic", &formula, "auto");
        assert!(is_tautology || !is_constructive, "{formula}");
        // Excluded middle for its atoms makes up the difference, which tries the rules that must backtrack.
        assert_eq!(
            proves("intuitionistic", &format!("A \\/ ~A, B \\/ ~B, C \\/ ~C, D \\/ ~D |- {formula}"), "auto"),
            is_tautology,
            "{formula}"
        );
        tautologies += usize::from(is_tautology);
        unprovable += usize::from(is_tautology && !is_constructive);
    }
    assert!(
        tautologies > 200 && unprovable > 20,
        "{tautologies} tautologies, {unprovable} of them not constructive"
    );
}

#[test]
fn auto_keeps_to_the_logic_of_its_file() {
    let classical = [
        "A \\/ ~A",
        "((A -> B) -> A) -> A",
        "~~A -> A",
        "(A -> B) \\/ (B -> A)",
        "~(A /\\ B) |- ~A \\/ ~B",
        "~forall x. P(x) |- exists x. ~P(x)",
    ];
    for sequent in classical {
        assert!(
            proves("classical", sequent, "auto")
                && !proves("intuitionistic", sequent, "auto")
                && !proves("intuitionistic", sequent, "arith"),
            "{sequent}"
        );
    }
    for sequent in [
        "((((A -> B) -> A) -> A) -> B) -> B",
        "((A \\/ ~A) -> B) -> ~~B",
        "((A -> B) -> C) -> ((B -> A) -> C) -> (C -> A /\\ B) -> (A -> B) -> C",
        "(A <-> B) <-> (B <-> A)",
        "~(A <-> ~A)",
        "f(f(f(x))) = x, f(f(f(f(f(x))))) = x |- f(x) = x",
        "S S x = S 0 |- A",
        "exists x. forall y. Q(x, y) |- forall y. exists x. Q(x, y)",
        "forall x y. Q(x, y) -> Q(y, x), Q(0, f(z)) |- exists w. Q(w, 0)",
        "~exists x. P(x) |- forall x. ~P(x)",
        "12 * 12 = 144 /\\ 3 < 7",
    ] {
        assert!(proves("intuitionistic", sequent, "auto"), "{sequent}");
    }
    assert!(!proves("classical", "forall y. exists x. Q(x, y) |- exists x. forall y. Q(x, y)", "auto"));
}

#[derive(Clone)]
enum Polynomial {
    Leaf(usize),
    Node(bool, Box<[Polynomial; 2]>),
}

impl Polynomial {
    fn random(random: &mut Rng, depth: u32) -> Polynomial {
        if depth == 0 || random.u8(..5) == 0 {
            return Polynomial::Leaf(random.usize(..7));
        }
        Polynomial::Node(
            random.u8(..5) < 2,
            Box::new([(); 2].map(|()| Polynomial::random(random, depth - 1))),
        )
    }

    fn text(&self) -> String {
        match self {
            Polynomial::Leaf(leaf) => ["x", "y", "z", "S x", "0", "1", "3"][*leaf].to_owned(),
            Polynomial::Node(is_product, parts) => {
                format!("({} {} {})", parts[0].text(), if *is_product { "*" } else { "+" }, parts[1].text())
            }
        }
    }

    fn value(&self, (x, y, z): (u64, u64, u64)) -> u64 {
        match self {
            Polynomial::Leaf(leaf) => [x, y, z, x + 1, 0, 1, 3][*leaf],
            Polynomial::Node(true, parts) => parts[0].value((x, y, z)) * parts[1].value((x, y, z)),
            Polynomial::Node(false, parts) => parts[0].value((x, y, z)) + parts[1].value((x, y, z)),
        }
    }

    /// An equal one, by commuting, reassociating and distributing at random.
    fn shuffled(&self, random: &mut Rng) -> Polynomial {
        let node = |is_product: bool, left: &Polynomial, right: &Polynomial| {
            Polynomial::Node(is_product, Box::new([left.clone(), right.clone()]))
        };
        let Polynomial::Node(outer, parts) = self else { return self.clone() };
        let [left, right] = [0, 1].map(|side| parts[side].shuffled(random));
        match &right {
            Polynomial::Node(inner, rest) if inner == outer => {
                node(*outer, &node(*outer, &rest[1], &left), &rest[0])
            }
            Polynomial::Node(false, rest) if random.bool() => {
                node(false, &node(true, &rest[1], &left), &node(true, &left, &rest[0]))
            }
            _ => node(*outer, &right, &left),
        }
    }
}

#[test]
fn arith_never_proves_what_evaluation_refutes() {
    let (mut random, mut proved, mut refuted) = (Rng::with_seed(3), 0, 0);
    for _ in 0..400 {
        let comparison = |random: &mut Rng| {
            (Polynomial::random(random, 2), random.usize(..4), Polynomial::random(random, 1))
        };
        let atoms: Vec<_> = (0..random.usize(1..=3)).map(|_| comparison(&mut random)).collect();
        let texts: Vec<String> = atoms
            .iter()
            .map(|(left, sign, right)| {
                format!("{} {} {}", left.text(), ["=", "<", "<=", "!="][*sign], right.text())
            })
            .collect();
        let sequent = format!("{} |- {}", texts[1..].join(", "), texts[0]);
        let is_refuted = itertools::iproduct!(0..6, 0..6, 0..6).any(|point| {
            let mut truths = atoms
                .iter()
                .map(|(left, sign, right)| (left.value(point), *sign, right.value(point)))
                .map(|(a, sign, b)| [a == b, a < b, a <= b, a != b][sign]);
            truths.next() == Some(false) && truths.all(|truth| truth)
        });
        let checked = check(&format!("theorem t: {sequent} by arith"), &Options::default());
        if is_refuted {
            assert!(
                checked.verdicts()[0].diagnostics[0].to_string().contains("the sequent is false"),
                "{sequent}"
            );
            refuted += 1;
        } else if checked.is_accepted() {
            checked.translate().unwrap();
            proved += 1;
        }
    }
    assert!(proved > 100 && refuted > 100, "{proved} proved, {refuted} refuted");
}

#[test]
fn arith_finds_linear_consequences_over_monomials() {
    for sequent in [
        "2 * f(n) = n * (n + 1) |- 2 * (f(n) + S n) = S n * (S n + 1)",
        "x < y, y < z |- x + 2 <= z",
        "x <= y, y <= x |- f(x) = f(y)",
        "3 * x = 3 * y |- x = y",
        "2 * x = 2 * y + 1 |- false",
        "2 * x < 2 * y + 1 |- x <= y",
        "x + y = 0 |- y = 0",
        "~(x < y) |- y <= x",
        "x != y |- x < y \\/ x > y",
        "P(x + y) |- P(y + x)",
        "x = 2 * k |- x * x = 4 * (k * k)",
        "x < y |- exists z. y = x + S z",
        "x <= 3000 |- x < 3001",
    ] {
        assert!(proves("intuitionistic", sequent, "arith"), "{sequent}");
    }
}

#[test]
fn a_failed_search_shows_the_goal_left_and_a_counterexample() {
    let text = "function double(0) := 0 | double(S n) := S S double(n)\ntheorem t: x = x /\\ (0 < y -> double(y) = y * y) by auto";
    run("check", text, &[])
        .expect(1, &["the goal left is 0 < y", "|- double(y) = y * y", "false at x = 0, y = 1"]);
    run("check", "theorem t: forall x < 4. x * x < 9 by arith", &[])
        .expect(1, &["note: the sequent is false"]);
    let unknown =
        run("check", "predicate P(x)\ntheorem t: P(x) by auto", &[]).expect(1, &["the goal left is |- P(x)"]);
    assert!(!unknown.err.contains("false"));
    run("check", "theorem t: 9 * 9 = 81 by auto", &["--search-budget", "20"])
        .expect(1, &["`--search-budget` raises it"]);
}

mod with_checkers {
    use super::*;

    #[test]
    fn arith_proves_random_polynomial_identities() {
        let (mut random, mut batch) = (Rng::with_seed(2), Batch::default());
        for round in 0..300 {
            let left = Polynomial::random(&mut random, 2 + round % 3);
            let identity = format!("{} = {}", left.text(), left.shuffled(&mut random).text());
            assert!(proves("intuitionistic", &identity, "arith"), "{identity}");
            if round % 20 == 0 {
                batch.add(&translate(&format!("theorem t: {identity} by arith"), &Options::default()));
            }
        }
        batch.coq_accepts();
    }

    #[test]
    fn built_in_lemmas_are_exported_only_where_they_are_used() {
        let lemmas = |text: &str| {
            run("export", text, &["--coq", "-"]).expect(0, &[]).out.matches("Definition lemma_").count()
        };
        assert_eq!(lemmas("theorem t: x + 1 = S x by auto"), 0);
        // The checker computes an identity.
        assert_eq!(lemmas("theorem t: x + y = y + x by arith"), 0);
        let (linear, quadratic) = (
            lemmas("theorem t: x + y + z = z + x |- y = 0 by arith"),
            lemmas("theorem t: x < y |- x * x < y * y by arith"),
        );
        // The checker adds a linear fact up.
        assert!(linear == 0 && quadratic > 0, "{linear} and {quadratic}");
        // The user's own theorem of a lemma's name is theirs.
        run(
            "verify",
            "theorem add_comm: x * y = y * x by arith\ntheorem lemma_zero_add: x = x by eq_r",
            &["--coq"],
        )
        .expect(0, &[]);
    }
}
