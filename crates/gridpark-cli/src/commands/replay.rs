//! `gridpark replay`

use std::path::PathBuf;

use clap::Args;
use gridpark::Error;

use crate::Status;
use crate::arguments::{AlgorithmChoice, in_file, open};
use crate::output::{print, print_json, printable};
use crate::overwriting::Files;
use crate::summary::{status, summary};

/// Check a trace again, line by line
#[derive(Args)]
#[command(after_help = "Example:
  gridpark run examples/pinwheel.json --trace pinwheel.jsonl && gridpark replay pinwheel.jsonl")]
pub(crate) struct Replay {
    /// A trace from `run` or `verify`; - reads standard input
    #[arg(value_name = "TRACE.jsonl")]
    trace: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Replay {
    pub fn execute(self) -> Result<Status, Error> {
        Files::reading([&self.trace]).check()?;
        // A command that a trace names is never started.
        let replayed = gridpark::simulate::replay(open(&self.trace)?, &AlgorithmChoice::BUILT_IN);
        let mut report = replayed.map_err(|mut error| {
            if let Error::Input(error) = &mut error {
                error.message = printable(&error.message);
            }
            in_file(error, &self.trace)
        })?;
        let is_built_in = AlgorithmChoice::BUILT_IN.iter().any(|it| it.name() == report.algorithm);
        let checked = match report.recomputed {
            Some(true) => "every line checks, and every decision was computed again",
            _ if !is_built_in => {
                "every line checks; the decisions were taken as written, since their algorithm is not built in"
            }
            _ => {
                "every line checks; the decisions were taken as written, since this release lacks that revision of their algorithm"
            }
        };
        if self.json {
            print_json(&report)
        } else {
            report.failure.iter_mut().for_each(|it| it.message = printable(&it.message));
            let believed = "; what it claims of its task was believed, since it has only the name";
            let believed = if report.task.is_known() { "" } else { believed };
            print(format!("{}\n{checked}{believed}", summary(&report)))
        }?;
        Ok(status(&report))
    }
}
