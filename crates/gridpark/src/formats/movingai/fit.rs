//! Whether a scenario was made for this map.
//!
//! Many benchmark maps share a size, so the size is not enough. Files get renamed, so the name is
//! not enough either. Where the names differ, the path lengths that the scenario lists decide.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::map::Map;
use super::scenario::Row;
use crate::InputError;
use crate::formats::words::quoted;
use crate::geometry::{Point, Rect};

/// How many rows' lengths are checked.
pub(super) const SAMPLE: usize = 12;

/// The costs of a straight and of a diagonal step.
const STRAIGHT: u64 = 1_000_000_000;
const DIAGONAL: u64 = 1_414_213_562;

pub(super) struct Fit<'a> {
    map: &'a Map<'a>,
    map_name: &'a str,
    /// The name under which the scenario has been found to mean this map.
    accepted: Option<&'a str>,
}

impl<'a> Fit<'a> {
    pub fn new(map: &'a Map<'a>, map_name: &'a str) -> Fit<'a> {
        Fit { map, map_name, accepted: None }
    }

    pub fn check(&mut self, row: &Row<'a>, rows: &[Row]) -> Result<(), InputError> {
        let (theirs, ours) = (row.map_size, self.map.size());
        let reason = if theirs != ours {
            format!("it is {} by {}, not {} by {}", theirs.x, theirs.y, ours.x, ours.y)
        } else if self.accepted == Some(row.map) || is_copy_of(self.map_name, row.map) {
            self.accepted = Some(row.map);
            return Ok(());
        } else if let Some(above) = self.accepted {
            format!("the rows above are for {}", quoted(above))
        } else if let Some(odd) = rows.iter().take(SAMPLE).find(|row| !self.has_length(row)) {
            format!("the path length on line {} does not fit", odd.line)
        } else {
            self.accepted = Some(row.map);
            return Ok(());
        };
        Err(InputError::new(format!(
            "the scenario is for another map, {}, and not for {}: {reason}",
            quoted(row.map),
            self.map_name
        )))
    }

    fn has_length(&self, row: &Row) -> bool {
        let listed = row.length.replace(',', ".").parse::<f64>().ok();
        let found = shortest(self.map, row.start, row.goal);
        listed.zip(found).is_some_and(|(listed, found)| (listed - found).abs() < 0.01)
    }
}

fn stem(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
    name.strip_suffix(".map").unwrap_or(&name).into()
}

/// Whether `file` is called like `original`, or like `original (2)`.
fn is_copy_of(file: &str, original: &str) -> bool {
    stem(file)
        .strip_prefix(&stem(original))
        .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
}

/// The benchmark's own measure, by A*: diagonal steps are allowed, but cut no corner.
fn shortest(map: &Map, start: Point, goal: Point) -> Option<f64> {
    let estimate = |from: Point, to: Point| {
        let (across, down) = (u64::from(from.x.abs_diff(to.x)), u64::from(from.y.abs_diff(to.y)));
        across.min(down) * DIAGONAL + across.abs_diff(down) * STRAIGHT
    };
    if !map.is_open(start) || !map.is_open(goal) {
        return None;
    }
    let mut done = FxHashSet::default();
    let mut queue = BinaryHeap::from([(Reverse(0), 0, start)]);
    while let Some((_, cost, node)) = queue.pop() {
        if node == goal {
            return Some(cost as f64 / STRAIGHT as f64);
        }
        if !done.insert(node) {
            continue;
        }
        for next in Rect::at(node).grown(1).nodes().filter(|next| !done.contains(next)) {
            if Rect::at(node).including(next).nodes().all(|swept| map.is_open(swept)) {
                let cost = cost + estimate(node, next);
                queue.push((Reverse(cost + estimate(next, goal)), cost, next));
            }
        }
    }
    None
}
