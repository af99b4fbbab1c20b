//! What a search by rewriting remembers from one goal to the next.

use std::rc::Rc;

use super::draft::Draft;
use super::lemma_rules::LemmaRules;
use super::order::Order;
use super::term_bank::{Operator, TermBank};
use crate::kernel::FactId;
use crate::logic::{Body, Sequent, Sort, Symbol, Term};
use crate::support::{Map, OrderedMap};

#[derive(Default)]
pub(in crate::search) struct State {
    pub(super) order: Order,
    pub(super) rules: LemmaRules,
    /// The symbols that a guessed law may have.
    pub(super) vocabulary: Vec<Symbol>,
    pub(super) operators: Rc<[Operator]>,
    /// Those without variables.
    pub(super) lambdas: Vec<Term>,
    /// The symbols that call themselves, however indirectly.
    pub(super) recursive: Vec<Symbol>,
    /// What `arith` has said of sequents on numbers alone.
    pub(super) comparisons: Map<Sequent, bool>,
    /// At how many points the hypotheses of a sequent hold. `None` if it fails at one.
    pub(super) tested: Map<Sequent, Option<usize>>,
    /// By the sorts of their variables.
    pub(super) banks: Map<Vec<Sort>, TermBank>,
    /// What a call seems to equal, and how large the terms were that have been tried.
    pub(super) laws: Map<Body, (usize, Vec<Body>)>,
    /// The goals that are being proved, from the outermost.
    pub(super) stack: Vec<Sequent>,
    /// The most work with which the attempt on a lemma has failed. A false one has had all.
    pub(super) failed: OrderedMap<FactId, usize>,
    pub(super) drafts: Map<FactId, Draft>,
    /// Set when a subgoal fails its tests, so that the goal at hand is false.
    pub(super) is_refuted: bool,
}
