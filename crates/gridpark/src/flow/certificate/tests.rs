use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::algorithms::{Explanation, Oracle, Shortcut};
use crate::flow::{Terrain, audit, cheapest_flow};
use crate::{Algorithm, AlgorithmError, Lot, Parking, Snapshot, Symmetry};
use Move::{Down, Left, Right, Up};

type TieCost = fn(u32, Point, Move) -> i32;

/// Sideways steps are cheaper on lower rows.
const BEND: TieCost = |_, at, step| -at.y * step.offset().x.abs();

fn at(x: i32, y: i32) -> Point {
    Point::new(x, y)
}

fn path(mut node: Point, steps: &[Move]) -> Vec<(Point, Move, u32)> {
    let arc = |&step: &Move| {
        let next = node.step(step);
        (std::mem::replace(&mut node, next), step, 1)
    };
    steps.iter().map(arc).collect()
}

fn judge(
    balances: &[(Point, i32)],
    obstacles: &[Point],
    tie_cost: TieCost,
    flow: Vec<(Point, Move, u32)>,
) -> Result<(), Flaw> {
    let problem = FlowProblem { balances, obstacles, bounds: None, tie_cost: &tie_cost };
    check(&problem, &Claim { flow, prices: Vec::new() })
}

#[test]
fn each_flaw_of_a_path_is_named() {
    let balances = [(at(0, 0), 1), (at(1, 2), -1)];
    let walk = |obstacles, cost, steps| judge(&balances, obstacles, cost, path(at(0, 0), steps));
    let wall = [at(0, 1)];
    assert_eq!(walk(&[], BEND, &[Down, Down, Right]), Ok(()));
    assert_eq!(walk(&[], BEND, &[Right, Down, Down]), Err(Flaw::Dearer(0)));
    assert_eq!(walk(&wall, BEND, &[Right, Down, Down]), Ok(()));
    assert_eq!(walk(&wall, BEND, &[Down, Down, Right]), Err(Flaw::Astray(at(0, 1))));
    assert_eq!(walk(&[], BEND, &[Down, Down, Down, Right, Up]), Err(Flaw::Longer));
    assert_eq!(walk(&[], BEND, &[Down, Down, Right, Left, Right]), Err(Flaw::Longer));
    assert_eq!(walk(&[], BEND, &[Down, Down]), Err(Flaw::Unbalanced(at(1, 2))));
    assert_eq!(walk(&[], |_, _, _| 7, &[Down, Down, Right]), Err(Flaw::Tied));
}

#[test]
fn a_row_that_the_solver_would_leave_out_counts() {
    let balances = [(at(0, 0), 1), (at(1, 2), -1)];
    let middle_is_cheap: TieCost = |word, at, _| i32::from(word == 3 && at.y != 1);
    let walk = |steps| judge(&balances, &[], middle_is_cheap, path(at(0, 0), steps));
    assert_eq!(walk(&[Down, Down, Right]), Err(Flaw::Dearer(3)));
    assert_eq!(walk(&[Down, Right, Down]), Ok(()));
}

#[test]
fn two_paths_that_could_merge_are_a_tie() {
    let flow = [path(at(0, 0), &[Down, Right]), path(at(0, 0), &[Right, Down])].concat();
    assert_eq!(judge(&[(at(0, 0), 2), (at(1, 1), -2)], &[], |_, _, _| 0, flow), Err(Flaw::Tied));
}

#[test]
fn spare_robots_and_slots_compete() {
    let robots = [(at(0, 0), -1), (at(1, 0), 1), (at(-2, 0), 1)];
    assert_eq!(judge(&robots, &[], BEND, path(at(1, 0), &[Left])), Ok(()));
    assert_eq!(judge(&robots, &[], BEND, path(at(-2, 0), &[Right, Right])), Err(Flaw::Longer));
    let slots = robots.map(|(node, balance)| (node, -balance));
    assert_eq!(judge(&slots, &[], BEND, path(at(0, 0), &[Right])), Ok(()));
    assert_eq!(judge(&slots, &[], BEND, path(at(0, 0), &[Left, Left])), Err(Flaw::Longer));
    let even = [(at(0, 0), 1), (at(1, 0), -1), (at(-1, 0), -1)];
    assert_eq!(judge(&even, &[], BEND, path(at(0, 0), &[Right])), Err(Flaw::Tied));
}

