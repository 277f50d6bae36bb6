//! Bad files are refused with the file, the line and the cause.

use gridpark::formats::{read_instance, read_snapshot};

use crate::samples::*;

/// Each case replaces a part of `text`, and names the line and a part of the message.
#[track_caller]
fn refuses(name: &str, text: &str, cases: &[(&str, &str, usize, &str)]) {
    for &(old, new, line, cause) in cases {
        assert!(text.contains(old), "{old}");
        let error = read_instance(text.replacen(old, new, 1).as_bytes(), name).expect_err(new);
        assert!(error.message.contains(cause), "{new}: {error}");
        assert_eq!((error.file.as_deref(), error.line), (Some(name), Some(line)), "{new}: {error}");
    }
}

#[test]
fn json() {
    refuses(
        "lot.json",
        JSON,
        &[
            ("[1, 2]]", "\n[2, 0]]", 4, "both stand on (2, 0)"),
            ("[1, 2]]", "[1, 1]]", 3, "on an obstacle"),
            ("[3, 1]", "[4, 1]", 2, "outside the map"),
            ("[3, 1]", "[0, 0]", 2, "listed twice"),
            ("[[1, 1]]", "[[1, 9000]]", 4, "limit is 8192"),
            ("[3, 2]", "[-3, 2]", 5, "hold no node"),
            (": 2}", ": 0}", 2, "at least 1"),
            (": 2}", ": -1}", 2, "at least 1"),
            (": 2}", ": 1.5}", 2, "1.5, a fraction"),
            (": 2}", ": 1e30}", 2, "past the limit"),
            (": 2}", ": \"2\"}", 2, "a whole number for the capacity"),
            ("[2, 0]", "[2, 0, 0]", 3, "two coordinates"),
            ("[2, 0]", "[NaN, 0]", 3, "no whole numbers"),
            ("[2, 0]", "(2, 0)", 3, "[x, y]"),
            ("capacity", "capasity", 2, "did you mean \"capacity\"?"),
            ("robots", "robot", 3, "did you mean \"robots\"?"),
            ("obstacles", "robots", 4, "given twice"),
            ("\"obstacles\"", "// gone\n\"obstacles\"", 4, "no comments"),
            ("[3, 2]}", "[3, 2]},", 6, "trailing comma"),
            ("{", "Depot\n{", 1, "before the opening {"),
        ],
    );
}

#[test]
fn json_names_the_column_of_the_entry_at_fault() {
    let text = r#"{"name": "é", "parking": [{"at": [0, 0]}], "robots": [[1, 0], [1, 0]]}"#;
    let column = read_instance(text.as_bytes(), "lot.json").unwrap_err().column.unwrap();
    assert_eq!(text.chars().skip(column - 1).collect::<String>(), "[1, 0]]}");
}

#[test]
fn pictures() {
    refuses(
        "lot.txt",
        PICTURE,
        &[
            ("R/2 .", "R/2 x", 2, "\"x\" is no cell"),
            ("R/2 .", "R/2 ..", 2, "blanks must part"),
            ("R/2", "2R/2", 2, "distinct nodes"),
            (". 1", ". 0", 3, "at least 1"),
            (". 1", ". 1.5", 3, "a fraction"),
            (". 1", "1", 3, "this row is 3 wide, but the rows above are 4"),
            (". 1", ",,1", 3, "a cell is blank"),
            ("bounded", "bonded", 1, "did you mean \"bounded\"?"),
            ("yes", "maybe", 1, "yes or no"),
            ("R/2 . R .", &". ".repeat(8193), 2, "limit of 8192"),
        ],
    );
}

#[test]
fn a_first_row_with_a_slip_is_not_taken_for_a_title() {
    for row in ["..x.", "xxxx", "R.ab", "R o o 1"] {
        let error = read_instance(format!("{row}\nR..1\n").as_bytes(), "lot.txt").unwrap_err();
        assert_eq!(error.line, Some(1), "{error}");
    }
}

