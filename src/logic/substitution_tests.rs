//! Substitution against its meaning: `φσ` holds at some values just if `φ` holds at the values of `σ`.

use fastrand::Rng;

use super::{Bindings, Formula, FormulaKind as F, Name, Store, Symbol, SymbolKind, Term, TermKind};

/// Formulas are read in the numbers modulo this, where quantifiers can be evaluated.
const MODULUS: u32 = 3;

struct Random {
    store: Store,
    rng: Rng,
    names: Vec<Name>,
    function: Symbol,
    predicate: Symbol,
}

impl Random {
    fn new(seed: u64) -> Random {
        let mut store = Store::new();
        let names: Vec<Name> = ["a", "b", "c"].iter().map(|text| store.name(text)).collect();
        let function = store.declare(Name::STEP, SymbolKind::Function, 2);
        let predicate = store.declare(Name::STEP, SymbolKind::Predicate, 2);
        Random { store, rng: Rng::with_seed(seed), names, function, predicate }
    }

    fn name(&mut self) -> Name {
        self.names[self.rng.usize(..self.names.len())]
    }

    fn term(&mut self, depth: u32) -> Term {
        if depth == 0 {
            let name = self.name();
            return if self.rng.u8(..4) == 0 {
                self.store.numeral(self.rng.u32(..3))
            } else {
                self.store.var(name)
            };
        }
        let left = self.term(depth - 1);
        let right = if self.rng.bool() { left } else { self.term(depth - 1) };
        match self.rng.u8(..4) {
            0 => self.store.succ(left),
            1 => self.store.add(left, right),
            2 => self.store.mul(left, right),
            _ => self.store.apply(self.function, &[left, right]),
        }
    }

    /// Few names and shared parts, so that binders clash and one part stands at several depths.
    fn formula(&mut self, depth: u32) -> Formula {
        if depth == 0 {
            let size = if self.rng.u8(..8) == 0 { 7 } else { 1 };
            let left = self.term(size);
            let right = self.term(0);
            return if self.rng.bool() {
                self.store.equal(left, right)
            } else {
                self.store.atom(self.predicate, &[left, right])
            };
        }
        let left = self.formula(depth - 1);
        let name = self.name();
        let right = match self.rng.u8(..3) {
            0 => self.store.forall(name, left),
            1 => self.store.exists(name, left),
            _ => self.formula(depth - 1),
        };
        match self.rng.u8(..4) {
            0 => self.store.and(left, right),
            1 => self.store.or(left, right),
            2 => self.store.implies(left, right),
            _ => right,
        }
    }

    fn value(&self, term: Term, free: &[u32], bound: &[u32]) -> u32 {
        let operands: Vec<u32> =
            self.store.operands(term).iter().map(|&part| self.value(part, free, bound)).collect();
        let value = match self.store.term(term) {
            TermKind::Var(name) => free[self.names.iter().position(|&other| other == name).unwrap()],
            TermKind::Bound(index) => bound[bound.len() - 1 - index as usize],
            TermKind::Numeral(value) => value,
            TermKind::Succ(_) => operands[0] + 1,
            TermKind::Add(..) => operands[0] + operands[1],
            TermKind::Mul(..) => operands[0] * operands[1],
            TermKind::LargeNumeral(_) | TermKind::Integer(_) | TermKind::Operation(..) => {
                unreachable!("no term of these tests has one")
            }
            TermKind::Apply(..) => operands[0] * operands[0] + 2 * operands[1],
        };
        value % MODULUS
    }

    fn holds(&self, formula: Formula, free: &[u32], bound: &[u32]) -> bool {
        let terms: Vec<u32> =
            self.store.atom_terms(formula).iter().map(|&term| self.value(term, free, bound)).collect();
        let at = |body: Formula, value: u32| self.holds(body, free, &[bound, &[value]].concat());
        match self.store.formula(formula) {
            F::False => false,
            F::Equal(..) => terms[0] == terms[1],
            F::Atom(..) => terms[0] < terms[1],
            F::And(a, b) => self.holds(a, free, bound) && self.holds(b, free, bound),
            F::Or(a, b) => self.holds(a, free, bound) || self.holds(b, free, bound),
            F::Implies(a, b) => !self.holds(a, free, bound) || self.holds(b, free, bound),
            F::Forall(body) => (0..MODULUS).all(|value| at(body, value)),
            F::Exists(body) => (0..MODULUS).any(|value| at(body, value)),
        }
    }
}

#[test]
fn substitution_commutes_with_evaluation_and_matching_finds_it_again() {
    let mut true_instances = 0;
    for seed in 0..1_000 {
        let mut random = Random::new(seed);
        let formula = random.formula(4);
        let pairs: Vec<(Name, Term)> =
            random.names.clone().into_iter().map(|name| (name, random.term(1))).collect();
        let instance = random.store.substitute(formula, &pairs);
        let values: Vec<u32> = (0..3).map(|_| random.rng.u32(..MODULUS)).collect();
        let moved: Vec<u32> = pairs.iter().map(|&(_, term)| random.value(term, &values, &[])).collect();
        let truth = random.holds(instance, &values, &[]);
        assert_eq!(truth, random.holds(formula, &moved, &[]), "seed {seed}");
        true_instances += usize::from(truth);

        let mut found = Bindings::new();
        assert!(random.store.match_formula(formula, instance, &mut found), "seed {seed}");
        assert_eq!(random.store.substitute(formula, &found), instance, "seed {seed}");
    }
    assert!((200..800).contains(&true_instances), "{true_instances}");
}

#[test]
fn opening_a_quantifier_is_substitution_for_its_variable() {
    for seed in 0..1_000 {
        let mut random = Random::new(seed);
        let formula = random.formula(4);
        let name = random.name();
        let term = random.term(1);
        let closed = random.store.forall(name, formula);
        assert!(!random.store.is_free(name, closed) && random.store.summary(closed).loose == 0);
        assert_eq!(
            random.store.open(closed, term),
            random.store.substitute(formula, &[(name, term)]),
            "seed {seed}"
        );
    }
}

#[test]
fn a_part_that_is_shared_2_to_the_60_times_is_changed_once() {
    let mut random = Random::new(0);
    let from = random.names[0];
    let to = random.names[1];
    let [tower, renamed] = [from, to].map(|name| {
        let store = &mut random.store;
        let variable = store.var(name);
        let term = (0..60).fold(variable, |term, _| store.add(term, term));
        let equation = store.equal(term, variable);
        (0..60).fold(equation, |formula, _| store.and(formula, formula))
    });
    let store = &mut random.store;
    let target = store.var(to);
    assert_eq!(store.substitute(tower, &[(from, target)]), renamed);
    let closed = store.exists(from, tower);
    assert_eq!(store.open(closed, target), renamed);
    assert!(store.match_formula(tower, renamed, &mut Bindings::new()));
}
