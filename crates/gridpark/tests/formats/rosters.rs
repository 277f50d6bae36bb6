//! Names and docks in the waypoints.

use gridpark::formats::{Reader, Source, waypoints};
use gridpark::{Instance, Point};

use crate::floors::yard;

/// The last five cells of each waypoint, as a CSV parser reads them.
fn labels(reader: &Reader, start: &Instance, moves: &[(usize, Point)]) -> Vec<String> {
    let mut table = Vec::new();
    reader.roster().write_waypoints(&waypoints(start, moves, None).unwrap(), &mut table).unwrap();
    let rows = csv::Reader::from_reader(&table[..]).into_records();
    rows.map(|row| row.unwrap().iter().skip(9).collect::<Vec<_>>().join("|")).collect()
}

fn on_the_yard(docks: &str, fleet: &str, moves: &[(usize, Point)]) -> (Vec<String>, Reader) {
    let mut reader = Reader::default();
    let [docks, fleet] = [docks, fleet].map(|text| Source::new(text.as_bytes(), "list"));
    let start = reader.lists_on(&yard(), docks, fleet).unwrap();
    (labels(&reader, &start, moves), reader)
}

#[test]
fn each_robot_in_a_cell_gets_a_slot_of_its_own_and_one_that_stays_the_nearest() {
    let docks = "docks:\n  wide: {pose: [-0.98, 2.02, 1], capacity: 2, id: tag7}\n  \
                 narrow: {pose: [-0.82, 2.18, 2]}\n";
    let fleet = "robot,x,y\nright,-0.7,2.1\nthere,-0.83,2.17\nabove,-0.9,2.3\nspare,-0.5,2.1\n";
    let cell = Point::new(0, 1);
    let expected = [
        "right||||",
        "right|wide|-0.98|2.02|1",
        "there|narrow|-0.82|2.18|2",
        "above||||",
        "above|wide|-0.98|2.02|1",
        "spare||||",
    ];
    assert_eq!(on_the_yard(docks, fleet, &[(2, cell), (0, cell)]).0, expected);
}

#[test]
fn a_tables_yaw_is_given_in_radians_or_not_at_all() {
    let cases = [
        ("yaw", "1.5", "1.5"),
        ("Theta (deg)", "180", "3.141592653589793"),
        ("qz,qw", "1,0", "3.141592653589793"),
        ("max_yaw,dock_yaw", "0.5,1.5", "1.5"),
        ("heading", "1", ""),
        ("yaw", "90", ""),
        ("yaw", "north", ""),
    ];
    for (title, cell, yaw) in cases {
        let docks = format!("dock_id,x,y,{title}\nbay,-0.9,2.1,{cell}\n");
        let (rows, reader) = on_the_yard(&docks, "x,y\n-0.9,2.1\n", &[]);
        assert_eq!(rows, [format!("|bay|-0.9|2.1|{yaw}")], "{title}");
        let is_doubted = title == "yaw" && yaw.is_empty() || title.starts_with("max");
        assert_eq!(reader.warnings().len(), usize::from(is_doubted));
    }
}

#[test]
fn names_stay_text() {
    let cases = [("=1+1", "'=1+1"), ("-a", "'-a"), ("a,\"\"b\nc", "a,\"b\nc"), ("a;@b", "a;'@b")];
    for (name, written) in cases {
        let list = format!("name,x,y\n\"{name}\",-0.9,2.1\n");
        assert_eq!(on_the_yard(&list, &list, &[]).0, [format!("{written}|{written}|-0.9|2.1|")]);
    }
}

#[test]
fn an_instance_in_one_file_keeps_its_names_until_the_next_is_read() {
    let cases = [
        ("kind,name,x,y\ndock,bay,0,0\nrobot,amber,0,0\n", "amber|bay|0|0|"),
        ("agents: [{name: a, start: [0, 0], goal: [0, 0]}]\nmap: {dimensions: [1, 1]}", "a||||"),
        ("R/1", "||||"),
    ];
    let mut reader = Reader::default();
    for (text, expected) in cases {
        let start = reader.instance(Source::new(text.as_bytes(), "start")).unwrap();
        assert_eq!(labels(&reader, &start, &[]), [expected]);
    }
}

#[test]
fn a_name_in_a_guessed_code_page_gets_a_warning() {
    let cases: [(&[u8], usize); 3] = [
        (b"name,x,y\nb\xE4y,0,0\n", 1),
        (b"note,x,y\nb\xE4y,0,0\n", 0),
        ("name,x,y\nbäy,0,0\n".as_bytes(), 0),
    ];
    for (docks, warnings) in cases {
        let mut reader = Reader::default();
        reader.lists(None, Source::new(docks, "docks"), Source::new(b"x,y\n1,0", "fleet")).unwrap();
        assert_eq!(reader.warnings().len(), warnings);
    }
}
