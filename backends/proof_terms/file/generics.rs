//! What a definition or a fact takes before all else: types, and for some of those a value or a decidable equality.
//!
//! The kernel grants both of every type that holds no function. A certificate asks for one only where it is used, so
//! that most statements apply to any type at all.

use itertools::Itertools;

use crate::kernel::{Derivation, FactId, Recursion, Role, Rule, Step, Theorem};
use crate::logic::{Formula, Name, Sort, SortKind, Store, Symbol, Term, Value, Written, WrittenKind};
use crate::support::{Map, OrderedMap, OrderedSet, Set, deep, descendants, lookup, reachable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Property {
    Inhabited,
    Decidable,
}

/// The sorts are parameters and uninterpreted types.
#[derive(Clone, Default)]
pub(crate) struct Generics {
    pub(crate) sorts: OrderedSet<Sort>,
    pub(crate) properties: OrderedSet<(Sort, Property)>,
}

/// How to make some value of each sort that one sort needs.
pub(crate) struct Examples {
    /// The constructor for each datatype.
    pub(crate) constructors: OrderedMap<Sort, Symbol>,
}

impl Examples {
    /// It prefers constructors that need no value of a parameter or an uninterpreted type, but for those `at_hand`.
    pub(crate) fn of(store: &Store, sort: Sort, at_hand: &[Sort]) -> Examples {
        let mut constructors: OrderedMap<Sort, Symbol> = OrderedMap::default();
        let held = reachable([sort], |own| {
            [store.field_sorts(own), result_of(store, own).into_iter().collect()].concat()
        });
        for takes_any_variable in [false, true] {
            loop {
                let has_value = |&own: &Sort| {
                    let own = std::iter::successors(Some(own), |&own| {
                        result_of(store, own).filter(|_| !at_hand.contains(&own))
                    })
                    .last()
                    .unwrap_or(own);
                    own == Sort::NAT
                        || store.is_int(own)
                        || at_hand.contains(&own)
                        || constructors.contains_key(&own)
                        || takes_any_variable && store.is_opaque(own)
                };
                let mut open =
                    held.iter().filter(|own| !has_value(own)).flat_map(|&own| store.constructors(own));
                let Some(&next) = open.find(|&&own| store.argument_sorts(own).iter().all(has_value)) else {
                    break;
                };
                constructors.insert(store.result_sort(next), next);
            }
        }
        Examples { constructors }
    }

    /// The sorts that the example of one is made of.
    pub(crate) fn parts(&self, store: &Store, sort: Sort) -> Vec<Sort> {
        match self.constructors.get(&sort) {
            Some(&constructor) => store.argument_sorts(constructor).to_vec(),
            None => result_of(store, sort).into_iter().collect(),
        }
    }
}

fn result_of(store: &Store, sort: Sort) -> Option<Sort> {
    if let SortKind::Function(_, result) = store.sort_kind(sort) { Some(*result) } else { None }
}

/// The parameters and the uninterpreted types that some sorts rest on, by first occurrence.
pub(crate) fn sort_variables(store: &Store, sorts: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
    let all = reachable(sorts, |sort| [store.sort_kind(sort).parts(), store.field_sorts(sort)].concat());
    all.into_iter().filter(|&sort| store.is_opaque(sort)).collect()
}

/// Whether a condition asks if a term is `true`, which needs no comparison.
pub(crate) fn is_truth(store: &Store, term: Term) -> bool {
    store.constructor_of(term).is_some_and(|own| store.symbol_name(own) == "true")
}

impl Generics {
    fn add_sorts(&mut self, store: &Store, sorts: impl IntoIterator<Item = Sort>) {
        self.sorts.extend(sort_variables(store, sorts));
    }

    fn add_value(&mut self, store: &Store, sort: Sort, at_hand: &[Sort]) {
        let examples = Examples::of(store, sort, at_hand);
        let parts = |own: Sort| if at_hand.contains(&own) { Vec::new() } else { examples.parts(store, own) };
        let needed = reachable([sort], parts)
            .into_iter()
            .filter(|own| !at_hand.contains(own) && store.is_opaque(*own));
        self.properties.extend(needed.map(|own| (own, Property::Inhabited)));
    }

    /// Without what is not about these sorts, and in their order.
    fn on(&self, sorts: OrderedSet<Sort>) -> Generics {
        let properties = self.properties.iter().copied().filter(|(sort, _)| sorts.contains(sort));
        let properties =
            properties.sorted_by_key(|(sort, property)| (sorts.get_index_of(sort), *property)).collect();
        Generics { sorts, properties }
    }

    /// What an uninterpreted symbol or an assumption binds itself. The theorem around it binds the rest.
    pub(crate) fn of_parameters(&self, store: &Store) -> Generics {
        self.on(self.sorts.iter().copied().filter(|&sort| store.is_parameter(sort)).collect())
    }

    /// Parameters that are not among these are dropped: they may be the naturals.
    fn closed(&self, store: &Store, parameters: &[Sort]) -> Generics {
        let uninterpreted = self.sorts.iter().copied().filter(|&sort| !store.is_parameter(sort)).sorted();
        self.on(parameters.iter().copied().chain(uninterpreted).collect())
    }
}

/// Those of all symbols and facts of a derivation.
#[derive(Default)]
pub(crate) struct AllGenerics {
    symbols: Map<Symbol, Generics>,
    tests: Map<Symbol, Generics>,
    facts: Map<FactId, Generics>,
    /// For each theorem, the parameters that only its proof has.
    pub(crate) stray: Map<FactId, Vec<Sort>>,
    /// The sorts whose values something compares.
    pub(crate) compared: OrderedSet<Sort>,
    none: Generics,
}

impl AllGenerics {
    pub(super) fn of(
        derivation: &Derivation,
        tested: &Set<Symbol>,
        is_bound: &dyn Fn(Symbol) -> bool,
    ) -> AllGenerics {
        let store = derivation.store();
        if !store.has_sorts_beyond_numbers() {
            return AllGenerics::default();
        }
        let proofs = derivation.theorems().iter().map(|theorem| (theorem.fact, theorem)).collect();
        let mut finder = Finder { derivation, store, proofs, is_bound, found: AllGenerics::default() };
        for symbol in store.symbols() {
            finder.symbol(store.generic(symbol));
            if tested.contains(&symbol) {
                finder.test(symbol);
            }
        }
        let stated = (0..derivation.facts().len() as u32)
            .map(FactId)
            .filter(|&id| derivation.fact(id).role != Role::Lemma);
        for fact in derivation.theorems().iter().map(|theorem| theorem.fact).chain(stated) {
            finder.fact(fact);
        }
        finder.found
    }

    /// A fact then takes only its parameters.
    pub(super) fn leave_to_a_host(&mut self, store: &Store) {
        for generics in self.facts.values_mut() {
            *generics = Generics { sorts: generics.of_parameters(store).sorts, ..Generics::default() };
        }
    }

    /// Those of the test of a predicate that one formula defines. They are more than its own, if it compares values.
    pub(crate) fn of_test(&self, store: &Store, predicate: Symbol) -> &Generics {
        self.tests.get(&store.generic(predicate)).unwrap_or_else(|| self.of_symbol(store, predicate))
    }

    /// Those of its generic symbol.
    pub(crate) fn of_symbol(&self, store: &Store, symbol: Symbol) -> &Generics {
        self.symbols.get(&store.generic(symbol)).unwrap_or(&self.none)
    }

    pub(crate) fn of_fact(&self, fact: FactId) -> &Generics {
        self.facts.get(&fact).unwrap_or(&self.none)
    }
}

struct Finder<'f> {
    derivation: &'f Derivation,
    store: &'f Store,
    proofs: Map<FactId, &'f Theorem>,
    /// The user's own recursion needs nothing of ours to end.
    is_bound: &'f dyn Fn(Symbol) -> bool,
    found: AllGenerics,
}

