//! Declarations and definitions of predicates and functions, group by group.

use super::cases::{ResolvedCases, wrong};
use super::expansion::Expansions;
use super::flaws::{explain, mixed_group, undecidable};
use super::later::mentions;
use super::scope::{Resolved, Scope};
use crate::front::source::Span;
use crate::front::tree::{Body, Form, NamedSequent, SymbolDeclaration, Word};
use crate::kernel::{Flaw, Signature, add_heights};
use crate::limits;
use crate::logic::{Introduction, Name, Store, Symbol, Written};
use crate::support::Map;

/// The symbols of all files.
pub(super) struct Symbols<'s> {
    signature: &'s mut Signature,
    places: Map<Name, Span>,
    expansions: Expansions,
    /// The place of each case or rule of a symbol.
    pub(super) spans: Map<Symbol, Vec<Span>>,
    /// The height predicates that no file names.
    unnamed: Vec<Symbol>,
}

/// Where each assumption, theorem and rule so far is declared.
pub(super) type FactPlaces = Map<Name, Span>;

fn is_inductive(declaration: &SymbolDeclaration) -> bool {
    matches!(declaration.body, Body::Rules(..))
}

impl<'s> Symbols<'s> {
    pub(super) fn new(signature: &'s mut Signature) -> Symbols<'s> {
        let expansions = Expansions::default();
        Symbols { signature, places: Map::default(), expansions, spans: Map::default(), unnamed: Vec::new() }
    }

    /// Declares symbols that mention each other, and defines them. After an error they stay uninterpreted.
    pub(super) fn group(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        facts: &mut FactPlaces,
    ) -> Resolved<()> {
        let first = scope.store.extent().symbols;
        let mut members = Vec::new();
        for declaration in group {
            members.push(self.declare(scope, declaration)?);
        }
        let result =
            match (group.iter().find(|own| is_inductive(own)), group.iter().find(|own| !is_inductive(own))) {
                (Some(inductive), Some(other)) => Err(mixed_group(&inductive.name, &other.name)),
                (Some(_), None) => self.by_rules(scope, group, &members, facts),
                (None, _) => self.by_cases(scope, group, &members),
            };
        if result.is_err() {
            self.signature.forget_from(first);
            for symbol in scope.store.symbols_from(first) {
                scope.store.undefine(symbol);
            }
        }
        result
    }

    fn declare(&mut self, scope: &mut Scope, declaration: &SymbolDeclaration) -> Resolved<Symbol> {
        let name = scope.new_name(&declaration.name, &mut self.places)?;
        if !matches!(declaration.body, Body::Cases(..)) {
            for pattern in &declaration.patterns {
                if let Form::Name(word) = &pattern.form {
                    scope.binder(word)?;
                }
            }
        }
        let symbol = scope.store.declare(name, declaration.sort, declaration.patterns.len());
        scope.file.symbols.insert(name, symbol);
        Ok(symbol)
    }

    fn by_cases(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        members: &[Symbol],
    ) -> Resolved<()> {
        if let ([only], &[symbol]) = (group, members)
            && self.defines_plainly(scope, only, symbol)?
        {
            return Ok(());
        }
        let mut all_conditions = Vec::new();
        for (declaration, &symbol) in group.iter().zip(members) {
            let Body::Cases(cases, measures) = &declaration.body else { continue };
            scope.start_sequent();
            let ResolvedCases { cases, measures, spans, conditions } =
                scope.cases(symbol, members, cases, measures, true)?;
            self.spans.insert(symbol, spans);
            all_conditions.extend(conditions);
            scope.store.define_by_cases(symbol, &cases, measures);
        }
        scope.store.join_in_a_group(members);
        self.admit(scope.store)?;
        self.require_tests(scope.store, &all_conditions)
    }

    /// What a formula or a structural recursion defines keeps that form, which needs no lemma.
    fn defines_plainly(
        &mut self,
        scope: &mut Scope,
        declaration: &SymbolDeclaration,
        symbol: Symbol,
    ) -> Resolved<bool> {
        let Body::Cases(cases, measures) = &declaration.body else { return Ok(true) };
        let is_recursive = mentions(declaration).iter().any(|mention| mention.name == declaration.name.text);
        if is_recursive && scope.store.is_predicate(symbol) {
            return Ok(false);
        }
        let resolved = scope.cases(symbol, &[symbol], cases, measures, false)?;
        let store = &mut *scope.store;
        if !store.define_plainly(symbol, &resolved.cases) {
            return Ok(false);
        }
        match self.signature.admit_symbols(store) {
            Ok(()) => self.require_tests(store, &resolved.conditions)?,
            Err((_, Flaw::NotSmaller(..))) => {
                store.undefine(symbol);
                return Ok(false);
            }
            Err((_, flaw)) => return Err(explain(store, symbol, flaw, &resolved.spans)),
        }
        if self.expansions.record(store, symbol) > u64::from(limits::FORMULA_SIZE) {
            let limit = format!("{} symbols", limits::FORMULA_SIZE);
            return Err(resolved.spans[0].with(limits::exceeded("the expansion of a definition", limit)));
        }
        Ok(true)
    }

    fn require_tests(&self, store: &Store, conditions: &[(Written, Span)]) -> Resolved<()> {
        for &(condition, span) in conditions {
            if let Some(part) = self.signature.undecidable_part(store, condition) {
                return Err(undecidable(store, part, span));
            }
        }
        Ok(())
    }

    fn by_rules(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        members: &[Symbol],
        facts: &mut FactPlaces,
    ) -> Resolved<()> {
        let mut height_words: Vec<Option<&Word>> = Vec::new();
        for (declaration, &symbol) in group.iter().zip(members) {
            let Body::Rules(rules, heights) = &declaration.body else { continue };
            let mut introductions = Vec::new();
            for NamedSequent { name: word, sequent } in rules {
                let name = scope.new_name(word, facts)?;
                if sequent.conclusions.len() != 1 {
                    return Err(wrong(
                        sequent.span,
                        format!("the rule `{}` must have one conclusion", word.text),
                    ));
                }
                introductions.push(Introduction { name, statement: scope.statement(sequent, word)? });
            }
            self.spans
                .insert(symbol, rules.iter().map(|rule| rule.name.span.to(rule.sequent.span)).collect());
            scope.store.define_inductively(symbol, introductions);
            height_words.push(heights.as_ref());
        }
        scope.store.join_in_a_group(members);
        self.admit(scope.store)?;
        self.add_heights(scope, members, &height_words)
    }

    fn add_heights(
        &mut self,
        scope: &mut Scope,
        members: &[Symbol],
        words: &[Option<&Word>],
    ) -> Resolved<()> {
        let mut names = Vec::new();
        for word in words {
            names.push(match word {
                Some(word) => scope.new_name(word, &mut self.places)?,
                None => scope.store.hole_name(),
            });
        }
        for (symbol, name, word) in
            itertools::izip!(add_heights(scope.store, members, &names), names.clone(), words)
        {
            if word.is_some() {
                scope.file.symbols.insert(name, symbol);
            } else {
                self.unnamed.push(symbol);
            }
        }
        self.admit(scope.store)
    }

    fn admit(&mut self, store: &mut Store) -> Resolved<()> {
        let admitted = self.signature.admit_symbols(store);
        admitted.map_err(|(symbol, flaw)| explain(store, symbol, flaw, &self.spans[&symbol]))
    }

    /// Ends the last file. Only now is it known which names are free.
    pub(super) fn finish(&mut self, store: &mut Store) {
        self.signature.admit_symbols(store).expect("a symbol without a definition has no flaw");
        for &symbol in &self.unnamed {
            let Some(heights) = store.heights(symbol) else { continue };
            let stem = format!("{}_height", store.symbol_name(heights.predicate()));
            store.rename_apart(symbol, &stem);
            store.mark_as_made(symbol);
        }
    }
}
