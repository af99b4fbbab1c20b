//! What the tactic is told of its goal.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::phrases::{Claim, Phrase, phrase};
use crate::backends::{Graph, Lean};
use crate::diagnostic::{Diagnostic, Error};
use crate::front::cyc::lone_term;
use crate::limits::Budgets;
use crate::pipeline::{HostedProblem, HostedProof, HostedVerdict, Options};

/// The search gets the default budget for each such time.
const SECONDS_OF_A_BUDGET: usize = 10;

#[derive(Deserialize)]
struct Request {
    problem: HostedProblem,
    seconds: u32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Answer {
    /// The last declaration of the graph is the goal, which takes these variables and then its hypotheses.
    Proved {
        graph: Graph,
        variables: Vec<String>,
        claims: Vec<Claim>,
        text: String,
    },
    /// The request is to come again with the definitions of the library.
    NeedsLibrary,
    /// With a value for each variable, constant and call that matters.
    Refuted {
        values: Vec<[Phrase; 2]>,
        weakened: Vec<usize>,
    },
    Stuck {
        obstacle: Option<Claim>,
        is_out_of_time: bool,
        weakened: Vec<usize>,
    },
    Refused {
        message: String,
    },
}

/// The JSON of the answer to that of a request.
pub(crate) fn answer(request: &str) -> Result<String, Error> {
    let request: Request = serde_json::from_str(request)
        .map_err(|error| Error::usage(format!("this is no request of the tactic: {error}")))?;
    let answer = settled(&request).unwrap_or_else(|error| Answer::Refused { message: error.to_string() });
    Ok(serde_json::to_string(&answer).map_err(Diagnostic::internal)?)
}

fn settled(Request { problem, seconds }: &Request) -> Result<Answer, Error> {
    let usual = Budgets::default();
    let prove = (usual.prove / SECONDS_OF_A_BUDGET).saturating_mul(*seconds as usize);
    let options = Options {
        budgets: Budgets { prove, ..usual },
        search_timeout: Some(Duration::from_secs(u64::from(*seconds))),
        ..Options::default()
    };
    let (verdict, weakened) = problem.settle(&options)?;
    Ok(match verdict {
        HostedVerdict::Proved(proof) => {
            let HostedProof { derivation, goal, outlines, text } = *proof;
            let variables = derivation.fact(goal).statement.variables().iter();
            Answer::Proved {
                graph: Lean::hosted_proof(&derivation, goal, &|name| problem.has_name(name))?,
                variables: variables.map(|&own| derivation.store().text(own).to_owned()).collect(),
                claims: outlines.into_iter().map(Claim::from).collect(),
                text,
            }
        }
        HostedVerdict::NeedsLibrary => Answer::NeedsLibrary,
        HostedVerdict::Refuted(mut values) => {
            values.sort();
            let read = |text: &str| Some(phrase(&lone_term(text)?));
            let values =
                values.iter().filter_map(|(name, value)| Some([read(name)?, read(value)?])).collect();
            Answer::Refuted { values, weakened }
        }
        HostedVerdict::Stuck { obstacle, is_out_of_time } => {
            Answer::Stuck { obstacle: obstacle.map(|own| Claim::from(*own)), is_out_of_time, weakened }
        }
    })
}
