//! Declarations and definitions of predicates and functions, group by group.

use super::cases::ResolvedCases;
use super::expansion::Expansions;
use super::flaws::{explain, mixed_group, undecidable};
use super::inference::Surroundings;
use super::later::{in_groups, mentions};
use super::matches::Sorted;
use super::scope::{Resolved, Scope, wrong};
use crate::front::source::Span;
use crate::front::tree::{Body, Form, NamedSequent, SymbolDeclaration, TypeDeclaration, Word};
use crate::kernel::{Flaw, Signature, add_heights};
use crate::limits;
use crate::logic::{Introduction, MOST_DISTANCES, Name, Numbers, Store, Symbol, Written};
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
    type_places: Map<Name, Span>,
    /// Set once a type, or that of a symbol, is in error. All that follows would only echo that.
    pub(super) lacks_sorts: bool,
}

/// Where each assumption, theorem and rule so far is declared.
pub(super) type FactPlaces = Map<Name, Span>;

fn is_inductive(declaration: &SymbolDeclaration) -> bool {
    matches!(declaration.body, Body::Rules(..))
}

impl<'s> Symbols<'s> {
    pub(super) fn new(signature: &'s mut Signature) -> Symbols<'s> {
        let expansions = Expansions::default();
        Symbols {
            signature,
            places: Map::default(),
            expansions,
            spans: Map::default(),
            unnamed: Vec::new(),
            type_places: Map::default(),
            lacks_sorts: false,
        }
    }

    pub(super) fn types(&mut self, scope: &mut Scope, group: &[&TypeDeclaration]) -> Resolved<()> {
        scope
            .declare_types(group, &mut self.type_places, &mut self.places)
            .inspect_err(|_| self.lacks_sorts = true)
    }

    /// Declares symbols that mention each other, and defines them. After an error they stay uninterpreted.
    pub(super) fn group(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        facts: &mut FactPlaces,
    ) -> Resolved<()> {
        if scope.is_group_on_numbers(group) {
            return self.define(scope, group, &[], facts);
        }
        self.group_with_types(scope, group, facts).inspect_err(|_| self.lacks_sorts = true)
    }

    fn group_with_types(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        facts: &mut FactPlaces,
    ) -> Resolved<()> {
        scope.variables.owner = group[0].name.text.to_string();
        let typed = scope.typed_group(group, Surroundings::Case)?;
        let all = scope.with_match_functions(typed);
        let named: Map<&str, &Sorted> = all.iter().map(|own| (&*own.declaration.name.text, own)).collect();
        let needs = |own: &Sorted| {
            mentions(&own.declaration).iter().filter_map(|mention| named.get(mention.name).copied()).collect()
        };
        for sorted in in_groups(all.iter().collect(), |own| &own.declaration.name, needs) {
            let declarations: Vec<&SymbolDeclaration> = sorted.iter().map(|own| &own.declaration).collect();
            scope.declare_lambdas(&declarations)?;
            self.admit_made(scope, declarations[0].name.span)?;
            self.define(scope, &declarations, &sorted, facts)?;
        }
        Ok(())
    }

    /// Has the kernel check what the text at a place has brought: symbols at other sorts, and choice functions.
    pub(super) fn admit_made(&mut self, scope: &mut Scope, span: Span) -> Resolved<()> {
        self.places.extend(scope.variables.new_choice_functions.drain(..));
        let admitted = self.signature.admit_symbols(scope.store).inspect_err(|_| self.lacks_sorts = true);
        admitted.map_err(|(symbol, flaw)| {
            let store = &*scope.store;
            let name = store.find_name(store.symbol_name(symbol)).filter(|_| !store.is_instance(symbol));
            let span = name.and_then(|name| self.places.get(&name).copied()).unwrap_or(span);
            explain(store, symbol, flaw, &vec![span; store.rules(symbol).len().max(1)])
        })
    }

    /// `sorts` is empty for a group on numbers.
    fn define(
        &mut self,
        scope: &mut Scope,
        group: &[&SymbolDeclaration],
        sorts: &[&Sorted],
        facts: &mut FactPlaces,
    ) -> Resolved<()> {
        let first = scope.store.extent().symbols;
        let mut members = Vec::new();
        for (index, declaration) in group.iter().enumerate() {
            members.push(self.declare(scope, declaration, sorts.get(index).copied())?);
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

    fn declare(
        &mut self,
        scope: &mut Scope,
        declaration: &SymbolDeclaration,
        sorts: Option<&Sorted>,
    ) -> Resolved<Symbol> {
        let name = scope.new_name(&declaration.name, &mut self.places)?;
        if !matches!(declaration.body, Body::Cases(..)) {
            for pattern in &declaration.patterns {
                if let Form::Name(word) = &pattern.form {
                    scope.binder(word)?;
                }
            }
        }
        let symbol = match sorts {
            Some(own) => scope.store.declare_sorted(name, own.arguments.clone(), own.result),
            None => scope.store.declare(name, declaration.kind, declaration.patterns.len()),
        };
        scope.store.generalise(&[symbol]);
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
        let mut defined = Vec::new();
        for (declaration, &symbol) in group.iter().zip(members) {
            let Body::Cases(cases, measures) = &declaration.body else { continue };
            scope.start_sequent();
            let ResolvedCases { cases, measures, spans, conditions } =
                scope.cases(symbol, members, cases, measures, true)?;
            self.spans.insert(symbol, spans);
            all_conditions.extend(conditions);
            defined.push((symbol, cases, measures));
        }
        let store = &mut *scope.store;
        let all_cases =
            defined.iter().flat_map(|(symbol, cases, _)| cases.iter().map(|case| (*symbol, case)));
        let needs_distances = store.integers().is_some() && defined.iter().all(|(.., own)| !own.are_written);
        let distances = if needs_distances {
            store.guarding_distances(members, all_cases, Numbers::Integers)
        } else {
            Vec::new()
        };
        for (symbol, cases, written) in defined {
            let measures = if distances.is_empty() {
                written
            } else {
                store.as_measures(symbol, &distances, MOST_DISTANCES)
            };
            store.define_by_cases(symbol, &cases, measures);
        }
        scope.store.join_in_a_group(members);
        scope.store.generalise(members);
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
        store.generalise(&[symbol]);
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
        scope.store.generalise(members);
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
