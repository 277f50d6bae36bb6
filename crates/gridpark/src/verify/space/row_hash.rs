//! How rows are hashed.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::NodeId;
use crate::geometry::Move;

pub(super) trait RowHash: Copy + Eq {
    fn hash(row: &[Self]) -> u64;
}

impl RowHash for Move {
    fn hash(row: &[Move]) -> u64 {
        FxBuildHasher.hash_one(row)
    }
}

/// A sum, so that the hash after a move takes no sorting.
impl RowHash for NodeId {
    #[inline]
    fn hash(row: &[NodeId]) -> u64 {
        row.iter().map(|node| node.share()).fold(0, u64::wrapping_add)
    }
}

impl NodeId {
    /// The `hash` of a row once `other` has taken this node's place.
    #[inline]
    pub(super) fn replaced_in(self, hash: u64, other: NodeId) -> u64 {
        hash.wrapping_sub(self.share()).wrapping_add(other.share())
    }

    /// Mixed twice, or rows with equal sums of numbers would collide.
    #[inline]
    fn share(self) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let bits = (u64::from(self.0) + 1).wrapping_mul(ODD);
        (bits ^ bits >> 29).wrapping_mul(ODD)
    }
}
