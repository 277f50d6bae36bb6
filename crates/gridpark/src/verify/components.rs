//! The main search: depth first, closing one strongly connected component after another.
//!
//! A closed state's result covers all that it can reach, so several starts can share one search.

use super::counterexample::Witness;
use super::fairness::Component;
use super::options::{Limit, Limits, Stop, VerifyOptions};
use super::space::Space;
use super::steps::{Stand, Stepper, Target};
use crate::budget::{Budget, checkpoint};
use crate::geometry::Point;
use crate::simulate::Cause;
use crate::{Error, Progress};

/// States are numbered in 32 bits, with room to spare for one more expansion.
const MAX_NUMBERS: usize = 1 << 30;

/// The result for one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finish {
    Verified { best: u32, worst: Option<u32> },
    Failed(Cause),
    Incomplete(Limit),
}

/// What is known of a state, in eight bytes: a tag in place of the worst number of moves.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Label {
    best: u32,
    worst: u32,
}

impl Label {
    const UNBOUNDED: u32 = u32::MAX - 4;
    /// It can walk past the limit on distance.
    const FAR: u32 = u32::MAX - 3;
    /// `best` is an index into [`Search::causes`].
    const FAILED: u32 = u32::MAX - 2;
    /// `best` is its place in [`Search::open`].
    const OPEN: u32 = u32::MAX - 1;
    const UNSEEN: Label = Label { best: 0, worst: u32::MAX };
    const NO_WAY: Label = Label { best: u32::MAX, worst: 0 };

    /// Takes in a step of `moves` moves to a closed state.
    #[inline]
    fn include(&mut self, next: Label, moves: u32) {
        self.best = self.best.min(next.best.saturating_add(moves));
        let worst = if next.worst < Label::UNBOUNDED { next.worst + moves } else { next.worst };
        self.worst = self.worst.max(worst);
    }
}

/// A state on the path from the start.
struct Visit {
    state: u32,
    /// Its steps are `steps[first..]`, and those from `next` on are yet to be followed.
    first: usize,
    next: usize,
    /// The earliest open state that it is known to reach.
    low: u32,
    on_cycle: bool,
    label: Label,
}

pub(super) struct Search<'a> {
    pub space: Space<'a>,
    /// How the last failure that was newly found comes about.
    pub witness: Option<Witness>,
    limits: Limits,
    progress: Progress,
    /// Whether `progress` counts states.
    pub counts_states: bool,
    stepper: Stepper,
    labels: Vec<Label>,
    causes: Vec<Cause>,
    open: Vec<u32>,
    path: Vec<Visit>,
    steps: Vec<(u32, u32)>,
}

