//! `gridpark_draw`, as released.

use std::fmt::Debug;
use std::str::FromStr;

use gridpark::instance::Instance;
use gridpark::{Error, InputError};
use gridpark_draw::{Options, Recording};

use super::Plain;

fn format() {
    let _ = |this: gridpark_draw::Format| match this {
        gridpark_draw::Format::Svg => {}
        gridpark_draw::Format::Png => {}
        gridpark_draw::Format::Gif => {}
        gridpark_draw::Format::Tikz => {}
        gridpark_draw::Format::Html => {}
        _ => {}
    };
    let _: fn(&std::path::Path) -> Result<gridpark_draw::Format, InputError> =
        gridpark_draw::Format::of_path;
    implements!(gridpark_draw::Format: Clone, Copy, Debug, PartialEq, Eq, FromStr<Err = InputError>);
    implements!(gridpark_draw::Format: Plain);
}

fn options() {
    field!(Options, steps: Vec<usize>);
    field!(Options, trails: bool);
    field!(Options, bare: bool);
    field!(Options, title: Option<String>);
    field!(Options, caption: Option<String>);
    field!(Options, cell: Option<f32>);
    field!(Options, scale: Option<f32>);
    implements!(Options: Clone, Debug, Default, PartialEq, Plain);
}

fn recording() {
    let _: fn(&Instance) -> Result<Recording, Error> = Recording::of;
    fn read(trace: impl std::io::BufRead) -> Result<Recording, Error> {
        Recording::read(trace)
    }
    let _: fn(&Recording) -> usize = Recording::steps;
    implements!(Recording: Clone, Debug, Plain);
}

fn functions_and_constants() {
    let _: fn(
        &Recording,
        gridpark_draw::Format,
        &Options,
        &mut dyn std::io::Write,
    ) -> Result<(), Error> = gridpark_draw::render;
}
