//! Stack-labelled proofs as text.

use itertools::Itertools;

use crate::diagnostic::Error;
use crate::kernel::{Fact, FactId};
use crate::limits::within_output_limit;
use crate::logic::Store;
use crate::translate::Sha;

/// Each step as `number: stack | sequent by rule from premises`.
pub(super) fn sha_file(store: &Store, facts: &[Fact], proofs: &[(FactId, Sha)]) -> Result<String, Error> {
    let show = store.show();
    let mut out = String::new();
    for (id, sha) in proofs {
        if !out.is_empty() {
            out.push('\n');
        }
        out += &format!("theorem {}\n", facts[id.index()].name);
        for (index, step) in sha.steps.iter().enumerate() {
            let stack = step.stack_text(show, |label| format!("({})", show.sequent(&label.sequent)));
            let sequent = show.sequent(&step.sequent);
            let rule = step.rule.name(show, facts);
            let from = if step.premises.is_empty() { "" } else { " from " };
            out += &format!(
                "  {index}: {stack} | {sequent}   by {rule}{from}{}\n",
                step.premises.iter().join(", ")
            );
            within_output_limit(&out)?;
        }
    }
    Ok(out)
}
