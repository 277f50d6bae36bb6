//! An instance while it is read: not yet checked, and with the line of each entry.

use crate::geometry::{Point, Rect};
use crate::instance::MAX_ROBOTS;
use crate::{InputError, Instance, Item, Lot, Parking, Snapshot};

#[derive(Default)]
pub(super) struct Draft {
    pub name: Option<String>,
    pub compass: bool,
    pub parking: Vec<Parking>,
    pub robots: Vec<Point>,
    pub obstacles: Vec<Point>,
    pub bounds: Option<Rect>,
    lines: Lines,
}

/// Parallel to the lists of a draft, or empty where a reader finds places in its own way.
#[derive(Default)]
struct Lines {
    parking: Vec<usize>,
    robots: Vec<usize>,
    obstacles: Vec<usize>,
    bounds: Option<usize>,
}

impl Lines {
    fn place(&self, mut error: InputError) -> InputError {
        error.line = error.item.and_then(|item| match item {
            Item::Robot(index) => self.robots.get(index).copied(),
            Item::Parking(index) => self.parking.get(index).copied(),
            Item::Obstacle(index) => self.obstacles.get(index).copied(),
            Item::Bounds => self.bounds,
        });
        error
    }
}

/// Refuses one more entry in a list that has `length` already.
pub(super) fn check_room(length: usize, plural: &str) -> Result<(), InputError> {
    match length < MAX_ROBOTS {
        true => Ok(()),
        false => Err(InputError::new(format!("more {plural} than the limit of {MAX_ROBOTS}"))),
    }
}

impl Draft {
    pub fn add_robot(&mut self, at: Point, line: usize) -> Result<(), InputError> {
        check_room(self.robots.len(), "robots").map_err(|error| error.at_line(line))?;
        self.robots.push(at);
        self.lines.robots.push(line);
        Ok(())
    }

    pub fn add_parking(&mut self, parking: Parking, line: usize) -> Result<(), InputError> {
        check_room(self.parking.len(), "parking nodes").map_err(|error| error.at_line(line))?;
        self.parking.push(parking);
        self.lines.parking.push(line);
        Ok(())
    }

    pub fn add_obstacle(&mut self, at: Point, line: usize) {
        self.obstacles.push(at);
        self.lines.obstacles.push(line);
    }

    pub fn set_bounds(&mut self, bounds: Rect, line: usize) {
        self.bounds = Some(bounds);
        self.lines.bounds = Some(line);
    }

    pub fn into_instance(self) -> Result<Instance, InputError> {
        let instance = Lot::with_terrain(self.parking, self.obstacles, self.bounds)
            .and_then(|lot| Instance::new(lot, self.robots))
            .map_err(|error| self.lines.place(error))?
            .with_compass(self.compass);
        Ok(match self.name {
            Some(name) => instance.with_name(name),
            None => instance,
        })
    }

    pub fn into_snapshot(self) -> Result<Snapshot, InputError> {
        let lot = Lot::with_terrain(self.parking, self.obstacles, self.bounds)?;
        Snapshot::new(lot, self.robots, self.compass)
    }
}
