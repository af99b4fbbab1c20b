//! The kernel alone, beneath the elaborator.

use itertools::Itertools;

use super::{Derivation, FactId, Fault, Flaw, Role, Rule, Step};
use crate::backends::{Backend, Coq};
use crate::logic::{Definition, Formula, Logic, Name, Sequent, Sort, Term, TermKind};
use crate::{Input, Options};

fn derivation(text: &str) -> Derivation {
    Input::parse("test", text).unwrap().check(&Options::default()).unwrap().translate().unwrap()
}

fn recheck(original: &Derivation, change: impl FnOnce(&mut Derivation)) -> Result<Derivation, Fault> {
    let mut copy = Derivation {
        store: original.store.clone(),
        signature: original.signature.clone(),
        facts: original.facts.clone(),
        theorems: original.theorems.clone(),
    };
    change(&mut copy);
    Derivation::check(copy.store, copy.signature, copy.facts, copy.theorems).map_err(|refusal| refusal.fault)
}

fn last(derivation: &mut Derivation) -> &mut Step {
    derivation.theorems.last_mut().unwrap().steps.last_mut().unwrap()
}

#[test]
fn each_check_has_a_derivation_that_it_refuses() {
    let original = derivation(
        "predicate A predicate B assume a: A theorem first: A by wk from a theorem second: B -> A by imp_r from first",
    );
    let refusal = |change: fn(&mut Derivation)| recheck(&original, change).unwrap_err();
    assert!(recheck(&original, |_| {}).is_ok());
    assert_eq!(refusal(|d| last(d).premises[0] = 1), Fault::Circular);
    assert_eq!(refusal(|d| d.theorems.reverse()), Fault::Circular);
    assert_eq!(refusal(|d| d.theorems[1].steps[0].rule = Rule::Cite(FactId(2))), Fault::Circular);
    assert_eq!(refusal(|d| d.theorems[1].steps[0].rule = Rule::Cite(FactId(9))), Fault::Unknown);
    assert_eq!(refusal(|d| d.facts[1].assumptions.clear()), Fault::HiddenDependency(FactId(0)));
    assert_eq!(refusal(|d| d.facts[2].assumptions.clear()), Fault::HiddenDependency(FactId(1)));
    assert_eq!(refusal(|d| d.facts[1].logic = Logic::Classical), Fault::HiddenDependency(FactId(1)));
    assert_eq!(refusal(|d| d.facts[0].role = Role::Theorem), Fault::Circular);
    assert_eq!(refusal(|d| _ = d.theorems[1].steps.pop()), Fault::OtherStatement);
    assert_eq!(refusal(|d| last(d).premises.clear()), Fault::PremiseCount(1));
    assert_eq!(refusal(|d| last(d).rule = Rule::AndR(Formula::TRUE)), Fault::Principal(Formula::TRUE));
    assert_eq!(
        refusal(|d| last(d).rule = Rule::ImpR(Formula::TRUE)),
        Fault::MissingConclusion(Formula::TRUE)
    );
    assert_eq!(
        refusal(|d| last(d).sequent = Sequent::new([], [Formula::TRUE, Formula::FALSE])),
        Fault::Conclusions
    );
    let loose = refusal(|d| last(d).rule = Rule::ExR(Formula::TRUE, d.store.intern_term(TermKind::Bound(0))));
    assert_eq!(loose, Fault::LooseVariable);
    let liar = refusal(|d| {
        let symbol = d.store.declare(Name::STEP, Sort::Predicate, 0);
        let atom = d.store.atom(symbol, &[]);
        let body = d.store.not(atom);
        d.store.define(symbol, Definition::Predicate(Vec::new(), body), None);
    });
    assert!(matches!(liar, Fault::Definition(_, Flaw::Circular)), "{liar:?}");
    let defined_late = refusal(|d| {
        let symbol = d.store.symbols().find(|&symbol| d.store.symbol_name(symbol) == "B").unwrap();
        d.store.define(symbol, Definition::Predicate(Vec::new(), Formula::TRUE), None);
    });
    assert!(matches!(defined_late, Fault::Definition(_, Flaw::Malformed)), "{defined_late:?}");
}

