//! Whether a scenario was made for this map.
//!
//! Many benchmark maps share a size, so the size is not enough. Files get renamed, so the name is
//! not enough either. Where the names or the sizes differ, the path lengths that the scenario lists
//! decide.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Trip;
use super::map::Map;
use super::scenario::Row;
use crate::InputError;
use crate::formats::Reader;
use crate::geometry::{Point, Rect};
use crate::instance::MAX_SIDE;
use crate::words::quoted;

/// The lengths are checked on this many first rows, and as many more spread over the file. The
/// first are often the shortest ways, which two versions of one map have in common.
const SAMPLE: usize = 12;

/// The costs of a straight and of a diagonal step.
const STRAIGHT: u64 = 1_000_000_000;
const DIAGONAL: u64 = 1_414_213_562;

/// Checks the first `robots` rows. Returns the map at the scenario's size, if that is another.
pub(super) fn check(
    reader: &mut Reader,
    map: &Map,
    map_name: &str,
    rows: &[Row],
    robots: usize,
) -> Result<Option<Map<'static>>, InputError> {
    let Some(first) = rows.first() else { return Ok(None) };
    let refuse = |row: &Row, reason: String| {
        let theirs = quoted(row.map);
        let cause = format!("the scenario is for another map, {theirs}, and not for {map_name}");
        Err(InputError::new(format!("{cause}: {reason}")).at_line(row.trip.line))
    };
    let ours = map.size();
    // A size of 0 is not given.
    let size_of = |row: &Row| if row.map_size == Point::ORIGIN { ours } else { row.map_size };
    let (size, is_named) = (size_of(first), is_copy_of(map_name, first.map));
    let sizes = |it: Point| format!("it is {} by {}, not {} by {}", it.x, it.y, ours.x, ours.y);
    let can_scale =
        is_named && [size.x, size.y].iter().all(|it| (1..=MAX_SIDE as i32).contains(it));
    if size != ours && !can_scale {
        return refuse(first, sizes(size));
    }
    let scaled = (size != ours).then(|| map.scaled(size));
    let is_alike = |row: &&Row| {
        size_of(row) == size && (row.map == first.map || stem(row.map) == stem(first.map))
    };
    if !is_named || scaled.is_some() {
        let alike: Vec<&Row> = rows.iter().filter(is_alike).collect();
        if alike.iter().all(|row| row.length().is_none_or(|length| length == 0.0)) {
            let theirs = quoted(first.map);
            let message =
                format!("no path length is listed, so nothing shows that {theirs} is this map");
            reader.warn(first.trip.line, message);
        } else if let Some(odd) = misfit(scaled.as_ref().unwrap_or(map), &alike) {
            let length = format!("the path length on line {} does not fit", odd.trip.line);
            let scaling = format!("{}, and scaled to that, {length}", sizes(size));
            return refuse(first, if scaled.is_some() { scaling } else { length });
        }
    }
    if let Some(odd) = rows.iter().take(robots).find(|row| !is_alike(row)) {
        let above = format!("the rows above are for {}", quoted(first.map));
        return refuse(odd, if size_of(odd) == size { above } else { sizes(odd.map_size) });
    }
    if scaled.is_some() {
        let message = format!(
            "the map is scaled from {} by {} to the scenario's {} by {}, as MovingAI prescribes",
            ours.x, ours.y, size.x, size.y
        );
        reader.warn(first.trip.line, message);
    }
    Ok(scaled)
}

/// A row that cannot be for this map.
fn misfit<'a>(map: &Map, rows: &[&'a Row<'a>]) -> Option<&'a Row<'a>> {
    let is_walled_in = |row: &&&Row| {
        let Trip { start, goal, .. } = row.trip;
        row.length() > Some(0.0) && !(map.is_passable(start) && map.is_passable(goal))
    };
    let has_length = |row: &Row| match (row.length(), shortest(map, row.trip)) {
        // Some files round √2, and the error grows with the way.
        (Some(listed), Some(found)) => (listed - found).abs() < 0.01 + found * 1e-4,
        // The benchmarks list 0 where there is no path.
        (listed, _) => listed.is_none_or(|listed| listed == 0.0),
    };
    let (first, rest) = rows.split_at(SAMPLE.min(rows.len()));
    let spread = rest.iter().rev().step_by(rest.len().div_ceil(SAMPLE).max(1));
    let odd = rows.iter().find(is_walled_in);
    odd.or_else(|| first.iter().chain(spread).find(|row| !has_length(row))).copied()
}

fn stem(path: &str) -> String {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path).to_lowercase();
    name.strip_suffix(".map").unwrap_or(&name).into()
}

/// Whether `file` is called like `original`, or as a desktop calls its copy: `original (2)`.
pub(super) fn is_copy_of(file: &str, original: &str) -> bool {
    stem(file).strip_prefix(&stem(original)).is_some_and(|rest| {
        let is_numbered = rest.trim_start().starts_with('(') && !rest.contains(char::is_alphabetic);
        rest.is_empty()
            || is_numbered
            || rest.trim_matches(|it: char| !it.is_alphabetic()) == "copy"
    })
}

/// The benchmark's own measure, by A*: diagonal steps are allowed, but cut no corner.
fn shortest(map: &Map, Trip { start, goal, .. }: Trip) -> Option<f64> {
    let estimate = |from: Point, to: Point| {
        let (across, down) = (u64::from(from.x.abs_diff(to.x)), u64::from(from.y.abs_diff(to.y)));
        across.min(down) * DIAGONAL + across.abs_diff(down) * STRAIGHT
    };
    let is_open = |node| map.terrain(node) == map.terrain(start);
    if !map.is_passable(start) || !is_open(goal) {
        return None;
    }
    let size = map.size();
    let index = |node: Point| (node.y * size.x + node.x) as usize;
    let mut done = vec![false; (size.x * size.y) as usize];
    let mut queue = BinaryHeap::from([(Reverse(0), 0, start)]);
    while let Some((_, cost, node)) = queue.pop() {
        if node == goal {
            return Some(cost as f64 / STRAIGHT as f64);
        }
        if std::mem::replace(&mut done[index(node)], true) {
            continue;
        }
        for next in Rect::at(node).grown(1).nodes() {
            if Rect::at(node).including(next).nodes().all(is_open) && !done[index(next)] {
                let cost = cost + estimate(node, next);
                queue.push((Reverse(cost + estimate(next, goal)), cost, next));
            }
        }
    }
    None
}
