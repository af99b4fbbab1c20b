//! The search in a file with types or integers.
//!
//! It rests on a `rewriter` that is fast because it proves nothing. It only notes the instances of facts that it uses,
//! and `replay` has `arith` prove each leaf from those, once a whole `draft` stands.
//!
//! `growth` splits what blocks a call, and takes as induction hypotheses the `buds` whose calls a goal comes to. At a
//! goal that stays open, `guessing` asks each source for lemmas, and `trials` drop the false ones. The `agenda` says
//! which lemma has the next attempt, and the `schedule` runs it until the goal is proved or a test refutes it.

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
mod invariants;
mod last_resort;
mod laws;
mod lemma_rules;
mod matching;
mod measures;
mod models;
mod observers;
mod operators;
mod order;
mod polynomials;
mod quantifiers;
mod quotients;
mod records;
mod relations;
mod replay;
mod residues;
mod rewriter;
mod schedule;
mod selectors;
mod shapes;
pub(super) mod state;
mod synthesis;
mod term_bank;
mod trials;
mod unfolding;
mod view;
mod witnesses;
