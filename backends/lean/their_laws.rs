//! The tactics that prove the source's laws of a definition of the user's.

use crate::backends::proof_terms::language::TheirLaw;

/// A certificate lifts Lean's limits, but a tactic that goes astray must end.
const LIMITS: &str = "set_option maxRecDepth 512 in\nset_option maxHeartbeats 200000 in\n";

pub(super) fn their_law(heading: &str, theirs: &str, law: TheirLaw) -> String {
    let ways = match law {
        TheirLaw::Case => vec![
            "simp_all; done".to_owned(),
            format!("(conv => lhs; unfold {theirs}) <;> first | (simp_all; done) | grind"),
            format!("grind [{theirs}]"),
            "rfl".to_owned(),
        ],
        TheirLaw::Rule => vec!["constructor <;> assumption".to_owned(), format!("grind [{theirs}]")],
        TheirLaw::Least => vec!["rename_i h; induction h <;> first | solve_by_elim | grind".to_owned()],
    };
    let ways: String = ways.iter().map(|way| format!("\n    | ({way})")).collect();
    format!("{LIMITS}theorem {heading} := by\n  intros\n  first{ways}")
}
