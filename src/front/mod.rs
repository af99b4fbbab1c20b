//! From what a user gives to a [`Document`].
//!
//! Every reader makes the one syntax [`tree`], and knows neither the store nor the kernel. One resolution
//! then reads names, declares symbols, follows includes and holds the limits.
//!
//! So a new reader has only to make that tree, and no rule of proof is here.

pub(crate) mod cyc;
pub(crate) mod cyclist;
mod document;
mod files;
pub(crate) mod graph;
mod groups;
mod library;
mod quotation;
mod renaming;
mod resolve;
pub(crate) mod smtlib;
mod source;
pub(crate) mod tree;

pub(crate) use document::{
    Argument, Author, Citation, Document, Item, Origin, Parent, Rules, StatedForm, StatedRule, StatedStep,
    Target,
};
pub(crate) use files::{decode, read_all, read_file, unreadable};
pub(crate) use groups::{Citations, Group, Member, groups};
pub(crate) use library::NUMBER_THEORY;
pub(crate) use quotation::Quoter;
pub(crate) use renaming::HasNames;
pub(crate) use resolve::{Resolver, built_in_statement, statement};
pub(crate) use source::{Sources, Span};
