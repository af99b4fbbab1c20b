//! Datatypes as the checker's own, and the proofs of the kernel's rules on them.

use itertools::Itertools;

use super::bound::{check_their_datatype, check_their_type};
use crate::backends::proof_terms::file::{File, OfSort, Writer};
use crate::backends::proof_terms::language::{
    Declaration, Expr, Kind, Need, Node, PrintedType, Word, all_explicit, arrows, entry, equal, forall,
    fresh, fresh_list, fun, hole, matching, name, not, supplied, typed, typed_fun, word,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, datatype_generics};
use crate::logic::{BuiltIn, Datatype, Sort, SortKind, Store, Symbol};

pub(crate) fn define_datatypes(writer: &mut Writer) {
    let file = writer.file;
    let store = file.store;
    for datatype in store.declared_datatypes() {
        let group = store.datatype_group(datatype);
        if group[0] == datatype && file.their_datatype(datatype).is_some() {
            group.iter().for_each(|&own| check_their_datatype(writer, own));
            for &constructor in group.iter().flat_map(|&own| store.constructors(store.generic_sort(own))) {
                check_their_type(writer, constructor);
            }
        } else if group[0] == datatype && !file.imports_datatype(datatype) {
            define_group(writer, &group);
        }
        if !has_plain_principle(file, datatype) {
            writer.append(induction_lemma(&Scope::new(file), datatype));
        }
    }
}

fn define_group(writer: &mut Writer, group: &[Datatype]) {
    let file = writer.file;
    let scope = Scope::new(file);
    let generics = datatype_generics(file.store, group[0]);
    let parameters = all_explicit(scope.generic_binders(&generics));
    let kind = name(if parameters.is_empty() { file.dialect.words().data.small_type } else { "Type" });
    let mut printed = Vec::new();
    for &datatype in group {
        let sort = file.store.generic_sort(datatype);
        let constructor = |&own: &Symbol| {
            let fields = file.store.argument_sorts(own).iter().map(|&field| scope.sort(field));
            (file.symbol(own), arrows(fields, scope.sort(sort)))
        };
        let constructors = file.store.constructors(sort).iter().map(constructor).collect_vec();
        let own = writer.printed_type(file.datatype(datatype), &parameters, &kind, &constructors);
        printed.push(PrintedType { principle: Some(principle(file, datatype)), ..own });
    }
    let names =
        generics.sorts.iter().map(|&sort| file.names.borrow().sort_variable(sort).to_owned()).collect_vec();
    writer.append_text(&file.dialect.datatype_declaration(&printed, &names));
}

/// The checker's principle of induction.
fn principle(file: &File, datatype: Datatype) -> String {
    let suffix = file.dialect.words().data.principle;
    if file.dialect.habits().qualifies_constructors {
        format!("{}{suffix}", file.datatype(datatype))
    } else if file.store.datatype(datatype).built_in.is_some() {
        file.global(&format!("{}{suffix}", file.store.datatype_name(datatype)))
    } else {
        file.of_sort(file.store.generic_sort(datatype), OfSort::Principle)
    }
}

/// Whether that takes just the premises of the kernel's rule. The user's may have its cases in any order.
fn has_plain_principle(file: &File, datatype: Datatype) -> bool {
    if file.their_datatype(datatype).is_some() {
        return false;
    }
    let store = file.store;
    let sort = store.generic_sort(datatype);
    let mut constructors = store.constructors(sort).iter().map(|&own| store.argument_sorts(own));
    if file.dialect.habits().interleaves_hypotheses {
        return constructors.all(|fields| !fields.iter().rev().skip(1).contains(&sort));
    }
    let inner =
        store.subsorts(store.field_sorts(sort).into_iter().flat_map(|field| store.sort_kind(field).parts()));
    store.datatype_group(datatype).len() == 1 && !inner.contains(&sort)
}

/// The fields of a constructor that have its own sort, given something for each field.
fn of_own_sort(store: &Store, constructor: Symbol, fields: &[Expr]) -> Vec<Expr> {
    let sorted = fields.iter().zip(store.argument_sorts(constructor));
    sorted
        .filter(|&(_, &sort)| sort == store.result_sort(constructor))
        .map(|(field, _)| field.clone())
        .collect()
}

fn induction_lemma(scope: &Scope, datatype: Datatype) -> Declaration {
    let file = scope.file;
    let store = file.store;
    let sort = store.generic_sort(datatype);
    let constructors = store.constructors(sort);
    let generics = datatype_generics(store, datatype);
    let [claim, subject] = ["P", "x"].map(fresh);
    let cases = fresh_list("h", constructors.len());
    let mut binders = scope.generic_binders(&generics);
    binders.push(typed([&claim], arrows([scope.sort(sort)], word(Word::Prop))));
    for (&constructor, case) in constructors.iter().zip(&cases) {
        let fields = fresh_list("x", store.arity(constructor));
        let hypotheses = of_own_sort(store, constructor, &fields).into_iter().map(|field| claim.at([field]));
        let step = arrows(hypotheses, claim.at([scope.symbol(constructor).at(&fields)]));
        binders.push(typed([case], forall(scope.argument_binders(constructor, &fields), step)));
    }
    binders.push(typed([&subject], scope.sort(sort)));
    let lemma = file.of_sort(sort, OfSort::Induction);
    let each = constructors.iter().copied().zip(&cases);
    let (proof, smaller) = if file.dialect.habits().interleaves_hypotheses
        && file.their_datatype(datatype).is_none()
    {
        let own = scope.at_generics(name(principle(file, datatype)), &generics, &[]);
        (
            own.at([&claim])
                .at(each.map(|(constructor, case)| interleaved(store, constructor, case)))
                .at([&subject]),
            None,
        )
    } else {
        let itself = scope.at_generics(name(&lemma), &generics, &[]).at([&claim]).at(&cases);
        let arm = |(constructor, case): (Symbol, &Expr)| {
            let fields = fresh_list("x", store.arity(constructor));
            let hypotheses =
                of_own_sort(store, constructor, &fields).into_iter().map(|field| itself.at([field]));
            (file.pattern(constructor, fields.clone()), case.at(&fields).at(hypotheses))
        };
        (matching(&subject, each.map(arm)), store.field_sorts(sort).contains(&sort).then(|| subject.clone()))
    };
    Declaration { smaller, ..Declaration::new(Kind::Lemma, lemma, binders, claim.at([subject]), proof) }
}

