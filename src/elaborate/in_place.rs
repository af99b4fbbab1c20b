//! The sequents of premises that stand in place. Nothing trusts them: each step is then checked as any other.

use itertools::Itertools;

use super::data_case::{case_premises, structural_rule, usual_patterns};
use super::premises::{
    Found, aside, aside_with_all_variables, fixed, fresh_variables, of_cases, of_inversion, on_right,
    only_conclusion, used, variables, wrong_count,
};
use super::sorts::{require_sort, with_sorts};
use crate::front::{Argument, Parent, Rules, StatedForm, StatedRule};
use crate::kernel::{Active, Rule};
use crate::logic::{Args, Formula, FormulaKind as F, Logic, Name, Sequent, Sort, Term};

/// A connective or a quantifier as a message has it, and the test for it.
type Sign = (&'static str, fn(F) -> bool);

const IMPLIES: Sign = ("`->`", |kind| matches!(kind, F::Implies(..)));
const AND: Sign = ("`/\\`", |kind| matches!(kind, F::And(..)));
const OR: Sign = ("`\\/`", |kind| matches!(kind, F::Or(..)));
const FORALL: Sign = ("`forall`", |kind| matches!(kind, F::Forall(_)));
const EXISTS: Sign = ("`exists`", |kind| matches!(kind, F::Exists(_)));

/// Answers the resolution, which knows no rule.
pub(crate) struct InPlace;

impl Rules for InPlace {
    fn settled(&self, parent: &mut Parent, rule: StatedRule) -> StatedRule {
        let rule = if parent.store.has_sorts() { with_sorts(parent.store, parent.step, rule) } else { rule };
        if let Some((keyword, subject)) = parent.case_without_patterns(rule) {
            let patterns = usual_patterns(parent.store, parent.step, subject, parent.is_symbol);
            return StatedRule::Form {
                keyword,
                form: StatedForm::Case { subject, patterns, is_named: false },
            };
        }
        let StatedRule::Form { keyword, form: StatedForm::Cases(atom) } = rule else { return rule };
        if !parent.store.is_inductive_atom(atom) {
            return rule;
        }
        let variables = fresh_variables(parent.store, parent.step, atom, parent.is_symbol);
        StatedRule::Form { keyword, form: StatedForm::Inversion(atom, variables) }
    }

    fn premises(&self, parent: &mut Parent, rule: StatedRule, count: usize) -> Found<Vec<Sequent>> {
        let premises = match rule {
            StatedRule::Named { name, argument, .. } => {
                let name = parent.store.text(name).to_owned();
                parent.of_rule(&name, argument)?
            }
            StatedRule::Form { form, .. } => parent.of_form(form)?,
            StatedRule::OfReader(_) => return Err("it has no premises in place".to_owned()),
        };
        if premises.len() == count { Ok(premises) } else { Err(wrong_count(premises.len(), count)) }
    }
}

/// The step with the formulas that a rule gives one premise, in place of those that it acts on.
fn premise(step: &Sequent, replaced: &Active, gained: &Active) -> Sequent {
    if let ([], &[goal]) = (&replaced.right[..], &gained.right[..]) {
        return aside(step, goal);
    }
    let left = step.left().iter().filter(|formula| !replaced.left.contains(formula)).chain(&gained.left);
    let right = step.right().iter().filter(|formula| !replaced.right.contains(formula)).chain(&gained.right);
    Sequent::new(left.copied(), right.copied())
}

impl Parent<'_> {
    /// The keyword and the subject of a `case` that has no `as`, unless it is on a variable for a number.
    fn case_without_patterns(&mut self, rule: StatedRule) -> Option<(Name, Term)> {
        match rule {
            StatedRule::Form { keyword, form: StatedForm::Case { subject, is_named: false, .. } } => {
                Some((keyword, subject))
            }
            StatedRule::Named { name, argument: Argument::Variable(variable), .. }
                if self.store.has_sorts() && self.store.text(name) == "case" =>
            {
                let variable = self
                    .step
                    .variable_like(self.store, variable)
                    .filter(|&own| self.store.sort_of_name(own) != Sort::NAT)?;
                Some((name, self.store.var(variable)))
            }
            StatedRule::Named { .. } | StatedRule::Form { .. } | StatedRule::OfReader(_) => None,
        }
    }

    fn of_form(&mut self, form: StatedForm) -> Found<Vec<Sequent>> {
        let step = self.step;
        Ok(match form {
            StatedForm::Have(formula) => vec![self.side_goal(formula), step.with_hypotheses([formula])],
            StatedForm::Obtain(existential, names) => {
                self.require_fresh(names)?;
                let witnesses = self.store.args(names).to_vec();
                let body =
                    witnesses.into_iter().fold(existential, |formula, name| self.store.open(formula, name));
                vec![self.side_goal(existential), step.with_hypotheses(self.store.conjuncts(body))]
            }
            StatedForm::Use(witnesses) => {
                let witnesses = self.store.args(witnesses).to_vec();
                let (principal, instance) = used(self.store, step, &witnesses)?;
                vec![on_right(step, principal, &[instance])]
            }
            StatedForm::Fix(names) => {
                let names = self.require_fresh(names)?;
                let found = fixed(self.store, step, &names)?;
                vec![on_right(step, found.principal, &[found.conclusion]).with_hypotheses(found.hypotheses)]
            }
            StatedForm::Case { subject, patterns, .. } => {
                let patterns = self.store.args(patterns).to_vec();
                case_premises(self.store, step, subject, &patterns)?
            }
            StatedForm::Cases(disjunction) => of_cases(self.store, step, disjunction),
            StatedForm::Inversion(atom, variables) => of_inversion(self.store, step, atom, variables)?,
        })
    }

    fn require_fresh(&self, list: Args) -> Found<Vec<Name>> {
        let names = variables(self.store, list);
        if let Some(&twice) = names.iter().duplicates().next() {
            return Err(format!("`{}` is not fresh: it stands twice", self.store.text(twice)));
        }
        match names.iter().find(|&&name| self.step.variable_like(self.store, name).is_some()) {
            Some(&name) => {
                Err(format!("`{}` is not fresh: it is free in the sequent", self.store.text(name)))
            }
            None => Ok(names),
        }
    }

    /// A trace goes only through sequents that have its variable, and a side proof may have lost some.
    fn side_goal(&mut self, goal: Formula) -> Sequent {
        if (self.may_return)(self.store) {
            aside_with_all_variables(self.store, self.step, goal)
        } else {
            aside(self.step, goal)
        }
    }

    fn of_rule(&mut self, name: &str, argument: Argument) -> Found<Vec<Sequent>> {
        let step = self.step;
        match (name, argument) {
            ("case", Argument::Variable(variable)) => {
                Ok((0..2).map(|index| self.store.case_premise(step, variable, index)).collect())
            }
            ("or_r", _) if self.logic == Logic::Classical || argument != Argument::None => {
                let principal = self.conclusion(OR)?;
                let chosen = if let Argument::Formula(disjunct) = argument {
                    [disjunct].into_iter().collect()
                } else {
                    self.store.parts(principal)
                };
                Ok(vec![on_right(step, principal, &chosen)])
            }
            _ => {
                let rule = self.kernel_rule(name, argument)?;
                let shape = rule.shape(self.store, &[]).expect("its principal formula has the form");
                let replaced = if let Rule::AllL(..) = rule { Active::default() } else { shape.conclusion };
                Ok(shape.premises.iter().map(|gained| premise(step, &replaced, gained)).collect())
            }
        }
    }

    fn kernel_rule(&mut self, name: &str, argument: Argument) -> Found<Rule> {
        Ok(match (name, argument) {
            ("wk", _) => Rule::Wk,
            ("ind", Argument::Formula(claim)) => structural_rule(self.store, self.step, claim)?,
            ("cut", Argument::Formula(formula)) => Rule::Cut(formula),
            ("imp_l", _) => Rule::ImpL(self.hypothesis(IMPLIES, argument)?),
            ("imp_r", _) => Rule::ImpR(self.conclusion(IMPLIES)?),
            ("and_l", _) => Rule::AndL(self.hypothesis(AND, argument)?),
            ("and_r", _) => Rule::AndR(self.conclusion(AND)?),
            ("or_l", _) => Rule::OrL(self.hypothesis(OR, argument)?),
            ("all_l", Argument::Term(term)) => {
                let principal = self.hypothesis(FORALL, argument)?;
                require_sort(self.store, principal, term)?;
                Rule::AllL(principal, term)
            }
            ("all_r", _) => {
                let principal = self.conclusion(FORALL)?;
                Rule::AllR(principal, self.eigenvariable(principal, argument))
            }
            ("ex_l", _) => {
                let principal = self.hypothesis(EXISTS, argument)?;
                Rule::ExL(principal, self.eigenvariable(principal, argument))
            }
            ("ex_r", Argument::Term(witness)) => {
                let principal = self.conclusion(EXISTS)?;
                require_sort(self.store, principal, witness)?;
                Rule::ExR(principal, witness)
            }
            ("case", _) => return Err("`case` needs its variable: `case x from …`".to_owned()),
            ("cut" | "or_r", _) => {
                return Err(format!("a premise in place needs the formula: `{name} φ from …`"));
            }
            ("ex_r" | "all_l", _) => {
                return Err(format!("a premise in place needs the term: `{name} t from …`"));
            }
            _ => {
                return Err(
                    "it does not determine its premises, so each needs a label and a sequent".to_owned()
                );
            }
        })
    }

    fn conclusion(&self, (sign, fits): Sign) -> Found<Formula> {
        let fitting = self.step.right().iter().copied().filter(|&formula| fits(self.store.formula(formula)));
        only_conclusion(fitting.collect(), &format!("{sign} outermost"))
    }

    /// Of several, it is the one that the step before has brought.
    fn hypothesis(&self, (sign, fits): Sign, argument: Argument) -> Found<Formula> {
        let mut fitting = self.step.left().to_vec();
        fitting.retain(|&formula| fits(self.store.formula(formula)));
        if let Argument::Formula(named) = argument {
            let missing =
                || format!("`{}` is no hypothesis with {sign} outermost", self.store.show().formula(named));
            return fitting.contains(&named).then_some(named).ok_or_else(missing);
        }
        let is_new = |formula: &&Formula| self.outer.is_some_and(|outer| !outer.assumes(**formula));
        match (&fitting[..], fitting.iter().filter(is_new).exactly_one()) {
            ([only], _) | (_, Ok(only)) => Ok(*only),
            ([], _) => Err(format!("no hypothesis has {sign} outermost")),
            _ => Err(format!(
                "{} hypotheses have {sign} outermost, so its premise is not determined",
                fitting.len()
            )),
        }
    }

    /// Without a name, the variable keeps its own, primed until it is fresh.
    fn eigenvariable(&mut self, quantified: Formula, argument: Argument) -> Name {
        let sort = self.store.bound_sort(quantified);
        if let Argument::Variable(name) = argument {
            return self.store.with_sort(name, sort);
        }
        let hint = self.store.binder_hint(quantified).to_owned();
        let name = self.store.primed(&hint, |store, name| {
            self.step.variable_like(store, name).is_some() || (self.is_symbol)(name)
        });
        self.store.with_sort(name, sort)
    }
}
