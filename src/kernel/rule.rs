//! The rules of HA and PA, each as the formulas that it acts on.

use smallvec::{SmallVec, smallvec};

use super::datatypes::{distinctness, equal_fields, induction_steps};
use super::fact::Fact;
use super::fault::Fault;
use super::law::Law;
use crate::logic::{
    Args, FactId, Formula, FormulaKind as F, Formulas, IntegerOperator, Logic, Name, Sort, SortSubstitution,
    Statement, Store, Substitution, Symbol, Term, TermKind,
};

/// A rule with all its parameters. A rule for a connective names its principal formula first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// `Γ, φ ⊢ φ`.
    Ax(Formula),
    /// `Γ, ⊥ ⊢ δ`, with its conclusion if it has one.
    FalseL(Option<Formula>),
    /// `Γ ⊢ t = t`.
    EqR(Term),
    /// `Γ, φ → ψ ⊢ δ` from `Γ ⊢ φ` and `Γ, ψ ⊢ δ`.
    ImpL(Formula),
    /// `Γ ⊢ φ → ψ` from `Γ, φ ⊢ ψ`.
    ImpR(Formula),
    /// `Γ, φ ∧ ψ ⊢ δ` from `Γ, φ, ψ ⊢ δ`.
    AndL(Formula),
    /// `Γ ⊢ φ ∧ ψ` from `Γ ⊢ φ` and `Γ ⊢ ψ`.
    AndR(Formula),
    /// `Γ, φ ∨ ψ ⊢ δ` from `Γ, φ ⊢ δ` and `Γ, ψ ⊢ δ`.
    OrL(Formula),
    /// `Γ ⊢ φ ∨ ψ` from `Γ ⊢ φ`.
    OrR1(Formula),
    /// `Γ ⊢ φ ∨ ψ` from `Γ ⊢ ψ`.
    OrR2(Formula),
    /// `Γ, ∀x. φ(x) ⊢ δ` from `Γ, φ(t) ⊢ δ`.
    AllL(Formula, Term),
    /// `Γ ⊢ ∀x. φ(x)` from `Γ ⊢ φ(y)`, for an eigenvariable `y`.
    AllR(Formula, Name),
    /// `Γ, ∃x. φ(x) ⊢ δ` from `Γ, φ(y) ⊢ δ`, for an eigenvariable `y`.
    ExL(Formula, Name),
    /// `Γ ⊢ ∃x. φ(x)` from `Γ ⊢ φ(t)`.
    ExR(Formula, Term),
    /// `Γ, s = t ⊢ φ(t)` from `Γ ⊢ φ(s)`, given as the equation, `φ(x)` and `x`.
    EqL(Formula, Formula, Name),
    /// `Γ, s = t ⊢ φ(s)` from `Γ ⊢ φ(t)`, given as the equation, `φ(x)` and `x`.
    EqLBack(Formula, Formula, Name),
    /// Weakening alone; every other rule may weaken too.
    Wk,
    /// `Γ ⊢ δ` from `Γ ⊢ φ` and `Γ, φ ⊢ δ`.
    Cut(Formula),
    /// An instance of the premise.
    Subst(Substitution),
    /// `Γ ⊢ 0 ≠ S t`.
    ZeroNeSucc(Term),
    /// `Γ, S s = S t ⊢ s = t`.
    SuccInj(Term, Term),
    /// `Γ ⊢ s + 0 = s`.
    AddZero(Term),
    /// `Γ ⊢ s + S t = S (s + t)`.
    AddSucc(Term, Term),
    /// `Γ ⊢ s * 0 = 0`.
    MulZero(Term),
    /// `Γ ⊢ s * S t = s * t + s`.
    MulSucc(Term, Term),
    /// `Γ, φ(0), ∀x. φ(x) → φ(S x) ⊢ φ(t)`, given as `φ(x)`, `x` and `t`.
    Ind(Formula, Name, Term),
    /// A defined atom gives its definition.
    Unfold(Formula),
    /// A defined atom follows from its definition.
    Fold(Formula),
    /// A function's equation of this index, at these values of its variables.
    Equation(Symbol, u32, Args),
    /// The statement of an assumption or of an earlier theorem.
    Cite(FactId),
    /// A law of a built-in operator, at `s` and `t`.
    Law(Law, Term, Term),
    /// `Γ ⊢ a + b = c` or `Γ ⊢ a * b = c` for three numerals of the naturals, or `Γ ⊢ int(a) = a`, given as
    /// the left side.
    Compute(Term),
    /// The clause of this index among a symbol's [`Store::clauses`].
    Clause(Symbol, u32),
    /// The statement of an assumption or of an earlier theorem, at sorts for its parameters.
    CiteAt(FactId, SortSubstitution),
    /// `Γ ⊢ φ(t)` for a term of a datatype, given as `φ(x)`, `x` and `t`. For each constructor `c` it has a premise
    /// `Γ ⊢ ∀ys. φ(yᵢ) → … → φ(c(ys))`, with a hypothesis for each field of that datatype.
    Structural(Formula, Name, Term),
    /// `Γ ⊢ s ≠ t`, for terms with different constructors.
    Distinct(Term, Term),
    /// `Γ, s = t ⊢ sᵢ = tᵢ`, for terms with the same constructor, and the index of a field.
    Injective(Term, Term, u32),
    /// `Γ ⊢ s = t ∨ s ≠ t`, for terms whose values hold no function.
    Decide(Term, Term),
}

