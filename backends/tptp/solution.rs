//! The TSTP derivation that solves a problem.

use super::lines::{Added, Line, Lines};
use super::problem::{Entry, Leaf, TptpProblem};
use crate::backends::backend::HEADING;
use crate::diagnostic::Error;
use crate::kernel::{FactId, Role, Rule, Theorem};
use crate::limits::within_output_limit;
use crate::logic::Store;
use crate::support::Map;

/// The formula of the problem that a step is an instance of.
fn leaf(store: &Store, rule: Rule) -> Option<Leaf> {
    use Rule::*;
    Some(match rule {
        Ind(motive, variable, _) => Leaf::Induction(motive, variable),
        Equation(function, index, _) => Leaf::Equation(function, index),
        Fold(atom) | Unfold(atom) => Leaf::Definition(store.predicate_of(atom)?),
        Clause(symbol, index) => Leaf::Clause(symbol, index),
        Cite(id) => Leaf::Assumption(id),
        ZeroNeSucc(_) | SuccInj(..) | AddZero(_) | AddSucc(..) | MulZero(_) | MulSucc(..) => {
            Leaf::Axiom(rule.name())
        }
        Law(law, ..) => Leaf::Axiom(law.name()),
        Ax(_) | FalseL(_) | EqR(_) | Wk | Cut(_) | Subst(_) | EqL(..) | EqLBack(..) | Compute(_) => {
            return None;
        }
        ImpL(_) | ImpR(_) | AndL(_) | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) => return None,
        AllL(..) | AllR(..) | ExL(..) | ExR(..) => return None,
    })
}

impl TptpProblem<'_> {
    /// The derivation. `file` is the name of the problem's file.
    pub(crate) fn solution(&mut self, file: &str) -> Result<String, Error> {
        let theorems = self.theorems.clone();
        let mut lines = Lines::new(self);
        let mut proved = Map::default();
        let mut last = String::new();
        for theorem in theorems {
            last = lines.derive(theorem, &proved)?;
            proved.insert(theorem.fact, last.clone());
        }
        lines.refute_negation(last)?;
        let Lines { text, parents, .. } = lines;
        let mut out = format!(
            "% {HEADING}\n% SZS status Theorem for {file}\n% SZS output start Refutation for {file}\n"
        );
        for Entry { name, role, formula } in self.leaves.values().filter(|leaf| parents.contains(&leaf.name))
        {
            out += &format!("fof({name}, {role}, {formula}, file('{file}', {name})).\n");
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
    fn derive(&mut self, theorem: &Theorem, proved: &Map<FactId, String>) -> Added {
        let derivation = self.problem.derivation;
        // A step that is valid as it stands needs no line, and no step needs it as a parent.
        let mut lines: Vec<Option<String>> = Vec::new();
        let is_axiom = |premise: usize| matches!(theorem.steps[premise].rule(), Rule::Ax(_));
        for step in &theorem.steps {
            let rule = step.rule();
            let is_valid = matches!(rule, Rule::Ax(_) | Rule::EqR(_) | Rule::FalseL(_))
                || matches!(rule, Rule::ImpL(_) | Rule::AndL(_) | Rule::AllL(..))
                    && step.premises().all(is_axiom);
            let earlier = if let Rule::Cite(id) = rule { proved.get(&id).cloned() } else { None };
            let source = earlier.or_else(|| self.leaf(leaf(derivation.store(), rule)?));
            let numeral_facts = self.numeral_facts(theorem, step)?;
            if numeral_facts.is_empty() && (is_valid || matches!(rule, Rule::Cite(_))) {
                lines.push(source);
                continue;
            }
            let premises = step.premises().filter_map(|premise| lines[premise].clone());
            let parents = premises.chain(source).chain(numeral_facts).collect();
            let largest_unary = self.largest_unary();
            let formula = self.problem.formulas.sequent(step.sequent(), largest_unary);
            lines.push(Some(self.infer(formula, rule.name(), parents)?));
        }
        let fact = derivation.fact(theorem.fact);
        let role = if fact.role == Role::Theorem { "lemma" } else { "plain" };
        let mut parents: Vec<String> = lines.pop().flatten().into_iter().collect();
        parents.extend(self.conversions(&derivation.store().terms_in(fact.statement.sequent().formulas()))?);
        let formula = self.problem.statement(theorem.fact);
        self.add(Line { role, formula, rule: "wk", parents }, "thm")
    }
}
