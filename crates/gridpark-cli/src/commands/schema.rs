//! `gridpark schema`

use clap::Args;
use gridpark::Error;

use crate::output::print;

/// Print the JSON Schema of an instance
#[derive(Args)]
#[command(after_help = "Examples:\n  gridpark schema > instance.schema.json")]
pub(crate) struct Schema {}

impl Schema {
    pub fn execute(self) -> Result<(), Error> {
        print(gridpark::formats::SCHEMA.trim_end())
    }
}
