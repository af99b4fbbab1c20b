//! A Graphviz graph, with a cluster for each theorem.

use itertools::Itertools;

use super::picture::{LONGEST, Picture};
use super::style::{FAULT, colours};
use crate::diagnostic::clipped;

fn quoted(lines: impl IntoIterator<Item = String>) -> String {
    let escape = |line: String| {
        clipped(&line, 3 * LONGEST).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    format!("\"{}\"", lines.into_iter().filter(|line| !line.is_empty()).map(escape).join("\\n"))
}

pub(super) fn dot(pictures: &[Picture]) -> String {
    // Graphviz refuses a string past 16 kB.
    const LEGEND_LINES: usize = 10;
    let mut out = "digraph proof {\n  rankdir=BT;\n  fontname=monospace;\n  node [shape=box, style=\"rounded,filled\", fontname=monospace];\n  edge [fontname=monospace];\n".to_owned();
    for (number, picture) in pictures.iter().enumerate() {
        let legend = picture
            .groups
            .iter()
            .map(|group| &group.caption)
            .chain(&picture.notes)
            .take(LEGEND_LINES)
            .cloned();
        out += &format!(
            "  subgraph cluster{number} {{\n    label={};\n",
            quoted([picture.title.clone()].into_iter().chain(legend))
        );
        // A graph needs no leaf for a citation: the edge goes to the step itself.
        for (index, item) in picture.items.iter().enumerate().filter(|(_, item)| item.repeats.is_none()) {
            let [stroke, fill] =
                if item.is_at_fault { FAULT } else { item.group.map_or(["black", "white"], colours) };
            let label = quoted([
                item.label.clone(),
                item.sequent.clone(),
                if item.rule.is_empty() { String::new() } else { format!("by {}", item.rule) },
            ]);
            out += &format!(
                "    t{number}_{index} [label={label}, color=\"{stroke}\", fillcolor=\"{fill}\"];\n"
            );
            let premises = item
                .children
                .iter()
                .map(|&child| (picture.items[child].repeats.unwrap_or(child), &picture.items[child]));
            for (target, cited) in premises.chain(item.companion.map(|companion| (companion, item))) {
                let is_back = cited.companion == Some(target);
                let colour = if cited.is_at_fault && item.is_at_fault { FAULT[0] } else { "black" };
                let label = quoted(
                    [cited.substitution.clone()]
                        .into_iter()
                        .chain(cited.progress.iter().map(|variable| format!("{variable} falls")))
                        .chain([cited.falls.clone()])
                        .unique(),
                );
                let style = if is_back { ", style=dashed, constraint=false" } else { "" };
                out += &format!(
                    "    t{number}_{index} -> t{number}_{target} [label={label}, color=\"{colour}\"{style}];\n"
                );
            }
        }
        out += "  }\n";
    }
    out + "}\n"
}
