//! The steps of one theorem, one after another, and the fact that it then is.

use itertools::Itertools;
use smallvec::SmallVec;

use super::attempt::{Attempt, Cited};
use super::rules::{KnownRule, known_rule};
use super::subst::compose;
use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::front::{Citation, Item, Sources, Span, StatedRule, StatedStep, Target};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits::{self, Budgets};
use crate::logic::{Logic, Name, Sequent, Substitution, Symbol};
use crate::prover::Prover;
use crate::support::OrderedMap;

/// How a step stands in its file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stated {
    /// The name of its rule, unless a reader chose that.
    pub(crate) rule: Option<Name>,
    pub(crate) span: Span,
}

/// The steps of a theorem, understood.
#[derive(Clone, Debug)]
pub(crate) struct Elaborated {
    /// Its stated steps in order, then a leaf for each fact that they cite.
    pub(crate) proof: CyclicProof,
    pub(crate) stated: Vec<Stated>,
    pub(crate) cited: Vec<FactId>,
    /// The steps that do not follow. Their inferences mean nothing.
    pub(crate) wrong: Vec<usize>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What a theorem is read in.
pub(crate) struct Context<'c> {
    pub(crate) builder: &'c mut Builder,
    pub(crate) prover: &'c mut Prover,
    pub(crate) sources: &'c Sources,
    /// The assumptions and theorems before it.
    pub(crate) scope: &'c OrderedMap<Name, FactId>,
    pub(crate) budgets: &'c Budgets,
}

struct Elaborator<'e> {
    context: Context<'e>,
    logic: Logic,
    leaves: OrderedMap<FactId, usize>,
    proof: CyclicProof,
    diagnostics: Vec<Diagnostic>,
}

/// Moves the sequents of the steps into the proof.
pub(crate) fn elaborate(context: Context, item: &mut Item) -> Elaborated {
    let pending = |step: &mut StatedStep| {
        Node::new(step.label, std::mem::take(&mut step.sequent), Inference::Rule(Rule::Wk), &[])
    };
    let proof = CyclicProof { nodes: item.steps.iter_mut().map(pending).collect() };
    let mut elaborator = Elaborator {
        context,
        logic: item.logic,
        leaves: OrderedMap::default(),
        proof,
        diagnostics: Vec::new(),
    };
    let mut wrong = Vec::new();
    let mut stated = Vec::new();
    for (index, step) in item.steps.iter().enumerate() {
        if !elaborator.step(index, step) {
            wrong.push(index);
        }
        let rule = match step.rule {
            StatedRule::Named { name, .. } => Some(name),
            StatedRule::OfReader(_) => None,
        };
        stated.push(Stated { rule, span: step.span });
    }
    if wrong.is_empty() {
        elaborator.warn_of_unused(&item.steps);
    }
    let Elaborator { proof, leaves, diagnostics, .. } = elaborator;
    Elaborated { proof, stated, cited: leaves.into_keys().collect(), wrong, diagnostics }
}

/// States an assumption or a theorem under the symbols and the assumptions that it rests on.
pub(crate) fn declare(builder: &mut Builder, item: Item, elaborated: &Elaborated) -> FactId {
    let fact = Fact {
        name: builder.store.text(item.name).to_owned(),
        role: if item.is_assumption() { Role::Assumption } else { Role::Theorem },
        logic: item.logic,
        symbols: uninterpreted_symbols(builder, &item, elaborated),
        assumptions: builder.assumptions_behind(&elaborated.cited),
        statement: item.statement,
    };
    builder.declare(fact)
}

fn uninterpreted_symbols(builder: &Builder, item: &Item, elaborated: &Elaborated) -> Vec<Symbol> {
    let store = &builder.store;
    let statement = item.statement.sequent();
    let formulas =
        elaborated.proof.nodes.iter().flat_map(|node| node.sequent.formulas()).chain(statement.formulas());
    let citations = item.steps.iter().flat_map(|step| &step.citations);
    let terms = citations.flat_map(|citation| store.pairs(citation.substitution)).map(|&(_, term)| term);
    let inherited = elaborated.cited.iter().flat_map(|&id| &builder.fact(id).symbols).copied();
    builder.signature.parameters_of(store.symbols_in(formulas, terms).into_iter().chain(inherited).unique())
}

