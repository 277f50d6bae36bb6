//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::numbers::{NodeId, Number};
use crate::geometry::Move;

/// What a row is made of.
pub(super) trait Cell: Copy + Eq {
    fn hash(row: &[Self]) -> u64;
}

impl Cell for Move {
    fn hash(row: &[Move]) -> u64 {
        FxBuildHasher.hash_one(row)
    }
}

/// A sum, so that the hash after a move takes no sorting.
impl Cell for NodeId {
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
        (bits ^ bits >> 29).wrapping_mul(ODD).rotate_left(26)
    }
}

pub(super) struct Rows<N, T> {
    width: usize,
    cells: Vec<T>,
    numbers: HashTable<N>,
}

impl<N: Number, T: Cell> Rows<N, T> {
    pub fn new(width: usize) -> Rows<N, T> {
        Rows { width, cells: Vec::new(), numbers: HashTable::new() }
    }

    #[inline]
    pub fn get(&self, number: N) -> &[T] {
        &self.cells[number.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, row: &[T]) -> Option<N> {
        self.numbers.find(T::hash(row), |&number| self.get(number) == row).copied()
    }

    /// The first row that [`Rows::find`] would compare with one that has this hash.
    #[inline]
    pub fn guess(&self, hash: u64) -> Option<N> {
        self.numbers.iter_hash(hash).next().copied()
    }

    /// Adds a row that [`Rows::find`] did not find.
    pub fn add(&mut self, row: &[T]) -> N {
        let count = self.numbers.len();
        if count == self.numbers.capacity() {
            // Reading the rows in order is far faster than the table's own growth, and the old
            // table can go first.
            self.numbers = HashTable::new();
            self.numbers = HashTable::with_capacity((2 * count).max(28));
            for (index, old) in self.cells.chunks_exact(self.width).enumerate() {
                self.numbers
                    .insert_unique(T::hash(old), N::at(index), |_| unreachable!("it has room"));
            }
        }
        self.cells.extend_from_slice(row);
        self.numbers.insert_unique(T::hash(row), N::at(count), |_| unreachable!("it has room"));
        N::at(count)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.numbers.allocation_size()
    }
}
