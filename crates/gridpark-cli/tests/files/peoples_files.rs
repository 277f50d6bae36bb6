//! Files that people make themselves, and other tools' files, give their known answers.

use std::path::{Path, PathBuf};
use std::process::Command;

/// Runs `gridpark run` in `folder`. Gives the moves if it parks, and what it says on the side.
pub fn run(folder: &Path, arguments: &str) -> (Option<u64>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gridpark"));
    let output = command.current_dir(folder).args(["run", "--json"]).args(arguments.split(' '));
    let output = output.output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 2)), "{arguments}: {output:?}");
    let report = serde_json::from_slice::<serde_json::Value>(&output.stdout);
    (report.ok().and_then(|it| it["moves"].as_u64()), String::from_utf8(output.stderr).unwrap())
}

/// Each case has the moves, or none for a refusal, and a part of the message, or "" for silence.
#[track_caller]
pub fn check(folder: &Path, cases: &[(&str, Option<u64>, &str)]) {
    for &(arguments, moves, part) in cases {
        let (found, message) = run(folder, arguments);
        assert_eq!(found, moves, "{arguments}: {message}");
        assert!(message.contains(part), "{arguments}: {message}");
        assert_eq!(message.is_empty(), part.is_empty(), "{arguments}: {message}");
    }
}

/// A folder of other tools' files, which lies beside the checkout.
pub fn public(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/public").join(name);
    assert!(folder.is_dir(), "{} is missing", folder.display());
    folder
}

#[test]
fn files_that_once_went_wrong() {
    check(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/inputs"),
        &[
            ("capacity-called-spaces.csv", Some(18), ""),
            ("obstacles-outside-map-key.yaml", Some(5), ""),
            ("floor-with-empty-row.txt", Some(4), ""),
            ("--map wrong-map_night.map --scen wrong-map.scen --robots 1", None, "another map"),
            ("potential-goals.yaml", Some(5), ""),
            ("floor-plan.csv", Some(5), ""),
            ("other-column-names.csv", Some(4), ""),
            ("points-as-objects.json", Some(10), ""),
            ("--docks docks.csv --fleet fleet.csv", Some(10), ""),
            ("--map letter-e.map --scen letter-e.scen --robots 1", Some(4), ""),
            ("--map size-zero.map --scen size-zero.scen --robots 1", Some(4), ""),
            (
                "--map renamed-unreachable.map --scen renamed-unreachable.scen --robots 1",
                Some(1),
                "",
            ),
            ("roadmap.yaml", None, "a roadmap"),
            ("one-row-corridor.yaml", Some(2), ""),
            ("symmetric-but-already-parked.yaml", Some(0), ""),
            ("docks.csv", None, "--docks and --fleet"),
            ("--map letter-e.map", None, "--map needs"),
            ("--docks - --fleet -", None, "only one file"),
        ],
    );
}

#[test]
fn warnings_reach_the_user_and_leave_the_result_alone() {
    let desk = crate::Desk::new();
    desk.write("lot.csv", "kind,x,y,\x1b[2JSize\nparking,0,0,2\nrobot,1,0,\n");
    let warning = r#"warning: lot.csv, line 2: the column "\u{1b}[2JSize" is ignored"#;
    check(desk.folder(), &[("lot.csv", Some(1), warning)]);
    for line in ["convert start.csv -o start.yaml", "run start.csv --scheduler fsync --plan plan"] {
        let output = desk.command(&line.split(' ').collect::<Vec<_>>()).output().unwrap();
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("has no capacities"),
            "{output:?}"
        );
    }
}

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_instances_of_tswap() {
    let folder = public("tswap");
    check(
        &folder,
        &[
            ("01.txt", Some(2), ""),
            ("03.txt", Some(3), ""),
            ("06.txt", Some(9), ""),
            ("--map 10x1.map --scen 06.txt --robots 1", Some(1), ""),
        ],
    );
}

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_instances_of_lib_multi_robot_planning() {
    let folder = public("libMultiRobotPlanning");
    check(
        &folder,
        &[
            ("mapfta_simple1_a1.yaml", Some(6), ""),
            ("mapfta_simple1_a2.yaml", Some(3), "potentialGoals differ"),
            ("mapfta_simple1_a3.yaml", Some(2), "potentialGoals differ"),
            ("mapf_simple1.yaml", Some(6), ""),
            ("mapf_someAtGoal.yaml", Some(1), ""),
            ("mapf_circle.yaml", Some(0), ""),
            ("mapf_swap2.yaml", Some(0), ""),
            ("mapf_swap4.yaml", Some(0), ""),
            ("mapf_simple1_roadmap.yaml", None, "a roadmap"),
        ],
    );
}

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_a_warehouse_of_the_league_of_robot_runners() {
    let folder = public("lorr");
    let desk = crate::Desk::new();
    let map = std::fs::read_to_string(folder.join("warehouse_long_corridor_large.map")).unwrap();
    desk.write("warehouse.map", &map);
    // Two emitters with a shelf of three cells between them.
    desk.write("docks.csv", "x,y\n7,1\n");
    desk.write("fleet.csv", "x,y\n11,1\n");
    check(
        desk.folder(),
        &[("--map warehouse.map --docks docks.csv --fleet fleet.csv", Some(8), "")],
    );
}
