//! Finds the direct edges: from each node to every parking node that no other hides.
//!
//! ```text
//!   x . . 1 . . .      A parking node hides those (x) whose rectangle with R holds it. So
//!   . . 1 . . . x      on each side, those in sight (1) form a skyline. A sweep over the
//!   1 . . . . 1 .      rows reads it off the last parking node of each column.
//!   . . . R . . .
//! ```

use std::ops::Range;

use crate::budget::{checkpoint, reserve};
use crate::flow::solver::network::{CLOSED, Edge, checkpoint_at};
use crate::geometry::Point;

/// What a whole solve takes at its peak for each edge, as measured.
const BYTES_PER_EDGE: usize = 85;
/// With more edges than this for each node of the grid, the grid is the better network.
const MOST_PER_NODE: usize = 3;

/// A node with robots or slots.
#[derive(Clone, Copy)]
pub(super) struct Terminal {
    pub name: u32,
    pub at: Point,
    pub is_parking: bool,
}

impl Terminal {
    /// An edge between two parking nodes serves both ways, so only one of them makes it.
    fn edge_to(&self, end: &Terminal) -> Edge {
        let cost = self.at.distance(end.at) as i32;
        let cost_back = if self.is_parking { cost } else { CLOSED };
        Edge { from: self.name, to: end.name, cost, cost_back }
    }
}

/// `None` if there are too many.
pub(super) fn direct_edges(mut terminals: Vec<Terminal>) -> Option<Vec<Edge>> {
    let mut columns: Vec<i32> = terminals.iter().map(|terminal| terminal.at.x).collect();
    columns.sort_unstable();
    columns.dedup();
    terminals.sort_unstable_by_key(|terminal| (terminal.at.y, terminal.at.x));
    let mut rows: Vec<&[Terminal]> = terminals.chunk_by(|a, b| a.at.y == b.at.y).collect();
    let mut edges = Vec::with_capacity(4 * terminals.len());
    for is_first in [true, false] {
        let mut sweep = Sweep::new(&columns, is_first);
        for (number, row) in (0..).zip(&rows) {
            checkpoint_at(number);
            let room = edges.capacity();
            sweep.pass(row, &mut edges);
            if edges.len() > MOST_PER_NODE * columns.len() * rows.len() {
                return None;
            } else if edges.len() > room {
                checkpoint();
                reserve(edges.len() * BYTES_PER_EDGE);
            }
        }
        rows.reverse();
    }
    reserve(edges.len() * BYTES_PER_EDGE);
    Some(edges)
}

struct Sweep<'a> {
    columns: &'a [i32],
    /// Only the first sweep makes edges along a row, and edges between parking nodes.
    is_first: bool,
    /// The rows with parking nodes that it has passed.
    time: u32,
    /// For each column, its last parking node and the time after that node's row.
    latest: Vec<(u32, Option<&'a Terminal>)>,
}

impl<'a> Sweep<'a> {
    fn new(columns: &'a [i32], is_first: bool) -> Sweep<'a> {
        Sweep { columns, is_first, time: 0, latest: vec![(0, None); columns.len()] }
    }

    fn column(&self, terminal: &Terminal) -> usize {
        self.columns.partition_point(|&x| x < terminal.at.x)
    }

    /// Makes the edges from `row` to itself and to the rows before it.
    fn pass(&mut self, row: &'a [Terminal], edges: &mut Vec<Edge>) {
        let parking = row.iter().filter(|terminal| terminal.is_parking);
        let (mut ahead, mut left) = (parking.clone().peekable(), None);
        for terminal in row {
            let own = ahead.next_if(|next| next.name == terminal.name);
            let right = ahead.peek().copied();
            if self.is_first {
                let beside = [left.filter(|_| !terminal.is_parking), right];
                edges.extend(beside.into_iter().flatten().map(|end| terminal.edge_to(end)));
            }
            if self.is_first || !terminal.is_parking {
                let first = left.map_or(0, |left| self.column(left) + 1);
                let end = right.map_or(self.columns.len(), |right| self.column(right));
                self.look_back(terminal, first..end, edges);
            }
            left = own.or(left);
        }
        self.time += u32::from(left.is_some());
        for terminal in parking {
            let column = self.column(terminal);
            self.latest[column] = (self.time, Some(terminal));
        }
    }

    /// `in_sight` are the columns that no parking node of the terminal's own row hides.
    fn look_back(&self, terminal: &Terminal, in_sight: Range<usize>, edges: &mut Vec<Edge>) {
        let column = self.column(terminal);
        let (time, straight_back) = self.latest[column];
        edges.extend(straight_back.map(|end| terminal.edge_to(end)));
        self.climb(terminal, time, (in_sight.start..column).rev(), edges);
        self.climb(terminal, time, column + 1..in_sight.end, edges);
    }

    /// Goes along one skyline. Parking nodes no later than `hidden` are out of sight.
    fn climb(
        &self,
        terminal: &Terminal,
        mut hidden: u32,
        mut columns: impl Iterator<Item = usize>,
        edges: &mut Vec<Edge>,
    ) {
        while hidden < self.time
            && let Some(column) = columns.find(|&column| self.latest[column].0 > hidden)
        {
            let (time, end) = self.latest[column];
            edges.extend(end.map(|end| terminal.edge_to(end)));
            hidden = time;
        }
    }
}
