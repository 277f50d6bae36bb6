//! The columns that change no move, but go into the waypoints: names, and the yaws of docks.

use std::f64::consts::TAU;

use super::header::Header;
use super::names::{is_among, kind};
use super::rows::Row;
use crate::formats::numbers;

/// The place of the column that names the rows of this kind.
pub(super) fn name_column(header: &Header, of_kind: &str) -> Option<usize> {
    let rank = |name: &str| {
        let owner = |label| name.strip_suffix(label);
        let is_ours = |label| owner(label).is_some_and(|it| kind(it) == Some(of_kind));
        let is_bare_kind =
            is_ours("") && is_among(name, "robot agent vehicle agv amr dock station");
        let tests = [is_ours("name"), is_ours("id"), name == "name", is_bare_kind, name == "id"];
        tests.into_iter().chain([name == "label", name == "serial"]).position(|holds| holds)
    };
    let ranked = header.ignored().filter_map(|place| Some((rank(&header.names[place])?, place)));
    ranked.min().map(|(_, place)| place)
}

pub(super) fn name(row: &Row, column: Option<usize>) -> Option<String> {
    Some(row.at(column?)).filter(|cell| !cell.is_empty()).map(super::unguarded)
}

/// How a table gives yaws, with the places of the columns.
#[derive(Clone, Copy)]
pub(super) enum Yaws {
    Radians(usize),
    Degrees(usize),
    Quaternion { z: usize, w: usize },
}

impl Yaws {
    /// A `heading` is none, since it may be counted clockwise from north.
    pub fn of(header: &Header) -> Option<Yaws> {
        let find =
            |fits: &dyn Fn(&str) -> bool| header.ignored().find(|&it| fits(&header.names[it]));
        let is_yaw = |name: &str| {
            let units = ["degrees", "deg", "radians", "rad"];
            let name = units.iter().find_map(|unit| name.strip_suffix(unit)).unwrap_or(name);
            // `approach_yaw` and `max_yaw` are other angles.
            let is_the_docks = |owner: &str| {
                owner.is_empty()
                    || kind(owner) == Some("parking")
                    || ["pose", "orientation", "rotation"].iter().any(|it| owner.ends_with(it))
            };
            name.strip_suffix("yaw").or(name.strip_suffix("theta")).is_some_and(is_the_docks)
        };
        let part = |axis: char| {
            find(&|name| {
                name.strip_suffix(axis).is_some_and(|it| it == "q" || it.ends_with("orientation"))
            })
        };
        let Some(place) = find(&is_yaw) else {
            return Some(Yaws::Quaternion { z: part('z')?, w: part('w')? });
        };
        let title = header.titles[place].to_lowercase();
        let is_in_degrees = title.contains("deg") || title.contains('°');
        Some(if is_in_degrees { Yaws::Degrees(place) } else { Yaws::Radians(place) })
    }

    /// The row's yaw in radians. The error says why the table's yaws cannot be trusted.
    pub fn read(self, row: &Row) -> Result<Option<f64>, String> {
        let number = |place| numbers::real(row.at(place), "the yaw").map_err(|error| error.message);
        let (Yaws::Radians(first) | Yaws::Degrees(first) | Yaws::Quaternion { z: first, .. }) =
            self;
        if row.at(first).is_empty() {
            return Ok(None);
        }
        let value = number(first)?;
        Ok(Some(match self {
            // A full turn may be rounded up.
            Yaws::Radians(_) if value.abs() > TAU + 0.02 => {
                return Err(format!(
                    "the yaw {value} is more than a full turn in radians; for degrees, call the \
                     column \"yaw (deg)\""
                ));
            }
            Yaws::Radians(_) => value,
            Yaws::Degrees(_) => value.to_radians(),
            Yaws::Quaternion { w, .. } => 2.0 * value.atan2(number(w)?),
        }))
    }
}
