//! The rules that are the kernel's own, and the parameters that each might have in a given step.

use smallvec::{SmallVec, smallvec};

use super::attempt::{Attempt, Side};
use crate::front::Argument;
use crate::kernel::{Law, Rule};
use crate::logic::{Bindings, Formula, FormulaKind as F, Logic, Name, Sort, Store, Term, TermKind};

type Candidates = SmallVec<[Rule; 4]>;

/// A rule that is one of the kernel's.
#[derive(Clone, Copy)]
pub(super) struct Primitive {
    pub(super) name: &'static str,
    pub(super) premises: usize,
    /// Its conclusion, for messages.
    pub(super) form: &'static str,
    pub(super) candidates: fn(&mut Attempt) -> Candidates,
}

const fn rule(
    name: &'static str,
    premises: usize,
    form: &'static str,
    candidates: fn(&mut Attempt) -> Candidates,
) -> Primitive {
    Primitive { name, premises, form, candidates }
}

pub(super) const PRIMITIVES: [Primitive; 26] = [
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
        let both = |f: Formula| step.builder.store.parts(f).into_iter().zip([Rule::OrR1(f), Rule::OrR2(f)]);
        step.disjunctions()
            .flat_map(both)
            .filter(|&(part, _)| step.may_act_on(part))
            .map(|(_, rule)| rule)
            .collect()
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
        if let Argument::Formula(named) = step.argument {
            return smallvec![Rule::Cut(named)];
        }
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
    rule("compute", 0, "Γ |- a + b = c or Γ |- a * b = c, for three numerals", |step| {
        step.each_equation(|_, left, _| Some(Rule::Compute(left)))
    }),
    rule("distinct", 0, "Γ |- c(…) != d(…), for two constructors", |step| {
        step.each_conclusion(|step, f| {
            let F::Implies(equation, _) = step.kind(f) else { return None };
            step.builder.store.as_data_equation(equation).map(|(left, right)| Rule::Distinct(left, right))
        })
    }),
    rule("injective", 0, "Γ, c(…, s, …) = c(…, t, …) |- s = t", |step| {
        let store = &step.builder.store;
        let equations = step.conclusion.left().iter().filter_map(|&f| store.as_data_equation(f));
        equations
            .flat_map(|(s, t)| {
                (0..store.operands(s).len() as u32).map(move |index| Rule::Injective(s, t, index))
            })
            .collect()
    }),
    rule("decide", 0, "Γ |- s = t \\/ s != t", |step| {
        step.each_conclusion(|step, f| {
            let F::Or(equation, _) = step.kind(f) else { return None };
            step.builder.store.as_data_equation(equation).map(|(left, right)| Rule::Decide(left, right))
        })
    }),
    rule("ind", 0, "Γ, φ(0), forall x. φ(x) -> φ(S x) |- φ(t)", |step| step.inductions()),
];

pub(super) const EQUATION: Primitive = rule(
    "def",
    0,
    "Γ |- f(s) = t, an instance of a case or a rule of a definition, or a law of an operator",
    |step| {
        let equations = step.function_equations();
        if equations.is_empty() { step.laws() } else { equations }
    },
);

fn sum(store: &Store, term: Term) -> Option<(Term, Term)> {
    if let TermKind::Add(left, right) = store.term(term) { Some((left, right)) } else { None }
}

fn product(store: &Store, term: Term) -> Option<(Term, Term)> {
    if let TermKind::Mul(left, right) = store.term(term) { Some((left, right)) } else { None }
}

