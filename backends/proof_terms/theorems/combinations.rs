//! Linear facts by computation.
//!
//! The kernel adds up multiples of comparisons one by one, and each sum restates all before it. A certificate has
//! instead the list of the multiples, and lets its checker add them up and compare the result with the claim.

use super::abstraction::Abstraction;
use super::identities::is_identity;
use crate::backends::proof_terms::file::File;
use crate::derive::Lemma;
use crate::kernel::{Derivation, Rule, Step};
use crate::logic::{Comparison, Formula, Name, Sort, Store, Term};
use crate::support::lookup;

/// Each takes a level of the checker's stack.
const MOST_ROWS: usize = 100;

/// Where a comparison comes from.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub(super) formula: Formula,
    /// The step that proves it, unless it is assumed.
    pub(super) step: Option<usize>,
}

pub(super) struct Row {
    pub(super) factor: Option<Term>,
    pub(super) source: Source,
    /// Set if it is an equation that counts from right to left.
    pub(super) is_turned: bool,
}

/// What a sum of rows gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Conclusion {
    Equation,
    AtMost,
    Absurdity,
}

/// That a step follows from a sum of rows.
pub(super) struct Combination {
    pub(super) rule: Conclusion,
    pub(super) sort: Sort,
    /// The sides of the conclusion, and by how much the sum exceeds what is needed, as far as the rule has them.
    pub(super) terms: Vec<Term>,
    pub(super) rows: Vec<Row>,
    pub(super) conclusion: Formula,
}

impl Row {
    pub(super) fn sides(&self, store: &Store) -> (Comparison, [Term; 2]) {
        let (comparison, left, right) = store.as_comparison(self.source.formula).expect("a row compares");
        (comparison, if self.is_turned { [right, left] } else { [left, right] })
    }
}

impl Combination {
    pub(super) fn is_of_equations(&self) -> bool {
        self.rule == Conclusion::Equation
    }

    pub(super) fn premises(&self) -> impl Iterator<Item = usize> + '_ {
        self.rows.iter().filter_map(|row| row.source.step)
    }
}

/// A built-in lemma at some terms, with a source for each of its hypotheses.
struct Application<'a> {
    lemma: &'a str,
    /// For its variables, by first occurrence.
    values: Vec<Term>,
    sources: Vec<Source>,
}

impl Application<'_> {
    /// Whether it is this lemma, or its twin.
    fn is(&self, lemma: Lemma) -> bool {
        self.lemma == lemma.name() || self.lemma == lemma.on_integers().name()
    }
}

/// Reads back what `Builder::lemma` makes: cuts on the hypotheses of an instance of a citation.
fn application<'a>(derivation: &'a Derivation, steps: &[Step], mut index: usize) -> Option<Application<'a>> {
    const MOST_HYPOTHESES: usize = 3;
    let mut cuts: Vec<(Formula, usize)> = Vec::new();
    while let Rule::Cut(formula) = steps[index].rule() {
        if cuts.len() == MOST_HYPOTHESES {
            return None;
        }
        cuts.push((formula, steps[index].premise(0)));
        index = steps[index].premise(1);
    }
    let Rule::Subst(substitution) = steps[index].rule() else { return None };
    let cited = &steps[steps[index].premise(0)];
    let Rule::Cite(id) = cited.rule() else { return None };
    let fact = Some(derivation.fact(id)).filter(|fact| fact.is_built_in)?;
    let store = derivation.store();
    if cuts.len() > fact.statement.hypotheses().len().max(2) {
        return None;
    }
    let mut sources = Vec::new();
    for hypothesis in fact.statement.hypotheses() {
        let place = cited.sequent().left().iter().position(|own| own == hypothesis)?;
        let formula = steps[index].active()[place];
        sources.push(Source { formula, step: lookup(&cuts, formula).copied() });
    }
    let own_terms = store.terms_in(cited.sequent().formulas());
    let value = |&variable: &Name| match lookup(store.pairs(substitution), variable) {
        Some(&term) => Some(term),
        None => own_terms.iter().copied().find(|&term| store.as_variable(term) == Some(variable)),
    };
    let values = fact.statement.variables().iter().map(value).collect::<Option<_>>()?;
    Some(Application { lemma: &fact.name, values, sources })
}

/// Collects the rows of a sum.
struct Rows<'r> {
    derivation: &'r Derivation,
    steps: &'r [Step],
    rule: Conclusion,
    list: Vec<Row>,
}

/// Whether the checker sees that a number is not negative.
fn is_plainly_natural(store: &Store, number: Term) -> bool {
    store.is_natural(number) || store.as_integer_numeral(number).is_some()
}

