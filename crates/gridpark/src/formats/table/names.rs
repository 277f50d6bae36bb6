//! What people call the columns of a table, and the kinds of its rows.

use crate::formats::words;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Kind,
    X,
    Y,
    Capacity,
    Value,
}

impl Column {
    pub const ALL: [Column; 5] =
        [Column::Kind, Column::X, Column::Y, Column::Capacity, Column::Value];

    /// The names, the best first, and the words that may stand before or after one.
    fn names(self) -> (&'static str, &'static str) {
        const OF_AXES: &str = "position pose pos coordinates coordinate coord location loc grid \
                               cell node map index inmetres inmeters metres meters m";
        match self {
            Column::Kind => ("kind type category role entity object", "node object entity item"),
            Column::X => ("x column col", OF_AXES),
            Column::Y => ("y row", OF_AXES),
            Column::Capacity => (
                "capacity cap slots spaces bays places spots stalls berths count maxrobots \
                 maxvehicles maxagents robots",
                "numberof number noof num no nr n maximum max total parking dock station robot slot",
            ),
            Column::Value => ("value", ""),
        }
    }

    /// How well `name` fits this column; lower is better. Below [`ROUNDABOUT`] it is a very name.
    pub fn rank(self, name: &str) -> Option<usize> {
        let (names, fillers) = self.names();
        let (mut core, mut penalty) = (name, 0);
        loop {
            // "robots" alone may as well say how many are there now.
            let fits = |known| known == core && name != "robots";
            if let Some(rank) = names.split_whitespace().position(fits) {
                return Some(rank + penalty);
            }
            let shorter = |filler| core.strip_prefix(filler).or_else(|| core.strip_suffix(filler));
            (core, penalty) = (fillers.split_whitespace().find_map(shorter)?, ROUNDABOUT);
        }
    }
}

pub(super) const ROUNDABOUT: usize = 100;

/// A column's name without a unit or a remark in brackets.
pub(super) fn name(cell: &str) -> String {
    words::keyword(cell.split(['(', '[', '（']).next().unwrap_or(cell))
}

/// Whether a column of this name, if its cells differ, says something that gridpark cannot heed.
pub(super) fn is_telling(name: &str) -> bool {
    "z floor level storey width height length x2 y2 goalx goaly targetx targety active enabled \
     disabled available blocked closed inservice outofservice status"
        .split_whitespace()
        .any(|telling| telling == name)
}

pub(super) const KINDS: &[&str] =
    &["robot", "parking", "obstacle", "corner", "name", "compass", "format"];

/// The kind that `cell` names, under any of its names.
pub(super) fn kind(cell: &str) -> Option<&'static str> {
    let find = |word: &str| KINDS.iter().copied().find(|&kind| kind == word);
    find(cell).or_else(|| match words::keyword(cell).as_str() {
        "robots" | "agent" | "start" | "vehicle" | "agv" | "amr" => Some("robot"),
        "parkingnode" | "station" | "dock" | "goal" | "target" | "charger" | "chargingstation" => {
            Some("parking")
        }
        "obstacles" | "wall" => Some("obstacle"),
        word => find(word),
    })
}
