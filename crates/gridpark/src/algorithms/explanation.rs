//! Why a robot decided as it did.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::geometry::Point;

/// The reasons for one decision.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The rule or phase that applied.
    pub rule: Cow<'static, str>,
    /// The conditions that held.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Cow<'static, str>>,
    /// Where the guards stand, sorted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub guards: Vec<Point>,
    /// The nodes that the rule aims at, sorted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub targets: Vec<Point>,
    /// The rule that is missing, where the robot stays because the algorithm has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub missing: Option<Cow<'static, str>>,
}

impl Explanation {
    /// An explanation that names the rule alone.
    pub fn new(rule: impl Into<Cow<'static, str>>) -> Explanation {
        Explanation { rule: rule.into(), ..Explanation::default() }
    }

    /// The same in other coordinates.
    pub(crate) fn mapped(mut self, isometry: impl Fn(Point) -> Point) -> Explanation {
        for nodes in [&mut self.guards, &mut self.targets] {
            nodes.iter_mut().for_each(|node| *node = isometry(*node));
            nodes.sort_unstable();
        }
        self
    }
}
