//! Sets of moves.

use crate::geometry::{Move, Symmetry};

/// The inverse of `step as u32`.
#[inline]
pub(in crate::verify) fn move_numbered(number: u32) -> Move {
    use Move::*;
    // A `match` here compiles to a jump that is mispredicted.
    static MOVES: [Move; 8] = [Stay, Right, Down, Left, Up, Stay, Stay, Stay];
    MOVES[number as usize % 8]
}

/// A set of moves, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) struct Moves(u8);

impl Moves {
    pub const NONE: Moves = Moves(0);
    pub const STAY: Moves = Moves(1 << Move::Stay as u8);

    #[inline]
    pub fn of(steps: impl IntoIterator<Item = Move>) -> Moves {
        steps.into_iter().fold(Moves::NONE, Moves::with)
    }

    #[inline]
    pub fn contains(self, step: Move) -> bool {
        self.with(step) == self
    }

    #[inline]
    pub fn with(self, step: Move) -> Moves {
        Moves(self.0 | 1 << step as u8)
    }

    #[inline]
    pub fn without(self, other: Moves) -> Moves {
        Moves(self.0 & !other.0)
    }

    #[inline]
    pub fn turned(self, turn: Symmetry) -> Moves {
        match turn {
            Symmetry::Identity => self,
            _ => Moves::of(self.iter().map(|step| turn.turn(step))),
        }
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Move> {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let step = (left != 0).then(|| move_numbered(left.trailing_zeros()));
            left &= left.wrapping_sub(1);
            step
        })
    }
}
