//! The kernel alone, beneath the elaborator.

use itertools::Itertools;

use super::{DatatypeFlaw, Derivation, FactId, Fault, Flaw, Law, Role, Rule, Step, Termination, Theorem};
use crate::backends::{Backend, Coq};
use crate::logic::{
    Constructor, Formula, Heights, Introduction, Logic, Measures, Name, Pattern, Sequent, Sort, SortKind,
    Statement, Store, Symbol, SymbolKind, Term, TermKind, Value, WrittenCase,
};
use crate::{Input, Options};

fn derivation(text: &str) -> Derivation {
    Input::parse("test", text).unwrap().check(&Options::default()).unwrap().translate_with_types().unwrap()
}

fn recheck(original: &Derivation, change: impl FnOnce(&mut Derivation)) -> Result<Derivation, Fault> {
    let mut copy = Derivation {
        store: original.store.clone(),
        signature: original.signature.clone(),
        facts: original.facts.clone(),
        theorems: original.theorems.clone(),
        terminations: original.terminations.clone(),
    };
    change(&mut copy);
    let evidence = copy.terminations().cloned().collect();
    Derivation::check(copy.store, copy.facts, copy.theorems, evidence).map_err(|refusal| refusal.fault)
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
}

fn define_as(store: &mut Store, predicate: Symbol, body: Formula) {
    let body = store.spell(body);
    assert!(store.define_plainly(predicate, &[(Vec::new(), Value::Formula(body))]));
}

#[test]
fn what_a_builder_has_accepted_before_counts_for_nothing() {
    let original = derivation("predicate A := 0 = 0 predicate B theorem t: B |- A by auto");
    let [a, b] = ["A", "B"].map(|name| symbol(&original, name));
    let redefined = |predicate: Symbol, body: &dyn Fn(&mut Store) -> Formula| {
        let change = |d: &mut Derivation| {
            d.store.undefine(predicate);
            let body = body(&mut d.store);
            define_as(&mut d.store, predicate, body);
        };
        recheck(&original, change).err()
    };
    let liar = |store: &mut Store| {
        let atom = store.atom(a, &[]);
        store.not(atom)
    };
    assert_eq!(redefined(a, &|store| store.equal(Term::ZERO, Term::ZERO)), None);
    assert_eq!(redefined(a, &liar), Some(Fault::Definition(a, Flaw::Circular)));
    assert_eq!(redefined(a, &|_| Formula::FALSE), Some(Fault::MissingHypothesis(Formula::FALSE)));
    assert_eq!(redefined(b, &|_| Formula::TRUE), Some(Fault::Definition(b, Flaw::Malformed)));
}

#[test]
fn a_recursion_that_replaces_a_structural_one_is_judged_anew() {
    let original = derivation("function f(0) := 0 | f(S n) := f(n) theorem t: f(0) = 0 by def");
    let f = symbol(&original, "f");
    let refusal = recheck(&original, |d| {
        let patterns = d.store.rules(f)[1].patterns.clone();
        let endless = d.store.succ(d.store.equations(f)[1].left);
        d.store.undefine(f);
        let cases = [(vec![Pattern::Exactly(0)], Value::Term(Term::ZERO)), (patterns, Value::Term(endless))];
        assert!(d.store.define_plainly(f, &cases));
    });
    assert!(matches!(refusal, Err(Fault::Definition(_, Flaw::NotSmaller(1, _)))), "{refusal:?}");
}

const EVEN: &str = "predicate Q(x) inductive E(x) with H := zero: E(0) | step: E(n) |- E(S S n)
    theorem t: E(1) |- false by cases E(1) from (auto), (auto)";

#[test]
fn heights_must_be_those_of_their_inductive_predicate() {
    let original = derivation(EVEN);
    let [q, e, h] = ["Q", "E", "H"].map(|name| symbol(&original, name));
    let with_heights = |change: &dyn Fn(&mut Heights)| {
        let redefine = |d: &mut Derivation| {
            let mut heights = d.store.heights(h).unwrap().clone();
            change(&mut heights);
            d.store.undefine(h);
            d.store.define_heights(h, heights);
        };
        recheck(&original, redefine).err()
    };
    let refused = Some(Fault::Definition(h, Flaw::OtherHeights));
    let of_rule = original.store.introductions(e).unwrap()[1].statement.variables()[0];
    assert_eq!(with_heights(&|_| {}), None);
    assert_eq!(with_heights(&|own| _ = own.alternatives.pop()), refused);
    assert_eq!(with_heights(&|own| own.alternatives[0].equations.push(Formula::FALSE)), refused);
    assert_eq!(with_heights(&|own| own.alternatives[1].subderivations[0].is_lower = Formula::FALSE), refused);
    assert_eq!(with_heights(&|own| own.predicate = q), refused);
    assert_eq!(with_heights(&|own| own.height = own.parameters[0]), refused);
    assert_eq!(with_heights(&|own| own.parameters[0] = of_rule), refused);
    let for_a_second_symbol = recheck(&original, |d| {
        let second = d.store.declare(Name::STEP, SymbolKind::Predicate, 2);
        d.store.define_heights(second, d.store.heights(h).unwrap().clone());
    });
    assert!(matches!(for_a_second_symbol, Err(Fault::Definition(_, Flaw::OtherHeights))));
}

