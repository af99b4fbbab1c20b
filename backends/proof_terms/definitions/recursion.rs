//! A recursive group as a real definition.
//!
//! Each symbol has a step: its cases, with the symbols of the group as arguments. The group is the fixed point
//! of its steps on tuples, which the prelude builds by recursion along the kernel's order. It first repeats the
//! steps for far longer than any computation takes, so that a checker never has to reduce a proof.

use super::cases::{callees, cases_of, declared_name};
use super::conditions::{computing, computing_subject};
use super::laws::{alike, define_as_tested, has_value};
use super::locality::{locality, ordered};
use crate::backends::proof_terms::file::{File, Part, ValueKind, Writer, value_kind};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Word, arrows, entry, forall, fresh, fresh_list, fun, hole, naturals,
    numbers, numeral, typed, typed_fun, word,
};
use crate::backends::proof_terms::spelling::{Premise, Scope, Spelling, Subject};
use crate::kernel::{Termination, widest_arity};
use crate::logic::Symbol;

/// The steps are repeated 2 to this power times before the order is needed.
const DOUBLINGS: u32 = 24;

/// The level at which the steps and the order are unfolded. They have the user's terms, so they come after all the
/// machinery around them.
const LAST: usize = 4;

/// The steps, and the lemmas on why the recursion ends, are written already.
pub(super) fn define_by_recursion(writer: &mut Writer, members: &[Symbol]) {
    let file = writer.file;
    let first = members[0];
    let (termination, _) =
        file.derivation.termination(first).expect("the kernel has seen why the recursion ends");
    let group = Group { file, scope: Scope::new(file), members, first, termination };
    let computing_name = |symbol: Symbol| declared_name(file, symbol, computing_subject(file, symbol));
    writer.append(group.steps());
    writer.append(group.before());
    unfold_late(writer, vec![computing_name(termination.order.relation)], LAST);
    writer.append(group.ends());
    writer.append(group.values());
    for &symbol in members {
        writer.append(group.member(symbol, computing_name(symbol)));
        define_as_tested(writer, symbol);
    }
    // Two spellings of a term must meet before a recursion is unfolded.
    unfold_late(writer, members.iter().copied().map(computing_name).collect(), 1);
    unfold_late(writer, vec![file.part(first, Part::Values)], 2);
    unfold_late(writer, members.iter().map(|&symbol| file.part(symbol, Part::Step)).collect(), LAST);
    for &symbol in members {
        writer.append(locality(&group.scope, symbol));
    }
    writer.append(group.respects());
    for &symbol in members {
        writer.append(group.unfolds(symbol));
    }
}

fn unfold_late(writer: &mut Writer, names: Vec<String>, level: usize) {
    if let Some(command) = writer.file.dialect.unfolded_late(&names, level) {
        writer.append_text(&command);
    }
}

/// The entries of a tuple after its index.
fn entries(tuple: &Expr, count: usize) -> Vec<Expr> {
    (1..=count as u32).map(|place| tuple.at([numeral(place)])).collect()
}

/// The function from each index to the item that has it, and to `others` beyond those.
fn picking(items: Vec<Expr>, others: Expr) -> Expr {
    items.into_iter().rev().fold(others, |rest, item| entry("pick").at([item, rest]))
}

fn any_tuple(variable: &Expr) -> Binder {
    typed([variable], entry("Tuple"))
}

struct Group<'g, 'f> {
    file: &'f File<'f>,
    scope: Scope<'f>,
    members: &'g [Symbol],
    first: Symbol,
    termination: &'f Termination,
}

impl Group<'_, '_> {
    fn is_test(&self, symbol: Symbol) -> bool {
        value_kind(self.file.derivation, symbol) == ValueKind::Test
    }

    fn is_of_propositions(&self) -> bool {
        value_kind(self.file.derivation, self.first) == ValueKind::Proposition
    }

    /// The type of its values, which has each test as a number.
    fn carrier(&self) -> Expr {
        if self.is_of_propositions() { word(Word::Prop) } else { naturals() }
    }

    fn some_value(&self) -> Expr {
        if self.is_of_propositions() { word(Word::Truth(false)) } else { numeral(0) }
    }

