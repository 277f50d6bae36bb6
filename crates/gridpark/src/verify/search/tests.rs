//! The search on graphs that are given as lists, and have no grid.

use super::*;
use crate::Progress;
use crate::budget::Budget;
use crate::verify::limits::Halt;
use crate::verify::numbers::Number;

/// Two actors. A step is from, to, who acts, and whether the two swap ranks. State 0 is the start.
struct Listed {
    steps: Vec<(usize, usize, usize, bool)>,
    done: usize,
    crashed: Option<usize>,
    cycles_are_faults: bool,
}

impl StateGraph for Listed {
    type Start = ();
    type Fault = &'static str;

    fn start(&mut self, (): &()) -> Result<StateId, Halt> {
        Ok(StateId::at(0))
    }

    fn steps(
        &mut self,
        state: StateId,
        mut visit: impl FnMut(Step<'_, Self::Fault>),
    ) -> Result<Rest<Self::Fault>, Halt> {
        let mut rest = Rest::Stuck("stuck");
        for &(_, to, actor, swaps) in self.steps.iter().filter(|step| step.0 == state.index()) {
            let fate = |rank| Fate { rank_after: rank as u16 ^ swaps as u16, acts: rank == actor };
            let target = Target::State(StateId::at(to));
            visit(Step { target, moves: 1, fates: &|| vec![fate(0), fate(1)] });
            rest = Rest::Never;
        }
        Ok(if state.index() == self.done { Rest::Done } else { rest })
    }

    fn idlers(&mut self, _: StateId) -> Result<Vec<bool>, Halt> {
        Ok((0..2).map(|rank| self.crashed == Some(rank)).collect())
    }

    fn cycle_fault(&self, _: StateId) -> Option<Self::Fault> {
        self.cycles_are_faults.then_some("cycle")
    }

    fn state_count(&self) -> usize {
        10
    }

    fn check_memory(&self, _: usize) -> Result<(), Halt> {
        Ok(())
    }
}

fn listed(steps: &[(usize, usize, usize, bool)]) -> Listed {
    Listed { steps: steps.to_vec(), done: 9, crashed: None, cycles_are_faults: true }
}

fn finish(graph: Listed) -> Finish<&'static str> {
    Search::new(graph, Progress::default()).explore(&(), 100, Budget::default()).unwrap()
}

#[test]
fn a_cycle_is_a_fault_only_if_every_actor_has_its_share() {
    let with_loop = |swaps| listed(&[(0, 0, 0, swaps), (0, 9, 1, false)]);
    assert_eq!(finish(with_loop(false)), Finish::Verified { best: 1, worst: None });
    assert_eq!(finish(with_loop(true)), Finish::Failed("cycle"), "they take turns at rank 0");
    assert_eq!(finish(Listed { crashed: Some(1), ..with_loop(false) }), Finish::Failed("cycle"));
}

#[test]
fn a_graph_may_accept_its_cycles() {
    let cycle = listed(&[(0, 9, 0, false), (9, 0, 1, false)]);
    let accepting = Listed { cycles_are_faults: false, ..cycle };
    assert_eq!(finish(accepting), Finish::Verified { best: 1, worst: None });
}

#[test]
fn the_bounds_are_those_of_the_shortest_and_the_longest_way() {
    let graph = listed(&[(0, 1, 0, false), (1, 9, 1, false), (0, 9, 1, false)]);
    assert_eq!(finish(graph), Finish::Verified { best: 1, worst: Some(2) });
}

#[test]
fn a_witness_is_shortened() {
    let graph = listed(&[(0, 1, 0, false), (1, 2, 0, false), (0, 2, 1, false)]);
    let mut search = Search::new(graph, Progress::default());
    assert_eq!(search.explore(&(), 100, Budget::default()).unwrap(), Finish::Failed("stuck"));
    assert_eq!(search.witness.as_ref().unwrap().path.len(), 3);
    let short = shorten(&mut search.graph, &(), search.witness, 100, Budget::default());
    assert_eq!(short.unwrap().unwrap().path, [0, 2].map(StateId::at));
}
