//! The options of `set-option`.

use std::time::Duration;

use crate::support::{Map, lookup};

#[derive(Clone, Copy)]
enum Kind {
    Flag,
    Numeral,
    /// Only these values are supported.
    OneOf(&'static [&'static str]),
}

pub(super) const PRINT_SUCCESS: &str = ":print-success";
pub(super) const GLOBAL_DECLARATIONS: &str = ":global-declarations";
pub(super) const MODELS: &str = ":produce-models";
pub(super) const ASSIGNMENTS: &str = ":produce-assignments";
pub(super) const ASSERTIONS: &str = ":produce-assertions";
pub(super) const CORES: &str = ":produce-unsat-cores";
pub(super) const ASSUMPTIONS: &str = ":produce-unsat-assumptions";
const DIAGNOSTICS: &str = ":diagnostic-output-channel";
const RESOURCES: &str = ":reproducible-resource-limit";
/// Z3's, in milliseconds.
const TIMEOUT: &str = ":timeout";

const STDERR: &str = "\"stderr\"";
const STDOUT: &str = "\"stdout\"";

/// Each with its kind and its first value. Models and cores cost nothing until they are asked for, so they are on.
const OPTIONS: [(&str, (Kind, &str)); 16] = [
    (PRINT_SUCCESS, (Kind::Flag, "false")),
    (GLOBAL_DECLARATIONS, (Kind::Flag, "false")),
    (MODELS, (Kind::Flag, "true")),
    (ASSIGNMENTS, (Kind::Flag, "true")),
    (ASSERTIONS, (Kind::Flag, "true")),
    (CORES, (Kind::Flag, "true")),
    (ASSUMPTIONS, (Kind::Flag, "true")),
    (":interactive-mode", (Kind::Flag, "true")),
    (":incremental", (Kind::Flag, "true")),
    (":produce-proofs", (Kind::OneOf(&["false"]), "false")),
    (":regular-output-channel", (Kind::OneOf(&[STDOUT]), STDOUT)),
    (DIAGNOSTICS, (Kind::OneOf(&[STDERR, STDOUT]), STDERR)),
    (":random-seed", (Kind::Numeral, "0")),
    (":verbosity", (Kind::Numeral, "0")),
    (RESOURCES, (Kind::Numeral, "0")),
    (TIMEOUT, (Kind::Numeral, "0")),
];

pub(super) enum Refusal {
    Unsupported,
    /// With what its value must be.
    WrongValue(&'static str),
}

/// Those that a script has set.
#[derive(Default)]
pub(super) struct ScriptOptions(Map<String, String>);

impl ScriptOptions {
    pub(super) fn get(&self, option: &str) -> Option<&str> {
        self.0.get(option).map(String::as_str).or(lookup(&OPTIONS, option).map(|&(_, first)| first))
    }

    pub(super) fn set(&mut self, option: String, value: String) -> Result<(), Refusal> {
        let is_numeral = !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_digit());
        match lookup(&OPTIONS, option.as_str()).ok_or(Refusal::Unsupported)?.0 {
            Kind::Flag if value != "true" && value != "false" => {
                return Err(Refusal::WrongValue("`true` or `false`"));
            }
            Kind::Numeral if !is_numeral => return Err(Refusal::WrongValue("a numeral")),
            Kind::OneOf(values) if !values.contains(&value.as_str()) => return Err(Refusal::Unsupported),
            Kind::Flag | Kind::Numeral | Kind::OneOf(_) => self.0.insert(option, value),
        };
        Ok(())
    }

    pub(super) fn is_on(&self, flag: &str) -> bool {
        self.get(flag) == Some("true")
    }

    /// Standard output has answers only, so a script that asks for its warnings there gets none.
    pub(super) fn wants_warnings(&self) -> bool {
        self.get(DIAGNOSTICS) == Some(STDERR)
    }

    /// Zero is no limit.
    fn limit(&self, option: &str) -> Option<u64> {
        self.get(option)?.parse().ok().filter(|&limit| limit > 0)
    }

    pub(super) fn timeout(&self) -> Option<Duration> {
        self.limit(TIMEOUT).map(Duration::from_millis)
    }

    pub(super) fn budget(&self) -> Option<usize> {
        self.limit(RESOURCES)?.try_into().ok()
    }
}
