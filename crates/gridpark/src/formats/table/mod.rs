//! An instance as a spreadsheet saves it: one row for each robot, parking node and obstacle.

mod header;
mod ignored;
mod labels;
mod names;
mod read;
mod rows;
mod units;

pub(super) use header::is_header;
pub(super) use read::{List, list, read};
pub(super) use units::Unit;

use crate::Instance;
use crate::geometry::Point;
use crate::words::ascii_twin;

/// What starts a formula in a spreadsheet, and the apostrophe that guards against it.
const NEEDS_GUARD: [char; 5] = ['=', '+', '-', '@', '\''];

pub(super) fn has_header(text: &str) -> bool {
    text.lines().any(header::names_x_and_y)
}

pub(super) fn write(instance: &Instance) -> String {
    let lot = instance.lot();
    let has_settings = instance.name().is_some() || instance.compass();
    let (heading, end) = if has_settings { (",value", ",\n") } else { ("", "\n") };
    let mut text = format!("kind,x,y,capacity{heading}\n");
    if let Some(name) = instance.name() {
        text += &format!("name,,,,{}\n", quoted_cell(name));
    }
    if instance.compass() {
        text += "compass,,,,yes\n";
    }
    let mut row = |kind: &str, Point { x, y }: Point, capacity: &str| {
        text += &format!("{kind},{x},{y},{capacity}{end}");
    };
    for corner in lot.bounds().into_iter().flat_map(|bounds| [bounds.min, bounds.max]) {
        row("corner", corner, "");
    }
    for parking in lot.parking() {
        row("parking", parking.at, &parking.capacity.to_string());
    }
    instance.robots().iter().for_each(|&robot| row("robot", robot, ""));
    lot.obstacles().iter().for_each(|&obstacle| row("obstacle", obstacle, ""));
    text
}

fn quoted_cell(text: &str) -> String {
    // CSV has no escape for a control character, and a NUL would make it no text file.
    let unwritable = |letter: char| letter.is_control() && !matches!(letter, '\t' | '\n');
    format!("\"{}\"", inert(&text.replace(unwritable, "\u{FFFD}")).replace('"', "\"\""))
}

/// A user's text as one cell that stays text. A plain name gets no quotes.
pub(super) fn text_cell(text: &str) -> String {
    let is_plain = text.chars().all(|letter| letter.is_alphanumeric() || "_-./".contains(letter));
    if is_plain && !needs_guard(text) { text.to_owned() } else { quoted_cell(text) }
}

/// Where a cell may start: a spreadsheet set to another separator splits even quoted text.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive([';', '\t', '\n', '\r'])
}

fn needs_guard(piece: &str) -> bool {
    let start = piece.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
    piece.starts_with(['\t', '\r'])
        || start.starts_with(|letter| NEEDS_GUARD.contains(&ascii_twin(letter)))
}

/// `text` with an apostrophe before whatever a spreadsheet could take for a formula.
pub fn inert(text: &str) -> String {
    pieces(text).flat_map(|piece| [if needs_guard(piece) { "'" } else { "" }, piece]).collect()
}

/// Undoes [`inert`].
fn unguarded(text: &str) -> String {
    pieces(text)
        .map(|piece| piece.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(piece))
        .collect()
}
