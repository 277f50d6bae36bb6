//! The `.map` and `.scen` files of the Moving AI benchmarks, and TSWAP's instances on such maps.

mod fit;
mod map;
mod scenario;
mod tswap;

use rustc_hash::FxHashMap;

pub(super) use tswap::{MAP_FOLDERS, is_tswap};

use super::draft::Draft;
use super::{Reader, Source, foreign};
use crate::instance::MAX_ROBOTS;
use crate::words;
use crate::{InputError, Instance, Parking, Point};
use map::Map;
use tswap::Tswap;

/// One robot's start and goal.
#[derive(Clone, Copy)]
struct Trip {
    line: usize,
    start: Point,
    goal: Point,
}

pub(super) fn is_header(line: &str) -> bool {
    line.len() < 20
        && matches!(words::keyword(line).as_str(), "typeoctile" | "version1" | "version10")
}

pub(super) fn with_map<T>(
    reader: &mut Reader,
    file: Source,
    work: impl FnOnce(&mut Reader, &Map) -> Result<T, InputError>,
) -> Result<T, InputError> {
    reader.text_of(file, |reader, text| {
        work(reader, &Map::parse(text).map_err(|error| foreign::refusal(text).unwrap_or(error))?)
    })
}

pub(super) fn read(
    reader: &mut Reader,
    map_file: Source,
    scenario: Source,
    robots: usize,
) -> Result<Instance, InputError> {
    if !(1..=MAX_ROBOTS).contains(&robots) {
        let cause = format!("{robots} robots are asked for; the limits are 1 and {MAX_ROBOTS}");
        return Err(InputError::new(cause));
    }
    let map_name = map_file.path.display().to_string();
    with_map(reader, map_file, |reader, map| {
        reader.text_of(scenario, |reader, text| {
            if is_tswap(text) {
                let tswap = Tswap::parse(reader, text)?;
                tswap.check_map(reader, &map_name);
                return combine(map, &tswap.trips, robots);
            }
            let rows = scenario::rows(text, robots)?;
            let scaled = fit::check(reader, map, &map_name, &rows, robots)?;
            let trips: Vec<Trip> = rows.iter().map(|row| row.trip).collect();
            combine(scaled.as_ref().unwrap_or(map), &trips, robots)
        })
    })
}

pub(super) fn read_tswap(
    reader: &mut Reader,
    file: Source,
    text: &str,
) -> Result<Instance, InputError> {
    let tswap = Tswap::parse(reader, text)?;
    let robots = tswap.agents(reader)?;
    let (name, line) = tswap.map;
    let (bytes, path) =
        reader.open(file, name, MAP_FOLDERS).map_err(|error| error.at_line(line))?;
    with_map(reader, Source::new(&bytes, &path), |_, map| {
        combine(map, &tswap.trips, robots).map_err(|error| file.blame(error))
    })
}

fn combine(map: &Map, trips: &[Trip], robots: usize) -> Result<Instance, InputError> {
    let mut draft = Draft::default();
    let mut goals = FxHashMap::with_capacity_and_hasher(robots, Default::default());
    for &Trip { line, start, goal } in trips.iter().take(robots) {
        if let Some(first) = goals.insert(goal, line) {
            let cause = format!(
                "the goal {goal} is also the goal on line {first}; each goal is a parking node of \
                 capacity 1"
            );
            return Err(InputError::new(cause).at_line(line));
        }
        draft.add_robot(start, line)?;
        draft.add_parking(Parking::new(goal, 1), line)?;
    }
    if trips.len() < robots {
        return Err(InputError::new(format!(
            "too few rows: {robots} robots are asked for, but the scenario has {}",
            trips.len()
        )));
    }
    map.lay_under(&mut draft)?;
    draft.into_instance()
}
