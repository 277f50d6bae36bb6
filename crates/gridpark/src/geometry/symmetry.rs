//! The eight symmetries of the square.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Move, Point};

/// A symmetry of the grid that fixes the origin.
///
/// It also serves as a robot's *frame*: the robot sees what lies at offset `d` from it at
/// `frame.apply(d)`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum Symmetry {
    /// (x, y) stays.
    #[default]
    Identity,
    /// (x, y) goes to (−y, x).
    Turn90,
    /// (x, y) goes to (−x, −y).
    Turn180,
    /// (x, y) goes to (y, −x).
    Turn270,
    /// (x, y) goes to (−x, y): the mirror line is vertical.
    FlipX,
    /// (x, y) goes to (x, −y): the mirror line is horizontal.
    FlipY,
    /// (x, y) goes to (y, x).
    Diagonal,
    /// (x, y) goes to (−y, −x).
    Antidiagonal,
}

/// `PRODUCTS[a][b]` is `a` followed by `b`.
const PRODUCTS: [[Symmetry; 8]; 8] = {
    // No two symmetries agree on this node.
    let probe = Point::new(1, 2);
    let mut table = [[Symmetry::Identity; 8]; 8];
    let mut index = 0;
    while index < 8 * 8 * 8 {
        let (a, b, candidate) = (index / 64, index / 8 % 8, Symmetry::ALL[index % 8]);
        let wanted = Symmetry::ALL[b].apply(Symmetry::ALL[a].apply(probe));
        let image = candidate.apply(probe);
        if image.x == wanted.x && image.y == wanted.y {
            table[a][b] = candidate;
        }
        index += 1;
    }
    table
};

const TURNED_MOVES: [[Move; 5]; 8] = {
    let mut table = [[Move::Stay; 5]; 8];
    let mut index = 0;
    while index < 8 * 5 {
        let image = Symmetry::ALL[index / 5].apply(Move::ALL[index % 5].offset());
        table[index / 5][index % 5] = Move::from_offset(image).unwrap();
        index += 1;
    }
    table
};

impl Symmetry {
    /// All eight, the identity first.
    pub const ALL: [Symmetry; 8] = [
        Symmetry::Identity,
        Symmetry::Turn90,
        Symmetry::Turn180,
        Symmetry::Turn270,
        Symmetry::FlipX,
        Symmetry::FlipY,
        Symmetry::Diagonal,
        Symmetry::Antidiagonal,
    ];

    /// The image of `point`.
    #[inline]
    pub const fn apply(self, point: Point) -> Point {
        // A table, because a frame is random and a branch on it would be mispredicted.
        const MATRICES: [[i32; 4]; 8] = [
            [1, 0, 0, 1],
            [0, -1, 1, 0],
            [-1, 0, 0, -1],
            [0, 1, -1, 0],
            [-1, 0, 0, 1],
            [1, 0, 0, -1],
            [0, 1, 1, 0],
            [0, -1, -1, 0],
        ];
        let [a, b, c, d] = MATRICES[self as usize];
        Point::new(a * point.x + b * point.y, c * point.x + d * point.y)
    }

    /// The image of a move.
    #[inline]
    pub fn turn(self, step: Move) -> Move {
        TURNED_MOVES[self as usize][step as usize]
    }

    /// The symmetry that undoes this one.
    #[inline]
    pub fn inverse(self) -> Symmetry {
        match self {
            Symmetry::Turn90 => Symmetry::Turn270,
            Symmetry::Turn270 => Symmetry::Turn90,
            involution => involution,
        }
    }

    /// This symmetry followed by `next`.
    #[inline]
    pub fn then(self, next: Symmetry) -> Symmetry {
        PRODUCTS[self as usize][next as usize]
    }

    /// Whether this is a reflection.
    pub fn is_mirror(self) -> bool {
        self >= Symmetry::FlipX
    }

    /// Whether this is a rotation other than the identity.
    pub fn is_rotation(self) -> bool {
        self != Symmetry::Identity && !self.is_mirror()
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 8] = [
            "identity",
            "turn90",
            "turn180",
            "turn270",
            "flip_x",
            "flip_y",
            "diagonal",
            "antidiagonal",
        ];
        f.pad(NAMES[*self as usize])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_inverses_act_as_composition() {
        let point = Point::new(3, -7);
        for a in Symmetry::ALL {
            assert_eq!(a.inverse().apply(a.apply(point)), point);
            assert_eq!(serde_json::to_value(a).unwrap(), a.to_string());
            for b in Symmetry::ALL {
                assert_eq!(a.then(b).apply(point), b.apply(a.apply(point)));
            }
        }
    }
}
