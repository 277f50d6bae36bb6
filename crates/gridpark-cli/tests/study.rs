//! `gridpark explain` and `gridpark compare`, as a user runs them.

use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples");

fn gridpark_in(folder: &Path, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gridpark"));
    command.current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn text(arguments: &str) -> String {
    let output = gridpark_in(EXAMPLES.as_ref(), arguments);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn object(arguments: &str) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"))).unwrap()
}

#[test]
fn explain_names_the_phase_the_conditions_the_guard_and_the_target() {
    let printed = text("explain mirror-lot-uneven-swarm.json --algorithm paper");
    for part in ["rule: CR", "C1, C3", "guard: (-4, 1)", "target: (-1, 3)", "3  (-1, 1)   down"] {
        assert!(printed.contains(part), "{part:?} is not in\n{printed}");
    }
}

#[test]
fn explain_gives_reasons_for_every_robot_of_either_algorithm() {
    for algorithm in ["complete", "paper"] {
        let answer = object(&format!("explain pinwheel.json --algorithm {algorithm}"));
        let robots = answer["robots"].as_array().unwrap();
        assert_eq!(robots.len(), 8);
        assert!(robots.iter().all(|robot| robot["why"]["rule"].is_string()));
        assert_eq!(robots.iter().filter(|robot| robot["moves"] != json!([[0, 0]])).count(), 4);
    }
}

#[test]
fn explain_says_which_rule_is_missing() {
    let answer = object("explain walled-in-node.json --algorithm paper --robot 5");
    assert_eq!(answer["robots"][0]["at"], json!([5, 4]));
    assert!(answer["robots"][0]["why"]["missing"].as_str().unwrap().contains("free path"));
}

#[test]
fn compare_agrees_with_run_and_sums_only_what_all_parked() {
    let files = "mirror-pairs.json walled-in-node.json odd-nodes-on-axis.json";
    let comparison = object(&format!("compare {files} --seed 3"));
    assert_eq!(comparison["parked_by_all"], 1);
    for (index, algorithm) in ["complete", "paper"].into_iter().enumerate() {
        let alone = object(&format!("run mirror-pairs.json --seed 3 --algorithm {algorithm}"));
        for field in ["moves", "min_moves", "epochs"] {
            assert_eq!(comparison["runs"][index][field], alone[field]);
            assert_eq!(comparison["totals"][index][field], alone[field]);
        }
    }
    let outcomes = |index: usize| &comparison["totals"][index]["outcomes"];
    assert_eq!(*outcomes(0), json!({"parked": 2, "unsolvable": 1}));
    assert_eq!(*outcomes(1), json!({"parked": 1, "unsolvable": 1, "deadlock": 1}));
    assert!(text(&format!("compare {files}")).contains("1 parked, 1 unsolvable, 1 deadlock"));
}

#[test]
fn compare_generates_the_same_starts_for_the_same_seed() {
    let arguments = "compare --generate 3 --robots 6 --class I1,I21 --runs 2 --csv";
    let printed = text(arguments);
    assert_eq!(printed.lines().count(), 1 + 2 * 3 * 2 * 2);
    assert!(printed.starts_with("instance,class,robots,seed,algorithm,outcome,moves,min_moves,"));
    assert_eq!(printed, text(arguments));
    assert_ne!(printed, text(&format!("{arguments} --seed 9")));
}

#[test]
fn a_file_name_in_csv_is_never_a_formula() {
    let folder = tempfile::tempdir().unwrap();
    let name = "=SUM(1,2).json";
    std::fs::copy(Path::new(EXAMPLES).join("pinwheel.json"), folder.path().join(name)).unwrap();
    let output = gridpark_in(folder.path(), &format!("compare {name} --csv"));
    let first = csv::Reader::from_reader(&output.stdout[..]).into_records().next().unwrap();
    assert_eq!(first.unwrap()[0], format!("'{name}"));
}

#[test]
fn bad_input_gets_status_2_and_its_cause() {
    for (arguments, cause) in [
        ("explain pinwheel.json --robot 8", "there is no robot 8"),
        ("compare pinwheel.json absent.json", "absent.json"),
        ("compare pinwheel.json --algorithm papre", "papre"),
        ("compare pinwheel.json --runs 0", "--runs"),
        ("compare pinwheel.json --robots 4", "--generate"),
        ("compare --generate 2", "--robots"),
        ("compare --generate 2 --robots 0", "1 to"),
        ("compare --generate 1 --robots 4 --side 1 --class I1", "do not fit"),
    ] {
        let output = gridpark_in(EXAMPLES.as_ref(), arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{arguments}");
    }
}
