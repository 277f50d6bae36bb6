//! Comparing the corner strings of a rectangle without writing them out.
//!
//! A *scan* is a frame. In it the rectangle is no wider than tall, and is read row by row from its
//! smallest corner. Empty nodes carry the smallest symbol, so of two strings the greater is the one
//! whose list of other nodes starts earlier, or with a greater symbol.

use std::cmp::Reverse;

use crate::geometry::{Point, Rect, Symmetry};

/// Where `node` comes in the string that `scan` reads off `rect`: its row, then its column.
pub(crate) fn place(rect: Rect, scan: Symmetry, node: Point) -> (i32, i32) {
    let offset = scan.apply(node) - rect.mapped(|corner| scan.apply(corner)).min;
    (offset.y, offset.x)
}

/// The scans of `rect` that read the greatest string. `cells` lists each non-empty node once.
pub(crate) fn greatest_scans<S: Ord + Copy>(rect: Rect, cells: &[(Point, S)]) -> Vec<Symmetry> {
    let entries = |scan: Symmetry| {
        cells.iter().map(move |&(node, symbol)| (Reverse(place(rect, scan, node)), symbol))
    };
    let runs_along_short_side = |scan: &Symmetry| {
        let seen = rect.mapped(|corner| scan.apply(corner));
        seen.width() <= seen.height()
    };
    let mut scans: Vec<Symmetry> =
        Symmetry::ALL.into_iter().filter(runs_along_short_side).collect();
    // The first entry settles most contests without a sort.
    keep_greatest(&mut scans, |&scan| entries(scan).max());
    keep_greatest(&mut scans, |&scan| {
        let mut string: Vec<_> = entries(scan).collect();
        string.sort_unstable_by(|a, b| b.cmp(a));
        string
    });
    scans
}

/// Keeps the items whose key is the greatest. A lone item's key is not computed.
pub(crate) fn keep_greatest<T, K: Ord>(items: &mut Vec<T>, mut key: impl FnMut(&T) -> K) {
    if items.len() < 2 {
        return;
    }
    let mut greatest = None;
    for item in std::mem::take(items) {
        let key = Some(key(&item));
        if key > greatest {
            items.clear();
            greatest = key;
        } else if key < greatest {
            continue;
        }
        items.push(item);
    }
}

/// The nodes that hold a robot or a parking node, sorted, each with (robots, capacity).
pub(crate) fn view_cells(
    robots: impl Iterator<Item = Point>,
    parking: impl Iterator<Item = (Point, u32)>,
) -> Vec<(Point, (u32, u32))> {
    let mut cells: Vec<_> = robots.map(|node| (node, (1, 0))).collect();
    cells.extend(parking.map(|(node, capacity)| (node, (0, capacity))));
    cells.sort_unstable();
    cells.dedup_by(|(node, (count, capacity)), (kept, sum)| {
        if node == kept {
            *sum = (sum.0 + *count, sum.1 + *capacity);
        }
        node == kept
    });
    cells
}
