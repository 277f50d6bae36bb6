//! A picture drawn in a spreadsheet, where an empty cell is an empty node.
//!
//! The empty margins of a bounded map count, unless it writes `.` for empty nodes and so has said
//! where it ends.

use super::cell::{Cell, is_separator};
use crate::formats::Reader;
use crate::instance::MAX_SIDE;

/// As many rows, or cells in a row, as it takes to be refused.
const TOO_MANY: usize = MAX_SIDE as usize + 1;

/// A line's number, and its text.
pub(super) type Line<'a> = (usize, &'a str);

/// A row of cells, each with its offset in the line. An empty one is "".
pub(super) struct Row<'a> {
    pub line: Line<'a>,
    pub cells: Vec<(usize, &'a str)>,
}

impl<'a> Row<'a> {
    fn split(line: Line<'a>, separator: char) -> Row<'a> {
        let mut offset = 0;
        let cell = |cell: &'a str| {
            let start = offset + cell.len() - cell.trim_start().len();
            offset += cell.len() + 1;
            (start, cell.trim().trim_matches('"'))
        };
        Row { line, cells: line.1.split(separator).map(cell).collect() }
    }

    fn words(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().map(|&(_, word)| word).filter(|word| !word.is_empty())
    }

    /// The number of cells up to the last that is filled.
    fn filled(&self) -> usize {
        self.cells.iter().rposition(|(_, word)| !word.is_empty()).map_or(0, |last| last + 1)
    }
}

pub(super) struct Sheet<'a> {
    rows: Vec<Row<'a>>,
    separator: char,
}

impl<'a> Sheet<'a> {
    /// The sheet that `lines` are, if one separator and no blank parts all their cells.
    pub fn of(lines: &[Line<'a>]) -> Option<Sheet<'a>> {
        [',', ';', '\t'].into_iter().find_map(|separator| {
            if !lines.iter().any(|(_, line)| line.contains(separator)) {
                return None;
            }
            let rows = lines.iter().map(|&line| Row::split(line, separator));
            let rows: Vec<Row> =
                rows.filter(|row| row.cells.len() > 1 || row.filled() > 0).collect();
            let words = || rows.iter().flat_map(Row::words);
            let is_parted = rows.iter().any(|row| row.words().count() > 1)
                || words().all(|word| word.chars().count() == 1 || word.contains('/'))
                || rows.iter().any(|row| row.cells.len() > 2)
                    && words().all(|word| Cell::parse(word).is_ok());
            let is_mixed = words().any(|word| {
                let mut pieces = word.split(is_separator).filter(|piece| !piece.is_empty());
                word.contains(is_separator) && pieces.all(|piece| Cell::parse(piece).is_ok())
            });
            (is_parted && !is_mixed).then_some(Sheet { rows, separator })
        })
    }

    /// The rows that count.
    pub fn rows(self, reader: &mut Reader, bounded: bool) -> Vec<Row<'a>> {
        let Sheet { mut rows, separator } = self;
        let is_dotted = rows.iter().flat_map(Row::words).any(|word| matches!(word, "." | "·"));
        let is_filled = |row: &Row| row.filled() > 0;
        let first = rows.iter().position(is_filled).unwrap_or(0);
        let last = rows.iter().rposition(is_filled).unwrap_or(0);
        let filled = rows.iter().map(Row::filled).max().unwrap_or(0);
        let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if bounded && (first > 0 || last + 1 < rows.len() || filled < widest) {
            let verdict = if is_dotted { "are left out of" } else { "count as part of" };
            let message = format!("the empty cells around the picture {verdict} the bounded map");
            reader.warn(rows[0].line.0, message);
        }
        let has_margins = bounded && !is_dotted;
        if !has_margins {
            rows.truncate(last + 1);
            rows.drain(..first);
        }
        rows.truncate(TOO_MANY);
        if !is_dotted {
            if let Some(short) = rows.iter().find(|row| is_filled(row) && row.cells.len() < filled)
            {
                reader.warn(short.line.0, "this row is short, and is filled up with empty nodes");
            }
            let width = if has_margins { widest } else { filled }.min(TOO_MANY);
            rows.iter_mut().for_each(|row| row.cells.resize(width, (0, "")));
            return rows;
        }
        if let Some(empty) = rows.iter().find(|row| !is_filled(row)) {
            reader.warn(empty.line.0, "a row of empty cells counts as a row of empty nodes");
        }
        let blanks = |row: &Row| row.cells.iter().position(|(_, word)| !word.is_empty());
        let indent =
            rows.iter().filter_map(blanks).min().filter(|_| separator == '\t').unwrap_or(0);
        for row in &mut rows {
            row.cells.drain(..indent.min(row.cells.len()));
            let width = (filled - indent).min(TOO_MANY);
            if !is_filled(row) || row.cells.len() > width {
                row.cells.resize(width, (0, ""));
            }
        }
        rows
    }
}
