//! MovingAI maps with their scenarios.

use std::fs;
use std::path::Path;

use gridpark::formats::{Reader, Source, read_movingai};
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

/// Reads one robot, on a map of these rows. Gives its warnings too.
fn read_one(rows: &str, name: &str, scenario: &str) -> Result<(Instance, String), InputError> {
    let (width, height) = (rows.find(' ').unwrap_or(rows.len()), rows.split(' ').count());
    let map =
        format!("type octile\nheight {height}\nwidth {width}\nmap\n{}", rows.replace(' ', "\n"));
    let mut reader = Reader::default();
    let (map, scenario) =
        (Source::new(map.as_bytes(), name), Source::new(scenario.as_bytes(), "s"));
    let instance = reader.movingai(map, scenario, 1)?;
    Ok((instance, reader.warnings().iter().map(InputError::to_string).collect()))
}

#[test]
fn two_versions_of_a_map_are_told_apart_by_the_long_ways() {
    let short_ways = "0 yard.map 5 2 0 0 1 0 1\n".repeat(100);
    let scenario = format!("{short_ways}9 yard.map 5 2 0 0 4 0 4\n");
    for name in ["yard_night.map", "yard-2.map", "other.map"] {
        assert!(read_one("..... .....", name, &scenario).is_ok(), "{name}");
        let error = read_one("..@.. .....", name, &scenario).unwrap_err();
        assert!(error.message.contains("line 101 does not fit"), "{error}");
    }
    assert!(read_one("..@.. .....", "yard (2).map", &scenario).is_ok());
    let (_, warning) = read_one(".....", "other.map", "0 yard.map 5 1 0 0 4 0 0").unwrap();
    assert!(warning.contains("no path length"), "{warning}");
}

#[test]
fn a_map_is_scaled_to_its_scenarios_size() {
    let (scaled, warning) = read_one(".@ ..", "yard.map", "0 yard.map 4 4 0 0 0 3 3").unwrap();
    assert_eq!(scaled, read("bounded: yes\nR.##\n..##\n....\n1...", "yard.txt"));
    assert!(warning.contains("scaled from 2 by 2"), "{warning}");
    assert!(read_one(".@ ..", "yard.map", "0 yard.map 4 4 0 0 3 3 4.24264").is_err());
    assert!(read_one(".@ ..", "other.map", "0 yard.map 4 4 0 0 0 3 3").is_err());
}

#[test]
fn water_is_crossed_but_not_entered() {
    let trip = |trip| read_one("W.W. WWW. ....", "yard.map", &format!("0 yard.map 4 3 {trip} 0"));
    assert_eq!(trip("0 0 2 0").unwrap().0, read("bounded: yes\nR#1#\n...#\n####", "wet.txt"));
    assert_eq!(trip("0 2 3 0").unwrap().0, read("bounded: yes\n#.#1\n###.\nR...", "dry.txt"));
    assert!(trip("1 0 2 0").unwrap_err().message.contains("(2, 0) is water"));
}

#[test]
fn an_instance_of_tswap_finds_its_map_and_is_never_drawn_at_random() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("map")).unwrap();
    fs::write(folder.path().join("map/yard.map"), MAP).unwrap();
    let read = |text: &[u8]| {
        let mut reader = Reader::on_disk();
        let instance = reader.instance(Source::new(text, &folder.path().join("01.txt")));
        (instance, reader.warnings().len())
    };
    assert_eq!(read(TSWAP.as_bytes()), (yard(), 0));
    assert_eq!(read(format!("{TSWAP}1,0,0,1\n").as_bytes()), (yard(), 1));
    assert_eq!(read_pair(MAP, TSWAP), yard());
    let cases = [
        ("agents=2", "agents=3", 2, "at random"),
        ("problem=0", "problem=1", 3, "at random"),
        ("yard", "shed", 1, "no such file"),
        ("0,0,2,2", "0,0,2", 5, "a row is"),
        ("0,0,2,2", "1,1,2,2", 5, "on an obstacle"),
    ];
    for (old, new, line, cause) in cases {
        let error = read(TSWAP.replace(old, new).as_bytes()).0.unwrap_err();
        assert!(error.message.contains(cause) && error.line == Some(line), "{error}");
        assert!(error.file.unwrap().ends_with("01.txt"));
    }
}

#[test]
#[ignore = "needs ../shared; scripts/test runs it where that exists"]
fn with_shared_data_each_benchmark_scenario_fits_its_own_map_alone_whatever_the_file_is_called() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/movingai");
    let reference = fs::read_to_string(folder.join("reference.csv")).unwrap();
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
