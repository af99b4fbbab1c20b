//! From stated steps to inferences with all their parameters.
//!
//! The user names only a rule. This module finds its principal formula, witness or substitution,
//! or a whole derivation for `auto` and `arith`, and the kernel checks what it found.

mod arith;
mod auto;
mod counterexample;
mod descent;
mod explain;
mod instance;
mod rewrite;
mod rules;

use itertools::Itertools;
use smallvec::SmallVec;

pub(crate) use descent::descent;

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits::{self, Budgets};
use crate::logic::{Logic, Name, OrderedMap, Sequent, Substitution, Symbol};
use crate::syntax::{Citation, Item, Sources, Span, StatedStep, Target};

/// A theorem or an assumption with its steps understood.
#[derive(Clone, Debug)]
pub(crate) struct Elaborated {
    pub(crate) fact: FactId,
    /// Its stated steps in order, then a leaf for each fact that they cite.
    pub(crate) proof: CyclicProof,
    /// For each stated step, its rule as written and its place.
    pub(crate) stated: Vec<(Name, Span)>,
    pub(crate) cited: Vec<FactId>,
    /// The steps that do not follow. Their inferences mean nothing.
    pub(crate) wrong: Vec<usize>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What a theorem is read in.
pub(crate) struct Context<'c> {
    pub(crate) sources: &'c Sources,
    /// The assumptions and theorems before it.
    pub(crate) scope: &'c OrderedMap<Name, FactId>,
    pub(crate) budgets: &'c Budgets,
}

/// A cited sequent, under the substitution of its citation.
struct Premise {
    label: Name,
    sequent: Sequent,
    /// Set unless it is a step of the same theorem.
    fact: Option<FactId>,
    substitution: Substitution,
}

/// One stated step, ready to be justified.
struct Attempt<'a> {
    builder: &'a mut Builder,
    budgets: &'a Budgets,
    logic: Logic,
    label: Name,
    conclusion: &'a Sequent,
    premises: &'a [Premise],
    /// What `subst` found, to go on its citation.
    found: Substitution,
}

struct Elaborator<'e> {
    builder: &'e mut Builder,
    context: &'e Context<'e>,
    logic: Logic,
    leaves: OrderedMap<FactId, usize>,
    proof: CyclicProof,
    diagnostics: Vec<Diagnostic>,
}

pub(crate) fn elaborate(builder: &mut Builder, context: &Context, mut item: Item, role: Role) -> Elaborated {
    let pending = |step: &mut StatedStep| {
        Node::new(step.label, std::mem::take(&mut step.sequent), Inference::Rule(Rule::Wk), &[])
    };
    // Each fact that is cited gets a node too.
    let mut nodes = Vec::with_capacity(item.steps.len() + context.scope.len().min(item.steps.len()));
    nodes.extend(item.steps.iter_mut().map(pending));
    let mut elaborator = Elaborator {
        builder,
        context,
        logic: item.logic,
        leaves: OrderedMap::default(),
        proof: CyclicProof { nodes },
        diagnostics: Vec::new(),
    };
    let wrong: Vec<usize> =
        (0..item.steps.len()).filter(|&index| !elaborator.step(index, &item.steps[index])).collect();
    if wrong.is_empty() {
        elaborator.warn_of_unused(&item.steps);
    }
    let Elaborator { proof, leaves, diagnostics, .. } = elaborator;
    let cited: Vec<FactId> = leaves.into_keys().collect();
    let symbols = symbols(builder, &item, &proof, &cited);
    let assumptions = assumptions_behind(builder, &cited);
    let name = builder.store.text(item.name).to_owned();
    let fact = builder.declare(Fact {
        name,
        role,
        logic: item.logic,
        statement: item.statement,
        symbols,
        assumptions,
    });
    Elaborated {
        fact,
        proof,
        stated: item.steps.iter().map(|step| (step.rule, step.span)).collect(),
        cited,
        wrong,
        diagnostics,
    }
}

/// The assumptions among some facts, and those that the others hold under, as declared.
pub(crate) fn assumptions_behind(builder: &Builder, cited: &[FactId]) -> Vec<FactId> {
    let behind = cited.iter().flat_map(|id| match builder.fact(*id) {
        Fact { role: Role::Assumption, .. } => std::slice::from_ref(id),
        theorem => &theorem.assumptions,
    });
    behind.copied().sorted_unstable().dedup().collect()
}

