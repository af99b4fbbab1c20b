//! The interning store, the facts that it caches on each node, and its way back to an earlier state.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use smallvec::SmallVec;

use super::definition::{Declaration, Lambda};
use super::node::{Sort, SortSubstitution, Symbol};
use super::sort_kind::{DatatypeDeclaration, SortKind, SortSummary};
use super::{
    Args, Bindings, Body, Digits, Formula, FormulaKind, LARGEST_UNARY, Name, Substitution, Term, TermKind,
    WrittenKind,
};
use crate::support::{Map, OrderedMap, OrderedSet, first_free_name};

/// What is known of a node without walking it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary {
    /// Its free variables, as an index into `Store::variable_sets`.
    free: u32,
    /// How many quantifiers it needs around it to bind all its indices.
    pub(crate) loose: u32,
    /// Its nodes as a tree, saturating.
    pub(crate) size: u32,
    /// That of a term, or of the variable that a formula binds outermost.
    sort: Sort,
}

const NO_VARIABLES: u32 = 0;
const LEAF: Summary = Summary { free: NO_VARIABLES, loose: 0, size: 1, sort: Sort::NAT };

/// Set in a name whose variable is no number. The other bits are then its index among the sorted names.
const SORTED: u32 = 1 << 31;

/// Holds every name, term, formula and symbol of one file. An id means nothing in another store.
#[derive(Clone, Debug)]
pub struct Store {
    names: OrderedSet<Box<str>>,
    sorted_names: OrderedSet<(Name, Sort)>,
    /// Each key has the sort of a bound variable, or of a quantifier's, which the form does not show.
    terms: OrderedMap<(TermKind, Sort), Summary>,
    formulas: OrderedMap<(FormulaKind, Sort), Summary>,
    pub(super) sorts: OrderedMap<SortKind, SortSummary>,
    pub(super) datatypes: Vec<DatatypeDeclaration>,
    sort_substitutions: OrderedSet<Box<[(Sort, Sort)]>>,
    /// By the generic symbol, and the sorts for its parameters.
    pub(super) instances: OrderedMap<(Symbol, Vec<Sort>), Symbol>,
    /// Each with the names that its variables had when first seen.
    pub(super) lambdas: OrderedMap<Lambda, (Symbol, Vec<Name>)>,
    large_values: OrderedSet<UBig>,
    lists: OrderedSet<Box<[Term]>>,
    substitutions: OrderedSet<Box<[(Name, Term)]>>,
    variable_sets: OrderedSet<Box<[Name]>>,
    /// The name that each quantifier had when first seen; only printers read it.
    pub(super) binder_hints: OrderedMap<Formula, Name>,
    pub(super) symbols: Vec<Declaration>,
    pub(super) written: Vec<WrittenKind>,
    /// For each stem, how many numbers have been tried.
    fresh_counts: Map<&'static str, usize>,
}

/// How much syntax a store holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extent {
    pub(crate) symbols: usize,
    pub(crate) terms: usize,
    pub(crate) formulas: usize,
}

/// A state that a store can go back to. Every table only grows, so its length is enough.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StoreMark {
    extent: Extent,
    names: usize,
    sorted_names: usize,
    sorts: usize,
    datatypes: usize,
    sort_substitutions: usize,
    instances: usize,
    lambdas: usize,
    large_values: usize,
    lists: usize,
    substitutions: usize,
    variable_sets: usize,
    binder_hints: usize,
    written: usize,
    fresh_counts: Map<&'static str, usize>,
}

/// The index of a value, which is copied only if it is new.
fn intern<T: ?Sized + Eq + std::hash::Hash>(table: &mut OrderedSet<Box<T>>, value: &T) -> u32
where
    for<'v> Box<T>: From<&'v T>,
{
    table.get_index_of(value).unwrap_or_else(|| table.insert_full(value.into()).0) as u32
}

