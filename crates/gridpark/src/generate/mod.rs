//! Seeded instances: scattered at random, or laid out as people draw them.

mod regular;
mod scattered;
mod shapes;

pub(crate) use regular::sample_of_regular_floors;
pub use regular::{FloorRecipe, FloorSymmetry, regular_floor};
pub(crate) use scattered::nearly_symmetric;
pub use scattered::{Recipe, generate};
