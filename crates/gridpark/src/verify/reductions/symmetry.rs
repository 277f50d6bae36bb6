//! The symmetry reduction: of all images of a state, only the least is stored.
//!
//! It is exact for every algorithm. A robot's choices are collected over all its frames, and only
//! those are used as turns, so the choices turn with the configuration. So does a fixed frame.

use std::cmp::Ordering;

use crate::geometry::{Group, Symmetry};
use crate::verify::space::{Board, Robot};

/// Buffers for [`Canonical::least_image`].
#[derive(Default)]
pub(in crate::verify) struct Canonical {
    original: Vec<Robot>,
    image: Vec<Robot>,
}

impl Canonical {
    /// Replaces `robots` by their sorted image under `group` whose `key`s are least, and returns the
    /// turn to it.
    #[inline]
    pub fn least_image<K: Ord>(
        &mut self,
        board: &Board,
        group: Group,
        robots: &mut Vec<Robot>,
        key: impl Fn(Robot) -> K + Copy,
    ) -> Symmetry {
        sort(robots);
        let mut best = Symmetry::Identity;
        if group.is_trivial() {
            return best;
        }
        let Canonical { original, image } = self;
        original.clone_from(robots);
        // An orbit's numbers follow one another, so every image starts in the first robot's orbit.
        // Only a turn that takes one of the robots there to the least node reached can win.
        let first = &board[original[0].node()];
        let least =
            group.members().map(|turn| first.image(turn)).fold(original[0].node(), Ord::min);
        for turn in group.members().skip(1) {
            let source = board[least].image(turn.inverse());
            let mut nodes = original.iter().map(|robot| robot.node());
            if nodes.find(|&node| node >= source) != Some(source) {
                continue;
            }
            image.clear();
            image.extend(original.iter().map(|robot| {
                let node = board[robot.node()].image(turn);
                Robot::new(node, turn.turn(robot.pending()), robot.rank_before())
            }));
            image.sort_unstable();
            if image.iter().copied().map(key).cmp(robots.iter().copied().map(key)) == Ordering::Less
            {
                std::mem::swap(robots, image);
                best = turn;
            }
        }
        best
    }
}

/// The members of the board's group that map the nodes of the sorted `robots` onto themselves.
pub(in crate::verify) fn own_symmetries(board: &Board, robots: &[Robot]) -> Group {
    let count = |node| {
        let from = &robots[robots.partition_point(|robot| robot.node() < node)..];
        from.iter().take_while(|robot| robot.node() == node).count()
    };
    board.group.keeping(|turn| {
        let mut piles = robots.chunk_by(|a, b| a.node() == b.node());
        turn == Symmetry::Identity
            || piles.all(|pile| count(board[pile[0].node()].image(turn)) == pile.len())
    })
}

/// Insertion sort, because a step leaves the robots almost in order.
#[inline]
fn sort(robots: &mut [Robot]) {
    for mut at in 1..robots.len() {
        while at > 0 && robots[at - 1] > robots[at] {
            robots.swap(at - 1, at);
            at -= 1;
        }
    }
}
