//! Inductive predicates as the checker's own, and the proof that their derivations have heights.

use itertools::Itertools;

use super::declaration::{Declaration, type_text};
use super::dialect::{Branch, Elimination, InductiveType, Kind};
use super::expression::{Expr, abstracted, applied};
use super::parts::Part;
use super::scope::{Scope, binding, spaced};
use super::statements::Conversion;
use super::writer::Writer;
use crate::logic::print::{BREAK, Level};
use crate::logic::{Alternative, Connective, Heights, Statement, Symbol};
use crate::support::Map;

impl Writer<'_> {
    pub(super) fn define_by_rules(&mut self, members: &[Symbol]) {
        let group =
            members.iter().map(|&symbol| Scope::public(&mut self.state).inductive_type(symbol)).collect_vec();
        self.append_types(&group);
        for &symbol in members {
            self.declare_public(|scope| scope.least(symbol));
        }
    }

    pub(super) fn define_heights(&mut self, members: &[Symbol]) {
        let store = self.state.derivation.store();
        let is_needed = |clause: &(Symbol, u32)| {
            store.is_defined_in_source(clause.0) || self.state.parts.used_clauses.contains(clause)
        };
        let clauses =
            itertools::iproduct!(members.iter().copied(), [Heights::HAS_HEIGHT, Heights::INVERSION]);
        let clauses = clauses.filter(is_needed).collect_vec();
        if clauses.is_empty() {
            return;
        }
        let group =
            members.iter().map(|&symbol| Scope::public(&mut self.state).height_type(symbol)).collect_vec();
        self.append_types(&group);
        for (symbol, index) in clauses {
            self.declare_public(|scope| {
                if index == Heights::HAS_HEIGHT { scope.has_height(symbol) } else { scope.inversion(symbol) }
            });
        }
    }
}

