//! The laws of what is abstract in a proof: as its hypotheses, and as facts about the real definitions.

use super::bundles::{Entry, Named, Premise};
use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{abstracted, applied};
use super::heads::Head;
use super::scope::Scope;
use super::shapes::Claim;
use super::state::Helper;
use crate::kernel::Law;
use crate::logic::print::Level;
use crate::logic::{Arithmetic, Connective, Operation, Symbol};
use crate::support::Map;

impl Scope<'_, '_> {
    pub(super) fn premise_type(&mut self, premise: Premise) -> String {
        let was_public = std::mem::replace(&mut self.is_public, true);
        let statement = match premise {
            Premise::Theorem(id) => self.statement_type(id, Vec::new()),
            Premise::Clause(symbol, index) => {
                self.closure_type(&self.store.clauses(symbol)[index as usize].statement, Vec::new())
            }
            Premise::Equation(function, index) => {
                let claim = self.equation_claim(function, index, Vec::new());
                self.closed(claim)
            }
            Premise::Unfolding(predicate) => {
                let (claim, _) = self.unfolding_claim(predicate, Vec::new());
                self.closed(claim)
            }
            Premise::PowerZero | Premise::PowerSucc => self.power_law(premise == Premise::PowerZero),
        };
        self.is_public = was_public;
        statement
    }

    fn power_law(&mut self, is_at_zero: bool) -> String {
        let variables = self.fresh_names("x", 2);
        let power = &self.state.context.uses[&Entry::Power];
        let [base, exponent] = [&variables[0], &variables[1]];
        let statement = if is_at_zero {
            format!("{power} {base} 0 = 1")
        } else {
            format!("{power} {base} {} = {power} {base} {exponent} * {base}", self.successors(1, exponent))
        };
        self.closed(Claim { binders: self.naturals(&variables).into_iter().collect(), statement })
    }

    /// That a predicate is equivalent to its body, after some binders. Also returns the atom.
    fn unfolding_claim(&mut self, predicate: Symbol, mut binders: Vec<String>) -> (Claim, String) {
        let (variables, body) = self.body_of(predicate);
        binders.extend(self.naturals(&variables));
        let head = self.print(|printer| printer.application(predicate, &[], Level::Application));
        let atom = applied(&head, &variables);
        let body = self.print(|printer| printer.written(body, Level::Or));
        let statement = self.connected(Connective::Iff, &[atom.clone(), body]);
        (Claim { binders, statement }, format!("({atom})"))
    }

    pub(super) fn unfolding(&mut self, predicate: Symbol, name: String) -> Declaration {
        let binders = self.own_binders(self.derivation.parameters(predicate));
        let (Claim { binders, statement }, atom) = self.unfolding_claim(predicate, binders);
        Declaration {
            kind: Kind::Lemma,
            name,
            binders,
            statement,
            value: vec![self.entry("same_as", &[atom])],
        }
    }

    /// The proof of a theorem, from the lemma that takes each entry of its context.
    pub(super) fn at_real_definitions(&mut self, lemma: &str) -> String {
        let entries = self.all_entries();
        let is_kept = |named: &&Named| match named.entry {
            Entry::Symbol(symbol) => self.store.is_uninterpreted(symbol),
            Entry::Assumption(_) => true,
            Entry::Power | Entry::Premise(_) => false,
        };
        let kept: Vec<&Named> = entries.iter().filter(is_kept).collect();
        if kept.len() == entries.len() {
            return lemma.to_owned();
        }
        let names: Map<Entry, String> = kept.iter().map(|named| (named.entry, named.name.clone())).collect();
        let binders: Vec<String> = kept.iter().map(|named| named.name.clone()).collect();
        let values: Vec<String> = entries.iter().map(|named| self.real_value(named.entry, &names)).collect();
        abstracted(&binders, &applied(lemma, &values))
    }

    fn real_value(&mut self, entry: Entry, names: &Map<Entry, String>) -> String {
        if let Some(name) = names.get(&entry) {
            return name.clone();
        }
        let derivation = self.derivation;
        let mut assumptions: &[_] = &[];
        let (head, symbols) = match entry {
            Entry::Assumption(_) => unreachable!("an assumption keeps its name"),
            Entry::Symbol(symbol) => {
                (self.head(Head::Symbol(symbol)), derivation.parameters(symbol).to_vec())
            }
            Entry::Power => return self.head(Head::Operator(Arithmetic::Operation(Operation::Power))),
            Entry::Premise(Premise::PowerZero) => return self.entry(Law::PowerZero.name(), &[]),
            Entry::Premise(Premise::PowerSucc) => return self.entry(Law::PowerSucc.name(), &[]),
            Entry::Premise(Premise::Theorem(id)) => {
                assumptions = &derivation.fact(id).assumptions;
                (self.state.names.fact(id).to_owned(), derivation.fact(id).symbols.clone())
            }
            Entry::Premise(Premise::Clause(symbol, index)) => {
                (self.clause_head(symbol, index), self.clause_parameters(symbol, index))
            }
            Entry::Premise(Premise::Equation(function, index)) => {
                let lemma = self.mention(Helper::Equation(function, index)).to_owned();
                (lemma, derivation.parameters(function).to_vec())
            }
            Entry::Premise(Premise::Unfolding(predicate)) => {
                let lemma = self.mention(Helper::Unfolding(predicate)).to_owned();
                (lemma, derivation.parameters(predicate).to_vec())
            }
        };
        let given =
            symbols.into_iter().map(Entry::Symbol).chain(assumptions.iter().copied().map(Entry::Assumption));
        applied(&head, &given.map(|own| names[&own].clone()).collect::<Vec<_>>())
    }
}
