//! Statements, and the steps of one theorem.

use itertools::Itertools;
use smallvec::SmallVec;

use super::definitions::FactPlaces;
use super::expressions::Sides;
use super::scope::{Resolved, Scope};
use super::typed::Openness;
use super::types::past_limit;
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::document::{Citation, Origin, Parent, Rules, StatedStep, Target};
use crate::front::source::Span;
use crate::front::tree::{self, Justification, Word};
use crate::logic::{Args, Formulas, Name, PastSortLimit, Sequent, Statement, Store, Substitution, Written};
use crate::support::{Map, deep};

/// A longer label for a premise in place gives way to a number.
const LONGEST_PATH: usize = 60;

impl Scope<'_> {
    pub(super) fn typed_statement(&mut self, sequent: &tree::Sequent, name: &Word) -> Resolved<Statement> {
        name.text.as_ref().clone_into(&mut self.variables.owner);
        let typed = self.typed_sequent(sequent, Openness::Parameter)?;
        self.statement(&typed, name)
    }

    /// For a sequent that has been typed.
    pub(super) fn statement(&mut self, sequent: &tree::Sequent, name: &Word) -> Resolved<Statement> {
        let Sides { hypotheses, conclusions } = self.sides(sequent)?;
        let statement = Statement::new(self.store, hypotheses, conclusions);
        for formula in statement.sequent().formulas() {
            self.within_size(formula, name.span)?;
        }
        Ok(statement)
    }

    /// The expressions that come next share the variables of this sequent.
    fn enter_step(&mut self, sequent: &Sequent) {
        if self.store.has_sorts() {
            let variables = sequent.free(self.store);
            self.note_sorts(&variables);
            self.variables.of_step = variables;
        }
    }

    /// Only statements keep their spelling.
    fn sequent(&mut self, sequent: &tree::Sequent, label: &Word) -> Resolved<Sequent> {
        let mark = self.store.written_mark();
        // A long proof on numbers is read once. What needs inference fails without it.
        let on_numbers = if self.store.has_sorts() { None } else { self.sides(sequent).ok() };
        let Sides { hypotheses, conclusions } = match on_numbers {
            Some(sides) => sides,
            None => {
                let typed = self.typed_sequent(sequent, Openness::Guessed)?;
                self.sides(&typed)?
            }
        };
        let left = self.meanings(&hypotheses, label.span)?;
        let right = self.meanings(&conclusions, label.span)?;
        self.store.forget_written(mark);
        Ok(Sequent::new(left, right))
    }

    fn meanings(&mut self, side: &[Written], span: Span) -> Resolved<Formulas> {
        let mut formulas = Formulas::new();
        for &written in side {
            let formula = self.store.meaning(written);
            formulas.push(self.within_size(formula, span)?);
        }
        Ok(formulas)
    }
}

#[derive(Default)]
pub(super) struct Steps {
    steps: Vec<StatedStep>,
    /// Where each label stands, and the index of its step.
    labels: Map<Name, (Span, u32)>,
    /// What a rule makes of the sequent of a label that it cites. It is a guide to the types there.
    expected: Map<Name, Sequent>,
}

/// What the steps of a theorem are read in, beside its scope.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub(super) facts: &'a FactPlaces,
    pub(super) rules: &'a dyn Rules,
}

/// A step whose sequent is known.
struct Heading {
    label: Name,
    start: Span,
    sequent: Sequent,
    measures: Args,
    /// The index of the step that it stands in place for.
    outer: Option<usize>,
}

fn fault(store: &Store, step: &StatedStep, cause: &str) -> Diagnostic {
    let rule = step.rule.name().map_or("", |name| store.text(name));
    Diagnostic::new(
        Problem::Step,
        format!("`{}` does not follow by `{rule}`: {cause}", store.text(step.label)),
    )
    .note(format!("its sequent is {}", store.sequent_text(&step.sequent)))
}

impl Steps {
    /// The first step, which has the theorem's name and statement.
    pub(super) fn start(
        &mut self,
        scope: &mut Scope,
        step: &tree::Step,
        statement: &Statement,
        around: Around,
    ) -> Resolved<()> {
        let label = self.new_label(scope, &step.label)?;
        self.add_labelled(scope, label, statement.sequent(), step, around)
    }

    pub(super) fn add(&mut self, scope: &mut Scope, step: &tree::Step, around: Around) -> Resolved<()> {
        let label = self.new_label(scope, &step.label)?;
        if let Some(expected) = self.expected.get(&label) {
            scope.note_sorts(&expected.free(scope.store));
        }
        let sequent = scope.sequent(&step.sequent, &step.label)?;
        let sequent =
            self.with_guessed_sorts(scope.store, label, sequent).map_err(past_limit(step.label.span))?;
        self.add_labelled(scope, label, sequent, step, around)
    }

    /// A type that a step leaves open is that which its citation expects, or else one like those of the theorem.
    fn with_guessed_sorts(
        &self,
        store: &mut Store,
        label: Name,
        sequent: Sequent,
    ) -> Result<Sequent, PastSortLimit> {
        if !store.has_sorts() {
            return Ok(sequent);
        }
        let formulas = sequent.formulas().collect_vec();
        let sorts = store.sorts_in(formulas.clone(), Vec::new());
        let guide = self.expected.get(&label).or(self.steps.first().map(|first| &first.sequent));
        let Some(guide) = guide.filter(|_| !store.open_parameters(sorts.clone()).is_empty()) else {
            return Ok(sequent);
        };
        let mut guesses = Vec::new();
        for pairs in store.guess_sorts(&formulas, &guide.formulas().collect_vec(), store.fixed_pairs(sorts)) {
            guesses.push(store.at_sorts(&pairs).sequent(&sequent)?);
        }
        Ok(guesses.into_iter().find_or_first(|guess| guess.weakens_to(guide)).unwrap_or(sequent))
    }

