//! Inductive predicates, and the heights of their derivations.
//!
//! The height predicate `H(h, xs)` of `P` says that `P(xs)` has a derivation of height at most `h`.
//! It is defined by recursion on `h`, so a trace through an inductive atom is one through a number.

use super::clause::{Clause, ClauseKind};
use super::{Bindings, Definition, Formula, Name, Sort, Statement, Store, Symbol, Term};

/// A rule of an inductive predicate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Introduction {
    /// Its name in the source.
    pub name: Name,
    /// Its sequent, which concludes an atom of the predicate.
    pub statement: Statement,
}

/// The predicate that bounds the derivations of an inductive one. Its first argument is the height.
#[derive(Clone, Debug)]
pub struct Heights {
    pub(crate) predicate: Symbol,
    pub(crate) height: Name,
    pub(crate) parameters: Vec<Name>,
    /// One for each rule.
    pub(crate) alternatives: Vec<Alternative>,
}

/// That one rule is the last of a derivation, said of the parameters.
#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    /// Those of the rule for which no parameter stands.
    pub(crate) variables: Vec<Name>,
    pub(crate) equations: Vec<Formula>,
    pub(crate) hypotheses: Vec<Formula>,
    pub(crate) subderivations: Vec<Subderivation>,
}

/// A hypothesis of a rule that is an atom of its group.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Subderivation {
    /// Its index among the hypotheses.
    pub(crate) hypothesis: usize,
    pub(crate) height: Name,
    pub(crate) is_lower: Formula,
    pub(crate) has_height: Formula,
}

impl Heights {
    pub(crate) const HAS_HEIGHT: u32 = 0;
    pub(crate) const INVERSION: u32 = 1;

    /// The inductive predicate whose derivations it bounds.
    pub fn predicate(&self) -> Symbol {
        self.predicate
    }
}

impl Alternative {
    /// From the outermost quantifier of its formula.
    pub(crate) fn witnesses(&self) -> Vec<Name> {
        self.variables.iter().copied().chain(self.subderivations.iter().map(|own| own.height)).collect()
    }

    pub(crate) fn conjuncts(&self) -> Vec<Formula> {
        let bounds = self.subderivations.iter().flat_map(|own| [own.is_lower, own.has_height]);
        self.equations.iter().chain(&self.hypotheses).copied().chain(bounds).collect()
    }

    fn formula(&self, store: &mut Store) -> Formula {
        let body = store.conjunction(&self.conjuncts());
        self.witnesses().into_iter().rev().fold(body, |body, name| store.exists(name, body))
    }
}

/// The first half has `len / 2` parts. Reaching a part then costs the logarithm of their number.
fn balanced_disjunction(store: &mut Store, parts: &[Formula]) -> Formula {
    if parts.len() < 2 {
        return store.disjunction(parts);
    }
    let (left, right) = parts.split_at(parts.len() / 2);
    let left = balanced_disjunction(store, left);
    let right = balanced_disjunction(store, right);
    store.or(left, right)
}

impl Store {
    pub(crate) fn introductions(&self, symbol: Symbol) -> Option<&[Introduction]> {
        if let Definition::Inductive(rules) = self.definition(symbol) { Some(rules) } else { None }
    }

    pub(crate) fn heights(&self, symbol: Symbol) -> Option<&Heights> {
        if let Definition::Height(heights) = self.definition(symbol) { Some(heights) } else { None }
    }

    /// The height predicate of an inductive one. A group's stand right after it, in its order.
    pub(crate) fn height_predicate(&self, predicate: Symbol) -> Option<Symbol> {
        self.introductions(predicate)?;
        self.symbols_from(predicate.index() + self.group_size(predicate)).next()
    }

    /// The height predicate of an inductive atom, with its definition.
    pub(crate) fn heights_of_atom(&self, atom: Formula) -> (Symbol, Heights) {
        let symbol = self.predicate_of(atom).and_then(|predicate| self.height_predicate(predicate));
        let symbol = symbol.expect("the atom is inductive");
        (symbol, self.heights(symbol).expect("a height predicate has heights").clone())
    }

