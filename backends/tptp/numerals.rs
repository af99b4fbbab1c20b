//! The facts about numerals that a step needs beside its premises.
//!
//! A problem has numerals up to 10,000 in unary, as the kernel does. A derivation that computes would repeat
//! those in each line, so it has all but the least in binary. Where the kernel sees `S 99` as `100`, a line
//! must then say so.

use itertools::Itertools;

use super::lines::Lines;
use super::vocabulary::LARGEST_UNARY_WHEN_COMPUTING;
use crate::diagnostic::Error;
use crate::kernel::{Rule, Step, Theorem};
use crate::logic::{Formula, LARGEST_UNARY, Store, Term, TermKind};

/// What a rule does with terms.
#[derive(Default)]
struct Instantiation {
    /// What it puts for variables.
    values: Vec<Term>,
    /// The terms that it puts them in.
    schema: Vec<Term>,
    /// Whether the schema stands in the problem.
    is_of_leaf: bool,
}

fn instantiation(store: &Store, theorem: &Theorem, step: &Step) -> Instantiation {
    use Rule::*;
    let within = |values: &[Term], formula: Formula, is_of_leaf: bool| Instantiation {
        values: values.to_vec(),
        schema: store.terms_in([formula]),
        is_of_leaf,
    };
    match step.rule() {
        Structural(motive, ..) => within(&[], motive, true),
        AllL(formula, term) | ExR(formula, term) => within(&[term], formula, false),
        EqL(equation, motive, _) | EqLBack(equation, motive, _) => {
            within(&store.atom_terms(equation), motive, false)
        }
        Ind(motive, _, term) => {
            let schema = store.terms_in([motive, step.active()[0]]);
            Instantiation { values: vec![term], schema, is_of_leaf: true }
        }
        Subst(substitution) => Instantiation {
            values: store.pairs(substitution).iter().map(|&(_, term)| term).collect(),
            schema: store.terms_in(theorem.steps[step.premise(0)].sequent().formulas()),
            is_of_leaf: false,
        },
        Equation(function, index, values) => {
            let case = &store.equations(function)[index as usize];
            let schema = store.subterms([case.left, case.right]);
            Instantiation { values: store.args(values).to_vec(), schema, is_of_leaf: true }
        }
        Fold(atom) | Unfold(atom) => Instantiation {
            values: store.atom_terms(atom).to_vec(),
            schema: store
                .predicate_of(atom)
                .map(|symbol| store.terms_of_definition(symbol))
                .unwrap_or_default(),
            is_of_leaf: true,
        },
        Cite(_) | CiteAt(..) | Clause(..) => Instantiation {
            values: Vec::new(),
            schema: store.terms_in(step.sequent().formulas()),
            is_of_leaf: true,
        },
        SuccInj(s, t) => Instantiation { values: vec![s, t], ..Instantiation::default() },
        ZeroNeSucc(t) | AddSucc(_, t) | MulSucc(_, t) | Law(_, _, t) => {
            Instantiation { values: vec![t], ..Instantiation::default() }
        }
        Ax(_) | FalseL(_) | EqR(_) | Wk | Cut(_) | AddZero(_) | MulZero(_) | Compute(_) | AllR(..)
        | ExL(..) | ImpL(_) | ImpR(_) | AndL(_) | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) | Distinct(..)
        | Injective(..) | Decide(..) => Instantiation::default(),
    }
}

impl Lines<'_, '_> {
    pub(super) fn largest_unary(&self) -> u32 {
        if self.problem.computes_in_binary() { LARGEST_UNARY_WHEN_COMPUTING } else { LARGEST_UNARY }
    }

    pub(super) fn numeral_facts(&mut self, theorem: &Theorem, step: &Step) -> Result<Vec<String>, Error> {
        if !self.problem.computes_in_binary() {
            return Ok(Vec::new());
        }
        let store = self.problem.derivation.store();
        // The text of an integer's numeral is `int` of the natural's.
        if let Rule::Compute(term) = step.rule()
            && store.is_natural(term)
        {
            return self.computation(term, store.atom_terms(step.active()[0])[1]);
        }
        let instantiation = instantiation(store, theorem, step);
        let mut facts = self.successors(&instantiation, step)?;
        if instantiation.is_of_leaf {
            facts.extend(self.conversions(&instantiation.schema)?);
        }
        Ok(facts.into_iter().unique().collect())
    }

    /// For the numerals among some terms that the problem has in unary and the lines in binary.
    pub(super) fn conversions(&mut self, terms: &[Term]) -> Result<Vec<String>, Error> {
        let store = self.problem.derivation.store();
        let largest_unary = self.largest_unary();
        let numerals = terms.iter().filter_map(|&term| store.as_numeral(term));
        numerals.filter(|&value| value > largest_unary).map(|value| self.conversion(value)).collect()
    }

    fn computation(&mut self, term: Term, result: Term) -> Result<Vec<String>, Error> {
        let store = self.problem.derivation.store();
        let operands = store.operands(term);
        let values = operands.iter().filter_map(|&operand| store.as_number(operand)).collect_vec();
        let is_sum = matches!(store.term(term), TermKind::Add(..));
        let mut facts = vec![if is_sum {
            self.sum(&values[0], &values[1])?
        } else {
            self.product(&values[0], &values[1])?
        }];
        for value in operands.into_iter().chain([result]).unique().filter_map(|term| store.as_numeral(term)) {
            if (1..=LARGEST_UNARY_WHEN_COMPUTING).contains(&value) {
                facts.push(self.conversion(value)?);
            }
        }
        Ok(facts)
    }

    /// For each numeral of the step that may have come from successors of a numeral that was put in.
    fn successors(&mut self, instantiation: &Instantiation, step: &Step) -> Result<Vec<String>, Error> {
        let store = self.problem.derivation.store();
        let towers = instantiation.schema.iter().filter(|&&term| store.as_numeral(term).is_none());
        let axiom_height = u32::from(instantiation.schema.is_empty());
        let height = towers.map(|&term| store.peel(term).0).max().unwrap_or(axiom_height);
        let results = store.terms_in(step.active().iter().copied());
        let results = results.into_iter().filter_map(|term| store.as_numeral(term)).collect_vec();
        let mut facts = Vec::new();
        for start in instantiation.values.iter().filter_map(|&term| store.as_numeral(term)) {
            let end = results.iter().copied().filter(|&result| result <= start + height).max().unwrap_or(0);
            for value in start.max(LARGEST_UNARY_WHEN_COMPUTING)..end {
                facts.push(self.successor(value)?);
                if value == LARGEST_UNARY_WHEN_COMPUTING {
                    facts.push(self.conversion(value)?);
                }
            }
        }
        Ok(facts)
    }
}
