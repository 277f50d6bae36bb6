//! `run --waypoints`: each robot's way, for a fleet manager.

use std::path::PathBuf;

use gridpark::analysis::{Obstruction, ObstructionKind};
use gridpark::formats::{Floor, waypoints};
use gridpark::simulate::{Event, Outcome};
use gridpark::{Error, InputError, Instance, Point, save};

use crate::arguments::Premises;
use crate::output::note;

pub(super) struct Route {
    instance: Instance,
    premises: Premises,
    path: PathBuf,
    moves: Vec<(usize, Point)>,
    is_written: bool,
}

impl Route {
    pub fn new(instance: &Instance, premises: Premises, path: PathBuf) -> Route {
        Route { instance: instance.clone(), premises, path, moves: Vec::new(), is_written: false }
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
                let rows = waypoints(&self.instance, &self.moves, self.premises.floor.as_ref())?;
                save(&self.path, |out| self.premises.roster.write_waypoints(&rows, out))?;
                self.is_written = true;
            }
            Event::End { .. } => {
                note(format!("the run did not park, so {} is not written", self.path.display()));
            }
            _ => {}
        }
        Ok(())
    }
}

/// A run may also end in an error, with no last event.
impl Drop for Route {
    fn drop(&mut self) {
        if !self.is_written && self.path.is_file() && !self.path.starts_with("/dev") {
            note(format!("{} still holds an earlier run, and not this one", self.path.display()));
        }
    }
}

/// Says where on the floor an unsolvable start fails, which the answer gives only as a node.
pub(crate) fn note_place(floor: &Floor, obstruction: &Obstruction) {
    if obstruction.kind != ObstructionKind::Search {
        let (node, [x, y]) = (obstruction.node, floor.centre(obstruction.node));
        note(format!("the node {node} is the cell around ({x}, {y}) in metres"));
    }
    note(
        "this answer is for these cells; another --cell-size may park, as a smaller one opens narrow ways",
    );
}
