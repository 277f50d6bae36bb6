//! Robots that agree on a frame, from a compass or an asymmetric lot, simply follow the plan.

mod fill_nodes;

pub use fill_nodes::FillNodes;

use super::frame::LotFrame;
use crate::algorithms::{AlgorithmError, Explanation, Shortcut};
use crate::flow::{Arc, Plan, Routes, Terrain, audit, cheapest_flow_cached};
use crate::geometry::{Move, Point, Rect, Symmetry};
use crate::instance::{Axes, Lot};

/// Finds the flow for some robots and slots, unless obstacles leave none.
type FlowFinder = fn(&[(Point, i32)], Terrain<'_>) -> Option<Vec<Arc>>;

pub(super) enum Solver {
    /// The unique cheapest flow, which the proofs are about and an audit checks.
    Cheapest(Routes),
    Other(FlowFinder),
}

pub(super) struct Oriented {
    solver: Solver,
    frame: LotFrame,
    axes: Axes,
    slots: Vec<(Point, i32)>,
    obstacles: Vec<Point>,
    bounds: Option<Rect>,
    plan: Plan,
    /// False where obstacles leave no flow at all.
    feasible: bool,
    /// Another solver may leave spare robots or slots elsewhere for other robots.
    may_reroute: bool,
}

impl Oriented {
    pub fn new(lot: &Lot, axes: Axes, solver: Solver) -> Oriented {
        let frame = LotFrame::of(lot, axes);
        let local = |node: Point| frame.inward(node).halved();
        Oriented {
            solver,
            frame,
            axes,
            slots: lot
                .parking()
                .iter()
                .map(|node| (local(node.at), -(node.capacity as i32)))
                .collect(),
            obstacles: lot.obstacles().iter().map(|&node| local(node)).collect(),
            bounds: lot.bounds().map(|bounds| bounds.mapped(local)),
            plan: Plan::default(),
            feasible: true,
            may_reroute: false,
        }
    }

    fn is_cheapest(&self) -> bool {
        matches!(self.solver, Solver::Cheapest(_))
    }

    fn local(&self, node: Point) -> Point {
        self.frame.inward(node).halved()
    }

    fn balances(&self, robots: impl Iterator<Item = Point>) -> Vec<(Point, i32)> {
        robots.map(|robot| (robot, 1)).chain(self.slots.iter().copied()).collect()
    }

    fn solve(&mut self, robots: impl Iterator<Item = Point>) {
        let balances = self.balances(robots);
        let terrain = Terrain { obstacles: &self.obstacles, bounds: self.bounds };
        let arcs = match &mut self.solver {
            Solver::Cheapest(routes) => cheapest_flow_cached(routes, &balances, terrain),
            Solver::Other(find) => find(&balances, terrain),
        };
        self.feasible = arcs.is_some();
        let has_spares = balances.iter().map(|entry| entry.1).sum::<i32>() != 0;
        self.may_reroute = self.feasible && (self.is_cheapest() || !has_spares);
        self.plan = Plan::new(&balances, &arcs.unwrap_or_default());
    }
}

impl Shortcut for Oriented {
    fn reset(&mut self, robots: &[Point]) {
        let frame = self.frame;
        let robots = robots.iter().map(|&robot| frame.inward(robot).halved());
        if !(self.may_reroute && self.plan.reroute(robots.clone())) {
            self.solve(robots);
        }
    }

    fn moved(&mut self, from: Point, to: Point) {
        let (from, to) = (self.local(from), self.local(to));
        if Move::from_offset(to - from).is_some_and(|step| self.plan.advance(from, step)) {
            return;
        }
        let mut robots: Vec<Point> = self.plan.robots().collect();
        if let Some(robot) = robots.iter_mut().find(|robot| **robot == from) {
            *robot = to;
        }
        self.solve(robots.into_iter());
    }

    fn decide(&mut self, at: Point, _: Symmetry) -> Move {
        self.frame.turn.inverse().turn(self.plan.step_from(self.local(at)).unwrap_or_default())
    }

    fn decide_in_every_frame(&mut self, at: Point) -> [Move; 8] {
        [self.decide(at, Symmetry::Identity); 8]
    }

    fn moves_left(&self) -> Option<u64> {
        (self.is_cheapest() && self.feasible).then(|| self.plan.moves_left())
    }

    fn check_premise(&self) -> Result<(), AlgorithmError> {
        if !self.is_cheapest() {
            return Ok(());
        }
        let balances = self.balances(self.plan.robots());
        let terrain = Terrain { obstacles: &self.obstacles, bounds: self.bounds };
        audit(&balances, terrain, self.feasible.then(|| self.plan.arcs().collect())).map_err(|flaw| {
            AlgorithmError::new(format!(
                "audit failed: in the lot's own frame, the plan is not the unique cheapest flow: {flaw}"
            ))
        })
    }

    fn explain(&mut self, at: Point, _: Symmetry) -> Option<Explanation> {
        if self.plan.is_finished() {
            return Some(Explanation::new(if self.feasible { "parked" } else { "unsolvable" }));
        }
        let mut why = Explanation::new("plan");
        let frame = match self.axes {
            Axes::Compass => "compass",
            Axes::None => "asymmetric lot",
            _ => "the axes leave the lot no symmetry",
        };
        why.conditions = vec![frame.into(), self.plan.condition_at(self.local(at)).into()];
        let target = self.plan.destination(self.local(at));
        why.targets
            .extend(target.map(|end| self.frame.outward(end.doubled(self.frame.inward(at)))));
        Some(why)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Parking;
    use crate::flow::cheapest_flow;

    #[test]
    fn the_audit_judges_the_plan_that_the_robots_follow() {
        let lot = Lot::new(vec![Parking::new([0, 0], 1)]).unwrap();
        let verdict = |find: FlowFinder| {
            let mut planner = Oriented::new(&lot, Axes::Compass, Solver::Other(find));
            planner.reset(&[Point::new(2, 0)]);
            planner.solver = Solver::Cheapest(Routes::default());
            planner.check_premise().map_err(|error| error.to_string())
        };
        let detours: FlowFinder = |balances, terrain| {
            let between = Point::new((balances[0].0.x + balances[1].0.x) / 2, balances[0].0.y);
            cheapest_flow(balances, Terrain { obstacles: &[between], ..terrain })
        };
        assert_eq!(verdict(cheapest_flow), Ok(()));
        assert!(verdict(detours).unwrap_err().contains("another flow has fewer moves"));
        assert!(verdict(|_, _| None).unwrap_err().contains("no flow, though there is one"));
    }
}
