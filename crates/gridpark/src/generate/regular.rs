//! Symmetric floors as people draw them: rows, blocks and aisles, with docks on the rim or the
//! middle line.

use std::ops::RangeInclusive;

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::shapes::{Furniture, Shape};
use crate::InputError;
use crate::classification::obstruction::{self, centred_neighbours};
use crate::geometry::{Centre, Group, Point, Rect, Symmetry};
use crate::instance::{Instance, Lot, Parking};

const MOST_ROBOTS: usize = 100_000;
/// Most draws fail, because their shapes happen to have more symmetries than were asked for.
const TRIES: usize = 2_000;
const TRIES_OF_A_SAMPLE: usize = 100;

/// The nine groups of symmetries that a floor can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FloorSymmetry {
    /// A vertical mirror.
    Vertical,
    /// A horizontal mirror.
    Horizontal,
    /// The mirror x = y.
    Diagonal,
    /// The mirror x = −y.
    Antidiagonal,
    /// The half turn.
    HalfTurn,
    /// The quarter turns.
    QuarterTurn,
    /// The vertical and the horizontal mirror.
    BothAxes,
    /// Both diagonal mirrors.
    BothDiagonals,
    /// All four mirrors.
    Square,
}

crate::names::named_as_in_json!(FloorSymmetry);

impl FloorSymmetry {
    /// All nine.
    pub const ALL: [FloorSymmetry; 9] = {
        use FloorSymmetry::*;
        [
            Vertical,
            Horizontal,
            Diagonal,
            Antidiagonal,
            HalfTurn,
            QuarterTurn,
            BothAxes,
            BothDiagonals,
            Square,
        ]
    };

    fn group(self) -> Group {
        use Symmetry::*;
        let members: &[Symmetry] = match self {
            FloorSymmetry::Vertical => &[FlipX],
            FloorSymmetry::Horizontal => &[FlipY],
            FloorSymmetry::Diagonal => &[Diagonal],
            FloorSymmetry::Antidiagonal => &[Antidiagonal],
            FloorSymmetry::HalfTurn => &[Turn180],
            FloorSymmetry::QuarterTurn => &[Turn90, Turn180, Turn270],
            FloorSymmetry::BothAxes => &[FlipX, FlipY, Turn180],
            FloorSymmetry::BothDiagonals => &[Diagonal, Antidiagonal, Turn180],
            FloorSymmetry::Square => &Symmetry::ALL,
        };
        Group::FULL.keeping(|member| members.contains(&member))
    }
}

/// What [`regular_floor`] should make. The seed picks the rest: the shapes, odd or even sides, a
/// room or the open grid, shelves, capacities, and spare robots or slots.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FloorRecipe {
    /// The number of robots.
    pub robots: usize,
    /// The symmetries of the lot. By default the seed picks them too.
    pub symmetry: Option<FloorSymmetry>,
    /// The same seed gives the same instance.
    pub seed: u64,
}

impl FloorRecipe {
    /// Any floor with so many robots.
    pub fn new(robots: usize) -> FloorRecipe {
        FloorRecipe { robots, symmetry: None, seed: 0 }
    }
}

/// Draws a symmetric floor with rows or blocks of robots and docks, in which no obstruction is
/// found. The swarm mostly has all the symmetries of the lot.
///
/// ```
/// use gridpark::generate::{FloorRecipe, regular_floor};
///
/// let start = regular_floor(&FloorRecipe::new(25))?;
/// assert!(start.robots().len() == 25 && !start.lot().group().is_trivial());
/// # Ok::<(), gridpark::Error>(())
/// ```
pub fn regular_floor(recipe: &FloorRecipe) -> Result<Instance, InputError> {
    let mut rng = ChaCha8Rng::seed_from_u64(recipe.seed);
    first_that_fits(&mut rng, recipe.robots, recipe.symmetry)
}

/// Sample number `number` of a census.
pub(crate) fn sample_of_regular_floors(
    robots: RangeInclusive<u32>,
    symmetric_only: bool,
    seed: u64,
    number: u64,
) -> Result<Instance, InputError> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(number);
    let starts = std::iter::repeat_with(|| {
        let robots = rng.random_range(robots.clone()) as usize;
        first_that_fits(&mut rng, robots, None)
    });
    let is_symmetric = |start: &Instance| !start.lot().group_with(start.robots()).is_trivial();
    let is_wanted = |start: &Instance| !symmetric_only || is_symmetric(start);
    // Not every number of robots fits every group.
    let found = starts.take(TRIES_OF_A_SAMPLE).flatten().find(is_wanted);
    found.ok_or_else(|| InputError::new("found no regular floor with this many robots"))
}

fn first_that_fits(
    rng: &mut ChaCha8Rng,
    robots: usize,
    symmetry: Option<FloorSymmetry>,
) -> Result<Instance, InputError> {
    if !(1..=MOST_ROBOTS).contains(&robots) {
        return Err(InputError::new(format!(
            "a regular floor has 1 to {MOST_ROBOTS} robots, not {robots}"
        )));
    }
    let symmetry = symmetry.unwrap_or_else(|| FloorSymmetry::ALL[rng.random_range(0..9)]);
    (0..TRIES).find_map(|_| draw(rng, robots, symmetry.group())).ok_or_else(|| {
        InputError::new(format!(
            "found no floor of {robots} robots with the symmetry {symmetry}; try another number"
        ))
    })
}

