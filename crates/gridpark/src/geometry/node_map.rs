//! A value for each node of the infinite grid.

use rustc_hash::FxHashMap;

use super::{Point, Rect};

/// An array pays if it has at most this many cells for each node in use, and some to spare.
const CELLS_PER_NODE: usize = 16;
const SPARE_CELLS: usize = 128;

/// An array for the rectangle where the nodes in use are dense, and a hash map for all others.
#[derive(Clone, Debug, Default)]
pub(crate) struct NodeMap<T> {
    corner: Point,
    width: u32,
    height: u32,
    /// Row by row.
    inside: Vec<T>,
    outside: FxHashMap<Point, T>,
}

impl<T: Copy + Default + PartialEq> NodeMap<T> {
    /// Every value is the default. About `nodes` will get another, most of them `within` here.
    pub fn new(within: Rect, nodes: usize) -> NodeMap<T> {
        let (corner, width, height) = (within.min, within.width(), within.height());
        let mut map = NodeMap::default();
        match (width as usize).checked_mul(height as usize) {
            Some(cells) if cells <= CELLS_PER_NODE * nodes + SPARE_CELLS => {
                map = NodeMap { corner, width, height, inside: vec![T::default(); cells], ..map };
            }
            _ => map.outside.reserve(nodes),
        }
        map
    }

    #[inline]
    fn cell(&self, at: Point) -> Option<usize> {
        let (x, y) =
            (at.x.wrapping_sub(self.corner.x) as u32, at.y.wrapping_sub(self.corner.y) as u32);
        (x < self.width && y < self.height).then(|| y as usize * self.width as usize + x as usize)
    }

    #[inline]
    pub fn get(&self, at: Point) -> T {
        match self.cell(at) {
            Some(cell) => self.inside[cell],
            None => self.outside.get(&at).copied().unwrap_or_default(),
        }
    }

    /// A node that is back at the default takes no memory, so a long walk leaves no trail.
    #[inline]
    pub fn set(&mut self, at: Point, value: T) {
        match self.cell(at) {
            Some(cell) => self.inside[cell] = value,
            None if value == T::default() => drop(self.outside.remove(&at)),
            None => drop(self.outside.insert(at, value)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_node_keeps_its_own_value_inside_the_array_and_outside() {
        let within = Rect { min: Point::new(-3, 2), max: Point::new(20, 30) };
        let far = [Point::new(i32::MIN, i32::MAX), Point::new(i32::MAX, 2)];
        let nodes = || within.grown(2).nodes().chain(far);
        for (expected, has_array) in [(1, false), (100, true)] {
            let mut map = NodeMap::new(within, expected);
            assert_eq!(map.inside.is_empty(), !has_array);
            nodes().zip(1..).for_each(|(at, value)| map.set(at, value));
            assert!(nodes().zip(1..).all(|(at, value)| map.get(at) == value));
            nodes().for_each(|at| map.set(at, 0));
            assert!(map.outside.is_empty() && nodes().all(|at| map.get(at) == 0));
        }
    }
}
