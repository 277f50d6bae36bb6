//! Commands for studying algorithms: why they decide as they do, and how they compare.

mod compare;
mod comparison;
mod explain;

use gridpark::Error;

use crate::Status;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Explain(explain::Explain),
    Compare(compare::Compare),
}

impl Command {
    pub(crate) fn execute(self) -> Result<Status, Error> {
        match self {
            Command::Explain(command) => command.execute(),
            Command::Compare(command) => command.execute(),
        }
    }
}

/// Lines of padded cells. A column is set to the right where `is_numeric` says so.
fn aligned(rows: &[Vec<String>], is_numeric: impl Fn(usize) -> bool) -> String {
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
fn printable(text: &str) -> String {
    let shown = |letter: char| match letter.is_control() {
        true => letter.escape_debug().to_string(),
        false => letter.to_string(),
    };
    text.chars().map(shown).collect()
}
