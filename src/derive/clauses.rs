//! Derived rules on definitions by cases.

use super::builder::{Builder, Proof};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{Formula, Logic, Meaning, MeaningForm, Name, Symbol, Term, Terms};
use crate::support::deep;

impl Builder {
    /// An instance of a clause, which assumes its hypotheses, or of an equation, whose variables are in order.
    pub(crate) fn clause(&mut self, symbol: Symbol, index: u32, pairs: &[(Name, Term)]) -> Proof {
        if !self.store.is_given_by_clauses(symbol) {
            let values: Terms = pairs.iter().map(|&(_, value)| value).collect();
            let values = self.store.list(&values);
            return self.apply(Rule::Equation(symbol, index, values), &[]);
        }
        let general = self.apply(Rule::Clause(symbol, index), &[]);
        self.substitute(general, pairs)
    }

    /// What a `fun`, with all that it captures, gives at some arguments.
    pub(crate) fn beta(&mut self, function: Term, arguments: &[Term]) -> Option<Proof> {
        let symbol = self.store.function_of(function)?;
        let (_, pairs) = self.store.lambda_at(function, arguments)?;
        Some(self.clause(symbol, 0, &pairs))
    }

    /// A clause as a lemma, so that it can be cited.
    pub(crate) fn clause_lemma(&mut self, symbol: Symbol, index: u32) -> FactId {
        if let Some(&known) = self.clause_lemmas.get(&(symbol, index)) {
            return known;
        }
        let name = match self.store.introductions(symbol) {
            Some(rules) => self.store.text(rules[index as usize].name).to_owned(),
            None => format!("{}_clause", self.store.symbol_name(symbol)),
        };
        let statement = self.store.clauses(symbol)[index as usize].statement.clone();
        let lemma = Fact::new(name, Role::Lemma, Logic::Intuitionistic, statement);
        let lemma = self.declare(Fact { symbols: self.signature.parameters(symbol).to_vec(), ..lemma });
        let proof = self.apply(Rule::Clause(symbol, index), &[]);
        self.lemma_proofs.insert(lemma, proof);
        self.clause_lemmas.insert((symbol, index), lemma);
        lemma
    }

    /// The rules of an inductive predicate as lemmas. Other symbols have none.
    pub(crate) fn rule_lemmas(&mut self, symbol: Symbol) -> Vec<FactId> {
        let count = self.store.introductions(symbol).map_or(0, |rules| rules.len());
        (0..count as u32).map(|index| self.clause_lemma(symbol, index)).collect()
    }

    /// All that a case says at some values of its variables, as one formula.
    /// An `if` gives that its condition holds or fails, and what follows either way.
    pub(crate) fn case_at(&mut self, symbol: Symbol, case: usize, pairs: &[(Name, Term)]) -> Proof {
        let rules = self.store.rules(symbol).clone();
        self.meaning_at(symbol, &rules[case].meaning, pairs)
    }

    fn meaning_at(&mut self, symbol: Symbol, meaning: &Meaning, pairs: &[(Name, Term)]) -> Proof {
        let own = self.clause(symbol, meaning.clause, pairs);
        let MeaningForm::If(_, branches) = &meaning.form else { return own };
        let guards = self.store.parts(self.goal(own));
        let holds = deep(|| self.meaning_at(symbol, &branches[0], pairs));
        let holds = self.discharge(guards[0], holds);
        let fails = deep(|| self.meaning_at(symbol, &branches[1], pairs));
        let fails = self.discharge(guards[1], fails);
        let both = self.pair(holds, fails);
        self.pair(own, both)
    }

    /// `atom ⊢ body` and `body ⊢ atom`, for an atom that fits a case as it stands.
    pub(crate) fn by_matching_case(&mut self, atom: Formula) -> Option<[Proof; 2]> {
        let predicate = self.store.predicate_of(atom).filter(|&own| self.store.by_cases(own).is_some())?;
        let (case, pairs) = self.store.matching_rule(predicate, &self.store.atom_terms(atom))?;
        let equivalence = self.case_at(predicate, case, &pairs);
        Some(self.conjuncts(equivalence).map(|implication| {
            let antecedent = self.assume(self.store.parts(self.goal(implication))[0]);
            self.modus_ponens(implication, antecedent)
        }))
    }

    /// Turns a proof that assumes some formulas into one that assumes their conjunction, nested to the right.
    pub(crate) fn assuming_conjunction(&mut self, conjuncts: &[Formula], mut proof: Proof) -> Proof {
        let Some((&last, others)) = conjuncts.split_last() else { return proof };
        let mut rest = last;
        for &first in others.iter().rev() {
            rest = self.store.and(first, rest);
            proof = self.apply(Rule::AndL(rest), &[proof]);
        }
        proof
    }
}
