//! Lemmas that hold by unfolding a definition once, and by computing nothing else.
//!
//! The *shape* of a definition is its text with a variable for each operator, large numeral and earlier symbol. An
//! equation holds of the shape by computation, in which there is nothing to run away with. The definition is its shape
//! at the real parts, to the letter, and so the equation carries over.

use itertools::Itertools;

use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{abstracted, applied};
use super::heads::Head;
use super::parts::{Part, ValueKind};
use super::scope::{Scope, binding, spaced};
use super::state::State;
use super::writer::Writer;
use crate::kernel::Recursion;
use crate::logic::print::BREAK;
use crate::logic::{Connective, FormulaKind, Symbol};

/// What a lemma says.
pub(super) struct Claim {
    pub(super) binders: Vec<String>,
    pub(super) statement: String,
}

/// Gives the proof of a claim, whose binders are in scope.
pub(super) type Prove<'p, 'd> = &'p dyn Fn(&mut Scope<'_, 'd>) -> String;

impl State<'_> {
    /// What has the text of a symbol's definition. For a predicate of one formula, that is its test.
    fn defining_head(&self, symbol: Symbol) -> Head {
        if self.derivation.recursion(symbol) == Recursion::WellFounded {
            Head::Part(symbol, Part::Step)
        } else {
            self.computing_head(symbol)
        }
    }

    /// The variables of a shape. Without any, the definition serves as its own shape.
    fn shape_parts(&self, symbol: Symbol) -> Vec<Head> {
        const LARGEST_HARMLESS_BOUND: u32 = 2;
        let store = self.derivation.store();
        if self.risks.is_simple(symbol) {
            return Vec::new();
        }
        let mut parts = Vec::new();
        for other in store.mentioned_by(symbol) {
            if other.is_order() || store.is_uninterpreted(other) || store.are_together(symbol, other) {
                continue;
            }
            let is_stated = self.value_kind(symbol) == ValueKind::Proposition;
            parts.push(if is_stated { Head::Symbol(other) } else { self.computing_head(other) });
        }
        // A test counts up to the bound of a quantifier, and up to a multiple.
        let counts = store
            .subformulas(store.definition_parts(symbol).0)
            .into_iter()
            .any(|formula| matches!(store.formula(formula), FormulaKind::Forall(_) | FormulaKind::Exists(_)));
        let patterns = store.patterns(symbol).flatten().collect_vec();
        for term in store.terms_of_definition(symbol) {
            parts.extend(store.arithmetic_of(term).map(Head::Operator));
            let is_bound = counts && store.as_numeral(term).is_some_and(|own| own > LARGEST_HARMLESS_BOUND);
            if store.is_large_numeral(term) || is_bound && !patterns.contains(&term) {
                parts.push(Head::Numeral(term));
            }
        }
        parts.into_iter().unique().collect()
    }
}

impl<'d> Writer<'d> {
    /// Declares a lemma that holds once the definition of a symbol is unfolded.
    pub(super) fn declare_by_unfolding(
        &mut self,
        symbol: Symbol,
        name: &str,
        state: &dyn Fn(&mut Scope<'_, 'd>) -> Claim,
        prove: Prove<'_, 'd>,
    ) {
        let lemma = |scope: &mut Scope<'_, 'd>, name: &str, parts: Vec<String>| {
            let Claim { binders, statement } = state(scope);
            let binders = [parts, binders].concat();
            Declaration {
                kind: Kind::Lemma,
                name: name.to_owned(),
                binders,
                statement,
                value: vec![prove(scope)],
            }
        };
        let parts = self.state.shape_parts(symbol);
        if parts.is_empty() {
            return self.declare_public(|scope| lemma(scope, name, Vec::new()));
        }
        if self.state.shaped.insert(symbol) {
            self.declare_shape(symbol, &parts);
        }
        let own = self.state.defining_head(symbol);
        let general = self.state.fresh_declaration("equation");
        self.declare_public(|scope| {
            let (binders, names) = scope.bind_parts(&parts);
            let shape = applied(&scope.state.part(symbol, Part::Shape), &names);
            scope.heads.insert(own, shape);
            lemma(scope, &general, binders)
        });
        self.declare_public(|scope| {
            let any = scope.fresh("f");
            scope.heads.insert(own, any.clone());
            let claim = state(scope);
            let motive = abstracted(&[any], &scope.closed(claim));
            scope.heads.clear();
            let of_shape = applied(&general, &scope.real_parts(&parts));
            let arguments = [scope.state.part(symbol, Part::IsShape), motive, of_shape];
            let value = vec![scope.entry("replaced", &arguments)];
            let claim = state(scope);
            let statement = scope.closed(claim);
            Declaration { kind: Kind::Lemma, name: name.to_owned(), binders: Vec::new(), statement, value }
        });
    }

