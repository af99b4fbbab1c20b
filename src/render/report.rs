//! The reports of a file as text: each theorem in plain words, and then each in the paper's terms.

use itertools::Itertools;

use crate::inspect::{BudReport, CycleReport, InductionForm, MethodReport, Report};
use crate::pipeline::Method;

const STOPPED: &str = "past the budget";
/// Of one kind, for one theorem. The JSON has all.
const MOST_LINES: usize = 20;
const MOST_IN_A_LINE: usize = 8;

const TERMS: &str = "\
In the paper's terms
  A bud is a citation that closes a cycle, and its companion is the step that it goes back to.
  A component is a set of cycles on which one variable falls, and its heads are the steps where it does.
  The induction order says which buds are inside which: a bud ⪯ another leaves that one's variable alone.
  Δ₀ formulas have only bounded quantifiers. Σₙ and Πₙ ones have n blocks of others, from ∃ and from ∀.
  Θ is the set of the companions' formulas. Π(Θ ⇒ Θ) has the implications between those, under ∀.
  The stages are cha, in primitive rules; normal, unfolded to a tree; and sha, with its stacks of labels.
  The direct method is the default translation, and the paper method is that of `--method paper`.
";

pub(crate) fn report_text(reports: &[Report]) -> String {
    let plain = reports.iter().map(plain_text);
    let terms = (!reports.is_empty()).then(|| TERMS.to_owned());
    plain.chain(terms).chain(reports.iter().map(in_the_paper_s_terms)).join("\n")
}

/// The first of some lines, and then how many more there are.
fn first_lines(mut lines: Vec<String>, indentation: &str) -> Vec<String> {
    if lines.len() > MOST_LINES {
        let more = lines.split_off(MOST_LINES).len();
        lines.push(format!("{indentation}and {more} more, which `--json` has"));
    }
    lines
}

fn in_one_line(items: &[String]) -> String {
    match items.split_at_checked(MOST_IN_A_LINE) {
        Some((first, [_, ..])) => format!("{}, and more", first.join(", ")),
        Some(_) | None => items.join(", "),
    }
}

fn plain_text(report: &Report) -> String {
    let mut lines = vec![format!("theorem {}: {}", report.name, report.statement)];
    let cycle_line = |CycleReport { cited_by, companion, falls, reason }: &CycleReport| {
        format!("  On the cycle from {companion} to {cited_by} and back, {falls} falls, as {reason}.")
    };
    lines.extend(first_lines(report.cycles.iter().map(cycle_line).collect(), "  "));
    if report.cycles.is_empty() {
        lines.push("  Its proof has no cycle.".to_owned());
    }
    if let Some(direct) = &report.direct {
        let own = direct.inductions.iter().filter(|own| !own.is_built_in && own.lemma.is_none());
        let inductions = own.map(|own| {
            let remark =
                if is_a_new_bound(report, &own.variable) { ", a new bound on what falls" } else { "" };
            format!("  There is an induction on {}{remark}. It proves: {}", own.variable, own.formula)
        });
        lines.extend(first_lines(inductions.collect(), "  "));
        let definitions = direct.definitions.iter().map(|definition| format!("    where {definition}"));
        lines.extend(first_lines(definitions.collect(), "    "));
        let (stated, steps) = (report.sizes.stated, direct.steps);
        lines.push(format!(
            "  Steps: {stated} as stated, and {steps} in the proof by induction, without its lemmas."
        ));
    }
    lines.join("\n") + "\n"
}

fn is_a_new_bound(report: &Report, variable: &str) -> bool {
    let mut words = report
        .cycles
        .iter()
        .flat_map(|cycle| cycle.falls.split(|own: char| !own.is_alphanumeric() && !"_'".contains(own)));
    !report.cycles.is_empty()
        && !words.contains(variable)
        && report.components.iter().any(|own| own.variable == variable)
}

fn in_the_paper_s_terms(report: &Report) -> String {
    let mut lines = vec![format!("{}:", report.name)];
    for (index, component) in report.components.iter().enumerate() {
        let inside = component.inside.map_or_else(String::new, |outer| format!(", inside component {outer}"));
        let heads = in_one_line(&component.heads);
        lines.push(format!("  component {index}: on {}, with heads {heads}{inside}", component.variable));
    }
    match report.induction_order.as_deref() {
        None => lines.push(format!("  induction order: {STOPPED}")),
        Some([]) => lines.push("  induction order: no buds".to_owned()),
        Some(buds) => {
            lines.push("  induction order:".to_owned());
            lines.extend(first_lines(buds.iter().map(bud_line).collect(), "    "));
        }
    }
    lines.push(format!("  companions: Θ is within {}", report.theta.name));
    lines.extend(first_lines(
        report.companions.iter().map(|sequent| format!("    {sequent}")).collect(),
        "    ",
    ));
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

/// Rising numbers, with three or more in a row as `first to last`.
fn runs(numbers: &[usize]) -> Vec<String> {
    let runs = numbers.chunk_by(|before, own| before + 1 == *own);
    let text = |run: &[usize]| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        _ => run.iter().join(", "),
    };
    runs.map(text).collect()
}

fn bud_line(report: &BudReport) -> String {
    let BudReport { bud, cited_by, companion, variable, at_or_below } = report;
    let below = if at_or_below.is_empty() { "" } else { ", ⪯ bud " };
    format!(
        "    bud {bud}: {cited_by} back to {companion}, on {variable}{below}{}",
        in_one_line(&runs(at_or_below))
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
