//! The unique cheapest flow from robots to slots.
//!
//! An arc costs its length, then a tie cost, then further hashed words until one flow is left.
//! Every cost is a function of the arc alone, so what remains of the optimum after a move along it
//! is the optimum of the new configuration: any better flow, with that move put back, would have
//! beaten the old one.

mod audit;
mod coarse;
mod folded;
mod grid;
mod lines;
mod network;
mod optima;
mod plan;
mod primal_dual;
mod ties;
mod unique;

#[cfg(test)]
mod tests;

pub(crate) use audit::audit;
pub(crate) use folded::folded_flow;
pub(crate) use grid::{Grid, Terrain};
pub(crate) use optima::Optima;
pub(crate) use plan::{Arc, Hold, Plan};
