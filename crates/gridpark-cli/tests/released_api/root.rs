//! The roots of `gridpark` and `gridpark_cli`, as released.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use gridpark::algorithms::AlgorithmError;
use gridpark::{Error, InputError, Item, Progress};

use super::Plain;

fn error() {
    let _: fn(InputError) -> Error = Error::Input;
    let _: fn(AlgorithmError) -> Error = Error::Algorithm;
    let _: fn(std::io::Error) -> Error = Error::Io;
    let _ = |this: Error| match this {
        Error::Input(..) => {}
        Error::Algorithm(..) => {}
        Error::Io(..) => {}
        Error::Cancelled => {}
        _ => {}
    };
    implements!(Error: Send, Sync, Unpin, Debug, std::error::Error, Display);
    implements!(Error: From<InputError>, From<AlgorithmError>, From<std::io::Error>);
}

fn input_error() {
    field!(InputError, message: String);
    field!(InputError, file: Option<String>);
    field!(InputError, line: Option<usize>);
    field!(InputError, column: Option<usize>);
    field!(InputError, item: Option<Item>);
    fn new(message: impl Into<String>) -> InputError {
        InputError::new(message)
    }
    fn in_file(this: InputError, file: impl Into<String>) -> InputError {
        InputError::in_file(this, file)
    }
    let _: fn(InputError, usize) -> InputError = InputError::at_line;
    let _: fn(InputError, usize) -> InputError = InputError::at_column;
    implements!(Error: From<InputError>);
    implements!(InputError: Clone, Debug, Default, PartialEq, Eq, std::error::Error);
    implements!(InputError: Display, Plain);
}

fn item() {
    let _: fn(usize) -> Item = Item::Robot;
    let _: fn(usize) -> Item = Item::Parking;
    let _: fn(usize) -> Item = Item::Obstacle;
    let _ = |this: Item| match this {
        Item::Robot(..) => {}
        Item::Parking(..) => {}
        Item::Obstacle(..) => {}
        Item::Bounds => {}
        _ => {}
    };
    implements!(Item: Clone, Copy, Debug, PartialEq, Eq, Hash);
    implements!(Item: Plain);
}

fn progress() {
    let _: fn(&Progress) -> u64 = Progress::done;
    let _: fn(&Progress) -> Option<u64> = Progress::total;
    let _: fn(&Progress) = Progress::cancel;
    let _: fn(&Progress) -> Result<(), Error> = Progress::check;
    let _: fn(&Progress, u64) = Progress::set_total;
    let _: fn(&Progress, u64) = Progress::advance;
    implements!(Progress: Clone, Debug, Default, Plain);
}

/// The shorter paths to items of the modules.
#[allow(unused_imports)]
mod reexports {
    use gridpark::Algorithm;
    use gridpark::AlgorithmError;
    use gridpark::Complete;
    use gridpark::Instance;
    use gridpark::Lot;
    use gridpark::Move;
    use gridpark::Parking;
    use gridpark::Point;
    use gridpark::Snapshot;
    use gridpark::Symmetry;
    use gridpark::analyze;
    use gridpark::run;
    use gridpark::verify;
}

fn functions_and_constants() {
    fn save<T, E: From<std::io::Error>>(
        path: &std::path::Path,
        write: impl FnOnce(&mut dyn std::io::Write) -> Result<T, E>,
    ) -> Result<T, E> {
        gridpark::save(path, write)
    }
    fn main(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> u8 {
        gridpark_cli::main(arguments)
    }
}
