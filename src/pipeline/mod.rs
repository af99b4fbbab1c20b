//! The stages in order: an [`Input`] is checked, and what is [`Checked`] is translated.

mod checked;
mod cyclist;
mod examination;
mod found_proofs;
mod graph_verdict;
mod input;
mod lemmas;
mod modules;
mod options;
mod proved;
mod searches;
mod trace_check;
mod translator;

pub use checked::Checked;
pub use cyclist::CyclistReader;
pub(crate) use examination::Examined;
pub use examination::Verdict;
pub use input::Input;
pub(crate) use lemmas::built_in_lemmas;
pub(crate) use modules::Includes;
pub use options::{Method, Options, Stage, Traces};
pub use proved::Proved;
pub(crate) use translator::{Staged, Translator};