/// A case that takes its hypotheses last, as one that takes each after its field.
fn interleaved(store: &Store, constructor: Symbol, case: &Expr) -> Expr {
    let [fields, hypotheses] = ["x", "h"].map(|stem| fresh_list(stem, store.arity(constructor)));
    let mut variables = Vec::new();
    for (index, &sort) in store.argument_sorts(constructor).iter().enumerate() {
        variables.push(&fields[index]);
        variables.extend((sort == store.result_sort(constructor)).then_some(&hypotheses[index]));
    }
    fun(variables, case.at(&fields).at(of_own_sort(store, constructor, &hypotheses)))
}

/// That a motive holds of a value, from a case for each constructor as [`crate::kernel::Rule::Structural`] has it.
pub(crate) fn induction<'f>(
    spelling: &impl Spelling<'f>,
    sort: Sort,
    motive: Expr,
    mut cases: Vec<Expr>,
    value: Expr,
) -> Expr {
    let file = spelling.file();
    if file.unit.is_hosted() {
        return supplied(Need::Induction, vec![spelling.sort(sort)]).at([motive]).at(cases).at([value]);
    }
    let SortKind::Data(datatype, arguments) = file.store.sort_kind(sort) else {
        unreachable!("the sort has constructors")
    };
    if file.store.built_in_of(sort) == Some(BuiltIn::Bool) && file.dialect.habits().has_true_first {
        cases.reverse();
    }
    let is_plain = has_plain_principle(file, *datatype);
    let lemma = if is_plain {
        principle(file, *datatype)
    } else {
        file.of_sort(file.store.generic_sort(*datatype), OfSort::Induction)
    };
    let pairs = file
        .store
        .datatype(*datatype)
        .parameters
        .iter()
        .copied()
        .zip(arguments.iter().copied())
        .collect_vec();
    name(lemma)
        .explicit()
        .at(spelling.generic_arguments(&datatype_generics(file.store, *datatype), &pairs))
        .at([motive])
        .at(cases)
        .at([value])
}

/// `fun x => match x with | constructor fields => claim | _ => otherwise`.
fn discriminator(file: &File, constructor: Symbol, fields: Vec<Expr>, claim: Expr, otherwise: bool) -> Expr {
    let any = fresh("x");
    let has_others = file.store.constructors(file.store.result_sort(constructor)).len() > 1;
    let others = has_others.then(|| (hole(), word(Word::Truth(otherwise))));
    fun([&any], matching(&any, [(file.pattern(constructor, fields), claim)].into_iter().chain(others)))
}

/// `s ≠ t`, where `s` has this constructor and `t` another.
pub(crate) fn distinctness<'f>(spelling: &impl Spelling<'f>, constructor: Symbol, [s, t]: [Expr; 2]) -> Expr {
    let file = spelling.file();
    if file.unit.is_hosted() {
        return supplied(Need::Distinct, vec![not(equal(s, t))]);
    }
    let sort = spelling.sort(file.store.result_sort(constructor));
    if file.dialect.habits().knows_constructors {
        let equation = fresh("h");
        let claim = name("Eq").explicit().at([sort, s, t]);
        return typed_fun(
            vec![typed([&equation], claim)],
            Node::Annotated(name("nomatch").at([equation]), ":", word(Word::Truth(false))).into(),
        );
    }
    let is_like_s = discriminator(
        file,
        constructor,
        vec![hole(); file.store.arity(constructor)],
        word(Word::Truth(true)),
        false,
    );
    entry("distinct").at([sort, is_like_s, s, t, name("Logic.I")])
}

/// That the fields of an index are equal, from the equation `s = t` of two terms with this constructor, each given by
/// its fields.
pub(crate) fn injectivity<'f>(
    spelling: &impl Spelling<'f>,
    constructor: Symbol,
    index: usize,
    [own, other]: [&[Expr]; 2],
    equation: Expr,
) -> Expr {
    let file = spelling.file();
    if file.dialect.habits().knows_constructors {
        let lemma = if file.unit.is_hosted() {
            let [s, t] = [own, other].map(|side| spelling.symbol(constructor).at(side));
            supplied(Need::Injective, vec![equal(s, t)])
        } else {
            let lemma = name(format!("{}.inj", file.used_symbol(constructor)));
            spelling.at_sorts(lemma.explicit(), constructor).at(own).at(other)
        };
        let rest = (0..index).fold(lemma.at([equation]), |all, _| Node::Field(all, 2).into());
        return if index + 1 < own.len() { Node::Field(rest, 1).into() } else { rest };
    }
    let mut fields = vec![hole(); own.len()];
    fields[index] = fresh("x");
    let motive = discriminator(
        file,
        constructor,
        fields.clone(),
        equal(own[index].clone(), fields[index].clone()),
        true,
    );
    let [s, t] = [own, other].map(|side| spelling.symbol(constructor).at(side));
    entry("rewrite_of").at([
        spelling.sort(file.store.result_sort(constructor)),
        motive,
        s,
        t,
        equation,
        entry("itself").at([&own[index]]),
    ])
}
