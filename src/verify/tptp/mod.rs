//! The check of a TSTP derivation: read it whole, hold it against its problem, and have E prove each step.
//!
//! No text of the derivation reaches E. Each formula is parsed, and printed again under new names.
//!
//! E knows no induction, so an instance of the scheme is known by its form, as is the definition of a new predicate.
//!
//! Types are read as tags: each term of a type `t` other than `$i` stands under a function for `t`. A typed model gives
//! one of the tagged formulas, since every type fits into the infinite `$i`. So what follows with tags follows with types.

mod abbreviations;
mod eprover;
mod fof;
mod induction;
mod lexer;
mod named_parts;
mod obligations;
mod reader;
