//! The declarations that a definition by cases or by rules comes with, and their names.

use crate::backends::proof_terms::language::Dialect;
use crate::kernel::{Derivation, Recursion, Rule};
use crate::logic::{ClauseKind, Store, Symbol};
use crate::support::{Set, with_underscores};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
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
    /// Of a whole group: its steps; the type of its calls, with a constructor for each symbol; the type of each call's
    /// value, and some such value; the numbers that a call is compared by; its order; that each descent ends; and its values.
    Steps,
    Calls,
    Call,
    Results,
    Defaults,
    Key,
    Before,
    Ends,
    Values,
    Respects,
    /// That an inductive predicate is the least, and the checker's principle behind that.
    Least,
    Principle,
    /// A constructor of a height predicate.
    HeightRule(usize),
    /// That the user's symbol for it has its type.
    Bound,
    /// An equation or the one formula of its definition, said of the user's symbol.
    TheirCase(u32),
}

/// What a definition by cases gives in a certificate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ValueKind {
    Value,
    /// A predicate that is defined as the success of its test.
    Test,
    Proposition,
}

/// The parts that a file needs, of those that not each definition has.
#[derive(Default)]
pub(crate) struct Needs {
    pub(crate) clauses: Set<(Symbol, u32)>,
    /// The predicates with one formula for a body whose test something may need.
    pub(crate) tested: Set<Symbol>,
    /// The symbols that rest on a recursion along an order or on one of the user's, for which there may be no compiled code.
    pub(crate) reduced: Set<Symbol>,
    pub(crate) sizes: Set<Symbol>,
}

impl Needs {
    /// A module cannot know what the later ones need of the symbols that it has `exported`.
    pub(super) fn of(
        derivation: &Derivation,
        exported: Vec<Symbol>,
        is_bound: &dyn Fn(Symbol) -> bool,
    ) -> Needs {
        let store = derivation.store();
        let mut needs = Needs { sizes: sizes(derivation), ..Needs::default() };
        if exported.is_empty()
            && !store.symbols().any(|symbol| store.is_given_by_clauses(symbol) || is_bound(symbol))
        {
            return needs;
        }
        for &symbol in &exported {
            needs.clauses.extend((0..store.clauses(symbol).len() as u32).map(|index| (symbol, index)));
        }
        for step in derivation.theorems().iter().flat_map(|theorem| &theorem.steps) {
            if let Rule::Clause(symbol, index) = step.rule() {
                needs.clauses.insert((store.generic(symbol), index));
            }
        }
        let by_cases = store.symbols().filter(|&symbol| store.by_cases(symbol).is_some());
        for symbol in store.with_dependencies(by_cases.chain(exported)) {
            if store.written_body(symbol).is_some() && derivation.signature().is_decidable(symbol) {
                needs.tested.insert(store.generic(symbol));
            }
        }
        for symbol in store.symbols() {
            let inherits = store.mentioned_by(symbol).iter().any(|other| needs.reduced.contains(other));
            if inherits
                || is_bound(symbol) && !store.is_constructor(symbol)
                || derivation.recursion(symbol) == Recursion::WellFounded
            {
                needs.reduced.insert(symbol);
            }
        }
        needs
    }
}

/// The sizes that some proof or some order of calls speaks of.
fn sizes(derivation: &Derivation) -> Set<Symbol> {
    let store = derivation.store();
    if !store.has_sorts() {
        return Set::default();
    }
    let steps = derivation.theorems().iter().flat_map(|theorem| &theorem.steps);
    let mut symbols = store.symbols_in(steps.flat_map(|step| step.sequent().formulas()), []);
    for member in derivation.terminations().flat_map(|termination| store.group(termination.order.member)) {
        let measures = store
            .by_cases(member)
            .into_iter()
            .flat_map(|cases| &cases.measures.terms)
            .map(|&term| store.sort_of(term));
        symbols.extend(
            store
                .argument_sorts(member)
                .iter()
                .copied()
                .chain(measures)
                .filter_map(|sort| store.size_function(sort)),
        );
    }
    store.with_dependencies(symbols).into_iter().filter(|&symbol| store.is_size(symbol)).collect()
}

pub(crate) fn value_kind(derivation: &Derivation, symbol: Symbol) -> ValueKind {
    match (derivation.store().is_predicate(symbol), derivation.signature().is_decidable(symbol)) {
        (false, _) => ValueKind::Value,
        (true, true) => ValueKind::Test,
        (true, false) => ValueKind::Proposition,
    }
}

/// The parts that say what a symbol of the source is. Only one function or predicate has them all.
pub(super) fn laws(store: &Store, symbol: Symbol) -> Vec<Part> {
    let clauses = (0..store.clauses(symbol).len() as u32).filter(|&index| is_law(store, symbol, index));
    clauses
        .map(Part::Clause)
        .chain(store.introductions(symbol).filter(|_| !store.is_instance(symbol)).map(|_| Part::Least))
        .collect()
}

/// Whether a clause says what a symbol of the source is, and so is public.
pub(crate) fn is_law(store: &Store, symbol: Symbol, clause: u32) -> bool {
    store.is_defined_in_source(symbol) && store.clauses(symbol)[clause as usize].kind != ClauseKind::Decision
}

/// Who needs a part.
pub(super) enum Reach {
    Users,
    Modules,
    File,
}

impl Part {
    pub(super) fn reach(self, store: &Store, symbol: Symbol) -> Reach {
        let has_own_cases = store.is_defined_in_source(symbol) && store.by_cases(symbol).is_some();
        match self {
            Part::Clause(index) if is_law(store, symbol, index) => Reach::Users,
            Part::Step | Part::Test if has_own_cases => Reach::Users,
            // A constructor is hidden with its type.
            Part::Least | Part::Principle | Part::HeightRule(_) | Part::Call => Reach::Users,
            Part::TheirCase(_) => Reach::Users,
            Part::Clause(_) | Part::Step | Part::Test | Part::Tells => Reach::Modules,
            Part::Bound
            | Part::Shape
            | Part::IsShape
            | Part::WholeCase(_)
            | Part::Local
            | Part::Unfolds
            | Part::Steps
            | Part::Calls
            | Part::Results
            | Part::Defaults
            | Part::Key
            | Part::Before
            | Part::Ends
            | Part::Values
            | Part::Respects => Reach::File,
        }
    }

    pub(super) fn wanted_name(self, store: &Store, symbol: Symbol, dialect: &dyn Dialect) -> String {
        let suffix = match self {
            Part::Clause(index) => {
                let is_taken = |name: &str| dialect.words().beside_constructors.contains(&name);
                return with_underscores(&store.clause_name(symbol, index as usize), is_taken);
            }
            Part::Bound => "bound",
            Part::TheirCase(index) => &format!("case_{}", index + 1),
            Part::Test => "test",
            Part::Tells => "tells",
            Part::Shape => "shape",
            Part::IsShape => "is_shape",
            Part::WholeCase(index) => &format!("equation_{}", index + 1),
            Part::Step => "step",
            Part::Local => "local",
            Part::Unfolds => "unfolds",
            Part::Steps => "steps",
            Part::Calls => "calls",
            Part::Call => "call",
            Part::Results => "results",
            Part::Defaults => "defaults",
            Part::Key => "key",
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
