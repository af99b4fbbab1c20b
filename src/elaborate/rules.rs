//! The rules that a file can name, and the parameters that each might have in a given step.

use smallvec::{SmallVec, smallvec};

use super::Attempt;
use crate::cyclic::{Inference, Node};
use crate::derive::Proof;
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::kernel::{Fault, Rule, check_step};
use crate::logic::{Bindings, Formula, FormulaKind as F, Logic, Name, Sequent, Store, Term, TermKind};
use crate::syntax::StatedStep;

type Candidates = SmallVec<[Rule; 4]>;

/// A rule that is one of the kernel's.
#[derive(Clone, Copy)]
pub(super) struct Primitive {
    pub(super) name: &'static str,
    premises: usize,
    /// Its conclusion, for messages.
    pub(super) form: &'static str,
    candidates: fn(&mut Attempt) -> Candidates,
}

#[derive(Clone, Copy)]
pub(super) enum Stated {
    Primitive(Primitive),
    Case(Name),
    EqL,
    Subst,
    Def,
    Auto,
    Arith,
}

const fn rule(
    name: &'static str,
    premises: usize,
    form: &'static str,
    candidates: fn(&mut Attempt) -> Candidates,
) -> Primitive {
    Primitive { name, premises, form, candidates }
}

const PRIMITIVES: [Primitive; 22] = [
    rule("ax", 0, "Γ, φ |- φ", |step| {
        step.each_conclusion(|step, f| step.conclusion.assumes(f).then_some(Rule::Ax(f)))
    }),
    rule("false_l", 0, "Γ, false |- δ", |step| {
        let goal = step.conclusion.right().first().copied();
        step.each_hypothesis(|_, f| (f == Formula::FALSE).then_some(Rule::FalseL(goal)))
    }),
    rule("eq_r", 0, "Γ |- t = t", |step| {
        step.each_equation(|_, left, right| (left == right).then_some(Rule::EqR(left)))
    }),
    rule("imp_l", 2, "Γ, φ -> ψ |- δ", |step| {
        step.each_hypothesis(|step, f| matches!(step.kind(f), F::Implies(..)).then_some(Rule::ImpL(f)))
    }),
    rule("imp_r", 1, "Γ |- φ -> ψ", |step| {
        step.each_conclusion(|step, f| matches!(step.kind(f), F::Implies(..)).then_some(Rule::ImpR(f)))
    }),
    rule("and_l", 1, "Γ, φ /\\ ψ |- δ", |step| {
        step.each_hypothesis(|step, f| matches!(step.kind(f), F::And(..)).then_some(Rule::AndL(f)))
    }),
    rule("and_r", 2, "Γ |- φ /\\ ψ", |step| {
        step.each_conclusion(|step, f| matches!(step.kind(f), F::And(..)).then_some(Rule::AndR(f)))
    }),
    rule("or_l", 2, "Γ, φ \\/ ψ |- δ", |step| {
        step.each_hypothesis(|step, f| matches!(step.kind(f), F::Or(..)).then_some(Rule::OrL(f)))
    }),
    rule("or_r", 1, "Γ |- φ \\/ ψ", |step| {
        step.disjunctions().flat_map(|f| [Rule::OrR1(f), Rule::OrR2(f)]).collect()
    }),
    rule("all_l", 1, "Γ, forall x. φ |- δ", |step| {
        step.each_hypothesis(|step, f| {
            matches!(step.kind(f), F::Forall(_)).then(|| Rule::AllL(f, step.witness(f, Side::Left)))
        })
    }),
    rule("all_r", 1, "Γ |- forall x. φ", |step| {
        step.each_conclusion(|step, f| {
            matches!(step.kind(f), F::Forall(_)).then(|| Rule::AllR(f, step.eigenvariable(f, Side::Right)))
        })
    }),
    rule("ex_l", 1, "Γ, exists x. φ |- δ", |step| {
        step.each_hypothesis(|step, f| {
            matches!(step.kind(f), F::Exists(_)).then(|| Rule::ExL(f, step.eigenvariable(f, Side::Left)))
        })
    }),
    rule("ex_r", 1, "Γ |- exists x. φ", |step| {
        step.each_conclusion(|step, f| {
            matches!(step.kind(f), F::Exists(_)).then(|| Rule::ExR(f, step.witness(f, Side::Right)))
        })
    }),
    rule("wk", 1, "Γ |- δ", |_| smallvec![Rule::Wk]),
    rule("cut", 2, "Γ |- δ", |step| {
        let formula = step.new_formula(0, Side::Right).or_else(|| step.new_formula(1, Side::Left));
        smallvec![Rule::Cut(formula.unwrap_or(Formula::FALSE))]
    }),
    rule("zero_ne_succ", 0, "Γ |- 0 != S t", |step| {
        step.each_conclusion(|step, f| {
            let F::Implies(equation, _) = step.kind(f) else { return None };
            let F::Equal(_, right) = step.kind(equation) else { return None };
            step.builder.store.predecessor(right).map(Rule::ZeroNeSucc)
        })
    }),
    rule("succ_inj", 0, "Γ, S s = S t |- s = t", |step| {
        step.each_equation(|_, left, right| Some(Rule::SuccInj(left, right)))
    }),
    rule("add_zero", 0, "Γ |- s + 0 = s", |step| {
        step.each_equation(|store, left, _| sum(store, left).map(|(s, _)| Rule::AddZero(s)))
    }),
    rule("add_succ", 0, "Γ |- s + S t = S (s + t)", |step| {
        step.each_equation(|store, left, _| {
            sum(store, left).and_then(|(s, t)| Some(Rule::AddSucc(s, store.predecessor(t)?)))
        })
    }),
    rule("mul_zero", 0, "Γ |- s * 0 = 0", |step| {
        step.each_equation(|store, left, _| product(store, left).map(|(s, _)| Rule::MulZero(s)))
    }),
    rule("mul_succ", 0, "Γ |- s * S t = s * t + s", |step| {
        step.each_equation(|store, left, _| {
            product(store, left).and_then(|(s, t)| Some(Rule::MulSucc(s, store.predecessor(t)?)))
        })
    }),
    rule("ind", 0, "Γ, φ(0), forall x. φ(x) -> φ(S x) |- φ(t)", |step| step.inductions()),
];

