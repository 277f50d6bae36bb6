//! The steps of robots with a [`Kit`]. Under ASYNC every Look and change of colour is one.

use super::{Step, Stepper};
use crate::algorithms::Action;
use crate::geometry::Move;
use crate::instance::Frames;
use crate::simulate::Scheduler;
use crate::verify::kit::Kit;
use crate::verify::limits::{Limit, Stop};
use crate::verify::moves::MAX_COMBINATIONS;
use crate::verify::numbers::ConfigurationId;
use crate::verify::robot::Robot;
use crate::verify::space::Space;

/// What a robot does in a step, besides moving.
#[derive(Clone, Copy)]
pub(in crate::verify) enum Deed {
    Look(Action),
    /// Under ASYNC, it shows its pending colour.
    Light,
}

/// What may come of a robot's next Look. A busy robot has none.
#[derive(Default)]
pub(super) struct Answers {
    /// Whether it may change nothing at all.
    pub may_stay: bool,
    /// The other actions, each with the robot's kit just after the Look.
    pub changes: Vec<(Action, Kit)>,
}

impl Answers {
    fn of(kit: Kit, actions: &[Action; 8], when: Frames) -> Answers {
        let mut answers = Answers::default();
        for action in kit.frames.iter().map(|frame| actions[frame as usize]) {
            let is_fixed = when == Frames::Fixed;
            let frames = if is_fixed { kit.frames.giving(action, actions) } else { kit.frames };
            let change = (action, Kit { pending_light: action.light, frames, ..kit });
            if change == (Action::STAY, kit) {
                answers.may_stay = true;
            } else if !answers.changes.contains(&change) {
                answers.changes.push(change);
            }
        }
        answers
    }
}

fn lit(kit: Kit) -> Kit {
    Kit { light: kit.pending_light.unwrap_or(kit.light), pending_light: None, ..kit }
}

impl Stepper {
    pub(super) fn expand_equipped(
        &mut self,
        space: &mut Space<'_>,
        configuration: ConfigurationId,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let robots = self.before.iter().zip(space.configurations.actions(configuration));
        let answers = robots.map(|(robot, actions)| {
            let kit = space.board[robot.node()].kit;
            match robot.is_idle() && kit.pending_light.is_none() {
                true => Answers::of(kit, actions, space.model.frames),
                false => Answers::default(),
            }
        });
        self.answers = answers.collect();
        match space.scheduler {
            Scheduler::Async => self.ranks().try_for_each(|it| self.next_events(space, it, visit)),
            _ => self.equipped_rounds(space, visit),
        }
    }

    fn next_events(
        &mut self,
        space: &mut Space<'_>,
        rank: usize,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        let robot = self.before[rank];
        let kit = space.board[robot.node()].kit;
        if kit.pending_light.is_some() {
            self.begin();
            self.note(space, rank, Deed::Light, lit(kit), robot.pending())?;
            return self.carry_out(space, visit);
        }
        if !robot.is_idle() {
            self.begin();
            self.moves.push((rank, robot.pending()));
            return self.carry_out(space, visit);
        }
        for index in 0..self.answers[rank].changes.len() {
            let (action, kit) = self.answers[rank].changes[index];
            self.begin();
            self.note(space, rank, Deed::Look(action), kit, action.step)?;
            self.carry_out(space, visit)?;
        }
        Ok(())
    }

    fn equipped_rounds(
        &mut self,
        space: &mut Space<'_>,
        visit: &mut impl FnMut(Step<'_>),
    ) -> Result<(), Stop> {
        // One way past a robot's changes stands for doing nothing.
        let may_sit_out = space.scheduler == Scheduler::Ssync;
        let ways = |it: &Answers| it.changes.len() + usize::from(may_sit_out || it.may_stay);
        let count = self.answers.iter().map(ways).fold(1, usize::saturating_mul);
        if count > MAX_COMBINATIONS {
            return Err(Stop::Limit(Limit::Size));
        }
        for mut digits in 0..count {
            self.begin();
            for rank in self.ranks() {
                let answers = &self.answers[rank];
                let change = answers.changes.get(digits % ways(answers)).copied();
                digits /= ways(answers);
                if let Some((action, kit)) = change {
                    self.note(space, rank, Deed::Look(action), lit(kit), Move::Stay)?;
                    self.moves.extend((action.step != Move::Stay).then_some((rank, action.step)));
                }
            }
            if !self.deeds.is_empty() {
                self.carry_out(space, visit)?;
            }
        }
        Ok(())
    }

    fn begin(&mut self) {
        self.after.clone_from(&self.before);
        self.moves.clear();
        self.deeds.clear();
    }

    /// Adds a deed to the step, which leaves its robot with this kit and pending move.
    fn note(
        &mut self,
        space: &mut Space<'_>,
        rank: usize,
        deed: Deed,
        kit: Kit,
        pending: Move,
    ) -> Result<(), Stop> {
        let node = space.board.with_kit(self.before[rank].node(), kit)?;
        self.after[rank] = Robot::new(node, pending, rank);
        self.deeds.push((rank, deed));
        Ok(())
    }
}
