//! A flow that robots follow: who may move now, and what is left after a move.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::forest::Forest;
use super::network::checkpoint_at;
use crate::geometry::{Group, Move, Point, Symmetry};

const NONE: u32 = u32::MAX;
/// What a plan takes for each arc while it is made, as measured.
const BYTES_PER_ARC: usize = 120;
/// How far a robot at a fork looks along each branch.
const HORIZON: u32 = 64;

/// Flow over one edge. On the folded grid, `to` is the representative of the node stepped onto.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arc {
    pub from: Point,
    pub step: Move,
    pub to: Point,
    pub flow: u32,
}

/// Why the plan keeps a robot where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hold {
    NoFlowLeaves,
    NextNodeOccupied,
    AnotherArcFirst,
}

#[derive(Clone, Debug)]
struct Node {
    at: Point,
    robots: u32,
    slots: u32,
    /// The flow that leaves, and where to, for each of [`Move::STEPS`].
    flow: [u32; 4],
    next: [u32; 4],
    /// The arcs that enter, each as its node times four plus its step.
    entering: [u32; 4],
}

/// The unique cheapest flow for some robots and slots, kept up to date.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    names: FxHashMap<Point, u32>,
    nodes: Vec<Node>,
    moves_left: u64,
    /// For [`Plan::reroute`], which makes it when it is first needed.
    forest: Option<Forest>,
    /// The node of each robot that it was last given.
    rerouted: Vec<u32>,
    /// For each node, the first from it onward that has slots or a fork. Made when first needed.
    junctions: OnceCell<Vec<u32>>,
    /// The group and the frame of [`Plan::in_fixed_order`].
    fixed_order: Option<(Group, Symmetry)>,
}

impl Plan {
    /// Stops the work unless a plan of so many `arcs` fits in memory.
    pub(super) fn reserve(arcs: usize) {
        crate::budget::reserve(arcs.saturating_mul(BYTES_PER_ARC));
    }

    /// `balances` is positive for robots and negative for slots, as it was for the flow.
    pub fn new(balances: &[(Point, i32)], arcs: &[Arc]) -> Plan {
        let mut plan = Plan::default();
        plan.names.reserve(arcs.len() + balances.len() / 2);
        plan.nodes.reserve(arcs.len() + balances.len() / 2);
        for (number, arc) in (0..).zip(arcs) {
            checkpoint_at(number);
            let (from, to, way) = (plan.name(arc.from), plan.name(arc.to), arc.step as usize - 1);
            plan.nodes[from].flow[way] = arc.flow;
            plan.nodes[from].next[way] = to as u32;
            let entering = &mut plan.nodes[to].entering;
            entering.rotate_right(1);
            entering[0] = (from * 4 + way) as u32;
            plan.moves_left += u64::from(arc.flow);
        }
        for &(at, balance) in balances {
            let name = plan.name(at);
            plan.nodes[name].robots += balance.max(0) as u32;
            plan.nodes[name].slots += balance.min(0).unsigned_abs();
        }
        plan
    }

    /// Makes every node send and take its flow in an order that timing cannot change, so that all
    /// executions in which the same robots stand still end alike. `group` keeps that order, except
    /// between an arc and its image at a node on a wall, which `frame` settles.
    pub fn in_fixed_order(self, group: Group, frame: Symmetry) -> Plan {
        Plan { fixed_order: Some((group, frame)), ..self }
    }

    /// What decides between two arcs that are otherwise equal.
    fn precedence(&self, tail: &Node, way: usize) -> [(Point, Move); 2] {
        let step = Move::STEPS[way];
        match self.fixed_order {
            Some((group, frame)) => {
                [group.representative_move(tail.at, step), (frame.apply(tail.at), frame.turn(step))]
            }
            None => [(Point::new(way as i32 % 2, 0), step), (tail.at, step)],
        }
    }

