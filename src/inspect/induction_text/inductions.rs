//! The proof of an invariant: its two cases from the premises of its heads, and then `ind`.

use itertools::Itertools;

use super::line_writer::LineWriter;
use crate::cyclic::Inference;
use crate::logic::{Args, FormulaKind, Name, Sequent};

/// One rule on the way from a formula to the sequent that it stands for.
#[derive(Clone, Copy)]
enum Opening {
    Variable(Name),
    Hypothesis,
}

impl LineWriter<'_> {
    pub(super) fn induction(&mut self, component: usize) -> String {
        let invariant = &self.source.invariants[component];
        let variable = self.source.components.list[component].variable;
        let cases = self.words.show.formula(invariant.cases);
        let head = self.source.components.list[component].heads[0];
        if let Inference::DataCase(_, patterns) = self.source.proof.nodes[head].inference {
            return format!(
                "ind {cases} from\n    ({})",
                self.by_constructors(component, patterns).join("),\n    (")
            );
        }
        let base = self.heads(component, 0, &[]);
        let step = self.heads(component, 1, &[Opening::Variable(variable), Opening::Hypothesis]);
        // As a conjunction, neither case is a hypothesis of the other, where it could lead a search astray.
        format!(
            "cut {cases}\n    from (and_r from\n      ({base}),\n      ({step})),\n    (and_l from (ind))"
        )
    }

    fn by_constructors(&mut self, component: usize, patterns: Args) -> Vec<String> {
        let store = &self.builder.store;
        let mut proofs = Vec::new();
        for (case, &pattern) in store.args(patterns).iter().enumerate() {
            let fields = store.operands(pattern).into_iter().filter_map(|field| store.as_variable(field));
            let hypotheses =
                fields.clone().filter(|&field| store.sort_of_name(field) == store.sort_of(pattern));
            let openings = fields.map(Opening::Variable).chain(hypotheses.map(|_| Opening::Hypothesis));
            proofs.push(self.head(component, 0, case, openings.collect()));
        }
        proofs
    }

    /// The conjunction of the heads at one case of the variable, after some openings.
    fn heads(&mut self, component: usize, case: usize, before: &[Opening]) -> String {
        let count = self.source.components.list[component].heads.len();
        if count == 1 {
            return self.head(component, 0, case, before.to_vec());
        }
        let proofs = (0..count).map(|place| self.head(component, place, case, Vec::new())).collect_vec();
        let both = |rest: String, first: String| format!("and_r from ({first}),\n        ({rest})");
        self.opened(before, true, proofs.into_iter().rev().reduce(both).unwrap_or_default())
    }

    fn head(&mut self, component: usize, place: usize, case: usize, mut openings: Vec<Opening>) -> String {
        let source = self.source;
        let head = source.components.list[component].heads[place];
        let sequent: &Sequent = &source.proof.nodes[head].sequent;
        openings.extend(source.invariants[component].closed[place].iter().copied().map(Opening::Variable));
        openings.extend(sequent.left().iter().map(|_| Opening::Hypothesis));
        let &[conclusion] = sequent.right() else {
            let premise = self.citation(head, source.proof.nodes[head].edges[case]);
            return self.opened(&openings, true, format!("auto from {premise}"));
        };
        let proof = self.in_place(head, case);
        let is_search = ["auto", "arith"].contains(&proof.split(' ').next().unwrap_or(""));
        let is_implication = matches!(self.builder.store.formula(conclusion), FormulaKind::Implies(..));
        self.opened(&openings, !is_implication || is_search && !proof.contains(" from "), proof)
    }

    /// `fix` goes on into a conclusion that is an implication, so it may not serve.
    fn opened(&self, openings: &[Opening], may_fix: bool, proof: String) -> String {
        let name = |opening: &Opening| match opening {
            Opening::Variable(variable) => format!(" {}", self.words.show.variable(*variable)),
            Opening::Hypothesis => String::new(),
        };
        if may_fix && !openings.is_empty() {
            return format!("fix{}; {proof}", openings.iter().map(name).join(""));
        }
        openings.iter().rev().fold(proof, |proof, opening| match opening {
            Opening::Variable(_) => format!("all_r{} from ({proof})", name(opening)),
            Opening::Hypothesis => format!("imp_r from ({proof})"),
        })
    }
}
