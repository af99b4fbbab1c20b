//! The logical complexity of formulas: the arithmetical hierarchy, and the paper's class `Π(Θ ⇒ Θ)`.

use std::fmt;

use crate::logic::{Bindings, Comparison, Definition, Formula, FormulaKind as F, Store, Symbol};
use crate::support::{Map, deep};

/// The least `n` for which a formula is `Σₙ`, and the least for which it is `Πₙ`, up to classical
/// prenexing. Bounded quantifiers cost nothing, and uninterpreted atoms count as `Δ₀`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    sigma: u32,
    pi: u32,
}

impl Class {
    pub(crate) const BOUNDED: Class = Class { sigma: 0, pi: 0 };

    /// The least class that holds both.
    pub(crate) fn join(self, other: Class) -> Class {
        Class { sigma: self.sigma.max(other.sigma), pi: self.pi.max(other.pi) }
    }

    fn dual(self) -> Class {
        Class { sigma: self.pi, pi: self.sigma }
    }

    fn under_forall(self) -> Class {
        let pi = self.pi.max(1);
        Class { sigma: pi + 1, pi }
    }

    fn under_exists(self) -> Class {
        self.dual().under_forall().dual()
    }

    /// The letter and the level of its name. What is both `Σₙ` and `Πₙ` is called `Πₙ`.
    pub(crate) fn name(self) -> (&'static str, u32) {
        match self {
            Class::BOUNDED => ("Δ", 0),
            Class { sigma, pi } if sigma < pi => ("Σ", sigma),
            Class { pi, .. } => ("Π", pi),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (letter, level) = self.name();
        let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
        write!(out, "{letter}{}", level.to_string().bytes().filter_map(subscript).collect::<String>())
    }
}

/// What a bounded quantifier ranges over, still under that quantifier.
fn bounded_body(store: &Store, formula: Formula) -> Option<Formula> {
    store.as_bounded(formula).and_then(|(relation, _, rest)| (relation != Comparison::Equal).then_some(rest))
}

#[derive(Default)]
pub(crate) struct Classifier {
    formulas: Map<Formula, Class>,
    /// By the first symbol of each.
    groups: Map<Symbol, Class>,
    /// A symbol of the group whose definition is being classified.
    own: Option<Symbol>,
}

impl Classifier {
    pub(crate) fn class(&mut self, store: &Store, formula: Formula) -> Class {
        if let Some(&known) = self.formulas.get(&formula) {
            return known;
        }
        let class = deep(|| match bounded_body(store, formula) {
            Some(body) => self.class(store, body),
            None => self.unbounded_class(store, formula),
        });
        *self.formulas.entry(formula).or_insert(class)
    }

    fn unbounded_class(&mut self, store: &Store, formula: Formula) -> Class {
        match store.formula(formula) {
            F::False | F::Equal(..) => Class::BOUNDED,
            F::And(a, b) | F::Or(a, b) => self.class(store, a).join(self.class(store, b)),
            F::Implies(a, b) => self.class(store, a).dual().join(self.class(store, b)),
            F::Forall(body) => self.class(store, body).under_forall(),
            F::Exists(body) => self.class(store, body).under_exists(),
            F::Atom(symbol, _)
                if symbol.is_natural_order()
                    || self.own.is_some_and(|own| store.are_together(own, symbol)) =>
            {
                Class::BOUNDED
            }
            F::Atom(symbol, _) => match store.definition(symbol) {
                Definition::Predicate(_, body) => self.class(store, *body),
                Definition::Uninterpreted
                | Definition::Function(_)
                | Definition::Constructor(_)
                | Definition::Application
                | Definition::Integer(_)
                | Definition::Lambda(_) => Class::BOUNDED,
                Definition::Cases(_) => self.of_group(store, symbol),
                Definition::Inductive(_) => self.of_group(store, symbol).under_exists(),
                Definition::Height(heights) => self.of_group(store, heights.predicate()).under_exists(),
            },
        }
    }

    /// The class of the cases or the rules of a group, in which its own atoms count as `Δ₀`.
    fn of_group(&mut self, store: &Store, member: Symbol) -> Class {
        let first = store.group(member).next().unwrap_or(member);
        if let Some(&known) = self.groups.get(&first) {
            return known;
        }
        let mut inside = Classifier {
            formulas: Map::default(),
            groups: std::mem::take(&mut self.groups),
            own: Some(first),
        };
        let formulas = store.group(member).flat_map(|symbol| store.definition_parts(symbol).0);
        let class = formulas.map(|formula| inside.class(store, formula)).fold(Class::BOUNDED, Class::join);
        self.groups = inside.groups;
        self.groups.insert(first, class);
        class
    }
}

/// Where an induction formula stands to the paper's bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Universal quantifiers, bounded or not, over `⋀Γ → ⋁Δ` for a companion `Γ ⇒ Δ`.
    Closure,
    /// The same, with one guard `y ≤ x →` behind its first quantifier.
    Guarded,
    Other,
}

/// Judges by the syntax of the formula alone. `companions` are sequents as implications.
pub(crate) fn form(store: &mut Store, formula: Formula, companions: &[Formula]) -> Form {
    let mut rest = formula;
    let mut form = Form::Closure;
    for quantifiers in 1.. {
        let is_bounded = bounded_body(store, rest).is_some();
        let variable = store.fresh_variable_of("v", store.bound_sort(rest)).1;
        let opened = store.open(rest, variable);
        // What looks like a bound may be the companion's own hypothesis.
        if renames_one_of(store, opened, companions) && !matches!(store.formula(rest), F::Exists(_))
            || renames_one_of(store, rest, companions)
        {
            return form;
        }
        rest = match store.formula(rest) {
            F::Forall(_) if is_bounded => store.parts(opened)[1],
            F::Forall(_) => opened,
            F::Implies(guard, body)
                if quantifiers == 2
                    && store.as_comparison(guard).is_some_and(|(sign, ..)| sign == Comparison::AtMost) =>
            {
                form = Form::Guarded;
                body
            }
            F::False
            | F::Equal(..)
            | F::Atom(..)
            | F::And(..)
            | F::Or(..)
            | F::Implies(..)
            | F::Exists(_) => break,
        };
    }
    Form::Other
}

fn renames_one_of(store: &mut Store, formula: Formula, patterns: &[Formula]) -> bool {
    patterns.iter().any(|&pattern| {
        let mut bindings = Bindings::new();
        store.match_formula(pattern, formula, &mut bindings)
            && bindings.iter().all(|&(_, term)| store.as_variable(term).is_some())
    })
}
