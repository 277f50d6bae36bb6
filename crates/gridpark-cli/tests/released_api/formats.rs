//! `gridpark::formats`, as released.

use std::fmt::Debug;
use std::hash::Hash;
use std::str::FromStr;

use gridpark::InputError;
use gridpark::geometry::Point;
use gridpark::instance::{Instance, Lot, Snapshot};

use super::Plain;

fn format() {
    let _ = |this: gridpark::formats::Format| match this {
        gridpark::formats::Format::Json => {}
        gridpark::formats::Format::Picture => {}
        gridpark::formats::Format::Csv => {}
        gridpark::formats::Format::Yaml => {}
        _ => {}
    };
    fn of_path(path: impl AsRef<std::path::Path>) -> Option<gridpark::formats::Format> {
        gridpark::formats::Format::of_path(path)
    }
    implements!(gridpark::formats::Format: Clone, Copy, Debug, PartialEq, Eq, Hash);
    implements!(gridpark::formats::Format: FromStr<Err = InputError>, Plain);
}

fn functions_and_constants() {
    let _: &str = gridpark::formats::SCHEMA;
    let _: fn(&str) -> Result<Snapshot, InputError> = gridpark::formats::read_snapshot;
    let _: fn(&[u8], &str, &[u8], &str, usize) -> Result<Instance, InputError> =
        gridpark::formats::read_movingai;
    let _: fn(&Lot, &[Point]) -> String = gridpark::formats::picture;
    let _: fn(&[u8], &str) -> Result<Instance, InputError> = gridpark::formats::read_instance;
    let _: fn(&Instance, gridpark::formats::Format) -> Result<String, InputError> =
        gridpark::formats::write_instance;
}
