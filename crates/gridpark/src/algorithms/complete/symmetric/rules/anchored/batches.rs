//! Entering the mirrors of a symmetry that the anchors keep.
//!
//! ```text
//!   > R > 2 < R <      Both are there, so       > . > 1 < R <      One has gone in. Nobody takes
//!         |            both go in.                    |            its place until the other has.
//! ```
//!
//! Off these mirrors, robots need not wait for their images. An arc onto one is an *entry*, and its
//! orbit is taken by a whole *batch* at once, one robot for each member of the group. So the flow
//! that is left on the orbit tells whether a batch is under way, and the robots on its tails are
//! the ones that lag.

use crate::flow::{FixedOrder, Plan};
use crate::geometry::{Group, Move, Point};

/// A plan with an [even flow](crate::flow::Optima::even_flow), as such a swarm follows it.
pub(super) struct Batches<'a> {
    pub plan: &'a Plan,
    pub fold: Group,
    pub order: FixedOrder,
}

impl Batches<'_> {
    /// The move of a robot on `at`. Once allowed, it stays so until it is made.
    pub fn step_from(&self, at: Point) -> Option<Move> {
        match self.first_entry(at) {
            Some(step) => (self.is_under_way(at, step) || self.may_begin(at, step)).then_some(step),
            None => {
                let step = self.plan.step_from(at).ok()?;
                (!self.is_reserved(at.centred_step(step))).then_some(step)
            }
        }
    }

    /// Whether these rules could have left the robots on `at` as they are. Only a mirror holds a pile
    /// that has to move, and a robot lags behind one batch at most.
    pub fn is_orderly(&self, at: Point) -> bool {
        let robots = self.plan.robots_on(at);
        let is_led = |step: Move| {
            let to = at.centred_step(step);
            let has_room = !self.plan.leaves(to) || self.gathered_on(to) <= self.batch_on(to);
            self.first_entry(at) == Some(step) && has_room && !self.is_reserved(to)
        };
        (robots <= self.batch_on(at) || !self.plan.leaves(at))
            && self.entries(at).filter(|&step| self.is_under_way(at, step)).all(is_led)
    }

    fn entries(&self, at: Point) -> impl Iterator<Item = Move> {
        Move::STEPS.into_iter().filter(move |&step| self.fold.has_on_mirror(at.centred_step(step)))
    }

    /// A node sends its entries before any other flow, so that its images agree on what is next.
    fn first_entry(&self, at: Point) -> Option<Move> {
        let with_flow = self.entries(at).filter(|&step| self.plan.flow_on(at, step) > 0);
        with_flow.min_by_key(|&step| self.order.place(at, step))
    }

    fn batch_on(&self, node: Point) -> u32 {
        self.fold.stabiliser(node).order()
    }

    fn images(&self, at: Point, step: Move) -> impl Iterator<Item = (Point, Move)> {
        self.fold.members().map(move |member| (member.apply(at), member.turn(step)))
    }

    fn is_under_way(&self, at: Point, step: Move) -> bool {
        let flows = self.images(at, step).map(|(tail, step)| self.plan.flow_on(tail, step));
        // The images list each arc once for each robot of the batch on its tail.
        !(flows.sum::<u32>() / self.batch_on(at)).is_multiple_of(self.fold.order())
    }

    /// Whether a robot on `node` would be taken for one that lags.
    fn is_reserved(&self, node: Point) -> bool {
        self.entries(node).any(|step| self.is_under_way(node, step))
    }

    fn may_begin(&self, at: Point, step: Move) -> bool {
        self.images(at, step).all(|(tail, step)| {
            let to = tail.centred_step(step);
            self.plan.robots_on(tail) == self.batch_on(tail)
                && self.first_entry(tail) == Some(step)
                && !self.is_reserved(to)
                && (!self.plan.leaves(to) || self.is_next_through(to, tail, step))
        })
    }

    /// A node that passes flow on takes one batch at a time.
    fn is_next_through(&self, node: Point, tail: Point, step: Move) -> bool {
        let places = self.arcs_into(node).map(|(tail, step)| self.order.place(tail, step));
        self.plan.robots_on(node) == 0 && places.min() == Some(self.order.place(tail, step))
    }

    /// The robots on `node`, with those that lag behind a batch that is entering it.
    fn gathered_on(&self, node: Point) -> u32 {
        let under_way = self.arcs_into(node).filter(|&(tail, step)| self.is_under_way(tail, step));
        let laggards: u32 = under_way.map(|(tail, _)| self.plan.robots_on(tail)).sum();
        self.plan.robots_on(node) + laggards
    }

    /// Those with flow.
    fn arcs_into(&self, node: Point) -> impl Iterator<Item = (Point, Move)> {
        let arcs = Move::STEPS.map(|step| (node - step.offset() - step.offset(), step));
        arcs.into_iter().filter(|&(tail, step)| self.plan.flow_on(tail, step) > 0)
    }
}
