//! Park, simulate and verify swarms of oblivious robots on a grid.

pub mod algorithms;
pub mod analysis;
mod error;
pub mod external;
pub mod formats;
pub mod geometry;
pub mod instance;
mod progress;
mod save;

pub use algorithms::{Algorithm, AlgorithmError};
pub use error::{Error, InputError, Item};
pub use geometry::{Move, Point, Symmetry};
pub use instance::{Instance, Lot, Parking, Snapshot};
pub use progress::Progress;
pub use save::save;
