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

/// Sees each event of a run with the state after it. The last event is `Event::End`.
pub(crate) type Viewer =
    Box<dyn FnMut(&gridpark::simulate::Event, &gridpark::simulate::Monitor) -> Result<(), Error>>;

/// The flags of `run` that show it.
#[derive(clap::Args)]
pub(crate) struct RunDisplay {}

impl RunDisplay {
    /// `None` if no flag asks for a viewer. With a viewer, `run` draws no progress bar.
    pub(crate) fn viewer(
        &self,
        _instance: &gridpark::Instance,
        _options: &gridpark::simulate::RunOptions,
    ) -> Result<Option<Viewer>, Error> {
        Ok(None)
    }
}
