//! `gridpark completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use gridpark::Error;

use crate::Cli;
use crate::output::print;

/// Print a script that completes gridpark's commands in a shell
#[derive(Args)]
#[command(after_help = "Examples:
  source <(gridpark completions bash)
  mkdir -p ~/.zfunc && gridpark completions zsh > ~/.zfunc/_gridpark
  mkdir -p ~/.config/fish/completions
  gridpark completions fish > ~/.config/fish/completions/gridpark.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn execute(self) -> Result<(), Error> {
        // clap_complete panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "gridpark", &mut script);
        print(String::from_utf8_lossy(&script).trim_end())
    }
}
