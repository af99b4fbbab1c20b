//! Definitions for declared functions, guessed from the assertions that read as their cases.
//!
//! No table can meet `(forall ((x Int)) (= (f x) (+ x 1)))`. A guess only says where to look for a model, as every
//! assertion is still checked in that.

use itertools::Itertools;

use super::commands::{Entity, Script};
use super::expressions::{Expression, Piece, read};
use super::labels::mentions_any;
use super::model::{choice, conjunction, heading, parameter};
use super::printing::{applied, symbol_text};
use super::question;
use crate::support::{OrderedMap, deep, descendants};

/// Some functions, and the commands that define them.
#[derive(Clone)]
pub(crate) struct Guess {
    pub(crate) names: Vec<String>,
    pub(crate) commands: Vec<String>,
}

/// The variables and the conditions around a part of an assertion.
#[derive(Clone, Default)]
struct Around<'p> {
    variables: Vec<&'p str>,
    guards: Vec<String>,
    mentioned: Vec<Piece<'p>>,
}

struct Case {
    condition: String,
    value: String,
    has_variables: bool,
}

/// What it takes for the parameters to fit the arguments of a call.
#[derive(Default)]
struct Fitting<'p> {
    tests: Vec<String>,
    bindings: OrderedMap<&'p str, String>,
}

struct Cases<'p> {
    text: &'p str,
    script: &'p Script<'p>,
    found: OrderedMap<&'p str, Vec<Case>>,
}

impl Guess {
    /// For the text of a problem.
    pub(crate) fn of(text: &str) -> Option<Guess> {
        let (commands, end) = read(text, 0).ok()?;
        let script = question::script(&commands, end).ok()?;
        let mut cases = Cases { text, script: &script, found: OrderedMap::default() };
        for assertion in &script.assertions {
            cases.add_from(assertion, &Around::default());
        }
        cases.found.retain(|_, own| own.iter().any(|case| case.has_variables));
        let names = cases.found.keys().copied().collect_vec();
        let mut commands = Vec::new();
        let (mut headings, mut bodies) = (Vec::new(), Vec::new());
        for (name, own) in &cases.found {
            let (heading, body) = definition(&script, name, own)?;
            if read(&body, 0).ok()?.0.iter().any(|term| mentions_any(term, &names)) {
                headings.push(heading);
                bodies.push(body);
            } else {
                commands.push(format!("(define-fun {heading} {body})"));
            }
        }
        commands.extend(match (&headings[..], &bodies[..]) {
            ([], _) => None,
            ([heading], [body]) => Some(format!("(define-fun-rec {heading} {body})")),
            _ => Some(format!("(define-funs-rec (({})) ({}))", headings.join(") ("), bodies.join(" "))),
        });
        (!names.is_empty()).then(|| Guess { names: names.into_iter().map(String::from).collect(), commands })
    }
}

/// Its heading and its body. A fact at one point comes last, as it may only be meant to follow from the cases.
fn definition(script: &Script, name: &str, cases: &[Case]) -> Option<(String, String)> {
    let Entity::Function(function) = &script.entities[name] else { return None };
    let signature = script.signature(function).ok().filter(|own| own.parameters.is_empty())?;
    let in_order = cases.iter().sorted_by_key(|case| !case.has_variables);
    let pairs = in_order.map(|case| (case.condition.clone(), case.value.clone())).collect_vec();
    let body = match pairs.iter().position(|(condition, _)| condition == "true") {
        Some(last) => choice(&pairs[..last], &pairs[last].1),
        None => choice(&pairs, &script.some_value(&signature.result)?),
    };
    Some((heading(name, &signature), body))
}

