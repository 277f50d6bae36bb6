//! Tasks, and what the analysis may say of them.

use gridpark::algorithms::Action;
use gridpark::simulate::{Cause, Event, Outcome, Scheduler, Trace, replay};
use gridpark::tasks::Goal;
use gridpark::verify::Verdict;
use gridpark::{Algorithm, AlgorithmError, Complete, Move, Point, Snapshot, analyze, run, verify};
use serde_json::json;

use super::table::Table;
use super::{model, start};
use crate::support::{SCHEDULERS, example, searching};
use crate::verification::checked;

struct Rule(fn(&Snapshot) -> Action);

impl Algorithm for Rule {
    fn name(&self) -> &str {
        "rule"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.0(snapshot).step)
    }

    fn act(&self, snapshot: &Snapshot) -> Result<Action, AlgorithmError> {
        Ok(self.0(snapshot))
    }
}

const MARCH: Rule = Rule(|_| Move::Right.into());
const BLINK: Rule = Rule(|seen| Action::new(Move::Stay, seen.light().map(|light| 1 - light)));

fn text(trace: &Trace) -> String {
    let mut text = Vec::new();
    trace.write(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn a_swarm_that_drifts_for_ever_is_a_livelock_with_a_finite_trace() {
    let far = [[999_999_000, 0], [999_999_001, 2]];
    let start = start(json!({"task": "gather", "robots": far, "compass": true}));
    let found = checked(&start, &MARCH, &searching(Scheduler::Fsync, true, true));
    assert_eq!((found.states, found.violation.unwrap().cause), (1, Cause::FairLoop));
    let unreduced = checked(&start, &MARCH, &searching(Scheduler::Fsync, false, true));
    assert_eq!(unreduced.verdict, Verdict::Incomplete);
}

#[test]
fn a_light_that_never_settles_is_a_livelock() {
    let start = start(json!({"task": "gather", "robots": [[0, 0]], "colours": 2}));
    for scheduler in SCHEDULERS {
        let found = checked(&start, &BLINK, &searching(scheduler, true, true));
        assert_eq!(found.violation.unwrap().kind, Outcome::Livelock);
    }
    assert_eq!(run(&start, &BLINK, &Default::default()).unwrap().outcome, Outcome::Livelock);
}

#[test]
fn replay_refuses_a_changed_colour_and_a_changed_fixed_frame() {
    let fields = json!({"task": "gather", "robots": [[0, 0]], "colours": 2, "frames": "fixed"});
    let trace =
        verify(&start(fields), &BLINK, &Default::default()).unwrap().counterexample.unwrap();
    assert!(trace.events.iter().any(|event| matches!(event, Event::Light { light: 1, .. })));
    for (old, new, cause) in [
        (r#""robot":0,"light":1"#, r#""robot":0,"light":0"#, "no Look decided"),
        (r#""light":1"#, r#""light":2"#, "no colour 2"),
        ("identity", "flip_x", "fixed frame"),
    ] {
        let error = replay(text(&trace).replacen(old, new, 1).as_bytes(), &[]).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_safety_condition_of_ones_own_is_checked_from_the_start() {
    for (gap, moves) in [(2, 1), (1, 0)] {
        let goal = Goal::new("apart", |_, _| false).keeping(|_, at| at[0].distance(at[1]) > 1);
        let start = start(json!({"task": "gather", "robots": [[0, 0], [gap, 0]]})).with_task(goal);
        let table = Table { seed: 0, wild: 0 };
        let trace = checked(&start, &table, &Default::default()).counterexample.unwrap();
        let report = replay(text(&trace).as_bytes(), &[]).unwrap();
        assert_eq!((report.outcome, report.moves), (Outcome::Unsafe, moves));
        assert_eq!(run(&start, &table, &Default::default()).unwrap().outcome, Outcome::Unsafe);
        let nameless = Trace::read(text(&trace).as_bytes()).unwrap().header.instance;
        let error = verify(&nameless, &table, &Default::default()).unwrap_err();
        assert!(error.to_string().contains("only a name"));
    }
}

#[test]
fn a_goal_that_tells_images_apart_is_refused_where_the_search_relies_on_them() {
    let pair = start(json!({"task": "gather", "robots": [[0, 0], [1, 0]]}));
    let in_a_row = || Goal::new("row", |_, at| at[0].y == at[1].y).ignoring_position();
    let at_home = Goal::new("home", |_, at| at.contains(&Point::ORIGIN)).ignoring_position();
    let idle = Rule(|_| Action::default());
    for start in [pair.clone().with_task(in_a_row()), pair.clone().with_task(at_home)] {
        let error = verify(&start, &idle, &Default::default()).unwrap_err();
        assert!(error.to_string().contains("their image"), "{error}");
        let unreduced = checked(&start, &idle, &searching(Scheduler::Async, false, true));
        assert_eq!(unreduced.verdict, Verdict::Verified);
    }
    let oriented = pair.with_task(in_a_row()).with_compass(true);
    assert_eq!(checked(&oriented, &idle, &Default::default()).verdict, Verdict::Verified);
}

#[test]
fn an_obstruction_excuses_only_the_robots_that_it_speaks_of() {
    let blocked = example("odd-nodes-on-axis");
    for (kind, verdict) in [
        (json!({"range": 2}), Verdict::Unsolvable),
        (json!({"colours": 2}), Verdict::Violated),
        (json!({"frames": "fixed"}), Verdict::Violated),
    ] {
        let start = blocked.clone().with_model(model(kind));
        assert_eq!(
            checked(&start, &Rule(|_| Action::default()), &Default::default()).verdict,
            verdict
        );
        assert!(analyze(&start).is_err());
    }
}

#[test]
fn a_first_colour_breaks_a_symmetry_that_obstructs() {
    let dark = start(json!({"parking": [[0, 0]], "robots": [[-1, 0], [1, 0]]}));
    assert_eq!(verify(&dark, &Complete, &Default::default()).unwrap().verdict, Verdict::Unsolvable);
    let lit_one_goes = Rule(|seen| {
        let step = Move::from_offset(seen.lot().parking()[0].at);
        step.filter(|_| seen.light() == Some(1)).unwrap_or_default().into()
    });
    let lit = dark.with_lights(vec![0, 1]).unwrap();
    let error = verify(&lit, &lit_one_goes, &Default::default()).unwrap_err();
    assert!(error.to_string().contains("--lights 2"));
    let lit = lit.with_model(model(json!({"colours": 2})));
    assert_eq!(checked(&lit, &lit_one_goes, &Default::default()).verdict, Verdict::Verified);
}
