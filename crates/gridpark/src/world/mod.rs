//! What exists before any task is set: the lot, the kind of robot, and what one robot sees.
//!
//! Users reach these types through [`crate::instance`].

mod axes;
mod limits;
mod lot;
mod model;
mod sight;
mod snapshot;

pub use axes::Axes;
pub use limits::{MAX_COORDINATE, MAX_ROBOTS, MAX_SIDE};
pub(crate) use limits::{check_lights, check_robots};
pub use lot::{Lot, Parking};
pub use model::{Frames, Model, Multiplicity};
pub use snapshot::Snapshot;
