//! Reading a TSTP derivation against its problem, down to the steps that a prover must confirm.

use crate::logic::Map;

/// One inference: its formula must follow from those of its parents.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Obligation<'t> {
    pub(super) parents: Vec<&'t str>,
    pub(super) formula: &'t str,
}

/// Splits at the commas that are outside all brackets and quotes.
fn fields(text: &str) -> Vec<&str> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    let is_separator = |char: char| {
        match (std::mem::take(&mut is_escaped), is_quoted, char) {
            (true, ..) => {}
            (_, true, '\\') => is_escaped = true,
            (_, _, '\'') => is_quoted = !is_quoted,
            (_, false, '(' | '[') => depth += 1,
            (_, false, ')' | ']') => depth = depth.saturating_sub(1),
            (_, false, ',') => return depth == 0,
            _ => {}
        }
        false
    };
    text.split(is_separator).map(str::trim).filter(|field| !field.is_empty()).collect()
}

fn inside<'t>(text: &'t str, open: &str, close: &str) -> Option<Vec<&'t str>> {
    Some(fields(text.strip_prefix(open)?.strip_suffix(close)?))
}

/// The fields of each formula. A certificate has one on each line.
fn entries(text: &str) -> impl Iterator<Item = Result<Vec<&str>, String>> {
    let lines = text
        .lines()
        .map(str::trim)
        .enumerate()
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('%'));
    lines.map(|(index, line)| {
        inside(line, "fof(", ").").ok_or_else(|| format!("line {} is no `fof(…).`", index + 1))
    })
}

/// Each step by name, once it is clear that their following would solve the problem.
pub(super) fn obligations<'t>(
    problem: &str,
    derivation: &'t str,
) -> Result<Vec<(&'t str, Obligation<'t>)>, String> {
    let given: Vec<Vec<&str>> = entries(problem).collect::<Result<_, _>>()?;
    let given: Map<&str, &[&str]> =
        given.iter().filter_map(|entry| entry.split_first()).map(|(name, rest)| (*name, rest)).collect();
    let (mut usable, mut conjectures): (Map<&str, &str>, Map<&str, &str>) = Default::default();
    let (mut steps, mut last) = (Vec::new(), "");
    for entry in entries(derivation) {
        let [name, role, formula, source] = entry?[..] else {
            return Err("a formula has no source".to_owned());
        };
        if source.starts_with("file(") {
            if given.get(name) != Some(&&[role, formula][..]) {
                return Err(format!("the leaf `{name}` is not in the problem"));
            }
            (if role == "conjecture" { &mut conjectures } else { &mut usable }).insert(name, formula);
            continue;
        }
        let inference = inside(source, "inference(", ")")
            .and_then(|fields| Some((*fields.get(1)?, inside(fields.get(2)?, "[", "]")?)));
        match inference.ok_or_else(|| format!("`{name}` is neither a leaf nor an inference"))? {
            ("[status(thm)]", parents) => {
                let parent = |parent: &&str| {
                    usable
                        .get(parent)
                        .copied()
                        .ok_or_else(|| format!("`{name}` rests on `{parent}`, which is not proved before it"))
                };
                steps.push((
                    name,
                    Obligation { parents: parents.iter().map(parent).collect::<Result<_, _>>()?, formula },
                ));
            }
            ("[status(cth)]", parents)
                if parents.iter().any(|parent| {
                    conjectures.get(parent).is_some_and(|goal| formula == format!("~ ({goal})"))
                }) => {}
            _ => return Err(format!("`{name}` neither claims to follow nor negates the conjecture")),
        }
        usable.insert(name, formula);
        last = formula;
    }
    if last == "$false" { Ok(steps) } else { Err("the derivation does not end in `$false`".to_owned()) }
}