/// The formulas that a rule needs in its conclusion, or allows in one premise beyond those.
#[derive(Clone, Debug, Default)]
pub(crate) struct Active {
    pub(crate) left: Formulas,
    pub(crate) right: Formulas,
}

impl Active {
    /// In HA a premise with a conclusion of its own cannot fall back on that of the step.
    pub(crate) fn inherits_conclusions(&self, logic: Logic) -> bool {
        logic == Logic::Classical || self.right.is_empty()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) conclusion: Active,
    pub(crate) premises: SmallVec<[Active; 2]>,
}

fn active(left: &[Formula], right: &[Formula]) -> Active {
    Active { left: Formulas::from_slice(left), right: Formulas::from_slice(right) }
}

fn left(formula: Formula) -> Active {
    active(&[formula], &[])
}

fn right(formula: Formula) -> Active {
    active(&[], &[formula])
}

fn rule<const N: usize>(conclusion: Active, premises: [Active; N]) -> Shape {
    Shape { conclusion, premises: premises.into_iter().collect() }
}

fn equation(store: &mut Store, left: Term, value: Term) -> Shape {
    rule(right(store.equal(left, value)), [])
}

impl Rule {
    pub(crate) fn cited_fact(self) -> Option<FactId> {
        if let Rule::Cite(fact) | Rule::CiteAt(fact, _) = self { Some(fact) } else { None }
    }

