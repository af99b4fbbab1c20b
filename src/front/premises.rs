//! The sequents of premises that stand in place. Nothing trusts them: each step is then checked as any other.

use itertools::Itertools;

use super::document::{Argument, StatedForm, StatedRule};
use super::inversion;
use crate::kernel::Rule;
use crate::logic::{Args, Formula, FormulaKind as F, Logic, Name, Sequent, Store, Term};
use crate::support::deep;

/// Why a rule does not apply.
pub(crate) type Found<T> = Result<T, String>;

/// What `fix` makes of a conclusion.
pub(crate) struct Introduction {
    pub(crate) principal: Formula,
    /// From the outermost.
    pub(crate) rules: Vec<Rule>,
    hypotheses: Vec<Formula>,
    conclusion: Formula,
}

pub(crate) fn variables(store: &Store, list: Args) -> Vec<Name> {
    store.args(list).iter().filter_map(|&term| store.as_variable(term)).collect()
}

/// The parts of a disjunction that is nested to the right.
pub(crate) fn disjuncts(store: &Store, mut formula: Formula) -> Vec<Formula> {
    let mut parts = Vec::new();
    while let F::Or(first, rest) = store.formula(formula) {
        parts.push(first);
        formula = rest;
    }
    parts.push(formula);
    parts
}

fn conjuncts(store: &Store, formula: Formula) -> Vec<Formula> {
    match store.formula(formula) {
        F::And(left, right) => deep(|| [conjuncts(store, left), conjuncts(store, right)].concat()),
        F::False | F::Equal(..) | F::Atom(..) | F::Or(..) | F::Implies(..) | F::Forall(_) | F::Exists(_) => {
            vec![formula]
        }
    }
}

/// A formula at witnesses for its leading quantifiers, which may stand behind definitions and bounds.
fn witnessed(store: &mut Store, formula: Formula, witnesses: &[Term]) -> Option<Formula> {
    let Some((&first, rest)) = witnesses.split_first() else { return Some(formula) };
    deep(|| match store.formula(formula) {
        F::Exists(_) => {
            let body = store.open(formula, first);
            witnessed(store, body, rest)
        }
        F::And(guard, body) => witnessed(store, body, witnesses).map(|body| store.and(guard, body)),
        F::Atom(..) => store.definiens(formula).and_then(|body| witnessed(store, body, witnesses)),
        F::False | F::Equal(..) | F::Or(..) | F::Implies(..) | F::Forall(_) => None,
    })
}

fn introduced(store: &mut Store, principal: Formula, mut names: &[Name]) -> Option<Introduction> {
    let mut found =
        Introduction { principal, rules: Vec::new(), hypotheses: Vec::new(), conclusion: principal };
    loop {
        let formula = found.conclusion;
        let (rule, rest) = match (store.formula(formula), names.first()) {
            (F::Implies(premise, rest), _) => {
                found.hypotheses.push(premise);
                (Rule::ImpR(formula), rest)
            }
            (F::Forall(_), Some(&name)) => {
                names = &names[1..];
                let variable = store.var(name);
                (Rule::AllR(formula, name), store.open(formula, variable))
            }
            // A definition is opened for a name, or if there is nothing else to do.
            (F::Atom(..), Some(_)) => (Rule::Fold(formula), store.definiens(formula)?),
            (F::Atom(..), None) if found.rules.iter().all(|rule| matches!(rule, Rule::Fold(_))) => {
                (Rule::Fold(formula), store.definiens(formula)?)
            }
            (_, Some(_)) => return None,
            (_, None) => {
                return matches!(found.rules.last(), Some(Rule::ImpR(_) | Rule::AllR(..))).then_some(found);
            }
        };
        found.rules.push(rule);
        found.conclusion = rest;
    }
}

fn only_conclusion<T>(fitting: Vec<T>, wanted: &str) -> Found<T> {
    let count = fitting.len();
    fitting.into_iter().exactly_one().map_err(|_| {
        if count == 0 {
            format!("no conclusion has {wanted}")
        } else {
            format!("{count} conclusions have {wanted}")
        }
    })
}

pub(crate) fn wrong_count(premises: usize, citations: usize) -> String {
    let plural = if premises == 1 { "" } else { "s" };
    format!("it takes {premises} premise{plural}, but cites {citations}")
}

