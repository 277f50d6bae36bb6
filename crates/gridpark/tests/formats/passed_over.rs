//! Nothing in a file that could change the answer is dropped without a word.

use gridpark::formats::{Format, Reader, Source, losses, read_instance, write_instance};
use gridpark::{Instance, Point};

use crate::samples::*;

/// Reads `text`, which must give one warning with `part` in it, or none if that is "".
#[track_caller]
fn warns(text: &str, name: &str, part: &str) -> Instance {
    let mut reader = Reader::default();
    let instance = reader.instance(Source::new(text.as_bytes(), name));
    let instance = instance.unwrap_or_else(|error| panic!("{error}\n{text}"));
    let warnings = reader.warnings();
    assert_eq!(warnings.len(), usize::from(!part.is_empty()), "{warnings:?}\n{text}");
    for warning in warnings {
        assert!(warning.message.contains(part), "{warning}");
        assert!(warning.file.as_deref() == Some(name) && warning.line.is_some(), "{warning}");
    }
    instance
}

#[test]
fn clean_files_give_no_warning() {
    for (name, text) in ALL {
        assert_eq!(warns(text, name, ""), instance());
    }
    for format in crate::round_trips::FORMATS {
        let text = write_instance(&instance().with_name("yard").with_compass(true), format);
        warns(&text.unwrap(), "standard input", "");
    }
}

#[test]
fn columns_go_by_many_names() {
    let capacities = "Spaces|Bays|Places|Max robots|Count|No. of slots|num_spots|Max. capacity";
    for capacity in capacities.split('|') {
        assert_eq!(warns(&CSV.replace("capacity", capacity), "lot.csv", ""), instance());
    }
    for axes in ["x_pos,y_pos", "PosX,PosY", "X coordinate,Y coordinate", "grid col,grid row"] {
        assert_eq!(warns(&CSV.replace("x,y", axes), "lot.csv", ""), instance());
    }
    let error = read_instance(b"kind,x_pos,y_pos,grid_x\nrobot,1,1,2\n", "lot.csv").unwrap_err();
    assert!(error.message.contains("may both be meant"), "{error}");
    read_instance(CSV.replace("x,y", "x_min,y_min").as_bytes(), "lot.csv").unwrap_err();
}

#[test]
fn a_column_that_may_matter_is_named() {
    let cases = [
        ("Size", ["2", "3", ""], "\"Size\" is ignored"),
        ("", ["2", "3", ""], "column 4, which has no name"),
        ("value", ["2", "3", ""], "\"value\" is ignored"),
        ("capacity,Size", ["2,2", ",3", ","], "\"Size\" is ignored"),
        ("capacity,Bays", ["2,2", "1,3", ","], "differs from the capacity"),
        ("capacity,Floor", ["1,1", "1,2", ",1"], "\"Floor\" is ignored"),
        ("capacity,In service", ["1,yes", "1,no", ",yes"], "\"In service\" is ignored"),
        ("capacity,Floor no.,id", ["1,1,7", "1,1,8", ",1,9"], "\"Floor no.\" is ignored"),
        ("capacity,floor id", ["1,2", "1,2", ",2"], "\"floor id\" is ignored"),
        ("capacity,occupied", ["2,1", "2,0", ","], "\"occupied\" is ignored"),
        ("Qty", ["", "", "3"], "\"Qty\" is ignored"),
        ("Chargers", ["2 robots", "", ""], "\"Chargers\" is ignored"),
        ("Remark,Robot ID,yaw (rad),z,spare", ["north,1,0,0,", "south,2,3,0.0,", ",3,0,0,"], ""),
    ];
    for (more, [first, second, robot], part) in cases {
        let text =
            format!("kind,x,y,{more}\ndock,0,0,{first}\ndock,1,0,{second}\nrobot,2,0,{robot}\n");
        warns(&text, "lot.csv", part);
    }
    warns(&format!("compass: yes\n{CSV}"), "lot.csv", "taken for a title");
    warns(&format!("Date: 2026\n{CSV}"), "lot.csv", "");
}

