//! Proves the built-in lemmas of `lemmas.cyc` on demand, by the same pipeline as any other theorem.

use crate::cyclic::Components;
use crate::derive::Builder;
use crate::elaborate::{Context, elaborate};
use crate::kernel::{FactId, Role};
use crate::limits::Budgets;
use crate::logic::{Name, OrderedMap};
use crate::syntax::{Sources, parse};
use crate::translate::direct;

const LEMMAS: &str = include_str!("lemmas.cyc");

/// Each lemma's name and text.
fn lemmas() -> impl Iterator<Item = (&'static str, &'static str)> {
    LEMMAS.split("\ntheorem ").skip(1).filter_map(|text| Some((text.split_once(':')?.0, text)))
}

pub(super) fn prove(builder: &mut Builder, name: &str) -> FactId {
    let (_, text) =
        lemmas().find(|lemma| lemma.0 == name).unwrap_or_else(|| panic!("no built-in lemma `{name}`"));
    let mut sources = Sources::default();
    let document =
        parse(&mut builder.store, &mut sources, "built-in lemmas", None, format!("theorem {text}"));
    let item = document.unwrap_or_else(|error| panic!("{error}")).items.remove(0);
    let cite = |label: Name| {
        let name = builder.store.text(label).to_owned();
        (label, builder.built_in(&name))
    };
    let scope: OrderedMap<_, FactId> = item.cited_facts().into_iter().map(cite).collect();
    let lemma = elaborate(
        builder,
        &Context { sources: &sources, scope: &scope, budgets: &Budgets::default() },
        item,
        Role::Lemma,
    );
    let components = Components::of(&builder.store, &lemma.proof);
    assert!(
        lemma.wrong.is_empty() && components.failing.is_empty(),
        "`{name}` is wrong: {}",
        itertools::join(&lemma.diagnostics, "\n")
    );
    let proof = direct(builder, &lemma.proof, &components).0;
    builder.lemma_proofs.insert(lemma.fact, proof);
    lemma.fact
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Rule;
    use crate::logic::Store;
    use crate::pipeline::complexity::{Class, Classifier};

    #[test]
    fn each_lemma_passes_the_kernel_and_inducts_on_bounded_formulas_only() {
        for (name, _) in lemmas() {
            let mut builder = Builder::new(Store::new(), prove);
            let fact = builder.built_in(name);
            let proof = builder.lemma_proofs[&fact];
            let derivation = builder.finish(&[(fact, proof)]).unwrap();
            for step in derivation.theorems().iter().flat_map(|theorem| &theorem.steps) {
                if let Rule::Ind(motive, ..) = step.rule() {
                    assert_eq!(
                        Classifier::default().class(derivation.store(), motive),
                        Class::BOUNDED,
                        "{name}"
                    );
                }
            }
        }
    }
}
