//! Coordinates around the centre of a rectangle.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{Group, Point, Rect, Symmetry};

/// The centre of a rectangle: a node, the middle of an edge or the middle of a face.
///
/// *Centred* coordinates are offsets from it, doubled to keep them whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Centre {
    /// The node at the centre, or half a step before it.
    node: Point,
    /// 1 in each coordinate where the centre is half a step past `node`.
    half: Point,
}

impl Centre {
    /// The centre of `rect`.
    pub fn of(rect: Rect) -> Centre {
        let size = rect.max - rect.min;
        Centre {
            node: rect.min + Point::new(size.x / 2, size.y / 2),
            half: Point::new(size.x % 2, size.y % 2),
        }
    }

    /// The centred coordinates of `node`.
    #[doc(hidden)]
    #[inline]
    pub fn centred(self, node: Point) -> Point {
        let offset = node - self.node;
        offset + offset - self.half
    }

    /// The node with these centred coordinates.
    #[doc(hidden)]
    #[inline]
    pub fn node(self, centred: Point) -> Point {
        let doubled = centred + self.half;
        self.node + Point::new(doubled.x >> 1, doubled.y >> 1)
    }

    /// The image of `node` under `symmetry`, a member of [`Centre::grid_group`], about this centre.
    #[doc(hidden)]
    #[inline]
    pub fn image(self, symmetry: Symmetry, node: Point) -> Point {
        self.node(symmetry.apply(self.centred(node)))
    }

    /// The symmetries about this centre that take nodes to nodes.
    pub fn grid_group(self) -> Group {
        Group::FULL.keeping(|symmetry| {
            let image = symmetry.apply(self.half);
            Point::new(image.x.abs(), image.y.abs()) == self.half
        })
    }

    /// The position as `[x, y]`, each a whole number or a half.
    pub fn position(self) -> [f64; 2] {
        [(self.node.x, self.half.x), (self.node.y, self.half.y)]
            .map(|(whole, half)| f64::from(whole) + f64::from(half) / 2.0)
    }
}

impl fmt::Display for Centre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.position();
        write!(f, "({x}, {y})")
    }
}

impl Serialize for Centre {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.position().serialize(serializer)
    }
}
