//! The prover alone, beneath the elaborator.

use super::{Answer, Diagnosis, Outcome, Prover, Query, Strength};
use crate::derive::Builder;
use crate::elaborate::InPlace;
use crate::front::{Resolver, Sources};
use crate::kernel::Signature;
use crate::limits::Budgets;
use crate::logic::{Logic, Sequent, Store};

fn goals<const N: usize>(texts: [&str; N]) -> (Builder, [Sequent; N]) {
    let mut store = Store::new();
    let mut signature = Signature::default();
    let mut sources = Sources::default();
    let goals = texts.iter().enumerate().map(|(index, text)| format!("assume a{index}: {text}\n"));
    let file = std::iter::once("predicate P(x)\n".to_owned()).chain(goals).collect::<String>().into();
    let document = Resolver::new(&mut store, &mut signature, &mut sources, &InPlace)
        .cyc_file("goals", None, file)
        .unwrap();
    (Builder::new(store, signature), std::array::from_fn(|index| document.items[index].statement.sequent()))
}

fn ask(
    prover: &mut Prover,
    builder: &mut Builder,
    goal: &Sequent,
    search: usize,
    diagnosis: Diagnosis,
) -> Outcome {
    let budget = Budgets { search, ..Budgets::default() }.for_search();
    let logic = Logic::Intuitionistic;
    prover.prove(builder, Query { goal, givens: &[], logic, strength: Strength::Arith, budget, diagnosis })
}

#[test]
fn there_are_four_answers_and_no_diagnosis_unless_it_is_asked_for() {
    let (mut builder, [right, wrong, hard]) = goals(["x + y = y + x", "x < 3 |- x * x < 4", "P(x) |- 3 < x"]);
    let mut ask =
        |goal, budget, diagnosis| ask(&mut Prover::default(), &mut builder, goal, budget, diagnosis);
    let silent = Diagnosis::default();
    let full = Diagnosis { counterexample: true, goal_left: true };
    assert!(matches!(ask(&right, 10_000, silent).answer, Answer::Proved(_)));
    assert!(matches!(ask(&right, 1, full).answer, Answer::OutOfBudget(_)));
    assert!(matches!(
        ask(&wrong, 1_000_000, silent),
        Outcome { answer: Answer::Unknown, goal_left: None, .. }
    ));
    let Answer::Refuted(_, values) = ask(&wrong, 1_000_000, full).answer else { panic!() };
    assert_eq!(values[0].1, "2");
    let Outcome { answer: Answer::Unknown, goal_left, .. } = ask(&hard, 1_000_000, full) else { panic!() };
    assert_eq!(goal_left.as_deref(), Some("P(x) |- 3 < x"));
}

#[test]
fn a_failed_attempt_keeps_nothing_and_changes_no_later_one() {
    let (mut builder, [wrong, right]) = goals([
        "x + y = y + x /\\ (exists z. x < z) /\\ (x <= y -> 2 * x + 1 < y * y)",
        "2 * x < y |- (x + y) * (x + 1) = x * x + x * y + x + y /\\ x < y",
    ]);
    let mut untouched = builder.clone();
    let mut prover = Prover::default();
    let before = (builder.mark(), prover.ring.mark());
    for budget in [30, 300, 3_000, 1_000_000] {
        let answer = ask(&mut prover, &mut builder, &wrong, budget, Diagnosis::default()).answer;
        assert!(matches!(answer, Answer::Unknown | Answer::OutOfBudget(_)));
        assert_eq!((builder.mark(), prover.ring.mark()), before);
    }
    let Answer::Proved(proof) =
        ask(&mut prover, &mut builder, &right, 1_000_000, Diagnosis::default()).answer
    else {
        panic!()
    };
    assert_eq!(builder.check(proof, Logic::Intuitionistic), Ok(()));
    ask(&mut Prover::default(), &mut untouched, &right, 1_000_000, Diagnosis::default());
    assert_eq!(builder.mark(), untouched.mark());
}

#[test]
fn a_normal_form_is_proved_once_for_all_calls() {
    let (mut builder, [goal]) = goals(["(x + y + 2) * (x + y + 2) = (y + x + 2) * (2 + x + y)"]);
    let mut prover = Prover::default();
    let [first, second] = [(); 2].map(|()| {
        let effort = builder.effort();
        let answer = ask(&mut prover, &mut builder, &goal, 1_000_000, Diagnosis::default()).answer;
        assert!(matches!(answer, Answer::Proved(_)));
        builder.effort() - effort
    });
    assert!(5 * second < first, "{first} steps, and then {second}");
}
