//! Takes each theorem through every stage and both methods, for its report.

use itertools::Itertools;

use super::complexity::{Class, Classifier, Form, form};
use super::explained_cycles::ExplainedCycle;
use super::report::{
    BudReport, ComponentReport, CycleReport, InductionForm, InductionReport, MethodReport, Report, Sizes,
};
use crate::cyclic::{CyclicTree, Heads, InductionOrder};
use crate::derive::{Builder, Proof};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::Rule;
use crate::logic::{Formula, Name, Sequent, Store, Symbol};
use crate::pipeline::{Checked, Examined, Method, Staged, Translator};
use crate::translate::{Sha, ShaRule};

struct Reporter {
    translator: Translator,
    classifier: Classifier,
    limits: Vec<String>,
}

impl Checked {
    pub(crate) fn reports(self) -> Result<Vec<Report>, Error> {
        let (translator, theorems) = self.into_translator()?;
        let mut reporter = Reporter { translator, classifier: Classifier::default(), limits: Vec::new() };
        Ok(theorems.into_iter().map(|examined| reporter.theorem(examined)).try_collect()?)
    }
}

fn buds(store: &Store, tree: &CyclicTree, order: &InductionOrder) -> Vec<BudReport> {
    let label = |node: usize| store.text(tree.proof.nodes[node].label).to_owned();
    let mut reports = Vec::new();
    for (index, &bud) in tree.buds.iter().enumerate() {
        let (parent, _) = tree.shape[bud].parent.expect("a bud is no root");
        reports.push(BudReport {
            bud: index,
            cited_by: label(parent),
            companion: label(tree.companion(bud)),
            variable: store.text(order.variables[index]).to_owned(),
            at_or_below: order.above[index].ones().filter(|&other| other != index).collect(),
        });
    }
    reports
}

fn components(store: &Store, cyclic: &Staged) -> Vec<ComponentReport> {
    let label = |&head: &usize| store.text(cyclic.proof.nodes[head].label).to_owned();
    let mut reports = Vec::new();
    for component in &cyclic.components.list {
        let variable = store.text(component.variable).to_owned();
        let heads = component.heads.iter().map(label).unique().collect();
        reports.push(ComponentReport { variable, inside: component.parent, heads });
    }
    reports
}

/// Those of the unfolded proof if there is one, else those that a walk of the graph meets.
fn companions(cyclic: &Staged, sha: Option<&Sha>) -> Vec<Sequent> {
    if let Some(sha) = sha {
        let comps = sha.steps.iter().filter(|step| matches!(step.rule, ShaRule::Comp(_)));
        return comps.map(|step| Sequent::clone(&step.sequent)).unique().collect();
    }
    let nodes = cyclic.proof.walk().is_companion.into_iter().positions(|is_companion| is_companion);
    nodes.map(|node| cyclic.proof.nodes[node].sequent.clone()).collect()
}

/// Whether a step is a structural induction that uses no hypothesis.
fn is_a_case(builder: &Builder, step: Proof) -> bool {
    let store = &builder.store;
    let Rule::Structural(_, _, term) = builder.draft(step).rule else { return false };
    let assumes_nothing = |(&constructor, &premise): (&Symbol, &Proof)| {
        let fields = store.argument_sorts(constructor);
        let introductions = fields.len() + fields.iter().filter(|&&own| own == store.sort_of(term)).count();
        let mut above =
            std::iter::successors(Some(premise), |&own| builder.draft(own).premises.first().copied());
        above.nth(introductions).is_some_and(|own| {
            builder.sequent(own).left().iter().all(|&formula| builder.sequent(premise).assumes(formula))
        })
    };
    store.constructors(store.sort_of(term)).iter().zip(&builder.draft(step).premises).all(assumes_nothing)
}

/// The formula and the variable of each induction.
fn inductions_among(builder: &Builder, steps: &[Proof]) -> Vec<(Formula, Name)> {
    let induction = |&step: &Proof| {
        let rule = builder.draft(step).rule;
        let (Rule::Ind(motive, variable, _) | Rule::Structural(motive, variable, _)) = rule else {
            return None;
        };
        (!is_a_case(builder, step)).then_some((motive, variable))
    };
    steps.iter().filter_map(induction).unique().collect()
}

