//! What the comparisons among the hypotheses decide. `arith` is asked with a variable for each call, so that one
//! answer serves many goals.

use itertools::Itertools;

use super::formulas::{negated, opposite};
use super::rewriter::Rewriter;
use crate::logic::{Formula, Logic, Sequent, Store, Term};
use crate::prover::{Answer, Outermost, Query, Strength};
use crate::search::terms::replaced;
use crate::support::{OrderedSet, deep};

const WORK_FOR_A_QUESTION: usize = 3_000;
const START_UP: usize = 60;

/// Whether it is a comparison or a divisibility, or the negation of one.
pub(super) fn is_on_numbers(store: &Store, literal: Formula) -> bool {
    let atom = negated(store, literal).unwrap_or(literal);
    store.as_comparison(atom).is_some() || store.as_divisibility(atom).is_some()
}

/// The variables and the calls of a literal, and whether it is linear in them.
fn unknowns(store: &Store, literal: Formula) -> (Vec<Term>, bool) {
    let mut found = Vec::new();
    let mut is_linear = store.as_divisibility(negated(store, literal).unwrap_or(literal)).is_none();
    for part in store.subformulas([literal]) {
        for term in store.atom_terms(part) {
            add_unknowns(store, term, &mut found, &mut is_linear);
        }
    }
    (found, is_linear)
}

fn add_unknowns(store: &Store, term: Term, found: &mut Vec<Term>, is_linear: &mut bool) {
    match Outermost::of(store, term) {
        Outermost::Numeral => return,
        Outermost::Other if !store.is_operator(term) => {
            return found.extend((store.term_summary(term).loose == 0).then_some(term));
        }
        Outermost::Product(factor, _) if store.as_constant(factor).is_some() => {}
        Outermost::Other | Outermost::Product(..) | Outermost::Power(..) => *is_linear = false,
        Outermost::Succ(_) | Outermost::Sum(..) | Outermost::Negation(_) => {}
        Outermost::Difference(..) | Outermost::Cast(_) => {}
    }
    for operand in store.operands(term) {
        deep(|| add_unknowns(store, operand, found, is_linear));
    }
}

impl Rewriter<'_, '_> {
    /// `true` or `false` if a normal atom on numbers is decided, and else the atom.
    pub(super) fn by_arithmetic(&mut self, atom: Formula) -> Formula {
        if !is_on_numbers(self.store(), atom) {
            return atom;
        }
        let (unknowns, is_linear) = unknowns(self.store(), atom);
        let mut unknowns: OrderedSet<Term> = unknowns.into_iter().collect();
        let related = self.related(&mut unknowns);
        if related.is_empty() && is_linear {
            return atom;
        }
        let denial = opposite(self.store(), atom);
        if self.follows(&related, atom, &unknowns) {
            Formula::TRUE
        } else if self.follows(&related, denial, &unknowns) {
            Formula::FALSE
        } else {
            atom
        }
    }

    /// The hypotheses on numbers that are linked to some unknowns, which gain theirs.
    fn related(&mut self, reached: &mut OrderedSet<Term>) -> Vec<Formula> {
        let store = &self.searcher.builder.store;
        let formulas = self.hypotheses.iter().filter(|own| !own.is_solved()).map(|own| own.formula);
        let on_numbers = formulas.filter(|&formula| is_on_numbers(store, formula));
        let mut pending = on_numbers.map(|formula| (formula, unknowns(store, formula).0)).collect_vec();
        let mut related = Vec::new();
        while let Some(index) =
            pending.iter().position(|(_, own)| own.iter().any(|term| reached.contains(term)))
        {
            let (formula, own) = pending.remove(index);
            related.push(formula);
            reached.extend(own);
        }
        related
    }

    fn follows(&mut self, hypotheses: &[Formula], conclusion: Formula, unknowns: &OrderedSet<Term>) -> bool {
        let searcher = &mut *self.searcher;
        let store = &mut searcher.builder.store;
        let sorts = unknowns.iter().map(|&term| store.sort_of(term)).collect_vec();
        let names = store.reserved_names("unknown", &sorts);
        let pairs = unknowns.iter().copied().zip(store.vars(&names)).collect_vec();
        let general = replaced(store, &Sequent::new(hypotheses.iter().copied(), [conclusion]), &pairs);
        searcher.spent += 3 * (1 + hypotheses.len());
        if let Some(&known) = searcher.rewriting.comparisons.get(&general) {
            return known;
        }
        let budget = searcher.task.budgets.for_search().at_most(WORK_FOR_A_QUESTION);
        let query = Query::new(&general, &[], Logic::Classical, Strength::Comparison, budget);
        let outcome = searcher.prover.prove(searcher.builder, query);
        searcher.spent += START_UP + outcome.work;
        let follows = matches!(outcome.answer, Answer::Proved(_));
        searcher.rewriting.comparisons.insert(general, follows);
        follows
    }
}
