//! The paper's partition of the starts, with the class that it lacks.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::InputError;
use crate::geometry::{Group, Point, Symmetry};
use crate::instance::Lot;

/// The class of a configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[allow(missing_docs, reason = "`Class::meaning` says what each one is")]
pub enum Class {
    I1,
    I21,
    I221,
    I222,
    I223,
    I31,
    I321,
    I322,
    I323,
    I33,
}

impl Class {
    /// The paper's nine classes, then I33.
    pub const ALL: [Class; 10] = {
        use Class::*;
        [I1, I21, I221, I222, I223, I31, I321, I322, I323, I33]
    };

    /// The class of `robots` on `lot`.
    pub fn of(lot: &Lot, robots: &[Point]) -> Class {
        Class::given(lot, lot.group(), robots)
    }

    /// The same for many starts on one lot, whose group is known.
    pub(crate) fn given(lot: &Lot, lot_group: Group, robots: &[Point]) -> Class {
        if lot_group.is_trivial() {
            return Class::I1;
        }
        let (centre, group) = (lot.centre(), lot.keeping(lot_group, robots));
        let lot_turns = lot_group.contains(Symmetry::Turn180);
        let is_fixed = |node: Point| group.stabiliser(centre.centred(node)) == group;
        let by_what_is_fixed = |with_robot: Class, with_nothing: Class, with_parking: Class| {
            if robots.iter().any(|&robot| is_fixed(robot)) {
                with_robot
            } else if lot.parking().iter().any(|parking| is_fixed(parking.at)) {
                with_parking
            } else {
                with_nothing
            }
        };
        match (lot_turns, group.is_trivial()) {
            (false, true) => Class::I21,
            (false, false) => by_what_is_fixed(Class::I221, Class::I222, Class::I223),
            (true, true) => Class::I31,
            (true, false) if !group.contains(Symmetry::Turn180) => Class::I33,
            (true, false) => by_what_is_fixed(Class::I321, Class::I322, Class::I323),
        }
    }

    /// What the class is, in a few words.
    pub fn meaning(self) -> &'static str {
        match self {
            Class::I1 => "the lot is asymmetric",
            Class::I21 => "the lot has one mirror, and the swarm breaks it",
            Class::I221 => "lot and swarm share one mirror, with a robot on it",
            Class::I222 => "lot and swarm share one mirror, with nothing on it",
            Class::I223 => "lot and swarm share one mirror, with a parking node but no robot on it",
            Class::I31 => "the lot has a rotation, and the swarm breaks every symmetry",
            Class::I321 => "lot and swarm share a rotation, with a robot on the centre",
            Class::I322 => "lot and swarm share a rotation, with nothing on the centre",
            Class::I323 => {
                "lot and swarm share a rotation, with a parking node but no robot on the centre"
            }
            Class::I33 => "the lot has a rotation, and the swarm keeps only a mirror",
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}

impl FromStr for Class {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Class, InputError> {
        let names = Class::ALL.map(|class| class.to_string());
        match names.iter().position(|known| known.eq_ignore_ascii_case(name)) {
            Some(index) => Ok(Class::ALL[index]),
            None => Err(InputError::new(format!(
                "there is no class {name:?}; the classes are {}",
                names.join(", ")
            ))),
        }
    }
}
