//! The syntax tree that every reader makes. Its names are still text, and each part has its place.
//!
//! A file is a flat list of [`Declaration`]s, which a reader may hand over one by one. So a proof of a
//! million steps is never a tree all at once.

use std::borrow::Cow;

use super::files::normalised;
use super::source::Span;
use crate::logic::print::Sign;
use crate::logic::{Comparison, Connective, Logic, Quantifier, SymbolKind};
use crate::support::{Map, deep};

#[derive(Clone, Debug)]
pub(crate) struct Word<'t> {
    pub(crate) text: Cow<'t, str>,
    pub(crate) span: Span,
    /// Set by the inference of types, which has a table of what the words mean.
    pub(super) slot: Option<u32>,
}

#[derive(Debug)]
pub(crate) struct Type<'t> {
    pub(crate) form: TypeForm<'t>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum TypeForm<'t> {
    Named(Word<'t>, Vec<Type<'t>>),
    /// The arguments, and then the result.
    Function(Vec<Type<'t>>),
}

#[derive(Clone, Debug)]
pub(crate) struct TypeDeclaration<'t> {
    pub(crate) name: Word<'t>,
    pub(crate) parameters: Vec<Word<'t>>,
    /// Each with its fields. An uninterpreted type has none.
    pub(crate) constructors: Vec<(Word<'t>, Vec<Type<'t>>)>,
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
    Numeral(Word<'t>),
    Truth(bool),
    Succ(Box<Expression<'t>>),
    /// `-i`.
    Negative(Box<Expression<'t>>),
    Not(Box<Expression<'t>>),
    Infix(Sign, Box<[Expression<'t>; 2]>),
    Quantified(Box<Quantified<'t>>),
    /// A condition, and what stands where it holds and where it fails.
    If(Box<[Expression<'t>; 3]>),
    /// With its opening bracket.
    List(Word<'t>, Vec<Expression<'t>>),
    Annotated(Box<Annotated<'t>>),
    /// The variables of `fun`, each perhaps annotated, and then its body.
    Lambda(Vec<Expression<'t>>),
    /// A function that is no name, and then its arguments.
    Applied(Vec<Expression<'t>>),
    Match(Box<Match<'t>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Annotated<'t> {
    pub(crate) term: Expression<'t>,
    pub(crate) annotation: Type<'t>,
}

#[derive(Clone, Debug)]
pub(crate) struct Match<'t> {
    pub(crate) keyword: Word<'t>,
    pub(crate) subject: Expression<'t>,
    /// Each pattern with its value.
    pub(crate) arms: Vec<[Expression<'t>; 2]>,
}

#[derive(Clone, Debug)]
pub(crate) struct Quantified<'t> {
    pub(crate) quantifier: Quantifier,
    pub(crate) variables: Vec<Word<'t>>,
    pub(crate) annotation: Option<Type<'t>>,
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
    /// `case` with the patterns after its `as`, or on a term that is no name.
    Case(Expression<'t>, Vec<Expression<'t>>),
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
    pub(crate) kind: SymbolKind,
    pub(crate) name: Word<'t>,
    /// Its parameters, or the patterns of its first case.
    pub(crate) patterns: Vec<Expression<'t>>,
    /// The type of a function's value, if that is written.
    pub(crate) result: Option<Type<'t>>,
    pub(crate) body: Body<'t>,
}

#[derive(Clone, Debug)]
pub(crate) enum Declaration<'t> {
    Logic(Logic),
    Include(Word<'t>),
    Type(TypeDeclaration<'t>),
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

impl<'t> Sequent<'t> {
    pub(crate) fn formulas_mut(&mut self) -> Vec<&mut Expression<'t>> {
        self.hypotheses.iter_mut().chain(&mut self.conclusions).collect()
    }
}

impl<'t> Body<'t> {
    /// Its values and its measures, or the formulas of its rules.
    pub(crate) fn expressions_mut(&mut self) -> Vec<&mut Expression<'t>> {
        match self {
            Body::Uninterpreted => Vec::new(),
            Body::Cases(cases, measures) => {
                cases.iter_mut().map(|case| &mut case.value).chain(measures).collect()
            }
            Body::Rules(rules, _) => rules.iter_mut().flat_map(|rule| rule.sequent.formulas_mut()).collect(),
        }
    }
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
        Word { text: Cow::Owned(normalised(text.into())), span: Span::NOWHERE, slot: None }
    }

    /// A word of a reader's own choice, for something at this place.
    pub(crate) fn at(text: impl Into<String>, span: Span) -> Word<'static> {
        Word { span, ..Word::made(text) }
    }
}

impl<'t> Word<'t> {
    pub(crate) fn new(text: &'t str, span: Span) -> Word<'t> {
        Word { text: Cow::Borrowed(text), span, slot: None }
    }
}

impl<'t> Declaration<'t> {
    /// A symbol without cases. With a prime in front, the names of its parameters are no one's symbols.
    pub(crate) fn of_arity(
        kind: SymbolKind,
        name: Word<'t>,
        arity: usize,
        body: Body<'t>,
    ) -> Declaration<'t> {
        let patterns =
            (0..arity).map(|index| Expression::name(Word::at(format!("'{index}"), name.span))).collect();
        Declaration::Symbol(SymbolDeclaration { kind, name, patterns, result: None, body })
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
            form: Form::Quantified(Box::new(Quantified {
                quantifier,
                variables,
                annotation: None,
                bound: None,
                body,
            })),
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

    /// Its immediate parts, the patterns and the variables of `fun` among them.
    pub(crate) fn parts(&self) -> Vec<&Expression<'t>> {
        match &self.form {
            Form::Name(_) | Form::Numeral(_) | Form::Truth(_) => Vec::new(),
            Form::Call(_, parts) | Form::List(_, parts) | Form::Lambda(parts) | Form::Applied(parts) => {
                parts.iter().collect()
            }
            Form::Succ(inner) | Form::Negative(inner) | Form::Not(inner) => vec![inner],
            Form::Infix(_, parts) => parts.iter().collect(),
            Form::If(parts) => parts.iter().collect(),
            Form::Quantified(own) => own.bound.iter().map(|(_, bound)| bound).chain([&own.body]).collect(),
            Form::Annotated(own) => vec![&own.term],
            Form::Match(own) => [&own.subject].into_iter().chain(own.arms.iter().flatten()).collect(),
        }
    }

    pub(crate) fn parts_mut(&mut self) -> Vec<&mut Expression<'t>> {
        match &mut self.form {
            Form::Name(_) | Form::Numeral(_) | Form::Truth(_) => Vec::new(),
            Form::Call(_, parts) | Form::List(_, parts) | Form::Lambda(parts) | Form::Applied(parts) => {
                parts.iter_mut().collect()
            }
            Form::Succ(inner) | Form::Negative(inner) | Form::Not(inner) => vec![inner],
            Form::Infix(_, parts) => parts.iter_mut().collect(),
            Form::If(parts) => parts.iter_mut().collect(),
            Form::Quantified(own) => {
                own.bound.iter_mut().map(|(_, bound)| bound).chain([&mut own.body]).collect()
            }
            Form::Annotated(own) => vec![&mut own.term],
            Form::Match(own) => [&mut own.subject].into_iter().chain(own.arms.iter_mut().flatten()).collect(),
        }
    }

    /// The name and the arguments of a call, or of a name alone.
    pub(crate) fn as_call(&self) -> Option<(&Word<'t>, &[Expression<'t>])> {
        if let Form::Call(word, arguments) = &self.form {
            return Some((word, arguments));
        }
        self.as_name().map(|word| (word, &[][..]))
    }

    pub(crate) fn as_name(&self) -> Option<&Word<'t>> {
        if let Form::Name(word) = &self.form { Some(word) } else { None }
    }

    /// Itself, without the types that are written around it.
    pub(crate) fn bare(&self) -> &Expression<'t> {
        let mut bare = self;
        while let Form::Annotated(annotated) = &bare.form {
            bare = &annotated.term;
        }
        bare
    }

    pub(crate) fn annotated(self, annotation: Type<'t>) -> Expression<'t> {
        Expression {
            span: self.span.to(annotation.span),
            form: Form::Annotated(Box::new(Annotated { term: self, annotation })),
        }
    }

    /// Leaves something else in its place.
    pub(crate) fn take(&mut self) -> Expression<'t> {
        std::mem::replace(self, Expression::made(Form::Truth(false)))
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

impl Clone for Type<'_> {
    fn clone(&self) -> Self {
        Type { form: deep(|| self.form.clone()), span: self.span }
    }
}

impl Drop for Type<'_> {
    fn drop(&mut self) {
        deep(|| self.form = TypeForm::Function(Vec::new()));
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
