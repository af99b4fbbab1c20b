//! The declarations for a problem: the types and the symbols that it reaches, its assumptions, and its goal.

use itertools::Itertools;

use super::commands::{Entity, Script};
use super::definitions::Definition;
use super::expressions::Read;
use super::meaning::{ALLOWANCE, Reached, Reader};
use super::names::{Names, Symbol};
use super::sorts::{Family, Sort};
use super::statements::Statements;
use super::values::{Kind, Value, Variable};
use super::variants::Variant;
use crate::front::tree::{Body, Case, Declaration, SymbolDeclaration, TypeDeclaration, Word};
use crate::logic::{Connective, Logic, SymbolKind, case_name};
use crate::support::{OrderedMap, Set, descendants};

/// Which definitions are read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// Those that the assertions come to.
    Assertions,
    /// Also all recursions, as each asserts its equations.
    Recursions,
}

pub(crate) struct Translation {
    pub(crate) declarations: Vec<Declaration<'static>>,
    /// Our names of the functions and constants that the script only declares.
    pub(crate) unknowns: Vec<String>,
}

struct Problem<'p> {
    script: &'p Script<'p>,
    names: Names<'p>,
    reached: Reached<'p>,
    statements: Statements<'p>,
    definitions: OrderedMap<Symbol<'p>, Definition>,
}

/// Our names in a script, and what its assertions come to.
pub(super) fn naming<'p>(script: &'p Script<'p>) -> Read<(Names<'p>, Reached<'p>)> {
    let mut problem = Problem::of(script, Reach::Assertions)?;
    problem.types()?;
    Ok((problem.names, problem.reached))
}

pub(super) fn of<'p>(script: &'p Script<'p>, assumed: &[String], reach: Reach) -> Read<Translation> {
    let mut problem = Problem::of(script, reach)?;
    problem.assume_cases_of(assumed)?;
    problem.keep_naturals_apart()?;
    let mut declarations = vec![Declaration::Logic(Logic::Classical)];
    declarations.extend(problem.types()?);
    let tested = problem.tested();
    let in_order =
        problem.definitions.iter().sorted_by_key(|(symbol, _)| script.entities.get_index_of(symbol.entity()));
    declarations.extend(in_order.map(|(&symbol, definition)| problem.symbol(symbol, definition, &tested)));
    declarations.extend(problem.statements.declarations(&problem.names));
    let is_unknown = |symbol: &&Symbol| matches!(symbol, Symbol::Own(name) if script.is_only_declared(name));
    let unknowns = problem.definitions.keys().filter(is_unknown).map(|&own| problem.names.of(own)).collect();
    Ok(Translation { declarations, unknowns })
}

fn parts_of(value: &Value) -> Vec<&Value> {
    descendants(value, Value::parts)
}

