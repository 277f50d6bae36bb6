//! Finding a table's header, and with it the separator and the order of the columns.

use crate::InputError;
use crate::formats::words::{self, quoted};

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', ' '];

/// The names of each column, its own first.
const NAMES: [&[&str]; 5] = [
    &["kind", "type"],
    &["x", "column", "col"],
    &["y", "row"],
    &["capacity", "cap", "slots"],
    &["value"],
];

#[derive(Clone, Copy)]
pub(super) enum Column {
    Kind,
    X,
    Y,
    Capacity,
    Value,
}

pub(super) struct Header {
    pub separator: char,
    pub width: usize,
    places: [Option<usize>; 5],
}

pub(in crate::formats) fn is_header(line: &str) -> bool {
    !matches!(Header::parse(line), Ok(None))
}

/// A column's name without a unit or a remark in brackets.
fn name(cell: &str) -> String {
    words::keyword(cell.split(['(', '[', '（']).next().unwrap_or(cell))
}

/// The cells of one line. Blanks that align columns count as one separator.
pub(super) fn split(line: &str, separator: char) -> Vec<&str> {
    let mut in_quotes = false;
    let cells = line.split(|letter| {
        in_quotes ^= letter == '"';
        letter == separator && !in_quotes
    });
    cells.filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}

impl Header {
    /// The header on this line, if the line names x and y.
    pub fn parse(line: &str) -> Result<Option<Header>, InputError> {
        if !line.contains(['x', 'X', 'c', 'C', 'ｘ', 'Ｘ']) || line.len() > 100_000 {
            return Ok(None);
        }
        for separator in SEPARATORS {
            let cells = split(line, separator);
            let names: Vec<String> = cells.iter().map(|cell| name(cell)).collect();
            // A column's own name wins over another name for it.
            let places = NAMES.map(|known| {
                known.iter().find_map(|known| names.iter().position(|name| name == known))
            });
            if places[..3].iter().all(Option::is_some) {
                let header = Header { separator, width: cells.len(), places };
                return header.check(&cells, &names).map(|()| Some(header));
            }
        }
        Ok(None)
    }

    fn check(&self, cells: &[&str], names: &[String]) -> Result<(), InputError> {
        for &place in self.places.iter().flatten() {
            if names[place + 1..].contains(&names[place]) {
                let cause = format!("two columns are called {}", quoted(cells[place].trim()));
                return Err(InputError::new(cause));
            }
        }
        let slip = names.iter().position(|name| words::near(name, &["capacity"]).is_some());
        match (self.place(Column::Capacity), slip) {
            (None, Some(slip)) => Err(words::unknown("column", cells[slip].trim(), &["capacity"])),
            _ => Ok(()),
        }
    }

    pub fn place(&self, column: Column) -> Option<usize> {
        self.places[column as usize]
    }
}
