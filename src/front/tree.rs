//! The syntax tree that every reader makes. Its names are still text, and each part has its place.
//!
//! A file is a flat list of [`Declaration`]s, which a reader may hand over one by one. So a proof of a
//! million steps is never a tree all at once.

use std::borrow::Cow;

use super::files::normalised;
use super::source::Span;
use crate::logic::print::Sign;
use crate::logic::{Comparison, Connective, Logic, Quantifier, Sort};
use crate::support::{Map, deep};

#[derive(Clone, Debug)]
pub(crate) struct Word<'t> {
    pub(crate) text: Cow<'t, str>,
    pub(crate) span: Span,
}

/// A term or a formula. Which of the two it is depends on what its names mean.
#[derive(Debug)]
pub(crate) struct Expression<'t> {
    pub(crate) form: Form<'t>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Form<'t> {
    /// A variable, or a symbol without arguments.
    Name(Word<'t>),
    Call(Word<'t>, Vec<Expression<'t>>),
    /// Decimal digits.
    Numeral(Cow<'t, str>),
    Truth(bool),
    Succ(Box<Expression<'t>>),
    Not(Box<Expression<'t>>),
    Infix(Sign, Box<[Expression<'t>; 2]>),
    Quantified(Box<Quantified<'t>>),
    /// A condition, and what stands where it holds and where it fails.
    If(Box<[Expression<'t>; 3]>),
}

#[derive(Clone, Debug)]
pub(crate) struct Quantified<'t> {
    pub(crate) quantifier: Quantifier,
    pub(crate) variables: Vec<Word<'t>>,
    pub(crate) bound: Option<(Comparison, Expression<'t>)>,
    pub(crate) body: Expression<'t>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sequent<'t> {
    pub(crate) hypotheses: Vec<Expression<'t>>,
    pub(crate) conclusions: Vec<Expression<'t>>,
    pub(crate) span: Span,
}

/// A rule that a reader may use, and that no file can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReaderRule {
    /// `P(xs)` from `∀xs. A₁ → … → Aₙ → P(xs)`, and a premise `Γ ⊢ Q(ys)` for each `Aᵢ = ∀ys. Γ → Q(ys)`.
    Scheme,
    /// `A₁ ∧ … ∧ Aₙ` from such a premise for each `Aᵢ`.
    Closures,
    /// Whatever a search finds from the citations.
    Entailment,
}

#[derive(Clone, Debug)]
pub(crate) enum Rule<'t> {
    /// Its name, and what it acts on.
    Named(Word<'t>, Option<Box<Expression<'t>>>),
    /// With its keyword. What follows its `by` and its `;` are premises in place.
    Form(Word<'t>, Box<StepForm<'t>>),
    OfReader(ReaderRule),
    Titled(Box<Titled<'t>>),
}

/// A rule, with the number that another prover has for the step, and the name that it has for the rule.
#[derive(Clone, Debug)]
pub(crate) struct Titled<'t> {
    pub(crate) node: Word<'t>,
    pub(crate) title: Word<'t>,
    pub(crate) rule: Rule<'t>,
}

/// A way to go on without stating the sequent again.
#[derive(Clone, Debug)]
pub(crate) enum StepForm<'t> {
    Have(Expression<'t>),
    Obtain(Vec<Word<'t>>, Expression<'t>),
    Use(Vec<Expression<'t>>),
    Fix(Vec<Word<'t>>),
    Cases(Expression<'t>),
}

/// `name := value` or `name(x, y) := value`, for a variable or a symbol.
#[derive(Clone, Debug)]
pub(crate) struct Assignment<'t> {
    pub(crate) name: Word<'t>,
    pub(crate) parameters: Option<Vec<Word<'t>>>,
    pub(crate) value: Expression<'t>,
}

/// What follows `by`.
#[derive(Debug)]
pub(crate) struct Justification<'t> {
    pub(crate) rule: Rule<'t>,
    pub(crate) citations: Vec<Citation<'t>>,
    /// With its brackets, if it stands in place.
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Citation<'t> {
    Named { label: Word<'t>, substitution: Vec<Assignment<'t>>, span: Span },
    InPlace(Justification<'t>),
}

#[derive(Clone, Debug)]
pub(crate) struct Step<'t> {
    pub(crate) label: Word<'t>,
    pub(crate) sequent: Sequent<'t>,
    /// The terms after `decreasing`.
    pub(crate) measures: Vec<Expression<'t>>,
    pub(crate) justification: Justification<'t>,
}

/// One case of a function or a predicate.
#[derive(Clone, Debug)]
pub(crate) struct Case<'t> {
    pub(crate) call: Expression<'t>,
    pub(crate) value: Expression<'t>,
}

/// A rule of an inductive predicate.
#[derive(Clone, Debug)]
pub(crate) struct NamedSequent<'t> {
    pub(crate) name: Word<'t>,
    pub(crate) sequent: Sequent<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum Body<'t> {
    Uninterpreted,
    /// With the terms after `decreasing`.
    Cases(Vec<Case<'t>>, Vec<Expression<'t>>),
    /// With the name of the height predicate, if the file gives it one.
    Rules(Vec<NamedSequent<'t>>, Option<Word<'t>>),
}

/// A function or a predicate.
#[derive(Clone, Debug)]
pub(crate) struct SymbolDeclaration<'t> {
    pub(crate) sort: Sort,
    pub(crate) name: Word<'t>,
    /// Its parameters, or the patterns of its first case.
    pub(crate) patterns: Vec<Expression<'t>>,
    pub(crate) body: Body<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum Declaration<'t> {
    Logic(Logic),
    Include(Word<'t>),
    Symbol(SymbolDeclaration<'t>),
    Assumption {
        name: Word<'t>,
        sequent: Sequent<'t>,
    },
    /// A theorem, which is its own first step.
    Theorem(Step<'t>),
    /// A further step of the theorem before it.
    Step(Step<'t>),
}

impl<'t> Justification<'t> {
    /// The labels that it cites, also in its premises in place.
    pub(crate) fn labels(&self) -> Vec<&str> {
        let mut labels = Vec::new();
        for citation in &self.citations {
            match citation {
                Citation::Named { label, .. } => labels.push(&*label.text),
                Citation::InPlace(premise) => labels.extend(deep(|| premise.labels())),
            }
        }
        labels
    }

    /// Gives some of those labels other names.
    pub(crate) fn relabel(&mut self, names: &Map<String, String>) {
        for citation in &mut self.citations {
            match citation {
                Citation::Named { label, .. } => {
                    if let Some(name) = names.get(&*label.text) {
                        label.text = Cow::Owned(name.clone());
                    }
                }
                Citation::InPlace(premise) => deep(|| premise.relabel(names)),
            }
        }
    }
}

impl Word<'static> {
    /// A word that no file holds.
    pub(crate) fn made(text: impl Into<String>) -> Word<'static> {
        Word { text: Cow::Owned(normalised(text.into())), span: Span::NOWHERE }
    }

    /// A word of a reader's own choice, for something at this place.
    pub(crate) fn at(text: impl Into<String>, span: Span) -> Word<'static> {
        Word { span, ..Word::made(text) }
    }
}

impl<'t> Declaration<'t> {
    /// A symbol without cases. With a prime in front, the names of its parameters are no one's symbols.
    pub(crate) fn of_arity(sort: Sort, name: Word<'t>, arity: usize, body: Body<'t>) -> Declaration<'t> {
        let patterns =
            (0..arity).map(|index| Expression::name(Word::at(format!("'{index}"), name.span))).collect();
        Declaration::Symbol(SymbolDeclaration { sort, name, patterns, body })
    }
}

impl<'t> Step<'t> {
    pub(crate) fn new(label: Word<'t>, sequent: Sequent<'t>, justification: Justification<'t>) -> Step<'t> {
        Step { label, sequent, measures: Vec::new(), justification }
    }
}

impl<'t> Citation<'t> {
    /// Under values for some variables.
    pub(crate) fn of(
        label: Word<'t>,
        values: impl IntoIterator<Item = (Word<'t>, Expression<'t>)>,
    ) -> Citation<'t> {
        let substitution =
            values.into_iter().map(|(name, value)| Assignment { name, parameters: None, value });
        Citation::Named { span: label.span, label, substitution: substitution.collect() }
    }
}

impl<'t> Expression<'t> {
    /// An expression that no file holds.
    pub(crate) fn made(form: Form<'t>) -> Expression<'t> {
        Expression { form, span: Span::NOWHERE }
    }

    pub(crate) fn name(word: Word<'t>) -> Expression<'t> {
        Expression { span: word.span, form: Form::Name(word) }
    }

    /// The body itself, if there are no variables.
    pub(crate) fn quantified(
        quantifier: Quantifier,
        variables: Vec<Word<'t>>,
        body: Expression<'t>,
        span: Span,
    ) -> Expression<'t> {
        if variables.is_empty() {
            return body;
        }
        Expression {
            form: Form::Quantified(Box::new(Quantified { quantifier, variables, bound: None, body })),
            span,
        }
    }

    /// Nested to the right. Without parts it is `true` for `/\`, and else `false`.
    pub(crate) fn connected(
        connective: Connective,
        parts: Vec<Expression<'t>>,
        span: Span,
    ) -> Expression<'t> {
        let join = |rest: Self, first: Self| Expression::joined(Sign::Connective(connective), first, rest);
        parts
            .into_iter()
            .rev()
            .reduce(join)
            .unwrap_or(Expression { form: Form::Truth(connective == Connective::And), span })
    }

    pub(crate) fn joined(infix: Sign, left: Expression<'t>, right: Expression<'t>) -> Expression<'t> {
        Expression { span: left.span.to(right.span), form: Form::Infix(infix, Box::new([left, right])) }
    }
}

// Trees may be deeper than the stack, which derived code would overflow.

impl Clone for Expression<'_> {
    fn clone(&self) -> Self {
        Expression { form: deep(|| self.form.clone()), span: self.span }
    }
}

impl Drop for Expression<'_> {
    fn drop(&mut self) {
        deep(|| self.form = Form::Truth(false));
    }
}

impl Clone for Justification<'_> {
    fn clone(&self) -> Self {
        Justification { rule: self.rule.clone(), citations: deep(|| self.citations.clone()), span: self.span }
    }
}

impl Drop for Justification<'_> {
    fn drop(&mut self) {
        deep(|| self.citations.clear());
    }
}
