//! What a search by rewriting remembers from one goal to the next.

use std::rc::Rc;

use super::agenda::{Agenda, Proposal};
use super::conjecture::Conjecture;
use super::draft::Draft;
use super::lemma_rules::LemmaRules;
use super::order::Order;
use super::term_bank::{Operator, TermBank};
use crate::kernel::FactId;
use crate::logic::{Body, Formula, Name, Operation, Sequent, Sort, Symbol, Term};
use crate::search::plan::{Citation, Question};
use crate::search::theory::Theory;
use crate::support::{Map, OrderedMap, Set};

#[derive(Default)]
pub(in crate::search) struct State {
    pub(super) order: Order,
    pub(super) rules: LemmaRules,
    /// Those that the goal may come to, and the constructors of their sorts.
    pub(super) own_symbols: Vec<Symbol>,
    /// The symbols that a guessed law may have.
    pub(super) vocabulary: Vec<Symbol>,
    /// Those of them that the goal does not come to.
    pub(super) observers: Vec<Symbol>,
    pub(super) operators: Rc<[Operator]>,
    /// Those without variables.
    pub(super) lambdas: Vec<Term>,
    /// Each symbol that calls itself, with all those on its cycles.
    pub(super) recursions: OrderedMap<Symbol, Vec<Symbol>>,
    /// Those of them that might unfold for ever, as no pattern on their cycles stops them.
    pub(super) unchecked: Vec<Symbol>,
    /// The measure of each sort that needs one.
    pub(super) sizes: OrderedMap<Sort, Symbol>,
    /// For each predicate, the lemma that it holds or fails.
    pub(super) decisions: Map<Symbol, Option<FactId>>,
    /// By their divisors.
    pub(super) quotient_laws: Map<(Operation, Term), Option<QuotientLaw>>,
    /// By the bodies that have them.
    pub(super) descents: Map<Body, Vec<Descent>>,
    /// The lemmas that say nothing new to the rewriting.
    pub(super) restated: Vec<FactId>,
    /// What `arith` has said of sequents on numbers alone.
    pub(super) comparisons: Map<Sequent, bool>,
    /// At how many points the hypotheses of a sequent hold. `None` if it fails at one.
    pub(super) tested: Map<Sequent, Option<usize>>,
    /// Whether a sequent fails at one of a few points.
    pub(super) briefly_tested: Map<Sequent, bool>,
    /// The functions on integers whose closed forms have been looked for, with what was found.
    pub(super) closed_forms: Map<Symbol, Option<Conjecture>>,
    /// By the sorts of their variables.
    pub(super) banks: Map<Vec<Sort>, TermBank>,
    /// What a call seems to equal, and how large the terms were that have been tried.
    pub(super) laws: Map<Body, (usize, Vec<Body>)>,
    /// What has been guessed at each stuck goal.
    pub(super) guesses: Map<Sequent, Rc<[Conjecture]>>,
    /// The lemmas that are a goal on integers, said of naturals, and what has been guessed of their loops.
    pub(super) invariants: Map<Sequent, Option<Conjecture>>,
    /// The stuck goals that have been generalised, with what lemmas say of their calls.
    pub(super) generalised: Set<Sequent>,
    /// The leaves that `arith` has not confirmed.
    pub(super) unconfirmed: Set<Question>,
    /// The assumptions, each in the form in which it reads as cases.
    pub(super) assumed: Vec<FactId>,
    pub(super) model: Model,
    /// Whether each claim that a counterexample needs has been proved.
    pub(super) claims_on_values: Map<Formula, bool>,
    pub(super) climb: Climb,
    pub(super) agenda: Agenda,
    /// The lemma at hand, and those that it is for. Each is there as it is stated, and in normal form.
    pub(super) stack: Vec<[Sequent; 2]>,
    /// Those of the attempt at hand.
    pub(super) proposals: Vec<Proposal>,
    pub(super) drafts: Map<FactId, Draft>,
    /// Set when a subgoal fails its tests, so that the goal at hand is false.
    pub(super) is_refuted: bool,
}

/// One of the assumptions, as the rules that evaluate it.
#[derive(Default)]
pub(super) enum Model {
    #[default]
    NotSought,
    Found(Box<Theory>),
    NotFound,
}

/// Where a climb stands. It has terms, as the numbers of values do not last.
#[derive(Default)]
pub(super) struct Climb {
    pub(super) values: Vec<(Name, Term)>,
    pub(super) changes_without_gain: usize,
}

/// A recursive call over the variables of its rule.
#[derive(Clone)]
pub(super) struct Descent {
    pub(super) call: Body,
    /// At those variables. It may be unproved.
    pub(super) lemma: Option<Citation>,
}

/// `(k * x + y) / k = x + y / k`, or the like for `%`. Under a product `arith` would not think of it.
#[derive(Clone)]
pub(super) struct QuotientLaw {
    pub(super) fact: FactId,
    pub(super) variables: Vec<Name>,
    pub(super) right: Term,
}
