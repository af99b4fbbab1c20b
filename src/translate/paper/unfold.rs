//! Unfolding a cyclic proof into SHA: cycle normal form, injectivity and the order `⊑*` in one walk.
//!
//! The walk pushes a label at each companion, for each component around it, and stops at a companion
//! whose label has progressed. A second pass keeps one Comp for each Bud, and so none that is unused.

use std::rc::Rc;

use smallvec::SmallVec;

use super::sha::{Label, Sha, ShaRule, ShaStep, stack_above};
use crate::cyclic::{Components, CyclicProof, Inference};
use crate::kernel::Rule;
use crate::limits::{Budget, Exhausted};
use crate::logic::{Name, Sequent, Store, Substitution};

/// One push of a label in the walk.
struct Push {
    component: usize,
    companion: usize,
    /// The push beneath it on the stack.
    beneath: Option<usize>,
    buds: usize,
}

/// A label on the stack of the walk.
#[derive(Clone, Copy)]
struct Entry {
    push: usize,
    has_progressed: bool,
}

/// One arrival at a node. Stacks are given by their top push.
struct Visit {
    node: usize,
    /// The visit before it, and the index of the edge taken.
    parent: Option<(usize, usize)>,
    /// What is left once the labels of the components that the edge leaves are popped.
    kept: Option<usize>,
    pushes: SmallVec<[usize; 2]>,
    /// The push that it closes on, and how many buds did so earlier.
    bud: Option<(usize, usize)>,
}

/// Unfolds a proof of primitive rules that passes the fixed check.
pub(crate) fn unfold(
    store: &mut Store,
    proof: &CyclicProof,
    components: &Components,
    budget: &mut Budget,
) -> Result<Sha, Exhausted> {
    let (visits, pushes) = walk(proof, components, budget)?;
    let mut heights: Vec<usize> = Vec::new();
    for push in &pushes {
        heights.push(push.beneath.map_or(0, |beneath| heights[beneath]) + push.buds);
    }
    let height = |top: Option<usize>| top.map_or(0, |top| heights[top]);
    let sequents: Vec<Rc<Sequent>> = proof.nodes.iter().map(|node| Rc::new(node.sequent.clone())).collect();
    let mut sha = Sha::default();
    let mut last_steps = Vec::<usize>::new();
    for visit in &visits {
        let node = &proof.nodes[visit.node];
        let sequent = &sequents[visit.node];
        let mut writer = Writer {
            sha: &mut sha,
            budget,
            origin: node.label,
            parent: None,
            stack: Rc::default(),
            sequent: Rc::clone(sequent),
        };
        if let Some((parent, index)) = visit.parent {
            let from = &proof.nodes[visits[parent].node];
            let substitution = from.edges[index].substitution;
            writer.stack = stack_above(&writer.sha.steps[last_steps[parent]].stack, from.inference, index);
            writer.parent = Some(last_steps[parent]);
            if substitution != Substitution::IDENTITY {
                writer.sequent = Rc::new(store.instance(sequent, substitution));
                writer.pop_to(height(visit.kept))?;
                writer.write(ShaRule::Logical(Inference::Rule(Rule::Subst(substitution))))?;
                writer.sequent = Rc::clone(sequent);
            }
        }
        let first_push = visit.pushes.first().map(|&push| pushes[push].beneath);
        writer.pop_to(match visit.bud {
            Some((push, earlier)) => height(pushes[push].beneath) + earlier + 1,
            None => height(first_push.unwrap_or(visit.kept)),
        })?;
        for push in visit.pushes.iter().map(|&push| &pushes[push]) {
            for _ in 0..push.buds {
                writer.comp(components.list[push.component].variable)?;
            }
        }
        let rule = if visit.bud.is_some() { ShaRule::Bud } else { ShaRule::Logical(node.inference) };
        last_steps.push(writer.write(rule)?);
    }
    Ok(sha)
}