fn quantifiers(count: usize, kind: &str) -> String {
    if count == 1 { format!("a leading `{kind}`") } else { format!("{count} leading `{kind}` variables") }
}

/// The conclusion that `use` acts on, and what it becomes.
pub(crate) fn used(store: &mut Store, step: &Sequent, witnesses: &[Term]) -> Found<(Formula, Formula)> {
    let fitting =
        step.right().iter().filter_map(|&formula| Some((formula, witnessed(store, formula, witnesses)?)));
    only_conclusion(fitting.collect(), &quantifiers(witnesses.len(), "exists"))
}

pub(crate) fn fixed(store: &mut Store, step: &Sequent, names: &[Name]) -> Found<Introduction> {
    let fitting = step.right().iter().filter_map(|&formula| introduced(store, formula, names)).collect();
    let wanted =
        if names.is_empty() { "a leading `->`".to_owned() } else { quantifiers(names.len(), "forall") };
    only_conclusion(fitting, &wanted)
}

/// The premise of `cases` for each disjunct. A hypothesis stays only if a variable would go with it.
pub(crate) fn of_cases(store: &Store, step: &Sequent, disjunction: Formula) -> Vec<Sequent> {
    let premise = |disjunct: Formula| {
        let without = on_left(step, disjunction, &[disjunct]);
        let is_whole = store.free(disjunction).iter().all(|&variable| without.has_free(store, variable));
        if is_whole { without } else { step.with_hypotheses([disjunct]) }
    };
    disjuncts(store, disjunction).into_iter().map(premise).collect()
}

fn on_left(step: &Sequent, principal: Formula, parts: &[Formula]) -> Sequent {
    let kept = step.left().iter().copied().filter(|&formula| formula != principal);
    Sequent::new(kept.chain(parts.iter().copied()), step.right().iter().copied())
}

fn on_right(step: &Sequent, principal: Formula, parts: &[Formula]) -> Sequent {
    let kept = step.right().iter().copied().filter(|&formula| formula != principal);
    Sequent::new(step.left().iter().copied(), kept.chain(parts.iter().copied()))
}

/// The hypotheses of a step, for another goal.
fn aside(step: &Sequent, goal: Formula) -> Sequent {
    Sequent::new(step.left().iter().copied(), [goal])
}

/// A step that has premises in place.
pub(super) struct Parent<'p> {
    pub(super) store: &'p mut Store,
    pub(super) logic: Logic,
    pub(super) step: &'p Sequent,
    /// The sequent that this one stands in place for.
    pub(super) outer: Option<&'p Sequent>,
    pub(super) is_symbol: &'p dyn Fn(Name) -> bool,
}

