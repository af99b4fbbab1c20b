//! Steps, and the declarations of a file.

use super::terms::{Formula, Term, Tree, call};
use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::front::Span;
use crate::front::cyc::print_with_places;
use crate::front::tree::{
    self, Body, Case, Citation, Declaration, Justification, NamedSequent, Rule, Sequent, StepForm,
    SymbolDeclaration, Word,
};
use crate::logic::{Logic, SymbolKind};
use crate::pipeline::Input;

/// A labelled sequent: an assumption, or with [`Step::by`] a step.
#[derive(Clone, Debug)]
pub struct Step {
    label: Word<'static>,
    sequent: Sequent<'static>,
    measures: Vec<Tree>,
    rule: Option<Rule<'static>>,
    citations: Vec<Citation<'static>>,
}

impl Step {
    /// `label: hypotheses |- conclusions`.
    pub fn new(label: &str, hypotheses: &[Formula], conclusions: &[Formula]) -> Step {
        let trees = |side: &[Formula]| side.iter().map(|formula| formula.0.clone()).collect();
        let sequent =
            Sequent { hypotheses: trees(hypotheses), conclusions: trees(conclusions), span: Span::NOWHERE };
        Step { label: Word::made(label), sequent, measures: Vec::new(), rule: None, citations: Vec::new() }
    }

    /// Names its rule as a file does: `"cut"`, `"auto"`, `"case x"`.
    pub fn by(self, rule: &str) -> Step {
        let rule = match rule.split_once(' ') {
            Some((name, argument)) => Rule::Named(Word::made(name), Some(Box::new(Term::var(argument).0))),
            None => Rule::Named(Word::made(rule), None),
        };
        Step { rule: Some(rule), ..self }
    }

    /// Its rule is `cases`, on an inductive hypothesis or a disjunction.
    pub fn by_cases(self, formula: &Formula) -> Step {
        let form = Box::new(StepForm::Cases(formula.0.clone()));
        Step { rule: Some(Rule::Form(Word::made("cases"), form)), ..self }
    }

    /// Its rule is `case subject as patterns`, or without patterns `case subject`.
    pub fn by_case(self, subject: &Term, patterns: &[Term]) -> Step {
        let form = StepForm::Case(subject.0.clone(), patterns.iter().map(|own| own.0.clone()).collect());
        Step { rule: Some(Rule::Form(Word::made("case"), Box::new(form))), ..self }
    }

    /// Adds terms that traces may follow, as `decreasing` does.
    pub fn decreasing(mut self, measures: &[Term]) -> Step {
        self.measures.extend(measures.iter().map(|measure| measure.0.clone()));
        self
    }

    /// Cites its next premise, under a simultaneous substitution.
    pub fn citing(mut self, label: &str, substitution: &[(&str, Term)]) -> Step {
        let values = substitution.iter().map(|(name, term)| (Word::made(*name), term.0.clone()));
        self.citations.push(Citation::of(Word::made(label), values));
        self
    }

    fn fault(&self, cause: &str) -> Diagnostic {
        Diagnostic::new(Problem::Syntax, format!("`{}` {cause}", self.label.text.escape_debug()))
    }

    fn as_named(&self, what: &str) -> Result<NamedSequent<'static>, Diagnostic> {
        if self.rule.is_some() || !self.citations.is_empty() {
            return Err(self.fault(&format!("is {what}, so it has no rule and cites nothing")));
        }
        Ok(NamedSequent { name: self.label.clone(), sequent: self.sequent.clone() })
    }

    fn as_step(&self) -> Result<tree::Step<'static>, Diagnostic> {
        let rule = self.rule.clone().ok_or_else(|| self.fault("is a step, so it needs `by` and a rule"))?;
        let justification = Justification { rule, citations: self.citations.clone(), span: Span::NOWHERE };
        let step = tree::Step::new(self.label.clone(), self.sequent.clone(), justification);
        Ok(tree::Step { measures: self.measures.clone(), ..step })
    }
}

