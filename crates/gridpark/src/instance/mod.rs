//! Lots, starts and snapshots. Each is valid once it exists.

mod axes;
mod limits;
mod lot;
mod snapshot;

pub use axes::Axes;
pub use limits::{MAX_COORDINATE, MAX_ROBOTS, MAX_SIDE};
pub use lot::{Lot, Parking};
pub use snapshot::Snapshot;

use rustc_hash::FxHashMap;

use crate::geometry::{Point, Rect};
use crate::{InputError, Item};

/// A start: a lot, and robots on distinct nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    name: Option<String>,
    lot: Lot,
    robots: Vec<Point>,
    axes: Axes,
}

impl Instance {
    /// Checks that the robots stand on distinct open nodes, within the limits.
    pub fn new(lot: Lot, robots: Vec<Point>) -> Result<Instance, InputError> {
        limits::check_robots(&lot, &robots, MAX_SIDE)?;
        let mut first_on: FxHashMap<Point, usize> = FxHashMap::default();
        first_on.reserve(robots.len());
        for (index, &node) in robots.iter().enumerate() {
            if let Some(first) = first_on.insert(node, index) {
                let cause = format!(
                    "robots {first} and {index} both stand on {node}; robots start on distinct nodes"
                );
                return Err(InputError::new(cause).about(Item::Robot(index)));
            }
        }
        Ok(Instance { name: None, lot, robots, axes: Axes::None })
    }

    /// Gives the instance a name for figures and reports.
    pub fn with_name(mut self, name: impl Into<String>) -> Instance {
        self.name = Some(name.into());
        self
    }

    /// Says whether the robots share the directions of the axes.
    pub fn with_compass(self, compass: bool) -> Instance {
        self.with_axes(Axes::of_compass(compass))
    }

    /// Says what the robots' frames have in common.
    pub fn with_axes(mut self, axes: Axes) -> Instance {
        self.axes = axes;
        self
    }

    /// The name, which is the user's text: escape it wherever it goes.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The parking nodes and the terrain.
    pub fn lot(&self) -> &Lot {
        &self.lot
    }

    /// Where the robots start. A trace names a robot by its index here.
    pub fn robots(&self) -> &[Point] {
        &self.robots
    }

    /// Whether the robots share the directions of the axes.
    pub fn compass(&self) -> bool {
        self.axes == Axes::Compass
    }

    /// What the robots' frames have in common.
    pub fn axes(&self) -> Axes {
        self.axes
    }

    /// The smallest rectangle around the robots, the parking nodes, the obstacles and the bounds.
    pub fn extent(&self) -> Rect {
        self.robots.iter().copied().fold(self.lot.extent(), Rect::including)
    }
}
