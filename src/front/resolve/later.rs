//! Definitions that mention later ones of their file: which are needed, and in which groups.

use itertools::Itertools;

use super::types::mentioned_types;
use crate::front::tree::{Body, Declaration, Expression, Form, SymbolDeclaration, TypeDeclaration, Word};
use crate::size_change::strongly_connected;
use crate::support::{Map, OrderedMap, OrderedSet, deep, descendants};

/// A name that a definition uses and does not bind.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Mention<'e> {
    pub(super) name: &'e str,
    /// Without brackets after it, it may be a variable.
    pub(super) is_bare: bool,
}

fn collect<'e>(expression: &'e Expression, bound: &mut Vec<&'e str>, found: &mut OrderedSet<Mention<'e>>) {
    let outer = bound.len();
    let parts: Vec<&Expression> = match &expression.form {
        Form::Name(word) if bound.contains(&&*word.text) => Vec::new(),
        Form::Name(word) => {
            found.insert(Mention { name: &word.text, is_bare: true });
            Vec::new()
        }
        Form::Call(word, arguments) if bound.contains(&&*word.text) => arguments.iter().collect(),
        Form::Call(word, arguments) => {
            found.insert(Mention { name: &word.text, is_bare: false });
            arguments.iter().collect()
        }
        Form::Lambda(parts) => {
            bound.extend(
                parts[..parts.len() - 1]
                    .iter()
                    .filter_map(|own| own.bare().as_name())
                    .map(|word| &*word.text),
            );
            expression.parts()
        }
        Form::Match(own) => {
            let in_patterns =
                own.arms.iter().flat_map(|[pattern, _]| descendants(pattern, Expression::parts));
            deep(|| collect(&own.subject, bound, found));
            bound.extend(in_patterns.filter_map(Expression::as_name).map(|word| &*word.text));
            own.arms.iter().map(|[_, value]| value).collect()
        }
        Form::Numeral(_)
        | Form::Truth(_)
        | Form::Succ(_)
        | Form::Negative(_)
        | Form::Not(_)
        | Form::Infix(..)
        | Form::If(_)
        | Form::List(..)
        | Form::Annotated(_)
        | Form::Applied(_) => expression.parts(),
        Form::Quantified(quantified) => {
            bound.extend(quantified.variables.iter().map(|word| &*word.text));
            expression.parts()
        }
    };
    for part in parts {
        deep(|| collect(part, bound, found));
    }
    bound.truncate(outer);
}

pub(super) fn mentions<'e>(declaration: &'e SymbolDeclaration) -> OrderedSet<Mention<'e>> {
    let mut found = OrderedSet::default();
    match &declaration.body {
        Body::Uninterpreted => {}
        Body::Cases(cases, measures) => {
            let mut all_variables = Vec::new();
            for case in cases {
                let mut in_patterns = OrderedSet::default();
                collect(&case.call, &mut Vec::new(), &mut in_patterns);
                let mut variables =
                    in_patterns.iter().filter(|own| own.is_bare).map(|own| own.name).collect();
                collect(&case.value, &mut variables, &mut found);
                all_variables.extend(variables);
            }
            for measure in measures {
                collect(measure, &mut all_variables, &mut found);
            }
        }
        Body::Rules(rules, _) => {
            for formula in
                rules.iter().flat_map(|rule| rule.sequent.hypotheses.iter().chain(&rule.sequent.conclusions))
            {
                collect(formula, &mut Vec::new(), &mut found);
            }
        }
    }
    found
}

/// The declarations of symbols and of types in the rest of a file, by name.
#[derive(Default)]
pub(super) struct Later<'t> {
    symbols: Map<String, SymbolDeclaration<'t>>,
    types: Map<String, TypeDeclaration<'t>>,
}

/// A declaration and all that it needs, in groups. Each group mentions only those before it, and is as it was written.
pub(super) fn in_groups<'g, D>(
    roots: Vec<&'g D>,
    name: impl Fn(&'g D) -> &'g Word<'g>,
    needs: impl Fn(&'g D) -> Vec<&'g D>,
) -> Vec<Vec<&'g D>> {
    let mut needed: OrderedMap<&str, &D> = roots.into_iter().map(|own| (&*name(own).text, own)).collect();
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some((_, &declaration)) = needed.get_index(from) {
        for other in needs(declaration) {
            let entry = needed.entry(&name(other).text);
            edges.push((from, entry.index()));
            entry.or_insert(other);
        }
        from += 1;
    }
    let as_written = |part: &[usize]| {
        part.iter().map(|&index| needed[index]).sorted_by_key(|&own| name(own).span.start).collect()
    };
    strongly_connected(needed.len(), edges).iter().map(as_written).collect()
}

impl<'t> Later<'t> {
    pub(super) fn of(declarations: impl Iterator<Item = Declaration<'t>>) -> Later<'t> {
        let mut later = Later::default();
        for declaration in declarations {
            if let Declaration::Symbol(symbol) = declaration {
                later.symbols.entry(symbol.name.text.to_string()).or_insert(symbol);
            } else if let Declaration::Type(own) = declaration {
                later.types.entry(own.name.text.to_string()).or_insert(own);
            }
        }
        later
    }

    pub(super) fn groups<'g>(
        &'g self,
        first: &'g SymbolDeclaration<'t>,
        is_declared: impl Fn(&str) -> bool,
    ) -> Vec<Vec<&'g SymbolDeclaration<'t>>> {
        let meant = |Mention { name, is_bare }: Mention| {
            let meant = if name == first.name.text { Some(first) } else { self.symbols.get(name) };
            meant.filter(|meant| !is_declared(name) && (!is_bare || meant.patterns.is_empty()))
        };
        in_groups(vec![first], |own| &own.name, |own| mentions(own).into_iter().filter_map(meant).collect())
    }

    pub(super) fn type_groups<'g>(
        &'g self,
        first: &'g TypeDeclaration<'t>,
        is_declared: impl Fn(&str) -> bool,
    ) -> Vec<Vec<&'g TypeDeclaration<'t>>> {
        let meant = |name: &str| {
            if name == first.name.text {
                Some(first)
            } else {
                self.types.get(name).filter(|_| !is_declared(name))
            }
        };
        in_groups(
            vec![first],
            |own| &own.name,
            |own| mentioned_types(own).into_iter().filter_map(meant).collect(),
        )
    }
}
