//! Terms for quantified variables, by matching the formula's own terms against the known ones.

use itertools::Itertools;

use super::egraph::{Head, Id};
use super::theory::Theory;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Formula, FormulaKind, Name, Store, Term, TermKind};
use crate::support::{OrderedSet, deep};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Pattern {
    Atom(Formula),
    Term(Term),
}

/// Some variables to be instantiated, and the parts of a formula that mention them.
#[derive(Debug)]
pub(super) struct Scheme {
    pub(super) variables: Vec<Name>,
    /// Each with the indices of its variables; those with more come first.
    patterns: Vec<(Pattern, Vec<usize>)>,
}

/// Which instances are asked for.
pub(super) struct Wanted<'w> {
    pub(super) most: usize,
    /// Whether known terms also stand in where a pattern finds no match.
    pub(super) guesses: bool,
    /// Says of some terms that they are known already.
    pub(super) tried: &'w dyn Fn(&[Term]) -> bool,
}

/// For each variable, its class if it has one yet.
type Partial = Vec<Option<Id>>;

/// How many known terms are tried for a variable that matching leaves open.
const GUESSES: usize = 12;

impl Scheme {
    pub(super) fn new(
        store: &Store,
        variables: Vec<Name>,
        formulas: impl IntoIterator<Item = Formula>,
    ) -> Scheme {
        let mut found: OrderedSet<Pattern> = OrderedSet::default();
        for part in store.subformulas(formulas) {
            if matches!(store.formula(part), FormulaKind::Atom(..)) && store.summary(part).loose == 0 {
                found.insert(Pattern::Atom(part));
            }
            let outermost = store.atom_terms(part);
            let is_pattern = |term: &Term| match store.term(*term) {
                TermKind::Var(_) | TermKind::Bound(_) | TermKind::Numeral(_) | TermKind::LargeNumeral(_) => {
                    false
                }
                TermKind::Apply(..) | TermKind::Operation(..) => store.term_summary(*term).loose == 0,
                TermKind::Succ(_) | TermKind::Add(..) | TermKind::Mul(..) => {
                    store.term_summary(*term).loose == 0 && outermost.contains(term)
                }
            };
            found.extend(
                store.subterms(outermost.iter().copied()).into_iter().filter(is_pattern).map(Pattern::Term),
            );
        }
        let with_variables = |pattern: Pattern| {
            let free = match pattern {
                Pattern::Atom(atom) => store.free(atom),
                Pattern::Term(term) => store.free_in_term(term),
            };
            (pattern, variables.iter().positions(|variable| free.contains(variable)).collect_vec())
        };
        let patterns = found.into_iter().map(with_variables).filter(|(_, variables)| !variables.is_empty());
        let patterns = patterns.sorted_by_key(|(_, variables)| std::cmp::Reverse(variables.len())).collect();
        Scheme { variables, patterns }
    }

    /// Lists of terms for the variables.
    pub(super) fn instances(
        &self,
        store: &mut Store,
        theory: &Theory,
        budget: &mut Budget,
        Wanted { most, guesses, tried }: Wanted,
    ) -> Result<Vec<Vec<Term>>, Exhausted> {
        let mut matcher = Matcher { scheme: self, store, theory, budget, partials: OrderedSet::default() };
        matcher.combine(0, vec![None; self.variables.len()])?;
        let Matcher { partials, .. } = matcher;
        let graph = &theory.graph;
        let weight = |id: Id| {
            let term = graph.nodes[id].term;
            let (successors, _) = store.peel(term);
            (store.term_summary(term).size.saturating_add(successors), id)
        };
        let simplest =
            |id: Id| graph.members(id).iter().copied().min_by_key(|&member| weight(member)).unwrap_or(id);
        let classes = (0..graph.nodes.len()).filter(|&id| graph.class(id) == id).map(simplest);
        let known =
            classes.k_smallest_by_key(GUESSES, |&id| weight(id)).map(|id| graph.nodes[id].term).collect_vec();
        budget.spend(graph.nodes.len() / 8)?;
        let has_pattern =
            |index: usize| self.patterns.iter().any(|(_, variables)| variables.contains(&index));
        let open = |partial: &Partial| partial.iter().positions(Option::is_none).collect_vec();
        let usable =
            partials.into_iter().filter(|partial| guesses || !open(partial).into_iter().any(has_pattern));
        let completed = usable.sorted_by_key(|partial| open(partial).len()).flat_map(|partial| {
            let choices = partial
                .into_iter()
                .map(|id| id.map_or_else(|| known.clone(), |id| vec![graph.nodes[simplest(id)].term]));
            choices.multi_cartesian_product()
        });
        Ok(completed.filter(|terms| !tried(terms)).unique().take(most).collect())
    }
}

