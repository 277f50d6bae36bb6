//! The referee. It follows events, refuses those that the model does not allow, and checks safety
//! after each. It knows no algorithm and shares no code with one.

mod clock;
mod disturb;
mod lights;
mod occupancy;
mod state;

pub(crate) use state::RobotState;

use super::{Cause, Event, Failure, Scheduler};
use crate::InputError;
use crate::algorithms::Action;
use crate::geometry::{Group, Move, Point, Rect, Symmetry};
use crate::instance::{Frames, Instance, MAX_SIDE, Model};
use crate::tasks::{AnyTask, Standing};
use clock::Clock;
use occupancy::Occupancy;

/// The state of an execution: where each robot is, and which move it has pending.
#[derive(Clone, Debug)]
pub struct Monitor {
    scheduler: Scheduler,
    model: Model,
    /// The frames that the axes allow.
    frames: Group,
    task: AnyTask,
    /// What a task other than parking said last. For parking, the occupancy counts.
    is_done: bool,
    occupancy: Occupancy,
    /// Where a disturbance may put a robot.
    reach: Rect,
    robots: Vec<Robot>,
    present: usize,
    /// The robots with a pending move or colour.
    pending: usize,
    clock: Clock,
    round: Round,
    moves: u64,
    looks: u64,
    recolourings: u64,
    failure: Option<Failure>,
}

#[derive(Clone, Copy, Debug)]
struct Robot {
    at: Point,
    pending: Move,
    light: u8,
    pending_light: Option<u8>,
    /// Under fixed frames, that of its first Look.
    frame: Option<Symmetry>,
    present: bool,
    /// The last synchronous round that it looked in.
    round: u64,
}

impl Robot {
    fn new(at: Point, light: u8) -> Robot {
        let (pending, pending_light, frame, round) = Default::default();
        Robot { at, pending, light, pending_light, frame, present: true, round }
    }

    #[inline]
    fn is_busy(&self) -> bool {
        self.pending != Move::Stay || self.pending_light.is_some()
    }
}

#[derive(Clone, Debug, Default)]
struct Round {
    number: u64,
    looks: usize,
    movers: Vec<usize>,
    has_recolourings: bool,
}

fn refuse<T>(cause: String) -> Result<T, InputError> {
    Err(InputError::new(cause))
}

impl Monitor {
    /// The state before the first event.
    pub fn new(instance: &Instance, scheduler: Scheduler) -> Monitor {
        let mut monitor = Monitor {
            scheduler,
            model: instance.model(),
            frames: instance.axes().frames(),
            task: instance.task().clone(),
            is_done: false,
            occupancy: Occupancy::new(instance.lot(), instance.task().keeps_capacities()),
            reach: instance.extent().grown(MAX_SIDE as i32 / 2),
            robots: Vec::with_capacity(instance.robots().len()),
            present: 0,
            pending: 0,
            clock: Clock::default(),
            round: Round { number: 1, ..Round::default() },
            moves: 0,
            looks: 0,
            recolourings: 0,
            failure: None,
        };
        for (robot, &at) in instance.robots().iter().enumerate() {
            monitor.join(at, instance.lights().get(robot).copied().unwrap_or(0));
        }
        monitor.ask_the_task();
        monitor.clock.restart(monitor.robots.len(), monitor.present);
        monitor
    }

    /// Follows one event. An error says why the model does not allow it here, and changes nothing.
    #[inline]
    pub fn apply(&mut self, event: &Event) -> Result<(), InputError> {
        match (event, &self.failure) {
            (Event::End { .. }, _) => Ok(()),
            (_, Some(failure)) => refuse(format!("the execution has failed: {}", failure.message)),
            (&Event::Look { robot, frame, step, light, .. }, _) => {
                self.look(robot, frame, Action::new(step, light))
            }
            (&Event::Light { robot, light }, _) => self.recolour(robot, light),
            (&Event::Move { robot, from, to }, _) => self.make_move(robot, from, to),
            (Event::Round, _) => self.end_round(),
            _ if self.round.looks > 0 => refuse("this event cannot come inside a round".to_owned()),
            (Event::Mark, _) => Ok(()),
            (disturbance, _) => self.disturb(disturbance),
        }
    }

    /// The robot's node and colour, if it may look now.
    #[inline]
    pub(super) fn may_look(
        &self,
        robot: usize,
        frame: Symmetry,
    ) -> Result<(Point, u8), InputError> {
        let (state, round) = (self.robot(robot)?, &self.round);
        if state.is_busy() {
            refuse(format!("robot {robot} looks again before making its pending move"))
        } else if !self.frames.contains(frame) {
            let axes =
                if self.compass() { "a compass".into() } else { self.model.axes.to_string() };
            refuse(format!("robot {robot} has {axes}, so it cannot look in frame {frame}"))
        } else if let Some(own) = state.frame.filter(|&own| own != frame) {
            refuse(format!("robot {robot} has the fixed frame {own}, so it cannot look in {frame}"))
        } else if state.round == round.number || !round.movers.is_empty() || round.has_recolourings
        {
            refuse(format!("robot {robot} looks after its own Look or a move of the same round"))
        } else {
            Ok((state.at, state.light))
        }
    }

