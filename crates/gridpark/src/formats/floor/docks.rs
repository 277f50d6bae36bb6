//! Nav2's docks: a dock database, or the docking server's parameters.

use rustc_hash::FxHashSet;

use crate::InputError;
use crate::formats::lists::Spot;
use crate::formats::words::{self, quoted};
use crate::formats::yaml::{Tree, Value};
use crate::formats::{Reader, foreign, table};

/// A table may have the title "Docks:", and a database a comment that names x and y.
pub(in crate::formats) fn is_dock_database(text: &str) -> bool {
    let keys = foreign::keys(text);
    (keys.contains("docks") || keys.contains("ros__parameters"))
        && (keys.contains("pose") || !table::has_header(text))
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

/// The one mapping that gives docks, under whatever namespaces and node name.
fn holder(root: Value) -> Result<Value, InputError> {
    let (mut open, mut seen, mut found) = (vec![root], FxHashSet::default(), None::<Value>);
    while let Some(value) = open.pop() {
        if !seen.insert(value.identity()) {
            continue;
        }
        if let Some(database) = value.get("dock_database")?
            && let Some(name) = database.text().filter(|name| !name.is_empty())
        {
            return Err(database.error(format!(
                "dock_database names the file {}; give that file as the docks, or delete this line",
                quoted(name)
            )));
        }
        if value.get("docks")?.is_some()
            && let Some(other) = found.replace(value)
        {
            let cause = format!("docks are given here and at line {}; keep one list", other.line());
            return Err(value.error(cause));
        }
        let others = value.pairs().filter(|(key, _)| !key.eq_ignore_ascii_case("docks"));
        open.extend(others.map(|(_, inner)| inner));
    }
    Ok(found.unwrap_or(root))
}

fn entries<'a>(reader: &mut Reader, root: Value<'a>) -> Result<Vec<Value<'a>>, InputError> {
    let holder = holder(root)?;
    let docks = holder.require("docks", "the file")?;
    if holder.identity() == root.identity() {
        root.warn_of_other_keys(reader, &["docks"]);
    }
    let mut names = FxHashSet::default();
    let mut once = |name: &str, place: Value| match names.insert(name.to_owned()) {
        true => Ok(()),
        false => Err(place.error(format!("two docks are called {}", quoted(name)))),
    };
    if docks.pairs().next().is_some() {
        return docks.pairs().map(|(name, dock)| once(name, dock).map(|()| dock)).collect();
    }
    // A server lists the names, and defines the docks beside the list.
    let dock = |entry: Value<'a>| match entry.text() {
        Some(name) => once(name, entry).and_then(|()| holder.require(name, "the server")),
        None => Ok(entry),
    };
    let listed = docks.entries("\"docks\"")?.map(dock).collect::<Result<_, _>>()?;
    for (name, value) in holder.pairs() {
        if value.get("pose")?.is_some() && !names.contains(name) {
            let message =
                format!("the dock {} is ignored, since \"docks\" does not list it", quoted(name));
            reader.warn(value.line(), message);
        }
    }
    Ok(listed)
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
