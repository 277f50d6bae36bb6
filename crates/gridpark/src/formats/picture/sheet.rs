//! A picture drawn in a spreadsheet, where an empty cell is an empty node.
//!
//! The empty margins of a bounded map count, unless it writes `.` for empty nodes and so has said
//! where it ends.

use std::iter::repeat;
use std::ops::Range;

use super::cell::{Cell, is_separator};
use crate::formats::Reader;

/// A line's number, and its text.
pub(super) type Line<'a> = (usize, &'a str);

/// A line of the sheet. Its cells are split again when needed, since they may be many millions.
pub(super) struct Row<'a> {
    pub line: Line<'a>,
    separator: char,
    /// The columns that count.
    columns: Range<usize>,
    /// From the first column that is not empty to the last.
    filled: Range<usize>,
}

impl<'a> Row<'a> {
    fn new(line: Line<'a>, separator: char) -> Row<'a> {
        let columns = 0..line.1.split(separator).count();
        let row = Row { line, separator, columns, filled: 0..0 };
        let mut filled = (0..).zip(row.cells()).filter(|(_, (_, word))| !word.is_empty());
        let first = filled.next().map(|(column, _)| column);
        let last = filled.last().map(|(column, _)| column).or(first);
        Row { filled: first.unwrap_or(0)..last.map_or(0, |last| last + 1), ..row }
    }

    /// Each cell with its offset in the line. An empty one is "".
    pub fn cells(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        let mut offset = 0;
        let cell = move |cell: &'a str| {
            let start = offset + cell.len() - cell.trim_start().len();
            offset += cell.len() + 1;
            (start, cell.trim().trim_matches('"'))
        };
        let cells = self.line.1.split(self.separator).map(cell).chain(repeat((0, "")));
        cells.take(self.columns.end).skip(self.columns.start)
    }

    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.cells().map(|(_, word)| word).filter(|word| !word.is_empty())
    }

    fn is_filled(&self) -> bool {
        !self.filled.is_empty()
    }
}

pub(super) struct Sheet<'a>(Vec<Row<'a>>);

impl<'a> Sheet<'a> {
    /// The sheet that `lines` are, if one separator and no blank parts all their cells.
    pub fn of(lines: &[Line<'a>]) -> Option<Sheet<'a>> {
        let is_cell = |word: &str| Cell::parse(word).is_ok();
        let is_several = |word: &str| {
            let mut pieces = word.split(is_separator).filter(|piece| !piece.is_empty());
            word.contains(is_separator) && pieces.all(is_cell)
        };
        let is_used = |&separator: &char| lines.iter().any(|(_, line)| line.contains(separator));
        [',', ';', '\t'].into_iter().filter(is_used).find_map(|separator| {
            let mut rows: Vec<Row> = lines.iter().map(|&line| Row::new(line, separator)).collect();
            rows.retain(|row| row.columns.len() > 1 || row.is_filled());
            let words = || rows.iter().flat_map(Row::words);
            // With one word a row, `R.1,` or an indented `12` is a compact picture.
            let is_parted = rows.iter().any(|row| row.filled.len() > 1)
                || words().all(|word| word.chars().count() == 1 || word.contains('/'))
                || rows.iter().any(|row| row.columns.len() > 2) && words().all(is_cell);
            (is_parted && !words().any(is_several)).then_some(Sheet(rows))
        })
    }

    /// The rows that count.
    pub fn rows(self, reader: &mut Reader, bounded: bool) -> Vec<Row<'a>> {
        let Sheet(mut rows) = self;
        let is_dotted = rows.iter().flat_map(Row::words).any(|word| matches!(word, "." | "·"));
        let first = rows.iter().position(Row::is_filled).unwrap_or(0);
        let last = rows.iter().rposition(Row::is_filled).unwrap_or(0);
        let filled = rows.iter().map(|row| row.filled.end).max().unwrap_or(0);
        let widest = rows.iter().map(|row| row.columns.end).max().unwrap_or(0);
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
        // Tabs before a dotted picture only indent it.
        let indented =
            rows.iter().filter(|row| is_dotted && row.separator == '\t' && row.is_filled());
        let indent = indented.map(|row| row.filled.start).min().unwrap_or(0);
        for row in &mut rows {
            match (row.is_filled(), row.columns.end < filled, is_dotted) {
                // It keeps its width, and is refused for it.
                (true, true, true) => {
                    row.columns.start = indent;
                    continue;
                }
                (true, true, false) => {
                    reader.warn(row.line.0, "this row is short, and is filled up with empty nodes");
                }
                (false, _, true) => {
                    reader.warn(row.line.0, "a row of empty cells counts as a row of empty nodes");
                }
                _ => {}
            }
            row.columns = indent..if has_margins { widest } else { filled };
        }
        rows
    }
}
