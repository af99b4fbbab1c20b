//! Defining a symbol by cases, and unfolding it at terms as they stand.

use std::sync::Arc;

use super::node::Terms;
use super::{
    Arguments, Bindings, Body, Case, Cases, Definition, Equation, Formula, Ground, Meaning, MeaningForm,
    Measures, Name, Pattern, RewriteRule, Store, Symbol, Term, TermKind, Value, first_fitting,
};
use crate::support::deep;

/// The patterns of one case, and its value as it was written.
pub(crate) type WrittenCase = (Vec<Pattern>, Value);

/// Arguments that are known only by their syntax.
pub(crate) struct Syntax<'s>(pub(crate) &'s mut Store, pub(crate) Terms);

impl Arguments for Syntax<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.0.as_numeral(self.1[position]) == Some(number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        self.0.lowered(self.1[position], successors)
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        let (term, first) = (self.1[position], self.1.len());
        self.0.is_call(term, constructor).then(|| {
            self.1.extend(self.0.operands(term));
            first
        })
    }
}

/// Terms in normal form, of which one without a constructor may yet fit.
pub(crate) struct NormalArguments<'n>(pub(crate) Syntax<'n>);

impl Arguments for NormalArguments<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.0.is(position, number)
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        self.0.lowered(position, successors)
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        self.0.fields(position, constructor)
    }

    fn may_yet_fit(&mut self, position: usize, pattern: &Pattern) -> bool {
        let Syntax(store, terms) = &self.0;
        let (successors, core) = store.peel(terms[position]);
        store.constructor_of(core).is_none() && core != Term::ZERO && successors <= pattern.least()
    }
}

impl Store {
    /// Proofs will know the symbol by its clauses.
    pub(crate) fn define_by_cases(&mut self, symbol: Symbol, cases: &[WrittenCase], measures: Measures) {
        let rules = self.rules_of(cases);
        let mut list = Vec::new();
        for (rule, (_, value)) in rules.iter().zip(cases) {
            let patterns = self.pattern_terms(&rule.patterns);
            list.push(Case { variables: rule.variables(), patterns, value: value.clone() });
        }
        self.define(symbol, Definition::Cases(Cases { list, measures }), rules);
    }

    /// Defines a symbol as one formula or by equations, which need no clauses. Returns whether those can say it.
    pub(crate) fn define_plainly(&mut self, symbol: Symbol, cases: &[WrittenCase]) -> bool {
        if let [(patterns, Value::Formula(written))] = cases
            && patterns.iter().all(|pattern| pattern.depth() == 0)
        {
            let body = self.meaning(*written);
            self.abbreviate(symbol, patterns.iter().filter_map(|pattern| pattern.variable()).collect(), body);
            self.symbols[symbol.index()].written = Some(*written);
            return true;
        }
        let rules = self.rules_of(cases);
        let mut equations = Vec::new();
        for rule in &rules {
            let Some(Body::Term(right)) = rule.body() else { return false };
            let patterns = self.pattern_terms(&rule.patterns);
            equations.push(Equation {
                variables: rule.variables(),
                left: self.apply(symbol, &patterns),
                right,
            });
        }
        self.define(symbol, Definition::Function(equations), rules);
        true
    }

    fn abbreviate(&mut self, symbol: Symbol, parameters: Vec<Name>, body: Formula) {
        let patterns = parameters.iter().map(|&name| Pattern::From(0, name)).collect();
        let rule = RewriteRule::new(patterns, Vec::new(), Body::Formula(body), Ground::Definition);
        self.define(symbol, Definition::Predicate(parameters, body), vec![rule]);
    }

    /// Defines a predicate that no user wrote.
    pub(crate) fn name_formula(&mut self, name: Name, parameters: Vec<Name>, body: Formula) -> Symbol {
        let sorts = parameters.iter().map(|&parameter| self.sort_of_name(parameter)).collect();
        let symbol = self.declare_sorted(name, sorts, None);
        self.abbreviate(symbol, parameters, body);
        self.mark_as_made(symbol);
        self.generalise(&[symbol]);
        symbol
    }

    /// Lets statements mention a predicate that no user wrote. It is then exported as a user's is.
    pub(crate) fn spell_out(&mut self, predicate: Symbol) {
        let body = self.predicate_definition(predicate).map(|(_, body)| body);
        self.symbols[predicate.index()].written = body.map(|body| self.spell(body));
    }

    fn rules_of(&mut self, cases: &[WrittenCase]) -> Vec<RewriteRule> {
        let mut clauses = 0;
        let rule = |(patterns, value): &WrittenCase| RewriteRule {
            patterns: patterns.clone(),
            guards: Vec::new(),
            meaning: self.meaning_of(value, &mut clauses),
            ground: Ground::Definition,
        };
        cases.iter().map(rule).collect()
    }

    /// `clauses` counts the branches so far.
    fn meaning_of(&mut self, value: &Value, clauses: &mut u32) -> Meaning {
        let clause = *clauses;
        *clauses += 1;
        let form = match value {
            Value::Term(term) => MeaningForm::Body(Body::Term(*term)),
            Value::Formula(body) => MeaningForm::Body(Body::Formula(self.meaning(*body))),
            Value::If(condition, branches) => {
                let branches = branches.each_ref().map(|branch| deep(|| self.meaning_of(branch, clauses)));
                MeaningForm::If(self.meaning(*condition), Box::new(branches))
            }
        };
        Meaning { clause, form }
    }

