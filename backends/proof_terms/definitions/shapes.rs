//! Lemmas that hold by unfolding a definition once, and by computing nothing else.
//!
//! The *shape* of a definition is its text with a variable for each operator, large numeral and earlier symbol. An
//! equation holds of the shape by computation, in which there is nothing to run away with. The definition is its shape
//! at the real parts, to the letter, and so the equation carries over.

use itertools::Itertools;

use super::cases::{Case, declared_name, defining_subject, defining_text};
use super::conditions::computing_subject;
use crate::backends::proof_terms::file::{File, Part, ValueKind, Writer, value_kind};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Node, entry, equal, forall, fresh, fresh_list, fun, name,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject};
use crate::kernel::Recursion;
use crate::logic::{FormulaKind, Symbol};

/// What a shape has variables for. Without any, the definition serves as its own shape.
fn shape_parts(file: &File, symbol: Symbol) -> Vec<Subject> {
    const LARGEST_HARMLESS_BOUND: u32 = 2;
    let store = file.store;
    let is_generic = !file.generics.of_symbol(store, symbol).sorts.is_empty();
    if file.risks.is_simple(symbol) || is_generic || store.is_size(symbol) {
        return Vec::new();
    }
    let mut parts = Vec::new();
    for other in store.mentioned_by(symbol) {
        if other.is_natural_order()
            || store.integer_operator(other).is_some()
            || store.makes_values(other)
            || store.is_application(other)
            || store.is_uninterpreted(other)
            || store.are_together(symbol, other)
        {
            continue;
        }
        let is_stated = value_kind(file.derivation, symbol) == ValueKind::Proposition;
        parts.push(if is_stated { Subject::Defined(other) } else { computing_subject(file, other) });
    }
    // A test counts up to the bound of a quantifier, and up to a multiple.
    let counts = store
        .subformulas(store.definition_parts(symbol).0)
        .into_iter()
        .any(|formula| matches!(store.formula(formula), FormulaKind::Forall(_) | FormulaKind::Exists(_)));
    let patterns = store.patterns(symbol).flatten().collect_vec();
    for term in store.terms_of_definition(symbol) {
        parts.extend(store.arithmetic_of(term).map(Subject::Operator));
        let is_bound = counts && store.as_numeral(term).is_some_and(|own| own > LARGEST_HARMLESS_BOUND);
        if store.is_large_numeral(term) || is_bound && !patterns.contains(&term) {
            parts.push(Subject::Term(term));
        }
    }
    parts.into_iter().unique().collect()
}

struct Shape<'f> {
    symbol: Symbol,
    /// Where a variable stands in for each part.
    scope: Scope<'f>,
    variables: Vec<Expr>,
    binders: Vec<Binder>,
    real_parts: Vec<Expr>,
}

impl<'f> Shape<'f> {
    fn of(plain: &Scope<'f>, symbol: Symbol, parts: &[Subject]) -> Shape<'f> {
        let variables = fresh_list("part", parts.len());
        let scope = plain.with(parts.iter().copied().zip(variables.clone()));
        let binders = parts.iter().map(|&part| scope.binder(part)).collect();
        Shape {
            symbol,
            scope,
            variables,
            binders,
            real_parts: parts.iter().map(|&part| plain.spell(part)).collect(),
        }
    }

    /// Where the shape at some arguments stands in for the definition too.
    fn in_place(&self, arguments: &[Expr]) -> Scope<'f> {
        let shape = self.scope.spell(Subject::Part(self.symbol, Part::Shape)).at(arguments);
        self.scope.with([(defining_subject(self.scope.file, self.symbol), shape)])
    }

    fn definition(&self) -> Declaration {
        let Shape { symbol, ref scope, ref binders, .. } = *self;
        let name = scope.file.part(symbol, Part::Shape);
        let is_recursive = matches!(scope.file.derivation.recursion(symbol), Recursion::Structural(_));
        // The parts stay outside a fixed point, as the real one does not take them.
        if is_recursive && scope.file.dialect.habits().recurses_by_fix {
            let text = Declaration { name: name.clone(), ..defining_text(&self.in_place(&[]), symbol) };
            let statement = scope.type_of(Subject::Defined(symbol));
            let value = Node::Fix(Box::new(text)).into();
            return Declaration::new(Kind::Transparent, name, binders.clone(), statement, value);
        }
        let text = defining_text(&self.in_place(&self.variables), symbol);
        let kind = if is_recursive { Kind::Reduced } else { Kind::Transparent };
        Declaration { kind, name, binders: [&binders[..], &text.binders].concat(), ..text }
    }

    fn declare(&self, writer: &mut Writer) {
        let (file, symbol) = (writer.file, self.symbol);
        writer.append(self.definition());
        let names =
            [file.part(symbol, Part::Shape), declared_name(file, symbol, defining_subject(file, symbol))];
        let [shape, defined] = names.each_ref().map(name);
        let proof = entry("itself").at([&defined]);
        let statement = equal(shape.at(&self.real_parts), defined);
        let lemma =
            Declaration::new(Kind::Lemma, file.part(symbol, Part::IsShape), Vec::new(), statement, proof);
        writer.append_unfolding_first(&names, lemma);
    }
}

/// Declares the lemma that the definition of a symbol computes to one of its cases.
pub(crate) fn declare_case(writer: &mut Writer, symbol: Symbol, index: usize, lemma: String) {
    let file = writer.file;
    let plain = Scope::new(file);
    let case = Case::of(file.store, symbol, index);
    let by_computing = |scope: &Scope, name: String, parts: &[Binder]| {
        let (binders, statement) = case.claim(scope);
        Declaration::new(Kind::Lemma, name, [parts, &binders].concat(), statement, case.proof(scope))
    };
    let parts = if writer.unshaped.contains(&symbol) { Vec::new() } else { shape_parts(file, symbol) };
    if parts.is_empty() {
        writer.unshaped.insert(symbol);
        return writer.append(by_computing(&plain, lemma, &[]));
    }
    let shape = Shape::of(&plain, symbol, &parts);
    if writer.shaped.insert(symbol) {
        shape.declare(writer);
    }
    let general = file.fresh_declaration("equation");
    writer.append(by_computing(&shape.in_place(&shape.variables), general.clone(), &shape.binders));

    let closed = |scope: &Scope| {
        let (binders, statement) = case.claim(scope);
        forall(binders, statement)
    };
    let any = fresh("f");
    let motive = fun([&any], closed(&plain.with([(defining_subject(file, symbol), any.clone())])));
    let is_shape = name(file.part(symbol, Part::IsShape));
    let proof = entry("replaced").at([is_shape, motive, name(general).at(&shape.real_parts)]);
    writer.append(Declaration::new(Kind::Lemma, lemma, Vec::new(), closed(&plain), proof));
}
