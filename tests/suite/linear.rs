//! `arith` as a decision procedure, against Z3.

use fastrand::Rng;
use itertools::Itertools;
use unravel::Options;

use crate::support::{Batch, Folder, Ran, by_arith, check, translate};

/// As a `.cyc` file writes it, and as SMT-LIB does.
struct Spelt(String, String);

fn numeral(random: &mut Rng, least: u64) -> Spelt {
    let value = if random.u8(..12) == 0 { random.u64(1_000..1 << 40) } else { random.u64(least..12) };
    Spelt(value.to_string(), value.to_string())
}

fn term(random: &mut Rng, depth: u32) -> Spelt {
    if depth == 0 || random.u8(..5) == 0 {
        let variable = ["x", "y", "z"][random.usize(..3)];
        return if random.u8(..4) == 0 {
            numeral(random, 0)
        } else {
            Spelt(variable.into(), variable.into())
        };
    }
    let left = term(random, depth - 1);
    let (sign, function, right) = match random.u8(..9) {
        0..=2 => ("+", "+", term(random, depth - 1)),
        3..=5 => ("*", "*", numeral(random, 1)),
        6 => ("-", "monus", term(random, depth - 1)),
        7 => ("/", "quotient", numeral(random, 0)),
        _ => ("%", "remainder", numeral(random, 0)),
    };
    joined(sign, function, left, right)
}

fn applied(name: &str, function: &str, argument: Spelt) -> Spelt {
    Spelt(format!("{name}({})", argument.0), format!("({function} {})", argument.1))
}

fn joined(sign: &str, function: &str, left: Spelt, right: Spelt) -> Spelt {
    Spelt(format!("({} {sign} {})", left.0, right.0), format!("({function} {} {})", left.1, right.1))
}

fn signed_numeral(random: &mut Rng, least: u64) -> Spelt {
    let size = numeral(random, least);
    if random.bool() { applied("-", "-", size) } else { Spelt(format!("({} : int)", size.0), size.1) }
}

fn integer_term(random: &mut Rng, depth: u32) -> Spelt {
    if depth == 0 || random.u8(..5) == 0 {
        return match random.u8(..6) {
            0 => signed_numeral(random, 0),
            1 => applied("int", "+ 0", term(random, depth.saturating_sub(1))),
            2 | 3 => Spelt("(i : int)".into(), "i".into()),
            _ => Spelt("(j : int)".into(), "j".into()),
        };
    }
    let left = integer_term(random, depth - 1);
    match random.u8(..11) {
        0 | 1 => joined("+", "+", left, integer_term(random, depth - 1)),
        2 => joined("-", "-", left, integer_term(random, depth - 1)),
        3 | 4 => joined("*", "*", left, signed_numeral(random, 1)),
        5 => joined("/", "quotient", left, signed_numeral(random, 0)),
        6 => joined("%", "remainder", left, signed_numeral(random, 0)),
        7 => applied("-", "-", left),
        8 => applied("abs", "abs", left),
        _ => {
            let truncated = applied("nat", "truncated", left);
            applied("int", "+ 0", joined("-", "monus", truncated, term(random, 0)))
        }
    }
}

/// What the atoms of a goal compare.
#[derive(Clone, Copy)]
struct Numbers {
    numeral: fn(&mut Rng, u64) -> Spelt,
    term: fn(&mut Rng, u32) -> Spelt,
}

const NATURALS: Numbers = Numbers { numeral, term };
const INTEGERS_WITH_NATURALS: Numbers = Numbers { numeral: signed_numeral, term: integer_term };

fn formula(random: &mut Rng, numbers: Numbers, depth: u32) -> Spelt {
    let Numbers { numeral, term } = numbers;
    match random.u8(..if depth == 0 { 7 } else { 11 }) {
        0 | 1 => joined("<=", "<=", term(random, 2), term(random, 2)),
        2 => joined("<", "<", term(random, 2), term(random, 1)),
        3 | 4 => joined("=", "=", term(random, 2), term(random, 2)),
        5 => joined("!=", "distinct", term(random, 2), term(random, 1)),
        6 => joined("|", "divides", numeral(random, 0), term(random, 2)),
        connective => {
            let (sign, function) =
                [("/\\", "and"), ("\\/", "or"), ("->", "=>"), ("<->", "=")][connective as usize - 7];
            joined(sign, function, formula(random, numbers, depth - 1), formula(random, numbers, depth - 1))
        }
    }
}

