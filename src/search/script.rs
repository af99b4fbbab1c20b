//! A proof that has been found, as a syntax tree.

use itertools::Itertools;

use super::number_theory::loan::{BorrowedDefinition, BorrowedTheorem};
use super::plan::{Plan, Proof};
use super::searcher::{Searcher, Standing};
use super::sizes::SizeFunction;
use super::statistics::{Statistics, Yield};
use crate::front::tree::{Citation, Expression, Justification, Rule, Step, StepForm, Word};
use crate::front::{Quoter, Span};
use crate::kernel::FactId;
use crate::logic::{Name, Sequent, Substitution, Symbol, Term};
use crate::prover::Strength;
use crate::support::{OrderedMap, deep};

/// A statement with its proof. No file can have its label, which is to give way to a name like the stem.
#[derive(Clone, Debug)]
pub(crate) struct FoundTheorem {
    pub(crate) stem: String,
    pub(crate) step: Step<'static>,
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) goal: FoundTheorem,
    /// Only those that the goal rests on, by their labels.
    pub(crate) lemmas: OrderedMap<String, FoundTheorem>,
    /// Those that it may mention.
    pub(crate) symbols: Vec<Symbol>,
    /// Those that it mentions, and that the file lacks.
    pub(crate) sizes: Vec<SizeFunction>,
    /// The same of the library, each after those that it mentions.
    pub(crate) borrowed: Vec<BorrowedDefinition>,
}

fn label(fact: FactId) -> String {
    format!("#{}", fact.index())
}

