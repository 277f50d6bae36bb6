//! Lots, starts and snapshots. Each is valid once it exists.

pub use crate::world::{
    Axes, Frames, Lot, MAX_COORDINATE, MAX_ROBOTS, MAX_SIDE, Model, Multiplicity, Parking, Snapshot,
};

use rustc_hash::FxHashMap;

use crate::geometry::{Point, Rect};
use crate::tasks::AnyTask;
use crate::world::{check_lights, check_robots};
use crate::{InputError, Item};

/// A start: a lot, and robots on distinct nodes, with their kind and their task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    name: Option<String>,
    lot: Lot,
    robots: Vec<Point>,
    /// Empty while all are 0.
    lights: Vec<u8>,
    model: Model,
    task: AnyTask,
}

impl Instance {
    /// Checks that the robots stand on distinct open nodes, within the limits.
    pub fn new(lot: Lot, robots: Vec<Point>) -> Result<Instance, InputError> {
        check_robots(&lot, &robots, MAX_SIDE)?;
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
        let (name, lights, model, task) = Default::default();
        Ok(Instance { name, lot, robots, lights, model, task })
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
        self.model.axes = axes;
        self
    }

    /// Sets the kind of robot, axes included.
    pub fn with_model(mut self, model: Model) -> Instance {
        self.model = model;
        self
    }

    /// Sets what the robots are to achieve.
    pub fn with_task(mut self, task: impl Into<AnyTask>) -> Instance {
        self.task = task.into();
        self
    }

    /// Gives each robot's light its first colour, in place of 0.
    pub fn with_lights(mut self, lights: Vec<u8>) -> Result<Instance, InputError> {
        check_lights(&lights, &self.robots)?;
        self.lights = if lights.iter().any(|&light| light > 0) { lights } else { Vec::new() };
        Ok(self)
    }

    /// Checks that the lot suits the task, and the lights the model. They are set one by one.
    pub(crate) fn check(&self) -> Result<(), InputError> {
        if self.task.needs_parking() && self.lot.parking().is_empty() {
            let cause = format!("there is no parking node, which the task {:?} needs", self.task);
            return Err(InputError::new(cause));
        }
        let colours = self.model.colours.map_or(1, u8::from);
        let Some(robot) = self.lights.iter().position(|&light| light >= colours) else {
            return Ok(());
        };
        let light = self.lights[robot];
        Err(InputError::new(format!(
            "robot {robot} has the colour {light}, which needs --lights {} or more",
            u32::from(light) + 1
        )))
    }

    /// Refuses what is not parking by the paper's robots, with any axes.
    pub(crate) fn check_plain_parking(&self) -> Result<(), InputError> {
        if self.task.is_parking() && self.model.is_plain() {
            return self.lot.check_has_parking();
        }
        Err(InputError::new(
            "the analysis covers parking by robots that see everything, and have no lights and no \
             fixed frames; use run or verify",
        ))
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
        self.model.axes == Axes::Compass
    }

    /// What the robots' frames have in common.
    pub fn axes(&self) -> Axes {
        self.model.axes
    }

    /// The kind of robot.
    pub fn model(&self) -> Model {
        self.model
    }

    /// What the robots are to achieve.
    pub fn task(&self) -> &AnyTask {
        &self.task
    }

    /// Each robot's first colour, or nothing if all are 0.
    pub fn lights(&self) -> &[u8] {
        &self.lights
    }

    /// The smallest rectangle around the robots, the parking nodes, the obstacles and the bounds.
    pub fn extent(&self) -> Rect {
        self.lot.extent_with(&self.robots)
    }
}
