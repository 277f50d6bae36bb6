//! Whether a fair scheduler can stay in a strongly connected component for ever.
//!
//! States hold no names, so a robot is followed by its place, which each step permutes. A *seat* is
//! a state with a place. The component has a fair cycle exactly when a robot can get from every
//! seat to one where it acts (Emerson and Sistla, "Utilizing symmetry when model-checking under
//! fairness assumptions", 1997).

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::options::Stop;
use super::space::Space;
use super::steps::{Stepper, Target};
use crate::simulate::Scheduler;

/// A step within the component.
struct Inner {
    /// The index of its target in [`Component::states`].
    to: usize,
    /// Its number among the steps of its state.
    number: usize,
    /// For each place, the robot's place after the step, and whether it acts.
    places: Vec<(u16, bool)>,
}

/// A piece of a cycle.
#[derive(Clone, Copy, Debug)]
pub(super) enum Leg {
    /// The step with this number.
    Step(usize),
    /// The robot at this place looks and stays.
    Stay(usize),
}

pub(super) struct Component {
    pub states: Vec<u32>,
    /// Every step that starts in the component and reaches a state, with its number of moves.
    pub steps: Vec<(u32, u32, u32)>,
    pub walks_far: bool,
    robots: usize,
    inner: Vec<Vec<Inner>>,
    /// For each seat, whether its robot can look and stay while the others wait.
    may_stay: Vec<bool>,
}

impl Component {
    pub fn new(space: &mut Space<'_>, states: &[u32]) -> Result<Component, Stop> {
        let indices: FxHashMap<u32, usize> = states.iter().copied().zip(0..).collect();
        let in_lockstep = space.scheduler == Scheduler::Fsync;
        let mut stepper = Stepper::default();
        let (mut steps, mut inner, mut may_stay) = (Vec::new(), Vec::new(), Vec::new());
        let mut walks_far = false;
        for &state in states {
            let (mut within, mut count) = (Vec::new(), 0);
            stepper.expand(space, state, |step| {
                count += 1;
                walks_far |= step.target == Target::Far;
                let Target::State(next) = step.target else { return };
                steps.push((state, next, step.moves.len() as u32));
                let Some(&to) = indices.get(&next) else { return };
                let mut places = vec![(0, in_lockstep); step.robots.len()];
                (0..).zip(step.robots).for_each(|(now, robot)| places[robot.place()].0 = now);
                step.moves.iter().for_each(|&(place, _)| places[place].1 = true);
                within.push(Inner { to, number: count - 1, places });
            })?;
            inner.push(within);
            may_stay
                .extend((0..stepper.before.len()).map(|at| !in_lockstep && stepper.may_stay(at)));
        }
        let robots = stepper.before.len();
        Ok(Component { states: states.to_vec(), steps, walks_far, robots, inner, may_stay })
    }

    /// Steps can be undone by going round, so the seats of any one state decide.
    pub fn is_fair(&self) -> bool {
        (0..self.robots).all(|place| self.way_to_act(0, place).is_some())
    }

    /// A cycle from `state` back to it, in which every robot acts.
    pub fn fair_cycle(&self, state: u32) -> Option<Vec<Leg>> {
        let home = self.states.iter().position(|&member| member == state)?;
        let (mut at, mut cycle) = (home, Vec::new());
        // The present places of the robots that have yet to act.
        let mut waiting: Vec<usize> = (0..self.robots).collect();
        while at != home || !waiting.is_empty() {
            let (way, stays) = match waiting.last() {
                Some(&place) => self.way_to_act(at, place)?,
                None => (self.way(at, 0, |index, _| index == home)?.0, false),
            };
            for inner in way {
                waiting.retain(|&place| !inner.places[place].1);
                waiting.iter_mut().for_each(|place| *place = usize::from(inner.places[*place].0));
                cycle.push(Leg::Step(inner.number));
                at = inner.to;
            }
            cycle.extend(waiting.pop_if(|_| stays).map(Leg::Stay));
        }
        Some(cycle)
    }

    /// The steps until the robot in a seat has acted, or can look and stay, and which of the two.
    fn way_to_act(&self, index: usize, place: usize) -> Option<(Vec<&Inner>, bool)> {
        let acting =
            |index: usize, place: usize| self.inner[index].iter().find(|it| it.places[place].1);
        let may_stay = |index: usize, place: usize| self.may_stay[index * self.robots + place];
        let (mut way, (index, place)) = self.way(index, place, |index, place| {
            may_stay(index, place) || acting(index, place).is_some()
        })?;
        way.extend(acting(index, place));
        Some((way, acting(index, place).is_none()))
    }

    /// A shortest way from a seat to one that `wanted` accepts, and that seat.
    fn way(
        &self,
        index: usize,
        place: usize,
        wanted: impl Fn(usize, usize) -> bool,
    ) -> Option<(Vec<&Inner>, (usize, usize))> {
        let mut came_from = FxHashMap::from_iter([((index, place), None)]);
        let mut queue = VecDeque::from([(index, place)]);
        while let Some(seat) = queue.pop_front() {
            if wanted(seat.0, seat.1) {
                let back = std::iter::successors(came_from[&seat], |(seat, _)| came_from[seat]);
                let mut way: Vec<&Inner> = back.map(|(_, inner)| inner).collect();
                way.reverse();
                return Some((way, seat));
            }
            for inner in &self.inner[seat.0] {
                let next = (inner.to, usize::from(inner.places[seat.1].0));
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some((seat, inner))
                });
            }
        }
        None
    }
}
