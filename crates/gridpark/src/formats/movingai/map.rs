//! A `.map` file: a short header, then one letter for each node.

use std::borrow::Cow;

use crate::InputError;
use crate::formats::draft::Draft;
use crate::formats::numbers::{self, Decimals};
use crate::formats::text::filled_lines;
use crate::geometry::{Point, Rect};
use crate::instance::MAX_SIDE;
use crate::words;

/// Rows of terrain letters, at least one, all of one width.
pub(in crate::formats) struct Map<'a> {
    rows: Vec<Cow<'a, [u8]>>,
}

/// Water can be crossed, but not entered from the ground.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Terrain {
    Ground,
    Water,
    Blocked,
}

/// What each byte stands for. `S` is swamp, and `E` an emitter of the League of Robot Runners.
static TERRAIN: [Option<Terrain>; 256] = {
    let mut terrain = [None; 256];
    let mut byte = 0;
    while byte < terrain.len() {
        terrain[byte] = match (byte as u8).to_ascii_uppercase() {
            b'.' | b'G' | b'S' | b'E' => Some(Terrain::Ground),
            b'W' => Some(Terrain::Water),
            b'@' | b'O' | b'T' => Some(Terrain::Blocked),
            _ => None,
        };
        byte += 1;
    }
    terrain
};

fn terrain(letter: u8) -> Option<Terrain> {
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

    pub(super) fn terrain(&self, node: Point) -> Terrain {
        let letter = self.rows.get(node.y as usize).and_then(|row| row.get(node.x as usize));
        letter.and_then(|&letter| terrain(letter)).unwrap_or(Terrain::Blocked)
    }

    pub fn is_passable(&self, node: Point) -> bool {
        self.terrain(node) != Terrain::Blocked
    }

    /// Each new cell copies the old one under its top left corner, as in the benchmarks' own code.
    pub fn scaled(&self, size: Point) -> Map<'static> {
        let old = self.size();
        let row = |y: i32| {
            let letters = &self.rows[(y * old.y / size.y) as usize];
            (0..size.x).map(|x| letters[(x * old.x / size.x) as usize]).collect()
        };
        Map { rows: (0..size.y).map(row).collect() }
    }

    /// Gives `draft` its bounds and obstacles: all that is not of the terrain that its robots are on.
    pub fn lay_under(&self, draft: &mut Draft) -> Result<(), InputError> {
        let used = || draft.robots.iter().copied().chain(draft.parking.iter().map(|it| it.at));
        let on = |terrain| used().find(|&node| self.terrain(node) == terrain);
        let open = match (on(Terrain::Water), on(Terrain::Ground)) {
            (None, _) => Terrain::Ground,
            (_, None) => Terrain::Water,
            (Some(wet), Some(dry)) => {
                return Err(InputError::new(format!(
                    "{wet} is water and {dry} is ground; no robot passes from ground to water, so \
                     all starts and goals must be on one of the two"
                )));
            }
        };
        // Column by column is the order that a lot keeps them in.
        let rows: Vec<&[u8]> = self.rows.iter().map(AsRef::as_ref).collect();
        for x in 0..self.size().x {
            for (y, row) in (0..).zip(&rows) {
                if terrain(row[x as usize]) != Some(open) {
                    draft.obstacles.push(Point::new(x, y));
                }
            }
        }
        draft.bounds = Some(self.bounds());
        Ok(())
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
            "type" if words::keyword(value).starts_with("hex") => {
                return Err(InputError::new("a map of hexagons is no square grid").at_line(number));
            }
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
    match numbers::whole(text, what, Decimals::Unknown)? {
        side if (1..=MAX_SIDE as i32).contains(&side) => Ok(side as usize),
        side => Err(InputError::new(format!("{what} is {side}; the limits are 1 and {MAX_SIDE}"))),
    }
}

/// The cells of a row. A clean row is not copied.
fn letters(line: &str) -> Result<Cow<'_, [u8]>, InputError> {
    if line.bytes().all(|letter| terrain(letter).is_some()) {
        return Ok(line.as_bytes().into());
    }
    let cells = (1..).zip(line.chars()).filter(|&(_, letter)| !is_separator(letter));
    let known = |(column, letter): (usize, char)| {
        u8::try_from(letter).ok().filter(|&byte| terrain(byte).is_some()).ok_or_else(|| {
            let cause = format!(
                "{letter:?} is no terrain: . G S E are open, @ O T blocked, and W is water"
            );
            InputError::new(cause).at_column(column)
        })
    };
    cells.map(known).collect::<Result<Vec<u8>, _>>().map(Cow::Owned)
}
