//! Pictures and reports. Each view becomes a [`picture::Picture`], which each format then draws.
//!
//! So `views` alone knows what a stage means, and a format knows only a tree of text with links.
//!
//! A new format is a file here and a line in `formats`.

mod canvas;
mod dot;
mod formats;
mod html;
mod latex;
mod layout;
mod picture;
mod report;
mod stacked;
mod style;
mod svg;
mod terminal;
mod views;

pub(crate) use formats::{PICTURE_FORMATS, PictureFormat};
pub(crate) use report::report_text;
pub(crate) use terminal::terminal_text;
pub(crate) use views::pictures;