#[test]
fn a_floor_drawn_in_a_spreadsheet_keeps_its_empty_cells() {
    let drawn = read(". R . R\n. . . .\n2 . # .\n", "lot.txt");
    for separator in [",", ";", "\t"] {
        for name in ["lot.csv", "lot.txt"] {
            let text = ",,,\n,R,,R\n,,,\n2,,#,\n,,,\n".replace(',', separator);
            assert_eq!(warns(&text, name, ""), drawn, "{text}");
        }
    }
    assert_eq!(warns(",,,\n\"\",\"R\",,R\n,,,\n2,,#\n", "lot.csv", "short"), drawn);
    assert_eq!(warns(".,R,,R\n,,,\n2,.,#,.\n", "lot.csv", "row of empty nodes"), drawn);
    let walled = warns("bounded: yes,,\nR,1,\n,,\n", "lot.csv", "count as part of");
    assert_eq!(walled.lot().bounds().unwrap().max, Point::new(2, 1));
    let padded = warns("bounded: yes,,,\nR,.,1,\n,,,\n", "lot.csv", "are left out of");
    assert_eq!(padded.lot().bounds().unwrap().max, Point::new(2, 0));
}

#[test]
fn a_line_that_is_no_row_of_a_picture_is_named() {
    let plain = read("R R\n1 1\n", "lot.txt");
    let cases = [
        ("R R\n\n1 1\n", "an empty line"),
        ("R,R\n\n1,1\n", "an empty line"),
        ("R R\n,\n1 1\n", "an empty line"),
        ("bounded,yes\nR,R\n1,1\n", "taken for a title"),
        ("capacity: 2\nR R\n1 1\n", "taken for a title"),
        ("R wall 1\nR R\n1 1\n", "not for a row"),
        ("R,,by the gate\nR,R\n1,1\n", "not for a row"),
        ("# The north yard, 2 docks\n\nR R\n1 1\n\n", ""),
        ("The north yard,\n,\nR,R\n1,1\n", ""),
    ];
    for (text, part) in cases {
        assert_eq!(warns(text, "lot.txt", part), plain, "{text}");
    }
}

#[test]
fn a_key_that_is_not_read_is_named() {
    let cases = [
        (format!("{YAML}    walls: [[2, 1]]\n"), "\"walls\" is ignored"),
        (format!("{YAML}dynamic_obstacles: []\n"), "\"dynamic_obstacles\" is ignored"),
        (format!("{YAML}compass: true\n"), "belongs under \"gridpark\""),
        (format!("{YAML}gridpark: {{bonded: no}}\n"), "\"bonded\" is ignored"),
        (YAML.replace("name: agent", "capacity: "), "\"capacity\" is ignored"),
        (YAML.replace("    obstacles", "obstacles"), ""),
    ];
    for (text, part) in cases {
        assert_eq!(warns(&text, "lot.yaml", part), instance(), "{text}");
    }
}

#[test]
fn the_union_of_the_potential_goals_is_the_lot() {
    let cases = [
        ("potentialGoals: [[2, 0], [3, 0]]", "potentialGoals: [[3, 0], [2, 0], [2, 0]]", ""),
        ("potentialGoals: [[2, 0]]", "potentialGoals: [[3, 0], [2, 0]]", "differ"),
        ("goal: [2, 0]", "potentialGoals: [[3, 0], [2, 0]]", "differ"),
    ];
    for (first, second, part) in cases {
        let agents = format!("[{{start: [0, 0], {first}}}, {{start: [1, 0], {second}}}]");
        let text = format!("map: {{dimensions: [4, 1]}}\nagents: {agents}\n");
        assert_eq!(warns(&text, "lot.yaml", part), read("bounded: yes\nRR11", "lot.txt"));
    }
}

#[test]
fn yaml_is_written_for_task_assignment_too() {
    let text = write_instance(&instance(), Format::Yaml).unwrap();
    let without_goals: Vec<&str> = text.lines().filter(|line| !line.contains(" goal:")).collect();
    let seen_by_cbs_ta = read(without_goals.join("\n"), "lot.yaml");
    assert_eq!((seen_by_cbs_ta.lot().parking().len(), seen_by_cbs_ta.lot().slots()), (2, 2));
    assert!(losses(&instance(), Format::Yaml)[0].contains("no capacities"));
    assert!(losses(&seen_by_cbs_ta, Format::Yaml).is_empty());
    assert!(losses(&instance(), Format::Csv).is_empty());
}

