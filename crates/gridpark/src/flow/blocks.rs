//! Starting prices for a whole grid, from the same problem on its blocks of 2 × 2 nodes.
//!
//! Blocks are joined only where their nodes are, so these prices know the obstacles.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::network::{Edge, Network, checkpoint_at};
use crate::geometry::{Point, Rect};

const NO_BLOCK: u32 = u32::MAX;

pub(super) struct Blocks {
    /// The block of each node.
    pub of_node: Vec<u32>,
    /// These two are as for the nodes.
    pub places: Vec<Point>,
    pub edges: Vec<Edge>,
}

impl Blocks {
    /// `None` unless every edge between `places` has length 1.
    pub fn of(places: &[Point], edges: &[Edge]) -> Option<Blocks> {
        let between_places = || edges.iter().filter(|edge| edge.cost > 0);
        let hull = Rect::enclosing(places.iter().copied())?;
        let (columns, rows) = (hull.width() as usize / 2 + 1, hull.height() as usize / 2 + 1);
        // A few lines far apart can have no long edge either, but are not worth a table.
        if between_places().any(|edge| edge.cost > 1) || columns * rows > 4 * places.len() {
            return None;
        }
        let (mut names, mut blocks) = (vec![NO_BLOCK; columns * rows], Vec::new());
        let mut block_of = |&at: &Point| {
            let block = (at - hull.min).halved();
            let name = &mut names[block.y as usize * columns + block.x as usize];
            if *name == NO_BLOCK {
                *name = blocks.len() as u32;
                blocks.push(block);
            }
            *name
        };
        let of_node: Vec<u32> = places.iter().map(&mut block_of).collect();
        // For each block, the last that it was joined to along a row, and along a column.
        let mut joined = vec![[NO_BLOCK; 2]; blocks.len()];
        let between_blocks = between_places().filter_map(|edge| {
            let [from, to] = [edge.from, edge.to].map(|node| of_node[node as usize]);
            let axis = usize::from(blocks[from as usize].x == blocks[to as usize].x);
            let is_new =
                from != to && std::mem::replace(&mut joined[from as usize][axis], to) != to;
            is_new.then_some(Edge { from, to, cost: 1, cost_back: 1 })
        });
        let edges = between_blocks.collect();
        Some(Blocks { of_node, places: blocks, edges })
    }
}

/// Lowers prices until none is more than 1 above a neighbour's, the lowest first. The last node, which
/// absorbs spares, is left out.
pub(super) fn smooth(network: &mut Network) {
    let Network { nodes, links, .. } = network;
    let spare = nodes.len() as u32 - 1;
    let mut heap = RadixHeapMap::new();
    heap.extend((0..spare).map(|node| (Reverse(nodes[node as usize].price), node)));
    while let Some((Reverse(price), node)) = heap.pop() {
        checkpoint_at(node);
        for link in &links[nodes[node as usize].links()] {
            let neighbour = &mut nodes[link.head as usize].price;
            if *neighbour > price + 1 && link.head != spare {
                *neighbour = price + 1;
                heap.push(Reverse(price + 1), link.head);
            }
        }
    }
}
