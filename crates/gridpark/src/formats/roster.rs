//! What the files say of robots and docks beyond an instance: their names, and the docks' poses.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::table::text_cell;
use super::waypoints::{self, Waypoint};
use crate::Point;

/// A dock or a robot, as its file gives it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Spot {
    pub name: Option<String>,
    pub position: [f64; 2],
    /// In radians.
    pub yaw: Option<f64>,
    pub capacity: u32,
    #[serde(skip)]
    pub line: usize,
}

impl Spot {
    /// For a file that counts in nodes.
    pub fn on(node: Point, name: Option<String>) -> Spot {
        Spot { name, position: [node.x, node.y].map(f64::from), yaw: None, capacity: 1, line: 0 }
    }
}

/// The names of a start's robots, and the docks behind its parking nodes. See [`Reader::roster`].
///
/// [`Reader::roster`]: super::Reader::roster
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Roster {
    /// In the order of the instance.
    robots: Vec<Spot>,
    docks: Vec<(Point, Spot)>,
}

/// What a [`Roster`] adds to a waypoint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Labels<'a> {
    /// The robot's name.
    pub name: Option<&'a str>,
    /// On a robot's last waypoint, the name of the dock that it takes: Nav2's `dock_id`.
    pub dock_id: Option<&'a str>,
    /// That dock's own position, in the unit of its file.
    pub dock_x: Option<f64>,
    /// As `dock_x`.
    pub dock_y: Option<f64>,
    /// Its yaw in radians.
    pub dock_yaw: Option<f64>,
}

impl Roster {
    pub(super) fn add_robot(&mut self, robot: Spot) {
        self.robots.push(robot);
    }

    pub(super) fn add_dock(&mut self, node: Point, dock: Spot) {
        self.docks.push((node, dock));
    }

    pub(super) fn names_beyond_ascii(&self) -> usize {
        let spots = self.robots.iter().chain(self.docks.iter().map(|(_, dock)| dock));
        spots.filter_map(|spot| spot.name.as_ref()).filter(|name| !name.is_ascii()).count()
    }

    /// The labels of each of a run's `waypoints`. No dock gets more robots than its capacity.
    pub fn labels(&self, waypoints: &[Waypoint]) -> Vec<Labels<'_>> {
        let named = |waypoint: &Waypoint| Labels {
            name: self.robots.get(waypoint.robot).and_then(|robot| robot.name.as_deref()),
            ..Labels::default()
        };
        let mut labels: Vec<Labels> = waypoints.iter().map(named).collect();
        // The docks of each node that have room, with the first of the file last.
        let mut free: FxHashMap<Point, Vec<(&Spot, u32)>> = FxHashMap::default();
        for (node, dock) in self.docks.iter().rev() {
            free.entry(*node).or_default().push((dock, dock.capacity));
        }
        let is_last = |&row: &usize| waypoints.get(row + 1).is_none_or(|next| next.step == 0);
        let mut ends: Vec<usize> = (0..waypoints.len()).filter(is_last).collect();
        ends.sort_by_key(|&row| waypoints[row].order);
        for row in ends {
            let Waypoint { robot, step, node_x, node_y, .. } = waypoints[row];
            let start = self.robots.get(robot).filter(|_| step == 0).map(|it| it.position);
            let docks = free.get_mut(&Point::new(node_x, node_y));
            if let Some(dock) = docks.and_then(|docks| take(docks, start)) {
                let [dock_x, dock_y] = dock.position.map(Some);
                let (dock_id, dock_yaw) = (dock.name.as_deref(), dock.yaw);
                labels[row] = Labels { dock_id, dock_x, dock_y, dock_yaw, ..labels[row] };
            }
        }
        labels
    }

    /// Writes the table of [`write_waypoints`](super::write_waypoints), with the labels in further
    /// columns.
    pub fn write_waypoints(&self, waypoints: &[Waypoint], out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{},name,dock_id,dock_x,dock_y,dock_yaw", waypoints::COLUMNS)?;
        for (waypoint, labels) in waypoints.iter().zip(self.labels(waypoints)) {
            let names = [labels.name, labels.dock_id].map(|name| name.map(text_cell));
            let pose = [labels.dock_x, labels.dock_y, labels.dock_yaw];
            waypoint.write_cells(out)?;
            for cell in names.into_iter().chain(pose.map(|it| it.map(|it| it.to_string()))) {
                write!(out, ",{}", cell.unwrap_or_default())?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// Takes a slot of the last dock. A robot that never leaves its `start` may be docked already, so it
/// takes the nearest.
fn take<'a>(free: &mut Vec<(&'a Spot, u32)>, start: Option<[f64; 2]>) -> Option<&'a Spot> {
    let mut places = (0..free.len()).rev();
    let place = match start {
        None => places.next(),
        Some([x, y]) => {
            let away =
                |place: usize| (free[place].0.position[0] - x).hypot(free[place].0.position[1] - y);
            places.min_by(|&a, &b| away(a).total_cmp(&away(b)))
        }
    }?;
    let (dock, slots) = free.remove(place);
    if slots > 1 {
        free.insert(place, (dock, slots - 1));
    }
    Some(dock)
}