    /// The name of the rule in a `.cyc` file.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Ax(_) => "ax",
            Rule::FalseL(_) => "false_l",
            Rule::EqR(_) => "eq_r",
            Rule::ImpL(_) => "imp_l",
            Rule::ImpR(_) => "imp_r",
            Rule::AndL(_) => "and_l",
            Rule::AndR(_) => "and_r",
            Rule::OrL(_) => "or_l",
            Rule::OrR1(_) | Rule::OrR2(_) => "or_r",
            Rule::AllL(..) => "all_l",
            Rule::AllR(..) => "all_r",
            Rule::ExL(..) => "ex_l",
            Rule::ExR(..) => "ex_r",
            Rule::EqL(..) | Rule::EqLBack(..) => "eq_l",
            Rule::Wk | Rule::Cite(_) | Rule::CiteAt(..) => "wk",
            Rule::Distinct(..) => "distinct",
            Rule::Injective(..) => "injective",
            Rule::Decide(..) => "decide",
            Rule::Cut(_) => "cut",
            Rule::Subst(_) => "subst",
            Rule::ZeroNeSucc(_) => "zero_ne_succ",
            Rule::SuccInj(..) => "succ_inj",
            Rule::AddZero(_) => "add_zero",
            Rule::AddSucc(..) => "add_succ",
            Rule::MulZero(_) => "mul_zero",
            Rule::MulSucc(..) => "mul_succ",
            Rule::Ind(..) | Rule::Structural(..) => "ind",
            Rule::Unfold(_) | Rule::Fold(_) | Rule::Equation(..) | Rule::Law(..) | Rule::Clause(..) => "def",
            Rule::Compute(_) => "compute",
        }
    }

    pub(crate) fn eigenvariable(self) -> Option<Name> {
        use Rule::*;
        match self {
            AllR(_, variable) | ExL(_, variable) => Some(variable),
            Ax(_) | FalseL(_) | EqR(_) | Wk | Cut(_) | Subst(_) | Cite(_) | Law(..) | Compute(_) => None,
            ImpL(_) | ImpR(_) | AndL(_) | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) => None,
            AllL(..) | ExR(..) | EqL(..) | EqLBack(..) | Ind(..) | Unfold(_) | Fold(_) | Equation(..) => None,
            ZeroNeSucc(_) | SuccInj(..) | AddZero(_) | AddSucc(..) | MulZero(_) | MulSucc(..)
            | Clause(..) => None,
            CiteAt(..) | Structural(..) | Distinct(..) | Injective(..) | Decide(..) => None,
        }
    }

    /// The motive that the rule substitutes in, and the terms that it puts for variables, each after the sort of that.
    pub(super) fn substituted(self, store: &mut Store) -> (Option<Formula>, SmallVec<[(Sort, Term); 8]>) {
        use Rule::*;
        let sorted = |store: &Store, (name, term): (Name, Term)| (store.sort_of_name(name), term);
        match self {
            AllL(f, term) | ExR(f, term) => (None, smallvec![(store.bound_sort(f), term)]),
            AllR(f, name) | ExL(f, name) if store.has_sorts() => {
                (None, smallvec![(store.bound_sort(f), store.var(name))])
            }
            Ind(motive, name, term) | Structural(motive, name, term) => {
                (Some(motive), smallvec![sorted(store, (name, term))])
            }
            EqL(f, motive, hole) | EqLBack(f, motive, hole) => (
                Some(motive),
                store.atom_terms(f).into_iter().map(|side| sorted(store, (hole, side))).collect(),
            ),
            Subst(substitution) => {
                (None, store.pairs(substitution).iter().map(|&pair| sorted(store, pair)).collect())
            }
            Equation(function, index, values) => {
                let variables = store
                    .equations(function)
                    .get(index as usize)
                    .into_iter()
                    .flat_map(|own| own.variables.clone());
                (
                    None,
                    variables
                        .zip(store.args(values).iter().copied())
                        .map(|pair| sorted(store, pair))
                        .collect(),
                )
            }
            ZeroNeSucc(t) | AddZero(t) | MulZero(t) => (None, smallvec![(Sort::NAT, t)]),
            SuccInj(s, t) | AddSucc(s, t) | MulSucc(s, t) | Law(_, s, t) => {
                (None, smallvec![(Sort::NAT, s), (Sort::NAT, t)])
            }
            CiteAt(..) | Distinct(..) | Injective(..) | Decide(..) | Ax(_) | FalseL(_) | EqR(_) | Wk
            | Cut(_) | Cite(_) | AllR(..) | ExL(..) | Unfold(_) | Fold(_) | ImpL(_) | ImpR(_) | AndL(_)
            | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) | Compute(_) | Clause(..) => (None, smallvec![]),
        }
    }

    pub(crate) fn shape(self, store: &mut Store, facts: &[Fact]) -> Result<Shape, Fault> {
        Ok(match self {
            Rule::Ax(formula) => rule(active(&[formula], &[formula]), []),
            Rule::FalseL(goal) => rule(active(&[Formula::FALSE], goal.as_slice()), []),
            Rule::EqR(term) => equation(store, term, term),
            Rule::Wk | Rule::Subst(_) => rule(Active::default(), [Active::default()]),
            Rule::Cut(formula) => rule(Active::default(), [right(formula), left(formula)]),
            Rule::ImpL(f) => sides(store, f, F::Implies, |a, b| rule(left(f), [right(a), left(b)]))?,
            Rule::ImpR(f) => sides(store, f, F::Implies, |a, b| rule(right(f), [active(&[a], &[b])]))?,
            Rule::AndL(f) => sides(store, f, F::And, |a, b| rule(left(f), [active(&[a, b], &[])]))?,
            Rule::AndR(f) => sides(store, f, F::And, |a, b| rule(right(f), [right(a), right(b)]))?,
            Rule::OrL(f) => sides(store, f, F::Or, |a, b| rule(left(f), [left(a), left(b)]))?,
            Rule::OrR1(f) => sides(store, f, F::Or, |a, _| rule(right(f), [right(a)]))?,
            Rule::OrR2(f) => sides(store, f, F::Or, |_, b| rule(right(f), [right(b)]))?,
            Rule::AllL(f, term) => rule(left(f), [left(instance(store, f, F::Forall, term)?)]),
            Rule::AllR(f, name) => rule(right(f), [right(instance_at(store, f, F::Forall, name)?)]),
            Rule::ExL(f, name) => rule(left(f), [left(instance_at(store, f, F::Exists, name)?)]),
            Rule::ExR(f, term) => rule(right(f), [right(instance(store, f, F::Exists, term)?)]),
            Rule::EqL(f, motive, hole) => {
                let (s, t) = equated(store, f)?;
                let before = store.substitute(motive, &[(hole, s)]);
                rule(active(&[f], &[store.substitute(motive, &[(hole, t)])]), [right(before)])
            }
            Rule::EqLBack(f, motive, hole) => {
                let (s, t) = equated(store, f)?;
                let before = store.substitute(motive, &[(hole, t)]);
                rule(active(&[f], &[store.substitute(motive, &[(hole, s)])]), [right(before)])
            }
            Rule::ZeroNeSucc(t) => {
                let successor = store.succ(t);
                let absurd = store.equal(Term::ZERO, successor);
                rule(right(store.not(absurd)), [])
            }
            Rule::SuccInj(s, t) => {
                let above_s = store.succ(s);
                let above_t = store.succ(t);
                rule(active(&[store.equal(above_s, above_t)], &[store.equal(s, t)]), [])
            }
            Rule::AddZero(s) => {
                let sum = store.add(s, Term::ZERO);
                equation(store, sum, s)
            }
            Rule::AddSucc(s, t) => {
                let successor = store.succ(t);
                let inner = store.add(s, t);
                let sum = store.add(s, successor);
                let value = store.succ(inner);
                equation(store, sum, value)
            }
            Rule::MulZero(s) => {
                let product = store.mul(s, Term::ZERO);
                equation(store, product, Term::ZERO)
            }
            Rule::MulSucc(s, t) => {
                let successor = store.succ(t);
                let inner = store.mul(s, t);
                let product = store.mul(s, successor);
                let value = store.add(inner, s);
                equation(store, product, value)
            }
            Rule::Ind(_, _, term) if !store.is_natural(term) => return Err(Fault::OtherSort(term)),
            Rule::Structural(_, _, term) if store.constructors(store.sort_of(term)).is_empty() => {
                return Err(Fault::OtherSort(term));
            }
            Rule::Structural(motive, variable, term) => Shape {
                conclusion: right(store.substitute(motive, &[(variable, term)])),
                premises: induction_steps(store, motive, variable).into_iter().map(right).collect(),
            },
            Rule::Distinct(s, t) => rule(right(distinctness(store, s, t).ok_or(Fault::Unknown)?), []),
            Rule::Injective(s, t, index) => {
                let fields = equal_fields(store, s, t, index).ok_or(Fault::Unknown)?;
                rule(active(&[store.equal(s, t)], &[fields]), [])
            }
            Rule::Decide(s, _) if !store.has_equality_test(store.sort_of(s)) => {
                return Err(Fault::OtherSort(s));
            }
            Rule::Decide(s, t) => {
                let equation = store.equal(s, t);
                let negation = store.not(equation);
                rule(right(store.or(equation, negation)), [])
            }
            Rule::Ind(motive, variable, term) => {
                let [base, next] = store.case_values(variable).map(|pair| store.substitute(motive, &[pair]));
                let step = store.implies(motive, next);
                let hypotheses = [base, store.forall(variable, step)];
                rule(active(&hypotheses, &[store.substitute(motive, &[(variable, term)])]), [])
            }
            Rule::Unfold(atom) => {
                rule(active(&[atom], &[store.unfold(atom).ok_or(Fault::Principal(atom))?]), [])
            }
            Rule::Fold(atom) => {
                rule(active(&[store.unfold(atom).ok_or(Fault::Principal(atom))?], &[atom]), [])
            }
            Rule::Equation(function, index, values) => {
                let case = store.equations(function).get(index as usize).ok_or(Fault::Unknown)?;
                if case.variables.len() != store.args(values).len() {
                    return Err(Fault::Unknown);
                }
                let pairs: Vec<_> =
                    case.variables.iter().copied().zip(store.args(values).iter().copied()).collect();
                let [call, value] = [case.left, case.right].map(|side| store.substitute_term(side, &pairs));
                equation(store, call, value)
            }
            Rule::Cite(fact) => {
                let statement = &facts.get(fact.index()).ok_or(Fault::Unknown)?.statement;
                rule(active(statement.hypotheses(), statement.conclusions()), [])
            }
            Rule::CiteAt(fact, sorts) => {
                let statement = &facts.get(fact.index()).ok_or(Fault::Unknown)?.statement;
                rule(at_sorts(store, statement, sorts).ok_or(Fault::Unknown)?, [])
            }
            Rule::Clause(symbol, index) => {
                let statement = &store.clauses(symbol).get(index as usize).ok_or(Fault::Unknown)?.statement;
                rule(active(statement.hypotheses(), statement.conclusions()), [])
            }
            Rule::Law(law, s, t) => rule(right(law.formula(store, s, t)), []),
            Rule::Compute(term) => {
                let value = computed(store, term).ok_or(Fault::Unknown)?;
                equation(store, term, value)
            }
        })
    }
}

