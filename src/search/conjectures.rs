//! Small laws of the calls at which a leaf is stuck, as far as the tests bear them out.

use itertools::Itertools;

use super::closed_forms::{comparisons, equation, mixed};
use super::plan::Citation;
use super::searcher::Searcher;
use super::statistics::Source;
use super::terms::{Call, Head, fresh_names};
use crate::logic::{Formula, Sequent, Store, Symbol, Term, TermKind};

/// A statement, and the end of its name.
type Law = (&'static str, Sequent);

fn is_numeral(store: &Store, term: Term) -> bool {
    store.as_numeral(term).is_some()
}

/// The outermost form of an argument over new variables, with its name and the parts that a law may break it into.
fn outline(
    store: &mut Store,
    argument: Term,
    [first, second]: [Term; 2],
) -> Option<(&'static str, Term, Vec<Term>)> {
    let successors = [first, second].map(|variable| store.succ(variable));
    match store.term(argument) {
        TermKind::Numeral(_) => Some(("at", argument, Vec::new())),
        TermKind::Succ(_) => Some(("succ", successors[0], vec![first])),
        TermKind::Add(_, right) if is_numeral(store, right) => Some(("succ", successors[0], vec![first])),
        TermKind::Add(..) => {
            Some(("add", store.add(first, second), vec![first, second, successors[0], successors[1]]))
        }
        TermKind::Mul(factor, _) if is_numeral(store, factor) => {
            Some(("times", store.mul(factor, first), vec![first, successors[0]]))
        }
        TermKind::Mul(..) => Some(("mul", store.mul(first, second), vec![first, second])),
        TermKind::Var(_)
        | TermKind::Bound(_)
        | TermKind::LargeNumeral(_)
        | TermKind::Integer(_)
        | TermKind::Apply(..)
        | TermKind::Operation(..) => None,
    }
}

impl Searcher<'_> {
    /// Equations that break up the arguments of a call, or exchange them.
    pub(super) fn equations_on(&mut self, call: &Call) -> Vec<Citation> {
        if call.predicate(&self.builder.store).is_some() {
            return Vec::new();
        }
        let shape = self.shape(call, |_, _| false);
        let mut laws = Vec::new();
        for index in 0..call.arguments.len() {
            laws.extend(self.breaking_up(&shape, index, call.arguments[index]));
            laws.extend(self.accumulating(&shape, index));
        }
        for [first, second] in (0..call.arguments.len()).array_combinations() {
            let mut exchanged = shape.clone();
            exchanged.arguments.swap(first, second);
            let store = &mut self.builder.store;
            let [left, right] = [&shape, &exchanged].map(|own| own.term(store));
            laws.push(("comm", Sequent::new([], [store.equal(left, right)])));
        }
        self.borne_out(call, laws)
    }

    fn borne_out(&mut self, call: &Call, mut laws: Vec<Law>) -> Vec<Citation> {
        laws.retain(|(_, law)| self.is_borne_out(law));
        let stem = call.stem(&self.builder.store).to_owned();
        laws.into_iter()
            .filter_map(|(suffix, law)| self.conjecture(&format!("{stem}_{suffix}"), &law, &[], Source::Law))
            .collect()
    }

    fn law(&mut self, name: &'static str, target: &Call, atoms: &[Term]) -> Option<Law> {
        let store = &mut self.builder.store;
        let variables = store.vars(&target.variables(store));
        let term = target.term(store);
        if !self.guessed_laws.contains_key(&(term, name)) {
            let fit = self.express(term, &mixed(&variables, 2, atoms, 2));
            let formula = fit.map(|fit| equation(&mut self.builder.store, term, &fit));
            self.guessed_laws.insert((term, name), formula);
        }
        Some((name, Sequent::new([], [self.guessed_laws[&(term, name)]?])))
    }

    fn breaking_up(&mut self, shape: &Call, index: usize, argument: Term) -> Option<Law> {
        let store = &mut self.builder.store;
        let second = fresh_names(store, 1, &shape.variables(store))[0];
        let variables = [shape.arguments[index], store.var(second)];
        let (name, outline, parts) = outline(store, argument, variables)?;
        let mut atoms = parts.iter().map(|&part| shape.with_argument(index, part).term(store)).collect_vec();
        if name != "times"
            && let [first, second, ..] = &parts[..]
        {
            for other in (0..shape.arguments.len()).filter(|&other| other != index) {
                let inner = shape.with_argument(index, *first).term(store);
                atoms.push(shape.with_argument(index, *second).with_argument(other, inner).term(store));
            }
        }
        self.law(name, &shape.with_argument(index, outline), &atoms)
    }

    /// The call by its values at 0 and 1 in one argument.
    fn accumulating(&mut self, shape: &Call, index: usize) -> Option<Law> {
        if shape.arguments.len() < 2 {
            return None;
        }
        let store = &mut self.builder.store;
        let starts = [0, 1].map(|value| store.numeral(value));
        let atoms = starts.map(|start| shape.with_argument(index, start).term(store));
        let name = ["first", "second", "third", "last"][index.min(3)];
        self.law(name, shape, &atoms)
    }

    /// What bounds a call, and where it grows; for an atom, the comparisons that follow from it.
    pub(super) fn bounds_on(&mut self, call: &Call) -> Vec<Citation> {
        let shape =
            self.shape(call, |store, argument| call.head == Head::Power && is_numeral(store, argument));
        if let Some(known) = self.guessed_bounds.get(&shape) {
            return known.clone();
        }
        let laws = match call.predicate(&self.builder.store) {
            Some(predicate) => {
                let atom = self.builder.store.atom(predicate, &shape.arguments);
                self.consequences(atom, &shape.arguments)
            }
            None => self.inequalities(&shape),
        };
        let citations = self.borne_out(call, laws);
        self.guessed_bounds.insert(shape, citations.clone());
        citations
    }

    /// For a goal that concludes an atom of which only rules speak: comparisons that it meets, and that may give the atom.
    pub(super) fn sufficient_conditions(&mut self, goal: &Sequent) -> Vec<Citation> {
        const MOST: usize = 3;
        let store = &self.builder.store;
        let call = goal.right().first().and_then(|&conclusion| Call::of_atom(store, conclusion));
        // At variables, such a law would be no plainer than the goal.
        let call = call.filter(|call| call.arguments.iter().any(|&own| store.as_variable(own).is_none()));
        let is_open = |&own: &Symbol| {
            self.theory.constrained.contains(&own) && store.is_uninterpreted(own)
                || store.introductions(own).is_some()
        };
        let Some((predicate, call)) = call.as_ref().and_then(Call::symbol).filter(is_open).zip(call) else {
            return Vec::new();
        };
        let shape = self.shape(&call, |_, _| false);
        let store = &mut self.builder.store;
        let atom = store.atom(predicate, &shape.arguments);
        let instance = shape.variables(store).into_iter().zip(call.arguments).collect_vec();
        let stem = format!("{}_if", store.symbol_name(predicate));
        let comparisons = comparisons(store, &shape.arguments);
        let condition = |comparison: Formula| {
            let is_met = Sequent::new(
                goal.left().iter().copied(),
                [self.builder.store.substitute(comparison, &instance)],
            );
            let law = Sequent::new([comparison], [atom]);
            if self.is_borne_out(&is_met) && self.support(&law).is_some() {
                self.conjecture(&stem, &law, &instance, Source::Law)
            } else {
                None
            }
        };
        comparisons.into_iter().filter_map(condition).take(MOST).collect()
    }

    fn consequences(&mut self, atom: Formula, variables: &[Term]) -> Vec<Law> {
        let mut laws: Vec<Law> = Vec::new();
        let mut implied: Vec<Formula> = Vec::new();
        for comparison in comparisons(&mut self.builder.store, variables) {
            let law = Sequent::new([atom], [comparison]);
            if self.is_borne_out(&law) && self.support(&Sequent::new(implied.clone(), [comparison])).is_none()
            {
                implied.push(comparison);
                laws.push(("gives", law));
            }
        }
        laws
    }

    fn inequalities(&mut self, shape: &Call) -> Vec<Law> {
        let store = &mut self.builder.store;
        let term = shape.term(store);
        let names = shape.variables(store);
        let variables = store.vars(&names);
        let other = fresh_names(store, 1, &names)[0];
        let other = store.var(other);
        let positive = variables.iter().map(|&variable| store.less(Term::ZERO, variable)).collect_vec();
        // Of each list, the first law that holds makes the others idle.
        let mut choices: Vec<Vec<Law>> = Vec::new();
        let is_positive = store.less(Term::ZERO, term);
        let conditions = [None].into_iter().chain(positive.iter().copied().map(Some));
        choices
            .push(conditions.map(|condition| ("positive", Sequent::new(condition, [is_positive]))).collect());
        let plain = |name: &'static str, formula: Formula| (name, Sequent::new([], [formula]));
        // Each may need the others for its proof.
        let divides = variables.iter().map(|&variable| store.divides(term, variable)).collect_vec();
        let divides_all = (divides.len() > 1).then(|| plain("divides", store.conjunction(&divides)));
        for (index, &variable) in
            shape.arguments.iter().enumerate().filter(|(_, own)| variables.contains(own))
        {
            choices.push(vec![
                plain("above", store.less(variable, term)),
                plain("above", store.at_most(variable, term)),
            ]);
            choices.push(
                divides_all
                    .iter()
                    .cloned()
                    .chain([
                        plain("divides", store.divides(term, variable)),
                        plain("below", store.at_most(term, variable)),
                    ])
                    .collect(),
            );
            let moved = shape.with_argument(index, other).term(store);
            choices.push(vec![
                ("grows", Sequent::new([store.less(variable, other)], [store.less(term, moved)])),
                ("monotone", Sequent::new([store.at_most(variable, other)], [store.at_most(term, moved)])),
            ]);
        }
        for pair in variables.iter().permutations(2).take(6) {
            let condition = store.less(*pair[0], *pair[1]);
            let one = store.numeral(1);
            choices.push(
                [Term::ZERO, one, *pair[0], *pair[1]]
                    .map(|value| ("beyond", Sequent::new([condition], [store.equal(term, value)])))
                    .to_vec(),
            );
        }
        choices
            .into_iter()
            .filter_map(|laws| laws.into_iter().find(|(_, law)| self.is_borne_out(law)))
            .collect()
    }
}
