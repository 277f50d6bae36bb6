//! Nav2's docks: a dock database, or the docking server's parameters.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::InputError;
use crate::formats::numbers;
use crate::formats::roster::Spot;
use crate::formats::yaml::{Tree, Value};
use crate::formats::{Reader, foreign, table};
use crate::words::quoted;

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
    docks.iter().map(|dock| dock.spot(reader)).collect()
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

fn entries<'a>(reader: &mut Reader, root: Value<'a>) -> Result<Vec<Dock<'a>>, InputError> {
    let holder = holder(root)?;
    let docks = holder.require("docks", "the file")?;
    let mut names = FxHashSet::default();
    let mut once = |name: &str, place: Value| match names.insert(name.to_owned()) {
        true => Ok(()),
        false => Err(place.error(format!("two docks are called {}", quoted(name)))),
    };
    if docks.pairs().next().is_some() {
        if holder.identity() == root.identity() {
            root.warn_of_other_keys(reader, &["docks"]);
        }
        let dock = |(name, fields)| once(name, fields).map(|()| Dock::nested(Some(name), fields));
        return docks.pairs().map(dock).collect();
    }
    // A server lists the names, and defines the docks beside the list.
    let mut defined = definitions(holder);
    let mut dock = |entry: Value<'a>| {
        let Some(name) = entry.text() else { return Ok(Dock::nested(None, entry)) };
        once(name, entry)?;
        match defined.remove(&name.to_ascii_lowercase()) {
            Some(dock) => Ok(Dock { name: Some(name), ..dock }),
            None => (holder.refuse_slip_for(name))
                .and(Err(holder.error(format!("the server has no {}", quoted(name))))),
        }
    };
    let listed = docks.entries("\"docks\"")?.map(&mut dock).collect::<Result<_, _>>()?;
    let mut others: Vec<Dock> = defined.into_values().collect();
    others.sort_by_key(|other| (other.place.line(), other.name));
    for other in others {
        let name = other.name.unwrap_or_default();
        if other.get("pose")?.is_some() {
            let message =
                format!("the dock {} is ignored, since \"docks\" does not list it", quoted(name));
            reader.warn(other.place.line(), message);
        } else if holder.identity() == root.identity() {
            other.place.warn_unless_known(reader, name, &["docks"]);
        }
    }
    Ok(listed)
}

/// Whatever among a server's parameters may be a dock, by its name in lower case.
fn definitions<'a>(server: Value<'a>) -> FxHashMap<String, Dock<'a>> {
    let mut docks: FxHashMap<String, Dock> = FxHashMap::default();
    for (key, value) in server.pairs() {
        let dotted = key.rsplit_once('.').filter(|_| value.pairs().next().is_none());
        let name = dotted.map_or(key, |(name, _)| name);
        let new = Dock { nested: Vec::new(), ..Dock::nested(Some(name), value) };
        let dock = docks.entry(name.to_ascii_lowercase()).or_insert(new);
        match dotted {
            Some((_, field)) => dock.dotted.push((field, value)),
            None => dock.nested.push(value),
        }
    }
    docks
}

/// ROS 2 spells a field as `bay: {pose: …}` or as `bay.pose: …`, and one dock may have both kinds.
struct Dock<'a> {
    name: Option<&'a str>,
    /// Where its definition begins.
    place: Value<'a>,
    nested: Vec<Value<'a>>,
    dotted: Vec<(&'a str, Value<'a>)>,
}

impl<'a> Dock<'a> {
    fn nested(name: Option<&'a str>, fields: Value<'a>) -> Dock<'a> {
        Dock { name, place: fields, nested: vec![fields], dotted: Vec::new() }
    }

    fn fields(&self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        self.nested.iter().flat_map(|fields| fields.pairs()).chain(self.dotted.iter().copied())
    }

    fn get(&self, key: &str) -> Result<Option<Value<'a>>, InputError> {
        Value::among(self.fields(), key)
    }

    fn spot(&self, reader: &mut Reader) -> Result<Spot, InputError> {
        if let Some(frame) = self.get("frame")? {
            let is_nested = frame.pairs().next().is_some()
                || frame.entries("").is_ok_and(|mut it| it.next().is_some());
            if is_nested {
                return Err(InputError::new("the frame must be one name").at_line(frame.line()));
            }
            numbers::map_frame(reader, frame.text().unwrap_or_default(), frame.line())?;
        }
        let pose = self.get("pose")?.map_or_else(|| self.place.require("pose", "this dock"), Ok)?;
        let [x, y, yaw] = pose.pose("the pose")?;
        let (position, yaw) = ([x.real("x")?, y.real("y")?], Some(yaw.real("the yaw")?));
        let capacity = self.get("capacity")?.map_or(Ok(1), Value::capacity)?;
        for (key, value) in self.fields() {
            value.warn_unless_known(reader, key, &["type", "frame", "pose", "capacity"]);
        }
        // Nav2's `dock_id` is the name. The field `id` is that of a marker on the dock.
        let label = |key| self.fields().find(|(name, _)| name.eq_ignore_ascii_case(key))?.1.text();
        let name = self.name.or_else(|| label("name")).or_else(|| label("id")).map(String::from);
        Ok(Spot { name, position, yaw, capacity, line: pose.line() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::yaml::KEYS_READ;

    #[test]
    fn the_work_on_a_servers_docks_grows_with_their_number() {
        let keys_read = |count: usize| {
            let names: Vec<String> = (0..count).map(|index| format!("d{index}")).collect();
            let define = |name| format!("  {name}: {{type: plug}}\n  {name}.pose: [0, 0, 0]\n");
            let docks: String = names.iter().map(define).collect();
            let text = format!("ros__parameters:\n  docks: [{}]\n{docks}", names.join(", "));
            KEYS_READ.set(0);
            assert_eq!(read_docks(&mut Reader::default(), &text).unwrap().len(), count);
            KEYS_READ.get()
        };
        assert!(keys_read(1_000) <= 10 * keys_read(100));
    }
}
