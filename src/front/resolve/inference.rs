//! Inferring the types in a tree, in the manner of Hindley and Milner.
//!
//! Each word gets a slot, which says what it means once all types are known. `constraints` walks the tree.

use itertools::Itertools;

use super::scope::{Meaning, Resolved, Scope};
use super::types::past_limit;
use super::unifier::{Clash, Inferred, Unifier};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::{Located, Span};
use crate::front::tree::{Type, Word};
use crate::limits;
use crate::logic::{BuiltIn, Sort, SortKind, Symbol};
use crate::support::{Map, OrderedMap, Set};

/// The arguments of a symbol, and its value unless it is a predicate.
#[derive(Clone)]
pub(super) struct Typing {
    pub(super) arguments: Vec<Inferred>,
    pub(super) result: Option<Inferred>,
}

pub(super) enum Slot {
    Variable(Inferred),
    /// With types for its parameters.
    Symbol(Symbol, Vec<Inferred>),
    /// The application of a function of this type.
    Application(Inferred),
    /// A numeral, a call of what is being defined, or a `match`, with its type unless it is a formula.
    Value(Option<Inferred>),
}

/// A variable that nothing binds.
pub(super) struct FreeVariable {
    slot: u32,
    pub(super) inferred: Inferred,
    /// Set if it is only applied, or only stands as a formula. It is then taken for a misspelt symbol.
    pub(super) doubt: Option<Located>,
}

/// What is around an expression, which decides what becomes of its choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Surroundings {
    Sequent,
    /// The value of a case of a definition.
    Case,
    /// The same of a choice function, which has no function of its own for a `match`.
    ChoiceFunction,
    Fun,
}

pub(super) struct Inference<'i, 's> {
    pub(super) scope: &'i mut Scope<'s>,
    pub(super) unifier: Unifier,
    /// Each with its place.
    slots: Vec<(Slot, Span)>,
    /// The symbols that are being defined.
    pub(super) members: Map<String, Typing>,
    /// Each with its slot, the innermost last.
    pub(super) bound: Vec<(String, u32)>,
    pub(super) free: OrderedMap<String, FreeVariable>,
    /// The parameters that annotations name.
    named_parameters: Set<Sort>,
    pub(super) wildcards: usize,
    pub(super) surroundings: Surroundings,
    /// Set in a trial, which only finds the type of each marked sign.
    pub(super) signs: Option<Map<u32, Inferred>>,
}

impl<'i, 's> Inference<'i, 's> {
    pub(super) fn new(scope: &'i mut Scope<'s>) -> Self {
        Inference {
            scope,
            unifier: Unifier::default(),
            slots: Vec::new(),
            members: Map::default(),
            bound: Vec::new(),
            free: OrderedMap::default(),
            named_parameters: Set::default(),
            wildcards: 0,
            surroundings: Surroundings::Sequent,
            signs: None,
        }
    }

    pub(super) fn slot(&mut self, slot: Slot, span: Span) -> u32 {
        self.slots.push((slot, span));
        self.slots.len() as u32 - 1
    }

    pub(super) fn of_sort(&mut self, sort: Sort, origin: Span) -> Inferred {
        self.unifier.of_sort(self.scope.store, sort, &[], origin)
    }

    pub(super) fn of_annotation(&mut self, annotation: &Type) -> Resolved<Inferred> {
        let sort = self.scope.annotated_sort(annotation)?;
        self.named_parameters.extend(self.scope.store.parameters_in([sort]));
        Ok(self.of_sort(sort, annotation.span))
    }

    /// A constructor of `bool` or of lists, by its index.
    pub(super) fn built_in(&mut self, built_in: BuiltIn, index: usize, span: Span) -> Resolved<Symbol> {
        let store = &mut *self.scope.store;
        let datatype = store.built_in(built_in).map_err(past_limit(span))?;
        Ok(store.constructors(store.generic_sort(datatype))[index])
    }

    pub(super) fn boolean(&mut self, span: Span) -> Resolved<Inferred> {
        let truth = self.built_in(BuiltIn::Bool, 1, span)?;
        Ok(self.of_sort(self.scope.store.result_sort(truth), span))
    }

    pub(super) fn function_type(
        &mut self,
        arguments: &[Inferred],
        result: Inferred,
        origin: Span,
    ) -> Inferred {
        self.unifier.known(
            &SortKind::Function(Vec::new(), Sort::NAT),
            [arguments, &[result]].concat(),
            origin,
        )
    }

