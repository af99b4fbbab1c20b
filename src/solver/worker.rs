//! The thread on which a question is worked on. The searches look at the clock only between their steps, so the time
//! limit is kept by not waiting for them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;
use std::time::Instant;

use rayon::ThreadPool;

use crate::diagnostic::{Diagnostic, Error};

pub(super) type NewThread = fn() -> Result<ThreadPool, Error>;

pub(super) enum Failure {
    OutOfTime,
    Fault(Diagnostic),
}

pub(super) struct Worker {
    new_thread: NewThread,
    /// One that is late is dropped, and ends when its search sees the time.
    thread: Option<ThreadPool>,
}

impl Worker {
    pub(super) fn new(new_thread: NewThread) -> Worker {
        Worker { new_thread, thread: None }
    }

    pub(super) fn run<T: Send + 'static>(
        &mut self,
        deadline: Instant,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, Failure> {
        let thread = self
            .thread
            .take()
            .map_or_else(self.new_thread, Ok)
            .map_err(|error| Failure::Fault(error.into_first()))?;
        let (sender, receiver) = mpsc::channel();
        let job = move || {
            let result = catch_unwind(AssertUnwindSafe(work));
            _ = sender.send(result.map_err(|panic| Failure::Fault(Diagnostic::of_panic(&*panic))));
        };
        // Where memory is short, it is the present thread.
        if thread.current_thread_index().is_some() {
            job();
        } else {
            thread.spawn(job);
        }
        let result = receiver
            .recv_timeout(deadline.saturating_duration_since(Instant::now()))
            .or(Err(Failure::OutOfTime))?;
        self.thread = Some(thread);
        result
    }
}
