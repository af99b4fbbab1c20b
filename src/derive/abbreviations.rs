//! Generated predicates, which stand for formulas that are too large to repeat.

use super::builder::{Builder, Proof};
use crate::logic::Formula;

impl Builder {
    /// A generated predicate for a formula that is too large to repeat; else the formula itself.
    pub(crate) fn abbreviate(&mut self, formula: Formula) -> Formula {
        const WORTH_A_NAME: u32 = 12;
        let parameters = self.store.free(formula).to_vec();
        if self.store.summary(formula).size <= WORTH_A_NAME + 2 * parameters.len() as u32 {
            return formula;
        }
        let name = self.store.fresh("Inv");
        let args = self.store.vars(&parameters);
        let symbol = self.store.name_formula(name, parameters, formula);
        self.store.atom(symbol, &args)
    }

    /// What [`Builder::abbreviate`] was given, at the arguments of this formula.
    pub(crate) fn unabbreviate(&mut self, formula: Formula) -> Formula {
        let is_name = self.store.predicate_of(formula).is_some_and(|symbol| self.store.is_generated(symbol));
        if is_name { self.store.unfold(formula).unwrap_or(formula) } else { formula }
    }

    /// A proof of the formula that the conclusion abbreviates, if it does.
    pub(crate) fn spelt_out(&mut self, proof: Proof) -> Proof {
        let goal = self.goal(proof);
        if self.unabbreviate(goal) == goal { proof } else { self.unfolded(proof) }
    }

    /// A proof of `formula`, which is the conclusion or abbreviates it.
    pub(crate) fn abbreviated(&mut self, formula: Formula, proof: Proof) -> Proof {
        if self.goal(proof) == formula { proof } else { self.folded(formula, proof) }
    }

    /// Balanced, and with its large parts named, so that a projection costs the logarithm of their number.
    pub(crate) fn conjoin(&mut self, formulas: &[Formula]) -> Formula {
        if let [only] = formulas {
            return *only;
        }
        let (left, right) = formulas.split_at(formulas.len() / 2);
        let left = self.conjoin(left);
        let right = self.conjoin(right);
        let both = self.store.and(left, right);
        self.abbreviate(both)
    }

    /// The parts of a proof of what [`Builder::conjoin`] has made of so many formulas.
    pub(crate) fn projections(&mut self, conjunction: Proof, count: usize) -> Vec<Proof> {
        if count == 1 {
            return vec![conjunction];
        }
        let spelt = self.spelt_out(conjunction);
        let [left, right] = self.conjuncts(spelt);
        [self.projections(left, count / 2), self.projections(right, count - count / 2)].concat()
    }

    /// The other way round.
    pub(crate) fn assemble(&mut self, conjunction: Formula, proofs: &[Proof]) -> Proof {
        if let [only] = proofs {
            return *only;
        }
        let spelt = self.unabbreviate(conjunction);
        let parts = self.store.parts(spelt);
        let (left, right) = proofs.split_at(proofs.len() / 2);
        let left = self.assemble(parts[0], left);
        let right = self.assemble(parts[1], right);
        let both = self.pair(left, right);
        self.abbreviated(conjunction, both)
    }
}
