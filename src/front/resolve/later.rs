//! Definitions that mention later ones of their file: which are needed, and in which groups.

use itertools::Itertools;

use crate::front::tree::{Body, Expression, Form, SymbolDeclaration};
use crate::size_change::strongly_connected;
use crate::support::{Map, OrderedSet, deep};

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
        Form::Call(word, arguments) => {
            found.insert(Mention { name: &word.text, is_bare: false });
            arguments.iter().collect()
        }
        Form::Numeral(_) | Form::Truth(_) => Vec::new(),
        Form::Succ(inner) | Form::Not(inner) => vec![inner],
        Form::Infix(_, operands) => operands.iter().collect(),
        Form::If(parts) => parts.iter().collect(),
        Form::Quantified(quantified) => {
            bound.extend(quantified.variables.iter().map(|word| &*word.text));
            quantified.bound.iter().map(|(_, bound)| bound).chain([&quantified.body]).collect()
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

/// The declarations of symbols in the rest of a file, by name.
pub(super) struct Later<'t>(Map<String, SymbolDeclaration<'t>>);

impl<'t> Later<'t> {
    pub(super) fn of(declarations: impl Iterator<Item = SymbolDeclaration<'t>>) -> Later<'t> {
        let mut by_name = Map::default();
        for declaration in declarations {
            by_name.entry(declaration.name.text.to_string()).or_insert(declaration);
        }
        Later(by_name)
    }

    /// A declaration and the later ones that it needs, in groups. Each group mentions only those before it.
    pub(super) fn groups<'g>(
        &'g self,
        first: &'g SymbolDeclaration<'t>,
        is_declared: impl Fn(&str) -> bool,
    ) -> Vec<Vec<&'g SymbolDeclaration<'t>>> {
        let mut needed = vec![first];
        let mut indices: Map<&str, usize> = Map::from_iter([(&*first.name.text, 0)]);
        let mut edges = Vec::new();
        let mut from = 0;
        while let Some(&declaration) = needed.get(from) {
            for Mention { name, is_bare } in mentions(declaration) {
                let meant = if name == first.name.text { Some(first) } else { self.0.get(name) };
                let Some(meant) =
                    meant.filter(|meant| !is_declared(name) && (!is_bare || meant.patterns.is_empty()))
                else {
                    continue;
                };
                let to = *indices.entry(name).or_insert(needed.len());
                if to == needed.len() {
                    needed.push(meant);
                }
                edges.push((from, to));
            }
            from += 1;
        }
        let as_written = |part: &[usize]| {
            part.iter().map(|&index| needed[index]).sorted_by_key(|own| own.name.span.start).collect()
        };
        strongly_connected(needed.len(), edges).iter().map(as_written).collect()
    }
}
