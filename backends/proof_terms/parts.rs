//! The declarations that a definition by cases or by rules comes with, and their names.

use super::exports::{Key, Unit};
use super::state::State;
use crate::kernel::{Derivation, Recursion, Rule};
use crate::logic::{ClauseKind, Definition, Symbol};
use crate::support::{OrderedMap, Set, with_underscores};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    /// A clause, as a theorem or a constructor.
    Clause(u32),
    /// The function that decides a predicate, and the lemma that it does.
    Test,
    Tells,
    /// The definition with variables for its parts, and the lemma that it is that at the real ones.
    Shape,
    IsShape,
    /// What the definition is at the patterns of one case, or what the test of one formula is.
    WholeCase(usize),
    /// The cases, with the symbols of the group as arguments.
    Step,
    /// That the step looks only at smaller calls, and that the symbol equals its step.
    Local,
    Unfolds,
    /// Of a whole group: its steps, its order, that each descent ends, and its values.
    Steps,
    Before,
    Ends,
    Values,
    Respects,
    /// That an inductive predicate is the least, and the checker's principle behind that.
    Least,
    Principle,
    /// A constructor of a height predicate.
    HeightRule(usize),
}

/// What a definition by cases gives in a certificate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValueKind {
    Number,
    /// A predicate that is defined as the success of its test.
    Test,
    Proposition,
}

pub(super) struct Parts {
    names: OrderedMap<(Symbol, Part), String>,
    pub(super) used_clauses: Set<(Symbol, u32)>,
    /// The predicates with one formula for a body whose test something may need.
    pub(super) tested: Set<Symbol>,
    /// The symbols that rest on a recursion along an order, for which there is no compiled code.
    pub(super) reduced: Set<Symbol>,
}

impl Parts {
    pub(super) fn named(&self) -> Vec<(Symbol, Part)> {
        self.names.keys().copied().collect()
    }

    pub(super) fn of(derivation: &Derivation, unit: Unit) -> Parts {
        let store = derivation.store();
        let mut parts = Parts {
            names: OrderedMap::default(),
            used_clauses: Set::default(),
            tested: Set::default(),
            reduced: Set::default(),
        };
        let mut with_tests: Vec<Symbol> =
            store.symbols().filter(|&symbol| store.by_cases(symbol).is_some()).collect();
        // A module cannot know what the later ones need.
        if let Unit::Module { .. } = unit {
            for symbol in store.symbols().filter(|&symbol| Key::of_symbol(store, symbol).is_some()) {
                with_tests.push(symbol);
                parts
                    .used_clauses
                    .extend((0..store.clauses(symbol).len() as u32).map(|index| (symbol, index)));
            }
        } else if !store.symbols().any(|symbol| store.is_given_by_clauses(symbol)) {
            return parts;
        }
        for step in derivation.theorems().iter().flat_map(|theorem| &theorem.steps) {
            if let Rule::Clause(symbol, index) = step.rule() {
                parts.used_clauses.insert((symbol, index));
            }
        }
        for symbol in store.with_dependencies(with_tests) {
            if store.written_body(symbol).is_some() && derivation.signature().is_decidable(symbol) {
                parts.tested.insert(symbol);
            }
        }
        for symbol in store.symbols() {
            let inherits = store.mentioned_by(symbol).iter().any(|other| parts.reduced.contains(other));
            if inherits || derivation.recursion(symbol) == Recursion::WellFounded {
                parts.reduced.insert(symbol);
            }
        }
        parts
    }
}

