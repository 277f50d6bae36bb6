//! The search names everything by number. Each kind of number has a type, so none is mistaken.

use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

/// Has the processor fetch the entries a little past `index`. A search comes back to what it knows
/// mostly in the order in which it found it.
#[inline]
pub(super) fn read_ahead<T>(items: &[T], index: usize) {
    const BYTES: usize = 128;
    prefetch_index::prefetch_index(items, index + BYTES / size_of::<T>());
}

/// The position of an item in a [`List`].
pub(super) trait Number: Copy {
    fn at(index: usize) -> Self;
    fn index(self) -> usize;
}

/// A node that the search has visited, with the kit of the robot on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(pub u16);

impl Number for NodeId {
    #[inline]
    fn at(index: usize) -> NodeId {
        NodeId(index as u16)
    }

    #[inline]
    fn index(self) -> usize {
        self.0.into()
    }
}

/// These count from 1, so that an `Option` of one takes no more room.
macro_rules! number {
    ($(#[$doc:meta] $name:ident),*) => {$(
        #[$doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) struct $name(NonZeroU32);

        impl Number for $name {
            #[inline]
            fn at(index: usize) -> $name {
                $name(NonZeroU32::MIN.saturating_add(index as u32))
            }

            #[inline]
            fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }
    )*};
}

number! {
    /// The robots' nodes, sorted.
    ConfigurationId,
    /// A pending move, or "stay", for each robot in that order.
    PendingId,
    /// A configuration with its pending moves.
    StateId
}

/// A `Vec` that takes only numbers of the kind `N`.
pub(super) struct List<N, T>(Vec<T>, PhantomData<N>);

impl<N, T> Default for List<N, T> {
    fn default() -> List<N, T> {
        List(Vec::new(), PhantomData)
    }
}

impl<N: Number, T> List<N, T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }

    #[inline]
    pub fn push(&mut self, item: T) -> N {
        self.0.push(item);
        N::at(self.0.len() - 1)
    }

    /// See [`read_ahead`].
    #[inline]
    pub fn read_ahead(&self, number: N) {
        read_ahead(&self.0, number.index());
    }

    /// Adds copies of `item` until there are `len` items.
    #[inline]
    pub fn grow(&mut self, len: usize, item: T)
    where
        T: Clone,
    {
        if len > self.0.len() {
            self.0.resize(len, item);
        }
    }
}

impl<N: Number, T> Index<N> for List<N, T> {
    type Output = T;

    #[inline]
    fn index(&self, number: N) -> &T {
        &self.0[number.index()]
    }
}

impl<N: Number, T> IndexMut<N> for List<N, T> {
    #[inline]
    fn index_mut(&mut self, number: N) -> &mut T {
        &mut self.0[number.index()]
    }
}