/// `None` if a sort is put for what is no parameter, or the instance is past the limits.
fn at_sorts(store: &mut Store, statement: &Statement, sorts: SortSubstitution) -> Option<Active> {
    let pairs = store.pairs_of_sorts(sorts).to_vec();
    if !pairs.iter().all(|&(parameter, _)| store.is_parameter(parameter)) {
        return None;
    }
    let mut image = store.at_sorts(&pairs);
    let mut side = |formulas: &[Formula]| {
        formulas.iter().map(|&formula| image.formula(formula).ok()).collect::<Option<Formulas>>()
    };
    Some(Active { left: side(statement.hypotheses())?, right: side(statement.conclusions())? })
}

/// The numeral for a sum or a product of two numerals, or for `int` of one.
fn computed(store: &mut Store, term: Term) -> Option<Term> {
    if let Some(natural) = store.operand_under(IntegerOperator::FromNatural, term) {
        return Some(store.integer(store.as_number(natural)?));
    }
    let (TermKind::Add(a, b) | TermKind::Mul(a, b)) = store.term(term) else { return None };
    let is_sum = store.term(term) == TermKind::Add(a, b);
    let a = store.as_number(a)?;
    let b = store.as_number(b)?;
    Some(store.number(&if is_sum { a + b } else { a * b }))
}

