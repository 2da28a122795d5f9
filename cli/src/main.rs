//! The `manche` command.

fn main() -> std::process::ExitCode {
    manche_cli::run()
}
