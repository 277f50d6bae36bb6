//! The parts of a regular floor, in centred coordinates.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::geometry::Point;

/// Where robots or docks stand. A shape grows node by node, until it holds as many as are wanted.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// Whole rows, from the top or the bottom inward.
    Rows { side: i32 },
    /// The same, with a lane left free after every two columns.
    Bays { side: i32 },
    /// A square around a node.
    Block { middle: Point },
    /// Whole rings, from the outside inward.
    Rim,
    /// Whole columns, from the middle line outward.
    Spine,
}

impl Shape {
    /// `reach` is the floor's last node.
    pub fn draw(rng: &mut ChaCha8Rng, reach: Point) -> Shape {
        let side = if rng.random() { 1 } else { -1 };
        let mut place = |far: i32| [-far, -far / 2, 0, 0, far / 2, far][rng.random_range(0..6)];
        let block = Shape::Block { middle: Point::new(place(reach.x), place(reach.y)) };
        let (rows, bays) = (Shape::Rows { side }, Shape::Bays { side });
        let shapes = [rows, rows, rows, bays, block, block, block, block, Shape::Rim, Shape::Spine];
        *shapes.choose(rng).expect("there are shapes")
    }

    /// The shape takes the nodes of low rank first, and never one that has none.
    pub fn rank(self, reach: Point, node: Point) -> Option<(i32, i32)> {
        let from_side = |side: i32| (reach.y - side * node.y, node.x.abs());
        match self {
            Shape::Rows { side } => Some(from_side(side)),
            Shape::Bays { side } => (node.x.abs() / 2 % 3 != 2).then(|| from_side(side)),
            Shape::Block { middle } => Some(((node - middle).ring(), node.distance(middle) as i32)),
            Shape::Rim => {
                let [x, y] = [reach.x - node.x.abs(), reach.y - node.y.abs()];
                Some((x.min(y), -x.max(y)))
            }
            Shape::Spine => Some((node.x.abs(), node.y.abs())),
        }
    }
}

/// The obstacles between robots and docks.
#[derive(Clone, Copy, Debug)]
pub(super) enum Furniture {
    Nothing,
    /// Shelves one node wide, with aisles between and across them.
    Shelves {
        pitch: i32,
        length: i32,
        shift: i32,
    },
}

impl Furniture {
    pub fn draw(rng: &mut ChaCha8Rng) -> Furniture {
        let pitch = rng.random_range(2..=4);
        let (length, shift) = (rng.random_range(1..=5), rng.random_range(0..pitch));
        if rng.random() { Furniture::Nothing } else { Furniture::Shelves { pitch, length, shift } }
    }

    pub fn covers(self, node: Point) -> bool {
        let Furniture::Shelves { pitch, length, shift } = self else { return false };
        node.x.abs() / 2 % pitch == shift && node.y.abs() / 2 % (length + 1) != 0
    }
}