fn keep_while(stack: &mut Vec<Entry>, is_kept: impl Fn(&Entry) -> bool) {
    stack.truncate(stack.iter().take_while(|entry| is_kept(entry)).count());
}

fn walk(
    proof: &CyclicProof,
    components: &Components,
    budget: &mut Budget,
) -> Result<(Vec<Visit>, Vec<Push>), Exhausted> {
    let is_companion = proof.walk().is_companion;
    let mut visits = Vec::<Visit>::new();
    let mut pushes = Vec::<Push>::new();
    let mut pending = vec![(0, None, Vec::<Entry>::new())];
    while let Some((node, parent, mut stack)) = pending.pop() {
        budget.spend(1 + stack.len() / 16)?;
        keep_while(&mut stack, |entry| components.holds(pushes[entry.push].component, node));
        let mut visit = Visit {
            node,
            parent,
            kept: stack.last().map(|entry| entry.push),
            pushes: SmallVec::new(),
            bud: None,
        };
        if let Some(&Entry { push, .. }) =
            stack.iter().rfind(|entry| entry.has_progressed && pushes[entry.push].companion == node)
        {
            visit.bud = Some((push, pushes[push].buds));
            pushes[push].buds += 1;
            visits.push(visit);
            continue;
        }
        let around: Vec<usize> =
            if is_companion[node] { components.around(node).collect() } else { Vec::new() };
        for &component in around.iter().rev() {
            let is_this_label = |push: &Push| push.component == component && push.companion == node;
            if !stack.iter().any(|entry| is_this_label(&pushes[entry.push])) {
                keep_while(&mut stack, |entry| components.encloses(pushes[entry.push].component, component));
                pushes.push(Push {
                    component,
                    companion: node,
                    beneath: stack.last().map(|entry| entry.push),
                    buds: 0,
                });
                stack.push(Entry { push: pushes.len() - 1, has_progressed: false });
                visit.pushes.push(pushes.len() - 1);
            }
        }
        for (index, edge) in proof.nodes[node].edges.iter().enumerate().rev() {
            let falls =
                |push: usize| proof.progresses(components.list[pushes[push].component].variable, node, index);
            let advanced =
                |&entry: &Entry| Entry { has_progressed: entry.has_progressed || falls(entry.push), ..entry };
            let onward = stack.iter().map(advanced).collect();
            pending.push((edge.target(), Some((visits.len(), index)), onward));
        }
        visits.push(visit);
    }
    Ok((visits, pushes))
}

/// Writes the steps of one visit, each as the next premise of the one before.
struct Writer<'w> {
    sha: &'w mut Sha,
    budget: &'w mut Budget,
    origin: Name,
    parent: Option<usize>,
    stack: Rc<[Label]>,
    sequent: Rc<Sequent>,
}

impl Writer<'_> {
    fn write(&mut self, rule: ShaRule) -> Result<usize, Exhausted> {
        self.budget.spend(self.stack.len() / 8)?;
        let index = self.sha.steps.len();
        let stack = Rc::clone(&self.stack);
        let sequent = Rc::clone(&self.sequent);
        self.sha.steps.push(ShaStep { origin: self.origin, stack, sequent, rule, premises: SmallVec::new() });
        if let Some(parent) = self.parent.replace(index) {
            self.sha.steps[parent].premises.push(index);
        }
        Ok(index)
    }

    fn pop_to(&mut self, height: usize) -> Result<(), Exhausted> {
        if height < self.stack.len() {
            self.write(ShaRule::Pop)?;
            self.stack = self.stack[..height].into();
        }
        Ok(())
    }

    fn comp(&mut self, variable: Name) -> Result<(), Exhausted> {
        let companion = self.write(ShaRule::Comp(variable))?;
        let label = Label { variable, has_progressed: false, sequent: Rc::clone(&self.sequent), companion };
        self.stack = self.stack.iter().cloned().chain([label]).collect();
        Ok(())
    }
}
