//! The picture that a person can type.

mod cell;
mod read;
mod sheet;

use rustc_hash::FxHashMap;

pub(super) use read::{has_robot, read};

use super::VERSION;
use crate::geometry::{Point, Rect};
use crate::{Instance, Lot};
use cell::Cell;

/// Draws the smallest rectangle around `lot` and `robots`, with y growing downward.
///
/// `.` is an empty node, `#` an obstacle, `R` a robot and a number a parking node of that
/// capacity. `R/3` is a robot on a parking node of capacity 3, and `2R/3` is two of them.
///
/// ```
/// use gridpark::{Lot, Parking, Point};
///
/// let lot = Lot::new(vec![Parking::new((0, 0), 2), Parking::new((1, 1), 1)])?;
/// let robots = [Point::new(0, 0), Point::new(2, 0)];
/// assert_eq!(gridpark::formats::picture(&lot, &robots), "R/2 . R\n  . 1 .\n");
/// # Ok::<(), gridpark::InputError>(())
/// ```
pub fn picture(lot: &Lot, robots: &[Point]) -> String {
    draw(lot, robots, lot.extent_with(robots))
}

pub(super) fn write(instance: &Instance) -> String {
    let bounds = instance.lot().bounds();
    let area = bounds.unwrap_or_else(|| instance.extent());
    let mut text = format!("format: {VERSION}\n");
    if let Some(name) = instance.name() {
        text += &format!("name: {}\n", serde_json::Value::from(name));
    }
    if area.min != Point::ORIGIN {
        text += &format!("origin: {} {}\n", area.min.x, area.min.y);
    }
    if bounds.is_some() {
        text += "bounded: yes\n";
    }
    if instance.compass() {
        text += "compass: yes\n";
    }
    text + "\n" + &draw(instance.lot(), instance.robots(), area)
}

fn draw(lot: &Lot, robots: &[Point], area: Rect) -> String {
    let mut cells: FxHashMap<Point, Cell> = FxHashMap::default();
    for parking in lot.parking() {
        cells.entry(parking.at).or_default().capacity = parking.capacity;
    }
    for &robot in robots {
        cells.entry(robot).or_default().robots += 1;
    }
    let column = |node: Point| node.x.abs_diff(area.min.x) as usize;
    let mut widths = vec![1; area.width() as usize];
    let mut labels: FxHashMap<Point, String> = FxHashMap::default();
    for (node, cell) in cells {
        let label = cell.label(area.width() == 1);
        widths[column(node)] = label.len().max(widths[column(node)]);
        labels.insert(node, label);
    }
    let mut text = String::new();
    for node in area.nodes() {
        let ground = || if lot.is_blocked(node) { "#" } else { "." };
        let label = labels.get(&node).map_or_else(ground, String::as_str);
        text.extend(std::iter::repeat_n(' ', widths[column(node)] - label.len()));
        text.push_str(label);
        text.push(if node.x == area.max.x { '\n' } else { ' ' });
    }
    text
}
