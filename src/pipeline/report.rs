//! What `report` says of each theorem, as JSON and as text.

use itertools::Itertools;
use serde_json::{Value, json};

use super::complexity::{Class, Classifier, Form, form};
use super::stages::{Staged, Translator};
use super::{Checked, Examined, Method, generated_definitions};
use crate::cyclic::{CyclicTree, InductionOrder};
use crate::derive::Proof;
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::Rule;
use crate::logic::{Formula, Sequent, Store};
use crate::translate::ShaRule;

/// A part of the report that a budget stopped stands as `null`, with the reason under `limits`.
struct Reporter {
    translator: Translator,
    classifier: Classifier,
    limits: Vec<String>,
}

impl Checked {
    /// One entry for each theorem.
    pub(crate) fn report(self) -> Result<Vec<Value>, Error> {
        let (translator, theorems) = self.into_translator()?;
        let mut reporter = Reporter { translator, classifier: Classifier::default(), limits: Vec::new() };
        Ok(theorems.into_iter().map(|examined| reporter.theorem(examined)).try_collect()?)
    }
}

fn class_json(class: Class) -> Value {
    let (letter, level) = class.name();
    json!({"name": class.to_string(), "kind": letter, "level": level})
}

fn order_json(store: &Store, tree: &CyclicTree, order: &InductionOrder) -> Value {
    let label = |node: usize| store.text(tree.proof.nodes[node].label);
    let bud = |(index, &bud): (usize, &usize)| {
        json!({
            "bud": index,
            "cited_by": tree.shape[bud].parent.map(|parent| label(parent.0)),
            "companion": label(tree.companion(bud)),
            "variable": store.text(order.variables[index]),
            "at_or_below": order.above[index].ones().filter(|&other| other != index).collect_vec(),
        })
    };
    tree.buds.iter().enumerate().map(bud).collect()
}

