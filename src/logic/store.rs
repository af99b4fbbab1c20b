//! The interning store, and the facts that it caches on each node.

use smallvec::{SmallVec, smallvec};

use super::symbol::Declaration;
use super::tables::{Nodes, Slices, Texts};
use super::{Args, Formula, FormulaKind, Name, Substitution, Symbol, Term, TermKind, Terms, WrittenKind};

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
    names: Texts,
    terms: Nodes<TermKind>,
    term_measures: Vec<Measure>,
    formulas: Nodes<FormulaKind>,
    formula_measures: Vec<Measure>,
    lists: Slices<Term>,
    substitutions: Slices<(Name, Term)>,
    variable_sets: Slices<Name>,
    /// The name that each quantifier had when first seen; only printers read it.
    pub(super) binder_hints: super::Map<Formula, Name>,
    pub(super) symbols: Vec<Declaration>,
    pub(super) written: Vec<WrittenKind>,
    fresh_counts: super::Map<&'static str, u32>,
}

impl Store {
    pub(crate) fn new() -> Store {
        let mut store = Store {
            names: Texts::new(),
            terms: Nodes::new(),
            term_measures: Vec::new(),
            formulas: Nodes::new(),
            formula_measures: Vec::new(),
            lists: Slices::new(),
            substitutions: Slices::new(),
            variable_sets: Slices::new(),
            binder_hints: super::Map::default(),
            symbols: Vec::new(),
            written: Vec::new(),
            fresh_counts: super::Map::default(),
        };
        store.name("s");
        store.numeral(0);
        store.intern_formula(FormulaKind::False);
        store.not(Formula::FALSE);
        store.declare_orders();
        store
    }

    /// The text of a name.
    pub fn text(&self, name: Name) -> &str {
        self.names.get(name.0)
    }

    /// The outermost form of a term.
    pub fn term(&self, term: Term) -> TermKind {
        self.terms.get(term.0)
    }

    /// The outermost form of a formula.
    pub fn formula(&self, formula: Formula) -> FormulaKind {
        self.formulas.get(formula.0)
    }

    /// The terms of a list.
    pub fn args(&self, args: Args) -> &[Term] {
        self.lists.get(args.0)
    }

    /// The variables that a substitution moves, each with its term.
    pub fn pairs(&self, substitution: Substitution) -> &[(Name, Term)] {
        self.substitutions.get(substitution.0)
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
        self.variable_sets.get(measure.free)
    }

    pub(crate) fn measure(&self, formula: Formula) -> Measure {
        self.formula_measures[formula.0 as usize]
    }

    pub(crate) fn term_measure(&self, term: Term) -> Measure {
        self.term_measures[term.0 as usize]
    }

    pub(crate) fn name(&mut self, text: &str) -> Name {
        Name(self.names.intern(text).0)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter()
    }

    pub(crate) fn find_name(&self, text: &str) -> Option<Name> {
        self.names.find(text).map(Name)
    }

    /// A name that nothing has so far, and that a `.cyc` file can hold.
    pub(crate) fn fresh(&mut self, stem: &'static str) -> Name {
        let count = self.fresh_counts.entry(stem).or_default();
        loop {
            *count += 1;
            let (index, is_new) = self.names.intern(&format!("{stem}{count}"));
            if is_new {
                return Name(index);
            }
        }
    }

    pub(crate) fn fresh_variable(&mut self, stem: &'static str) -> (Name, Term) {
        let name = self.fresh(stem);
        (name, self.var(name))
    }

    pub(crate) fn list(&mut self, terms: &[Term]) -> Args {
        Args(self.lists.intern(terms))
    }

    pub(crate) fn substitution(&mut self, pairs: &[(Name, Term)]) -> Substitution {
        let mut moved: SmallVec<[(Name, Term); 8]> =
            pairs.iter().copied().filter(|&(name, term)| self.term(term) != TermKind::Var(name)).collect();
        moved.sort_unstable_by_key(|pair| pair.0);
        Substitution(self.substitutions.intern(&moved))
    }

    /// The measure of a node with these children.
    fn above(&mut self, terms: &[Term], parts: &[Formula]) -> Measure {
        let (mut parent, mut others) = (LEAF, SmallVec::<[Name; 16]>::new());
        let terms = terms.iter().map(|&term| self.term_measure(term));
        for child in terms.chain(parts.iter().map(|&part| self.measure(part))) {
            parent.loose = parent.loose.max(child.loose);
            parent.size = parent.size.saturating_add(child.size);
            parent.depth = parent.depth.max(child.depth + 1);
            if parent.free == 0 {
                parent.free = child.free;
            } else if child.free != 0 && child.free != parent.free {
                others.extend_from_slice(self.variables(child));
            }
        }
        if !others.is_empty() {
            others.extend_from_slice(self.variables(parent));
            // This sort merges the runs that are in order already.
            others.sort();
            others.dedup();
            parent.free = self.variable_sets.intern(&others);
        }
        parent
    }

    #[inline]
    pub(crate) fn intern_term(&mut self, mut kind: TermKind) -> Term {
        if let TermKind::Succ(inner) = kind
            && let TermKind::Numeral(value) = self.term(inner)
        {
            kind = TermKind::Numeral(value + 1);
        }
        let (index, is_new) = self.terms.intern(kind);
        if is_new {
            self.measure_new(Term(index));
        }
        Term(index)
    }

    fn measure_new(&mut self, term: Term) {
        let measure = match self.term(term) {
            TermKind::Var(name) => Measure { free: self.variable_sets.intern(&[name]), ..LEAF },
            TermKind::Bound(index) => Measure { loose: index + 1, ..LEAF },
            _ => self.above(&self.operands(term), &[]),
        };
        self.term_measures.push(measure);
    }

    pub(crate) fn intern_formula(&mut self, kind: FormulaKind) -> Formula {
        let (index, is_new) = self.formulas.intern(kind);
        let formula = Formula(index);
        if is_new {
            let mut measure = self.above(&self.atom_terms(formula), &self.parts(formula));
            if matches!(kind, FormulaKind::Forall(_) | FormulaKind::Exists(_)) {
                measure.loose = measure.loose.saturating_sub(1);
            }
            self.formula_measures.push(measure);
        }
        formula
    }

    /// The immediate subterms. A numeral has none.
    pub(crate) fn operands(&self, term: Term) -> Terms {
        match self.term(term) {
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Numeral(_) => smallvec![],
            TermKind::Succ(inner) => smallvec![inner],
            TermKind::Add(left, right) | TermKind::Mul(left, right) => smallvec![left, right],
            TermKind::Apply(_, args) => Terms::from_slice(self.args(args)),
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
    pub(crate) fn atom_terms(&self, formula: Formula) -> Terms {
        match self.formula(formula) {
            FormulaKind::Equal(left, right) => smallvec![left, right],
            FormulaKind::Atom(_, args) => Terms::from_slice(self.args(args)),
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