    /// What the calls of a symbol unfold to. An uninterpreted or inductive one has none.
    pub(crate) fn rules(&self, symbol: Symbol) -> &Arc<[RewriteRule]> {
        &self.symbols[symbol.index()].rules
    }

    pub(crate) fn by_cases(&self, symbol: Symbol) -> Option<&Cases> {
        if let Definition::Cases(cases) = self.definition(symbol) { Some(cases) } else { None }
    }

    pub(crate) fn cases(&self, symbol: Symbol) -> &[Case] {
        self.by_cases(symbol).map_or(&[], Cases::cases)
    }

    /// The right side of the rule of this index, as it was written.
    pub(crate) fn written_value(&self, symbol: Symbol, index: usize) -> Value {
        match (self.written_body(symbol), self.cases(symbol).get(index)) {
            (Some(body), _) => Value::Formula(body),
            (None, Some(case)) => case.value.clone(),
            (None, None) => Value::Term(self.equations(symbol)[index].right),
        }
    }

    pub(crate) fn measures_at(&mut self, measures: &Measures, arguments: &[Term]) -> Vec<Term> {
        let pairs: Bindings = measures.parameters.iter().copied().zip(arguments.iter().copied()).collect();
        measures.terms.iter().map(|&term| self.substitute_term(term, &pairs)).collect()
    }

    /// A variable or `0` under any number of successors, or a constructor at patterns.
    pub(crate) fn as_pattern(&self, term: Term) -> Option<Pattern> {
        let (successors, core) = self.peel(term);
        self.pattern_above(successors, core, Store::as_pattern)
    }

    fn pattern_above(
        &self,
        successors: u32,
        core: Term,
        of_field: fn(&Store, Term) -> Option<Pattern>,
    ) -> Option<Pattern> {
        if let Some(constructor) = self.constructor_of(core) {
            let fields = self.operands(core).into_iter().map(|field| deep(|| of_field(self, field)));
            return Some(Pattern::Constructed(constructor, fields.collect::<Option<_>>()?));
        }
        match self.as_variable(core) {
            Some(name) => Some(Pattern::From(successors, name)),
            None => (core == Term::ZERO).then_some(Pattern::Exactly(successors)),
        }
    }

    /// As [`Store::as_pattern`], where `n + 2` and `2 + n` are `S S n`.
    pub(crate) fn as_sum_pattern(&self, term: Term) -> Option<Pattern> {
        let (mut successors, mut core) = self.peel(term);
        while let TermKind::Add(left, right) = self.term(core) {
            let (added, rest) = match self.as_numeral(right) {
                Some(added) => (added, left),
                None => (self.as_numeral(left)?, right),
            };
            let (inner, rest) = self.peel(rest);
            successors = successors.saturating_add(added).saturating_add(inner);
            core = rest;
        }
        self.pattern_above(successors, core, Store::as_sum_pattern)
    }

    pub(crate) fn pattern_term(&mut self, pattern: &Pattern) -> Term {
        if let Pattern::Constructed(constructor, fields) = pattern {
            let fields = deep(|| self.pattern_terms(fields));
            return self.apply(*constructor, &fields);
        }
        let core = pattern.variable().map_or(Term::ZERO, |name| self.var(name));
        self.successors(pattern.least(), core)
    }

    pub(crate) fn pattern_terms(&mut self, patterns: &[Pattern]) -> Vec<Term> {
        patterns.iter().map(|pattern| self.pattern_term(pattern)).collect()
    }

    /// The index of the rule whose patterns these terms have as they stand, and the values of its variables.
    pub(crate) fn matching_rule(&mut self, symbol: Symbol, arguments: &[Term]) -> Option<(usize, Bindings)> {
        first_fitting(&self.rules(symbol).clone(), Syntax(self, arguments.into()))
    }

    /// As [`Store::unfold`], and also by a case that the atom fits, if going on in that way comes to an end.
    pub(crate) fn definiens(&mut self, atom: Formula) -> Option<Formula> {
        let predicate = self.predicate_of(atom)?;
        if self.by_cases(predicate).is_none() {
            return self.unfold(atom);
        }
        let (index, pairs) = self.matching_rule(predicate, &self.atom_terms(atom))?;
        let Body::Formula(body) = self.rules(predicate)[index].body()? else { return None };
        let shrinks = self.subformulas([body]).into_iter().all(|part| {
            let is_recursive =
                self.predicate_of(part).is_some_and(|other| self.are_together(other, predicate));
            !is_recursive || self.are_shorter(&self.atom_terms(part), &self.cases(predicate)[index].patterns)
        });
        shrinks.then(|| self.substitute(body, &pairs))
    }

    /// Whether some terms start with fewer successors and constructors than some patterns, whatever stands for the
    /// variables of those.
    pub(crate) fn are_shorter(&self, terms: &[Term], patterns: &[Term]) -> bool {
        let (own_length, variables) = self.spine(terms);
        let (length, mut unused) = self.spine(patterns);
        for variable in variables {
            let Some(index) = unused.iter().position(|&other| other == variable) else { return false };
            unused.swap_remove(index);
        }
        own_length < length
    }

    /// How many successors and constructors some terms start with, and the variables right below those.
    fn spine(&self, terms: &[Term]) -> (u64, Vec<Name>) {
        let mut pending = terms.to_vec();
        let (mut length, mut variables) = (0, Vec::new());
        while let Some(term) = pending.pop() {
            let (successors, core) = self.peel(term);
            length += u64::from(successors);
            variables.extend(self.as_variable(core));
            if self.constructor_of(core).is_some() {
                length += 1;
                pending.extend(self.operands(core));
            }
        }
        (length, variables)
    }
}
