//! Takes each theorem to the stage that is to be drawn.

use itertools::Itertools;

use super::explained_cycles::explained_cycles;
use super::induction_text::checked_again;
use super::view::{GraphView, Induction, Shape, View, Views};
use crate::cyclic::{Components, CyclicProof, CyclicTree, Edge, Inference, VariableTraces};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Derivation, Fact, Role, Rule, Theorem};
use crate::limits;
use crate::logic::{Formula, Name, Sequent, Store, Substitution};
use crate::pipeline::{Checked, Examined, Method, Stage, Staged, Translator, Verdict};
use crate::support::{Map, Set};
use crate::translate::{Sha, ShaRule, direct, induction_hypothesis};

impl Checked {
    /// Without a stage, the proofs as written, rejected or not.
    pub(crate) fn views(self, stage: Option<Stage>) -> Result<Views, Error> {
        if stage == Some(Stage::Induction) {
            let options = self.options.clone();
            return checked_again(&self.stage_text(Stage::Induction)?, &options)?.views(None);
        }
        let mut verdicts: Map<String, Verdict> =
            self.verdicts().iter().map(|verdict| (verdict.theorem.clone(), verdict.clone())).collect();
        if stage.is_some() {
            self.require_accepted()?;
        }
        let (mut translator, theorems) = self.into_translator_even_if_rejected()?;
        let store = &translator.builder.store;
        let facts = theorems.iter().map(|examined| translator.builder.fact(examined.fact));
        // A lemma that `search` has found has no verdict if it is accepted, and no stage `ha` of its own.
        let drawn = facts.filter(|fact| fact.role == Role::Theorem || stage != Some(Stage::Ha));
        let accepted =
            |fact: &Fact| Verdict::new(fact.name.clone(), store.statement_text(&fact.statement), Vec::new());
        let verdicts: Vec<Verdict> =
            drawn.map(|fact| verdicts.remove(&fact.name).unwrap_or_else(|| accepted(fact))).collect();
        let view_of: fn(&mut Translator, Examined, bool) -> Result<View, Diagnostic> = match stage {
            None | Some(Stage::Induction) => Translator::view_as_written,
            Some(Stage::Cha) => |translator, examined, _| translator.cyclic_view(examined),
            Some(Stage::Normal) => |translator, examined, _| translator.normal_view(examined),
            Some(Stage::Sha) => |translator, examined, _| translator.stacked_view(examined),
            Some(Stage::Ha) => {
                let derivation = translator.derivation(theorems)?;
                let views: Vec<View> = derivation
                    .stated_theorems()
                    .map(|theorem| inductive_view(&derivation, theorem))
                    .try_collect()?;
                let theorems = verdicts.into_iter().zip(views).collect();
                return Ok(Views {
                    store: derivation.store().clone(),
                    facts: derivation.facts().to_vec(),
                    theorems,
                });
            }
        };
        let mut views = Vec::new();
        for (examined, verdict) in theorems.into_iter().zip(verdicts) {
            let view = view_of(&mut translator, examined, verdict.failure.is_none())?;
            views.push((verdict, view));
        }
        Ok(Views { store: translator.builder.store, facts: translator.builder.facts, theorems: views })
    }
}

fn drawable(steps: usize) -> Result<(), Diagnostic> {
    if steps > limits::PICTURE_STEPS {
        Err(limits::exceeded("the steps of a picture", limits::PICTURE_STEPS))
    } else {
        Ok(())
    }
}

fn view(store: &Store, shape: Shape, groups: Vec<Option<usize>>, mut inductions: Vec<Induction>) -> View {
    // A bare name would say nothing, so its definition stands for it.
    for formula in inductions.iter_mut().filter_map(|induction| induction.formula.as_mut()) {
        let name = store.predicate_of(*formula).filter(|&symbol| store.is_generated(symbol));
        if let Some((_, body)) = name.and_then(|symbol| store.predicate_definition(symbol)) {
            *formula = body;
        }
    }
    let to_explain = inductions.iter().filter_map(|induction| induction.formula).collect();
    View { shape, inductions, groups, to_explain }
}

