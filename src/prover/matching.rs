//! Terms for quantified variables, by matching the calls and atoms of a formula against the known ones.

use std::cmp::Reverse;

use itertools::Itertools;

use super::ring::Outermost;
use crate::limits::Exhausted;
use crate::logic::{Bindings, Formula, Head, Name, Store, Term, Terms};
use crate::support::{OrderedSet, deep, lookup};

/// Matching stops at this many lists of terms.
const ENOUGH: usize = 400;

/// The terms and atoms of a branch, and what it holds equal.
pub(super) trait Known {
    fn store(&mut self) -> &mut Store;

    /// The operands of each term or atom with this head.
    fn applications(&mut self, head: Head) -> Result<Vec<Terms>, Exhausted>;

    /// The operands of the terms with this head that the target plainly is.
    fn decompositions(&mut self, head: Head, target: Term) -> Vec<Terms>;

    /// For a pattern whose variables are all bound.
    fn is_instance(&mut self, pattern: Term, bindings: &Bindings, target: Term) -> Result<bool, Exhausted>;

    /// Counts one comparison of a pattern with a target.
    fn spend(&mut self) -> Result<(), Exhausted>;

    /// Where no decomposition matches a call: the operands of one that takes work to show equal to the target.
    fn equal_call(&mut self, _head: Head, _target: Term) -> Result<Option<Terms>, Exhausted> {
        Ok(None)
    }

    /// Where none matches a sum or a product with one open variable: the term for it that gives the target.
    fn solve(
        &mut self,
        _open: Name,
        _pattern: Term,
        _bindings: &Bindings,
        _target: Term,
    ) -> Result<Option<Term>, Exhausted> {
        Ok(None)
    }
}

/// Whether comparisons, sums and products are matched too, or are left to arithmetic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sums {
    Matched,
    Solved,
}

/// A term or an atom that has some of the variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Trigger {
    head: Head,
    operands: Terms,
    variables: Vec<Name>,
    is_atom: bool,
}

/// One choice of a match: any of these triggers may bind these variables.
#[derive(Debug)]
struct Choice {
    variables: Vec<Name>,
    triggers: Vec<Trigger>,
    is_optional: bool,
}

/// Some variables to be instantiated, and the parts of a formula that mention them.
#[derive(Debug)]
pub(super) struct Scheme {
    pub(super) variables: Vec<Name>,
    choices: Vec<Choice>,
}

/// For each variable, its term if it has one.
pub(super) type Match = Vec<Option<Term>>;

/// Whether a term is no polynomial in its operands.
fn is_call(store: &Store, term: Term) -> bool {
    let is_compound = matches!(store.head(term), Head::Apply(_) | Head::Arithmetic(_));
    is_compound && matches!(Outermost::of(store, term), Outermost::Power(..) | Outermost::Other)
}

fn triggers(store: &Store, variables: &[Name], formulas: &[Formula], sums: Sums) -> Vec<Trigger> {
    let mut found = OrderedSet::default();
    let mut add = |head: Head, operands: Terms, free: &[Name], is_atom: bool| {
        let own = free.iter().copied().filter(|name| variables.contains(name)).collect_vec();
        let is_tight = operands.iter().all(|&operand| store.term_summary(operand).loose == 0);
        if !own.is_empty() && !operands.is_empty() && is_tight {
            found.insert(Trigger { head, operands, variables: own, is_atom });
        }
    };
    for part in store.subformulas(formulas.iter().copied()) {
        let outermost = store.atom_terms(part);
        if let Some(predicate) =
            store.predicate_of(part).filter(|own| sums == Sums::Matched || !store.is_order(*own))
        {
            add(Head::Apply(predicate), outermost.clone(), store.free(part), true);
        }
        for term in store.subterms(outermost.iter().copied()) {
            if is_call(store, term) || sums == Sums::Matched && outermost.contains(&term) {
                add(store.head(term), store.operands(term), store.free_in_term(term), false);
            }
        }
    }
    found.into_iter().collect()
}

impl Scheme {
    pub(super) fn new(store: &Store, variables: Vec<Name>, formulas: &[Formula], sums: Sums) -> Scheme {
        let mut triggers = triggers(store, &variables, formulas, sums);
        let choices = if sums == Sums::Matched {
            // There are many, and only the first matches are used.
            triggers.sort_by_key(|trigger| Reverse(trigger.variables.len()));
            let alone = |own: Trigger| Choice {
                variables: own.variables.clone(),
                triggers: vec![own],
                is_optional: true,
            };
            triggers.into_iter().map(alone).collect()
        } else {
            triggers.sort_by_key(|trigger| !trigger.is_atom);
            let for_variable = |&name: &Name| {
                let triggers = triggers.iter().filter(|own| own.variables.contains(&name)).cloned().collect();
                Choice { variables: vec![name], triggers, is_optional: false }
            };
            variables.iter().map(for_variable).collect()
        };
        Scheme { variables, choices }
    }