impl Reporter {
    fn within_budget<T>(&mut self, result: Result<T, Diagnostic>) -> Result<Option<T>, Diagnostic> {
        match result {
            Err(limit) if limit.code() == "limit" => {
                self.limits.push(limit.message().to_owned());
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    fn theorem(&mut self, examined: Examined) -> Result<Value, Diagnostic> {
        let is_stated = |node: &&crate::cyclic::Node| {
            !matches!(node.inference, crate::cyclic::Inference::Rule(Rule::Cite(_)))
        };
        let (fact, stated) =
            (examined.theorem.fact, examined.theorem.proof.nodes.iter().filter(is_stated).count());
        let staged = self.translator.fixed(examined)?;
        let cyclic = self.translator.cyclic(&staged)?;
        let order = self.within_budget(self.translator.induction_order(&cyclic))?;
        let sha = self.translator.sha(&staged);
        let sha = self.within_budget(sha)?;
        let normal = sha.as_ref().map(|sha| sha.normal_form().0.proof.nodes.len());
        let companions: Vec<Sequent> = match &sha {
            Some(sha) => sha
                .steps
                .iter()
                .filter(|step| matches!(step.rule, ShaRule::Comp(_)))
                .map(|step| Sequent::clone(&step.sequent))
                .unique()
                .collect(),
            None => cyclic
                .proof
                .nodes
                .iter()
                .zip(cyclic.proof.walk().1)
                .filter(|pair| pair.1)
                .map(|pair| pair.0.sequent.clone())
                .collect(),
        };
        let direct = self.method(&staged, Method::Direct, &companions)?;
        let paper =
            if sha.is_some() { self.method(&staged, Method::Paper, &companions)? } else { Value::Null };
        let builder = &self.translator.builder;
        let (store, fact) = (&builder.store, builder.fact(fact));
        let theta = companions
            .iter()
            .flat_map(Sequent::formulas)
            .fold(Class::BOUNDED, |class, formula| class.join(self.classifier.class(store, formula)));
        let component = |component: &crate::cyclic::Component| {
            let heads = component
                .heads
                .iter()
                .map(|&head| store.text(cyclic.proof.nodes[head].label))
                .unique()
                .collect_vec();
            json!({"variable": store.text(component.variable), "inside": component.parent, "heads": heads})
        };
        Ok(json!({
            "name": fact.name,
            "statement": store.statement_text(&fact.statement),
            "logic": fact.logic.name(),
            "components": cyclic.components.list.iter().map(component).collect_vec(),
            "induction_order": order.map(|(tree, order)| order_json(store, &tree, &order)),
            "companions": companions.iter().map(|sequent| store.sequent_text(sequent)).collect_vec(),
            "theta": class_json(theta),
            "sizes": {"stated": stated, "cha": cyclic.proof.nodes.len(), "normal": normal, "sha": sha.map(|sha| sha.steps.len())},
            "direct": direct,
            "paper": paper,
            "limits": std::mem::take(&mut self.limits),
        }))
    }

    fn method(
        &mut self,
        staged: &Staged,
        method: Method,
        companions: &[Sequent],
    ) -> Result<Value, Diagnostic> {
        let root = self.translator.inductive(staged, method);
        let Some(root) = self.within_budget(root)? else { return Ok(Value::Null) };
        let builder = &mut self.translator.builder;
        let logic = builder.fact(staged.fact).logic;
        builder
            .check(root, logic)
            .map_err(|fault| Diagnostic::internal(format!("the kernel refuses a step: {fault:?}")))?;
        let companions: Vec<Formula> =
            companions.iter().map(|sequent| builder.as_implication(sequent)).collect();
        let (proofs, mut inductions) = (builder.with_lemmas(&[(staged.fact, root)]), Vec::new());
        let mut motives = Vec::new();
        for (&fact, steps) in proofs.iter().rev() {
            let induction = |&step: &Proof| {
                if let Rule::Ind(motive, variable, _) = builder.draft(step).rule {
                    Some((motive, variable))
                } else {
                    None
                }
            };
            for (motive, variable) in steps.iter().filter_map(induction).unique().collect_vec() {
                motives.push(motive);
                let class = self.classifier.class(&builder.store, motive);
                let form = match form(&mut builder.store, motive, &companions) {
                    Form::Closure => Some("Π(Θ ⇒ Θ)"),
                    _ if class == Class::BOUNDED => Some("Δ₀"),
                    Form::Guarded => Some("Π(Θ ⇒ Θ) with a Δ₀ guard"),
                    Form::Other => None,
                };
                inductions.push(json!({
                    "variable": builder.store.text(variable),
                    "formula": builder.store.show().formula(motive),
                    "class": class_json(class),
                    "form": form,
                    "lemma": (fact != staged.fact).then(|| &builder.fact(fact).name),
                }));
            }
        }
        let own = proofs[&staged.fact].len();
        Ok(json!({
            "steps": own,
            "lemma_steps": proofs.values().map(Vec::len).sum::<usize>() - own,
            "inductions": inductions,
            "definitions": generated_definitions(builder.store.show(), motives),
        }))
    }
}

fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => "past the budget".to_owned(),
        Value::Array(items) => items.iter().map(plain).join(", "),
        other => other.to_string(),
    }
}

/// The text form of one theorem's entry.
pub(crate) fn as_text(theorem: &Value) -> String {
    let items = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let mut lines = vec![format!("theorem {}: {}", plain(&theorem["name"]), plain(&theorem["statement"]))];
    for (index, component) in items(&theorem["components"]).iter().enumerate() {
        let inside = component["inside"]
            .as_u64()
            .map_or_else(String::new, |outer| format!(", inside component {outer}"));
        lines.push(format!(
            "  component {index}: on {}, with heads {}{inside}",
            plain(&component["variable"]),
            plain(&component["heads"])
        ));
    }
    let order = &theorem["induction_order"];
    lines.push(format!(
        "  induction order:{}",
        if order.is_null() {
            " past the budget"
        } else if items(order).is_empty() {
            " no buds"
        } else {
            ""
        }
    ));
    for bud in items(order) {
        let [index, from, to, variable, above] =
            ["bud", "cited_by", "companion", "variable", "at_or_below"].map(|key| plain(&bud[key]));
        lines.push(format!(
            "    bud {index}: {from} back to {to}, on {variable}{}{above}",
            if above.is_empty() { "" } else { ", ⪯ bud " }
        ));
    }
    lines.push(format!("  companions: Θ is within {}", plain(&theorem["theta"]["name"])));
    lines.extend(items(&theorem["companions"]).iter().map(|sequent| format!("    {}", plain(sequent))));
    let sizes = ["stated", "cha", "normal", "sha"]
        .map(|stage| format!("{stage} {}", plain(&theorem["sizes"][stage])));
    lines.push(format!("  steps: {}", sizes.join(", ")));
    for (name, method) in ["direct", "paper"].map(|name| (name, &theorem[name])) {
        lines.push(match method {
            Value::Null => format!("  {name} method: past the budget"),
            _ => {
                format!("  {name} method: {} steps, and {} in lemmas", method["steps"], method["lemma_steps"])
            }
        });
        for induction in items(&method["inductions"]) {
            let form = induction["form"]
                .as_str()
                .filter(|&form| name == "paper" && form != "Δ₀")
                .map(|form| format!(", {form}"));
            let lemma = induction["lemma"].as_str().map(|lemma| format!(", in lemma {lemma}"));
            let remarks = form.into_iter().chain(lemma).join("");
            let [variable, class, formula] =
                [&induction["variable"], &induction["class"]["name"], &induction["formula"]].map(plain);
            lines.push(format!("    induction on {variable} ({class}{remarks}): {formula}"));
        }
        lines.extend(
            items(&method["definitions"]).iter().map(|definition| format!("    where {}", plain(definition))),
        );
    }
    lines.extend(items(&theorem["limits"]).iter().map(|limit| format!("  {}", plain(limit))));
    lines.join("\n") + "\n"
}