fn symbols(builder: &Builder, item: &Item, proof: &CyclicProof, cited: &[FactId]) -> Vec<Symbol> {
    let store = &builder.store;
    if store.symbols().next_back().is_some_and(Symbol::is_order) {
        return Vec::new();
    }
    let statement = item.statement.sequent();
    let formulas = proof.nodes.iter().flat_map(|node| node.sequent.formulas()).chain(statement.formulas());
    let citations = item.steps.iter().flat_map(|step| &step.citations);
    let terms = citations.flat_map(|citation| store.pairs(citation.substitution)).map(|pair| pair.1);
    let own = store.with_dependencies(store.symbols_in(formulas, terms));
    let inherited = cited.iter().flat_map(|&id| &builder.fact(id).symbols).copied();
    own.into_iter()
        .filter(|&symbol| store.is_uninterpreted(symbol))
        .chain(inherited)
        .sorted_unstable()
        .dedup()
        .collect()
}

impl Elaborator<'_> {
    fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic.at(self.context.sources.place(span)));
    }

    /// Returns whether the step is right.
    fn step(&mut self, index: usize, step: &StatedStep) -> bool {
        let mut premises: SmallVec<[Premise; 2]> = SmallVec::new();
        for citation in &step.citations {
            match self.resolve(citation) {
                Ok((edge, premise)) => {
                    self.proof.nodes[index].edges.push(edge);
                    premises.push(premise);
                }
                Err(error) => self.report(citation.span, error),
            }
        }
        let rule =
            rules::named(&self.builder.store, step).map_err(|error| self.report(step.rule_span, error));
        let (Ok(rule), true) = (rule, premises.len() == step.citations.len()) else { return false };
        let (builder, budgets, logic) = (&mut *self.builder, self.context.budgets, self.logic);
        let conclusion = &self.proof.nodes[index].sequent;
        let mut attempt = Attempt {
            builder,
            budgets,
            logic,
            label: step.label,
            conclusion,
            premises: &premises,
            found: Substitution::IDENTITY,
        };
        let (outcome, found) = (attempt.justify(rule), attempt.found);
        if found != Substitution::IDENTITY {
            let edge = self.proof.nodes[index].edges[0];
            let cited = &self.proof.nodes[edge.target()].sequent;
            let both = instance::compose(&mut self.builder.store, cited, edge.substitution, found);
            self.proof.nodes[index].edges[0] = Edge::new(edge.target(), both);
        }
        outcome
            .map(|inference| self.proof.nodes[index].inference = inference)
            .map_err(|error| self.report(step.span, error))
            .is_ok()
    }

    fn resolve(&mut self, citation: &Citation) -> Result<(Edge, Premise), Diagnostic> {
        let target = match citation.target {
            Target::Step(index) => index as usize,
            Target::Outside(name) => self.leaf(name)?,
        };
        let (store, node) = (&mut self.builder.store, &self.proof.nodes[target]);
        let (label, substitution) = (node.label, citation.substitution);
        let sequent = store.instance(&node.sequent, substitution);
        if sequent.formulas().any(|formula| store.measure(formula).size > limits::FORMULA_SIZE) {
            return Err(limits::exceeded("the size of a formula", limits::FORMULA_SIZE));
        }
        let fact = if let Inference::Rule(Rule::Cite(fact)) = node.inference { Some(fact) } else { None };
        if let Some(idle) =
            store.pairs(substitution).iter().find(|pair| !node.sequent.has_free(store, pair.0))
        {
            let message = format!(
                "`{}` is not free in `{}`, so nothing is put for it",
                store.text(idle.0),
                store.text(label)
            );
            self.report(citation.span, Diagnostic::new(Problem::Warning, message));
        }
        Ok((Edge::new(target, substitution), Premise { label, sequent, fact, substitution }))
    }

    /// The node that stands for an assumption or an earlier theorem.
    fn leaf(&mut self, name: Name) -> Result<usize, Diagnostic> {
        let store = &self.builder.store;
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
        let fact = self.builder.fact(id);
        let needs_classical = fact.role == Role::Theorem || fact.statement.conclusions().len() != 1;
        if fact.logic == Logic::Classical && self.logic != Logic::Classical && needs_classical {
            let message = format!("an intuitionistic theorem cannot cite the classical `{}`", fact.name);
            return Err(Diagnostic::new(Problem::Step, message));
        }
        let leaf = || {
            self.proof.push(Node::new(name, fact.statement.sequent(), Inference::Rule(Rule::Cite(id)), &[]))
        };
        Ok(*self.leaves.entry(id).or_insert_with(leaf))
    }

    fn warn_of_unused(&mut self, steps: &[StatedStep]) {
        let mut is_cited = vec![false; self.proof.nodes.len()];
        self.proof.nodes.iter().flat_map(|node| &node.edges).for_each(|edge| is_cited[edge.target()] = true);
        for (step, _) in steps.iter().zip(is_cited).skip(1).filter(|pair| !pair.1) {
            let message = format!("nothing cites the step `{}`", self.builder.store.text(step.label));
            self.report(step.span, Diagnostic::new(Problem::Warning, message));
        }
    }
}
