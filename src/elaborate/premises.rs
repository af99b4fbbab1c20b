//! What `use`, `fix` and `cases` make of a sequent.

use itertools::Itertools;

use crate::kernel::Rule;
use crate::logic::{
    Alternative, Args, Bindings, Formula, FormulaKind as F, Heights, Name, Sequent, Store, Term,
};
use crate::support::{deep, primed_apart};

/// Why a rule does not apply.
pub(crate) type Found<T> = Result<T, String>;

/// What `fix` makes of a conclusion.
pub(crate) struct Introduction {
    pub(crate) principal: Formula,
    /// From the outermost.
    pub(crate) rules: Vec<Rule>,
    pub(super) hypotheses: Vec<Formula>,
    pub(super) conclusion: Formula,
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

/// A formula at witnesses for its leading quantifiers, which may stand behind definitions and bounds.
fn witnessed(store: &mut Store, formula: Formula, witnesses: &[Term]) -> Option<Formula> {
    let Some((&first, rest)) = witnesses.split_first() else { return Some(formula) };
    deep(|| match store.formula(formula) {
        F::Exists(_) if store.bound_sort(formula) != store.sort_of(first) => None,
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
            (F::Forall(_), Some(&name)) if store.bound_sort(formula) == store.sort_of_name(name) => {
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

pub(super) fn only_conclusion<T>(fitting: Vec<T>, wanted: &str) -> Found<T> {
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

/// The hypotheses of a step, for another goal.
pub(super) fn aside(step: &Sequent, goal: Formula) -> Sequent {
    Sequent::new(step.left().iter().copied(), [goal])
}

/// With `x = x` for each variable that it would lose, so that no trace ends there.
pub(crate) fn aside_with_all_variables(store: &mut Store, step: &Sequent, goal: Formula) -> Sequent {
    let premise = aside(step, goal);
    let mut lost = step.free(store);
    lost.retain(|&variable| !premise.has_free(store, variable));
    premise.with_hypotheses(store.vars(&lost).into_iter().map(|term| store.equal(term, term)))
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

pub(super) fn on_left(step: &Sequent, principal: Formula, parts: &[Formula]) -> Sequent {
    let kept = step.left().iter().copied().filter(|&formula| formula != principal);
    Sequent::new(kept.chain(parts.iter().copied()), step.right().iter().copied())
}

pub(super) fn on_right(step: &Sequent, principal: Formula, parts: &[Formula]) -> Sequent {
    let kept = step.right().iter().copied().filter(|&formula| formula != principal);
    Sequent::new(step.left().iter().copied(), kept.chain(parts.iter().copied()))
}

/// The variables that the premises gain, of one rule after another.
pub(crate) fn fresh_variables(
    store: &mut Store,
    step: &Sequent,
    atom: Formula,
    is_symbol: impl Fn(Name) -> bool,
) -> Args {
    let mut all = Vec::new();
    let (_, heights) = store.heights_of_atom(atom);
    for Alternative { variables, .. } in heights.alternatives {
        let stems: Vec<&str> = variables.iter().map(|&variable| store.text(variable)).collect();
        let is_taken = |text: &str| {
            store
                .find_name(text)
                .is_some_and(|name| step.variable_like(store, name).is_some() || is_symbol(name))
        };
        let texts = primed_apart(&stems, is_taken);
        all.extend(
            texts
                .iter()
                .zip(variables)
                .map(|(text, variable)| store.sorted_name(text, store.sort_of_name(variable))),
        );
    }
    let terms = store.vars(&all);
    store.list(&terms)
}

/// The premises of `cases` on an inductive atom, one for each rule. The atom stays, so that no variable goes with it.
pub(crate) fn of_inversion(
    store: &mut Store,
    step: &Sequent,
    atom: Formula,
    variables: Args,
) -> Found<Vec<Sequent>> {
    if !step.assumes(atom) {
        return Err(format!("`{}` is no hypothesis", store.show().formula(atom)));
    }
    let (_, Heights { parameters, alternatives, .. }) = store.heights_of_atom(atom);
    let mut fresh = store.args(variables).to_vec().into_iter();
    let mut premises = Vec::new();
    for alternative in alternatives {
        let mut pairs: Bindings = parameters.iter().copied().zip(store.atom_terms(atom)).collect();
        pairs.extend(alternative.variables.into_iter().zip(fresh.by_ref()));
        let gained = store.substitute_each(&[alternative.equations, alternative.hypotheses].concat(), &pairs);
        premises.push(step.with_hypotheses(gained));
    }
    Ok(premises)
}
