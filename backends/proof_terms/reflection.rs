//! Semiring identities by computation.
//!
//! The kernel's proof of an identity moves one summand at a time, and each move restates both sides. A certificate
//! has instead a function that multiplies terms out, with a proof that it keeps their values, and lets its checker
//! run that on both sides.

use super::expression::Expr;
use super::scope::Scope;
use super::state::{Helper, State};
use super::terms::function_of;
use crate::derive::Lemma;
use crate::kernel::{Derivation, Role, Rule, Step};
use crate::logic::print::Level;
use crate::logic::{Formula, FormulaKind, Term, TermKind};
use crate::support::{OrderedSet, deep};

/// Each takes a level of the checker's stack.
const MOST_ATOMS: usize = 200;

/// The entries of the prelude for the atoms that most terms have.
const FIRST_ATOMS: [&str; 6] = ["v0", "v1", "v2", "v3", "v4", "v5"];

/// What the proof of a step consists of.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Makeup {
    Equations,
    /// Those, and the moves of the normal form.
    NormalForms,
    /// Something that a reader may want to see, such as an induction.
    More,
}

fn own_makeup(derivation: &Derivation, step: &Step) -> Makeup {
    if let Rule::Cite(id) = step.rule() {
        let fact = derivation.fact(id);
        return match fact.role {
            Role::Lemma
                if [Lemma::RingAtom.name(), Lemma::RingNumeral.name()].contains(&fact.name.as_str()) =>
            {
                Makeup::NormalForms
            }
            Role::Lemma => Makeup::Equations,
            Role::Assumption | Role::Theorem => Makeup::More,
        };
    }
    if matches!(step.rule(), Rule::Ind(..)) { Makeup::More } else { Makeup::Equations }
}

/// For each step, whether normal forms alone prove it.
pub(super) fn by_normal_forms(derivation: &Derivation, steps: &[Step]) -> Vec<bool> {
    let mut makeups: Vec<Makeup> = Vec::new();
    for step in steps {
        let inherited = step.premises().map(|premise| makeups[premise]);
        makeups.push(inherited.fold(own_makeup(derivation, step), Makeup::max));
    }
    makeups.into_iter().map(|makeup| makeup == Makeup::NormalForms).collect()
}

impl State<'_> {
    /// Whether a formula is an identity that the checker can compute.
    pub(super) fn is_identity(&mut self, goal: Formula) -> bool {
        let store = self.derivation.store();
        let FormulaKind::Equal(left, right) = store.formula(goal) else { return false };
        // The checker multiplies out only its own powers.
        if self.abstraction.has_power
            && store.terms_in([goal]).into_iter().any(|term| self.ring.expanded_power(store, term).is_some())
        {
            return false;
        }
        let mut atoms = OrderedSet::default();
        let largest = self.value_at_ones(left, &mut atoms).max(self.value_at_ones(right, &mut atoms));
        self.dialect.largest_coefficient().is_none_or(|limit| largest <= limit)
            && atoms.len() <= MOST_ATOMS
            && self.ring.difference(store, left, right).is_ok_and(|difference| difference.is_zero())
    }

    /// Whether a checker that counts in unary might compute for long, if it looked into some terms.
    pub(super) fn are_costly(&self, terms: impl IntoIterator<Item = Term>) -> bool {
        const HARMLESS: u32 = 2;
        let store = self.derivation.store();
        let is_costly = |&term: &Term| {
            let is_closed = store.free_in_term(term).is_empty();
            is_closed && store.as_numeral(term).is_none_or(|value| value > HARMLESS)
                || store.function_of(term).is_some_and(|function| !self.risks.is_simple(function))
        };
        self.dialect.largest_coefficient().is_some() && store.subterms(terms).iter().any(is_costly)
    }

    fn is_atom(&mut self, term: Term) -> bool {
        let store = self.derivation.store();
        match store.term(term) {
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Apply(..) => true,
            TermKind::Operation(..) => self.ring.expanded_power(store, term).is_none(),
            TermKind::Numeral(_)
            | TermKind::LargeNumeral(_)
            | TermKind::Succ(_)
            | TermKind::Add(..)
            | TermKind::Mul(..) => false,
        }
    }

    /// A bound on each coefficient that multiplying out meets. It also collects the atoms.
    fn value_at_ones(&mut self, term: Term, atoms: &mut OrderedSet<Term>) -> u64 {
        if self.is_atom(term) {
            atoms.insert(term);
            return 1;
        }
        let store = self.derivation.store();
        let operands = store.operands(term).into_iter();
        let values: Vec<u64> = operands.map(|operand| deep(|| self.value_at_ones(operand, atoms))).collect();
        match store.term(term) {
            TermKind::Numeral(value) => u64::from(value).max(1),
            TermKind::Succ(_) => values[0].saturating_add(1),
            TermKind::Add(..) => values[0].saturating_add(values[1]),
            TermKind::Mul(..) => values[0].saturating_mul(values[1]),
            TermKind::Operation(..) => values[0].saturating_pow(values[1] as u32),
            TermKind::LargeNumeral(_) | TermKind::Var(_) | TermKind::Bound(_) | TermKind::Apply(..) => {
                u64::MAX
            }
        }
    }
}