impl Finder<'_> {
    fn add_equality(&mut self, generics: &mut Generics, sort: Sort) {
        self.found.compared.insert(sort);
        let held = self.store.held_sorts([sort]).into_iter().filter(|&own| self.store.is_opaque(own));
        generics.properties.extend(held.map(|own| (own, Property::Decidable)));
    }

    /// Adds what is needed to use something at these sorts for its parameters.
    fn add_use(&mut self, generics: &mut Generics, used: &Generics, pairs: &[(Sort, Sort)]) {
        let image = |sort: Sort| lookup(pairs, sort).copied().unwrap_or(sort);
        generics.add_sorts(self.store, used.sorts.iter().copied().map(image));
        for &(sort, property) in &used.properties {
            match property {
                Property::Inhabited => generics.add_value(self.store, image(sort), &[]),
                Property::Decidable => self.add_equality(generics, image(sort)),
            }
        }
    }

    /// Adds what is needed to name a symbol or an assumption without using it.
    fn add_parameter(&mut self, generics: &mut Generics, own: &Generics) {
        let outer = own.closed(self.store, &[]);
        self.add_use(generics, &outer, &[]);
    }

    fn add_mentions(
        &mut self,
        generics: &mut Generics,
        formulas: Vec<Formula>,
        terms: Vec<Term>,
        group: &[Symbol],
    ) {
        let store = self.store;
        generics.add_sorts(store, store.sorts_in(formulas.clone(), terms.clone()));
        for symbol in store.symbols_in(formulas, terms).into_iter().filter(|symbol| !group.contains(symbol)) {
            if let Some(lambda) = store.as_lambda(symbol) {
                deep(|| self.add_mentions(generics, Vec::new(), vec![lambda.body], group));
            } else if !store.is_application(symbol) {
                let used = deep(|| self.symbol(store.generic(symbol)));
                self.add_use(generics, &used, &store.sort_pairs(symbol));
            }
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Generics {
        if let Some(known) = self.found.symbols.get(&symbol) {
            return known.clone();
        }
        let store = self.store;
        let group = store.group(symbol).collect_vec();
        let mut generics = Generics::default();
        for &member in &group {
            self.add_definition(&mut generics, member, &group);
        }
        let termination = self.derivation.termination(symbol).filter(|_| !(self.is_bound)(symbol));
        for lemma in termination.into_iter().flat_map(|(own, _)| own.lemmas()) {
            let used = self.fact(lemma);
            self.add_use(&mut generics, &used, &[]);
        }
        let generics = generics.closed(store, store.sort_arguments(symbol));
        self.found.symbols.extend(group.into_iter().map(|member| (member, generics.clone())));
        generics
    }

    fn test(&mut self, predicate: Symbol) {
        let mut generics = self.symbol(predicate);
        for sort in self.store.written_body(predicate).map_or_else(Vec::new, |body| self.compared_in(body)) {
            self.add_equality(&mut generics, sort);
        }
        self.found.tests.insert(predicate, generics.closed(self.store, self.store.sort_arguments(predicate)));
    }

    fn add_definition(&mut self, generics: &mut Generics, symbol: Symbol, group: &[Symbol]) {
        let store = self.store;
        generics.add_sorts(store, store.signature_sorts(symbol));
        let (formulas, terms) = store.definition_parts(symbol);
        self.add_mentions(generics, formulas, terms, group);
        // A function for all types must be able to exist, and a fixed point starts from some value.
        let is_generic_parameter = store.is_uninterpreted(symbol);
        let is_fixed_point =
            self.derivation.recursion(symbol) == Recursion::WellFounded && !(self.is_bound)(symbol);
        if is_generic_parameter || is_fixed_point {
            generics.add_value(store, store.result_sort(symbol), store.argument_sorts(symbol));
            generics.properties.retain(|&(sort, _)| !is_generic_parameter || store.is_parameter(sort));
        }
        for sort in self.tested_sorts(symbol) {
            self.add_equality(generics, sort);
        }
    }

    /// The sorts of the equations that the test of a definition computes.
    fn tested_sorts(&self, symbol: Symbol) -> Vec<Sort> {
        let store = self.store;
        let has_test = self.derivation.signature().is_decidable(symbol) && store.by_cases(symbol).is_some();
        let values = store.cases(symbol).iter().flat_map(|case| descendants(&case.value, Value::branches));
        let formulas = values.filter(|_| has_test).filter_map(|value| match *value {
            Value::Term(_) => None,
            // A predicate of the user's has no test.
            Value::Formula(formula) => Some(formula).filter(|_| !(self.is_bound)(symbol)),
            Value::If(formula, _) => Some(formula),
        });
        formulas.flat_map(|formula| self.compared_in(formula)).collect()
    }

    /// Also through the predicates that one formula defines, which take an equality only for their tests.
    fn compared_in(&self, formula: Written) -> Vec<Sort> {
        let store = self.store;
        let of_part = |part: Written| {
            if let WrittenKind::Compare(_, left, right) = store.written(part)
                && !store.is_number(left)
                && !is_truth(store, right)
            {
                return vec![store.sort_of(left)];
            }
            let body = store.written_predicate(part).and_then(|predicate| store.written_body(predicate));
            body.map_or_else(Vec::new, |body| deep(|| self.compared_in(body)))
        };
        store.written_parts(formula).into_iter().flat_map(of_part).unique().collect()
    }

    fn fact(&mut self, id: FactId) -> Generics {
        if let Some(known) = self.found.facts.get(&id) {
            return known.clone();
        }
        let store = self.store;
        let fact = self.derivation.fact(id);
        let mut generics = Generics::default();
        let stated = fact.statement.sequent().formulas().collect_vec();
        self.add_mentions(&mut generics, stated.clone(), Vec::new(), &[]);
        if fact.role == Role::Assumption {
            // At an empty type it might be false, and all that rests on it would say nothing.
            for part in store.subformulas(stated) {
                generics.add_value(store, store.bound_sort(part), &[]);
            }
        }
        for &symbol in &fact.symbols {
            let own = self.symbol(symbol);
            self.add_parameter(&mut generics, &own);
        }
        for &assumption in &fact.assumptions {
            let own = self.fact(assumption);
            self.add_parameter(&mut generics, &own);
        }
        if let Some(theorem) = self.proofs.get(&id) {
            self.add_proof(&mut generics, &theorem.steps);
        }
        let parameters = store.parameters_of_statement(&fact.statement);
        let stray = generics
            .sorts
            .iter()
            .copied()
            .filter(|sort| store.is_parameter(*sort) && !parameters.contains(sort));
        self.found.stray.insert(id, stray.collect());
        self.found.facts.entry(id).or_insert(generics.closed(store, &parameters)).clone()
    }

    fn add_proof(&mut self, generics: &mut Generics, steps: &[Step]) {
        let store = self.store;
        let formulas =
            steps.iter().flat_map(|step| step.sequent().formulas().chain(step.active().iter().copied()));
        let witnesses = steps.iter().filter_map(|step| witness(step.rule()));
        self.add_mentions(generics, formulas.collect(), witnesses.collect(), &[]);
        let unbound = steps.iter().flat_map(|step| unbound_variables(store, steps, step));
        for sort in unbound.map(|name| store.sort_of_name(name)).unique() {
            generics.add_value(store, sort, &[]);
        }
        for step in steps {
            if let Rule::Decide(left, _) = step.rule() {
                self.add_equality(generics, store.sort_of(left));
            } else if let Rule::Clause(symbol, _) = step.rule()
                && store.as_lambda(symbol).is_none()
            {
                let used = self.symbol(store.generic(symbol));
                self.add_use(generics, &used, &store.sort_pairs(symbol));
            } else if let Some(cited) = step.rule().cited_fact() {
                let used = deep(|| self.fact(cited));
                let pairs =
                    if let Rule::CiteAt(_, sorts) = step.rule() { store.pairs_of_sorts(sorts) } else { &[] };
                self.add_use(generics, &used, pairs);
            }
        }
    }
}

/// The term that a rule puts for a variable which may not occur.
fn witness(rule: Rule) -> Option<Term> {
    if let Rule::AllL(_, term) | Rule::ExR(_, term) | Rule::Ind(_, _, term) | Rule::Structural(_, _, term) =
        rule
    {
        return Some(term);
    }
    None
}

/// The variables that a step brings in and does not bind, so that any value must stand for them.
fn unbound_variables(store: &Store, steps: &[Step], step: &Step) -> Vec<Name> {
    if let Rule::Subst(_) = step.rule() {
        return Vec::new();
    }
    let formulas = step
        .premises()
        .flat_map(|premise| steps[premise].sequent().formulas())
        .chain(step.active().iter().copied());
    let in_witness = witness(step.rule()).map_or(&[][..], |term| store.free_in_term(term));
    let all = formulas.flat_map(|formula| store.free(formula)).chain(in_witness).copied();
    let is_bound =
        |name: Name| step.rule().eigenvariable() == Some(name) || step.sequent().has_free(store, name);
    all.filter(|&name| store.sort_of_name(name) != Sort::NAT && !is_bound(name)).collect()
}
