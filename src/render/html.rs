//! One page that needs no network. The browser lays its trees out, so that they can fold.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::layout::{CHAR, HALF_BOX, LINE, PADDING, SMALL_CHAR};
use super::picture::{Item, LONGEST, Picture};
use super::style::{FAULT, INK, colours, escape_markup};
use crate::diagnostic::clipped;

fn item_json(item: &Item) -> Value {
    json!({
        "text": item.text(),
        "columns": item.text().width(),
        "sequent": item.sequent,
        "rule": item.rule,
        "children": item.children,
        "companion": item.companion,
        "falls": item.falls,
        "group": item.group,
        "traces": item.traces,
        "progress": item.progress,
        "fault": item.is_at_fault,
    })
}

fn picture_json(picture: &Picture) -> Value {
    let groups = picture.groups.iter().enumerate().map(|(index, group)| {
        json!({"caption": group.caption, "short": clipped(&group.caption, LONGEST), "anchor": group.anchor, "colours": colours(index)})
    });
    json!({
        "title": picture.title,
        "rejected": picture.is_rejected,
        "roots": picture.roots,
        "items": picture.items.iter().map(item_json).collect::<Value>(),
        "groups": groups.collect::<Value>(),
        "notes": picture.notes,
    })
}

pub(super) fn html(pictures: &[Picture]) -> String {
    let data = json!({
        "sizes": {"char": CHAR, "small_char": SMALL_CHAR, "half_box": HALF_BOX, "line": LINE, "padding": PADDING},
        "ink": INK,
        "fault": FAULT,
        "pictures": pictures.iter().map(picture_json).collect::<Value>(),
    });
    let title = pictures.last().map_or_else(String::new, |picture| escape_markup(&picture.title));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<noscript>This page draws its proofs by a script.</noscript>\n\
         <script id=\"proofs\" type=\"application/json\">{}</script>\n<script>\n{}</script>\n</body>\n</html>\n",
        include_str!("page.css").replace('\r', ""),
        data.to_string().replace('<', "\\u003c"),
        include_str!("page.js").replace('\r', "")
    )
}
