//! Who may move now. `proofs/Plan/Rule.v` has the same rule.

use super::{ArcId, Node, Plan};
use crate::geometry::{Move, Point};

/// How far a robot at a fork looks along each branch.
const HORIZON: u32 = 64;

/// Why the plan keeps a robot where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hold {
    NoFlowLeaves,
    NextNodeOccupied,
    AnotherArcFirst,
}

/// What decides between two arcs that are otherwise equal. A plan uses only one kind.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    InOwnFrame { is_vertical: bool, step: Move, tail: Point },
    Fixed { orbit: (Point, Move), in_frame: (Point, Move) },
}

impl Plan {
    /// The move of a robot on `at`.
    #[inline]
    pub fn step_from(&self, at: Point) -> Result<Move, Hold> {
        self.step_of(self.find(at).ok_or(Hold::NoFlowLeaves)?)
    }

    #[inline]
    fn step_of(&self, index: u32) -> Result<Move, Hold> {
        let node = &self.nodes[index as usize];
        let only = self.fixed_order.and_then(|_| self.thickest(node));
        let mut best = Err(Hold::NoFlowLeaves);
        for direction in
            node.directions().filter(|&direction| only.is_none_or(|only| only == direction))
        {
            let hold = self.hold_on(
                ArcId::new(index as usize, direction),
                &self.nodes[node.next[direction] as usize],
            );
            let urgency = |direction: usize| self.rounds_after(node.next[direction], 0, HORIZON);
            best = match (best, hold) {
                (Ok(other), None) if urgency(other) >= urgency(direction) => best,
                (_, None) => Ok(direction),
                (_, Some(hold)) => best.or(Err(hold)),
            };
        }
        best.map(|direction| Move::STEPS[direction])
    }

    /// The direction of the thickest flow that leaves `node`.
    pub(super) fn thickest(&self, node: &Node) -> Option<usize> {
        node.directions().max_by(|&a, &b| {
            let by_flow = node.flow[a].cmp(&node.flow[b]);
            by_flow.then_with(|| self.precedence(node, a).cmp(&self.precedence(node, b)))
        })
    }

    /// The rounds that must follow a step onto a node, behind `ahead` other robots, as far as
    /// `horizon` nodes show. Those ahead take the other branches first, and each one behind needs two.
    fn rounds_after(&self, index: u32, ahead: u32, horizon: u32) -> u32 {
        let node = &self.nodes[index as usize];
        let (ahead, leaving) = (ahead + node.robots, node.flow.iter().sum::<u32>());
        let mut rounds = 2 * (leaving + node.slots).saturating_sub(ahead + 1);
        for direction in node.directions().filter(|_| ahead < leaving && horizon > 0) {
            let ahead = ahead.saturating_sub(leaving - node.flow[direction]);
            rounds = rounds.max(1 + self.rounds_after(node.next[direction], ahead, horizon - 1));
        }
        rounds
    }

    /// What bars `arc`, which enters `next`. Once nothing does, that lasts until a robot takes it:
    /// the flows into and out of an empty node change only after a robot enters.
    #[inline]
    fn hold_on(&self, arc: ArcId, next: &Node) -> Option<Hold> {
        if next.flow == [0; 4] {
            return None;
        }
        if next.robots > 0 {
            return Some(Hold::NextNodeOccupied);
        }
        let rank = |arc: ArcId| {
            let (tail, direction) = (&self.nodes[arc.tail()], arc.direction());
            let runs_on = next.flow[direction] > 0;
            (tail.flow[direction], runs_on, self.precedence(tail, direction))
        };
        let mut rivals =
            next.entering.iter().filter(|&&rival| rival != ArcId::NONE && rival != arc);
        let goes_first = |&rival: &ArcId| rank(rival).0 > 0 && rank(rival) < rank(arc);
        rivals.any(goes_first).then_some(Hold::AnotherArcFirst)
    }

    /// The move of the least node that has one, for a plan that one batch follows at a time.
    pub fn first_move(&self) -> Option<(Point, Move)> {
        let mut first: Option<(Point, Move)> = None;
        for (index, node) in (0..).zip(&self.nodes) {
            let competes = node.robots > 0 && node.flow != [0; 4];
            if competes && first.is_none_or(|(least, _)| node.at < least) {
                first = self.step_of(index).ok().map(|step| (node.at, step)).or(first);
            }
        }
        first
    }

    fn precedence(&self, tail: &Node, direction: usize) -> Precedence {
        let step = Move::STEPS[direction];
        match self.fixed_order {
            Some((group, frame)) => Precedence::Fixed {
                orbit: group.representative_move(tail.at, step),
                in_frame: (frame.apply(tail.at), frame.turn(step)),
            },
            None => {
                Precedence::InOwnFrame { is_vertical: step.offset().x == 0, step, tail: tail.at }
            }
        }
    }
}
