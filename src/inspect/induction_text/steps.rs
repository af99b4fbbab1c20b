//! A step by the rule that its author gave it, with its premises in place where they stood so.

use crate::inspect::cyc_text::{case_text, rule_text};
use itertools::Itertools;

use super::line_writer::{Line, LineWriter};
use crate::cyclic::{Edge, Inference};
use crate::elaborate::premises::variables;
use crate::front::{Argument, StatedForm, StatedRule};
use crate::kernel::Rule;
use crate::logic::print::Show;
use crate::logic::{Args, Substitution};
use crate::support::deep;

pub(super) fn with_premises(rule: &str, premises: &[String]) -> String {
    if premises.is_empty() { rule.to_owned() } else { format!("{rule} from {}", premises.join(", ")) }
}

/// A proof that stands before a `;`.
fn side_proof(proof: &str) -> String {
    if proof.contains(';') { format!("({proof})") } else { proof.to_owned() }
}

fn names(show: Show, list: Args) -> String {
    variables(show.store, list).into_iter().map(|name| format!(" {}", show.variable(name))).join("")
}

impl LineWriter<'_> {
    pub(super) fn node(&mut self, index: usize) -> String {
        let source = self.source;
        let node = &source.proof.nodes[index];
        if let Some(component) = source.headed(index) {
            return if source.is_plain(component) { "ax" } else { "auto" }.to_owned();
        }
        match (source.rule(node), node.inference) {
            (Some(StatedRule::Form { form, .. }), _) => self.form(index, form),
            (Some(StatedRule::Named { name, argument, .. }), _) => {
                self.named_rule(index, self.builder.store.text(name), argument)
            }
            (None, Inference::Fragment(fragment)) if !source.has_heights => {
                let mut premises = self.citations(index);
                premises.extend(self.facts_behind(fragment));
                with_premises("arith", &premises)
            }
            (Some(StatedRule::OfReader(_)) | None, Inference::Fragment(fragment)) => {
                self.part(index, fragment)
            }
            (
                Some(StatedRule::OfReader(_)) | None,
                Inference::Rule(_) | Inference::Case(_) | Inference::DataCase(..),
            ) => with_premises(&rule_text(self.words.show, node.inference), &self.citations(index)),
        }
    }

    fn citations(&mut self, node: usize) -> Vec<String> {
        self.source.proof.nodes[node].edges.iter().map(|&edge| self.citation(node, edge)).collect()
    }

    /// A search uses an induction hypothesis without being told, if that is just what the step cited.
    fn citations_for_search(&mut self, node: usize) -> Vec<String> {
        let source = self.source;
        let is_assumed = |edge: &&Edge| {
            let is_plain =
                |component: usize| source.is_plain(component) && source.components.holds(component, node);
            source.headed(edge.target()).is_some_and(is_plain)
        };
        let others = source.proof.nodes[node].edges.iter().filter(|edge| !is_assumed(edge));
        others.map(|&edge| self.citation(node, edge)).collect()
    }

    fn can_stand_in_place(&self, from: usize, edge: Edge) -> bool {
        let target = edge.target();
        let components = &self.source.components;
        self.was_in_place(target)
            && (!self.is_careful || components.innermost(from) == components.innermost(target))
            && edge.substitution == Substitution::IDENTITY
            && self.source.citations[target] == 1
            && self.source.headed(target).is_none()
            && self.line_of(Some(from), target) == Line::Node(target)
    }

    /// The proof of a premise whose sequent is determined.
    pub(super) fn in_place(&mut self, from: usize, index: usize) -> String {
        let edge = self.source.proof.nodes[from].edges[index];
        let target = &self.source.proof.nodes[edge.target()];
        let is_made =
            self.source.rule(target).is_none() && target.cited_fact().is_none() && !self.source.has_heights;
        let is_short = is_made
            && self.source.citations[edge.target()] == 1
            && self.source.headed(edge.target()).is_none();
        if self.can_stand_in_place(from, edge) || is_short && edge.substitution == Substitution::IDENTITY {
            return deep(|| self.node(edge.target()));
        }
        format!("wk from {}", self.citation(from, edge))
    }

    fn premises(&mut self, node: usize) -> Vec<String> {
        let mut premises = Vec::new();
        for (index, &edge) in self.source.proof.nodes[node].edges.iter().enumerate() {
            let is_in_place = self.can_stand_in_place(node, edge);
            premises.push(if is_in_place {
                format!("({})", self.in_place(node, index))
            } else {
                self.citation(node, edge)
            });
        }
        premises
    }

    fn named_rule(&mut self, index: usize, name: &str, argument: Argument) -> String {
        let show = self.words.show;
        let node = &self.source.proof.nodes[index];
        let has_premise_in_place = node.edges.iter().any(|&edge| self.can_stand_in_place(index, edge));
        let argument = match (node.inference, argument) {
            // An invariant may have the same connective as the hypothesis that is meant.
            (Inference::Rule(Rule::AndL(formula) | Rule::OrL(formula) | Rule::ImpL(formula)), _)
                if has_premise_in_place =>
            {
                Some(show.formula(formula))
            }
            (_, Argument::None) => None,
            (_, Argument::Variable(variable)) => Some(show.variable(variable)),
            (_, Argument::Term(term)) => Some(show.term(term)),
            (_, Argument::Formula(formula)) => Some(show.formula(formula)),
        };
        let is_determined = match name {
            "case" | "wk" | "imp_r" | "and_r" | "all_r" => true,
            "cut" | "and_l" | "or_l" | "imp_l" | "or_r" | "ex_r" | "ind" => argument.is_some(),
            _ => false,
        };
        let premises = match name {
            _ if is_determined => self.premises(index),
            "auto" | "arith" => self.citations_for_search(index),
            _ => self.citations(index),
        };
        let name = match name {
            // The citation has what `subst` has found.
            "subst" => "wk",
            "auto" if self.is_careful => "arith",
            _ => name,
        };
        with_premises(&[Some(name.to_owned()), argument].into_iter().flatten().join(" "), &premises)
    }

    fn form(&mut self, node: usize, form: StatedForm) -> String {
        let show = self.words.show;
        let (opening, rest) = match form {
            StatedForm::Cases(formula) | StatedForm::Inversion(formula, _) => {
                return with_premises(&format!("cases {}", show.formula(formula)), &self.premises(node));
            }
            StatedForm::Case { subject, patterns, .. } => {
                return with_premises(&case_text(show, show.term(subject), patterns), &self.premises(node));
            }
            StatedForm::Have(formula) => {
                (format!("have {} by {}", show.formula(formula), side_proof(&self.in_place(node, 0))), 1)
            }
            StatedForm::Obtain(existential, witnesses) => {
                let body = show.formula(self.source.bodies[&(existential, witnesses)]);
                (
                    format!(
                        "obtain{}: {body} by {}",
                        names(show, witnesses),
                        side_proof(&self.in_place(node, 0))
                    ),
                    1,
                )
            }
            StatedForm::Use(witnesses) => (
                format!("use {}", show.store.args(witnesses).iter().map(|&term| show.term(term)).join(", ")),
                0,
            ),
            StatedForm::Fix(variables) => (format!("fix{}", names(show, variables)), 0),
        };
        let blank = if rest == 1 { "\n       " } else { " " };
        format!("{opening};{blank}{}", self.in_place(node, rest))
    }
}
