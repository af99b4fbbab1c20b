//! A report as text.

use itertools::Itertools;

use crate::inspect::{BudReport, CycleReport, InductionForm, MethodReport, Report};
use crate::pipeline::Method;

const STOPPED: &str = "past the budget";

pub(crate) fn report_text(report: &Report) -> String {
    let mut lines = vec![format!("theorem {}: {}", report.name, report.statement)];
    for cycle in &report.cycles {
        let CycleReport { cited_by, companion, falls, reason } = cycle;
        lines.push(format!(
            "  On the cycle from {companion} to {cited_by} and back, {falls} falls, as {reason}."
        ));
    }
    for (index, component) in report.components.iter().enumerate() {
        let inside = component.inside.map_or_else(String::new, |outer| format!(", inside component {outer}"));
        let heads = component.heads.join(", ");
        lines.push(format!("  component {index}: on {}, with heads {heads}{inside}", component.variable));
    }
    match report.induction_order.as_deref() {
        None => lines.push(format!("  induction order: {STOPPED}")),
        Some([]) => lines.push("  induction order: no buds".to_owned()),
        Some(buds) => {
            lines.push("  induction order:".to_owned());
            lines.extend(buds.iter().map(bud_line));
        }
    }
    lines.push(format!("  companions: Θ is within {}", report.theta.name));
    lines.extend(report.companions.iter().map(|sequent| format!("    {sequent}")));
    let size = |steps: Option<usize>| steps.map_or_else(|| STOPPED.to_owned(), |steps| steps.to_string());
    let sizes = &report.sizes;
    lines.push(format!(
        "  steps: stated {}, cha {}, normal {}, sha {}",
        sizes.stated,
        sizes.cha,
        size(sizes.normal),
        size(sizes.sha)
    ));
    lines.extend(method_lines(Method::Direct, report.direct.as_ref()));
    lines.extend(method_lines(Method::Paper, report.paper.as_ref()));
    lines.extend(report.limits.iter().map(|limit| format!("  {limit}")));
    lines.join("\n") + "\n"
}

fn bud_line(report: &BudReport) -> String {
    let BudReport { bud, cited_by, companion, variable, at_or_below } = report;
    let below = if at_or_below.is_empty() { "" } else { ", ⪯ bud " };
    format!(
        "    bud {bud}: {cited_by} back to {companion}, on {variable}{below}{}",
        at_or_below.iter().join(", ")
    )
}

fn method_lines(method: Method, report: Option<&MethodReport>) -> Vec<String> {
    let name = method.name();
    let Some(report) = report else { return vec![format!("  {name} method: {STOPPED}")] };
    let mut lines =
        vec![format!("  {name} method: {} steps, and {} in lemmas", report.steps, report.lemma_steps)];
    let (in_lemmas, own): (Vec<_>, Vec<_>) = report.inductions.iter().partition(|own| own.is_built_in);
    for induction in own {
        let mut remarks = vec![induction.class.name.clone()];
        // Only the paper's method promises a form.
        if let Some(form) = induction.form
            && method == Method::Paper
            && form != InductionForm::Bounded
        {
            remarks.push(<&str>::from(form).to_owned());
        }
        remarks.extend(induction.lemma.iter().map(|lemma| format!("in lemma {lemma}")));
        lines.push(format!(
            "    induction on {} ({}): {}",
            induction.variable,
            remarks.join(", "),
            induction.formula
        ));
    }
    if !in_lemmas.is_empty() {
        let classes = in_lemmas.iter().map(|induction| &induction.class.name).unique().join(" and ");
        let noun = if in_lemmas.len() == 1 { "induction" } else { "inductions" };
        lines.push(format!("    {} more {noun} in built-in lemmas, on {classes}", in_lemmas.len()));
    }
    lines.extend(report.definitions.iter().map(|definition| format!("    where {definition}")));
    lines
}
