//! Solving equations between constructors, as the prover does without a word, and matching its atoms.

use itertools::Itertools;

use super::syntax::{Atom, CONS, Literal, LiteralKind, SUCCESSOR, Shape, Term, Terms};
use crate::front::source::Span;
use crate::limits;
use crate::support::{Map, OrderedMap, deep};

/// How many atoms one match may try. Past that, there is none.
const MOST_TRIALS: usize = 100_000;

pub(super) type Bindings = OrderedMap<Term, Term>;

/// The most general solution of some equations, as far as they have one.
#[derive(Default)]
pub(super) struct Solution {
    /// A value may hold variables that have values too.
    bindings: Bindings,
    /// Equations that are neither absurd nor about a variable, such as `cons(x, y) = s(z)`.
    pub(super) unsolved: Vec<(Term, Term)>,
    pub(super) has_clash: bool,
    /// Whether it takes for granted that `cons` is injective, and that it is never zero.
    pub(super) takes_cons_apart: bool,
    pub(super) tells_cons_from_zero: bool,
}

fn is_constructor(name: &str) -> bool {
    name == SUCCESSOR || name == CONS
}

impl Terms {
    /// Puts values for variables, all at once.
    pub(super) fn substitute(&mut self, term: Term, bindings: &Bindings) -> Term {
        self.mapped(term, &mut Map::default(), &|variable| bindings.get(&variable).copied(), false)
    }

    fn mapped(
        &mut self,
        term: Term,
        known: &mut Map<Term, Term>,
        value_of: &dyn Fn(Term) -> Option<Term>,
        repeats: bool,
    ) -> Term {
        if let Some(&image) = known.get(&term) {
            return image;
        }
        let image = deep(|| match (value_of(term), self.shape(term).clone()) {
            (Some(value), _) if repeats => self.mapped(value, known, value_of, repeats),
            (Some(value), _) => value,
            (None, Shape::Variable(_) | Shape::Numeral(_)) => term,
            (None, Shape::Call(name, arguments)) => {
                let images =
                    arguments.into_iter().map(|own| self.mapped(own, known, value_of, repeats)).collect();
                self.intern(Shape::Call(name, images))
            }
        });
        *known.entry(term).or_insert(image)
    }

    /// The name and the arguments of a term that is no variable. A small numeral is a successor.
    fn opened(&mut self, term: Term) -> Option<(String, Vec<Term>)> {
        match self.shape(term).clone() {
            Shape::Variable(_) => None,
            Shape::Call(name, arguments) => Some((name.to_string(), arguments)),
            Shape::Numeral(digits) => {
                Some(match digits.parse::<u32>().ok().and_then(|value| value.checked_sub(1)) {
                    Some(below) => {
                        (SUCCESSOR.to_owned(), vec![self.intern(Shape::Numeral(below.to_string().into()))])
                    }
                    None => (digits.to_string(), Vec::new()),
                })
            }
        }
    }
}

impl Solution {
    pub(super) fn of_equations<'a>(terms: &mut Terms, atoms: impl IntoIterator<Item = &'a Atom>) -> Solution {
        let mut solution = Solution::default();
        for atom in atoms.into_iter().filter(|atom| atom.literal.kind == LiteralKind::Equal) {
            solution.equate(terms, atom.literal.arguments[0], atom.literal.arguments[1], &|_| true);
        }
        solution
    }

    pub(super) fn value(&self, terms: &mut Terms, term: Term) -> Term {
        terms.mapped(term, &mut Map::default(), &|variable| self.bindings.get(&variable).copied(), true)
    }

    /// An equation that needs a value for another variable than those that `may_bind` is passed over.
    pub(super) fn equate(
        &mut self,
        terms: &mut Terms,
        left: Term,
        right: Term,
        may_bind: &dyn Fn(Term) -> bool,
    ) {
        let mut pending = vec![(left, right)];
        for _ in 0..MOST_TRIALS {
            let Some((left, right)) = pending.pop() else { return };
            let left = self.followed(left);
            let right = self.followed(right);
            match (terms.opened(left), terms.opened(right)) {
                _ if left == right => {}
                (None, _) if may_bind(left) => self.bind(terms, left, right),
                (_, None) if may_bind(right) => self.bind(terms, right, left),
                (None, _) | (_, None) => {}
                (Some((name, own)), Some((other, others)))
                    if name == other && own.len() == others.len() && is_constructor(&name) =>
                {
                    self.takes_cons_apart |= name == CONS;
                    pending.extend(own.into_iter().zip(others).rev());
                }
                (Some((name, _)), Some((other, _)))
                    if name == "0" && is_constructor(&other) || other == "0" && is_constructor(&name) =>
                {
                    self.has_clash = true;
                    self.tells_cons_from_zero |= name == CONS || other == CONS;
                }
                (Some(_), Some(_)) => self.unsolved.push((left, right)),
            }
        }
    }

    /// The end of the chain of values that starts at a term.
    fn followed(&self, mut term: Term) -> Term {
        while let Some(&value) = self.bindings.get(&term) {
            term = value;
        }
        term
    }

    fn bind(&mut self, terms: &mut Terms, variable: Term, term: Term) {
        let value = self.value(terms, term);
        if terms.subterms([value]).contains(&variable) {
            self.has_clash = true;
        } else if terms.size(value) <= limits::FORMULA_SIZE {
            self.bindings.insert(variable, value);
        }
    }
}

