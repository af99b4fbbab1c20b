//! At which terms a search that has failed took each cited fact.

use itertools::Itertools;

use crate::derive::Builder;
use crate::kernel::FactId;
use crate::logic::{Bindings, Name, Sequent, Term};
use crate::support::{OrderedMap, OrderedSet};

/// Of one fact. Each search of a goal makes variables of its own, so many would only repeat the first.
const MOST_RECORDED: usize = 64;

#[derive(Default)]
pub(super) struct Instances(OrderedMap<FactId, OrderedSet<Vec<Term>>>);

/// A cited fact that has variables.
#[derive(Debug)]
pub(crate) struct FactUse {
    pub(crate) name: String,
    /// As the substitutions of citations, in the order in which they were tried.
    pub(crate) instances: Vec<String>,
}

/// For each variable that a search has made, one with the name of its quantifier.
pub(super) fn own_names(builder: &mut Builder, variables: &[Name], goal: &Sequent) -> Bindings {
    let store = &mut builder.store;
    let mut taken: Vec<Name> = [variables, &goal.free(store)].concat();
    let mut pairs = Bindings::new();
    for &variable in variables {
        let Some(&quantified) = builder.opened.get(&variable) else { continue };
        let hint = store.binder_hint(quantified).to_owned();
        let name = store.primed_beside(&hint, store.sort_of_name(variable), &taken);
        taken.push(name);
        pairs.push((variable, store.var(name)));
    }
    pairs
}

impl Instances {
    pub(super) fn add(&mut self, fact: FactId, terms: &[Term]) {
        let known = self.0.entry(fact).or_default();
        if known.len() < MOST_RECORDED {
            known.insert(terms.to_vec());
        }
    }

    pub(super) fn of(&self, builder: &mut Builder, fact: FactId, goal: &Sequent) -> Vec<String> {
        let citation = |terms: &Vec<Term>| {
            let free = terms
                .iter()
                .flat_map(|&term| builder.store.free_in_term(term))
                .copied()
                .unique()
                .collect_vec();
            let names = own_names(builder, &free, goal);
            let variables = builder.fact(fact).statement.variables().to_vec();
            let values = terms.iter().map(|&term| builder.store.substitute_term(term, &names));
            let pairs: Bindings = variables.into_iter().zip(values).collect();
            let substitution = builder.store.substitution(&pairs);
            builder.store.show().substitution(builder.store.pairs(substitution))
        };
        self.0.get(&fact).into_iter().flatten().map(citation).unique().collect()
    }
}
