//! The first-order problem of one theorem, which needs no induction.

use itertools::Itertools;

use super::axioms::{ARITHMETIC, BIT_LEMMAS, BITS, CARRY, law_text};
use super::formulas::Formulas;
use super::types::{Choice, Instance};
use super::vocabulary::LARGEST_UNARY_WHEN_COMPUTING;
use crate::backends::backend::HEADING;
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Derivation, FactId, Law, Rule, Step, Theorem};
use crate::limits::{self, within_output_limit};
use crate::logic::{Clause, ClauseKind, Formula, Name, PastSortLimit, Sequent, Sort, Store, Symbol, Term};
use crate::support::{Map, OrderedMap, OrderedSet};

/// A formula of the problem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Leaf {
    Axiom(&'static str),
    Definition(Instance),
    Equation(Instance, u32),
    Clause(Instance, u32),
    Assumption(FactId, Choice),
    Induction(Formula, Name, Choice),
    Distinct([Instance; 2]),
    Injective(Instance, u32),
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
    /// The theorem, last, and all that it rests on, at each choice of types that it is used at.
    pub(super) theorems: Vec<(&'d Theorem, Choice)>,
    pub(super) leaves: OrderedMap<Leaf, Entry>,
}

/// Whether a term is a numeral that the lines of a computation have in binary.
fn is_long(store: &Store, term: Term) -> bool {
    store.as_constant(term).is_some_and(|value| value > LARGEST_UNARY_WHEN_COMPUTING.into())
}

impl<'d> TptpProblem<'d> {
    /// No symbol of a source is spelt so.
    pub(crate) const MOTIVE: &'static str = "?";

    pub(super) fn of_last(derivation: &'d Derivation) -> Result<TptpProblem<'d>, Error> {
        TptpProblem::new(derivation, derivation.theorems()[derivation.theorems().len() - 1].fact)
    }

    pub(crate) fn new(derivation: &'d Derivation, goal: FactId) -> Result<TptpProblem<'d>, Error> {
        TptpProblem::with_proofs(derivation, goal, derivation.needed_for([goal]))
    }

    /// All that another derivation of the theorem may need, but for its inductions and its names of invariants.
    pub(crate) fn for_any_derivation(
        derivation: &'d Derivation,
        goal: FactId,
    ) -> Result<TptpProblem<'d>, Error> {
        let store = derivation.store();
        // Which instances a proof needs, only a proof shows.
        let theorems = if store.has_sorts() { derivation.needed_for([goal]) } else { Vec::new() };
        let mut problem = TptpProblem::with_proofs(derivation, goal, theorems)?;
        let is_a_name =
            |symbol: Symbol| store.predicate_definition(symbol).is_some() && !store.is_in_source(symbol);
        for symbol in store.symbols().filter(|&symbol| symbol.is_natural_order() || !is_a_name(symbol)) {
            problem.define(symbol);
        }
        problem.add_axioms(&Law::ALL.map(|law| (law.name(), law_text(law))));
        problem.add_binary_arithmetic();
        for (sort, choice) in problem.datatypes() {
            problem.formulas.types.choice = choice;
            for (&first, &second) in
                store.constructors(sort).iter().cartesian_product(store.constructors(sort))
            {
                if first != second {
                    problem.add_distinctness([first, second]);
                }
            }
            for &constructor in store.constructors(sort) {
                (0..store.arity(constructor) as u32)
                    .for_each(|index| problem.add_injectivity(constructor, index));
            }
        }
        problem.formulas.types.choice = Choice::default();
        Ok(problem)
    }

    /// Each datatype so far, as a sort under a choice.
    fn datatypes(&self) -> Vec<(Sort, Choice)> {
        let origins = (0..).map_while(|index| self.formulas.types.origin(index));
        origins.filter(|&(sort, _)| self.derivation.store().datatype_of(sort).is_some()).collect()
    }

    /// The scheme of induction of each datatype, in which the predicate [`TptpProblem::MOTIVE`] stands for any formula.
    pub(crate) fn schemes(&mut self) -> Vec<String> {
        let mut schemes = Vec::new();
        for (sort, choice) in self.datatypes() {
            self.formulas.types.choice = choice;
            schemes.push(self.formulas.scheme(sort, &|_, term| format!("'{}'({term})", Self::MOTIVE)));
        }
        self.formulas.types.choice = Choice::default();
        schemes
    }

    fn with_proofs(
        derivation: &'d Derivation,
        goal: FactId,
        theorems: Vec<&'d Theorem>,
    ) -> Result<TptpProblem<'d>, Error> {
        let fact = derivation.fact(goal);
        let mut problem = TptpProblem {
            derivation,
            formulas: Formulas::new(derivation),
            theorems: Vec::new(),
            leaves: OrderedMap::default(),
        };
        // The conjecture chooses its name first, and stands last.
        let formula = problem.statement(goal);
        let conjecture = Entry { name: problem.formulas.names.word(&fact.name), role: "conjecture", formula };
        problem.add_axioms(&ARITHMETIC);
        problem.add_theorems(goal, &theorems)?;
        let mut steps: OrderedMap<Choice, Vec<&Step>> =
            OrderedMap::from_iter([(Choice::default(), Vec::new())]);
        for &(theorem, choice) in &problem.theorems {
            steps.entry(choice).or_default().extend(&theorem.steps);
        }
        let mut statements = fact
            .assumptions
            .iter()
            .chain([&goal])
            .map(|&id| derivation.fact(id).statement.sequent())
            .collect_vec();
        let mut inductions = 0;
        for (choice, steps) in steps {
            problem.formulas.types.choice = choice;
            problem.define_all_in(&steps, &std::mem::take(&mut statements));
            let cited = steps
                .iter()
                .map(|step| step.rule())
                .filter(|rule| rule.cited_fact().is_some_and(|id| fact.assumptions.contains(&id)));
            let stated =
                fact.assumptions.iter().map(|&id| Rule::Cite(id)).filter(|_| choice == Choice::default());
            stated.chain(cited).for_each(|rule| problem.add_assumption(rule));
            steps.iter().for_each(|step| problem.add_axiom_of(step, &mut inductions));
        }
        problem.formulas.types.choice = Choice::default();
        problem.leaves.insert(Leaf::Conjecture, conjecture);
        Ok(problem)
    }

    /// The fact that a rule cites, and the choice under which it is then read.
    pub(super) fn cited(&mut self, rule: Rule) -> Option<(FactId, Choice)> {
        let store = self.derivation.store();
        let id = rule.cited_fact()?;
        let parameters = store.parameters_of_statement(&self.derivation.fact(id).statement);
        let pairs = if let Rule::CiteAt(_, sorts) = rule { store.pairs_of_sorts(sorts) } else { &[] };
        Some((id, self.formulas.types.choice_for(&mut self.formulas.names, &parameters, pairs)))
    }

    /// Takes each theorem at the choices at which the goal rests on it.
    fn add_theorems(&mut self, goal: FactId, theorems: &[&'d Theorem]) -> Result<(), Error> {
        let mut choices: Map<FactId, OrderedSet<Choice>> =
            Map::from_iter([(goal, OrderedSet::from_iter([Choice::default()]))]);
        for &theorem in theorems.iter().rev() {
            for choice in choices.remove(&theorem.fact).unwrap_or_default() {
                self.formulas.types.choice = choice;
                for (id, own) in theorem.steps.iter().filter_map(|step| self.cited(step.rule())) {
                    choices.entry(id).or_default().insert(own);
                }
                self.theorems.push((theorem, choice));
            }
            if self.theorems.len() > theorems.len() + limits::INSTANCES {
                return Err(Diagnostic::from(PastSortLimit::Instances).into());
            }
        }
        self.theorems.reverse();
        Ok(())
    }

    fn define_all_in(&mut self, steps: &[&Step], statements: &[Sequent]) {
        let store = self.derivation.store();
        let sequents = steps.iter().map(|step| step.sequent()).chain(statements);
        let formulas = sequents.flat_map(|sequent| sequent.formulas()).unique().collect_vec();
        let mut terms = store.terms_in(formulas.iter().copied());
        for symbol in store.with_dependencies(store.symbols_in(formulas, [])) {
            self.define(symbol);
            terms.extend(store.terms_of_definition(symbol));
        }
        self.define_operators(&terms);
        let computes = |term: Term| {
            store.is_natural(term) || store.operands(term).iter().any(|&own| is_long(store, own))
        };
        if steps.iter().any(|step| matches!(step.rule(), Rule::Compute(term) if computes(term))) {
            self.add_binary_arithmetic();
        }
    }

    fn add_assumption(&mut self, citation: Rule) {
        let Some((id, choice)) = self.cited(citation) else { return };
        let outer = std::mem::replace(&mut self.formulas.types.choice, choice);
        let formula = self.statement(id);
        self.formulas.types.choice = outer;
        self.add(Leaf::Assumption(id, choice), &self.derivation.fact(id).name, "hypothesis", formula);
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
        if terms
            .iter()
            .any(|&term| store.is_large_numeral(term) || store.is_integer(term) && is_long(store, term))
        {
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

    /// That of an induction, or of a rule on constructors. `inductions` counts the former.
    fn add_axiom_of(&mut self, step: &Step, inductions: &mut usize) {
        let store = self.derivation.store();
        let rule = step.rule();
        if let Rule::Ind(motive, variable, _) | Rule::Structural(motive, variable, _) = rule {
            let leaf = Leaf::Induction(motive, variable, self.formulas.types.choice);
            if !self.leaves.contains_key(&leaf) {
                let formula = if let Rule::Ind(..) = rule {
                    self.formulas.induction(motive, variable, &step.active()[..2])
                } else {
                    self.formulas.structural_induction(motive, variable)
                };
                let name = self.formulas.names.next("induction", inductions);
                self.add(leaf, &name, "axiom", formula);
            }
        } else if let Rule::Distinct(s, t) = rule
            && let (Some(first), Some(second)) = (store.function_of(s), store.function_of(t))
        {
            self.add_distinctness([first, second]);
        } else if let Rule::Injective(s, _, index) = rule
            && let Some(constructor) = store.function_of(s)
        {
            self.add_injectivity(constructor, index);
        }
    }

    fn add_distinctness(&mut self, constructors: [Symbol; 2]) {
        let instances = constructors.map(|own| self.formulas.instance(own));
        let name = instances.map(|own| self.formulas.types.stem_of(own)).join("_ne_");
        let formula = self.formulas.distinctness(constructors);
        self.add(Leaf::Distinct(instances), &name, "axiom", formula);
    }

    fn add_injectivity(&mut self, constructor: Symbol, index: u32) {
        let instance = self.formulas.instance(constructor);
        let name = format!("{}_inj_{}", self.formulas.types.stem_of(instance), index + 1);
        let formula = self.formulas.injectivity(constructor, index as usize);
        self.add(Leaf::Injective(instance, index), &name, "axiom", formula);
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
        let instance = self.formulas.instance(symbol);
        let name = self.formulas.types.stem_of(instance).to_owned();
        if let Some(formula) = self.formulas.definition(symbol) {
            self.add(Leaf::Definition(instance), &format!("{name}_definition"), "axiom", formula);
        }
        for (index, case) in (0..).zip(store.equations(symbol)) {
            let formula = self.formulas.equation(case);
            self.add(
                Leaf::Equation(instance, index),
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
                    Leaf::Clause(instance, index),
                    &store.clause_name(symbol, index as usize).replacen(store.symbol_name(symbol), &name, 1),
                    "axiom",
                    formula,
                );
            }
        }
    }

    pub(crate) fn statement(&mut self, id: FactId) -> String {
        self.formulas.statement(&self.derivation.fact(id).statement)
    }

    pub(super) fn language(&self) -> &'static str {
        if self.derivation.store().has_sorts() { "tff" } else { "fof" }
    }

    /// Those of all that has been written so far.
    pub(crate) fn declarations(&self) -> String {
        self.formulas
            .types
            .declarations
            .iter()
            .map(|(name, own)| format!("tff({name}, type, {own}).\n"))
            .collect()
    }

    pub(crate) fn text(&self) -> Result<String, Error> {
        let mut text = format!("% {HEADING}\n{}", self.declarations());
        for Entry { name, role, formula } in self.leaves.values() {
            text += &format!("{}({name}, {role}, {formula}).\n", self.language());
        }
        within_output_limit(&text)?;
        Ok(text)
    }
}