/// The declarations of one file, in order.
#[derive(Clone, Debug)]
pub struct Proofs(pub(super) Vec<Result<Declaration<'static>, Diagnostic>>);

fn by_cases(
    kind: SymbolKind,
    symbol: &str,
    cases: Vec<(&[Term], Tree)>,
    measures: &[Term],
) -> Result<Declaration<'static>, Diagnostic> {
    let trees = |terms: &[Term]| terms.iter().map(|term| term.0.clone()).collect();
    let Some(&(patterns, _)) = cases.first() else {
        return Err(Diagnostic::new(Problem::Syntax, format!("`{}` has no case", symbol.escape_debug())));
    };
    let cases =
        cases.into_iter().map(|(patterns, value)| Case { call: call(symbol, patterns), value }).collect();
    let body = Body::Cases(cases, trees(measures));
    Ok(Declaration::Symbol(SymbolDeclaration {
        kind,
        result: None,
        name: Word::made(symbol),
        patterns: trees(patterns),
        body,
    }))
}

impl Proofs {
    /// No declarations yet.
    pub fn new(logic: Logic) -> Proofs {
        Proofs(vec![Ok(Declaration::Logic(logic))])
    }

    /// Declares an uninterpreted predicate.
    pub fn predicate(&mut self, predicate: &str, arity: usize) -> &mut Proofs {
        self.0.push(Ok(Declaration::of_arity(
            SymbolKind::Predicate,
            Word::made(predicate),
            arity,
            Body::Uninterpreted,
        )));
        self
    }

    /// Declares an uninterpreted function.
    pub fn function(&mut self, function: &str, arity: usize) -> &mut Proofs {
        self.0.push(Ok(Declaration::of_arity(
            SymbolKind::Function,
            Word::made(function),
            arity,
            Body::Uninterpreted,
        )));
        self
    }

    /// Defines a function by its cases, each as its patterns and its value. `measures` are as after `decreasing`.
    pub fn define_function(
        &mut self,
        function: &str,
        cases: &[(Vec<Term>, Term)],
        measures: &[Term],
    ) -> &mut Proofs {
        let cases = cases.iter().map(|(patterns, value)| (&patterns[..], value.0.clone())).collect();
        self.0.push(by_cases(SymbolKind::Function, function, cases, measures));
        self
    }

    /// As [`Proofs::define_function`], for a predicate.
    pub fn define_predicate(
        &mut self,
        predicate: &str,
        cases: &[(Vec<Term>, Formula)],
        measures: &[Term],
    ) -> &mut Proofs {
        let cases = cases.iter().map(|(patterns, body)| (&patterns[..], body.0.clone())).collect();
        self.0.push(by_cases(SymbolKind::Predicate, predicate, cases, measures));
        self
    }

    /// Defines the least predicate that is closed under some rules, each a labelled sequent.
    pub fn inductive(&mut self, predicate: &str, arity: usize, rules: &[Step]) -> &mut Proofs {
        let rules: Result<Vec<NamedSequent>, Diagnostic> =
            rules.iter().map(|rule| rule.as_named("a rule")).collect();
        let name = Word::made(predicate);
        self.0.push(rules.map(|rules| {
            Declaration::of_arity(SymbolKind::Predicate, name, arity, Body::Rules(rules, None))
        }));
        self
    }

    /// Adds an assumption.
    pub fn assume(&mut self, assumption: &Step) -> &mut Proofs {
        let named = assumption.as_named("an assumption");
        self.0.push(named.map(|NamedSequent { name, sequent }| Declaration::Assumption { name, sequent }));
        self
    }

    /// Adds a theorem. Its first step gives it its name and its statement.
    pub fn theorem(&mut self, steps: &[Step]) -> &mut Proofs {
        if let Some((first, others)) = steps.split_first() {
            self.0.push(first.as_step().map(Declaration::Theorem));
            self.0.extend(others.iter().map(|step| step.as_step().map(Declaration::Step)));
        }
        self
    }

    /// The declarations with their places in the text.
    fn printed(&self) -> Result<(Vec<Declaration<'static>>, String), Error> {
        let mut declarations: Vec<Declaration> = self.0.iter().cloned().collect::<Result<_, Diagnostic>>()?;
        let text = print_with_places(&mut declarations, 0)?;
        Ok((declarations, text))
    }

    /// The `.cyc` file.
    ///
    /// # Errors
    /// If something was given as a name that is none, a step has no rule, or an assumption has one.
    pub fn text(&self) -> Result<String, Error> {
        self.printed().map(|(_, text)| text)
    }

    /// The input to check.
    ///
    /// # Errors
    /// As [`Proofs::text`] and [`Input::parse`].
    pub fn input(&self) -> Result<Input, Error> {
        let (declarations, text) = self.printed()?;
        Input::from_tree("<built in memory>", text, declarations)
    }
}
