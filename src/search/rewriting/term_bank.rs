//! The small terms and atoms over some variables, with their values at some points. Of terms that agree at all of
//! them, only the first is kept.

use std::rc::Rc;

use dashu_int::UBig;

use crate::logic::{Bindings, Body, Formula, Name, Sort, Store, Term};
use crate::prover::Point;
use crate::support::{Map, Set};

/// A symbol or a sign at variables.
pub(super) struct Operator {
    pub(super) template: Body,
    pub(super) parameters: Vec<Name>,
}

impl Operator {
    pub(super) fn sorts(&self, store: &Store) -> Vec<Sort> {
        self.parameters.iter().map(|&name| store.sort_of_name(name)).collect()
    }

    pub(super) fn at(&self, store: &mut Store, terms: impl IntoIterator<Item = Term>) -> Body {
        let pairs: Bindings = self.parameters.iter().copied().zip(terms).collect();
        store.substitute_body(self.template, &pairs)
    }
}

pub(super) struct Entry {
    pub(super) term: Term,
    pub(super) values: Vec<UBig>,
}

/// With a bit for each point at which it holds.
pub(super) struct Atom {
    pub(super) formula: Formula,
    pub(super) truths: u64,
}

#[derive(Default)]
pub(super) struct TermBank {
    pub(super) points: Vec<Point>,
    /// By their sorts, and by how many symbols they have.
    entries: Map<(Sort, usize), Vec<Rc<Entry>>>,
    seen: Set<(Sort, Vec<UBig>)>,
    /// It has the terms with fewer symbols than this.
    pub(super) complete_below: usize,
    /// For each count of symbols in their arguments.
    pub(super) atoms: Vec<Vec<Atom>>,
}

impl TermBank {
    pub(super) fn entries(&self, sort: Sort, symbols: usize) -> &[Rc<Entry>] {
        self.entries.get(&(sort, symbols)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn is_new(&self, sort: Sort, values: &[UBig]) -> bool {
        !self.seen.contains(&(sort, values.to_vec()))
    }

    pub(super) fn add(&mut self, sort: Sort, symbols: usize, entry: Entry) {
        self.seen.insert((sort, entry.values.clone()));
        self.entries.entry((sort, symbols)).or_default().push(Rc::new(entry));
    }

    /// The first so many rows of terms of some sorts that have this many symbols in all.
    pub(super) fn rows(&self, sorts: &[Sort], symbols: usize, most: usize) -> Vec<Vec<Rc<Entry>>> {
        let Some((&last, others)) = sorts.split_last() else {
            return Vec::from_iter((symbols == 0).then(Vec::new));
        };
        let mut rows = Vec::new();
        // Even shares come first, as they are fewer and likelier.
        let mut shares: Vec<usize> =
            (0..=symbols).filter(|&own| !self.entries(last, own).is_empty()).collect();
        shares.sort_by_key(|&own| (own * sorts.len()).abs_diff(symbols));
        for own in shares {
            for row in self.rows(others, symbols - own, most) {
                let room = most - rows.len();
                let longer = |entry: &Rc<Entry>| row.iter().chain([entry]).cloned().collect();
                rows.extend(self.entries(last, own).iter().take(room).map(longer));
            }
        }
        rows
    }
}
