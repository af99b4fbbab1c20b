//! The reader for whole proofs of the Cyclist prover.
//!
//! It trusts nothing that the prover prints but the sequents and the shape of the tree. Each node becomes a
//! step with that sequent. The reader redoes the rule only to find what the prover leaves out: the unfolded
//! atom, the production, the substitution and the renaming. Whether the step then follows is up to `auto`.

mod definitions;
mod expressions;
mod output;
mod parser;
mod redo;
mod steps;
mod syntax;
mod unification;

use itertools::Itertools;

use super::source::{Located, Sources};
use super::tree::Declaration;
use crate::diagnostic::{Diagnostic, Problem};
pub(crate) use output::{advice_on_dump, advice_without_definitions};
use parser::Parser;
use syntax::{Atom, Form, Literal, Sequent, Terms};

/// The numbers that the texts have among the sources.
#[derive(Clone, Copy)]
pub(crate) struct Texts {
    pub(crate) output: u32,
    pub(crate) definitions: u32,
    pub(crate) sequent: Option<u32>,
}

pub(crate) fn declarations(sources: &Sources, texts: Texts) -> Result<Vec<Declaration<'static>>, Diagnostic> {
    read(sources, texts).map_err(|error| sources.locate(error))
}

fn read(sources: &Sources, texts: Texts) -> Result<Vec<Declaration<'static>>, Located> {
    let mut terms = Terms::default();
    let productions = Parser::new(sources, texts.definitions, 0, &mut terms).definitions()?;
    let mut nodes = output::nodes(sources, texts.output, &mut terms)?;
    output::split_tags(&mut nodes, &productions);
    if let Some(file) = texts.sequent {
        let asked = Parser::new(sources, file, 0, &mut terms).whole_sequent()?;
        require_same(sources, &asked, &nodes[0].sequent)?;
    }
    steps::declarations(terms, &productions, &nodes)
}

/// Products and forms are sets, and an equation has no direction.
fn as_set(form: &Form) -> Vec<Vec<Literal>> {
    let product =
        |atoms: &Vec<Atom>| atoms.iter().map(|atom| atom.literal.undirected()).sorted().dedup().collect();
    form.iter().map(product).sorted().dedup().collect()
}

fn require_same(sources: &Sources, asked: &Sequent, proved: &Sequent) -> Result<(), Located> {
    if as_set(&asked.left) == as_set(&proved.left) && as_set(&asked.right) == as_set(&proved.right) {
        return Ok(());
    }
    let error = Diagnostic::new(Problem::Step, "this is a proof of another sequent than was asked for")
        .note(format!("asked for: {}", sources.text(asked.span)))
        .note("the prover reads `!=` as `=`, and drops what it cannot read, such as `/\\` for `&`");
    Err(proved.span.with(error))
}
