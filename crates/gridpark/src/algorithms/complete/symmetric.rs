//! The shortcut on a symmetric lot: it keeps the rules' answer from one Look to the next.

use rustc_hash::FxHashMap;

use super::frame::LotFrame;
use super::orders::{Orders, Rule, plan_condition};
use super::rules::{Course, Rules};
use super::site::Site;
use super::view::{Robots, View};
use crate::algorithms::{Explanation, Shortcut};
use crate::flow::Optima;
use crate::geometry::{Move, Point, Symmetry};
use crate::instance::{Axes, Lot};

pub(super) struct Symmetric {
    pub rules: Rules,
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
    pub fn new(lot: &Lot, axes: Axes) -> Symmetric {
        let frame = LotFrame::of(lot, axes);
        Symmetric {
            rules: Rules::new(Site::new(lot, axes, frame)),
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

    /// Takes a move off the course. Returns false if the rules must be asked again.
    fn follow(&mut self, from: Point, step: Move) -> bool {
        let was_allowed = self.allowed(from).any(|allowed| allowed == step);
        self.optima = self.optima.take().and_then(|mut it| it.advance(from, step).then_some(it));
        self.moves += 1;
        was_allowed
            && match &mut self.course {
                Course::Clear(plan) => plan.advance(from, step),
                Course::Anchored(phase) => {
                    phase.plan.advance(from, step)
                        && self.moves < phase.hops.len()
                        && self.optima.as_ref().is_some_and(|optima| !optima.is_clear())
                }
                Course::Listed(_) => false,
            }
    }

    fn allowed(&self, at: Point) -> impl Iterator<Item = Move> + Clone {
        let (planned, listed) = match &self.course {
            Course::Clear(plan) => (plan.step_from(at).ok(), &[][..]),
            Course::Anchored(phase) => {
                (phase.zone.allowed(self.rules.site(), &phase.plan, at), &[][..])
            }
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
        self.set_course();
    }

    fn decide(&mut self, at: Point, frame: Symmetry) -> Move {
        pick(self.choices(at), frame)
    }

    fn decide_in_every_frame(&mut self, at: Point) -> [Move; 8] {
        let choices = self.choices(at);
        match choices.clone().nth(1) {
            None => [pick(choices, Symmetry::Identity); 8],
            Some(_) => Symmetry::ALL.map(|frame| pick(choices.clone(), frame)),
        }
    }

    fn explain(&mut self, at: Point, _: Symmetry) -> Option<Explanation> {
        let at = self.frame.inward(at);
        let (orders, plan) = match &self.course {
            Course::Clear(plan) if plan.is_finished() => (Orders::stay(Rule::Parked), None),
            Course::Clear(plan) => (Orders::stay(Rule::Clear), Some(plan)),
            Course::Anchored(phase) => {
                let guards = phase.zone.anchors.clone();
                (Orders { guards, ..Orders::stay(Rule::Anchored) }, Some(&phase.plan))
            }
            Course::Listed(orders) => (orders.clone(), None),
        };
        let Orders { rule, guards, targets, .. } = orders;
        let mut why = Explanation { guards, targets, ..Explanation::new(rule.name()) };
        why.conditions.extend(rule.conditions().iter().map(|&condition| condition.into()));
        let own = match plan {
            Some(_) if why.guards.contains(&at) => Some("this robot is an anchor"),
            Some(plan) if plan.step_from(at).is_ok() && self.allowed(at).next().is_none() => {
                Some("this move could unsettle the anchors")
            }
            Some(plan) => Some(plan_condition(plan, at)),
            None => why.guards.contains(&at).then_some("this robot is a guard"),
        };
        why.conditions.extend(own.map(Into::into));
        why.targets.extend(plan.and_then(|plan| plan.destination(at)));
        Some(why.mapped(|node| self.frame.outward(node)))
    }
}
