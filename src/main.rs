//! The `unravel` program.

/// It is fast on many small nodes. It asks for no huge pages: clearing them would double the time of a short run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    unravel::command_line()
}
