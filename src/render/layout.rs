//! Where the text and the arrows of an image go.
//!
//! Each subtree owns a strip of columns, from its root upwards. An arrow rises from a bud to a lane
//! above everything in its way, and comes down in a gutter that the companion's strip keeps free.

use unicode_width::UnicodeWidthStr;

use super::picture::{Item, LONGEST, Picture};
use crate::diagnostic::clipped;

pub(super) const CHAR: f64 = 8.4;
/// For rules and captions.
pub(super) const SMALL_CHAR: f64 = 7.2;
const ROW: f64 = 34.0;
pub(super) const HALF_BOX: f64 = 11.0;
pub(super) const LINE: f64 = 17.0;
const GAP: f64 = 22.0;
const GUTTER: f64 = 30.0;
pub(super) const PADDING: f64 = 6.0;

/// A wider tree is stacked.
pub(super) const SCREEN: f64 = 1_500.0;

/// Heights count upwards from the row of the root.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    strip: f64,
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) height: f64,
    /// The ends of the line of its rule.
    pub(super) bar: [f64; 2],
}

impl Place {
    pub(super) fn middle(self) -> f64 {
        (self.left + self.right) / 2.0
    }
}

pub(super) struct Lane {
    pub(super) companion: usize,
    pub(super) buds: Vec<usize>,
    pub(super) gutter: f64,
    pub(super) height: f64,
    /// Each with its group, upwards from the lane.
    pub(super) captions: Vec<(usize, String)>,
}

pub(super) struct Layout {
    pub(super) places: Vec<Place>,
    pub(super) lanes: Vec<Lane>,
    pub(super) width: f64,
    pub(super) height: f64,
}

pub(super) fn width(text: &str, char: f64) -> f64 {
    text.width() as f64 * char
}

/// Something that a lane must pass above.
struct Obstacle {
    left: f64,
    right: f64,
    top: f64,
}

/// The name of a rule stands after its line, and what falls beside the foot of an arrow.
fn right_end(place: &Place, item: &Item) -> f64 {
    PADDING
        + f64::max(
            place.bar[1] + width(&item.rule, SMALL_CHAR),
            place.middle() + width(&item.falls, SMALL_CHAR),
        )
}

fn obstacle(place: &Place, item: &Item) -> Obstacle {
    let above = if item.rule.is_empty() && item.falls.is_empty() { HALF_BOX } else { ROW - 8.0 };
    Obstacle { left: place.bar[0], right: right_end(place, item), top: place.height + above }
}

/// Places each subtree by itself, and its premises' strips within its own. Returns the width of each.
fn place_subtrees(items: &[Item], companions: &[usize], places: &mut [Place]) -> Vec<f64> {
    let mut widths = vec![0.0; items.len()];
    for (index, item) in items.iter().enumerate().rev() {
        let own = width(&item.text(), CHAR) + 2.0 * PADDING;
        let mut end = 0.0;
        for &child in &item.children {
            places[child].strip = end;
            end += widths[child] + GAP;
        }
        let first = item.children.first().map_or(0.0, |&child| places[child].strip + places[child].left);
        let last = item.children.last().map_or(0.0, |&child| places[child].strip + places[child].right);
        let left = (first + last - own) / 2.0;
        let gutter = if companions.binary_search(&index).is_ok() { GUTTER } else { 0.0 };
        let shift = gutter - left.min(0.0);
        for &child in &item.children {
            places[child].strip += shift;
        }
        let bar = [first.min(left) + shift, last.max(left + own) + shift];
        places[index] = Place { strip: 0.0, left: left + shift, right: left + own + shift, height: 0.0, bar };
        widths[index] = (end - GAP + shift).max(right_end(&places[index], item));
    }
    widths
}

impl Layout {
    pub(super) fn of(picture: &Picture) -> Layout {
        let companions = picture.companions();
        let mut places = vec![Place::default(); picture.items.len()];
        let with_gutter: Vec<usize> = companions.iter().map(|&(companion, _)| companion).collect();
        let widths = place_subtrees(&picture.items, &with_gutter, &mut places);
        let mut total = 0.0;
        for &root in &picture.roots {
            places[root].strip = total;
            total += widths[root] + 2.0 * GAP;
        }
        for (index, item) in picture.items.iter().enumerate() {
            let Place { strip, left, right, height, bar } = places[index];
            places[index] = Place {
                strip,
                left: left + strip,
                right: right + strip,
                height,
                bar: bar.map(|end| end + strip),
            };
            for &child in &item.children {
                places[child].strip += strip;
                places[child].height = height + ROW;
            }
        }
        let mut layout = Layout { places, lanes: Vec::new(), width: total - 2.0 * GAP, height: 0.0 };
        layout.route(picture, companions);
        layout
    }

    fn route(&mut self, picture: &Picture, companions: Vec<(usize, Vec<usize>)>) {
        let places = &self.places;
        let mut skyline: Vec<Obstacle> =
            places.iter().zip(&picture.items).map(|(place, item)| obstacle(place, item)).collect();
        // Later companions lie deeper, and their lanes go below the others.
        for (companion, buds) in companions.into_iter().rev() {
            let anchored =
                picture.groups.iter().enumerate().filter(|(_, group)| group.anchor == Some(companion));
            let captions: Vec<(usize, String)> =
                anchored.map(|(index, group)| (index, clipped(&group.caption, LONGEST))).collect();
            let gutter = places[companion].strip + PADDING;
            let columns = buds.iter().map(|&bud| places[bud].middle());
            let caption_ends = captions.iter().map(|(_, caption)| gutter + width(caption, SMALL_CHAR));
            let left = columns.clone().fold(gutter, f64::min);
            let right = columns.chain(caption_ends).fold(gutter, f64::max);
            let below =
                skyline.iter().filter(|block| block.left <= right + PADDING && left - PADDING <= block.right);
            let height = below.map(|block| block.top).fold(0.0, f64::max) + 14.0;
            skyline.push(Obstacle { left, right, top: height + LINE * captions.len() as f64 });
            self.lanes.push(Lane { companion, buds, gutter, height, captions });
        }
        self.width = skyline.iter().map(|block| block.right).fold(self.width, f64::max);
        self.height = skyline.iter().map(|block| block.top).fold(0.0, f64::max);
    }
}