    /// The text at a place has one type, where another is expected.
    pub(super) fn require(&mut self, found: Inferred, expected: Inferred, span: Span) -> Resolved<()> {
        let Err(clash) = self.unifier.unify(found, expected) else { return Ok(()) };
        let text = |own: Inferred| self.unifier.text(self.scope.store, own);
        let message = format!(
            "`{}` has the type `{}`, but `{}` is expected",
            self.scope.sources.excerpt(span),
            text(found),
            text(expected)
        );
        let origin = |own: Inferred| {
            let origin = self.unifier.origin(own);
            let place = self.scope.sources.place(origin)?;
            let source = self.scope.sources.excerpt(origin);
            Some(format!(
                "`{}` comes from `{source}` at {}:{}:{}",
                text(own),
                place.file,
                place.line,
                place.column
            ))
        };
        let diagnostic = Diagnostic::new(Problem::Type, message);
        Err(span.with(match clash {
            Clash::Forms(parts) => {
                let has = |kind: SortKind| parts.iter().any(|&part| self.unifier.form(part) == Some(&kind));
                let conversion = (has(SortKind::Nat) && has(SortKind::Int))
                    .then(|| "nothing converts silently: write `int(n)` or `nat(i)`".to_owned());
                diagnostic.notes_from(parts.into_iter().filter_map(origin).chain(conversion))
            }
            Clash::Endless => diagnostic
                .notes_from([found, expected].into_iter().filter_map(origin))
                .note("no type is a part of itself"),
            Clash::TooLarge => limits::type_too_large(),
        }))
    }

    pub(super) fn may_be_boolean(&self, own: Inferred) -> bool {
        let is_bool = |kind: &SortKind| matches!(kind, SortKind::Data(datatype, _) if self.scope.store.datatype(*datatype).built_in == Some(BuiltIn::Bool));
        self.unifier.form(own).is_none_or(is_bool)
    }

    pub(super) fn bind(&mut self, word: &mut Word, own: Inferred) {
        let slot = self.slot(Slot::Variable(own), word.span);
        word.slot = Some(slot);
        self.bound.push((word.text.to_string(), slot));
    }

    pub(super) fn is_symbol(&self, word: &Word) -> bool {
        self.members.contains_key(&*word.text) || self.scope.symbol_named(&word.text).is_some()
    }

    /// The type of a variable. `doubt` is the error if it is free, and has no other use than such ones.
    pub(super) fn variable(&mut self, word: &mut Word, doubt: Option<Located>) -> Inferred {
        if let Some(&(_, slot)) = self.bound.iter().rfind(|(name, _)| *name == word.text)
            && let (Slot::Variable(own), _) = self.slots[slot as usize]
        {
            word.slot = Some(slot);
            return own;
        }
        if !self.free.contains_key(&*word.text) {
            let inferred = self.unifier.open();
            let slot = self.slot(Slot::Variable(inferred), word.span);
            self.free.insert(word.text.to_string(), FreeVariable { slot, inferred, doubt: doubt.clone() });
        }
        let variable = &mut self.free[&*word.text];
        variable.doubt = doubt.and(variable.doubt.take());
        word.slot = Some(variable.slot);
        variable.inferred
    }

    /// A free variable whose sort is known.
    pub(super) fn declare_variable(&mut self, text: &str, sort: Sort) {
        let own = self.variable(&mut Word::made(text), None);
        let known = self.of_sort(sort, Span::NOWHERE);
        self.unifier.unify(own, known).ok();
    }

    /// Ends a sequent. Its free variables take the sorts that the theorem has had for them, if they can.
    pub(super) fn end_sequent(&mut self) -> Resolved<()> {
        for (text, FreeVariable { inferred, doubt, .. }) in std::mem::take(&mut self.free) {
            let earlier = self.scope.variables.sorts.get(&text).copied();
            match (earlier, doubt) {
                (None, Some(doubt)) => return Err(doubt),
                (None, None) => {}
                (Some(sort), _) => {
                    let known = self.of_sort(sort, Span::NOWHERE);
                    self.unifier.unify(inferred, known).ok();
                }
            }
        }
        Ok(())
    }

