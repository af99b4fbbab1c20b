//! Holds a derivation against its problem, down to the steps that a prover must confirm.

use super::abbreviations::Abbreviations;
use super::fof::{Head, Id, Node, Sentence, Table};
use super::induction::Schemes;
use super::reader::{Annotation, Entry};
use crate::support::{Map, Set, reachable};

/// One inference: its formula must follow from those of its parents.
pub(super) struct Obligation {
    pub(super) name: String,
    /// The start of its formula, for messages.
    pub(super) text: String,
    pub(super) formula: Sentence,
    pub(super) parents: Vec<Sentence>,
}

#[derive(Clone)]
enum Ground {
    /// An axiom or a definition of the problem, any instance of induction, or the definition of a new name.
    Axiom,
    Assumption,
    Conjecture,
    NegatedConjecture,
    /// It claims to follow from these earlier entries.
    Parents(Vec<usize>),
}

/// A derivation that solves its problem, if its obligations hold.
pub(super) struct Refutation<'r, 't> {
    entries: &'r [Entry<'t>],
    grounds: Vec<Ground>,
    by_name: Map<&'t str, usize>,
    abbreviations: Abbreviations,
    schemes: Schemes,
}

/// What the source of an entry says.
enum Claim<'a, 't> {
    Leaf,
    Follows(&'a [Annotation<'t>]),
    Negates(&'a [Annotation<'t>]),
}

fn claim<'a, 't>(source: &'a Annotation<'t>) -> Option<Claim<'a, 't>> {
    let has_status = |remarks: &Annotation, wanted: &str| {
        let statuses = remarks.arguments.iter().filter(|remark| remark.word == "status");
        statuses.flat_map(|status| &status.arguments).map(|value| value.word).eq([wanted])
    };
    match (source.word, &source.arguments[..]) {
        ("file", _) => Some(Claim::Leaf),
        ("introduced", [kind, ..]) if kind.word == "tautology" => Some(Claim::Follows(&[])),
        ("inference", [_, remarks, parents]) if has_status(remarks, "thm") => {
            Some(Claim::Follows(&parents.arguments))
        }
        ("inference", [_, remarks, parents]) if has_status(remarks, "cth") => {
            Some(Claim::Negates(&parents.arguments))
        }
        _ => None,
    }
}

impl<'r, 't> Refutation<'r, 't> {
    /// The table had `known_symbols` before it read the entries.
    pub(super) fn of(
        table: &mut Table,
        problem: &[Entry],
        schemes: Schemes,
        entries: &'r [Entry<'t>],
        known_symbols: usize,
    ) -> Result<Self, String> {
        let given: Set<(&str, Id)> =
            problem.iter().map(|entry| (entry.role, entry.sentence.formula)).collect();
        let mut refutation = Refutation {
            entries,
            grounds: Vec::new(),
            by_name: Map::default(),
            abbreviations: Abbreviations::beyond(known_symbols),
            schemes,
        };
        for (index, entry) in entries.iter().enumerate() {
            let ground = refutation.ground(table, &given, entry)?;
            refutation.grounds.push(ground);
            if refutation.by_name.insert(entry.name, index).is_some() {
                return Err(format!("two formulas are named `{}`", entry.name));
            }
        }
        let last = refutation.grounds.iter().rposition(|ground| matches!(ground, Ground::Parents(_)));
        if last.is_none_or(|last| table.node(entries[last].sentence.formula).head != Head::Truth(false)) {
            return Err("the derivation does not end in `$false`".to_owned());
        }
        Ok(refutation)
    }

    fn ground(
        &mut self,
        table: &mut Table,
        given: &Set<(&str, Id)>,
        entry: &Entry,
    ) -> Result<Ground, String> {
        let name = entry.name;
        let source = entry.source.as_ref().ok_or_else(|| format!("`{name}` has no source"))?;
        match claim(source) {
            Some(Claim::Leaf) => leaf(table, given, &self.schemes, &mut self.abbreviations, entry),
            Some(Claim::Follows(parents)) => {
                let parents = parents.iter().map(|parent| self.usable_parent(name, parent));
                Ok(Ground::Parents(parents.collect::<Result<_, _>>()?))
            }
            Some(Claim::Negates([parent])) if self.negates_conjecture(table, entry, parent) => {
                Ok(Ground::NegatedConjecture)
            }
            Some(Claim::Negates(_)) | None => {
                Err(format!("`{name}` neither claims to follow nor negates the conjecture"))
            }
        }
    }

    fn usable_parent(&self, name: &str, parent: &Annotation) -> Result<usize, String> {
        match self.by_name.get(parent.word) {
            Some(&index) if !matches!(self.grounds[index], Ground::Conjecture) => Ok(index),
            Some(_) | None => {
                Err(format!("`{name}` rests on `{}`, which is not proved before it", parent.word))
            }
        }
    }

    fn negates_conjecture(&self, table: &Table, entry: &Entry, parent: &Annotation) -> bool {
        let Some(&index) = self.by_name.get(parent.word) else { return false };
        let negation = Node { head: Head::Not, operands: vec![self.entries[index].sentence.formula] };
        matches!(self.grounds[index], Ground::Conjecture) && *table.node(entry.sentence.formula) == negation
    }

    pub(super) fn obligations(&self) -> Vec<Obligation> {
        let mut obligations = Vec::new();
        for (entry, ground) in self.entries.iter().zip(&self.grounds) {
            if let Ground::Parents(parents) = ground {
                obligations.push(Obligation {
                    name: entry.name.to_owned(),
                    text: format!("{:.500}", entry.text),
                    formula: entry.sentence,
                    parents: parents.iter().map(|&parent| self.entries[parent].sentence).collect(),
                });
            }
        }
        obligations
    }

    /// Whether some step is this formula, and rests on nothing but axioms and these assumptions.
    pub(super) fn proves(&self, formula: Id, assumptions: &Set<Id>) -> bool {
        let mut steps =
            (0..self.entries.len()).filter(|&index| self.entries[index].sentence.formula == formula);
        steps.any(|step| self.rests_only_on(step, assumptions))
    }

    fn rests_only_on(&self, step: usize, assumptions: &Set<Id>) -> bool {
        let parents = |index: usize| {
            if let Ground::Parents(own) = &self.grounds[index] { own.clone() } else { Vec::new() }
        };
        reachable([step], parents).into_iter().all(|index| match self.grounds[index] {
            Ground::Axiom | Ground::Parents(_) => true,
            Ground::Assumption => assumptions.contains(&self.entries[index].sentence.formula),
            Ground::Conjecture | Ground::NegatedConjecture => false,
        })
    }
}

/// A leaf is known by its role and its formula. Its name says nothing.
fn leaf(
    table: &mut Table,
    given: &Set<(&str, Id)>,
    schemes: &Schemes,
    abbreviations: &mut Abbreviations,
    entry: &Entry,
) -> Result<Ground, String> {
    let formula = entry.sentence.formula;
    let is_known = given.contains(&(entry.role, formula))
        || entry.role == "axiom"
            && (schemes.have_instance(table, formula) || abbreviations.admit(table, formula));
    if !is_known {
        return Err(format!("the leaf `{}` is not in the problem", entry.name));
    }
    Ok(match entry.role {
        "conjecture" => Ground::Conjecture,
        "hypothesis" => Ground::Assumption,
        _ => Ground::Axiom,
    })
}
