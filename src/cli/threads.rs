//! The threads of a run: as many as are asked for, or as its memory has room for.

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::diagnostic::Error;

/// Dropping a deeply nested value takes stack, and only the recursions that we write can ask for more.
const STACK: usize = 64 << 20;
/// The addresses that a thread takes for its stack, for the arena of its allocator, and for its work.
const ROOM: u64 = 384 << 20;

#[cfg(unix)]
fn address_limit() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
}

#[cfg(not(unix))]
fn address_limit() -> Option<u64> {
    None
}

/// As many as rayon would start by itself.
fn usual_count() -> usize {
    let chosen = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    chosen
        .filter(|&count| count > 0)
        .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
}

pub(super) fn pool(jobs: Option<usize>) -> Result<ThreadPool, Error> {
    let room_for = address_limit().and_then(|limit| usize::try_from(limit / ROOM).ok()).unwrap_or(usize::MAX);
    let mut count = jobs.unwrap_or_else(usual_count).min(room_for);
    while count > 0 {
        match ThreadPoolBuilder::new().num_threads(count).stack_size(STACK).build() {
            Ok(pool) => return Ok(pool),
            Err(_) => count /= 2,
        }
    }
    let alone = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
    alone.map_err(|error| Error::unsupported(format!("cannot start a thread: {error}")))
}
