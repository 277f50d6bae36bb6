use std::collections::BTreeSet;

use pathfinding::prelude::{Matrix, bfs, kuhn_munkres_min};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::network::{CLOSED, Edge, Network};
use super::plan::Arc;
use super::*;
use crate::analysis::obstruction::has_folded_arc;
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

#[test]
fn the_cost_equals_the_hungarian_method_s() {
    let mut cut_off = 0;
    for seed in 0..400 {
        let case = Case::random(seed);
        let (grid, expected) = (case.grid(&case.balances()), case.hungarian_cost());
        assert_eq!(grid.fewest_moves(), expected, "seed {seed}");
        let length =
            grid.unique_flow().map(|arcs| arcs.iter().map(|arc| u64::from(arc.flow)).sum());
        assert_eq!(length, expected, "seed {seed}");
        assert_eq!(grid.cut_off_node().is_some(), expected.is_none(), "seed {seed}");
        cut_off += u32::from(expected.is_none());
    }
    assert!(cut_off > 0);
}

#[test]
fn coarse_starting_prices_change_no_cost() {
    for seed in 0..6 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let side = [60, 130, 900][seed as usize % 3];
        let mut node = || Point::new(rng.random_range(0..side), rng.random_range(0..side));
        let robots = (0..60).map(|_| node()).collect();
        let parking = (0..60).map(|_| (node(), -1)).collect();
        let case = Case { robots, parking, obstacles: Vec::new(), bounds: None };
        assert_eq!(
            case.grid(&case.balances()).fewest_moves(),
            case.hungarian_cost(),
            "seed {seed}"
        );
    }
}

#[test]
fn prices_from_blocks_change_no_cost() {
    let mut cut_off = 0;
    for seed in 0..24 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let area = Rect { min: Point::new(-9, -8), max: Point::new(15, 17) };
        let mut nodes: Vec<Point> = area.nodes().collect();
        nodes.shuffle(&mut rng);
        let obstacles = nodes.split_off(nodes.len() * [7, 8, 9][seed as usize % 3] / 10);
        let parking = nodes[..6].iter().map(|&at| (at, -1)).collect();
        let robots = nodes[10..rng.random_range(14..19)].to_vec();
        let case = Case { robots, parking, obstacles, bounds: Some(area) };
        let expected = case.hungarian_cost();
        assert_eq!(case.grid(&case.balances()).fewest_moves(), expected, "seed {seed}");
        cut_off += u32::from(expected.is_none());
    }
    assert!((1..12).contains(&cut_off), "{cut_off}");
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

#[test]
fn legs_give_the_grid_s_arcs() {
    let mut compared = 0;
    let cases = (0..3000).map(Case::random).chain((0..48).map(open_case));
    for (number, case) in cases.enumerate() {
        let (balances, terrain) =
            (case.balances(), Terrain { obstacles: &[], bounds: case.bounds });
        let legs = Legs::new(&balances, terrain).filter(|_| case.obstacles.is_empty());
        let Some(legs) = legs else { continue };
        let mut arcs = legs.unique_flow();
        arcs.iter_mut().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(arcs, case.flow(&balances), "case {number}");
        assert_eq!(legs.fewest_moves(), case.grid(&balances).fewest_moves(), "case {number}");
        compared += 1;
    }
    assert!(compared > 1400, "{compared}");
}

