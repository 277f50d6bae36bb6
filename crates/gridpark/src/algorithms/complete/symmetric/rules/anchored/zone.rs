//! The anchors, and the nodes around them that nobody enters or leaves.
//!
//! The robots are read orbit by orbit, the latest first. Each symmetry of the lot is then either
//! *kept* by all robots read so far, or not. One that is not may yet belong to a symmetric step that
//! is partly made. Such a step unsettles two neighbouring orbits at most. So it is ruled out by two
//! uneven orbits that are no neighbours, or by one robot that no step explains:
//!
//! ```text
//!   . R . | R . .      The right robot may have      . R . | . . .      Nobody is on or beside
//!   . . . | . . .      made a step that the left     . . . | . . .      the robot's image, so
//!                      one has yet to make.                             no step explains it.
//! ```
//!
//! The reading stops once every symmetry is kept or ruled out. All that it has looked at is frozen,
//! so it comes out the same however the other robots move.

use std::cmp::Reverse;

use crate::algorithms::complete::symmetric::model::{Hop, Lateness, Robots, Site};
use crate::classification::obstruction::centred_neighbours;
use crate::geometry::{Group, Point, Symmetry};

pub(crate) struct Zone {
    /// The robots that were read.
    pub anchors: Robots,
    /// The symmetries that they keep.
    pub fold: Group,
    /// The frame that they give, up to `fold`.
    pub frame: Symmetry,
    /// That of the earliest anchor. Every node at least as late is in the zone.
    pub lateness: Lateness,
    /// The other nodes that were looked at. Sorted.
    pub nearby: Vec<Point>,
}

/// A configuration as a zone is read from it.
#[derive(Clone)]
pub(crate) struct Lineup<'a> {
    site: &'a Site,
    /// The robots, the latest first. Those of one orbit are equally late.
    robots: Vec<(Reverse<Lateness>, Point)>,
}

