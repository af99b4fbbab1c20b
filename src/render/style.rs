//! The colours and the escaping that the formats share.

/// A dark and a light shade for each group, in turn. Red is kept for faults.
const COLOURS: [[&str; 2]; 6] = [
    ["#1d5fa8", "#dcebfa"],
    ["#1f7a3d", "#dcf3e1"],
    ["#7b3fa8", "#eee2f8"],
    ["#96600a", "#fbeed2"],
    ["#0f7480", "#d6f2f4"],
    ["#555555", "#e9e9e9"],
];
pub(super) const INK: &str = "#222222";
pub(super) const RULE_INK: &str = "#555555";
pub(super) const FAULT: [&str; 2] = ["#c81e1e", "#fde0e0"];

pub(super) fn colours(group: usize) -> [&'static str; 2] {
    COLOURS[group % COLOURS.len()]
}

pub(super) fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
