//! The steps of one cyclic proof, one after another, and the facts that it then gives.

use itertools::Itertools;
use smallvec::SmallVec;

use super::attempt::{Attempt, Cited};
use super::heights::Measured;
use super::measures::measures;
use super::rules::{KnownRule, known_rule};
use super::subst::compose;
use crate::cyclic::{CyclicProof, Inference, Node};
use crate::derive::{Builder, Instance};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::{Argument, Author, Group, Origin, Sources, Span, StatedRule, StatedStep};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits::Budgets;
use crate::logic::{Logic, Name, Sequent, Substitution, Symbol};
use crate::prover::Prover;
use crate::support::OrderedMap;

/// How a step stands in its file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stated {
    /// The name of its rule, unless a reader chose that.
    pub(crate) rule: Option<Name>,
    pub(crate) written: StatedRule,
    pub(crate) span: Span,
}

/// The steps of a theorem, or of several that cite each other, understood.
#[derive(Clone, Debug)]
pub(crate) struct Elaborated {
    /// Its stated steps, then a leaf for each fact that they cite.
    pub(crate) proof: CyclicProof,
    pub(crate) stated: Vec<Stated>,
    pub(crate) cited: Vec<FactId>,
    /// The theorems that it cites at a predicate or a function. Their lemmas are among the cited facts.
    pub(crate) instances: Vec<Instance>,
    /// The steps that do not follow. Their inferences mean nothing.
    pub(crate) wrong: Vec<usize>,
    /// How many of those are left open by `sorry`.
    pub(crate) open: usize,
    /// Each with the index of its step.
    pub(crate) diagnostics: Vec<(usize, Diagnostic)>,
    /// Set if some trace needs the heights of inductive atoms.
    pub(crate) measured: Option<Measured>,
}

impl Elaborated {
    /// The same proof, of another of its steps. That changes places with the first.
    pub(crate) fn rooted_at(mut self, root: usize) -> Elaborated {
        self.proof.root_at(root);
        self.measured = self.measured.map(|measured| measured.rooted_at(root));
        self.stated.swap(0, root);
        self.wrong = self.wrong.into_iter().map(|node| CyclicProof::index_from(root, node)).collect();
        self
    }
}

/// What a theorem is read in.
pub(crate) struct Context<'c> {
    pub(crate) builder: &'c mut Builder,
    pub(crate) prover: &'c mut Prover,
    pub(crate) sources: &'c Sources,
    /// The assumptions and theorems that have been checked.
    pub(crate) scope: &'c OrderedMap<Name, FactId>,
    pub(crate) budgets: &'c Budgets,
}

pub(super) struct Elaborator<'e> {
    pub(super) context: Context<'e>,
    pub(super) logic: Logic,
    pub(super) leaves: OrderedMap<FactId, usize>,
    pub(super) instances: Vec<Instance>,
    pub(super) proof: CyclicProof,
    open: usize,
    diagnostics: Vec<(usize, Diagnostic)>,
    /// That of the step at hand.
    origin: Option<Origin>,
}

fn shown_rule(step: &StatedStep) -> Option<Name> {
    step.origin.filter(|origin| origin.step == step.label).map(|origin| origin.rule).or(step.rule.name())
}

/// Moves the sequents of the steps into the proof.
pub(crate) fn elaborate(context: Context, logic: Logic, steps: &mut [StatedStep]) -> Elaborated {
    let pending = |step: &mut StatedStep| {
        Node::new(step.label, std::mem::take(&mut step.sequent), Inference::Rule(Rule::Wk), &[])
    };
    let mut elaborator = Elaborator {
        context,
        logic,
        leaves: OrderedMap::default(),
        instances: Vec::new(),
        proof: CyclicProof::of(steps.iter_mut().map(pending).collect()),
        open: 0,
        origin: None,
        diagnostics: Vec::new(),
    };
    let wrong: Vec<usize> =
        (0..steps.len()).filter(|&index| !elaborator.step(index, &steps[index])).collect();
    if wrong.is_empty() {
        elaborator.warn_of_unused(steps);
    }
    let Elaborator { context, mut proof, leaves, instances, open, diagnostics, .. } = elaborator;
    proof.measures = measures(&mut context.builder.store, &proof, steps);
    Elaborated {
        proof,
        stated: steps
            .iter()
            .map(|step| Stated { rule: shown_rule(step), written: step.rule, span: step.span })
            .collect(),
        cited: leaves.into_keys().collect(),
        instances,
        wrong,
        open,
        diagnostics,
        measured: None,
    }
}

/// States an assumption or some theorems under the symbols and the assumptions that their proof rests on.
pub(crate) fn declare(builder: &mut Builder, group: &Group, elaborated: &Elaborated) -> Vec<FactId> {
    let mentioned =
        mentioned_symbols(builder, &group.members[0].item.statement.sequent(), &group.steps, elaborated);
    let inherited = elaborated.cited.iter().flat_map(|&id| &builder.fact(id).symbols).copied();
    let symbols = builder.signature.parameters_of(mentioned.iter().copied().chain(inherited).unique());
    let assumptions = builder.assumptions_behind(&elaborated.cited);
    let open_definitions = open_definitions(builder, mentioned, &elaborated.cited);
    let mut facts = Vec::new();
    for member in &group.members {
        let id = builder.declare(Fact {
            name: builder.store.text(member.item.name).to_owned(),
            is_built_in: false,
            role: match member.item.author {
                _ if group.steps.is_empty() => Role::Assumption,
                Author::User | Author::UserAndSearch | Author::Certificate => Role::Theorem,
                Author::Search => Role::Lemma,
            },
            logic: member.item.logic,
            symbols: symbols.clone(),
            assumptions: assumptions.clone(),
            statement: member.item.statement.clone(),
        });
        builder.open_definitions.insert(id, open_definitions.clone());
        facts.push(id);
    }
    facts
}

