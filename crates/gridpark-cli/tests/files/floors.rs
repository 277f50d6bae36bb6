//! From a ROS map in metres to waypoints.

use std::fs;
use std::path::Path;

use crate::Desk;
use crate::peoples_files::{check, public};

pub const DEPOT: &str = "--map depot.yaml --cell-size 0.5 --docks docks.yaml --fleet fleet.csv";

impl Desk {
    pub fn with_floor() -> Desk {
        Desk::with_copy_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/floor"))
    }

    fn with_copy_of(folder: &Path) -> Desk {
        let desk = Desk::new();
        for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            fs::write(desk.folder().join(file.file_name()), fs::read(file.path()).unwrap())
                .unwrap();
        }
        desk
    }
}

#[test]
fn the_depot_parks_and_its_waypoints_are_in_metres() {
    let desk = Desk::with_floor();
    check(desk.folder(), &[(&format!("{DEPOT} --waypoints ways.csv"), Some(41), "")]);
    let table = desk.read("ways.csv");
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(
        rows[0],
        "robot,step,x,y,node_x,node_y,order,after_robot,after_step,name,dock_id,dock_x,dock_y,dock_yaw"
    );
    assert_eq!((rows[1], rows.len()), ("0,0,0.25,1.25,4,6,0,,,amber,,,,", 1 + 3 + 41));
    let through_the_door = rows.iter().filter(|row| row.contains(",1.75,1.25,"));
    assert_eq!(through_the_door.filter(|row| row.split(',').nth(7) != Some("")).count(), 2);
    for dock in [",east,5.2,1.7,0", ",south_a,4.1,-0.3,-1.57", ",south_b,4.4,-0.3,-1.57"] {
        assert_eq!(rows.iter().filter(|row| row.ends_with(dock)).count(), 1, "{dock}");
    }
    for command in ["analyze", "convert", "compare --algorithm complete", "render -o depot.svg"] {
        desk.gridpark(&format!("{command} {DEPOT}").split(' ').collect::<Vec<_>>(), 0);
    }
}

#[test]
fn maps_and_lists_as_ros_tools_write_them() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/maps");
    let cases = [
        ("room.yaml", Some(7), ""),
        ("pink-wall.yaml", Some(7), "releases of Nav2 disagree"),
        ("opencv-header.yaml", Some(7), ""),
        ("tab-after-colon.yaml", Some(7), ""),
        ("row-comment.yaml", Some(7), ""),
        ("jpeg.yaml", Some(7), ""),
        ("docks-dotted.yaml", Some(7), ""),
        ("docks-namespaced.yaml", Some(7), "\"cart1/map\" is taken for"),
        ("fleet-rostopic.csv", Some(7), ""),
        ("fleet-prefixed.csv", Some(7), ""),
        ("lfs-pointer.yaml", None, "pointer.png: this is a Git LFS pointer"),
        ("moved-image.yaml", None, "\"room.pgm\" lies beside this file"),
        ("nan-yaw.yaml", None, "write 0 for the yaw"),
    ];
    let with = |file: &str| {
        let usual = ["docks.csv", "fleet.csv"].into_iter().find(|it| it[..5] == file[..5]);
        "--map room.yaml --cell-size 1 --docks docks.csv --fleet fleet.csv --compass"
            .replace(usual.unwrap_or("room.yaml"), file)
    };
    for (file, moves, part) in cases {
        check(&folder, &[(&with(file), moves, part)]);
    }
    check(&folder, &[("map-by-name.yaml --compass", Some(4), "")]);
    let (desk, line) = (Desk::with_copy_of(&folder), format!("run {}", with("yellow-door.yaml")));
    assert!(desk.gridpark(&line.split(' ').collect::<Vec<_>>(), 1).contains("unsolvable"));
    assert!(aside(&desk, &line).contains("releases of Nav2 disagree"));
    desk.write("docks.csv", "x,y\n2.5,0.5\n");
    let said = aside(&desk, &line);
    assert!(said.contains("disagree") && said.contains("in a blocked cell"), "{said}");
}

#[test]
fn a_run_that_does_not_park_gives_no_waypoints() {
    let desk = Desk::new();
    desk.gridpark(&["run", "start.csv", "--max-moves", "1", "--waypoints", "ways.csv"], 3);
    assert!(!desk.folder().join("ways.csv").exists());
}

