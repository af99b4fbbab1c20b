//! Sorts, and the datatypes that they are made of.
//!
//! A sort comes with its symbols: one of a datatype with its constructors and its size, and one of functions with its
//! application.

use itertools::Itertools;

use super::node::{Datatype, Sort, Symbol};
use super::sort_kind::{BuiltIn, DatatypeDeclaration, SortKind, SortSummary};
use super::store::Store;
use crate::diagnostic::{Diagnostic, Problem};
use crate::limits;
use crate::support::{deep, lookup, reachable};

/// Some parameters, each with a sort.
pub(crate) type SortPairs = Vec<(Sort, Sort)>;

/// A sort is too large, or there are too many sorts or instances of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PastSortLimit {
    Size,
    Instances,
}

impl From<PastSortLimit> for Diagnostic {
    fn from(limit: PastSortLimit) -> Diagnostic {
        match limit {
            PastSortLimit::Size => limits::type_too_large(),
            PastSortLimit::Instances => limits::too_many_instances(),
        }
    }
}

impl Store {
    /// The outermost form of a sort.
    pub fn sort_kind(&self, sort: Sort) -> &SortKind {
        self.sorts.get_index(sort.0 as usize).expect("the sort is of this store").0
    }

    /// Whether it holds any sort but that of the naturals.
    pub(crate) fn has_sorts(&self) -> bool {
        self.sorts.len() > 1
    }

    /// Whether it holds any sort but those of the naturals and the integers.
    pub(crate) fn has_sorts_beyond_numbers(&self) -> bool {
        self.sorts.len() > 1 + usize::from(self.integers().is_some())
    }

    /// The error of a part of the program that knows only numbers, if the store has more.
    pub(crate) fn require_numbers(&self, what: &str) -> Result<(), Diagnostic> {
        if self.has_sorts() {
            Err(Diagnostic::new(Problem::Unsupported, format!("{what} takes no file with types")))
        } else {
            Ok(())
        }
    }

    pub(crate) fn sort_size(&self, sort: Sort) -> usize {
        self.sorts[sort.0 as usize].size
    }

    /// A sort without its symbols, as the field of a datatype that is not yet complete.
    pub(crate) fn bare_sort(&mut self, kind: SortKind) -> Result<Sort, PastSortLimit> {
        if let Some(index) = self.sorts.get_index_of(&kind) {
            return Ok(Sort(index as u32));
        }
        let size = 1 + kind.parts().into_iter().map(|part| self.sort_size(part)).sum::<usize>();
        if size > limits::SORT_SIZE {
            return Err(PastSortLimit::Size);
        }
        if self.sorts.len() > limits::INSTANCES {
            return Err(PastSortLimit::Instances);
        }
        Ok(Sort(self.sorts.insert_full(kind, SortSummary { size, ..SortSummary::default() }).0 as u32))
    }

    pub(crate) fn sort(&mut self, kind: SortKind) -> Result<Sort, PastSortLimit> {
        let sort = self.bare_sort(kind)?;
        self.declare_symbols_of(sort)?;
        Ok(sort)
    }

    pub(super) fn bare_sort_at(&mut self, sort: Sort, pairs: &[(Sort, Sort)]) -> Result<Sort, PastSortLimit> {
        if let Some(&image) = lookup(pairs, sort) {
            return Ok(image);
        }
        let kind = self.sort_kind(sort).clone();
        let parts =
            kind.parts().into_iter().map(|part| deep(|| self.bare_sort_at(part, pairs))).try_collect()?;
        self.bare_sort(kind.with_parts(parts))
    }

    pub(crate) fn sort_at(&mut self, sort: Sort, pairs: &[(Sort, Sort)]) -> Result<Sort, PastSortLimit> {
        let image = self.bare_sort_at(sort, pairs)?;
        self.declare_symbols_of(image)?;
        Ok(image)
    }

    /// Some sorts and all their parts, parents first.
    pub(crate) fn subsorts(&self, roots: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
        reachable(roots, |sort| self.sort_kind(sort).parts())
    }

    pub(crate) fn is_parameter(&self, sort: Sort) -> bool {
        matches!(self.sort_kind(sort), SortKind::Parameter(_))
    }

    /// Whether nothing is known of its values.
    pub(crate) fn is_opaque(&self, sort: Sort) -> bool {
        matches!(self.sort_kind(sort), SortKind::Parameter(_) | SortKind::Uninterpreted(_))
    }

