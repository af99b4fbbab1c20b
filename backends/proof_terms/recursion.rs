//! A recursive group as a real definition.
//!
//! Each symbol has a step: its cases, with the symbols of the group as arguments. The group is the fixed point
//! of its steps on tuples, which the prelude builds by recursion along the kernel's order. It first repeats the
//! steps for far longer than any computation takes, so that a checker never has to reduce a proof.

use itertools::Itertools;

use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::{abstracted, applied};
use super::parts::{Part, ValueKind};
use super::scope::{Scope, binding};
use super::writer::Writer;
use crate::kernel::{CallOrder, Termination, widest_arity};
use crate::logic::print::BREAK;
use crate::logic::{Connective, Store, Symbol};

/// The steps are repeated 2 to this power times before the order is needed.
const DOUBLINGS: &str = "24";

/// The level at which the steps and the order are unfolded. They have the user's terms, so they come after all the
/// machinery around them.
const LAST: usize = 4;

impl Writer<'_> {
    /// The lemmas on why the recursion ends are written already.
    pub(super) fn define_by_recursion(&mut self, members: &[Symbol]) {
        for &symbol in members {
            self.define_cases(symbol);
        }
        let first = members[0];
        self.declare_public(|scope| scope.steps(members));
        self.declare_public(|scope| scope.before(first));
        let relation = Scope::public(&mut self.state).termination(first).order.relation;
        let test = Scope::public(&mut self.state).computing_name(relation);
        self.unfold_late(&[test], LAST);
        self.declare_public(|scope| scope.ends(first));
        self.declare_public(|scope| scope.values(first));
        for &symbol in members {
            self.declare_public(|scope| scope.member(symbol));
            self.define_as_tested(symbol);
        }
        self.order_unfolding(members);
        for &symbol in members {
            self.declare_public(|scope| scope.locality(symbol));
        }
        self.declare_public(|scope| scope.respects(members));
        for &symbol in members {
            self.declare_public(|scope| scope.unfolds(symbol));
        }
    }

    /// Two spellings of a term must meet before a recursion is unfolded.
    fn order_unfolding(&mut self, members: &[Symbol]) {
        let mut scope = Scope::public(&mut self.state);
        let computing = members.iter().map(|&symbol| scope.computing_name(symbol)).collect_vec();
        let steps = members.iter().map(|&symbol| self.state.part(symbol, Part::Step)).collect_vec();
        let values = self.state.part(members[0], Part::Values);
        self.unfold_late(&computing, 1);
        self.unfold_late(&[values], 2);
        self.unfold_late(&steps, LAST);
    }

    fn unfold_late(&mut self, names: &[String], level: usize) {
        if let Some(command) = self.state.dialect.unfolded_late(names, level) {
            self.append_text(&command);
        }
    }
}

/// The symbols of its group that a symbol calls.
pub(super) fn callees(store: &Store, symbol: Symbol) -> Vec<Symbol> {
    let mut mentioned = store.mentioned_by(symbol);
    mentioned.retain(|&other| store.are_together(symbol, other));
    mentioned
}

/// The entries of a tuple after its index.
fn entries(tuple: &str, count: usize) -> Vec<String> {
    (1..=count).map(|place| format!("({tuple} {place})")).collect()
}

