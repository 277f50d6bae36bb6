//! What one robot sees.

use super::limits::{MAX_SIDE, check_robots};
use super::{Axes, Lot};
use crate::geometry::{Point, Symmetry};
use crate::{InputError, Item};

/// The result of one Look, in the robot's own frame, with the robot at [`Point::ORIGIN`].
///
/// Its lists are sorted, so it holds no identity, history or global coordinate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Snapshot {
    lot: Lot,
    robots: Vec<Point>,
    axes: Axes,
}

impl Snapshot {
    /// A snapshot from outside, already in the robot's frame. A node is listed once for each robot.
    pub fn new(lot: Lot, mut robots: Vec<Point>, compass: bool) -> Result<Snapshot, InputError> {
        // A run may leave the start's rectangle: guards walk outward.
        check_robots(&lot, &robots, 3 * MAX_SIDE)?;
        if !robots.contains(&Point::ORIGIN) {
            let cause = "no robot is at (0, 0); a snapshot lists the robot that looks there";
            return Err(InputError::new(cause).about(Item::Robot(0)));
        }
        robots.sort_unstable();
        Ok(Snapshot { lot, robots, axes: Axes::of_compass(compass) })
    }

    /// What the robot on the node `at` sees in `frame`.
    pub fn take(
        lot: &Lot,
        robots: &[Point],
        compass: bool,
        at: Point,
        frame: Symmetry,
    ) -> Snapshot {
        let seen = |node: Point| frame.apply(node - at);
        let mut robots: Vec<Point> = robots.iter().map(|&robot| seen(robot)).collect();
        robots.sort_unstable();
        Snapshot { lot: lot.mapped(seen), robots, axes: Axes::of_compass(compass) }
    }

    /// The parking nodes and the terrain.
    pub fn lot(&self) -> &Lot {
        &self.lot
    }

    /// Every robot, this one included, sorted. A node is listed once for each robot on it.
    pub fn robots(&self) -> &[Point] {
        &self.robots
    }

    /// The number of robots on `node`.
    pub fn count(&self, node: Point) -> u32 {
        let first = self.robots.partition_point(|&robot| robot < node);
        self.robots[first..].partition_point(|&robot| robot == node) as u32
    }

    /// Whether all robots share the directions of these axes.
    pub fn compass(&self) -> bool {
        self.axes == Axes::Compass
    }

    /// What all robots' frames have in common with this one.
    pub fn axes(&self) -> Axes {
        self.axes
    }

    /// Says what all robots' frames have in common with this one.
    pub fn with_axes(mut self, axes: Axes) -> Snapshot {
        self.axes = axes;
        self
    }
}
