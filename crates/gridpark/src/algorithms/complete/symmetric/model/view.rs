//! A configuration in its canonical frame.

use smallvec::SmallVec;

use super::orders::Hop;
use super::site::Site;
use crate::geometry::{Group, Point, Symmetry};

/// A census makes millions of short lists, which should not each take an allocation.
pub(crate) type Robots = SmallVec<[Point; 8]>;

/// The robots, turned by a symmetry of the lot so that everyone sees the same list.
#[derive(Clone)]
pub(crate) struct View {
    /// Sorted, with a node listed once for each robot on it.
    pub robots: Robots,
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
        let mut view =
            View { robots: Robots::new(), group: Group::TRIVIAL, turn: Symmetry::Identity };
        let (mut turned, mut equal) = (Robots::new(), [false; 8]);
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

    /// The nodes on the mirrors of `group` whose robots are no whole number of batches.
    pub fn odd_piles(&self, group: Group) -> impl Iterator<Item = Point> + Clone {
        let odd = move |&(node, count): &(Point, u32)| count % group.stabiliser(node).order() != 0;
        self.piles().filter(odd).map(|(node, _)| node)
    }

    /// Whether every slot is full, or else every robot is on one.
    pub fn is_parked(&self, site: &Site) -> bool {
        let parked: u32 = self.piles().map(|(node, count)| count.min(site.capacity(node))).sum();
        parked as usize == site.slots.min(self.robots.len())
    }

    pub fn is_safe(&self, site: &Site) -> bool {
        self.piles().all(|(node, count)| count <= site.room(node))
    }

    /// The largest groups of symmetries that the adversary can keep for ever.
    pub fn free_groups(&self) -> Vec<Group> {
        let mut free: Vec<Group> = Vec::new();
        for group in self.group.subgroups().filter(|group| !group.is_trivial()) {
            let is_new = !free.iter().any(|&larger| group.is_within(larger));
            if is_new && self.odd_piles(group).next().is_none() {
                free.push(group);
            }
        }
        free
    }

    /// The configuration after one robot for each of `moves` has made it.
    pub fn after(&self, site: &Site, moves: &[Hop]) -> View {
        let mut robots = Robots::from_slice(&self.robots);
        for &(from, step) in moves {
            if let Some(robot) = robots.iter_mut().find(|robot| **robot == from) {
                *robot = from.centred_step(step);
            }
        }
        View::new(site, &robots)
    }
}
