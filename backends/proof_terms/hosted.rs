//! A proof for a host that has the definitions: the theorems alone, as data.

use super::file::{File, Unit, Writer};
use super::language::{Dialect, Graph};
use super::theorems::{Lemmas, treatments, write_theorem};
use crate::diagnostic::Error;
use crate::kernel::{Derivation, FactId};

/// The lemmas that a theorem rests on, and last the theorem. Each is stated by its meaning.
pub(in crate::backends) fn hosted_proof(
    derivation: &Derivation,
    dialect: &dyn Dialect,
    theorem: FactId,
    given: &dyn Fn(&str) -> bool,
) -> Result<Graph, Error> {
    let file = File::new(derivation, dialect, Unit::Hosted { theorem, given });
    // No one reads it.
    let mut writer = Writer { has_few_theorems: false, graph: Some(Graph::default()), ..Writer::new(&file) };
    for (theorem, treated) in derivation.theorems().iter().zip(treatments(&file)) {
        if let Some(treated) = treated {
            write_theorem(&mut writer, theorem, treated, Lemmas::default())?;
        }
    }
    Ok(writer.graph.unwrap_or_default())
}
