//! The declarations for a problem: the functions that it reaches, its assumptions, and its goal.

use itertools::Itertools;

use super::commands::{Entity, Function, Script};
use super::expressions::{Piece, Read};
use super::goal::{choose, denied, plainly_negated};
use super::labels::label_of;
use super::meaning::{Reader, Stop, Typed};
use super::names::plain_name;
use super::sorts::Sort;
use super::values::{Kind, Value};
use crate::front::source::Span;
use crate::front::tree::{
    Body, Case, Declaration, Justification, Rule, Sequent, Step, SymbolDeclaration, Word,
};
use crate::kernel::MAX_CASES;
use crate::limits;
use crate::logic::{self, Connective, Logic, Quantifier};
use crate::support::{Labels, Map, OrderedSet, Set, deep};

const THEOREM: &str = "goal";
/// Terms read in one file. A body is read once for each case.
const ALLOWANCE: u32 = 20 * limits::FORMULA_SIZE;

/// A number of successors, of a variable or of zero.
#[derive(Clone, Copy)]
struct Pattern {
    successors: usize,
    has_variable: bool,
}

/// What a body comes to at some patterns.
enum Evaluated {
    Case {
        arguments: Vec<Value>,
        value: Value,
    },
    /// It takes the parameter of this index apart.
    Split(usize),
}

struct Translator<'p> {
    script: &'p Script<'p>,
    names: Map<&'p str, String>,
    reached: OrderedSet<&'p str>,
    allowance: u32,
}

fn add_variables(value: &Value, found: &mut OrderedSet<String>) {
    if let Kind::Variable(name) = value.kind() {
        found.insert(name.clone());
    }
    for part in value.parts() {
        deep(|| add_variables(part, found));
    }
}

/// The outer `forall` goes if that gives the same type: each variable is used, and they come in its order.
fn sequent(formula: &Value, span: Span) -> Sequent<'static> {
    let mut body = formula;
    let mut bound = Vec::new();
    while let Kind::Quantified(Quantifier::Forall, names) = body.kind() {
        bound.extend(names);
        body = &body.parts()[0];
    }
    let mut used = OrderedSet::default();
    add_variables(body, &mut used);
    let mut conclusion = if used.iter().filter(|name| bound.contains(name)).eq(bound.iter().copied()) {
        body
    } else {
        formula
    };
    let mut hypotheses = Vec::new();
    while *conclusion.kind() == Kind::Connected(Connective::Implies) {
        hypotheses.push(conclusion.parts()[0].tree());
        conclusion = &conclusion.parts()[1];
    }
    Sequent { hypotheses, conclusions: vec![conclusion.tree()], span }
}

pub(super) fn of<'p>(script: &'p Script<'p>) -> Read<Vec<Declaration<'static>>> {
    let mut translator =
        Translator { script, names: Map::default(), reached: OrderedSet::default(), allowance: ALLOWANCE };
    let mut taken = Set::from_iter([THEOREM.to_owned()]);
    let functions = script.entities.iter().filter_map(|(&name, entity)| {
        if let Entity::Function(own) = entity { Some((name, own)) } else { None }
    });
    let functions: Map<&str, &Function> = functions.collect();
    // A symbol that is a name of ours as it stands keeps it.
    for &name in script
        .entities
        .keys()
        .filter(|name| functions.contains_key(*name))
        .sorted_by_key(|&&name| plain_name(name, |_| false) != name)
    {
        let own = plain_name(name, |own| taken.contains(own));
        taken.insert(own.clone());
        translator.names.insert(name, own);
    }
    for (&name, _) in script.entities.iter().filter(|(_, entity)| matches!(entity, Entity::Predecessor(_))) {
        let own = plain_name(&format!("{name}_at_zero"), |own| taken.contains(own));
        taken.insert(own.clone());
        translator.names.insert(name, own);
    }
    let statements = translator.statements()?;
    let mut symbols = Vec::new();
    while let Some(&name) = translator.reached.get_index(symbols.len()) {
        let own = translator.names[name].clone();
        let symbol = match functions.get(name) {
            Some(function) => translator.symbol(&own, function)?,
            None => Declaration::of_arity(
                logic::Sort::Function,
                Word::at(own, script.end),
                0,
                Body::Uninterpreted,
            ),
        };
        symbols.push((script.entities.get_index_of(name), symbol));
    }
    symbols.sort_by_key(|&(position, _)| position);
    let symbols = symbols.into_iter().map(|(_, symbol)| symbol);
    Ok([Declaration::Logic(Logic::Classical)].into_iter().chain(symbols).chain(statements).collect())
}

impl<'p> Translator<'p> {
    fn reader(&mut self, is_in_definition: bool) -> Reader<'_, 'p> {
        Reader {
            script: self.script,
            taken: self.names.values().cloned().collect(),
            names: &self.names,
            reached: &mut self.reached,
            allowance: &mut self.allowance,
            locals: Vec::new(),
            is_in_definition,
            pattern_variables: Vec::new(),
            conditions: Vec::new(),
        }
    }

    fn formula(&mut self, formula: Piece<'p>) -> Read<Value> {
        match self.reader(false).of_sort(formula, Sort::Bool) {
            Ok(value) => Ok(value),
            Err(Stop::Error(error)) => Err(error),
            Err(Stop::Split(_)) => unreachable!("a statement has no patterns"),
        }
    }

