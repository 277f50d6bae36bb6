//! `gridpark explain`, `gridpark decide` and `gridpark compare`, as a user runs them.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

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
fn explain_puts_each_of_the_papers_conditions_into_words() {
    let arguments = "explain mirror-lot-uneven-swarm.json --algorithm paper";
    let (printed, answer) = (text(arguments), object(arguments));
    let line = printed.lines().find(|line| line.starts_with("¬C14")).expect(&printed);
    assert!(line.ends_with("no node on the mirror waits to be filled"), "{line}");
    let meanings = answer["meanings"].as_array().unwrap();
    let explained: Vec<&Value> = meanings.iter().map(|it| &it["condition"]).collect();
    assert_eq!(json!(explained), answer["robots"][0]["why"]["conditions"]);
}

#[test]
fn decide_stops_reading_a_line_that_never_ends() {
    let mut decide = Command::new(env!("CARGO_BIN_EXE_gridpark"));
    decide.arg("decide").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut decide = decide.spawn().unwrap();
    let mut input = decide.stdin.take().unwrap();
    writeln!(input, r#"{{"parking": [{{"at": [2, 0]}}], "robots": [[0, 0]]}}"#).unwrap();
    let mebibyte = vec![b'x'; 1 << 20];
    let taken = (0..100).take_while(|_| input.write_all(&mebibyte).is_ok()).count();
    drop(input);
    let output = decide.wait_with_output().unwrap();
    assert_eq!((taken, output.status.code()), (64, Some(2)));
    assert_eq!(output.stdout, b"{\"move\":[1,0]}\n");
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(message.contains("line 2") && message.contains("longer than 64 MiB"), "{message}");
}

#[test]
fn explain_gives_reasons_for_every_robot_of_either_algorithm() {
    for algorithm in ["complete", "paper"] {
        let answer = object(&format!("explain pinwheel.json --algorithm {algorithm}"));
        let robots = answer["robots"].as_array().unwrap();
        assert_eq!(robots.len(), 8);
        assert!(robots.iter().all(|robot| robot["why"]["rule"].is_string()));
        let moving = robots.iter().filter(|robot| robot["moves"] != json!([[0, 0]])).count();
        assert!([4, 8].contains(&moving), "whole orbits move, not {moving} robots");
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
