//! The one list of picture formats. The command line takes its flags from it.

use super::picture::Picture;
use super::{dot, html, latex, svg};

pub(crate) struct PictureFormat {
    /// Its flag.
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
    pub(crate) draw: fn(&[Picture]) -> String,
}

pub(crate) const PICTURE_FORMATS: [PictureFormat; 4] = [
    PictureFormat {
        name: "html",
        help: "Write one page that folds and lights traces; `-` is standard output",
        draw: html::html,
    },
    PictureFormat { name: "svg", help: "Write an SVG image", draw: svg::svg },
    PictureFormat { name: "dot", help: "Write a Graphviz graph", draw: dot::dot },
    PictureFormat {
        name: "latex",
        help: "Write a LaTeX document with bussproofs figures",
        draw: latex::latex,
    },
];
