//! The checkers of SHA and of induction orders, on objects that are broken on purpose.

use std::rc::Rc;

use super::sha::{Sha, ShaFault, ShaRule};
use crate::cyclic::{Inference, InferenceFault, Violation};
use crate::kernel::Rule;
use crate::logic::{Formula, Logic, Sequent, Term};
use crate::pipeline::{Staged, Translator};
use crate::{Input, Options};

fn ackermann() -> (Translator, Staged) {
    let input = Input::parse("ackermann", include_str!("../../../certs/ackermann.cyc")).unwrap();
    let (mut translator, mut theorems) = input.check(&Options::default()).unwrap().into_translator().unwrap();
    let staged = translator.fixed(theorems.remove(0)).unwrap();
    (translator, staged)
}

fn first(sha: &Sha, wanted: fn(ShaRule) -> bool) -> usize {
    sha.steps.iter().position(|step| wanted(step.rule)).unwrap()
}

#[test]
fn a_broken_sha_proof_is_rejected() {
    let (mut translator, staged) = ackermann();
    let sha = translator.sha(&staged).unwrap();
    let builder = &mut translator.builder;
    let m = builder.store.name("m");
    let n = builder.store.name("n");
    let moves_m = builder.store.substitution(&[(m, Term::ZERO)]);
    let mut fault = |change: &dyn Fn(&mut Sha)| {
        let mut broken = sha.clone();
        change(&mut broken);
        broken.check(builder, Logic::Intuitionistic).unwrap_err().1
    };
    let [case, pop] =
        [|rule| matches!(rule, ShaRule::Logical(Inference::Case(_))), |rule| rule == ShaRule::Pop]
            .map(|wanted| first(&sha, wanted));
    let close = |step: usize| {
        move |sha: &mut Sha| {
            (sha.steps[step].rule, sha.steps[step].premises) = (ShaRule::Bud, Default::default())
        }
    };
    // Right above its companion the sequent is the label's, but the sign is still `⁻`.
    assert_eq!(fault(&close(case)), ShaFault::BudWithoutProgress);
    // In the second premise the sign is `⁺`, but the sequent is about `S m`.
    assert_eq!(fault(&close(sha.steps[case].premises[1])), ShaFault::BudDiffers);
    // In the first premise `m` is gone, so nothing but Pop may follow.
    assert_eq!(
        fault(&|sha| sha.steps[pop].rule = ShaRule::Logical(Inference::Rule(Rule::Wk))),
        ShaFault::IllFormed(m)
    );
    assert_eq!(fault(&|sha| sha.steps[0].stack = Rc::clone(&sha.steps[case].stack)), ShaFault::StackNotEmpty);
    assert_eq!(fault(&|sha| sha.steps[0].rule = ShaRule::Comp(n)), ShaFault::WrongPremise);
    assert_eq!(
        fault(&|sha| sha.steps[case].rule = ShaRule::Logical(Inference::Case(n))),
        ShaFault::WrongPremise
    );
    assert_eq!(fault(&|sha| sha.steps[pop].premises[0] = 0), ShaFault::NoTree);
    let logical =
        |rule: Rule| move |sha: &mut Sha| sha.steps[case].rule = ShaRule::Logical(Inference::Rule(rule));
    assert_eq!(fault(&logical(Rule::Subst(moves_m))), ShaFault::LabelMoved(m));
    assert_eq!(fault(&logical(Rule::Ind(Formula::TRUE, m, Term::ZERO))), ShaFault::Induction);
    let other_premise = fault(&|sha| sha.steps[pop].sequent = Rc::new(Sequent::new([], [Formula::TRUE])));
    assert_eq!(other_premise, ShaFault::Logical(InferenceFault::WrongCase(0)));
}

#[test]
fn a_broken_induction_order_is_rejected() {
    let (mut translator, staged) = ackermann();
    // Buds 0 and 2 go back to the root on `m`, and bud 1 is the cycle on `n` inside them.
    let (tree, order) = translator.induction_order(&staged).unwrap();
    let m = translator.builder.store.name("m");
    let store = &translator.builder.store;
    let violation = |change: &dyn Fn(&mut crate::cyclic::InductionOrder)| {
        let mut broken = order.clone();
        change(&mut broken);
        broken.check(store, &tree).unwrap_err()
    };
    assert_eq!(violation(&|order| order.above[0].remove(0)), Violation::NoPreorder(0));
    assert_eq!(violation(&|order| order.above[1].remove(2)), Violation::NoPreorder(1));
    assert_eq!(
        violation(&|order| order.above.iter_mut().for_each(|row| row.insert(1))),
        Violation::NotPreserved(0, 1)
    );
    assert_eq!(violation(&|order| order.variables[1] = m), Violation::NoProgress(1));
    assert_eq!(
        violation(&|order| [0, 2].into_iter().for_each(|bud| order.above[1].remove(bud))),
        Violation::NoMaximum(vec![0, 1, 2])
    );
}
