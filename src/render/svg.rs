//! An SVG image, with every theorem below the one before.

use itertools::Itertools;

use super::layout::{CHAR, HALF_BOX, LINE, Lane, Layout, Place, SMALL_CHAR, width};
use super::picture::{Item, LONGEST, Picture};
use super::style::{FAULT, INK, colours, escape_markup};
use crate::diagnostic::clipped;

const MARGIN: f64 = 20.0;

/// Shapes in two layers, so that no arrow runs over a caption.
#[derive(Default)]
struct Canvas {
    arrows: String,
    texts: String,
    width: f64,
    bottom: f64,
}

impl Canvas {
    /// The text is fitted to its computed width, so that it overlaps nothing in any font.
    fn text(&mut self, x: f64, y: f64, text: &str, char: f64, colour: &str) {
        let size = char / 0.6;
        let length = width(text, char);
        self.width = self.width.max(x + length);
        self.texts += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size:.0}\" fill=\"{colour}\" textLength=\"{length:.1}\" xml:space=\"preserve\">{}</text>\n",
            y + size * 0.35,
            escape_markup(text)
        );
    }

    fn backing(&mut self, left: f64, right: f64, y: f64, half_height: f64, [stroke, fill]: [&str; 2]) {
        let top = y - half_height;
        let width = right - left;
        let height = 2.0 * half_height;
        self.texts += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n"
        );
    }

    fn line_of_text(&mut self, text: &str, char: f64, colour: &str) {
        self.bottom += LINE + 3.0;
        self.text(0.0, self.bottom, text, char, colour);
    }

    fn picture(&mut self, picture: &Picture) {
        let layout = Layout::of(picture);
        let ink = if picture.is_rejected { FAULT[0] } else { INK };
        self.line_of_text(&picture.title, CHAR * 1.15, ink);
        let floor = self.bottom + MARGIN + layout.height;
        for (item, place) in picture.items.iter().zip(&layout.places) {
            self.item(item, place, floor - place.height);
        }
        for lane in &layout.lanes {
            self.lane(picture, &layout, lane, floor);
        }
        self.width = self.width.max(layout.width);
        self.bottom = floor + HALF_BOX;
        for (index, group) in picture.groups.iter().enumerate() {
            if group.anchor.is_none() || group.caption.chars().count() > LONGEST {
                self.note(&group.caption, colours(index)[0]);
            }
        }
        for note in &picture.notes {
            self.note(note, ink);
        }
        self.bottom += MARGIN;
    }

    fn note(&mut self, text: &str, colour: &str) {
        let chars: Vec<char> = clipped(text, 10 * LONGEST).chars().collect();
        for line in chars.chunks(LONGEST) {
            self.line_of_text(&String::from_iter(line), SMALL_CHAR, colour);
        }
    }

    fn item(&mut self, item: &Item, place: &Place, y: f64) {
        let shades =
            if item.is_at_fault { Some(FAULT) } else { item.group.map(|group| ["none", colours(group)[1]]) };
        if let Some(shades) = shades {
            self.backing(place.left, place.right, y, HALF_BOX, shades);
        }
        let text = item.text();
        self.text(place.middle() - width(&text, CHAR) / 2.0, y, &text, CHAR, INK);
        if !item.rule.is_empty() {
            let [left, right] = place.bar;
            self.texts += &format!("<path d=\"M{left:.1} {:.1}H{right:.1}\" stroke=\"{INK}\"/>\n", y - LINE);
            self.text(right + 5.0, y - LINE, &item.rule, SMALL_CHAR, "#555555");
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
