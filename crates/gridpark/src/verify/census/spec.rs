//! What a census covers, and how it is split.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::InputError;
use crate::geometry::Point;
use crate::instance::{Axes, Instance, Lot, Model};
use crate::simulate::Scheduler;
use crate::tasks::AnyTask;
use crate::verify::Limits;

/// Everything that a census's totals depend on, besides the algorithm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CensusSpec {
    /// The number of robots; for a sample, the largest.
    pub robots: u32,
    /// The sum of the capacities, where it differs. On the open grid without a compass, only
    /// asymmetric lots then count, unless `symmetric_lots` is set.
    pub slots: Option<u32>,
    /// The lot fits in a square of this side.
    pub lot_side: u32,
    /// The robots start in a square of this side around the lot's centre.
    pub board_side: u32,
    /// Keep only the starts that have a symmetry.
    pub symmetric_only: bool,
    /// Keep only the lots that have a symmetry, with all their starts.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub symmetric_lots: bool,
    /// In place of the open grid, take every rectangular room with sides up to `board_side`, and with
    /// at most this many obstacles. The robots start anywhere in it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rooms: Option<u32>,
    /// Compare the worst execution of each verified start with the [bound](crate::analysis::bound).
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub bound: bool,
    /// The robots share the axes' directions, so turned instances count apart.
    pub compass: bool,
    /// The kind of robot. Starts count as one under the symmetries that its axes leave, and every
    /// light begins at 0.
    #[serde(default, skip_serializing_if = "Model::is_default")]
    pub model: Model,
    /// The task. If it needs no parking, the starts have none.
    #[serde(default, skip_serializing_if = "AnyTask::is_parking")]
    pub task: AnyTask,
    /// Keep every violated start, in [`Census::all_failures`](super::Census::all_failures).
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub all_failures: bool,
    /// The scheduler.
    pub scheduler: Scheduler,
    /// Draw this many symmetric and almost symmetric starts, with repeats, instead of listing all.
    pub sample: Option<u64>,
    /// Draw the sample from the [regular floors](crate::generate::regular_floor), which choose their
    /// own sides, rooms and slots.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub regular: bool,
    /// The smallest number of robots in a sample.
    pub min_robots: Option<u32>,
    /// The seed of a sample.
    pub seed: u64,
    /// A start that needs more new states than this is searched under the restricted scheduler:
    /// robots whose moves are no images of each other move one at a time, in a fixed order.
    pub restrict_above: Option<usize>,
    /// Whether a pending move is stored only once it is stale.
    pub partial_order_reduction: bool,
    /// The limits for each start.
    pub limits: Limits,
}

impl CensusSpec {
    /// The value of `restrict_above` that the command and the Python package give a sample.
    pub const SAMPLE_STATES: usize = 500;

    /// Every start of this size, under ASYNC.
    pub fn new(robots: u32, lot_side: u32, board_side: u32) -> CensusSpec {
        CensusSpec {
            robots,
            slots: None,
            lot_side,
            board_side,
            symmetric_only: false,
            symmetric_lots: false,
            rooms: None,
            bound: false,
            compass: false,
            model: Model::default(),
            task: AnyTask::default(),
            all_failures: false,
            scheduler: Scheduler::default(),
            sample: None,
            regular: false,
            min_robots: None,
            seed: 0,
            restrict_above: None,
            partial_order_reduction: true,
            limits: Limits::default(),
        }
    }

    /// The kind of robot, compass included.
    pub(super) fn model(&self) -> Model {
        if self.compass { Model { axes: Axes::Compass, ..self.model } } else { self.model }
    }

    /// The same census, spelt in the one way that its file has.
    pub(super) fn normalised(&self) -> CensusSpec {
        let mut spec = self.clone();
        if spec.model().axes == Axes::Compass {
            (spec.compass, spec.model.axes) = (true, Axes::None);
        }
        // A sample draws a lot all the same, to take a symmetry from.
        if !spec.task.needs_parking() && spec.sample.is_none() {
            spec.lot_side = 1;
        }
        spec
    }

    pub(super) fn start(&self, lot: &Lot, robots: &[Point]) -> Result<Instance, InputError> {
        let start = Instance::new(lot.clone(), robots.to_vec())?;
        Ok(start.with_model(self.model()).with_task(self.task.clone()))
    }

    pub(super) fn check(&self) -> Result<(), InputError> {
        self.task.check_known()?;
        let (most_robots, widest) = match self.sample {
            Some(_) if self.regular => (400, 64),
            Some(_) => (64, 64),
            None => (24, 11),
        };
        let within = |what: &str, value: u32, most: u32| match (1..=most).contains(&value) {
            true => Ok(()),
            false => {
                Err(InputError::new(format!("a census takes {what} from 1 to {most}, not {value}")))
            }
        };
        within("a number of robots", self.robots, most_robots)?;
        within("a number of slots", self.slots.unwrap_or(1), most_robots)?;
        within("a smallest number of robots", self.min_robots.unwrap_or(1), self.robots)?;
        within("a lot side", self.lot_side, widest)?;
        within("a board side", self.board_side, widest)?;
        let cause = match self.sample {
            None if self.regular => "regular floors cannot all be listed; ask for a sample",
            _ if self.regular && !self.task.needs_parking() => "this task has no floor with docks",
            Some(_) if self.regular && (self.rooms.is_some() || self.slots.is_some()) => {
                "regular floors choose their own rooms and slots"
            }
            _ if !self.regular && self.robots > self.board_side.pow(2) => {
                "the robots do not fit on the board"
            }
            _ if self.bound && self.scheduler != Scheduler::Async => {
                "the bound holds under ASYNC alone"
            }
            _ if self.bound && !(self.task.is_parking() && self.model.is_plain()) => {
                "the bound holds only for parking by the paper's robots"
            }
            _ if self.slots.is_some() && !self.task.needs_parking() => "this task has no slots",
            _ if self.rooms.is_some_and(|obstacles| obstacles > 121) => {
                "no room has that many nodes"
            }
            Some(_) if self.rooms.is_some() => "a sample is drawn on the open grid, not in rooms",
            Some(_) if self.slots.is_some() => "a sample has as many slots as robots",
            Some(count) if count > 1 << 32 => "a sample has at most 4,294,967,296 starts",
            _ => return Ok(()),
        };
        Err(InputError::new(cause))
    }
}

/// Part `I` of `K`, written `I/K`. Part 0 is part `K`, so parts may be counted from 0 or from 1.
/// The default is the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

impl Shard {
    /// Part `index` of `count`.
    pub fn new(index: u64, count: u64) -> Result<Shard, InputError> {
        match count > 0 && index <= count {
            true => Ok(Shard { index, count }),
            false => Err(InputError::new(format!(
                "there is no shard {index}/{count}; four shards are 1/4 to 4/4, or 0/4 to 3/4"
            ))),
        }
    }

    pub(super) fn has(self, unit: u64) -> bool {
        (unit + 1) % self.count == self.index % self.count
    }
}

impl Default for Shard {
    fn default() -> Shard {
        Shard { index: 1, count: 1 }
    }
}

impl FromStr for Shard {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Shard, InputError> {
        let numbers = text.split_once('/').and_then(|(i, k)| i.parse().ok().zip(k.parse().ok()));
        let wrong = || InputError::new(format!("{text:?} is no shard; write I/K, as in 1/4"));
        let (index, count) = numbers.ok_or_else(wrong)?;
        Shard::new(index, count)
    }
}
