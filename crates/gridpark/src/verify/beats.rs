//! From a path of nameless, turned states to what real robots do in the real grid.

use super::counterexample::{Witness, changed_its_mind};
use super::fairness::Leg;
use super::limits::Stop;
use super::numbers::StateId;
use super::space::Space;
use super::steps::{Deed, Step, Stepper, Target};
use crate::algorithms::Action;
use crate::geometry::Symmetry;
use crate::instance::Instance;
use crate::simulate::{Cause, Scheduler};

/// What robots do, by index: one robot under ASYNC, a round otherwise.
#[derive(Clone, Default)]
pub(super) struct Beat {
    pub looks: Vec<(usize, Action)>,
    /// Who then acts on a decision: by one event under ASYNC, and to the end in a round.
    pub actors: Vec<usize>,
}

impl Beat {
    fn staying(robots: impl IntoIterator<Item = usize>) -> Beat {
        let looks = robots.into_iter().map(|robot| (robot, Action::STAY)).collect();
        Beat { looks, actors: Vec::new() }
    }
}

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
        let (scheduler, equipped) = (space.scheduler, space.equipped);
        Stepper::default().expand(space, self.state, |step| {
            if next.is_none() && wanted(number, &step) {
                let beat = self.beat(&step, scheduler, equipped);
                beats.extend((beat.looks.len() + beat.actors.len() > 0).then_some(beat));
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

    /// Without a kit, a move stands for its Look too.
    fn beat(&self, step: &Step<'_>, scheduler: Scheduler, equipped: bool) -> Beat {
        let in_lockstep = scheduler == Scheduler::Fsync;
        let mut beat = Beat::staying(0..if in_lockstep { self.robots.len() } else { 0 });
        let implied = step.moves.iter().map(|&(rank, step)| (rank, Deed::Look(step.into())));
        for (rank, deed) in implied.filter(|_| !equipped).chain(step.deeds.iter().copied()) {
            let robot = self.robots[rank];
            let Deed::Look(Action { step, light }) = deed else {
                beat.actors.push(robot);
                continue;
            };
            let look = (robot, Action::new(self.turn.inverse().turn(step), light));
            if in_lockstep { beat.looks[robot] = look } else { beat.looks.push(look) }
        }
        match scheduler {
            Scheduler::Async => beat.actors.extend(step.moves.iter().map(|it| self.robots[it.0])),
            _ => beat.actors.extend(beat.looks.iter().map(|&(robot, _)| robot)),
        }
        beat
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
    let everyone = 0..robots.len();
    let everyone_stays = match space.scheduler {
        Scheduler::Async => everyone.map(|robot| Beat::staying([robot])).collect(),
        _ => vec![Beat::staying(everyone)],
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
                        Leg::Stay(rank) => cycle.push(Beat::staying([walker.robots[rank]])),
                    }
                }
            }
        }
        (None, Cause::FairLoop) => cycle = everyone_stays,
        (None, Cause::NoMove) => stem.extend(everyone_stays),
        (None, Cause::Unsafe) => {}
        (None, cause) => {
            walker.take(space, &mut stem, |_, step| step.target == Target::Failure(cause))?
        }
    }
    Ok((stem, cycle))
}
