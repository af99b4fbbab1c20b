//! The `unravel` program.

/// It takes memory from the system in large pages, which keeps the time of a huge proof linear.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    unravel::command_line()
}
