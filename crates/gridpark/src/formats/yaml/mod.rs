//! The YAML instances of libMultiRobotPlanning.
//!
//! Their maps are finite and start at (0, 0). What they cannot say goes under a key `gridpark`,
//! which other programs pass over.

mod tree;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::{VERSION, check_version, words};
use crate::geometry::{Point, Rect};
use crate::{InputError, Instance, Parking};
use tree::{Tree, Value};

pub(super) fn opens_section(line: &str) -> bool {
    let key = line.split_once(':').map(|(key, _)| words::keyword(key));
    matches!(key.as_deref(), Some("agents" | "dimensions" | "obstacles" | "start" | "goal"))
}

pub(super) fn read(text: &str) -> Result<Instance, InputError> {
    let text = without_title(text);
    let tree = Tree::parse(&text)?;
    let root = tree.document()?;
    let mut draft = Draft::default();
    let (origin, bounded) = match root.get("gridpark")? {
        Some(extras) => read_extras(extras, &mut draft)?,
        None => (Point::ORIGIN, true),
    };
    let mut goals: FxHashMap<Point, usize> = FxHashMap::default();
    for agent in root.require("agents", "the file")?.entries("\"agents\"")? {
        let start = agent.require("start", "this agent")?;
        let goal = agent.require("goal", "this agent")?;
        draft.add_robot(origin + start.pair("the start")?, start.line())?;
        match goals.entry(origin + goal.pair("the goal")?) {
            Entry::Occupied(shared) => draft.parking[*shared.get()].capacity += 1,
            Entry::Vacant(new) => {
                draft.add_parking(Parking::new(*new.key(), 1), goal.line())?;
                new.insert(draft.parking.len() - 1);
            }
        }
    }
    let map = root.require("map", "the file")?;
    let dimensions = map.require("dimensions", "the map")?;
    let size = dimensions.pair("the dimensions")?;
    if size.x < 1 || size.y < 1 {
        return Err(dimensions.error("the dimensions must be at least [1, 1]"));
    }
    if bounded {
        let max = origin + size - Point::new(1, 1);
        draft.set_bounds(Rect { min: origin, max }, dimensions.line());
    }
    match map.get("obstacles")? {
        Some(obstacles) => {
            for obstacle in obstacles.entries("\"obstacles\"")? {
                draft.add_obstacle(origin + obstacle.pair("an obstacle")?, obstacle.line());
            }
        }
        None => map.refuse_slip_for("obstacles")?,
    }
    draft.into_instance()
}

/// Blanks the lines of prose at the top, and makes no-break spaces plain ones.
fn without_title(text: &str) -> String {
    let is_title = |line: &&str| !line.contains(':') && !line.starts_with(['{', '-', '%']);
    let title: Vec<&str> = text.split_inclusive('\n').take_while(is_title).collect();
    let rest = &text[title.iter().map(|line| line.len()).sum()..];
    "\n".repeat(title.len()) + &rest.replace('\u{A0}', " ")
}

/// Returns the node that the file calls (0, 0), and whether the map's edge blocks.
fn read_extras(extras: Value, draft: &mut Draft) -> Result<(Point, bool), InputError> {
    if let Some(version) = extras.get("format")? {
        check_version(version.whole("the format")?)
            .map_err(|error| error.at_line(version.line()))?;
    }
    draft.name = extras.get("name")?.and_then(Value::text).map(String::from);
    draft.compass = extras.get("compass")?.map_or(Ok(false), |value| value.switch("compass"))?;
    let origin =
        extras.get("origin")?.map_or(Ok(Point::ORIGIN), |value| value.pair("the origin"))?;
    Ok((origin, extras.get("bounded")?.map_or(Ok(true), |value| value.switch("bounded"))?))
}

pub(super) fn write(instance: &Instance) -> Result<String, InputError> {
    let (lot, robots) = (instance.lot(), instance.robots());
    if robots.len() != lot.slots() {
        return Err(InputError::new(format!(
            "YAML gives each robot one goal, but the robots number {} and the slots {}",
            robots.len(),
            lot.slots()
        )));
    }
    let area = lot.bounds().unwrap_or_else(|| instance.extent());
    let pair = |node: Point| format!("[{}, {}]", node.x - area.min.x, node.y - area.min.y);
    let mut text = String::from("agents:\n");
    let slots = |parking: &Parking| std::iter::repeat_n(parking.at, parking.capacity as usize);
    let goals = lot.parking().iter().flat_map(slots);
    for (index, (&start, goal)) in robots.iter().zip(goals).enumerate() {
        let (start, goal) = (pair(start), pair(goal));
        text += &format!("  - name: agent{index}\n    start: {start}\n    goal: {goal}\n");
    }
    text += &format!("map:\n  dimensions: [{}, {}]\n  obstacles:", area.width(), area.height());
    text += if lot.obstacles().is_empty() { " []\n" } else { "\n" };
    text.extend(lot.obstacles().iter().map(|&node| format!("    - {}\n", pair(node))));
    text += &format!("gridpark:\n  format: {VERSION}\n");
    if let Some(name) = instance.name() {
        text += &format!("  name: \"{}\"\n", name.chars().map(escaped).collect::<String>());
    }
    if area.min != Point::ORIGIN {
        text += &format!("  origin: [{}, {}]\n", area.min.x, area.min.y);
    }
    if lot.bounds().is_none() {
        text += "  bounded: false\n";
    }
    if instance.compass() {
        text += "  compass: true\n";
    }
    Ok(text)
}

/// A letter inside a double-quoted YAML scalar.
fn escaped(letter: char) -> String {
    match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_ascii_graphic() || letter == ' ' || letter.is_alphanumeric() => {
            letter.into()
        }
        _ => format!("\\U{:08X}", u32::from(letter)),
    }
}
