//! From a path of nameless, turned states to a script of what real robots do in the real grid.

use super::changed_its_mind;
use crate::algorithms::Action;
use crate::geometry::{Move, Symmetry};
use crate::instance::Instance;
use crate::simulate::{Cause, Scheduler};
use crate::verify::limits::Halt;
use crate::verify::numbers::StateId;
use crate::verify::search::{CycleStep, Ending, Target, Witness};
use crate::verify::steps::{Executions, SwarmStep};

/// What robots do, by index: one robot under ASYNC, a round otherwise.
#[derive(Clone, Default)]
pub(super) struct Cue {
    pub looks: Vec<(usize, Action)>,
    /// Who then acts on a decision: by one event under ASYNC, and to the end in a round.
    pub actors: Vec<usize>,
}

impl Cue {
    fn staying(robots: impl IntoIterator<Item = usize>) -> Cue {
        let looks = robots.into_iter().map(|robot| (robot, Action::STAY)).collect();
        Cue { looks, actors: Vec::new() }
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
    /// Takes the first step that `wanted` accepts, given its number, and adds its cue to `cues`.
    fn take(
        &mut self,
        graph: &mut Executions<'_>,
        cues: &mut Vec<Cue>,
        wanted: impl Fn(usize, Target<Cause>) -> bool,
    ) -> Result<(), Halt> {
        let (mut number, mut next, scheduler) = (0, None, graph.space.scheduler);
        graph.expand(self.state, |step| {
            if next.is_none() && wanted(number, step.target) {
                cues.push(self.cue(&step, scheduler));
                let robots = step.robots.iter().map(|robot| self.robots[robot.rank_before()]);
                next = Some(Walker {
                    state: if let Target::State(state) = step.target { state } else { self.state },
                    robots: robots.collect(),
                    turn: self.turn.then(step.turn),
                });
            }
            number += 1;
        })?;
        *self = next.ok_or_else(changed_its_mind)?;
        Ok(())
    }

    fn cue(&self, step: &SwarmStep<'_>, scheduler: Scheduler) -> Cue {
        let in_lockstep = scheduler == Scheduler::Fsync;
        let mut cue = Cue::staying(0..if in_lockstep { self.robots.len() } else { 0 });
        for activation in step.activations {
            let robot = self.robots[activation.rank()];
            if let Some(Action { step, light }) = activation.look {
                let look = (robot, Action::new(self.turn.inverse().turn(step), light));
                if in_lockstep { cue.looks[robot] = look } else { cue.looks.push(look) }
            }
            if activation.look.is_none() || activation.step != Move::Stay {
                cue.actors.push(robot);
            }
        }
        if scheduler != Scheduler::Async {
            cue.actors = cue.looks.iter().map(|&(robot, _)| robot).collect();
        }
        cue
    }
}

/// The stem, and the loop of a livelock.
pub(super) fn script(
    graph: &mut Executions<'_>,
    instance: &Instance,
    witness: &Witness<Cause>,
) -> Result<(Vec<Cue>, Vec<Cue>), Halt> {
    let (state, robots, turn) = graph.space.start(instance.robots())?;
    let mut walker =
        Walker { state, robots: robots.iter().map(|robot| robot.rank_before()).collect(), turn };
    let (mut stem, mut cycle) = (Vec::new(), Vec::new());
    for &next in &witness.path[1..] {
        walker.take(graph, &mut stem, |_, target| target == Target::State(next))?;
    }
    let everyone = 0..robots.len();
    let everyone_stays = match graph.space.scheduler {
        Scheduler::Async => everyone.map(|robot| Cue::staying([robot])).collect(),
        _ => vec![Cue::staying(everyone)],
    };
    match (&witness.ending, witness.fault) {
        (Ending::Cycle(component), _) => {
            let lap = component.fair_cycle(walker.state).ok_or_else(changed_its_mind)?;
            // One lap may turn the grid and swap robots. Enough laps undo that.
            let first = walker.clone();
            while cycle.is_empty() || walker != first {
                for &step in &lap {
                    match step {
                        CycleStep::Step(wanted) => {
                            walker.take(graph, &mut cycle, |number, _| number == wanted)?
                        }
                        CycleStep::Idle(rank) => cycle.push(Cue::staying([walker.robots[rank]])),
                    }
                }
            }
        }
        (Ending::Stalls, _) => cycle = everyone_stays,
        (Ending::Stuck, Cause::NoMove) => stem.extend(everyone_stays),
        (Ending::Stuck, _) => {}
        (Ending::Step, cause) => {
            walker.take(graph, &mut stem, |_, target| target == Target::Fault(cause))?
        }
    }
    Ok((stem, cycle))
}
