//! A configuration in its canonical frame.

use super::site::Site;
use crate::geometry::{Group, Point, Symmetry};

/// The robots, turned by a symmetry of the lot so that everyone sees the same list.
pub(super) struct View {
    /// Sorted, with a node listed once for each robot on it.
    pub robots: Vec<Point>,
    /// The symmetries of `robots`.
    pub group: Group,
    /// What took the robots given to [`View::new`] here.
    pub turn: Symmetry,
}

impl View {
    pub fn new(site: &Site, robots: &[Point]) -> View {
        let image = |turn: Symmetry| robots.iter().map(move |&robot| turn.apply(robot));
        // Most frames lose on their least robot, with no need to sort.
        let firsts = Symmetry::ALL.map(|turn| site.group.contains(turn).then(|| image(turn).min()));
        let least_first = firsts.iter().flatten().min().copied();
        let mut view = View { robots: Vec::new(), group: Group::TRIVIAL, turn: Symmetry::Identity };
        let (mut turned, mut equal) = (Vec::new(), [false; 8]);
        for turn in site.group.members().filter(|&turn| firsts[turn as usize] == least_first) {
            turned.clear();
            turned.extend(image(turn));
            turned.sort_unstable();
            if view.robots.is_empty() || turned < view.robots {
                std::mem::swap(&mut view.robots, &mut turned);
                (view.turn, equal) = (turn, [false; 8]);
            } else {
                equal[turn as usize] = turned == view.robots;
            }
        }
        view.group = site.group.keeping(|symmetry| equal[view.turn.then(symmetry) as usize]);
        view
    }

    pub fn count(&self, node: Point) -> u32 {
        let first = self.robots.partition_point(|&robot| robot < node);
        self.robots[first..].iter().take_while(|&&robot| robot == node).count() as u32
    }

    /// Each occupied node with its number of robots.
    pub fn piles(&self) -> impl Iterator<Item = (Point, u32)> + Clone {
        self.robots.chunk_by(Point::eq).map(|pile| (pile[0], pile.len() as u32))
    }

    /// The nodes on the walls of `group` whose robots are no whole number of batches.
    pub fn odd_piles(&self, group: Group) -> impl Iterator<Item = Point> + Clone {
        let odd = move |&(node, count): &(Point, u32)| count % group.stabiliser(node).order() != 0;
        self.piles().filter(odd).map(|(node, _)| node)
    }

    pub fn is_parked(&self, site: &Site) -> bool {
        self.piles().eq(site.parking.iter().map(|node| (node.at, node.capacity)))
    }

    pub fn is_safe(&self, site: &Site) -> bool {
        self.piles().all(|(node, count)| count == 1 || count <= site.capacity(node))
    }

    pub fn is_solvable(&self, site: &Site) -> bool {
        let can_be_kept =
            |kept: Group| kept.is_within(self.group) && self.odd_piles(kept).next().is_none();
        !site.obstructed.iter().copied().any(can_be_kept)
    }
}
