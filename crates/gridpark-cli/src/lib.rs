//! The `gridpark` command as a function, so that the Python wheel can install it too.

mod arguments;
mod commands;
mod comparison;
mod interruptible;
mod output;
mod overwriting;
mod signals;
mod story;
mod summary;
mod verdicts;
mod viewers;
mod waiting;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};

use clap::Parser;
use gridpark::Error;

const EXAMPLES: &str = "\
Examples:
  gridpark run examples/paper-view-figure.json        park a swarm
  gridpark analyze examples/odd-nodes-on-axis.json    say why one cannot be parked
  gridpark verify examples/mirror-pairs.json          check every execution
  gridpark census --robots 3 --lot-side 3 --board-side 5
  gridpark generate --class I322 --robots 8 | gridpark run -

Exit status: 0 yes or done, 1 no, 2 bad input, 3 no answer (a limit, or undecided).";

/// Park, simulate, verify and draw swarms of oblivious robots on a grid.
#[derive(Parser)]
#[command(name = "gridpark", bin_name = "gridpark", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

/// The answer of a command that did its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Parked, verified or done.
    Yes = 0,
    /// Unsolvable, violated or not parked.
    No = 1,
    /// A limit was reached, or the start is undecided.
    Limit = 3,
}

const BAD_INPUT: u8 = 2;

/// Runs the command with these arguments, the program's name first, and returns its exit status.
/// After Ctrl-C, SIGTERM or SIGHUP it does not return: the process dies of that signal.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(usage) => {
            _ = usage.print();
            return if usage.use_stderr() { BAD_INPUT } else { 0 };
        }
    };
    signals::listen();
    let result = cli.command.execute();
    signals::die_if_signalled();
    match result {
        Ok(status) => status as u8,
        // Whoever reads the output has seen enough.
        Err(Error::Io(error)) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(error) => {
            let label = console::style("error:").for_stderr().red().bold();
            let mut message = format!("{label} {error}");
            if let Error::Algorithm(gridpark::AlgorithmError { snapshot: Some(seen), .. }) = &error
            {
                message += &format!("\nthe snapshot: {}", serde_json::json!(seen));
            }
            _ = writeln!(std::io::stderr(), "{message}");
            BAD_INPUT
        }
    }
}
