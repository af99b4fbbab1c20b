//! From a host's problem to a derivation of its goal, or to why there is none.

use std::time::Instant;

use itertools::Itertools;

use super::found_proofs::FoundProof;
use super::hosted_problem::{HostedProblem, Reading};
use super::input::{Content, Input};
use super::options::Options;
use super::outline::Outline;
use super::proved::proof_before_lemmas;
use super::resolved::Resolved;
use crate::backends::counts_constructors;
use crate::diagnostic::{Counterexample, Diagnostic, Error};
use crate::front::{Item, statement};
use crate::kernel::{Derivation, FactId};
use crate::logic::{Store, Symbol};
use crate::search::Failure;

pub(crate) enum HostedVerdict {
    Proved(Box<HostedProof>),
    /// There is a proof, on definitions of the library that the problem lacks.
    NeedsLibrary,
    Refuted(Counterexample),
    Stuck {
        obstacle: Option<Box<Outline>>,
        is_out_of_time: bool,
    },
}

pub(crate) struct HostedProof {
    pub(crate) derivation: Derivation,
    pub(crate) goal: FactId,
    /// The lemmas of the goal, each after those that it cites, and last the goal.
    pub(crate) outlines: Vec<Outline>,
    /// What the search has found, as a problem takes its proof.
    pub(crate) text: String,
}

impl HostedProblem {
    /// It also returns the places of the symbols that are not in their first form.
    pub(crate) fn settle(&self, options: &Options) -> Result<(HostedVerdict, Vec<usize>), Error> {
        let start = Instant::now();
        let (verdict, weakened) = self.settle_with(&[], options)?;
        // Cases that tests cannot evaluate leave the search no guesses. The user's facts may serve without them.
        if matches!(verdict, HostedVerdict::Stuck { .. }) && !weakened.is_empty() && !self.facts.is_empty() {
            let search_timeout = options.search_timeout.map(|whole| whole.saturating_sub(start.elapsed()));
            let second = self.settle_with(&weakened, &Options { search_timeout, ..options.clone() })?;
            if matches!(second, (HostedVerdict::Proved(_) | HostedVerdict::NeedsLibrary, _)) {
                return Ok(second);
            }
        }
        Ok((verdict, weakened))
    }

    fn settle_with(&self, bare: &[usize], options: &Options) -> Result<(HostedVerdict, Vec<usize>), Error> {
        let Reading { mut resolved, goal, lines, weakened } = self.read(bare)?;
        let mut text = String::new();
        if self.proof.is_some() {
            self.require_replayable(&resolved)?;
        } else {
            match self.search(&mut resolved, options)? {
                Ok(found) => text = proof_before_lemmas(&resolved.builder.store, found)?,
                Err(verdict) => return Ok((verdict, weakened)),
            }
        }
        let theorems = resolved.document.items.iter().filter(|item| !item.is_assumption());
        let outlines = theorems.map(|item| Outline::of_theorem(&resolved.builder.store, item)).collect();
        let checked = Input { content: Content::Proofs(Box::new(resolved)) }.check(options);
        let derivation =
            checked.and_then(|own| own.translate_with_types()).map_err(|error| error.below_lines(lines))?;
        let goal = derivation.claims().find(|&own| derivation.fact(own).name == goal);
        let goal = goal.ok_or_else(|| Diagnostic::internal("the goal has no derivation"))?;
        Ok((HostedVerdict::Proved(Box::new(HostedProof { derivation, goal, outlines, text })), weakened))
    }

    fn search(
        &self,
        resolved: &mut Resolved,
        options: &Options,
    ) -> Result<Result<FoundProof, HostedVerdict>, Error> {
        resolved.check_recursions(&options.budgets)?;
        let granted = resolved.document.items.iter().filter(|item| self.is_granted(resolved, item));
        resolved.granted = granted.map(|item| item.name).collect();
        let outcomes = resolved.run_searches(options, &|_, _| {});
        match outcomes.values().next() {
            Some((Err(failure), _)) => {
                return Ok(Err(verdict(&mut resolved.builder.store, failure.clone())?));
            }
            Some((Ok(found), _)) if !found.borrowed.is_empty() => {
                return Ok(Err(HostedVerdict::NeedsLibrary));
            }
            Some(_) | None => {}
        }
        let found = resolved.take_in(outcomes)?.pop();
        Ok(Ok(found.ok_or_else(|| Diagnostic::internal("the goal has no search"))?))
    }

    /// The tests give an uninterpreted symbol any values, so a theorem on one must still constrain them.
    fn is_granted(&self, resolved: &Resolved, item: &Item) -> bool {
        let store = &resolved.builder.store;
        let symbols = store.symbols_in(item.statement.sequent().formulas(), []);
        self.facts.iter().any(|fact| fact.is_theorem && fact.name == store.text(item.name))
            && resolved.builder.signature.parameters_of(symbols).is_empty()
    }

    fn require_replayable(&self, resolved: &Resolved) -> Result<(), Error> {
        let store = &resolved.builder.store;
        if !resolved.open_steps().is_empty() {
            return Err(Error::usage("a proof that is replayed cannot have a `search`"));
        }
        let is_foreign = |&symbol: &Symbol| {
            store.has_a_name(symbol)
                && store.heights(symbol).is_none()
                && !self.has_name(store.symbol_name(symbol))
                && !counts_constructors(store, symbol)
        };
        match store.symbols().find(is_foreign).map(|symbol| store.symbol_name(symbol)) {
            Some(name) => Err(Error::usage(format!(
                "the proof needs `{name}`, which the goal does not have; it may define only sizes of datatypes"
            ))),
            None => Ok(()),
        }
    }
}

fn verdict(store: &mut Store, failure: Failure) -> Result<HostedVerdict, Diagnostic> {
    let (lemma, is_out_of_time) = match failure {
        Failure::Refuted(values) => return Ok(HostedVerdict::Refuted(values)),
        Failure::Stuck { lemma, has_spent_its_budget } => (lemma, has_spent_its_budget),
        Failure::OutOfTime { lemma } => (lemma, true),
    };
    let mut obstacle = None;
    if let Some(lemma) = lemma {
        let stated = statement(store, &lemma, &store.symbols().collect_vec())?;
        obstacle = Some(Box::new(Outline::new(store, &lemma.label.text, &stated)));
    }
    Ok(HostedVerdict::Stuck { obstacle, is_out_of_time })
}
