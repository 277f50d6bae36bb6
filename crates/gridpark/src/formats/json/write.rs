//! JSON on one line through serde, and laid out for people in a file.

use serde::{Serialize, Serializer};

use crate::formats::VERSION;
use crate::geometry::{Point, Rect};
use crate::{Instance, Lot, Parking, Snapshot};

const LINE_WIDTH: usize = 100;

#[derive(Serialize)]
struct Fields<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    format: Option<i32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    compass: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    bounds: Option<Rect>,
    parking: &'a [Parking],
    robots: &'a [Point],
    #[serde(skip_serializing_if = "<[Point]>::is_empty")]
    obstacles: &'a [Point],
}

impl<'a> Fields<'a> {
    fn of(lot: &'a Lot, robots: &'a [Point], compass: bool) -> Fields<'a> {
        let (bounds, parking, obstacles) = (lot.bounds(), lot.parking(), lot.obstacles());
        Fields { format: None, name: None, compass, bounds, parking, robots, obstacles }
    }
}

impl Serialize for Instance {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let fields = Fields::of(self.lot(), self.robots(), self.compass());
        Fields { format: Some(VERSION), name: self.name(), ..fields }.serialize(output)
    }
}

/// An input line of `decide`.
impl Serialize for Snapshot {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        Fields::of(self.lot(), self.robots(), self.compass()).serialize(output)
    }
}

pub(in crate::formats) fn write(instance: &Instance) -> String {
    let lot = instance.lot();
    let mut fields = vec![format!("\"format\": {VERSION}")];
    if let Some(name) = instance.name() {
        fields.push(format!("\"name\": {}", serde_json::Value::from(name)));
    }
    if instance.compass() {
        fields.push("\"compass\": true".into());
    }
    if let Some(Rect { min, max }) = lot.bounds() {
        fields.push(format!(r#""bounds": {{"min": {}, "max": {}}}"#, pair(&min), pair(&max)));
    }
    let parking = |parking: &Parking| {
        format!(r#"{{"at": {}, "capacity": {}}}"#, pair(&parking.at), parking.capacity)
    };
    fields.push(list("parking", lot.parking().iter().map(parking)));
    fields.push(list("robots", instance.robots().iter().map(pair)));
    if !lot.obstacles().is_empty() {
        fields.push(list("obstacles", lot.obstacles().iter().map(pair)));
    }
    format!("{{\n  {}\n}}\n", fields.join(",\n  "))
}

fn pair(node: &Point) -> String {
    format!("[{}, {}]", node.x, node.y)
}

/// A field whose entries fill as few lines as they can.
fn list(key: &str, entries: impl Iterator<Item = String>) -> String {
    let mut lines: Vec<String> = Vec::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() + "    , ,".len() <= LINE_WIDTH => {
                line.extend([", ", &entry]);
            }
            _ => lines.push(entry),
        }
    }
    match lines.as_slice() {
        [line] if key.len() + line.len() + "  \"\": [],".len() <= LINE_WIDTH => {
            format!("\"{key}\": [{line}]")
        }
        _ => format!("\"{key}\": [\n    {}\n  ]", lines.join(",\n    ")),
    }
}
