//! What the second release added to `gridpark_draw`.

use std::fmt::Debug;
use std::str::FromStr;

use gridpark::InputError;
use gridpark_draw::{Length, Options};

use crate::Plain;

fn format() {
    let _: gridpark_draw::Format = gridpark_draw::Format::Pdf;
}

fn length() {
    implements!(Length: Clone, Copy, Debug, PartialEq, FromStr<Err = InputError>, Plain);
}

fn options() {
    field!(Options, width: Option<Length>);
}
