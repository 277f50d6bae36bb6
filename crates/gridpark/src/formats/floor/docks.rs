//! Nav2's docks: a dock database, or the docking server's parameters.

use crate::InputError;
use crate::formats::lists::Spot;
use crate::formats::words::{self, quoted};
use crate::formats::yaml::{Tree, Value};
use crate::formats::{Reader, foreign, table};

/// A table may have the title "Docks:", and a database a comment that names x and y.
pub(in crate::formats) fn is_dock_database(text: &str) -> bool {
    let keys = foreign::keys(text);
    keys.contains("docks") && (keys.contains("pose") || !table::has_header(text))
}

pub(in crate::formats) fn read_docks(
    reader: &mut Reader,
    text: &str,
) -> Result<Vec<Spot>, InputError> {
    let tree = Tree::parse(text)?;
    let docks = entries(reader, tree.document()?)?;
    let mut types = Vec::new();
    for dock in &docks {
        types.extend(dock.get("type")?.and_then(|kind| Some((kind.text()?, kind.line()))));
    }
    if let Some((other, line)) = types.iter().find(|(kind, _)| *kind != types[0].0) {
        let (first, other) = (quoted(types[0].0), quoted(other));
        let message = format!(
            "the docks have the types {first} and {other}, but any robot may take any dock"
        );
        reader.warn(*line, message);
    }
    docks.into_iter().map(|dock| spot(reader, dock)).collect()
}

fn entries<'a>(reader: &mut Reader, root: Value<'a>) -> Result<Vec<Value<'a>>, InputError> {
    if let Some(server) = root.get("docking_server")? {
        let parameters = server.require("ros__parameters", "the docking server")?;
        let names = parameters.require("docks", "the docking server")?.entries("\"docks\"")?;
        let dock = |name: Value| parameters.require(name.text().unwrap_or_default(), "the server");
        return names.map(dock).collect();
    }
    let docks = root.require("docks", "the file")?;
    root.warn_of_other_keys(reader, &["docks"]);
    if docks.pairs().next().is_none() {
        return Ok(docks.entries("\"docks\"")?.collect());
    }
    let mut names = rustc_hash::FxHashSet::default();
    let once = |(name, dock): (&'a str, Value<'a>)| match names.insert(name) {
        true => Ok(dock),
        false => Err(dock.error(format!("two docks are called {}", quoted(name)))),
    };
    docks.pairs().map(once).collect()
}

fn spot(reader: &mut Reader, dock: Value) -> Result<Spot, InputError> {
    if let Some(frame) = dock.get("frame")? {
        words::map_frame(frame.text().unwrap_or_default()).map_err(|e| e.at_line(frame.line()))?;
    }
    let pose = dock.require("pose", "this dock")?;
    let [x, y, _] = pose.pose("the pose")?;
    let capacity = dock.get("capacity")?.map_or(Ok(1), Value::capacity)?;
    dock.warn_of_other_keys(reader, &["type", "frame", "pose", "capacity"]);
    Ok(Spot { position: [x, y], capacity, line: pose.line() })
}
