//! The interning store, and the facts that it caches on each node.

use std::hash::Hash;

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::symbol::Declaration;
use super::{OrderedSet, Symbol, WrittenKind};

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(super) u32);
    )*};
}

ids! {
    /// A name, most often that of a variable.
    Name;
    /// A term.
    Term;
    /// A formula.
    Formula;
    /// A list of terms.
    Args;
    /// A simultaneous substitution of terms for variables.
    Substitution;
}

impl Name {
    /// The label of a step that no user wrote.
    pub(crate) const STEP: Name = Name(0);
}

impl Term {
    pub(crate) const ZERO: Term = Term(0);
}

impl Formula {
    pub(crate) const FALSE: Formula = Formula(0);
    pub(crate) const TRUE: Formula = Formula(1);
}

impl Substitution {
    pub(crate) const IDENTITY: Substitution = Substitution(0);
}

/// The outermost form of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TermKind {
    /// A free variable.
    Var(Name),
    /// A bound variable: how many quantifiers lie between it and its own.
    Bound(u32),
    /// `S … S 0`.
    Numeral(u32),
    /// The successor of a term that is no numeral.
    Succ(Term),
    /// A sum.
    Add(Term, Term),
    /// A product.
    Mul(Term, Term),
    /// A function at its arguments.
    Apply(Symbol, Args),
}

/// The outermost form of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaKind {
    /// Absurdity.
    False,
    /// An equation.
    Equal(Term, Term),
    /// A predicate at its arguments; `<` and `<=` are defined predicates.
    Atom(Symbol, Args),
    /// A conjunction.
    And(Formula, Formula),
    /// A disjunction.
    Or(Formula, Formula),
    /// An implication; a negation implies `False`.
    Implies(Formula, Formula),
    /// A universal formula, whose variable is `Bound(0)` in its body.
    Forall(Formula),
    /// An existential formula, whose variable is `Bound(0)` in its body.
    Exists(Formula),
}

/// What is known of a node without walking it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measure {
    /// Its free variables, as an index into `Store::variable_sets`.
    free: u32,
    /// How many quantifiers it needs around it to bind all its indices.
    pub(crate) loose: u32,
    /// Its nodes as a tree, saturating.
    pub(crate) size: u32,
    pub(crate) depth: u32,
}

const LEAF: Measure = Measure { free: 0, loose: 0, size: 1, depth: 0 };

/// Holds every name, term, formula and symbol of one file. An id means nothing in another store.
#[derive(Clone, Debug)]
pub struct Store {
    names: OrderedSet<Box<str>>,
    terms: OrderedSet<TermKind>,
    term_measures: Vec<Measure>,
    formulas: OrderedSet<FormulaKind>,
    formula_measures: Vec<Measure>,
    lists: OrderedSet<Box<[Term]>>,
    substitutions: OrderedSet<Box<[(Name, Term)]>>,
    variable_sets: OrderedSet<Box<[Name]>>,
    /// The name that each quantifier had when first seen; only printers read it.
    pub(super) binder_hints: super::Map<Formula, Name>,
    pub(super) symbols: Vec<Declaration>,
    pub(super) written: Vec<WrittenKind>,
    fresh_counts: super::Map<&'static str, u32>,
}

fn intern_slice<T: Copy + Hash + Eq>(table: &mut OrderedSet<Box<[T]>>, items: &[T]) -> u32 {
    table.get_index_of(items).unwrap_or_else(|| table.insert_full(items.into()).0) as u32
}

impl Store {
    pub(crate) fn new() -> Store {
        let mut store = Store {
            names: OrderedSet::from_iter(["s".into()]),
            terms: OrderedSet::default(),
            term_measures: Vec::new(),
            formulas: OrderedSet::default(),
            formula_measures: Vec::new(),
            lists: OrderedSet::default(),
            substitutions: OrderedSet::from_iter([Box::default()]),
            variable_sets: OrderedSet::from_iter([Box::default()]),
            binder_hints: super::Map::default(),
            symbols: Vec::new(),
            written: Vec::new(),
            fresh_counts: super::Map::default(),
        };
        store.numeral(0);
        store.intern_formula(FormulaKind::False);
        store.not(Formula::FALSE);
        store.declare_orders();
        store
    }

    /// The text of a name.
    pub fn text(&self, name: Name) -> &str {
        &self.names[name.0 as usize]
    }

    /// The outermost form of a term.
    pub fn term(&self, term: Term) -> TermKind {
        self.terms[term.0 as usize]
    }

    /// The outermost form of a formula.
    pub fn formula(&self, formula: Formula) -> FormulaKind {
        self.formulas[formula.0 as usize]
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
        self.variables(self.measure(formula))
    }

    pub(crate) fn free_in_term(&self, term: Term) -> &[Name] {
        self.variables(self.term_measure(term))
    }

