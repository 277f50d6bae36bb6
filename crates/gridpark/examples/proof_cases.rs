//! Prints seeded cases with the product's answers, as Coq source for `proofs/CrossCheck.v`.
//! `scripts/prove` runs it.

use std::error::Error;
use std::fmt::Debug;

use gridpark::analysis::Obstruction;
use gridpark::geometry::Rect;
use gridpark::instance::Axes;
use gridpark::{
    Algorithm, Complete, Instance, Lot, Move, Parking, Point, Snapshot, Symmetry, analyze,
};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Each with its name in Coq.
const AXES: [(Axes, &str); 4] = [
    (Axes::None, "NoAxes"),
    (Axes::Chirality, "Chirality"),
    (Axes::OneAxis, "OneAxis"),
    (Axes::Compass, "Compass"),
];
/// No region of such a room outgrows the 25 nodes that Coq floods.
const ROOM: Rect = Rect { min: Point::new(0, 0), max: Point::new(4, 4) };

/// Nothing, where a draw is rejected.
type Case = Result<Option<String>, Box<dyn Error>>;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (draw, count): (fn(&mut ChaCha8Rng) -> Case, usize) = match arguments.as_slice() {
        [kind, count] if kind == "runs" => (run, count.parse()?),
        [kind, count] if kind == "symmetric" => (symmetric_start, count.parse()?),
        [kind, count] if kind == "walled" => (walled_start, count.parse()?),
        _ => return Err("usage: proof_cases runs|symmetric|walled COUNT".into()),
    };
    println!("From Gridpark Require Import Cases.\nLocal Open Scope Z_scope.");
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let draws = std::iter::repeat_with(|| draw(&mut rng)).filter_map(Result::transpose);
    for (number, case) in draws.take(count).enumerate() {
        println!("Definition case{number} := {}.", case?);
    }
    println!("Definition cases := {}.", list((0..count).map(|number| format!("case{number}"))));
    Ok(())
}

/// A whole run along the plan. At each moment every robot decides from a snapshot in a random frame.
fn run(rng: &mut ChaCha8Rng) -> Case {
    let (axes, axes_name) = AXES[rng.random_range(0..4)];
    let frames: Vec<Symmetry> = axes.frames().members().collect();
    let start = random_start(rng, 0..4)?.with_axes(axes);
    let lot = start.lot();
    if frames[1..].iter().any(|&frame| lot.group().contains(frame)) {
        return Ok(None);
    }
    let analysis = analyze(&start)?;
    let Some(min_moves) = analysis.min_moves else { return Ok(None) };
    let mut robots = start.robots().to_vec();
    let mut moments = Vec::new();
    for _ in 0..=min_moves {
        let mut steps = Vec::new();
        for &robot in &robots {
            let frame = frames[rng.random_range(0..frames.len())];
            let snapshot = Snapshot::take(lot, &robots, false, robot, frame).with_axes(axes);
            let own = Complete.decide(&snapshot)?;
            steps.push(frame.inverse().turn(own));
        }
        let movers: Vec<usize> = (0..steps.len()).filter(|&it| steps[it] != Move::Stay).collect();
        let mover = movers.choose(rng).copied().unwrap_or(0);
        robots[mover] = robots[mover].step(steps[mover]);
        moments.push(format!("At {} {mover}", names(steps)));
    }
    Ok(Some(format!("Run {axes_name} {} {}", lot_and_robots(&start), list(moments))))
}

fn walled_start(rng: &mut ChaCha8Rng) -> Case {
    let start = random_start(rng, 5..14)?.with_compass(true);
    let is_cut_off = analyze(&start)?.obstruction.is_some();
    Ok(Some(format!("Walled {} {is_cut_off}", lot_and_robots(&start))))
}

