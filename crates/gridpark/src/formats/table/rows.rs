//! A table as a header and rows of cells.

use csv::StringRecord;

use super::header::{Header, OF_INSTANCE, bare, names_x_and_y, split, titles};
use super::names::{Column, kind};
use crate::InputError;
use crate::formats::numbers::{self, Decimals};
use crate::formats::{Reader, text};
use crate::words;

pub(super) struct Table<'a> {
    pub header: Header,
    pub header_line: usize,
    body: &'a str,
}

pub(super) struct Row<'a> {
    header: &'a Header,
    cells: Vec<&'a str>,
    pub line: usize,
}

impl<'a> Table<'a> {
    /// Passes over the titles above the first line that names the `needed` columns.
    pub fn find(reader: &mut Reader, text: &'a str, needed: &[Column]) -> Result<Self, InputError> {
        let has_kinds = needed == OF_INSTANCE;
        let advice = || match has_kinds {
            false => "the first row must name the columns x and y",
            true if text.lines().take(100).any(names_x_and_y) => {
                "no column says each row's kind; add one, or give two lists with --docks and --fleet"
            }
            true => "the first row must name the columns kind, x, y and, if it is used, capacity",
        };
        let (mut offset, mut last_title) = (0, None);
        for (number, line) in (1..).zip(text.split_inclusive('\n')) {
            offset += line.len();
            let header = Header::parse(line.trim_end(), needed).map_err(|e| e.at_line(number))?;
            // A title may well speak of x and y.
            let is_prose = |header: &Header| {
                !has_kinds && header.separator == ' ' && text[offset..].lines().any(names_x_and_y)
            };
            if let Some(header) = header.filter(|header| !is_prose(header)) {
                return Ok(Table { header, header_line: number, body: &text[offset..] });
            }
            if is_entry(line, has_kinds) {
                let cause = format!("an entry with no header above it; {}", advice());
                let headless = InputError::new(cause).at_line(number);
                return Err(last_title
                    .and_then(|it| not_understood(it, advice()))
                    .unwrap_or(headless));
            }
            last_title = Some((number, line)).filter(|_| !titles(line).is_empty()).or(last_title);
            text::pass_over_title(reader, number, line);
        }
        let found = text::filled_lines(text).find_map(|line| not_understood(line, advice()));
        Err(found.unwrap_or(InputError::new(format!("no header found; {}", advice())).at_line(1)))
    }

    /// Visits each row that is not empty.
    pub fn each_row(
        &self,
        mut visit: impl FnMut(&Row) -> Result<(), InputError>,
    ) -> Result<(), InputError> {
        let Table { header, body, .. } = self;
        let mut records = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(header.separator as u8)
            .from_reader(body.as_bytes());
        let mut record = StringRecord::new();
        let (mut start, mut line) = (0, self.header_line + 1);
        while records
            .read_record(&mut record)
            .map_err(|error| InputError::new(error.to_string()))?
        {
            let end = records.position().byte() as usize;
            let source = body.get(start..end).unwrap_or_default();
            let row_line = line + source.len() - source.trim_start_matches('\n').len();
            if source.trim().contains('\n') && source.matches('"').count() % 2 == 1 {
                let cause = "a quote is not closed, so the rows below would be lost in it";
                return Err(InputError::new(cause).at_line(row_line));
            }
            let cells = record.iter().filter(|cell| header.separator != ' ' || !cell.is_empty());
            let row = Row { header, cells: cells.collect(), line: row_line };
            if row.first_cell().is_some() {
                visit(&row).map_err(|error| error.at_line(row_line))?;
            }
            (start, line) = (end, line + source.matches('\n').count());
        }
        Ok(())
    }
}

/// Names the columns of a line that stands where the header should, if it has several.
fn not_understood((number, line): (usize, &str), advice: &str) -> Option<InputError> {
    const MOST_SHOWN: usize = 12;
    let titles = Some(titles(line)).filter(|titles| titles.len() > 1)?;
    let shown: Vec<String> = titles.iter().take(MOST_SHOWN).map(|it| words::quoted(it)).collect();
    let more = if titles.len() > MOST_SHOWN { " and more" } else { "" };
    let cause = format!("the columns found are {}{more}, but {advice}", shown.join(", "));
    Some(InputError::new(cause).at_line(number))
}

/// Whether passing over `line` as a title would lose a row.
fn is_entry(line: &str, has_kinds: bool) -> bool {
    let separators = if has_kinds { ",;\t|" } else { ",;\t| " };
    separators.chars().any(|separator| {
        let cells = split(line, separator);
        let numbers = cells.iter().filter(|cell| numbers::real(bare(cell), "").is_ok()).count();
        numbers >= 2
            && match has_kinds {
                true => cells.iter().any(|cell| kind(cell).is_some()),
                false => separator != ' ' || cells.len() <= numbers + 1,
            }
    })
}

impl Row<'_> {
    pub fn first_cell(&self) -> Option<&str> {
        self.cells.iter().map(|cell| bare(cell)).find(|cell| !cell.is_empty())
    }

    /// `# a remark` and `#robot` are comments. A spreadsheet's `#REF!` and a label `#12` are not.
    pub fn is_comment(&self) -> bool {
        let rest = self.first_cell().and_then(|cell| cell.strip_prefix('#'));
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric) || kind(rest).is_some())
    }

    /// Whether a cell labels the row as a sum of the others.
    pub fn is_total(&self) -> bool {
        let labels = ["total", "totals", "subtotal", "grandtotal", "sum", "average", "mean"];
        self.cells.iter().any(|cell| labels.contains(&words::keyword(cell).as_str()))
    }

    pub fn check_width(&self) -> Result<(), InputError> {
        let width = self.header.names.len();
        if self.cells.iter().skip(width).any(|cell| !bare(cell).is_empty()) {
            let cause =
                format!("this row has {} cells, but the header has {width}", self.cells.len());
            return Err(InputError::new(cause));
        }
        Ok(())
    }

    pub fn at(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", |cell| bare(cell))
    }

    /// The cell with its blanks.
    pub fn raw(&self, column: Column) -> Option<&str> {
        self.cells.get(self.header.place(column)?).copied()
    }

    pub fn cell(&self, column: Column) -> &str {
        bare(self.raw(column).unwrap_or_default())
    }

    pub fn whole(&self, column: Column, what: &str) -> Result<i32, InputError> {
        // Only a locale with a decimal point separates cells by commas.
        let has_point = self.header.separator == ',';
        let decimals = if has_point { Decimals::Point } else { Decimals::Unknown };
        numbers::whole(self.cell(column), what, decimals)
    }

    /// The capacity of a row of this kind, which only a parking node may set.
    pub fn capacity(&self, kind: &str) -> Result<u32, InputError> {
        if self.cell(Column::Capacity).is_empty() {
            return Ok(1);
        }
        match self.whole(Column::Capacity, "the capacity")? {
            capacity if kind == "parking" => numbers::capacity(capacity),
            0 | 1 => Ok(1),
            capacity => Err(InputError::new(format!(
                "a row of kind {kind} has capacity {capacity}; leave it empty"
            ))),
        }
    }
}
