//! From expressions to terms, and to formulas as they were written.

use dashu_int::UBig;
use itertools::Itertools;

use super::conditionals::outside_a_body;
use super::scope::{Meaning, Resolved, Scope};
use super::types::past_limit;
use crate::diagnostic::Diagnostic;
use crate::front::source::{Located, Span};
use crate::front::tree::{self, Expression, Form, Quantified, Word};
use crate::limits;
use crate::logic::print::Sign;
use crate::logic::{
    Arithmetic, Connective, Formula, Logic, Name, Quantifier, Sort, Symbol, Term, Terms, Written, WrittenKind,
};
use crate::support::deep;

enum Value {
    /// With the height of its tree.
    Term(Term, usize),
    Formula(WrittenKind),
}

/// The two sides of a sequent.
pub(super) struct Sides {
    pub(super) hypotheses: Vec<Written>,
    pub(super) conclusions: Vec<Written>,
}

/// Inference leaves no such form, so no user sees this.
fn needs_inference(span: Span) -> Located {
    span.with(Diagnostic::internal("the types here have not been inferred"))
}

impl Scope<'_> {
    pub(super) fn term(&mut self, expression: &Expression) -> Resolved<Term> {
        self.term_with_height(expression).map(|(term, _)| term)
    }

    /// Whether it is a term, and no formula, by its outermost form.
    pub(super) fn is_term(&self, expression: &Expression) -> bool {
        let is_predicate =
            |word: &Word| self.symbol_named(&word.text).is_some_and(|own| self.store.is_predicate(own));
        let is_compound = matches!(
            expression.form,
            Form::Truth(_)
                | Form::Not(_)
                | Form::Quantified(_)
                | Form::Infix(Sign::Comparison(_) | Sign::Divides | Sign::Connective(_), _)
        );
        !is_compound && !expression.as_call().is_some_and(|(word, _)| is_predicate(word))
    }

    fn term_with_height(&mut self, expression: &Expression) -> Resolved<(Term, usize)> {
        match self.value(expression)? {
            Value::Term(term, height) => Ok((term, height)),
            Value::Formula(_) => Err(expression.span.error("expected a term, found a formula")),
        }
    }

    pub(super) fn formula(&mut self, expression: &Expression) -> Resolved<Written> {
        if let Some(written) = self.conditional_formula(expression)? {
            return Ok(written);
        }
        if let Value::Formula(kind) = self.value(expression)? {
            return Ok(self.store.write(kind));
        }
        Err(self.no_formula(expression))
    }

    pub(super) fn sides(&mut self, sequent: &tree::Sequent) -> Resolved<Sides> {
        self.start_sequent();
        let hypotheses = self.formulas(&sequent.hypotheses)?;
        let conclusions = self.formulas(&sequent.conclusions)?;
        if self.file.logic == Logic::Intuitionistic && conclusions.len() != 1 {
            let message =
                format!("an intuitionistic sequent has one conclusion, but this has {}", conclusions.len());
            return Err(sequent
                .span
                .error(message)
                .note("`logic classical`, first in the file, allows any number"));
        }
        Ok(Sides { hypotheses, conclusions })
    }

    fn formulas(&mut self, expressions: &[Expression]) -> Resolved<Vec<Written>> {
        expressions.iter().map(|expression| self.formula(expression)).collect()
    }

    /// Refuses a formula that abbreviations have made huge.
    pub(super) fn within_size(&self, formula: Formula, span: Span) -> Resolved<Formula> {
        if self.has_limits && self.store.summary(formula).size > limits::FORMULA_SIZE {
            return Err(span.with(limits::formula_too_large()));
        }
        Ok(formula)
    }

    fn value(&mut self, expression: &Expression) -> Resolved<Value> {
        let span = expression.span;
        match &expression.form {
            Form::Name(word) => self.name(word),
            Form::Call(word, arguments) => deep(|| self.call(word, arguments, span)),
            Form::Numeral(word) => self.numeral(word, span),
            Form::Truth(true) => Ok(Value::Formula(WrittenKind::True)),
            Form::Truth(false) => Ok(Value::Formula(WrittenKind::False)),
            Form::Succ(inner) => deep(|| self.successor(inner)),
            Form::Not(inner) => Ok(Value::Formula(WrittenKind::Not(deep(|| self.formula(inner))?))),
            Form::Infix(infix, operands) => deep(|| self.infix(*infix, operands)),
            Form::Quantified(quantified) if quantified.annotation.is_some() => Err(needs_inference(span)),
            Form::Quantified(quantified) => deep(|| self.quantified(quantified)).map(Value::Formula),
            Form::If(_) => Err(outside_a_body(span)),
            Form::Match(_) => Err(span.error("`match` cannot stand in a pattern")),
            Form::List(bracket, items) => deep(|| self.list(bracket, items)),
            Form::Lambda(_) if !self.store.has_sorts() => Err(needs_inference(span)),
            Form::Lambda(parts) => deep(|| self.lambda(parts, span)),
            Form::Negative(_) | Form::Annotated(_) | Form::Applied(_) => Err(needs_inference(span)),
        }
    }

    fn name(&mut self, word: &Word) -> Resolved<Value> {
        let name = self.store.name(&word.text);
        if self.file.symbols.contains_key(&name) {
            return self.call(word, &[], word.span);
        }
        self.note_variable(name, word.span)?;
        let name = self.variable_name(word);
        let in_body = self.variables.body.as_ref().and_then(|body| {
            let of_arm = word.slot.and_then(|slot| body.of_arms.get(&slot));
            of_arm
                .or_else(|| body.values.iter().rfind(|(other, _)| *other == name).map(|(_, term)| term))
                .copied()
        });
        Ok(Value::Term(in_body.unwrap_or_else(|| self.store.var(name)), 0))
    }

    fn symbol_of(&self, word: &Word) -> Resolved<Symbol> {
        if let Some(Meaning::Symbol(symbol)) = self.meaning_of(word) {
            return Ok(symbol);
        }
        self.symbol_named(&word.text).ok_or_else(|| self.undeclared(word))
    }

    /// The bracket stands for the empty list.
    fn list(&mut self, bracket: &Word, items: &[Expression]) -> Resolved<Value> {
        let nil = self.symbol_of(bracket)?;
        let cons = self.store.constructors(self.store.result_sort(nil))[1];
        let items: Vec<(Term, usize)> = items.iter().map(|item| self.term_with_height(item)).try_collect()?;
        let empty = self.store.apply(nil, &[]);
        let list = items.iter().rfold(empty, |rest, &(item, _)| self.store.apply(cons, &[item, rest]));
        Ok(Value::Term(list, items.iter().map(|(_, height)| height + 1).max().unwrap_or(0)))
    }

    fn lambda(&mut self, parts: &[Expression], span: Span) -> Resolved<Value> {
        let (body, variables) = parts.split_last().expect("`fun` has a body");
        let mut names = Vec::new();
        let outer = self.variables.body.as_ref().map_or(0, |body| body.values.len());
        for variable in variables {
            let name =
                self.binder(variable.as_name().ok_or_else(|| variable.span.error("expected a variable"))?)?;
            if names.contains(&name) {
                return Err(variable
                    .span
                    .error(format!("`{}` stands twice after `fun`", self.store.text(name))));
            }
            names.push(self.bind_in_body(name));
        }
        let (body, height) = self.term_with_height(body)?;
        if let Some(body) = &mut self.variables.body {
            body.values.truncate(outer);
        }
        Ok(Value::Term(self.store.lambda(&names, body).map_err(past_limit(span))?, height + 1))
    }

    fn call(&mut self, word: &Word, arguments: &[Expression], span: Span) -> Resolved<Value> {
        let symbol = self.symbol_of(word)?;
        let mut terms = Terms::new();
        let mut height = 0;
        for argument in arguments {
            let (term, argument_height) = self.term_with_height(argument)?;
            terms.push(term);
            height = height.max(argument_height + 1);
        }
        self.require_arity(symbol, terms.len(), span)?;
        if self.store.is_predicate(symbol) {
            return Ok(Value::Formula(WrittenKind::Atom(symbol, self.store.list(&terms))));
        }
        Ok(Value::Term(self.store.apply(symbol, &terms), height))
    }

    fn successor(&mut self, inner: &Expression) -> Resolved<Value> {
        let (term, height) = self.term_with_height(inner)?;
        let successor = self.store.succ(term);
        let is_numeral = self.store.as_numeral(successor).is_some();
        Ok(Value::Term(successor, if is_numeral { 0 } else { height + 1 }))
    }

    fn numeral(&mut self, digits: &Word, span: Span) -> Resolved<Value> {
        let significant = digits.text.trim_start_matches('0');
        if significant.len() > limits::DIGITS {
            return Err(span.with(limits::numeral_too_long()));
        }
        let value: UBig = if significant.is_empty() {
            UBig::ZERO
        } else {
            significant.parse().expect("a reader gives digits")
        };
        let sort = self.meaning_of(digits).and_then(Meaning::sort).unwrap_or(Sort::NAT);
        Ok(Value::Term(self.store.number_of(sort, &value), 0))
    }

    /// An operand of a sign that other notations put between formulas.
    fn term_beside(&mut self, operand: &Expression, hint: &str) -> Resolved<(Term, usize)> {
        match self.value(operand)? {
            Value::Term(term, height) => Ok((term, height)),
            Value::Formula(_) => Err(operand.span.error("expected a term, found a formula").note(hint)),
        }
    }

    fn infix(&mut self, infix: Sign, [left, right]: &[Expression; 2]) -> Resolved<Value> {
        match infix {
            Sign::Connective(connective) => {
                Ok(Value::Formula(WrittenKind::Binary(connective, self.formula(left)?, self.formula(right)?)))
            }
            Sign::Comparison(comparison) => {
                Ok(Value::Formula(WrittenKind::Compare(comparison, self.term(left)?, self.term(right)?)))
            }
            Sign::Divides => {
                let hint = "`|` says that one number divides another; a disjunction is `\\/`";
                let (divisor, _) = self.term_beside(left, hint)?;
                let (multiple, _) = self.term_beside(right, hint)?;
                Ok(Value::Formula(WrittenKind::Divides(divisor, multiple)))
            }
            Sign::Arithmetic(operator) => self.operation(operator, left, right),
            Sign::Cons | Sign::Append => Err(needs_inference(left.span)),
        }
    }

    fn operation(&mut self, operator: Arithmetic, left: &Expression, right: &Expression) -> Resolved<Value> {
        let hint = "between formulas, the signs are `/\\`, `\\/`, `->` and `<->`";
        let (left_term, left_height) = self.term_beside(left, hint)?;
        let (right_term, right_height) = self.term_beside(right, hint)?;
        // A long sum is deep, though it has no bracket.
        let height = left_height.max(right_height) + 1;
        if height > limits::NESTING {
            return Err(right.span.with(limits::too_deep()));
        }
        Ok(Value::Term(self.store.arithmetic(operator, left_term, right_term), height))
    }

    fn quantified(&mut self, quantified: &Quantified) -> Resolved<WrittenKind> {
        let variables: Vec<Name> =
            quantified.variables.iter().map(|word| self.binder(word)).collect::<Resolved<_>>()?;
        let bound = match &quantified.bound {
            Some((comparison, bound)) => Some((*comparison, self.bound(bound, &variables)?)),
            None => None,
        };
        let guarding = match quantified.quantifier {
            Quantifier::Forall => Connective::Implies,
            Quantifier::Exists => Connective::And,
        };
        let outer = self.variables.body.as_ref().map_or(0, |body| body.values.len());
        let variables: Vec<Name> = variables.into_iter().map(|name| self.bind_in_body(name)).collect();
        let mut formula = self.formula(&quantified.body)?;
        if let Some(body) = &mut self.variables.body {
            body.values.truncate(outer);
        }
        for &variable in variables.iter().rev() {
            if let Some((comparison, bound)) = bound {
                let term = self.store.var(variable);
                let guard = self.store.write(WrittenKind::Compare(comparison, term, bound));
                formula = self.store.write(WrittenKind::Binary(guarding, guard, formula));
            }
            formula = self.store.write(WrittenKind::Quantified(quantified.quantifier, variable, formula));
        }
        Ok(self.store.written(formula))
    }

    /// The name that a quantified variable gets.
    fn bind_in_body(&mut self, written: Name) -> Name {
        let Some(body) = &mut self.variables.body else { return written };
        let store = &*self.store;
        let has_it =
            |term: Term| store.free_in_term(term).iter().any(|&other| store.have_one_text(other, written));
        let hides = body.values.iter().any(|&(other, _)| store.have_one_text(other, written));
        let captures =
            body.values.iter().any(|&(other, term)| !store.have_one_text(other, written) && has_it(term))
                || body.of_arms.values().any(|&term| has_it(term));
        let stem = self.store.text(written).to_owned();
        let name = if hides && body.keeps_apart || captures {
            self.store.primed(&stem, |_, _| true)
        } else {
            written
        };
        let name = self.store.with_sort(name, self.store.sort_of_name(written));
        body.values.push((written, self.store.var(name)));
        name
    }

    fn bound(&mut self, bound: &Expression, variables: &[Name]) -> Resolved<Term> {
        let term = self.term(bound)?;
        match variables.iter().find(|name| self.store.free_in_term(term).contains(name)) {
            Some(&name) => {
                let error =
                    bound.span.error(format!("the bound on `{0}` mentions `{0}`", self.store.text(name)));
                Err(error.note("rename the bound variable"))
            }
            None => Ok(term),
        }
    }
}
