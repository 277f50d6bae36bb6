//! The paper's notions and its algorithm.

mod executions;
mod findings;
mod purity;
mod support;
mod symmetry_breaking;
mod tables;
mod views;
