//! Printing results, for people and for scripts.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;

use gridpark::formats::Named;
use gridpark::{Error, Lot, Point};
use serde::Serialize;

use crate::Status;

/// The widest and tallest picture that is printed unasked.
const MAX_PICTURE: u32 = 38;

/// Locked, and named in its errors.
pub(crate) fn standard_output() -> impl Write {
    Named { stream: std::io::stdout().lock(), path: Path::new("standard output") }
}

/// Prints a result and a line break. A reader that has gone does not change the exit status.
pub(crate) fn print(text: impl Display) -> Result<(), Error> {
    let mut out = standard_output();
    match writeln!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Prints one line of JSON.
pub(crate) fn print_json(value: &impl Serialize) -> Result<(), Error> {
    print(serde_json::to_string(value).map_err(std::io::Error::from)?)
}

/// Says something on standard error.
pub(crate) fn note(text: impl Display) {
    _ = writeln!(std::io::stderr(), "{text}");
}

/// Says on standard error that something was passed over or lost.
pub(crate) fn warn(text: impl Display) {
    let label = console::style("warning:").for_stderr().yellow().bold();
    note(format!("{label} {}", printable(&text.to_string())));
}

/// The answer's word, in its colour where the terminal wants colours.
pub(crate) fn headline(word: impl Display, status: Status) -> String {
    let word = console::style(word).bold();
    match status {
        Status::Yes => word.green(),
        Status::No => word.red(),
        Status::Limit => word.yellow(),
    }
    .to_string()
}

/// A count with its thousands set off.
pub(crate) fn number(count: u64) -> String {
    indicatif::HumanCount(count).to_string()
}

/// A count with its noun.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", number(count), if count == 1 { "" } else { "s" })
}

/// A picture with its key and a blank line, or one line of sizes where a picture would not fit.
pub(crate) fn sketch(lot: &Lot, robots: &[Point]) -> String {
    let extent = lot.extent_with(robots);
    if extent.width().max(extent.height()) <= MAX_PICTURE {
        let picture = gridpark::formats::picture(lot, robots);
        let key =
            format!("R: a robot; a number: a capacity; top left: {}; y grows downward", extent.min);
        return format!("{}\n{}\n\n", picture.trim_end(), console::style(key).dim());
    }
    format!(
        "{} and {} on {} × {} nodes\n",
        counted(robots.len() as u64, "robot"),
        counted(lot.parking().len() as u64, "parking node"),
        extent.width(),
        extent.height()
    )
}

/// Breaks a paragraph into lines for a terminal.
pub(crate) fn wrapped(paragraph: &str) -> String {
    textwrap::fill(paragraph, 80)
}

/// Lines of padded cells. A column is set to the right where `is_numeric` says so.
pub(crate) fn aligned(rows: &[Vec<String>], is_numeric: impl Fn(usize) -> bool) -> String {
    let width = |column: usize| {
        rows.iter().map(|row| console::measure_text_width(&row[column])).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            let side = match is_numeric(column) {
                true => console::Alignment::Right,
                false => console::Alignment::Left,
            };
            console::pad_str(cell, width, side, None)
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// A user's text without the characters that would steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let shown = |letter: char| match letter.is_control() {
        true => letter.escape_debug().to_string(),
        false => letter.to_string(),
    };
    text.chars().map(shown).collect()
}
