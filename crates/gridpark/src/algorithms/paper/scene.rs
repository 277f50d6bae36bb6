//! A configuration in a frame that all robots agree on, and the order of its robots.

use super::allowed::AllowedMoves;
use super::lot_facts::LotFacts;
use crate::classification::views::scan::{greatest_scans, keep_greatest, place, view_cells};
use crate::geometry::{Group, Point, Rect, Symmetry};

pub(super) struct Scene<'a> {
    pub site: &'a LotFacts,
    /// Sorted. A node is listed once for each robot on it.
    pub robots: Vec<Point>,
    /// The symmetries of the configuration.
    pub group: Group,
}

/// The moves that `rule` allows `robots`, in the doubled coordinates that they are given in.
///
/// The rule works in the frame, among the lot's own, that the farthest robots single out. So each
/// tie that the paper leaves open falls the same way for every robot and, under a guard, at every
/// Look. A guard on a mirror leaves two such frames: then the one counts with less work left.
pub(super) fn plan_with(
    site: &LotFacts,
    robots: &[Point],
    rule: fn(&Scene, &mut AllowedMoves),
) -> AllowedMoves {
    let ranked = |frame: Symmetry| {
        robots.iter().map(move |&robot| (site.remoteness(robot), frame.apply(robot)))
    };
    let mut contenders: Vec<Symmetry> = site.group.members().collect();
    keep_greatest(&mut contenders, |&frame| ranked(frame).max());
    let mut frames = contenders.clone();
    keep_greatest(&mut frames, |&frame| {
        let mut ranking: Vec<_> = ranked(frame).collect();
        ranking.sort_unstable_by(|a, b| b.cmp(a));
        ranking
    });
    let group = site.group.keeping(|member| frames.contains(&frames[0].then(member)));
    let plan_in = |frame: Symmetry| {
        let mut robots: Vec<Point> = robots.iter().map(|&robot| frame.apply(robot)).collect();
        robots.sort_unstable();
        let mut plan = AllowedMoves::default();
        rule(&Scene { site, robots, group }, &mut plan);
        plan.close_under(group);
        plan.mapped(|node| frame.inverse().apply(node))
    };
    let plan = plan_in(frames[0]);
    match contenders[..] {
        [a, b] if group.is_trivial() && plan.work_left.is_some() => {
            let other = plan_in(if a == frames[0] { b } else { a });
            if other.work_left.is_some() && other.work_left < plan.work_left { other } else { plan }
        }
        _ => plan,
    }
}

impl Scene<'_> {
    pub fn count(&self, node: Point) -> u32 {
        let first = self.robots.partition_point(|&robot| robot < node);
        self.robots[first..].partition_point(|&robot| robot == node) as u32
    }

    pub fn is_free(&self, node: Point) -> bool {
        self.robots.binary_search(&node).is_err()
    }

    /// The paper's Df: how many robots `node` lacks.
    pub fn deficit(&self, node: Point) -> u32 {
        self.site.capacity(node).saturating_sub(self.count(node))
    }

    pub fn unsaturated(&self) -> impl Iterator<Item = Point> {
        let open = self.site.parking.iter().filter(|&&(node, slots)| self.count(node) < slots);
        open.map(|&(node, _)| node)
    }

    /// The robots that have a node to themselves. Reading R3: no other robot ever moves.
    pub fn lone_robots(&self) -> impl Iterator<Item = Point> {
        self.robots.chunk_by(|a, b| a == b).filter(|pile| pile.len() == 1).map(|pile| pile[0])
    }

    /// The lone robots that are not on a saturated parking node.
    pub fn unparked_robots(&self) -> impl Iterator<Item = Point> {
        self.lone_robots().filter(|&robot| self.site.capacity(robot) != 1)
    }

    /// Of `robots`, one with the highest order: the last in the string of a key corner.
    pub fn highest(&self, robots: &[Point]) -> Option<Point> {
        if robots.len() < 2 {
            return robots.first().copied();
        }
        let mer = self.robots.iter().copied().fold(self.site.rectangle, Rect::including);
        let cells = view_cells(self.robots.iter().copied(), self.site.parking.iter().copied());
        let scans = greatest_scans(mer, &cells);
        let order = |robot: Point| scans.iter().map(|&scan| place(mer, scan, robot)).min();
        robots.iter().copied().max_by_key(|&robot| (order(robot), robot))
    }
}