#[test]
fn larger_flows_cost_what_the_hungarian_method_s_do_and_have_a_certificate() {
    for seed in 0..20 {
        let (case, terrain) = (open_case(seed), Terrain::default());
        let flow = cheapest_flow(&case.balances(), terrain);
        assert_eq!(audit(&case.balances(), terrain, flow), Ok(()), "seed {seed}");
        if case.robots.len() < 200 {
            assert_eq!(
                fewest_moves(&case.balances(), terrain),
                case.hungarian_cost(),
                "seed {seed}"
            );
        }
    }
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

#[test]
fn a_crowded_floor_s_flow_is_certified_and_what_is_left_of_it_is_the_flow_of_what_is_left() {
    let mut differing = 0;
    for seed in 0..30 {
        let mut case = crowded_case(seed);
        let flow = |case: &Case| {
            cheapest_flow(&case.balances(), case.terrain()).map(BTreeSet::from_iter).unwrap()
        };
        let first = Vec::from_iter(flow(&case));
        differing += u32::from(Some(&first) != case.flow(&case.balances()).as_ref());
        assert_eq!(audit(&case.balances(), case.terrain(), Some(first.clone())), Ok(()));
        let mut plan = Plan::new(&case.balances(), &first);
        while let Some((from, step)) = plan.first_move() {
            assert!(plan.advance(from, step));
            *case.robots.iter_mut().find(|at| **at == from).unwrap() = from.step(step);
            assert_eq!(flow(&case), plan.arcs().collect(), "seed {seed}");
        }
        assert!(plan.is_finished());
    }
    assert!(differing > 20, "{differing}");
}

#[test]
fn routes_give_the_solver_s_arcs() {
    let mut served = 0;
    for seed in 0..200 {
        let mut case = if seed % 8 == 0 { crowded_case(seed) } else { Case::random(seed) };
        let (mut routes, mut rng) = (Routes::default(), ChaCha8Rng::seed_from_u64(seed));
        let mut nodes: Vec<Point> =
            Rect { min: Point::new(-3, -2), max: Point::new(0, 1) }.nodes().collect();
        nodes.retain(|at| !case.obstacles.contains(at));
        let slots = -case.parking.iter().map(|node| node.1).sum::<i32>();
        for _ in 0..40 {
            case.robots = (0..slots).map(|_| nodes[rng.random_range(0..nodes.len())]).collect();
            let (balances, terrain) = (case.balances(), case.terrain());
            let flows = [
                cheapest_flow_by(&mut routes, &balances, terrain),
                cheapest_flow(&balances, terrain),
            ];
            let [ours, solvers] = flows.map(|flow| flow.map(BTreeSet::from_iter));
            assert_eq!(ours, solvers, "seed {seed}");
        }
        served += u32::from(!routes.is_empty());
    }
    assert!(served > 80, "{served}");
}

#[test]
fn a_way_that_many_share_is_made_once() {
    let crowd = Rect { min: Point::ORIGIN, max: Point::new(29, 29) }.nodes().map(|at| (at, 1));
    let balances: Vec<(Point, i32)> = crowd.chain([(Point::new(4_000, 4_000), -900)]).collect();
    let budget = crate::budget::Budget { bytes: Some(32 << 20), ..Default::default() };
    let arcs = budget.spend(|| cheapest_flow(&balances, Terrain::default())).unwrap().unwrap();
    assert_eq!(arcs.iter().map(|arc| arc.flow).sum::<u32>(), 900 * (8_000 - 29));
}

#[test]
fn a_crowd_that_faces_a_staircase_has_too_many_legs() {
    let crowd = Rect { min: Point::ORIGIN, max: Point::new(39, 39) }.nodes().map(|at| (at, 1));
    let stairs = (0..40).map(|step| (Point::new(40 + step, 79 - step), -40));
    let balances: Vec<(Point, i32)> = crowd.chain(stairs).collect();
    assert!(Legs::new(&balances, Terrain::default()).is_none());
    assert_eq!(fewest_moves(&balances, Terrain::default()), Some(1600 * (119 - 39)));
}

#[test]
fn leaving_rows_out_changes_no_arc() {
    for seed in 0..150 {
        let case = Case::random(seed);
        let terrain = Terrain { obstacles: &case.obstacles, bounds: case.bounds };
        let whole = Rect::at(Point::ORIGIN).grown(30);
        let mut expected = Grid::keeping(&case.balances(), terrain, whole.nodes()).unique_flow();
        expected.iter_mut().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(case.flow(&case.balances()), expected, "seed {seed}");
    }
}

#[test]
fn leaving_rows_out_changes_no_folded_arc() {
    let mut compared = 0;
    for seed in 0..400 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let group = Group::FULL.subgroups().nth(seed as usize % 9).unwrap();
        let far = Point::new(rng.random_range(24..26), rng.random_range(24..26));
        let area = Rect { min: Point::ORIGIN, max: far };
        let centre = Centre::of(area);
        if !group.is_within(centre.grid_group()) {
            continue;
        }
        let mut nodes: Vec<Point> = area.nodes().map(|node| centre.centred(node)).collect();
        nodes.retain(|&node| group.representative(node) == node);
        nodes.shuffle(&mut rng);
        let count = rng.random_range(1..4);
        let parking = &nodes[..count];
        let robots = nodes.iter().rev().filter(|&&node| !group.has_on_wall(node)).take(count);
        let balances: Vec<_> =
            robots.map(|&at| (at, 1)).chain(parking.iter().map(|&at| (at, -1))).collect();
        let is_parking = |node: Point| parking.contains(&group.representative(node));
        let has_arc = |from, to| has_folded_arc(group, from, to, &is_parking);
        let whole = area.grown(1).nodes().map(|node| centre.centred(node));
        let mut flows = [
            folded_flow(group, &balances, [].into_iter(), has_arc),
            folded::folded_flow_keeping(group, &balances, has_arc, whole),
        ];
        flows.iter_mut().flatten().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(flows[0], flows[1], "seed {seed}");
        compared += u32::from(flows[0].is_some());
    }
    assert!(compared > 200);
}

