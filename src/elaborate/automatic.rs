//! The rules `auto` and `arith`: asking the prover, and telling the user why it has no proof.

use itertools::Itertools;

use super::attempt::{Attempt, Cited};
use crate::cyclic::Inference;
use crate::derive::Proof;
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::Rule;
use crate::limits::{self, Budget};
use crate::logic::{Sequent, Substitution};
use crate::prover::{Answer, Diagnosis, FactUse, Given, IdealUse, Limit, Outcome, Query, Strength};

const MOST_INSTANCES_SHOWN: usize = 4;

fn givens<'g>(cited: &[Cited], premises: &'g [Sequent]) -> Vec<Given<'g>> {
    let given = |(cited, premise): (&Cited, &'g Sequent)| match cited.fact {
        Some(fact) => Given::Fact(fact, cited.substitution),
        None => Given::Premise(premise),
    };
    cited.iter().zip(premises).map(given).collect()
}

/// A missing instance is the usual cause of a failure, and more work seldom finds it.
fn with_uses(mut diagnostic: Diagnostic, uses: &[FactUse]) -> Diagnostic {
    let (unused, used): (Vec<&FactUse>, Vec<&FactUse>) =
        uses.iter().partition(|own| own.instances.is_empty());
    for FactUse { name, .. } in unused {
        let advice = format!("cite it at terms, as `{name}[… := …]`");
        diagnostic = diagnostic.note(format!("it never used `{name}`, which matches nothing here; {advice}"));
    }
    for FactUse { name, instances } in used {
        let shown =
            instances.iter().take(MOST_INSTANCES_SHOWN).map(|own| format!("`{name}{own}`")).join(", ");
        let rest = if instances.len() > MOST_INSTANCES_SHOWN { ", and more" } else { "" };
        diagnostic = diagnostic.note(format!("it used {shown}{rest}"));
    }
    diagnostic
}

