//! The shortcut on a symmetric lot: it keeps the rules' answer from one Look to the next.

use rustc_hash::FxHashMap;

use super::Thresholds;
use super::course::{Course, Rules};
use super::model::{Orders, Robots, Rule, Site, View};
use super::rules::Phase;
use crate::algorithms::complete::frame::LotFrame;
use crate::algorithms::{Explanation, Shortcut};
use crate::flow::Optima;
use crate::geometry::{Move, Point, Symmetry};
use crate::instance::{Axes, Lot};

pub(crate) struct Symmetric {
    rules: Rules,
    /// The lot's frame, turned to that of the last view. All below is in this one.
    frame: LotFrame,
    course: Course,
    /// The flows of the present configuration, while each move has been along one of them.
    optima: Option<Optima>,
    /// The robots when the course was set, each node's gain since, and the number of moves since.
    robots: Robots,
    gains: FxHashMap<Point, i32>,
    moves: usize,
}

impl Symmetric {
    pub fn new(lot: &Lot, axes: Axes, thresholds: Thresholds) -> Symmetric {
        let frame = LotFrame::of(lot, axes);
        Symmetric {
            rules: Rules::new(Site::new(lot, axes, frame, thresholds)),
            frame,
            course: Course::Listed(Orders::stay(Rule::Parked)),
            optima: None,
            robots: Robots::new(),
            gains: FxHashMap::default(),
            moves: 0,
        }
    }

    fn set_course(&mut self) {
        let view = View::new(self.rules.site(), &self.robots);
        self.frame.turn = self.frame.turn.then(view.turn);
        self.optima = self.optima.take().map(|optima| optima.turned(view.turn));
        self.course = self.rules.course(&view, &mut self.optima);
        (self.robots, self.moves) = (view.robots, 0);
    }

    fn apply_gains(&mut self) {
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
    }

    /// A phase that keeps a symmetry may leave the optima, and then does not show when rule 1 takes
    /// over. Finding out costs a flow, so it waits until it `matters`.
    fn check_for_rule_1(&mut self, matters: impl FnOnce(&Phase, &Site) -> bool) {
        let Course::Anchored(phase) = &self.course else { return };
        if self.optima.is_some() || !matters(phase, self.rules.site()) {
            return;
        }
        self.apply_gains();
        let view = View::new(self.rules.site(), &self.robots);
        self.optima = self.rules.site().optima(&view).map(|it| it.turned(view.turn.inverse()));
        if self.optima.as_ref().is_some_and(Optima::is_clear) {
            self.set_course();
        }
    }

    /// Both rules give the same move to a robot that the zone does not hold back.
    fn prepare_look(&mut self, at: Point) {
        let at = self.frame.inward(at);
        self.check_for_rule_1(|phase, site| phase.holds_back(site, at));
    }

    /// Takes a move off the course. Returns false if the rules must be asked again.
    fn follow(&mut self, from: Point, step: Move) -> bool {
        let was_allowed = self.allowed(from).any(|allowed| allowed == step);
        self.optima = self.optima.take().and_then(|mut it| it.advance(from, step).then_some(it));
        self.moves += 1;
        was_allowed
            && match &mut self.course {
                Course::Clear(plan) => plan.advance(from, step),
                Course::Anchored(phase) => {
                    phase.advance(from, step)
                        && self.moves < phase.hops.len()
                        && !self.optima.as_ref().is_some_and(Optima::is_clear)
                }
                Course::Listed(_) => false,
            }
    }

    fn allowed(&self, at: Point) -> impl Iterator<Item = Move> + Clone {
        let (planned, listed) = match &self.course {
            Course::Clear(plan) => (plan.step_from(at).ok(), &[][..]),
            Course::Anchored(phase) => (phase.allowed(self.rules.site(), at), &[][..]),
            Course::Listed(orders) => (None, orders.moves.as_slice()),
        };
        planned.into_iter().chain(listed.iter().filter(move |hop| hop.0 == at).map(|hop| hop.1))
    }