    pub(crate) fn is_free(&self, variable: Name, formula: Formula) -> bool {
        self.free(formula).binary_search(&variable).is_ok()
    }

    pub(super) fn variables(&self, measure: Measure) -> &[Name] {
        &self.variable_sets[measure.free as usize]
    }

    pub(crate) fn measure(&self, formula: Formula) -> Measure {
        self.formula_measures[formula.0 as usize]
    }

    pub(crate) fn term_measure(&self, term: Term) -> Measure {
        self.term_measures[term.0 as usize]
    }

    pub(crate) fn name(&mut self, text: &str) -> Name {
        self.find_name(text).unwrap_or_else(|| Name(self.names.insert_full(text.into()).0 as u32))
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
        loop {
            *count += 1;
            let (index, is_new) = self.names.insert_full(format!("{stem}{count}").into());
            if is_new {
                return Name(index as u32);
            }
        }
    }

    pub(crate) fn fresh_variable(&mut self, stem: &'static str) -> (Name, Term) {
        let name = self.fresh(stem);
        (name, self.var(name))
    }

    pub(crate) fn list(&mut self, terms: &[Term]) -> Args {
        Args(intern_slice(&mut self.lists, terms))
    }

    pub(crate) fn substitution(&mut self, pairs: &[(Name, Term)]) -> Substitution {
        let mut moved: SmallVec<[(Name, Term); 8]> =
            pairs.iter().copied().filter(|&(name, term)| self.term(term) != TermKind::Var(name)).collect();
        moved.sort_by_key(|pair| pair.0);
        Substitution(intern_slice(&mut self.substitutions, &moved))
    }

    fn join(&mut self, parent: Measure, child: Measure) -> Measure {
        let free = match (parent.free, child.free) {
            (0, only) | (only, 0) => only,
            (left, right) if left == right => left,
            _ => {
                let both = self.variables(parent).iter().merge(self.variables(child));
                let union: SmallVec<[Name; 16]> = both.copied().dedup().collect();
                intern_slice(&mut self.variable_sets, &union)
            }
        };
        Measure {
            free,
            loose: parent.loose.max(child.loose),
            size: parent.size.saturating_add(child.size),
            depth: parent.depth.max(child.depth + 1),
        }
    }

    fn above_terms(&mut self, children: &[Term]) -> Measure {
        children.iter().fold(LEAF, |measure, &child| self.join(measure, self.term_measure(child)))
    }

    pub(crate) fn intern_term(&mut self, kind: TermKind) -> Term {
        if let TermKind::Succ(inner) = kind
            && let TermKind::Numeral(value) = self.term(inner)
        {
            return self.numeral(value + 1);
        }
        let (index, is_new) = self.terms.insert_full(kind);
        let term = Term(index as u32);
        if is_new {
            let measure = match kind {
                TermKind::Var(name) => {
                    Measure { free: intern_slice(&mut self.variable_sets, &[name]), ..LEAF }
                }
                TermKind::Bound(index) => Measure { loose: index + 1, ..LEAF },
                _ => self.above_terms(&self.operands(term)),
            };
            self.term_measures.push(measure);
        }
        term
    }

    pub(crate) fn intern_formula(&mut self, kind: FormulaKind) -> Formula {
        let (index, is_new) = self.formulas.insert_full(kind);
        let formula = Formula(index as u32);
        if is_new {
            let mut measure = self.above_terms(&self.atom_terms(formula));
            for part in self.parts(formula) {
                measure = self.join(measure, self.measure(part));
            }
            if matches!(kind, FormulaKind::Forall(_) | FormulaKind::Exists(_)) {
                measure.loose = measure.loose.saturating_sub(1);
            }
            self.formula_measures.push(measure);
        }
        formula
    }

    /// The immediate subterms. A numeral has none.
    pub(crate) fn operands(&self, term: Term) -> SmallVec<[Term; 4]> {
        match self.term(term) {
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Numeral(_) => smallvec![],
            TermKind::Succ(inner) => smallvec![inner],
            TermKind::Add(left, right) | TermKind::Mul(left, right) => smallvec![left, right],
            TermKind::Apply(_, args) => self.args(args).into(),
        }
    }

    /// The same outermost form over other operands.
    pub(crate) fn with_operands(&mut self, term: Term, operands: &[Term]) -> Term {
        match (self.term(term), operands) {
            (TermKind::Succ(_) | TermKind::Numeral(_), &[inner]) => self.succ(inner),
            (TermKind::Add(..), &[left, right]) => self.add(left, right),
            (TermKind::Mul(..), &[left, right]) => self.mul(left, right),
            (TermKind::Apply(symbol, _), _) => self.apply(symbol, operands),
            _ => term,
        }
    }

