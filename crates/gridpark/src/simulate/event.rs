//! The things that happen in an execution.

use serde::{Deserialize, Serialize};

use super::{Failure, Outcome};
use crate::algorithms::Explanation;
use crate::geometry::{Move, Point, Symmetry};

/// How far the robots' cycles are synchronised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Scheduler {
    /// In each round all robots look, then all move at once.
    Fsync,
    /// In each round some robots look, then those move at once.
    Ssync,
    /// Any time may pass between a robot's Look and its move.
    #[default]
    Async,
}

crate::names::named_as_in_json!(Scheduler);

/// A line of a trace after the first. Everything is in the instance's coordinates.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Event {
    /// A robot takes a snapshot and decides.
    #[non_exhaustive]
    Look {
        /// Its index.
        robot: usize,
        /// The frame that it sees in.
        frame: Symmetry,
        /// What it decides. Any move but "stay" is pending from now on.
        #[serde(rename = "move")]
        step: Move,
        /// The new colour that it decides on. That is pending too, and comes before the move.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        light: Option<u8>,
        /// The reasons, if they were asked for and the algorithm gives any.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        why: Option<Box<Explanation>>,
    },
    /// A robot makes its pending move.
    #[non_exhaustive]
    Move {
        /// Its index.
        robot: usize,
        /// The node that it leaves.
        from: Point,
        /// The node that it enters.
        to: Point,
    },
    /// A round of FSYNC or SSYNC ends. Its moves were simultaneous.
    Round,
    /// If the trace ends in a livelock, its loop starts at the last mark.
    Mark,
    /// A robot is put on another node. It keeps its pending move.
    #[non_exhaustive]
    Push {
        /// Its index.
        robot: usize,
        /// Where it lands.
        to: Point,
    },
    /// A robot joins, with the next unused index.
    #[non_exhaustive]
    Add {
        /// Where it stands.
        at: Point,
    },
    /// A robot leaves. The others keep their indices.
    #[non_exhaustive]
    Remove {
        /// Its index.
        robot: usize,
    },
    /// A parking node becomes a plain node.
    #[non_exhaustive]
    Close {
        /// The node.
        at: Point,
    },
    /// The last line.
    #[non_exhaustive]
    End {
        /// How the execution ended.
        outcome: Outcome,
        /// The number of moves before this line.
        moves: u64,
        /// The number of Looks before this line.
        looks: u64,
        /// What went wrong.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        failure: Option<Box<Failure>>,
    },
    /// A robot's light takes its pending colour.
    #[non_exhaustive]
    Light {
        /// Its index.
        robot: usize,
        /// The colour.
        light: u8,
    },
}