    /// A symbol that is declared, at new types for its parameters.
    pub(super) fn instance(&mut self, word: &mut Word, symbol: Symbol) -> Typing {
        let store = &*self.scope.store;
        let shown = store.parameters_in(store.signature_sorts(symbol));
        let mut pairs = Vec::new();
        for &parameter in store.sort_arguments(symbol) {
            // No call could say what a parameter is that only the body has, so that one stays as it is.
            let is_shown = shown.contains(&parameter);
            let own = if is_shown {
                self.unifier.open()
            } else {
                self.unifier.of_sort(store, parameter, &[], word.span)
            };
            pairs.push((parameter, own));
        }
        let mut of_sort = |sort: Sort| self.unifier.of_sort(store, sort, &pairs, word.span);
        let arguments = store.argument_sorts(symbol).iter().copied().map(&mut of_sort).collect();
        let result = (!store.is_predicate(symbol)).then(|| of_sort(store.result_sort(symbol)));
        word.slot =
            Some(self.slot(Slot::Symbol(symbol, pairs.into_iter().map(|(_, own)| own).collect()), word.span));
        Typing { arguments, result }
    }

    pub(super) fn typing(&mut self, word: &mut Word) -> Option<Typing> {
        if let Some(symbol) = self.scope.symbol_named(&word.text) {
            return Some(self.instance(word, symbol));
        }
        let typing = self.members.get(&*word.text)?.clone();
        word.slot = Some(self.slot(Slot::Value(typing.result), word.span));
        Some(typing)
    }

    /// The types of all variables and symbols so far.
    pub(super) fn all_types(&self) -> Vec<Inferred> {
        let (variables, others): (Vec<&Slot>, Vec<&Slot>) =
            self.slots.iter().map(|(slot, _)| slot).partition(|slot| matches!(slot, Slot::Variable(_)));
        let types = |slot: &Slot| match slot {
            Slot::Variable(own) | Slot::Application(own) => vec![*own],
            Slot::Symbol(_, types) => types.clone(),
            Slot::Value(own) => own.iter().copied().collect(),
        };
        variables.into_iter().chain(others).flat_map(types).collect()
    }

    /// Makes parameters, named by letters, of what is open in these types and stands inside another type.
    pub(super) fn generalise(&mut self, types: &[Inferred], span: Span) -> Resolved<()> {
        let store = &mut *self.scope.store;
        let letters = (0..).flat_map(|round| {
            ('a'..='z')
                .map(move |letter| if round == 0 { letter.to_string() } else { format!("{letter}{round}") })
        });
        let mut open = self.unifier.open_inside_others(types).into_iter().peekable();
        for letter in letters {
            let Some(&own) = open.peek() else { break };
            let name = store.name(&letter);
            let parameter = store.sort(SortKind::Parameter(name)).map_err(past_limit(span))?;
            if !self.named_parameters.contains(&parameter) && !self.scope.file.types.contains_key(&name) {
                self.unifier.settle(own, parameter);
                open.next();
            }
        }
        Ok(())
    }

    /// Leaves it to a later guess what those types are.
    pub(super) fn leave_open(&mut self, span: Span) -> Resolved<()> {
        for (index, own) in self.unifier.open_inside_others(&self.all_types()).into_iter().enumerate() {
            self.unifier.settle(own, self.scope.store.open_parameter(index).map_err(past_limit(span))?);
        }
        Ok(())
    }

    /// Gives the scope the meaning of each slot.
    pub(super) fn finish(&mut self) -> Resolved<()> {
        let store = &mut *self.scope.store;
        let mut meanings = Vec::new();
        for (slot, span) in &self.slots {
            let mut sort = |own: Inferred| self.unifier.sort(store, own).map_err(past_limit(*span));
            meanings.push(match slot {
                Slot::Variable(own) => Meaning::Variable(sort(*own)?),
                Slot::Value(own) => Meaning::Value(own.map(sort).transpose()?),
                Slot::Application(own) => {
                    let function = sort(*own)?;
                    Meaning::Symbol(store.application_of(function).expect("the type is one of functions"))
                }
                Slot::Symbol(symbol, types) => {
                    let sorts: Vec<Sort> = types.iter().copied().map(sort).try_collect()?;
                    let pairs = store.sort_arguments(*symbol).iter().copied().zip(sorts).collect_vec();
                    Meaning::Symbol(store.at_sorts(&pairs).symbol(*symbol).map_err(past_limit(*span))?)
                }
            });
        }
        self.scope.variables.meanings = meanings;
        Ok(())
    }
}
