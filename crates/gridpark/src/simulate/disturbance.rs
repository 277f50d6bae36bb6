//! Things done to a swarm from outside.

use std::str::FromStr;

use super::Event;
use crate::InputError;
use crate::geometry::Point;

/// A change that a run makes after some number of moves, or once the swarm rests if that is sooner.
///
/// It is parsed from `MOVES:push:ROBOT:X,Y`, `MOVES:add:X,Y`, `MOVES:remove:ROBOT` or
/// `MOVES:close:X,Y`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disturbance {
    pub(super) after_moves: u64,
    pub(super) event: Event,
    pub(super) text: String,
}

impl FromStr for Disturbance {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Disturbance, InputError> {
        let node = |text: &str| {
            let (x, y) = text.split_once(',')?;
            Some(Point::new(x.trim().parse().ok()?, y.trim().parse().ok()?))
        };
        let parse = || {
            let parts: Vec<&str> = text.split(':').map(str::trim).collect();
            let event = match parts[1..] {
                ["push", robot, to] => Event::Push { robot: robot.parse().ok()?, to: node(to)? },
                ["add", at] => Event::Add { at: node(at)? },
                ["remove", robot] => Event::Remove { robot: robot.parse().ok()? },
                ["close", at] => Event::Close { at: node(at)? },
                _ => return None,
            };
            Some(Disturbance { after_moves: parts[0].parse().ok()?, event, text: text.to_owned() })
        };
        parse().ok_or_else(|| {
            InputError::new(format!(
                "{text:?} is no disturbance; write MOVES:push:ROBOT:X,Y, MOVES:add:X,Y, \
                 MOVES:remove:ROBOT or MOVES:close:X,Y"
            ))
        })
    }
}
