//! Steps that are instances: of their premise under `subst`, or of a clause under `def`.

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
    /// What makes a sequent weaken to the step, moving as few variables as it can.
    fn instantiating(&mut self, general: &Sequent, rule: &str) -> Result<Option<Bindings>, Diagnostic> {
        let patterns: SmallVec<[(Side, Formula); 4]> = [Side::Right, Side::Left]
            .into_iter()
            .flat_map(|side| side.of(general).iter().map(move |&f| (side, f)))
            .collect();
        let budget = self.budgets.for_search();
        let mut matcher =
            Matcher { store: &mut self.builder.store, target: self.conclusion, budget, best: None };
        let matched = matcher.extend(&patterns, Bindings::new());
        matched.map_err(|exhausted| exhausted.during(&format!("matching for `{rule}`")))?;
        Ok(matcher.best.map(|(_, bindings)| bindings))
    }

    /// The step as an instance of a clause of some definition, if it is one.
    pub(super) fn by_clause(&mut self) -> Result<Option<Inference>, Diagnostic> {
        for symbol in self.builder.store.symbols() {
            for index in 0..self.builder.store.clauses(symbol).len() {
                let clause = self.builder.store.clauses(symbol)[index].statement.sequent();
                if let Some(bindings) = self.instantiating(&clause, "def")? {
                    let instance = self.builder.clause(symbol, index as u32, &bindings);
                    return self.fragment(instance).map(Some);
                }
            }
        }
        Ok(None)
    }

    pub(super) fn find_substitution(&mut self) -> Result<Substitution, Diagnostic> {
        self.expect_premises("subst", 1)?;
        let premise = &self.premises[0];
        let Some(bindings) = self.instantiating(premise, "subst")? else {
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
