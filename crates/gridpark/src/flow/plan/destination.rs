//! Where a robot is headed, for explanations.

use super::{NONE, Plan, PlanNode};
use crate::geometry::Point;

impl Plan {
    /// Where the thickest flow that leaves `at` ends.
    pub fn destination(&self, at: Point) -> Option<Point> {
        let mut node = &self.nodes[self.find(at)? as usize];
        let junctions = self.junctions.get_or_init(|| junctions(&self.nodes));
        while let Some(direction) = self.thickest(node) {
            node = &self.nodes[junctions[node.next[direction] as usize] as usize];
        }
        Some(node.at).filter(|&end| end != at)
    }
}

/// Flow cannot end between junctions, so a long corridor is crossed in one jump.
fn junctions(nodes: &[PlanNode]) -> Vec<u32> {
    let onward = |index: u32| {
        let node = &nodes[index as usize];
        let mut next = node.next.into_iter().filter(|&next| next != NONE);
        next.next().filter(|_| node.slots == 0 && next.next().is_none())
    };
    let mut junctions = vec![NONE; nodes.len()];
    for first in 0..nodes.len() as u32 {
        let unknown = |&index: &u32| onward(index).filter(|_| junctions[index as usize] == NONE);
        let corridor: Vec<u32> = std::iter::successors(Some(first), unknown).collect();
        let last = corridor[corridor.len() - 1];
        let end = Some(junctions[last as usize]).filter(|&end| end != NONE).unwrap_or(last);
        corridor.iter().for_each(|&index| junctions[index as usize] = end);
    }
    junctions
}