impl Parent<'_> {
    pub(super) fn premises(&mut self, rule: StatedRule) -> Found<Vec<Sequent>> {
        match rule {
            StatedRule::Named { name, argument, .. } => {
                let name = self.store.text(name).to_owned();
                self.of_rule(&name, argument)
            }
            StatedRule::Form { form, .. } => self.of_form(form),
            StatedRule::OfReader(_) => Err("it has no premises in place".to_owned()),
        }
    }

    fn of_form(&mut self, form: StatedForm) -> Found<Vec<Sequent>> {
        let step = self.step;
        Ok(match form {
            StatedForm::Have(formula) => vec![aside(step, formula), step.with_hypotheses([formula])],
            StatedForm::Obtain(existential, names) => {
                self.require_fresh(names)?;
                let witnesses = self.store.args(names).to_vec();
                let body =
                    witnesses.into_iter().fold(existential, |formula, name| self.store.open(formula, name));
                vec![aside(step, existential), step.with_hypotheses(conjuncts(self.store, body))]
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
            StatedForm::Cases(disjunction) => of_cases(self.store, step, disjunction),
            StatedForm::Inversion(atom, variables) => inversion::premises(self.store, step, atom, variables)?,
        })
    }

    fn require_fresh(&self, list: Args) -> Found<Vec<Name>> {
        let names = variables(self.store, list);
        if let Some(&twice) = names.iter().duplicates().next() {
            return Err(format!("`{}` is not fresh: it stands twice", self.store.text(twice)));
        }
        match names.iter().find(|&&name| self.step.has_free(self.store, name)) {
            Some(&name) => {
                Err(format!("`{}` is not fresh: it is free in the sequent", self.store.text(name)))
            }
            None => Ok(names),
        }
    }

    fn of_rule(&mut self, name: &str, argument: Argument) -> Found<Vec<Sequent>> {
        let step = self.step;
        Ok(match (name, argument) {
            ("wk", _) => vec![step.clone()],
            ("case", Argument::Variable(variable)) => {
                (0..2).map(|index| self.store.case_premise(step, variable, index)).collect()
            }
            ("cut", Argument::Formula(formula)) => {
                vec![aside(step, formula), step.with_hypotheses([formula])]
            }
            ("imp_r", _) => {
                let (principal, parts) = self.conclusion("`->`", |kind| matches!(kind, F::Implies(..)))?;
                vec![on_right(step, principal, &parts[1..]).with_hypotheses([parts[0]])]
            }
            ("and_r", _) => {
                let (principal, parts) = self.conclusion("`/\\`", |kind| matches!(kind, F::And(..)))?;
                parts.into_iter().map(|part| on_right(step, principal, &[part])).collect()
            }
            ("or_r", _) if self.logic == Logic::Classical || argument != Argument::None => {
                let (principal, parts) = self.conclusion("`\\/`", |kind| matches!(kind, F::Or(..)))?;
                let chosen = if let Argument::Formula(disjunct) = argument { vec![disjunct] } else { parts };
                vec![on_right(step, principal, &chosen)]
            }
            ("all_r", _) => {
                let (principal, _) = self.conclusion("`forall`", |kind| matches!(kind, F::Forall(_)))?;
                vec![on_right(step, principal, &[self.at_eigenvariable(principal, argument)])]
            }
            ("ex_r", Argument::Term(witness)) => {
                let (principal, _) = self.conclusion("`exists`", |kind| matches!(kind, F::Exists(_)))?;
                vec![on_right(step, principal, &[self.store.open(principal, witness)])]
            }
            ("imp_l" | "and_l" | "or_l" | "ex_l", _) | ("all_l", Argument::Term(_)) => {
                self.of_left_rule(name, argument)?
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

    fn of_left_rule(&mut self, name: &str, argument: Argument) -> Found<Vec<Sequent>> {
        let step = self.step;
        let (sign, fits): (&str, fn(F) -> bool) = match name {
            "imp_l" => ("`->`", |kind| matches!(kind, F::Implies(..))),
            "and_l" => ("`/\\`", |kind| matches!(kind, F::And(..))),
            "or_l" => ("`\\/`", |kind| matches!(kind, F::Or(..))),
            "ex_l" => ("`exists`", |kind| matches!(kind, F::Exists(_))),
            _ => ("`forall`", |kind| matches!(kind, F::Forall(_))),
        };
        let principal = self.hypothesis(sign, fits, argument)?;
        let parts = self.store.parts(principal);
        Ok(match (name, argument) {
            ("imp_l", _) => vec![aside(step, parts[0]), on_left(step, principal, &parts[1..])],
            ("and_l", _) => vec![on_left(step, principal, &parts)],
            ("or_l", _) => parts.into_iter().map(|part| on_left(step, principal, &[part])).collect(),
            (_, Argument::Term(term)) => vec![step.with_hypotheses([self.store.open(principal, term)])],
            _ => vec![on_left(step, principal, &[self.at_eigenvariable(principal, argument)])],
        })
    }

    fn conclusion(&self, sign: &str, fits: fn(F) -> bool) -> Found<(Formula, Vec<Formula>)> {
        let fitting = self.step.right().iter().copied().filter(|&formula| fits(self.store.formula(formula)));
        let principal = only_conclusion(fitting.collect(), &format!("{sign} outermost"))?;
        Ok((principal, self.store.parts(principal).to_vec()))
    }

    /// Of several, it is the one that the step before has brought.
    fn hypothesis(&self, sign: &str, fits: fn(F) -> bool, argument: Argument) -> Found<Formula> {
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
    fn at_eigenvariable(&mut self, quantified: Formula, argument: Argument) -> Formula {
        let name = if let Argument::Variable(name) = argument {
            name
        } else {
            let hint = self.store.binder_hint(quantified).to_owned();
            self.store.primed(&hint, |store, name| self.step.has_free(store, name) || (self.is_symbol)(name))
        };
        let variable = self.store.var(name);
        self.store.open(quantified, variable)
    }
}
