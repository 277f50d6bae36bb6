//! Where an instance comes from.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use gridpark::formats::{read_instance, read_movingai};
use gridpark::{Error, InputError, Instance};

/// A million robots on the largest map take far less in any format.
const MAX_FILE_BYTES: u64 = 1 << 30;

#[derive(Args, Debug, Default)]
pub(crate) struct Input {
    /// The instance: JSON, a text picture, CSV or YAML; - reads standard input
    #[arg(required_unless_present = "map", conflicts_with_all = ["map", "scen", "robots"])]
    pub file: Option<PathBuf>,
    /// A MovingAI map, in place of FILE
    #[arg(long, value_name = "X.map", requires_all = ["scen", "robots"])]
    pub map: Option<PathBuf>,
    /// The map's scenario: its starts are the robots, its goals the parking nodes
    #[arg(long, value_name = "X.scen", requires = "map")]
    pub scen: Option<PathBuf>,
    /// How many of the scenario's rows to take
    #[arg(long, value_name = "N", requires = "map")]
    pub robots: Option<usize>,
    /// The robots share the directions of the axes
    #[arg(long)]
    pub compass: bool,
}

impl Input {
    pub fn read(&self) -> Result<Instance, Error> {
        let instance = match (&self.file, &self.map, &self.scen, self.robots) {
            (Some(file), ..) => read_instance(&read_bytes(file)?, &name_of(file))?,
            (_, Some(map), Some(scen), Some(robots)) => {
                let (map_bytes, scen_bytes) = (read_bytes(map)?, read_bytes(scen)?);
                read_movingai(&map_bytes, &name_of(map), &scen_bytes, &name_of(scen), robots)?
            }
            _ => return Err(InputError::new("give FILE, or --map, --scen and --robots").into()),
        };
        let compass = instance.compass() || self.compass;
        Ok(instance.with_compass(compass))
    }

    /// The files that the instance comes from.
    pub fn files(&self) -> Vec<PathBuf> {
        [&self.file, &self.map, &self.scen].into_iter().flatten().cloned().collect()
    }

    /// Names this input in an error about the instance as a whole.
    pub fn blame(&self, error: impl Into<Error>) -> Error {
        match self.file.as_ref().or(self.map.as_ref()) {
            Some(path) => in_file(error, path),
            None => error.into(),
        }
    }
}

pub(crate) fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

/// Names the file in an error of input.
pub(crate) fn in_file(error: impl Into<Error>, path: &Path) -> Error {
    match error.into() {
        Error::Input(error) => error.in_file(name_of(path)).into(),
        other => other,
    }
}

fn unreadable(error: &std::io::Error, path: &Path) -> Error {
    let cause = match error.kind() {
        std::io::ErrorKind::NotFound => "there is no such file".to_owned(),
        kind => format!("cannot read it: {kind}"),
    };
    in_file(InputError::new(cause), path)
}

/// A file, or standard input for `-`.
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead>, Error> {
    if path == "-" {
        return Ok(Box::new(std::io::stdin().lock()));
    }
    let mut file = BufReader::new(File::open(path).map_err(|error| unreadable(&error, path))?);
    file.fill_buf().map_err(|error| unreadable(&error, path))?;
    Ok(Box::new(file))
}

/// All of a file, or of standard input for `-`.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let read = open(path)?.take(MAX_FILE_BYTES).read_to_end(&mut bytes);
    if read.map_err(|error| unreadable(&error, path))? as u64 == MAX_FILE_BYTES {
        return Err(in_file(InputError::new("the file is past the limit of 1 GiB"), path));
    }
    Ok(bytes)
}