const EQUATION: Primitive =
    rule("def", 0, "Γ |- f(s) = t, an instance of an equation of f", |step| step.function_equations());

const OTHERS: [(&str, Stated); 5] = [
    ("eq_l", Stated::EqL),
    ("subst", Stated::Subst),
    ("def", Stated::Def),
    ("auto", Stated::Auto),
    ("arith", Stated::Arith),
];

fn sum(store: &Store, term: Term) -> Option<(Term, Term)> {
    if let TermKind::Add(left, right) = store.term(term) { Some((left, right)) } else { None }
}

fn product(store: &Store, term: Term) -> Option<(Term, Term)> {
    if let TermKind::Mul(left, right) = store.term(term) { Some((left, right)) } else { None }
}

pub(super) fn named(store: &Store, step: &StatedStep) -> Result<Stated, Diagnostic> {
    let name = store.text(step.rule);
    let wrong = |message: String| Diagnostic::new(Problem::Step, message);
    if name == "case" {
        return step
            .variable
            .map(Stated::Case)
            .ok_or_else(|| wrong("`case` needs its variable: `case x from …`".into()));
    }
    let primitive = PRIMITIVES.iter().find(|rule| rule.name == name).map(|&rule| Stated::Primitive(rule));
    match (primitive.or_else(|| OTHERS.iter().find(|rule| rule.0 == name).map(|rule| rule.1)), step.variable)
    {
        (Some(rule), None) => Ok(rule),
        (Some(_), Some(word)) => {
            Err(wrong(format!("`{name}` takes no argument, but `{}` follows it", store.text(word)))
                .note("citations follow `from`, and the label of the next step needs its `:`"))
        }
        (None, _) => {
            let names =
                PRIMITIVES.iter().map(|rule| rule.name).chain(OTHERS.map(|rule| rule.0)).chain(["case"]);
            Err(wrong(format!("there is no rule `{name}`")).notes_from(did_you_mean(name, names)))
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    pub(super) fn of(self, sequent: &Sequent) -> &[Formula] {
        if self == Side::Left { sequent.left() } else { sequent.right() }
    }
}

impl<'a> Attempt<'a> {
    pub(super) fn justify(&mut self, rule: Stated) -> Result<Inference, Diagnostic> {
        match rule {
            Stated::Primitive(rule) => self.primitive(rule),
            Stated::Def if self.premises.is_empty() => self.primitive(EQUATION),
            Stated::Case(variable) => self.expect_premises("case", 2).and_then(|()| self.case(variable)),
            Stated::Subst => self.expect_premises("subst", 1).and_then(|()| self.subst()),
            Stated::Def => self.expect_premises("def", 1).and_then(|()| self.def()),
            Stated::EqL => self.expect_premises("eq_l", 1).and_then(|()| self.eq_l()),
            Stated::Auto => self.search("auto", false),
            Stated::Arith => self.search("arith", true),
        }
    }

    pub(super) fn check(&mut self, rule: Rule) -> Result<(), Fault> {
        let premises: SmallVec<[&Sequent; 2]> =
            self.premises.iter().map(|premise| &premise.sequent).collect();
        check_step(&mut self.builder.store, &self.builder.facts, self.logic, rule, self.conclusion, &premises)
            .map(drop)
    }

    pub(super) fn check_inference(&mut self, inference: Inference) -> Result<Inference, Fault> {
        let premises: SmallVec<[Sequent; 2]> =
            self.premises.iter().map(|premise| premise.sequent.clone()).collect();
        Node::new(self.label, self.conclusion.clone(), inference, &[]).check(
            self.builder,
            self.logic,
            &premises,
        )?;
        Ok(inference)
    }

    /// The inference of a derivation that was found, once the kernel has accepted it.
    pub(super) fn fragment(&mut self, proof: Proof) -> Result<Inference, Diagnostic> {
        self.check_inference(Inference::Fragment(proof)).map_err(|fault| {
            let label = self.builder.store.text(self.label);
            Diagnostic::internal(format!("the kernel refuses the derivation of `{label}`: {fault:?}"))
        })
    }

    pub(super) fn hole(&mut self, index: usize) -> Proof {
        self.builder.hole(index, self.premises[index].sequent.clone())
    }

    fn primitive(&mut self, rule: Primitive) -> Result<Inference, Diagnostic> {
        self.expect_premises(rule.name, rule.premises)?;
        let mut failures: Vec<(Rule, Fault)> = Vec::new();
        for candidate in (rule.candidates)(self) {
            match self.check(candidate) {
                Ok(()) => return Ok(Inference::Rule(candidate)),
                Err(fault) => failures.push((candidate, fault)),
            }
        }
        if rule.name == "or_r" && self.logic == Logic::Classical {
            for disjunction in self.disjunctions().collect::<Vec<_>>() {
                let hole = self.hole(0);
                let both = [0, 1]
                    .into_iter()
                    .fold(hole, |proof, side| self.builder.inject(disjunction, side, proof));
                if let Ok(inference) = self.check_inference(Inference::Fragment(both)) {
                    return Ok(inference);
                }
            }
        }
        Err(self.explain_primitive(rule, failures))
    }

    fn case(&mut self, variable: Name) -> Result<Inference, Diagnostic> {
        for (index, value) in self.builder.store.case_values(variable).into_iter().enumerate() {
            let allowed = self.builder.store.substitute_sequent(self.conclusion, &[value]);
            if !self.premises[index].sequent.weakens_to(&allowed) {
                let name = format!("case {}", self.builder.store.text(variable));
                return Err(self.wrong_premise(&name, index, &allowed));
            }
        }
        Ok(Inference::Case(variable))
    }

    fn kind(&self, formula: Formula) -> F {
        self.builder.store.formula(formula)
    }

    fn disjunctions(&self) -> impl Iterator<Item = Formula> {
        self.conclusion.right().iter().copied().filter(|&f| matches!(self.kind(f), F::Or(..)))
    }

    fn each_hypothesis(&mut self, mut rule: impl FnMut(&mut Self, Formula) -> Option<Rule>) -> Candidates {
        self.conclusion.left().iter().filter_map(|&f| rule(self, f)).collect()
    }

    fn each_conclusion(&mut self, mut rule: impl FnMut(&mut Self, Formula) -> Option<Rule>) -> Candidates {
        self.conclusion.right().iter().filter_map(|&f| rule(self, f)).collect()
    }

    fn each_equation(&mut self, mut rule: impl FnMut(&mut Store, Term, Term) -> Option<Rule>) -> Candidates {
        self.each_conclusion(|step, f| match step.kind(f) {
            F::Equal(left, right) => rule(&mut step.builder.store, left, right),
            _ => None,
        })
    }

    /// A formula of a premise that only the rule can have put there.
    fn new_formula(&self, premise: usize, side: Side) -> Option<Formula> {
        let is_inherited = |f: &Formula| {
            (side == Side::Left || self.logic == Logic::Classical)
                && side.of(self.conclusion).binary_search(f).is_ok()
        };
        side.of(&self.premises[premise].sequent).iter().copied().find(|f| !is_inherited(f))
    }

    /// The term for the hole of the store that makes `pattern` into `target`, if it has the hole.
    fn term_for_hole(&mut self, pattern: Formula, target: Formula) -> Option<Term> {
        let (hole, mut bindings) = (self.builder.store.hole().0, Bindings::new());
        let is_instance = self.builder.store.match_formula(pattern, target, Some(hole), &mut bindings);
        bindings.first().filter(|_| is_instance).map(|pair| pair.1)
    }

    fn instantiating_term(&mut self, quantified: Formula, side: Side) -> Option<Term> {
        let (target, hole) = (self.new_formula(0, side)?, self.builder.store.hole().1);
        let pattern = self.builder.store.open(quantified, hole);
        self.term_for_hole(pattern, target)
    }

    /// Where the premise shows no term, any will do.
    fn witness(&mut self, quantified: Formula, side: Side) -> Term {
        self.instantiating_term(quantified, side).unwrap_or_else(|| self.builder.store.fresh_variable("t").1)
    }

    fn eigenvariable(&mut self, quantified: Formula, side: Side) -> Name {
        match self.instantiating_term(quantified, side).map(|term| self.builder.store.term(term)) {
            Some(TermKind::Var(name)) => name,
            _ => self.builder.store.fresh("v"),
        }
    }

    fn inductions(&mut self) -> Candidates {
        let (hole, hole_term) = self.builder.store.hole();
        let mut candidates = Candidates::new();
        for &hypothesis in self.conclusion.left() {
            let opened = self.builder.store.open(hypothesis, hole_term);
            let (F::Forall(_), F::Implies(motive, _)) = (self.kind(hypothesis), self.kind(opened)) else {
                continue;
            };
            for &goal in self.conclusion.right() {
                let term = self.term_for_hole(motive, goal).unwrap_or(Term::ZERO);
                let (name, variable) = self.builder.store.fresh_variable("n");
                candidates.push(Rule::Ind(
                    self.builder.store.substitute(motive, &[(hole, variable)]),
                    name,
                    term,
                ));
            }
        }
        candidates
    }

    fn function_equations(&mut self) -> Candidates {
        self.each_equation(|store, call, _| {
            let TermKind::Apply(function, _) = store.term(call) else { return None };
            (0..).zip(store.equations(function).to_vec()).find_map(|(index, case)| {
                let mut bindings = Bindings::new();
                store.match_term(case.left, call, None, &mut bindings).then(|| {
                    let values: Vec<Term> = bindings.iter().map(|pair| pair.1).collect();
                    Rule::Equation(function, index, store.list(&values))
                })
            })
        })
    }
}
