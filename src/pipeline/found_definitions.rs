//! The definitions that the proofs of a search need, and their file lacks. Each is made once.

use super::resolved::Resolved;
use crate::diagnostic::Diagnostic;
use crate::elaborate::InPlace;
use crate::front::{HasNames, Resolver, Span};
use crate::logic::Symbol;
use crate::search::{BorrowedDefinition, Found, SizeFunction};
use crate::support::{Labels, Map, Set};

#[derive(Default)]
pub(super) struct FoundDefinitions {
    sizes: Map<SizeFunction, Symbol>,
    /// By the file, the name that the library has, and the other names in the definition.
    borrowed: Map<(u32, String, Vec<String>), Symbol>,
    /// Each symbol with a file that has needed it.
    needed: Set<(Symbol, u32)>,
}

impl Resolved {
    /// Makes those that a proof needs its symbols. Returns those that are new to its file.
    pub(super) fn define(
        &mut self,
        found: &mut Found,
        (file, span): (u32, Span),
        made: &mut FoundDefinitions,
        labels: &mut Labels,
    ) -> Result<Vec<Symbol>, Diagnostic> {
        let before = found.symbols.len();
        for size in &found.sizes {
            found
                .symbols
                .push(*made.sizes.entry(size.clone()).or_insert_with(|| size.define(&mut self.builder)));
        }
        let mut names: Map<String, String> = Map::default();
        for BorrowedDefinition { stem, declaration } in &found.borrowed {
            let own = declaration.name.text.to_string();
            let others = declaration.renamed(&names).names().into_iter().filter(|name| *name != own);
            let key = (file, stem.clone(), others.collect());
            if !made.borrowed.contains_key(&key) {
                // No two files that go together have a theorem of one name, so their copies do not clash either.
                names.insert(own.clone(), labels.take(&format!("{}_{stem}", found.goal.stem)));
                let builder = &mut self.builder;
                let resolver =
                    Resolver::new(&mut builder.store, &mut builder.signature, &mut self.sources, &InPlace);
                let (symbol, cases) = resolver
                    .definition(declaration.renamed(&names), &found.symbols)
                    .map_err(|error| Diagnostic::internal(format!("the library cannot be read: {error}")))?;
                self.document.case_spans.insert(symbol, vec![span; cases]);
                made.borrowed.insert(key.clone(), symbol);
            }
            let symbol = made.borrowed[&key];
            names.insert(own, self.builder.store.symbol_name(symbol).to_owned());
            found.symbols.push(symbol);
        }
        for theorem in found.lemmas.values_mut().filter(|_| !names.is_empty()) {
            theorem.step = theorem.step.renamed(&names);
        }
        Ok(found.symbols[before..]
            .iter()
            .copied()
            .filter(|&symbol| made.needed.insert((symbol, file)))
            .collect())
    }
}