#[test]
fn json_takes_nodes_as_objects() {
    let text = JSON
        .replace(r#""at": [0, 0]"#, r#""name": "gate", "x": 0, "y": 0"#)
        .replace(r#"{"at": [3, 1]}"#, "[3, 1]")
        .replace("[2, 0]", r#"{"id": 7, "at": {"y": 0, "x": 2}}"#)
        .replace("[3, 2]", r#"{"X": 3, "Y": 2}"#);
    assert_eq!(warns(&text, "lot.json", ""), instance());
    for robot in [r#"{"x": 2}"#, r#"{"x": 2, "y": 0, "z": 1}"#, r#"{"at": [2, 0], "x": 2, "y": 1}"#]
    {
        read_instance(JSON.replace("[2, 0]", robot).as_bytes(), "lot.json").unwrap_err();
    }
}

#[test]
fn a_known_format_that_is_not_read_is_refused_by_name() {
    let cases = [
        ("a.yaml", "roadmap: {edges: [[p, q]]}\nagents: [{start: p, goal: q}]", "a roadmap"),
        ("a.xml", "<?xml version=\"1.0\"?>\n<graphml>\n</graphml>", "a roadmap"),
        ("a.yaml", "yard: |-\n  ..#.\n  ....\n", "POGEMA"),
        ("a.json", r#"{"map": "..", "agents_xy": [[0, 0]]}"#, "POGEMA"),
        ("a.yaml", "name: office\nlevels:\n  L1:\n    vertices: [[1.5, 2.5]]\n", "Open-RMF"),
        ("a.json", r#"{"mapFile": "a.map", "agentFile": "a.agents"}"#, "Robot Runners"),
    ];
    for (name, text, format) in cases {
        for name in [name, "standard input"] {
            let error = read_instance(text.as_bytes(), name).unwrap_err();
            assert!(error.message.contains(format), "{error}");
        }
    }
}

#[test]
fn a_wall_with_an_extent_is_not_cut_to_a_node_in_silence() {
    for extent in ["x_end", "w"] {
        let text = format!("kind,x,y,{extent}\nwall,2,-3,6\ndock,4,0\nrobot,0,0\n");
        warns(&text, "lot.csv", &format!("\"{extent}\" is ignored"));
    }
}

#[test]
fn a_unit_in_a_heading_is_heeded() {
    let cases = [
        ("x,y,Capacity (kW),Bays", 2, "\"Capacity (kW)\" is ignored"),
        ("x,y,Capacity [kWh],capacity", 2, "\"Capacity [kWh]\" is ignored"),
        ("x,y,Capacity (pallets),Bays", 2, "\"Capacity (pallets)\" is ignored"),
        ("x,y,Capacity (kW),id", 1, "\"Capacity (kW)\" is ignored"),
        ("x,y,Capacity (carts),id", 22, "read as a number of robots"),
        ("x,y,Capacity (no. of robots),id", 22, ""),
        ("x (m),y (m),capacity,id", 22, "read as a number of nodes"),
    ];
    for (columns, slots, part) in cases {
        let text = format!("kind,{columns}\ndock,0,0,22,2\nrobot,1,0,,\n");
        assert_eq!(warns(&text, "lot.csv", part).lot().slots(), slots, "{columns}");
    }
}

#[test]
fn a_ruler_does_not_become_docks_in_silence() {
    let drawn = read("bounded: yes\nR . .\n. . 1\n. . .\n", "lot.txt");
    for rows in
        [",1,2,3\n1,R,,\n2,,,P\n3,,,\n", ",,,,,\n,,0,1,2,\n,2,R,.,.,\n,1,.,.,1,\n,0,.,.,.,\n"]
    {
        assert_eq!(warns(&format!("bounded: yes\n{rows}"), "lot.csv", "taken for rulers"), drawn);
    }
    let kept = [
        ("1,2,3,4\nR,,,\n,,,P\n", 11),
        ("1,R,\n2,,\n3,,P\n", 7),
        (".,1,2,3\n1,R,.,.\n2,.,.,P\n", 10),
    ];
    for (text, slots) in kept {
        assert_eq!(warns(text, "lot.csv", "if they are a ruler").lot().slots(), slots);
    }
}
