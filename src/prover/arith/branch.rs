//! What one branch of the tableau knows.

use crate::prover::congruence::EGraph;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use super::bounds::Bounds;
use super::evidence::{Denial, Evidence, Fact};
use super::rules::Rules;
use super::sums::Constraint;
use super::universal::Universal;
use crate::logic::{Formula, Name, Term};
use crate::prover::ring::Polynomial;
use crate::support::{Map, OrderedMap, OrderedSet, Set};

#[derive(Clone, Copy)]
pub(super) enum Claim {
    Asserted(Fact),
    /// A disjunction that is split whatever the model says, with those inside it.
    Forced(Fact),
    Denied(Denial),
}

#[derive(Clone, Copy)]
pub(super) enum ClauseKind {
    Either(Fact),
    /// That a condition of a definition holds or fails.
    Condition(Fact),
    Implication(Fact),
    NotBoth(Denial),
}

#[derive(Clone, Copy)]
pub(super) struct Clause {
    pub(super) kind: ClauseKind,
    pub(super) is_forced: bool,
}

/// An assumption that the rest of the branch may use, and how to discharge it.
#[derive(Clone, Copy)]
pub(super) enum Scope {
    /// The body of an existential fact.
    Witness { existential: Evidence, name: Name, body: Fact },
    /// One side of a disjunction, whose other side is denied. That is the first if `denies_first`.
    Case { disjunction: Evidence, assumed: Fact, denial: Denial, denies_first: bool },
    /// The antecedent of a denied implication, where the goal is `false`.
    Antecedent { assumed: Fact, denial: Denial },
    /// The negation of the body of a denied universal formula. Classical.
    Exception { name: Name, negation: Fact, denial: Denial },
}

/// How much of each kind of work the branch has had.
#[derive(Clone, Copy, Default)]
pub(super) struct Spent {
    pub(super) unfoldings: usize,
    pub(super) hopeful_unfoldings: usize,
    pub(super) products: usize,
    pub(super) instance_rounds: usize,
    pub(super) witness_rounds: usize,
    pub(super) power_rounds: usize,
    pub(super) constructor_splits: usize,
}