impl Elaborator<'_> {
    fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic.at(self.context.sources.place(span)));
    }

    /// Returns whether the step is right.
    fn step(&mut self, index: usize, step: &StatedStep) -> bool {
        let mut cited: SmallVec<[Cited; 2]> = SmallVec::new();
        let mut premises: SmallVec<[Sequent; 2]> = SmallVec::new();
        for citation in &step.citations {
            match self.resolve(citation) {
                Ok((edge, premise)) => {
                    self.proof.nodes[index].edges.push(edge);
                    let target = &self.proof.nodes[edge.target()];
                    cited.push(Cited {
                        label: target.label,
                        fact: target.cited_fact(),
                        substitution: edge.substitution,
                    });
                    premises.push(premise);
                }
                Err(error) => self.report(citation.span, error),
            }
        }
        let rule = match step.rule {
            StatedRule::OfReader(rule) => KnownRule::OfReader(rule),
            StatedRule::Named { name, argument, span } => {
                match known_rule(&self.context.builder.store, name, argument) {
                    Ok(rule) => rule,
                    Err(error) => {
                        self.report(span, error);
                        return false;
                    }
                }
            }
        };
        if premises.len() < step.citations.len() {
            return false;
        }
        let result = self.justify(index, rule, &cited, &premises);
        result.map_err(|error| self.report(step.span, error)).is_ok()
    }

    fn attempt<'a>(&'a mut self, index: usize, cited: &'a [Cited], premises: &'a [Sequent]) -> Attempt<'a> {
        let Context { builder, prover, budgets, .. } = &mut self.context;
        let node = &self.proof.nodes[index];
        Attempt {
            builder,
            prover,
            budgets,
            logic: self.logic,
            label: node.label,
            conclusion: &node.sequent,
            cited,
            premises,
        }
    }

    fn justify(
        &mut self,
        index: usize,
        rule: KnownRule,
        cited: &[Cited],
        premises: &[Sequent],
    ) -> Result<(), Diagnostic> {
        let mut premises = premises;
        let instance: [Sequent; 1];
        // What `subst` finds goes on the citation, where the traces see it. The step is then a weakening.
        if let KnownRule::Subst = rule {
            let found = self.attempt(index, cited, premises).find_substitution()?;
            instance = [self.extend_citation(index, found)];
            premises = &instance;
        }
        self.proof.nodes[index].inference = self.attempt(index, cited, premises).justify(rule)?;
        Ok(())
    }

    /// Returns the premise that the step's one citation then gives.
    fn extend_citation(&mut self, index: usize, found: Substitution) -> Sequent {
        let store = &mut self.context.builder.store;
        let mut edge = self.proof.nodes[index].edges[0];
        edge.substitution =
            compose(store, &self.proof.nodes[edge.target()].sequent, edge.substitution, found);
        self.proof.nodes[index].edges[0] = edge;
        self.proof.premise(store, edge)
    }

    fn resolve(&mut self, citation: &Citation) -> Result<(Edge, Sequent), Diagnostic> {
        let target = match citation.target {
            Target::Step(index) => index as usize,
            Target::Outside(name) => self.leaf(name)?,
        };
        let edge = Edge::new(target, citation.substitution);
        let store = &mut self.context.builder.store;
        let premise = self.proof.premise(store, edge);
        let node = &self.proof.nodes[target];
        let has_grown = |formula| {
            store.measure(formula).size > limits::FORMULA_SIZE && !node.sequent.formulas().contains(&formula)
        };
        if premise.formulas().any(has_grown) {
            return Err(limits::formula_too_large());
        }
        let mut variables = store.pairs(edge.substitution).iter().map(|&(variable, _)| variable);
        if let Some(idle) = variables.find(|&variable| !node.sequent.has_free(store, variable)) {
            let message = format!(
                "`{}` is not free in `{}`, so nothing is put for it",
                store.text(idle),
                store.text(node.label)
            );
            self.report(citation.span, Diagnostic::new(Problem::Warning, message));
        }
        Ok((edge, premise))
    }

    /// The node that stands for an assumption or an earlier theorem.
    fn leaf(&mut self, name: Name) -> Result<usize, Diagnostic> {
        let store = &self.context.builder.store;
        let Some(&id) = self.context.scope.get(&name) else {
            let known =
                self.proof.nodes.iter().map(|node| node.label).chain(self.context.scope.keys().copied());
            let message = format!(
                "`{}` is no step of this theorem, no earlier theorem and no assumption",
                store.text(name)
            );
            let hint = did_you_mean(store.text(name), known.map(|name| store.text(name)));
            return Err(Diagnostic::new(Problem::Step, message).notes_from(hint));
        };
        let fact = self.context.builder.fact(id);
        let needs_its_logic = fact.role == Role::Theorem || fact.statement.conclusions().len() != 1;
        if fact.logic == Logic::Classical && self.logic != Logic::Classical && needs_its_logic {
            let message = format!("an intuitionistic theorem cannot cite the classical `{}`", fact.name);
            return Err(Diagnostic::new(Problem::Step, message));
        }
        let new_leaf = || {
            self.proof.push(Node::new(name, fact.statement.sequent(), Inference::Rule(Rule::Cite(id)), &[]))
        };
        Ok(*self.leaves.entry(id).or_insert_with(new_leaf))
    }

    fn warn_of_unused(&mut self, steps: &[StatedStep]) {
        let mut is_cited = vec![false; self.proof.nodes.len()];
        for edge in self.proof.nodes.iter().flat_map(|node| &node.edges) {
            is_cited[edge.target()] = true;
        }
        for (step, is_cited) in steps.iter().zip(is_cited).skip(1) {
            if !is_cited {
                let message =
                    format!("nothing cites the step `{}`", self.context.builder.store.text(step.label));
                self.report(step.span, Diagnostic::new(Problem::Warning, message));
            }
        }
    }
}
