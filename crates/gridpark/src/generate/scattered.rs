//! Seeded instances of a given class and size, with robots and slots scattered at random.

use std::ops::RangeInclusive;

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;

use crate::InputError;
use crate::classification::{Class, obstruction};
use crate::geometry::{Centre, Group, Point, Rect, Symmetry};
use crate::instance::{Instance, Lot, MAX_ROBOTS, MAX_SIDE, Parking};

/// What [`generate`] should make.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recipe {
    /// The class.
    pub class: Class,
    /// The number of robots, and of slots.
    pub robots: usize,
    /// Everything fits in a square of this side. By default, the robots fill a tenth of it.
    pub side: Option<u32>,
    /// The largest capacity, except where a node on a mirror needs more.
    pub max_capacity: u32,
    /// Whether the start is to be solvable, or unsolvable.
    pub solvable: bool,
    /// The same seed gives the same instance.
    pub seed: u64,
}

impl Recipe {
    /// A solvable start with capacities of 1 wherever its class allows.
    pub fn new(class: Class, robots: usize) -> Recipe {
        Recipe { class, robots, side: None, max_capacity: 1, solvable: true, seed: 0 }
    }
}

/// Draws an instance at random, or says that it found none of this class and size.
pub fn generate(recipe: &Recipe) -> Result<Instance, InputError> {
    let Recipe { class, robots, max_capacity, solvable, seed, .. } = *recipe;
    let side = recipe.side.unwrap_or_else(|| (robots as f64 * 10.0).sqrt().ceil().max(5.0) as u32);
    if !(1..=MAX_ROBOTS).contains(&robots) || !(1..=MAX_SIDE).contains(&side) || max_capacity == 0 {
        return Err(InputError::new(format!(
            "an instance has 1 to {MAX_ROBOTS} robots, a side of 1 to {MAX_SIDE} and capacities from 1"
        )));
    }
    if robots > side.pow(2) as usize {
        return Err(InputError::new(format!(
            "{robots} robots do not fit in a square of side {side}"
        )));
    }
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let pairs = group_pairs(|lot, all| has_groups_of(class, lot, all));
    for _ in 0..(2_000_000 / robots).clamp(40, 5_000) {
        let groups = *pairs.choose(&mut rng).expect("every class has its groups");
        let Some(start) = draw(&mut rng, groups, robots, [side; 2], max_capacity, Some(class))
        else {
            continue;
        };
        let (lot, robots) = (start.lot(), start.robots());
        let is_solvable =
            || obstruction::of_symmetry(lot, robots, lot.group_with(robots)).is_none();
        if Class::of(lot, robots) == class && is_solvable() == solvable {
            return Ok(start);
        }
    }
    let kind = if solvable { "solvable" } else { "unsolvable" };
    let hint = match class {
        _ if !solvable => {
            "only I223, I322, I323 and I33 have any, all with an even number of robots"
        }
        Class::I222 | Class::I223 | Class::I322 | Class::I323 => {
            "this class needs an even number of robots"
        }
        Class::I321 => "this class needs an odd number of robots",
        _ => "try more robots or a larger side",
    };
    Err(InputError::new(format!(
        "found no {kind} start of class {class} with {robots} robots and side {side}; {hint}"
    )))
}

/// Sample number `number`: a symmetric start which, half the time, has up to three robots nudged.
/// `sides` are the largest sides of the lot and the board.
pub(crate) fn nearly_symmetric(
    robots: RangeInclusive<u32>,
    sides: [u32; 2],
    exactly: bool,
    seed: u64,
    number: u64,
) -> Result<Instance, InputError> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(number);
    let pairs = group_pairs(|_, all| !all.is_trivial());
    for _ in 0..10_000 {
        let count = rng.random_range(robots.clone()) as usize;
        let groups = *pairs.choose(&mut rng).expect("there are symmetric groups");
        let sides = sides.map(|side| rng.random_range(1..=side));
        let max_capacity = rng.random_range(1..=4);
        let Some(start) = draw(&mut rng, groups, count, sides, max_capacity, None) else {
            continue;
        };
        let mut nodes = start.robots().to_vec();
        let nudges = if exactly || rng.random() { 0 } else { rng.random_range(1..=3) };
        for _ in 0..nudges {
            let robot = rng.random_range(0..count);
            let next = nodes[robot].neighbours()[rng.random_range(0..4)];
            if !nodes.contains(&next) {
                nodes[robot] = next;
            }
        }
        return Instance::new(start.lot().clone(), nodes);
    }
    Err(InputError::new("found no symmetric start of this size; try a larger lot or board"))
}

/// The groups of a lot and of a start on it that `wanted` accepts.
fn group_pairs(wanted: impl Fn(Group, Group) -> bool) -> Vec<(Group, Group)> {
    let pairs = Group::FULL.subgroups().flat_map(|lot| lot.subgroups().map(move |all| (lot, all)));
    pairs.filter(|&(lot, all)| wanted(lot, all)).collect()
}

