//! The `gridpark` command.

fn main() -> std::process::ExitCode {
    gridpark_cli::main(std::env::args_os()).into()
}
