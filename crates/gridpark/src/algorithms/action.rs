//! A robot's whole answer to a snapshot.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::Move;

/// A move, and perhaps a new colour for the robot's light. In JSON it is a line of `decide`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Action {
    /// The move.
    #[serde(rename = "move")]
    pub step: Move,
    /// The colour to show before moving. `None` keeps the present one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub light: Option<u8>,
}

impl Action {
    /// Changes nothing.
    pub(crate) const STAY: Action = Action { step: Move::Stay, light: None };

    /// Shows `light`, and then makes `step`.
    pub fn new(step: Move, light: Option<u8>) -> Action {
        Action { step, light }
    }
}

impl From<Move> for Action {
    fn from(step: Move) -> Action {
        Action { step, light: None }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", <[i32; 2]>::from(self.step))?;
        self.light.map_or(Ok(()), |light| write!(f, " and the colour {light}"))
    }
}