impl Rows<'_> {
    fn takes_factor(&self, factor: Term) -> bool {
        self.rule == Conclusion::Equation || is_plainly_natural(self.derivation.store(), factor)
    }

    fn add(&mut self, source: Source, factor: Option<Term>) {
        let applied = match source.step {
            Some(step) if self.list.len() <= MOST_ROWS => application(self.derivation, self.steps, step),
            Some(_) | None => None,
        };
        match applied {
            Some(own) if own.is(Lemma::LeAdd) || own.is(Lemma::EqAdd) => {
                self.add(own.sources[0], factor);
                self.add(own.sources[1], factor);
            }
            Some(own) if own.is(Lemma::LeOfEq) || own.is(Lemma::SuccLeOfLt) => {
                self.add(own.sources[0], factor)
            }
            Some(own)
                if (own.is(Lemma::LeMul) || own.is(Lemma::EqMul))
                    && factor.is_none()
                    && self.takes_factor(own.values[2]) =>
            {
                self.add(own.sources[0], Some(own.values[2]));
            }
            Some(_) | None => {
                let turned = source.step.and_then(|step| self.other_way_round(step));
                self.list.push(Row { factor, source: turned.unwrap_or(source), is_turned: turned.is_some() });
            }
        }
    }

    /// The equation that a step only turns round.
    fn other_way_round(&self, index: usize) -> Option<Source> {
        let store = self.derivation.store();
        let own = &self.steps[index];
        let is_cut = matches!(own.rule(), Rule::Cut(_));
        let (turning, step) = if is_cut { (own.premise(1), Some(own.premise(0))) } else { (index, None) };
        let sequent = self.steps[turning].sequent();
        let (&[formula], &[turned]) = (sequent.left(), sequent.right()) else { return None };
        let (Comparison::Equal, left, right) = store.as_comparison(formula)? else { return None };
        let is_turned = store.as_comparison(turned)? == (Comparison::Equal, right, left);
        is_turned.then_some(Source { formula, step })
    }

    /// Whether the step that concludes from the rows has all that their proofs need.
    fn stand_under(&self, conclusion: &Step) -> bool {
        let is_assumed = |formula: &Formula| conclusion.sequent().assumes(*formula);
        self.list.iter().all(|Row { source, .. }| match source.step.map(|step| self.steps[step].sequent()) {
            Some(sequent) => sequent.right() == [source.formula] && sequent.left().iter().all(is_assumed),
            None => is_assumed(&source.formula),
        })
    }
}

/// What the checker can add up in place of a step.
pub(super) fn combination(
    file: &File,
    abstraction: &Abstraction,
    steps: &[Step],
    index: usize,
) -> Option<Combination> {
    let File { derivation, store, .. } = *file;
    let applied = application(derivation, steps, index)?;
    let &[conclusion] = steps[index].sequent().right() else { return None };
    let mut terms = Vec::from_iter(store.as_comparison(conclusion).into_iter().flat_map(|(_, a, b)| [a, b]));
    if applied.is(Lemma::IntNotNegative) && is_plainly_natural(store, terms[1]) {
        terms.push(terms[1]);
        return Some(Combination {
            rule: Conclusion::AtMost,
            sort: store.int(),
            terms,
            rows: Vec::new(),
            conclusion,
        });
    }
    let &[sum, identity, ref sign @ ..] = &applied.sources[..] else { return None };
    let (rule, slack) = match applied.values[..] {
        _ if applied.is(Lemma::EqConclude) => (Conclusion::Equation, None),
        [_, _, _, slack, _] if applied.is(Lemma::LeConclude) => (Conclusion::AtMost, Some(slack)),
        [_, _, slack] if applied.is(Lemma::LeAbsurd) => (Conclusion::Absurdity, Some(slack)),
        _ => return None,
    };
    let mut rows = Rows { derivation, steps, rule, list: Vec::new() };
    rows.add(sum, None);
    let sort = store.sort_of(applied.values[0]);
    let slack = match (slack, sign) {
        // Its sign is one more row, and nothing is left to spare.
        (Some(slack), &[sign]) if !is_plainly_natural(store, slack) => {
            rows.add(sign, None);
            Some(store.atom_terms(sign.formula)[0])
        }
        (slack, _) => slack,
    };
    terms.extend(slack);
    let is_computable = rows.list.len() <= MOST_ROWS
        && rows.stand_under(&steps[index])
        && is_identity(file, abstraction, identity.formula);
    is_computable.then_some(Combination { rule, sort, terms, rows: rows.list, conclusion })
}
