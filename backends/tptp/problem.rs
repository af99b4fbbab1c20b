//! The first-order problem of one theorem, which needs no induction.

use itertools::Itertools;

use super::axioms::{ARITHMETIC, BIT_LEMMAS, BITS, CARRY, law_text};
use super::formulas::{Formulas, order_name};
use crate::backends::backend::HEADING;
use crate::diagnostic::Error;
use crate::kernel::{Derivation, FactId, Law, Rule, Step, Theorem};
use crate::limits::within_output_limit;
use crate::logic::{Clause, ClauseKind, Formula, Name, Symbol, Term};
use crate::support::OrderedMap;

/// A formula of the problem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Leaf {
    Axiom(&'static str),
    Definition(Symbol),
    Equation(Symbol, u32),
    Clause(Symbol, u32),
    Assumption(FactId),
    Induction(Formula, Name),
    /// That which a lemma on bits needs.
    BitInduction(&'static str),
    Conjecture,
}

pub(super) struct Entry {
    pub(super) name: String,
    pub(super) role: &'static str,
    pub(super) formula: String,
}

pub(crate) struct TptpProblem<'d> {
    pub(super) derivation: &'d Derivation,
    pub(super) formulas: Formulas<'d>,
    /// The theorem, last, and all that it rests on.
    pub(super) theorems: Vec<&'d Theorem>,
    pub(super) leaves: OrderedMap<Leaf, Entry>,
}

