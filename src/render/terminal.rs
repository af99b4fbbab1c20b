//! A picture as lines of text: each step, with its premises below it.

use super::picture::{Item, LONGEST, Picture};
use crate::diagnostic::clipped;

/// Deeper premises stand no further to the right, so that a long chain stays on the screen.
const MOST_INDENTS: usize = 20;

/// An item, with the guides that stand before its own line and before those of its premises.
struct Row {
    item: usize,
    own: String,
    below: String,
    depth: usize,
}

fn remark(picture: &Picture, item: &Item) -> String {
    match (item.companion, item.repeats) {
        (Some(companion), _) => {
            let falls = if item.falls.is_empty() { String::new() } else { format!(", where {}", item.falls) };
            format!("   ↺ back to {}{falls}", picture.items[companion].label)
        }
        (None, Some(_)) => "   as above".to_owned(),
        (None, None) if item.rule.is_empty() => String::new(),
        (None, None) => format!("   by {}", item.rule),
    }
}

fn lines(picture: &Picture) -> Vec<String> {
    let mut lines = vec![format!("theorem {}", picture.title)];
    let root = |&item: &usize| Row { item, own: String::new(), below: String::new(), depth: 0 };
    let mut pending: Vec<Row> = picture.roots.iter().rev().map(root).collect();
    while let Some(Row { item, own, below, depth }) = pending.pop() {
        let item = &picture.items[item];
        let fault = if item.is_at_fault { "   ✗" } else { "" };
        lines.push(format!("{own}{}{}{fault}", item.text(), remark(picture, item)));
        for (index, &child) in item.children.iter().enumerate().rev() {
            let (branch, guide) =
                if index + 1 == item.children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let guide = if depth < MOST_INDENTS { guide } else { "" };
            let (own, below) = (format!("{below}{branch}"), format!("{below}{guide}"));
            pending.push(Row { item: child, own, below, depth: depth + 1 });
        }
    }
    let captions = picture.groups.iter().map(|group| &group.caption);
    lines.extend(captions.chain(&picture.notes).map(|text| clipped(text, 2 * LONGEST).to_string()));
    lines
}

pub(crate) fn terminal_text(pictures: &[Picture]) -> String {
    let texts: Vec<String> = pictures.iter().map(|picture| lines(picture).join("\n") + "\n").collect();
    texts.join("\n")
}
