//! The premises of `cases` on an inductive atom.

use super::premises::Found;
use crate::logic::{Alternative, Args, Bindings, Formula, Heights, Name, Sequent, Store};
use crate::support::first_free_name;

/// Each name with as few primes as make it free, and different from the others.
pub(super) fn primed_apart(stems: &[&str], is_taken: impl Fn(&str) -> bool) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for stem in stems {
        let is_other =
            |name: &str| name != *stem && stems.contains(&name) || names.iter().any(|own| own == name);
        let primed = |count: usize| format!("{stem}{}", "'".repeat(count));
        names.push(first_free_name(&mut 0, primed, |name| is_other(name) || is_taken(name)));
    }
    names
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
            store.find_name(text).is_some_and(|name| step.has_free(store, name) || is_symbol(name))
        };
        all.extend(primed_apart(&stems, is_taken).iter().map(|text| store.name(text)));
    }
    let terms = store.vars(&all);
    store.list(&terms)
}

/// One for each rule. The atom stays, so that no variable goes with it.
pub(crate) fn premises(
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