    fn declare_shape(&mut self, symbol: Symbol, parts: &[Head]) {
        self.declare_public(|scope| scope.shape(symbol, parts));
        let shape = self.state.part(symbol, Part::Shape);
        let own = self.state.defining_head(symbol);
        let defined = Scope::public(&mut self.state).head(own);
        self.declare_unfolding_first(&[shape.clone(), defined.clone()], |scope| Declaration {
            kind: Kind::Lemma,
            name: scope.state.part(symbol, Part::IsShape),
            binders: Vec::new(),
            statement: format!("{} ={BREAK}{defined}", applied(&shape, &scope.real_parts(parts))),
            value: vec![scope.entry("itself", std::slice::from_ref(&defined))],
        });
    }
}

impl Scope<'_, '_> {
    pub(super) fn closed(&self, Claim { binders, statement }: Claim) -> String {
        if binders.is_empty() {
            return statement;
        }
        format!("{}{},{BREAK}{statement}", self.dialect.forall(), spaced(&binders))
    }

    fn real_parts(&mut self, parts: &[Head]) -> Vec<String> {
        parts.iter().map(|&part| self.head(part)).collect()
    }

    /// Lets a variable stand for each part. Returns their binders and their names.
    fn bind_parts(&mut self, parts: &[Head]) -> (Vec<String>, Vec<String>) {
        let names = self.fresh_names("part", parts.len());
        let mut binders = Vec::new();
        for (&part, name) in parts.iter().zip(&names) {
            let kind = match part {
                Head::Symbol(symbol) => self.definition_type(symbol),
                Head::Part(predicate, _) => {
                    let test = self.computing_type(predicate);
                    self.after_parameters(predicate, test)
                }
                Head::Operator(_) => self.operator_type(),
                Head::Numeral(_) => self.dialect.naturals().to_owned(),
            };
            binders.push(binding(name, &kind));
            self.heads.insert(part, name.clone());
        }
        (binders, names)
    }

    pub(super) fn operator_type(&mut self) -> String {
        self.connected(Connective::Implies, &vec![self.dialect.naturals().to_owned(); 3])
    }

    fn shape(&mut self, symbol: Symbol, parts: &[Head]) -> Declaration {
        let name = self.state.part(symbol, Part::Shape);
        let (binders, names) = self.bind_parts(parts);
        let fixed_point = self.dialect.local_fixed_point();
        let own = if fixed_point.is_some() { name.clone() } else { applied(&name, &names) };
        self.heads.insert(self.state.defining_head(symbol), own);
        let text = self.defining_text(symbol);
        let is_recursive = matches!(self.derivation.recursion(symbol), Recursion::Structural(_));
        let Some(keyword) = fixed_point.filter(|_| is_recursive) else {
            let kind = if is_recursive { Kind::ReducedRecursion } else { Kind::Transparent };
            return Declaration { kind, name, binders: [binders, text.binders].concat(), ..text };
        };
        // The parts stay outside the fixed point, as the real one does not take them.
        let start = format!("{keyword} {name} {} : {} :=", spaced(&text.binders), text.statement);
        let statement = self.definition_type(symbol);
        Declaration {
            kind: Kind::Transparent,
            name,
            binders,
            statement,
            value: [vec![start], text.value].concat(),
        }
    }

    /// The declaration of [`State::defining_head`].
    pub(super) fn defining_text(&mut self, symbol: Symbol) -> Declaration {
        let name = self.head(self.state.defining_head(symbol));
        let mut declaration = if self.store.by_cases(symbol).is_some() {
            let callees = self.bind_callees(symbol);
            self.by_cases(symbol, name, callees)
        } else if self.store.is_predicate(symbol) {
            self.test_definition(symbol, name)
        } else {
            self.function(symbol, name)
        };
        if declaration.binders.is_empty() && self.is_costly_constant(symbol) {
            let value = declaration.value.concat();
            declaration.value = vec![self.dialect.shielded(&value)];
        }
        declaration
    }

    fn is_costly_constant(&self, symbol: Symbol) -> bool {
        match self.store.equations(symbol) {
            [equation] => self.state.risks.is_costly(equation.right),
            _ => true,
        }
    }
}
