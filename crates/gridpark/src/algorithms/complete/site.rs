//! A symmetric lot in its own frame: its flows, and the orders that it puts on nodes.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::frame::LotFrame;
use super::view::View;
use crate::analysis::obstruction::has_folded_arc;
use crate::flow::{Arc, Grid, Optima, Plan, Recall, Terrain, folded_flow};
use crate::geometry::{Group, Point, Symmetry};
use crate::instance::{Axes, Lot, Parking};

/// The lot in centred coordinates.
pub(super) struct Site {
    pub group: Group,
    /// Sorted by position.
    pub parking: Vec<Parking>,
    pub slots: usize,
    /// The ring of the outermost parking node.
    pub ring: i32,
    /// The nodes of the rectangle around the lot and its terrain.
    pub area: usize,
    /// The lot in halved coordinates.
    halved: Lot,
    latenesses: RefCell<FxHashMap<Point, Lateness>>,
    recall: RefCell<Recall>,
}

/// The place of a node's orbit in the order from the inside out.
pub(super) type OrbitOrder = ((i32, i32), Point);

/// The place of a node's orbit in the order by distance to the lot.
pub(super) type Lateness = (u32, OrbitOrder);

/// How far out a node is. Every symmetry keeps it.
pub(super) fn depth(node: Point) -> (i32, i32) {
    (node.ring(), node.x.abs().min(node.y.abs()))
}

impl Site {
    pub fn new(lot: &Lot, axes: Axes, frame: LotFrame) -> Site {
        let centred = |node: &Parking| Parking::new(frame.inward(node.at), node.capacity);
        let mut parking: Vec<Parking> = lot.parking().iter().map(centred).collect();
        parking.sort_unstable();
        Site {
            group: lot.group_under(axes).seen_in(frame.turn),
            ring: parking.iter().map(|node| node.at.ring()).max().unwrap_or(0),
            slots: lot.slots(),
            area: lot.extent().width() as usize * lot.extent().height() as usize,
            parking,
            halved: lot.mapped(|node| frame.inward(node).halved()),
            latenesses: RefCell::default(),
            recall: RefCell::default(),
        }
    }

    pub fn capacity(&self, node: Point) -> u32 {
        let found = self.parking.binary_search_by_key(&node, |parking| parking.at);
        found.map_or(0, |index| self.parking[index].capacity)
    }

    /// How many robots may stand on `node`.
    pub fn room(&self, node: Point) -> u32 {
        if self.halved.is_blocked(node.halved()) { 0 } else { self.capacity(node).max(1) }
    }

    /// Whether this is the paper's own problem: the open grid, and one robot for each slot.
    pub fn is_classic(&self, view: &View) -> bool {
        !self.halved.has_terrain() && view.robots.len() == self.slots
    }

    pub fn orbit_order(&self, node: Point) -> OrbitOrder {
        (depth(node), self.group.representative(node))
    }

    /// Nodes are later the farther they are from the lot and, with less weight, from its centre.
    /// The last robots then stand in the corners, where little flow passes.
    pub fn lateness(&self, node: Point) -> Lateness {
        *self.latenesses.borrow_mut().entry(node).or_insert_with(|| {
            let remoteness = match self.distance(node) {
                0 => 0,
                distance => 3 * distance + 2 * node.distance(Point::ORIGIN),
            };
            (remoteness, self.orbit_order(node))
        })
    }

    /// The distance to the nearest parking node, through any obstacles.
    fn distance(&self, node: Point) -> u32 {
        let (before, after) =
            self.parking.split_at(self.parking.partition_point(|it| it.at < node));
        let mut nearest = u32::MAX;
        let mut may_improve = |other: &&Parking| {
            nearest = nearest.min(other.at.distance(node));
            other.at.x.abs_diff(node.x) < nearest
        };
        after.iter().take_while(&mut may_improve).count();
        before.iter().rev().take_while(&mut may_improve).count();
        nearest
    }

