//! A solver that speaks SMT-LIB: it takes one command at a time, and has a reply to each.
//!
//! The `stack` keeps the text of each declaration and assertion that is in force, and has checked each as it came. A
//! `question` is a file of the assertions and of just those declarations that they come to, so its cost does not depend
//! on the rest of the script, and nothing of it stays. That file goes through the pipeline as any other, in turns for a
//! model and for a proof, until there is an `answer`. `cores` and `values` say more of one, and the `session` has the
//! protocol.
//!
//! Whatever may take long runs in the `worker`, which the session stops waiting for when the time is up.

mod answer;
mod cores;
mod inquiries;
mod options;
mod question;
mod session;
mod stack;
mod values;
mod worker;

pub(crate) use answer::{Certificates, Settings};
pub(crate) use session::{Reply, Response, Session};
