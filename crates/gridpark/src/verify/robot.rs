//! A robot and a set of moves, packed for the search.

use crate::geometry::{Move, Symmetry};

pub(super) const MAX_ROBOTS: usize = (1 << 13) - 1;

/// One robot while a step is worked out: its node, its pending move, and its place before the step.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Robot(u32);

impl Robot {
    #[inline]
    pub fn new(node: u16, pending: Move, place: usize) -> Robot {
        Robot(u32::from(node) << 16 | (pending as u32) << 13 | place as u32)
    }

    #[inline]
    pub fn node(self) -> u16 {
        (self.0 >> 16) as u16
    }

    #[inline]
    pub fn pending(self) -> Move {
        move_from(self.0 >> 13)
    }

    #[inline]
    pub fn place(self) -> usize {
        self.0 as usize & MAX_ROBOTS
    }

    /// Its node and pending move, in the order that sorts robots.
    #[inline]
    pub fn nameless(self) -> u32 {
        self.0 >> 13
    }

    #[inline]
    pub fn with_pending(self, pending: Move) -> Robot {
        Robot(self.0 & !(7 << 13) | (pending as u32) << 13)
    }
}

#[inline]
pub(super) fn move_from(bits: u32) -> Move {
    use Move::*;
    // A `match` here compiles to a jump that is mispredicted.
    static MOVES: [Move; 8] = [Stay, Right, Down, Left, Up, Stay, Stay, Stay];
    MOVES[bits as usize & 7]
}

/// A set of moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Moves(u8);

impl Moves {
    pub const STAY: Moves = Moves(1);

    #[inline]
    pub fn contains(self, step: Move) -> bool {
        self.0 >> step as u8 & 1 == 1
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
    pub fn count(self) -> u32 {
        // A table, because the baseline x86-64 has no instruction for this.
        const COUNTS: [u8; 32] = {
            let (mut counts, mut set) = ([0; 32], 0);
            while set < 32 {
                counts[set] = set.count_ones() as u8;
                set += 1;
            }
            counts
        };
        COUNTS[usize::from(self.0 & 31)].into()
    }

    /// How many members come before `step`.
    #[inline]
    pub fn rank(self, step: Move) -> u32 {
        Moves(self.0 & ((1 << step as u8) - 1)).count()
    }

    #[inline]
    pub fn turned(self, turn: Symmetry) -> Moves {
        self.iter().fold(Moves(0), |set, step| set.with(turn.turn(step)))
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Move> + Clone {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let step = (left != 0).then(|| move_from(left.trailing_zeros()));
            left &= left.wrapping_sub(1);
            step
        })
    }
}