impl<'d> Scope<'_, 'd> {
    fn heights(&self, symbol: Symbol) -> &'d Heights {
        self.store.heights(symbol).expect("the symbol is a height predicate")
    }

    /// The rules of a whole group, each with its predicate and its index.
    fn rules_of_group(&self, member: Symbol) -> Vec<(Symbol, usize, &'d Statement)> {
        let store = self.store;
        let own = |symbol: Symbol| {
            store
                .clauses(symbol)
                .iter()
                .enumerate()
                .map(move |(index, rule)| (symbol, index, &rule.statement))
        };
        store.group(member).flat_map(own).collect()
    }

    fn with_heading(
        &mut self,
        symbol: Symbol,
        rules: Vec<(String, String)>,
        principle: Option<String>,
    ) -> InductiveType {
        let name = self.state.names.symbol(symbol).to_owned();
        let head =
            spaced(&[vec![name.clone()], self.own_binders(self.derivation.parameters(symbol))].concat());
        let heading = type_text(&format!("{head} :{BREAK}{}", self.symbol_type(symbol)));
        let rules =
            rules.into_iter().map(|(rule, statement)| type_text(&format!("{rule} :{BREAK}{statement}")));
        InductiveType { name, heading, rules: rules.collect(), principle }
    }

    fn inductive_type(&mut self, symbol: Symbol) -> InductiveType {
        let mut rules = Vec::new();
        for (index, clause) in (0..).zip(self.store.clauses(symbol)) {
            rules.push((
                self.state.part(symbol, Part::Clause(index)),
                self.closure_type(&clause.statement, Vec::new()),
            ));
        }
        let principle = self.state.part(symbol, Part::Principle);
        self.with_heading(symbol, rules, Some(principle))
    }

    fn for_all(&self, variables: &[String], body: String) -> String {
        match self.naturals(variables) {
            Some(binder) => format!("{}{binder},{BREAK}{body}", self.dialect.forall()),
            None => body,
        }
    }

    /// The hypotheses of a rule and what induction adds to them, in the checker's order.
    fn with_induction(
        &self,
        member: Symbol,
        rule: &Statement,
        own: Vec<String>,
        mut added: impl FnMut(usize) -> String,
    ) -> Vec<String> {
        let is_of_group = |index: usize| {
            self.store
                .predicate_of(rule.hypotheses()[index])
                .is_some_and(|other| self.store.are_together(member, other))
        };
        let mut all = Vec::new();
        let mut last = Vec::new();
        for (index, hypothesis) in own.into_iter().enumerate() {
            all.push(hypothesis);
            if is_of_group(index) {
                let place = if self.dialect.interleaves_hypotheses() { &mut all } else { &mut last };
                place.push(added(index));
            }
        }
        [all, last].concat()
    }

    /// For some claims that are closed under the rules of its group, that a predicate gives its own.
    pub(super) fn least_type(&mut self, symbol: Symbol) -> String {
        let mut binders = self.own_binders(self.derivation.parameters(symbol));
        let mut claims = Map::default();
        for member in self.store.group(symbol) {
            let claim = self.fresh("Q");
            binders.push(binding(&claim, &self.symbol_type(member)));
            claims.insert(member, claim);
        }
        let mut parts = Vec::new();
        for (_, _, rule) in self.rules_of_group(symbol) {
            let stated = self.written_side(rule.written_hypotheses(), Level::Or);
            std::mem::swap(&mut self.renamed, &mut claims);
            let claimed = self.written_side(rule.written_hypotheses(), Level::Or);
            let mut chain = self.with_induction(symbol, rule, stated, |index| claimed[index].clone());
            chain.extend(self.written_side(rule.written_conclusions(), Level::Or));
            std::mem::swap(&mut self.renamed, &mut claims);
            let variables = self.own_names(rule.variables());
            let chain = self.connected(Connective::Implies, &chain);
            parts.push(format!("({})", self.for_all(&variables, chain)));
        }
        let arguments = self.fresh_names("x", self.store.arity(symbol));
        let ends = [self.symbol_at(symbol, &arguments), applied(&claims[&symbol], &arguments)];
        let implication = self.connected(Connective::Implies, &ends);
        parts.push(self.for_all(&arguments, implication));
        format!(
            "{}{},{BREAK}{}",
            self.dialect.forall(),
            spaced(&binders),
            self.connected(Connective::Implies, &parts)
        )
    }

    fn least(&mut self, symbol: Symbol) -> Declaration {
        let statement = self.least_type(symbol);
        let parameters = self.parameter_names(symbol);
        let claims = self.fresh_names("Q", self.store.group_size(symbol));
        let mut arguments = parameters.clone();
        for (member, claim) in self.store.group(symbol).zip(&claims) {
            arguments.push(self.dialect.motive(claim, &self.fresh_names("x", self.store.arity(member))));
        }
        let own_name = self.state.part(symbol, Part::Principle);
        let principle = self.dialect.principle(self.state.names.symbol(symbol), &own_name);
        let proof = abstracted(&[parameters, claims].concat(), &applied(&principle, &arguments));
        let name = self.state.part(symbol, Part::Least);
        Declaration { kind: Kind::Theorem, name, binders: Vec::new(), statement, value: vec![proof] }
    }

    fn height_type(&mut self, symbol: Symbol) -> InductiveType {
        let heights = self.heights(symbol);
        let indices = self.own_names(&[&[heights.height], &heights.parameters[..]].concat());
        let mut rules = Vec::new();
        for (index, alternative) in heights.alternatives.iter().enumerate() {
            let mut chain =
                alternative.conjuncts().into_iter().map(|own| self.formula_at(own, Level::Or)).collect_vec();
            chain.push(self.symbol_at(symbol, &indices));
            let variables = [&indices[..], &self.own_names(&alternative.witnesses())].concat();
            let chain = self.connected(Connective::Implies, &chain);
            rules.push((self.state.part(symbol, Part::HeightRule(index)), self.for_all(&variables, chain)));
        }
        self.with_heading(symbol, rules, None)
    }

    /// `fun h => H h arguments`.
    fn at_any_height(&mut self, predicate: Symbol, arguments: &[String]) -> String {
        let symbol = self.store.height_predicate(predicate).expect("the predicate is inductive");
        let height = [self.fresh("x")];
        abstracted(&height, &self.symbol_at(symbol, &[&height, arguments].concat()))
    }

    fn has_height(&mut self, symbol: Symbol) -> Declaration {
        let heights = self.heights(symbol);
        let mut arguments = Vec::new();
        for member in self.store.group(symbol) {
            let clause = &self.store.clauses(member)[Heights::HAS_HEIGHT as usize];
            let claim = self.written_word(clause.statement.written_conclusions()[0]);
            arguments.push(abstracted(&self.own_names(&self.heights(member).parameters), &claim));
        }
        for (member, index, rule) in self.rules_of_group(heights.predicate) {
            arguments.push(self.height_by_rule(member, index, rule));
        }
        let derivation = [self.fresh("h")];
        arguments.extend(self.own_names(&heights.parameters).into_iter().chain(derivation.clone()));
        let proof = self.part_at(heights.predicate, Part::Least, &arguments);
        self.clause_declaration(symbol, Heights::HAS_HEIGHT, &derivation, &proof)
    }

    /// The conclusion of a rule has a height, if its hypotheses have.
    fn height_by_rule(&mut self, predicate: Symbol, index: usize, rule: &Statement) -> String {
        let symbol = self.store.height_predicate(predicate).expect("the predicate is inductive");
        let alternative = &self.heights(symbol).alternatives[index];
        let count = rule.hypotheses().len();
        let given = self.fresh_names("h", count);
        let by_induction = self.fresh_names("h", count);
        let at_height = self.fresh_names("h", count);
        let lower = self.fresh_names("x", alternative.subderivations.len());
        // For each of those heights, a number above it and all after it.
        let mut roofs = vec!["0".to_owned()];
        for height in lower.iter().rev() {
            roofs.insert(0, self.successors(1, &format!("({height} + {})", roofs[0])));
        }
        let conclusion = self.words_of(&self.store.atom_terms(rule.conclusions()[0]));
        let mut arguments = [&self.parameter_names(symbol), &roofs[..1], &conclusion].concat();
        arguments.extend(self.own_names(&alternative.variables).into_iter().chain(lower.iter().cloned()));
        for _ in &alternative.equations {
            arguments.push(self.entry("eq_r", &["_".to_owned()]));
        }
        for (&written, &meaning, name) in
            itertools::izip!(rule.written_hypotheses(), rule.hypotheses(), &given)
        {
            let meant = self.convert(Conversion::ToMeaning, &[written], &[meaning], Expr::Atom(name.clone()));
            arguments.push(self.atomic_text(meant));
        }
        for (place, own) in alternative.subderivations.iter().enumerate() {
            let mut is_lower = self.entry("below_roof", &[lower[place].clone(), roofs[place + 1].clone()]);
            for earlier in lower[..place].iter().rev() {
                is_lower = self.entry("further_below", &[earlier.clone(), is_lower]);
            }
            arguments.extend([is_lower, at_height[own.hypothesis].clone()]);
        }
        let built =
            applied(&format!("@{}", self.state.full_name(symbol, Part::HeightRule(index))), &arguments);
        let claim = self.at_any_height(predicate, &conclusion);
        let mut proof = self.entry("ex_i", &[claim, roofs[0].clone(), built]);
        for (own, height) in alternative.subderivations.iter().zip(lower) {
            let user = abstracted(&[height, at_height[own.hypothesis].clone()], &proof);
            proof = self
                .entry("ex_e", &["_".to_owned(), "_".to_owned(), by_induction[own.hypothesis].clone(), user]);
        }
        let hypotheses = self.with_induction(predicate, rule, given, |index| by_induction[index].clone());
        abstracted(&[self.own_names(rule.variables()), hypotheses].concat(), &proof)
    }

    fn inversion(&mut self, symbol: Symbol) -> Declaration {
        let heights = self.heights(symbol);
        let statement = &self.store.clauses(symbol)[Heights::INVERSION as usize].statement;
        let count = heights.alternatives.len();
        let mut branches = Vec::new();
        for (index, alternative) in heights.alternatives.iter().enumerate() {
            let constructor = self.state.full_name(symbol, Part::HeightRule(index));
            let mut binders = self.fresh_names("x", self.store.arity(symbol));
            let own = self.alternative_holds(alternative, &mut binders);
            branches.push(Branch {
                constructor,
                binders: spaced(&binders),
                proof: self.injected(index, count, own),
            });
        }
        let derivation = [self.fresh("h")];
        let predicate = self.state.names.symbol(symbol).to_owned();
        let elimination = Elimination {
            predicate: &predicate,
            parameters: &self.parameter_names(symbol),
            indices: &self.own_names(statement.variables()),
            proof: &derivation[0],
            goal: &self.written_word(statement.written_conclusions()[0]),
            branches,
        };
        let proof = self.dialect.elimination(&elimination);
        self.clause_declaration(symbol, Heights::INVERSION, &derivation, &proof)
    }

    /// From the further arguments of its constructor, whose names join `binders`.
    fn alternative_holds(&mut self, alternative: &Alternative, binders: &mut Vec<String>) -> String {
        let witnesses = self.fresh_names("x", alternative.witnesses().len());
        let conjuncts = self.fresh_names("h", alternative.conjuncts().len());
        binders.extend(witnesses.iter().chain(&conjuncts).cloned());
        let all = conjuncts.into_iter().rev().reduce(|rest, first| self.entry("paired", &[first, rest]));
        let all = all.unwrap_or_else(|| {
            let absurd = [self.fresh("h")];
            abstracted(&absurd, &absurd[0])
        });
        witnesses.into_iter().rev().fold(all, |proof, witness| self.entry("witness", &[witness, proof]))
    }

    /// A balanced disjunction of this many parts, from one.
    fn injected(&mut self, index: usize, count: usize, proof: String) -> String {
        let middle = count / 2;
        if count == 1 {
            proof
        } else if index < middle {
            let inner = self.injected(index, middle, proof);
            self.entry("left_of", &[inner])
        } else {
            let inner = self.injected(index - middle, count - middle, proof);
            self.entry("right_of", &[inner])
        }
    }
}