    /// The same in the lot's coordinates.
    fn choices(&self, at: Point) -> impl Iterator<Item = Move> + Clone {
        self.allowed(self.frame.inward(at)).map(|step| self.frame.turn.inverse().turn(step))
    }
}

/// A robot with several moves, which are images of each other, takes the first in its own frame.
fn pick(choices: impl Iterator<Item = Move>, frame: Symmetry) -> Move {
    choices.min_by_key(|&step| frame.turn(step)).unwrap_or_default()
}

impl Shortcut for Symmetric {
    fn reset(&mut self, robots: &[Point]) {
        self.gains.clear();
        self.optima = None;
        self.robots.clear();
        self.robots.extend(robots.iter().map(|&robot| self.frame.inward(robot)));
        if let Course::Clear(plan) = &mut self.course
            && plan.reroute(self.robots.iter().copied())
            && !plan.splits_a_pile()
        {
            return;
        }
        self.set_course();
    }

    fn moves_left(&self) -> Option<u64> {
        // Only these rules always come from a lookahead that reached the end.
        let is_sure = match &self.course {
            Course::Listed(orders) => matches!(orders.rule, Rule::OneOrbit | Rule::Opening),
            _ => true,
        };
        self.optima.as_ref().filter(|_| is_sure).map(Optima::moves)
    }

    fn moved(&mut self, from: Point, to: Point) {
        let (from, to) = (self.frame.inward(from), self.frame.inward(to));
        *self.gains.entry(from).or_default() -= 1;
        *self.gains.entry(to).or_default() += 1;
        match Move::from_offset((to - from).halved()) {
            Some(step) if self.follow(from, step) => return,
            Some(_) => {}
            None => self.optima = None,
        }
        self.apply_gains();
        self.set_course();
    }

    fn decide(&mut self, at: Point, frame: Symmetry) -> Move {
        self.prepare_look(at);
        pick(self.choices(at), frame)
    }

    fn decide_in_every_frame(&mut self, at: Point) -> [Move; 8] {
        self.prepare_look(at);
        let choices = self.choices(at);
        match choices.clone().nth(1) {
            None => [pick(choices, Symmetry::Identity); 8],
            Some(_) => Symmetry::ALL.map(|frame| pick(choices.clone(), frame)),
        }
    }

    fn explain(&mut self, at: Point, _: Symmetry) -> Option<Explanation> {
        self.check_for_rule_1(|_, _| true);
        let at = self.frame.inward(at);
        let (orders, plan) = match &self.course {
            Course::Clear(plan) if plan.is_finished() => (Orders::stay(Rule::Parked), None),
            Course::Clear(plan) => (Orders::stay(Rule::Clear), Some(plan)),
            Course::Anchored(phase) => {
                let guards = phase.anchors().to_vec();
                (Orders { guards, ..Orders::stay(Rule::Anchored) }, Some(&phase.plan))
            }
            Course::Listed(orders) => (orders.clone(), None),
        };
        let Orders { rule, guards, targets, .. } = orders;
        let mut why = Explanation { guards, targets, ..Explanation::new(rule.name()) };
        why.conditions.extend(rule.conditions().iter().map(|&condition| condition.into()));
        let may_move = self.allowed(at).next().is_some();
        let own = match (&self.course, plan) {
            (Course::Anchored(_), _) if why.guards.contains(&at) => {
                Some(if may_move { "this anchor moves up" } else { "this robot is an anchor" })
            }
            (Course::Anchored(phase), _) if phase.holds_back(self.rules.site(), at) => {
                Some("this move could unsettle the anchors")
            }
            (_, Some(plan)) if plan.step_from(at).is_ok() != may_move => {
                Some("robots enter a mirror together with their images")
            }
            (_, Some(plan)) => Some(plan.condition_at(at)),
            (_, None) => why.guards.contains(&at).then_some("this robot is a guard"),
        };
        why.conditions.extend(own.map(Into::into));
        why.targets.extend(plan.and_then(|plan| plan.destination(at)));
        Some(why.mapped(|node| self.frame.outward(node)))
    }
}
