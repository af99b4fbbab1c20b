//! Declarations of types, and types as they are written.

use itertools::Itertools;

use super::scope::{NamedType, Resolved, Scope, wrong};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::front::source::{Located, Span};
use crate::front::tree::{Type, TypeDeclaration, TypeForm, Word};
use crate::kernel::{DatatypeFlaw, check_fields, check_values};
use crate::logic::{BuiltIn, Constructor, Datatype, Name, PastSortLimit, Sort, SortKind};
use crate::support::{Map, deep, descendants, lookup};

const BUILT_IN: [&str; 4] = ["nat", "int", "bool", "list"];

pub(super) fn past_limit(span: Span) -> impl Fn(PastSortLimit) -> Located {
    move |limit| span.with(limit.into())
}

/// The types in the fields of a declaration that some file must declare.
pub(super) fn mentioned_types<'d>(declaration: &'d TypeDeclaration) -> Vec<&'d str> {
    type_names(declaration).into_iter().filter(|name| !BUILT_IN.contains(name)).collect()
}

/// The names in its fields, but for its parameters.
fn type_names<'d>(declaration: &'d TypeDeclaration) -> Vec<&'d str> {
    let inner = |own: &'d Type| {
        let (TypeForm::Named(_, parts) | TypeForm::Function(parts)) = &own.form;
        parts
    };
    let all = declaration
        .constructors
        .iter()
        .flat_map(|(_, fields)| fields)
        .flat_map(|field| descendants(field, inner));
    let names =
        all.filter_map(|own| if let TypeForm::Named(word, _) = &own.form { Some(&*word.text) } else { None });
    names.filter(|name| declaration.parameters.iter().all(|own| own.text != *name)).collect()
}

/// A longer name that is not declared is more likely a slip than a parameter.
fn looks_like_a_parameter(text: &str) -> bool {
    text.chars().skip(1).all(|char| char.is_numeric() || char == '\'')
}

