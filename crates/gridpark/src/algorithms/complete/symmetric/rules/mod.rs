//! The four rules. The first that applies decides: `clear`, `anchored`, `catch_up`, `one_orbit`.
//!
//! Under the first two many robots move at once. The other two make one careful step at a time,
//! until one of the first two applies.

mod anchored;
mod catch_up;
mod clear;
mod one_orbit;
mod readings;

pub(super) use anchored::{Phase, anchored_phase};
pub(super) use catch_up::{Completion, ways_of_few, ways_of_many};
pub(super) use clear::clear_plan;
pub(super) use one_orbit::{leaves_mirror, steps};
pub(super) use readings::{Reading, readings};
