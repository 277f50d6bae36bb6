//! Finding a table's header, and with it the separator and the order of the columns.

use super::names::{Column, ROUNDABOUT, name};
use crate::InputError;
use crate::formats::words::{self, quoted};

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', ' '];

/// The columns that a whole instance needs, and those that a list of positions needs.
pub(super) const OF_INSTANCE: &[Column] = &[Column::Kind, Column::X, Column::Y];
pub(super) const OF_LIST: &[Column] = &[Column::X, Column::Y];

pub(super) struct Header {
    pub separator: char,
    /// The headings as they were typed.
    pub titles: Vec<String>,
    pub names: Vec<String>,
    places: [Option<usize>; 5],
}

pub(in crate::formats) fn is_header(line: &str) -> bool {
    !matches!(Header::parse(line, OF_INSTANCE), Ok(None))
}

pub(super) fn names_x_and_y(line: &str) -> bool {
    !line.trim_start().starts_with('#') && !matches!(Header::parse(line, OF_LIST), Ok(None))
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

/// A blank before an opening quote hides the quote from the CSV parser.
pub(super) fn bare(cell: &str) -> &str {
    cell.trim().trim_matches('"').trim()
}

impl Header {
    /// The header on this line, if the line names the `needed` columns.
    pub fn parse(line: &str, needed: &[Column]) -> Result<Option<Header>, InputError> {
        if !line.contains(['x', 'X', 'c', 'C', 'ｘ', 'Ｘ']) || line.len() > 100_000 {
            return Ok(None);
        }
        for separator in SEPARATORS {
            let titles: Vec<String> =
                split(line, separator).into_iter().map(|cell| bare(cell).into()).collect();
            let names: Vec<String> = titles.iter().map(|title| name(title)).collect();
            let places = Column::ALL.map(|column| {
                let ranks = names.iter().map(|name| column.rank(name)).zip(0..);
                ranks.filter(|(rank, _)| rank.is_some()).min().map(|(_, place)| place)
            });
            if needed.iter().all(|&column| places[column as usize].is_some()) {
                let header = Header { separator, titles, names, places };
                return header.check().map(|()| Some(header));
            }
        }
        Ok(None)
    }

    fn check(&self) -> Result<(), InputError> {
        for column in Column::ALL {
            let Some(place) = self.place(column) else { continue };
            let (ours, title) = (&self.names[place], quoted(&self.titles[place]));
            if self.names[place + 1..].contains(ours) {
                return Err(InputError::new(format!("two columns are called {title}")));
            }
            if OF_LIST.contains(&column)
                && column.rank(ours) >= Some(ROUNDABOUT)
                && let Some(rival) =
                    self.ignored().find(|&it| column.rank(&self.names[it]).is_some())
            {
                let rival = quoted(&self.titles[rival]);
                let cause =
                    format!("{title} and {rival} may both be meant; call the right ones x and y");
                return Err(InputError::new(cause));
            }
        }
        let slip = self.names.iter().position(|name| words::near(name, &["capacity"]).is_some());
        match (self.place(Column::Capacity), slip) {
            (None, Some(slip)) => Err(words::unknown("column", &self.titles[slip], &["capacity"])),
            _ => Ok(()),
        }
    }

    pub fn place(&self, column: Column) -> Option<usize> {
        self.places[column as usize]
    }

    /// The places of the columns that are not read.
    pub fn ignored(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&place| !self.places.contains(&Some(place)))
    }
}