impl State<'_> {
    pub(super) fn value_kind(&self, symbol: Symbol) -> ValueKind {
        match (self.derivation.store().is_predicate(symbol), self.derivation.signature().is_decidable(symbol))
        {
            (false, _) => ValueKind::Number,
            (true, true) => ValueKind::Test,
            (true, false) => ValueKind::Proposition,
        }
    }

    /// The parts that say what a symbol of the source is. Only one function or predicate has them all.
    pub(super) fn laws(&self, symbol: Symbol) -> Vec<Part> {
        let store = self.derivation.store();
        let clauses =
            (0..).zip(store.clauses(symbol)).filter(|(_, clause)| clause.kind != ClauseKind::Decision);
        let clauses = clauses.map(|(index, _)| Part::Clause(index));
        match store.definition(symbol) {
            Definition::Cases(_) if store.is_defined_in_source(symbol) => clauses.collect(),
            Definition::Inductive(_) => clauses.chain([Part::Least]).collect(),
            Definition::Height(_) if store.is_defined_in_source(symbol) => clauses.collect(),
            Definition::Uninterpreted
            | Definition::Predicate(..)
            | Definition::Function(_)
            | Definition::Cases(_)
            | Definition::Height(_) => Vec::new(),
        }
    }

    /// Whether a clause says what a symbol of the source is, and so is public.
    pub(super) fn is_law(&self, symbol: Symbol, clause: u32) -> bool {
        let store = self.derivation.store();
        store.is_defined_in_source(symbol)
            && store.clauses(symbol)[clause as usize].kind != ClauseKind::Decision
    }

    /// The name under which a part is declared.
    pub(super) fn part(&mut self, symbol: Symbol, part: Part) -> String {
        if !self.parts.names.contains_key(&(symbol, part)) {
            let name = self.imported_part(symbol, part).unwrap_or_else(|| self.new_part(symbol, part));
            self.parts.names.insert((symbol, part), name);
        }
        self.parts.names[&(symbol, part)].clone()
    }

    fn imported_part(&self, symbol: Symbol, part: Part) -> Option<String> {
        let owner = Key::of_symbol(self.derivation.store(), symbol)?;
        Some(self.unit.imported(&Key::Part(Box::new(owner), part))?.mention.clone())
    }

    fn new_part(&mut self, symbol: Symbol, part: Part) -> String {
        let store = self.derivation.store();
        let name = self.names.word(&self.wanted_name(symbol, part));
        let (is_public, is_shared) = match part {
            Part::Clause(index) => (self.is_law(symbol, index), true),
            // These two have the cases of a definition.
            Part::Step | Part::Test => {
                (store.is_defined_in_source(symbol) && store.by_cases(symbol).is_some(), true)
            }
            Part::Tells => (false, true),
            Part::Least | Part::Principle => (true, false),
            // A constructor goes with its type.
            Part::HeightRule(_) => return name,
            Part::Shape
            | Part::IsShape
            | Part::WholeCase(_)
            | Part::Local
            | Part::Unfolds
            | Part::Steps
            | Part::Before
            | Part::Ends
            | Part::Values
            | Part::Respects => (false, false),
        };
        if is_public { name } else { self.hidden(name, is_shared && Key::of_symbol(store, symbol).is_some()) }
    }

    /// The name by which a part is used.
    pub(super) fn full_name(&mut self, symbol: Symbol, part: Part) -> String {
        if let Some(name) = self.imported_part(symbol, part) {
            return name;
        }
        let name = self.part(symbol, part);
        let is_rule =
            matches!(part, Part::Clause(_)) && self.derivation.store().introductions(symbol).is_some();
        if is_rule || matches!(part, Part::HeightRule(_)) {
            return self.dialect.rule_name(self.names.symbol(symbol), &name);
        }
        name
    }

    fn wanted_name(&self, symbol: Symbol, part: Part) -> String {
        let store = self.derivation.store();
        let suffix = match part {
            Part::Clause(index) => {
                let earlier = &store.clauses(symbol)[..=index as usize];
                let kind = earlier[index as usize].kind;
                let number = earlier.iter().filter(|clause| clause.kind == kind).count();
                match kind {
                    ClauseKind::Introduction => {
                        let name = store
                            .introductions(symbol)
                            .map_or("", |rules| store.text(rules[number - 1].name));
                        return with_underscores(name, |name| self.dialect.comes_with_inductive(name));
                    }
                    ClauseKind::Case => &format!("case_{number}"),
                    ClauseKind::Decision => &format!("condition_{number}"),
                    ClauseKind::HasHeight => "exists",
                    ClauseKind::Inversion => "inversion",
                }
            }
            Part::Test => "test",
            Part::Tells => "tells",
            Part::Shape => "shape",
            Part::IsShape => "is_shape",
            Part::WholeCase(index) => &format!("equation_{}", index + 1),
            Part::Step => "step",
            Part::Local => "local",
            Part::Unfolds => "unfolds",
            Part::Steps => "steps",
            Part::Before => "before",
            Part::Ends => "ends",
            Part::Values => "values",
            Part::Respects => "respects",
            Part::Least => "least",
            Part::Principle => "ind",
            Part::HeightRule(index) => &format!("rule_{}", index + 1),
        };
        format!("{}_{suffix}", store.symbol_name(symbol))
    }
}
