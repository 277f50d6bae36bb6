//! Watching the columns that are not read, for cells that could change the answer.

use super::header::Header;
use super::names::{Column, is_telling};
use super::rows::Row;
use crate::formats::Reader;
use crate::formats::words::{self, quoted};

/// The columns of which nothing has been said yet.
pub(super) struct Ignored(Vec<Watched>);

struct Watched {
    place: usize,
    title: String,
    is_called_capacity: bool,
    is_telling: bool,
    first_cell: Option<String>,
}

impl Ignored {
    pub fn of(header: &Header) -> Ignored {
        let unread = header.ignored().chain(header.place(Column::Value));
        let watched = |place: usize| Watched {
            place,
            title: match header.titles[place].as_str() {
                "" => format!("column {}, which has no name,", place + 1),
                title => format!("the column {}", quoted(title)),
            },
            is_called_capacity: Column::Capacity.rank(&header.names[place]).is_some(),
            is_telling: is_telling(&header.names[place]),
            first_cell: None,
        };
        Ignored(unread.map(watched).collect())
    }

    /// Sees a row that gives a node.
    pub fn see(&mut self, reader: &mut Reader, row: &Row, is_parking: bool) {
        self.0.retain_mut(|column| {
            let Some(doubt) = column.doubt(row, is_parking) else { return true };
            reader.warn(row.line, format!("{} is ignored, {doubt}", column.title));
            false
        });
    }
}

impl Watched {
    fn doubt(&mut self, row: &Row, is_parking: bool) -> Option<&'static str> {
        let (cell, capacity) = (row.at(self.place), row.cell(Column::Capacity));
        let number = |cell| words::real(cell, "").ok();
        if is_parking && capacity.is_empty() && number(cell).is_some_and(|it| it.fract() == 0.0) {
            Some("and this parking node has capacity 1; if it gives capacities, call it capacity")
        } else if is_parking && self.is_called_capacity && number(cell) != number(capacity) {
            Some("although it differs from the capacity")
        } else if self.is_telling && self.first_cell.get_or_insert_with(|| cell.into()) != cell {
            Some("although its cells differ: each row is one node of one floor, and is in use")
        } else {
            None
        }
    }
}
