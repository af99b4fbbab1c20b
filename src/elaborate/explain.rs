//! Messages for wrong steps: what the rule expected, beside what it found.

use super::attempt::Attempt;
use super::premises::wrong_count;
use super::primitives::Primitive;
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Fault, Rule, Shape};
use crate::logic::Sequent;
use crate::logic::print::Show;

impl Attempt<'_> {
    pub(super) fn wrong(&self, rule: &str, cause: impl std::fmt::Display) -> Diagnostic {
        let (step, rule) = self.named(rule);
        Diagnostic::new(Problem::Step, format!("{step} does not follow by `{rule}`: {cause}"))
    }

    /// The step and its rule, as their author knows them.
    pub(super) fn named<'r>(&'r self, rule: &'r str) -> (String, &'r str) {
        let store = &self.builder.store;
        match self.origin {
            Some(origin) => (format!("node {}", store.text(origin.node)), store.text(origin.rule)),
            None => (format!("`{}`", store.text(self.label)), rule),
        }
    }

    pub(super) fn expect_premises(&self, rule: &str, count: usize) -> Result<(), Diagnostic> {
        let found = self.premises.len();
        if found == count { Ok(()) } else { Err(self.wrong(rule, wrong_count(count, found))) }
    }

    /// Adds what was expected, and the sequent that stands there instead.
    pub(super) fn beside(&self, diagnostic: Diagnostic, expected: &str, found: &Sequent) -> Diagnostic {
        diagnostic
            .note(format!("expected: {expected}"))
            .note(format!("found:    {}", self.builder.store.show().sequent(found)))
    }

    pub(super) fn wrong_form(&self, rule: &str, form: &str) -> Diagnostic {
        self.beside(self.wrong(rule, "its sequent does not have the rule's form"), form, self.conclusion)
    }

    pub(super) fn wrong_premise(&self, rule: &str, index: usize, allowed: &Sequent) -> Diagnostic {
        let store = &self.builder.store;
        let premise = &self.premises[index];
        let show = store.show();
        let stray_conclusion = premise.right().iter().find(|&&f| !allowed.concludes(f));
        let stray_hypothesis = premise.left().iter().find(|&&f| !allowed.assumes(f));
        let cause = match (stray_conclusion, stray_hypothesis) {
            (Some(&stray), _) => format!("concludes `{}`", show.formula(stray)),
            (_, Some(&stray)) => format!("assumes `{}`", show.formula(stray)),
            _ => "does not fit".to_owned(),
        };
        let message = format!("premise {}, `{}`, {cause}", index + 1, store.text(self.cited[index].label));
        let with_types = Show { has_types: true, ..show };
        let is_alike = store.has_sorts() && show.sequent(allowed) == show.sequent(premise);
        let types = is_alike.then(|| {
            format!(
                "the types differ: {} is not {}",
                with_types.sequent(premise),
                with_types.sequent(allowed)
            )
        });
        self.beside(self.wrong(rule, message), &show.sequent(allowed), premise).notes_from(types)
    }

    /// Explains the choice of parameters that came closest.
    pub(super) fn explain_primitive(&mut self, stated: Primitive, failures: &[(Rule, Fault)]) -> Diagnostic {
        let name = stated.name;
        let closest = failures.iter().rev().max_by_key(|(_, fault)| progress(fault));
        let shape =
            closest.and_then(|(rule, _)| rule.shape(&mut self.builder.store, &self.builder.facts).ok());
        let (Some((_, fault)), Some(shape)) = (closest, shape) else {
            return self.wrong_form(name, stated.form);
        };
        let store = &self.builder.store;
        if let Fault::Eigenvariable(variable) = *fault {
            let variable = store.text(variable);
            let diagnostic =
                self.wrong(name, format!("the eigenvariable `{variable}` is free in the conclusion"));
            return self.beside(diagnostic, &format!("a conclusion without `{variable}`"), self.conclusion);
        }
        if let Fault::StrayConclusion(index, _) | Fault::StrayHypothesis(index, _) = *fault {
            return self.wrong_premise(name, index, &self.allowed_premise(&shape, index));
        }
        let nearest = store.sequent_text(&Sequent::new(shape.conclusion.left, shape.conclusion.right));
        self.wrong_form(name, stated.form).note(format!("the nearest instance is {nearest}"))
    }

    fn allowed_premise(&self, shape: &Shape, index: usize) -> Sequent {
        let added = &shape.premises[index];
        let inherited = if added.inherits_conclusions(self.logic) { self.conclusion.right() } else { &[] };
        Sequent::new([self.conclusion.left(), &added.left].concat(), [&added.right, inherited].concat())
    }
}

/// How far the kernel's check had come.
fn progress(fault: &Fault) -> usize {
    use Fault::*;
    match fault {
        Eigenvariable(_) => usize::MAX,
        StrayHypothesis(index, _) => 3 + 2 * index,
        StrayConclusion(index, _) => 2 + 2 * index,
        MissingHypothesis(_) => 1,
        MissingConclusion(_) | Conclusions | LooseVariable | Principal(_) | Unknown | PremiseCount(_) => 0,
        Circular | HiddenDependency(_) | OtherStatement | Definition(..) | Arity(_) | Termination(_) => 0,
        Datatype(..) | IllSorted(_) | OtherSort(_) => 0,
    }
}
