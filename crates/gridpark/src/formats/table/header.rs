//! Finding a table's header, and with it the separator and the order of the columns.

use super::names::{Column, OWNED, ROUNDABOUT, name};
use super::units::{is_count, is_measure};
use crate::InputError;
use crate::words::{self, quoted};

const SEPARATORS: [char; 5] = [',', ';', '\t', '|', ' '];

/// The columns that a whole instance needs, and those that a list of positions needs.
pub(super) const OF_INSTANCE: &[Column] = &[Column::Kind, Column::X, Column::Y];
pub(super) const OF_LIST: &[Column] = &[Column::X, Column::Y];

pub(super) struct Header {
    pub separator: char,
    /// The headings as they were typed.
    pub titles: Vec<String>,
    /// Empty for a capacity that is no number of robots.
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

/// The cells of what may be meant as a header, under the separator that gives the most.
pub(super) fn titles(line: &str) -> Vec<&str> {
    let splits = SEPARATORS.map(|separator| split(line.trim(), separator));
    let [marked @ .., by_blanks] = splits;
    let best = marked.into_iter().filter(|cells| cells.len() > 1).max_by_key(Vec::len);
    best.unwrap_or(by_blanks).into_iter().map(bare).filter(|cell| !cell.is_empty()).collect()
}

fn meaning(title: &str) -> String {
    // `rostopic echo -p` begins with this column, which only dates the row.
    if title == "%time" {
        return "headerstamp".to_owned();
    }
    let is_other_capacity = |name: &str| Column::Capacity.rank(name).is_some() && is_measure(title);
    Some(name(title)).filter(|name| !is_other_capacity(name)).unwrap_or_default()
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
            let names: Vec<String> = titles.iter().map(|title| meaning(title)).collect();
            let places = Column::ALL.map(|column| {
                let is_doubtful =
                    |place: usize| column == Column::Capacity && !is_count(&titles[place]);
                let ranked = |place: usize| Some((column.rank(&names[place])?, place));
                let ranks = (0..names.len()).filter_map(ranked);
                ranks
                    .min_by_key(|&(rank, place)| (is_doubtful(place), rank))
                    .map(|(_, place)| place)
            });
            if needed.iter().all(|&column| places[column as usize].is_some()) {
                let header = Header { separator, titles, names, places };
                return header.check(needed == OF_LIST).map(|()| Some(header));
            }
        }
        Ok(None)
    }

    fn check(&self, is_list: bool) -> Result<(), InputError> {
        for column in Column::ALL {
            let Some(place) = self.place(column) else { continue };
            let (ours, title) = (&self.names[place], quoted(&self.titles[place]));
            if self.names[place + 1..].contains(ours) {
                return Err(InputError::new(format!("two columns are called {title}")));
            }
            // In a list of poses, a plain x beside `position.x` may be the quaternion's.
            let is_roundabout = |name: &str| column.rank(name) >= Some(ROUNDABOUT);
            let is_owned = |name: &str| column.rank(name) >= Some(OWNED);
            let is_rival = |name: &str| match is_owned(name) {
                true => is_owned(ours),
                false => {
                    column.rank(name).is_some() && is_roundabout(ours)
                        || is_list && is_roundabout(name)
                }
            };
            if OF_LIST.contains(&column)
                && let Some(rival) = self.ignored().find(|&it| is_rival(&self.names[it]))
            {
                let rival = quoted(&self.titles[rival]);
                let cause = format!("{title} and {rival} may both be meant; delete or rename one");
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
