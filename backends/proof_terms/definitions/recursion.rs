//! A recursive group as a real definition.
//!
//! Each symbol has a step: its cases, with the symbols of the group as arguments. The group is the fixed point
//! of its steps on calls, which the prelude builds by recursion along the kernel's order. It first repeats the
//! steps for far longer than any computation takes, so that a checker never has to reduce a proof.

use itertools::Itertools;

use super::cases::{callees, cases_of, declared_name};
use super::conditions::{computing, computing_subject};
use super::laws::{define_as_tested, has_value};
use super::locality::{agreeing, locality, ordered, within_bound};
use crate::backends::proof_terms::file::{File, Generics, Part, ValueKind, Writer, value_kind};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Match, Node, Word, all_explicit, arrows, entry, forall, fresh,
    fresh_list, fun, hole, name, naturals, numeral, typed, typed_fun, word,
};
use crate::backends::proof_terms::spelling::{Premise, Scope, Spelling, Subject};
use crate::kernel::Termination;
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
    group.declare_calls(writer);
    if !group.has_one_result() {
        writer.append(group.results());
    }
    writer.append(group.defaults());
    writer.append(group.steps());
    writer.append(group.key());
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

/// The function from each index to the item that has it.
fn picking(items: Vec<Expr>) -> Expr {
    items.into_iter().rev().fold(entry("no_more"), |rest, item| entry("pick").at([item, rest]))
}

struct Group<'g, 'f> {
    file: &'f File<'f>,
    scope: Scope<'f>,
    members: &'g [Symbol],
    first: Symbol,
    termination: &'f Termination,
}

impl Group<'_, '_> {
    fn is_of_propositions(&self) -> bool {
        value_kind(self.file.derivation, self.first) == ValueKind::Proposition
    }

    /// The sorts that the type of calls takes.
    fn sorts(&self) -> Generics {
        Generics {
            sorts: self.file.generics.of_symbol(self.file.store, self.first).sorts.clone(),
            ..Generics::default()
        }
    }

    fn calls(&self) -> Expr {
        name(self.file.part(self.first, Part::Calls)).at(self.scope.generic_arguments(&self.sorts(), &[]))
    }

    fn any_call(&self, variable: &Expr) -> Binder {
        typed([variable], self.calls())
    }

    fn call(&self, symbol: Symbol, arguments: &[Expr]) -> Expr {
        self.scope
            .at_generics(name(self.file.full_name(symbol, Part::Call)), &self.sorts(), &[])
            .at(arguments)
    }

    fn declare_calls(&self, writer: &mut Writer) {
        let constructor = |&symbol: &Symbol| {
            let arguments = self.file.store.argument_sorts(symbol).iter().map(|&sort| self.scope.sort(sort));
            (self.file.part(symbol, Part::Call), arrows(arguments, self.calls()))
        };
        let parameters = all_explicit(self.scope.generic_binders(&self.sorts()));
        let kind =
            name(if parameters.is_empty() { self.file.dialect.words().data.small_type } else { "Type" });
        let constructors = self.members.iter().map(constructor).collect_vec();
        let printed =
            writer.printed_type(self.file.part(self.first, Part::Calls), &parameters, &kind, &constructors);
        writer.append_inductive(&[printed]);
    }

    /// Something for each symbol at some arguments, as that for a call.
    fn by_symbol(&self, call: &Expr, value: impl Fn(Symbol, &[Expr]) -> Expr) -> Expr {
        self.by_symbol_as(call, None, value)
    }

    /// The same with the type of the whole, which may speak of the call.
    fn by_symbol_as(&self, call: &Expr, kind: Option<Expr>, value: impl Fn(Symbol, &[Expr]) -> Expr) -> Expr {
        let unnamed = vec![hole(); self.sorts().sorts.len()];
        let arm = |&symbol: &Symbol| {
            let arguments = fresh_list("x", self.file.store.arity(symbol));
            let constructor = name(self.file.full_name(symbol, Part::Call)).explicit();
            (vec![constructor.at(&unnamed).at(&arguments)], value(symbol, &arguments))
        };
        let calls = name(self.file.part(self.first, Part::Calls)).explicit().at(&unnamed);
        let motive = kind.filter(|_| self.file.dialect.habits().wants_motives).map(|kind| [calls, kind]);
        let cases = self.members.iter().map(arm).collect();
        Node::Match(Box::new(Match { subjects: vec![call.clone()], motive, cases })).into()
    }

    fn has_one_result(&self) -> bool {
        let store = self.file.store;
        self.members.iter().map(|&symbol| (store.is_predicate(symbol), store.result_sort(symbol))).all_equal()
    }

