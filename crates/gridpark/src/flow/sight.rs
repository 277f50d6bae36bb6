//! Finds the legs: from each node to every parking node that no other hides.
//!
//! ```text
//!   x . . 1 . . .      A parking node hides those (x) whose rectangle with R holds it. So
//!   . . 1 . . . x      on each side, those in sight (1) form a skyline. A sweep over the
//!   1 . . . . 1 .      rows reads it off the last parking node of each column.
//!   . . . R . . .
//! ```

use std::ops::Range;

use super::network::{CLOSED, Edge, checkpoint_at};
use crate::budget::{checkpoint, reserve};
use crate::geometry::Point;

/// What a whole solve takes at its peak for each leg, as measured.
const BYTES_PER_LEG: usize = 85;
/// With more legs than this for each node of the grid, the grid is the better network.
const MOST_PER_NODE: usize = 3;

/// A node with robots or slots.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub name: u32,
    pub at: Point,
    pub is_parking: bool,
}

impl Stop {
    /// A leg between two parking nodes serves both ways, so only one of them makes it.
    fn leg_to(&self, end: &Stop) -> Edge {
        let cost = self.at.distance(end.at) as i32;
        let cost_back = if self.is_parking { cost } else { CLOSED };
        Edge { from: self.name, to: end.name, cost, cost_back }
    }
}

/// `None` if there are too many.
pub(super) fn legs(mut stops: Vec<Stop>) -> Option<Vec<Edge>> {
    let mut columns: Vec<i32> = stops.iter().map(|stop| stop.at.x).collect();
    columns.sort_unstable();
    columns.dedup();
    stops.sort_unstable_by_key(|stop| (stop.at.y, stop.at.x));
    let mut rows: Vec<&[Stop]> = stops.chunk_by(|a, b| a.at.y == b.at.y).collect();
    let mut legs = Vec::with_capacity(4 * stops.len());
    for is_first in [true, false] {
        let mut sweep = Sweep::new(&columns, is_first);
        for (number, row) in (0..).zip(&rows) {
            checkpoint_at(number);
            let room = legs.capacity();
            sweep.pass(row, &mut legs);
            if legs.len() > MOST_PER_NODE * columns.len() * rows.len() {
                return None;
            } else if legs.len() > room {
                checkpoint();
                reserve(legs.len() * BYTES_PER_LEG);
            }
        }
        rows.reverse();
    }
    reserve(legs.len() * BYTES_PER_LEG);
    Some(legs)
}

struct Sweep<'a> {
    columns: &'a [i32],
    /// Only the first sweep makes legs along a row, and legs between parking nodes.
    is_first: bool,
    /// The rows with parking nodes that it has passed.
    time: u32,
    /// For each column, its last parking node and the time after that node's row.
    latest: Vec<(u32, Option<&'a Stop>)>,
}

impl<'a> Sweep<'a> {
    fn new(columns: &'a [i32], is_first: bool) -> Sweep<'a> {
        Sweep { columns, is_first, time: 0, latest: vec![(0, None); columns.len()] }
    }

    fn column(&self, stop: &Stop) -> usize {
        self.columns.partition_point(|&x| x < stop.at.x)
    }

    /// Makes the legs from `row` to itself and to the rows before it.
    fn pass(&mut self, row: &'a [Stop], legs: &mut Vec<Edge>) {
        let parking = row.iter().filter(|stop| stop.is_parking);
        let (mut ahead, mut left) = (parking.clone().peekable(), None);
        for stop in row {
            let own = ahead.next_if(|next| next.name == stop.name);
            let right = ahead.peek().copied();
            if self.is_first {
                let beside = [left.filter(|_| !stop.is_parking), right];
                legs.extend(beside.into_iter().flatten().map(|end| stop.leg_to(end)));
            }
            if self.is_first || !stop.is_parking {
                let first = left.map_or(0, |left| self.column(left) + 1);
                let end = right.map_or(self.columns.len(), |right| self.column(right));
                self.look_back(stop, first..end, legs);
            }
            left = own.or(left);
        }
        self.time += u32::from(left.is_some());
        for stop in parking {
            let column = self.column(stop);
            self.latest[column] = (self.time, Some(stop));
        }
    }

    /// `in_sight` are the columns that no parking node of the stop's own row hides.
    fn look_back(&self, stop: &Stop, in_sight: Range<usize>, legs: &mut Vec<Edge>) {
        let column = self.column(stop);
        let (time, straight_back) = self.latest[column];
        legs.extend(straight_back.map(|end| stop.leg_to(end)));
        self.climb(stop, time, (in_sight.start..column).rev(), legs);
        self.climb(stop, time, column + 1..in_sight.end, legs);
    }

    /// Goes along one skyline. Parking nodes no later than `hidden` are out of sight.
    fn climb(
        &self,
        stop: &Stop,
        mut hidden: u32,
        mut columns: impl Iterator<Item = usize>,
        legs: &mut Vec<Edge>,
    ) {
        while hidden < self.time
            && let Some(column) = columns.find(|&column| self.latest[column].0 > hidden)
        {
            let (time, end) = self.latest[column];
            legs.extend(end.map(|end| stop.leg_to(end)));
            hidden = time;
        }
    }
}
