//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::hash::BuildHasher;
use std::marker::PhantomData;

use rustc_hash::FxBuildHasher;

use super::numbers::{NodeId, Number};
use super::table::Table;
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
        (bits ^ bits >> 29).wrapping_mul(ODD)
    }
}

pub(super) struct Rows<N, T> {
    width: usize,
    count: usize,
    cells: Vec<T>,
    pub table: Table,
    numbers: PhantomData<N>,
}

impl<N: Number, T: Cell> Rows<N, T> {
    pub fn new(width: usize) -> Rows<N, T> {
        Rows {
            width,
            count: 0,
            cells: Vec::new(),
            table: Table::with_room(0),
            numbers: PhantomData,
        }
    }

    #[inline]
    pub fn get(&self, number: N) -> &[T] {
        &self.cells[number.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, row: &[T]) -> Option<N> {
        self.table.find(T::hash(row), |index| self.get(N::at(index)) == row).map(N::at)
    }

    /// Adds a row that [`Rows::find`] did not find.
    pub fn add(&mut self, row: &[T]) -> N {
        if self.count == self.table.room() {
            self.grow();
        }
        self.cells.extend_from_slice(row);
        self.table.insert(T::hash(row), self.count);
        self.count += 1;
        N::at(self.count - 1)
    }

    fn grow(&mut self) {
        // The rows tell all that the old table does, so that can go first.
        self.table = Table::with_room(0);
        self.table = Table::with_room((2 * self.count).max(24));
        for (index, row) in self.cells.chunks_exact(self.width).enumerate() {
            self.table.insert(T::hash(row), index);
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.table.bytes()
    }
}
