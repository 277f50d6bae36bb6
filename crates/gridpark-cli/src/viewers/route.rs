//! `run --waypoints`: each robot's way, for a fleet manager.

use std::path::PathBuf;

use gridpark::formats::{Floor, waypoints, write_waypoints};
use gridpark::simulate::{Event, Outcome};
use gridpark::{Error, InputError, Instance, Point, save};

use crate::output::note;

pub(super) struct Route {
    instance: Instance,
    floor: Option<Floor>,
    path: PathBuf,
    moves: Vec<(usize, Point)>,
}

impl Route {
    pub fn new(instance: &Instance, floor: Option<Floor>, path: PathBuf) -> Route {
        Route { instance: instance.clone(), floor, path, moves: Vec::new() }
    }

    pub fn observe(&mut self, event: &Event) -> Result<(), Error> {
        match *event {
            Event::Move { robot, to, .. } => self.moves.push((robot, to)),
            Event::Push { .. } | Event::Add { .. } | Event::Remove { .. } | Event::Close { .. } => {
                return Err(
                    InputError::new("waypoints cannot hold a disturbance; use --trace").into()
                );
            }
            Event::End { outcome: Outcome::Parked, .. } => {
                let rows = waypoints(&self.instance, &self.moves, self.floor.as_ref())?;
                save(&self.path, |out| write_waypoints(&rows, out))?;
            }
            Event::End { .. } => {
                note(format!("the run did not park, so {} is not written", self.path.display()));
            }
            _ => {}
        }
        Ok(())
    }
}
