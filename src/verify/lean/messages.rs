//! What Lean says of one file, apart from what a launcher such as elan says of itself.

const MISSING_LIBRARY: [&str; 2] = ["unknown module prefix 'Init'", "Init.olean"];

/// The line of the file that each error or warning is about, in order.
pub(super) fn complaints(output: &str, file: &str) -> Vec<usize> {
    let line_number = |message: &str| {
        let (_, place) = message.split_once(&format!("{file}:"))?;
        let (position, rest) = place.split_once(": ")?;
        // That Lean leaves a huge power as it is says nothing against a proof.
        let is_harmless = rest.starts_with("warning: exponent ");
        let is_complaint = rest.starts_with("error") || rest.starts_with("warning") && !is_harmless;
        if is_complaint { position.split(':').next()?.parse().ok() } else { None }
    };
    output.lines().filter_map(line_number).collect()
}

/// Whether Lean stopped at a fault or a limit of its own, which says nothing of the proof.
pub(super) fn has_given_out(output: &str) -> bool {
    const SIGNS: [&str; 4] = [
        "maximum recursion depth has been reached",
        "(deterministic) timeout",
        "(kernel) deep recursion",
        "(kernel) deterministic timeout",
    ];
    lacks_a_module(output)
        || output
            .lines()
            .any(|line| line.starts_with("PANIC at ") || SIGNS.iter().any(|sign| line.contains(sign)))
}

pub(super) fn lacks_a_module(output: &str) -> bool {
    ["unknown module prefix", "error: object file"].iter().any(|sign| output.contains(sign))
}

/// Whether Lean lacks its own library, or its launcher has no Lean to start.
pub(super) fn is_badly_installed(output: &str) -> bool {
    let is_of_launcher = |line: &str| line.starts_with("error:") && line.contains("toolchain");
    output.lines().any(is_of_launcher) || MISSING_LIBRARY.iter().any(|sign| output.contains(sign))
}

/// Each answer to `#print axioms`: the name, and what it rests on.
pub(super) fn listed_axioms(output: &str) -> Vec<(&str, Vec<&str>)> {
    let pieces: Vec<&str> = output.split('\'').collect();
    let mut answers = Vec::new();
    for (index, name) in pieces.iter().enumerate() {
        let Some(answer) = pieces.get(index + 1) else { break };
        if answer.starts_with(" does not depend on any axioms") {
            answers.push((*name, Vec::new()));
        } else if let Some(list) = answer.strip_prefix(" depends on axioms: [") {
            // A prime in an axiom's name cuts the list short, and then the name is none that is allowed.
            let list = list.split_once(']').map_or("a name with a prime", |(list, _)| list);
            answers.push((*name, list.split(',').map(str::trim).collect()));
        }
    }
    answers
}
