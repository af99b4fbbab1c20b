//! What each stage of a proof puts into its picture.

use itertools::Itertools;

use super::picture::{Annotated, Item, Picture};
use crate::cyclic::{CyclicProof, Inference, Positions};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::Rule;
use crate::limits;
use crate::logic::print::{Show, UNICODE};
use crate::logic::{Definition, Formula, FormulaKind, Map, Name, Set, Store};
use crate::pipeline::{
    Examined, Labels, Translator, as_graph, generated_definitions, inference_name, sha_rule_name,
};
use crate::translate::{Sha, ShaRule, direct, induction_hypothesis};
use crate::{Checked, Method, Stage, Verdict};

/// Its variable, and its formula if that is known.
type Induction = (Name, Option<Formula>);

fn show(store: &Store) -> Show<'_> {
    Show { notation: &UNICODE, ..store.show() }
}

fn drawable(steps: usize) -> Result<(), Diagnostic> {
    if steps > limits::PICTURE_STEPS {
        Err(limits::exceeded("the steps of a picture", limits::PICTURE_STEPS))
    } else {
        Ok(())
    }
}

/// One picture for each theorem. Without a stage, the proofs as written, rejected or not.
pub(crate) fn pictures(checked: Checked, stage: Option<Stage>) -> Result<Vec<Picture>, Error> {
    checked.require_theorems()?;
    let verdicts = checked.verdicts().to_vec();
    let mut pictures: Vec<Picture> = match stage {
        None => {
            let mut translator = Translator::new(checked.builder, checked.options);
            checked
                .theorems
                .iter()
                .zip(&verdicts)
                .map(|(examined, verdict)| written(&mut translator, examined, verdict))
                .try_collect()?
        }
        Some(Stage::Ha) => inductive(checked)?,
        Some(stage) => {
            let (mut translator, theorems) = checked.into_translator()?;
            theorems.into_iter().map(|examined| unfolded(&mut translator, examined, stage)).try_collect()?
        }
    };
    for (picture, verdict) in pictures.iter_mut().zip(verdicts) {
        picture.is_rejected = verdict.failure.is_some();
        picture.title =
            format!("{}{}", verdict.theorem, if picture.is_rejected { " (not accepted)" } else { "" });
        let errors = verdict.diagnostics.iter().filter(|diagnostic| diagnostic.kind().is_some());
        picture.notes.extend(
            errors.flat_map(|error| {
                [error.message().to_owned()].into_iter().chain(error.notes().iter().cloned())
            }),
        );
    }
    Ok(pictures)
}

/// The variables whose traces pass each node, and those that progress along each edge.
#[derive(Default)]
struct Traces {
    passing: Map<usize, Set<Name>>,
    progressing: Map<(usize, usize), Set<Name>>,
}

impl Traces {
    /// Where fixed traces do not serve, a variable has the general traces of the terms that hold it.
    fn of(translator: &mut Translator, proof: &CyclicProof, failing: &[Vec<usize>]) -> Traces {
        let (mut traces, store) = (Traces::default(), &mut translator.builder.store);
        for (from, node) in proof.nodes.iter().enumerate() {
            for (variable, (index, &edge)) in
                itertools::iproduct!(node.sequent.free(store), node.edges.iter().enumerate())
            {
                if proof.continues(store, variable, from, edge) {
                    traces.add(variable, from, index, edge.target(), proof.progresses(variable, from, index));
                }
            }
        }
        let mut budget = translator.options.budgets.for_traces();
        for positions in failing
            .iter()
            .filter_map(|nodes| Positions::of(store, proof, nodes, &mut budget).ok())
            .collect_vec()
        {
            for (link, &(from, index)) in positions.skeleton.links.iter().zip(&positions.edges) {
                for arc in &link.arcs {
                    for &variable in store.free_in_term(positions.terms[link.from][arc.from as usize]) {
                        traces.add(
                            variable,
                            from,
                            index,
                            proof.nodes[from].edges[index].target(),
                            arc.descends,
                        );
                    }
                }
            }
        }
        traces
    }

    fn add(&mut self, variable: Name, from: usize, index: usize, to: usize, progresses: bool) {
        [from, to].into_iter().for_each(|node| _ = self.passing.entry(node).or_default().insert(variable));
        self.progressing.entry((from, index)).or_default().extend(progresses.then_some(variable));
    }
}

fn names(store: &Store, variables: Option<&Set<Name>>) -> Vec<String> {
    variables.into_iter().flatten().map(|&name| store.text(name).to_owned()).sorted().collect()
}

/// An item for each node, with its label made unique.
fn plain_items(store: &Store, facts: &[crate::kernel::Fact], proof: &CyclicProof) -> Vec<Item> {
    let mut labels = Labels::default();
    let item = |node: &crate::cyclic::Node| Item {
        label: match node.inference {
            Inference::Rule(Rule::Cite(id)) => facts[id.index()].name.clone(),
            _ => labels.take(store.text(node.label), &Set::default()),
        },
        sequent: show(store).sequent(&node.sequent),
        rule: inference_name(show(store), node.inference),
        ..Item::default()
    };
    proof.nodes.iter().map(item).collect()
}

