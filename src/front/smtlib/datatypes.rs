//! Declaring datatypes. The sorts of their fields are read only when they are needed.

use std::rc::Rc;

use super::commands::{Entity, Script, under_par};
use super::expressions::{Expression, Piece, Read};
use super::sorts::{Family, Instance, Sort};
use super::variants::{Constructor, Datatype, Variant};

impl<'p> Script<'p> {
    /// `parameters` are those that SMT-LIB 2.5 puts before a whole group.
    pub(super) fn declare_datatype(
        &mut self,
        name: Piece<'p>,
        parameters: Vec<&'p str>,
        body: &'p [Expression<'p>],
    ) -> Read<()> {
        let (parameters, written) = match under_par(body)? {
            Some((own, inner)) => (own, inner.items()),
            None => (parameters, body),
        };
        let mut constructors = Vec::new();
        for constructor in written {
            // A constant may stand without brackets.
            let (head, fields) = constructor.items().split_first().unwrap_or((constructor, &[]));
            constructors.push(Constructor { name: head.symbol()?, span: head.span, fields });
        }
        if let [first, second] = &constructors[..]
            && !parameters.contains(&name.symbol()?)
            && let Some((zero, successor, selector)) = as_naturals(name, [first, second])
        {
            let sort = self.sorts.declare(name, Family::Natural, &[])?;
            self.add(zero.name, zero.span, Entity::Zero(sort.clone()))?;
            self.add(successor.name, successor.span, Entity::Successor(sort.clone()))?;
            return self.add(selector.symbol()?, selector.span, Entity::Predecessor(sort));
        }
        let sort = self.sorts.declare(name, Family::Data, &parameters)?;
        let datatype = Rc::new(Datatype { sort, span: name.span, constructors });
        for variant in Variant::all_of(&datatype) {
            let Constructor { name, span, fields } = *variant.constructor();
            self.add(name, span, Entity::Constructor(variant.clone()))?;
            for (index, field) in fields.iter().enumerate() {
                let selector = field.items().first().unwrap_or(field);
                self.add(selector.symbol()?, selector.span, Entity::Selector(variant.clone(), index))?;
            }
        }
        self.datatypes.insert(name.symbol()?, datatype);
        Ok(())
    }

    /// The constructors of a sort of data.
    pub(super) fn variants(&self, sort: &Sort) -> Vec<Variant<'p>> {
        Variant::all_of(&self.datatypes[&*sort.name])
    }

    /// Those of a constructor that makes values of this sort.
    pub(super) fn field_sorts(&self, variant: &Variant<'p>, sort: &Sort) -> Read<Vec<Sort>> {
        let parameters = variant.datatype.sort.parts.iter().map(|parameter| parameter.name.clone());
        let instance: Instance = parameters.zip(sort.parts.iter().cloned()).collect();
        let field_sort = |field: Piece<'p>| match field.items() {
            [_, written] => self.sorts.sort(written, &instance),
            _ => Err(field.expected("a selector and its sort, in brackets")),
        };
        variant.constructor().fields.iter().map(field_sort).collect()
    }

    /// The empty list and the other constructor, if the datatype is that of lists.
    pub(super) fn as_lists(&self, datatype: &Rc<Datatype<'p>>) -> Option<[&'p str; 2]> {
        let sort = &datatype.sort;
        let [item] = &sort.parts[..] else { return None };
        let mut variants: [Variant; 2] = Variant::all_of(datatype).try_into().ok()?;
        variants.sort_by_key(Variant::arity);
        let [nil, cons] = &variants;
        let is_list = nil.arity() == 0 && self.field_sorts(cons, sort).ok()? == [item.clone(), sort.clone()];
        is_list.then(|| [nil.constructor().name, cons.constructor().name])
    }
}

/// Zero, the successor and its selector, if these two constructors are those of the naturals.
fn as_naturals<'c, 'p>(
    name: Piece<'p>,
    mut constructors: [&'c Constructor<'p>; 2],
) -> Option<(&'c Constructor<'p>, &'c Constructor<'p>, Piece<'p>)> {
    constructors.sort_by_key(|constructor| constructor.fields.len());
    let [zero, successor] = constructors;
    let ([], [field]) = (zero.fields, successor.fields) else { return None };
    let [selector, sort] = field.items() else { return None };
    (sort.as_symbol() == name.as_symbol()).then_some((zero, successor, selector))
}