impl Attempt<'_> {
    fn kind(&self, formula: Formula) -> F {
        self.builder.store.formula(formula)
    }

    pub(super) fn disjunctions(&self) -> impl Iterator<Item = Formula> {
        self.conclusion.right().iter().copied().filter(|&f| matches!(self.kind(f), F::Or(..)))
    }

    fn each_hypothesis(&mut self, mut rule: impl FnMut(&mut Self, Formula) -> Option<Rule>) -> Candidates {
        self.conclusion
            .left()
            .iter()
            .filter_map(|&f| if self.may_act_on(f) { rule(self, f) } else { None })
            .collect()
    }

    /// Whether the step names this formula, or none.
    fn may_act_on(&self, formula: Formula) -> bool {
        !matches!(self.argument, Argument::Formula(named) if named != formula)
    }

    fn each_conclusion(&mut self, mut rule: impl FnMut(&mut Self, Formula) -> Option<Rule>) -> Candidates {
        self.conclusion.right().iter().filter_map(|&f| rule(self, f)).collect()
    }

    fn each_equation(&mut self, mut rule: impl FnMut(&mut Store, Term, Term) -> Option<Rule>) -> Candidates {
        self.each_conclusion(|step, f| {
            let F::Equal(left, right) = step.kind(f) else { return None };
            rule(&mut step.builder.store, left, right)
        })
    }

    /// A formula of a premise that only the rule can have put there.
    fn new_formula(&self, premise: usize, side: Side) -> Option<Formula> {
        let is_inherited = |f: &Formula| {
            (side == Side::Left || self.logic == Logic::Classical)
                && side.of(self.conclusion).binary_search(f).is_ok()
        };
        side.of(&self.premises[premise]).iter().copied().find(|f| !is_inherited(f))
    }

    fn instantiating_term(&mut self, quantified: Formula, side: Side) -> Option<Term> {
        let target = self.new_formula(0, side)?;
        let sort = self.builder.store.bound_sort(quantified);
        let (_, hole) = self.builder.store.hole_of(sort);
        let pattern = self.builder.store.open(quantified, hole);
        self.builder.store.term_for_hole(pattern, sort, target)
    }

    /// Where the premise shows no term, any will do.
    fn witness(&mut self, quantified: Formula, side: Side) -> Term {
        if let Argument::Term(named) = self.argument {
            return named;
        }
        self.instantiating_term(quantified, side).unwrap_or_else(|| {
            self.builder.store.fresh_variable_of("t", self.builder.store.bound_sort(quantified)).1
        })
    }

    fn eigenvariable(&mut self, quantified: Formula, side: Side) -> Name {
        let sort = self.builder.store.bound_sort(quantified);
        if let Argument::Variable(named) = self.argument {
            return self.builder.store.with_sort(named, sort);
        }
        let shown =
            self.instantiating_term(quantified, side).and_then(|term| self.builder.store.as_variable(term));
        shown.unwrap_or_else(|| self.builder.store.fresh_of("v", sort))
    }

    fn inductions(&mut self) -> Candidates {
        let hole = self.builder.store.hole_name();
        let hole_term = self.builder.store.hole();
        let mut candidates = Candidates::new();
        for &hypothesis in self.conclusion.left() {
            if self.builder.store.bound_sort(hypothesis) != Sort::NAT {
                continue;
            }
            let opened = self.builder.store.open(hypothesis, hole_term);
            let (F::Forall(_), F::Implies(motive, _)) = (self.kind(hypothesis), self.kind(opened)) else {
                continue;
            };
            for &goal in self.conclusion.right() {
                let term = self.builder.store.term_for_hole(motive, Sort::NAT, goal).unwrap_or(Term::ZERO);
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

    fn laws(&mut self) -> Candidates {
        let store = &mut self.builder.store;
        let (s, s_term) = store.fresh_variable("t");
        let (t, t_term) = store.fresh_variable("t");
        let mut candidates = Candidates::new();
        for (&goal, law) in itertools::iproduct!(self.conclusion.right(), Law::ALL) {
            let pattern = law.formula(store, s_term, t_term);
            let mut bindings = Bindings::new();
            if store.match_formula(pattern, goal, &mut bindings) {
                let value = |name: Name| {
                    bindings.iter().find(|pair| pair.0 == name).map_or(Term::ZERO, |pair| pair.1)
                };
                candidates.push(Rule::Law(law, value(s), value(t)));
            }
        }
        candidates
    }

    fn function_equations(&mut self) -> Candidates {
        self.each_equation(|store, call, _| {
            let function = store.function_of(call).filter(|&own| !store.is_given_by_clauses(own))?;
            let (index, bindings) = store.matching_rule(function, &store.operands(call))?;
            let values: Vec<Term> = bindings.iter().map(|&(_, value)| value).collect();
            Some(Rule::Equation(function, index as u32, store.list(&values)))
        })
    }
}
