//! The `unravel` program.

fn main() -> std::process::ExitCode {
    unravel::command_line()
}
