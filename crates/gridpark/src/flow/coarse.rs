//! Starting prices for a large, open grid, from the same problem on every second line.
//!
//! Any prices that differ by at most an edge's length across it are a valid start, so this changes
//! no result. Good ones save most of the searches, which would otherwise each cross the whole grid.

use super::network::{Edge, Network, checkpoint_at};
use super::primal_dual;

/// Below this many nodes, the searches are cheap anyway.
const SMALL: usize = 2_000;

/// The two thinned lines around a line, by index, each with its weight.
type Weights = [(usize, i64); 2];

/// Prices for the nodes of `columns` × `rows`, row by row. `excess` adds up to zero.
pub(super) fn starting_prices(columns: &[i32], rows: &[i32], excess: &[i32]) -> Option<Vec<i64>> {
    if excess.len() < SMALL {
        return None;
    }
    let (wide, tall) = (thinned(columns), thinned(rows));
    let mut coarse = vec![0; wide.len() * tall.len()];
    for (row, line) in excess.chunks(columns.len()).enumerate() {
        for (column, excess) in line.iter().enumerate() {
            coarse[row / 2 * wide.len() + column / 2] += excess;
        }
    }
    let prices = starting_prices(&wide, &tall, &coarse);
    let mut network = Network::new(coarse, &open_edges(&wide, &tall, |_| true));
    if let Some(prices) = prices {
        network.price = prices;
    }
    primal_dual::solve(&mut network, true);

    // Bilinear interpolation keeps the bound on differences, and so does rounding down.
    let across = weights(columns, &wide);
    let price = |(down, across): (&Weights, &Weights)| {
        let corners = down.iter().flat_map(|&row| across.iter().map(move |&column| (row, column)));
        let (sum, total) = corners.fold((0, 0), |(sum, total), ((row, a), (column, b))| {
            (sum + a * b * network.price[row * wide.len() + column], total + a * b)
        });
        i64::div_euclid(sum, total)
    };
    let down = weights(rows, &tall);
    Some(
        down.iter()
            .flat_map(|row| across.iter().map(move |column| (row, column)))
            .map(price)
            .collect(),
    )
}

/// Every second line, and the last.
fn thinned(lines: &[i32]) -> Vec<i32> {
    let last = lines.last().filter(|_| lines.len().is_multiple_of(2));
    lines.iter().step_by(2).chain(last).copied().collect()
}

fn weights(lines: &[i32], thinned: &[i32]) -> Vec<Weights> {
    let around = |(index, &line): (usize, &i32)| {
        let (before, after) = (index / 2, index.div_ceil(2));
        let (near, far) = (line - thinned[before], thinned[after] - line);
        [(before, i64::from(far) + i64::from(before == after)), (after, i64::from(near))]
    };
    lines.iter().enumerate().map(around).collect()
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
