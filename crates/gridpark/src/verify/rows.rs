//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::numbers::Number;

pub(super) struct Rows<N, T> {
    width: usize,
    cells: Vec<T>,
    numbers: HashTable<N>,
}

impl<N: Number, T: Copy + Eq + Hash> Rows<N, T> {
    pub fn new(width: usize) -> Rows<N, T> {
        Rows { width, cells: Vec::new(), numbers: HashTable::new() }
    }

    #[inline]
    pub fn get(&self, number: N) -> &[T] {
        &self.cells[number.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, row: &[T]) -> Option<N> {
        self.numbers.find(hash(row), |&number| self.get(number) == row).copied()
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
                    .insert_unique(hash(old), N::at(index), |_| unreachable!("it has room"));
            }
        }
        self.cells.extend_from_slice(row);
        self.numbers.insert_unique(hash(row), N::at(count), |_| unreachable!("it has room"));
        N::at(count)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.numbers.allocation_size()
    }
}

#[inline]
fn hash<T: Hash>(row: &[T]) -> u64 {
    FxBuildHasher.hash_one(row)
}
