//! The search on a file with types.

macro_rules! trace {
    ($searcher:expr, $($rest:tt)*) => {
        if std::env::var_os("TRACE").is_some() {
            eprintln!("{:>8} {}{}", $searcher.work(), "  ".repeat($searcher.rewriting.stack.len()), format!($($rest)*));
        }
    };
}

mod agenda;
mod blockers;
mod buds;
mod calls;
mod climbing;
mod comparisons;
mod conjecture;
mod counterexamples;
mod counting;
mod decisions;
mod descents;
mod draft;
mod embeddings;
mod facts;
mod formulas;
mod generalisation;
mod growth;
mod guessing;
mod helpers;
mod hypotheses;
mod laws;
mod lemma_rules;
mod matching;
mod measures;
mod order;
mod polynomials;
mod quotients;
mod relations;
mod replay;
mod residues;
mod rewriter;
mod schedule;
pub(super) mod state;
mod synthesis;
mod term_bank;
mod trials;
mod view;
