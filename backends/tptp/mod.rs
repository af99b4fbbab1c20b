//! TPTP: a first-order problem that needs no induction, and the derivation that solves it.

mod formulas;

use itertools::Itertools;

use super::names::escape;
use super::{Backend, HEADING};
use crate::diagnostic::Error;
use crate::kernel::{Derivation, FactId, Role, Rule, Step, Theorem};
use crate::limits::within_output_limit;
use crate::logic::{Formula, FormulaKind, Map, Name, OrderedMap, Set, Symbol};
use formulas::Formulas;

const AXIOMS: [(&str, &str); 6] = [
    ("zero_ne_succ", "! [X] : zero != s(X)"),
    ("succ_inj", "! [X, Y] : (s(X) = s(Y) => X = Y)"),
    ("add_zero", "! [X] : plus(X, zero) = X"),
    ("add_succ", "! [X, Y] : plus(X, s(Y)) = s(plus(X, Y))"),
    ("mul_zero", "! [X] : times(X, zero) = zero"),
    ("mul_succ", "! [X, Y] : times(X, s(Y)) = plus(times(X, Y), X)"),
];

/// A formula of the problem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Leaf {
    Axiom(&'static str),
    Definition(Symbol),
    Equation(Symbol, u32),
    Assumption(FactId),
    Induction(Formula, Name),
    Conjecture,
}

struct Entry {
    name: String,
    role: &'static str,
    formula: String,
}

/// The problem of one theorem.
pub(crate) struct TptpProblem<'d> {
    derivation: &'d Derivation,
    formulas: Formulas<'d>,
    /// The theorem, last, and all that it rests on.
    theorems: Vec<&'d Theorem>,
    leaves: OrderedMap<Leaf, Entry>,
}

impl<'d> TptpProblem<'d> {
    fn of_last(derivation: &'d Derivation) -> TptpProblem<'d> {
        TptpProblem::new(derivation, derivation.theorems().len() - 1)
    }

    /// The problem of the theorem of this index.
    pub(crate) fn new(derivation: &'d Derivation, last: usize) -> TptpProblem<'d> {
        let (store, goal) = (derivation.store(), derivation.theorems()[last].fact);
        let (mut needed, mut theorems) = (Set::from_iter([goal]), Vec::new());
        for theorem in derivation.theorems()[..=last].iter().rev() {
            if needed.contains(&theorem.fact) {
                needed.extend(
                    theorem
                        .steps
                        .iter()
                        .filter_map(|step| if let Rule::Cite(id) = step.rule() { Some(id) } else { None }),
                );
                theorems.push(theorem);
            }
        }
        theorems.reverse();
        let steps = theorems.clone().into_iter().flat_map(|theorem| &theorem.steps);
        let mut problem = TptpProblem {
            derivation,
            formulas: Formulas::new(store),
            theorems,
            leaves: OrderedMap::default(),
        };
        let (fact, formula) = (derivation.fact(goal), problem.statement(goal));
        let conjecture =
            Entry { name: problem.formulas.names.global(&fact.name), role: "conjecture", formula };

        for (name, formula) in AXIOMS {
            problem.add(Leaf::Axiom(name), name, "axiom", formula.to_owned());
        }
        let statements = fact
            .assumptions
            .iter()
            .chain([&goal])
            .map(|&id| derivation.fact(id).statement.sequent())
            .collect_vec();
        let sequents = steps.clone().map(Step::sequent).chain(&statements);
        for symbol in
            store.with_dependencies(store.symbols_in(sequents.flat_map(|sequent| sequent.formulas()), []))
        {
            problem.define(symbol);
        }
        for &id in &fact.assumptions {
            let formula = problem.statement(id);
            problem.add(Leaf::Assumption(id), &derivation.fact(id).name, "hypothesis", formula);
        }
        let mut count = 0;
        for step in steps {
            if let Rule::Ind(motive, variable, _) = step.rule()
                && !problem.leaves.contains_key(&Leaf::Induction(motive, variable))
            {
                let (formula, name) = (
                    problem.formulas.induction(motive, variable, &step.active()[..2]),
                    problem.formulas.names.fresh("induction", &mut count),
                );
                problem.add(Leaf::Induction(motive, variable), &name, "axiom", formula);
            }
        }
        problem.leaves.insert(Leaf::Conjecture, conjecture);
        problem
    }

    fn add(&mut self, leaf: Leaf, name: &str, role: &'static str, formula: String) {
        self.leaves.insert(leaf, Entry { name: self.formulas.names.global(name), role, formula });
    }

    fn define(&mut self, symbol: Symbol) {
        let store = self.derivation.store();
        let name = match symbol {
            Symbol::LESS => "less",
            Symbol::AT_MOST => "leq",
            _ => store.symbol_name(symbol),
        };
        if let Some(formula) = self.formulas.definition(symbol) {
            self.add(Leaf::Definition(symbol), &format!("{name}_definition"), "axiom", formula);
        }
        for (index, case) in (0..).zip(store.equations(symbol)) {
            let formula = self.formulas.equation(case);
            self.add(
                Leaf::Equation(symbol, index),
                &format!("{name}_equation_{}", index + 1),
                "axiom",
                formula,
            );
        }
    }

    pub(crate) fn statement(&mut self, id: FactId) -> String {
        let statement = &self.derivation.fact(id).statement;
        self.formulas.implication(statement.variables(), statement.hypotheses(), statement.conclusions())
    }

    pub(crate) fn text(&self) -> Result<String, Error> {
        let mut text = format!("% {HEADING}\n");
        for Entry { name, role, formula } in self.leaves.values() {
            text += &format!("fof({name}, {role}, {formula}).\n");
        }
        within_output_limit(&text)?;
        Ok(text)
    }

    /// The formula of the problem that a step without premises is an instance of.
    fn leaf(&self, rule: Rule) -> Option<&str> {
        let leaf = match rule {
            Rule::Ind(motive, variable, _) => Leaf::Induction(motive, variable),
            Rule::Equation(function, index, _) => Leaf::Equation(function, index),
            Rule::Fold(atom) | Rule::Unfold(atom) => match self.derivation.store().formula(atom) {
                FormulaKind::Atom(symbol, _) => Leaf::Definition(symbol),
                _ => return None,
            },
            Rule::Cite(id) => Leaf::Assumption(id),
            _ => Leaf::Axiom(rule.name()),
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
        let name = formulas.names.fresh("step", &mut self.count);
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

/// The back end for a TPTP problem: the axioms, the assumptions and the instances of induction that
/// the last theorem needs, and that theorem as the conjecture.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Tptp {}

impl Backend for Tptp {
    fn extension(&self) -> &str {
        "p"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        TptpProblem::of_last(derivation).text()
    }
}

/// The back end for the TSTP derivation that solves the problem of [`Tptp`].
#[derive(Clone, Debug)]
pub struct Tstp {
    problem: String,
}

impl Default for Tstp {
    /// Its leaves cite `problem.p`.
    fn default() -> Tstp {
        Tstp::citing("problem.p")
    }
}

impl Tstp {
    /// Its leaves cite the problem by this file name.
    pub fn citing(file: &str) -> Tstp {
        Tstp {
            problem: escape(file, |_, char| char == ' ' || char.is_ascii_graphic())
                .replace('\\', "\\\\")
                .replace('\'', "\\'"),
        }
    }
}

impl Backend for Tstp {
    fn extension(&self) -> &str {
        "tstp"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        TptpProblem::of_last(derivation).solution(&self.problem)
    }
}
