//! A flow that robots follow, and what is left of it after a move. `rule` says who may move.

mod destination;
mod reroute;
mod rule;

pub(crate) use rule::{FixedOrder, Hold};

use std::cell::OnceCell;
use std::num::NonZeroU32;

use crate::flow::solver::network::checkpoint_at;
use crate::geometry::{Move, NodeMap, Point, Rect};
use reroute::Rerouting;

const NONE: u32 = u32::MAX;
/// What a plan takes for each arc while it is made, as measured.
const BYTES_PER_ARC: usize = 120;

/// Flow over one edge. On the folded grid, `to` is the representative of the node stepped onto.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub from: Point,
    pub step: Move,
    pub to: Point,
    pub flow: u32,
}

/// An arc of the plan: its tail's index, and its *direction*, an index into [`Move::STEPS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct ArcId(u32);

impl ArcId {
    const NONE: ArcId = ArcId(NONE);

    fn new(tail: usize, direction: usize) -> ArcId {
        ArcId((tail * 4 + direction) as u32)
    }

    fn tail(self) -> usize {
        self.0 as usize / 4
    }

    fn direction(self) -> usize {
        self.0 as usize % 4
    }
}

#[derive(Clone, Debug)]
struct PlanNode {
    at: Point,
    robots: u32,
    slots: u32,
    /// The flow that leaves, and where to, in each direction.
    flow: [u32; 4],
    next: [u32; 4],
    entering: [ArcId; 4],
}

impl PlanNode {
    /// Those in which flow leaves.
    #[inline]
    fn directions(&self) -> impl Iterator<Item = usize> + Clone {
        (0..4).filter(|&direction| self.flow[direction] > 0)
    }
}

/// The unique cheapest flow for some robots and slots, kept up to date.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// Each node's index, plus one.
    indices: NodeMap<Option<NonZeroU32>>,
    nodes: Vec<PlanNode>,
    moves_left: u64,
    rerouting: Rerouting,
    /// For each node, the first from it onward that has slots or a fork. Made when first needed.
    junctions: OnceCell<Vec<u32>>,
    fixed_order: Option<FixedOrder>,
}

impl Plan {
    /// Stops the work unless a plan of so many `arcs` fits in memory.
    pub(super) fn reserve(arcs: usize) {
        crate::budget::reserve(arcs.saturating_mul(BYTES_PER_ARC));
    }

    /// `balances` is positive for robots and negative for slots, as it was for the flow.
    pub fn new(balances: &[(Point, i32)], arcs: &[Arc]) -> Plan {
        let nodes = arcs.len() + balances.len() / 2;
        let hull = Rect::enclosing(balances.iter().map(|entry| entry.0));
        let indices = hull.map(|hull| NodeMap::new(hull, nodes)).unwrap_or_default();
        let mut plan = Plan { indices, nodes: Vec::with_capacity(nodes), ..Plan::default() };
        for (number, arc) in (0..).zip(arcs) {
            checkpoint_at(number);
            let (from, to, direction) =
                (plan.find_or_add(arc.from), plan.find_or_add(arc.to), arc.step as usize - 1);
            plan.nodes[from].flow[direction] = arc.flow;
            plan.nodes[from].next[direction] = to as u32;
            let entering = &mut plan.nodes[to].entering;
            entering.rotate_right(1);
            entering[0] = ArcId::new(from, direction);
            plan.moves_left += u64::from(arc.flow);
        }
        for &(at, balance) in balances {
            let index = plan.find_or_add(at);
            plan.nodes[index].robots += balance.max(0) as u32;
            plan.nodes[index].slots += balance.min(0).unsigned_abs();
        }
        plan
    }

    /// Makes every node send and take its flow in an order that timing cannot change, so that all
    /// executions in which the same robots stand still end alike.
    pub fn in_fixed_order(self, order: FixedOrder) -> Plan {
        Plan { fixed_order: Some(order), ..self }
    }

    /// The flow that is left on one arc.
    pub fn flow_on(&self, from: Point, step: Move) -> u32 {
        self.find(from).map_or(0, |index| self.nodes[index as usize].flow[step as usize - 1])
    }

    /// Whether any flow leaves `at`.
    pub fn leaves(&self, at: Point) -> bool {
        self.find(at).is_some_and(|index| self.nodes[index as usize].flow != [0; 4])
    }

    pub fn robots_on(&self, at: Point) -> u32 {
        self.find(at).map_or(0, |index| self.nodes[index as usize].robots)
    }

    /// The index of the node on `at`.
    #[inline]
    fn find(&self, at: Point) -> Option<u32> {
        Some(self.indices.get(at)?.get() - 1)
    }

    /// The same, of a new node if there is none.
    fn find_or_add(&mut self, at: Point) -> usize {
        if let Some(index) = self.find(at) {
            return index as usize;
        }
        let (next, entering) = ([NONE; 4], [ArcId::NONE; 4]);
        self.nodes.push(PlanNode { at, robots: 0, slots: 0, flow: [0; 4], next, entering });
        self.indices.set(at, NonZeroU32::new(self.nodes.len() as u32));
        self.nodes.len() - 1
    }

    pub fn moves_left(&self) -> u64 {
        self.moves_left
    }

    pub fn is_finished(&self) -> bool {
        self.moves_left == 0
    }

    /// Every robot, or batch.
    pub fn robots(&self) -> impl Iterator<Item = Point> {
        self.nodes.iter().flat_map(|node| std::iter::repeat_n(node.at, node.robots as usize))
    }

    /// The flow that is left.
    pub fn arcs(&self) -> impl Iterator<Item = Arc> {
        self.nodes.iter().flat_map(|node| {
            node.directions().map(|direction| {
                let to = self.nodes[node.next[direction] as usize].at;
                Arc { from: node.at, step: Move::STEPS[direction], to, flow: node.flow[direction] }
            })
        })
    }

    /// Whether robots that share a node must leave it, which the adversary would make them do
    /// together.
    pub fn splits_a_pile(&self) -> bool {
        self.nodes.iter().any(|node| node.robots > 1 && node.flow != [0; 4])
    }

    /// Takes a move off the plan. Returns false, and changes nothing, if the plan lacks it.
    pub fn advance(&mut self, from: Point, step: Move) -> bool {
        let (Some(index), Some(direction)) = (self.find(from), (step as usize).checked_sub(1))
        else {
            return false;
        };
        let node = &mut self.nodes[index as usize];
        if node.flow[direction] == 0 || node.robots == 0 {
            return false;
        }
        node.flow[direction] -= 1;
        node.robots -= 1;
        let next = node.next[direction] as usize;
        self.nodes[next].robots += 1;
        self.moves_left -= 1;
        true
    }
}
