//! The commands by which a Coq file assumes something, and whoever imports it too.

/// No export has a name of this spelling, so each is refused wherever it stands.
const RESERVED: [&str; 8] =
    ["Admit", "Admitted", "Axiom", "Axioms", "Conjecture", "Parameter", "Parameters", "admit"];
/// These are too, but in a section they only add a hypothesis to what uses them.
const OF_SECTIONS: [&str; 5] = ["Context", "Hypotheses", "Hypothesis", "Variable", "Variables"];
/// A user may have a name of this spelling, but then a declaration opens its sentence.
const UNRESERVED: [&str; 3] = ["Conjectures", "Primitive", "bypass_check"];
const DECLARATIONS: [&str; 7] =
    ["Definition", "Fixpoint", "Inductive", "Record", "Theorem", "Strategy", "exact"];
const KERNEL_CHECKS: [&str; 3] = ["Guard", "Positivity", "Universe"];
/// With any of these, the text does not show where a section is open.
const BLURRING: [&str; 6] = ["Back", "BackTo", "Infix", "Notation", "Reset", "Undo"];

/// The first word that assumes something.
pub(super) fn postulate<'t>(sentences: &[Vec<&'t str>]) -> Option<&'t str> {
    let shows_sections = sentences.iter().flatten().all(|word| !BLURRING.contains(word));
    let mut open_sections: usize = 0;
    for sentence in sentences {
        match sentence[..] {
            ["Section", _] if shows_sections => open_sections += 1,
            // A section holds no module, so there `End` can close nothing else.
            [.., "End", _] => open_sections = open_sections.saturating_sub(1),
            _ => {}
        }
        let mut command = sentence.iter().take_while(|word| !DECLARATIONS.contains(word));
        let is_postulate = |word: &&&str| {
            RESERVED.contains(word)
                || OF_SECTIONS.contains(word) && open_sections == 0
                || **word == "Unset" && sentence.iter().any(|other| KERNEL_CHECKS.contains(other))
        };
        let found =
            sentence.iter().find(is_postulate).or_else(|| command.find(|word| UNRESERVED.contains(word)));
        if found.is_some() {
            return found.copied();
        }
    }
    None
}
