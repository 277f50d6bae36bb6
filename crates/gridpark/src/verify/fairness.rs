//! Whether a fair scheduler can stay in a strongly connected component for ever.
//!
//! States hold no names, so a robot is followed by its rank, which each step permutes. A *seat* is
//! a state with a rank. The component has a fair cycle exactly when a robot can get from every
//! seat to one where it acts (Emerson and Sistla, "Utilizing symmetry when model-checking under
//! fairness assumptions", 1997).

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use super::steps::{Step, Stepper, Target};
use crate::budget::checkpoint;
use crate::simulate::Scheduler;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Seat {
    state: StateId,
    rank: usize,
}

/// A step within the component.
struct Inner {
    to: StateId,
    /// Its number among the steps of its state.
    number: usize,
    /// What it does to each robot, by rank.
    fates: Vec<Fate>,
}

#[derive(Clone, Copy)]
struct Fate {
    rank_after: u16,
    acts: bool,
}

/// A state of the component.
struct Member {
    inner: Vec<Inner>,
    /// For each rank, whether its robot can look and stay while the others wait.
    may_stay: Vec<bool>,
}

/// A piece of a cycle.
#[derive(Clone, Copy, Debug)]
pub(super) enum Leg {
    /// The step with this number.
    Step(usize),
    /// The robot of this rank looks and stays.
    Stay(usize),
}

pub(super) struct Component {
    pub states: Vec<StateId>,
    /// Every step that starts in the component and reaches a state, with its number of moves.
    pub steps: Vec<(StateId, StateId, u32)>,
    pub walks_far: bool,
    members: FxHashMap<StateId, Member>,
}

impl Inner {
    fn new(to: StateId, number: usize, step: &Step<'_>, in_lockstep: bool) -> Inner {
        let mut fates = vec![Fate { rank_after: 0, acts: in_lockstep }; step.robots.len()];
        (0..).zip(step.robots).for_each(|(now, robot)| fates[robot.rank_before()].rank_after = now);
        step.moves.iter().for_each(|&(rank, _)| fates[rank].acts = true);
        step.deeds.iter().for_each(|&(rank, _)| fates[rank].acts = true);
        Inner { to, number, fates }
    }

    fn rank_after(&self, rank: usize) -> usize {
        self.fates[rank].rank_after.into()
    }
}

impl Component {
    pub fn new(space: &mut Space<'_>, states: &[StateId]) -> Result<Component, Stop> {
        let blank = |&state| (state, Member { inner: Vec::new(), may_stay: Vec::new() });
        let mut members: FxHashMap<StateId, Member> = states.iter().map(blank).collect();
        let in_lockstep = space.scheduler == Scheduler::Fsync;
        let mut stepper = Stepper::default();
        let (mut steps, mut walks_far, mut bytes) = (Vec::new(), false, 0);
        for &state in states {
            checkpoint();
            let (mut inner, mut number) = (Vec::new(), 0);
            stepper.expand(space, state, |step| {
                walks_far |= step.target == Target::Far;
                if let Target::State(to) = step.target {
                    steps.push((state, to, step.moves.len() as u32));
                    if members.contains_key(&to) {
                        inner.push(Inner::new(to, number, &step, in_lockstep));
                    }
                }
                number += 1;
            })?;
            let ranks = stepper.ranks();
            bytes += inner.len() * (size_of::<Inner>() + ranks.len() * size_of::<Fate>());
            space.check_memory(bytes + size_of_val(steps.as_slice()))?;
            let may_stay = ranks.map(|rank| !in_lockstep && stepper.may_stay(rank)).collect();
            members.insert(state, Member { inner, may_stay });
        }
        Ok(Component { states: states.to_vec(), steps, walks_far, members })
    }

    /// Steps can be undone by going round, so the seats of any one state decide.
    pub fn is_fair(&self) -> bool {
        let state = self.states[0];
        (0..self.robots()).all(|rank| self.way_to_act(Seat { state, rank }).is_some())
    }

    fn robots(&self) -> usize {
        self.members[&self.states[0]].may_stay.len()
    }

    /// A cycle from `home` back to it, in which every robot acts.
    pub fn fair_cycle(&self, home: StateId) -> Option<Vec<Leg>> {
        let (mut state, mut cycle) = (home, Vec::new());
        // The present ranks of the robots that have yet to act.
        let mut waiting: Vec<usize> = (0..self.robots()).collect();
        // Standing still is no failure where the task is done, so the cycle takes some step.
        let mut has_left = false;
        while state != home || !waiting.is_empty() || !has_left {
            let (way, stays) = match waiting.last() {
                Some(&rank) => self.way_to_act(Seat { state, rank })?,
                None if !has_left => (vec![self.members[&home].inner.first()?], false),
                None => (self.way(Seat { state, rank: 0 }, |seat| seat.state == home)?.0, false),
            };
            for inner in way {
                waiting.retain(|&rank| !inner.fates[rank].acts);
                waiting.iter_mut().for_each(|rank| *rank = inner.rank_after(*rank));
                cycle.push(Leg::Step(inner.number));
                (state, has_left) = (inner.to, true);
            }
            cycle.extend(waiting.pop_if(|_| stays).map(Leg::Stay));
        }
        Some(cycle)
    }

    /// The steps until the robot in a seat has acted or else can look and stay, and true if the latter.
    fn way_to_act(&self, from: Seat) -> Option<(Vec<&Inner>, bool)> {
        let acting = |Seat { state, rank }| {
            self.members[&state].inner.iter().find(|inner| inner.fates[rank].acts)
        };
        let may_stay = |Seat { state, rank }| self.members[&state].may_stay[rank];
        let (mut way, seat) = self.way(from, |seat| may_stay(seat) || acting(seat).is_some())?;
        way.extend(acting(seat));
        Some((way, acting(seat).is_none()))
    }

    /// A shortest way from a seat to one that `wanted` accepts, and that seat.
    fn way(&self, from: Seat, wanted: impl Fn(Seat) -> bool) -> Option<(Vec<&Inner>, Seat)> {
        let mut came_from = FxHashMap::from_iter([(from, None)]);
        let mut queue = VecDeque::from([from]);
        while let Some(seat) = queue.pop_front() {
            checkpoint();
            if wanted(seat) {
                let back = std::iter::successors(came_from[&seat], |(seat, _)| came_from[seat]);
                let mut way: Vec<&Inner> = back.map(|(_, inner)| inner).collect();
                way.reverse();
                return Some((way, seat));
            }
            for inner in &self.members[&seat.state].inner {
                let next = Seat { state: inner.to, rank: inner.rank_after(seat.rank) };
                came_from.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some((seat, inner))
                });
            }
        }
        None
    }
}