impl Store {
    /// The first entry of each table is the one that a constant such as [`Term::ZERO`] names.
    pub(crate) fn new() -> Store {
        let mut store = Store {
            names: OrderedSet::default(),
            sorted_names: OrderedSet::default(),
            sorts: OrderedMap::default(),
            datatypes: Vec::new(),
            sort_substitutions: OrderedSet::default(),
            instances: OrderedMap::default(),
            lambdas: OrderedMap::default(),
            terms: OrderedMap::default(),
            formulas: OrderedMap::default(),
            large_values: OrderedSet::default(),
            lists: OrderedSet::default(),
            substitutions: OrderedSet::default(),
            variable_sets: OrderedSet::default(),
            binder_hints: OrderedMap::default(),
            symbols: Vec::new(),
            written: Vec::new(),
            fresh_counts: Map::default(),
        };
        store.variable_sets.insert(Box::new([]));
        store.sort(SortKind::Nat).expect("the first sort is within the limits");
        store.list(&[]);
        store.substitution(&[]);
        store.name("s");
        store.numeral(0);
        store.intern_formula(FormulaKind::False);
        store.not(Formula::FALSE);
        store.declare_orders();
        store
    }

    /// The text of a name.
    pub fn text(&self, name: Name) -> &str {
        &self.names[self.parts_of_name(name).0.0 as usize]
    }

    /// The name with its text whose variable is a number, and its own sort.
    fn parts_of_name(&self, name: Name) -> (Name, Sort) {
        if name.0 & SORTED == 0 { (name, Sort::NAT) } else { self.sorted_names[(name.0 ^ SORTED) as usize] }
    }

    /// The sort of a variable.
    pub fn sort_of_name(&self, name: Name) -> Sort {
        self.parts_of_name(name).1
    }

    /// The name with the same text, of a variable of this sort.
    pub(crate) fn with_sort(&mut self, name: Name, sort: Sort) -> Name {
        let (plain, _) = self.parts_of_name(name);
        if sort == Sort::NAT {
            plain
        } else {
            Name(self.sorted_names.insert_full((plain, sort)).0 as u32 | SORTED)
        }
    }

    /// The name with the same text, of a variable for a number.
    pub(crate) fn plain_name(&self, name: Name) -> Name {
        self.parts_of_name(name).0
    }

    pub(crate) fn have_one_text(&self, first: Name, second: Name) -> bool {
        self.plain_name(first) == self.plain_name(second)
    }

    /// The sort of a term.
    pub fn sort_of(&self, term: Term) -> Sort {
        self.term_summary(term).sort
    }

    pub(crate) fn is_natural(&self, term: Term) -> bool {
        self.sort_of(term) == Sort::NAT
    }

    /// The sort of the variable of a quantified formula.
    pub fn bound_sort(&self, quantified: Formula) -> Sort {
        self.summary(quantified).sort
    }

    pub(crate) fn sort_substitution(&mut self, pairs: &[(Sort, Sort)]) -> SortSubstitution {
        SortSubstitution(intern(&mut self.sort_substitutions, pairs))
    }

    /// Each parameter of a substitution, with its sort.
    pub fn pairs_of_sorts(&self, substitution: SortSubstitution) -> &[(Sort, Sort)] {
        &self.sort_substitutions[substitution.0 as usize]
    }

    /// The outermost form of a term.
    pub fn term(&self, term: Term) -> TermKind {
        self.terms.keys()[term.0 as usize].0
    }

    /// The outermost form of a formula.
    pub fn formula(&self, formula: Formula) -> FormulaKind {
        self.formulas.keys()[formula.0 as usize].0
    }

    /// The terms of a list.
    pub fn args(&self, args: Args) -> &[Term] {
        &self.lists[args.0 as usize]
    }

    /// The variables that a substitution moves, each with its term.
    pub fn pairs(&self, substitution: Substitution) -> &[(Name, Term)] {
        &self.substitutions[substitution.0 as usize]
    }

    /// The free variables of a formula, sorted by id.
    pub fn free(&self, formula: Formula) -> &[Name] {
        self.variables(self.summary(formula))
    }

    pub(crate) fn free_in_term(&self, term: Term) -> &[Name] {
        self.variables(self.term_summary(term))
    }

    pub(crate) fn free_in_body(&self, body: Body) -> &[Name] {
        self.variables(self.body_summary(body))
    }

    pub(crate) fn is_free(&self, variable: Name, formula: Formula) -> bool {
        self.free(formula).binary_search(&variable).is_ok()
    }

    pub(super) fn variables(&self, summary: Summary) -> &[Name] {
        &self.variable_sets[summary.free as usize]
    }

