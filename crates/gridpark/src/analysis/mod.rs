//! What can be said of a start without running it.

mod class;
pub mod views;

pub use class::Class;