impl<'a> Lineup<'a> {
    pub fn new(site: &'a Site, robots: &[Point]) -> Lineup<'a> {
        let mut robots: Vec<_> =
            robots.iter().map(|&it| (Reverse(site.lateness(it)), it)).collect();
        robots.sort_unstable();
        Lineup { site, robots }
    }

    /// The robots of each orbit of the lot's group, the latest first.
    pub fn orbits(&self) -> impl Iterator<Item = Robots> {
        let orbits = self.robots.chunk_by(|a, b| a.0 == b.0);
        orbits.map(|orbit| orbit.iter().map(|robot| robot.1).collect())
    }

    /// A robot goes from one node to another.
    pub fn shift(&mut self, from: Point, to: Point) {
        let (old, new) = (self.place_of(from), self.place_of(to));
        self.robots[old] = (Reverse(self.site.lateness(to)), to);
        match old < new {
            true => self.robots[old..new].rotate_left(1),
            false => self.robots[new..=old].rotate_right(1),
        }
    }

    fn place_of(&self, node: Point) -> usize {
        let key = (Reverse(self.site.lateness(node)), node);
        self.robots.partition_point(|robot| *robot < key)
    }

    fn count(&self, node: Point) -> usize {
        self.robots[self.place_of(node)..].iter().take_while(|robot| robot.1 == node).count()
    }

    pub fn zone(&self) -> Option<Zone> {
        let (mut anchors, mut nearby) = (Robots::new(), Vec::new());
        let mut frames: Vec<Symmetry> = self.site.group.members().collect();
        let (mut possible, mut fold) = (frames.clone(), self.site.group);
        let mut uneven: Vec<(Point, Symmetry)> = Vec::new();
        for orbit in self.orbits() {
            let (mut ruled_out, earlier) = (Vec::new(), uneven.len());
            uneven.extend(unmatched(&orbit, &possible));
            for &(node, member) in &uneven[earlier..] {
                let is_another =
                    |it: &(Point, Symmetry)| it.1 == member && !self.are_beside(it.0, node);
                if uneven[..earlier].iter().any(is_another)
                    || self.explanations(node, member, &mut nearby).is_empty()
                {
                    ruled_out.extend([member, member.inverse()]);
                }
            }
            possible.retain(|member| !ruled_out.contains(member));
            fold = fold.keeping(|member| unmatched(&orbit, &[member]).next().is_none());
            keep_greatest_images(&mut frames, &orbit);
            anchors.extend_from_slice(&orbit);
            if possible.iter().all(|&it| fold.contains(it))
                && self.may_keep(fold, &anchors, &nearby)
            {
                let mut nearby: Vec<Point> = nearby.iter().flat_map(|&it| fold.orbit(it)).collect();
                nearby.sort_unstable();
                nearby.dedup();
                let (lateness, frame) = (self.site.lateness(orbit[0]), frames[0]);
                return Some(Zone { anchors, fold, frame, lateness, nearby });
            }
        }
        None
    }

    /// Whether one step leads from the orbit of one node to that of the other.
    fn are_beside(&self, node: Point, other: Point) -> bool {
        self.site.group.orbit(node).iter().any(|image| image.distance(other) == 2)
    }

    /// Whether the swarm may go on with the symmetries `fold`. Few robots have no need to: for them,
    /// one orbit at a time is quick enough. Robots `nearby` that lack them may be in mid-step.
    fn may_keep(&self, fold: Group, anchors: &[Point], nearby: &[Point]) -> bool {
        let is_even =
            |&node: &Point| fold.members().all(|it| self.count(it.apply(node)) == self.count(node));
        fold.is_trivial()
            || self.robots.len() > self.site.thresholds.few_robots
                && self.site.may_park_in_batches(fold, self.robots.len())
                && !anchors.iter().any(|&anchor| fold.has_on_mirror(anchor))
                && nearby.iter().all(is_even)
    }

    /// The robots by which a partly made step could explain that `node` holds more than its image
    /// under `member`. Adds the nodes that it looks at to `seen`.
    pub fn explanations(&self, node: Point, member: Symmetry, seen: &mut Vec<Point>) -> Robots {
        let group = self.site.group;
        let mut count = |at: Point| self.count(*seen.push_mut(at));
        let mut robots = Robots::new();
        for next in centred_neighbours(node) {
            let image = member.apply(next);
            if group.stabiliser(next).is_within(group.stabiliser(node)) {
                let on_image = count(image);
                robots.extend((on_image > 0 && on_image > count(next)).then_some(image));
            } else {
                // A step onto a mirror or off it has fewer nodes at one end, and any of them may tell.
                robots.extend(group.orbit(next).into_iter().filter(|&at| count(at) > 0));
            }
        }
        robots
    }
}

impl Zone {
    pub fn contains(&self, site: &Site, node: Point) -> bool {
        self.nearby.binary_search(&node).is_ok() || site.lateness(node) >= self.lateness
    }

    pub fn is_touched_by(&self, site: &Site, (from, step): Hop) -> bool {
        self.contains(site, from) || self.contains(site, from.centred_step(step))
    }
}

/// Each robot of one `orbit` with each of `members` that takes it to a node with fewer robots.
pub(crate) fn unmatched(
    orbit: &[Point],
    members: &[Symmetry],
) -> impl Iterator<Item = (Point, Symmetry)> {
    let count = |node: Point| orbit.iter().filter(|&&robot| robot == node).count();
    let pairs = orbit.iter().flat_map(move |&node| members.iter().map(move |&it| (node, it)));
    pairs.filter(move |&(node, member)| count(node) > count(member.apply(node)))
}

/// The latest robots weigh most, so that the frame lasts while the others move on.
fn keep_greatest_images(frames: &mut Vec<Symmetry>, orbit: &[Point]) {
    let image = |frame: &Symmetry| {
        let mut image: Robots = orbit.iter().map(|&robot| frame.apply(robot)).collect();
        image.sort_unstable_by(|a, b| b.cmp(a));
        image
    };
    let greatest = frames.iter().map(image).max();
    frames.retain(|frame| Some(image(frame)) == greatest);
}