fn draw(rng: &mut ChaCha8Rng, count: usize, group: Group) -> Option<Instance> {
    let mut floor = Layout::draw(rng, count, group);
    let swarm_group = if rng.random_ratio(5, 6) { group } else { group.subgroups().choose(rng)? };
    let robots = floor.fill(Shape::draw(rng, floor.reach), swarm_group, count, 1)?;

    let spares = rng.random_range(1..=count / 4 + 1);
    let slots = *[count, count, count, count, count + spares, count - spares].choose(rng)?;
    let capacity = *[1, 1, 1, 1, 2, 4, count.div_ceil(8) as u32].choose(rng)?;
    let docks = floor.fill(Shape::draw(rng, floor.reach), group, slots, capacity)?;

    let is_room = rng.random();
    let furniture = if is_room { Furniture::draw(rng) } else { Furniture::Nothing };
    let node = |centred: Point| floor.centre().node(floor.turn.apply(centred));
    let lot = Lot::with_terrain(
        docks.iter().map(|&(at, capacity)| Parking::new(node(at), capacity)).collect(),
        floor.obstacles(furniture, group).map(node).collect(),
        is_room.then(|| floor.rectangle()),
    );
    let mut robots: Vec<Point> = robots.iter().map(|&(at, _)| node(at)).collect();
    robots.sort_unstable();
    let start = Instance::new(lot.ok()?, robots).ok()?;
    (start.lot().group() == group && !is_obstructed(&start)).then_some(start)
}

fn is_obstructed(start: &Instance) -> bool {
    let (lot, robots) = (start.lot(), start.robots());
    let group = lot.group_with(robots);
    obstruction::of_symmetry(lot, robots, group).is_some()
        || obstruction::of_terrain(lot, robots).is_some()
        || lot.has_terrain() && obstruction::of_mirrors_and_terrain(lot, robots, group).is_some()
}

/// A rectangle that is being filled, in centred coordinates.
struct Layout {
    /// Its last node.
    reach: Point,
    /// Lays it on its side, or not, when it is done.
    turn: Symmetry,
    taken: FxHashSet<Point>,
}

impl Layout {
    fn draw(rng: &mut ChaCha8Rng, count: usize, group: Group) -> Layout {
        let side = (count * rng.random_range(4..=9)).isqrt() as i32 + rng.random_range(2..=3);
        let rows = rng.random_range(count.div_ceil(150)..=count.isqrt());
        let wide =
            Point::new(count.div_ceil(rows) as i32, 2 * rows as i32 + rng.random_range(3..14));
        let must_be_square = group.members().any(|member| member.apply(Point::new(1, 0)).x == 0);
        let size = if must_be_square || rng.random() { Point::new(side, side) } else { wide };
        let turn = if rng.random() { Symmetry::Identity } else { Symmetry::Diagonal };
        Layout { reach: size - Point::new(1, 1), turn, taken: FxHashSet::default() }
    }

    fn rectangle(&self) -> Rect {
        Rect { min: Point::ORIGIN, max: self.turn.apply(self.reach) }
    }

    fn centre(&self) -> Centre {
        Centre::of(self.rectangle())
    }

    /// One node of each orbit of `group`.
    fn orbits(&self, group: Group) -> impl Iterator<Item = Point> {
        let nodes = Rect { min: Point::ORIGIN, max: self.reach }.nodes();
        let centred = nodes.map(|node| node + node - self.reach);
        centred.filter(move |&node| group.representative(node) == node)
    }

    /// Grows `shape` and its images over free nodes, with up to `each` on a node, to `total` in all.
    fn fill(
        &mut self,
        shape: Shape,
        group: Group,
        total: usize,
        each: u32,
    ) -> Option<Vec<(Point, u32)>> {
        let group = group.seen_in(self.turn);
        let rank =
            |node| group.orbit(node).iter().filter_map(|&it| shape.rank(self.reach, it)).min();
        let mut orbits: Vec<_> =
            self.orbits(group).filter_map(|node| Some((rank(node)?, node))).collect();
        orbits.sort_unstable();
        let (mut filled, mut left) = (Vec::new(), total);
        for orbit in orbits.into_iter().map(|(_, node)| group.orbit(node)) {
            let weight = each.min((left / orbit.len()) as u32);
            if weight > 0 && orbit.iter().all(|node| !self.taken.contains(node)) {
                left -= weight as usize * orbit.len();
                self.taken.extend(orbit.iter().copied());
                filled.extend(orbit.into_iter().map(|node| (node, weight)));
            }
        }
        (left == 0).then_some(filled)
    }

    /// The furniture that leaves room around every robot and dock.
    fn obstacles(&self, furniture: Furniture, group: Group) -> impl Iterator<Item = Point> {
        let group = group.seen_in(self.turn);
        let has_room = |node: &Point| {
            centred_neighbours(*node).iter().chain([node]).all(|it| !self.taken.contains(it))
        };
        let orbits = self.orbits(group).filter(move |&node| furniture.covers(node));
        orbits
            .map(move |node| group.orbit(node))
            .filter(move |it| it.iter().all(has_room))
            .flatten()
    }
}
