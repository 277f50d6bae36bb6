//! Finding the entry that validation blames.
//!
//! serde_json tells positions only in errors, so the text is read a second time by a visitor that
//! fails on purpose when it reaches the entry. A good file never pays for this.

use std::fmt;

use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor,
};

use super::fields::{Any, FIELDS, Key};
use crate::{InputError, Item};

/// Adds the line and the column at which the item of `error` starts in `text`.
pub(super) fn entry(text: &str, error: InputError) -> InputError {
    let target = match error.item {
        Some(Item::Robot(index)) => Field("robots", Some(index)),
        Some(Item::Parking(index)) => Field("parking", Some(index)),
        Some(Item::Obstacle(index)) => Field("obstacles", Some(index)),
        Some(Item::Bounds) => Field("bounds", None),
        None => return error,
    };
    let Err(stop) = Any(target).deserialize(&mut serde_json::Deserializer::from_str(text)) else {
        return error;
    };
    let row = text.lines().nth(stop.line().saturating_sub(1)).unwrap_or_default();
    let column = row[..row.floor_char_boundary(stop.column())].chars().count() + 1;
    error.at_line(stop.line()).at_column(column)
}

/// Fails before it reads anything.
struct Tripwire;

impl<'de> Deserialize<'de> for Tripwire {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Tripwire, D::Error> {
        Err(Error::custom("found"))
    }
}

/// Stops at a field of the instance, or at one entry of its list.
struct Field(&'static str, Option<usize>);

impl<'de> Visitor<'de> for Field {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an instance")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(key) = map.next_key_seed(Any(Key(FIELDS)))? {
            match self.1 {
                _ if FIELDS[key] != self.0 => map.next_value::<IgnoredAny>().map(drop)?,
                Some(_) => return map.next_value_seed(Any(self)),
                None => return map.next_value::<Tripwire>().map(drop),
            }
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        for _ in 0..self.1.unwrap_or_default() {
            list.next_element::<IgnoredAny>()?;
        }
        list.next_element::<Tripwire>().map(drop)
    }
}
