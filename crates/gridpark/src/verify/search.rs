//! The main search: Tarjan's, depth first, closing one strongly connected component after another.
//!
//! A state is *open* from when it is entered until its component is whole. A closed state's label
//! covers all that it can reach, so several starts can share one search.

use super::counterexample::Witness;
use super::fairness::Component;
use super::limits::{Limit, Stop};
use super::numbers::{List, StateId};
use super::outlook::{Outlook, Worst};
use super::space::Space;
use super::steps::{Rest, Stepper, Target};
use crate::budget::{Budget, checkpoint};
use crate::geometry::Point;
use crate::simulate::Cause;
use crate::{Error, Progress};

/// States are numbered in 32 bits, with room to spare for one more expansion.
const MAX_STATES: usize = 1 << 30;
/// The limits on time and memory are checked after this many states.
const CHECK_EVERY: u64 = 16;

/// The result for one start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finish {
    Verified { best: u32, worst: Option<u32> },
    Failed(Cause),
    Incomplete(Limit),
}

/// What is known of a state.
#[derive(Clone, Copy)]
enum Label {
    Unseen,
    /// It can reach the state at this index in [`Search::open`].
    Open {
        reaches: u32,
    },
    Closed(Outlook),
    /// It can reach this failure.
    Fails(Cause),
}

/// A state on the path from the start.
#[derive(Clone, Copy)]
struct Visit {
    state: StateId,
    /// Its own index in [`Search::open`].
    opened: u32,
    /// The least index there that its steps are known to lead to. It has one if it is on a cycle.
    loops_to: Option<u32>,
    /// Its steps are `steps[first_step..]`, and those from `next_step` on are yet to be followed.
    first_step: usize,
    next_step: usize,
    /// By the steps followed so far.
    outlook: Outlook,
}

pub(super) struct Search<'a> {
    pub space: Space<'a>,
    /// How the last failure that was newly found comes about.
    pub witness: Option<Witness>,
    /// Counts the states entered.
    counter: Progress,
    stepper: Stepper,
    labels: List<StateId, Label>,
    open: Vec<StateId>,
    path: Vec<Visit>,
    /// The steps of the states on the path: where to, and in how many moves.
    steps: Vec<(StateId, u32)>,
}

