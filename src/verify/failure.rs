//! Why a checker has not accepted.

use crate::diagnostic::{Error, ErrorKind};

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) kind: ErrorKind,
    pub(crate) message: String,
}

impl Failure {
    pub(super) fn rejected(message: impl Into<String>) -> Failure {
        Failure { kind: ErrorKind::Rejected, message: message.into() }
    }

    pub(super) fn no_verdict(message: impl Into<String>) -> Failure {
        Failure { kind: ErrorKind::NoVerdict, message: message.into() }
    }

    pub(super) fn usage(message: impl Into<String>) -> Failure {
        Failure { kind: ErrorKind::Usage, message: message.into() }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Failure {
        Failure::usage(format!("cannot use a temporary file: {error}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        let messages = error.diagnostics().iter().map(|diagnostic| diagnostic.message());
        Failure { kind: error.kind(), message: itertools::join(messages, "; ") }
    }
}
