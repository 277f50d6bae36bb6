//! From a path of nameless, turned states to a trace of real robots.

use super::fairness::{Component, Leg};
use super::options::Stop;
use super::space::Space;
use super::steps::{Step, Stepper, Target};
use crate::Error;
use crate::algorithms::{Algorithm, AlgorithmError};
use crate::geometry::{Move, Symmetry};
use crate::instance::Instance;
use crate::simulate::{Cause, Event, Execution, Header, Scheduler, Trace};

/// A failure as the search found it.
pub(super) struct Witness {
    /// From the start to the state that fails, has a failing step, or is in the component.
    pub path: Vec<u32>,
    pub cause: Cause,
    pub component: Option<Component>,
}

/// Robots by index with what they do: one robot under ASYNC, a round otherwise.
type Beat = Vec<(usize, Move)>;

/// The trace is made by a real execution, so it cannot show what the algorithm would not do.
pub(super) fn trace(
    space: &mut Space<'_>,
    instance: &Instance,
    algorithm: &dyn Algorithm,
    witness: &Witness,
) -> Result<Trace, Error> {
    let scheduler = space.scheduler;
    let (stem, cycle) = beats(space, instance, witness)
        .map_err(|stop| stop.into_limit().map_or_else(|error| error, |_| changed_its_mind()))?;
    let start = || Execution::new(instance, algorithm, scheduler, false);
    // A Look for the loop's first moves may lie in the lap before, and likewise for the next lap.
    let beats: Vec<&Beat> = stem.iter().chain(&cycle).chain(&cycle).chain(&cycle).collect();
    let looks = match scheduler {
        Scheduler::Async => place_looks(start(), &beats)?,
        _ => beats.iter().map(|&beat| beat.clone()).collect(),
    };
    let mut execution = start();
    let mut trace = Trace::new(Header::new(instance, algorithm, scheduler));
    let mut mark: Option<(Vec<Option<Move>>, u64, usize)> = None;
    for (index, (beat, looks)) in beats.iter().zip(&looks).enumerate() {
        if !cycle.is_empty()
            && index >= stem.len()
            && (index - stem.len()).is_multiple_of(cycle.len())
        {
            let monitor = execution.monitor();
            let pending: Vec<_> = monitor.indices().map(|robot| monitor.pending(robot)).collect();
            if let Some((_, moves, line)) = mark.take().filter(|(earlier, ..)| *earlier == pending)
            {
                trace.events.insert(line, Event::Mark);
                trace.events.push(execution.end_in_loop(moves));
                return Ok(trace);
            }
            mark = Some((pending, monitor.moves(), trace.events.len()));
        }
        play(&mut execution, looks, beat, &mut trace.events)?;
    }
    let end = execution.end()?;
    if !matches!(end, Event::End { failure: Some(_), .. }) {
        return Err(changed_its_mind());
    }
    trace.events.push(end);
    Ok(trace)
}

fn changed_its_mind() -> Error {
    AlgorithmError::new(
        "the algorithm did not repeat the moves of a counterexample, so it is no pure function \
         of the snapshot",
    )
    .into()
}

/// Lets `looks` look, each in a frame that gives its move, and then makes the moves of `beat`.
fn play(
    execution: &mut Execution<'_>,
    looks: &Beat,
    beat: &Beat,
    events: &mut Vec<Event>,
) -> Result<(), Error> {
    for &(robot, step) in looks {
        let frame = execution.choices(robot)?.iter().position(|&choice| choice == step);
        events.push(execution.look(robot, Symmetry::ALL[frame.ok_or_else(changed_its_mind)?])?);
    }
    for &(robot, _) in beat.iter().filter(|&&(_, step)| step != Move::Stay) {
        events.push(execution.advance(robot)?);
    }
    if execution.monitor().scheduler() != Scheduler::Async {
        events.push(execution.apply(Event::Round)?);
    }
    Ok(())
}

