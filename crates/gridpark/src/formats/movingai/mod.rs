//! The `.map` and `.scen` files of the Moving AI benchmarks.

mod fit;
mod map;
mod scenario;

use rustc_hash::FxHashMap;

use super::draft::Draft;
use super::text::decode;
use super::words;
use crate::instance::MAX_ROBOTS;
use crate::{InputError, Instance, Parking};
use map::Map;

pub(super) fn is_header(line: &str) -> bool {
    line.len() < 20
        && matches!(words::keyword(line).as_str(), "typeoctile" | "version1" | "version10")
}

/// Reads a map and the first `robots` rows of a scenario. The starts become the robots, the goals
/// become parking nodes of capacity 1, and everything outside the map is blocked.
pub fn read_movingai(
    map: &[u8],
    map_name: &str,
    scen: &[u8],
    scen_name: &str,
    robots: usize,
) -> Result<Instance, InputError> {
    if !(1..=MAX_ROBOTS).contains(&robots) {
        let cause = format!("{robots} robots are asked for; the limits are 1 and {MAX_ROBOTS}");
        return Err(InputError::new(cause));
    }
    let map_text = decode(map).map_err(|error| error.in_file(map_name))?;
    let map = Map::parse(&map_text).map_err(|error| error.in_file(map_name))?;
    decode(scen)
        .and_then(|scen| combine(&map, map_name, &scen, robots))
        .map_err(|error| error.in_file(scen_name))
}

fn combine(map: &Map, map_name: &str, scen: &str, robots: usize) -> Result<Instance, InputError> {
    let rows = scenario::rows(scen, robots.max(fit::SAMPLE))?;
    let mut fit = fit::Fit::new(map, map_name);
    let mut draft = Draft::default();
    let mut goals = FxHashMap::with_capacity_and_hasher(rows.len(), Default::default());
    for row in rows.iter().take(robots) {
        fit.check(row, &rows).map_err(|error| error.at_line(row.line))?;
        if let Some(first) = goals.insert(row.goal, row.line) {
            let cause = format!(
                "the goal {} is also the goal on line {first}; each goal is a parking node of \
                 capacity 1",
                row.goal
            );
            return Err(InputError::new(cause).at_line(row.line));
        }
        draft.add_robot(row.start, row.line)?;
        draft.add_parking(Parking::new(row.goal, 1), row.line)?;
    }
    if rows.len() < robots {
        return Err(InputError::new(format!(
            "too few rows: {robots} robots are asked for, but the scenario has {}",
            rows.len()
        )));
    }
    draft.obstacles = map.obstacles();
    draft.bounds = Some(map.bounds());
    draft.into_instance()
}
