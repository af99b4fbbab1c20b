//! The structure that a branch suggests: its numbers as `arith` has given them, and the least value for all else.

use dashu_int::UBig;
use itertools::Itertools;

use super::branch::Branch;
use super::structure::{Fixed, Row, Structure, least_value, value_sort};
use super::unfolding::all_equal;
use crate::limits;
use crate::logic::{Body, Formula, Name, RewriteRule, Sort, Store, Symbol, Term, Terms};
use crate::prover::{Calls, Evaluator, Model, Point, value_term};
use crate::support::{Map, OrderedMap, deep};

/// For one formula, beyond its own size.
const FUEL: usize = 200_000;

/// For each symbol, its value at each tuple, and the row that has given that.
type Tables = OrderedMap<Symbol, OrderedMap<Vec<UBig>, (UBig, Row)>>;

struct Interpretation<'i> {
    store: &'i Store,
    tables: &'i Tables,
    least: &'i Map<Sort, UBig>,
}

impl Model for Interpretation<'_> {
    fn rules(&self, symbol: Symbol) -> &[RewriteRule] {
        self.store.rules(symbol)
    }

    fn value(&self, symbol: Symbol, arguments: &[UBig]) -> Option<UBig> {
        if !self.store.is_uninterpreted(symbol) {
            return None;
        }
        match self.tables.get(&symbol) {
            Some(table) => table.get(arguments).or(table.values().next()).map(|(value, _)| value.clone()),
            None => self.least.get(&value_sort(self.store, symbol)).cloned(),
        }
    }

    fn most_bits(&self) -> usize {
        limits::BITS
    }
}

#[derive(Default)]
pub(super) struct Candidate {
    calls: Calls,
    numbers: Map<Name, UBig>,
    least: Map<Sort, UBig>,
    tables: Tables,
    /// That two calls with equal arguments have equal values, where it gives them two.
    pub(super) broken_congruences: Vec<Formula>,
    /// Of all its evaluations.
    pub(super) steps: usize,
}

impl Candidate {
    /// For formulas without calls.
    pub(super) fn of_numbers(branch: &Branch) -> Candidate {
        Candidate { numbers: branch.numbers.clone(), ..Candidate::default() }
    }

    /// `None` if a call has no value.
    pub(super) fn of(store: &mut Store, branch: &Branch, fixed: Option<&Fixed>) -> Option<Candidate> {
        let mut candidate = Candidate::of_numbers(branch);
        let symbols = store.symbols().filter(|&symbol| store.is_uninterpreted(symbol));
        for sort in symbols.map(|symbol| value_sort(store, symbol)).unique().collect_vec() {
            candidate.least_of(store, sort);
        }
        for (&symbol, rows) in fixed.iter().flat_map(|fixed| &fixed.structure.tables) {
            rows.iter().try_for_each(|row| candidate.add(store, symbol, row))?;
        }
        for (symbol, row) in branch.calls.values() {
            candidate.add(store, *symbol, row)?;
        }
        Some(candidate)
    }

    fn add(&mut self, store: &mut Store, symbol: Symbol, row: &Row) -> Option<()> {
        let arguments: Vec<UBig> =
            row.arguments.iter().map(|&own| self.value(store, own)).collect::<Option<_>>()?;
        let value = self.value(store, row.value)?;
        let table = self.tables.entry(symbol).or_default();
        let (known, first) = table.entry(arguments).or_insert_with(|| (value.clone(), row.clone()));
        if *known != value {
            let arguments = all_equal(store, &first.arguments, &row.arguments);
            let values = store.equal(first.value, row.value);
            self.broken_congruences.push(store.implies(arguments, values));
        }
        Some(())
    }

    fn least_of(&mut self, store: &mut Store, sort: Sort) -> Option<UBig> {
        if !self.least.contains_key(&sort) {
            let term = least_value(store, sort)?;
            let value = self.value(store, term)?;
            self.least.insert(sort, value);
        }
        Some(self.least[&sort].clone())
    }

    fn point(&mut self, store: &mut Store, expression: Body) -> Option<Point> {
        let variables = store.free_in_body(expression).to_vec();
        let value = |&name: &Name| {
            let number = self.numbers.get(&name).cloned();
            Some((name, number.or_else(|| self.least_of(store, store.sort_of_name(name)))?))
        };
        variables.iter().map(value).collect()
    }

    fn evaluate<T>(&mut self, store: &Store, size: u32, run: impl FnOnce(&mut Evaluator) -> T) -> T {
        let model = Interpretation { store, tables: &self.tables, least: &self.least };
        let fuel = FUEL + size as usize;
        let mut evaluator = Evaluator::new(store, &mut self.calls, fuel).in_model(&model);
        let result = run(&mut evaluator);
        self.steps += fuel - evaluator.fuel;
        result
    }

    pub(super) fn value(&mut self, store: &mut Store, term: Term) -> Option<UBig> {
        let point = self.point(store, Body::Term(term))?;
        self.evaluate(store, store.term_summary(term).size, |evaluator| evaluator.term(term, &point).ok())
    }

    pub(super) fn truth(&mut self, store: &mut Store, formula: Formula) -> Option<bool> {
        let point = self.point(store, Body::Formula(formula))?;
        self.evaluate(store, store.summary(formula).size, |evaluator| evaluator.formula(formula, &point))
    }

    /// The value of a term, as a term.
    pub(super) fn written_value(&mut self, store: &mut Store, term: Term) -> Option<Term> {
        let value = self.value(store, term)?;
        Some(value_term(store, &self.calls, store.sort_of(term), &value))
    }

    pub(super) fn structure(&self, store: &mut Store, branch: &Branch) -> Structure {
        let mut structure = Structure::default();
        for (name, &sort) in &branch.elements {
            let element = store.number(&self.numbers.get(name).cloned().unwrap_or_default());
            count_elements(store, sort, element, &mut structure);
        }
        for (&symbol, table) in &self.tables {
            let sorts = [store.argument_sorts(symbol), &[value_sort(store, symbol)]].concat();
            for (arguments, (value, _)) in table {
                let mut terms = Terms::new();
                for (&sort, value) in sorts.iter().zip(arguments.iter().chain([value])) {
                    terms.push(value_term(store, &self.calls, sort, value));
                    count_elements(store, sort, terms[terms.len() - 1], &mut structure);
                }
                let value = terms.remove(arguments.len());
                structure.tables.entry(symbol).or_default().push(Row { arguments: terms, value });
            }
        }
        structure
    }
}

/// Makes the sorts large enough for the elements in a value.
fn count_elements(store: &Store, sort: Sort, value: Term, structure: &mut Structure) {
    if store.is_opaque(sort) {
        let index = store.as_number(value).and_then(|own| usize::try_from(own).ok()).unwrap_or_default();
        let size = structure.sizes.entry(sort).or_default();
        *size = (*size).max(index + 1);
    } else if let Some(constructor) = store.constructor_of(value) {
        for (&own, field) in store.argument_sorts(constructor).iter().zip(store.operands(value)) {
            deep(|| count_elements(store, own, field, structure));
        }
    }
}
