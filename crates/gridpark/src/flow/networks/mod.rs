//! The networks that stand for the grid. All give the same flow on it, and differ only in size.
//!
//! | floor | network |
//! | --- | --- |
//! | small, with crowded docks | `grid`, with every row and column |
//! | without obstacles | `direct` |
//! | any other | `grid`, less the `lines` that do not matter |

pub(super) mod direct;
mod direct_edges;
pub(super) mod grid;
pub(super) mod lines;
