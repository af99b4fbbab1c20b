//! What a signal does: the run cleans up, and then dies of it, so that whoever started it knows.

use super::streams::complain;
use crate::verify::cleanup;

#[cfg(unix)]
pub(super) fn handle() -> std::io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};

    let ending = [SIGINT, SIGTERM, SIGXCPU].into_iter().chain(dies_of(SIGHUP).then_some(SIGHUP));
    let mut signals = signal_hook::iterator::Signals::new(ending.chain([SIGXFSZ]))?;
    let listen = move || {
        // A write beyond the limit on file sizes then fails, as on a full disk.
        let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) else { return };
        complain("\nerror: interrupted\n");
        let _nothing_else_is_made = cleanup::remove_all();
        _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal)
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(listen).map(drop)
}

/// Whether the signal is known not to be ignored, as `nohup` leaves it. Only Linux tells that to safe code.
#[cfg(unix)]
fn dies_of(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    ignored.is_some_and(|ignored| ignored >> (signal - 1) & 1 == 0)
}

#[cfg(windows)]
pub(super) fn handle() -> std::io::Result<()> {
    const INTERRUPTED: i32 = 130;
    let end = || {
        complain("\nerror: interrupted\n");
        let _nothing_else_is_made = cleanup::remove_all();
        std::process::exit(INTERRUPTED)
    };
    ctrlc::set_handler(end).map_err(std::io::Error::other)
}
