//! The grid modulo a group, in centred coordinates. A unit of flow is a whole batch of robots.

use super::network::{CLOSED, Edge, Network};
use super::plan::Arc;
use super::primal_dual;
use super::ties::hash;
use super::unique::{Way, unique_flow};
use crate::geometry::{Group, Move, Point, Rect};

/// The unique cheapest flow between the representatives of `group`'s orbits.
///
/// `balances` counts batches on representatives and adds up to zero. `has_arc` says between which
/// adjacent nodes a batch may move.
pub(crate) fn folded_flow(
    group: Group,
    balances: &[(Point, i32)],
    has_arc: impl Fn(Point, Point) -> bool,
) -> Option<Vec<Arc>> {
    // Shortest paths are monotone, so they stay inside the rectangle around their ends.
    let images = |&(node, _): &(Point, i32)| group.members().map(move |member| member.apply(node));
    let window = Rect::enclosing(balances.iter().flat_map(images))?;
    let width = window.width().div_ceil(2) as usize;
    let cell = |node: Point| {
        let offset = node - window.min;
        offset.y as usize / 2 * width + offset.x as usize / 2
    };
    let rows = (window.min.y..=window.max.y).step_by(2);
    let nodes: Vec<Point> = rows
        .flat_map(|y| (window.min.x..=window.max.x).step_by(2).map(move |x| Point::new(x, y)))
        .filter(|&node| group.representative(node) == node)
        .collect();
    let mut names = vec![0; cell(window.max) + 1];
    (0..).zip(&nodes).for_each(|(name, &node)| names[cell(node)] = name);

    let (mut edges, mut steps) = (Vec::new(), Vec::new());
    for (from, &node) in (0..).zip(&nodes) {
        for step in Move::STEPS {
            let next = node.step(step).step(step);
            if !window.contains(next) || !has_arc(node, next) {
                continue;
            }
            let to = names[cell(group.representative(next))];
            if to != from {
                edges.push(Edge { from, to, cost: 1, cost_back: CLOSED });
                steps.push(step);
            }
        }
    }
    let mut excess = vec![0; nodes.len()];
    balances.iter().for_each(|&(node, balance)| excess[names[cell(node)] as usize] += balance);
    let arc = |way: Way, flow: u32| {
        let Edge { from, to, .. } = edges[way.edge as usize];
        let step = steps[way.edge as usize];
        Arc { from: nodes[from as usize], step, to: nodes[to as usize], flow }
    };
    let mut network = Network::new(excess, &edges);
    primal_dual::solve(&mut network, true).then_some(())?;
    let flow = unique_flow(network, &edges, |word, way| {
        let Arc { from, step, .. } = arc(way, 0);
        hash(word, from, step)
    });
    Some(flow.into_iter().map(|(way, flow)| arc(way, flow)).collect())
}
