//! Terms for quantified variables, by matching the calls and atoms of a formula against the known ones.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::limits::Exhausted;
use crate::logic::{Arithmetic, Bindings, Formula, Head, Name, Store, Term, Terms};
use crate::support::{OrderedSet, deep};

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

/// Which variables a match may leave without a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gaps {
    None,
    WithoutTrigger,
    Any,
}

/// A term or an atom that has some of the variables.
#[derive(Debug)]
struct Trigger {
    head: Head,
    operands: Terms,
    variables: Vec<Name>,
}

/// Some variables to be instantiated, and the parts of a formula that mention them.
#[derive(Debug)]
pub(super) struct Scheme {
    pub(super) variables: Vec<Name>,
    triggers: Vec<Trigger>,
}

/// For each variable, its term if it has one.
pub(super) type Match = Vec<Option<Term>>;

fn is_call(head: Head) -> bool {
    matches!(head, Head::Apply(_) | Head::Arithmetic(Arithmetic::Operation(_)))
}

impl Scheme {
    pub(super) fn new(store: &Store, variables: Vec<Name>, formulas: &[Formula], sums: Sums) -> Scheme {
        let parts = store.subformulas(formulas.iter().copied());
        let mut triggers = Vec::new();
        let mut add = |head: Head, operands: Terms, free: &[Name]| {
            let own = free.iter().copied().filter(|name| variables.contains(name)).collect_vec();
            if !own.is_empty() && operands.iter().all(|&operand| store.term_summary(operand).loose == 0) {
                triggers.push(Trigger { head, operands, variables: own });
            }
        };
        for &atom in &parts {
            if let Some(predicate) = store.predicate_of(atom)
                && (sums == Sums::Matched || !predicate.is_order())
            {
                add(Head::Apply(predicate), store.atom_terms(atom), store.free(atom));
            }
        }
        let outermost: OrderedSet<Term> = parts.iter().flat_map(|&part| store.atom_terms(part)).collect();
        for term in store.subterms(outermost.iter().copied()) {
            if is_call(store.head(term)) || sums == Sums::Matched && outermost.contains(&term) {
                add(store.head(term), store.operands(term), store.free_in_term(term));
            }
        }
        triggers.retain(|trigger| !trigger.operands.is_empty());
        if sums == Sums::Matched {
            // There are many, and only the first matches are used.
            triggers.sort_by_key(|trigger| Reverse(trigger.variables.len()));
        }
        Scheme { variables, triggers }
    }

    pub(super) fn has_triggers(&self) -> bool {
        !self.triggers.is_empty()
    }

    fn has_trigger(&self, variable: &Name) -> bool {
        self.triggers.iter().any(|trigger| trigger.variables.contains(variable))
    }

    pub(super) fn matches(&self, known: &mut dyn Known, gaps: Gaps) -> Result<OrderedSet<Match>, Exhausted> {
        let mut matcher = Matcher { scheme: self, known, gaps, found: OrderedSet::default() };
        if gaps != Gaps::None || self.variables.iter().all(|variable| self.has_trigger(variable)) {
            matcher.extend(&Bindings::new(), 0)?;
        }
        Ok(matcher.found)
    }
}

struct Matcher<'m> {
    scheme: &'m Scheme,
    known: &'m mut dyn Known,
    gaps: Gaps,
    found: OrderedSet<Match>,
}

fn value(bindings: &Bindings, name: Name) -> Option<Term> {
    bindings.iter().find(|(other, _)| *other == name).map(|&(_, term)| term)
}

impl Matcher<'_> {
    /// Binds the first open variable from an index on by each trigger that has it, and goes on.
    fn extend(&mut self, bindings: &Bindings, from: usize) -> Result<(), Exhausted> {
        let Scheme { variables, triggers } = self.scheme;
        let Some(index) = (from..variables.len()).find(|&index| value(bindings, variables[index]).is_none())
        else {
            self.found.insert(variables.iter().map(|&name| value(bindings, name)).collect());
            return Ok(());
        };
        for trigger in triggers.iter().filter(|trigger| trigger.variables.contains(&variables[index])) {
            for targets in self.known.applications(trigger.head)? {
                if self.found.len() >= ENOUGH {
                    break;
                }
                for extended in self.match_all(&trigger.operands, &targets, bindings)? {
                    deep(|| self.extend(&extended, index + 1))?;
                }
            }
        }
        if self.gaps == Gaps::Any || !self.scheme.has_trigger(&variables[index]) {
            deep(|| self.extend(bindings, index + 1))?;
        }
        Ok(())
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
        let is_open = |name: &Name| self.scheme.variables.contains(name) && value(&bindings, *name).is_none();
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
        if is_call(head) {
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
