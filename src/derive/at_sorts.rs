//! A fact at other sorts.

use itertools::Itertools;

use super::builder::Builder;
use crate::diagnostic::{Diagnostic, Problem};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{Sort, Statement};

impl Builder {
    /// A lemma that cites the fact at sorts for its parameters, or the fact itself if those are its own.
    pub(crate) fn fact_at_sorts(
        &mut self,
        fact: FactId,
        pairs: &[(Sort, Sort)],
    ) -> Result<FactId, Diagnostic> {
        let moved =
            pairs.iter().copied().filter(|(parameter, sort)| parameter != sort).sorted().collect_vec();
        if moved.is_empty() {
            return Ok(fact);
        }
        let sorts = self.store.sort_substitution(&moved);
        if let Some(&known) = self.facts_at_sorts.get(&(fact, sorts)) {
            return Ok(known);
        }
        let original = self.fact(fact).clone();
        let mark = self.mark();
        let statement = self.statement_at_sorts(&original, &moved).inspect_err(|_| self.roll_back(mark))?;
        let lemma = Fact::new(format!("{}_instance", original.name), Role::Lemma, original.logic, statement);
        let lemma = Fact {
            symbols: original.symbols.clone(),
            assumptions: self.assumptions_behind(&[fact]),
            ..lemma
        };
        let lemma = self.declare(lemma);
        // It cannot be replayed at another meaning of these.
        self.open_definitions.insert(lemma, original.symbols);
        let proof = self.apply(Rule::CiteAt(fact, sorts), &[]);
        self.lemma_proofs.insert(lemma, proof);
        self.facts_at_sorts.insert((fact, sorts), lemma);
        Ok(lemma)
    }

    /// The fact that such a lemma cites. Any other is its own.
    pub(crate) fn at_own_sorts(&self, fact: FactId) -> FactId {
        let cited = self.lemma_proofs.get(&fact).map(|&proof| self.draft(proof).rule);
        if let Some(Rule::CiteAt(original, _)) = cited { original } else { fact }
    }

    fn statement_at_sorts(&mut self, fact: &Fact, pairs: &[(Sort, Sort)]) -> Result<Statement, Diagnostic> {
        let statement = self.store.at_sorts(pairs).statement(&fact.statement)?;
        // All else that the kernel asks of a definition holds of an instance as it does of its generic symbol.
        let Err((symbol, _)) = self.signature.admit_symbols(&mut self.store) else { return Ok(statement) };
        let message = format!(
            "`{}` cannot be cited at these types, as a condition of `{}` would compare functions",
            fact.name,
            self.store.symbol_name(symbol)
        );
        Err(Diagnostic::new(Problem::Type, message))
    }
}