impl Searcher<'_> {
    pub(super) fn found(&self, proof: &Proof) -> Found {
        let goal = self.found_theorem(self.task.theorem, self.task.goal, proof);
        let mut lemmas = OrderedMap::default();
        let mut sequents = self.cited.iter().map(|own| self.sequent_of(own.fact)).collect_vec();
        let mut pending = proof.plan.cited_facts();
        let mut measures = proof.measures.clone();
        let mut of_library = Vec::new();
        while let Some(fact) = pending.pop().map(|cited| self.builder.at_own_sorts(cited)) {
            if let Some(theorem) =
                self.loan.theorems.get(&fact).filter(|_| !lemmas.contains_key(&label(fact)))
            {
                lemmas.insert(label(fact), self.borrowed_theorem(fact, theorem));
                of_library.extend(&theorem.symbols);
                pending.extend(self.loan.cited_by(theorem).into_iter().map(|(_, cited)| cited));
            }
            if let Some(Standing::Proved(proof)) = self.lemmas.get(&fact).map(|lemma| &lemma.standing)
                && !lemmas.contains_key(&label(fact))
            {
                lemmas.insert(label(fact), self.found_theorem(fact, &self.sequent_of(fact), proof));
                sequents.push(self.sequent_of(fact));
                pending.extend(proof.plan.cited_facts());
                measures.extend(&proof.measures);
            }
        }
        let store = &self.builder.store;
        // A constant that only the assumptions have may stand in a citation of the goal, and nowhere else.
        let citations = [self.cited.clone(), proof.plan.citations()].concat();
        let terms = citations.iter().flat_map(|own| store.pairs(own.substitution)).map(|&(_, term)| term);
        let stated = store.symbols_in(
            sequents.iter().chain([self.task.goal]).flat_map(Sequent::formulas),
            terms.chain(measures),
        );
        // An instance may be younger than the store that will read the proof.
        let mut all = store.with_dependencies([&self.symbols[..], &stated, &of_library].concat());
        let borrowed = self.loan.definitions.iter().filter(|(symbol, _)| all.contains(symbol));
        let borrowed = borrowed.map(|(_, definition)| definition.clone()).collect();
        all.retain(|symbol| !self.loan.definitions.contains_key(symbol));
        let named = all
            .into_iter()
            .map(|symbol| store.generic(symbol))
            .filter(|&symbol| store.has_a_quoted_name(symbol));
        let symbols = named.filter(|symbol| !self.sizes.contains_key(symbol)).unique().collect();
        let sizes = stated.iter().filter_map(|&symbol| self.sizes.get(&store.generic(symbol))).unique();
        Found { goal, lemmas, symbols, sizes: sizes.cloned().collect(), borrowed }
    }

    fn borrowed_theorem(&self, fact: FactId, theorem: &BorrowedTheorem) -> FoundTheorem {
        let cited = self.loan.cited_by(theorem).into_iter();
        let mut step = Step { label: Word::made(label(fact)), ..theorem.step.clone() };
        step.justification.relabel(&cited.map(|(own, cited)| (own, self.label_of(cited))).collect());
        FoundTheorem { stem: format!("{}_{}", self.task.name, self.builder.fact(fact).name), step }
    }

    pub(super) fn statistics(&self, found: Option<&Found>) -> Statistics {
        let mut statistics = Statistics { work: self.work(), ..Statistics::default() };
        for (&fact, lemma) in &self.lemmas {
            let Some(source) = lemma.source else { continue };
            let is_used = found.is_some_and(|found| found.lemmas.contains_key(&label(fact)));
            statistics.count(
                source,
                Yield { guessed: 1, proved: self.is_proved(fact).into(), used: is_used.into() },
            );
        }
        statistics
    }

    fn found_theorem(&self, fact: FactId, sequent: &Sequent, proof: &Proof) -> FoundTheorem {
        let mut quoter = Quoter::new(&self.builder.store);
        let step = Step {
            label: Word::made(label(fact)),
            sequent: quoter.sequent(sequent),
            measures: proof.measures.iter().map(|&term| quoter.term(term)).collect(),
            justification: self.justification(fact, &proof.plan),
        };
        FoundTheorem { stem: self.builder.fact(fact).name.clone(), step }
    }

    /// A statement by `search`, under a name that is to be made unique.
    pub(super) fn open_lemma(&self, sequent: &Sequent) -> Step<'static> {
        let rule = Rule::Named(Word::made("search"), None);
        Step {
            label: Word::made(format!("{}_lemma", self.task.name)),
            sequent: Quoter::new(&self.builder.store).sequent(sequent),
            measures: Vec::new(),
            justification: Justification { rule, citations: Vec::new(), span: Span::NOWHERE },
        }
    }

    fn citation(&self, label: String, substitution: Substitution) -> Citation<'static> {
        let store = &self.builder.store;
        let value =
            |&(name, term): &(Name, Term)| (Word::made(store.text(name)), Quoter::new(store).term(term));
        Citation::of(Word::made(label), store.pairs(substitution).iter().map(value))
    }

    fn label_of(&self, fact: FactId) -> String {
        let fact = self.builder.at_own_sorts(fact);
        if self.lemmas.contains_key(&fact) || self.loan.theorems.contains_key(&fact) {
            label(fact)
        } else {
            self.builder.fact(fact).name.clone()
        }
    }

    fn justification(&self, root: FactId, plan: &Plan) -> Justification<'static> {
        let store = &self.builder.store;
        let in_place = |plan: &Plan| Citation::InPlace(deep(|| self.justification(root, plan)));
        let form = |keyword: &str, form: StepForm<'static>| Rule::Form(Word::made(keyword), Box::new(form));
        let (rule, citations) = match plan {
            Plan::Close(closing) => {
                let name = if closing.strength == Strength::Auto { "auto" } else { "arith" };
                let buds = closing.buds.iter().map(|&bud| self.citation(label(root), bud));
                let facts =
                    closing.facts.iter().map(|own| self.citation(self.label_of(own.fact), own.substitution));
                (Rule::Named(Word::made(name), None), buds.chain(facts).collect())
            }
            Plan::Cite(fact) => (
                Rule::Named(Word::made("wk"), None),
                vec![self.citation(self.label_of(*fact), Substitution::IDENTITY)],
            ),
            Plan::Fix(names, rest) => {
                let words = names.iter().map(|&name| Word::made(store.text(name))).collect();
                (form("fix", StepForm::Fix(words)), vec![in_place(rest)])
            }
            Plan::Have(formula, branches) => {
                let formula = Quoter::new(store).formula(*formula);
                (form("have", StepForm::Have(formula)), branches.iter().map(in_place).collect())
            }
            Plan::Obtain(name, formula, branches) => {
                let obtain = StepForm::Obtain(
                    vec![Word::made(store.text(*name))],
                    Quoter::new(store).formula(*formula),
                );
                (form("obtain", obtain), branches.iter().map(in_place).collect())
            }
            Plan::Case(name, branches) => {
                let variable = Expression::name(Word::made(store.text(*name)));
                (
                    Rule::Named(Word::made("case"), Some(Box::new(variable))),
                    branches.iter().map(in_place).collect(),
                )
            }
            Plan::CaseAs(subject, patterns, branches) => {
                let mut quoter = Quoter::new(store);
                let patterns = patterns.iter().map(|&pattern| quoter.pattern(pattern)).collect();
                let case = StepForm::Case(quoter.term(*subject), patterns);
                (form("case", case), branches.iter().map(in_place).collect())
            }
            Plan::Cases(formula, branches) => {
                let formula = Quoter::new(store).formula(*formula);
                (form("cases", StepForm::Cases(formula)), branches.iter().map(in_place).collect())
            }
        };
        Justification { rule, citations, span: Span::NOWHERE }
    }
}
