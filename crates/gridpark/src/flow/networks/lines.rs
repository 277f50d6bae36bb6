//! The rows, or the columns, that a flow can use, and the edges along them.

use std::ops::RangeInclusive;

use crate::flow::solver::network::{Edge, checkpoint_at};

pub(in crate::flow) struct Lines {
    /// The coordinates of the lines that matter.
    pub kept: Vec<i32>,
    first: i32,
    /// For each coordinate from `first` on, its index in `kept`.
    indices: Vec<Option<u32>>,
}

impl Lines {
    /// The lines within `limits` that are `marked` or next to `obstacles`. All lie within `span`.
    pub fn new(
        span: RangeInclusive<i32>,
        limits: RangeInclusive<i32>,
        marked: impl Iterator<Item = i32>,
        obstacles: impl Iterator<Item = i32>,
    ) -> Lines {
        let first = *span.start();
        let mut matters = vec![false; span.clone().count()];
        marked.for_each(|line| matters[(line - first) as usize] = true);
        obstacles.for_each(|line| matters[(line - 1 - first) as usize..][..3].fill(true));
        let mut lines = Lines { kept: Vec::new(), first, indices: vec![None; matters.len()] };
        for (line, _) in
            span.zip(matters).filter(|(line, matters)| *matters && limits.contains(line))
        {
            lines.indices[(line - first) as usize] = Some(lines.kept.len() as u32);
            lines.kept.push(line);
        }
        lines
    }

    pub fn index(&self, line: i32) -> Option<usize> {
        self.indices[(line - self.first) as usize].map(|index| index as usize)
    }
}

/// The edges between the open nodes of `columns` × `rows`, which are numbered row by row.
pub(in crate::flow) fn open_edges(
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
