//! Every command takes each shared flag, and its help lists only those that act on it.

use clap::{Command, CommandFactory};

use super::arguments::Call;

const TO_READ: &[&str] = &["defs", "sequent", "parallel_edges"];
const TO_CHECK: &[&str] = &["theorem", "traces", "json", "jobs", "trace_budget"];
const TO_SEARCH: &[&str] = &["timeout", "search_budget", "prove_budget"];
const TO_TRANSLATE: &[&str] = &["via", "unfold_budget"];

fn acting_flags(command: &str) -> Vec<&'static str> {
    match command {
        "check" => [TO_READ, TO_CHECK, TO_SEARCH].concat(),
        "prove" => [TO_CHECK, TO_SEARCH].concat(),
        "solve" => [TO_SEARCH, &["namespace"]].concat(),
        "report" => [TO_READ, TO_CHECK, TO_SEARCH, TO_TRANSLATE].concat(),
        "translate" | "show" => [TO_READ, TO_CHECK, TO_SEARCH, TO_TRANSLATE, &["method"]].concat(),
        "export" | "verify" => {
            [TO_READ, TO_CHECK, TO_SEARCH, TO_TRANSLATE, &["method", "namespace"]].concat()
        }
        _ => Vec::new(),
    }
}

/// A command's own copy of a shared flag takes the place of the one that it would inherit.
pub(super) fn with_help_by_command() -> Command {
    let program = Call::command();
    let shared: Vec<clap::Arg> =
        program.get_arguments().filter(|flag| flag.is_global_set()).cloned().collect();
    program.mut_subcommands(|command| {
        let acting = acting_flags(command.get_name());
        command.args(shared.iter().map(|flag| flag.clone().hide(!acting.contains(&flag.get_id().as_str()))))
    })
}
