//! Working out an anchored phase: every move that it has, and how its anchors move up.
//!
//! ```text
//!   1 < < R < . A . | . . . . R > 1      The anchor need not wait for the end. It steps on as soon
//!   1 < R < . A . . | . . . R > > 1      as nobody else is still to come near its next zone.
//! ```
//!
//! First everyone outside the zone goes as far as they can. Then one move in the zone is *released*,
//! if a zone with the same frame follows it, and so on. An execution need not keep to that order. The
//! release waits only for the moves that touch the next zone, since the others stay allowed.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::zone::{Lineup, Zone};
use super::{Phase, Release, Stage, wanted};
use crate::algorithms::complete::symmetric::model::{Hop, Lateness, Robots, Site, View};
use crate::budget::checkpoint;
use crate::flow::{Arc, FixedOrder, Plan};
use crate::geometry::{Move, Point};

struct Rehearsal<'a> {
    site: &'a Site,
    plan: Plan,
    order: FixedOrder,
    /// Those that may yet move, and those that have arrived.
    walking: Robots,
    arrived: Robots,
    hops: Vec<Hop>,
}

pub(super) fn rehearse(
    site: &Site,
    view: &View,
    plan: Plan,
    order: FixedOrder,
    zone: Zone,
) -> Phase {
    let (walking, arrived, hops) = (view.robots.clone(), Robots::new(), Vec::new());
    let mut rehearsal = Rehearsal { site, plan: plan.clone(), order, walking, arrived, hops };
    rehearsal.walk_outside(&zone);
    // Several robots cannot be released at once: half of their step would unsettle the anchors.
    let mut stages = match site.has_many(view) && zone.fold.is_trivial() {
        true => rehearsal.move_anchors_up(zone, &plan),
        false => vec![Stage { zone, release: None }],
    };
    stages.reverse();
    Phase { plan, order, stages, end: rehearsal.robots(), hops: rehearsal.hops }
}

impl Rehearsal<'_> {
    fn robots(&self) -> Robots {
        self.walking.iter().chain(&self.arrived).copied().collect()
    }

    fn make(&mut self, robot: usize, step: Move) {
        let from = self.walking[robot];
        self.plan.advance(from, step);
        self.hops.push((from, step));
        self.walking[robot] = from.centred_step(step);
    }

    /// Makes moves outside `zone` until there are none.
    fn walk_outside(&mut self, zone: &Zone) {
        let mut made = usize::MAX;
        while std::mem::replace(&mut made, self.hops.len()) != made {
            checkpoint();
            for robot in 0..self.walking.len() {
                while let Some(step) = wanted(&self.plan, self.order, zone, self.walking[robot])
                    && !zone.is_touched_by(self.site, (self.walking[robot], step))
                {
                    self.make(robot, step);
                }
            }
            let Rehearsal { plan, walking, arrived, .. } = self;
            arrived.extend(walking.iter().copied().filter(|&robot| !plan.leaves(robot)));
            walking.retain(|robot| plan.leaves(*robot));
        }
    }

    /// The stages from that of `zone` on, whose moves outside are made. `whole` is the plan before them.
    fn move_anchors_up(&mut self, mut zone: Zone, whole: &Plan) -> Vec<Stage> {
        let arcs = ArcsByLateness::of(self.site, whole);
        let (mut lineup, mut stages) = (Lineup::new(self.site, &self.robots()), Vec::new());
        while let Some(((from, step), next)) = self.best_release(&zone, &mut lineup) {
            let robot = self.walking.iter().position(|&robot| robot == from).expect("it walks");
            let awaited = arcs.new_in(&zone, &next).map(|arc| self.with_flow_left(arc)).collect();
            let (release, made) =
                (Release { hop: (self.walking[robot], step), awaited }, self.hops.len());
            self.make(robot, step);
            self.walk_outside(&next);
            self.hops[made..]
                .iter()
                .for_each(|&(at, step)| lineup.shift(at, at.centred_step(step)));
            stages.push(Stage { zone: std::mem::replace(&mut zone, next), release: Some(release) });
        }
        stages.push(Stage { zone, release: None });
        stages
    }

    fn with_flow_left(&self, (from, step): Hop) -> Arc {
        Arc { from, step, to: from.centred_step(step), flow: self.plan.flow_on(from, step) }
    }

    /// A move after which the frame is the same, with the zone that it leaves. Of those that the last
    /// robots wait for, it is the one that leaves the smallest zone.
    fn best_release(&self, zone: &Zone, lineup: &mut Lineup) -> Option<(Hop, Zone)> {
        let mut walking = self.walking.clone();
        walking.sort_by_cached_key(|&it| Reverse((self.site.lateness(it), zone.frame.apply(it))));
        let mut tried = FxHashSet::default();
        let hops = walking.iter().filter_map(|&robot| self.plan.first_move_for(robot));
        let releases = hops.filter(|&hop| tried.insert(hop)).filter_map(|(from, step)| {
            let to = from.centred_step(step);
            lineup.shift(from, to);
            let next = lineup.zone().filter(|it| it.fold.is_trivial() && it.frame == zone.frame);
            lineup.shift(to, from);
            Some(((from, step), next?))
        });
        let enough = self.site.group.order() as usize + self.site.thresholds.steps_of_a_kind;
        releases.take(enough).min_by_key(|(_, next)| (Reverse(next.lateness), next.anchors.len()))
    }
}

/// The arcs of a plan, those with the latest end first.
struct ArcsByLateness<'a> {
    site: &'a Site,
    plan: &'a Plan,
    arcs: Vec<(Lateness, Hop)>,
}

impl<'a> ArcsByLateness<'a> {
    fn of(site: &'a Site, plan: &'a Plan) -> ArcsByLateness<'a> {
        let entry =
            |arc: Arc| (site.lateness(arc.from).max(site.lateness(arc.to)), (arc.from, arc.step));
        let mut arcs: Vec<_> = plan.arcs().map(entry).collect();
        arcs.sort_unstable_by_key(|&(lateness, _)| Reverse(lateness));
        ArcsByLateness { site, plan, arcs }
    }

    /// Those that touch `next`, but not `zone`.
    fn new_in(&self, zone: &Zone, next: &Zone) -> impl Iterator<Item = Hop> {
        let later_than = |it: &Zone| self.arcs.partition_point(|arc| arc.0 >= it.lateness);
        let late = self.arcs.get(later_than(zone)..later_than(next)).unwrap_or_default();
        let nearby = next.nearby.iter().flat_map(|&node| arcs_at(node));
        let arcs = late.iter().map(|arc| arc.1).chain(nearby);
        arcs.filter(|&arc| {
            self.plan.flow_on(arc.0, arc.1) > 0 && !zone.is_touched_by(self.site, arc)
        })
    }
}

/// The arcs out of `node` and into it.
fn arcs_at(node: Point) -> impl Iterator<Item = Hop> {
    let both = move |step: Move| [(node, step), (node - step.offset() - step.offset(), step)];
    Move::STEPS.into_iter().flat_map(both)
}