    pub(super) fn has_trigger(&self, variable: Name) -> bool {
        self.choices.iter().any(|choice| choice.variables.contains(&variable) && !choice.triggers.is_empty())
    }

    pub(super) fn has_triggers(&self) -> bool {
        self.variables.iter().any(|&variable| self.has_trigger(variable))
    }

    pub(super) fn matches(&self, known: &mut dyn Known) -> Result<OrderedSet<Match>, Exhausted> {
        let mut matcher = Matcher { scheme: self, known, found: OrderedSet::default() };
        if self.choices.iter().all(|choice| !choice.triggers.is_empty()) {
            matcher.extend(&Bindings::new(), &self.choices)?;
        }
        Ok(matcher.found)
    }
}

struct Matcher<'m> {
    scheme: &'m Scheme,
    known: &'m mut dyn Known,
    found: OrderedSet<Match>,
}

impl Matcher<'_> {
    fn extend(&mut self, bindings: &Bindings, choices: &[Choice]) -> Result<(), Exhausted> {
        let Some((choice, rest)) = choices.split_first() else {
            self.found
                .insert(self.scheme.variables.iter().map(|&name| lookup(bindings, name).copied()).collect());
            return Ok(());
        };
        let is_open = choice.variables.iter().any(|&name| lookup(bindings, name).is_none());
        for trigger in choice.triggers.iter().filter(|_| is_open) {
            for targets in self.known.applications(trigger.head)? {
                if self.found.len() >= ENOUGH {
                    break;
                }
                for extended in self.match_all(&trigger.operands, &targets, bindings)? {
                    deep(|| self.extend(&extended, rest))?;
                }
            }
        }
        if choice.is_optional || !is_open { deep(|| self.extend(bindings, rest)) } else { Ok(()) }
    }

    /// The smallest patterns go first, as they bind what the others need.
    fn match_all(
        &mut self,
        patterns: &[Term],
        targets: &[Term],
        bindings: &Bindings,
    ) -> Result<Vec<Bindings>, Exhausted> {
        let store = self.known.store();
        let pairs =
            patterns.iter().zip(targets).sorted_by_key(|&(&pattern, _)| store.term_summary(pattern).size);
        let mut matches = vec![bindings.clone()];
        for (&pattern, &target) in pairs {
            for bindings in std::mem::take(&mut matches) {
                matches.extend(deep(|| self.match_term(pattern, target, bindings))?);
            }
        }
        Ok(matches)
    }

    fn match_term(
        &mut self,
        pattern: Term,
        target: Term,
        mut bindings: Bindings,
    ) -> Result<Vec<Bindings>, Exhausted> {
        self.known.spend()?;
        let store = self.known.store();
        let is_open =
            |name: &Name| self.scheme.variables.contains(name) && lookup(&bindings, *name).is_none();
        let open = store.free_in_term(pattern).iter().copied().filter(is_open).collect_vec();
        if open.is_empty() {
            let is_instance = self.known.is_instance(pattern, &bindings, target)?;
            return Ok(Vec::from_iter(is_instance.then_some(bindings)));
        }
        if let Some(name) = store.as_variable(pattern) {
            bindings.push((name, target));
            return Ok(vec![bindings]);
        }
        let (head, patterns) = (store.head(pattern), store.operands(pattern));
        let mut matches = Vec::new();
        for targets in self.known.decompositions(head, target) {
            matches.extend(self.match_all(&patterns, &targets, &bindings)?);
        }
        if !matches.is_empty() {
            return Ok(matches);
        }
        if is_call(self.known.store(), pattern) {
            let targets = self.known.equal_call(head, target)?;
            return targets.map_or(Ok(Vec::new()), |targets| self.match_all(&patterns, &targets, &bindings));
        }
        let [name] = open[..] else { return Ok(Vec::new()) };
        let Some(solution) = self.known.solve(name, pattern, &bindings, target)? else {
            return Ok(Vec::new());
        };
        bindings.push((name, solution));
        Ok(vec![bindings])
    }
}