/// Half have bounds, and half have spare robots or slots.
fn random_start(
    rng: &mut ChaCha8Rng,
    obstacles: std::ops::Range<usize>,
) -> Result<Instance, Box<dyn Error>> {
    let mut open: Vec<Point> = ROOM.nodes().collect();
    open.shuffle(rng);
    let obstacles = open.split_off(open.len() - rng.random_range(obstacles));
    let parking = open[..rng.random_range(1..=3)].iter();
    let parking = parking.map(|&at| Parking::new(at, rng.random_range(1..=3))).collect();
    let lot = Lot::with_terrain(parking, obstacles, rng.random_bool(0.5).then_some(ROOM))?;
    let robots = if rng.random_bool(0.5) { lot.slots() } else { rng.random_range(1..=7) };
    open.shuffle(rng);
    open.truncate(robots);
    Ok(Instance::new(lot, open)?)
}

/// Whole orbits of slots and robots under a random group, about a node, an edge or a face.
fn symmetric_start(rng: &mut ChaCha8Rng) -> Case {
    let generators: Vec<Symmetry> = Symmetry::ALL.sample(rng, 2).copied().collect();
    let shift = *[[0, 0], [0, 0], [0, 0], [1, 0], [1, 1]].choose(rng).expect("it is not empty");
    let orbit = |rng: &mut ChaCha8Rng, reach: i32| -> Option<Vec<Point>> {
        let [x, y] = shift.map(|odd| 2 * rng.random_range(-reach..=reach) + odd);
        let mut doubled = vec![Point::new(x, y)];
        for turn in generators.iter().cycle().take(4) {
            doubled.extend(doubled.clone().into_iter().map(|node| turn.apply(node)));
        }
        doubled.sort_unstable();
        doubled.dedup();
        let halved = |Point { x, y }| ([x & 1, y & 1] == shift).then(|| Point::new(x >> 1, y >> 1));
        doubled.into_iter().map(halved).collect()
    };
    let mut parking = Vec::new();
    for _ in 0..rng.random_range(1..=3) {
        let (reach, capacity) =
            (rng.random_range(0..=2), [1, 2, 2, 3, 4, 8][rng.random_range(0..6)]);
        let Some(nodes) = orbit(rng, reach) else { return Ok(None) };
        parking.extend(nodes.into_iter().map(|at| Parking::new(at, capacity)));
    }
    // Orbits may repeat, and then make no lot or no start.
    let Ok(lot) = Lot::new(parking) else { return Ok(None) };
    let mut robots = Vec::new();
    while robots.len() < lot.slots() {
        let Some(nodes) = orbit(rng, 4) else { return Ok(None) };
        robots.extend(nodes);
    }
    if robots.len() != lot.slots() || robots.len() > 24 {
        return Ok(None);
    }
    let Ok(start) = Instance::new(lot, robots) else { return Ok(None) };
    let (axes, axes_name) = AXES[[0, 0, 0, 1, 2][rng.random_range(0..5)]];
    let start = start.with_axes(axes);
    let obstruction = match analyze(&start)?.obstruction {
        // Most starts have none, and tell least.
        None if rng.random_bool(0.8) => return Ok(None),
        None => "None".to_owned(),
        Some(Obstruction { kind, node, group, .. }) => {
            format!("(Some ({kind:?}, {}, {}))", point(node), names(group.members()))
        }
    };
    Ok(Some(format!("Open {axes_name} {} {obstruction}", lot_and_robots(&start))))
}

fn lot_and_robots(start: &Instance) -> String {
    let lot = start.lot();
    let blocked = points(ROOM.grown(1).nodes().filter(|&node| lot.is_blocked(node)));
    let robots = points(start.robots().iter().copied());
    format!("(Build_lot _ {} {blocked}) {robots}", points(slots(lot)))
}

fn slots(lot: &Lot) -> impl Iterator<Item = Point> {
    lot.parking().iter().flat_map(|node| std::iter::repeat_n(node.at, node.capacity as usize))
}

fn point(node: Point) -> String {
    format!("({}, {})", node.x, node.y)
}

fn points(nodes: impl Iterator<Item = Point>) -> String {
    list(nodes.map(point))
}

/// Moves and symmetries have the same names in Coq.
fn names(items: impl IntoIterator<Item = impl Debug>) -> String {
    list(items.into_iter().map(|item| format!("{item:?}")))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join("; "))
}
