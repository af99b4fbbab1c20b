//! Files in: `.cyc` text and JSON trace graphs.

mod declaration;
mod document;
mod expansion;
mod formula;
mod graph;
mod lexer;
mod parser;
mod source;
mod steps;

pub(crate) use document::{Citation, Document, Item, StatedStep, Target};
pub use graph::{Slope, TraceGraph};
pub(crate) use lexer::{is_name, is_word};
pub(crate) use parser::parse;
pub(crate) use source::{Sources, Span, decode, read_all, read_file};