impl<'a> Search<'a> {
    pub fn new(space: Space<'a>, options: &VerifyOptions) -> Search<'a> {
        Search {
            space,
            witness: None,
            limits: options.limits,
            progress: options.progress.clone(),
            counts_states: true,
            stepper: Stepper::for_targets_only(),
            labels: Vec::new(),
            causes: Vec::new(),
            open: Vec::new(),
            path: Vec::new(),
            steps: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        let stacks = size_of_val(self.path.as_slice()) + size_of_val(self.steps.as_slice());
        self.space.bytes() + size_of_val(self.labels.as_slice()) + stacks
    }

    pub fn clear(&mut self) {
        self.space.clear();
        self.labels.clear();
    }

    /// Searches from `start`, storing at most `most` new states.
    pub fn explore(
        &mut self,
        start: &[Point],
        most: usize,
        budget: Budget,
    ) -> Result<Finish, Error> {
        self.witness = None;
        let descent = budget.spend(|| self.descend(start, most)).unwrap_or_else(|overrun| {
            self.space.oracle.forget();
            Err(Stop::Limit(Limit::of(overrun)?))
        });
        let (finish, label) = match descent {
            Ok(Finish::Failed(cause)) => {
                // Every open state reaches the path, and so the failure.
                if !self.causes.contains(&cause) {
                    self.causes.push(cause);
                }
                let best = self.causes.iter().take_while(|&&known| known != cause).count() as u32;
                (Finish::Failed(cause), Label { best, worst: Label::FAILED })
            }
            Ok(finish) => (finish, Label::UNSEEN),
            Err(stop) => (Finish::Incomplete(stop.into_limit()?), Label::UNSEEN),
        };
        self.open.drain(..).for_each(|state| self.labels[state as usize] = label);
        self.path.clear();
        self.steps.clear();
        Ok(finish)
    }

    fn descend(&mut self, start: &[Point], most: usize) -> Result<Finish, Stop> {
        let most_states = self.space.states.count().saturating_add(most);
        let (root, ..) = self.space.start(start)?;
        self.labels.resize(self.space.states.numbers(), Label::UNSEEN);
        let mut entering = (self.labels[root as usize] == Label::UNSEEN).then_some(root);
        let mut entered: u64 = 0;
        loop {
            if let Some(state) = entering.take() {
                if let Some(cause) = self.enter(state)? {
                    return Ok(Finish::Failed(cause));
                }
                if self.space.states.count() > most_states || self.labels.len() > MAX_NUMBERS {
                    return Err(Stop::Limit(Limit::States));
                }
                if entered.is_multiple_of(16) {
                    self.check_limits()?;
                }
                entered += 1;
            }
            let Some(visit) = self.path.last_mut() else { break };
            while let Some(&(target, moves)) = self.steps.get(visit.next) {
                match self.labels[target as usize] {
                    Label::UNSEEN => {
                        entering = Some(target);
                        break;
                    }
                    Label { worst: Label::FAILED, best } => {
                        return Ok(Finish::Failed(self.causes[best as usize]));
                    }
                    Label { worst: Label::OPEN, best } => {
                        (visit.low, visit.on_cycle) = (visit.low.min(best), true);
                    }
                    closed => visit.label.include(closed, moves),
                }
                visit.next += 1;
            }
            if entering.is_none() && !self.leave()? {
                return Ok(Finish::Failed(Cause::FairLoop));
            }
        }
        Ok(match self.labels[root as usize] {
            Label { worst: Label::FAILED, best } => Finish::Failed(self.causes[best as usize]),
            Label { worst: Label::FAR, .. } => Finish::Incomplete(Limit::Distance),
            Label { best, worst } => Finish::Verified {
                best,
                worst: Some(worst).filter(|&worst| worst < Label::UNBOUNDED),
            },
        })
    }

    fn check_limits(&mut self) -> Result<(), Stop> {
        checkpoint();
        if self.counts_states {
            self.progress.advance(16);
        }
        if self.bytes() > self.limits.bytes { Err(Stop::Limit(Limit::Memory)) } else { Ok(()) }
    }

    /// Puts `state` on the path. Returns a failure that is in it or one step from it.
    #[inline]
    fn enter(&mut self, state: u32) -> Result<Option<Cause>, Stop> {
        let (first, low) = (self.steps.len(), self.open.len() as u32);
        self.labels[state as usize] = Label { best: low, worst: Label::OPEN };
        self.open.push(state);
        let (mut label, mut failure) = (Label::NO_WAY, None);
        let stand = self.stepper.expand(&mut self.space, state, |step| match step.target {
            Target::State(next) => self.steps.push((next, step.moves.len() as u32)),
            Target::Failure(cause) => failure = failure.or(Some(cause)),
            Target::Far => label.worst = Label::FAR,
        })?;
        self.labels.resize(self.space.states.numbers(), Label::UNSEEN);
        // Loading all the labels in one go lets their cache misses overlap.
        let labels = self.steps[first..].iter().map(|&(next, _)| self.labels[next as usize].worst);
        std::hint::black_box(labels.fold(0, |all, worst| all ^ worst));
        match stand {
            Stand::Parked => label.best = 0,
            Stand::Stuck(cause) => failure = failure.or(Some(cause)),
            Stand::No => {}
        }
        self.path.push(Visit { state, first, next: first, low, on_cycle: false, label });
        if let Some(cause) = failure {
            self.witness = Some(Witness { path: self.states_on_path(), cause, component: None });
        }
        Ok(failure)
    }

    fn states_on_path(&self) -> Vec<u32> {
        self.path.iter().map(|visit| visit.state).collect()
    }

    /// Takes the last state off the path. Returns false if that closes a component with a fair cycle.
    #[inline]
    fn leave(&mut self) -> Result<bool, Stop> {
        let Some(&Visit { state, first, low, on_cycle, label, .. }) = self.path.last() else {
            return Ok(true);
        };
        if !on_cycle {
            self.labels[state as usize] = label;
            self.open.pop();
        } else if low < self.labels[state as usize].best {
            self.labels[state as usize].best = low;
        } else {
            let component = Component::new(&mut self.space, &self.open[low as usize..])?;
            if component.is_fair() {
                let (path, component) = (self.states_on_path(), Some(component));
                self.witness = Some(Witness { path, cause: Cause::FairLoop, component });
                return Ok(false);
            }
            self.close_unfair(&component);
            self.open.truncate(low as usize);
        }
        self.steps.truncate(first);
        self.path.pop();
        Ok(true)
    }

    /// A fair scheduler must leave the component, but may go round it any number of times first.
    fn close_unfair(&mut self, component: &Component) {
        let worst = if component.walks_far { Label::FAR } else { Label::UNBOUNDED };
        component.states.iter().for_each(|&state| {
            self.labels[state as usize] = Label { worst, ..Label::NO_WAY };
        });
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(from, to, moves) in component.steps.iter().rev() {
                let mut label = self.labels[from as usize];
                label.include(self.labels[to as usize], moves);
                changed |= std::mem::replace(&mut self.labels[from as usize], label) != label;
            }
        }
    }
}
