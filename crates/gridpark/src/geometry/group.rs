//! Subgroups of the square's symmetries.

use std::fmt;

use serde::{Serialize, Serializer};
use smallvec::SmallVec;

use super::{Move, Point, Symmetry};

/// A group of symmetries. In JSON it is the list of its members.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Group(u8);

impl Group {
    /// The identity alone.
    pub const TRIVIAL: Group = Group(1);
    /// All eight symmetries.
    pub const FULL: Group = Group(0xff);
    /// All ten groups, the largest first.
    const ALL: [u8; 10] = [0xff, 0x0f, 0x35, 0xc5, 0x05, 0x11, 0x21, 0x41, 0x81, 0x01];

    /// The members, the identity first.
    #[inline]
    pub fn members(self) -> impl Iterator<Item = Symmetry> + Clone {
        let mut left = self.0;
        std::iter::from_fn(move || {
            let member = Symmetry::ALL.get(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(*member)
        })
    }

    /// The number of members.
    pub fn order(self) -> u32 {
        self.0.count_ones()
    }

    /// Whether the identity is the only member.
    pub fn is_trivial(self) -> bool {
        self == Group::TRIVIAL
    }

    /// Whether `symmetry` is a member.
    pub fn contains(self, symmetry: Symmetry) -> bool {
        self.0 >> symmetry as u8 & 1 == 1
    }

    /// The members that fix `point`, which is given relative to the centre.
    #[doc(hidden)]
    #[inline]
    pub fn stabiliser(self, point: Point) -> Group {
        let Point { x, y } = point;
        let fixing = match (x, y) {
            (0, 0) => return self,
            (0, _) => Symmetry::FlipX,
            (_, 0) => Symmetry::FlipY,
            _ if x == y => Symmetry::Diagonal,
            _ if x == -y => Symmetry::Antidiagonal,
            _ => Symmetry::Identity,
        };
        Group(self.0 & (1 | 1 << fixing as u8))
    }

    /// Whether `point`, given relative to the centre, is on a mirror line or the centre of a turn.
    #[doc(hidden)]
    #[inline]
    pub fn has_on_mirror(self, point: Point) -> bool {
        !self.stabiliser(point).is_trivial()
    }

    /// The released name of [`Group::has_on_mirror`].
    #[doc(hidden)]
    pub fn has_on_wall(self, point: Point) -> bool {
        self.has_on_mirror(point)
    }

    /// The members that keep something as it is. Those always form a group.
    pub(crate) fn keeping(self, mut keeps: impl FnMut(Symmetry) -> bool) -> Group {
        let kept = self.members().skip(1).filter(|&member| keeps(member));
        Group(kept.fold(1, |bits, member| bits | 1 << member as u8))
    }

    pub(crate) fn is_within(self, other: Group) -> bool {
        self.0 & !other.0 == 0
    }

    /// Every subgroup, the largest first.
    pub(crate) fn subgroups(self) -> impl DoubleEndedIterator<Item = Group> {
        Group::ALL.into_iter().map(Group).filter(move |group| group.is_within(self))
    }

    /// The group of a figure after `frame` is applied to it, given the group before.
    pub(crate) fn seen_in(self, frame: Symmetry) -> Group {
        Group::FULL.keeping(|member| self.contains(frame.then(member).then(frame.inverse())))
    }

    /// The images of `point`, each once.
    pub(crate) fn orbit(self, point: Point) -> SmallVec<[Point; 8]> {
        let mut images: SmallVec<[Point; 8]> =
            self.members().map(|member| member.apply(point)).collect();
        images.sort_unstable();
        images.dedup();
        images
    }

    /// The image of `point` that stands for its whole orbit.
    #[inline]
    pub(crate) fn representative(self, point: Point) -> Point {
        self.members().fold(point, |best, member| best.max(member.apply(point)))
    }

    /// The image of a move that stands for its whole orbit. It starts on a representative.
    pub(crate) fn representative_move(self, from: Point, step: Move) -> (Point, Move) {
        let images = self.members().map(|member| (member.apply(from), member.turn(step)));
        images.fold((from, step), Ord::max)
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.members()).finish()
    }
}

impl Serialize for Group {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.members())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Rect;

    #[test]
    fn the_table_lists_exactly_the_closed_sets() {
        let closed =
            |set: Group| set.members().all(|a| set.members().all(|b| set.contains(a.then(b))));
        let mut listed = Group::ALL.to_vec();
        listed.sort_unstable();
        let found: Vec<u8> = (1..=255).filter(|&bits| closed(Group(bits))).collect();
        assert_eq!(found, listed);
    }

    #[test]
    fn a_stabiliser_holds_the_members_that_fix_the_node() {
        for group in Group::FULL.subgroups() {
            for node in Rect::at(Point::ORIGIN).grown(2).nodes() {
                assert_eq!(group.stabiliser(node), group.keeping(|g| g.apply(node) == node));
            }
        }
    }
}
