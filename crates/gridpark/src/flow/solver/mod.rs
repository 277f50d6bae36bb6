//! The solver: `primal_dual` finds a flow of the fewest moves, and `unique` narrows all such flows to
//! one. This file is the way in, which first finds good starting prices.
//!
//! `blocks` and `lattice` get those from the same problem on a coarser grid, and so come back here.
//! Any prices that differ by at most the length of the edge between their nodes are a valid start, so
//! they change no result. Good ones save most of the searches, which would each cross the whole grid.

mod blocks;
mod dijkstra;
pub(super) mod forest;
mod lattice;
pub(super) mod network;
pub(super) mod primal_dual;
pub(super) mod unique;

use crate::geometry::Point;
use network::{Edge, Network};

/// Below this many nodes, the searches are cheap anyway.
const SMALL: usize = 300;

/// The network with its cheapest flow, if it has any. `excess` is that of `places`, and then that of
/// the node that absorbs spares. An edge between places costs at least their distance.
pub(in crate::flow) fn with_fewest_moves(
    places: &[Point],
    excess: &[i32],
    edges: &[Edge],
) -> Option<Network> {
    let mut network;
    if places.len() < SMALL {
        network = priced(places, excess, edges, None);
    } else if blocks::fit(places, edges) {
        network = priced(places, excess, edges, blocks::prices(places, excess, edges));
        blocks::smooth(&mut network);
    } else {
        network = priced(places, excess, edges, lattice::prices(places, excess));
    }
    let (spare, nodes) = network.nodes.split_last_mut()?;
    let prices = nodes.iter().map(|node| node.price);
    spare.price = if spare.excess < 0 { prices.min() } else { prices.max() }.unwrap_or(0);
    primal_dual::solve(&mut network).then_some(network)
}

/// The network without flow. Its places have about these `prices`, or else about 0.
fn priced(places: &[Point], excess: &[i32], edges: &[Edge], prices: Option<Vec<i64>>) -> Network {
    let prices = prices.into_iter().flatten().chain(std::iter::repeat(0));
    let mut network = Network::new(excess, edges);
    for ((node, at), price) in network.nodes.iter_mut().zip(places).zip(prices) {
        // With the parity of its node in each price, all reduced costs are even, and more paths tie.
        node.price = price - ((price + i64::from(at.x + at.y)) & 1);
    }
    network
}
