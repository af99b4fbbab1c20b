//! The TSTP derivation that solves a problem.

use super::types::Choice;
use itertools::Itertools;

use super::chains::inside_chains;
use super::lines::{Added, Line, Lines};
use super::problem::{Entry, Leaf, TptpProblem};
use crate::backends::backend::HEADING;
use crate::diagnostic::Error;
use crate::kernel::{Fact, FactId, Role, Rule, Step, Theorem};
use crate::limits::within_output_limit;
use crate::logic::Symbol;
use crate::support::Map;

/// The formula of the problem that a step is an instance of.
fn leaf(problem: &mut TptpProblem, rule: Rule) -> Option<Leaf> {
    use Rule::*;
    let store = problem.derivation.store();
    let choice = problem.formulas.types.choice;
    let mut instance = |symbol: Symbol| problem.formulas.instance(symbol);
    Some(match rule {
        Ind(motive, variable, _) | Structural(motive, variable, _) => {
            Leaf::Induction(motive, variable, choice)
        }
        Distinct(s, t) => Leaf::Distinct([store.function_of(s)?, store.function_of(t)?].map(instance)),
        Injective(s, _, index) => Leaf::Injective(instance(store.function_of(s)?), index),
        Equation(function, index, _) => Leaf::Equation(instance(function), index),
        Fold(atom) | Unfold(atom) => Leaf::Definition(instance(store.predicate_of(atom)?)),
        Clause(symbol, index) => Leaf::Clause(instance(symbol), index),
        Cite(_) | CiteAt(..) => {
            let (id, choice) = problem.cited(rule)?;
            Leaf::Assumption(id, choice)
        }
        ZeroNeSucc(_) | SuccInj(..) | AddZero(_) | AddSucc(..) | MulZero(_) | MulSucc(..) => {
            Leaf::Axiom(rule.name())
        }
        Law(law, ..) => Leaf::Axiom(law.name()),
        Ax(_) | FalseL(_) | EqR(_) | Wk | Cut(_) | Subst(_) | EqL(..) | EqLBack(..) | Compute(_) => {
            return None;
        }
        ImpL(_) | ImpR(_) | AndL(_) | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) => return None,
        AllL(..) | AllR(..) | ExL(..) | ExR(..) | Decide(..) => return None,
    })
}

/// Whether a step is valid as it stands, so that it needs no line and no step needs it as a parent.
fn is_valid(theorem: &Theorem, step: &Step) -> bool {
    let is_axiom = |premise: usize| matches!(theorem.steps[premise].rule(), Rule::Ax(_));
    let only_applies = matches!(step.rule(), Rule::ImpL(_) | Rule::AndL(_) | Rule::AllL(..));
    matches!(step.rule(), Rule::Ax(_) | Rule::EqR(_) | Rule::FalseL(_))
        || only_applies && step.premises().all(is_axiom)
}

impl TptpProblem<'_> {
    /// The derivation. `file` is the name of the problem's file.
    pub(crate) fn solution(&mut self, file: &str) -> Result<String, Error> {
        let theorems = self.theorems.clone();
        let mut lines = Lines::new(self);
        let mut proved = Map::default();
        let mut last = String::new();
        for (theorem, choice) in theorems {
            lines.problem.formulas.types.choice = choice;
            last = lines.derive(theorem, &proved)?;
            proved.insert((theorem.fact, choice), last.clone());
        }
        lines.refute_negation(last)?;
        let Lines { text, parents, .. } = lines;
        let mut out = format!(
            "% {HEADING}\n% SZS status Theorem for {file}\n% SZS output start Refutation for {file}\n"
        );
        out += &self.declarations();
        let language = self.language();
        for Entry { name, role, formula } in self.leaves.values().filter(|leaf| parents.contains(&leaf.name))
        {
            out += &format!("{language}({name}, {role}, {formula}, file('{file}', {name})).\n");
        }
        out += &text;
        out += &format!("% SZS output end Refutation for {file}\n");
        within_output_limit(&out)?;
        Ok(out)
    }
}

impl Lines<'_, '_> {
    fn refute_negation(&mut self, statement: String) -> Added {
        let Entry { name, formula, .. } = &self.problem.leaves[&Leaf::Conjecture];
        let negation = Line {
            role: "negated_conjecture",
            formula: format!("~ ({formula})"),
            rule: "assume_negation",
            parents: vec![name.clone()],
        };
        let negated = self.add(negation, "cth")?;
        self.infer("$false".to_owned(), "contradiction", vec![statement, negated])
    }

    /// Returns the line that has the theorem's statement. `proved` has that of each earlier one.
    fn derive(&mut self, theorem: &Theorem, proved: &Map<(FactId, Choice), String>) -> Added {
        let derivation = self.problem.derivation;
        let fact = derivation.fact(theorem.fact);
        let is_inside_chain = inside_chains(derivation.store(), theorem);
        // For each step, its own line, or else the lines that it follows from.
        let mut grounds: Vec<Vec<String>> = Vec::new();
        for (index, step) in theorem.steps.iter().enumerate() {
            let rule = step.rule();
            let earlier = self.problem.cited(rule).and_then(|cited| proved.get(&cited).cloned());
            let source = earlier.or_else(|| leaf(self.problem, rule).and_then(|own| self.leaf(own)));
            let numeral_facts = self.numeral_facts(theorem, step)?;
            if numeral_facts.is_empty() && (is_valid(theorem, step) || rule.cited_fact().is_some()) {
                grounds.push(Vec::from_iter(source));
                continue;
            }
            let premises = step.premises().flat_map(|premise| grounds[premise].clone());
            let parents = premises.chain(source).chain(numeral_facts).unique().collect_vec();
            let repeats_its_parent = matches!(rule, Rule::Compute(_)) && parents.len() == 1;
            if is_inside_chain[index] || repeats_its_parent {
                grounds.push(parents);
                continue;
            }
            let largest_unary = self.largest_unary();
            let formula = self.problem.formulas.sequent(step.sequent(), largest_unary);
            grounds.push(vec![self.step_of(fact, formula, rule.name(), parents)?]);
        }
        let mut parents = grounds.pop().unwrap_or_default();
        parents.extend(self.conversions(&derivation.store().terms_in(fact.statement.sequent().formulas()))?);
        let formula = self.problem.statement(theorem.fact);
        if fact.role == Role::Theorem {
            return self.add(Line { role: "lemma", formula, rule: "wk", parents }, "thm");
        }
        self.step_of(fact, formula, "wk", parents)
    }

    /// A line in the proof of a fact, or an earlier one that says the same and rests on no assumption.
    fn step_of(&mut self, fact: &Fact, formula: String, rule: &'static str, parents: Vec<String>) -> Added {
        if let Some(known) = self.unconditional.get(&formula) {
            return Ok(known.clone());
        }
        let name = self.infer(formula.clone(), rule, parents)?;
        if fact.assumptions.is_empty() {
            self.unconditional.insert(formula, name.clone());
        }
        Ok(name)
    }
}