#[test]
fn what_is_left_of_the_plan_is_the_plan_of_what_is_left() {
    for seed in 0..200 {
        let mut case = Case::random(seed);
        let Some(mut left) = case.flow(&case.balances()) else { continue };
        let mut plan = Plan::new(&case.balances(), &left);
        let mut rerouted = plan.clone();
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        while !plan.is_finished() {
            case.robots.shuffle(&mut rng);
            let mover = case.robots.iter_mut().find(|at| plan.step_from(**at).is_ok()).unwrap();
            let (from, step) = (*mover, plan.step_from(*mover).unwrap());
            assert!(plan.advance(from, step));
            *mover = from.step(step);
            left.iter_mut().find(|arc| (arc.from, arc.step) == (from, step)).unwrap().flow -= 1;
            left.retain(|arc| arc.flow > 0);
            assert_eq!(case.flow(&case.balances()).as_ref(), Some(&left), "seed {seed}");
            assert!(rerouted.reroute(case.robots.iter().copied()), "seed {seed}");
            for &at in &case.robots {
                assert_eq!(rerouted.step_from(at), plan.step_from(at), "seed {seed}");
            }
        }
    }
}

#[test]
fn any_flow_on_a_plan_s_arcs_is_the_plan_of_its_own_robots() {
    let mut with_spares = 0;
    for seed in 0..1500 {
        let mut case = Case::random(seed);
        let Some(arcs) = case.flow(&case.balances()).filter(|it| !it.is_empty()) else { continue };
        let mut plan = Plan::new(&case.balances(), &arcs);
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        case.robots[0] = arcs[rng.random_range(0..arcs.len())].to;
        if plan.reroute(case.robots.iter().copied()) {
            let fresh = Plan::new(&case.balances(), &case.flow(&case.balances()).unwrap());
            assert_eq!(plan.moves_left(), fresh.moves_left(), "seed {seed}");
            for &at in &case.robots {
                assert_eq!(plan.step_from(at), fresh.step_from(at), "seed {seed}");
                assert_eq!(plan.destination(at), fresh.destination(at), "seed {seed}");
            }
            with_spares += u32::from(case.balances().iter().map(|it| it.1).sum::<i32>() != 0);
        }
    }
    assert!(with_spares > 100, "{with_spares}");
}