    /// The parameters in some sorts, by first occurrence.
    pub(crate) fn parameters_in(&self, sorts: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
        self.subsorts(sorts).into_iter().filter(|&sort| self.is_parameter(sort)).collect()
    }

    /// Extends `pairs` so that they turn `pattern` into `target`. After a failure they hold rubbish.
    pub(crate) fn match_sort(&self, pattern: Sort, target: Sort, pairs: &mut SortPairs) -> bool {
        if self.is_parameter(pattern) {
            if let Some(&known) = lookup(pairs, pattern) {
                return known == target;
            }
            pairs.push((pattern, target));
            return true;
        }
        let [own, other] = [pattern, target].map(|sort| self.sort_kind(sort));
        let is_alike = own.parts().len() == other.parts().len() && own.with_parts(other.parts()) == *other;
        let mut parts = own.parts().into_iter().zip(other.parts());
        is_alike && parts.all(|(pattern, target)| deep(|| self.match_sort(pattern, target, pairs)))
    }

    pub(crate) fn datatype_of(&self, sort: Sort) -> Option<Datatype> {
        if let SortKind::Data(datatype, _) = self.sort_kind(sort) { Some(*datatype) } else { None }
    }

    pub(crate) fn datatype(&self, datatype: Datatype) -> &DatatypeDeclaration {
        &self.datatypes[datatype.0 as usize]
    }

    /// As a file writes it.
    pub fn datatype_name(&self, datatype: Datatype) -> &str {
        let DatatypeDeclaration { name, built_in, .. } = self.datatype(datatype);
        name.map_or(if *built_in == Some(BuiltIn::Bool) { "bool" } else { "list" }, |name| self.text(name))
    }

    /// Every sort, as it was made.
    pub(crate) fn sorts(&self) -> impl Iterator<Item = Sort> + use<> {
        (0..self.sorts.len() as u32).map(Sort)
    }

    /// Every datatype but `bool` and `list`.
    pub(crate) fn declared_datatypes(&self) -> impl Iterator<Item = Datatype> {
        self.datatypes().filter(|&own| self.datatype(own).built_in.is_none())
    }

    /// Every datatype, as declared.
    pub(crate) fn datatypes(&self) -> impl Iterator<Item = Datatype> + use<> {
        (0..self.datatypes.len() as u32).map(Datatype)
    }

    /// The datatypes that were declared together with this one, and itself.
    pub(crate) fn datatype_group(&self, datatype: Datatype) -> Vec<Datatype> {
        self.datatype(datatype).together.clone().map(|index| Datatype(index as u32)).collect()
    }

    /// A datatype at its own parameters, once its group is complete.
    pub fn generic_sort(&self, datatype: Datatype) -> Sort {
        let kind = SortKind::Data(datatype, self.datatype(datatype).parameters.clone());
        Sort(self.sorts.get_index_of(&kind).expect("the group is complete") as u32)
    }

    pub(crate) fn built_in_of(&self, sort: Sort) -> Option<BuiltIn> {
        self.datatype(self.datatype_of(sort)?).built_in
    }

    /// The constructors of a sort, in the order of its datatype. Other sorts have none.
    pub fn constructors(&self, sort: Sort) -> &[Symbol] {
        let symbols = self.sorts[sort.0 as usize].symbols.as_deref();
        symbols.filter(|_| self.datatype_of(sort).is_some()).unwrap_or_default()
    }

    /// The symbol that applies a function of this sort to its arguments.
    pub(crate) fn application_of(&self, sort: Sort) -> Option<Symbol> {
        let symbols = self.sorts[sort.0 as usize].symbols.as_deref()?;
        matches!(self.sort_kind(sort), SortKind::Function(..)).then(|| symbols[0])
    }

    /// The sorts of the fields of all its constructors.
    pub(crate) fn field_sorts(&self, sort: Sort) -> Vec<Sort> {
        self.constructors(sort).iter().flat_map(|&own| self.argument_sorts(own)).copied().unique().collect()
    }

    /// Some sorts, and those of all that their values hold.
    pub(crate) fn held_sorts(&self, roots: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
        reachable(roots, |sort| self.field_sorts(sort))
    }

    /// Whether a program can tell if two of its values are equal, given that it can for those of each parameter.
    pub(crate) fn has_equality_test(&self, sort: Sort) -> bool {
        sort == Sort::NAT || self.held_sorts([sort]).into_iter().all(|own| self.application_of(own).is_none())
    }
}
