//! The same arcs for other robots, which saves a search most of its solving.

use super::{ArcId, NONE, Plan, PlanNode};
use crate::flow::solver::forest::Forest;
use crate::geometry::Point;

/// What one call of [`Plan::reroute`] keeps for the next.
#[derive(Clone, Debug, Default)]
pub(super) struct Rerouting {
    forest: Option<Forest<ArcId>>,
    /// A buffer for each robot's node.
    occupied: Vec<u32>,
}

impl Plan {
    /// Tries to serve other `robots` on the same arcs. After a failure the plan is void until a
    /// call succeeds.
    ///
    /// A unique optimum is a forest, and some prices make exactly its arcs tight. Any flow on
    /// those arcs is therefore the unique optimum for its own robots, if spare robots or slots stay
    /// where they are.
    pub fn reroute(&mut self, robots: impl Iterator<Item = Point>) -> bool {
        self.rerouting.occupied.clear();
        for robot in robots {
            let Some(index) = self.find(robot) else { return false };
            self.rerouting.occupied.push(index);
        }
        let Plan { nodes, rerouting: Rerouting { forest, occupied }, moves_left, .. } = self;
        let forest = forest.get_or_insert_with(|| forest_of(nodes));
        nodes.iter_mut().for_each(|node| node.robots = 0);
        occupied.iter().for_each(|&index| nodes[index as usize].robots += 1);
        let mut moves = 0;
        let is_served = forest.serve(occupied, |arc, flow| {
            nodes[arc.tail()].flow[arc.direction()] = flow;
            moves += u64::from(flow);
        });
        *moves_left = moves;
        is_served
    }
}

/// The plan's arcs, and where its flow leaves the robots.
fn forest_of(nodes: &[PlanNode]) -> Forest<ArcId> {
    let mut final_robots: Vec<i32> = nodes.iter().map(|node| node.robots as i32).collect();
    let mut arcs = Vec::with_capacity(nodes.len());
    for (tail, node) in nodes.iter().enumerate() {
        for (direction, head) in node.next.into_iter().enumerate().filter(|it| it.1 != NONE) {
            final_robots[tail] -= node.flow[direction] as i32;
            final_robots[head as usize] += node.flow[direction] as i32;
            arcs.push((ArcId::new(tail, direction), [tail as u32, head]));
        }
    }
    Forest::new(final_robots, &arcs)
}