    fn new_label(&mut self, scope: &mut Scope, word: &Word) -> Resolved<Name> {
        let label = scope.store.name(&word.text);
        match self.labels.insert(label, (word.span, self.steps.len() as u32)) {
            Some((first, _)) => Err(scope.declared_twice(word, first)),
            None => Ok(label),
        }
    }

    fn add_labelled(
        &mut self,
        scope: &mut Scope,
        label: Name,
        sequent: Sequent,
        step: &tree::Step,
        around: Around,
    ) -> Resolved<()> {
        scope.enter_step(&sequent);
        let measures = scope.measures(&step.measures, &sequent)?;
        let heading = Heading { label, start: step.label.span, sequent, measures, outer: None };
        self.add_justified(scope, heading, &step.justification, around)
    }

    fn add_justified(
        &mut self,
        scope: &mut Scope,
        Heading { label, start, sequent, measures, outer }: Heading,
        justification: &Justification,
        around: Around,
    ) -> Resolved<()> {
        let index = self.steps.len();
        scope.enter_step(&sequent);
        let rule = scope.rule(&justification.rule)?;
        let citations = &justification.citations;
        let parent = &mut Parent {
            store: scope.store,
            logic: scope.file.logic,
            step: &sequent,
            outer: outer.map(|outer| &self.steps[outer].sequent),
            is_symbol: &|name| scope.file.symbols.contains_key(&name),
            may_return: &|store| self.may_be_on_a_cycle(store, &citations[0], around),
        };
        let rule = around.rules.settled(parent, rule);
        let has_premises = citations.iter().any(|citation| matches!(citation, tree::Citation::InPlace(_)));
        let premises =
            if has_premises { around.rules.premises(parent, rule, citations.len()) } else { Ok(Vec::new()) };
        let expected = if parent.store.has_sorts() {
            around.rules.premises(parent, rule, citations.len()).unwrap_or_default()
        } else {
            Vec::new()
        };
        for (citation, premise) in citations.iter().zip(expected) {
            if let tree::Citation::Named { label, .. } = citation {
                self.expected.insert(scope.store.name(&label.text), premise);
            }
        }
        let span = start.to(justification.span);
        let origin = match &justification.rule {
            tree::Rule::Titled(titled) => Some(Origin {
                node: scope.store.name(&titled.node.text),
                rule: scope.store.name(&titled.title.text),
                step: label,
            }),
            tree::Rule::Named(..) | tree::Rule::Form(..) | tree::Rule::OfReader(_) => {
                outer.and_then(|outer| self.steps[outer].origin)
            }
        };
        self.steps.push(StatedStep {
            label,
            span,
            sequent,
            measures,
            rule,
            origin,
            citations: SmallVec::new(),
            fault: None,
        });
        let mut premises = match premises {
            Ok(sequents) => sequents,
            Err(cause) => {
                self.steps[index].fault = Some(Box::new(fault(scope.store, &self.steps[index], &cause)));
                return Ok(());
            }
        };
        for (position, citation) in citations.iter().enumerate() {
            let citation = match citation {
                tree::Citation::InPlace(premise) => {
                    let sequent = std::mem::take(&mut premises[position]);
                    deep(|| self.add_in_place(scope, index, sequent, premise, around))?
                }
                tree::Citation::Named { label, substitution, span } => {
                    // A substitution may have the variables that the rule gives this premise.
                    let expected =
                        scope.store.find_name(&label.text).and_then(|name| self.expected.get(&name));
                    scope.enter_step(expected.unwrap_or(&self.steps[index].sequent));
                    scope.citation(label, substitution, *span)?
                }
            };
            self.steps[index].citations.push(citation);
        }
        Ok(())
    }

    fn may_be_on_a_cycle(&self, store: &Store, citation: &tree::Citation, around: Around) -> bool {
        match citation {
            tree::Citation::InPlace(premise) => {
                deep(|| premise.citations.iter().any(|inner| self.may_be_on_a_cycle(store, inner, around)))
            }
            tree::Citation::Named { label, .. } => store
                .find_name(&label.text)
                .is_none_or(|name| self.labels.contains_key(&name) || !around.facts.contains_key(&name)),
        }
    }

    fn add_in_place(
        &mut self,
        scope: &mut Scope,
        outer: usize,
        sequent: Sequent,
        premise: &Justification,
        around: Around,
    ) -> Resolved<Citation> {
        for formula in sequent.formulas() {
            scope.within_size(formula, premise.span)?;
        }
        let store = &mut *scope.store;
        let step = &self.steps[outer];
        let index = self.steps.len();
        // No label has a dot, so this one is no one else's.
        let label = match store.text(step.label) {
            path if path.len() < LONGEST_PATH => format!("{path}.{}", step.citations.len() + 1),
            _ => format!("{}.n{index}", store.text(self.steps[0].label)),
        };
        let label = store.name(&label);
        let heading =
            Heading { label, start: premise.span, sequent, measures: Args::NONE, outer: Some(outer) };
        self.add_justified(scope, heading, premise, around)?;
        Ok(Citation {
            target: Target::Step(index as u32),
            substitution: Substitution::IDENTITY,
            replacements: None,
            span: premise.span,
        })
    }

    /// A label hides an earlier theorem of its name, wherever it stands.
    pub(super) fn finish(mut self) -> Vec<StatedStep> {
        for citation in self.steps.iter_mut().flat_map(|step| &mut step.citations) {
            if let Target::Outside(name) = citation.target
                && let Some(&(_, index)) = self.labels.get(&name)
            {
                citation.target = Target::Step(index);
            }
        }
        self.steps
    }
}
