//! Starting prices for scattered nodes, from the same problem on a coarse grid without obstacles.

use super::network::absorb_spares;
use super::with_fewest_moves;
use crate::flow::networks::lines::open_edges;
use crate::geometry::{Point, Rect};

/// A price for each of `places`, which differ by at most their distance.
pub(super) fn prices(places: &[Point], excess: &[i32]) -> Option<Vec<i64>> {
    let lattice = Lattice::over(places, excess)?;
    Some(places.iter().map(|&at| lattice.price_at(at)).collect())
}

/// A grid whose edges stand for `spacing` edges each.
struct Lattice {
    origin: Point,
    spacing: i32,
    columns: i32,
    /// Row by row.
    prices: Vec<i64>,
}

impl Lattice {
    /// The finest with under half as many nodes as there are `places`. Each goes to the nearest.
    fn over(places: &[Point], excess: &[i32]) -> Option<Lattice> {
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
        let network =
            with_fewest_moves(&grid(spacing).nodes().collect::<Vec<Point>>(), &gathered, &edges)?;
        let prices = network.nodes.iter().map(|node| node.price).collect();
        Some(Lattice { origin: hull.min, spacing, columns: columns.len() as i32, prices })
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
