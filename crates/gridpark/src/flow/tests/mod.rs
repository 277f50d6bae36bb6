//! Seeded cases for the tests beside this file.

mod caches;
mod networks;
mod plans;
mod solver;

use std::collections::BTreeSet;

use pathfinding::prelude::{Matrix, bfs, kuhn_munkres_min};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::classification::obstruction::takes_batches_along;
use crate::flow::plan::Arc;
use crate::flow::solver::network::{CLOSED, Edge, Network};
use crate::geometry::{Centre, Group, Point, Rect};

const NO_WAY: i64 = 1_000_000;

struct Case {
    robots: Vec<Point>,
    parking: Vec<(Point, i32)>,
    obstacles: Vec<Point>,
    bounds: Option<Rect>,
}

impl Case {
    /// Dense or sparse, open or walled, with as many slots as robots or not.
    fn random(seed: u64) -> Case {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let side = [4, 7, 12, 30][rng.random_range(0..4)];
        let area = Rect { min: Point::new(-3, -2), max: Point::new(side - 4, side - 3) };
        let mut nodes: Vec<Point> = area.nodes().collect();
        nodes.shuffle(&mut rng);
        let walls = [0, 0, 3, nodes.len() / 4][rng.random_range(0..4)];
        let obstacles = nodes.split_off(nodes.len() - walls);
        let parking: Vec<_> = nodes[..rng.random_range(1..5)]
            .iter()
            .map(|&at| (at, -rng.random_range(1..3)))
            .collect();
        let slots: i32 = -parking.iter().map(|node| node.1).sum::<i32>();
        nodes.shuffle(&mut rng);
        nodes.truncate((slots + [0, 0, 0, -2, 3][rng.random_range(0..5)]).max(1) as usize);
        Case { robots: nodes, parking, obstacles, bounds: rng.random::<bool>().then_some(area) }
    }

    fn balances(&self) -> Vec<(Point, i32)> {
        self.robots.iter().map(|&at| (at, 1)).chain(self.parking.iter().copied()).collect()
    }

    fn terrain(&self) -> Terrain<'_> {
        Terrain { obstacles: &self.obstacles, bounds: self.bounds }
    }

    fn grid(&self, balances: &[(Point, i32)]) -> Grid {
        Grid::new(balances, self.terrain())
    }

    fn flow(&self, balances: &[(Point, i32)]) -> Option<Vec<Arc>> {
        let mut arcs = self.grid(balances).unique_flow()?;
        arcs.sort_unstable();
        Some(arcs)
    }

    fn distance(&self, from: Point, to: Point) -> i64 {
        if self.obstacles.is_empty() {
            return from.distance(to).into();
        }
        let limits = self.bounds.unwrap_or(Rect::at(Point::ORIGIN).grown(30));
        let is_open = |at: &Point| limits.contains(*at) && !self.obstacles.contains(at);
        let path = bfs(&from, |at| at.neighbours().into_iter().filter(is_open), |&at| at == to);
        path.map_or(NO_WAY, |path| path.len() as i64 - 1)
    }

    fn hungarian_cost(&self) -> Option<u64> {
        let slots = self.parking.iter().flat_map(|&(at, minus)| vec![at; -minus as usize]);
        let mut sides = [self.robots.clone(), slots.collect()];
        sides.sort_by_key(Vec::len);
        let row =
            |&from: &Point| sides[1].iter().map(|&to| self.distance(from, to)).collect::<Vec<_>>();
        let (cost, _) = kuhn_munkres_min(&Matrix::from_rows(sides[0].iter().map(row)).unwrap());
        (cost < NO_WAY).then_some(cost as u64)
    }
}

/// A hundred robots or more on an open floor, crowded or scattered, with or without spares.
fn open_case(seed: u64) -> Case {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let (side, count) = [(12, 100), (25, 100), (150, 100), (50, 700)][seed as usize % 4];
    let spare = [0, 0, 1, -1, 30, -30][rng.random_range(0..6)];
    let shift = Point::new(side * rng.random_range(0..3) / 2, side * rng.random_range(0..2));
    let mut node = || Point::new(rng.random_range(-side..0), rng.random_range(-side..0));
    let robots = (0..count + spare).map(|_| node()).collect();
    let parking = (0..count).map(|_| (node() + shift, -1)).collect();
    Case { robots, parking, obstacles: Vec::new(), bounds: None }
}

/// Docks in a block, in a room with a few obstacles.
fn crowded_case(seed: u64) -> Case {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let area = Rect { min: Point::new(-4, -4), max: Point::new(rng.random_range(3..9), 6) };
    let block = Rect { min: Point::ORIGIN, max: Point::new(2, rng.random_range(0..3)) };
    let parking: Vec<_> = block.nodes().map(|at| (at, -rng.random_range(1..3))).collect();
    let mut nodes: Vec<Point> = area.nodes().filter(|&at| !block.contains(at)).collect();
    nodes.shuffle(&mut rng);
    let obstacles = nodes.split_off(nodes.len() - rng.random_range(0..4));
    nodes.truncate(parking.len() + rng.random_range(0..6));
    Case { robots: nodes, parking, obstacles, bounds: Some(area) }
}

type Balances = Vec<(Point, i32)>;

/// Robots, slots and obstacles around a centre, with a group that keeps the last two.
fn symmetric_case(seed: u64) -> Option<(Group, Balances, Vec<Point>)> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let group = Group::FULL.subgroups().nth(seed as usize % 9).unwrap();
    let side = [4, 8, 20][rng.random_range(0..3)];
    let area = Rect {
        min: Point::ORIGIN,
        max: [0; 2].map(|_| side + i32::from(rng.random_ratio(1, 4))).into(),
    };
    let centre = Centre::of(area);
    let mut nodes: Vec<Point> = area.nodes().map(|node| centre.centred(node)).collect();
    nodes.shuffle(&mut rng);
    nodes.sort_by_key(|node| node.ring() > 2 * (seed as i32 % 20));
    let parking = group.orbit(nodes[0]).to_vec();
    nodes.shuffle(&mut rng);
    let obstacles =
        if rng.random_ratio(1, 3) { group.orbit(nodes[0]).to_vec() } else { Vec::new() };
    nodes.retain(|node| !obstacles.contains(node));
    let capacity = rng.random_range(1..3);
    nodes.truncate((parking.len() * capacity + rng.random_range(0..3)).clamp(2, 6) - 1);
    let slots = parking.iter().map(|&node| (node, -(capacity as i32)));
    let balances = nodes.iter().map(|&node| (node, 1)).chain(slots).collect();
    (group.is_within(centre.grid_group()) && !obstacles.contains(&parking[0]))
        .then(|| (group, balances, obstacles.iter().map(|node| node.halved()).collect()))
}
