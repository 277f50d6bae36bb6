//! An instance from two lists, the docks and the fleet, in nodes or in metres.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::roster::{Roster, Spot};
use super::table::{self, List, Unit};
use super::{Floor, Reader, Source, floor, foreign, movingai};
use crate::{InputError, Instance, Item, Parking, Point};

const NO_CELL_SIZE: &str = "--cell-size is missing: a ROS occupancy map is cut into square cells, so \
                            give their side in metres, such as --cell-size 0.5";

pub(super) fn in_nodes(
    reader: &mut Reader,
    map: Option<Source>,
    docks: Source,
    fleet: Source,
) -> Result<Instance, InputError> {
    let mut draft = Draft::default();
    let node = |[x, y]: [f64; 2], _: &str| Ok(Point::new(x as i32, y as i32));
    match map {
        None => fill(reader, &mut draft, [docks, fleet], Unit::Nodes, node)?,
        Some(map) => movingai::with_map(reader, map, |reader, map| {
            fill(reader, &mut draft, [docks, fleet], Unit::Nodes, node)?;
            map.lay_under(&mut draft)
        })
        .map_err(|error| match error.message == foreign::ROS_MAP {
            true => InputError { message: NO_CELL_SIZE.to_owned(), ..error },
            false => error,
        })?,
    }
    finish(reader, draft, [docks, fleet])
}

pub(super) fn in_metres(
    reader: &mut Reader,
    floor: &Floor,
    docks: Source,
    fleet: Source,
) -> Result<Instance, InputError> {
    let mut draft = Draft::default();
    let node = |position, what: &str| floor.open_node(position, what);
    fill(reader, &mut draft, [docks, fleet], Unit::Metres, node)?;
    floor.lay_under(&mut draft);
    finish(reader, draft, [docks, fleet])
}

fn fill(
    reader: &mut Reader,
    draft: &mut Draft,
    [docks, fleet]: [Source; 2],
    unit: Unit,
    node: impl Fn([f64; 2], &str) -> Result<Point, InputError>,
) -> Result<(), InputError> {
    let node = |spot: &Spot, what| node(spot.position, what).map_err(|e| e.at_line(spot.line));
    reader.roster = Roster::default();
    reader.text_of(docks, |reader, text| {
        let spots = match unit {
            _ if !floor::is_dock_database(text) => table::list(reader, text, List::Docks, unit)?,
            Unit::Metres => floor::read_docks(reader, text)?,
            Unit::Nodes => {
                let cause = "a Nav2 dock database is in metres; give its ROS map and a cell size";
                return Err(InputError::new(cause));
            }
        };
        let mut listed: FxHashMap<Point, usize> = FxHashMap::default();
        for spot in spots {
            let at = node(&spot, "the dock")?;
            match listed.entry(at) {
                Entry::Occupied(index) => {
                    let capacity = &mut draft.parking[*index.get()].capacity;
                    *capacity = capacity.saturating_add(spot.capacity);
                }
                Entry::Vacant(new) => {
                    draft.add_parking(Parking::new(at, spot.capacity), spot.line)?;
                    new.insert(draft.parking.len() - 1);
                }
            }
            reader.roster.add_dock(at, spot);
        }
        Ok(())
    })?;
    reader.text_of(fleet, |reader, text| {
        let mut lines = FxHashMap::default();
        for spot in table::list(reader, text, List::Fleet, unit)? {
            let at = node(&spot, "the robot")?;
            if let (Some(first), Unit::Metres) = (lines.insert(at, spot.line), unit) {
                let cause = format!(
                    "this robot is in one cell with that of line {first}; robots start in \
                     distinct cells, so move one or take a smaller cell size"
                );
                return Err(InputError::new(cause).at_line(spot.line));
            }
            draft.add_robot(at, spot.line)?;
            reader.roster.add_robot(spot);
        }
        Ok(())
    })
}

fn finish(
    reader: &Reader,
    draft: Draft,
    [docks, fleet]: [Source; 2],
) -> Result<Instance, InputError> {
    let no_docks = draft.parking.is_empty();
    draft.for_task(reader.task.as_ref()).into_instance().map_err(|error| match error.item {
        Some(Item::Parking(_)) => docks.blame(error),
        _ if no_docks => docks.blame(error),
        _ => fleet.blame(error),
    })
}
