//! Assumptions, theorems and their steps.

use itertools::Itertools;
use smallvec::SmallVec;

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::{Citation, Item, Span, StatedStep, Target};
use crate::logic::{Formulas, IdMap, Name, Sequent, Statement, Substitution, Written};

/// Where each label of a theorem stands, and the index of its step.
type Labels = IdMap<Name, (Span, u32)>;

impl Parser<'_, '_> {
    fn heading(&mut self) -> Parsed<(Name, Span, Statement)> {
        self.advance();
        let (name, span) = self.name("a name")?;
        if let Some(first) = self.shared.fact_spans.insert(name, span) {
            return Err(self.declared_twice(span, first));
        }
        self.expect(Token::Colon, "`:` after the name")?;
        let (hypotheses, conclusions) = self.sides()?;
        let statement = Statement::new(self.store(), hypotheses.into_vec(), conclusions.into_vec());
        for formula in statement.sequent().formulas() {
            self.within_size(formula, span)?;
        }
        Ok((name, span, statement))
    }

    pub(super) fn assumption(&mut self) -> Parsed<()> {
        let (name, _, statement) = self.heading()?;
        self.shared.document.items.push(Item { name, logic: self.logic, statement, steps: Vec::new() });
        Ok(())
    }

    pub(super) fn theorem(&mut self) -> Parsed<()> {
        let (mut steps, mut labels) = (Vec::new(), Labels::default());
        let heading = self.heading().and_then(|(name, span, statement)| {
            labels.insert(name, (span, 0));
            self.justification(&mut steps, name, span, statement.sequent())?;
            Ok((name, statement))
        });
        let heading = heading.map_err(|error| self.skip_step(error));
        while !self.token.starts_declaration() && !self.shared.has_given_up() {
            if let Err(error) = self.step(&mut steps, &mut labels) {
                self.skip_step(error);
            }
        }
        for citation in steps.iter_mut().flat_map(|step| &mut step.citations) {
            if let Target::Outside(name) = citation.target
                && let Some(&(_, index)) = labels.get(&name)
            {
                citation.target = Target::Step(index);
            }
        }
        // Room that was made in vain is given back.
        steps.shrink_to(2 * steps.len());
        if let Ok((name, statement)) = heading {
            self.shared.document.items.push(Item { name, logic: self.logic, statement, steps });
        }
        Ok(())
    }

    /// Goes on at the next step, so that one run reports them all.
    fn skip_step(&mut self, error: crate::diagnostic::Diagnostic) {
        self.shared.errors.push(error);
        while !self.at_label() && !self.token.starts_declaration() && !self.shared.has_given_up() {
            self.advance();
        }
    }

    fn step(&mut self, steps: &mut Vec<StatedStep>, labels: &mut Labels) -> Parsed<()> {
        let (label, span) = self.name("the label of a step, or a declaration")?;
        if !self.eat(Token::Colon) {
            return Err(self
                .error(span, format!("expected `:` after `{}`, as the label of a step", self.source(span)))
                .note("citations follow `from`, with commas between them"));
        }
        if let Some((first, _)) = labels.insert(label, (span, steps.len() as u32)) {
            return Err(self.declared_twice(span, first));
        }
        self.make_room(steps);
        let mark = self.shared.store.written_count();
        let (left, right) = self.sides()?;
        let sequent = Sequent::of_sides(self.meanings(&left, span)?, self.meanings(&right, span)?);
        self.store().forget_written(mark);
        self.justification(steps, label, span, sequent)
    }

    /// A long proof likely fills the rest of the file, and growing to that by steps would copy it again and again.
    fn make_room(&self, steps: &mut Vec<StatedStep>) {
        const LONG: usize = 4_096;
        if steps.len() >= LONG && steps.len() == steps.capacity() {
            let bytes_of_a_step = ((self.span.start - steps[0].span.start) as usize).div_ceil(steps.len());
            _ = steps.try_reserve((self.bytes_left() / bytes_of_a_step).min(16 * steps.len()));
        }
    }

    fn meanings(&mut self, side: &[Written], span: Span) -> Parsed<Formulas> {
        let mut formulas = Formulas::new();
        for &written in side {
            let formula = self.store().meaning(written);
            formulas.push(self.within_size(formula, span)?);
        }
        Ok(formulas)
    }

    fn justification(
        &mut self,
        steps: &mut Vec<StatedStep>,
        label: Name,
        span: Span,
        sequent: Sequent,
    ) -> Parsed<()> {
        self.expect(Token::By, "`by` and a rule")?;
        self.rule(steps, label, span, sequent)
    }

    fn rule(&mut self, steps: &mut Vec<StatedStep>, label: Name, span: Span, sequent: Sequent) -> Parsed<()> {
        let (rule, rule_span) = self.name("a rule")?;
        let variable = if self.token == Token::Name && !self.at_label() {
            Some(self.name("a variable")?.0)
        } else {
            None
        };
        let index = steps.len();
        let citations = SmallVec::new();
        steps.push(StatedStep { label, span, sequent, rule, rule_span, variable, citations });
        if self.eat(Token::From) {
            loop {
                let citation = self.citation(steps, index)?;
                steps[index].citations.push(citation);
                if !self.eat(Token::Comma) {
                    break;
                }
            }
        }
        steps[index].span = span.to(self.previous);
        Ok(())
    }

    fn citation(&mut self, steps: &mut Vec<StatedStep>, parent: usize) -> Parsed<Citation> {
        let start = self.span;
        if self.token == Token::Open {
            return self.in_place(steps, parent);
        }
        let (label, _) = self.name("a citation")?;
        let mut substitution = Substitution::IDENTITY;
        if self.eat(Token::OpenSquare) {
            self.variables.start_sequent();
            let pairs = self.separated(|parser| {
                let variable = parser.name("a variable")?.0;
                parser.expect(Token::Assign, "`:=`")?;
                Ok((variable, parser.term()?))
            })?;
            self.expect(Token::CloseSquare, "`,` or `]`")?;
            if let Some(twice) = pairs.iter().map(|pair| pair.0).duplicates().next() {
                let message = format!("`{}` is substituted twice", self.shared.store.text(twice));
                return Err(self.error(start.to(self.previous), message));
            }
            substitution = self.store().substitution(&pairs);
        }
        Ok(Citation { target: Target::Outside(label), substitution, span: start.to(self.previous) })
    }

    fn in_place(&mut self, steps: &mut Vec<StatedStep>, parent: usize) -> Parsed<Citation> {
        let start = self.advance();
        let (step, index) = (&steps[parent], steps.len());
        let position = step.citations.len();
        let is_case = self.shared.store.text(step.rule) == "case";
        let Some(variable) = step.variable.filter(|_| is_case && position < 2) else {
            return Err(self
                .error(start, "only the two premises of `case x` may be written in place")
                .note("give this premise a label and state its sequent"));
        };
        let store = self.store();
        let value = store.case_values(variable)[position];
        let sequent = store.substitute_sequent(&step.sequent, &[value]);
        // No label has a dot, so this one is no one else's. Deep ones are numbered, to stay short.
        let label = match store.text(step.label) {
            path if path.len() < 60 => format!("{path}.{}", position + 1),
            _ => format!("{}.n{index}", store.text(steps[0].label)),
        };
        let label = store.name(&label);
        self.nested(|parser| parser.rule(steps, label, start, sequent))?;
        self.expect(Token::Close, "`)`")?;
        let span = start.to(self.previous);
        steps[index].span = span;
        Ok(Citation { target: Target::Step(index as u32), substitution: Substitution::IDENTITY, span })
    }
}
