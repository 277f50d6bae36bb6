//! The grid as a network, with empty rows and columns left out.
//!
//! A row matters only if it holds a robot or a slot, or touches an obstacle. A run of flow along any
//! other row can shift either way at the same length, and one way lowers the first tie cost. So the
//! optimum of the whole infinite grid lies on the rows and columns that matter.

use super::network::{CLOSED, Edge, Network};
use super::plan::Arc;
use super::primal_dual;
use super::ties::tie_cost;
use super::unique::{Way, unique_flow};
use crate::geometry::{Move, Point, Rect};

const BLOCKED: u32 = u32::MAX;

/// The blocked nodes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Terrain<'a> {
    pub obstacles: &'a [Point],
    pub bounds: Option<Rect>,
}

/// The network that takes robots to slots. One more node, last, absorbs spare robots or slots.
pub(crate) struct Grid {
    nodes: Vec<Point>,
    excess: Vec<i32>,
    edges: Vec<Edge>,
}

impl Grid {
    /// `balances` gives 1 for a robot and −1 for a slot; entries for one node add up.
    pub fn new(balances: &[(Point, i32)], terrain: Terrain<'_>) -> Grid {
        let marked = || balances.iter().map(|&(node, _)| node);
        let hull = Rect::enclosing(marked().chain(terrain.obstacles.iter().copied()));
        let hull = hull.unwrap_or(Rect::at(Point::ORIGIN)).grown(1);
        let limits = terrain.bounds.unwrap_or(hull);
        let lines = |of: fn(Point) -> i32| {
            let span = (of(hull.min), of(hull.max));
            let obstacles = terrain.obstacles.iter().map(|&node| of(node));
            Lines::new(span, of(limits.min)..=of(limits.max), marked().map(of), obstacles)
        };
        let (columns, rows) = (lines(|node| node.x), lines(|node| node.y));
        let width = columns.kept.len();
        let cell = |node: Point| Some(rows.index(node.y)? * width + columns.index(node.x)?);
        let mut names = vec![0; width * rows.kept.len()];
        terrain.obstacles.iter().filter_map(|&node| cell(node)).for_each(|at| names[at] = BLOCKED);

        let open = names.len().saturating_sub(terrain.obstacles.len());
        let mut nodes = Vec::with_capacity(open);
        let mut edges = Vec::with_capacity(2 * open);
        for (row, &y) in rows.kept.iter().enumerate() {
            for (column, &x) in columns.kept.iter().enumerate() {
                let at = row * width + column;
                if names[at] == BLOCKED {
                    continue;
                }
                let to = nodes.len() as u32;
                names[at] = to;
                nodes.push(Point::new(x, y));
                if column > 0 && names[at - 1] != BLOCKED {
                    let cost = x - columns.kept[column - 1];
                    edges.push(Edge { from: names[at - 1], to, cost, cost_back: cost });
                }
                if row > 0 && names[at - width] != BLOCKED {
                    let cost = y - rows.kept[row - 1];
                    edges.push(Edge { from: names[at - width], to, cost, cost_back: cost });
                }
            }
        }
        let mut excess = vec![0; nodes.len() + 1];
        for &(node, balance) in balances {
            // A robot that ran into an obstacle is nowhere, so it stays.
            if let Some(name) = cell(node).map(|at| names[at]).filter(|&name| name != BLOCKED) {
                excess[name as usize] += balance;
            }
        }
        let mut grid = Grid { nodes, excess, edges };
        grid.absorb_spares();
        grid
    }

    /// Lets spare robots stay where they are, and spare slots stay empty, at no cost.
    fn absorb_spares(&mut self) {
        let spare_robots: i32 = self.excess.iter().sum();
        let spare = self.nodes.len() as u32;
        for (node, &excess) in (0..).zip(&self.excess) {
            if excess.signum() * spare_robots.signum() > 0 {
                let (from, to) = if excess > 0 { (node, spare) } else { (spare, node) };
                self.edges.push(Edge { from, to, cost: 0, cost_back: CLOSED });
            }
        }
        self.excess[spare as usize] = -spare_robots;
    }