    pub(crate) fn summary(&self, formula: Formula) -> Summary {
        self.formulas[formula.0 as usize]
    }

    pub(crate) fn term_summary(&self, term: Term) -> Summary {
        self.terms[term.0 as usize]
    }

    pub(crate) fn body_summary(&self, body: Body) -> Summary {
        match body {
            Body::Term(term) => self.term_summary(term),
            Body::Formula(formula) => self.summary(formula),
        }
    }

    /// The size of the largest term.
    pub(crate) fn largest_term(&self) -> u32 {
        self.terms.values().map(|summary| summary.size).max().unwrap_or(0)
    }

    pub(crate) fn name(&mut self, text: &str) -> Name {
        Name(intern(&mut self.names, text))
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|name| &**name)
    }

    pub(crate) fn find_name(&self, text: &str) -> Option<Name> {
        self.names.get_index_of(text).map(|index| Name(index as u32))
    }

    /// A name that nothing has so far, and that a `.cyc` file can hold.
    pub(crate) fn fresh(&mut self, stem: &'static str) -> Name {
        let count = self.fresh_counts.entry(stem).or_default();
        let text =
            first_free_name(count, |count| format!("{stem}{}", count + 1), |text| self.names.contains(text));
        self.name(&text)
    }

    pub(super) fn large_value(&self, digits: Digits) -> &UBig {
        &self.large_values[digits.0 as usize]
    }

    /// The values of the large numerals that were made since a mark.
    pub(crate) fn large_values_since(&self, mark: &StoreMark) -> impl Iterator<Item = &UBig> {
        self.large_values[mark.large_values..].iter()
    }

    pub(super) fn intern_digits(&mut self, value: &UBig) -> Digits {
        Digits(self.large_values.insert_full(value.clone()).0 as u32)
    }

    pub(crate) fn list(&mut self, terms: &[Term]) -> Args {
        Args(intern(&mut self.lists, terms))
    }

    pub(crate) fn substitution(&mut self, pairs: &[(Name, Term)]) -> Substitution {
        let is_moved = |&(name, term): &(Name, Term)| self.term(term) != TermKind::Var(name);
        let mut moved: Bindings = pairs.iter().copied().filter(is_moved).collect();
        moved.sort_unstable_by_key(|&(name, _)| name);
        Substitution(intern(&mut self.substitutions, &moved))
    }

    pub(crate) fn intern_term(&mut self, kind: TermKind) -> Term {
        if let TermKind::Succ(inner) = kind
            && let TermKind::Numeral(value @ ..LARGEST_UNARY) = self.term(inner)
        {
            return self.intern_term(TermKind::Numeral(value + 1));
        }
        self.intern_term_with(kind, Sort::NAT)
    }

    pub(super) fn bound(&mut self, index: u32, sort: Sort) -> Term {
        self.intern_term_with(TermKind::Bound(index), sort)
    }

    fn intern_term_with(&mut self, kind: TermKind, bound_sort: Sort) -> Term {
        if let Some(index) = self.terms.get_index_of(&(kind, bound_sort)) {
            return Term(index as u32);
        }
        let summary = match kind {
            TermKind::Var(name) => Summary {
                free: intern(&mut self.variable_sets, &[name]),
                sort: self.sort_of_name(name),
                ..LEAF
            },
            TermKind::Bound(index) => Summary { loose: index + 1, sort: bound_sort, ..LEAF },
            TermKind::Numeral(_) => LEAF,
            // So that the size of a term stays a measure of its text.
            TermKind::LargeNumeral(digits) => {
                Summary { size: 1 + self.large_value(digits).bit_len() as u32 / 32, ..LEAF }
            }
            TermKind::Integer(digits) => {
                Summary { size: 1 + self.large_value(digits).bit_len() as u32 / 32, sort: self.int(), ..LEAF }
            }
            TermKind::Succ(inner) => self.summary_above(&[inner], &[]),
            TermKind::Add(left, right) | TermKind::Mul(left, right) | TermKind::Operation(_, left, right) => {
                self.summary_above(&[left, right], &[])
            }
            TermKind::Apply(function, args) => {
                Summary { sort: self.result_sort(function), ..self.summary_above_list(args) }
            }
        };
        Term(self.terms.insert_full((kind, bound_sort), summary).0 as u32)
    }

    pub(crate) fn intern_formula(&mut self, kind: FormulaKind) -> Formula {
        self.intern_formula_with(kind, Sort::NAT)
    }

    pub(super) fn intern_formula_with(&mut self, kind: FormulaKind, bound_sort: Sort) -> Formula {
        if let Some(index) = self.formulas.get_index_of(&(kind, bound_sort)) {
            return Formula(index as u32);
        }
        let summary = match kind {
            FormulaKind::False => LEAF,
            FormulaKind::Equal(left, right) => self.summary_above(&[left, right], &[]),
            FormulaKind::Atom(_, args) => self.summary_above_list(args),
            FormulaKind::And(a, b) | FormulaKind::Or(a, b) | FormulaKind::Implies(a, b) => {
                self.summary_above(&[], &[a, b])
            }
            FormulaKind::Forall(body) | FormulaKind::Exists(body) => {
                let summary = self.summary_above(&[], &[body]);
                Summary { loose: summary.loose.saturating_sub(1), sort: bound_sort, ..summary }
            }
        };
        Formula(self.formulas.insert_full((kind, bound_sort), summary).0 as u32)
    }

    fn summary_above_list(&mut self, args: Args) -> Summary {
        self.summary_above(&super::Terms::from_slice(self.args(args)), &[])
    }

    /// The summary of a node with these children.
    fn summary_above(&mut self, terms: &[Term], parts: &[Formula]) -> Summary {
        let mut parent = LEAF;
        let mut free: SmallVec<[Name; 16]> = SmallVec::new();
        let terms = terms.iter().map(|&term| self.term_summary(term));
        for child in terms.chain(parts.iter().map(|&part| self.summary(part))) {
            parent.loose = parent.loose.max(child.loose);
            parent.size = parent.size.saturating_add(child.size);
            free.extend_from_slice(self.variables(child));
        }
        // This sort merges the runs that are in order already.
        free.sort();
        free.dedup();
        Summary { free: intern(&mut self.variable_sets, &free), ..parent }
    }

    pub(crate) fn extent(&self) -> Extent {
        Extent { symbols: self.symbols.len(), terms: self.terms.len(), formulas: self.formulas.len() }
    }

    pub(crate) fn terms_since(&self, earlier: Extent) -> impl Iterator<Item = Term> + use<> {
        (earlier.terms as u32..self.terms.len() as u32).map(Term)
    }

    pub(crate) fn formulas_since(&self, earlier: Extent) -> impl Iterator<Item = Formula> + use<> {
        (earlier.formulas as u32..self.formulas.len() as u32).map(Formula)
    }

    pub(crate) fn mark(&self) -> StoreMark {
        StoreMark {
            extent: self.extent(),
            names: self.names.len(),
            sorted_names: self.sorted_names.len(),
            sorts: self.sorts.len(),
            datatypes: self.datatypes.len(),
            sort_substitutions: self.sort_substitutions.len(),
            instances: self.instances.len(),
            lambdas: self.lambdas.len(),
            large_values: self.large_values.len(),
            lists: self.lists.len(),
            substitutions: self.substitutions.len(),
            variable_sets: self.variable_sets.len(),
            binder_hints: self.binder_hints.len(),
            written: self.written.len(),
            fresh_counts: self.fresh_counts.clone(),
        }
    }

    /// Forgets all that was made since the mark. Its ids will be given out again.
    pub(crate) fn roll_back(&mut self, mark: StoreMark) {
        self.symbols.truncate(mark.extent.symbols);
        self.terms.truncate(mark.extent.terms);
        self.formulas.truncate(mark.extent.formulas);
        self.names.truncate(mark.names);
        self.sorted_names.truncate(mark.sorted_names);
        self.sorts.truncate(mark.sorts);
        self.datatypes.truncate(mark.datatypes);
        self.sort_substitutions.truncate(mark.sort_substitutions);
        self.instances.truncate(mark.instances);
        self.lambdas.truncate(mark.lambdas);
        self.large_values.truncate(mark.large_values);
        self.lists.truncate(mark.lists);
        self.substitutions.truncate(mark.substitutions);
        self.variable_sets.truncate(mark.variable_sets);
        self.binder_hints.truncate(mark.binder_hints);
        self.written.truncate(mark.written);
        self.fresh_counts = mark.fresh_counts;
    }
}
