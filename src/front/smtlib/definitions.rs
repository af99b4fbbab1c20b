//! What a symbol of a problem is: its sorts, and its cases unless it is uninterpreted.

use super::commands::{Entity, Function, Signature};
use super::expressions::{Piece, Read};
use super::meaning::{Meant, Reader, Split, Stop, Typed};
use super::names::Symbol;
use super::sorts::Sort;
use super::values::{Kind, Value};
use super::variants::Variant;
use crate::front::source::Span;
use crate::kernel::MAX_CASES;
use crate::limits;
use crate::support::lookup;

pub(super) struct Definition {
    pub(super) span: Span,
    pub(super) signature: Signature,
    pub(super) is_predicate: bool,
    /// Each with its patterns.
    pub(super) cases: Vec<(Vec<Value>, Value)>,
}

fn uninterpreted(signature: Signature, span: Span) -> Definition {
    Definition { span, signature, is_predicate: false, cases: Vec::new() }
}

fn on_integers(arity: usize) -> Signature {
    Signature { parameters: Vec::new(), arguments: vec![Sort::integers(); arity], result: Sort::integers() }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn definition(&mut self, symbol: Symbol<'p>) -> Read<Definition> {
        let script = self.script;
        if let Symbol::Division(name) = symbol {
            let cases = vec![self.division(name)];
            return Ok(Definition {
                span: script.end,
                signature: on_integers(2),
                is_predicate: false,
                cases,
            });
        }
        if let Symbol::ByZero(_) = symbol {
            return Ok(uninterpreted(on_integers(1), script.end));
        }
        let definition = match (symbol, &script.entities[symbol.entity()]) {
            (_, Entity::Function(function)) => self.function(function)?,
            (_, Entity::Predecessor(sort)) => {
                let signature =
                    Signature { parameters: Vec::new(), arguments: Vec::new(), result: sort.clone() };
                uninterpreted(signature, script.end)
            }
            (Symbol::Elsewhere(_), Entity::Selector(variant, index)) => {
                let field = script.field_sorts(variant, &variant.datatype.sort)?.swap_remove(*index);
                uninterpreted(on_datatype(variant, field), variant.constructor().span)
            }
            (_, Entity::Selector(variant, index)) => self.selector(symbol.entity(), variant, *index)?,
            (_, Entity::Constructor(variant)) => self.tester_cases(variant)?,
            (_, Entity::Zero(_) | Entity::Successor(_)) => unreachable!("a numeral is no call"),
        };
        let Signature { arguments, result, .. } = &definition.signature;
        self.reached.sorts.extend(arguments.iter().chain([result]).cloned());
        Ok(definition)
    }

    /// A pattern for each constructor of a sort. A field is named as `split` says, or else `x`.
    fn constructor_patterns(&mut self, sort: &Sort, split: Option<&Split>, span: Span) -> Read<Vec<Value>> {
        let mut patterns = Vec::new();
        for variant in self.script.variants(sort) {
            let names =
                split.and_then(|split| lookup(&split.field_names, variant.constructor().name.to_owned()));
            let mut fields = Vec::new();
            for (index, field) in self.script.field_sorts(&variant, sort)?.into_iter().enumerate() {
                fields.push(self.new_variable(names.map_or("x", |names| &names[index]), field, span));
            }
            self.release(&fields);
            patterns.push(self.constructed(&variant, fields, sort, span));
        }
        Ok(patterns)
    }

    fn selector(&mut self, name: &'p str, variant: &Variant<'p>, index: usize) -> Read<Definition> {
        let (sort, span) = (&variant.datatype.sort, variant.constructor().span);
        let field = self.script.field_sorts(variant, sort)?.swap_remove(index);
        let mut cases = Vec::new();
        for (other, pattern) in self.constructor_patterns(sort, None, span)?.into_iter().enumerate() {
            let value = if other == variant.index {
                pattern.parts()[index].clone()
            } else {
                let subject = Typed { value: pattern.clone(), sort: sort.clone() };
                self.call_of(Symbol::Elsewhere(name), vec![subject], Some(&field), true, span)
            };
            cases.push((vec![pattern], value));
        }
        Ok(Definition { span, signature: on_datatype(variant, field), is_predicate: false, cases })
    }

    fn tester_cases(&mut self, variant: &Variant<'p>) -> Read<Definition> {
        let span = variant.constructor().span;
        let patterns = self.constructor_patterns(&variant.datatype.sort, None, span)?.into_iter().enumerate();
        let case = |(other, pattern)| {
            (vec![pattern], Value::new(Kind::Truth(other == variant.index), Vec::new(), span))
        };
        let cases = patterns.map(case).collect();
        Ok(Definition { span, signature: on_datatype(variant, Sort::boolean()), is_predicate: true, cases })
    }

    /// Its body is read at variables, and again for each case of one that it takes apart.
    fn function(&mut self, function: &'p Function<'p>) -> Read<Definition> {
        let span = function.name.span;
        let signature = self.script.signature(function)?;
        let is_predicate = signature.result.is_bool();
        let Some(body) = function.body else {
            return Ok(Definition { is_predicate, ..uninterpreted(signature, span) });
        };
        self.parameters = function.sort_parameters.clone();
        let parameters = function.parameters.iter().zip(&signature.arguments);
        let variables = parameters.map(|(&(name, _), sort)| self.new_variable(name, sort.clone(), span));
        let mut pending: Vec<Vec<Value>> = vec![variables.collect()];
        let outside_patterns = self.taken.clone();
        let mut cases = Vec::new();
        while let Some(patterns) = pending.pop() {
            if cases.len() + pending.len() >= MAX_CASES {
                return Err(span.with(limits::exceeded("the cases of a definition", MAX_CASES)));
            }
            self.pattern_variables = patterns.iter().flat_map(Value::variables).collect();
            self.taken = outside_patterns.clone();
            self.taken.extend(self.pattern_variables.iter().cloned());
            let in_patterns = self.taken.clone();
            match self.case(function, &signature, body, &patterns) {
                Ok(value) => cases.push((patterns, value)),
                Err(Stop::Error(error)) => return Err(error),
                Err(Stop::Split(split)) => {
                    self.taken = in_patterns;
                    for value in self.values_of(&split, span)?.iter().rev() {
                        pending.push(
                            patterns.iter().map(|own| own.with_value(&split.variable, value)).collect(),
                        );
                    }
                }
            }
        }
        Ok(Definition { span, signature, is_predicate, cases })
    }

    fn case(
        &mut self,
        function: &Function<'p>,
        signature: &Signature,
        body: Piece<'p>,
        patterns: &[Value],
    ) -> Meant<Value> {
        self.conditions.clear();
        self.locals.clear();
        for (&(name, _), sort, pattern) in
            itertools::izip!(&function.parameters, &signature.arguments, patterns)
        {
            let typed = self.meant(pattern.clone(), sort.clone())?;
            self.locals.push((name, typed));
        }
        self.of_sort(body, &signature.result)
    }

    /// A pattern for each way that the variable can start. A number keeps its name.
    fn values_of(&mut self, split: &Split, span: Span) -> Read<Vec<Value>> {
        if !split.variable.sort.is_natural() {
            return self.constructor_patterns(&split.variable.sort, Some(split), span);
        }
        let variable = Value::new(Kind::Variable(split.variable.clone()), Vec::new(), span);
        Ok(vec![Value::new(Kind::Zero, Vec::new(), span), Value::new(Kind::Successor, vec![variable], span)])
    }
}

/// Of one argument, of the datatype of this constructor.
fn on_datatype(variant: &Variant, result: Sort) -> Signature {
    let sort = variant.datatype.sort.clone();
    Signature { parameters: sort.parts.to_vec(), arguments: vec![sort], result }
}
