//! A symmetric lot: the four rules in their order, and the orders kept between Looks.

use rustc_hash::FxHashMap;

use super::catch_up::catch_up;
use super::frame::{LotFrame, doubled, halved};
use super::go_home::go_home;
use super::guards::Guards;
use super::orders::{Orders, Planned, Rule, plan_condition};
use super::site::Site;
use super::view::View;
use super::work::{Planning, next_batch, under_guard};
use crate::algorithms::{Explanation, Shortcut};
use crate::geometry::{Move, Point, Symmetry};
use crate::instance::Lot;

pub(super) struct Symmetric {
    frame: LotFrame,
    site: Site,
    planning: Planning,
    orders: Orders,
    /// The robots when the orders were last worked out in full, and each node's gain since.
    robots: Vec<Point>,
    gains: FxHashMap<Point, i32>,
    /// The moves of a folded plan's present batch that are still to come, one for each robot.
    lagging: Vec<(Point, Move)>,
    /// Off only to show that the verifier catches the algorithm without rule 1.
    pub catches_up: bool,
}

/// Rules 2 to 4.
fn step(site: &Site, view: &View, guards: Guards, planning: &mut Planning) -> Orders {
    let work = guards.posted.then(|| under_guard(site, view, &guards, planning)).flatten();
    if let Some(orders) = work {
        return Orders { guards: guards.all, ..orders };
    }
    go_home(site, view).unwrap_or_else(|| {
        let orders = guards.post(site, view);
        Orders { guards: guards.all, ..orders }
    })
}

impl Symmetric {
    pub fn new(lot: &Lot) -> Symmetric {
        let frame = LotFrame::of(lot, false);
        Symmetric {
            frame,
            site: Site::new(lot, frame),
            planning: Planning::default(),
            orders: Orders::stay(Rule::Parked),
            robots: Vec::new(),
            gains: FxHashMap::default(),
            lagging: Vec::new(),
            catches_up: true,
        }
    }

    fn work_out_orders(&mut self) {
        self.lagging.clear();
        let view = View::new(&self.site, &self.robots);
        self.orders = self.orders_for(&view).before(view.turn);
    }

    fn orders_for(&mut self, view: &View) -> Orders {
        let Symmetric { site, planning, .. } = self;
        if view.is_parked(site) {
            return Orders::stay(Rule::Parked);
        }
        if view.robots.len() != site.slots {
            return Orders::stay(Rule::Unsolvable);
        }
        let guards = Guards::of(site, view);
        // A lone posted guard is two rings from any partner, so no step can be partly made.
        let may_lag = self.catches_up && !(guards.posted && view.group.is_trivial());
        let step_of = |earlier: &View| step(site, earlier, Guards::of(site, earlier), planning);
        if let Some(orders) = may_lag.then(|| catch_up(site, view, step_of)).flatten() {
            return orders;
        }
        match view.is_solvable(site) {
            true => step(site, view, guards, planning),
            false => Orders::stay(Rule::Unsolvable),
        }
    }

    /// Updates the orders after a move that they allowed. Posted guards stay posted while the
    /// others follow the plan, so nothing else changes until the plan ends.
    fn follow(&mut self, from: Point, step: Move) -> bool {
        let Some(Planned { frame, fold }) = self.orders.planned else { return false };
        let plan = &mut self.planning.plan;
        if fold.is_trivial() {
            return plan.advance(halved(frame.apply(from)), frame.turn(step))
                && !plan.is_finished();
        }
        if self.lagging.is_empty() {
            let moves = &self.orders.moves;
            self.lagging.extend(moves.iter().cycle().take(fold.order() as usize));
        }
        let Some(index) = self.lagging.iter().position(|&due| due == (from, step)) else {
            return false;
        };
        self.lagging.swap_remove(index);
        self.orders.moves.retain(|due| self.lagging.contains(due));
        self.orders.rule = Rule::CatchUp;
        if !self.lagging.is_empty() {
            return true;
        }
        let (from, step) = fold.representative_move(frame.apply(from), frame.turn(step));
        let advanced = plan.advance(from, step);
        self.orders.rule = Rule::GuardedPlan;
        next_batch(plan, &mut self.orders);
        advanced && !plan.is_finished()
    }

    /// The unfolded plan's frame, where that plan gives the moves.
    fn open_plan(&self) -> Option<Symmetry> {
        self.orders.planned.filter(|planned| planned.fold.is_trivial()).map(|planned| planned.frame)
    }

    fn allowed(&self, at: Point) -> impl Iterator<Item = Move> + Clone {
        let at = self.frame.inward(at);
        let planned = self.open_plan().and_then(|frame| {
            let step = self.planning.plan.step_from(halved(frame.apply(at))).ok()?;
            Some(frame.inverse().turn(step))
        });
        let listed = self.orders.moves.iter().filter(move |due| due.0 == at).map(|due| due.1);
        planned.into_iter().chain(listed).map(|step| self.frame.turn.inverse().turn(step))
    }
}

/// A robot with several moves, which are images of each other, takes the first in its own frame.
fn pick(allowed: impl Iterator<Item = Move>, frame: Symmetry) -> Move {
    allowed.min_by_key(|&step| frame.turn(step)).unwrap_or_default()
}

impl Shortcut for Symmetric {
    fn reset(&mut self, robots: &[Point]) {
        self.gains.clear();
        self.robots.clear();
        self.robots.extend(robots.iter().map(|&robot| self.frame.inward(robot)));
        self.work_out_orders();
    }

    fn moved(&mut self, from: Point, to: Point) {
        let (from, to) = (self.frame.inward(from), self.frame.inward(to));
        *self.gains.entry(from).or_default() -= 1;
        *self.gains.entry(to).or_default() += 1;
        if Move::from_offset(halved(to - from)).is_some_and(|step| self.follow(from, step)) {
            return;
        }
        self.robots.retain(|robot| match self.gains.get_mut(robot) {
            Some(gain) if *gain < 0 => {
                *gain += 1;
                false
            }
            _ => true,
        });
        for (node, gain) in self.gains.drain() {
            self.robots.extend((0..gain).map(|_| node));
        }
        self.work_out_orders();
    }

    fn decide(&mut self, at: Point, frame: Symmetry) -> Move {
        pick(self.allowed(at), frame)
    }

    fn decide_in_every_frame(&mut self, at: Point) -> [Move; 8] {
        let allowed = self.allowed(at);
        match allowed.clone().nth(1) {
            None => [pick(allowed, Symmetry::Identity); 8],
            Some(_) => Symmetry::ALL.map(|frame| pick(allowed.clone(), frame)),
        }
    }

    fn explain(&mut self, at: Point, _: Symmetry) -> Option<Explanation> {
        let Orders { rule, guards, targets, .. } = self.orders.clone();
        let mut why = Explanation { guards, targets, ..Explanation::new(rule.name()) };
        why.conditions.extend(rule.conditions().iter().map(|&condition| condition.into()));
        let centred = self.frame.inward(at);
        if why.guards.contains(&centred) {
            why.conditions.push("this robot is a guard".into());
        } else if let Some(frame) = self.open_plan() {
            let (plan, node) = (&self.planning.plan, frame.apply(centred));
            why.conditions.push(plan_condition(plan, halved(node)).into());
            let target = plan.destination(halved(node));
            why.targets.extend(target.map(|end| frame.inverse().apply(doubled(end, node))));
        }
        Some(why.mapped(|node| self.frame.outward(node)))
    }
}