    fn name(&mut self, at: Point) -> usize {
        *self.names.entry(at).or_insert_with(|| {
            let (next, entering) = ([NONE; 4], [NONE; 4]);
            self.nodes.push(Node { at, robots: 0, slots: 0, flow: [0; 4], next, entering });
            self.nodes.len() as u32 - 1
        }) as usize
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
    pub(super) fn arcs(&self) -> impl Iterator<Item = Arc> {
        self.nodes.iter().flat_map(|node| {
            (0..4).filter(|&way| node.flow[way] > 0).map(|way| {
                let to = self.nodes[node.next[way] as usize].at;
                Arc { from: node.at, step: Move::STEPS[way], to, flow: node.flow[way] }
            })
        })
    }

    /// Whether robots that share a node must leave it, which the adversary would make them do
    /// together.
    pub fn splits_a_pile(&self) -> bool {
        self.nodes.iter().any(|node| node.robots > 1 && node.flow != [0; 4])
    }

    /// The move of a robot on `at`.
    #[inline]
    pub fn step_from(&self, at: Point) -> Result<Move, Hold> {
        self.step_of(*self.names.get(&at).ok_or(Hold::NoFlowLeaves)?)
    }

    #[inline]
    fn step_of(&self, name: u32) -> Result<Move, Hold> {
        let node = &self.nodes[name as usize];
        let ways = (0..4).filter(|&way| node.flow[way] > 0);
        let only = self.fixed_order.and_then(|_| {
            ways.clone().max_by(|&a, &b| {
                let by_flow = node.flow[a].cmp(&node.flow[b]);
                by_flow.then_with(|| self.precedence(node, a).cmp(&self.precedence(node, b)))
            })
        });
        let mut best = Err(Hold::NoFlowLeaves);
        for way in ways.filter(|&way| only.is_none_or(|only| only == way)) {
            let hold = self.hold_on(name * 4 + way as u32, &self.nodes[node.next[way] as usize]);
            let urgency = |way: usize| self.rounds_after(node.next[way], 0, HORIZON);
            best = match (best, hold) {
                (Ok(other), None) if urgency(other) >= urgency(way) => best,
                (_, None) => Ok(way),
                (_, Some(hold)) => best.or(Err(hold)),
            };
        }
        best.map(|way| Move::STEPS[way])
    }

    /// The rounds that must follow a step onto a node, behind `ahead` other robots, as far as
    /// `horizon` nodes show. Those ahead take the other branches first, and each one behind needs two.
    fn rounds_after(&self, name: u32, ahead: u32, horizon: u32) -> u32 {
        let node = &self.nodes[name as usize];
        let (ahead, leaving) = (ahead + node.robots, node.flow.iter().sum::<u32>());
        let mut rounds = 2 * (leaving + node.slots).saturating_sub(ahead + 1);
        for way in (0..4).filter(|&way| node.flow[way] > 0 && ahead < leaving && horizon > 0) {
            let ahead = ahead.saturating_sub(leaving - node.flow[way]);
            rounds = rounds.max(1 + self.rounds_after(node.next[way], ahead, horizon - 1));
        }
        rounds
    }

    /// What bars `arc`, which enters `next`. Once nothing does, that lasts until a robot takes it:
    /// the flows into and out of an empty node change only after a robot enters.
    #[inline]
    fn hold_on(&self, arc: u32, next: &Node) -> Option<Hold> {
        if next.flow == [0; 4] {
            return None;
        }
        if next.robots > 0 {
            return Some(Hold::NextNodeOccupied);
        }
        let rank = |arc: u32| {
            let (tail, way) = (&self.nodes[arc as usize / 4], arc as usize % 4);
            let runs_on = next.flow[way] > 0;
            (tail.flow[way], runs_on, self.precedence(tail, way))
        };
        let mut rivals = next.entering.iter().filter(|&&rival| rival != NONE && rival != arc);
        let goes_first = |&rival: &u32| rank(rival).0 > 0 && rank(rival) < rank(arc);
        rivals.any(goes_first).then_some(Hold::AnotherArcFirst)
    }

    /// The move of the least node that has one, for a plan that one batch follows at a time.
    pub fn first_move(&self) -> Option<(Point, Move)> {
        let mut first: Option<(Point, Move)> = None;
        for (name, node) in (0..).zip(&self.nodes) {
            let competes = node.robots > 0 && node.flow != [0; 4];
            if competes && first.is_none_or(|(least, _)| node.at < least) {
                first = self.step_of(name).ok().map(|step| (node.at, step)).or(first);
            }
        }
        first
    }

    /// Where the thickest flow that leaves `at` ends.
    pub fn destination(&self, at: Point) -> Option<Point> {
        let mut node = &self.nodes[*self.names.get(&at)? as usize];
        let junctions = self.junctions.get_or_init(|| junctions(&self.nodes));
        while let Some(way) = (0..4).filter(|&w| node.flow[w] > 0).max_by_key(|&w| node.flow[w]) {
            node = &self.nodes[junctions[node.next[way] as usize] as usize];
        }
        Some(node.at).filter(|&end| end != at)
    }

    /// Takes a move off the plan. Returns false, and changes nothing, if the plan lacks it.
    pub fn advance(&mut self, from: Point, step: Move) -> bool {
        let (Some(&name), Some(way)) = (self.names.get(&from), (step as usize).checked_sub(1))
        else {
            return false;
        };
        let node = &mut self.nodes[name as usize];
        if node.flow[way] == 0 || node.robots == 0 {
            return false;
        }
        node.flow[way] -= 1;
        node.robots -= 1;
        let next = node.next[way] as usize;
        self.nodes[next].robots += 1;
        self.moves_left -= 1;
        true
    }

    /// Tries to serve other `robots` on the same arcs. After a failure the plan is void until a
    /// call succeeds.
    ///
    /// A unique optimum is a forest, and some prices make exactly its arcs tight. Any flow on
    /// those arcs is therefore the unique optimum for its own robots, if spare robots or slots stay
    /// where they are.
    pub fn reroute(&mut self, robots: impl Iterator<Item = Point>) -> bool {
        let Plan { names, nodes, forest, rerouted, moves_left, .. } = self;
        rerouted.clear();
        for robot in robots {
            let Some(&name) = names.get(&robot) else { return false };
            rerouted.push(name);
        }
        let forest = forest.get_or_insert_with(|| forest_of(nodes));
        nodes.iter_mut().for_each(|node| node.robots = 0);
        rerouted.iter().for_each(|&name| nodes[name as usize].robots += 1);
        let mut moves = 0;
        let is_served = forest.serve(rerouted, |arc, flow| {
            nodes[arc as usize / 4].flow[arc as usize % 4] = flow;
            moves += u64::from(flow);
        });
        *moves_left = moves;
        is_served
    }
}

/// The plan's arcs, and where its flow leaves the robots.
fn forest_of(nodes: &[Node]) -> Forest {
    let arcs = (0..).zip(nodes).flat_map(|(tail, node)| {
        let ways = (0..).zip(node.next).filter(|&(_, head)| head != NONE);
        ways.map(move |(way, head)| (tail * 4 + way, tail, head))
    });
    let mut ends: Vec<i32> = nodes.iter().map(|node| node.robots as i32).collect();
    for (arc, tail, head) in arcs.clone() {
        let flow = nodes[tail as usize].flow[arc as usize % 4] as i32;
        ends[tail as usize] -= flow;
        ends[head as usize] += flow;
    }
    Forest::new(ends, arcs)
}

/// Flow cannot end between junctions, so a long corridor is crossed in one jump.
fn junctions(nodes: &[Node]) -> Vec<u32> {
    let onward = |name: u32| {
        let node = &nodes[name as usize];
        let mut next = node.next.into_iter().filter(|&next| next != NONE);
        next.next().filter(|_| node.slots == 0 && next.next().is_none())
    };
    let mut junctions = vec![NONE; nodes.len()];
    for first in 0..nodes.len() as u32 {
        let unknown = |&name: &u32| onward(name).filter(|_| junctions[name as usize] == NONE);
        let way: Vec<u32> = std::iter::successors(Some(first), unknown).collect();
        let last = way[way.len() - 1];
        let end = Some(junctions[last as usize]).filter(|&end| end != NONE).unwrap_or(last);
        way.iter().for_each(|&name| junctions[name as usize] = end);
    }
    junctions
}
