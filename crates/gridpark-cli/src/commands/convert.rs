//! `gridpark convert`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use gridpark::formats::{Format, write_instance};
use gridpark::{Error, InputError};

use crate::arguments::{Input, in_file};
use crate::output::print;

/// Write an instance in another format
#[derive(Args)]
#[command(after_help = "Examples:
  gridpark convert stations.csv -o start.json
  gridpark convert examples/pinwheel.json --to picture
  gridpark convert --map den312d.map --scen den312d-random-1.scen --robots 100 -o start.yaml")]
pub(crate) struct Convert {
    #[command(flatten)]
    input: Input,
    /// Write to this file instead of printing: .json, .txt (a picture), .csv or .yaml
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The format to write [default: that of OUT's extension, or json]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = formats())]
    to: Option<Format>,
    /// The same as --to json
    #[arg(long, conflicts_with = "to")]
    json: bool,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["json", "picture", "csv", "yaml"]).try_map(|name| name.parse())
}

impl Convert {
    pub fn execute(self) -> Result<(), Error> {
        let output = self.output.as_deref().filter(|&path| path != "-");
        let format = match (self.to.or(self.json.then_some(Format::Json)), output) {
            (Some(format), _) => format,
            (None, None) => Format::Json,
            (None, Some(path)) => Format::of_path(path).ok_or_else(|| {
                let cause = "the extension is not .json, .txt, .csv or .yaml; name the format \
                             with --to";
                in_file(InputError::new(cause), path)
            })?,
        };
        let text =
            write_instance(&self.input.read()?, format).map_err(|error| self.input.blame(error))?;
        match output {
            Some(path) => Ok(gridpark::save(path, |out| out.write_all(text.as_bytes()))?),
            None => print(text.trim_end()),
        }
    }
}