impl<'d> TptpProblem<'d> {
    pub(super) fn of_last(derivation: &'d Derivation) -> TptpProblem<'d> {
        TptpProblem::new(derivation, derivation.theorems()[derivation.theorems().len() - 1].fact)
    }

    pub(crate) fn new(derivation: &'d Derivation, goal: FactId) -> TptpProblem<'d> {
        TptpProblem::with_proofs(derivation, goal, derivation.needed_for([goal]))
    }

    /// All that another derivation of the theorem may need, but for its inductions and its names of invariants.
    pub(crate) fn for_any_derivation(derivation: &'d Derivation, goal: FactId) -> TptpProblem<'d> {
        let mut problem = TptpProblem::with_proofs(derivation, goal, Vec::new());
        let store = derivation.store();
        let is_a_name =
            |symbol: Symbol| store.predicate_definition(symbol).is_some() && !store.is_in_source(symbol);
        for symbol in store.symbols().filter(|&symbol| symbol.is_order() || !is_a_name(symbol)) {
            problem.define(symbol);
        }
        problem.add_axioms(&Law::ALL.map(|law| (law.name(), law_text(law))));
        problem.add_binary_arithmetic();
        problem
    }

    fn with_proofs(derivation: &'d Derivation, goal: FactId, theorems: Vec<&'d Theorem>) -> TptpProblem<'d> {
        let fact = derivation.fact(goal);
        let steps: Vec<&Step> = theorems.iter().flat_map(|&theorem| &theorem.steps).collect();
        let mut problem = TptpProblem {
            derivation,
            formulas: Formulas::new(derivation),
            theorems,
            leaves: OrderedMap::default(),
        };
        // The conjecture chooses its name first, and stands last.
        let formula = problem.statement(goal);
        let conjecture = Entry { name: problem.formulas.names.word(&fact.name), role: "conjecture", formula };
        problem.add_axioms(&ARITHMETIC);
        let statements = fact
            .assumptions
            .iter()
            .chain([&goal])
            .map(|&id| derivation.fact(id).statement.sequent())
            .collect_vec();
        let sequents = steps.iter().map(|step| step.sequent()).chain(&statements);
        let store = derivation.store();
        let formulas = sequents.flat_map(|sequent| sequent.formulas()).unique().collect_vec();
        let mut terms = store.terms_in(formulas.iter().copied());
        for symbol in store.with_dependencies(store.symbols_in(formulas, [])) {
            problem.define(symbol);
            terms.extend(store.terms_of_definition(symbol));
        }
        problem.define_operators(&terms);
        if steps.iter().any(|step| matches!(step.rule(), Rule::Compute(_))) {
            problem.add_binary_arithmetic();
        }
        for &id in &fact.assumptions {
            let formula = problem.statement(id);
            problem.add(Leaf::Assumption(id), &derivation.fact(id).name, "hypothesis", formula);
        }
        problem.add_inductions(&steps);
        problem.leaves.insert(Leaf::Conjecture, conjecture);
        problem
    }

    fn add_axioms(&mut self, axioms: &[(&'static str, &str)]) {
        for &(name, formula) in axioms {
            self.add(Leaf::Axiom(name), name, "axiom", self.formulas.vocabulary.spell(formula));
        }
    }

    /// Adds what gives a meaning to the operators and the large numerals among some terms.
    fn define_operators(&mut self, terms: &[Term]) {
        let store = self.derivation.store();
        for law in Law::ALL {
            if terms
                .iter()
                .filter_map(|&term| store.operation_of(term))
                .any(|operation| law.defines(operation))
            {
                self.add_axioms(&[(law.name(), law_text(law))]);
            }
        }
        if self.leaves.contains_key(&Leaf::Axiom(Law::RemainderBelow.name())) {
            self.define(Symbol::LESS);
        }
        if terms.iter().any(|&term| store.is_large_numeral(term)) {
            self.add_axioms(&BITS);
        }
    }

    fn add_binary_arithmetic(&mut self) {
        self.add_axioms(&BITS);
        self.add_axioms(&[CARRY]);
        for lemma in &BIT_LEMMAS {
            if let Some(instance) = lemma.induction() {
                let formula = self.formulas.vocabulary.spell(&instance);
                self.add(
                    Leaf::BitInduction(lemma.name),
                    &format!("{}_induction", lemma.name),
                    "axiom",
                    formula,
                );
            }
        }
    }

    pub(super) fn computes_in_binary(&self) -> bool {
        self.leaves.contains_key(&Leaf::Axiom(CARRY.0))
    }

    fn add_inductions(&mut self, steps: &[&Step]) {
        let mut count = 0;
        for step in steps {
            if let Rule::Ind(motive, variable, _) = step.rule()
                && !self.leaves.contains_key(&Leaf::Induction(motive, variable))
            {
                let formula = self.formulas.induction(motive, variable, &step.active()[..2]);
                let name = self.formulas.names.next("induction", &mut count);
                self.add(Leaf::Induction(motive, variable), &name, "axiom", formula);
            }
        }
    }

    fn add(&mut self, leaf: Leaf, name: &str, role: &'static str, formula: String) {
        self.leaves.entry(leaf).or_insert_with(|| Entry {
            name: self.formulas.names.word(name),
            role,
            formula,
        });
    }

    fn define(&mut self, symbol: Symbol) {
        let store = self.derivation.store();
        let name = order_name(symbol).unwrap_or(store.symbol_name(symbol));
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
        for (index, Clause { kind, statement }) in (0..).zip(store.clauses(symbol)) {
            // In first-order logic a decision needs no axiom.
            if *kind != ClauseKind::Decision {
                let formula = self.formulas.statement(statement);
                self.add(
                    Leaf::Clause(symbol, index),
                    &store.clause_name(symbol, index as usize),
                    "axiom",
                    formula,
                );
            }
        }
    }

    pub(crate) fn statement(&mut self, id: FactId) -> String {
        self.formulas.statement(&self.derivation.fact(id).statement)
    }

    pub(crate) fn text(&self) -> Result<String, Error> {
        let mut text = format!("% {HEADING}\n");
        for Entry { name, role, formula } in self.leaves.values() {
            text += &format!("fof({name}, {role}, {formula}).\n");
        }
        within_output_limit(&text)?;
        Ok(text)
    }
}