fn has_groups_of(class: Class, lot: Group, all: Group) -> bool {
    let turns = |group: Group| group.contains(Symmetry::Turn180);
    match class {
        Class::I1 => lot.is_trivial(),
        Class::I21 => !lot.is_trivial() && !turns(lot) && all.is_trivial(),
        Class::I221 | Class::I222 | Class::I223 => !turns(lot) && !all.is_trivial(),
        Class::I31 => turns(lot) && all.is_trivial(),
        Class::I321 | Class::I322 | Class::I323 => turns(all),
        Class::I33 => turns(lot) && !turns(all) && !all.is_trivial(),
    }
}

/// One try at a start with these groups, leaning towards `class`.
fn draw(
    rng: &mut ChaCha8Rng,
    (lot_group, group): (Group, Group),
    count: usize,
    [lot_side, board_side]: [u32; 2],
    max_capacity: u32,
    class: Option<Class>,
) -> Option<Instance> {
    // A narrower board moves the centre between nodes and edges.
    let mut narrowed = || {
        board_side as i32 - 1 - i32::from(board_side > 1 && !lot_group.is_trivial() && rng.random())
    };
    let reach = Point::new(narrowed(), narrowed());
    let centre = Centre::of(Rect { min: Point::ORIGIN, max: reach });
    let lot_reach = [reach.x, reach.y]
        .map(|far| far.min(lot_side as i32 - 1 - (far + lot_side as i32 - 1) % 2));
    if !lot_group.is_within(centre.grid_group()) || lot_reach.contains(&-1) {
        return None;
    }
    let is_fixed = |node: Point| group.stabiliser(node) == group;
    let (robots_on_mirrors, lot_on_mirrors) = match class {
        Some(Class::I221 | Class::I321) => (true, true),
        Some(Class::I222) => (false, false),
        _ => (rng.random() || !count.is_multiple_of(group.order() as usize), true),
    };
    let in_batches = !robots_on_mirrors && rng.random_ratio(7, 8);
    let capacity = |rng: &mut ChaCha8Rng, node: Point| {
        let barred = (!lot_on_mirrors && group.has_on_mirror(node))
            || (class == Some(Class::I322) && is_fixed(node));
        let batch = if in_batches { group.stabiliser(node).order() } else { 1 };
        if barred { 0 } else { rng.random_range(1..=max_capacity).next_multiple_of(batch) }
    };
    let parking = scatter(rng, lot_group, lot_reach.into(), count, capacity)?;
    let robots = scatter(rng, group, reach, count, |_, node| {
        u32::from(robots_on_mirrors || !group.has_on_mirror(node))
    })?;
    let lot =
        Lot::new(parking.iter().map(|&(at, size)| Parking::new(centre.node(at), size)).collect());
    let mut robots: Vec<Point> = robots.iter().map(|&(at, _)| centre.node(at)).collect();
    robots.sort_unstable();
    Instance::new(lot.ok()?, robots).ok()
}

/// Whole orbits of centred nodes within `reach`, with weights that add up to `total`.
fn scatter(
    rng: &mut ChaCha8Rng,
    group: Group,
    reach: Point,
    total: usize,
    weight: impl Fn(&mut ChaCha8Rng, Point) -> u32,
) -> Option<Vec<(Point, u32)>> {
    let (mut chosen, mut taken) = (Vec::new(), FxHashSet::default());
    let (mut left, mut misses) = (total, 0);
    while left > 0 && misses < 200 + 20 * total {
        let [x, y] = [reach.x, reach.y].map(|far| 2 * rng.random_range(0..=far) - far);
        let [mid_x, mid_y] = [reach.x % 2, reach.y % 2];
        // The last few often have to lie on a mirror, which a uniform draw seldom meets.
        let node = match rng.random_range(0..12) {
            choice @ 0..5 if !group.is_trivial() && left <= 2 * group.order() as usize => {
                [(mid_x, y), (x, mid_y), (x, x), (x, -x), (mid_x, mid_y)][choice].into()
            }
            _ => Point::new(x, y),
        };
        let (orbit, weight) = (group.orbit(node), weight(rng, node));
        let is_node = |at: &Point| (at.x + reach.x) % 2 == 0 && (at.y + reach.y) % 2 == 0;
        let fits = |at: &Point| is_node(at) && at.x.abs() <= reach.x && at.y.abs() <= reach.y;
        let size = orbit.len() * weight as usize;
        if (1..=left).contains(&size) && orbit.iter().all(fits) && taken.insert(orbit[0]) {
            chosen.extend(orbit.into_iter().map(|at| (at, weight)));
            left -= size;
        } else {
            misses += 1;
        }
    }
    (left == 0).then_some(chosen)
}