#[test]
fn a_ros_map_says_how_it_is_given() {
    let cases = [
        ("depot.yaml", None, "--cell-size"),
        ("docks.yaml", None, "--docks"),
        ("--map depot.yaml --docks docks.yaml --fleet fleet.csv", None, "--cell-size is missing"),
        ("--map depot.yaml", None, "--cell-size"),
        ("--docks docks.yaml --fleet fleet.csv", None, "is in metres"),
    ];
    check(Desk::with_floor().folder(), &cases);
}

#[test]
fn a_fleet_without_docks_takes_the_task_that_is_advised() {
    let (desk, line) = (Desk::new(), "run --docks docks.csv --fleet fleet.csv");
    desk.write("docks.csv", "x,y\n");
    desk.write("fleet.csv", "x,y\n0,0\n2,0\n");
    assert!(aside(&desk, line).contains("--task gather"));
    assert!(aside(&desk, &format!("{line} --task gather")).contains("only parks"));
}

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_two_robots_park_in_the_turtlebot3_world() {
    let folder = public("turtlebot3");
    let desk = Desk::with_copy_of(&folder);
    desk.write("docks.yaml", "docks:\n  a: {pose: [1.6, 0.6, 0]}\n  b: {pose: [0.6, -1.6, 0]}\n");
    desk.write("fleet.csv", "x,y\n-2.0,-0.5\n-0.6,1.6\n");
    desk.write("on-a-pillar.csv", "x,y\n0.0,0.0\n");
    let floor = "--map map.yaml --cell-size 0.25 --docks docks.yaml --fleet";
    check(
        desk.folder(),
        &[
            (&format!("{floor} fleet.csv"), Some(28), ""),
            (&format!("{floor} on-a-pillar.csv"), None, "the nearest open cell"),
        ],
    );
}

/// What the command says on standard error.
fn aside(desk: &Desk, line: &str) -> String {
    let output = desk.command(&line.split(' ').collect::<Vec<_>>()).output().unwrap();
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn a_failed_run_says_that_the_waypoints_are_old() {
    let (desk, line) = (Desk::new(), "run start.csv --waypoints ways.csv");
    assert!(!aside(&desk, &format!("{line} --max-moves 1")).contains("earlier run"));
    assert_eq!(aside(&desk, line), "");
    for failure in ["--max-moves 1", "--disturb 1:remove:0"] {
        let said = aside(&desk, &format!("{line} {failure}"));
        assert!(said.contains("ways.csv still holds an earlier run"), "{said}");
    }
}

#[test]
fn an_unsolvable_floor_gives_the_place_in_metres() {
    let desk = Desk::with_floor();
    desk.write("depot.pgm", "P2 6 2 255\n254 254 0 0 254 254\n254 254 0 0 254 254\n");
    desk.write("docks.yaml", "docks: {a: {pose: [-0.8, -0.8, 0]}}\n");
    desk.write("fleet.csv", "x,y\n-1.8,-0.8\n");
    let said = aside(&desk, &format!("run {DEPOT}"));
    assert!(said.contains("(-0.75, -0.75) in metres") && said.contains("--cell-size"), "{said}");
}

#[test]
fn a_pdf_names_the_characters_that_its_font_lacks() {
    let desk = Desk::new();
    assert!(aside(&desk, "render start.csv -o a.pdf --title 倉A").contains("\"倉\""));
    assert_eq!(aside(&desk, "render start.csv -o a.pdf --title Склад"), "");
}

#[test]
fn a_still_gives_no_bare_rule_code() {
    let desk = Desk::new();
    desk.gridpark(&["run", "start.csv", "--scheduler", "async", "--trace", "run.jsonl"], 0);
    assert!(desk.read("run.jsonl").contains("\"rule\""));
    desk.gridpark(&["render", "run.jsonl", "--step", "1", "--cell", "150", "-o", "a.svg"], 0);
    let svg = desk.read("a.svg");
    let decision = svg.split_once("decides to").unwrap().1.split_once('<').unwrap().0;
    assert!(decision.ends_with('.') && !decision.contains('('), "{decision}");
}
