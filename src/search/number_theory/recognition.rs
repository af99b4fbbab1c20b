//! A user's function or predicate that is one of the library's: tests suggest it, a proof shows it, and then the
//! library's theorems are restated on it.

use itertools::Itertools;

use crate::front::{HasNames, NUMBER_THEORY, statement};
use crate::kernel::FactId;
use crate::logic::{Body, Name, Sequent, Symbol};
use crate::prover::{IdealUse, Strength};
use crate::search::plan::{Citation, Plan, Proof, Question};
use crate::search::searcher::{Effort, Searcher, Standing};
use crate::search::statistics::Source;
use crate::search::terms::{Call, Head, fresh_names};
use crate::search::testing::{POINTS, points};

/// Of the work that is left, for each lemma that ties two symbols.
const SHARE_OF_A_BRIDGE: usize = 3;
/// A predicate with `forall` has a value only where it fails at small numbers.
const FEWEST_AGREEMENTS: usize = 5;

/// A symbol of the goal that tests cannot tell from one of the library.
pub(super) struct Lookalike {
    own: Symbol,
    /// The name of that in the library.
    stem: String,
}

impl Searcher<'_> {
    fn calls_at_variables(&mut self, symbols: [Symbol; 2]) -> (Vec<Name>, [Body; 2]) {
        let store = &mut self.builder.store;
        let names = fresh_names(store, store.arity(symbols[0]), &[]);
        let arguments = store.vars(&names);
        let call =
            |symbol: Symbol| Call { head: Head::Symbol(symbol), arguments: arguments.clone() }.body(store);
        (names, symbols.map(call))
    }

    fn look_alike(&mut self, own: Symbol, other: Symbol) -> bool {
        let store = &self.builder.store;
        if store.is_predicate(own) != store.is_predicate(other) || store.arity(own) != store.arity(other) {
            return false;
        }
        let (names, calls) = self.calls_at_variables([own, other]);
        let agreements = self.first_failure(points(&names, POINTS), |searcher, point| match calls {
            [Body::Term(own), Body::Term(other)] => {
                Some(searcher.value(own, point)? == searcher.value(other, point)?)
            }
            [Body::Formula(own), Body::Formula(other)] => {
                Some(searcher.truth(own, point)? == searcher.truth(other, point).unwrap_or(true))
            }
            [Body::Term(_), Body::Formula(_)] | [Body::Formula(_), Body::Term(_)] => None,
        });
        agreements.is_ok_and(|count| count >= FEWEST_AGREEMENTS)
    }

    /// The innermost first.
    pub(super) fn lookalikes(&mut self) -> Vec<Lookalike> {
        let mut found = Vec::new();
        let mut library = self.loan.symbols.clone();
        for own in self.symbols.clone() {
            let store = &self.builder.store;
            let is_open =
                store.is_on_naturals(own) && store.is_defined_in_source(own) && store.has_a_name(own);
            if is_open
                && !self.loan.symbols.values().contains(&own)
                && let Some(index) = library.values().position(|&other| self.look_alike(own, other))
                && let Some((stem, _)) = library.shift_remove_index(index)
            {
                found.push(Lookalike { own, stem });
            }
        }
        found
    }

    /// An equation, or as many of the two implications as have a proof.
    fn bridges(&mut self, own: Symbol, other: Symbol) -> Vec<FactId> {
        let (_, calls) = self.calls_at_variables([own, other]);
        let claims = match calls {
            [Body::Term(own), Body::Term(other)] => {
                vec![Sequent::new([], [self.builder.store.equal(own, other)])]
            }
            [Body::Formula(own), Body::Formula(other)] => {
                vec![Sequent::new([own], [other]), Sequent::new([other], [own])]
            }
            [Body::Term(_), Body::Formula(_)] | [Body::Formula(_), Body::Term(_)] => Vec::new(),
        };
        let stem = format!("{}_agrees", self.builder.store.symbol_name(own));
        let mut bridges = Vec::new();
        for claim in claims {
            let lemma = self.state(&stem, &claim);
            self.lemmas[&lemma].source = Some(Source::Library);
            let outer = self.symbols.clone();
            self.take_up_symbols(&claim);
            let proof = self.within_share(SHARE_OF_A_BRIDGE, |searcher| searcher.bridge_proof(&claim));
            self.symbols = outer;
            if let Some(proof) = proof {
                self.set_standing(lemma, Standing::Proved(proof));
                bridges.push(lemma);
            }
        }
        bridges
    }

    fn bridge_proof(&mut self, claim: &Sequent) -> Option<Proof> {
        self.prove(claim, Effort::ROUNDS[1]).or_else(|| self.prove(claim, Effort::ALL))
    }

    /// Offers the theorems on the library's symbol for the user's too, if the two are shown to agree.
    pub(super) fn adopt(&mut self, Lookalike { own, stem }: Lookalike, bridges: &mut Vec<FactId>) {
        let other = self.loan.symbols[&stem];
        let cited = self.cited.len();
        self.cited.extend(bridges.iter().copied().map(Citation::from));
        if stem == "prime" {
            let lemmas = self.lemmas_on_trial_division();
            self.cited.extend(lemmas.into_iter().map(Citation::from));
        }
        let own_bridges = self.bridges(own, other);
        self.cited.truncate(cited);
        if own_bridges.is_empty() {
            return;
        }
        bridges.extend(own_bridges);
        self.loan.names.insert(stem.clone(), self.builder.store.symbol_name(own).to_owned());
        self.loan.symbols.insert(stem.clone(), own);
        let symbols = self.loan.symbols.values().copied().collect_vec();
        for theorem in &NUMBER_THEORY.theorems {
            let label = theorem.label.text.to_string();
            let Ok(stated) = statement(&mut self.builder.store, &theorem.renamed(&self.loan.names), &symbols)
            else {
                continue;
            };
            let sequent = stated.sequent();
            if self.builder.store.symbols_in(sequent.formulas(), []).contains(&own) {
                let lemma = self.state(&format!("{}_by_{label}", self.task.name), &sequent);
                self.lemmas[&lemma].source = Some(Source::Library);
                self.loan.restated.insert(lemma, [&[self.loan.facts[&label]], &bridges[..]].concat());
                self.loan.offered.push((label, lemma));
            }
        }
    }

    /// Whether a fact needs no proof here, or is a restated theorem and has one now.
    pub(super) fn is_carried_over(&mut self, fact: FactId) -> bool {
        let Some(grounds) = self.loan.restated.get(&fact).filter(|_| !self.is_proved(fact)) else {
            return true;
        };
        let facts = grounds.iter().copied().map(Citation::from).collect();
        let question = Question::new(&self.sequent_of(fact), facts);
        let strengths = [Strength::ByClosedForms, Strength::Auto, Strength::ByIdeals(IdealUse::Alone)];
        let Some(closing) = strengths.into_iter().find_map(|own| self.tidy_closing(&question, own).ok())
        else {
            self.loan.offered.retain(|&(_, other)| other != fact);
            return false;
        };
        self.set_standing(fact, Standing::Proved(Plan::Close(closing).into()));
        true
    }
}
