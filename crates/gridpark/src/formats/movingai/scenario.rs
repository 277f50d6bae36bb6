//! A `.scen` file: the line `version 1`, then one row for each robot.

use super::Trip;
use crate::InputError;
use crate::formats::numbers::{self, Decimals};
use crate::formats::text::filled_lines;
use crate::geometry::Point;
use crate::words;

const FIELDS: &str =
    "bucket, map, map width, map height, start x, start y, goal x, goal y, optimal length";

/// More rows than any benchmark has.
const MOST_EVIDENCE: usize = 50_000;

pub(super) struct Row<'a> {
    pub trip: Trip,
    pub map: &'a str,
    pub map_size: Point,
    length: &'a str,
}

impl Row<'_> {
    /// The shortest way for this robot alone, with diagonal steps. It is read only when needed.
    pub fn length(&self) -> Option<f64> {
        numbers::real(self.length, "the length").ok()
    }
}

/// The rows. Past the first `count` they only serve as evidence, so a damaged one is left out.
pub(super) fn rows(text: &str, count: usize) -> Result<Vec<Row<'_>>, InputError> {
    let mut lines = filled_lines(text).peekable();
    let mut fields = Vec::new();
    // Titles end at the version. Without a version, a damaged row could pass for a title.
    let mut above = lines.clone().take_while(|&(number, line)| {
        split(line, &mut fields);
        row(&fields, number).is_err()
    });
    if let Some((number, version)) = above.find_map(|(number, line)| Some((number, version(line)?)))
    {
        if numbers::whole(version, "the version", Decimals::Point) != Ok(1) {
            let cause = format!("the version is {}; only 1 is known", words::quoted(version));
            return Err(InputError::new(cause).at_line(number));
        }
        lines.find(|&(passed, _)| passed == number);
    }
    lines.next_if(|(_, line)| words::keyword(line).contains("startxstartygoalxgoaly"));
    let read = |(number, line)| {
        split(line, &mut fields);
        row(&fields, number).map_err(|error| error.at_line(number))
    };
    let rows = lines.take(count + MOST_EVIDENCE).map(read).enumerate();
    rows.filter(|(index, row)| *index < count || row.is_ok()).map(|(_, row)| row).collect()
}

/// What follows the word `version`, if a number does.
fn version(line: &str) -> Option<&str> {
    let (word, rest) =
        line.trim_start().trim_start_matches('"').split_at_checked("version".len())?;
    let number = rest.trim_matches(|letter: char| !letter.is_alphanumeric());
    (word.eq_ignore_ascii_case("version") && number.starts_with(char::is_numeric)).then_some(number)
}

fn split<'a>(line: &'a str, fields: &mut Vec<&'a str>) {
    let line = line.trim_start();
    for separator in ['\t', ';', ','] {
        fields.clear();
        fields.extend(line.split([separator]).map(|field| field.trim().trim_matches('"')));
        if fields.len() >= 8 {
            return;
        }
    }
    fields.clear();
    fields.extend(line.split_whitespace());
}

fn row<'a>(fields: &[&'a str], line: usize) -> Result<Row<'a>, InputError> {
    let &[_, map, width, height, start_x, start_y, goal_x, goal_y, length] = fields else {
        let cause = format!("a row has 9 fields ({FIELDS}), but this one has {}", fields.len());
        return Err(InputError::new(cause));
    };
    let whole = |text, what| numbers::whole(text, what, Decimals::Point);
    let map_size = Point::new(whole(width, "the map's width")?, whole(height, "the map's height")?);
    let start = Point::new(whole(start_x, "the start's x")?, whole(start_y, "the start's y")?);
    let goal = Point::new(whole(goal_x, "the goal's x")?, whole(goal_y, "the goal's y")?);
    Ok(Row { trip: Trip { line, start, goal }, map, map_size, length })
}
