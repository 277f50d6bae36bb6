//! What the rules tell the robots to do in one configuration.

use super::frame::halved;
use crate::flow::{Hold, Plan};
use crate::geometry::{Group, Move, Point, Symmetry};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Parked,
    Unsolvable,
    CatchUp,
    BreakSymmetry,
    GuardedPlan,
    GoHome,
    PostGuards,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Parked => "parked",
            Rule::Unsolvable => "unsolvable",
            Rule::CatchUp => "catch-up",
            Rule::BreakSymmetry => "break-symmetry",
            Rule::GuardedPlan => "guarded-plan",
            Rule::GoHome => "go-home",
            Rule::PostGuards => "post-guards",
        }
    }

    /// What must hold for the rule to apply.
    pub fn conditions(self) -> &'static [&'static str] {
        match self {
            Rule::Parked => &[],
            Rule::Unsolvable => &["a symmetry that cannot be broken bars a parking node"],
            Rule::CatchUp => &["a symmetric step is partly made"],
            Rule::BreakSymmetry => &["guards posted", "a robot stands on a wall"],
            Rule::GuardedPlan => &["guards posted"],
            Rule::GoHome => &["only the guards are off the lot", "a nearest parking node is open"],
            Rule::PostGuards => &["guards not posted"],
        }
    }
}

/// The plan in force: the frame that it is made in, and the group that folds it there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Planned {
    pub frame: Symmetry,
    pub fold: Group,
}

/// In centred coordinates.
#[derive(Clone, Debug)]
pub(super) struct Orders {
    pub rule: Rule,
    /// The moves allowed, sorted. Empty where an unfolded plan gives them instead.
    pub moves: Vec<(Point, Move)>,
    pub planned: Option<Planned>,
    pub guards: Vec<Point>,
    pub targets: Vec<Point>,
}

impl Orders {
    pub fn stay(rule: Rule) -> Orders {
        Orders { rule, moves: Vec::new(), planned: None, guards: Vec::new(), targets: Vec::new() }
    }

    /// The move between two adjacent nodes, with its images under `group`.
    pub fn orbit(rule: Rule, group: Group, from: Point, to: Point) -> Orders {
        let step = Move::from_offset(halved(to - from)).expect("the nodes are adjacent");
        Orders { moves: orbit_of_move(group, from, step), ..Orders::stay(rule) }
    }

    /// The same orders before `turn` was applied to the configuration.
    pub fn before(mut self, turn: Symmetry) -> Orders {
        let back = turn.inverse();
        self.moves
            .iter_mut()
            .for_each(|(at, step)| (*at, *step) = (back.apply(*at), back.turn(*step)));
        self.moves.sort_unstable();
        self.guards.iter_mut().chain(&mut self.targets).for_each(|node| *node = back.apply(*node));
        if let Some(planned) = &mut self.planned {
            planned.frame = turn.then(planned.frame);
        }
        self
    }
}

pub(super) fn orbit_of_move(group: Group, from: Point, step: Move) -> Vec<(Point, Move)> {
    let mut moves: Vec<(Point, Move)> =
        group.members().map(|member| (member.apply(from), member.turn(step))).collect();
    moves.sort_unstable();
    moves.dedup();
    moves
}

/// Why the plan lets the robot on `at` move, or not.
pub(super) fn plan_condition(plan: &Plan, at: Point) -> &'static str {
    match plan.step_from(at) {
        Ok(_) => "the way is clear",
        Err(Hold::NoFlowLeaves) => "no flow leaves this node",
        Err(Hold::NextNodeOccupied) => "the next node is occupied",
        Err(Hold::AnotherArcFirst) => "another arc enters the next node first",
    }
}