#[test]
fn tables() {
    refuses(
        "lot.csv",
        CSV,
        &[
            ("robot,1,2", "\n\nrobot,2,0", 8, "both stand on (2, 0)"),
            ("robot,1,2", "robto,1,2", 6, "did you mean \"robot\"?"),
            ("robot,1,2", "#REF!,1,2", 6, "unknown kind \"#REF!\""),
            ("robot,1,2", ",1,2", 6, "the kind is missing"),
            ("robot,1,2", "robot,,2", 6, "x is missing"),
            ("robot,1,2", "robot,n/a,2", 6, "no number"),
            ("robot,1,2", "robot,NaN,2", 6, "no number"),
            ("robot,1,2", "robot,\"1,000\",2", 6, "may mean 1000"),
            ("robot,1,2,", "robot,1,2,3", 6, "has capacity 3"),
            ("robot,1,2,", "robot,1,0,2,0", 6, "5 cells, but the header has 4"),
            ("robot,1,2,", "robot,1,2,\"", 6, "quote is not closed"),
            ("0,0,2", "0,0,2.5", 2, "a fraction"),
            ("capacity", "capcity", 1, "did you mean \"capacity\"?"),
            ("capacity", "X", 1, "two columns"),
            ("kind", "robot,5,5\nkind", 1, "no header above"),
            ("corner,0,0,\n", "", 8, "two opposite corners"),
        ],
    );
    refuses("lot.csv", &CSV.replace(',', ";"), &[("0;0;2", "0;0;2.000", 2, "may mean 2000")]);
}

#[test]
fn yaml() {
    refuses(
        "lot.yaml",
        YAML,
        &[
            ("[1, 2]", "[2, 0]", 10, "both stand on (2, 0)"),
            ("[3, 1]", "[1, 1]", 5, "on an obstacle"),
            ("[3, 1]", "[3, 1.5]", 5, "a fraction"),
            ("[3, 1]", "[3, 1, 0]", 5, "two numbers"),
            ("goal: [3, 1]", "target: [3, 1]", 5, "no \"goal\""),
            ("[4, 3]", "[4, 9000]", 12, "limit is 8192"),
            ("obstacles", "obstacle", 14, "did you mean \"obstacles\"?"),
            ("name: agent1", "start: [3, 0]", 7, "given twice"),
            ("name: agent1", "name: agent: 1", 6, "not valid YAML"),
        ],
    );
}

#[test]
fn a_later_format_is_refused_in_every_format() {
    let texts = [
        r#"{"swarms": [], "format": 2}"#.to_owned(),
        format!("format: 2\n{PICTURE}"),
        "kind,x,y,value\nformat,,,2\n".to_owned(),
        format!("{YAML}gridpark: {{format: 2}}\n"),
    ];
    for text in texts {
        let error = read_instance(text.as_bytes(), "standard input").unwrap_err();
        assert!(error.message.contains("update gridpark"), "{error}");
    }
}

#[test]
fn files_of_other_kinds_are_named_as_such() {
    let cases: [(&[u8], &str); 7] = [
        (b" \n", "empty"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0", "no text file"),
        (b"\xFF\xFE{\0x", "UTF-16"),
        (b"{\"format\": 1, \"instance\": {}}\n{}", "a trace"),
        (MAP.as_bytes(), "--map"),
        (b"hello there", "no instance found"),
    ];
    for (bytes, cause) in cases {
        let error = read_instance(bytes, "file").unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn too_many_robots_are_refused_before_the_rest_is_read() {
    let text = format!("{{\"robots\": [{} the rest", "[0,0],".repeat(1_000_001));
    let error = read_instance(text.as_bytes(), "lot.json").unwrap_err();
    assert_eq!(error.message, "more robots than the limit of 1000000");
}

#[test]
fn a_snapshot_may_hold_a_pile_but_must_hold_its_robot() {
    let line = |robots| format!(r#"{{"parking": [{{"at": [1, 0]}}], "robots": {robots}}}"#);
    assert_eq!(read_snapshot(&line("[[0, 0], [0, 0]]")).unwrap().count((0, 0).into()), 2);
    let error = read_snapshot(&line("[[2, 0]]")).unwrap_err();
    assert!(error.message.contains("no robot is at (0, 0)") && error.line.is_none(), "{error}");
}
