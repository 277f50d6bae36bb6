//! Reading the rows of a table.

use csv::StringRecord;

use super::header::{Column, Header, split};
use crate::formats::check_version;
use crate::formats::draft::Draft;
use crate::formats::words::{self, Decimals};
use crate::geometry::{Point, Rect};
use crate::{InputError, Instance, Parking};

const KINDS: &[&str] = &["robot", "parking", "obstacle", "corner", "name", "compass", "format"];

/// The kind that `cell` names, under any of its names.
fn kind(cell: &str) -> Option<&'static str> {
    let find = |word: &str| KINDS.iter().copied().find(|&kind| kind == word);
    find(cell).or_else(|| match words::keyword(cell).as_str() {
        "robots" | "agent" | "start" => Some("robot"),
        "parkingnode" | "station" | "dock" | "goal" => Some("parking"),
        "obstacles" | "wall" => Some("obstacle"),
        word => find(word),
    })
}

pub(in crate::formats) fn read(text: &str) -> Result<Instance, InputError> {
    let (header, header_line, body) = find_header(text)?;
    let mut records = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(header.separator as u8)
        .from_reader(body.as_bytes());
    let mut reader = Reader { header, draft: Draft::default(), corners: Vec::new() };
    let mut record = StringRecord::new();
    let (mut start, mut line) = (0, header_line + 1);
    while records.read_record(&mut record).map_err(|error| InputError::new(error.to_string()))? {
        let end = records.position().byte() as usize;
        let source = body.get(start..end).unwrap_or_default();
        let row_line = line + source.len() - source.trim_start_matches('\n').len();
        if source.trim().contains('\n') && source.matches('"').count() % 2 == 1 {
            let cause = "a quote is not closed, so the rows below would be lost in it";
            return Err(InputError::new(cause).at_line(row_line));
        }
        reader.row(&record, row_line).map_err(|error| error.at_line(row_line))?;
        (start, line) = (end, line + source.matches('\n').count());
    }
    match reader.corners[..] {
        [] => {}
        [(first, _), (second, line)] => {
            reader.draft.set_bounds(Rect::at(first).including(second), line);
        }
        [.., (_, line)] => {
            let cause = "a map is given by exactly two opposite corners";
            return Err(InputError::new(cause).at_line(line));
        }
    }
    reader.draft.into_instance()
}

/// The header, the number of its line, and the text below it.
fn find_header(text: &str) -> Result<(Header, usize, &str), InputError> {
    let advice = "the first row must name the columns kind, x, y and, if it is used, capacity";
    let mut offset = 0;
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        offset += line.len();
        if let Some(header) =
            Header::parse(line.trim_end()).map_err(|error| error.at_line(number))?
        {
            return Ok((header, number, &text[offset..]));
        }
        if is_entry(line) {
            let cause = format!("an entry with no header above it; {advice}");
            return Err(InputError::new(cause).at_line(number));
        }
    }
    Err(InputError::new(format!("no header found; {advice}")).at_line(1))
}

/// Whether `line` has a kind and two numbers, so that passing over it as a title would lose a row.
fn is_entry(line: &str) -> bool {
    [',', ';', '\t', '|'].into_iter().any(|separator| {
        let cells = split(line, separator);
        let numbers = cells.iter().filter(|cell| bare(cell).parse::<f64>().is_ok());
        numbers.count() >= 2 && cells.iter().any(|cell| kind(cell).is_some())
    })
}

/// `# a remark` and `#robot` are comments. A spreadsheet's `#REF!` and a label `#12` are not.
fn is_comment(first_cell: &str) -> bool {
    first_cell
        .strip_prefix('#')
        .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric) || kind(rest).is_some())
}

/// A blank before an opening quote hides the quote from the CSV parser.
fn bare(cell: &str) -> &str {
    cell.trim().trim_matches('"').trim()
}

struct Reader {
    header: Header,
    draft: Draft,
    corners: Vec<(Point, usize)>,
}

impl Reader {
    fn row(&mut self, record: &StringRecord, line: usize) -> Result<(), InputError> {
        let aligned = self.header.separator == ' ';
        let cells: Vec<&str> = record.iter().filter(|cell| !(aligned && cell.is_empty())).collect();
        let raw = |column| self.header.place(column).and_then(|place| cells.get(place).copied());
        let cell = |column| bare(raw(column).unwrap_or_default());
        let Some(kind) = kind(cell(Column::Kind)).filter(|_| !cell(Column::Kind).starts_with('#'))
        else {
            return match cells.iter().map(|cell| bare(cell)).find(|cell| !cell.is_empty()) {
                None => Ok(()),
                Some(first) if is_comment(first) => Ok(()),
                _ if cell(Column::Kind).is_empty() => Err(InputError::new("the kind is missing")),
                _ => Err(words::unknown("kind", cell(Column::Kind), KINDS)),
            };
        };
        if cells.iter().skip(self.header.width).any(|cell| !bare(cell).is_empty()) {
            return Err(InputError::new(format!(
                "this row has {} cells, but the header has {}",
                cells.len(),
                self.header.width
            )));
        }
        // Only a locale with a decimal point separates cells by commas.
        let decimals =
            if self.header.separator == ',' { Decimals::Point } else { Decimals::Unknown };
        let whole = |column, what| words::whole(cell(column), what, decimals);
        let node =
            || Ok::<_, InputError>(Point::new(whole(Column::X, "x")?, whole(Column::Y, "y")?));
        let capacity = match cell(Column::Capacity) {
            "" => 1,
            _ => whole(Column::Capacity, "the capacity")?,
        };
        match kind {
            "parking" => {
                self.draft.add_parking(Parking::new(node()?, words::capacity(capacity)?), line)?;
            }
            _ if !matches!(capacity, 0 | 1) => {
                let cause = format!("a row of kind {kind} has capacity {capacity}; leave it empty");
                return Err(InputError::new(cause));
            }
            "robot" => self.draft.add_robot(node()?, line)?,
            "obstacle" => self.draft.add_obstacle(node()?, line),
            "corner" => self.corners.push((node()?, line)),
            "name" => self.draft.name = raw(Column::Value).map(super::unguarded),
            "compass" => self.draft.compass = words::switch(cell(Column::Value), "the value")?,
            _ => check_version(whole(Column::Value, "the value")?)?,
        }
        Ok(())
    }
}