#[test]
fn no_flow_is_right_only_where_regions_are_mismatched() {
    let cell = Move::STEPS.map(|step| at(0, 0).step(step));
    let verdict = |balances: &[(Point, i32)], obstacles| {
        audit(balances, Terrain { obstacles, bounds: None }, None)
    };
    let (slot, robot) = ((at(0, 0), -1), (at(3, 3), 1));
    assert_eq!(verdict(&[slot, robot], &cell), Ok(()));
    assert_eq!(verdict(&[slot, robot], &cell[1..]), Err(Flaw::Missed));
    assert_eq!(verdict(&[slot, robot, (at(-3, 0), -1)], &cell), Err(Flaw::Missed));
    assert_eq!(verdict(&[slot, robot, (at(0, 0), 1)], &cell), Err(Flaw::Missed));
}

#[test]
fn prices_cannot_change_the_verdict() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let balances = [(at(0, 0), 1), (at(1, 1), -1)];
    let problem =
        FlowProblem { balances: &balances, obstacles: &[], bounds: None, tie_cost: &BEND };
    for _ in 0..100 {
        let nodes = Rect::at(at(0, 0)).grown(1).nodes();
        let prices: Vec<_> = nodes.map(|node| (node, rng.random_range(-9..9))).collect();
        let claim = |steps| Claim { flow: path(at(0, 0), steps), prices: prices.clone() };
        assert_eq!(check(&problem, &claim(&[Down, Right])), Ok(()));
        assert_eq!(check(&problem, &claim(&[Down, Down, Right, Up])), Err(Flaw::Longer));
    }
}

#[test]
fn the_solvers_flows_pass() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for _ in 0..1000 {
        let room = Rect::at(at(0, 0)).grown(rng.random_range(3..12));
        let mut nodes: Vec<Point> = room.nodes().collect();
        nodes.shuffle(&mut rng);
        let obstacles = nodes.split_off(nodes.len() - rng.random_range(0..3) * 5);
        let parking = nodes[..rng.random_range(1..10)].iter();
        let mut balances: Vec<_> = parking.map(|&node| (node, -rng.random_range(1..4))).collect();
        let slots = -balances.iter().map(|entry| entry.1).sum::<i32>();
        nodes.shuffle(&mut rng);
        let robots = slots + rng.random_range(-1..=1) * rng.random_range(0..slots.min(9));
        balances.extend(nodes[..robots as usize].iter().map(|&node| (node, 1)));
        let terrain =
            Terrain { obstacles: &obstacles, bounds: rng.random_bool(0.5).then_some(room) };
        let flow = cheapest_flow(&balances, terrain);
        assert_eq!(audit(&balances, terrain, flow), Ok(()), "{balances:?} {terrain:?}");
    }
}

/// Always stays, and finds fault with any start that has a robot on (2, 0).
#[derive(Default)]
struct Fussy(Vec<Point>);

impl Algorithm for Fussy {
    fn name(&self) -> &str {
        "fussy"
    }

    fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(Move::Stay)
    }

    fn shortcut(&self, _: &Lot, _: bool) -> Option<Box<dyn Shortcut + '_>> {
        Some(Box::new(Fussy::default()))
    }
}

impl Shortcut for Fussy {
    fn reset(&mut self, robots: &[Point]) {
        self.0 = robots.to_vec();
    }

    fn moved(&mut self, _: Point, _: Point) {}

    fn decide(&mut self, _: Point, _: Symmetry) -> Move {
        Move::Stay
    }

    fn explain(&mut self, _: Point, _: Symmetry) -> Option<Explanation> {
        None
    }

    fn check_premise(&self) -> Result<(), AlgorithmError> {
        if self.0.contains(&at(2, 0)) { Err(AlgorithmError::new("no premise")) } else { Ok(()) }
    }
}

#[test]
fn only_an_audit_checks_the_premise_and_only_on_starts() {
    let (fussy, lot) = (Fussy::default(), Lot::new(vec![Parking::new([0, 0], 1)]).unwrap());
    let passes = |oracle: &mut Oracle<'_>, robot: Point| {
        oracle.reset(&[robot]);
        oracle.decide_in_every_frame(robot).is_ok()
    };
    assert!(passes(&mut Oracle::new(&fussy, &lot, false, false), at(2, 0)));
    assert!(!passes(&mut Oracle::new(&fussy, &lot, false, true), at(2, 0)));
    let mut oracle = Oracle::new(&fussy, &lot, false, true);
    assert!(passes(&mut oracle, at(3, 0)) && passes(&mut oracle, at(2, 0)));
    oracle.expect_start();
    assert!(!passes(&mut oracle, at(2, 0)));
}
