//! The rule `subst`: finding the substitution that moves fewest variables.

use smallvec::SmallVec;

use super::attempt::{Attempt, Side};
use crate::cyclic::Inference;
use crate::diagnostic::Diagnostic;
use crate::kernel::Rule;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Bindings, Formula, Sequent, Store, Substitution};
use crate::support::deep;

/// `first` and then `second`, on the variables of a sequent. `second` moves only those of the instance.
pub(super) fn compose(
    store: &mut Store,
    sequent: &Sequent,
    first: Substitution,
    second: Substitution,
) -> Substitution {
    if first == Substitution::IDENTITY {
        return second;
    }
    if second == Substitution::IDENTITY {
        return first;
    }
    let stages = [first, second].map(|stage| store.owned_pairs(stage));
    let free = sequent.free(store);
    let image = |name| {
        let variable = store.var(name);
        (name, stages.iter().fold(variable, |term, pairs| store.substitute_term(term, pairs)))
    };
    let pairs: Bindings = free.into_iter().map(image).collect();
    store.substitution(&pairs)
}

struct Matcher<'m> {
    store: &'m mut Store,
    target: &'m Sequent,
    budget: Budget,
    /// How many variables it moves, and the match.
    best: Option<(usize, Bindings)>,
}

impl Matcher<'_> {
    fn extend(&mut self, patterns: &[(Side, Formula)], bindings: Bindings) -> Result<(), Exhausted> {
        let moved =
            bindings.iter().filter(|&&(name, term)| self.store.as_variable(term) != Some(name)).count();
        if self.best.as_ref().is_some_and(|&(fewest, _)| fewest <= moved) {
            return Ok(());
        }
        let Some((&(side, pattern), rest)) = patterns.split_first() else {
            self.best = Some((moved, bindings));
            return Ok(());
        };
        // Trying the formula itself first finds a good bound early.
        let targets = side.of(self.target);
        let itself = targets.binary_search(&pattern).ok().map(|_| pattern);
        for target in itself.into_iter().chain(targets.iter().copied().filter(|&other| other != pattern)) {
            self.budget.spend(1)?;
            let mut extended = Bindings::from_slice(&bindings);
            if self.store.match_formula(pattern, target, &mut extended) {
                let is_forced = extended.len() == bindings.len();
                deep(|| self.extend(rest, extended))?;
                if is_forced {
                    break;
                }
            }
        }
        Ok(())
    }
}

impl Attempt<'_> {
    pub(super) fn find_substitution(&mut self) -> Result<Substitution, Diagnostic> {
        self.expect_premises("subst", 1)?;
        let premise = &self.premises[0];
        let patterns: SmallVec<[(Side, Formula); 4]> = [Side::Right, Side::Left]
            .into_iter()
            .flat_map(|side| side.of(premise).iter().map(move |&f| (side, f)))
            .collect();
        let budget = self.budgets.for_search();
        let mut matcher =
            Matcher { store: &mut self.builder.store, target: self.conclusion, budget, best: None };
        matcher
            .extend(&patterns, Bindings::new())
            .map_err(|exhausted| exhausted.during("matching for `subst`"))?;
        let Some((_, bindings)) = matcher.best else {
            let expected = format!("an instance of {}", self.builder.store.show().sequent(premise));
            return Err(self.beside(
                self.wrong("subst", "it is no instance of its premise"),
                &expected,
                self.conclusion,
            ));
        };
        Ok(self.builder.store.substitution(&bindings))
    }

    /// For a step whose citation has the substitution that was found.
    pub(super) fn weakening_of_instance(&mut self) -> Result<Inference, Diagnostic> {
        self.check(Inference::Rule(Rule::Wk))
            .map_err(|fault| Diagnostic::internal(format!("the kernel refuses a substitution: {fault:?}")))
    }
}
