//! A model of the assertions of an SMT-LIB problem.

use itertools::Itertools;

use super::searches::LoneClaim;
use super::smt_problem::SmtProblem;
use crate::derive::Builder;
use crate::front::Item;
use crate::front::smtlib::{Datum, Model, Table, TypeName};
use crate::limits::Budgets;
use crate::logic::{Formula, Logic, Sequent, Sort, SortKind, Store, Term};
use crate::models::{Finder, Finding, Fixed, Row, Structure};
use crate::support::deep;

/// Of the work, for the proof that one `forall` holds in a model.
const SHARE_OF_A_CLAIM: usize = 2;

pub(crate) enum ModelSearch {
    Found(Model),
    /// There is none, though no proof says so yet.
    Impossible,
    Failed,
}

/// What an item asserts: an assumption holds at all values, and the goal does not.
fn assertion(builder: &mut Builder, item: &Item) -> Formula {
    let open = builder.as_formula(item.statement.hypotheses(), item.statement.conclusions());
    let closed = builder.store.forall_each(item.statement.variables(), open);
    if item.is_assumption() { closed } else { builder.store.not(closed) }
}

fn datum(store: &Store, value: Term) -> Option<Datum> {
    let Some(constructor) = store.constructor_of(value) else {
        return store.as_constant(value).map(Datum::Number);
    };
    let fields = store.operands(value).into_iter().map(|field| deep(|| datum(store, field)));
    Some(Datum::Constructed(store.symbol_name(constructor).to_owned(), fields.collect::<Option<_>>()?))
}

fn type_name(store: &Store, sort: Sort) -> TypeName {
    let name = match *store.sort_kind(sort) {
        SortKind::Nat => "nat",
        SortKind::Int => "int",
        SortKind::Parameter(name) | SortKind::Uninterpreted(name) => store.text(name),
        SortKind::Data(datatype, _) => store.datatype_name(datatype),
        SortKind::Function(..) => "->",
    };
    let arguments = store.sort_kind(sort).parts().into_iter().map(|part| deep(|| type_name(store, part)));
    TypeName { name: name.to_owned(), arguments: arguments.collect() }
}

impl SmtProblem {
    pub(crate) fn look_for_a_model(&self, work: usize) -> ModelSearch {
        let (mut builder, assertions) = self.assertions();
        // One that is generic would have to hold at every sort.
        let mut assumptions = self.resolved.document.items.iter().filter(|item| item.is_assumption());
        if assumptions.any(|item| !builder.store.parameters_of_statement(&item.statement).is_empty()) {
            return ModelSearch::Failed;
        }
        match self.find(&mut builder, &assertions, None, work) {
            Finding::Found(structure) => {
                self.model(&builder.store, &structure).map_or(ModelSearch::Failed, ModelSearch::Found)
            }
            Finding::Impossible => ModelSearch::Impossible,
            Finding::Unknown => ModelSearch::Failed,
        }
    }

    /// For a problem whose first assertions, so many, give what the standard leaves open, and whose others give the
    /// values of its constants in terms of that.
    pub(crate) fn evaluate(&self, open_values: usize, work: usize) -> Option<Model> {
        let (mut builder, assertions) = self.assertions();
        let (given, wanted) = assertions.split_at_checked(open_values)?;
        let Finding::Found(structure) = self.find(&mut builder, given, None, work) else { return None };
        let store = &builder.store;
        let open =
            store.symbols().filter(|&own| self.unknowns.iter().any(|name| name == store.symbol_name(own)));
        let fixed = Fixed { structure, open: open.collect() };
        let Finding::Found(structure) = self.find(&mut builder, wanted, Some(&fixed), work) else {
            return None;
        };
        self.model(&builder.store, &structure)
    }

    fn assertions(&self) -> (Builder, Vec<Formula>) {
        let mut builder = self.resolved.builder.clone();
        let assertions =
            self.resolved.document.items.iter().map(|item| assertion(&mut builder, item)).collect();
        (builder, assertions)
    }

    fn find(
        &self,
        builder: &mut Builder,
        formulas: &[Formula],
        fixed: Option<&Fixed>,
        work: usize,
    ) -> Finding {
        let deadline = self.resolved.deadline;
        let budgets = &Budgets { prove: work / SHARE_OF_A_CLAIM, ..Budgets::default() };
        let lone = LoneClaim { name: "model", logic: Logic::Classical, theorems: &[], budgets, deadline };
        let prove = &mut |builder: &mut Builder, claim: Formula| {
            lone.search(builder, &Sequent::new([], [claim])).is_ok()
        };
        Finder::new(builder, prove, work, deadline).find(formulas, fixed)
    }

    fn model(&self, store: &Store, structure: &Structure) -> Option<Model> {
        let row = |Row { arguments, value }: &Row| {
            Some((
                arguments.iter().map(|&own| datum(store, own)).collect::<Option<_>>()?,
                datum(store, *value)?,
            ))
        };
        let mut tables = Vec::new();
        for (&symbol, rows) in &structure.tables {
            tables.push(Table {
                symbol: store.symbol_name(store.generic(symbol)).to_owned(),
                subject: store.argument_sorts(symbol).first().map(|&sort| type_name(store, sort)),
                rows: rows.iter().map(row).collect::<Option<_>>()?,
            });
        }
        let sizes = structure.sizes.iter().map(|(&sort, &size)| (type_name(store, sort), size)).collect_vec();
        Model::of(self.resolved.sources.whole(0), &tables, &sizes)
    }
}
