//! The TSTP derivation that solves a problem.

use super::formulas::Formulas;
use super::problem::{Entry, Leaf, TptpProblem};
use crate::backends::backend::HEADING;
use crate::diagnostic::Error;
use crate::kernel::{FactId, Role, Rule, Theorem};
use crate::limits::within_output_limit;
use crate::support::{Map, Set};

impl TptpProblem<'_> {
    /// The formula of the problem that a step is an instance of.
    fn leaf(&self, rule: Rule) -> Option<&str> {
        use Rule::*;
        let leaf = match rule {
            Ind(motive, variable, _) => Leaf::Induction(motive, variable),
            Equation(function, index, _) => Leaf::Equation(function, index),
            Fold(atom) | Unfold(atom) => Leaf::Definition(self.derivation.store().predicate_of(atom)?),
            Cite(id) => Leaf::Assumption(id),
            ZeroNeSucc(_) | SuccInj(..) | AddZero(_) | AddSucc(..) | MulZero(_) | MulSucc(..) => {
                Leaf::Axiom(rule.name())
            }
            Ax(_) | FalseL(_) | EqR(_) | Wk | Cut(_) | Subst(_) | EqL(..) | EqLBack(..) => return None,
            ImpL(_) | ImpR(_) | AndL(_) | AndR(_) | OrL(_) | OrR1(_) | OrR2(_) => return None,
            AllL(..) | AllR(..) | ExL(..) | ExR(..) => return None,
        };
        self.leaves.get(&leaf).map(|entry| entry.name.as_str())
    }

    /// The derivation. `file` is the name of the problem's file.
    pub(crate) fn solution(&mut self, file: &str) -> Result<String, Error> {
        let mut steps = Steps::default();
        let mut last = String::new();
        for theorem in self.theorems.clone() {
            last = self.derive(theorem, &mut steps)?;
            steps.proved.insert(theorem.fact, last.clone());
        }
        let Entry { name, formula, .. } = &self.leaves[&Leaf::Conjecture];
        let negation = Line {
            role: "negated_conjecture",
            formula: format!("~ ({formula})"),
            rule: "assume_negation",
            parents: vec![name.clone()],
        };
        let negated = steps.add(&self.formulas, negation, "cth")?;
        let parents = vec![last, negated];
        steps.add(
            &self.formulas,
            Line { role: "plain", formula: "$false".to_owned(), rule: "contradiction", parents },
            "thm",
        )?;

        let mut out = format!(
            "% {HEADING}\n% SZS status Theorem for {file}\n% SZS output start Refutation for {file}\n"
        );
        for Entry { name, role, formula } in
            self.leaves.values().filter(|leaf| steps.parents.contains(&leaf.name))
        {
            out += &format!("fof({name}, {role}, {formula}, file('{file}', {name})).\n");
        }
        out += &steps.text;
        out += &format!("% SZS output end Refutation for {file}\n");
        within_output_limit(&out)?;
        Ok(out)
    }

    /// Returns the name of the line that has the theorem's statement.
    fn derive(&mut self, theorem: &Theorem, steps: &mut Steps) -> Result<String, Error> {
        // A step that is valid as it stands needs no line, and no step needs it as a parent.
        let mut lines: Vec<Option<String>> = Vec::new();
        let is_axiom = |premise: usize| matches!(theorem.steps[premise].rule(), Rule::Ax(_));
        for step in &theorem.steps {
            let rule = step.rule();
            let is_valid = matches!(rule, Rule::Ax(_) | Rule::EqR(_) | Rule::FalseL(_))
                || matches!(rule, Rule::ImpL(_) | Rule::AndL(_) | Rule::AllL(..))
                    && step.premises().all(is_axiom);
            let leaf = self.leaf(rule).map(str::to_owned);
            let line = if is_valid {
                None
            } else if let Rule::Cite(id) = rule {
                steps.proved.get(&id).cloned().or(leaf)
            } else {
                let parents =
                    step.premises().filter_map(|premise| lines[premise].clone()).chain(leaf).collect();
                let formula = self.formulas.sequent(step.sequent());
                Some(steps.add(
                    &self.formulas,
                    Line { role: "plain", formula, rule: rule.name(), parents },
                    "thm",
                )?)
            };
            lines.push(line);
        }
        let role = if self.derivation.fact(theorem.fact).role == Role::Theorem { "lemma" } else { "plain" };
        let parents = lines.pop().flatten().into_iter().collect();
        let line = Line { role, formula: self.statement(theorem.fact), rule: "wk", parents };
        steps.add(&self.formulas, line, "thm")
    }
}

struct Line {
    role: &'static str,
    formula: String,
    rule: &'static str,
    parents: Vec<String>,
}

/// The lines of a derivation after its leaves.
#[derive(Default)]
struct Steps {
    text: String,
    count: usize,
    /// Every name that some line rests on.
    parents: Set<String>,
    /// The line of each theorem so far.
    proved: Map<FactId, String>,
}

impl Steps {
    /// Returns the name of the line.
    fn add(&mut self, formulas: &Formulas, line: Line, status: &str) -> Result<String, Error> {
        let Line { role, formula, rule, parents } = line;
        let name = formulas.names.next("step", &mut self.count);
        let source = if parents.is_empty() {
            format!("introduced(tautology, [{rule}], [])")
        } else {
            format!("inference({rule}, [status({status})], [{}])", parents.join(", "))
        };
        self.text += &format!("fof({name}, {role}, {formula}, {source}).\n");
        self.parents.extend(parents);
        within_output_limit(&self.text)?;
        Ok(name)
    }
}