fn instances(store: &mut Store, proof: &CyclicProof) -> Map<(usize, usize), Sequent> {
    let mut instances = Map::default();
    for (from, node) in proof.nodes.iter().enumerate() {
        for (index, &edge) in node.edges.iter().enumerate() {
            if edge.substitution != Substitution::IDENTITY {
                instances.insert((from, index), proof.premise(store, edge));
            }
        }
    }
    instances
}

fn inductions_of(components: &Components, formulas: Vec<Option<Formula>>) -> Vec<Induction> {
    let variables = components.list.iter().map(|component| component.variable);
    variables.zip(formulas).map(|(variable, formula)| Induction { variable, formula }).collect()
}

fn inductive_view(derivation: &Derivation, theorem: &Theorem) -> Result<View, Diagnostic> {
    drawable(theorem.steps.len())?;
    let proof = CyclicProof::of_theorem(derivation, theorem);
    let mut groups = vec![None; proof.nodes.len()];
    let mut inductions = Vec::new();
    for (group, node) in groups.iter_mut().zip(&proof.nodes) {
        if let Inference::Rule(Rule::Ind(motive, variable, _)) = node.inference {
            *group = Some(inductions.len());
            inductions.push(Induction { variable, formula: Some(motive) });
        }
    }
    let to_explain = proof.nodes.iter().flat_map(|node| node.sequent.formulas()).collect();
    let shape = Shape::Graph(Box::new(GraphView { proof, ..GraphView::default() }));
    Ok(View { to_explain, ..view(derivation.store(), shape, groups, inductions) })
}

/// The edge of a bud goes on to its companion, so the bud needs no node. Also returns the nodes that stay.
fn without_buds(tree: &CyclicTree) -> (CyclicProof, Vec<usize>) {
    let mut proof = tree.proof.clone();
    for &bud in &tree.buds {
        let (parent, index) = tree.shape[bud].parent.expect("a bud is no root");
        let edge = &mut proof.nodes[parent].edges[index];
        *edge = Edge::new(tree.companion(bud), edge.substitution);
    }
    let kept = proof.walk().is_reached.into_iter().positions(|is_reached| is_reached).collect();
    (proof.trimmed(), kept)
}

impl Translator {
    fn view_as_written(&mut self, examined: Examined, is_accepted: bool) -> Result<View, Diagnostic> {
        drawable(examined.theorem.proof.nodes.len())?;
        let cycles = if is_accepted { self.cycles_as_written(&examined) } else { Vec::new() };
        let staged = if is_accepted { self.fixed(examined.clone()).ok() } else { None };
        let (proof, components, formulas) = match &staged {
            Some(staged) => (&staged.proof, &staged.components, self.induction_formulas(staged)),
            None => {
                (&examined.theorem.proof, &examined.components, vec![None; examined.components.list.len()])
            }
        };
        let mut group_of_label: Map<Name, usize> = Map::default();
        for (index, node) in proof.nodes.iter().enumerate() {
            if let Some(component) = components.innermost(index) {
                group_of_label.entry(node.label).or_insert(component);
            }
        }
        let inductions = inductions_of(components, formulas);
        let Examined { theorem, components, bad_cycle, .. } = examined;
        let groups =
            theorem.proof.nodes.iter().map(|node| group_of_label.get(&node.label).copied()).collect();
        let store = &mut self.builder.store;
        let mut traces = VariableTraces::fixed(store, &theorem.proof);
        let mut budget = self.options.budgets.for_traces();
        for nodes in &components.failing {
            traces.add_general(store, &theorem.proof, nodes, &mut budget);
        }
        for arc in theorem.measured.iter().flat_map(|measured| &measured.arcs) {
            for &variable in store.free(arc.atom) {
                traces.add(&theorem.proof, variable, arc.edge, arc.progresses);
            }
        }
        let graph = GraphView {
            instances: instances(store, &theorem.proof),
            cycles,
            proof: theorem.proof,
            traces,
            stated: theorem.stated,
            wrong: theorem.wrong,
            bad_cycle,
        };
        Ok(view(store, Shape::Graph(Box::new(graph)), groups, inductions))
    }

