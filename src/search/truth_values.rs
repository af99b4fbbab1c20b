//! A goal whose assumptions have no variables, by cases on their atoms, as Davis, Logemann and Loveland decide them.
//!
//! `arith` splits each clause, which takes long where many share a few atoms. Here it only gets what is left.

use itertools::Itertools;

use super::plan::{Citation, Closing, Plan, Question};
use super::searcher::Searcher;
use crate::kernel::FactId;
use crate::logic::{Formula, FormulaKind as F, Sequent, Store};
use crate::prover::{Strength, decided_by};
use crate::support::{OrderedMap, deep};

/// A formula that holds unless the goal does, and the assumption that it is, if any.
type Known = (Formula, Option<FactId>);
type Truths = OrderedMap<Formula, bool>;

/// A proof under some truth values, and the atoms whose values it needs.
struct Refutation {
    plan: Plan,
    atoms: Vec<Formula>,
}

fn is_open_atom(store: &Store, formula: Formula) -> bool {
    store.predicate_of(formula).is_some_and(|predicate| store.is_uninterpreted(predicate))
}

/// It adds the atoms that it has used to `used`, and those that have no value and still matter to `open`.
fn truth(
    store: &Store,
    formula: Formula,
    truths: &Truths,
    [used, open]: [&mut Vec<Formula>; 2],
) -> Option<bool> {
    let (parts, decisive) = match store.formula(formula) {
        F::False => return Some(false),
        F::And(a, b) => ([(a, true), (b, true)], false),
        F::Or(a, b) => ([(a, true), (b, true)], true),
        F::Implies(a, b) => ([(a, false), (b, true)], true),
        F::Equal(..) | F::Atom(..) | F::Forall(_) | F::Exists(_) => {
            let known = truths.get(&formula).copied();
            if is_open_atom(store, formula) {
                if known.is_some() { used } else { open }.push(formula);
            }
            return known;
        }
    };
    let before = open.len();
    let part =
        |(part, sign): (Formula, bool)| Some(deep(|| truth(store, part, truths, [used, open]))? == sign);
    let whole = decided_by(decisive, parts.into_iter().map(part));
    if whole.is_some() {
        open.truncate(before);
    }
    whole
}

impl Searcher<'_> {
    /// `None` at once if there is no such atom.
    pub(super) fn by_truth_values(&mut self, goal: &Sequent) -> Option<Plan> {
        let mut known: Vec<Known> = goal.left().iter().map(|&hypothesis| (hypothesis, None)).collect();
        known.extend(goal.right().iter().map(|&conclusion| (self.builder.store.not(conclusion), None)));
        for fact in self.assumptions.clone() {
            known.push((self.formula_of(fact), Some(fact)));
        }
        let store = &self.builder.store;
        let parts = store.subformulas(known.iter().map(|&(formula, _)| formula));
        parts.into_iter().find(|&part| is_open_atom(store, part))?;
        self.take_up_symbols(&Sequent::new(known.iter().map(|&(formula, _)| formula), []));
        self.refuted_under(goal, &known, &mut Truths::default()).map(|refutation| refutation.plan)
    }

    fn refuted_under(&mut self, goal: &Sequent, known: &[Known], truths: &mut Truths) -> Option<Refutation> {
        self.spent += known.len();
        if self.is_spent() {
            return None;
        }
        let mut unsettled = Vec::new();
        let mut fewest: Option<Vec<Formula>> = None;
        for &(formula, fact) in known {
            let (mut atoms, mut open) = (Vec::new(), Vec::new());
            match truth(&self.builder.store, formula, truths, [&mut atoms, &mut open]) {
                Some(true) => continue,
                Some(false) => {
                    let facts = fact.into_iter().map(Citation::from).collect();
                    let plan = Plan::Close(Closing { strength: Strength::Arith, buds: Vec::new(), facts });
                    return Some(Refutation { plan, atoms });
                }
                None => unsettled.push((formula, fact)),
            }
            if !open.is_empty() && fewest.as_ref().is_none_or(|own| open.len() < own.len()) {
                fewest = Some(open);
            }
        }
        match fewest {
            Some(open) => deep(|| self.by_both_values(open[0], goal, &unsettled, truths)),
            None => self.by_the_rest(goal, &unsettled, truths),
        }
    }

    /// If one side does not need the value, that is the proof.
    fn by_both_values(
        &mut self,
        atom: Formula,
        goal: &Sequent,
        known: &[Known],
        truths: &mut Truths,
    ) -> Option<Refutation> {
        let (mut plans, mut atoms) = (Vec::new(), Vec::new());
        for value in [true, false] {
            truths.insert(atom, value);
            let side = self.refuted_under(goal, known, truths);
            truths.pop();
            let side = side?;
            if !side.atoms.contains(&atom) {
                return Some(side);
            }
            plans.push(side.plan);
            atoms.extend(side.atoms.into_iter().filter(|&own| own != atom));
        }
        let denial = self.builder.store.not(atom);
        let plan = Plan::Cases(self.builder.store.or(atom, denial), plans);
        Some(Refutation { plan, atoms: atoms.into_iter().unique().collect() })
    }

    fn by_the_rest(&mut self, goal: &Sequent, known: &[Known], truths: &Truths) -> Option<Refutation> {
        let store = &mut self.builder.store;
        let literals =
            truths.iter().map(|(&atom, &value)| if value { atom } else { store.not(atom) }).collect_vec();
        let facts = known.iter().filter_map(|&(_, fact)| fact).map(Citation::from).collect();
        let question = Question::new(&goal.with_hypotheses(literals), facts);
        let closing = if store.has_sorts() {
            self.tidy_closing(&question, Strength::Arith).ok()
        } else {
            self.close(&question)
        };
        Some(Refutation { plan: Plan::Close(closing?), atoms: truths.keys().copied().collect() })
    }
}
