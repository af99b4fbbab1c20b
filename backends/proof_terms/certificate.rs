//! A whole file: the machinery that is used, the definitions, and the theorems.

use super::definitions::{define_datatypes, define_equalities};
use itertools::Itertools;

use super::definitions::define_group;
use super::file::{Exports, File, Unit, Writer, prelude};
use super::language::Dialect;
use super::theorems::{Lemmas, Treated, treatments, write_theorem};
use crate::diagnostic::Error;
use crate::kernel::{Derivation, Theorem};
use crate::limits::within_output_limit;
use crate::logic::Symbol;
use crate::support::Set;

/// No one reads a file with more.
const MOST_THEOREMS_READ: usize = 500;

const MACHINERY: &str = "Machinery: rules and lemmas that the proofs below use. A reader can skip it.";
const DEFINITIONS: &str = "Definitions";
const THEOREMS: &str = "Theorems, each after the lemmas for its steps";

/// A theorem with the treatment of each step, unless the file does not have it.
type Planned<'p> = (&'p Theorem, Option<Treated>);

struct Sections<'f> {
    writer: Writer<'f>,
    lemmas: Lemmas,
    /// The first symbol of each group that needs no further definition.
    defined: Set<Symbol>,
}

/// The text between a file's header and its end, and what it gives other modules.
pub(in crate::backends) fn certificate(
    derivation: &Derivation,
    dialect: &dyn Dialect,
    unit: Unit,
    lemmas: Lemmas,
) -> Result<(String, Exports), Error> {
    let file = File::new(derivation, dialect, unit);
    let mut writer = Writer::new(&file);
    let planned = derivation.theorems().iter().zip(treatments(&file));
    let (built_in, others): (Vec<Planned>, Vec<Planned>) =
        planned.partition(|(theorem, _)| derivation.fact(theorem.fact).is_built_in);
    writer.has_few_theorems =
        others.iter().filter(|(_, treated)| treated.is_some()).count() <= MOST_THEOREMS_READ;
    let mut sections = Sections { writer, lemmas, defined: Set::default() };
    sections.theorems(built_in.into_iter())?;
    let has_lemmas = !sections.writer.out.is_empty();
    let mut others = others.into_iter();
    sections.section(DEFINITIONS, |sections| sections.definitions(&mut others))?;
    sections.section(THEOREMS, |sections| sections.theorems(others))?;

    let Writer { entries, mut out, .. } = sections.writer;
    let rules = prelude(dialect, unit, entries);
    if has_lemmas || !rules.is_empty() {
        out.insert_str(0, &format!("{}\n\n{rules}", dialect.words().comment.join(MACHINERY)));
    }
    Ok((out, file.exports()))
}

impl<'f> Sections<'f> {
    /// Puts a heading before what is written, if anything is.
    fn section(
        &mut self,
        heading: &str,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = self.writer.out.len();
        self.writer.append_text(&self.writer.file.dialect.words().comment.join(heading));
        let after_heading = self.writer.out.len();
        write(self)?;
        if self.writer.out.len() == after_heading {
            self.writer.out.truncate(start);
        }
        Ok(())
    }

    /// A recursion is defined along its order, after the lemmas on that. Those come before all other theorems.
    fn definitions(&mut self, theorems: &mut impl Iterator<Item = Planned<'f>>) -> Result<(), Error> {
        let derivation = self.writer.file.derivation;
        define_datatypes(&mut self.writer);
        define_equalities(&mut self.writer)?;
        for group in derivation.signature().groups() {
            let first = group.symbols[0];
            if let Some((termination, _)) =
                derivation.termination(first).filter(|_| !derivation.store().is_instance(first))
            {
                let lemmas = theorems
                    .take_while_inclusive(|(theorem, _)| theorem.fact != termination.induction)
                    .collect_vec();
                if self.writer.file.unit.defines(derivation.store(), first) {
                    self.define(termination.order.relation)?;
                }
                self.defined.insert(termination.order.relation);
                for symbol in self.later_functions_of(&lemmas, first) {
                    self.define(symbol)?;
                }
                self.theorems(lemmas.into_iter())?;
            }
            self.define(first)?;
        }
        Ok(())
    }

    /// Defines the group that starts with a symbol, unless something has.
    fn define(&mut self, first: Symbol) -> Result<(), Error> {
        let store = self.writer.file.store;
        let is_imported = self.writer.file.unit.imported_symbol(store, first).is_some();
        if !store.is_instance(first) && !is_imported && self.defined.insert(first) {
            define_group(&mut self.writer, &store.group(first).collect_vec());
        }
        Ok(within_output_limit(&self.writer.out)?)
    }

    /// The sizes and measures of some theorems that are younger than the recursion which needs those.
    fn later_functions_of(&self, theorems: &[Planned], recursion: Symbol) -> Vec<Symbol> {
        let store = self.writer.file.store;
        let steps = theorems.iter().flat_map(|(theorem, _)| &theorem.steps);
        let mentioned = store.symbols_in(steps.flat_map(|step| step.sequent().formulas()), []);
        let generic = store.with_dependencies(mentioned).into_iter().map(|symbol| store.generic(symbol));
        let later =
            generic.filter(|&own| own > recursion && (store.is_size(own) || store.is_defined_in_source(own)));
        later.filter_map(|symbol| store.group(symbol).next()).collect()
    }

    fn theorems(&mut self, theorems: impl Iterator<Item = Planned<'f>>) -> Result<(), Error> {
        for (theorem, treated) in theorems {
            if let Some(treated) = treated {
                write_theorem(&mut self.writer, theorem, treated, self.lemmas)?;
            }
        }
        Ok(())
    }
}
