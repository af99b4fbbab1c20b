//! Redoing a rule, to find what the prover does not print. Nothing trusts the result.

use itertools::Itertools;

use super::syntax::{Atom, Form, Literal, LiteralKind, Node, Product, Production, Term, Terms};
use super::unification::{Bindings, Matcher, Solution};
use crate::support::primed_apart;

/// One disjunct of a node's left side, with its right side.
#[derive(Clone, Copy)]
pub(super) struct Part<'p> {
    pub(super) node: &'p Node,
    pub(super) index: usize,
}

/// How a printed premise continues a step.
pub(super) struct Continuation {
    /// For the variables of the premise.
    pub(super) renaming: Bindings,
    /// `None` if the premise has hypotheses that the step does not give.
    pub(super) likeness: Option<Likeness>,
    /// Of the equations of the step.
    pub(super) solution: Solution,
}

/// More is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Likeness {
    /// Whether the premise is just what the prover's own step gives.
    pub(super) is_exact: bool,
    /// How many hypotheses have the tag that the prover would give them.
    pub(super) same_tags: usize,
}

impl<'p> Part<'p> {
    pub(super) fn all(node: &'p Node) -> impl Iterator<Item = Part<'p>> + Clone {
        (0..node.sequent.left.len().max(1)).map(move |index| Part { node, index })
    }

    /// `None` if the left side is false.
    pub(super) fn product(self) -> Option<&'p Product> {
        self.node.sequent.left.get(self.index)
    }

    pub(super) fn left(self) -> &'p [Atom] {
        self.product().map_or(&[], Vec::as_slice)
    }

    pub(super) fn right(self) -> &'p Form {
        &self.node.sequent.right
    }

    pub(super) fn free_variables(self, terms: &Terms) -> Vec<Term> {
        terms.free_variables(self.left(), self.right())
    }
}

fn mapped(atom: &Atom, image: impl FnMut(Term) -> Term) -> Atom {
    let arguments = atom.literal.arguments.iter().copied().map(image).collect();
    Atom { literal: Literal { kind: atom.literal.kind.clone(), arguments }, ..atom.clone() }
}

/// The match that the prover's own step would have, or else any.
fn matched(
    terms: &mut Terms,
    fixed: Bindings,
    wanted: &[(&Atom, &[Atom])],
    as_exact: impl for<'m> Fn(Matcher<'m>) -> Matcher<'m>,
) -> (Option<Likeness>, Bindings) {
    let mut exact = as_exact(Matcher::new(terms, fixed.clone()));
    if exact.all(wanted) {
        return (Some(Likeness { is_exact: true, same_tags: exact.same_tags }), exact.bindings);
    }
    let mut loose = Matcher::new(terms, fixed);
    (loose.all(wanted).then_some(Likeness { is_exact: false, same_tags: loose.same_tags }), loose.bindings)
}

/// Solves the equations among some hypotheses, and finds the premise's own among what is left.
/// A variable of the step stays what it is.
pub(super) fn simplified(terms: &mut Terms, step: Part, hypotheses: &[Atom], premise: Part) -> Continuation {
    let solution = Solution::of_equations(terms, hypotheses);
    let unsolved = solution.unsolved.iter().map(|&(left, right)| {
        let literal = Literal { kind: LiteralKind::Equal, arguments: vec![left, right] };
        Atom { literal, tag: "".into(), span: step.node.span }
    });
    let all = hypotheses.iter().cloned().chain(unsolved);
    let solved = all.map(|atom| mapped(&atom, |term| solution.value(terms, term))).collect_vec();
    let old = step.free_variables(terms);
    let fixed: Bindings = old.iter().map(|&variable| (variable, solution.value(terms, variable))).collect();
    // An equation of the premise only tells what its new variables stand for.
    let is_telling = |atom: &&Atom| {
        atom.literal.kind != LiteralKind::Equal
            || terms.variables([*atom]).iter().any(|own| !old.contains(own))
    };
    let wanted = premise.left().iter().filter(is_telling);
    let wanted = wanted.map(|atom| (atom, &solved[..])).collect_vec();
    let variables = premise.free_variables(terms);
    let (likeness, mut renaming) = matched(terms, fixed, &wanted, |matcher| matcher.renaming(&variables));
    renaming.retain(|variable, _| !old.contains(variable));
    let is_absurd = Solution::of_equations(terms, premise.left()).has_clash;
    let likeness = match likeness {
        Some(likeness) if !is_absurd => Some(likeness),
        Some(_) | None if solution.has_clash => Some(Likeness::default()),
        Some(_) | None => None,
    };
    Continuation { renaming, likeness, solution }
}

