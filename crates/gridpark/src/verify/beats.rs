//! From a path of nameless, turned states to what real robots do in the real grid.

use super::counterexample::{Witness, changed_its_mind};
use super::fairness::Leg;
use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use super::steps::{Step, Stepper, Target};
use crate::geometry::{Move, Symmetry};
use crate::instance::Instance;
use crate::simulate::{Cause, Scheduler};

/// Robots by index with what they do: one robot under ASYNC, a round otherwise.
pub(super) type Beat = Vec<(usize, Move)>;

/// A state, and how it lies in the real grid.
#[derive(Clone, PartialEq, Eq)]
struct Walker {
    state: StateId,
    /// The index of the robot of each rank.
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
                for &(rank, step) in step.moves {
                    let made = (self.robots[rank], self.turn.inverse().turn(step));
                    if in_lockstep { beat[made.0] = made } else { beat.push(made) }
                }
                beats.extend((!beat.is_empty()).then_some(beat));
                next = Some(Walker {
                    state: if let Target::State(state) = step.target { state } else { self.state },
                    robots: step
                        .robots
                        .iter()
                        .map(|robot| self.robots[robot.rank_before()])
                        .collect(),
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
pub(super) fn beats(
    space: &mut Space<'_>,
    instance: &Instance,
    witness: &Witness,
) -> Result<(Vec<Beat>, Vec<Beat>), Stop> {
    let (state, robots, turn) = space.start(instance.robots())?;
    let mut walker =
        Walker { state, robots: robots.iter().map(|robot| robot.rank_before()).collect(), turn };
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
                        Leg::Stay(rank) => cycle.push(vec![(walker.robots[rank], Move::Stay)]),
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