#[derive(Clone)]
pub(super) struct Branch {
    pub(super) goal: Formula,
    /// Evidence for the goal, once the branch is closed.
    pub(super) closed_by: Option<Evidence>,
    pub(super) pending: VecDeque<Claim>,
    /// Those that were entered since the search last looked.
    pub(super) scopes: Vec<Scope>,
    pub(super) facts: OrderedMap<Formula, Evidence>,
    pub(super) denials: OrderedMap<Formula, Denial>,
    /// The formulas that it had before any instance or guess, asserted or denied.
    pub(super) stated: Vec<Formula>,
    pub(super) clauses: Vec<Clause>,
    /// Denied equations that have not been split into `<` and `>`.
    pub(super) apart: Vec<Denial>,
    /// Denials that HA cannot take apart.
    pub(super) side_goals: Vec<Denial>,
    pub(super) bounds: Bounds,
    /// The terms that are no numbers, their classes, and the equations that those come from.
    pub(super) data: OrderedSet<Term>,
    pub(super) classes: RefCell<Option<EGraph>>,
    pub(super) data_equations: Map<Formula, Evidence>,
    /// The atoms that are no variables.
    pub(super) calls: OrderedSet<Term>,
    /// Those that are closed and wait for their values. Nothing looks into them.
    pub(super) uncomputed: Vec<Term>,
    /// Those whose operands have columns.
    pub(super) opened: Vec<Term>,
    /// Those that have an equation to stand for them.
    pub(super) resolved: Set<Term>,
    /// Of those, the ones for which another call stands.
    pub(super) merged: Set<Term>,
    /// The atoms by cases that are not unfolded as they stand.
    pub(super) atoms: OrderedSet<Formula>,
    /// Those that have been unfolded since, and the conditions that have had their split.
    pub(super) unfolded: Set<Formula>,
    /// Each with the atom that it defines, if it does.
    pub(super) equations: Vec<(Constraint, Option<Term>)>,
    pub(super) rules: Rc<Rules>,
    /// Whether the rules have been applied to all that the branch has.
    pub(super) is_rewritten: bool,
    /// The consequences that have been added.
    pub(super) derived: Set<Rc<Polynomial>>,
    /// The bounds that have become equations.
    pub(super) equated: Set<Rc<Polynomial>>,
    pub(super) universals: Vec<Rc<Universal>>,
    /// Each by the index of its universal.
    pub(super) instances: Set<(usize, Vec<Term>)>,
    /// For each universal, how many kinds of witness it has had.
    pub(super) witness_stages: Vec<usize>,
    /// The denied existential formulas that an ideal has given witnesses, by their index.
    pub(super) solved_for: Set<usize>,
    /// What each lemma has been applied to: a difference, and its modulus.
    pub(super) congruences: Set<(&'static str, Polynomial, Polynomial)>,
    /// The atoms whose remainders by a numeral have had their cases.
    pub(super) residue_splits: Set<(Term, u32)>,
    /// The members of ideals that a factor has been taken out of.
    pub(super) cancelled: Set<Polynomial>,
    /// How many equations, denials and calls it had when its ideals gave nothing.
    pub(super) last_asked_for_congruences: Option<(usize, usize, usize)>,
    /// The highest degree that a product may have.
    pub(super) degree: usize,
    pub(super) spent: Spent,
}

impl Branch {
    pub(super) fn new(goal: Formula, universals: Vec<Rc<Universal>>) -> Branch {
        Branch {
            goal,
            closed_by: None,
            pending: VecDeque::new(),
            scopes: Vec::new(),
            facts: OrderedMap::default(),
            denials: OrderedMap::default(),
            stated: Vec::new(),
            clauses: Vec::new(),
            apart: Vec::new(),
            side_goals: Vec::new(),
            bounds: Bounds::default(),
            data: OrderedSet::default(),
            classes: RefCell::default(),
            data_equations: Map::default(),
            calls: OrderedSet::default(),
            uncomputed: Vec::new(),
            opened: Vec::new(),
            resolved: Set::default(),
            merged: Set::default(),
            atoms: OrderedSet::default(),
            unfolded: Set::default(),
            equations: Vec::new(),
            rules: Rc::default(),
            is_rewritten: true,
            derived: Set::default(),
            equated: Set::default(),
            universals,
            instances: Set::default(),
            witness_stages: Vec::new(),
            solved_for: Set::default(),
            congruences: Set::default(),
            residue_splits: Set::default(),
            cancelled: Set::default(),
            last_asked_for_congruences: None,
            degree: 1,
            spent: Spent::default(),
        }
    }

    pub(super) fn with(mut self, claim: Claim) -> Branch {
        self.pending.push_back(claim);
        self
    }

    pub(super) fn assert(&mut self, fact: Fact) {
        self.pending.push_back(Claim::Asserted(fact));
    }

    /// Returns whether any of the facts is new.
    pub(super) fn assert_new(&mut self, mut facts: Vec<Fact>) -> bool {
        facts.retain(|fact| !self.facts.contains_key(&fact.formula));
        self.pending.extend(facts.iter().copied().map(Claim::Asserted));
        !facts.is_empty()
    }

    /// Returns whether there is a fact, and it is new.
    pub(super) fn force_new(&mut self, disjunction: Option<Fact>) -> bool {
        let new = disjunction.filter(|fact| !self.facts.contains_key(&fact.formula));
        self.pending.extend(new.map(Claim::Forced));
        new.is_some()
    }

    pub(super) fn deny(&mut self, denial: Denial) {
        self.pending.push_back(Claim::Denied(denial));
    }

    /// A measure of the work that a copy takes.
    pub(super) fn size(&self) -> usize {
        let formulas = self.facts.len() + self.stated.len() / 4 + self.denials.len() + self.clauses.len();
        formulas / 4
            + self.instances.len()
            + self.equations.len() / 4
            + self.bounds.system.len()
            + self.data.len() / 2
    }
}