    /// `H(height, ts)` for an inductive atom `P(ts)`.
    pub(crate) fn at_height(&mut self, atom: Formula, height: Term) -> Option<Formula> {
        let symbol = self.height_predicate(self.predicate_of(atom)?)?;
        Some(self.atom(symbol, &[&[height], &self.atom_terms(atom)[..]].concat()))
    }

    pub(crate) fn is_inductive_atom(&self, formula: Formula) -> bool {
        self.predicate_of(formula).is_some_and(|predicate| self.introductions(predicate).is_some())
    }

    /// Declares and defines the height predicates of the inductive group that was defined last.
    pub(crate) fn add_heights(&mut self, members: &[Symbol], names: &[Name]) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (&member, &name) in members.iter().zip(names) {
            symbols.push(self.declare(name, Sort::Predicate, self.arity(member) + 1));
        }
        let mut definitions = Vec::new();
        for (&predicate, &symbol) in members.iter().zip(&symbols) {
            let height = self.fresh("h");
            let parameters = (0..self.arity(predicate)).map(|_| self.fresh("u")).collect();
            let mut heights = Heights { predicate, height, parameters, alternatives: Vec::new() };
            for rule in self.introductions(predicate).unwrap_or_default().to_vec() {
                let alternative = self.alternative(&heights, &rule.statement);
                heights.alternatives.push(alternative);
            }
            definitions.push((symbol, Definition::Height(heights)));
        }
        self.define_together(definitions);
        symbols
    }

    fn alternative(&mut self, heights: &Heights, rule: &Statement) -> Alternative {
        let mut met: Vec<Name> = Vec::new();
        let mut pairs = Bindings::new();
        let mut equated = Vec::new();
        for (argument, &parameter) in
            self.atom_terms(rule.conclusions()[0]).into_iter().zip(&heights.parameters)
        {
            let parameter = self.var(parameter);
            match self.as_variable(argument).filter(|name| !met.contains(name)) {
                Some(name) => pairs.push((name, parameter)),
                None => equated.push((parameter, argument)),
            }
            met.extend(self.free_in_term(argument));
        }
        let mut equations = Vec::new();
        for (parameter, argument) in equated {
            let value = self.substitute_term(argument, &pairs);
            equations.push(self.equal(parameter, value));
        }
        let hypotheses = self.substitute_each(rule.hypotheses(), &pairs);
        let mut subderivations = Vec::new();
        for (hypothesis, &atom) in hypotheses.iter().enumerate() {
            if self.predicate_of(atom).is_some_and(|other| self.are_together(other, heights.predicate)) {
                let (height, lower) = self.fresh_variable("k");
                let upper = self.var(heights.height);
                let is_lower = self.less(lower, upper);
                let has_height = self.at_height(atom, lower).expect("its group is inductive");
                subderivations.push(Subderivation { hypothesis, height, is_lower, has_height });
            }
        }
        let mut variables = rule.variables().to_vec();
        variables.retain(|name| pairs.iter().all(|(replaced, _)| replaced != name));
        Alternative { variables, equations, hypotheses, subderivations }
    }

    pub(super) fn clauses_of_heights(&mut self, symbol: Symbol, heights: &Heights) -> Vec<Clause> {
        let arguments = self.vars(&[&[heights.height], &heights.parameters[..]].concat());
        let atom = self.atom(heights.predicate, &arguments[1..]);
        let bounded = self.atom(symbol, &arguments);
        let has_height = self.exists(heights.height, bounded);
        let alternatives: Vec<Formula> = heights.alternatives.iter().map(|own| own.formula(self)).collect();
        let by_some_rule = balanced_disjunction(self, &alternatives);
        let has_height = Statement::of_formulas(self, &[atom], &[has_height]);
        let inversion = Statement::of_formulas(self, &[bounded], &[by_some_rule]);
        vec![
            Clause { kind: ClauseKind::HasHeight, statement: has_height },
            Clause { kind: ClauseKind::Inversion, statement: inversion },
        ]
    }
}
