//! One instance in every format, and ways to read it.

use gridpark::formats::{Reader, Source};
use gridpark::geometry::Rect;
use gridpark::{Instance, Lot, Parking, Point, Snapshot};

pub const JSON: &str = r#"{
  "parking": [{"at": [0, 0], "capacity": 2}, {"at": [3, 1]}],
  "robots": [[0, 0], [2, 0], [1, 2]],
  "obstacles": [[1, 1]],
  "bounds": {"min": [0, 0], "max": [3, 2]}
}
"#;

pub const PICTURE: &str = "bounded: yes
R/2 . R .
.   # . 1
.   R . .
";

pub const CSV: &str = "kind,x,y,capacity
parking,0,0,2
parking,3,1,
robot,0,0,
robot,2,0,
robot,1,2,
obstacle,1,1,
corner,0,0,
corner,3,2,
";

pub const YAML: &str = "agents:
-   goal: [0, 0]
    name: agent0
    start: [0, 0]
-   goal: [3, 1]
    name: agent1
    start: [2, 0]
-   goal: [0, 0]
    name: agent2
    start: [1, 2]
map:
    dimensions: [4, 3]
    obstacles:
    - !!python/tuple [1, 1]
";

pub const ALL: [(&str, &str); 4] =
    [("lot.json", JSON), ("lot.txt", PICTURE), ("lot.csv", CSV), ("lot.yaml", YAML)];

pub const MAP: &str = "type octile\nheight 3\nwidth 4\nmap\n....\n.@..\n...T\n";

pub const SCENARIO: &str = "version 1
0\tyard.map\t4\t3\t0\t0\t2\t2\t4.00000000
0\tyard.map\t4\t3\t2\t0\t3\t1\t1.41421356
";

pub const TSWAP: &str =
    "map_file=yard.map\nagents=2\nrandom_problem=0\n# x,y,x,y\n0,0,2,2\n2,0,3,1\n";

pub fn points(pairs: &[(i32, i32)]) -> Vec<Point> {
    pairs.iter().map(|&pair| pair.into()).collect()
}

/// What each text in [`ALL`] says.
pub fn instance() -> Instance {
    let parking = vec![Parking::new((0, 0), 2), Parking::new((3, 1), 1)];
    let bounds = Rect { min: Point::ORIGIN, max: Point::new(3, 2) };
    let lot = Lot::with_terrain(parking, points(&[(1, 1)]), Some(bounds)).unwrap();
    Instance::new(lot, points(&[(0, 0), (2, 0), (1, 2)])).unwrap()
}

#[track_caller]
pub fn read(text: impl AsRef<[u8]>, name: &str) -> Instance {
    let text = text.as_ref();
    Reader::default()
        .instance(Source::new(text, name))
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(text)))
}

/// The ways of saving `text` that change no format's meaning, each with its name.
pub fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("clean", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("unmarked UTF-16", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing blanks", text.replace('\n', "  \n").into()),
        ("empty rows", format!("\n{}", text.replace('\n', "\n \n\n")).into()),
        ("no last line end", text.trim_end().into()),
        ("capitals", text.replace("!!python/tuple", "").to_uppercase().into()),
        ("code fence", format!("```text\n{text}```\n").into()),
    ]
}

/// A lone robot that sees a parking node at (x, 0).
pub fn snapshot(x: i32) -> Snapshot {
    let lot = Lot::new(vec![Parking::new((x, 0), 1)]).unwrap();
    Snapshot::new(lot, vec![Point::ORIGIN], false).unwrap()
}