impl<'d> Scope<'_, 'd> {
    pub(super) fn termination(&self, member: Symbol) -> &'d Termination {
        &self.derivation.termination(member).expect("the kernel has seen why the recursion ends").0
    }

    fn first_of_group(&self, member: Symbol) -> Symbol {
        self.termination(member).order.member
    }

    fn is_of_propositions(&self, member: Symbol) -> bool {
        self.state.value_kind(member) == ValueKind::Proposition
    }

    /// The type of the values of a group, which has each test as a number, and one such value.
    fn carrier(&self, member: Symbol) -> [&'static str; 2] {
        if self.is_of_propositions(member) { ["Prop", "False"] } else { [self.dialect.naturals(), "0"] }
    }

    fn of_group(
        &mut self,
        member: Symbol,
        part: Part,
        more: Vec<String>,
        statement: String,
        value: String,
    ) -> Declaration {
        let kind = if matches!(part, Part::Steps | Part::Before) {
            Kind::Transparent
        } else if part == Part::Values {
            Kind::Reduced
        } else {
            Kind::Lemma
        };
        let binders = [self.own_binders(self.derivation.parameters(member)), more].concat();
        Declaration { kind, name: self.state.part(member, part), binders, statement, value: vec![value] }
    }

    /// Binds a function for each symbol of the group that is called, under the name of what computes that.
    pub(super) fn bind_callees(&mut self, symbol: Symbol) -> Vec<String> {
        let mut binders = Vec::new();
        for callee in callees(self.store, symbol) {
            let name = self.computing_name(callee);
            binders.push(binding(&name, &self.computing_type(callee)));
            self.renamed.insert(callee, name);
        }
        binders
    }

    fn tuple(&mut self, symbol: Symbol, arguments: &[String]) -> String {
        let index = self.store.index_in_group(symbol).to_string();
        let rest = self.entry("no_more", &[]);
        [&[index], arguments]
            .concat()
            .into_iter()
            .rev()
            .fold(rest, |rest, first| self.entry("pick", &[first, rest]))
    }

    /// A symbol at some arguments, by a function on tuples.
    fn through(&mut self, values: &str, symbol: Symbol, arguments: &[String]) -> String {
        let value = applied(values, &[self.tuple(symbol, arguments)]);
        if self.state.value_kind(symbol) == ValueKind::Test { self.entry("is_set", &[value]) } else { value }
    }

    fn callees_through(&mut self, values: &str, symbol: Symbol) -> Vec<String> {
        let mut functions = Vec::new();
        for callee in callees(self.store, symbol) {
            let arguments = self.fresh_names("x", self.store.arity(callee));
            functions.push(abstracted(&arguments, &self.through(values, callee, &arguments)));
        }
        functions
    }

    fn values_type(&mut self, member: Symbol) -> String {
        let types = [self.entry("Tuple", &[]), self.carrier(member)[0].to_owned()];
        self.connected(Connective::Implies, &types)
    }

    fn steps(&mut self, members: &[Symbol]) -> Declaration {
        let first = members[0];
        let values = self.fresh("f");
        let tuple = self.fresh("x");
        let tuple_binder = [binding(&tuple, &self.entry("Tuple", &[]))];
        let mut steps = Vec::new();
        for &symbol in members {
            let arguments =
                [self.callees_through(&values, symbol), entries(&tuple, self.store.arity(symbol))].concat();
            let mut step = self.part_at(symbol, Part::Step, &arguments);
            if self.state.value_kind(symbol) == ValueKind::Test {
                step = self.entry("bit", &[step]);
            }
            steps.push(abstracted(&tuple_binder, &step));
        }
        let otherwise = format!("(fun _ _ => {})", self.carrier(first)[1]);
        let chosen = steps.into_iter().rev().fold(otherwise, |rest, step| self.entry("pick", &[step, rest]));
        let values_type = self.values_type(first);
        let statement =
            self.connected(Connective::Implies, &[self.dialect.naturals().to_owned(), values_type.clone()]);
        self.of_group(first, Part::Steps, vec![binding(&values, &values_type)], statement, chosen)
    }

    /// The arguments of the order for one call.
    pub(super) fn ordered(order: CallOrder, index: String, arguments: Vec<String>) -> Vec<String> {
        order.is_indexed.then_some(index).into_iter().chain(arguments).collect()
    }

    fn ordered_tuple(&self, order: CallOrder, tuple: &str) -> Vec<String> {
        Self::ordered(order, format!("({tuple} 0)"), entries(tuple, widest_arity(self.store, order.member)))
    }

    fn before(&mut self, first: Symbol) -> Declaration {
        let order = self.termination(first).order;
        let [smaller, index, larger] = ["y", "i", "x"].map(|stem| self.fresh(stem));
        let own = Self::ordered(order, index.clone(), entries(&larger, widest_arity(self.store, first)));
        let test = self.test_at(order.relation, &[self.ordered_tuple(order, &smaller), own].concat());
        let tuple = self.entry("Tuple", &[]);
        let binders = vec![
            binding(&smaller, &tuple),
            binding(&index, self.dialect.naturals()),
            binding(&larger, &tuple),
        ];
        self.of_group(first, Part::Before, binders, self.dialect.tests().kind.to_owned(), test)
    }

    /// From the kernel's induction, on the claim that all calls below a tuple end.
    fn ends(&mut self, first: Symbol) -> Declaration {
        let Termination { order, induction, .. } = *self.termination(first);
        let before = self.part_at(first, Part::Before, &[]);
        let [tuple, below] = ["x", "y"].map(|stem| self.fresh(stem));
        let [hypothesis, is_below] = ["h", "h"].map(|stem| self.fresh(stem));
        let larger = self.fresh_names("x", self.store.arity(order.claim));
        let smaller = self.ordered_tuple(order, &below);
        let parts = [
            self.symbol_at(order.relation, &[&smaller[..], &larger[..]].concat()),
            self.entry("ends", &[before.clone(), below.clone()]),
        ];
        let tuple_type = self.entry("Tuple", &[]);
        let all_below = format!(
            "{}{},{BREAK}{}",
            self.dialect.forall(),
            binding(&below, &tuple_type),
            self.connected(Connective::Implies, &parts)
        );
        let further = applied(&hypothesis, &[smaller, vec![is_below.clone()]].concat());
        let step = self.entry("ends_if", &[before.clone(), below.clone(), further]);
        let mut arguments = Vec::new();
        for &symbol in &self.derivation.fact(induction).symbols {
            let own_name = self.state.names.symbol(symbol).to_owned();
            arguments.push(if symbol == order.claim { abstracted(&larger, &all_below) } else { own_name });
        }
        arguments.extend(self.ordered_tuple(order, &tuple));
        arguments.push(abstracted(&[larger, vec![hypothesis, below, is_below]].concat(), &step));
        let by_induction = applied(self.state.names.fact(induction), &arguments);
        let proof = self.entry("ends_if", &[before.clone(), tuple.clone(), by_induction]);
        let statement = self.entry("ends", &[before, tuple.clone()]);
        self.of_group(first, Part::Ends, vec![binding(&tuple, &tuple_type)], statement, proof)
    }

    fn ingredients(&mut self, first: Symbol) -> Vec<String> {
        [Part::Steps, Part::Before, Part::Ends].map(|part| self.part_at(first, part, &[])).to_vec()
    }

    fn values(&mut self, first: Symbol) -> Declaration {
        let arguments =
            [vec![DOUBLINGS.to_owned(), self.carrier(first)[1].to_owned()], self.ingredients(first)].concat();
        let value = self.entry("recursion", &arguments);
        let statement = self.values_type(first);
        self.of_group(first, Part::Values, Vec::new(), statement, value)
    }

    fn member(&mut self, symbol: Symbol) -> Declaration {
        let arguments = self.fresh_names("arg", self.store.arity(symbol));
        let values = self.part_at(self.first_of_group(symbol), Part::Values, &[]);
        Declaration {
            kind: Kind::Reduced,
            name: self.computing_name(symbol),
            binders: self.definition_binders(symbol, &arguments),
            statement: self.value_type(symbol).to_owned(),
            value: vec![self.through(&values, symbol, &arguments)],
        }
    }

    /// An equation between values of the group as one between those of a symbol, or back.
    fn recoded(&mut self, symbol: Symbol, coding: &'static str, proof: String) -> String {
        if self.state.value_kind(symbol) != ValueKind::Test {
            return proof;
        }
        let coding = self.entry(coding, &[]);
        self.entry("congruent", &[coding, proof])
    }

    /// That the steps give the same for two functions that agree on all smaller tuples.
    fn respects(&mut self, members: &[Symbol]) -> Declaration {
        let first = members[0];
        let [left, right, tuple, index] = ["f", "f", "x", "i"].map(|stem| self.fresh(stem));
        let [a, b] = ["x", "x"].map(|stem| self.fresh(stem));
        let carrier = self.carrier(first);
        let is_of_propositions = self.is_of_propositions(first);
        let sameness = abstracted(&[binding(&format!("{a} {b}"), carrier[0])], &self.alike(first, a, b));
        let mut arguments =
            vec![sameness, self.part_at(first, Part::Steps, &[]), self.part_at(first, Part::Before, &[])];
        arguments.extend([left.clone(), right.clone(), tuple.clone()]);
        let claim = self.entry("respects", &arguments);
        let same = self.entry(if is_of_propositions { "same_as" } else { "eq_r" }, &[carrier[1].to_owned()]);
        let mut proof = format!("(fun _ _ => {same})");
        for (place, &symbol) in members.iter().enumerate().rev() {
            let own = self.step_respects(symbol, [&left, &right], &tuple);
            proof = self.entry("each_from", &[claim.clone(), place.to_string(), own, proof]);
        }
        let values = binding(&format!("{left} {right}"), &self.values_type(first));
        let binders = vec![values, binding(&tuple, &self.entry("Tuple", &[]))];
        let any_index = binding(&index, self.dialect.naturals());
        let statement = format!("{}{any_index},{BREAK}{claim} {index}", self.dialect.forall());
        self.of_group(first, Part::Respects, binders, statement, proof)
    }

    fn step_respects(&mut self, symbol: Symbol, sides: [&str; 2], tuple: &str) -> String {
        let agreement = self.fresh("h");
        let mut arguments =
            sides.into_iter().flat_map(|values| self.callees_through(values, symbol)).collect_vec();
        arguments.extend(entries(tuple, widest_arity(self.store, symbol)));
        for callee in callees(self.store, symbol) {
            let smaller = self.fresh_names("y", self.store.arity(callee));
            let is_below = self.fresh("h");
            let agrees = applied(&agreement, &[self.tuple(callee, &smaller), is_below.clone()]);
            arguments.push(abstracted(
                &[smaller, vec![is_below]].concat(),
                &self.recoded(callee, "is_set", agrees),
            ));
        }
        let local = self.part_at(symbol, Part::Local, &arguments);
        abstracted(&[agreement], &self.recoded(symbol, "bit", local))
    }

    fn unfolds(&mut self, symbol: Symbol) -> Declaration {
        let first = self.first_of_group(symbol);
        let arguments = self.fresh_names("arg", self.store.arity(symbol));
        let step = self.cases_at(symbol, &arguments);
        let tuple = self.tuple(symbol, &arguments);
        let mut given = [vec![DOUBLINGS.to_owned()], self.ingredients(first)].concat();
        given.extend([self.part_at(first, Part::Respects, &[]), tuple.clone()]);
        let mut proof = self
            .entry(if self.is_of_propositions(first) { "truth_unfolds" } else { "number_unfolds" }, &given);
        if self.state.value_kind(symbol) == ValueKind::Test {
            let value = self.part_at(first, Part::Values, &[tuple]);
            proof = self.entry("tells_bit", &[step.clone(), value, proof]);
        }
        let statement = self.has_value(symbol, &arguments, step);
        self.of_group(
            symbol,
            Part::Unfolds,
            self.naturals(&arguments).into_iter().collect(),
            statement,
            proof,
        )
    }
}