    /// The terms of an equation or an atom; none for other formulas.
    pub(crate) fn atom_terms(&self, formula: Formula) -> SmallVec<[Term; 4]> {
        match self.formula(formula) {
            FormulaKind::Equal(left, right) => smallvec![left, right],
            FormulaKind::Atom(_, args) => self.args(args).into(),
            _ => smallvec![],
        }
    }

    /// The immediate subformulas.
    pub(crate) fn parts(&self, formula: Formula) -> SmallVec<[Formula; 2]> {
        match self.formula(formula) {
            FormulaKind::And(a, b) | FormulaKind::Or(a, b) | FormulaKind::Implies(a, b) => smallvec![a, b],
            FormulaKind::Forall(body) | FormulaKind::Exists(body) => smallvec![body],
            _ => smallvec![],
        }
    }

    /// The same outermost form over other terms or subformulas.
    pub(crate) fn with_children(&mut self, formula: Formula, terms: &[Term], parts: &[Formula]) -> Formula {
        let kind = match self.formula(formula) {
            FormulaKind::False => FormulaKind::False,
            FormulaKind::Equal(..) => FormulaKind::Equal(terms[0], terms[1]),
            FormulaKind::Atom(symbol, _) => FormulaKind::Atom(symbol, self.list(terms)),
            FormulaKind::And(..) => FormulaKind::And(parts[0], parts[1]),
            FormulaKind::Or(..) => FormulaKind::Or(parts[0], parts[1]),
            FormulaKind::Implies(..) => FormulaKind::Implies(parts[0], parts[1]),
            FormulaKind::Forall(_) => FormulaKind::Forall(parts[0]),
            FormulaKind::Exists(_) => FormulaKind::Exists(parts[0]),
        };
        let rebuilt = self.intern_formula(kind);
        if parts.len() == 1
            && let Some(&hint) = self.binder_hints.get(&formula)
        {
            self.binder_hints.entry(rebuilt).or_insert(hint);
        }
        rebuilt
    }

    /// `t`, if the term is `S t` or a numeral above zero.
    pub(crate) fn predecessor(&mut self, term: Term) -> Option<Term> {
        match self.term(term) {
            TermKind::Succ(inner) => Some(inner),
            TermKind::Numeral(value) if value > 0 => Some(self.numeral(value - 1)),
            _ => None,
        }
    }

    pub(crate) fn var(&mut self, name: Name) -> Term {
        self.intern_term(TermKind::Var(name))
    }

    pub(crate) fn vars(&mut self, names: &[Name]) -> Vec<Term> {
        names.iter().map(|&name| self.var(name)).collect()
    }

    pub(crate) fn numeral(&mut self, value: u32) -> Term {
        self.intern_term(TermKind::Numeral(value))
    }

    pub(crate) fn succ(&mut self, term: Term) -> Term {
        self.intern_term(TermKind::Succ(term))
    }

    pub(crate) fn add(&mut self, left: Term, right: Term) -> Term {
        self.intern_term(TermKind::Add(left, right))
    }

    pub(crate) fn mul(&mut self, left: Term, right: Term) -> Term {
        self.intern_term(TermKind::Mul(left, right))
    }

    pub(crate) fn apply(&mut self, function: Symbol, args: &[Term]) -> Term {
        let args = self.list(args);
        self.intern_term(TermKind::Apply(function, args))
    }

    pub(crate) fn equal(&mut self, left: Term, right: Term) -> Formula {
        self.intern_formula(FormulaKind::Equal(left, right))
    }

    pub(crate) fn atom(&mut self, predicate: Symbol, args: &[Term]) -> Formula {
        let args = self.list(args);
        self.intern_formula(FormulaKind::Atom(predicate, args))
    }

    pub(crate) fn less(&mut self, left: Term, right: Term) -> Formula {
        self.atom(Symbol::LESS, &[left, right])
    }

    pub(crate) fn at_most(&mut self, left: Term, right: Term) -> Formula {
        self.atom(Symbol::AT_MOST, &[left, right])
    }

    pub(crate) fn and(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::And(left, right))
    }

    pub(crate) fn or(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::Or(left, right))
    }

    pub(crate) fn implies(&mut self, left: Formula, right: Formula) -> Formula {
        self.intern_formula(FormulaKind::Implies(left, right))
    }

    pub(crate) fn not(&mut self, formula: Formula) -> Formula {
        self.implies(formula, Formula::FALSE)
    }

    /// Nested to the right; `false` if there are none.
    pub(crate) fn disjunction(&mut self, formulas: &[Formula]) -> Formula {
        formulas.iter().copied().rev().reduce(|rest, first| self.or(first, rest)).unwrap_or(Formula::FALSE)
    }

    /// Nested to the right; `true` if there are none.
    pub(crate) fn conjunction(&mut self, formulas: &[Formula]) -> Formula {
        formulas.iter().copied().rev().reduce(|rest, first| self.and(first, rest)).unwrap_or(Formula::TRUE)
    }
}
