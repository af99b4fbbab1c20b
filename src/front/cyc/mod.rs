//! The reader of `.cyc` files, and the printer that writes a tree as one.
//!
//! The `reader` gives one declaration at a time, and goes on after an error, so that one run reports many. It looks up
//! no name: whether `f` is a variable, a function or a predicate is up to the resolution.
//!
//! The `printer` is its inverse, for people. A tree that is made in memory is resolved as it is, never from its text.

mod comparisons;
mod data;
mod expressions;
mod justifications;
mod lexer;
mod parser;
mod printer;
mod reader;

pub(crate) use expressions::lone_term;
pub(crate) use lexer::{is_name, is_word};
pub(crate) use printer::{WIDTH, print_lemma, print_with_places};
pub(crate) use reader::Reader;
