//! Proves the built-in lemmas that have been used, as any other theorem is proved.

use crate::cyclic::Components;
use crate::derive::{Builder, ON_INTEGERS};
use crate::diagnostic::Diagnostic;
use crate::elaborate::{Context, InPlace, elaborate};
use crate::front::cyc::Reader;
use crate::front::{Resolver, Sources};
use crate::kernel::{Derivation, FactId, Signature};
use crate::limits::Budgets;
use crate::logic::Store;
use crate::prover::Prover;
use crate::translate::direct;

pub(super) fn prove_lemmas(builder: &mut Builder) {
    // The search for one proof may use further lemmas.
    loop {
        let unproved = builder.unproved_lemmas();
        if unproved.is_empty() {
            return;
        }
        for (fact, reader) in unproved {
            prove(builder, fact, reader);
        }
    }
}

/// All those on naturals, for the module that a project shares.
pub(crate) fn built_in_lemmas() -> Result<Derivation, Diagnostic> {
    let mut builder = Builder::new(Store::new(), Signature::default());
    let mut roots = Vec::new();
    for name in Builder::library_names().filter(|name| !name.starts_with(ON_INTEGERS)) {
        let fact = builder.stated_lemma(name);
        prove_lemmas(&mut builder);
        roots.push((fact, builder.lemma_proofs[&fact]));
    }
    builder.finish(&roots, Vec::new())
}

fn prove(builder: &mut Builder, fact: FactId, reader: Reader) {
    let tree = reader.map(|declaration| declaration.expect("the built-in lemmas are well written"));
    let document =
        Resolver::new(&mut builder.store, &mut builder.signature, &mut Sources::default(), &InPlace)
            .tree(tree);
    let mut item = document.expect("the built-in lemmas are well formed").items.remove(0);
    let scope = &builder.lemma_scope();
    let context = Context {
        builder,
        prover: &mut Prover::for_lemmas(),
        sources: &Sources::default(),
        scope,
        budgets: &Budgets::default(),
    };
    let lemma = elaborate(context, item.logic, &mut item.steps);
    let components = Components::of(&builder.store, &lemma.proof);
    let is_right = lemma.wrong.is_empty() && components.failing.is_empty();
    assert!(
        is_right,
        "the lemma `{}` is wrong: {}",
        builder.fact(fact).name,
        itertools::join(lemma.diagnostics.iter().map(|(_, diagnostic)| diagnostic), "\n")
    );
    let (proof, _) = direct(builder, &lemma.proof, &components);
    builder.lemma_proofs.insert(fact, proof);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derive::Lemma;
    use crate::inspect::complexity::{Class, Classifier};
    use crate::kernel::Rule;

    #[test]
    fn each_lemma_passes_the_kernel_and_inducts_on_bounded_formulas_only() {
        for name in Builder::library_names() {
            let mut builder = Builder::new(Store::new(), Signature::default());
            let fact = builder.stated_lemma(name);
            prove_lemmas(&mut builder);
            let proof = builder.lemma_proofs[&fact];
            let derivation = builder.finish(&[(fact, proof)], Vec::new()).unwrap();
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

    #[test]
    fn the_kernel_refuses_a_lemma_that_is_stated_but_not_proved() {
        let mut builder = Builder::new(Store::new(), Signature::default());
        let fact = builder.stated_lemma(Lemma::ZeroAdd.name());
        let citation = builder.cite(fact);
        let refusal = builder.finish(&[(fact, citation)], Vec::new()).unwrap_err();
        assert!(refusal.message().contains("Circular"), "{refusal}");
    }
}
