//! The commands that ask about the session or its last answer, and change nothing.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::answer::Satisfaction;
use super::cores::smaller;
use super::options;
use super::session::{Outcome, Said, Session, refusal, unsupported};
use super::stack::Assertion;
use super::worker::Failure;
use crate::diagnostic::Diagnostic;
use crate::front::smtlib::{Declares, Excerpt, Inquiry, symbol_text};

/// A core that is being made smaller is handed in so long before its time is up.
const MARGIN: Duration = Duration::from_millis(200);

fn list(mut items: impl Iterator<Item = impl std::fmt::Display>) -> Said {
    Ok(Some(format!("({})", items.join(" "))))
}

impl Session {
    pub(super) fn inquire(&mut self, inquiry: Inquiry, command: &Excerpt) -> Said {
        let flag = match inquiry {
            Inquiry::Model | Inquiry::Values(_) => Some(options::MODELS),
            Inquiry::Assignment => Some(options::ASSIGNMENTS),
            Inquiry::Assertions => Some(options::ASSERTIONS),
            Inquiry::UnsatCore => Some(options::CORES),
            Inquiry::UnsatAssumptions => Some(options::ASSUMPTIONS),
            Inquiry::Echo(_) | Inquiry::Option(_) | Inquiry::Info(_) => None,
        };
        if let Some(flag) = flag.filter(|flag| !self.options.is_on(flag)) {
            return Err(refusal(command, format!("`{flag}` is set to `false`")));
        }
        match inquiry {
            Inquiry::Echo(string) => Ok(Some(string)),
            Inquiry::Option(option) => {
                self.options.get(&option).map_or_else(unsupported, |value| Ok(Some(value.to_owned())))
            }
            Inquiry::Info(key) => self.info(&key, command),
            Inquiry::Assertions => list(self.stack.assertions.iter().filter_map(|own| own.as_asserted())),
            Inquiry::Model => {
                let definitions = self.satisfaction(command)?.definitions(&self.stack);
                Ok(Some(format!("(\n{})", definitions.iter().map(|own| format!("  {own}\n")).join(""))))
            }
            Inquiry::Values(terms) => self.values(&terms, command),
            Inquiry::Assignment => {
                let mut labels = self.stack.declarations.iter().collect_vec();
                labels.retain(|own| own.vetted.declares == Declares::Label { is_formula: true });
                let names = labels
                    .iter()
                    .map(|own| command.with_text(&symbol_text(&own.vetted.symbols[0])))
                    .collect_vec();
                self.values(&names, command)
            }
            Inquiry::UnsatCore => {
                let named = self.stack.assertions.iter().filter(|own| own.label.is_some()).cloned().collect();
                let core = self.core(Some(named), command)?;
                list(core.iter().filter_map(|own| own.label.as_deref()).map(symbol_text))
            }
            Inquiry::UnsatAssumptions => list(self.core(None, command)?.iter().map(|own| &own.formula.text)),
        }
    }

    fn info(&self, key: &str, command: &Excerpt) -> Said {
        let value = match (key, &self.outcome) {
            (":name", _) => "\"Unravel\"".to_owned(),
            (":version", _) => format!("\"{}\"", env!("CARGO_PKG_VERSION")),
            (":authors", _) => "\"the Unravel developers\"".to_owned(),
            (":error-behavior", _) => "continued-execution".to_owned(),
            (":assertion-stack-levels", _) => self.stack.depth().to_string(),
            (":reason-unknown", Outcome::Unknown(reason)) => (*reason).to_owned(),
            (":reason-unknown", _) => {
                return Err(refusal(command, "there is no reason, as the last answer is not `unknown`"));
            }
            (_, _) => return unsupported(),
        };
        Ok(Some(format!("({key} {value})")))
    }

    fn satisfaction(&self, command: &Excerpt) -> Result<&Satisfaction, Diagnostic> {
        let Outcome::Sat(satisfaction) = &self.outcome else {
            return Err(refusal(
                command,
                "there is no model, as no `sat` has come since the assertions last changed",
            ));
        };
        Ok(satisfaction)
    }

    fn values(&mut self, terms: &[Excerpt], command: &Excerpt) -> Said {
        let evaluation = self.satisfaction(command)?.evaluation(&self.stack, terms)?;
        let (settings, deadline) = self.limits();
        let work = move || evaluation.values(settings.options.budgets.prove, deadline);
        let values = match self.worker.run(deadline, work) {
            Ok(Ok(values)) => values,
            Ok(Err(cause)) | Err(Failure::Fault(cause)) => return Err(command.place(cause)),
            Err(Failure::OutOfTime) => {
                return Err(refusal(command, "the time ran out; `--timeout` raises it"));
            }
        };
        list(terms.iter().zip(values).map(|(term, value)| format!("({} {value})", term.text)))
    }

    /// Those of some assertions that the contradiction needs, or else of the formulas that its question has assumed.
    fn core(
        &mut self,
        among: Option<Vec<Arc<Assertion>>>,
        command: &Excerpt,
    ) -> Result<Vec<Arc<Assertion>>, Diagnostic> {
        let (settings, deadline) = self.limits();
        let Outcome::Unsat(contradiction, assumed) = &mut self.outcome else {
            return Err(refusal(
                command,
                "there is no core, as no `unsat` has come since the assertions last changed",
            ));
        };
        let mut candidates = among.unwrap_or_else(|| assumed.clone());
        let (whole, own) = (contradiction.clone(), candidates.clone());
        if let Ok(fewer) =
            self.worker.run(deadline, move || smaller(whole, &own, &settings.options, deadline - MARGIN))
        {
            *contradiction = fewer;
        }
        candidates.retain(|own| contradiction.has(own));
        Ok(candidates)
    }
}