#[test]
fn a_tie_in_every_early_word_is_broken_by_a_later_one() {
    let edge = |from, to| Edge { from, to, cost: 1, cost_back: CLOSED };
    let diamond = [edge(0, 1), edge(1, 3), edge(0, 2), edge(2, 3)];
    for (dear, expected) in [(0, [2, 3]), (3, [0, 1])] {
        let mut network = Network::new(&[2, 0, 0, -2], &diamond);
        assert!(primal_dual::solve(&mut network, true));
        let tie_cost = |word, way: unique::Way| i32::from(word == 5 && way.edge == dear);
        let flow = unique::unique_flow(network, &diamond, tie_cost);
        let mut used: Vec<(u32, u32)> = flow.iter().map(|(way, flow)| (way.edge, *flow)).collect();
        used.sort_unstable();
        assert_eq!(used, expected.map(|edge| (edge, 2)));
    }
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

#[test]
fn symmetric_optima_are_those_of_the_whole_grid_after_every_move_and_turn() {
    let mut with_ties = 0;
    for seed in 0..600 {
        let Some((group, mut balances, obstacles)) = symmetric_case(seed) else { continue };
        let terrain = Terrain { obstacles: &obstacles, bounds: None };
        let told = |optima: &Optima| {
            let flows = group.members().map(|frame| optima.flow_in(frame).into_iter().collect());
            (optima.moves(), optima.is_clear(), flows.collect::<Vec<BTreeSet<Arc>>>())
        };
        let Some(mut left) = Optima::keeping(group, &balances, terrain, -11..=11) else { continue };
        with_ties += u32::from(told(&left).2.windows(2).any(|pair| pair[0] != pair[1]));
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        for _ in 0..left.moves().min(8) {
            let turn = group.members().nth(rng.random_range(0..group.order() as usize)).unwrap();
            balances.iter_mut().for_each(|(node, _)| *node = turn.apply(*node));
            left = left.turned(turn);
            let fresh = Optima::new(group, &balances, terrain).unwrap();
            assert_eq!(told(&fresh), told(&left), "seed {seed}");
            let mut arcs = left.flow_in(turn);
            arcs.shuffle(&mut rng);
            let arc = arcs.iter().find(|arc| balances.contains(&(arc.from, 1))).unwrap();
            assert!(left.advance(arc.from, arc.step));
            balances.iter_mut().find(|entry| **entry == (arc.from, 1)).unwrap().0 = arc.to;
        }
    }
    assert!(with_ties > 20, "{with_ties}");
}

#[test]
fn recalled_optima_are_those_that_the_solver_finds() {
    let (mut with_ties, mut unsolved) = (0, 0);
    for seed in 0..250 {
        let Some((group, first, obstacles)) = symmetric_case(seed) else { continue };
        let terrain = Terrain { obstacles: &obstacles, bounds: None };
        let told = |optima: Optima| {
            let flows = group.members().map(|frame| optima.flow_in(frame).into_iter().collect());
            let unclear: BTreeSet<Point> = optima.unclear_nodes().collect();
            (optima.moves(), optima.is_clear(), unclear, flows.collect::<Vec<BTreeSet<Arc>>>())
        };
        let (mut recall, mut rng) = (Recall::default(), ChaCha8Rng::seed_from_u64(seed));
        let mut balances = first.clone();
        for _ in 0..60 {
            let Some(fresh) = Optima::new(group, &balances, terrain) else { break };
            let mut arcs = fresh.flow_in(group.members().last().unwrap());
            let expected = told(fresh);
            with_ties += u32::from(expected.3.windows(2).any(|pair| pair[0] != pair[1]));
            unsolved += u32::from(recall.rerouted(group, &balances).is_some());
            assert_eq!(
                recall.optima(group, &balances, terrain).map(told),
                Some(expected),
                "seed {seed}"
            );
            // Mostly one move on, as a search goes, and sometimes back to an image of the start.
            arcs.shuffle(&mut rng);
            match arcs.iter().find(|arc| balances.contains(&(arc.from, 1))) {
                Some(arc) if rng.random_ratio(5, 6) => {
                    balances.iter_mut().find(|entry| **entry == (arc.from, 1)).unwrap().0 = arc.to;
                }
                _ => {
                    let turn =
                        group.members().nth(rng.random_range(0..group.order() as usize)).unwrap();
                    balances.clone_from(&first);
                    balances
                        .iter_mut()
                        .filter(|it| it.1 > 0)
                        .for_each(|it| it.0 = turn.apply(it.0));
                }
            }
        }
    }
    assert!(with_ties > 200 && unsolved > 1000, "{with_ties}, {unsolved}");
}