#[test]
fn a_symbol_stands_only_with_its_arity_and_in_its_sort() {
    let original = derivation("function f(x) predicate P(x) theorem t: P(f(x)) |- P(f(x)) by ax");
    let [f, p] = ["f", "P"]
        .map(|name| original.store.symbols().find(|&s| original.store.symbol_name(s) == name).unwrap());
    let with_term = |symbol, args: &[Term]| {
        recheck(&original, |d| {
            let term = d.store.apply(symbol, args);
            last(d).sequent = last(d).sequent.clone().with_hypotheses([d.store.equal(term, term)]);
        })
        .err()
    };
    let with_atom = |symbol, args: &[Term]| {
        recheck(&original, |d| {
            last(d).sequent = last(d).sequent.clone().with_hypotheses([d.store.atom(symbol, args)])
        })
        .err()
    };
    assert_eq!(with_term(f, &[]), Some(Fault::Arity(f)));
    assert_eq!(with_term(f, &[Term::ZERO; 2]), Some(Fault::Arity(f)));
    assert_eq!(with_term(p, &[Term::ZERO]), Some(Fault::Arity(p)));
    assert_eq!(with_atom(p, &[Term::ZERO; 2]), Some(Fault::Arity(p)));
    assert_eq!(with_atom(f, &[Term::ZERO]), Some(Fault::Arity(f)));
    // With the right arity, the only fault is the hypothesis that the statement lacks.
    assert_eq!(with_atom(p, &[Term::ZERO]), Some(Fault::OtherStatement));
}

/// Changes one thing in one step: a rule, a parameter, a premise, a formula, or a variable.
fn mutate(derivation: &mut Derivation, random: &mut fastrand::Rng) {
    let theorem = random.usize(..derivation.theorems.len());
    let store = &mut derivation.store;
    let steps = &mut derivation.theorems[theorem].steps;
    let formulas = steps.iter().flat_map(|step| step.sequent.formulas()).collect_vec();
    let terms = store.terms_in(formulas.iter().copied());
    let names = formulas.iter().flat_map(|&formula| store.free(formula)).copied().collect_vec();
    let formula = *random.choice(&formulas).unwrap();
    let term = random.choice(terms).unwrap_or(Term::ZERO);
    let name = random.choice(names).unwrap_or(Name::STEP);
    let other = steps[random.usize(..steps.len())].rule;
    let count = steps.len();
    let step = &mut steps[random.usize(..count)];
    let left = step.sequent.left().to_vec();
    let right = step.sequent.right().to_vec();
    match (random.u8(..8), step.rule) {
        (0, _) => step.rule = other,
        (1, _) => step.premises.iter_mut().take(1).for_each(|premise| *premise = random.u32(..count as u32)),
        (2, _) => step.sequent = Sequent::new(left.into_iter().skip(1), right),
        (3, _) => step.sequent = Sequent::new(left, right.into_iter().skip(1).chain([formula])),
        (4, _) => step.sequent = step.sequent.with_hypotheses([formula]),
        (5, _) => step.sequent = store.substitute_sequent(&step.sequent, &[(name, term)]),
        (_, Rule::AllR(principal, _)) => step.rule = Rule::AllR(principal, name),
        (_, Rule::ExL(principal, _)) => step.rule = Rule::ExL(principal, name),
        (_, Rule::AllL(principal, _)) => step.rule = Rule::AllL(principal, term),
        (_, Rule::ExR(principal, _)) => step.rule = Rule::ExR(principal, term),
        (_, Rule::Ind(motive, variable, _)) => step.rule = Rule::Ind(motive, variable, term),
        (_, Rule::EqL(equation, motive, hole)) => step.rule = Rule::EqLBack(equation, motive, hole),
        (_, Rule::Subst(_)) => step.rule = Rule::Subst(store.substitution(&[(name, term)])),
        _ => step.rule = Rule::Cut(formula),
    }
}

mod with_checkers {
    use super::*;

    #[test]
    fn a_mutant_is_refused_or_coq_accepts_its_certificate() {
        let files = [
            include_str!("../../certs/ackermann.cyc"),
            include_str!("../../certs/add_comm.cyc"),
            include_str!("../../certs/classical.cyc"),
            include_str!("../../certs/induction_scheme.cyc"),
            include_str!("../../certs/strong_induction.cyc"),
        ];
        let mut random = fastrand::Rng::with_seed(7);
        let mut survivors = Vec::new();
        let mut refused = 0;
        for original in files.map(derivation) {
            for _ in 0..2_000 {
                match recheck(&original, |copy| mutate(copy, &mut random)) {
                    Ok(mutant) => survivors
                        .push(Coq::default().export(&mutant).unwrap().replace("Require Classical_Prop.", "")),
                    Err(_) => refused += 1,
                }
            }
        }
        assert!(refused > 5_000 && survivors.len() > 500, "{refused} refused, {} accepted", survivors.len());
        let modules = survivors
            .iter()
            .unique()
            .enumerate()
            .map(|(index, text)| format!("Module M{index}.\n{text}\nEnd M{index}.\n"))
            .join("");
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("Mutants.v"), format!("Require Classical_Prop.\n{modules}"))
            .unwrap();
        assert_cmd::Command::new("coqc")
            .current_dir(&folder)
            .arg("Mutants.v")
            .assert()
            .success()
            .stdout("")
            .stderr("");
    }
}
