//! Sorts as the checker's types, and the evidence that one has a value or a decidable equality.

use itertools::Itertools;

use crate::backends::proof_terms::file::{File, Generics, Property, sort_variables};
use crate::backends::proof_terms::language::{Expr, equal, forall, fresh, name, not, typed};
use crate::logic::{Datatype, Sort, Store};

/// What the type of a datatype takes: its parameters, and the uninterpreted types that its group rests on.
pub(crate) fn datatype_variables(store: &Store, datatype: Datatype) -> Vec<Sort> {
    let group = store.datatype_group(datatype).into_iter().map(|own| store.generic_sort(own));
    let uninterpreted =
        sort_variables(store, group).into_iter().filter(|&sort| !store.is_parameter(sort)).sorted();
    store.datatype(datatype).parameters.iter().copied().chain(uninterpreted).collect()
}

pub(crate) fn datatype_generics(store: &Store, datatype: Datatype) -> Generics {
    Generics { sorts: datatype_variables(store, datatype).into_iter().collect(), ..Generics::default() }
}

/// What the function takes that decides the equality of a datatype.
pub(crate) fn family_generics(store: &Store, sort: Sort) -> Generics {
    let first = store.family(sort).first().copied().unwrap_or(sort);
    let held = store.held_sorts([first]).into_iter().filter(|&own| store.is_opaque(own));
    Generics {
        sorts: sort_variables(store, [first]).into_iter().collect(),
        properties: held.map(|own| (own, Property::Decidable)).collect(),
    }
}

/// The type of the evidence that a type has a property. Users give such evidence, so it has nothing of the prelude.
pub(super) fn property_type(file: &File, kind: Expr, property: Property) -> Expr {
    match (property, file.dialect.habits().finds_instances) {
        (Property::Inhabited, true) => name(file.global("Inhabited")).at([kind]),
        (Property::Inhabited, false) => kind,
        (Property::Decidable, true) => name(file.global("DecidableEq")).at([kind]),
        (Property::Decidable, false) => {
            let [x, y] = ["x", "x"].map(fresh);
            let same = equal(x.clone(), y.clone());
            forall(vec![typed([x, y], kind)], name("Specif.sumbool").at([same.clone(), not(same)]))
        }
    }
}

/// From a value to the evidence that its type has one, or back. Without instances, the two are the same.
pub(super) fn across_instance(file: &File, function: &str, kind: Expr, given: Expr) -> Expr {
    if file.dialect.habits().finds_instances {
        name(file.global(function)).explicit().at([kind, given])
    } else {
        given
    }
}
