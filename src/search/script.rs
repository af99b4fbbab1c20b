//! A proof that has been found, as text in which only the names of its lemmas are open.

use itertools::Itertools;

use super::lemmas::Standing;
use super::plan::{Plan, Proof};
use super::searcher::Searcher;
use crate::kernel::FactId;
use crate::logic::{Sequent, Store, Substitution, Symbol};
use crate::prover::Strength;
use crate::support::{OrderedMap, deep};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cited {
    Root,
    Lemma(FactId),
    /// An assumption, a theorem or a rule of the file.
    Named(String),
}

#[derive(Clone, Debug)]
pub(crate) enum Script {
    /// A rule, and each citation with its substitution.
    Step(&'static str, Vec<(Cited, String)>),
    /// A rule with premises in place.
    Split(String, Vec<Script>),
    /// A form, and what follows its `;`.
    Then(String, Box<Script>),
}

/// A statement with its proof.
#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub(crate) stem: String,
    pub(crate) statement: String,
    /// Empty, or `decreasing` with its terms.
    pub(crate) measures: String,
    pub(crate) script: Script,
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) goal: Written,
    /// Only those that the goal rests on.
    pub(crate) lemmas: OrderedMap<FactId, Written>,
    /// Those that it may mention.
    pub(crate) symbols: Vec<Symbol>,
}

const WIDTH: usize = 100;

impl Script {
    pub(crate) fn citations(&self) -> Vec<&Cited> {
        deep(|| match self {
            Script::Step(_, citations) => citations.iter().map(|(cited, _)| cited).collect(),
            Script::Split(_, branches) => branches.iter().flat_map(Script::citations).collect(),
            Script::Then(_, rest) => rest.citations(),
        })
    }

    /// On one line if that is short, and else with a line for each premise, below this indentation.
    pub(crate) fn text(&self, indentation: usize, name: &dyn Fn(&Cited) -> String) -> String {
        let margin = format!("\n{}", " ".repeat(indentation + 2));
        let (head, parts) = match self {
            Script::Step(rule, citations) if citations.is_empty() => return (*rule).to_owned(),
            Script::Step(rule, citations) => {
                (*rule, citations.iter().map(|(cited, terms)| name(cited) + terms).collect_vec())
            }
            Script::Split(head, branches) => (
                head.as_str(),
                branches
                    .iter()
                    .map(|own| format!("({})", deep(|| own.text(indentation + 2, name))))
                    .collect(),
            ),
            Script::Then(head, rest) => return format!("{head}; {}", deep(|| rest.text(indentation, name))),
        };
        let line = format!("{head} from {}", parts.join(", "));
        if indentation + line.len() + "by ".len() <= WIDTH && !line.contains('\n') {
            line
        } else {
            format!("{head} from{margin}{}", parts.join(&format!(",{margin}")))
        }
    }
}

fn substitution(store: &Store, substitution: Substitution) -> String {
    store.show().substitution(store.pairs(substitution))
}

impl Searcher<'_> {
    pub(super) fn found(&self, proof: &Proof) -> Found {
        let goal = self.written(self.task.name, self.builder.store.sequent_text(self.task.goal), proof);
        let mut lemmas = OrderedMap::default();
        let mut pending: Vec<Cited> = goal.script.citations().into_iter().cloned().collect();
        while let Some(cited) = pending.pop() {
            if let Cited::Lemma(fact) = cited
                && !lemmas.contains_key(&fact)
                && let Standing::Proved(proof) = &self.lemmas[&fact].standing
            {
                let stated = self.builder.fact(fact);
                let lemma = self.written(
                    &stated.name,
                    self.builder.store.sequent_text(&stated.statement.sequent()),
                    proof,
                );
                pending.extend(lemma.script.citations().into_iter().cloned());
                lemmas.insert(fact, lemma);
            }
        }
        let store = &self.builder.store;
        let statements = lemmas
            .keys()
            .chain(self.cited.iter().map(|own| &own.fact))
            .map(|&fact| self.builder.fact(fact).statement.sequent())
            .collect_vec();
        let terms = self.cited.iter().flat_map(|own| store.pairs(own.substitution)).map(|&(_, term)| term);
        let formulas = statements.iter().chain([self.task.goal]).flat_map(Sequent::formulas);
        let stated = store.symbols_in(formulas, terms);
        Found { goal, lemmas, symbols: store.with_dependencies([&self.symbols[..], &stated].concat()) }
    }

    fn written(&self, stem: &str, statement: String, proof: &Proof) -> Written {
        let terms = proof.measures.iter().map(|&term| self.builder.store.show().term(term)).join(", ");
        let measures = if terms.is_empty() { terms } else { format!(" decreasing {terms}") };
        let statement = if self.task.goal.right().len() == 1 {
            statement.trim_start_matches("|- ").to_owned()
        } else {
            statement
        };
        Written { stem: stem.to_owned(), statement, measures, script: self.script(&proof.plan) }
    }

    fn cited(&self, fact: FactId) -> Cited {
        if self.lemmas.contains_key(&fact) {
            Cited::Lemma(fact)
        } else {
            Cited::Named(self.builder.fact(fact).name.clone())
        }
    }

    fn script(&self, plan: &Plan) -> Script {
        let store = &self.builder.store;
        let all = |plans: &[Plan]| plans.iter().map(|plan| deep(|| self.script(plan))).collect();
        match plan {
            Plan::Close(closing) => {
                let buds = closing.buds.iter().map(|&bud| (Cited::Root, substitution(store, bud)));
                let facts = closing
                    .facts
                    .iter()
                    .map(|own| (self.cited(own.fact), substitution(store, own.substitution)));
                Script::Step(
                    if closing.strength == Strength::Auto { "auto" } else { "arith" },
                    buds.chain(facts).collect(),
                )
            }
            Plan::Cite(fact) => Script::Step("wk", vec![(self.cited(*fact), String::new())]),
            Plan::Fix(names, rest) => Script::Then(
                format!("fix{}", names.iter().map(|&name| format!(" {}", store.text(name))).join("")),
                Box::new(self.script(rest)),
            ),
            Plan::Case(name, branches) => Script::Split(format!("case {}", store.text(*name)), all(branches)),
            Plan::Cases(formula, branches) => {
                Script::Split(format!("cases {}", store.show().formula(*formula)), all(branches))
            }
        }
    }
}
