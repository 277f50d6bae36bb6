//! What the robots agree on about directions.

use serde::{Deserialize, Serialize};

use crate::geometry::{Group, Symmetry};

/// What the robots' frames have in common.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Axes {
    /// Nothing, as in the paper.
    #[default]
    None,
    /// Which way is clockwise.
    Chirality,
    /// Which way is up.
    OneAxis,
    /// Both directions.
    Compass,
}

crate::names::named_as_in_json!(Axes);

impl Axes {
    /// The frames that the adversary has. Only these symmetries can make two robots see the same.
    pub fn frames(self) -> Group {
        match self {
            Axes::None => Group::FULL,
            Axes::Chirality => Group::FULL.keeping(|frame| !frame.is_mirror()),
            Axes::OneAxis => Group::FULL.keeping(|frame| frame == Symmetry::FlipX),
            Axes::Compass => Group::TRIVIAL,
        }
    }

    /// The members of `group` that are among [`Axes::frames`].
    pub(crate) fn leave_of(self, group: Group) -> Group {
        let frames = self.frames();
        group.keeping(|member| frames.contains(member))
    }

    pub(crate) fn of_compass(compass: bool) -> Axes {
        if compass { Axes::Compass } else { Axes::None }
    }
}
