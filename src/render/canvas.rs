//! The shapes of an SVG image.

use super::layout::width;
use super::style::escape_markup;

/// Two layers, so that no arrow runs over a caption.
#[derive(Default)]
pub(super) struct Canvas {
    pub(super) arrows: String,
    pub(super) texts: String,
    pub(super) width: f64,
    pub(super) bottom: f64,
}

impl Canvas {
    /// The text is fitted to its computed width, so that it overlaps nothing in any font.
    pub(super) fn text(&mut self, x: f64, y: f64, text: &str, char: f64, colour: &str) {
        let size = char / 0.6;
        let length = width(text, char);
        self.width = self.width.max(x + length);
        self.texts += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" font-size=\"{size:.0}\" fill=\"{colour}\" textLength=\"{length:.1}\" xml:space=\"preserve\">{}</text>\n",
            y + size * 0.35,
            escape_markup(text)
        );
    }

    pub(super) fn backing(
        &mut self,
        left: f64,
        right: f64,
        y: f64,
        half_height: f64,
        [stroke, fill]: [&str; 2],
    ) {
        let top = y - half_height;
        let width = right - left;
        let height = 2.0 * half_height;
        self.texts += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"{fill}\" stroke=\"{stroke}\"/>\n"
        );
    }
}
