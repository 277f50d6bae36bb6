//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub(super) struct Rows<T> {
    width: usize,
    cells: Vec<T>,
    numbers: HashTable<u32>,
}

impl<T: Copy + Eq + Hash> Rows<T> {
    pub fn new(width: usize) -> Rows<T> {
        Rows { width, cells: Vec::new(), numbers: HashTable::new() }
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        &self.cells[number as usize * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, row: &[T]) -> Option<u32> {
        let same = |&number: &u32| self.get(number).iter().zip(row).all(|(a, b)| a == b);
        self.numbers.find(hash(row), same).copied()
    }

    /// Adds a row that [`Rows::find`] did not find.
    pub fn add(&mut self, row: &[T]) -> u32 {
        if self.numbers.len() == self.numbers.capacity() {
            // Reading the rows in order is far faster than the table's own growth, and the old
            // table can go first.
            let capacity = (2 * self.len()).max(28);
            self.numbers = HashTable::new();
            self.numbers = HashTable::with_capacity(capacity);
            for (number, old) in (0..).zip(self.cells.chunks_exact(self.width)) {
                self.numbers.insert_unique(hash(old), number, |_| unreachable!("there is room"));
            }
        }
        let number = self.len() as u32;
        self.cells.extend_from_slice(row);
        self.numbers.insert_unique(hash(row), number, |_| unreachable!("there is room"));
        number
    }

    pub fn clear(&mut self) {
        self.cells.clear();
        self.numbers.clear();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.numbers.allocation_size()
    }
}

#[inline]
fn hash<T: Hash>(row: &[T]) -> u64 {
    FxBuildHasher.hash_one(row)
}
