//! What headings and cells say about units.

use super::names::{is_among, name, remark};
use crate::words;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formats) enum Unit {
    Nodes,
    Metres,
}

impl Unit {
    /// Whether `text` names this unit, or says nothing.
    pub(super) fn is_called(self, text: &str) -> bool {
        let names = match self {
            Unit::Nodes => "node nodes cell cells grid gridcells index col column row",
            Unit::Metres => "m metre metres meter meters map mapframe",
        };
        let word = words::keyword(text);
        let after_in = word.strip_prefix("in").unwrap_or_default();
        word.is_empty() || is_among(&word, names) || is_among(after_in, names)
    }

    /// Whether a coordinate with this heading can be in this unit: `x (in)` and `row` are no metres.
    pub(super) fn suits(self, title: &str) -> bool {
        let name = name(title);
        let has = |parts: &str| parts.split(' ').any(|part| name.contains(part));
        let names_another = match self {
            Unit::Nodes => has("metre meter") || name.ends_with('m'),
            Unit::Metres => has("row col grid cell node index mm"),
        };
        !names_another && self.is_called(remark(title))
    }

    /// Ends a sentence about something that is not in this unit.
    pub(super) fn demand(self) -> &'static str {
        match self {
            Unit::Nodes => "not in nodes, as it must be without a ROS map and a cell size",
            Unit::Metres => "not in metres, as it must be",
        }
    }
}

/// Whether a heading gives a physical unit, as `Capacity (kW)` does.
pub(super) fn is_measure(title: &str) -> bool {
    const UNITS: &str = "w kw mw wh kwh mwh va kva a ah mah v watts amps g kg t tonnes tons lb lbs \
                         l litres liters m m2 m² m3 m³ percent";
    let remark = remark(title);
    let mut words = remark.split(|letter: char| !letter.is_alphanumeric());
    // Among other words, a lone letter is seldom a unit.
    is_among(&words::keyword(remark), UNITS)
        || remark.contains('%')
        || words.any(|word| word.len() > 1 && is_among(&words::keyword(word), UNITS))
}

/// Whether a capacity's heading has no remark, or one that speaks of robots or their places.
pub(super) fn is_count(title: &str) -> bool {
    const COUNTED: &str = "robots vehicles agents agvs amrs slots spaces bays places spots count \
                           number no n max optional";
    let mut words = remark(title).split_whitespace().map(words::keyword);
    words.all(|word| word.is_empty() || word == "of" || is_among(&word, COUNTED))
}