    fn values_type(&self) -> Expr {
        arrows([entry("Tuple")], self.carrier())
    }

    fn part(&self, part: Part) -> Expr {
        self.scope.part(self.first, part)
    }

    fn declaration(
        &self,
        kind: Kind,
        part: Part,
        more: Vec<Binder>,
        statement: Expr,
        value: Expr,
    ) -> Declaration {
        let binders = self.scope.after_parameters(self.first, more);
        Declaration::new(kind, self.file.part(self.first, part), binders, statement, value)
    }

    fn tuple(&self, symbol: Symbol, arguments: &[Expr]) -> Expr {
        let index = numeral(self.file.store.index_in_group(symbol) as u32);
        picking([&[index], arguments].concat(), entry("no_more"))
    }

    /// All the arguments that a tuple may have.
    fn arguments(&self, tuple: &Expr) -> Vec<Expr> {
        entries(tuple, widest_arity(self.file.store, self.first))
    }

    fn ordered_tuple(&self, tuple: &Expr) -> Vec<Expr> {
        ordered(self.termination.order, tuple.at([numeral(0)]), self.arguments(tuple))
    }

    /// A symbol at some arguments, by a function on tuples.
    fn through(&self, values: &Expr, symbol: Symbol, arguments: &[Expr]) -> Expr {
        let value = values.at([self.tuple(symbol, arguments)]);
        if self.is_test(symbol) { entry("is_set").at([value]) } else { value }
    }

    fn callees_through(&self, values: &Expr, symbol: Symbol) -> Vec<Expr> {
        let function = |callee: Symbol| {
            let arguments = fresh_list("x", self.file.store.arity(callee));
            fun(&arguments, self.through(values, callee, &arguments))
        };
        callees(self.file, symbol).into_iter().map(function).collect()
    }

    fn steps(&self) -> Declaration {
        let [values, tuple] = ["f", "x"].map(fresh);
        let step = |&symbol: &Symbol| {
            let step = self.scope.part(symbol, Part::Step).at(self.callees_through(&values, symbol));
            let step = step.at(entries(&tuple, self.file.store.arity(symbol)));
            typed_fun(
                vec![any_tuple(&tuple)],
                if self.is_test(symbol) { entry("bit").at([step]) } else { step },
            )
        };
        let chosen =
            picking(self.members.iter().map(step).collect(), fun([hole(), hole()], self.some_value()));
        let statement = arrows([naturals()], self.values_type());
        self.declaration(
            Kind::Transparent,
            Part::Steps,
            vec![typed([values], self.values_type())],
            statement,
            chosen,
        )
    }

    fn before(&self) -> Declaration {
        let order = self.termination.order;
        let [smaller, index, larger] = ["y", "i", "x"].map(fresh);
        let binders = vec![any_tuple(&smaller), typed([&index], naturals()), any_tuple(&larger)];
        let own = ordered(order, index, self.arguments(&larger));
        let test = computing(&self.scope, order.relation).at(self.ordered_tuple(&smaller)).at(own);
        self.declaration(Kind::Transparent, Part::Before, binders, word(Word::Booleans), test)
    }

    /// From the kernel's induction, on the claim that all calls below a tuple end.
    fn ends(&self) -> Declaration {
        let Termination { order, induction, .. } = *self.termination;
        let [ends, ends_if] = ["ends", "ends_if"].map(|name| entry(name).at([self.part(Part::Before)]));
        let [tuple, below, hypothesis, is_below] = &["x", "y", "h", "h"].map(fresh);
        let larger = fresh_list("x", self.file.store.arity(order.claim));
        let smaller = self.ordered_tuple(below);
        let is_smaller = self.scope.symbol(order.relation).at(&smaller).at(&larger);
        let claim = fun(&larger, forall(vec![any_tuple(below)], arrows([is_smaller], ends.at([below]))));
        let step = ends_if.at([below, &hypothesis.at(smaller).at([is_below])]);
        let step = fun(larger, fun([hypothesis, below, is_below], step));
        let induction =
            self.scope.with([(Subject::Symbol(order.claim), claim)]).premise(Premise::Fact(induction));
        let proof = ends_if.at([tuple, &induction.at(self.ordered_tuple(tuple)).at([step])]);
        self.declaration(Kind::Lemma, Part::Ends, vec![any_tuple(tuple)], ends.at([tuple]), proof)
    }

