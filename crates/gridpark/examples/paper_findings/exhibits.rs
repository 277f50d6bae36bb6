//! The executions on the page that are not the smallest of their cause in the census.

use gridpark::algorithms::Paper;
use gridpark::formats::read_instance;
use gridpark::simulate::{Adversary, RunOptions, Scheduler, Trace, run_traced};
use gridpark::{Error, InputError, Instance};

use crate::search::{Frames, runaway};
use crate::survey::counterexample;

pub fn all() -> Result<Vec<(&'static str, Trace)>, Error> {
    let failure = |start: Instance, scheduler: Scheduler| -> Result<Trace, Error> {
        let passes = || InputError::new(format!("no execution fails any more on {start:?}")).into();
        counterexample(&start, scheduler)?.ok_or_else(passes)
    };
    let typed = |text: &str| read_instance(text.as_bytes(), "an exhibit");
    let stays = || InputError::new("no robot walks away in fixed frames any more");
    Ok(vec![
        ("walled-in-node", failure(example("walled-in-node")?, Scheduler::Fsync)?),
        ("mirror-pairs", failure(example("mirror-pairs")?, Scheduler::Async)?),
        ("walled-in", failure(typed(WALLED_IN)?, Scheduler::Fsync)?),
        ("into-u", failure(typed(INTO_U)?, Scheduler::Fsync)?),
        ("target-flips", failure(typed(TARGET_FLIPS)?, Scheduler::Fsync)?),
        ("runaway", failure(typed(RUNAWAY)?, Scheduler::Async)?),
        ("runaway-fixed", runaway(&typed(RUNAWAY_FIXED)?, Frames::Fixed)?.ok_or_else(stays)?),
        ("no-class", keeping_symmetry(&typed(NO_CLASS)?)?),
        ("lemma-3-paper", keeping_symmetry(&example("odd-nodes-on-axis")?)?),
        ("centre-cut-off", keeping_symmetry(&example("centre-cut-off")?)?),
    ])
}

/// Of class I33. It parks.
const NO_CLASS: &str = "
R R
1 1
";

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

/// Of class I33, like every start of the census whose runaway needs a change of frame.
const RUNAWAY: &str = r#"{
    "parking": [{"at": [0, 0], "capacity": 4}],
    "robots": [[-2, -2], [-2, -1], [-2, 1], [-2, 2]]
}"#;

/// The one start of the census from which robots walk away without a change of frame.
const RUNAWAY_FIXED: &str = "
. 1 R . R
. 1 . 1 .
R . R 1 .
";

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

fn keeping_symmetry(start: &Instance) -> Result<Trace, Error> {
    let mut options = RunOptions::default();
    (options.scheduler, options.adversary) = (Scheduler::Ssync, Adversary::Symmetry);
    options.force = true;
    let mut lines = Vec::new();
    run_traced(start, &Paper, &options, &mut lines)?;
    Trace::read(&lines[..])
}
