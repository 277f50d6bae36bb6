//! The executions on the page that are not the smallest of their cause in the census.

use gridpark::algorithms::Paper;
use gridpark::formats::read_instance;
use gridpark::simulate::{Adversary, RunOptions, Scheduler, Trace, run_traced};
use gridpark::{Algorithm, Complete, Error, InputError, Instance};

use crate::survey::counterexample;

pub fn all() -> Result<Vec<(&'static str, Trace)>, Error> {
    let failure = |start: Instance, scheduler: Scheduler| -> Result<Trace, Error> {
        let passes = || InputError::new(format!("no execution fails any more on {start:?}")).into();
        counterexample(&start, scheduler)?.ok_or_else(passes)
    };
    let typed = |text: &str| read_instance(text.as_bytes(), "an exhibit");
    Ok(vec![
        ("walled-in-node", failure(example("walled-in-node")?, Scheduler::Fsync)?),
        ("mirror-pairs", failure(example("mirror-pairs")?, Scheduler::Async)?),
        ("walled-in", failure(typed(WALLED_IN)?, Scheduler::Fsync)?),
        ("into-u", failure(typed(INTO_U)?, Scheduler::Fsync)?),
        ("target-flips", failure(typed(TARGET_FLIPS)?, Scheduler::Fsync)?),
        ("lemma-3-paper", keeping_symmetry("odd-nodes-on-axis", &Paper)?),
        ("lemma-3-complete", keeping_symmetry("odd-nodes-on-axis", &Complete)?),
        ("centre-cut-off", keeping_symmetry("centre-cut-off", &Paper)?),
    ])
}

/// No robot starts on the lot, so the algorithm builds the wall itself.
const WALLED_IN: &str = "
R 1 R .
1 1 1 .
R 1 R R
";

/// Of class I21, and one forced step away from the set U.
const INTO_U: &str = r#"{
    "parking": [{"at": [1, 1]}, {"at": [2, 1]}, {"at": [1, 2]}, {"at": [3, 3]}],
    "robots": [[3, 0], [2, 1], [1, 2], [0, 2]]
}"#;

const TARGET_FLIPS: &str = "
R . . R . . . .
. . . R . . . .
. . 1 . . . . .
. . . . 1 . . R
. . R 1 . 2 . .
. . . R 2 . . .
. . . . . . . .
. R . . . . . .
";

fn example(name: &str) -> Result<Instance, Error> {
    let path = format!("examples/{name}.json");
    Ok(read_instance(&std::fs::read(&path)?, &path)?.with_name(name))
}

fn keeping_symmetry(name: &str, algorithm: &dyn Algorithm) -> Result<Trace, Error> {
    let mut options = RunOptions::default();
    (options.scheduler, options.adversary) = (Scheduler::Ssync, Adversary::Symmetry);
    options.force = true;
    let mut lines = Vec::new();
    run_traced(&example(name)?, algorithm, &options, &mut lines)?;
    Trace::read(&lines[..])
}
