//! The algorithm is a total function of the snapshot, and its fast path gives the same answers.

use std::collections::{HashMap, VecDeque};

use gridpark::algorithms::Paper;
use gridpark::analysis::Class;
use gridpark::generate::{Recipe, generate};
use gridpark::geometry::Rect;
use gridpark::simulate::{Adversary, RunOptions};
use gridpark::{Algorithm, Instance, Lot, Parking, Point, Snapshot, Symmetry};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{lot, orders, points};

fn crowded_starts(seeds: u64, side: u32) -> impl Iterator<Item = Instance> {
    (0..seeds).flat_map(move |seed| {
        Class::ALL.map(|class| {
            let mut recipe = Recipe::new(class, if class == Class::I321 { 7 } else { 8 });
            (recipe.seed, recipe.side, recipe.max_capacity) = (seed, Some(side), 2);
            generate(&recipe).unwrap()
        })
    })
}

#[test]
fn the_fast_path_agrees_with_each_robots_snapshot_along_runs() {
    let mut moves = 0;
    for (seed, start) in (0..).zip(crowded_starts(8, 5)) {
        let mut options = RunOptions::default();
        (options.audit, options.seed, options.max_moves) = (true, seed, Some(100));
        options.adversary =
            [Adversary::Random, Adversary::Symmetry, Adversary::Delay][seed as usize % 3];
        moves += gridpark::run(&start, &Paper, &options).unwrap().moves;
    }
    assert!(moves > 500, "only {moves} moves were audited");
}

#[test]
fn any_snapshot_gets_the_same_reasons_in_every_frame() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for start in crowded_starts(20, 5) {
        let (lot, mut robots) = (start.lot(), start.robots().to_vec());
        // This makes piles, and nodes that hold too many.
        for _ in 0..random.random_range(0..3) {
            let robot = random.random_range(0..robots.len());
            robots[robot] = lot.parking().choose(&mut random).unwrap().at;
        }
        let orders = orders(lot, &robots);
        let at_rest = orders.why.missing.is_some() || orders.why.rule == "final configuration";
        assert_eq!(orders.moves.is_empty(), at_rest, "{orders:?}");
        let class = Class::of(lot, &robots).to_string();
        assert!(orders.why.conditions.first().is_none_or(|first| *first == class));
        for frame in Symmetry::ALL {
            let snapshot = Snapshot::take(lot, &robots, false, robots[0], frame);
            let mut own = Paper.explain(&snapshot).unwrap().unwrap();
            for nodes in [&mut own.guards, &mut own.targets] {
                nodes.iter_mut().for_each(|node| *node = frame.inverse().apply(*node) + robots[0]);
                nodes.sort_unstable();
            }
            assert_eq!(own, orders.why, "{lot:?} {robots:?} {frame}");
        }
    }
}

/// The length of a shortest free path from each node to `target`, node by node.
fn free_distances(target: Point, robots: &[Point], area: Rect) -> HashMap<Point, u32> {
    let mut distances = HashMap::from([(target, 0)]);
    let mut queue = VecDeque::from([target]);
    while let Some(node) = queue.pop_front() {
        for next in node.neighbours() {
            if area.contains(next) && !distances.contains_key(&next) {
                distances.insert(next, distances[&node] + 1);
                queue.extend(Some(next).filter(|next| !robots.contains(next)));
            }
        }
    }
    distances
}

#[test]
fn a_candidate_is_a_nearest_robot_and_steps_along_a_shortest_free_path() {
    let (mut random, mut detours) = (ChaCha8Rng::seed_from_u64(3), 0);
    for start in crowded_starts(60, 4).chain(crowded_starts(5, 25)) {
        let (lot, mut robots) = (start.lot(), start.robots().to_vec());
        for (robot, parking) in lot.parking().iter().enumerate() {
            if random.random_bool(0.85) && !robots.contains(&parking.at) {
                robots[robot] = parking.at;
            }
        }
        let orders = orders(lot, &robots);
        let (&[target], &[(from, to)]) = (&orders.why.targets[..], &orders.moves[..]) else {
            continue;
        };
        let distances = free_distances(target, &robots, start.extent().grown(2));
        let is_waiting = |robot: &&Point| {
            let may_go = orders.why.rule.starts_with("GM") || !orders.why.guards.contains(robot);
            may_go && **robot != target && lot.capacity(**robot) != 1
        };
        let nearest = robots.iter().filter(is_waiting).filter_map(|it| distances.get(it)).min();
        assert_eq!(Some(&distances[&from.into()]), nearest, "{orders:?}");
        assert_eq!(distances[&to.into()] + 1, distances[&from.into()], "{orders:?}");
        detours += usize::from(distances[&from.into()] > target.distance(from.into()));
    }
    assert!(detours > 0, "no sample had a detour");
}

#[test]
fn outside_the_papers_model_everyone_stays_and_the_reason_is_named() {
    let walled = Lot::with_terrain(vec![Parking::new((0, 0), 2)], points(&[(5, 5)]), None).unwrap();
    let open = lot(&[(0, 0, 1), (1, 0, 2)]);
    for (lot, robots, reason) in [
        (&walled, &[(1, 1), (2, 2)][..], "obstacles"),
        (&open, &[(3, 3)], "number of robots"),
        (&open, &[(3, 3), (4, 4), (5, 5), (6, 6)], "number of robots"),
        (&open, &[(3, 3), (3, 3), (4, 4)], "more robots than it may hold"),
        (&open, &[(0, 0), (0, 0), (4, 4)], "more robots than it may hold"),
    ] {
        let orders = orders(lot, &points(robots));
        orders.moves("outside", &[]);
        assert!(orders.why.missing.unwrap().contains(reason));
    }
}

#[test]
fn a_decision_does_not_search_the_empty_space() {
    let orders =
        orders(&lot(&[(0, 0, 1), (1, 0, 2)]), &points(&[(0, 8000), (8000, 8100), (8000, 7000)]));
    orders.moves("CR", &[((0, 8000), (0, 7999))]);
}