    #[inline]
    fn look(&mut self, robot: usize, frame: Symmetry, action: Action) -> Result<(), InputError> {
        self.may_look(robot, frame)?;
        if let Some(light) = action.light {
            self.check_new_colour(robot, light)?;
        }
        self.looks += 1;
        let state = &mut self.robots[robot];
        (state.pending, state.pending_light) = (action.step, action.light);
        state.frame = (self.model.frames == Frames::Fixed).then_some(frame);
        self.clock.begin_cycle(robot);
        match state.is_busy() {
            true => self.pending += 1,
            false => self.clock.end_cycle(robot, false),
        }
        if self.scheduler == Scheduler::Async {
            self.clock.tick(self.present);
        } else {
            self.robots[robot].round = self.round.number;
            self.round.looks += 1;
        }
        Ok(())
    }

    fn make_move(&mut self, robot: usize, from: Point, to: Point) -> Result<(), InputError> {
        let Robot { at, pending, pending_light, .. } = *self.robot(robot)?;
        if from != at {
            return refuse(format!("robot {robot} is on {at}, not on {from}"));
        } else if pending == Move::Stay {
            return refuse(format!("robot {robot} moves, but no Look left it a pending move"));
        } else if pending_light.is_some() {
            return refuse(format!("robot {robot} moves before it shows its new colour"));
        } else if to != at.step(pending) {
            let decided = at.step(pending);
            return refuse(format!("robot {robot} moves to {to}, but it decided on {decided}"));
        }
        self.place(robot, to);
        self.robots[robot].pending = Move::Stay;
        self.pending -= 1;
        self.moves += 1;
        self.clock.end_cycle(robot, true);
        match self.scheduler {
            Scheduler::Async => self.check_safety(&[robot]),
            _ => self.round.movers.push(robot),
        }
        Ok(())
    }

    fn end_round(&mut self) -> Result<(), InputError> {
        if self.round.looks == 0 {
            return refuse("a round ends, but none has begun".to_owned());
        } else if self.pending > 0 {
            return refuse("a round ends with a move still pending".to_owned());
        } else if self.scheduler == Scheduler::Fsync && self.round.looks < self.present {
            return refuse("a round of FSYNC ends before every robot has looked".to_owned());
        }
        let next = Round { number: self.round.number + 1, ..Round::default() };
        let ended = std::mem::replace(&mut self.round, next);
        self.check_safety(&ended.movers);
        Ok(())
    }

    fn check_safety(&mut self, movers: &[usize]) {
        let unsafe_node = |&robot: &usize| {
            let node = self.robots[robot].at;
            self.occupancy.fault(node).map(|cause| (cause, node))
        };
        if let Some((cause, node)) = movers.iter().find_map(unsafe_node) {
            self.fail(cause, node);
        }
        self.ask_the_task();
        self.clock.tick(self.present);
    }

    #[inline]
    fn ask_the_task(&mut self) {
        if self.task.is_parking() || self.failure.is_some() {
            return;
        }
        let standing = self.task.judge(self.lot(), &mut self.positions());
        self.is_done = standing == Standing::Done;
        if standing == Standing::Unsafe {
            let message = format!("the robots break the safety condition of {:?}", self.task);
            self.failure = Some(Failure::new(Cause::Unsafe, message));
        }
    }

    fn fail(&mut self, cause: Cause, node: Point) {
        let robots: Vec<usize> = self.indices().filter(|&i| self.robots[i].at == node).collect();
        let names: Vec<String> = robots.iter().map(usize::to_string).collect();
        let who = match names.as_slice() {
            [others @ .., last] if !others.is_empty() => {
                format!("robots {} and {last}", others.join(", "))
            }
            _ => format!("robot {}", names.concat()),
        };
        let message = match cause {
            Cause::Obstacle => format!("{who} ran into the blocked node {node}"),
            Cause::OverCapacity => {
                let capacity = self.lot().capacity(node);
                format!("{who} are on the parking node {node}, whose capacity is {capacity}")
            }
            _ => format!("{who} met on {node}, which is no parking node"),
        };
        self.failure = Some(Failure { node: Some(node), robots, ..Failure::new(cause, message) });
    }

    fn join(&mut self, at: Point, light: u8) {
        self.occupancy.enter(at, self.robots.len());
        self.robots.push(Robot::new(at, light));
        self.present += 1;
    }

    fn place(&mut self, robot: usize, to: Point) {
        self.occupancy.leave(std::mem::replace(&mut self.robots[robot].at, to));
        self.occupancy.enter(to, robot);
    }

    #[inline]
    fn robot(&self, index: usize) -> Result<&Robot, InputError> {
        let found = self.robots.get(index).filter(|robot| robot.present);
        found.ok_or_else(|| InputError::new(format!("there is no robot {index}")))
    }
}
