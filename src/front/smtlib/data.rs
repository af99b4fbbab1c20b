//! Making a value of a datatype, and taking one apart: by a tester, by a selector, or by `match`.

use super::commands::Entity;
use super::expressions::{Expression, Piece};
use super::meaning::{Meant, Reader, Split, Stop, Typed, formula};
use super::names::Symbol;
use super::sorts::{Family, Sort};
use super::values::{Kind, Value};
use super::variants::Variant;
use crate::front::source::Span;

/// One case of a `match`.
pub(super) struct Arm<'p> {
    pub(super) pattern: Piece<'p>,
    /// A constructor, or a variable for the whole.
    pub(super) head: &'p str,
    pub(super) fields: Vec<&'p str>,
    pub(super) body: Piece<'p>,
}

impl<'p> Reader<'_, 'p> {
    /// The fields are terms.
    pub(super) fn constructed(
        &self,
        variant: &Variant<'p>,
        fields: Vec<Value>,
        sort: &Sort,
        span: Span,
    ) -> Value {
        let name = self.names.of(Symbol::Own(variant.constructor().name));
        Value::new(Kind::Constructor(name, sort.clone()), fields, span)
    }

    /// The constructor that a term starts with. `arms` give the fields their names, if the term must be split for that.
    fn variant_of(&self, subject: &Typed, arms: &[Arm<'p>]) -> Meant<Option<Variant<'p>>> {
        if let Some(variable) = self.as_pattern_variable(&subject.value) {
            let field_names =
                |arm: &Arm| (arm.head.to_owned(), arm.fields.iter().map(|&own| own.to_owned()).collect());
            return Err(Stop::Split(Split { variable, field_names: arms.iter().map(field_names).collect() }));
        }
        let Kind::Constructor(name, _) = subject.value.kind() else { return Ok(None) };
        if self.script.is_strict() {
            return Ok(None);
        }
        let mut variants = self.script.variants(&subject.sort).into_iter();
        Ok(variants.find(|own| self.names.of(Symbol::Own(own.constructor().name)) == *name))
    }

    /// The standard leaves its value at another constructor open, so that is a function of which nothing is known.
    pub(super) fn field(
        &mut self,
        selector: &'p str,
        (variant, index): (&Variant<'p>, usize),
        subject: Typed,
        span: Span,
    ) -> Meant<Typed> {
        let sort = self.script.field_sorts(variant, &subject.sort)?.swap_remove(index);
        let symbol = match self.variant_of(&subject, &[])? {
            Some(own) if own.index == variant.index => {
                return self.meant(subject.value.parts()[index].clone(), sort);
            }
            Some(_) => Symbol::Elsewhere(selector),
            None => Symbol::Own(selector),
        };
        let call = self.call_of(symbol, vec![subject], Some(&sort), true, span);
        self.meant(call, sort)
    }

    pub(super) fn tester(&mut self, term: Piece<'p>, constructor: &str, subject: Piece<'p>) -> Meant<Typed> {
        let span = term.span;
        let test = match self.script.entities.get(constructor) {
            Some(Entity::Zero(sort)) => self.is_zero_of(subject, sort, span)?,
            Some(Entity::Successor(sort)) => self.is_zero_of(subject, sort, span)?.negated(span),
            Some(Entity::Constructor(variant)) => {
                let subject = self.of_datatype(subject, variant)?;
                match self.variant_of(&subject, &[])? {
                    Some(own) => Value::new(Kind::Truth(own.index == variant.index), Vec::new(), span),
                    None => {
                        let tester = Symbol::Tester(variant.constructor().name);
                        self.call_of(tester, vec![subject], None, true, span).lifted(self.allowance)?
                    }
                }
            }
            Some(Entity::Predecessor(_) | Entity::Selector(..) | Entity::Function(_)) | None => {
                return Err(span.error(format!("`{constructor}` is no constructor")).into());
            }
        };
        Ok(formula(test))
    }

    /// A term of the datatype of this constructor, at any parameters.
    pub(super) fn of_datatype(&mut self, term: Piece<'p>, variant: &Variant<'p>) -> Meant<Typed> {
        let typed = self.term(term, None)?;
        match variant.datatype.sort.matched(&typed.sort, Vec::new()) {
            Some(_) => Ok(typed),
            None => Err(typed.mismatch(&variant.datatype.sort, term.span).into()),
        }
    }

    fn arm(&self, case: Piece<'p>) -> Meant<Arm<'p>> {
        let ([pattern, body] | [_, pattern, body]) = case.items() else {
            return Err(case.expected("a pattern and a term").into());
        };
        let (head, written) =
            pattern.as_application().map_or_else(|| pattern.symbol().map(|name| (name, &[][..])), Ok)?;
        let mut fields = Vec::new();
        for field in written {
            // The standard reads a constant as a variable, and some solvers as a pattern.
            let is_pattern = match field.as_symbol().map(|name| self.script.entities.get(name)) {
                None | Some(Some(Entity::Zero(_))) => true,
                Some(Some(Entity::Constructor(variant))) => variant.arity() == 0,
                Some(_) => false,
            };
            if is_pattern {
                return Err(field.span.unsupported("expected a variable, as patterns do not nest").into());
            }
            if fields.contains(&field.symbol()?) && field.symbol()? != "_" {
                return Err(field.span.error(format!("`{}` is bound twice", field.symbol()?)).into());
            }
            fields.push(field.symbol()?);
        }
        Ok(Arm { pattern, head, fields, body })
    }

    /// The cases stand in one list, or each after the word `case` as in the first TIP format.
    pub(super) fn matching(
        &mut self,
        term: Piece<'p>,
        subject: Piece<'p>,
        written: &'p [Expression<'p>],
        expected: Option<&Sort>,
    ) -> Meant<Typed> {
        let cases = match written {
            [list] if list.as_application().is_none() => list.list()?,
            _ => written,
        };
        let subject = self.term(subject, None)?;
        let arms: Vec<Arm> = cases.iter().map(|case| self.arm(case)).collect::<Meant<_>>()?;
        if subject.sort.is_natural() {
            return self.matching_a_natural(term.span, &subject, &arms, expected);
        }
        if subject.sort.family != Family::Data {
            return Err(term.expected("a datatype after `match`").into());
        }
        let arms = self.arms_that_apply(term.span, &subject.sort, arms)?;
        let (arms, variants): (Vec<Arm>, Vec<Option<Variant>>) = arms.into_iter().unzip();
        let Some(known) = self.variant_of(&subject, &arms)? else {
            return self.open_match(term.span, &subject, arms.iter().zip(variants), expected);
        };
        let position =
            variants.iter().position(|own| own.as_ref().is_none_or(|own| own.index == known.index));
        let position = position.expect("the arms cover each constructor");
        let fields = subject.value.parts().to_vec();
        self.arm_value(&arms[position], variants[position].as_ref(), &subject, fields, expected)
    }

    /// Each with its constructor, unless it is for all the others.
    fn arms_that_apply(
        &self,
        span: Span,
        sort: &Sort,
        arms: Vec<Arm<'p>>,
    ) -> Meant<Vec<(Arm<'p>, Option<Variant<'p>>)>> {
        let mut missing = self.script.variants(sort);
        let mut applying = Vec::new();
        for arm in arms {
            let variant = match self.script.entities.get(arm.head) {
                Some(Entity::Constructor(own)) if own.datatype.sort.name == sort.name => Some(own.clone()),
                Some(_) | None => None,
            };
            let is_pattern = match &variant {
                Some(own) => own.arity() == arm.fields.len(),
                None => arm.pattern.as_symbol().is_some(),
            };
            if !is_pattern {
                return Err(arm.pattern.expected(&format!("a pattern of `{sort}`")).into());
            }
            let before = missing.len();
            missing.retain(|other| variant.as_ref().is_some_and(|own| own.index != other.index));
            if missing.len() < before {
                applying.push((arm, variant));
            }
        }
        match missing.first() {
            Some(gap) => {
                Err(span.error(format!("this `match` has no case for `{}`", gap.constructor().name)).into())
            }
            None => Ok(applying),
        }
    }

    fn arm_value(
        &mut self,
        arm: &Arm<'p>,
        variant: Option<&Variant<'p>>,
        subject: &Typed,
        fields: Vec<Value>,
        expected: Option<&Sort>,
    ) -> Meant<Typed> {
        let Some(variant) = variant else {
            return self.with_locals(vec![(arm.head, subject.clone())], arm.body, expected);
        };
        let mut bound = Vec::new();
        for (&name, field, sort) in
            itertools::izip!(&arm.fields, fields, self.script.field_sorts(variant, &subject.sort)?)
        {
            bound.push((name, self.meant(field, sort)?));
        }
        self.with_locals(bound, arm.body, expected)
    }

    /// On a term whose constructor is not known.
    fn open_match<'a>(
        &mut self,
        span: Span,
        subject: &Typed,
        arms: impl Iterator<Item = (&'a Arm<'p>, Option<Variant<'p>>)>,
        expected: Option<&Sort>,
    ) -> Meant<Typed>
    where
        'p: 'a,
    {
        let mut parts = vec![subject.value.clone()];
        let mut sort = expected.cloned();
        for (arm, variant) in arms {
            let (names, sorts) = match &variant {
                Some(own) => (&arm.fields[..], self.script.field_sorts(own, &subject.sort)?),
                None => (&["other"][..], vec![subject.sort.clone()]),
            };
            let place = arm.pattern.span;
            let variables: Vec<Value> =
                names.iter().zip(sorts).map(|(name, sort)| self.new_variable(name, sort, place)).collect();
            let typed = self.arm_value(arm, variant.as_ref(), subject, variables.clone(), sort.as_ref())?;
            self.release(&variables);
            let common = sort.get_or_insert_with(|| typed.sort.clone());
            if typed.sort != *common {
                return Err(typed.mismatch(common, arm.body.span).into());
            }
            parts.push(match &variant {
                Some(own) => self.constructed(own, variables, &subject.sort, place),
                None => variables[0].clone(),
            });
            parts.push(typed.value);
        }
        let sort = sort.ok_or_else(|| span.error("this `match` has no case"))?;
        let value = Value::new(Kind::Match, parts, span);
        Ok(Typed { value: if sort.is_bool() { value.lifted(self.allowance)? } else { value }, sort })
    }
}
