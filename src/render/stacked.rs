//! A proof that is too wide for a tree: each step on its own rows, with its premises indented below it.
//! The arrows run in lanes on the left.

use super::canvas::Canvas;
use super::layout::{CHAR, HALF_BOX, LINE, PADDING, SCREEN, SMALL_CHAR, width};
use super::picture::{Item, Picture};
use super::style::{FAULT, INK, RULE_INK, colours};

const ROW: f64 = 26.0;
const INDENT: f64 = 18.0;
const LANE: f64 = 9.0;
/// Further premises and lanes take the place of the last, so that there is room for the text.
const MOST_INDENTS: usize = 20;
const MOST_LANES: usize = 12;

/// The left end of the first row of a step.
#[derive(Clone, Copy, Default)]
struct Anchor {
    x: f64,
    y: f64,
}

/// The rows of a text, of at most so many characters unless one word has more.
fn rows(text: &str, room: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match rows.last_mut() {
            Some(row) if row.chars().count() + word.chars().count() < room => *row += &format!(" {word}"),
            Some(_) | None => rows.push(word.to_owned()),
        }
    }
    rows
}

impl Canvas {
    pub(super) fn stacked(&mut self, picture: &Picture) {
        let companions = picture.companions();
        let margin = 2.0 * PADDING + LANE * companions.len().min(MOST_LANES) as f64;
        let mut anchors = vec![Anchor::default(); picture.items.len()];
        let mut pending: Vec<(usize, usize)> = picture.roots.iter().rev().map(|&root| (root, 0)).collect();
        self.bottom += PADDING;
        while let Some((index, depth)) = pending.pop() {
            let item = &picture.items[index];
            anchors[index] =
                Anchor { x: margin + INDENT * depth.min(MOST_INDENTS) as f64, y: self.bottom + ROW };
            self.step(item, anchors[index].x);
            pending.extend(item.children.iter().rev().map(|&child| (child, depth + 1)));
        }
        for (item, &Anchor { x, y }) in picture.items.iter().zip(&anchors) {
            for child in item.children.iter().map(|&child| anchors[child]) {
                let guide = format!("M{:.1} {:.1}V{:.1}H{:.1}", x + PADDING, y + HALF_BOX, child.y, child.x);
                self.arrows += &format!("<path d=\"{guide}\" fill=\"none\" stroke=\"#bbbbbb\"/>\n");
            }
        }
        for (lane, (companion, buds)) in companions.into_iter().enumerate() {
            let own_colour = picture.items[companion].group.map_or(INK, |group| colours(group)[0]);
            for bud in buds {
                let colour = if picture.items[bud].is_at_fault { FAULT[0] } else { own_colour };
                self.arrow(anchors[bud], LANE * lane.min(MOST_LANES - 1) as f64, anchors[companion], colour);
            }
        }
        self.bottom += HALF_BOX;
    }

    fn step(&mut self, item: &Item, left: f64) {
        let remark = if item.rule.is_empty() { item.falls.clone() } else { format!("by {}", item.rule) };
        let room = (SCREEN - left - width(&remark, SMALL_CHAR) - 2.0 * LINE) / CHAR;
        let mut right = left;
        for row in rows(&item.text(), room as usize) {
            self.bottom += ROW;
            right = left + width(&row, CHAR) + 2.0 * PADDING;
            if let Some(shades) = item.shades() {
                self.backing(left, right, self.bottom, HALF_BOX, shades);
            }
            self.text(left + PADDING, self.bottom, &row, CHAR, INK);
        }
        if !remark.is_empty() {
            let colour = match item.group {
                Some(group) if item.rule.is_empty() => colours(group)[0],
                _ => RULE_INK,
            };
            self.text(right + LINE, self.bottom, &remark, SMALL_CHAR, colour);
        }
    }

    fn arrow(&mut self, bud: Anchor, lane: f64, companion: Anchor, colour: &str) {
        let Anchor { x, y } = companion;
        self.arrows += &format!(
            "<g class=\"arrow\" stroke=\"{colour}\" fill=\"{colour}\" stroke-width=\"1.5\">\
             <path fill=\"none\" d=\"M{:.1} {:.1}H{lane:.1}V{y:.1}H{:.1}\"/><path d=\"M{x:.1} {y:.1}l-8 -4v8z\"/></g>\n",
            bud.x,
            bud.y,
            x - 6.0
        );
    }
}
