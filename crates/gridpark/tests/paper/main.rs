//! The paper's notions and its algorithm.

mod support;
mod views;