    /// Whether the symbol that has this name of ours has no definition.
    fn is_declared(&self, own: &str) -> bool {
        self.script.entities.iter().any(|(name, entity)| {
            matches!(entity, Entity::Function(Function { body: None, .. })) && self.names[name] == own
        })
    }

    /// Takes the goal out of the assertions, unless the script names it.
    fn goal(&mut self, assertions: &mut Vec<(Piece<'p>, Value)>) -> Read<(Value, Span)> {
        let script = self.script;
        if let Some(goal) = script.goal {
            return Ok((self.formula(goal)?, goal.span));
        }
        let Some(index) = choose(assertions, |own| self.is_declared(own)) else {
            return Ok((Value::new(Kind::Truth(false), Vec::new(), script.end), script.end));
        };
        let (assertion, value) = assertions.remove(index);
        match (plainly_negated(assertion), denied(&value)) {
            (Some(goal), Some(value)) => Ok((value, goal.span)),
            // The negation of a truth value has been worked out.
            (Some(goal), None) => Ok((self.formula(goal)?, goal.span)),
            (None, value) => {
                Ok((value.expect("the goal is a plain negation, or denies something"), assertion.span))
            }
        }
    }

    fn statements(&mut self) -> Read<Vec<Declaration<'static>>> {
        let mut assertions = Vec::new();
        for &assertion in &self.script.assertions {
            assertions.push((assertion, self.formula(assertion)?));
        }
        let (goal, span) = self.goal(&mut assertions)?;
        let mut labels = Labels::default();
        labels.reserve(THEOREM);
        let mut declarations = Vec::new();
        for (number, (assertion, value)) in (1..).zip(assertions) {
            let name =
                label_of(assertion).map_or(format!("axiom_{number}"), |name| plain_name(name, |_| false));
            declarations.push(Declaration::Assumption {
                name: Word::at(labels.take(&name), assertion.span),
                sequent: sequent(&value, assertion.span),
            });
        }
        let search =
            Justification { rule: Rule::Named(Word::at("search", span), None), citations: Vec::new(), span };
        declarations.push(Declaration::Theorem(Step::new(
            Word::at(THEOREM, span),
            sequent(&goal, span),
            search,
        )));
        Ok(declarations)
    }

    fn symbol(&mut self, name: &str, function: &'p Function<'p>) -> Read<Declaration<'static>> {
        let span = function.name.span;
        let sort = if self.script.sorts.sort(function.result)? == Sort::Bool {
            logic::Sort::Predicate
        } else {
            logic::Sort::Function
        };
        let Some(body) = function.body else {
            return Ok(Declaration::of_arity(
                sort,
                Word::at(name, span),
                function.parameters.len(),
                Body::Uninterpreted,
            ));
        };
        let mut cases: Vec<(Value, Value)> = Vec::new();
        let mut pending =
            vec![vec![Pattern { successors: 0, has_variable: true }; function.parameters.len()]];
        while let Some(mut patterns) = pending.pop() {
            if cases.len() + pending.len() >= MAX_CASES {
                return Err(span.with(limits::exceeded("the cases of a definition", MAX_CASES)));
            }
            match self.case(function, body, &patterns)? {
                Evaluated::Case { arguments, value } => {
                    cases.push((Value::new(Kind::Call(name.to_owned()), arguments, span), value))
                }
                Evaluated::Split(index) => {
                    let mut above = patterns.clone();
                    above[index].successors += 1;
                    pending.push(above);
                    patterns[index].has_variable = false;
                    pending.push(patterns);
                }
            }
        }
        let patterns = cases[0].0.parts().iter().map(Value::tree).collect();
        let cases =
            cases.iter().map(|(call, value)| Case { call: call.tree(), value: value.tree() }).collect();
        let body = Body::Cases(cases, Vec::new());
        Ok(Declaration::Symbol(SymbolDeclaration { sort, name: Word::at(name, span), patterns, body }))
    }

    fn case(&mut self, function: &'p Function<'p>, body: Piece<'p>, patterns: &[Pattern]) -> Read<Evaluated> {
        let script = self.script;
        let span = function.name.span;
        let mut reader = self.reader(true);
        let mut arguments = Vec::new();
        for (&(parameter, sort), &Pattern { successors, has_variable }) in
            function.parameters.iter().zip(patterns)
        {
            let name = reader.new_variable(parameter);
            let core = Value::new(
                if has_variable { Kind::Variable(name.clone()) } else { Kind::Zero },
                Vec::new(),
                span,
            );
            let value = (0..successors).fold(core, |inner, _| Value::new(Kind::Successor, vec![inner], span));
            reader.pattern_variables.push(name);
            reader.locals.push((parameter, Typed { value: value.clone(), sort: script.sorts.sort(sort)? }));
            arguments.push(value);
        }
        match reader.of_sort(body, script.sorts.sort(function.result)?) {
            Ok(value) => Ok(Evaluated::Case { arguments, value }),
            Err(Stop::Error(error)) => Err(error),
            Err(Stop::Split(name)) => {
                Ok(Evaluated::Split(reader.pattern_variables.iter().take_while(|own| **own != name).count()))
            }
        }
    }
}