    /// The length of the cheapest flow, unless obstacles make every flow impossible.
    pub fn fewest_moves(self) -> Option<u64> {
        let mut network = Network::new(self.excess, &self.edges);
        primal_dual::solve(&mut network, true).then(|| network.total_cost())
    }

    /// The unique cheapest flow, one arc for each edge of the whole grid that it uses.
    pub fn unique_flow(self) -> Option<Vec<Arc>> {
        let Grid { nodes, excess, edges } = self;
        let run = |way: Way| {
            let edge = &edges[way.edge as usize];
            let (first, second) = (*nodes.get(edge.from as usize)?, *nodes.get(edge.to as usize)?);
            let (from, step) = match (first.y == second.y, way.reversed) {
                (true, false) => (first, Move::Right),
                (true, true) => (second, Move::Left),
                (false, false) => (first, Move::Down),
                (false, true) => (second, Move::Up),
            };
            Some((from, step, edge.cost))
        };
        let flow = unique_flow(excess, &edges, |word, way| {
            run(way).map_or(0, |(from, step, length)| tie_cost(word, from, step, length))
        })?;
        let mut arcs = Vec::with_capacity(flow.len());
        for (way, flow) in flow {
            let Some((mut from, step, length)) = run(way) else { continue };
            for _ in 0..length {
                arcs.push(Arc { from, step, to: from.step(step), flow });
                from = from.step(step);
            }
        }
        Some(arcs)
    }

    /// A node whose region, as the obstacles cut it, cannot be served: a slot in a region short of
    /// robots or, where slots are spare, a robot in a region short of slots.
    pub fn cut_off_node(&self) -> Option<Point> {
        let spare = self.nodes.len();
        let mut leader: Vec<u32> = (0..spare as u32).collect();
        let find = |leader: &mut [u32], mut node: u32| {
            while leader[node as usize] != node {
                leader[node as usize] = leader[leader[node as usize] as usize];
                node = leader[node as usize];
            }
            node as usize
        };
        for edge in self.edges.iter().filter(|edge| edge.cost_back != CLOSED) {
            let (from, to) = (find(&mut leader, edge.from), find(&mut leader, edge.to));
            leader[to] = from as u32;
        }
        let mut balance = vec![0; spare];
        (0..spare).for_each(|node| balance[find(&mut leader, node as u32)] += self.excess[node]);
        let stranded = if self.excess[spare] > 0 { 1 } else { -1 };
        let is_cut_off = |&node: &usize| {
            self.excess[node].signum() == stranded
                && balance[find(&mut leader, node as u32)].signum() == stranded
        };
        (0..spare).find(is_cut_off).map(|node| self.nodes[node])
    }
}

/// The rows, or the columns, that matter.
struct Lines {
    kept: Vec<i32>,
    first: i32,
    /// For each coordinate from `first` on, its index in `kept`.
    indices: Vec<Option<u32>>,
}

impl Lines {
    fn new(
        (first, last): (i32, i32),
        limits: std::ops::RangeInclusive<i32>,
        marked: impl Iterator<Item = i32>,
        obstacles: impl Iterator<Item = i32>,
    ) -> Lines {
        let mut matters = vec![false; (last - first + 1) as usize];
        marked.for_each(|line| matters[(line - first) as usize] = true);
        obstacles.for_each(|line| matters[(line - 1 - first) as usize..][..3].fill(true));
        let mut kept = Vec::new();
        let indices = (first..).zip(matters).map(|(line, matters)| {
            (matters && limits.contains(&line)).then(|| {
                kept.push(line);
                kept.len() as u32 - 1
            })
        });
        let indices = indices.collect();
        Lines { kept, first, indices }
    }

    fn index(&self, line: i32) -> Option<usize> {
        self.indices[(line - self.first) as usize].map(|index| index as usize)
    }
}