impl Scope<'_, '_> {
    pub(super) fn identity(&mut self, equation: Formula) -> Expr {
        let mut atoms = OrderedSet::default();
        let sides = self.store.atom_terms(equation);
        let sides: Vec<Expr> = sides.into_iter().map(|side| self.reified(side, &mut atoms)).collect();
        let claim = |scope: &mut Self| scope.formula_at(equation, Level::Atomic);
        self.at_atoms(atoms, claim, |scope, values| {
            let computed = scope.rule("computed", []);
            scope.rule("ring", [values].into_iter().chain(sides).chain([computed]))
        })
    }

    /// What `prove` makes of the function from the number of an atom to its value.
    ///
    /// A checker that counts in unary must not look into a costly atom. It then gets the proof for variables, at
    /// the type that `claim` prints.
    pub(super) fn at_atoms(
        &mut self,
        atoms: OrderedSet<Term>,
        claim: impl FnOnce(&mut Self) -> String,
        prove: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let values: Vec<String> = atoms.iter().map(|&atom| self.term_at(atom, Level::Atomic)).collect();
        if !self.has_costly_values && !self.state.are_costly(atoms.iter().copied()) || atoms.is_empty() {
            let environment = self.environment_of(values);
            return prove(self, environment);
        }
        let names: Vec<String> = atoms.iter().map(|_| self.fresh("x")).collect();
        self.aliases.extend(atoms.into_iter().zip(names.clone()));
        let statement = claim(self);
        self.aliases.clear();
        let binder = self.naturals(&names).unwrap_or_default();
        let environment = self.environment_of(names);
        let proof = prove(self, environment);
        let general = function_of(&binder, &format!("({} : {statement})", self.text_of(proof)));
        self.apply(general, values.into_iter().map(Expr::Atom))
    }

    fn environment_of(&mut self, atoms: Vec<String>) -> Expr {
        let mut values = self.rule("nothing", []);
        for atom in atoms.into_iter().rev() {
            values = self.rule("before", [Expr::Atom(atom), values]);
        }
        values
    }

    /// A term as data, with a number for each atom.
    pub(super) fn reified(&mut self, term: Term, atoms: &mut OrderedSet<Term>) -> Expr {
        let is_atom = self.state.is_atom(term);
        let mut inner = |scope: &mut Self, operand: Term| deep(|| scope.reified(operand, atoms));
        let (constructor, arguments) = match self.store.term(term) {
            TermKind::Numeral(0) => ("Zero", Vec::new()),
            TermKind::Numeral(1) => return self.rule("one", []),
            TermKind::Numeral(2) => return self.rule("two", []),
            TermKind::Numeral(_) | TermKind::LargeNumeral(_) => ("Num", vec![self.term(term)]),
            TermKind::Succ(a) => ("Succ", vec![inner(self, a)]),
            TermKind::Add(a, b) => ("Add", vec![inner(self, a), inner(self, b)]),
            TermKind::Mul(a, b) => ("Mul", vec![inner(self, a), inner(self, b)]),
            TermKind::Operation(_, base, exponent) if !is_atom => {
                ("Pow", vec![inner(self, base), self.term(exponent)])
            }
            TermKind::Var(_) | TermKind::Bound(_) | TermKind::Apply(..) | TermKind::Operation(..) => {
                let index = atoms.insert_full(term).0;
                match FIRST_ATOMS.get(index) {
                    Some(name) => return self.rule(name, []),
                    None => ("Atom", vec![self.index(index)]),
                }
            }
        };
        self.constructed(constructor, arguments)
    }

    pub(super) fn constructed(&mut self, constructor: &str, arguments: Vec<Expr>) -> Expr {
        self.apply(Expr::Atom(self.dialect.term_constructor(constructor)), arguments)
    }

    fn index(&mut self, index: usize) -> Expr {
        if self.dialect.names_numerals() {
            return Expr::Atom(self.mention(Helper::Numeral(index as u32)).to_owned());
        }
        Expr::Atom(self.dialect.numeral(index))
    }
}