    fn terrain(&self) -> Terrain<'_> {
        Terrain { obstacles: self.halved.obstacles(), bounds: self.halved.bounds() }
    }

    /// The robots and the slots, as the flow takes them. On the grid folded by `fold`, a unit is a
    /// batch of robots, and slots that make up no whole batch are left out.
    pub fn in_batches(
        &self,
        fold: Group,
        piles: impl Iterator<Item = (Point, u32)>,
    ) -> Vec<(Point, i32)> {
        let robots = piles.map(|(node, count)| (node, count as i32));
        let slots = self.parking.iter().map(|node| (node.at, -(node.capacity as i32)));
        let folded = robots.chain(slots).filter(|&(node, _)| fold.representative(node) == node);
        folded.map(|(node, count)| (node, count / fold.stabiliser(node).order() as i32)).collect()
    }

    fn balances(&self, view: &View) -> Vec<(Point, i32)> {
        let mut balances = Vec::with_capacity(view.robots.len() + self.parking.len());
        balances.extend(view.piles().map(|(node, count)| (node, count as i32)));
        balances.extend(self.parking.iter().map(|node| (node.at, -(node.capacity as i32))));
        balances
    }

    /// `None` where obstacles leave no flow.
    pub fn optima(&self, view: &View) -> Option<Optima> {
        self.recall.borrow_mut().optima(self.group, &self.balances(view), self.terrain())
    }

    /// Whether there is any, for less work.
    pub fn has_flow(&self, view: &View) -> bool {
        !self.halved.has_terrain() || self.fewest_moves(view).is_some()
    }

    /// The same as the moves of [`Site::optima`], for less work.
    pub fn fewest_moves(&self, view: &View) -> Option<u64> {
        let mut balances = self.balances(view);
        balances.iter_mut().for_each(|(node, _)| *node = node.halved());
        Grid::new(&balances, self.terrain()).fewest_moves()
    }

    /// The plan along the one of `optima` that `frame` picks.
    pub fn plan(&self, view: &View, optima: &Optima, frame: Symmetry) -> Plan {
        self.plan_along(view, &optima.flow_in(frame), frame)
    }

    /// The same, given that `flow`.
    pub fn plan_along(&self, view: &View, flow: &[Arc], frame: Symmetry) -> Plan {
        Plan::new(&self.balances(view), flow).in_fixed_order(self.group, frame)
    }

    /// The cheapest flow for robots that move in whole orbits of `fold`.
    pub fn folded_flow(&self, fold: Group, balances: &[(Point, i32)]) -> Option<Vec<Arc>> {
        let like = self.parking[0].at;
        let obstacles = self.halved.obstacles().iter().map(|node| node.doubled(like));
        folded_flow(fold, balances, obstacles, |from, to| self.has_folded_arc(fold, from, to))
    }

    fn has_folded_arc(&self, fold: Group, from: Point, to: Point) -> bool {
        let takes_a_batch = |node: Point| self.capacity(node) >= fold.stabiliser(node).order();
        let is_open = |node: Point| !self.halved.is_blocked(node.halved());
        has_folded_arc(fold, from, to, &takes_a_batch) && is_open(from) && is_open(to)
    }

    /// Whether a swarm that keeps `fold` can follow `flow`, and so needs no more moves.
    pub fn can_fold(&self, fold: Group, flow: &[Arc]) -> bool {
        let is_even =
            |node: &Parking| node.capacity.is_multiple_of(fold.stabiliser(node.at).order());
        let mut at_walls =
            flow.iter().filter(|arc| fold.has_on_wall(arc.from) || fold.has_on_wall(arc.to));
        self.parking.iter().all(is_even)
            && at_walls.all(|arc| self.has_folded_arc(fold, arc.from, arc.to))
    }

    /// The plan for a swarm that keeps `fold`, unless it cannot park so.
    pub fn folded_plan(&self, fold: Group, view: &View) -> Option<Plan> {
        let balances = self.in_batches(fold, view.piles());
        let batches: i32 = balances.iter().map(|&(_, balance)| -balance.min(0)).sum();
        if (batches as usize * fold.order() as usize) < self.slots.min(view.robots.len()) {
            return None;
        }
        Some(Plan::new(&balances, &self.folded_flow(fold, &balances)?))
    }
}
