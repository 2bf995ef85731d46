//! The `batnet` command.

fn main() -> std::process::ExitCode {
    batnet::run()
}