    /// The type of the value of a call.
    fn result(&self, call: &Expr) -> Expr {
        if self.has_one_result() {
            self.scope.value_type(self.first)
        } else {
            self.part(Part::Results).at([call])
        }
    }

    /// The same as a function.
    fn result_family(&self) -> Expr {
        let call = fresh("x");
        fun([&call], self.result(&call))
    }

    fn values_type(&self) -> Expr {
        let call = fresh("x");
        forall(vec![self.any_call(&call)], self.result(&call))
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

    /// A function of a call, after some other arguments.
    fn on_calls(
        &self,
        part: Part,
        mut more: Vec<Binder>,
        result: impl Fn(&Expr) -> Expr,
        value: impl Fn(Symbol, &[Expr]) -> Expr,
    ) -> Declaration {
        let call = fresh("x");
        more.push(self.any_call(&call));
        self.declaration(Kind::Transparent, part, more, result(&call), self.by_symbol(&call, value))
    }

    fn results(&self) -> Declaration {
        self.on_calls(
            Part::Results,
            Vec::new(),
            |_| word(Word::Type),
            |symbol, _| self.scope.value_type(symbol),
        )
    }

    fn defaults(&self) -> Declaration {
        let store = self.file.store;
        let value = |symbol: Symbol, arguments: &[Expr]| match value_kind(self.file.derivation, symbol) {
            ValueKind::Value => {
                let at_hand =
                    store.argument_sorts(symbol).iter().copied().zip(arguments.to_vec()).collect_vec();
                self.scope.some_value(store.result_sort(symbol), &at_hand)
            }
            ValueKind::Test => word(Word::Boolean(false)),
            ValueKind::Proposition => word(Word::Truth(false)),
        };
        self.on_calls(Part::Defaults, Vec::new(), |call| self.result(call), value)
    }

    fn callees_through(&self, values: &Expr, symbol: Symbol) -> Vec<Expr> {
        let function = |callee: Symbol| {
            let arguments = fresh_list("x", self.file.store.arity(callee));
            fun(&arguments, values.at([self.call(callee, &arguments)]))
        };
        callees(self.file, symbol).into_iter().map(function).collect()
    }

    fn steps(&self) -> Declaration {
        let values = fresh("f");
        let step = |symbol: Symbol, arguments: &[Expr]| {
            self.scope.part(symbol, Part::Step).at(self.callees_through(&values, symbol)).at(arguments)
        };
        self.on_calls(Part::Steps, vec![typed([&values], self.values_type())], |call| self.result(call), step)
    }

    fn key(&self) -> Declaration {
        let tuple = |symbol: Symbol, arguments: &[Expr]| picking(ordered(&self.scope, symbol, arguments));
        self.on_calls(Part::Key, Vec::new(), |_| arrows([naturals()], naturals()), tuple)
    }

    /// The arguments of the order for a call.
    fn tuple(&self, call: &Expr) -> Vec<Expr> {
        let length = self.file.store.arity(self.termination.order.claim) as u32;
        (0..length).map(|place| self.part(Part::Key).at([call, &numeral(place)])).collect()
    }

    fn before(&self) -> Declaration {
        let [smaller, larger] = ["y", "x"].map(fresh);
        let test = computing(&self.scope, self.termination.order.relation)
            .at(self.tuple(&smaller))
            .at(self.tuple(&larger));
        let binders = vec![self.any_call(&smaller), self.any_call(&larger)];
        self.declaration(Kind::Transparent, Part::Before, binders, word(Word::Booleans), test)
    }

    /// From the kernel's induction, on the claim that all calls below a tuple end.
    fn ends(&self) -> Declaration {
        let Termination { order, induction, .. } = *self.termination;
        let [ends, ends_if] =
            ["ends", "ends_if"].map(|name| entry(name).at([self.calls(), self.part(Part::Before)]));
        let [call, below, hypothesis, is_below] = &["x", "y", "h", "h"].map(fresh);
        let larger = fresh_list("x", self.file.store.arity(order.claim));
        let smaller = self.tuple(below);
        let is_smaller = self.scope.symbol(order.relation).at(&smaller).at(&larger);
        let claim = fun(&larger, forall(vec![self.any_call(below)], arrows([is_smaller], ends.at([below]))));
        let step = ends_if.at([below, &hypothesis.at(smaller).at([is_below])]);
        let step = fun(larger, fun([hypothesis, below, is_below], step));
        let induction =
            self.scope.with([(Subject::Symbol(order.claim), claim)]).premise(Premise::Fact(induction));
        let proof = ends_if.at([call, &induction.at(self.tuple(call)).at([step])]);
        self.declaration(Kind::Lemma, Part::Ends, vec![self.any_call(call)], ends.at([call]), proof)
    }

    fn ingredients(&self) -> [Expr; 4] {
        [Part::Defaults, Part::Steps, Part::Before, Part::Ends].map(|part| self.part(part))
    }

    fn values(&self) -> Declaration {
        let value = entry("recursion")
            .at([numeral(DOUBLINGS), self.calls(), self.result_family()])
            .at(self.ingredients());
        self.declaration(Kind::Reduced, Part::Values, Vec::new(), self.values_type(), value)
    }

    fn member(&self, symbol: Symbol, name: String) -> Declaration {
        let arguments = fresh_list("arg", self.file.store.arity(symbol));
        let binders = self.scope.after_parameters(symbol, self.scope.argument_binders(symbol, &arguments));
        let value = self.part(Part::Values).at([self.call(symbol, &arguments)]);
        Declaration::new(Kind::Reduced, name, binders, self.scope.value_type(symbol), value)
    }

    /// That a value is within the bound for a call, if there are bounds. Then all values have one type.
    fn within_bounds(&self, call: &Expr, value: &Expr) -> Option<Expr> {
        let of_symbol = |symbol: Symbol, arguments: &[Expr]| {
            within_bound(&self.scope, symbol, arguments, value).expect("each member has a bound")
        };
        (!self.termination.bounds.0.is_empty()).then(|| self.by_symbol(call, of_symbol))
    }

    /// That the steps give the same for two functions that agree on all smaller calls.
    fn respects(&self) -> Declaration {
        let [left, right, call, any, a, b] = ["f", "f", "x", "x", "x", "x"].map(fresh);
        let bound = self.within_bounds(&any, &b);
        let sameness = typed_fun(
            vec![self.any_call(&any), typed([&a, &b], self.result(&any))],
            agreeing(&self.scope, self.first, [a, b], bound),
        );
        let claim = entry("respects").at([
            self.calls(),
            self.result_family(),
            sameness,
            self.part(Part::Steps),
            self.part(Part::Before),
        ]);
        let claim = claim.at([&left, &right, &call]);
        let of_symbol =
            |symbol: Symbol, arguments: &[Expr]| self.step_respects(symbol, [&left, &right], arguments);
        let proof = self.by_symbol_as(&call, Some(claim.clone()), of_symbol);
        let binders = vec![typed([&left, &right], self.values_type()), self.any_call(&call)];
        self.declaration(Kind::Lemma, Part::Respects, binders, claim, proof)
    }

    fn step_respects(&self, symbol: Symbol, sides: [&Expr; 2], arguments: &[Expr]) -> Expr {
        let agreement = fresh("h");
        let agrees = |callee: Symbol| {
            let smaller = fresh_list("y", self.file.store.arity(callee));
            let is_below = fresh("h");
            let agrees = agreement.at([&self.call(callee, &smaller), &is_below]);
            fun(smaller, fun([is_below], agrees))
        };
        let functions = sides.into_iter().flat_map(|values| self.callees_through(values, symbol));
        let local = self.scope.part(symbol, Part::Local).at(functions).at(arguments);
        fun([&agreement], local.at(callees(self.file, symbol).into_iter().map(agrees)))
    }

    fn unfolds(&self, symbol: Symbol) -> Declaration {
        let arguments = fresh_list("arg", self.file.store.arity(symbol));
        let step = cases_of(&self.scope, symbol).at(&arguments);
        let call = self.call(symbol, &arguments);
        let [any, value] = ["x", "x"].map(fresh);
        let lemma = if let Some(bound) = self.within_bounds(&any, &value) {
            let bound = typed_fun(vec![self.any_call(&any), typed([&value], self.result(&any))], bound);
            entry("bounded_unfolds").at([numeral(DOUBLINGS), self.calls(), self.result_family(), bound])
        } else if self.is_of_propositions() {
            entry("truth_unfolds").at([numeral(DOUBLINGS), self.calls()])
        } else {
            entry("value_unfolds").at([numeral(DOUBLINGS), self.calls(), self.result_family()])
        };
        let mut proof = lemma.at(self.ingredients()).at([&self.part(Part::Respects), &call]);
        if value_kind(self.file.derivation, symbol) == ValueKind::Test {
            let test = self.part(Part::Values).at([call]);
            let tells = entry("tells_itself").at([&test]);
            proof = entry("test_is").at([
                self.scope.symbol(symbol).at(&arguments),
                test,
                step.clone(),
                proof,
                tells,
            ]);
        }
        let binders = self.scope.after_parameters(symbol, self.scope.argument_binders(symbol, &arguments));
        let statement = has_value(&self.scope, symbol, &arguments, step);
        Declaration::new(Kind::Lemma, self.file.part(symbol, Part::Unfolds), binders, statement, proof)
    }
}
