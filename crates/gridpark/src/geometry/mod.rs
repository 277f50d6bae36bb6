//! Nodes, moves, the eight symmetries of the square and their groups.
//!
//! Wherever gridpark draws or names a direction, x grows to the right and y grows downward.

mod centre;
mod group;
mod node_map;
mod point;
mod symmetry;

pub use centre::Centre;
pub use group::Group;
pub(crate) use node_map::NodeMap;
pub use point::{Move, Point, Rect};
pub use symmetry::Symmetry;
