//! The exercises on naturals, each as a file of its own.

use unravel::{Input, Options, Proved};

use super::{project, read, words};

/// Each statement of a file of `tests/exercises/`, with the definitions that it needs.
pub fn exercises(name: &str) -> Vec<(String, String)> {
    let text = read(project(&format!("tests/exercises/{name}.cyc")));
    let (theorems, definitions): (Vec<&str>, Vec<&str>) = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .partition(|line| line.starts_with("theorem"));
    let alone = |theorem: &str| {
        let statement = theorem.split_once(": ").unwrap().1.strip_suffix("   by search").unwrap();
        let mut mentioned = words(statement);
        let mut needed = vec![false; definitions.len()];
        while let Some(index) = (0..needed.len())
            .find(|&index| !needed[index] && mentioned.contains(&words(definitions[index])[2]))
        {
            needed[index] = true;
            mentioned.extend(words(definitions[index]));
        }
        (
            definitions
                .iter()
                .zip(needed)
                .filter(|(_, is_needed)| *is_needed)
                .map(|(line, _)| format!("{line}\n"))
                .collect(),
            statement.to_owned(),
        )
    };
    theorems.into_iter().map(alone).collect()
}

/// What `prove` writes, with the default budget, if that is a proof. It has no `search` left.
pub fn proof_of(definitions: &str, statement: &str) -> Option<String> {
    let Proved { text, checked, .. } = prove(definitions, statement, Options::default().budgets.prove);
    assert!(!checked.is_accepted() || !text.contains("by search"), "{text}");
    checked.is_accepted().then_some(text)
}

pub fn prove(definitions: &str, statement: &str, budget: usize) -> Proved {
    let mut options = Options::default();
    options.budgets.prove = budget;
    let text = format!("{definitions}theorem t: {statement}   by search\n");
    Input::parse("p.cyc", text.as_str())
        .and_then(|input| input.prove(&options))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}
