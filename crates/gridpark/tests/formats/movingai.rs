//! MovingAI maps with their scenarios.

use std::fs;
use std::path::Path;

use gridpark::formats::read_movingai;
use gridpark::{InputError, Instance};

use crate::samples::*;

fn read_pair(map: impl AsRef<[u8]>, scenario: impl AsRef<[u8]>) -> Result<Instance, InputError> {
    read_movingai(map.as_ref(), "maps/yard.map", scenario.as_ref(), "yard.scen", 2)
}

fn yard() -> Result<Instance, InputError> {
    Ok(read("bounded: yes\nR.R.\n.#.1\n..1#\n", "yard.txt"))
}

#[test]
fn saved_forms_change_nothing() {
    for ((form, map), (_, scenario)) in saved_forms(MAP).into_iter().zip(saved_forms(SCENARIO)) {
        assert_eq!(read_pair(map, scenario), yard(), "{form}");
    }
    let map = "The yard\nWidth: 4.0\nHEIGHT\t3\ntype octile\nMap\n.,.,.,.\n.,@,.,.\n.,.,.,T\n";
    assert_eq!(read_pair(map, SCENARIO), yard());
    let header = "1\nbucket\tmap\twidth\theight\tStart X\tStart Y\tGoal X\tGoal Y\tlength\n";
    let scenarios = [
        SCENARIO.replace("version 1", "Two robots\nVersion 1.0"),
        SCENARIO.replace("version 1\n", ""),
        SCENARIO.replacen("1\n", header, 1),
        SCENARIO.replace("\t2\t", "\t2.0\t"),
        SCENARIO.replace('\t', "  "),
        SCENARIO.replace('\t', ","),
        SCENARIO.replace('\t', ";").replace(".4", ",4"),
        SCENARIO.replace("yard", "C:\\benchmarks\\yard"),
    ];
    for scenario in scenarios {
        assert_eq!(read_pair(MAP, &scenario), yard(), "{scenario}");
    }
}

#[test]
fn a_damaged_map_is_refused() {
    let cases = [
        (".@..", ".@.", 6, "3 cells, but the header says width 4"),
        (".@..", ".?..", 6, "'?' is no terrain"),
        ("height 3", "height 4", 7, "ends after 3 of its 4 rows"),
        ("height 3", "height 2", 7, "more rows"),
        ("height 3", "height 99999", 2, "limits are 1 and 8192"),
        ("height 3\n", "", 3, "no height"),
    ];
    for (old, new, line, cause) in cases {
        let error = read_pair(MAP.replace(old, new), SCENARIO).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
        assert_eq!((error.file.as_deref(), error.line), (Some("maps/yard.map"), Some(line)));
    }
}

#[test]
fn no_row_of_a_scenario_is_dropped_or_invented() {
    let cases = [
        ("\t3\t0\t0", "\t3\t1\t1", Some(2), "robot at (1, 1) is on an obstacle"),
        ("\t3\t1\t1.", "\t4\t1\t1.", Some(3), "outside the map"),
        ("\t3\t1\t1.", "\t2\t2\t1.", Some(3), "also the goal on line 2"),
        ("\t3\t2\t0", "\t3\t0\t0", Some(3), "both stand on (0, 0)"),
        ("\t3\t0\t0", "\t3\t0", Some(2), "this one has 8"),
        ("version 1\n0\t", "", Some(1), "this one has 8"),
        ("\t4\t3\t0", "\t5\t3\t0", Some(2), "another map"),
        ("yard.map\t4\t3\t2", "shed.map\t4\t3\t2", Some(3), "another map"),
        ("version 1", "version 2", Some(1), "only 1 is known"),
        ("0\tyard.map\t4\t3\t2\t0\t3\t1\t1.41421356", "", None, "the scenario has 1"),
    ];
    for (old, new, line, cause) in cases {
        let error = read_pair(MAP, SCENARIO.replace(old, new)).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
        assert_eq!((error.file.as_deref(), error.line), (Some("yard.scen"), line), "{error}");
    }
}

#[test]
fn path_lengths_tell_a_renamed_map_from_another_of_its_size() {
    let scenario = SCENARIO.replace("yard", "depot");
    assert_eq!(read_pair(MAP, &scenario), yard());
    let error = read_pair(MAP.replace('@', "."), &scenario).unwrap_err();
    assert!(error.message.contains("another map, \"depot.map\""), "{error}");
}

#[test]
fn each_benchmark_scenario_fits_its_own_map_alone_whatever_the_file_is_called() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/movingai");
    let Ok(reference) = fs::read_to_string(folder.join("reference.csv")) else {
        assert!(std::env::var_os("CI").is_none(), "{} is missing", folder.display());
        // The test harness would swallow `eprintln!`.
        let out: &mut dyn std::io::Write = &mut std::io::stderr();
        return writeln!(out, "skipped: {} is missing", folder.display()).unwrap();
    };
    let mut names: Vec<&str> = reference.lines().filter_map(|row| row.split(',').next()).collect();
    names.dedup();
    assert_eq!(names[1..].len(), 10);
    for map_name in names[1..].iter().map(|name| name.trim_end_matches(".map")) {
        let map = fs::read(folder.join(format!("{map_name}.map"))).unwrap();
        for name in names[1..].iter().map(|name| name.trim_end_matches(".map")) {
            let scenario = fs::read(folder.join(format!("{name}-random-1.scen"))).unwrap();
            let read = read_movingai(&map, "renamed.map", &scenario, name, 1);
            assert_eq!(read.is_ok(), name == map_name, "{name} on {map_name}");
        }
    }
}
