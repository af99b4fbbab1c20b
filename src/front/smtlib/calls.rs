//! A symbol at its arguments, and functions as values.

use super::commands::{Entity, Function, Signature};
use super::expressions::{Expression, Piece};
use super::meaning::{Application, Meant, Reader, Typed};
use super::names::Symbol;
use super::sorts::{Family, Instance, Sort};
use super::values::{Kind, Value};
use crate::front::source::{Located, Span};
use crate::limits;

impl Application<'_, '_> {
    fn wrong_count(self) -> Located {
        self.term.span.error(format!("`{}` does not take {} arguments", self.name, self.arguments.len()))
    }
}

impl<'p> Reader<'_, 'p> {
    pub(super) fn application(&mut self, written: Application<'_, 'p>) -> Meant<Typed> {
        let span = written.term.span;
        let natural = |value: Value, sort: &Sort| Ok(Typed { value, sort: sort.clone() });
        let entity = self.script.entities.get(written.name).filter(|_| self.hidden != Some(written.name));
        match (entity, written.arguments) {
            (None, _) => self.built_in(written),
            (Some(Entity::Zero(sort)), []) => natural(Value::new(Kind::Zero, Vec::new(), span), sort),
            (Some(Entity::Successor(sort)), [inner]) => {
                natural(Value::new(Kind::Successor, vec![self.of_sort(inner, sort)?], span), sort)
            }
            (Some(Entity::Predecessor(sort)), [inner]) => {
                let inner = self.of_sort(inner, sort)?;
                natural(self.selected(written.name, &inner, span)?, sort)
            }
            (Some(Entity::Constructor(variant)), _) => {
                let result = variant.datatype.sort.clone();
                let arguments = self.script.field_sorts(variant, &result)?;
                let signature = Signature { parameters: result.parts.to_vec(), arguments, result };
                let (fields, sort) = self.at_arguments(written, &signature)?;
                let fields = fields.into_iter().map(Typed::into_term).collect();
                Ok(Typed { value: self.constructed(variant, fields, &sort, span), sort })
            }
            (Some(Entity::Selector(variant, index)), [inner]) => {
                let subject = self.of_datatype(inner, variant)?;
                self.field(written.name, (variant, *index), subject, span)
            }
            (Some(Entity::Function(function)), _) => self.call(written, function),
            (
                Some(Entity::Zero(_) | Entity::Successor(_) | Entity::Predecessor(_) | Entity::Selector(..)),
                _,
            ) => Err(written.wrong_count().into()),
        }
    }

    /// The arguments, and the sort of the value at the parameters that they give.
    fn at_arguments(
        &mut self,
        written: Application<'_, 'p>,
        signature: &Signature,
    ) -> Meant<(Vec<Typed>, Sort)> {
        let Application { term, name, indices, .. } = written;
        if written.arguments.len() != signature.arguments.len() {
            return Err(written.wrong_count().into());
        }
        if !indices.is_empty() && indices.len() != signature.parameters.len() {
            return Err(term.span.error(format!("`{name}` does not take {} sorts", indices.len())).into());
        }
        let mut instance = Instance::new();
        for (parameter, index) in signature.parameters.iter().zip(indices) {
            instance.push((parameter.name.clone(), self.sort(index)?));
        }
        if let Some(wider) = written.expected.and_then(|own| signature.result.matched(own, instance.clone()))
        {
            instance = wider;
        }
        let mut arguments = Vec::new();
        for (argument, general) in written.arguments.iter().zip(&signature.arguments) {
            let sort = general.at(&instance, argument.span)?;
            let typed = self.term(argument, general.is_fixed_by(&instance).then_some(&sort))?;
            instance =
                general.matched(&typed.sort, instance).ok_or_else(|| typed.mismatch(&sort, argument.span))?;
            arguments.push(typed);
        }
        if !signature.result.is_fixed_by(&instance) {
            let error = term.span.error(format!("the sort of `{name}` is not known here"));
            return Err(error.note(format!("write `(as {name} SORT)`")).into());
        }
        for (_, sort) in &instance {
            self.reached.naturals_as_parameters.extend(sort.all_of(Family::Natural).cloned());
        }
        Ok((arguments, signature.result.at(&instance, term.span)?))
    }

    fn call(&mut self, written: Application<'_, 'p>, function: &'p Function<'p>) -> Meant<Typed> {
        let span = written.term.span;
        let signature = self.script.signature(function)?;
        let (arguments, sort) = self.at_arguments(written, &signature)?;
        let is_generic = !signature.parameters.is_empty();
        if let Function { body: Some(body), is_recursive: false, .. } = *function
            && !is_generic
            && !self.script.is_strict()
            && signature.arguments.iter().any(Sort::is_bool)
        {
            let bound = function.parameters.iter().map(|&(name, _)| name).zip(arguments).collect();
            return Ok(Typed { value: self.inlined(body, bound, &sort, span)?, sort });
        }
        let symbol = Symbol::Own(written.name);
        if signature.result.is_bool() {
            let atom = self.call_of(symbol, arguments, None, is_generic, span);
            return Ok(Typed { value: atom.lifted(self.allowance)?, sort });
        }
        let call = self.call_of(symbol, arguments, Some(&sort), is_generic, span);
        self.meant(call, sort)
    }

    /// The body stands for the call, as a formula among the arguments may have no test.
    fn inlined(
        &mut self,
        body: Piece<'p>,
        bound: Vec<(&'p str, Typed)>,
        sort: &Sort,
        span: Span,
    ) -> Meant<Value> {
        if self.conditions.len() >= limits::NESTING {
            return Err(span.with(limits::too_deep()).into());
        }
        let outer = (std::mem::replace(&mut self.locals, bound), std::mem::take(&mut self.parameters));
        let value = self.under(&Value::new(Kind::Truth(true), Vec::new(), span), true, |reader| {
            reader.of_sort(body, sort)
        });
        (self.locals, self.parameters) = outer;
        value
    }

    /// An atom has no `result`. The call of a generic symbol keeps its sorts, which inference might choose otherwise.
    pub(super) fn call_of(
        &mut self,
        symbol: Symbol<'p>,
        arguments: Vec<Typed>,
        result: Option<&Sort>,
        is_generic: bool,
        span: Span,
    ) -> Value {
        self.reached.symbols.insert(symbol);
        let sorts =
            arguments.iter().map(|own| &own.sort).chain(result).filter(|_| is_generic).cloned().collect();
        let terms = arguments.into_iter().map(Typed::into_term).collect();
        Value::new(Kind::Call(self.names.of(symbol), sorts), terms, span)
    }

    pub(super) fn lambda(&mut self, variables: Piece<'p>, body: Piece<'p>, span: Span) -> Meant<Typed> {
        let mut parts = Vec::new();
        let mut sorts = Vec::new();
        let mut bound = Vec::new();
        for (name, written) in variables.bindings()? {
            let sort = self.sort(written)?;
            let variable = self.new_variable(name, sort.clone(), written.span);
            bound.push((name, self.meant(variable.clone(), sort.clone())?));
            parts.push(variable);
            sorts.push(sort);
        }
        if parts.is_empty() {
            return Err(variables.expected("a variable").into());
        }
        let typed = self.with_locals(bound, body, None)?;
        self.release(&parts);
        sorts.push(typed.sort.clone());
        parts.push(typed.into_term());
        Ok(Typed { value: Value::new(Kind::Lambda, parts, span), sort: Sort::function(sorts, span)? })
    }

    pub(super) fn applied(
        &mut self,
        function: Piece<'p>,
        arguments: &'p [Expression<'p>],
        span: Span,
    ) -> Meant<Typed> {
        let Typed { value, sort } = self.term(function, None)?;
        if sort.family != Family::Function || sort.parts.len() != arguments.len() + 1 {
            let message = format!("a term of sort `{sort}` does not take {} arguments", arguments.len());
            return Err(function.span.error(message).into());
        }
        let mut parts = vec![value];
        for (argument, own) in arguments.iter().zip(sort.parts.iter()) {
            parts.push(Typed { value: self.of_sort(argument, own)?, sort: own.clone() }.into_term());
        }
        self.meant(Value::new(Kind::Applied, parts, span), sort.parts[arguments.len()].clone())
    }
}