/// Finds values for the variables of some atoms that make each of them one of some others.
pub(super) struct Matcher<'m> {
    terms: &'m mut Terms,
    pub(super) bindings: Bindings,
    /// These must have distinct variables for their values.
    renamed: Vec<Term>,
    /// If no two atoms may have the same image, the places of the images so far.
    taken: Option<Vec<Span>>,
    trials: usize,
    /// How many of the atoms have the tag of their image.
    pub(super) same_tags: usize,
}

impl<'m> Matcher<'m> {
    pub(super) fn new(terms: &'m mut Terms, bindings: Bindings) -> Matcher<'m> {
        Matcher { terms, bindings, renamed: Vec::new(), taken: None, trials: 0, same_tags: 0 }
    }

    pub(super) fn renaming(self, variables: &[Term]) -> Matcher<'m> {
        Matcher { renamed: variables.to_vec(), ..self }
    }

    pub(super) fn one_to_one(self) -> Matcher<'m> {
        Matcher { taken: Some(Vec::new()), ..self }
    }

    fn is_renaming(&self) -> bool {
        let values = || self.renamed.iter().filter_map(|variable| self.bindings.get(variable));
        values().all(|&value| self.terms.name(value).is_some()) && values().all_unique()
    }

    /// Each atom comes with those that may be its image. One with its tag is tried first.
    pub(super) fn all(&mut self, wanted: &[(&Atom, &[Atom])]) -> bool {
        let Some((&(atom, targets), rest)) = wanted.split_first() else { return true };
        let before = self.bindings.len();
        for is_same_tag in [true, false] {
            let alike = |target: &&Atom| {
                target.literal.kind == atom.literal.kind && (target.tag == atom.tag) == is_same_tag
            };
            for (target, is_turned) in itertools::iproduct!(targets.iter().filter(alike), [false, true]) {
                self.trials += 1;
                if self.trials <= MOST_TRIALS
                    && self.literal(&atom.literal, &target.literal, is_turned)
                    && self.is_renaming()
                    && self.all_beside(target, rest)
                {
                    self.same_tags += usize::from(is_same_tag);
                    return true;
                }
                self.bindings.truncate(before);
            }
        }
        false
    }

    fn all_beside(&mut self, image: &Atom, wanted: &[(&Atom, &[Atom])]) -> bool {
        let Some(taken) = &mut self.taken else { return deep(|| self.all(wanted)) };
        if taken.contains(&image.span) {
            return false;
        }
        taken.push(image.span);
        let is_found = deep(|| self.all(wanted));
        self.taken.as_mut().and_then(Vec::pop);
        is_found
    }

    fn literal(&mut self, pattern: &Literal, target: &Literal, is_turned: bool) -> bool {
        if is_turned && pattern.predicate().is_some() || pattern.arguments.len() != target.arguments.len() {
            return false;
        }
        let mut targets = target.arguments.clone();
        if is_turned {
            targets.reverse();
        }
        let mut pending: Vec<(Term, Term)> = pattern.arguments.iter().copied().zip(targets).collect();
        while let Some((pattern, target)) = pending.pop() {
            match (self.terms.opened(pattern), self.terms.opened(target)) {
                (None, _) if *self.bindings.entry(pattern).or_insert(target) == target => {}
                _ if pattern == target && matches!(self.terms.shape(pattern), Shape::Numeral(_)) => {}
                (Some((name, own)), Some((other, others))) if name == other && own.len() == others.len() => {
                    self.trials += 1;
                    if self.trials > MOST_TRIALS {
                        return false;
                    }
                    pending.extend(own.into_iter().zip(others));
                }
                _ => return false,
            }
        }
        true
    }
}
