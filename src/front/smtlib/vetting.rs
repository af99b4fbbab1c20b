//! The check of one declaration or term, at the moment when it comes. Its context is the text of the earlier
//! declarations that it mentions.

use itertools::Itertools;

use super::commands::{Entity, Function, Script, under_par};
use super::excerpt::Excerpt;
use super::expressions::{Piece, Read, read};
use super::labels::{add_labels, label_of};
use super::meaning::{ALLOWANCE, Meant, Reached, Reader, Stop, Typed};
use super::names::Names;
use super::printing::symbol_text;
use super::sorts::{Family, Sort, parameters};
use super::variants::Variant;
use crate::diagnostic::{Diagnostic, ErrorKind};
use crate::front::source::Located;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Declares {
    /// A sort of which nothing is known, with its number of parameters.
    Elements(usize),
    /// Datatypes, or another name for a sort.
    Sorts,
    /// A function or a constant of which nothing is known.
    Unknown,
    Definition,
    Recursion,
    /// The `:named` label of a term, which may be a formula.
    Label {
        is_formula: bool,
    },
}

pub(crate) struct VettedDeclaration {
    pub(crate) declares: Declares,
    pub(crate) sorts: Vec<String>,
    pub(crate) symbols: Vec<String>,
    /// What it has that is right, or may be, and is not read.
    pub(crate) gap: Option<Diagnostic>,
}

pub(crate) struct VettedTerm {
    /// As it is written, or else what the term has that is not read.
    pub(crate) sort: Result<String, Diagnostic>,
    /// That of the whole.
    pub(crate) label: Option<String>,
    /// Each label in it, with a command that defines that.
    pub(crate) labels: Vec<(VettedDeclaration, String)>,
}

/// The declarations that something mentions.
pub(crate) struct Context {
    pub(crate) text: String,
    /// Whether one has what is not read. An operator that is not declared may then be of its theory.
    pub(crate) has_gap: bool,
}

impl Context {
    fn vet<T>(
        &self,
        excerpt: &Excerpt,
        vet: impl for<'p> FnOnce(Script<'p>, Piece<'p>, &Vetting) -> Read<T>,
    ) -> Result<T, Diagnostic> {
        let text = format!("{}{}", self.text, excerpt.text);
        let vetting = Vetting { context: self, excerpt, text: &text };
        let vetted = read(&text, 0).and_then(|(all, end)| {
            let (last, earlier) = all.split_last().ok_or_else(|| end.error("expected a term"))?;
            let mut script = Script::strict();
            for command in earlier {
                script.declaration(command)?;
            }
            vet(script, last, &vetting)
        });
        vetted.map_err(|error| excerpt.locate(error, self.text.len()))
    }

    pub(crate) fn declaration(&self, command: &Excerpt) -> Result<VettedDeclaration, Diagnostic> {
        self.vet(command, |script, command, vetting| vetting.declaration(script, command))
    }

    pub(crate) fn formula(&self, formula: &Excerpt) -> Result<VettedTerm, Diagnostic> {
        self.vet(formula, |script, formula, vetting| vetting.term(script, formula, Some(&Sort::boolean())))
    }

    pub(crate) fn term(&self, term: &Excerpt) -> Result<VettedTerm, Diagnostic> {
        self.vet(term, |script, term, vetting| vetting.term(script, term, None))
    }
}

struct Vetting<'v> {
    context: &'v Context,
    excerpt: &'v Excerpt,
    /// Of both.
    text: &'v str,
}

/// No value is kept, so no symbol needs a name of ours.
fn with_a_reader<'p, T>(
    script: &'p Script<'p>,
    read: impl FnOnce(&mut Reader<'_, 'p>) -> Meant<T>,
) -> Read<T> {
    let (names, mut reached, mut allowance) = (Names::default(), Reached::default(), ALLOWANCE);
    read(&mut Reader::new(script, &names, &mut reached, &mut allowance, false)).map_err(Stop::into_error)
}

fn sort_of<'p>(script: &'p Script<'p>, term: Piece<'p>, wanted: Option<&Sort>) -> Read<Sort> {
    let (names, term) = under_par(term.items())?.unwrap_or((Vec::new(), term));
    with_a_reader(script, |reader| {
        reader.parameters = parameters(&names);
        match wanted {
            Some(sort) => reader.of_sort(term, sort).map(|_| sort.clone()),
            None => reader.term(term, None).map(|typed| typed.sort),
        }
    })
}