/// The limit counts work, so Z3 gives up on the same goals on every machine.
const FOR_Z3: &str = "(set-option :rlimit 300000)
    (declare-const x Int) (declare-const y Int) (declare-const z Int) (declare-const i Int) (declare-const j Int)
    (assert (and (>= x 0) (>= y 0) (>= z 0)))
    (define-fun monus ((a Int) (b Int)) Int (ite (< a b) 0 (- a b)))
    (define-fun truncated ((a Int)) Int (monus a 0))
    (define-fun quotient ((a Int) (b Int)) Int (ite (= b 0) 0 (div a b)))
    (define-fun remainder ((a Int) (b Int)) Int (ite (= b 0) a (mod a b)))
    (define-fun divides ((a Int) (b Int)) Bool (= (remainder b a) 0))\n";

fn random_goal(random: &mut Rng, numbers: Numbers) -> Spelt {
    let hypotheses = (0..random.usize(..4)).map(|_| formula(random, numbers, 1)).collect_vec();
    let conclusion = formula(random, numbers, 2);
    let assumed = hypotheses.iter().map(|hypothesis| format!("(assert {})", hypothesis.1)).join(" ");
    Spelt(
        format!("{} |- {}", hypotheses.iter().map(|hypothesis| &hypothesis.0).join(", "), conclusion.0),
        format!("{FOR_Z3} {assumed} (assert (not {})) (check-sat) (reset)\n", conclusion.1),
    )
}

mod with_checkers {
    use super::*;

    /// Each with whether Z3 finds it valid. A goal on which it gives up is replaced by the next.
    fn decided_goals(numbers: Numbers, count: usize) -> Vec<(String, bool)> {
        let mut random = Rng::with_seed(13);
        let goals = (0..count + count / 10).map(|_| random_goal(&mut random, numbers)).collect_vec();
        let script = goals.iter().map(|goal| &goal.1).join("");
        let answers =
            Ran::of(Folder::with("goals.smt2", script).command("z3").arg("goals.smt2")).expect(0, &[]).out;
        assert_eq!(answers.lines().count(), goals.len());
        let decided = goals.into_iter().zip(answers.lines()).filter(|(_, answer)| *answer != "unknown");
        let decided = decided.map(|(goal, answer)| (goal.0, answer == "unsat")).take(count).collect_vec();
        assert_eq!(decided.len(), count);
        decided
    }

    fn assert_agreement(goals: &[(String, bool)]) {
        let valid = goals.iter().filter(|(_, is_valid)| *is_valid).count();
        assert!(100 < valid && valid < 500, "{valid} are valid");
        for logic in ["intuitionistic", "classical"] {
            let checked = check(
                &format!("logic {logic}\n{}", by_arith(goals.iter().map(|goal| &goal.0))),
                &Options::default(),
            );
            assert_eq!(checked.verdicts().len(), goals.len());
            for ((goal, is_valid), verdict) in goals.iter().zip(checked.verdicts()) {
                let said = verdict.diagnostics.iter().join("\n");
                if *is_valid {
                    assert_eq!(said, "", "{goal}");
                } else {
                    assert!(said.contains("the sequent is false"), "{goal}: {said}");
                }
            }
        }
    }

    #[test]
    fn arith_proves_exactly_the_linear_goals_that_z3_finds_valid() {
        assert_agreement(&decided_goals(NATURALS, 600));
    }

    #[test]
    fn it_does_so_on_integers_and_naturals_together_and_the_checkers_accept_its_proofs() {
        let goals = decided_goals(INTEGERS_WITH_NATURALS, 600);
        assert_agreement(&goals);
        let valid = goals.iter().filter(|(_, is_valid)| *is_valid).take(25).map(|goal| &goal.0);
        let mut batch = Batch::default();
        batch.add(&translate(&by_arith(valid), &Options::default()));
        batch.both_accept();
    }
}