/// For each beat, the Looks just before it. Each is as late as it can be and still give its move.
fn place_looks(mut execution: Execution<'_>, beats: &[&Beat]) -> Result<Vec<Beat>, Error> {
    let robots: Vec<usize> = execution.monitor().indices().collect();
    let mut last_chance: Vec<[Option<usize>; 5]> = vec![[None; 5]; robots.len()];
    let mut looks = vec![Beat::new(); beats.len()];
    for (index, beat) in beats.iter().enumerate() {
        for &robot in &robots {
            for step in execution.choices(robot)? {
                last_chance[robot][step as usize] = Some(index);
            }
        }
        for &(robot, step) in beat.iter() {
            let chances = std::mem::take(&mut last_chance[robot]);
            looks[chances[step as usize].ok_or_else(changed_its_mind)?].push((robot, step));
            execution.apply(Event::Look { robot, frame: Symmetry::Identity, step, why: None })?;
            if step != Move::Stay {
                execution.advance(robot)?;
            }
        }
    }
    Ok(looks)
}

/// A state, and how it lies in the real grid.
#[derive(Clone, PartialEq, Eq)]
struct Walker {
    state: u32,
    /// The robot at each place.
    robots: Vec<usize>,
    /// From the real grid to the state's.
    turn: Symmetry,
}

impl Walker {
    /// Takes the first step that `wanted` accepts, given its number, and adds its beat to `beats`.
    fn take(
        &mut self,
        space: &mut Space<'_>,
        beats: &mut Vec<Beat>,
        wanted: impl Fn(usize, &Step<'_>) -> bool,
    ) -> Result<(), Stop> {
        let (mut number, mut next) = (0, None);
        let in_lockstep = space.scheduler == Scheduler::Fsync;
        Stepper::default().expand(space, self.state, |step| {
            if next.is_none() && wanted(number, &step) {
                let mut beat = if in_lockstep { self.all_stay() } else { Beat::new() };
                for &(place, step) in step.moves {
                    let made = (self.robots[place], self.turn.inverse().turn(step));
                    if in_lockstep { beat[made.0] = made } else { beat.push(made) }
                }
                beats.extend((!beat.is_empty()).then_some(beat));
                next = Some(Walker {
                    state: if let Target::State(state) = step.target { state } else { self.state },
                    robots: step.robots.iter().map(|robot| self.robots[robot.place()]).collect(),
                    turn: self.turn.then(step.turn),
                });
            }
            number += 1;
        })?;
        *self = next.ok_or_else(changed_its_mind)?;
        Ok(())
    }

    fn all_stay(&self) -> Beat {
        (0..self.robots.len()).map(|robot| (robot, Move::Stay)).collect()
    }
}

/// The stem, and the loop of a livelock.
fn beats(
    space: &mut Space<'_>,
    instance: &Instance,
    witness: &Witness,
) -> Result<(Vec<Beat>, Vec<Beat>), Stop> {
    let (state, robots, turn) = space.start(instance.robots())?;
    let mut walker =
        Walker { state, robots: robots.iter().map(|robot| robot.place()).collect(), turn };
    let (mut stem, mut cycle) = (Vec::new(), Vec::new());
    for &next in &witness.path[1..] {
        walker.take(space, &mut stem, |_, step| step.target == Target::State(next))?;
    }
    let everyone_stays = match space.scheduler {
        Scheduler::Async => walker.all_stay().into_iter().map(|stay| vec![stay]).collect(),
        _ => vec![walker.all_stay()],
    };
    match (&witness.component, witness.cause) {
        (Some(component), _) => {
            let legs = component.fair_cycle(walker.state).ok_or_else(changed_its_mind)?;
            // One lap may turn the grid and swap robots. Enough laps undo that.
            let first = walker.clone();
            while cycle.is_empty() || walker != first {
                for &leg in &legs {
                    match leg {
                        Leg::Step(wanted) => {
                            walker.take(space, &mut cycle, |number, _| number == wanted)?
                        }
                        Leg::Stay(place) => cycle.push(vec![(walker.robots[place], Move::Stay)]),
                    }
                }
            }
        }
        (None, Cause::FairLoop) => cycle = everyone_stays,
        (None, Cause::NoMove) => stem.extend(everyone_stays),
        (None, cause) => {
            walker.take(space, &mut stem, |_, step| step.target == Target::Failure(cause))?
        }
    }
    Ok((stem, cycle))
}
