//! Commands that only write files: instances in other formats, and help for other programs.

mod convert;
mod manual;

use clap::CommandFactory;
use clap_complete::Shell;
use gridpark::Error;

use crate::output::print;
use crate::{Cli, Status};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Convert(convert::Convert),
    /// Print the JSON Schema of an instance
    #[command(after_help = "Examples:\n  gridpark schema > instance.schema.json")]
    Schema,
    /// Print a script that completes gridpark's commands in a shell
    #[command(after_help = "Examples:
  source <(gridpark completions bash)
  gridpark completions zsh > ~/.zfunc/_gridpark
  gridpark completions fish > ~/.config/fish/completions/gridpark.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
    Man(manual::Man),
}

impl Command {
    pub(crate) fn execute(self) -> Result<Status, Error> {
        match self {
            Command::Convert(command) => command.execute()?,
            Command::Schema => print(gridpark::formats::SCHEMA.trim_end())?,
            Command::Completions { shell } => {
                // clap_complete panics on a closed pipe, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "gridpark", &mut script);
                print(String::from_utf8_lossy(&script).trim_end())?;
            }
            Command::Man(command) => command.execute()?,
        }
        Ok(Status::Yes)
    }
}
