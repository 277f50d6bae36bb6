//! The tie costs, which choose among the flows with the fewest moves.

pub(super) mod crowded;
pub(super) mod ties;