    fn ingredients(&self) -> [Expr; 3] {
        [Part::Steps, Part::Before, Part::Ends].map(|part| self.part(part))
    }

    fn values(&self) -> Declaration {
        let value = entry("recursion").at([numeral(DOUBLINGS), self.some_value()]).at(self.ingredients());
        self.declaration(Kind::Reduced, Part::Values, Vec::new(), self.values_type(), value)
    }

    fn member(&self, symbol: Symbol, name: String) -> Declaration {
        let arguments = fresh_list("arg", self.file.store.arity(symbol));
        let binders = self.scope.after_parameters(symbol, numbers(&arguments));
        let value = self.through(&self.part(Part::Values), symbol, &arguments);
        Declaration::new(Kind::Reduced, name, binders, self.scope.value_type(symbol), value)
    }

    /// An equation between values of the group as one between those of a symbol, or back.
    fn recoded(&self, symbol: Symbol, coding: &'static str, proof: Expr) -> Expr {
        if self.is_test(symbol) { entry("congruent").at([entry(coding), proof]) } else { proof }
    }

    /// That the steps give the same for two functions that agree on all smaller tuples.
    fn respects(&self) -> Declaration {
        let [left, right, tuple, index, a, b] = ["f", "f", "x", "i", "x", "x"].map(fresh);
        let sameness = typed_fun(vec![typed([&a, &b], self.carrier())], alike(&self.scope, self.first, a, b));
        let claim = entry("respects").at([sameness, self.part(Part::Steps), self.part(Part::Before)]);
        let claim = claim.at([&left, &right, &tuple]);
        let same = entry(if self.is_of_propositions() { "same_as" } else { "eq_r" }).at([self.some_value()]);
        let mut proof = fun([hole(), hole()], same);
        for (place, &symbol) in self.members.iter().enumerate().rev() {
            let own = self.step_respects(symbol, [&left, &right], &tuple);
            proof = entry("each_from").at([claim.clone(), numeral(place as u32), own, proof]);
        }
        let binders = vec![typed([left, right], self.values_type()), any_tuple(&tuple)];
        let statement = forall(vec![typed([&index], naturals())], claim.at([&index]));
        self.declaration(Kind::Lemma, Part::Respects, binders, statement, proof)
    }

    fn step_respects(&self, symbol: Symbol, sides: [&Expr; 2], tuple: &Expr) -> Expr {
        let agreement = fresh("h");
        let agrees = |callee: Symbol| {
            let smaller = fresh_list("y", self.file.store.arity(callee));
            let is_below = fresh("h");
            let agrees = agreement.at([&self.tuple(callee, &smaller), &is_below]);
            fun(smaller, fun([is_below], self.recoded(callee, "is_set", agrees)))
        };
        let functions = sides.into_iter().flat_map(|values| self.callees_through(values, symbol));
        let local = self.scope.part(symbol, Part::Local).at(functions).at(self.arguments(tuple));
        let local = local.at(callees(self.file, symbol).into_iter().map(agrees));
        fun([agreement], self.recoded(symbol, "bit", local))
    }

    fn unfolds(&self, symbol: Symbol) -> Declaration {
        let arguments = fresh_list("arg", self.file.store.arity(symbol));
        let step = cases_of(&self.scope, symbol).at(&arguments);
        let tuple = self.tuple(symbol, &arguments);
        let lemma = entry(if self.is_of_propositions() { "truth_unfolds" } else { "number_unfolds" });
        let mut proof =
            lemma.at([numeral(DOUBLINGS)]).at(self.ingredients()).at([&self.part(Part::Respects), &tuple]);
        if self.is_test(symbol) {
            proof = entry("tells_bit").at([step.clone(), self.part(Part::Values).at([tuple]), proof]);
        }
        let binders = self.scope.after_parameters(symbol, numbers(&arguments));
        let statement = has_value(&self.scope, symbol, &arguments, step);
        Declaration::new(Kind::Lemma, self.file.part(symbol, Part::Unfolds), binders, statement, proof)
    }
}