/// The premise of `Subst` or `Backl` as a pattern for the step.
pub(super) fn instantiated(terms: &mut Terms, step: Part, premise: Part) -> Continuation {
    let conclusions = step.right().concat();
    let on_left = premise.left().iter().map(|atom| (atom, step.left()));
    // A primed variable of the right side is not the one of the left side.
    let mut apart = Bindings::default();
    for variable in terms.variables(premise.right().iter().flatten()) {
        if terms.is_primed(variable) {
            let name = format!("?{}", terms.name(variable).unwrap_or_default());
            apart.insert(variable, terms.variable(&name));
        }
    }
    let own = premise
        .right()
        .iter()
        .flatten()
        .map(|atom| mapped(atom, |term| terms.substitute(term, &apart)))
        .collect_vec();
    let wanted = on_left.chain(own.iter().map(|atom| (atom, &conclusions[..]))).collect_vec();
    let (likeness, renaming) = matched(terms, Bindings::default(), &wanted, |matcher| matcher.one_to_one());
    Continuation { renaming, likeness, solution: Solution::of_equations(terms, step.left()) }
}

/// The hypotheses that `cases` gives for a production, under the names that it gives its variables.
pub(super) fn unfolded(
    terms: &mut Terms,
    step: Part,
    atom: &Atom,
    production: &Production,
    is_symbol: impl Fn(&str) -> bool,
) -> Product {
    let mut values = Bindings::default();
    let mut met = Vec::new();
    let mut equated = Vec::new();
    for (&pattern, &argument) in production.head.literal.arguments.iter().zip(&atom.literal.arguments) {
        if terms.name(pattern).is_some() && !met.contains(&pattern) {
            values.insert(pattern, argument);
        } else {
            equated.push((argument, pattern));
        }
        met.extend(terms.subterms([pattern]));
    }
    let mut others = terms.variables(production.atoms());
    others.retain(|variable| !values.contains_key(variable));
    let free = step.free_variables(terms);
    let stems = others.iter().filter_map(|&variable| terms.name(variable)).collect_vec();
    let names =
        primed_apart(&stems, |name| is_symbol(name) || free.iter().any(|&own| terms.name(own) == Some(name)));
    values.extend(others.into_iter().zip(names).map(|(variable, name)| (variable, terms.variable(&name))));

    let mut hypotheses = step.left().to_vec();
    // The prover gives the old atom a new tag, and its own to those of the body.
    for own in hypotheses.iter_mut().filter(|own| own.literal == atom.literal) {
        own.tag = "".into();
    }
    for (argument, pattern) in equated {
        let literal = Literal {
            kind: LiteralKind::Equal,
            arguments: vec![argument, terms.substitute(pattern, &values)],
        };
        hypotheses.push(Atom { literal, ..atom.clone() });
    }
    for own in &production.body {
        hypotheses
            .push(Atom { tag: atom.tag.clone(), ..mapped(own, |term| terms.substitute(term, &values)) });
    }
    hypotheses
}

/// The terms at which a production might give an atom of the right side, as far as those need no witness.
/// `None` if it cannot.
pub(super) fn instance_for(terms: &mut Terms, production: &Production, atom: &Atom) -> Option<Bindings> {
    let variables = terms.variables(production.atoms());
    let apart: Bindings =
        (0..).zip(&variables).map(|(index, &own)| (own, terms.variable(&format!("?{index}'")))).collect();
    let head = mapped(&production.head, |term| terms.substitute(term, &apart));
    let mut unknowns = terms.variables([&head, atom]);
    unknowns.retain(|&variable| terms.is_primed(variable));
    let mut solution = Solution::default();
    for (&pattern, &argument) in head.literal.arguments.iter().zip(&atom.literal.arguments) {
        solution.equate(terms, pattern, argument, &|variable| unknowns.contains(&variable));
    }
    let mut values: Bindings =
        apart.into_iter().map(|(own, renamed)| (own, solution.value(terms, renamed))).collect();
    values.retain(|_, value| terms.subterms([*value]).into_iter().all(|part| !terms.is_primed(part)));
    (!solution.has_clash).then_some(values)
}
