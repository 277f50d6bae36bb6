//! A `.map` file: a short header, then one letter for each node.

use std::borrow::Cow;

use crate::InputError;
use crate::formats::text::filled_lines;
use crate::formats::words::{self, Decimals};
use crate::geometry::{Point, Rect};
use crate::instance::MAX_SIDE;

/// Rows of [`OPEN`] and [`BLOCKED`] letters, at least one, all of one width.
pub(super) struct Map<'a> {
    rows: Vec<Cow<'a, [u8]>>,
}

const OPEN: u8 = 1;
const BLOCKED: u8 = 2;

/// What each byte stands for. Swamp can be entered from the ground, and water cannot.
static TERRAIN: [u8; 256] = {
    let mut terrain = [0; 256];
    let mut byte = 0;
    while byte < terrain.len() {
        terrain[byte] = match (byte as u8).to_ascii_uppercase() {
            b'.' | b'G' | b'S' => OPEN,
            b'@' | b'O' | b'T' | b'W' => BLOCKED,
            _ => 0,
        };
        byte += 1;
    }
    terrain
};

fn terrain(letter: u8) -> u8 {
    TERRAIN[usize::from(letter)]
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';' | '"')
}

impl<'a> Map<'a> {
    pub fn parse(text: &'a str) -> Result<Map<'a>, InputError> {
        let mut lines = filled_lines(text);
        let (width, height, mut last_line) = header(&mut lines)?;
        let mut rows = Vec::with_capacity(height);
        for (number, line) in lines {
            let row = letters(line).map_err(|error| error.at_line(number))?;
            let cause = if rows.len() == height {
                format!("more rows than the {height} that the header announces")
            } else if row.len() != width {
                format!("this row has {} cells, but the header says width {width}", row.len())
            } else {
                rows.push(row);
                last_line = number;
                continue;
            };
            return Err(InputError::new(cause).at_line(number));
        }
        if rows.len() < height {
            let cause = format!("the map ends after {} of its {height} rows", rows.len());
            return Err(InputError::new(cause).at_line(last_line));
        }
        Ok(Map { rows })
    }

    /// The width and the height.
    pub fn size(&self) -> Point {
        Point::new(self.rows[0].len() as i32, self.rows.len() as i32)
    }

    pub fn bounds(&self) -> Rect {
        Rect { min: Point::ORIGIN, max: self.size() - Point::new(1, 1) }
    }

    pub fn is_open(&self, node: Point) -> bool {
        self.bounds().contains(node) && terrain(self.rows[node.y as usize][node.x as usize]) == OPEN
    }

    /// The blocked nodes, already in the order that a lot keeps them in.
    pub fn obstacles(&self) -> Vec<Point> {
        let rows: Vec<&[u8]> = self.rows.iter().map(AsRef::as_ref).collect();
        let mut obstacles = Vec::new();
        for x in 0..self.size().x {
            for (y, row) in (0..).zip(&rows) {
                if terrain(row[x as usize]) == BLOCKED {
                    obstacles.push(Point::new(x, y));
                }
            }
        }
        obstacles
    }
}

/// Reads up to the line `map`. Returns the width, the height and that line's number.
fn header<'a>(
    lines: &mut impl Iterator<Item = (usize, &'a str)>,
) -> Result<(usize, usize, usize), InputError> {
    let (mut width, mut height) = (None, None);
    for (number, line) in lines {
        let is_gap = |letter| is_separator(letter) || matches!(letter, ':' | '=');
        let line = line.trim_matches(is_gap);
        let (key, value) = line.split_once(is_gap).unwrap_or((line, ""));
        let side = |what| side(value.trim_matches(is_gap), what).map_err(|e| e.at_line(number));
        match words::keyword(key).as_str() {
            "width" => width = Some(side("the width")?),
            "height" => height = Some(side("the height")?),
            "map" if value.is_empty() => {
                let Some((width, height)) = width.zip(height) else {
                    let missing = if width.is_none() { "width" } else { "height" };
                    let cause = format!("the header above gives no {missing}");
                    return Err(InputError::new(cause).at_line(number));
                };
                return Ok((width, height, number));
            }
            _ => {}
        }
    }
    let cause = "no MovingAI map: it starts with the lines \"type octile\", \"height H\", \
                 \"width W\" and \"map\"";
    Err(InputError::new(cause).at_line(1))
}

fn side(text: &str, what: &str) -> Result<usize, InputError> {
    match words::whole(text, what, Decimals::Unknown)? {
        side if (1..=MAX_SIDE as i32).contains(&side) => Ok(side as usize),
        side => Err(InputError::new(format!("{what} is {side}; the limits are 1 and {MAX_SIDE}"))),
    }
}

/// The cells of a row. A clean row is not copied.
fn letters(line: &str) -> Result<Cow<'_, [u8]>, InputError> {
    if line.bytes().all(|letter| terrain(letter) != 0) {
        return Ok(line.as_bytes().into());
    }
    let cells = (1..).zip(line.chars()).filter(|&(_, letter)| !is_separator(letter));
    let known = |(column, letter): (usize, char)| {
        u8::try_from(letter).ok().filter(|&byte| terrain(byte) != 0).ok_or_else(|| {
            let cause =
                format!("{letter:?} is no terrain: . G S are open, and @ O T W are blocked");
            InputError::new(cause).at_column(column)
        })
    };
    cells.map(known).collect::<Result<Vec<u8>, _>>().map(Cow::Owned)
}
