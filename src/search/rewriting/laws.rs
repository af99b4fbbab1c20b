//! Laws of the calls at which a goal is stuck. The outermost few symbols of a call, over variables, are a hole to fill,
//! as in `rev(xs ++ ys) = ?`.

use itertools::Itertools;

use super::calls::{arguments, calls_in, equated, with_arguments};
use super::conjecture::{Conjecture, is_instance};
use super::rewriter::{Blocker, Origin};
use super::view::View;
use crate::logic::{Bindings, Body, Formula, Name, Sequent, Store, Term};
use crate::search::searcher::Searcher;
use crate::support::deep;

/// Below the symbol of the call.
const MOST_INNER_SYMBOLS: usize = 2;
const MOST_VARIABLES: usize = 4;
const MOST_SHAPES: usize = 40;
/// With this much work left, a value may have three symbols, then four and five.
const WORK_FOR_SYMBOLS: [usize; 2] = [30_000, 300_000];

/// The top of a term.
#[derive(Clone)]
enum Outline {
    /// A variable stands for this.
    Cut(Term),
    Kept(Term, Vec<Outline>),
}

/// A call over variables, and the terms at which the goal has it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Shape {
    call: Body,
    instance: Bindings,
}

/// The ways to keep just so many symbols of some terms.
fn outlines(store: &Store, terms: &[Term], symbols: usize) -> Vec<Vec<Outline>> {
    let Some((&last, others)) = terms.split_last() else { return Vec::from_iter((symbols == 0).then(Vec::new)) };
    let mut rows = Vec::new();
    for own in 0..=symbols {
        let tops = deep(|| outlines_of(store, last, own));
        for (row, top) in outlines(store, others, symbols - own).into_iter().cartesian_product(tops) {
            rows.push([row, vec![top]].concat());
        }
    }
    rows
}

fn outlines_of(store: &Store, term: Term, symbols: usize) -> Vec<Outline> {
    let is_lambda = store.function_of(term).is_some_and(|own| store.as_lambda(own).is_some());
    if is_lambda && store.operands(term).is_empty() {
        return Vec::from_iter((symbols == 0).then(|| Outline::Kept(term, Vec::new())));
    }
    match symbols.checked_sub(1) {
        None => vec![Outline::Cut(term)],
        Some(_) if store.as_variable(term).is_some() => Vec::new(),
        Some(rest) => outlines(store, &store.operands(term), rest).into_iter().map(|own| Outline::Kept(term, own)).collect(),
    }
}

impl Outline {
    fn add_cuts(&self, cuts: &mut Vec<Term>) {
        match self {
            Outline::Cut(term) => cuts.push(*term),
            Outline::Kept(_, operands) => operands.iter().for_each(|operand| operand.add_cuts(cuts)),
        }
    }

    /// With these terms for its cuts, from the left.
    fn filled(&self, store: &mut Store, terms: &mut impl Iterator<Item = Term>) -> Term {
        match self {
            Outline::Cut(term) => terms.next().unwrap_or(*term),
            Outline::Kept(term, operands) => {
                let operands = operands.iter().map(|operand| operand.filled(store, terms)).collect_vec();
                store.with_operands(*term, &operands)
            }
        }
    }
}

/// `shares` says whether equal cuts get one variable.
fn shape(store: &mut Store, call: Body, row: &[Outline], shares: bool) -> Option<Shape> {
    let mut cuts = Vec::new();
    row.iter().for_each(|outline| outline.add_cuts(&mut cuts));
    let owner = |index: usize| if shares { cuts.iter().position(|&own| own == cuts[index]).unwrap_or(index) } else { index };
    let owners = (0..cuts.len()).map(owner).unique().sorted_by_key(|&index| store.sort_of(cuts[index])).collect_vec();
    if owners.len() > MOST_VARIABLES {
        return None;
    }
    let sorts = owners.iter().map(|&index| store.sort_of(cuts[index])).collect_vec();
    let names = store.reserved_names("hole", &sorts);
    let variables = store.vars(&names);
    let mut terms = (0..cuts.len()).filter_map(|index| Some(variables[owners.iter().position(|&own| own == owner(index))?]));
    let operands = row.iter().map(|outline| outline.filled(store, &mut terms)).collect_vec();
    let instance = names.into_iter().zip(owners.iter().map(|&index| cuts[index])).collect();
    Some(Shape { call: with_arguments(store, call, &operands), instance })
}

/// The most general first.
fn shapes(store: &mut Store, calls: &[Body]) -> Vec<Shape> {
    let mut found = Vec::new();
    for (symbols, &call, shares) in itertools::iproduct!(0..=MOST_INNER_SYMBOLS, calls, [false, true]) {
        for row in outlines(store, &arguments(store, call), symbols) {
            found.extend(shape(store, call, &row, shares));
        }
    }
    found.into_iter().unique().collect()
}

impl Searcher<'_> {
    /// Returns whether there is a new lemma that rewrites the goal.
    pub(super) fn prove_a_law(&mut self, view: &View) -> bool {
        let store = &mut self.builder.store;
        let own = view.hypotheses.iter().filter(|own| own.origin != Origin::Lemma).map(|own| own.formula);
        let calls = calls_in(store, [view.conclusion].into_iter().chain(own));
        let mut shapes = shapes(store, &calls);
        self.spent += 5 * shapes.len();
        shapes.retain(|shape| self.is_stuck(shape.call));
        shapes.truncate(MOST_SHAPES);
        let mut tried: Vec<Sequent> = Vec::new();
        let most = 3 + WORK_FOR_SYMBOLS.iter().filter(|&&work| self.work_left() >= work).count();
        for (symbols, shape) in (3..=most).cartesian_product(&shapes) {
            if self.is_spent() {
                break;
            }
            let Some(law) = self.law_for(shape, symbols) else { continue };
            if tried.iter().any(|general| is_instance(&mut self.builder.store, &law.statement, general)) {
                continue;
            }
            let known = self.proved_lemmas().len();
            if self.established(&law).is_some() && self.proved_lemmas().len() > known {
                return true;
            }
            tried.push(law.statement);
        }
        false
    }

    /// Whether nothing rewrites a call, and no split on a condition would.
    fn is_stuck(&mut self, call: Body) -> bool {
        let mut rewriter = self.rewriter();
        rewriter.normal(call) == call && !rewriter.blockers.values().any(|own| matches!(own, Blocker::Condition(_)))
    }

    fn law_for(&mut self, shape: &Shape, symbols: usize) -> Option<Conjecture> {
        let variables: Vec<Name> = shape.instance.iter().map(|&(name, _)| name).collect();
        for value in self.values_for(shape.call, &variables, symbols) {
            let store = &mut self.builder.store;
            let [call, result] = [shape.call, value].map(|own| store.substitute_body(own, &shape.instance));
            if !self.rewriting.order.is_above(store, call, result) {
                continue;
            }
            let law: Formula = equated(store, shape.call, value);
            let statement = Sequent::new([], [law]);
            if self.passes_tests(&statement) && self.rewriter().formula(law) != Formula::TRUE {
                return Some(Conjecture::new(&mut self.builder.store, &statement, &shape.instance, false));
            }
        }
        None
    }
}