impl Attempt<'_> {
    pub(super) fn automatic(&mut self, rule: &str, strength: Strength) -> Result<Inference, Diagnostic> {
        let givens = givens(self.cited, self.premises);
        let proof = match self.search(rule, strength, self.conclusion, &givens) {
            Ok(proof) => proof,
            Err(error) => self.search_with_rules(strength, givens).ok_or(error)?,
        };
        self.fragment(proof)
    }

    /// A step of another prover. Most need no arithmetic, and many no search.
    pub(super) fn entailment(&mut self) -> Result<Inference, Diagnostic> {
        if self.premises.len() == 1
            && let Ok(weakening) = self.check(Inference::Rule(Rule::Wk))
        {
            return Ok(weakening);
        }
        let givens = givens(self.cited, self.premises);
        let proof = match self.quiet_search(Strength::Auto, &givens, self.budgets.for_brief_search()) {
            Some(proof) => proof,
            None => self.search("arith", Strength::Arith, self.conclusion, &givens)?,
        };
        self.fragment(proof)
    }

    fn quiet_search(&mut self, strength: Strength, givens: &[Given], budget: Budget) -> Option<Proof> {
        let query = Query::new(self.conclusion, givens, self.logic, strength, budget);
        let proof = self.prover.proof(self.builder, query)?;
        self.builder.label(proof, self.label);
        Some(proof)
    }

    /// Once more, with the rules of the inductive predicates that the step is about.
    fn search_with_rules(&mut self, strength: Strength, mut givens: Vec<Given>) -> Option<Proof> {
        let store = &self.builder.store;
        let formulas = self.premises.iter().chain([self.conclusion]).flat_map(Sequent::formulas);
        let stated = givens.len();
        for symbol in store.with_dependencies(store.symbols_in(formulas, [])) {
            for rule in self.builder.rule_lemmas(symbol) {
                givens.push(Given::Fact(rule, Substitution::IDENTITY));
            }
        }
        if givens.len() == stated {
            return None;
        }
        self.quiet_search(strength, &givens, self.budgets.for_search())
    }

    pub(super) fn search(
        &mut self,
        rule: &str,
        strength: Strength,
        goal: &Sequent,
        givens: &[Given],
    ) -> Result<Proof, Diagnostic> {
        let mut query = Query::new(goal, givens, self.logic, strength, self.budgets.for_search());
        query.diagnosis = Diagnosis { counterexample: true, goal_left: true };
        let Outcome { mut answer, goal_left, mut uses, .. } = self.prover.prove(self.builder, query);
        if strength != Strength::Arith || self.origin.is_some() || matches!(answer, Answer::Refuted(..)) {
            uses.clear();
        }
        if !matches!(answer, Answer::Proved(_) | Answer::Refuted(..))
            && let Some(proof) = self.search_afresh(strength, goal, givens)
        {
            answer = Answer::Proved(proof);
        }
        let diagnostic = match answer {
            Answer::Proved(proof) => {
                self.builder.label(proof, self.label);
                return Ok(proof);
            }
            Answer::PastLimit(limit) => return Err(self.past_limit(rule, limit)),
            Answer::OutOfBudget(exhausted) if uses.is_empty() => self.stopped(rule, &exhausted.explanation()),
            Answer::OutOfBudget(exhausted) => {
                with_uses(self.stopped(rule, "it gives up"), &uses).note(exhausted.explanation())
            }
            Answer::Refuted(..) | Answer::Unknown if self.origin.is_some() => {
                self.wrong(rule, "no proof of it from its premises is found")
            }
            Answer::Refuted(..) | Answer::Unknown => with_uses(self.wrong(rule, "it finds no proof"), &uses),
        };
        // The author of another prover knows the sequents, but not what our search makes of them.
        let goal_left = match goal_left {
            Some(text) if self.origin.is_none() => text,
            Some(_) | None => self.builder.store.sequent_text(goal),
        };
        let diagnostic = diagnostic.note(format!("the goal left is {goal_left}"));
        Err(match answer {
            Answer::Refuted(_, point) if point.is_empty() => {
                diagnostic.note("the sequent is false").refuted_at(Vec::new())
            }
            Answer::Refuted(_, point) => diagnostic.refuted_at(point),
            // The hints say what to write in a `.cyc` file.
            _ if self.origin.is_some() => diagnostic,
            Answer::Proved(_) | Answer::PastLimit(_) | Answer::OutOfBudget(_) | Answer::Unknown => {
                diagnostic.notes_from(self.hint(strength, goal, givens))
            }
        })
    }

    /// In each way that `search` may have closed the step, so that what it finds always checks.
    fn search_afresh(&mut self, strength: Strength, goal: &Sequent, givens: &[Given]) -> Option<Proof> {
        let mut strengths = vec![Strength::Auto];
        if strength == Strength::Arith {
            strengths.insert(0, Strength::ByClosedForms);
            strengths.extend([IdealUse::Alone, IdealUse::BeforeProducts].map(Strength::ByIdeals));
            let has_all_means = givens.is_empty() || self.builder.store.has_sorts();
            strengths.extend(has_all_means.then_some(Strength::Arith));
        }
        strengths.into_iter().find_map(|strength| {
            let budget = self.budgets.for_search();
            let query = Query::new(goal, givens, self.logic, strength, budget);
            self.prover.prove_afresh(self.builder, &query).0
        })
    }

    fn stopped(&self, rule: &str, cause: &str) -> Diagnostic {
        let (step, rule) = self.named(rule);
        Diagnostic::new(Problem::Step, format!("{step} is not proved by `{rule}`: {cause}"))
    }

    fn past_limit(&self, rule: &str, limit: Limit) -> Diagnostic {
        let (diagnostic, what) = match limit {
            Limit::Digits => (limits::numeral_too_long(), "a value that it computes"),
            Limit::Polynomial => (limits::polynomial_too_large(), "a product that it multiplies out"),
        };
        let label = self.builder.store.text(self.label);
        diagnostic.note(format!("`{rule}` can neither prove nor refute `{label}`, as {what} is too large"))
    }
}