/// Draws a proof with its traces. `adjust` may change the item of each node.
fn draw(
    translator: &mut Translator,
    proof: &CyclicProof,
    examined: Option<&Examined>,
    adjust: impl Fn(&Store, usize, &mut Item),
) -> Result<Picture, Diagnostic> {
    drawable(proof.nodes.len())?;
    // Every later stage has fixed traces.
    let traces = Traces::of(translator, proof, examined.map_or(&[], |examined| &examined.components.failing));
    let store = &translator.builder.store;
    let mut items = plain_items(store, &translator.builder.facts, proof);
    for (node, item) in items.iter_mut().enumerate() {
        item.traces = names(store, traces.passing.get(&node));
        adjust(store, node, item);
    }
    let parts = proof.strongly_connected_parts();
    let is_cyclic = |from: usize, to: usize| parts[from] == parts[to];
    let progress = |from: usize, index: usize| names(store, traces.progressing.get(&(from, index)));
    let bad_cycle = examined.and_then(|examined| examined.bad_cycle.as_ref());
    Ok(Annotated { proof, show: show(store), items, is_cyclic: &is_cyclic, progress: &progress, bad_cycle }
        .into_picture())
}

/// Adds a group for each induction, and the definitions of the names in their formulas.
fn add_inductions(picture: &mut Picture, store: &Store, inductions: &[Induction]) {
    // A bare name would say nothing, so its definition stands for it.
    let spelt = |formula: Formula| match store.formula(formula) {
        FormulaKind::Atom(symbol, _) if store.is_generated(symbol) => match store.definition(symbol) {
            Definition::Predicate(_, body) => *body,
            _ => formula,
        },
        _ => formula,
    };
    let inductions =
        inductions.iter().map(|&(variable, formula)| (variable, formula.map(spelt))).collect_vec();
    for &(variable, formula) in &inductions {
        let formula =
            formula.map_or_else(String::new, |formula| format!(":  {}", show(store).formula(formula)));
        picture.add_group(format!("induction on {}{formula}", store.text(variable)));
    }
    picture
        .notes
        .extend(generated_definitions(show(store), inductions.iter().filter_map(|induction| induction.1)));
}

fn written(
    translator: &mut Translator,
    examined: &Examined,
    verdict: &Verdict,
) -> Result<Picture, Diagnostic> {
    let theorem = &examined.theorem;
    drawable(theorem.proof.nodes.len())?;
    // A proof that is rejected, or too large to translate, is drawn without its induction formulas.
    let staged = verdict.failure.is_none().then(|| translator.fixed(examined.clone()).ok()).flatten();
    let (proof, components) = staged
        .as_ref()
        .map_or((&theorem.proof, &examined.components), |staged| (&staged.proof, &staged.components));
    let mut groups: Map<Name, usize> = Map::default();
    for (index, node) in proof.nodes.iter().enumerate().rev() {
        groups.extend(components.innermost(index).map(|component| (node.label, component)));
    }
    let formulas: Vec<Option<Formula>> = match (&staged, translator.options.method) {
        (Some(_), Method::Direct) => {
            direct(&mut translator.builder, proof, components).1.into_iter().map(Some).collect()
        }
        (Some(staged), _) => {
            let sha = translator.sha(staged).unwrap_or_default();
            let first_comp = |(index, component): (usize, &crate::cyclic::Component)| {
                let labels: Set<Name> =
                    components.members(index).map(|node| proof.nodes[node].label).collect();
                let comp = sha.steps.iter().find(|step| {
                    step.rule == ShaRule::Comp(component.variable) && labels.contains(&step.origin)
                })?;
                Some(induction_hypothesis(&mut translator.builder, &sha.steps[comp.premises[0]].stack))
            };
            components.list.iter().enumerate().map(first_comp).collect()
        }
        (None, _) => vec![None; components.list.len()],
    };
    let mut picture = draw(translator, &theorem.proof, Some(examined), |store, node, item| {
        let label = theorem.proof.nodes[node].label;
        (item.label, item.group, item.is_at_fault) =
            (store.text(label).to_owned(), groups.get(&label).copied(), theorem.wrong.contains(&node));
        if let Some(&(rule, _)) = theorem.stated.get(node).filter(|_| !item.rule.starts_with("case")) {
            item.rule = store.text(rule).to_owned();
        }
    })?;
    let inductions = components.list.iter().map(|component| component.variable).zip(formulas).collect_vec();
    add_inductions(&mut picture, &translator.builder.store, &inductions);
    Ok(picture)
}

/// A group for each Comp, by its step, and the induction that each becomes.
fn companion_groups(builder: &mut Builder, sha: &Sha) -> (Map<usize, usize>, Vec<Induction>) {
    let (mut groups, mut inductions) = (Map::default(), Vec::new());
    for (index, step) in sha.steps.iter().enumerate() {
        if let ShaRule::Comp(variable) = step.rule {
            groups.insert(index, inductions.len());
            inductions
                .push((variable, Some(induction_hypothesis(builder, &sha.steps[step.premises[0]].stack))));
        }
    }
    (groups, inductions)
}

