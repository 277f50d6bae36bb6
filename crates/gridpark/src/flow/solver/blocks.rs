//! Starting prices for a whole grid, from the same problem on its blocks of 2 × 2 nodes.
//!
//! Blocks are joined only where their nodes are, so these prices know the obstacles.

use std::cmp::Reverse;

use radix_heap::RadixHeapMap;

use super::network::{Edge, Network, absorb_spares, checkpoint_at};
use super::with_fewest_moves;
use crate::geometry::{Point, Rect};

const NO_BLOCK: u32 = u32::MAX;
/// Past this, the table of blocks would outweigh the network.
const MOST_AREA_PER_NODE: usize = 16;

/// Whether the network is such a grid: no row or column is left out, and not all is obstacles.
pub(super) fn fit(places: &[Point], edges: &[Edge]) -> bool {
    let area = |hull: Rect| hull.width() as usize * hull.height() as usize;
    edges.iter().all(|edge| edge.cost <= 1)
        && Rect::enclosing(places.iter().copied())
            .is_some_and(|it| area(it) <= MOST_AREA_PER_NODE * places.len())
}

/// Each node gets its block's price. That may be too far from a neighbour's, until [`smooth`].
pub(super) fn prices(places: &[Point], excess: &[i32], edges: &[Edge]) -> Option<Vec<i64>> {
    let (blocks, block_of) = gathered(places)?;
    let mut blocks_excess = vec![0; blocks.len() + 1];
    block_of.iter().zip(excess).for_each(|(&block, it)| blocks_excess[block as usize] += it);
    let mut blocks_edges = between(&blocks, &block_of, edges);
    absorb_spares(&mut blocks_excess, &mut blocks_edges);
    let network = with_fewest_moves(&blocks, &blocks_excess, &blocks_edges)?;
    Some(block_of.iter().map(|&block| 2 * network.nodes[block as usize].price).collect())
}

/// The blocks that have nodes, and the index among them of each node's.
fn gathered(places: &[Point]) -> Option<(Vec<Point>, Vec<u32>)> {
    let hull = Rect::enclosing(places.iter().copied())?;
    let [columns, rows] = [hull.width(), hull.height()].map(|side| side.div_ceil(2) as usize);
    let (mut names, mut blocks) = (vec![NO_BLOCK; columns * rows], Vec::new());
    let block_of = places.iter().map(|&at| {
        let block = (at - hull.min).halved();
        let name = &mut names[block.y as usize * columns + block.x as usize];
        if *name == NO_BLOCK {
            *name = blocks.len() as u32;
            blocks.push(block);
        }
        *name
    });
    let block_of = block_of.collect();
    Some((blocks, block_of))
}

fn between(blocks: &[Point], block_of: &[u32], edges: &[Edge]) -> Vec<Edge> {
    // For each block, the last that it was joined to along a row, and along a column.
    let mut joined = vec![[NO_BLOCK; 2]; blocks.len()];
    let new_edge = |edge: &Edge| {
        let [from, to] = [edge.from, edge.to].map(|node| block_of[node as usize]);
        let axis = usize::from(blocks[from as usize].x == blocks[to as usize].x);
        let is_new = from != to && std::mem::replace(&mut joined[from as usize][axis], to) != to;
        is_new.then_some(Edge { from, to, cost: 1, cost_back: 1 })
    };
    edges.iter().filter(|edge| edge.cost == 1).filter_map(new_edge).collect()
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
