//! A set of equally long rows, stored whole and numbered in the order of their arrival.

use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::verify::numbers::Number;

pub(super) struct Rows<N, T> {
    width: usize,
    cells: Vec<T>,
    /// Each row's index. The rows themselves are the keys, so none is stored twice.
    table: HashTable<u32>,
    numbers: PhantomData<N>,
}

impl<N: Number, T: Copy + Eq + Hash> Rows<N, T> {
    pub fn new(width: usize) -> Rows<N, T> {
        Rows { width, cells: Vec::new(), table: HashTable::new(), numbers: PhantomData }
    }

    #[inline]
    pub fn get(&self, number: N) -> &[T] {
        &self.cells[number.index() * self.width..][..self.width]
    }

    #[inline]
    pub fn find(&self, row: &[T]) -> Option<N> {
        let number = |&index: &u32| N::at(index as usize);
        self.table.find(FxBuildHasher.hash_one(row), |it| self.get(number(it)) == row).map(number)
    }

    /// Adds a row that [`Rows::find`] did not find.
    pub fn add(&mut self, row: &[T]) -> N {
        let index = self.table.len();
        self.cells.extend_from_slice(row);
        let hash_of = |&index: &u32| {
            FxBuildHasher.hash_one(&self.cells[index as usize * self.width..][..self.width])
        };
        self.table.insert_unique(FxBuildHasher.hash_one(row), index as u32, hash_of);
        N::at(index)
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice()) + self.table.allocation_size()
    }
}
