//! The trait that every algorithm stands behind, and the built-in algorithms.

mod complete;
mod contract;
mod explanation;
mod oracle;
mod paper;

pub use complete::Complete;
pub use contract::{Algorithm, AlgorithmError, Shortcut};
pub use explanation::Explanation;
pub use oracle::Oracle;
pub use paper::*;