fn vet_function<'p>(script: &'p Script<'p>, function: &'p Function<'p>) -> Read<()> {
    let signature = script.signature(function)?;
    let Some(body) = function.body else { return Ok(()) };
    let itself = function.name.symbol()?;
    with_a_reader(script, |reader| {
        reader.parameters = function.sort_parameters.clone();
        reader.hidden = Some(itself).filter(|_| !function.is_recursive);
        for (&(name, _), sort) in function.parameters.iter().zip(signature.arguments) {
            let variable = reader.new_variable(name, sort.clone(), body.span);
            let typed: Typed = reader.meant(variable, sort)?;
            reader.locals.push((name, typed));
        }
        reader.of_sort(body, &signature.result).map(drop)
    })
}

/// Of those that are declared after so many.
fn vet_datatypes(script: &Script, earlier: usize) -> Read<()> {
    for datatype in script.datatypes.values().skip(earlier) {
        for variant in Variant::all_of(datatype) {
            script.field_sorts(&variant, &datatype.sort)?;
        }
    }
    match script.datatypes.values().skip(earlier).find(|own| !script.has_a_value(&own.sort)) {
        Some(empty) => Err(empty.span.error(format!("`{}` has no finite value", empty.sort.name))),
        None => Ok(()),
    }
}

impl Vetting<'_> {
    /// The inner error is no fault of the script, or may not be.
    fn unless_not_read<T>(&self, result: Read<T>) -> Read<Result<T, Diagnostic>> {
        let is_wrong = |error: &Located| error.diagnostic.kind() == Some(ErrorKind::Rejected);
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(error) if is_wrong(&error) && !self.context.has_gap => Err(error),
            Err(error) => Ok(Err(self.excerpt.locate(error, self.context.text.len()))),
        }
    }

    fn declaration<'p>(&self, mut script: Script<'p>, command: Piece<'p>) -> Read<VettedDeclaration> {
        let (entities, sorts, datatypes) =
            (script.entities.len(), script.sorts.len(), script.datatypes.len());
        script.declaration(command)?;
        let mut declares = match script.sorts.after(sorts).next() {
            Some((_, sort))
                if sort.family == Family::Declared && command.as_command()?.0 == "declare-sort" =>
            {
                Declares::Elements(sort.parts.len())
            }
            Some(_) | None => Declares::Sorts,
        };
        let mut gap = self.unless_not_read(vet_datatypes(&script, datatypes))?.err();
        for entity in script.entities.values().skip(entities) {
            let Entity::Function(function) = entity else { continue };
            gap = gap.or(self.unless_not_read(vet_function(&script, function))?.err());
            declares = match function.body {
                None => Declares::Unknown,
                Some(_) if function.is_recursive => Declares::Recursion,
                Some(_) => Declares::Definition,
            };
        }
        let is_of_another_theory = |sort: &Sort| sort.all_of(Family::NotRead).next().is_some();
        if script.sorts.after(sorts).any(|(_, sort)| is_of_another_theory(sort)) {
            gap = self.unless_not_read::<()>(Err(command.span.unsupported("this sort is not read")))?.err();
        }
        Ok(VettedDeclaration {
            declares,
            sorts: script.sorts.after(sorts).map(|(name, _)| name.to_owned()).collect(),
            symbols: script.entities.keys().skip(entities).map(|&name| name.to_owned()).collect(),
            gap,
        })
    }

    fn term<'p>(&self, mut script: Script<'p>, term: Piece<'p>, wanted: Option<&Sort>) -> Read<VettedTerm> {
        add_labels(term, &mut Vec::new(), &mut script.labels);
        let sort = self.unless_not_read(sort_of(&script, term, wanted))?;
        let mut labels = Vec::new();
        for (&label, named) in script.labels.iter().sorted_by_key(|(_, named)| named.map(|own| own.span.end))
        {
            let Some(named) = named else { continue };
            let own = self.unless_not_read(sort_of(&script, named, None))?;
            let sort = own.clone().unwrap_or_else(|_| Sort::boolean());
            let definition = format!(
                "(define-fun {} () {} {})",
                symbol_text(label),
                sort.written(),
                &self.text[named.span.range()]
            );
            let declares = Declares::Label { is_formula: own.is_ok() && sort.is_bool() };
            let symbols = vec![label.to_owned()];
            labels.push((
                VettedDeclaration { declares, sorts: Vec::new(), symbols, gap: own.err() },
                definition,
            ));
        }
        Ok(VettedTerm {
            sort: sort.map(|own| own.written()),
            label: label_of(term).map(String::from),
            labels,
        })
    }
}