    /// One for each component, by the method of the run.
    fn induction_formulas(&mut self, staged: &Staged) -> Vec<Option<Formula>> {
        match self.options.method {
            Method::Direct => self.direct_formulas(staged),
            Method::Paper => {
                let sha = self.sha(staged).unwrap_or_default();
                (0..staged.components.list.len())
                    .map(|component| self.first_comp(staged, &sha, component))
                    .collect()
            }
        }
    }

    fn direct_formulas(&mut self, staged: &Staged) -> Vec<Option<Formula>> {
        let (_, formulas) = direct(&mut self.builder, &staged.proof, &staged.components);
        formulas.into_iter().map(Some).collect()
    }

    fn first_comp(&mut self, staged: &Staged, sha: &Sha, component: usize) -> Option<Formula> {
        let labels: Set<Name> =
            staged.components.members(component).map(|node| staged.proof.nodes[node].label).collect();
        let rule = ShaRule::Comp(staged.components.list[component].variable);
        let comp = sha.steps.iter().find(|step| step.rule == rule && labels.contains(&step.origin))?;
        Some(induction_hypothesis(&mut self.builder, &sha.steps[comp.premises[0]].stack))
    }

    fn with_traces(&mut self, proof: CyclicProof) -> Result<Shape, Diagnostic> {
        drawable(proof.nodes.len())?;
        let store = &mut self.builder.store;
        let traces = VariableTraces::fixed(store, &proof);
        let components = Components::of(store, &proof);
        let cycles = explained_cycles(store, &proof, &components, &[], self.options.budgets.for_traces());
        let instances = instances(store, &proof);
        Ok(Shape::Graph(Box::new(GraphView { proof, traces, instances, cycles, ..GraphView::default() })))
    }

    fn cyclic_view(&mut self, examined: Examined) -> Result<View, Diagnostic> {
        let staged = self.fixed(examined)?;
        let cyclic = self.cyclic(&staged)?;
        let inductions = inductions_of(&cyclic.components, self.direct_formulas(&cyclic));
        let groups = (0..cyclic.proof.nodes.len()).map(|node| cyclic.components.innermost(node)).collect();
        let shape = self.with_traces(cyclic.proof)?;
        Ok(view(&self.builder.store, shape, groups, inductions))
    }

    /// The group of each step, and the induction that each Comp becomes.
    fn comps(&mut self, sha: &Sha) -> Result<(Vec<Option<usize>>, Vec<Induction>), Diagnostic> {
        drawable(sha.steps.len())?;
        let mut groups: Vec<Option<usize>> = Vec::new();
        let mut inductions = Vec::new();
        for step in &sha.steps {
            if let ShaRule::Comp(variable) = step.rule {
                let formula = induction_hypothesis(&mut self.builder, &sha.steps[step.premises[0]].stack);
                groups.push(Some(inductions.len()));
                inductions.push(Induction { variable, formula: Some(formula) });
            } else {
                groups.push(step.stack.last().and_then(|label| groups[label.companion]));
            }
        }
        Ok((groups, inductions))
    }

    fn normal_view(&mut self, examined: Examined) -> Result<View, Diagnostic> {
        let staged = self.fixed(examined)?;
        let sha = self.sha(&staged)?;
        let (groups, inductions) = self.comps(&sha)?;
        let (tree, _) = self.normal(staged.fact, &sha)?;
        let (proof, kept) = without_buds(&tree);
        let groups = kept.into_iter().map(|node| groups[tree.shape[node].origin]).collect();
        let shape = self.with_traces(proof)?;
        Ok(view(&self.builder.store, shape, groups, inductions))
    }

    fn stacked_view(&mut self, examined: Examined) -> Result<View, Diagnostic> {
        let staged = self.fixed(examined)?;
        let sha = self.sha(&staged)?;
        let (groups, inductions) = self.comps(&sha)?;
        Ok(view(&self.builder.store, Shape::Stacked(sha), groups, inductions))
    }
}
