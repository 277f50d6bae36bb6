//! Writing, replaying and tampering with traces, and the files of earlier releases.

use gridpark::simulate::{Outcome, RunOptions, Trace, replay, run_traced};
use gridpark::verify::Census;
use gridpark::{Algorithm, Complete, Error, Instance};
use serde_json::{Value, json};

use crate::broken::*;
use crate::support::*;

fn traced(start: &Instance, algorithm: &dyn Algorithm, options: &RunOptions) -> Vec<u8> {
    let mut text = Vec::new();
    let mut report = run_traced(start, algorithm, options, &mut text).unwrap();
    report.recomputed = Some(true);
    assert_eq!(replay(text.as_slice(), &[algorithm]).unwrap(), report);
    text
}

fn lines(text: &[u8]) -> Vec<Value> {
    serde_json::Deserializer::from_slice(text).into_iter().map(Result::unwrap).collect()
}

/// The line that `replay` names, and the cause.
fn refusal(lines: &[Value], algorithms: &[&dyn Algorithm]) -> (usize, String) {
    let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
    match replay(text.as_bytes(), algorithms) {
        Err(Error::Input(error)) => (error.line.unwrap(), error.message),
        other => panic!("not refused: {other:?}"),
    }
}

#[test]
fn a_seed_gives_the_same_bytes_and_they_replay_to_the_same_report() {
    let start = example("mirror-lot-uneven-swarm");
    for scheduler in SCHEDULERS {
        for adversary in ADVERSARIES {
            let on_seed = |seed| traced(&start, &Complete, &running(scheduler, adversary, seed));
            assert_eq!(on_seed(5), on_seed(5));
            assert_ne!(lines(&on_seed(5))[1..], lines(&on_seed(6))[1..]);
        }
        let alone = instance(&[(0, 0, 1)], &[(3, 0)]);
        for algorithm in [IDLE, RESTLESS, SHY] {
            traced(&alone, &algorithm, &running(scheduler, Default::default(), 0));
        }
    }
    traced(&example("centre-cut-off"), &Complete, &Default::default());
}

#[test]
fn tampering_is_refused_at_its_line() {
    let good = lines(&traced(&example("mirror-pairs"), &Complete, &Default::default()));
    let first = |wanted: fn(&Value) -> bool| good.iter().position(wanted).unwrap();
    let a_move = first(|line| line["event"] == "move");
    let a_stay = first(|line| line["move"] == json!([0, 0]));
    let changes = [
        (a_move, "to", json!([9, 9]), "it decided on"),
        (a_move, "from", json!([9, 9]), "not on (9, 9)"),
        (a_move, "robot", json!(77), "no robot 77"),
        (a_stay, "move", json!([1, 0]), "its algorithm says \"stay\""),
        (a_stay, "move", json!([2, 0]), "is no move"),
        (a_stay, "why", json!({"rule": "whim"}), "other reasons"),
        (good.len() - 1, "moves", json!(3), "counts 3 moves"),
        (good.len() - 1, "outcome", json!("unsolvable"), "the start is solvable"),
        (good.len() - 1, "outcome", json!("collision"), "it is safe"),
        (0, "format", json!(2), "format 1, not 2"),
    ];
    for (index, field, value, cause) in changes {
        let mut tampered = good.clone();
        tampered[index][field] = value;
        let (line, message) = refusal(&tampered, &[&Complete]);
        assert!(line == index + 1 && message.contains(cause), "{field}: {line} {message}");
    }
    assert_eq!(
        refusal(&good[..9], &[]),
        (9, "the trace stops here, before its end line".to_owned())
    );
    let mut without_look = good.clone();
    without_look.remove(first(|line| line["event"] == "look" && line["move"] != json!([0, 0])));
    assert!(refusal(&without_look, &[]).1.contains("no Look left it a pending move"));
}

#[test]
fn a_failure_cannot_be_passed_off_or_made_up() {
    let start = instance(&[(0, 0, 1), (9, 0, 1)], &[(2, 0), (-2, 0)]);
    let mut crash = lines(&traced(&start, &RECKLESS, &Default::default()));
    crash.last_mut().unwrap()["outcome"] = json!("parked");
    assert!(refusal(&crash, &[]).1.contains("whose capacity is 1"));

    let mut cycle = lines(&traced(&instance(&[(0, 0, 1)], &[(3, 0)]), &SHY, &Default::default()));
    cycle.retain(|line| line["event"] != "mark");
    assert!(refusal(&cycle, &[]).1.contains("not back at its last mark"));
    cycle.insert(cycle.len() - 1, json!({"event": "mark"}));
    assert!(refusal(&cycle, &[]).1.contains("a robot never acts"));
}

/// These files were saved by the first release. They must never be regenerated.
#[test]
fn files_of_format_1_open_whole() {
    let saved = |name: &str| {
        std::fs::read(in_repository("crates/gridpark/tests/released").join(name)).unwrap()
    };
    for (name, outcome) in [
        ("trace-1-disturbed.jsonl", Outcome::Parked),
        ("trace-1-deadlock.jsonl", Outcome::Deadlock),
        ("trace-1-moved-after-parking.jsonl", Outcome::Livelock),
        ("trace-1-moved-after-parking-fsync.jsonl", Outcome::Livelock),
    ] {
        let known: [&dyn Algorithm; 2] = [&Complete, &gridpark::algorithms::Paper];
        assert_eq!(replay(saved(name).as_slice(), &known).unwrap().outcome, outcome);
        let mut again = Vec::new();
        Trace::read(saved(name).as_slice()).unwrap().write(&mut again).unwrap();
        assert_eq!(lines(&again)[1..], lines(&saved(name))[1..]);
    }
    for name in ["census-1.json", "census-1-restricted.json"] {
        let with_new_count = json!(Census::read(&saved(name)).unwrap()).to_string();
        let read: Value =
            serde_json::from_str(&with_new_count.replace("\"undecided\":0,", "")).unwrap();
        assert_eq!(read, lines(&saved(name))[0]);
    }
    let mut made_up = lines(&saved("trace-1-moved-after-parking.jsonl"));
    made_up[0]["instance"]["parking"][0]["at"] = json!([9, 0]);
    assert!(refusal(&made_up, &[]).1.contains("not the one that happened"));
}
