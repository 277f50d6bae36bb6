//! An algorithm under a monitor, with the caller as the scheduler.

use super::{Cause, Event, Failure, Monitor, Outcome, Scheduler};
use crate::algorithms::{Algorithm, Oracle};
use crate::geometry::{Move, Symmetry};
use crate::instance::Instance;
use crate::{Error, InputError};

/// An execution in progress. Each step returns its event, for a trace.
pub struct Execution<'a> {
    algorithm: &'a dyn Algorithm,
    oracle: Oracle<'a>,
    monitor: Monitor,
    audit: bool,
    /// Whether Looks carry their explanation.
    pub(super) explains: bool,
}

impl<'a> Execution<'a> {
    /// Starts `algorithm` on `instance`. With `audit`, every decision is computed both ways.
    pub fn new(
        instance: &Instance,
        algorithm: &'a dyn Algorithm,
        scheduler: Scheduler,
        audit: bool,
    ) -> Execution<'a> {
        let mut oracle = Oracle::new(algorithm, instance.lot(), instance.compass(), audit);
        oracle.reset(instance.robots());
        let monitor = Monitor::new(instance, scheduler);
        Execution { algorithm, oracle, monitor, audit, explains: true }
    }

    /// The present state.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Lets a robot look in `frame` and decide.
    #[inline]
    pub fn look(&mut self, robot: usize, frame: Symmetry) -> Result<Event, Error> {
        let at = self.monitor.may_look(robot, frame)?;
        let step = self.oracle.decide(at, frame)?;
        let why = if self.explains { self.oracle.explain(at, frame)?.map(Box::new) } else { None };
        let event = Event::Look { robot, frame, step, why };
        self.monitor.apply(&event)?;
        Ok(event)
    }

    /// Lets a robot make its pending move.
    pub fn advance(&mut self, robot: usize) -> Result<Event, Error> {
        let (from, step) = self
            .monitor
            .position(robot)
            .zip(self.monitor.pending(robot))
            .ok_or_else(|| InputError::new(format!("robot {robot} has no pending move")))?;
        self.apply(Event::Move { robot, from, to: from.step(step) })
    }

    /// Follows an event as it stands, without asking the algorithm.
    pub fn apply(&mut self, event: Event) -> Result<Event, Error> {
        self.monitor.apply(&event)?;
        match event {
            Event::Move { from, to, .. } => self.oracle.moved(from, to),
            Event::Push { .. } | Event::Add { .. } | Event::Remove { .. } | Event::Close { .. } => {
                let (lot, compass) = (self.monitor.lot(), self.monitor.compass());
                let robots = self.monitor.positions();
                self.oracle = Oracle::new(self.algorithm, lot, compass, self.audit);
                self.oracle.reset(&robots);
            }
            _ => {}
        }
        Ok(event)
    }

    /// The move that a robot would decide now in each frame of [`Symmetry::ALL`].
    pub fn choices(&mut self, robot: usize) -> Result<[Move; 8], Error> {
        let missing = || InputError::new(format!("there is no robot {robot}"));
        Ok(self.oracle.decide_in_every_frame(self.monitor.position(robot).ok_or_else(missing)?)?)
    }

    /// Whether no move is pending, and no robot would move in any frame.
    pub fn is_at_rest(&mut self) -> Result<bool, Error> {
        if !self.monitor.is_calm() {
            return Ok(false);
        }
        for at in self.monitor.positions() {
            if self.oracle.decide_in_every_frame(at)? != [Move::Stay; 8] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The line that ends a trace here. Its outcome is [`Outcome::Limit`] if more could happen.
    pub fn end(&mut self) -> Result<Event, Error> {
        let (outcome, failure) = match self.monitor.failure().cloned() {
            Some(failure) => (failure.kind, Some(failure)),
            None if !self.is_at_rest()? => (Outcome::Limit, None),
            None if self.monitor.is_parked() => (Outcome::Parked, None),
            None => (Outcome::Deadlock, Some(self.deadlock()?)),
        };
        Ok(self.monitor.end(outcome, failure))
    }

    /// The line that ends a trace which has come back to the state at its last mark.
    pub(crate) fn end_in_loop(&self, moves_at_mark: u64) -> Event {
        let moves = self.monitor.moves() - moves_at_mark;
        let message = format!(
            "the swarm is back in an earlier state after {moves} moves, and every robot has acted, \
             so a fair scheduler can repeat this for ever"
        );
        self.monitor.end(Outcome::Livelock, Some(Failure::new(Cause::FairLoop, message)))
    }

    fn deadlock(&mut self) -> Result<Failure, Error> {
        let mut message = "the swarm is not parked, and no robot will move".to_owned();
        for at in self.monitor.positions() {
            if let Some(rule) =
                self.oracle.explain(at, Symmetry::Identity)?.and_then(|why| why.missing)
            {
                message = format!("{message}; the missing rule: {rule}");
                break;
            }
        }
        Ok(Failure::new(Cause::NoMove, message))
    }
}
