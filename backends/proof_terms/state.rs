//! What the declarations of one certificate share.

use super::abstraction::{Abstraction, Risks};
use super::bundles::Context;
use super::declaration::Audience;
use super::dialect::{Dialect, Visibility};
use super::exports::Unit;
use super::parts::Parts;
use crate::backends::names::Names;
use crate::kernel::Derivation;
use crate::logic::{Extent, Formula, Symbol};
use crate::prover::Ring;
use crate::support::{Map, Set};

/// Something that is declared when it is first mentioned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Helper {
    /// A name for a large formula.
    Formula(Formula),
    /// A predicate that a translation made.
    Generated(Symbol),
    Equation(Symbol, u32),
    /// That a predicate is equivalent to its body.
    Unfolding(Symbol),
    Numeral(u32),
}

impl Helper {
    /// Whether it takes the symbols of one theorem, and so is of no use to the next.
    pub(super) fn is_in_context(self) -> bool {
        match self {
            Helper::Formula(_) | Helper::Generated(_) => true,
            Helper::Equation(..) | Helper::Unfolding(_) | Helper::Numeral(_) => false,
        }
    }
}

pub(super) struct HelperEntry {
    pub(super) name: String,
    pub(super) is_declared: bool,
}

pub(super) struct State<'d> {
    pub(super) derivation: &'d Derivation,
    pub(super) dialect: &'d dyn Dialect,
    pub(super) names: Names<'d>,
    pub(super) unit: Unit<'d>,
    /// That of each name that is made for a definition, unless it is public.
    pub(super) visibilities: Map<String, Visibility>,
    /// Whom the proof at hand is written for.
    pub(super) audience: Audience,
    pub(super) context: Context,
    /// Those that take the symbols of the theorem at hand, and the others.
    pub(super) helpers_in_context: Map<Helper, HelperEntry>,
    helpers: Map<Helper, HelperEntry>,
    pub(super) rules_used: Set<&'static str>,
    /// How much each large formula prints, with its named parts counted as names.
    pub(super) weights: Map<Formula, u32>,
    /// The goals that the proof at hand restates at many splits. They get a name though they are small.
    pub(super) repeated_goals: Set<Formula>,
    /// For each argument of a function, the least value from which on no pattern tells values apart.
    pub(super) pattern_depths: Map<Symbol, Vec<u32>>,
    pub(super) risks: Risks<'d>,
    /// That of the theorem at hand.
    pub(super) abstraction: Abstraction,
    /// The symbols whose shapes are declared.
    pub(super) shaped: Set<Symbol>,
    pub(super) ring: Ring,
    pub(super) parts: Parts,
    has_large_numerals: bool,
    declarations: usize,
}

impl<'d> State<'d> {
    pub(super) fn new(derivation: &'d Derivation, dialect: &'d dyn Dialect, unit: Unit<'d>) -> State<'d> {
        let mut names = Names::beside(derivation, dialect, dialect, unit.given_names(derivation));
        // The user's theorems choose their names before any lemma does.
        for theorem in derivation.claims() {
            names.fact(theorem);
        }
        let store = derivation.store();
        let mut state = State {
            derivation,
            dialect,
            names,
            unit,
            visibilities: Map::default(),
            audience: Audience::People,
            parts: Parts::of(derivation, unit),
            context: Context::default(),
            helpers_in_context: Map::default(),
            helpers: Map::default(),
            rules_used: Set::default(),
            weights: Map::default(),
            repeated_goals: Set::default(),
            pattern_depths: Map::default(),
            risks: Risks::of(derivation, dialect),
            abstraction: Abstraction::default(),
            shaped: Set::default(),
            ring: Ring::default(),
            has_large_numerals: store.terms_since(Extent::default()).any(|term| store.is_large_numeral(term)),
            declarations: 0,
        };
        state.hide_made_symbols();
        // The audit finds these names without writing the certificate.
        for symbol in store.symbols() {
            for law in state.laws(symbol) {
                state.part(symbol, law);
            }
        }
        state
    }

    pub(super) fn fresh_declaration(&mut self, stem: &str) -> String {
        self.names.next(stem, &mut self.declarations)
    }

    /// Where a certificate computes on digits anyway, that is faster than counting this far.
    pub(super) fn is_worth_digits(&self, value: u32) -> bool {
        self.has_large_numerals && value >= 200
    }

    pub(super) fn has_numeral(&self, value: u32) -> bool {
        self.helpers.contains_key(&Helper::Numeral(value))
    }

    pub(super) fn helper(&mut self, helper: Helper) -> &mut HelperEntry {
        let table = if helper.is_in_context() { &mut self.helpers_in_context } else { &mut self.helpers };
        table.entry(helper).or_insert_with(|| {
            let name = match helper {
                Helper::Numeral(value) => self.names.numbered("N", value as usize),
                Helper::Equation(..) | Helper::Unfolding(_) => {
                    self.names.next("equation", &mut self.declarations)
                }
                Helper::Formula(_) | Helper::Generated(_) => self.names.next("F", &mut self.declarations),
            };
            HelperEntry { name, is_declared: false }
        })
    }
}