fn unfolded(translator: &mut Translator, examined: Examined, stage: Stage) -> Result<Picture, Diagnostic> {
    let (fact, staged) = (examined.theorem.fact, translator.fixed(examined)?);
    if stage == Stage::Cha {
        let cyclic = translator.cyclic(&staged)?;
        let formulas = direct(&mut translator.builder, &cyclic.proof, &cyclic.components).1;
        let mut picture = draw(translator, &cyclic.proof, None, |_, node, item| {
            item.group = cyclic.components.innermost(node)
        })?;
        let inductions = cyclic
            .components
            .list
            .iter()
            .zip(formulas)
            .map(|(component, formula)| (component.variable, Some(formula)));
        add_inductions(&mut picture, &translator.builder.store, &inductions.collect_vec());
        return Ok(picture);
    }
    let sha = translator.sha(&staged)?;
    drawable(sha.steps.len())?;
    let (groups, inductions) = companion_groups(&mut translator.builder, &sha);
    let group = |step: usize| {
        groups.get(&step).or_else(|| groups.get(&sha.steps[step].stack.last()?.companion)).copied()
    };
    let mut picture = if stage == Stage::Normal {
        let tree = translator.normal(fact, &sha)?.0;
        // The edge of a bud goes on to its companion, so the bud needs no item of its own.
        let mut proof = tree.proof.clone();
        for (bud, (parent, edge)) in tree.buds.iter().filter_map(|&bud| Some((bud, tree.shape[bud].parent?)))
        {
            let edge = &mut proof.nodes[parent].edges[edge];
            *edge = crate::cyclic::Edge::new(tree.companion(bud), edge.substitution);
        }
        let kept = proof.walk().0.into_iter().positions(|is_reached| is_reached).collect_vec();
        draw(translator, &proof.trimmed(), None, |_, node, item| {
            item.group = group(tree.shape[kept[node]].origin)
        })?
    } else {
        stacked(&translator.builder, &sha, &groups, &group)
    };
    add_inductions(&mut picture, &translator.builder.store, &inductions);
    Ok(picture)
}

/// A label shows its variable, its sign and the number of its companion.
fn stacked(
    builder: &Builder,
    sha: &Sha,
    numbers: &Map<usize, usize>,
    group: &dyn Fn(usize) -> Option<usize>,
) -> Picture {
    let (show, mut picture) = (show(&builder.store), Picture { roots: vec![0], ..Picture::default() });
    for (index, step) in sha.steps.iter().enumerate() {
        let label = |label: &crate::translate::Label| {
            format!(
                "{}{} ↦ c{}",
                show.variable(label.variable),
                if label.has_progressed { "⁺" } else { "⁻" },
                numbers[&label.companion] + 1
            )
        };
        let stack =
            if step.stack.is_empty() { "ε".to_owned() } else { step.stack.iter().map(label).join("; ") };
        let companion = step.stack.last().filter(|_| step.rule == ShaRule::Bud).map(|label| label.companion);
        picture.items.push(Item {
            label: numbers.get(&index).map_or_else(String::new, |number| format!("c{}", number + 1)),
            sequent: format!("{stack} | {}", show.sequent(&step.sequent)),
            rule: sha_rule_name(builder, show, step.rule),
            children: step.premises.to_vec(),
            companion,
            group: group(index),
            traces: step.stack.iter().map(|label| show.variable(label.variable)).unique().collect(),
            ..Item::default()
        });
    }
    for step in &sha.steps {
        if let ShaRule::Logical(Inference::Case(variable)) = step.rule {
            picture.items[step.premises[1]].progress.push(show.variable(variable));
        }
    }
    picture
}

fn inductive(checked: Checked) -> Result<Vec<Picture>, Error> {
    let derivation = checked.translate()?;
    let store = derivation.store();
    let theorems = derivation.stated_theorems();
    let picture = |theorem: &crate::kernel::Theorem| {
        drawable(theorem.steps.len())?;
        let proof = as_graph(&derivation, theorem);
        let (mut items, mut inductions) = (plain_items(store, derivation.facts(), &proof), Vec::new());
        for (item, node) in items.iter_mut().zip(&proof.nodes) {
            if let Inference::Rule(Rule::Ind(motive, variable, _)) = node.inference {
                item.group = Some(inductions.len());
                inductions.push((variable, Some(motive)));
            }
        }
        let annotated = Annotated {
            proof: &proof,
            show: show(store),
            items,
            is_cyclic: &|_, _| false,
            progress: &|_, _| Vec::new(),
            bad_cycle: None,
        };
        let mut picture = annotated.into_picture();
        add_inductions(&mut picture, store, &inductions);
        picture.notes =
            generated_definitions(show(store), proof.nodes.iter().flat_map(|node| node.sequent.formulas()));
        Ok(picture)
    };
    theorems.map(picture).collect()
}
