//! Naming each column that is not read, unless it cannot change the answer.

use super::header::Header;
use super::names::{Column, is_harmless, kind};
use super::rows::Row;
use crate::formats::Reader;
use crate::formats::numbers;
use crate::words::quoted;

/// The columns of which nothing has been said yet.
pub(super) struct Ignored<'a> {
    header: &'a Header,
    places: Vec<usize>,
}

impl<'a> Ignored<'a> {
    /// The caller checks the columns at the places in `checked`.
    pub fn of(header: &'a Header, checked: &[usize]) -> Ignored<'a> {
        let partly_read = [Column::Value, Column::Kind].map(|column| header.place(column));
        let places = header.ignored().chain(partly_read.into_iter().flatten());
        let matters =
            |place: &usize| !checked.contains(place) && !is_harmless(&header.names[*place]);
        Ignored { header, places: places.filter(matters).collect() }
    }

    /// Sees a row that gives a node.
    pub fn see(&mut self, reader: &mut Reader, row: &Row, is_parking: bool) {
        self.places.retain(|&place| {
            let Some(doubt) = doubt(self.header, place, row, is_parking) else { return true };
            let column = match self.header.titles[place].as_str() {
                "" => format!("column {}, which has no name,", place + 1),
                title => format!("the column {}", quoted(title)),
            };
            reader.warn(row.line, format!("{column} is ignored{doubt}"));
            false
        });
    }
}

/// The end of the warning, if this cell says something that is not heeded.
fn doubt(header: &Header, place: usize, row: &Row, is_parking: bool) -> Option<&'static str> {
    let (name, cell) = (&header.names[place], row.at(place));
    if cell.is_empty() || header.place(Column::Kind) == Some(place) && kind(cell).is_some() {
        return None;
    }
    let capacity = row.cell(Column::Capacity);
    let number = |cell| numbers::real(cell, "").ok();
    if name.ends_with('z') && number(cell) == Some(0.0) {
        None
    } else if is_parking && capacity.is_empty() && number(cell).is_some_and(|it| it.fract() == 0.0)
    {
        Some(", and this parking node has capacity 1; if it gives capacities, call it capacity")
    } else if is_parking && Column::Capacity.rank(name).is_some() {
        (number(cell) != number(capacity)).then_some(", although it differs from the capacity")
    } else {
        Some("")
    }
}