#[test]
fn a_clause_that_the_kernel_has_not_made_cannot_be_cited() {
    let original = derivation(EVEN);
    let e = symbol(&original, "E");
    let refusal = recheck(&original, |d| {
        let mut clauses = d.store.clauses(e).to_vec();
        clauses[0].statement = d.fact(d.theorems.last().unwrap().fact).statement.clone();
        let forged = Step::new(clauses[0].statement.sequent(), Rule::Clause(e, 0), Default::default());
        d.store.set_clauses(e, clauses);
        d.theorems.last_mut().unwrap().steps = vec![forged];
    });
    assert!(matches!(refusal, Err(Fault::MissingConclusion(_))), "{refusal:?}");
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

fn symbol(derivation: &Derivation, name: &str) -> Symbol {
    derivation.store.symbols().find(|&symbol| derivation.store.symbol_name(symbol) == name).unwrap()
}

#[test]
fn a_recursion_needs_all_its_evidence_before_any_of_its_cases_is_used() {
    let original = derivation(
        "function f(n) := if n = 0 then 0 else f(n - 1) + f(n / 2) theorem t: n = 0 |- f(n) = 0 by def",
    );
    let f = symbol(&original, "f");
    let refusal = |change: &dyn Fn(&mut Derivation)| recheck(&original, change).err();
    let with_evidence =
        |change: &dyn Fn(&mut Termination)| refusal(&|d| change(&mut d.terminations.get_mut(&f).unwrap().0));
    let evidence = &original.terminations[&f].0;
    let unfounded = Some(Fault::Termination(f));
    assert_eq!(refusal(&|_| {}), None);
    assert_eq!(refusal(&|d| d.terminations.clear()), unfounded);
    assert_eq!(refusal(&|d| d.theorems.rotate_right(1)), unfounded);
    assert_eq!(refusal(&|d| d.theorems.retain(|own| own.fact != evidence.descents[0])), unfounded);
    assert_eq!(
        refusal(&|d| d
            .theorems
            .retain(|own| d.facts[own.fact.index()].role == Role::Lemma && own.fact != evidence.induction)),
        unfounded
    );
    assert_eq!(refusal(&|d| d.facts[evidence.induction.index()].assumptions.push(FactId(0))), unfounded);
    assert_eq!(with_evidence(&|own| _ = own.descents.pop()), unfounded);
    assert_eq!(with_evidence(&|own| own.descents.reverse()), unfounded);
    assert_eq!(with_evidence(&|own| own.induction = own.descents[0]), unfounded);
    assert_eq!(with_evidence(&|own| own.order.claim = own.order.relation), unfounded);
    assert_eq!(with_evidence(&|own| own.order.relation = Symbol::LESS), unfounded);
    assert_eq!(refusal(&|d| last(d).rule = Rule::Clause(f, 9)), Some(Fault::Unknown));
}

#[test]
fn a_bound_on_nested_calls_counts_only_if_each_returned_value_keeps_it() {
    let original = derivation("function f(0) := 0 | f(S n) := f(f(n)) theorem t: f(0) = 0 by def");
    let f = symbol(&original, "f");
    let refusal = |change: &dyn Fn(&mut Termination)| {
        recheck(&original, |d| change(&mut d.terminations.get_mut(&f).unwrap().0)).err()
    };
    let unfounded = Some(Fault::Termination(f));
    assert_eq!(refusal(&|_| {}), None);
    assert_eq!(refusal(&|own| _ = own.keepings.pop()), unfounded);
    assert_eq!(refusal(&|own| own.keepings.reverse()), unfounded);
    assert_eq!(refusal(&|own| (own.bounds, own.keepings) = Default::default()), unfounded);
    assert_eq!(refusal(&|own| own.bounds.0[0].formula = Formula::FALSE), unfounded);
    assert_eq!(refusal(&|own| _ = own.bounds.0[0].parameters.pop()), unfounded);
    let keeping = original.terminations[&f].0.keepings[0];
    let is_other = |theorem: &Theorem| theorem.fact != keeping;
    assert_eq!(recheck(&original, |d| d.theorems.retain(is_other)).err(), unfounded);
}

#[test]
fn the_kernel_itself_refuses_rules_that_are_not_positive_and_cases_that_overlap() {
    let original = derivation("predicate R(x) theorem t: R(x) |- R(x) by ax");
    let flaw = |sort: SymbolKind, define: &dyn Fn(&mut Store, Symbol)| {
        let refusal = recheck(&original, |d| {
            let symbol = d.store.declare(Name::STEP, sort, 0);
            define(&mut d.store, symbol);
        });
        let Err(Fault::Definition(_, flaw)) = refusal else { panic!("{refusal:?}") };
        flaw
    };
    let rule = |store: &mut Store, symbol: Symbol, hypothesis: Formula, conclusion: Formula| {
        let statement = Statement::of_formulas(store, &[hypothesis], &[conclusion]);
        store.define_inductively(symbol, vec![Introduction { name: Name::STEP, statement }]);
    };
    let negative = flaw(SymbolKind::Predicate, &|store, symbol| {
        let atom = store.atom(symbol, &[]);
        let negation = store.not(atom);
        rule(store, symbol, negation, atom)
    });
    assert!(matches!(negative, Flaw::NotPositive(0, _)), "{negative:?}");
    assert_eq!(
        flaw(SymbolKind::Predicate, &|store, symbol| rule(store, symbol, Formula::TRUE, Formula::FALSE)),
        Flaw::OtherConclusion(0)
    );
    let with_cases = |cases: &[WrittenCase]| {
        flaw(SymbolKind::Function, &|store, symbol| store.define_by_cases(symbol, cases, Measures::default()))
    };
    let zero = (Vec::new(), Value::Term(Term::ZERO));
    assert_eq!(with_cases(&[zero.clone(), zero]), Flaw::Overlap(0, 1));
    assert_eq!(with_cases(&[]), Flaw::Gap(Vec::new()));
    let any = Pattern::From(0, Name::STEP);
    assert_eq!(with_cases(&[(vec![any.clone()], Value::Term(Term::ZERO))]), Flaw::Malformed);
    assert_eq!(
        with_cases(&[(vec![any.clone(), any], Value::Term(Term::ZERO))]),
        Flaw::RepeatedVariable(0, Name::STEP)
    );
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

const ON_LISTS: &str = "type tree := leaf | node(tree, tree) function len([]) := 0 | len(_ :: xs) := S len(xs) \
    theorem t: len(xs) = len(xs), leaf = node(t, t), n = 0, f = (fun x. S x) |- len(xs) = len(xs) by ax";

/// The variables of [`ON_LISTS`]: a list, a tree, a number and a function.
fn variables(derivation: &mut Derivation) -> [Term; 4] {
    let names = derivation.facts.last().unwrap().statement.variables().to_vec();
    derivation.store.vars(&names)[..].try_into().unwrap()
}

#[test]
fn each_check_of_sorts_has_a_step_that_it_refuses() {
    let original = derivation(ON_LISTS);
    let refusal = |rule: fn(&mut Store, [Term; 4]) -> Rule| {
        let change = |d: &mut Derivation| {
            let terms = variables(d);
            last(d).rule = rule(&mut d.store, terms);
        };
        recheck(&original, change).unwrap_err()
    };
    let is_ill_sorted = |formula: fn(&mut Store, Term, Term) -> Formula| {
        let change = |d: &mut Derivation| {
            let [list, _, number, _] = variables(d);
            let formula = formula(&mut d.store, list, number);
            last(d).sequent = last(d).sequent.with_hypotheses([formula]);
        };
        assert!(matches!(recheck(&original, change), Err(Fault::IllSorted(_))));
    };
    is_ill_sorted(|store, list, number| store.equal(list, number));
    is_ill_sorted(|store, list, number| store.less(list, number));
    is_ill_sorted(|store, list, number| {
        let above = store.succ(list);
        store.equal(above, number)
    });
    let has_other_sort = |fault: Fault| assert!(matches!(fault, Fault::OtherSort(_)), "{fault:?}");
    has_other_sort(refusal(|store, [list, _, number, _]| {
        let name = store.as_variable(list).unwrap();
        Rule::Subst(store.substitution(&[(name, number)]))
    }));
    has_other_sort(refusal(|store, [list, _, number, _]| {
        let body = store.equal(number, number);
        Rule::ExR(store.exists(store.as_variable(number).unwrap(), body), list)
    }));
    has_other_sort(refusal(|store, [list, ..]| {
        Rule::Ind(Formula::TRUE, store.as_variable(list).unwrap(), list)
    }));
    has_other_sort(refusal(|store, [.., function]| {
        Rule::Structural(Formula::TRUE, store.as_variable(function).unwrap(), function)
    }));
    has_other_sort(refusal(|_, [.., function]| Rule::Decide(function, function)));
    assert_eq!(refusal(|_, [_, tree, ..]| Rule::Distinct(tree, tree)), Fault::Unknown);
    assert_eq!(refusal(|_, [_, tree, ..]| Rule::Injective(tree, tree, 0)), Fault::Unknown);
    let at_constructors = refusal(|store, [_, tree, ..]| {
        let node = store.apply(store.constructors(store.sort_of(tree))[1], &[tree, tree]);
        Rule::Distinct(node, node)
    });
    assert_eq!(at_constructors, Fault::Unknown);
    assert_eq!(
        refusal(|store, [_, tree, ..]| Rule::Structural(
            Formula::TRUE,
            store.as_variable(tree).unwrap(),
            tree
        )),
        Fault::PremiseCount(2)
    );
}

#[test]
fn no_rule_on_naturals_takes_an_integer() {
    let original = derivation("theorem t: (i : int) = i |- i = i by ax");
    let rules: [fn(Term, Name) -> Rule; 8] = [
        |i, _| Rule::ZeroNeSucc(i),
        |i, _| Rule::SuccInj(i, i),
        |i, _| Rule::AddZero(i),
        |i, _| Rule::AddSucc(i, Term::ZERO),
        |i, _| Rule::MulZero(i),
        |i, _| Rule::MulSucc(i, Term::ZERO),
        |i, _| Rule::Law(Law::SubtractMore, i, i),
        |i, name| Rule::Ind(Formula::TRUE, name, i),
    ];
    for rule in rules {
        let refusal = recheck(&original, |d| {
            let name = d.facts.last().unwrap().statement.variables()[0];
            last(d).rule = rule(d.store.var(name), name);
        });
        assert!(matches!(refusal, Err(Fault::OtherSort(_))), "{:?}", refusal.err());
    }
}

#[test]
fn the_kernel_itself_refuses_an_unlawful_datatype_and_a_missing_case() {
    let original = derivation(ON_LISTS);
    let flaw = |field: fn(&mut Store, Sort) -> Sort| {
        let refusal = recheck(&original, |d| {
            let datatypes = d.store.declare_datatypes(&[Name::STEP], &[]);
            let own = d.store.bare_sort(SortKind::Data(datatypes[0], Vec::new())).unwrap();
            let fields = vec![field(&mut d.store, own)];
            d.store.set_constructors(datatypes[0], vec![Constructor { name: Name::STEP, fields }]);
            d.store.complete_datatypes(&datatypes).unwrap();
        });
        if let Err(Fault::Datatype(_, flaw)) = refusal { flaw } else { panic!("it is lawful") }
    };
    assert_eq!(flaw(|_, own| own), DatatypeFlaw::NoFiniteValue);
    let to_the_left = flaw(|store, own| store.bare_sort(SortKind::Function(vec![own], Sort::NAT)).unwrap());
    assert!(matches!(to_the_left, DatatypeFlaw::InFunction(_)), "{to_the_left:?}");
    assert_eq!(
        flaw(|store, _| store.sort(SortKind::Parameter(Name::STEP)).unwrap()),
        DatatypeFlaw::Malformed
    );

    let only_at_a_leaf = recheck(&original, |d| {
        let tree = variables(d)[1];
        let sort = d.store.sort_of(tree);
        let leaf = Pattern::Constructed(d.store.constructors(sort)[0], Default::default());
        let symbol = d.store.declare_sorted(Name::STEP, vec![sort], Some(Sort::NAT));
        d.store.define_by_cases(symbol, &[(vec![leaf], Value::Term(Term::ZERO))], Measures::default());
    });
    assert!(matches!(only_at_a_leaf, Err(Fault::Definition(_, Flaw::Gap(_)))));
}
