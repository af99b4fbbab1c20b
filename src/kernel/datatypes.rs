//! What makes a group of datatypes lawful, and the axioms that it then has.

use itertools::Itertools;

use super::fault::DatatypeFlaw;
use crate::logic::{Datatype, Formula, Name, Sort, SortKind, Store, Term};
use crate::support::Set;

/// Its fields have only its own parameters, earlier datatypes, and its group at just those parameters.
/// So it holds finitely many sorts.
pub(crate) fn check_fields(store: &Store, datatype: Datatype) -> Result<(), DatatypeFlaw> {
    let declaration = store.datatype(datatype);
    let group = store.datatype_group(datatype);
    let parameters = &declaration.parameters;
    if !parameters.iter().all_unique() || !parameters.iter().all(|&sort| store.is_parameter(sort)) {
        return Err(DatatypeFlaw::Malformed);
    }
    for (index, constructor) in declaration.constructors.iter().enumerate() {
        for sort in store.subsorts(constructor.fields.iter().copied()) {
            match store.sort_kind(sort) {
                SortKind::Parameter(_) if !parameters.contains(&sort) => return Err(DatatypeFlaw::Malformed),
                SortKind::Data(other, arguments) if group.contains(other) && arguments != parameters => {
                    return Err(DatatypeFlaw::OtherParameters(index, sort));
                }
                SortKind::Data(other, _) if *other > datatype && !group.contains(other) => {
                    return Err(DatatypeFlaw::Malformed);
                }
                SortKind::Nat
                | SortKind::Int
                | SortKind::Parameter(_)
                | SortKind::Uninterpreted(_)
                | SortKind::Data(..)
                | SortKind::Function(..) => {}
            }
        }
    }
    Ok(())
}

/// It has a value, and each of its values is a finite tree.
pub(crate) fn check_values(store: &Store, datatype: Datatype) -> Result<(), DatatypeFlaw> {
    let group = store.datatype_group(datatype);
    let sort = store.generic_sort(datatype);
    let held = store.held_sorts([sort]);
    let is_own = |part: &Sort| store.datatype_of(*part).is_some_and(|other| group.contains(&other));
    for function in store.subsorts(held.iter().copied()) {
        if store.application_of(function).is_some() && store.subsorts([function]).iter().any(is_own) {
            return Err(DatatypeFlaw::InFunction(function));
        }
    }
    let mut inhabited: Set<Sort> =
        held.iter().copied().filter(|&own| store.datatype_of(own).is_none()).collect();
    while !inhabited.contains(&sort) {
        let can_be_made = |own: &Sort| {
            let mut constructors = store.constructors(*own).iter();
            constructors
                .any(|&other| store.argument_sorts(other).iter().all(|field| inhabited.contains(field)))
        };
        let next = held.iter().copied().find(|own| !inhabited.contains(own) && can_be_made(own));
        inhabited.insert(next.ok_or(DatatypeFlaw::NoFiniteValue)?);
    }
    Ok(())
}

/// For each constructor of the variable's sort, that the motive holds of it if it holds of its fields of that sort.
pub(super) fn induction_steps(store: &mut Store, motive: Formula, variable: Name) -> Vec<Formula> {
    let sort = store.sort_of_name(variable);
    let taken = store.free(motive).to_vec();
    let mut steps = Vec::new();
    for constructor in store.constructors(sort).to_vec() {
        let sorts = store.argument_sorts(constructor).to_vec().into_iter().enumerate();
        let names =
            sorts.map(|(index, own)| store.primed_beside(&format!("x?{index}"), own, &taken)).collect_vec();
        let mut fields = store.vars(&names);
        let whole = store.apply(constructor, &fields);
        fields.retain(|&field| store.sort_of(field) == sort);
        let mut step = store.substitute(motive, &[(variable, whole)]);
        for field in fields.into_iter().rev() {
            let hypothesis = store.substitute(motive, &[(variable, field)]);
            step = store.implies(hypothesis, step);
        }
        steps.push(store.forall_each(&names, step));
    }
    steps
}

/// `s != t`, for terms with different constructors.
pub(super) fn distinctness(store: &mut Store, s: Term, t: Term) -> Option<Formula> {
    let equation = store.equal(s, t);
    (store.constructor_of(s)? != store.constructor_of(t)?).then(|| store.not(equation))
}

/// That the fields of this index are equal, for terms with the same constructor.
pub(super) fn equal_fields(store: &mut Store, s: Term, t: Term, index: u32) -> Option<Formula> {
    let [left, right] = [s, t].map(|term| store.operands(term).get(index as usize).copied());
    (store.constructor_of(s)? == store.constructor_of(t)?).then_some(store.equal(left?, right?))
}
