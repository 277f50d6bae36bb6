//! What people call the columns of a table, and the kinds of its rows.

use crate::words;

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
                               cell node map index inmetres inmeters metres meters field msg \
                               transform translation point m";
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
        self.rank_alone(name).or_else(|| self.rank_with_owner(name).map(|rank| rank + OWNED))
    }

    /// A coordinate may say whose it is: `start_x`, `x_goal` or `/amcl_pose/pose/position/x`.
    fn rank_with_owner(self, name: &str) -> Option<usize> {
        // Odometry has a frame of its own.
        if !matches!(self, Column::X | Column::Y) || name.contains("odom") {
            return None;
        }
        let owned = OWNERS
            .iter()
            .flat_map(|(_, owners)| owners.split_whitespace())
            .filter_map(|owner| name.strip_prefix(owner).or_else(|| name.strip_suffix(owner)));
        let in_message = name.rfind("poseposition").map(|start| &name[start..]);
        owned.chain(in_message).find_map(|rest| self.rank_alone(rest))
    }

    fn rank_alone(self, name: &str) -> Option<usize> {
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

/// The words by which a coordinate says whose it is, for each kind of row.
const OWNERS: [(Option<&str>, &str); 3] = [
    (Some("robot"), "start initial init current spawn robot agent vehicle"),
    (Some("parking"), "dock goal target station charger parking"),
    (None, "world global"),
];

/// The kind of row to which a coordinate of this name belongs, if the name tells.
pub(super) fn owner(name: &str) -> Option<&'static str> {
    let is_owner = |word: &str| name.starts_with(word) || name.ends_with(word);
    OWNERS.iter().find(|(_, owners)| owners.split_whitespace().any(is_owner))?.0
}

pub(super) const ROUNDABOUT: usize = 100;
/// From this rank on, a column counts only if there is no better one.
pub(super) const OWNED: usize = 1_000;

const BRACKETS: [char; 3] = ['(', '[', '（'];

/// A column's name without a unit or a remark in brackets.
pub(super) fn name(title: &str) -> String {
    words::keyword(title.split(BRACKETS).next().unwrap_or(title))
}

/// What [`name`] leaves out.
pub(super) fn remark(title: &str) -> &str {
    title.split_once(BRACKETS).map_or("", |(_, remark)| remark)
}

pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// Whether a column of this name only labels a row, or gives a heading.
pub(super) fn is_harmless(name: &str) -> bool {
    const LABELS: &str = "name id label title serial note notes remark remarks comment comments \
                          description color colour yaw theta heading angle qx qy qz qw \
                          yawdeg yawrad thetadeg thetarad";
    // `dock id` is a label, and `floor id` is none.
    let is_of_row = |(owner, label): (&str, &str)| {
        is_among(label, LABELS) && (owner.is_empty() || kind(owner).is_some())
    };
    // What a ROS message has besides a position.
    let is_of_message =
        ["orientation", "covariance", "headerseq", "headerstamp", "transformrotation"]
            .iter()
            .any(|it| name.contains(it));
    is_of_message || name.char_indices().any(|(at, _)| is_of_row(name.split_at(at)))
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
