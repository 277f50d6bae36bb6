//! `gridpark man`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, CommandFactory};
use gridpark::{Error, InputError};

use crate::Cli;
use crate::output::print;

/// Print the manual page of gridpark, or of one command
#[derive(Args)]
#[command(after_help = "Examples:
  gridpark man verify | man -l -
  gridpark man -o ~/.local/share/man/man1")]
pub(crate) struct Man {
    /// The command [default: gridpark itself]
    command: Option<String>,
    /// Write every page into this folder instead
    #[arg(short, long, value_name = "FOLDER", conflicts_with = "command")]
    output: Option<PathBuf>,
}

impl Man {
    pub fn execute(self) -> Result<(), Error> {
        let mut root = Cli::command().disable_help_subcommand(true);
        root.build();
        let commands = || root.get_subcommands().filter(|command| !command.is_hide_set());
        if let Some(folder) = self.output {
            std::fs::create_dir_all(&folder).map_err(|error| {
                InputError::new(format!("cannot make the folder {}: {error}", folder.display()))
            })?;
            for command in commands().chain([&root]) {
                let name = command.get_display_name().unwrap_or(command.get_name());
                gridpark::save(&folder.join(format!("{name}.1")), |out| write_page(command, out))?;
            }
            return Ok(());
        }
        let command = match self.command {
            None => &root,
            Some(name) => root.find_subcommand(&name).ok_or_else(|| {
                let known: Vec<&str> = commands().map(clap::Command::get_name).collect();
                InputError::new(format!("there is no command {name:?}; use {}", known.join(", ")))
            })?,
        };
        let mut page = Vec::new();
        write_page(command, &mut page)?;
        print(String::from_utf8_lossy(&page).trim_end())
    }
}

fn write_page(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let source = concat!("gridpark ", env!("CARGO_PKG_VERSION"));
    clap_mangen::Man::new(command.clone().after_help(None::<&str>)).source(source).render(out)?;
    // clap_mangen would run the examples together into one paragraph.
    if let Some(examples) = command.get_after_help() {
        writeln!(out, ".SH EXAMPLES\n.nf")?;
        for line in examples.to_string().lines().filter(|line| !line.starts_with("Example")) {
            let line = line.trim_start().replace('\\', "\\e").replace('-', "\\-");
            writeln!(out, "\\&{}", line.replace('\'', "\\(aq").replace('~', "\\(ti"))?;
        }
        writeln!(out, ".fi")?;
    }
    Ok(())
}
