//! A node that no rule of a file gives, in the primitive steps of its derivation. What a search has found stays
//! one step, and so does a built-in lemma.

use crate::cyclic::Inference;
use crate::inspect::cyc_text::rule_text;
use itertools::Itertools;

use super::line_writer::{Line, LineWriter};
use super::steps::with_premises;
use crate::derive::Proof;
use crate::kernel::{FactId, Rule};

impl LineWriter<'_> {
    fn cited_fact(&self, step: Proof) -> Option<FactId> {
        self.builder.draft(step).rule.cited_fact().map(|fact| self.builder.at_own_sorts(fact))
    }

    fn is_built_in(&self, step: Proof) -> bool {
        self.cited_fact(step).is_some_and(|fact| self.builder.fact(fact).is_built_in)
    }

    /// The citations that a search needs to find a derivation again.
    pub(super) fn facts_behind(&self, derivation: Proof) -> Vec<String> {
        let steps = self.builder.steps_where(derivation, |_| true);
        let facts = steps.into_iter().filter_map(|step| self.cited_fact(step)).unique();
        let is_named =
            |fact: &FactId| self.words.names.contains_key(fact) || self.source.instances.contains_key(fact);
        facts.filter(is_named).map(|fact| self.fact(fact, Vec::new())).collect()
    }

    fn cite_part(&mut self, node: usize, step: Proof) -> String {
        match self.builder.draft(step).hole {
            Some(index) => self.citation(node, self.source.proof.nodes[node].edges[index as usize]),
            None => self.label(Line::Part { node, step }),
        }
    }

    pub(super) fn part(&mut self, node: usize, step: Proof) -> String {
        let builder = self.builder;
        let draft = builder.draft(step);
        if draft.hole.is_some() {
            return format!("wk from {}", self.cite_part(node, step));
        }
        if builder.is_labelled(step) || self.is_built_in(step) {
            return with_premises("arith", &self.facts_behind(step));
        }
        if let Rule::Subst(substitution) = draft.rule {
            if self.is_built_in(draft.premises[0]) {
                return "arith".to_owned();
            }
            let cited = self.label(Line::Part { node, step: draft.premises[0] });
            return format!(
                "wk from {cited}{}",
                self.words.show.substitution(builder.store.pairs(substitution))
            );
        }
        if let Rule::Cite(_) = draft.rule {
            // Any other lemma is a clause of a definition.
            return self
                .facts_behind(step)
                .first()
                .map_or("def".to_owned(), |fact| format!("wk from {fact}"));
        }
        if let Rule::Fold(_) | Rule::Unfold(_) = draft.rule {
            return "auto".to_owned();
        }
        let premises = draft.premises.iter().map(|&premise| self.cite_part(node, premise)).collect_vec();
        with_premises(&rule_text(self.words.show, Inference::Rule(draft.rule)), &premises)
    }
}
