//! What a robot of limited sight saw at a Look.

use gridpark::instance::Multiplicity;
use gridpark::simulate::Monitor;
use gridpark::{Point, Symmetry};

/// The robots in a snapshot, each as its node on the board and its colour.
pub(crate) type Seen = Vec<(Point, u8)>;

/// `None` where robots see all the others.
pub(super) fn seen_by(robot: usize, monitor: &Monitor) -> Option<Seen> {
    let model = monitor.model();
    if model.range.is_none() && !model.opaque && model.multiplicity == Multiplicity::GlobalStrong {
        return None;
    }
    let at = monitor.position(robot)?;
    let lights: Vec<u8> = monitor.indices().map(|other| monitor.light(other)).collect();
    let seer = (at, monitor.light(robot));
    let snapshot =
        model.look(monitor.lot(), &monitor.positions(), &lights, seer, Symmetry::Identity);
    let lights = snapshot.lights().iter().copied().chain(std::iter::repeat(0));
    Some(snapshot.robots().iter().map(|&offset| at + offset).zip(lights).collect())
}