/// The parameters of a declaration by their names. An annotation has none, and may name any.
type Parameters<'p> = Option<&'p [(&'p str, Sort)]>;

impl Scope<'_> {
    pub(super) fn annotated_sort(&mut self, annotation: &Type) -> Resolved<Sort> {
        let sort = self.bare_sort(annotation, None)?;
        self.store.sort_at(sort, &[]).map_err(past_limit(annotation.span))
    }

    fn bare_sort(&mut self, written: &Type, parameters: Parameters) -> Resolved<Sort> {
        let (TypeForm::Named(_, parts) | TypeForm::Function(parts)) = &written.form;
        let parts: Vec<Sort> =
            parts.iter().map(|part| deep(|| self.bare_sort(part, parameters))).try_collect()?;
        let kind = match &written.form {
            TypeForm::Function(_) => SortKind::Function(Vec::new(), Sort::NAT),
            TypeForm::Named(word, _) => {
                let kind = self.named_kind(word, parameters)?;
                let count = kind.parts().len();
                if count != parts.len() {
                    let plural = if count == 1 { "" } else { "s" };
                    let message = format!(
                        "the type `{}` takes {count} parameter{plural}, but has {}",
                        word.text,
                        parts.len()
                    );
                    return Err(written.span.error(message));
                }
                kind
            }
        };
        self.store.bare_sort(kind.with_parts(parts)).map_err(past_limit(written.span))
    }

    /// A datatype has its own parameters.
    fn named_kind(&mut self, word: &Word, parameters: Parameters) -> Resolved<SortKind> {
        if let Some(&parameter) = parameters.and_then(|own| lookup(own, &*word.text)) {
            return Ok(self.store.sort_kind(parameter).clone());
        }
        let declared = self.store.find_name(&word.text).and_then(|name| self.file.types.get(&name));
        let datatype = match (&*word.text, declared) {
            ("nat", _) => return Ok(SortKind::Nat),
            ("int", _) => return Ok(SortKind::Int),
            ("bool", _) => self.store.built_in(BuiltIn::Bool).map_err(past_limit(word.span))?,
            ("list", _) => self.store.built_in(BuiltIn::List).map_err(past_limit(word.span))?,
            (_, Some(NamedType::Uninterpreted)) => {
                return Ok(SortKind::Uninterpreted(self.store.name(&word.text)));
            }
            (_, Some(&NamedType::Data(datatype))) => datatype,
            (text, None) if parameters.is_none() && looks_like_a_parameter(text) => {
                return Ok(SortKind::Parameter(self.store.name(text)));
            }
            (_, None) => return Err(self.unknown_type(word, parameters.is_some())),
        };
        Ok(SortKind::Data(datatype, self.store.datatype(datatype).parameters.clone()))
    }

    fn unknown_type(&self, word: &Word, is_field: bool) -> Located {
        let known = self.file.types.keys().map(|&name| self.store.text(name)).chain(BUILT_IN);
        let error = word.span.error(format!("the type `{}` is not declared", word.text));
        let hint = if is_field {
            "the parameters of a type stand after its name, as in `type tree(a) := …`"
        } else {
            "declare it first with `type`; a parameter is one letter, such as `a`"
        };
        did_you_mean(&word.text, known).into_iter().fold(error, Located::note).note(hint)
    }

    /// Declares types that mention each other. The tables have the places of all types and of all symbols so far.
    pub(super) fn declare_types(
        &mut self,
        group: &[&TypeDeclaration],
        types: &mut Map<Name, Span>,
        symbols: &mut Map<Name, Span>,
    ) -> Resolved<()> {
        let mut names = Vec::new();
        for TypeDeclaration { name, .. } in group {
            if BUILT_IN.contains(&&*name.text) {
                return Err(name.span.error(format!("the type `{}` is built in", name.text)));
            }
            names.push(self.new_name(name, types)?);
        }
        let first = group[0];
        if first.constructors.is_empty() {
            self.file.types.insert(names[0], NamedType::Uninterpreted);
            return Ok(());
        }
        let parameters = self.type_parameters(group)?;
        // A datatype mentions only earlier ones.
        for built_in in group.iter().flat_map(|own| built_in_types(own)) {
            self.store.built_in(built_in).map_err(past_limit(first.name.span))?;
        }
        let datatypes = self.store.declare_datatypes(&names, &parameters);
        self.file.types.extend(names.into_iter().zip(datatypes.iter().copied().map(NamedType::Data)));
        for (declaration, &datatype) in group.iter().zip(&datatypes) {
            let constructors = self.constructors(declaration, &parameters, symbols)?;
            self.store.set_constructors(datatype, constructors);
            check_fields(self.store, datatype).map_err(|flaw| self.unlawful(declaration, flaw))?;
        }
        self.store.complete_datatypes(&datatypes).map_err(past_limit(first.name.span))?;
        for (declaration, &datatype) in group.iter().zip(&datatypes) {
            check_values(self.store, datatype).map_err(|flaw| self.unlawful(declaration, flaw))?;
            self.bring_in_constructors(datatype);
        }
        Ok(())
    }

    /// Those of the first serve all.
    fn type_parameters(&mut self, group: &[&TypeDeclaration]) -> Resolved<Vec<Sort>> {
        for TypeDeclaration { name, parameters, .. } in group {
            if let Some(twice) = parameters.iter().duplicates_by(|word| &word.text).next() {
                return Err(twice.span.error(format!("`{}` stands twice among the parameters", twice.text)));
            }
            if parameters.len() != group[0].parameters.len() {
                let message = format!(
                    "`{}` and `{}` mention each other, so they must have the same parameters",
                    group[0].name.text, name.text
                );
                return Err(wrong(name.span, message));
            }
        }
        let parameter = |word: &Word| {
            let name = self.store.name(&word.text);
            self.store.sort(SortKind::Parameter(name)).map_err(past_limit(word.span))
        };
        group[0].parameters.iter().map(parameter).collect()
    }

    fn constructors(
        &mut self,
        declaration: &TypeDeclaration,
        parameters: &[Sort],
        symbols: &mut Map<Name, Span>,
    ) -> Resolved<Vec<Constructor>> {
        let named = declaration
            .parameters
            .iter()
            .map(|word| &*word.text)
            .zip(parameters.iter().copied())
            .collect_vec();
        let mut constructors = Vec::new();
        for (word, fields) in &declaration.constructors {
            let name = self.new_name(word, symbols)?;
            let fields = fields.iter().map(|field| self.bare_sort(field, Some(&named))).try_collect()?;
            constructors.push(Constructor { name, fields });
        }
        Ok(constructors)
    }

    fn bring_in_constructors(&mut self, datatype: Datatype) {
        let names = self.store.datatype(datatype).constructors.iter().map(|constructor| constructor.name);
        self.file
            .symbols
            .extend(names.zip(self.store.constructors(self.store.generic_sort(datatype)).iter().copied()));
    }

    fn unlawful(&self, declaration: &TypeDeclaration, flaw: DatatypeFlaw) -> Located {
        let Word { text: name, span, .. } = &declaration.name;
        let show = self.store.show();
        match flaw {
            DatatypeFlaw::NoFiniteValue => wrong(*span, format!("the type `{name}` has no finite value"))
                .note("each of its constructors needs a value of it, or of a type that does"),
            DatatypeFlaw::InFunction(sort) => wrong(
                *span,
                format!(
                    "the type `{name}` holds functions of `{}`, which mentions its own group",
                    show.sort(sort)
                ),
            )
            .note("a value must be a finite tree, so a type may not stand inside a function type of its own"),
            DatatypeFlaw::OtherParameters(index, sort) => {
                let (constructor, _) = &declaration.constructors[index];
                wrong(
                    constructor.span,
                    format!(
                        "`{}` has a field of `{}`, at other parameters than those of `{name}`",
                        constructor.text,
                        show.sort(sort)
                    ),
                )
                .note("a type mentions itself and its group only at its own parameters, in their order")
            }
            // Reading the fields and forming the groups has ruled this out.
            DatatypeFlaw::Malformed => {
                span.with(Diagnostic::internal(format!("the type `{name}` is malformed")))
            }
        }
    }
}

fn built_in_types(declaration: &TypeDeclaration) -> Vec<BuiltIn> {
    let named = |name: &str| match name {
        "bool" => Some(BuiltIn::Bool),
        "list" => Some(BuiltIn::List),
        _ => None,
    };
    type_names(declaration).into_iter().filter_map(named).collect()
}