/// The shape at the two sides of a formula, if it has this connective.
fn sides(
    store: &Store,
    principal: Formula,
    connective: fn(Formula, Formula) -> F,
    shape: impl FnOnce(Formula, Formula) -> Shape,
) -> Result<Shape, Fault> {
    match store.parts(principal)[..] {
        [a, b] if store.formula(principal) == connective(a, b) => Ok(shape(a, b)),
        _ => Err(Fault::Principal(principal)),
    }
}

/// The body of a formula at a term, if it has this quantifier.
fn instance(
    store: &mut Store,
    principal: Formula,
    quantifier: fn(Formula) -> F,
    term: Term,
) -> Result<Formula, Fault> {
    match store.parts(principal)[..] {
        [body] if store.formula(principal) == quantifier(body) => Ok(store.open(principal, term)),
        _ => Err(Fault::Principal(principal)),
    }
}

fn instance_at(
    store: &mut Store,
    principal: Formula,
    quantifier: fn(Formula) -> F,
    name: Name,
) -> Result<Formula, Fault> {
    let variable = store.var(name);
    instance(store, principal, quantifier, variable)
}

fn equated(store: &Store, principal: Formula) -> Result<(Term, Term), Fault> {
    let F::Equal(s, t) = store.formula(principal) else { return Err(Fault::Principal(principal)) };
    Ok((s, t))
}
