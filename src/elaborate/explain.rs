//! Messages for wrong steps: what the rule expected, beside what it found.

use super::Attempt;
use super::rules::Primitive;
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Fault, Rule};
use crate::logic::{Logic, Sequent};

impl Attempt<'_> {
    pub(super) fn wrong(&self, rule: &str, cause: impl std::fmt::Display) -> Diagnostic {
        let label = self.builder.store.text(self.label);
        Diagnostic::new(Problem::Step, format!("`{label}` does not follow by `{rule}`: {cause}"))
    }

    pub(super) fn expect_premises(&self, rule: &str, count: usize) -> Result<(), Diagnostic> {
        let (found, plural) = (self.premises.len(), if count == 1 { "" } else { "s" });
        if found == count {
            Ok(())
        } else {
            Err(self.wrong(rule, format!("it takes {count} premise{plural}, but cites {found}")))
        }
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
        let (store, premise) = (&self.builder.store, &self.premises[index]);
        let show = store.show();
        let stray_conclusion = premise.sequent.right().iter().find(|&&f| !allowed.concludes(f));
        let stray_hypothesis = premise.sequent.left().iter().find(|&&f| !allowed.assumes(f));
        let cause = match (stray_conclusion, stray_hypothesis) {
            (Some(&stray), _) => format!("concludes `{}`", show.formula(stray)),
            (_, Some(&stray)) => format!("assumes `{}`", show.formula(stray)),
            _ => "does not fit".to_owned(),
        };
        let message = format!("premise {}, `{}`, {cause}", index + 1, store.text(premise.label));
        self.beside(self.wrong(rule, message), &show.sequent(allowed), &premise.sequent)
    }

    /// Explains the choice of parameters that came closest.
    pub(super) fn explain_primitive(
        &mut self,
        stated: Primitive,
        failures: Vec<(Rule, Fault)>,
    ) -> Diagnostic {
        let progress = |(_, fault): &(Rule, Fault)| match fault {
            Fault::Eigenvariable(_) => usize::MAX,
            Fault::StrayConclusion(index, _) => 2 + 2 * index,
            Fault::StrayHypothesis(index, _) => 3 + 2 * index,
            Fault::MissingHypothesis(_) => 1,
            _ => 0,
        };
        let closest = failures.into_iter().rev().max_by_key(progress);
        let shaped = closest.and_then(|(rule, fault)| {
            Some((rule.shape(&mut self.builder.store, &self.builder.facts).ok()?, fault))
        });
        let (store, name) = (&self.builder.store, stated.name);
        match shaped {
            None => self.wrong_form(name, stated.form),
            Some((_, Fault::Eigenvariable(variable))) => {
                let variable = store.text(variable);
                let diagnostic =
                    self.wrong(name, format!("the eigenvariable `{variable}` is free in the conclusion"));
                self.beside(diagnostic, &format!("a conclusion without `{variable}`"), self.conclusion)
            }
            Some((shape, Fault::StrayConclusion(index, _) | Fault::StrayHypothesis(index, _))) => {
                let added = &shape.premises[index];
                let inherits = self.logic == Logic::Classical || added.right.is_empty();
                let right = added.right.iter().chain(self.conclusion.right().iter().filter(|_| inherits));
                let allowed =
                    Sequent::new(self.conclusion.left().iter().chain(&added.left).copied(), right.copied());
                self.wrong_premise(name, index, &allowed)
            }
            Some((shape, _)) => {
                let nearest =
                    store.show().sequent(&Sequent::new(shape.conclusion.left, shape.conclusion.right));
                self.wrong_form(name, stated.form).note(format!("the nearest instance is {nearest}"))
            }
        }
    }
}
