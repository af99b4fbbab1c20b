//! The reader of `.cyc` files, and the printer that writes a tree as one.

mod expressions;
mod justifications;
mod lexer;
mod parser;
mod printer;
mod reader;

pub(crate) use lexer::{is_name, is_word};
pub(crate) use printer::{WIDTH, print_lemma, print_with_places};
pub(crate) use reader::Reader;
