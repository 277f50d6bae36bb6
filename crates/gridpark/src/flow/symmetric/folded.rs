//! The grid modulo a group, in centred coordinates. A unit of flow is a whole batch of robots.
//!
//! As in `grid`, rows and columns that do not matter are left out. Here those beside a parking node
//! or the centre matter too, because the mirrors act as obstacles.

use rustc_hash::FxHashMap;

use crate::flow::costs::ties::folded_tie_cost;
use crate::flow::plan::Arc;
use crate::flow::runs::Run;
use crate::flow::solver::network::{CLOSED, Edge, Network, absorb_spares, checkpoint_at, reserve};
use crate::flow::solver::primal_dual;
use crate::flow::solver::unique::{ALL_WORDS, Flows, Way};
use crate::geometry::{Group, Move, Point};

/// The unique cheapest flow between the representatives of `group`'s orbits.
///
/// `balances` is as for [`Grid::new`](crate::flow::Grid::new), and counts batches.
/// `has_arc` says whether a batch may go straight from one node to another.
pub(crate) fn folded_flow(
    group: Group,
    balances: &[(Point, i32)],
    obstacles: impl Iterator<Item = Point>,
    has_arc: impl Fn(Point, Point) -> bool,
) -> Option<Vec<Arc>> {
    let like = balances.first()?.0;
    let centre = Point::new(like.x & 1, like.y & 1);
    let parking = balances.iter().filter(|&&(_, balance)| balance <= 0).map(|&(node, _)| node);
    let beside = |node: Point| [-2, 0, 2].map(|shift| node + Point::new(shift, shift));
    let kept = parking.chain(obstacles).chain([centre]).flat_map(beside);
    let kept = kept.chain(balances.iter().map(|entry| entry.0));
    folded_flow_keeping(group, balances, has_arc, kept)
}

/// The same on the rows and columns of `kept` and its images.
pub(in crate::flow) fn folded_flow_keeping(
    group: Group,
    balances: &[(Point, i32)],
    has_arc: impl Fn(Point, Point) -> bool,
    kept: impl Iterator<Item = Point>,
) -> Option<Vec<Arc>> {
    let images = kept.flat_map(|node| group.members().map(move |member| member.apply(node)));
    let (mut columns, mut rows): (Vec<i32>, Vec<i32>) = images.map(|node| (node.x, node.y)).unzip();
    for lines in [&mut columns, &mut rows] {
        lines.sort_unstable();
        lines.dedup();
    }
    // A folded node has twice the edges of a plain one, and a name.
    reserve(2 * columns.len(), rows.len() / group.order() as usize);
    let node_at = |cell: Point| {
        let line = |lines: &[i32], index: i32| lines.get(usize::try_from(index).ok()?).copied();
        Some(Point::new(line(&columns, cell.x)?, line(&rows, cell.y)?))
    };
    let (width, height) = (columns.len() as i32, rows.len() as i32);
    let cells = (0..height).flat_map(|y| (0..width).map(move |x| Point::new(x, y)));
    let nodes: Vec<(Point, Point)> = cells
        .filter_map(|cell| Some((cell, node_at(cell)?)))
        .filter(|&(_, node)| group.representative(node) == node)
        .collect();
    let names: FxHashMap<Point, u32> = nodes.iter().map(|&(_, node)| node).zip(0..).collect();

    let (mut edges, mut steps) = (Vec::with_capacity(4 * nodes.len()), Vec::new());
    for (from, &(cell, node)) in (0..).zip(&nodes) {
        checkpoint_at(from);
        for step in Move::STEPS {
            let Some(next) = node_at(cell.step(step)).filter(|&next| has_arc(node, next)) else {
                continue;
            };
            let to = names[&group.representative(next)];
            if to != from {
                edges.push(Edge {
                    from,
                    to,
                    cost: node.distance(next) as i32 / 2,
                    cost_back: CLOSED,
                });
                steps.push(step);
            }
        }
    }
    let mut excess = vec![0; nodes.len() + 1];
    balances.iter().for_each(|(node, balance)| excess[names[node] as usize] += balance);
    absorb_spares(&mut excess, &mut edges);
    let mut network = Network::new(&excess, &edges);
    primal_dual::solve(&mut network).then_some(())?;

    let run = |way: Way| {
        let edge = &edges[way.edge as usize];
        let step = *steps.get(way.edge as usize)?;
        Some(Run { from: nodes[edge.from as usize].1, step, length: edge.cost })
    };
    let mut arcs = Vec::new();
    let tie_cost = |word, way| run(way).map_or(0, |run| folded_tie_cost(word, group, run));
    for (way, flow) in Flows::of(network, &edges).narrowed(ALL_WORDS, tie_cost).decided {
        let Some(Run { from: mut node, step, length }) = run(way) else { continue };
        for _ in 0..length {
            let next = node.centred_step(step);
            let (from, step) = group.representative_move(node, step);
            arcs.push(Arc { from, step, to: group.representative(next), flow });
            node = next;
        }
    }
    Some(arcs)
}