struct Matcher<'m> {
    scheme: &'m Scheme,
    store: &'m mut Store,
    theory: &'m Theory,
    budget: &'m mut Budget,
    partials: OrderedSet<Partial>,
}

impl Matcher<'_> {
    /// Matches or skips each pattern from `index` on that can still bind a variable.
    fn combine(&mut self, index: usize, partial: Partial) -> Result<(), Exhausted> {
        const ENOUGH: usize = 400;
        let Some((pattern, variables)) = self.scheme.patterns.get(index) else {
            self.partials.insert(partial);
            return Ok(());
        };
        if variables.iter().any(|&variable| partial[variable].is_none()) {
            for extended in self.matches(*pattern, &partial)? {
                if self.partials.len() < ENOUGH {
                    deep(|| self.combine(index + 1, extended))?;
                }
            }
        }
        deep(|| self.combine(index + 1, partial))
    }

    fn matches(&mut self, pattern: Pattern, partial: &Partial) -> Result<Vec<Partial>, Exhausted> {
        let graph = &self.theory.graph;
        let mut found = Vec::new();
        self.budget.spend(1 + graph.nodes.len() / 16)?;
        match pattern {
            Pattern::Term(term) => {
                let (head, operands) = Head::of(self.store, term);
                for node in graph.nodes.iter().filter(|node| node.head == head) {
                    found.extend(self.match_all(&operands, &node.children, partial.clone())?);
                }
            }
            Pattern::Atom(atom) => {
                for &other in &self.theory.mentioned {
                    if self.store.same_form(atom, other) {
                        let args = self
                            .store
                            .atom_terms(other)
                            .into_iter()
                            .filter_map(|arg| graph.find(arg))
                            .collect_vec();
                        found.extend(self.match_all(&self.store.atom_terms(atom), &args, partial.clone())?);
                    }
                }
            }
        }
        Ok(found.into_iter().unique().collect())
    }

    fn match_all(
        &mut self,
        patterns: &[Term],
        ids: &[Id],
        partial: Partial,
    ) -> Result<Vec<Partial>, Exhausted> {
        patterns.iter().zip(ids).try_fold(vec![partial], |partials, (&pattern, &id)| {
            partials
                .into_iter()
                .map(|partial| deep(|| self.match_class(pattern, id, partial)))
                .flatten_ok()
                .collect()
        })
    }

    fn match_class(
        &mut self,
        pattern: Term,
        id: Id,
        mut partial: Partial,
    ) -> Result<Vec<Partial>, Exhausted> {
        let graph = &self.theory.graph;
        let class = graph.class(id);
        self.budget.spend(1)?;
        if let TermKind::Var(name) = self.store.term(pattern)
            && let Some(index) = self.scheme.variables.iter().position(|&variable| variable == name)
        {
            return Ok(if *partial[index].get_or_insert(class) == class {
                vec![partial]
            } else {
                Vec::new()
            });
        }
        let (head, operands) = Head::of(self.store, pattern);
        let mut found = Vec::new();
        let alike =
            graph.members(id).iter().map(|&member| &graph.nodes[member]).filter(|node| node.head == head);
        for node in
            alike.unique_by(|node| node.children.iter().map(|&child| graph.class(child)).collect_vec())
        {
            found.extend(self.match_all(&operands, &node.children, partial.clone())?);
        }
        Ok(found)
    }
}
