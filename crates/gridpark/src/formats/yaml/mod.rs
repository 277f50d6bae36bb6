//! The YAML instances of libMultiRobotPlanning.
//!
//! Their maps are finite and start at (0, 0). What they cannot say goes under a key `gridpark`,
//! which other programs pass over.

mod agents;
mod tree;
mod write;

#[cfg(test)]
pub(super) use tree::KEYS_READ;
pub(super) use tree::{Tree, Value};
pub(super) use write::{losses, write};

use super::draft::Draft;
use super::{Reader, Source, check_version, movingai};
use crate::geometry::{Point, Rect};
use crate::words;
use crate::{InputError, Instance};

const EXTRAS: &[&str] = &["format", "compass", "origin", "bounded", "capacities"];

pub(super) fn opens_section(line: &str) -> bool {
    let key = line.split_once(':').map(|(key, _)| words::keyword(key));
    matches!(key.as_deref(), Some("agents" | "dimensions" | "obstacles" | "start" | "goal"))
}

pub(super) fn read(reader: &mut Reader, file: Source, text: &str) -> Result<Instance, InputError> {
    let tree = Tree::parse(text)?;
    let root = tree.document()?;
    let mut draft = Draft::default();
    let extras = root.get("gridpark")?;
    let (origin, bounded) = match extras {
        Some(extras) => read_extras(reader, extras, &mut draft)?,
        None => (Point::ORIGIN, true),
    };
    let capacities = extras.map_or(Ok(None), |extras| extras.get("capacities"))?;
    agents::read(reader, root.require("agents", "the file")?, capacities, origin, &mut draft)?;
    for key in ["dimensions"].iter().chain(&EXTRAS[1..]) {
        if let Some(value) = root.get(key)? {
            let home = if *key == "dimensions" { "map" } else { "gridpark" };
            reader.warn(
                value.line(),
                format!("\"{key}\" is ignored here; it belongs under \"{home}\""),
            );
        }
    }
    let map = root.require("map", "the file")?;
    // One indent too few puts the obstacles beside the map.
    for owner in [map, root] {
        match owner.get("obstacles")? {
            Some(obstacles) => {
                for obstacle in obstacles.entries("\"obstacles\"")? {
                    draft.add_obstacle(origin + obstacle.pair("an obstacle")?, obstacle.line());
                }
            }
            None if draft.obstacles.is_empty() => owner.refuse_slip_for("obstacles")?,
            None => {}
        }
    }
    match map.text().filter(|name| !map.is_null() && !name.contains('\n')) {
        Some(_) if origin != Point::ORIGIN || !bounded => {
            let cause = "a map in a file of its own is bounded and starts at (0, 0); delete \
                         \"origin\" and \"bounded\"";
            return Err(map.error(cause));
        }
        Some(name) => {
            let named = reader.open(file, name, movingai::MAP_FOLDERS);
            let (bytes, path) = named.map_err(|error| error.at_line(map.line()))?;
            let source = Source::new(&bytes, &path);
            movingai::with_map(reader, source, |_, terrain| terrain.lay_under(&mut draft))?;
        }
        None => {
            let dimensions = map.require("dimensions", "the map")?;
            let size = dimensions.pair("the dimensions")?;
            if size.x < 1 || size.y < 1 {
                return Err(dimensions.error("the dimensions must be at least [1, 1]"));
            }
            if bounded {
                let max = origin + size - Point::new(1, 1);
                draft.set_bounds(Rect { min: origin, max }, dimensions.line());
            }
        }
    }
    map.warn_of_other_keys(reader, &["dimensions", "obstacles"]);
    let known = [&["agents", "map", "gridpark", "obstacles", "dimensions"], EXTRAS].concat();
    root.warn_of_other_keys(reader, &known);
    draft.for_task(reader.task.as_ref()).into_instance()
}

/// Returns the node that the file calls (0, 0), and whether the map's edge blocks.
fn read_extras(
    reader: &mut Reader,
    extras: Value,
    draft: &mut Draft,
) -> Result<(Point, bool), InputError> {
    if let Some(version) = extras.get("format")? {
        check_version(version.whole("the format")?)
            .map_err(|error| error.at_line(version.line()))?;
    }
    extras.warn_of_other_keys(reader, EXTRAS);
    draft.name = extras.get("name")?.and_then(Value::text).map(String::from);
    draft.compass = extras.get("compass")?.map_or(Ok(false), |value| value.switch("compass"))?;
    let origin =
        extras.get("origin")?.map_or(Ok(Point::ORIGIN), |value| value.pair("the origin"))?;
    Ok((origin, extras.get("bounded")?.map_or(Ok(true), |value| value.switch("bounded"))?))
}
