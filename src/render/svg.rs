//! An SVG image, with every theorem below the one before.

use itertools::Itertools;

use super::canvas::Canvas;
use super::layout::{CHAR, HALF_BOX, LINE, Lane, Layout, PADDING, Place, SCREEN, SMALL_CHAR, width};
use super::picture::{Item, LONGEST, Picture};
use super::style::{FAULT, INK, RULE_INK, colours};
use crate::diagnostic::clipped;

const MARGIN: f64 = 20.0;

impl Canvas {
    fn line_of_text(&mut self, text: &str, char: f64, colour: &str) {
        self.bottom += LINE + 3.0;
        self.text(0.0, self.bottom, text, char, colour);
    }

    fn picture(&mut self, picture: &Picture) {
        let layout = Layout::of(picture);
        let ink = if picture.is_rejected { FAULT[0] } else { INK };
        self.line_of_text(&picture.title, CHAR * 1.15, ink);
        let is_stacked = layout.width > SCREEN;
        if is_stacked {
            self.stacked(picture);
        } else {
            self.tree(picture, &layout);
        }
        for (index, group) in picture.groups.iter().enumerate() {
            if is_stacked || group.anchor.is_none() || group.caption.chars().count() > LONGEST {
                self.note(&group.caption, colours(index)[0]);
            }
        }
        for note in &picture.notes {
            self.note(note, ink);
        }
        self.bottom += MARGIN;
    }

    fn tree(&mut self, picture: &Picture, layout: &Layout) {
        let floor = self.bottom + MARGIN + layout.height;
        for (item, place) in picture.items.iter().zip(&layout.places) {
            self.item(item, place, floor - place.height);
        }
        for lane in &layout.lanes {
            self.lane(picture, layout, lane, floor);
        }
        self.width = self.width.max(layout.width);
        self.bottom = floor + HALF_BOX;
    }

    fn note(&mut self, text: &str, colour: &str) {
        let chars: Vec<char> = clipped(text, 10 * LONGEST).chars().collect();
        for line in chars.chunks(LONGEST) {
            self.line_of_text(&String::from_iter(line), SMALL_CHAR, colour);
        }
    }

    fn item(&mut self, item: &Item, place: &Place, y: f64) {
        if let Some(shades) = item.shades() {
            self.backing(place.left, place.right, y, HALF_BOX, shades);
        }
        let text = item.text();
        self.text(place.middle() - width(&text, CHAR) / 2.0, y, &text, CHAR, INK);
        if !item.rule.is_empty() {
            let [left, right] = place.bar;
            self.texts += &format!("<path d=\"M{left:.1} {:.1}H{right:.1}\" stroke=\"{INK}\"/>\n", y - LINE);
            self.text(right + 5.0, y - LINE, &item.rule, SMALL_CHAR, RULE_INK);
        }
    }

    fn lane(&mut self, picture: &Picture, layout: &Layout, lane: &Lane, floor: f64) {
        let top = floor - lane.height;
        let target = layout.places[lane.companion];
        let tip = target.left - 1.0;
        let y = floor - target.height;
        let own_colour = picture.items[lane.companion].group.map_or(INK, |group| colours(group)[0]);
        // A faulty bud is drawn last, so that the lane that it shares shows red.
        for &bud in lane.buds.iter().sorted_by_key(|&&bud| picture.items[bud].is_at_fault) {
            let item = &picture.items[bud];
            let colour = if item.is_at_fault { FAULT[0] } else { own_colour };
            let x = layout.places[bud].middle();
            let start =
                floor - layout.places[bud].height - if item.rule.is_empty() { HALF_BOX } else { LINE };
            self.arrows += &format!(
                "<g class=\"arrow\" stroke=\"{colour}\" fill=\"{colour}\" stroke-width=\"1.5\"><circle cx=\"{x:.1}\" cy=\"{:.1}\" r=\"2\"/>\
                 <path fill=\"none\" stroke-linejoin=\"round\" d=\"M{x:.1} {start:.1}V{top:.1}H{:.1}V{y:.1}H{:.1}\"/>\
                 <path d=\"M{tip:.1} {y:.1}l-8 -4v8z\"/></g>\n",
                start - 2.0,
                lane.gutter,
                tip - 6.0
            );
            if !item.falls.is_empty() {
                self.text(x + PADDING, start - 9.0, &item.falls, SMALL_CHAR, colour);
            }
        }
        for (row, (group, caption)) in lane.captions.iter().enumerate() {
            let y = top - 10.0 - LINE * row as f64;
            self.backing(lane.gutter, lane.gutter + width(caption, SMALL_CHAR), y, 7.5, ["none", "white"]);
            self.text(lane.gutter, y, caption, SMALL_CHAR, colours(*group)[0]);
        }
    }
}

pub(super) fn svg(pictures: &[Picture]) -> String {
    let mut canvas = Canvas::default();
    for picture in pictures {
        canvas.picture(picture);
    }
    let width = (canvas.width + 2.0 * MARGIN).ceil();
    let height = canvas.bottom.ceil();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"'DejaVu Sans Mono', Menlo, Consolas, monospace\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <g transform=\"translate({MARGIN} 0)\">\n{}{}</g>\n</svg>\n",
        canvas.arrows, canvas.texts
    )
}
