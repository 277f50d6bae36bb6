//! One module for each command, or family of commands.

mod analyze;
mod census;
mod decide;
mod files;
mod generate;
mod replay;
mod run;
mod story;
mod study;
mod verify;
mod visual;

use clap::Subcommand;
use gridpark::Error;

use crate::Status;

#[derive(Subcommand)]
pub(crate) enum Command {
    Analyze(analyze::Analyze),
    Run(run::Run),
    Replay(replay::Replay),
    Verify(verify::Verify),
    Census(census::CensusCommand),
    Decide(decide::Decide),
    Generate(generate::Generate),
    #[command(flatten)]
    Study(study::Command),
    #[command(flatten)]
    Visual(visual::Command),
    #[command(flatten)]
    Files(files::Command),
}

impl Command {
    pub fn execute(self) -> Result<Status, Error> {
        match self {
            Command::Analyze(command) => command.execute(),
            Command::Run(command) => command.execute(),
            Command::Replay(command) => command.execute(),
            Command::Verify(command) => command.execute(),
            Command::Census(command) => command.execute(),
            Command::Decide(command) => command.execute(),
            Command::Generate(command) => command.execute(),
            Command::Study(command) => command.execute(),
            Command::Visual(command) => command.execute(),
            Command::Files(command) => command.execute(),
        }
    }
}