impl<'p> Problem<'p> {
    fn of(script: &'p Script<'p>, reach: Reach) -> Read<Problem<'p>> {
        let problem = Problem::read(script, Names::of_all(script, &[]), reach)?;
        // What a problem on numbers does not reach has no say in the names of its variables.
        if problem.names.has_further_symbols() && problem.is_on_numbers() {
            Problem::read(script, Names::on_numbers(script), reach)
        } else if problem.reached.sorts.contains(&Sort::integers()) {
            Problem::read(script, Names::with_integers(script), reach)
        } else {
            Ok(problem)
        }
    }

    fn read(script: &'p Script<'p>, names: Names<'p>, reach: Reach) -> Read<Problem<'p>> {
        let mut reached = Reached::default();
        for (&name, entity) in script.entities.iter().filter(|_| reach == Reach::Recursions) {
            if matches!(entity, Entity::Function(function) if function.is_recursive) {
                reached.symbols.insert(Symbol::Own(name));
            }
        }
        let mut allowance = ALLOWANCE;
        let statements = Reader::new(script, &names, &mut reached, &mut allowance, false).statements()?;
        let mut definitions = OrderedMap::default();
        while let Some(&symbol) = reached.symbols.get_index(definitions.len()) {
            let mut reader = Reader::new(script, &names, &mut reached, &mut allowance, true);
            definitions.insert(symbol, reader.definition(symbol)?);
        }
        Ok(Problem { script, names, reached, statements, definitions })
    }

    fn assume_cases_of(&mut self, assumed: &[String]) -> Read<()> {
        let mut allowance = ALLOWANCE;
        for (&symbol, definition) in &mut self.definitions {
            let name = self.names.of(symbol);
            if !assumed.contains(&name) {
                continue;
            }
            let span = definition.span;
            for (number, (patterns, value)) in (1..).zip(std::mem::take(&mut definition.cases)) {
                let call = Value::new(Kind::Call(name.clone(), Vec::new()), patterns, span);
                let formula = if definition.is_predicate {
                    Value::connected(Connective::Iff, call, value, span)
                } else {
                    Value::new(Kind::Equal, vec![call, value], span).lifted(&mut allowance)?
                };
                self.statements.cases.push((case_name(&name, number), formula));
            }
        }
        Ok(())
    }

    fn is_on_numbers(&self) -> bool {
        self.reached.sorts.iter().all(|sort| sort.is_natural() || sort.is_bool())
            && self.definitions.values().all(|own| own.signature.parameters.is_empty())
    }

    /// All sorts of naturals are one type of ours, so an uninterpreted symbol would be the same at each of them.
    fn keep_naturals_apart(&self) -> Read<()> {
        let mut open = self
            .definitions
            .iter()
            .filter(|(_, own)| own.cases.is_empty() && !own.signature.parameters.is_empty());
        match (open.next(), self.reached.naturals_as_parameters.iter().next_tuple()) {
            (Some((symbol, definition)), Some((first, second))) => Err(definition.span.unsupported(format!(
                "`{}` is polymorphic and has values that are left open, and `{first}` and `{second}` are both the naturals",
                symbol.entity()
            ))),
            (_, _) => Ok(()),
        }
    }

    /// The declarations of the sorts that have been reached, and of those in their fields.
    fn types(&mut self) -> Read<Vec<Declaration<'static>>> {
        let script = self.script;
        let mut sorts = self.reached.sorts.clone();
        let mut fields: OrderedMap<Sort, Vec<(Variant, Vec<Sort>)>> = OrderedMap::default();
        let mut next = 0;
        while let Some(sort) = sorts.get_index(next).cloned() {
            next += 1;
            sorts.extend(sort.parts.iter().filter(|_| sort.family != Family::Declared).cloned());
            if sort.family != Family::Data || fields.contains_key(&script.datatypes[&*sort.name].sort) {
                continue;
            }
            let datatype = &script.datatypes[&*sort.name];
            if datatype.constructors.is_empty() {
                return Err(datatype.span.error(format!("`{}` has no constructor", sort.name)));
            }
            let mut constructors = Vec::new();
            for variant in Variant::all_of(datatype) {
                let own = script.field_sorts(&variant, &datatype.sort)?;
                sorts.extend(own.iter().chain(datatype.sort.parts.iter()).cloned());
                constructors.push((variant, own));
            }
            fields.insert(datatype.sort.clone(), constructors);
        }
        self.names.add_sorts(&sorts);

        let names = &self.names;
        let mut declarations = Vec::new();
        for sort in sorts.iter().filter(|sort| sort.family == Family::Declared) {
            let name = Word::at(names.of_sort(sort), script.end);
            declarations.push(TypeDeclaration { name, parameters: Vec::new(), constructors: Vec::new() });
        }
        for datatype in script.datatypes.values().filter(|own| !names.is_list(&own.sort)) {
            let Some(constructors) = fields.get(&datatype.sort) else { continue };
            let word = |sort: &Sort| Word::at(names.of_sort(sort), datatype.span);
            let constructor = |(variant, sorts): &(Variant<'p>, Vec<Sort>)| {
                let own = variant.constructor();
                let types = sorts.iter().map(|sort| names.type_of(sort, own.span)).collect();
                (Word::at(names.of(Symbol::Own(own.name)), own.span), types)
            };
            declarations.push(TypeDeclaration {
                name: word(&datatype.sort),
                parameters: datatype.sort.parts.iter().map(word).collect(),
                constructors: constructors.iter().map(constructor).collect(),
            });
        }
        Ok(declarations.into_iter().map(Declaration::Type).collect())
    }

    /// Our names of the symbols that some condition of a term rests on.
    fn tested(&self) -> Set<String> {
        let bodies = |definition: &'_ Definition| {
            definition.cases.iter().map(|(_, value)| value.clone()).collect_vec()
        };
        let by_name: OrderedMap<String, &Definition> =
            self.definitions.iter().map(|(&symbol, own)| (self.names.of(symbol), own)).collect();
        let mut pending = Vec::new();
        for value in self.definitions.values().flat_map(bodies).chain(self.statements.formulas().cloned()) {
            let choices = parts_of(&value).into_iter().filter(|part| *part.kind() == Kind::If);
            pending.extend(choices.map(|choice| choice.parts()[0].clone()));
        }
        let mut tested = Set::default();
        while let Some(value) = pending.pop() {
            for part in parts_of(&value) {
                if let Kind::Call(name, _) = part.kind()
                    && tested.insert(name.clone())
                {
                    pending.extend(bodies(by_name[name]));
                }
            }
        }
        tested
    }

    fn symbol(
        &self,
        symbol: Symbol<'p>,
        definition: &Definition,
        tested: &Set<String>,
    ) -> Declaration<'static> {
        let Definition { span, ref signature, is_predicate, ref cases } = *definition;
        let names = &self.names;
        let name = names.of(symbol);
        // An uninterpreted predicate has no test, but a function into `bool` has.
        let is_predicate = is_predicate && !(cases.is_empty() && tested.contains(&name));
        let kind = if is_predicate { SymbolKind::Predicate } else { SymbolKind::Function };
        let result = names.annotation(&signature.result, span).filter(|_| !is_predicate);
        let (patterns, body) = if let Some((patterns, _)) = cases.first() {
            let case = |(patterns, value): &(Vec<Value>, Value)| {
                let call = Value::new(Kind::Call(name.clone(), Vec::new()), patterns.clone(), span);
                Case { call: names.tree(&call), value: names.tree(value) }
            };
            (patterns.clone(), Body::Cases(cases.iter().map(case).collect(), Vec::new()))
        } else {
            // With a prime in front, the name of a parameter is no one's symbol.
            let parameter = |(index, sort): (usize, &Sort)| {
                Value::new(
                    Kind::Variable(Variable { name: format!("'{index}"), sort: sort.clone() }),
                    Vec::new(),
                    span,
                )
            };
            (signature.arguments.iter().enumerate().map(parameter).collect(), Body::Uninterpreted)
        };
        let patterns = patterns.iter().map(|pattern| names.tree(pattern)).collect();
        Declaration::Symbol(SymbolDeclaration { kind, result, name: Word::at(name, span), patterns, body })
    }
}
