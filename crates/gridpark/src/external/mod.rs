//! Algorithms that are not part of gridpark, and the checks that they need.

mod command;
mod exec;
mod family;
mod rechecked;
mod worker;

pub use exec::Exec;
pub use rechecked::Rechecked;
