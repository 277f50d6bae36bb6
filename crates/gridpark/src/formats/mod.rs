//! Reading and writing instances: JSON, a typed picture, CSV, YAML and MovingAI.
//!
//! The readers take files as people save them: any common encoding and line end, titles, stray
//! blanks and `3.0` for 3. What could mean two things is refused, with its line.

mod draft;
mod json;
mod movingai;
mod picture;
mod table;
mod text;
pub(crate) mod words;
mod yaml;

use std::path::Path;
use std::str::FromStr;

pub use json::{SCHEMA, read_snapshot};
pub use movingai::read_movingai;
pub use picture::picture;
#[doc(hidden)]
pub use {
    crate::save::{Destination, abandon_drafts},
    table::inert,
};

use crate::{InputError, Instance};

/// The version of the instance formats that is written, and the latest that is read.
const VERSION: i32 = 1;

/// A format that holds an instance in one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The JSON object that [`SCHEMA`] describes.
    Json,
    /// A grid of letters, as [`picture`] draws it.
    Picture,
    /// A table with the columns `kind`, `x`, `y` and `capacity`.
    Csv,
    /// The YAML of libMultiRobotPlanning.
    Yaml,
}

impl Format {
    /// The format that the extension of `path` stands for, in any letter case.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Format> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    fn of_content(text: &str) -> Result<Format, InputError> {
        for line in text.lines().map(str::trim).filter(|line| !line.is_empty()).take(100) {
            if line.starts_with(['{', '[']) {
                return Ok(Format::Json);
            } else if table::is_header(line) {
                return Ok(Format::Csv);
            } else if yaml::opens_section(line) {
                return Ok(Format::Yaml);
            } else if movingai::is_header(line) {
                return Err(InputError::new(
                    "this is one half of a MovingAI instance; give both halves, as \
                     --map X.map --scen X.scen --robots N",
                ));
            }
        }
        Ok(Format::Picture)
    }
}

impl FromStr for Format {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Format, InputError> {
        match name.to_ascii_lowercase().as_str() {
            "json" => Ok(Format::Json),
            "picture" | "txt" => Ok(Format::Picture),
            "csv" => Ok(Format::Csv),
            "yaml" | "yml" => Ok(Format::Yaml),
            _ => Err(words::unknown("format", name, &["json", "picture", "csv", "yaml"])),
        }
    }
}

/// Reads an instance in the format that the extension of `file_name` names, else that the content
/// shows. `.txt` names none, since spreadsheets use it too.
///
/// ```
/// let instance = gridpark::formats::read_instance(b"R . 2\n. R .\n", "standard input")?;
/// assert_eq!((instance.robots().len(), instance.lot().slots()), (2, 2));
/// # Ok::<(), gridpark::InputError>(())
/// ```
pub fn read_instance(bytes: &[u8], file_name: &str) -> Result<Instance, InputError> {
    let read = || {
        let text = text::decode(bytes)?;
        let format = match Format::of_path(file_name) {
            None | Some(Format::Picture) => Format::of_content(&text)?,
            Some(format) => format,
        };
        match format {
            Format::Json => json::read(&text),
            Format::Picture => picture::read(&text),
            Format::Csv => table::read(&text),
            Format::Yaml => yaml::read(&text),
        }
    };
    read().map_err(|error| error.in_file(file_name))
}

/// The text of `instance` in `format`, which [`read_instance`] reads back.
///
/// A picture lists the robots row by row, whatever their order was. YAML gives each robot a goal,
/// so it fails unless there are as many robots as slots.
pub fn write_instance(instance: &Instance, format: Format) -> Result<String, InputError> {
    match format {
        Format::Json => Ok(json::write(instance)),
        Format::Picture => Ok(picture::write(instance)),
        Format::Csv => Ok(table::write(instance)),
        Format::Yaml => yaml::write(instance),
    }
}

fn check_version(version: i32) -> Result<(), InputError> {
    match version {
        1..=VERSION => Ok(()),
        ..=0 => Err(InputError::new(format!("there is no format {version}; the first is 1"))),
        _ => Err(InputError::new(format!(
            "the file is in format {version}, but this gridpark reads up to format {VERSION}; \
             update gridpark"
        ))),
    }
}
