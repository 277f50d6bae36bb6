//! A family of commands.

use gridpark::Error;

use crate::Status;

#[derive(clap::Subcommand)]
pub(crate) enum Command {}

impl Command {
    pub(crate) fn execute(self) -> Result<Status, Error> {
        match self {}
    }
}