fn mentioned_symbols(
    builder: &Builder,
    statement: &Sequent,
    steps: &[StatedStep],
    elaborated: &Elaborated,
) -> Vec<Symbol> {
    let store = &builder.store;
    let formulas =
        elaborated.proof.nodes.iter().flat_map(|node| node.sequent.formulas()).chain(statement.formulas());
    let further = steps.iter().flat_map(|step| step.further_symbols(store));
    store.symbols_in(formulas, []).into_iter().chain(further).collect()
}

fn open_definitions(builder: &Builder, mut mentioned: Vec<Symbol>, cited: &[FactId]) -> Vec<Symbol> {
    let is_open = |symbol: &Symbol| !builder.signature.parameters(*symbol).is_empty();
    mentioned.retain(is_open);
    let mut own = builder.store.with_dependencies(mentioned);
    own.retain(|symbol| is_open(symbol) && builder.store.is_given_by_clauses(*symbol));
    let inherited = cited.iter().filter_map(|id| builder.open_definitions.get(id)).flatten().copied();
    own.into_iter().chain(inherited).unique().collect()
}

impl Elaborator<'_> {
    pub(super) fn report(&mut self, step: usize, span: Span, diagnostic: Diagnostic) {
        self.diagnostics.push((step, diagnostic.at(self.context.sources.place(span))));
    }

    /// Returns whether the step is right.
    fn step(&mut self, index: usize, step: &StatedStep) -> bool {
        self.origin = step.origin;
        if let Some(fault) = &step.fault {
            // A rule that does not exist has no premises, but that is not the news.
            if self.known(index, step.rule).is_some() {
                self.report(index, step.span, Diagnostic::clone(fault));
            }
            return false;
        }
        let mut cited: SmallVec<[Cited; 2]> = SmallVec::new();
        let mut premises: SmallVec<[Sequent; 2]> = SmallVec::new();
        let store = &self.context.builder.store;
        let is_automatic = matches!(step.rule, StatedRule::Named { name, .. } if ["auto", "arith"].contains(&store.text(name)));
        let mut has_all = true;
        for citation in &step.citations {
            match self.resolve(index, citation, is_automatic) {
                Ok(edges) => {
                    for (edge, premise) in edges {
                        self.proof.nodes[index].edges.push(edge);
                        let target = &self.proof.nodes[edge.target()];
                        cited.push(Cited {
                            label: target.label,
                            fact: target.cited_fact(),
                            substitution: edge.substitution,
                            node: edge.target(),
                        });
                        premises.push(premise);
                    }
                }
                Err(error) => {
                    self.report(index, citation.span, error);
                    has_all = false;
                }
            }
        }
        let Some(rule) = self.known(index, step.rule) else { return false };
        if !has_all {
            return false;
        }
        if let (KnownRule::Sorry, _) = rule {
            self.open += 1;
        }
        let Err(error) = self.justify(index, rule, &cited, &premises) else { return true };
        self.report(index, step.span, error);
        false
    }

    fn known(&mut self, index: usize, rule: StatedRule) -> Option<(KnownRule, Argument)> {
        match rule {
            StatedRule::OfReader(rule) => Some((KnownRule::OfReader(rule), Argument::None)),
            StatedRule::Form { form, .. } => Some((KnownRule::Form(form), Argument::None)),
            StatedRule::Named { name, argument, span } => {
                match known_rule(&self.context.builder.store, name, argument) {
                    Ok(rule) => Some((rule, argument)),
                    Err(error) => {
                        self.report(index, span, error);
                        None
                    }
                }
            }
        }
    }

    fn attempt<'a>(
        &'a mut self,
        index: usize,
        argument: Argument,
        cited: &'a [Cited],
        premises: &'a [Sequent],
    ) -> Attempt<'a> {
        let Context { builder, prover, budgets, .. } = &mut self.context;
        let node = &self.proof.nodes[index];
        Attempt {
            builder,
            prover,
            budgets,
            logic: self.logic,
            proof: &self.proof,
            label: node.label,
            origin: self.origin,
            argument,
            conclusion: &node.sequent,
            cited,
            premises,
        }
    }

    fn justify(
        &mut self,
        index: usize,
        (rule, argument): (KnownRule, Argument),
        cited: &[Cited],
        premises: &[Sequent],
    ) -> Result<(), Diagnostic> {
        let mut premises = premises;
        let instance: [Sequent; 1];
        // What `subst` finds goes on the citation, where the traces see it. The step is then a weakening.
        if let KnownRule::Subst = rule {
            let found = self.attempt(index, argument, cited, premises).find_substitution()?;
            instance = [self.extend_citation(index, found)];
            premises = &instance;
        }
        self.proof.nodes[index].inference = self.attempt(index, argument, cited, premises).justify(rule)?;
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

    fn warn_of_unused(&mut self, steps: &[StatedStep]) {
        let mut is_cited = vec![false; self.proof.nodes.len()];
        for edge in self.proof.nodes.iter().flat_map(|node| &node.edges) {
            is_cited[edge.target()] = true;
        }
        for (index, step) in steps.iter().enumerate().skip(1) {
            if !is_cited[index] {
                let message =
                    format!("nothing cites the step `{}`", self.context.builder.store.text(step.label));
                self.report(index, step.span, Diagnostic::new(Problem::Warning, message));
            }
        }
    }
}