impl Reporter {
    fn within_budget<T>(&mut self, result: Result<T, Diagnostic>) -> Result<Option<T>, Diagnostic> {
        match result {
            Err(limit) if limit.is_limit() => {
                self.limits.push(limit.message().to_owned());
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    fn cycles(&mut self, examined: &Examined) -> Vec<CycleReport> {
        let cycles = self.translator.cycles_as_written(examined);
        let show = self.translator.builder.store.show();
        let nodes = &examined.theorem.proof.nodes;
        let label = |node: usize| show.store.text(nodes[node].label).to_owned();
        let report = |cycle: &ExplainedCycle| CycleReport {
            cited_by: label(cycle.bud.0),
            companion: label(nodes[cycle.bud.0].edges[cycle.bud.1].target()),
            falls: cycle.what_falls(show),
            reason: cycle.why(show),
        };
        cycles.iter().map(report).collect()
    }

    fn theorem(&mut self, examined: Examined) -> Result<Report, Diagnostic> {
        let stated = examined.theorem.stated.len();
        let cycles = self.cycles(&examined);
        // The direct method needs no sizes for a cycle that falls by fields.
        self.translator.heads = Heads::Structural;
        let by_fields = self
            .translator
            .builder
            .store
            .has_sorts()
            .then(|| self.translator.fixed(examined.clone()))
            .transpose()?;
        self.translator.heads = Heads::Numbers;
        let staged = self.translator.fixed(examined)?;
        let cyclic = self.translator.cyclic(&staged)?;
        let order = self.within_budget(self.translator.induction_order(&cyclic))?;
        let sha = self.translator.sha(&staged);
        let sha = self.within_budget(sha)?;
        let sizes = Sizes {
            stated,
            cha: cyclic.proof.nodes.len(),
            normal: sha.as_ref().map(|sha| sha.normal_form().0.shape.len()),
            sha: sha.as_ref().map(|sha| sha.steps.len()),
        };
        let companions = companions(&cyclic, sha.as_ref());
        let direct = self.method(by_fields.as_ref().unwrap_or(&staged), Method::Direct, &companions)?;
        let paper = if sha.is_some() { self.method(&staged, Method::Paper, &companions)? } else { None };
        let store = &self.translator.builder.store;
        let fact = self.translator.builder.fact(staged.fact);
        let classes = companions
            .iter()
            .flat_map(Sequent::formulas)
            .map(|formula| self.classifier.class(store, formula));
        let theta = classes.fold(Class::BOUNDED, Class::join);
        Ok(Report {
            name: fact.name.clone(),
            statement: store.statement_text(&fact.statement),
            logic: fact.logic.name(),
            cycles,
            components: components(store, &cyclic),
            induction_order: order.map(|(tree, order)| buds(store, &tree, &order)),
            companions: companions.iter().map(|sequent| store.sequent_text(sequent)).collect(),
            theta: theta.into(),
            sizes,
            direct,
            paper,
            limits: std::mem::take(&mut self.limits),
        })
    }

    fn method(
        &mut self,
        staged: &Staged,
        method: Method,
        companions: &[Sequent],
    ) -> Result<Option<MethodReport>, Diagnostic> {
        let root = self.translator.inductive(staged, method);
        let Some(root) = self.within_budget(root)? else { return Ok(None) };
        let logic = self.translator.builder.fact(staged.fact).logic;
        let checked = self.translator.builder.check(root, logic);
        checked.map_err(|why| self.translator.refused("the proof by induction", staged.fact, why))?;
        let builder = &mut self.translator.builder;
        let companions: Vec<Formula> =
            companions.iter().map(|sequent| builder.as_implication(sequent)).collect();
        let proofs = builder.with_lemmas(&[(staged.fact, root)]);
        let mut inductions = Vec::new();
        let mut motives = Vec::new();
        for (&fact, steps) in proofs.iter().rev() {
            for (motive, variable) in inductions_among(builder, steps) {
                let class = self.classifier.class(&builder.store, motive);
                let form = match form(&mut builder.store, motive, &companions) {
                    Form::Closure => Some(InductionForm::Closure),
                    Form::Guarded | Form::Other if class == Class::BOUNDED => Some(InductionForm::Bounded),
                    Form::Guarded => Some(InductionForm::GuardedClosure),
                    Form::Other => None,
                };
                motives.push(motive);
                inductions.push(InductionReport {
                    variable: builder.store.text(variable).to_owned(),
                    formula: builder.store.show().formula(motive),
                    class: class.into(),
                    form,
                    lemma: (fact != staged.fact).then(|| builder.fact(fact).name.clone()),
                    is_built_in: builder.fact(fact).is_built_in,
                });
            }
        }
        let steps = proofs[&staged.fact].len();
        let lemma_steps = proofs.values().map(Vec::len).sum::<usize>() - steps;
        let definitions = builder.store.show().generated_definitions(motives);
        Ok(Some(MethodReport { steps, lemma_steps, inductions, definitions }))
    }
}