impl<'p> Cases<'p> {
    fn text_of(&self, term: Piece) -> &'p str {
        &self.text[term.span.range()]
    }

    fn guarded(&self, around: &Around<'p>, guard: Piece<'p>, truth: bool) -> Around<'p> {
        let mut inner = around.clone();
        inner.guards.push(if truth {
            self.text_of(guard).to_owned()
        } else {
            format!("(not {})", self.text_of(guard))
        });
        inner.mentioned.push(guard);
        inner
    }

    fn add_from(&mut self, formula: Piece<'p>, around: &Around<'p>) {
        deep(|| match formula.as_application() {
            Some(("!", [inner, ..])) => self.add_from(inner, around),
            Some(("and", parts)) => parts.iter().for_each(|part| self.add_from(part, around)),
            Some(("forall", [variables, body])) => {
                let mut inner = around.clone();
                inner
                    .variables
                    .extend(variables.bindings().unwrap_or_default().into_iter().map(|(name, _)| name));
                self.add_from(body, &inner);
            }
            Some(("=>", [guard, rest])) => self.add_from(rest, &self.guarded(around, guard, true)),
            Some(("ite", [condition, holds, fails])) => {
                self.add_from(holds, &self.guarded(around, condition, true));
                self.add_from(fails, &self.guarded(around, condition, false));
            }
            Some(("=", [left, right])) => {
                for (call, value) in [(left, right), (right, left)] {
                    let inner =
                        Around { mentioned: [&around.mentioned[..], &[value]].concat(), ..around.clone() };
                    if self.add_case(call, self.text_of(value), &inner).is_some() {
                        break;
                    }
                }
            }
            Some(("not", [atom])) => _ = self.add_case(atom, "false", around),
            Some(_) | None => _ = self.add_case(formula, "true", around),
        });
    }

    fn add_case(&mut self, call: Piece<'p>, value: &str, around: &Around<'p>) -> Option<()> {
        let (name, arguments) =
            call.as_application().filter(|(name, _)| self.script.is_only_declared(name))?;
        let mut fitting = Fitting::default();
        for (index, argument) in arguments.iter().enumerate() {
            self.fit(argument, &parameter(index), around, &mut fitting)?;
        }
        let loose =
            around.variables.iter().copied().filter(|own| !fitting.bindings.contains_key(own)).collect_vec();
        if around.mentioned.iter().any(|term| mentions_any(term, &loose)) {
            return None;
        }
        let bindings =
            fitting.bindings.iter().map(|(name, term)| format!("({} {term})", symbol_text(name))).join(" ");
        let bound = |term: &str| {
            if bindings.is_empty() { term.to_owned() } else { format!("(let ({bindings}) {term})") }
        };
        fitting.tests.extend(around.guards.iter().map(|guard| bound(guard)));
        let case = Case {
            condition: conjunction(&fitting.tests),
            value: bound(value),
            has_variables: !bindings.is_empty(),
        };
        self.found.entry(name).or_default().push(case);
        Some(())
    }

    /// The selectors of a constructor.
    fn selectors(&self, constructor: &str) -> Option<Vec<&'p str>> {
        let selects = |entity: &Entity| match (entity, &self.script.entities[constructor]) {
            (Entity::Predecessor(own), Entity::Successor(sort)) => own == sort,
            (Entity::Selector(own, _), _) => own.constructor().name == constructor,
            (_, _) => false,
        };
        let is_one = matches!(
            self.script.entities.get(constructor)?,
            Entity::Zero(_) | Entity::Successor(_) | Entity::Constructor(_)
        );
        is_one.then(|| {
            self.script.entities.iter().filter(|(_, own)| selects(own)).map(|(&name, _)| name).collect()
        })
    }

    /// `None` if the argument is no pattern.
    fn fit(
        &self,
        argument: Piece<'p>,
        subject: &str,
        around: &Around<'p>,
        fitting: &mut Fitting<'p>,
    ) -> Option<()> {
        let (head, fields) = match (argument.as_symbol(), argument.as_application()) {
            (Some(name), _) if around.variables.contains(&name) => {
                let first = fitting.bindings.entry(name).or_insert_with(|| subject.to_owned());
                fitting.tests.extend((first != subject).then(|| format!("(= {subject} {first})")));
                return Some(());
            }
            (Some(name), _) => (name, &[][..]),
            (None, Some(("as", [name, _]))) => (name.as_symbol()?, &[][..]),
            (None, application) => application.unwrap_or_default(),
        };
        if let Some(selectors) = self.selectors(head) {
            fitting.tests.push(format!("((_ is {}) {subject})", symbol_text(head)));
            let field = |selector: &str| applied(&symbol_text(selector), &[subject.to_owned()]);
            let mut pairs = fields.iter().zip(selectors);
            return pairs
                .try_for_each(|(own, selector)| deep(|| self.fit(own, &field(selector), around, fitting)));
        }
        let is_open = |name: &str| around.variables.contains(&name) || self.script.is_only_declared(name);
        if descendants(argument, Expression::items).into_iter().filter_map(Expression::as_symbol).any(is_open)
        {
            return None;
        }
        fitting.tests.push(format!("(= {subject} {})", self.text_of(argument)));
        Some(())
    }
}
