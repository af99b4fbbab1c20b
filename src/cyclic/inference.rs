//! What leads from the premises of a node to its sequent, and the check of that.

use itertools::Itertools;
use smallvec::SmallVec;

use crate::derive::{Builder, Proof};
use crate::kernel::{Fault, Rule};
use crate::logic::print::Show;
use crate::logic::{Args, Logic, Name, Sequent, Sort, Store, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inference {
    Rule(Rule),
    Case(Name),
    /// `case` on a variable of a datatype, with a pattern for each constructor.
    DataCase(Name, Args),
    /// A finite derivation, whose hole `i` is the premise along edge `i`.
    Fragment(Proof),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum InferenceFault {
    Kernel(Fault),
    /// The premise of this index is not what `case` gives.
    WrongCase(usize),
    /// A fragment changes this variable on the way to a premise, which the traces would not see.
    MovedVariable(Name),
    /// The patterns of a `case` are not the constructors of its variable, in order, each at distinct variables.
    WrongPatterns,
    /// A field has the name of another variable of the conclusion.
    CapturingField(Name),
}

impl From<Fault> for InferenceFault {
    fn from(fault: Fault) -> InferenceFault {
        InferenceFault::Kernel(fault)
    }
}

impl Inference {
    pub(crate) fn name(self, show: Show) -> String {
        match self {
            Inference::Rule(rule) => rule.name().to_owned(),
            Inference::Case(variable) | Inference::DataCase(variable, _) => {
                format!("case {}", show.variable(variable))
            }
            Inference::Fragment(_) => "derived".to_owned(),
        }
    }

    /// What a `case` puts for its variable in each premise.
    pub(crate) fn case_values(self, store: &mut Store) -> Terms {
        match self {
            Inference::Case(variable) => {
                store.case_values(variable).into_iter().map(|(_, value)| value).collect()
            }
            Inference::DataCase(_, patterns) => store.args(patterns).into(),
            Inference::Rule(_) | Inference::Fragment(_) => Terms::new(),
        }
    }

    /// Applies it to proofs of its premises, whose extra hypotheses ride along.
    pub(crate) fn derive(self, builder: &mut Builder, conclusion: &Sequent, premises: &[Proof]) -> Proof {
        match self {
            Inference::Rule(rule) => builder.apply(rule, premises),
            Inference::Case(variable) => builder.case(conclusion, variable, [premises[0], premises[1]]),
            Inference::DataCase(variable, patterns) => {
                let patterns = builder.store.args(patterns).to_vec();
                builder.data_case(conclusion, variable, &patterns, premises)
            }
            Inference::Fragment(fragment) => builder.fill(fragment, premises),
        }
    }

    pub(crate) fn check(
        self,
        builder: &mut Builder,
        logic: Logic,
        conclusion: &Sequent,
        premises: &[Sequent],
    ) -> Result<(), InferenceFault> {
        match self {
            Inference::Rule(rule) => {
                let premises: SmallVec<[&Sequent; 2]> = premises.iter().collect();
                builder.kernel().check_step(logic, rule, conclusion, &premises)?;
            }
            Inference::Case(variable) | Inference::DataCase(variable, _) => {
                let values = self.case_values(&mut builder.store);
                if self != Inference::Case(variable) || builder.store.sort_of_name(variable) != Sort::NAT {
                    check_patterns(&builder.store, conclusion, variable, &values)?;
                }
                if premises.len() != values.len() {
                    return Err(Fault::PremiseCount(values.len()).into());
                }
                for (index, premise) in premises.iter().enumerate() {
                    let allowed = builder.store.substitute_sequent(conclusion, &[(variable, values[index])]);
                    weakens(builder, logic, premise, &allowed)
                        .map_err(|_| InferenceFault::WrongCase(index))?;
                }
            }
            Inference::Fragment(fragment) => check_fragment(builder, logic, fragment, conclusion, premises)?,
        }
        Ok(())
    }
}

fn check_patterns(
    store: &Store,
    conclusion: &Sequent,
    variable: Name,
    patterns: &[Term],
) -> Result<(), InferenceFault> {
    let sort = store.sort_of_name(variable);

    let constructors = store.constructors(sort).iter().copied().map(Some);
    if patterns.is_empty() || !patterns.iter().map(|&pattern| store.constructor_of(pattern)).eq(constructors)
    {
        return Err(InferenceFault::WrongPatterns);
    }
    for &pattern in patterns {
        let fields: Option<Vec<Name>> =
            store.operands(pattern).into_iter().map(|own| store.as_variable(own)).collect();
        let fields = fields.filter(|names| names.iter().all_unique()).ok_or(InferenceFault::WrongPatterns)?;
        if let Some(&field) =
            fields.iter().find(|&&field| field != variable && conclusion.has_free(store, field))
        {
            return Err(InferenceFault::CapturingField(field));
        }
    }
    Ok(())
}

fn weakens(builder: &mut Builder, logic: Logic, from: &Sequent, to: &Sequent) -> Result<(), Fault> {
    builder.kernel().check_step(logic, Rule::Wk, to, &[from]).map(drop)
}

/// Traces are checked on the nodes alone, and take a variable of a premise to be that of the conclusion.
/// So no step between the two may substitute for it, or bind it.
fn check_fragment(
    builder: &mut Builder,
    logic: Logic,
    fragment: Proof,
    conclusion: &Sequent,
    premises: &[Sequent],
) -> Result<(), InferenceFault> {
    builder.check(fragment, logic)?;
    for step in builder.steps_where(fragment, |draft| draft.is_open) {
        let draft = builder.draft(step);
        let store = &builder.store;
        let mut changed: SmallVec<[Name; 4]> = draft.rule.eigenvariable().into_iter().collect();
        if let Rule::Subst(substitution) = draft.rule {
            changed.extend(store.pairs(substitution).iter().map(|&(variable, _)| variable));
        }
        if let Some(&variable) = changed.iter().find(|&&variable| conclusion.has_free(store, variable)) {
            return Err(InferenceFault::MovedVariable(variable));
        }
        if let Some(index) = draft.hole {
            let premise = premises.get(index as usize).ok_or(Fault::PremiseCount(index as usize + 1))?;
            weakens(builder, logic, premise, &draft.sequent.clone())?;
        }
    }
    Ok(weakens(builder, logic, &builder.sequent(fragment).clone(), conclusion)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Signature;
    use crate::logic::{Store, SymbolKind};

    /// `P(x)` from `P(x)` for every `x`, which is right as a step. But at `S x` the trace of `x` would not fall.
    #[test]
    fn a_fragment_may_not_change_a_variable_of_its_conclusion_above_a_hole() {
        let mut store = Store::new();
        let name = store.name("x");
        let predicate = store.declare(Name::STEP, SymbolKind::Predicate, 1);
        let x = store.var(name);
        let above = store.succ(x);
        let [premise, conclusion] = [x, above].map(|term| Sequent::new([], [store.atom(predicate, &[term])]));
        let builder = &mut Builder::new(store, Signature::default());
        let hole = builder.hole(0, premise.clone());
        let substituted = builder.substitute(hole, &[(name, above)]);
        let general = builder.generalise(name, hole);
        let specialised = builder.specialise(general, above);
        let mut check = |fragment: Proof, conclusion: &Sequent| {
            Inference::Fragment(fragment).check(
                builder,
                Logic::Intuitionistic,
                conclusion,
                std::slice::from_ref(&premise),
            )
        };
        assert_eq!(check(hole, &premise), Ok(()));
        assert_eq!(check(substituted, &conclusion), Err(InferenceFault::MovedVariable(name)));
        assert_eq!(check(specialised, &conclusion), Err(InferenceFault::MovedVariable(name)));
    }
}
