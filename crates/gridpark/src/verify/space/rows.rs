//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::marker::PhantomData;

use super::hash_index::HashIndex;
use super::row_hash::RowHash;
use crate::verify::numbers::Number;

/// How many rows go into a new table together, so that the waits for its slots overlap.
const BATCH: usize = 64;

pub(super) struct Rows<N, T> {
    width: usize,
    count: usize,
    cells: Vec<T>,
    table: HashIndex,
    numbers: PhantomData<N>,
}

impl<N: Number, T: RowHash> Rows<N, T> {
    pub fn new(width: usize) -> Rows<N, T> {
        Rows {
            width,
            count: 0,
            cells: Vec::new(),
            table: HashIndex::with_room(0),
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

    /// Has the processor fetch what [`Rows::find`] will read.
    #[inline]
    pub fn prefetch(&self, hash: u64) {
        self.table.prefetch(hash);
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
        self.table = HashIndex::with_room(0);
        self.table = HashIndex::with_room((2 * self.count).max(24));
        let (mut rows, mut hashes) = (self.cells.chunks_exact(self.width), Vec::new());
        for first in (0..self.count).step_by(BATCH) {
            hashes.extend(rows.by_ref().take(BATCH).map(T::hash));
            hashes.iter().for_each(|&hash| self.table.prefetch(hash));
            (first..)
                .zip(hashes.drain(..))
                .for_each(|(index, hash)| self.table.insert(hash, index));
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.table.bytes()
    }
}
