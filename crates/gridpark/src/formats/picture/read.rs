//! Reading a picture: settings and titles first, then rows of cells.

use super::cell::Cell;
use crate::formats::check_version;
use crate::formats::draft::Draft;
use crate::formats::text::filled_lines;
use crate::formats::words::{self, Decimals};
use crate::geometry::{Point, Rect};
use crate::instance::MAX_SIDE;
use crate::{InputError, Instance, Parking};

const SETTINGS: &[&str] = &["format", "name", "origin", "bounded", "compass"];

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// The node of the top left cell.
    origin: Point,
    bounded: bool,
    width: u32,
    height: u32,
}

pub(in crate::formats) fn read(text: &str) -> Result<Instance, InputError> {
    let mut lines =
        filled_lines(text).filter(|(_, line)| !line.trim_start().starts_with("//")).peekable();
    let mut reader = Reader::default();
    while let Some((number, line)) = lines.next_if(|(_, line)| !is_row(line)) {
        reader.setting(line).map_err(|error| error.at_line(number))?;
    }
    let Some(&(first_row, _)) = lines.peek() else {
        return Err(InputError::new(
            "no instance found: the text is not JSON, a CSV table with the header \
             kind,x,y,capacity, YAML with agents, or a picture such as \"R . 1\"",
        ));
    };
    let spaced = lines.clone().any(|(_, row)| row.trim_start().contains(marks_words));
    for (number, row) in lines {
        reader.row(row, spaced, number).map_err(|error| error.at_line(number))?;
    }
    if reader.bounded {
        let max = reader.origin + Point::new(reader.width as i32 - 1, reader.height as i32 - 1);
        reader.draft.set_bounds(Rect { min: reader.origin, max }, first_row);
    }
    reader.draft.into_instance()
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';')
}

fn marks_words(letter: char) -> bool {
    is_separator(letter) || letter == '/'
}

/// A first row with a slip must be refused, not passed over, so only prose counts as a title.
fn is_row(line: &str) -> bool {
    let is_word = |run: &str| {
        let mut foreign = run.chars().filter(|&letter| Cell::of_letter(letter).is_none());
        let first = foreign.next();
        run.chars().count() >= 3 && foreign.any(|letter| Some(letter) != first)
    };
    let ground = line.matches(['.', '#']).count();
    let letters = line.chars().filter(|letter| letter.is_alphabetic()).count();
    let prose = line.split(|letter: char| !letter.is_alphabetic()).any(is_word) && letters > ground;
    !(prose || split_setting(line).is_some_and(|(key, _)| SETTINGS.contains(&key.as_str())))
}

fn split_setting(line: &str) -> Option<(String, &str)> {
    let (key, value) = line.split_once([':', '='])?;
    Some((words::keyword(key), value.trim()))
}

/// The cells of a row, each with its offset. An empty spreadsheet cell comes as "".
fn cells(row: &str, spaced: bool) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = row.trim_start();
    let mut first = true;
    std::iter::from_fn(move || {
        let word = rest.trim_start_matches(is_separator);
        let gap = &rest[..rest.len() - word.len()];
        if gap.matches([',', ';', '\t']).count() > usize::from(!std::mem::take(&mut first)) {
            let offset = row.len() - rest.len();
            rest = word;
            return Some((offset, ""));
        }
        let letter = word.chars().next()?.len_utf8();
        let end = if spaced { word.find(is_separator).unwrap_or(word.len()) } else { letter };
        rest = &word[end..];
        Some((row.len() - word.len(), &word[..end]))
    })
}

impl Reader {
    fn setting(&mut self, line: &str) -> Result<(), InputError> {
        let Some((key, value)) = split_setting(line) else { return Ok(()) };
        let whole = |text, what| words::whole(text, what, Decimals::Point);
        match key.as_str() {
            "format" => check_version(whole(value, "the format")?)?,
            "name" => {
                self.draft.name =
                    Some(serde_json::from_str(value).unwrap_or_else(|_| value.into()));
            }
            "origin" => {
                let parts = value.trim_matches(['[', ']', '(', ')']).split(is_separator);
                let [x, y] = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>()[..] else {
                    return Err(InputError::new(
                        "the origin is two numbers, as in \"origin: -2 0\"",
                    ));
                };
                self.origin = Point::new(whole(x, "x")?, whole(y, "y")?);
            }
            "bounded" => self.bounded = words::switch(value, "bounded")?,
            "compass" => self.draft.compass = words::switch(value, "compass")?,
            _ if key != "date" && words::near(&key, SETTINGS).is_some() => {
                return Err(words::unknown("setting", &key, SETTINGS));
            }
            _ => {}
        }
        Ok(())
    }

    fn row(&mut self, row: &str, spaced: bool, line: usize) -> Result<(), InputError> {
        let mut width = 0;
        for (offset, word) in cells(row, spaced) {
            let cell = if width.max(self.height) == MAX_SIDE {
                Err(InputError::new(format!("the picture is past the limit of {MAX_SIDE} a side")))
            } else if word.is_empty() {
                Err(InputError::new("a cell is blank; write . for an empty node"))
            } else {
                Cell::parse(word)
            };
            let cell = cell.map_err(|error| error.at_column(row[..offset].chars().count() + 1))?;
            let node = self.origin + Point::new(width as i32, self.height as i32);
            if cell.blocked {
                self.draft.add_obstacle(node, line);
            }
            if cell.capacity > 0 {
                self.draft.add_parking(Parking::new(node, cell.capacity), line)?;
            }
            if cell.robots > 0 {
                self.draft.add_robot(node, line)?;
            }
            width += 1;
        }
        if self.height > 0 && width != self.width {
            return Err(InputError::new(format!(
                "this row is {width} wide, but the rows above are {}; fill each row with . to \
                 the same width",
                self.width
            )));
        }
        self.width = width;
        self.height += 1;
        Ok(())
    }
}
