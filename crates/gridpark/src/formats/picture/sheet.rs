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

    /// The cells of a column, from the row at this index down.
    fn column(&self, column: usize, top: usize) -> impl Iterator<Item = &'a str> {
        let rows = self.0[top..].iter().filter(|row| row.is_filled());
        rows.map(move |row| row.cells().nth(column).map_or("", |(_, word)| word))
    }

    /// The column of the row numbers, if rulers meet in an empty corner. A ruler on its own could as
    /// well be parking nodes, and gets a warning.
    fn rulers(
        &self,
        reader: &mut Reader,
        [first, last]: [usize; 2],
        width: usize,
    ) -> Option<usize> {
        let (top, bottom) = (self.0.get(first)?, self.0.get(last)?);
        let left = self.0.iter().filter(|row| row.is_filled()).map(|row| row.filled.start).min()?;
        if top.filled == (left + 1..width)
            && top.words().count() == top.filled.len()
            && counts(top.words(), 2)
            && counts(self.column(left, first + 1), 2)
        {
            let message = "the numbers along the top and the left are taken for rulers, and not \
                           for parking nodes; write . in the corner if they are parking nodes";
            reader.warn(top.line.0, message);
            return Some(left);
        }
        // A ruler may leave out the corner.
        let across = |row: &Row| (0..2).any(|skip| counts(row.words().skip(skip), 3));
        let down = |column| (0..2).any(|skip| counts(self.column(column, first + skip), 3));
        let ruled = [top, bottom].into_iter().find(|row| across(row));
        if let Some(row) = ruled.or((down(left) || down(width - 1)).then_some(top)) {
            let message = "the numbers along an edge are read as parking nodes; if they are a \
                           ruler, delete them";
            reader.warn(row.line.0, message);
        }
        None
    }

    /// The rows that count.
    pub fn rows(self, reader: &mut Reader, bounded: bool) -> Vec<Row<'a>> {
        let rows = &self.0;
        let is_dotted = rows.iter().flat_map(Row::words).any(|word| matches!(word, "." | "·"));
        let first = rows.iter().position(Row::is_filled).unwrap_or(0);
        let last = rows.iter().rposition(Row::is_filled).unwrap_or(0);
        let filled = rows.iter().map(|row| row.filled.end).max().unwrap_or(0);
        let widest = rows.iter().map(|row| row.columns.end).max().unwrap_or(0);
        let ruler = self.rulers(reader, [first, last], filled);
        let Sheet(mut rows) = self;
        // Rulers say where the map ends.
        let (bounded, first) = if ruler.is_some() { (false, first + 1) } else { (bounded, first) };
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
        let indent = ruler.map_or(indent, |column| column + 1);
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

/// Whether `words` are at least `least` whole numbers that go up, or down, by one.
fn counts<'a>(words: impl Iterator<Item = &'a str>, least: usize) -> bool {
    let numbers: Option<Vec<i64>> = words.map(|it| it.parse::<i32>().ok().map(i64::from)).collect();
    numbers.is_some_and(|numbers| {
        let go_by = |step: i64| numbers.windows(2).all(|pair| pair[1] - pair[0] == step);
        numbers.len() >= least && (go_by(1) || go_by(-1))
    })
}
