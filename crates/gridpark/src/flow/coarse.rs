//! The flow of the fewest moves, starting from the prices of the same problem on a coarser grid.
//!
//! Any prices that differ by at most the distance between their nodes are a valid start, so this
//! changes no result. Good ones save most of the searches, which would each cross the whole grid.

use super::blocks::{Blocks, smooth};
use super::network::{Edge, Network, absorb_spares, checkpoint_at};
use super::primal_dual;
use crate::geometry::{Point, Rect};

/// Below this many nodes, the searches are cheap anyway.
const SMALL: usize = 300;

/// The network with its cheapest flow, if it has any. `excess` is that of `places`, and then that of
/// the node that absorbs spares. An edge between places costs at least their distance.
pub(super) fn solved(places: &[Point], excess: &[i32], edges: &[Edge]) -> Option<Network> {
    let blocks = (places.len() >= SMALL).then(|| Blocks::of(places, edges));
    let needs_smoothing = matches!(blocks, Some(Some(_)));
    let prices = match blocks {
        Some(Some(blocks)) => prices_by_blocks(blocks, excess),
        Some(None) => Coarse::solved(places, excess)
            .map(|coarse| places.iter().map(|&at| coarse.price_at(at)).collect()),
        None => None,
    };
    let prices = prices.into_iter().flatten().chain(std::iter::repeat(0));
    let mut network = Network::new(excess, edges);
    for ((node, at), price) in network.nodes.iter_mut().zip(places).zip(prices) {
        // With the parity of its node in each price, all reduced costs are even, and more paths tie.
        node.price = price - ((price + i64::from(at.x + at.y)) & 1);
    }
    if needs_smoothing {
        smooth(&mut network);
    }
    let (spare, nodes) = network.nodes.split_last_mut()?;
    let prices = nodes.iter().map(|node| node.price);
    spare.price = if spare.excess < 0 { prices.min() } else { prices.max() }.unwrap_or(0);
    primal_dual::solve(&mut network, true).then_some(network)
}

/// Each node gets its block's price, which may be too far from a neighbour's.
fn prices_by_blocks(mut blocks: Blocks, excess: &[i32]) -> Option<Vec<i64>> {
    let mut gathered = vec![0; blocks.places.len() + 1];
    blocks
        .of_node
        .iter()
        .zip(excess)
        .for_each(|(&block, excess)| gathered[block as usize] += excess);
    absorb_spares(&mut gathered, &mut blocks.edges);
    let network = solved(&blocks.places, &gathered, &blocks.edges)?;
    Some(blocks.of_node.iter().map(|&block| 2 * network.nodes[block as usize].price).collect())
}

/// A grid without obstacles whose edges stand for `spacing` edges each.
struct Coarse {
    origin: Point,
    spacing: i32,
    columns: i32,
    /// Row by row.
    prices: Vec<i64>,
}

impl Coarse {
    /// The finest with under half as many nodes as there are `places`. Each goes to the nearest.
    fn solved(places: &[Point], excess: &[i32]) -> Option<Coarse> {
        let hull = Rect::enclosing(places.iter().copied())?;
        let last =
            |spacing| [hull.width(), hull.height()].map(|side| (side as i32 - 1) / spacing + 1);
        let grid = |spacing| Rect { min: Point::ORIGIN, max: last(spacing).into() };
        let size = |grid: Rect| grid.width() as usize * grid.height() as usize;
        let spacing = (2..).find(|&spacing| size(grid(spacing)) < places.len() / 2)?;
        let [columns, rows] = last(spacing).map(|last| (0..=last).collect::<Vec<i32>>());

        let mut gathered = vec![0; size(grid(spacing)) + 1];
        for (&at, excess) in places.iter().zip(excess) {
            let [x, y] = <[i32; 2]>::from(at - hull.min).map(|far| (far + spacing / 2) / spacing);
            gathered[y as usize * columns.len() + x as usize] += excess;
        }
        let mut edges = open_edges(&columns, &rows, |_| true);
        absorb_spares(&mut gathered, &mut edges);
        let network = solved(&grid(spacing).nodes().collect::<Vec<Point>>(), &gathered, &edges)?;
        let prices = network.nodes.iter().map(|node| node.price).collect();
        Some(Coarse { origin: hull.min, spacing, columns: columns.len() as i32, prices })
    }

    /// Bilinear interpolation keeps the bound on differences, and so does rounding down.
    fn price_at(&self, at: Point) -> i64 {
        let (Point { x, y }, spacing) = (at - self.origin, self.spacing);
        let around = |far: i32| {
            [(far / spacing, spacing - far % spacing), (far / spacing + 1, far % spacing)]
        };
        let corners = around(y).into_iter().flat_map(|row| around(x).map(|column| (column, row)));
        let weighted = corners.map(|((x, a), (y, b))| {
            i64::from(a * b) * self.prices[(y * self.columns + x) as usize]
        });
        weighted.sum::<i64>().div_euclid(spacing.into())
    }
}

/// The edges between the open nodes of `columns` × `rows`, which are numbered row by row.
pub(super) fn open_edges(
    columns: &[i32],
    rows: &[i32],
    is_open: impl Fn(usize) -> bool,
) -> Vec<Edge> {
    let mut edges = Vec::with_capacity(2 * columns.len() * rows.len());
    // The latest number in each column: of this row to the left, and of the row above from here on.
    let mut latest: Vec<Option<u32>> = vec![None; columns.len()];
    let mut to = 0;
    for row in 0..rows.len() {
        for column in 0..columns.len() {
            let open = is_open(row * columns.len() + column);
            let above = std::mem::replace(&mut latest[column], open.then_some(to));
            if !open {
                continue;
            }
            let left = column.checked_sub(1).and_then(|column| latest[column]);
            let mut join =
                |from: u32, cost: i32| edges.push(Edge { from, to, cost, cost_back: cost });
            left.inspect(|&from| join(from, columns[column] - columns[column - 1]));
            above.inspect(|&from| join(from, rows[row] - rows[row - 1]));
            checkpoint_at(to);
            to += 1;
        }
    }
    edges
}