impl<'a> Search<'a> {
    pub fn new(space: Space<'a>, counter: Progress) -> Search<'a> {
        let (witness, labels, open, path, steps) = Default::default();
        Search { space, witness, counter, stepper: Stepper::quick(), labels, open, path, steps }
    }

    pub fn bytes(&self) -> usize {
        self.space.bytes() + self.own_bytes()
    }

    fn own_bytes(&self) -> usize {
        self.labels.bytes() + size_of_val(self.path.as_slice()) + size_of_val(self.steps.as_slice())
    }

    pub fn clear(&mut self) {
        self.space.clear();
        self.labels = List::default();
    }

    /// Searches from `start`, storing at most `new_states` more states.
    pub fn explore(
        &mut self,
        start: &[Point],
        new_states: usize,
        budget: Budget,
    ) -> Result<Finish, Error> {
        self.witness = None;
        let spent = budget.spend(|| self.descend(start, new_states));
        let finish = match self.space.after(spent) {
            Ok(finish) => finish,
            Err(stop) => Finish::Incomplete(stop.into_limit()?),
        };
        // Every open state reaches the path, and so whatever failure ended the search.
        let label =
            if let Finish::Failed(cause) = finish { Label::Fails(cause) } else { Label::Unseen };
        self.open.drain(..).for_each(|state| self.labels[state] = label);
        self.path.clear();
        self.steps.clear();
        Ok(finish)
    }

    fn descend(&mut self, start: &[Point], new_states: usize) -> Result<Finish, Stop> {
        let most_states = self.space.states.count().saturating_add(new_states).min(MAX_STATES);
        let (root, ..) = self.space.start(start)?;
        self.labels.grow(self.space.states.count(), Label::Unseen);
        let mut entered: u64 = 0;
        loop {
            // The first step of the path's last state that is yet to be followed, or the start.
            let (target, moves) = match self.path.last() {
                None => (root, 0),
                Some(visit) if visit.next_step < self.steps.len() => self.steps[visit.next_step],
                Some(&visit) => match self.leave(visit)? {
                    Some(cause) => return Ok(Finish::Failed(cause)),
                    None => continue,
                },
            };
            self.labels.read_ahead(target);
            match (self.labels[target], self.path.last_mut()) {
                (Label::Fails(cause), _) => return Ok(Finish::Failed(cause)),
                (Label::Closed(outlook), None) => return Ok(finish_of(outlook)),
                (Label::Closed(outlook), Some(visit)) => {
                    visit.outlook.include(outlook, moves);
                    visit.next_step += 1;
                }
                (Label::Open { reaches }, Some(visit)) => {
                    visit.loops_to = Some(reaches.min(visit.loops_to.unwrap_or(reaches)));
                    visit.next_step += 1;
                }
                (Label::Open { .. }, None) => unreachable!("leaving the start closes it"),
                // The step is looked at again once its target has been left.
                (Label::Unseen, _) => {
                    if let Some(cause) = self.enter(target)? {
                        return Ok(Finish::Failed(cause));
                    }
                    self.check_limits(entered, most_states)?;
                    entered += 1;
                }
            }
        }
    }

    #[inline]
    fn check_limits(&self, entered: u64, most_states: usize) -> Result<(), Stop> {
        if self.space.states.count() > most_states {
            return Err(Stop::Limit(Limit::States));
        }
        if entered.is_multiple_of(CHECK_EVERY) {
            checkpoint();
            self.counter.advance(CHECK_EVERY);
            self.space.check_memory(self.own_bytes())?;
        }
        Ok(())
    }

    /// Puts `state` on the path. Returns a failure that is in it or one step from it.
    #[inline]
    fn enter(&mut self, state: StateId) -> Result<Option<Cause>, Stop> {
        let (first_step, opened) = (self.steps.len(), self.open.len() as u32);
        self.labels[state] = Label::Open { reaches: opened };
        self.open.push(state);
        let (mut outlook, mut failure) = (Outlook::BLANK, None);
        let rest = self.stepper.expand(&mut self.space, state, |step| match step.target {
            Target::State(next) => self.steps.push((next, step.moves.len() as u32)),
            Target::Failure(cause) => failure = failure.or(Some(cause)),
            Target::Far => outlook.worst = Worst::Far,
        })?;
        self.labels.grow(self.space.states.count(), Label::Unseen);
        match rest {
            Rest::Done => outlook.best = 0,
            Rest::Stuck(cause) => failure = failure.or(Some(cause)),
            Rest::Never => {}
        }
        let next_step = first_step;
        self.path.push(Visit { state, opened, loops_to: None, first_step, next_step, outlook });
        Ok(failure.inspect(|&cause| self.note_failure(cause, None)))
    }

    /// Takes the last `visit` off the path. Returns a livelock in the component that this closes.
    #[inline]
    fn leave(&mut self, visit: Visit) -> Result<Option<Cause>, Stop> {
        match visit.loops_to {
            None => {
                self.labels[visit.state] = Label::Closed(visit.outlook);
                self.open.pop();
            }
            Some(reaches) if reaches < visit.opened => {
                self.labels[visit.state] = Label::Open { reaches };
            }
            Some(_) => {
                let members = &self.open[visit.opened as usize..];
                let component = Component::new(&mut self.space, members)?;
                if component.is_fair() {
                    self.note_failure(Cause::FairLoop, Some(component));
                    return Ok(Some(Cause::FairLoop));
                }
                self.close_unfair(&component);
                self.open.truncate(visit.opened as usize);
            }
        }
        self.steps.truncate(visit.first_step);
        self.path.pop();
        Ok(None)
    }

    fn note_failure(&mut self, cause: Cause, component: Option<Component>) {
        let path = self.path.iter().map(|visit| visit.state).collect();
        self.witness = Some(Witness { path, cause, component });
    }

    /// A fair scheduler must leave the component, but may go round it any number of times first.
    /// No member can rest, since every robot would act there and the component would be fair.
    fn close_unfair(&mut self, component: &Component) {
        let worst = match (component.walks_far, self.space.restricted) {
            (true, _) => Worst::Far,
            (_, true) => Worst::Starved,
            _ => Worst::Unbounded,
        };
        for &state in &component.states {
            self.labels[state] = Label::Closed(Outlook { worst, ..Outlook::BLANK });
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            checkpoint();
            for &(from, to, moves) in component.steps.iter().rev() {
                if let (Label::Closed(next), Label::Closed(outlook)) =
                    (self.labels[to], &mut self.labels[from])
                {
                    let before = *outlook;
                    outlook.include(next, moves);
                    changed |= *outlook != before;
                }
            }
        }
    }
}

fn finish_of(Outlook { best, worst }: Outlook) -> Finish {
    match worst {
        Worst::Moves(worst) => Finish::Verified { best, worst: Some(worst) },
        Worst::Unbounded => Finish::Verified { best, worst: None },
        // The limit on states is what called for the restricted scheduler.
        Worst::Starved => Finish::Incomplete(Limit::States),
        Worst::Far => Finish::Incomplete(Limit::Distance),
    }
}
