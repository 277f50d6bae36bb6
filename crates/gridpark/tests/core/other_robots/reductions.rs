//! The reductions change no verdict, in any model.

use gridpark::simulate::{Outcome, replay, run_traced};
use gridpark::verify::Verdict;
use gridpark::{Instance, verify};
use serde_json::json;

use super::table::Table;
use super::{model, start};
use crate::support::{ADVERSARIES, SCHEDULERS, running, searching};
use crate::verification::checked;

/// Every choice of axes, frames and lights, each with one kind of sight in turn.
fn in_every_model(start: &Instance) -> Vec<Instance> {
    let sights = ["global-strong", "global-weak", "local-strong", "local-weak", "none"];
    let mut starts = Vec::new();
    for axes in ["none", "chirality", "one-axis", "compass"] {
        for frames in ["each-look", "fixed"] {
            for colours in [None, Some(2)] {
                let turn = starts.len();
                starts.push(start.clone().with_model(model(json!({
                    "axes": axes, "frames": frames, "colours": colours, "opaque": turn % 7 < 2,
                    "multiplicity": sights[turn % 5], "range": (turn % 3 == 1).then_some(3),
                }))));
            }
        }
    }
    starts
}

/// Returns the verdict, unless every search reached its limit.
fn compare(start: &Instance, table: Table) -> Option<Verdict> {
    let scheduler = SCHEDULERS[table.seed as usize % 3];
    let searches = [(true, true), (true, false), (false, true), (false, false)].map(|(a, b)| {
        let mut options = searching(scheduler, a, b);
        (options.force, options.limits.distance, options.limits.states) = (true, 1, 4_000);
        let found = checked(start, &table, &options);
        (found.verdict, found.best_moves)
    });
    let mut answers = searches.into_iter().filter(|found| found.0 != Verdict::Incomplete);
    let first = answers.next()?;
    assert!(answers.all(|it| it == first), "{searches:?}: {} {}", table.seed, json!(start));
    // A run shares no code with the search.
    let mut options = running(scheduler, ADVERSARIES[table.seed as usize % 4], table.seed);
    (options.force, options.max_moves) = (true, Some(300));
    let mut trace = Vec::new();
    let outcome = run_traced(start, &table, &options, &mut trace).unwrap().outcome;
    assert_eq!(replay(trace.as_slice(), &[&table]).unwrap().outcome, outcome);
    let is_fine = matches!(outcome, Outcome::Parked | Outcome::Limit);
    assert!(is_fine || first.0 == Verdict::Violated, "{outcome}: {} {}", table.seed, json!(start));
    Some(first.0)
}

#[test]
fn random_tables_get_the_same_verdict_with_and_without_each_reduction() {
    for fields in [
        json!({"task": "gather", "robots": [[0, 0], [1, 1]]}),
        json!({"task": "gather", "robots": [[0, 0], [1, 0], [2, 0]]}),
        json!({"task": "meet", "parking": [[0, 0]], "robots": [[1, 1], [-1, 1]]}),
        json!({"parking": [[0, 0], [1, 0]], "robots": [[-1, 1], [2, 1]]}),
    ] {
        let mut verdicts = Vec::new();
        for (index, start) in (0..).zip(in_every_model(&start(fields.clone()))) {
            let tables = (0..9).map(|it| Table { seed: 9 * index + it, wild: 24 * (it / 3) });
            verdicts.extend(tables.filter_map(|table| compare(&start, table)));
        }
        let count = |verdict| verdicts.iter().filter(|&&it| it == verdict).count();
        let counts = [Verdict::Verified, Verdict::Violated].map(count);
        assert!(counts[0] > 0 && counts[1] > 0 && verdicts.len() > 120, "{fields}: {counts:?}");
    }
}

#[test]
fn first_colours_turn_with_their_robots() {
    let fields = json!({"task": "meet", "parking": [[0, 0]], "robots": [[1, 1], [-1, 1], [0, -1]]});
    let start = start(fields).with_model(model(json!({"colours": 2})));
    let start = start.with_lights(vec![0, 1, 0]).unwrap();
    let verdicts: Vec<_> = (0..18).map(|seed| compare(&start, Table { seed, wild: 200 })).collect();
    assert!(verdicts.contains(&Some(Verdict::Verified)));
}

#[test]
fn fixed_frames_only_take_executions_away() {
    let lot = json!([{"at": [0, 0], "capacity": 2}]);
    let loose = start(json!({"parking": lot, "robots": [[2, 1], [0, 1]], "axes": "one-axis"}));
    let fixed = loose.clone().with_model(model(json!({"axes": "one-axis", "frames": "fixed"})));
    let passes = |start, seed| {
        let found = verify(start, &Table { seed, wild: 0 }, &Default::default()).unwrap();
        found.verdict == Verdict::Verified
    };
    let pairs: Vec<_> = (0..100).map(|seed| (passes(&loose, seed), passes(&fixed, seed))).collect();
    assert!(pairs.contains(&(false, true)) && !pairs.contains(&(true, false)));
}
