//! A hash table of numbers that can be read ahead of time, which library tables cannot.
//!
//! A slot is 32 bits. The low ones hold a number plus one, or 0 if it is empty, and those that no
//! number needs hold a *tag* from the hash. Probing is linear, from the hash's high bits.

use prefetch_index::prefetch_index;

pub(super) struct HashIndex {
    /// Their count is a power of two.
    slots: Vec<u32>,
}

impl HashIndex {
    /// A table for the numbers below `room`.
    pub fn with_room(room: usize) -> HashIndex {
        HashIndex { slots: vec![0; (room * 4).div_ceil(3).next_power_of_two()] }
    }

    pub fn room(&self) -> usize {
        self.slots.len() * 3 / 4
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.slots.as_slice())
    }

    /// The bits of a slot's index, which are also those of its number.
    #[inline]
    fn low_bits(&self) -> u32 {
        (self.slots.len() - 1) as u32
    }

    /// The slot to look in first, and the tag.
    #[inline]
    fn place(&self, hash: u64) -> (u32, u32) {
        ((hash >> 32) as u32 & self.low_bits(), hash as u32 & !self.low_bits())
    }

    #[inline]
    pub fn prefetch(&self, hash: u64) {
        prefetch_index(&self.slots, self.place(hash).0 as usize);
    }

    /// The first number with the tag of `hash` that `is_wanted`.
    #[inline]
    pub fn find(&self, hash: u64, mut is_wanted: impl FnMut(usize) -> bool) -> Option<usize> {
        let (mut index, tag) = self.place(hash);
        loop {
            let slot = self.slots[index as usize];
            let number = (slot & self.low_bits()).checked_sub(1)? as usize;
            if slot & !self.low_bits() == tag && is_wanted(number) {
                return Some(number);
            }
            index = (index + 1) & self.low_bits();
        }
    }

    #[inline]
    pub fn insert(&mut self, hash: u64, number: usize) {
        let (mut index, tag) = self.place(hash);
        while self.slots[index as usize] != 0 {
            index = (index + 1) & self.low_bits();
        }
        self.slots[index as usize] = tag | (number as u32 + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_with_one_hash_are_told_apart_round_the_end() {
        let mut table = HashIndex::with_room(24);
        (0..table.room()).for_each(|number| table.insert(u64::MAX, number));
        for wanted in 0..table.room() {
            assert_eq!(table.find(u64::MAX, |number| number == wanted), Some(wanted));
        }
        assert_eq!(table.find(u64::MAX, |_| false), None);
        assert_eq!(table.find(u64::MAX << 32, |_| true), None, "the tag differs");
    }
}
