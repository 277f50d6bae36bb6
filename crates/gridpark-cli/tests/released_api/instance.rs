//! `gridpark::instance`, as released.

use std::fmt::Debug;
use std::hash::Hash;

use gridpark::InputError;
use gridpark::geometry::{Centre, Group, Point, Rect, Symmetry};
use gridpark::instance::{Instance, Lot, Parking, Snapshot};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Plain;

fn instance() {
    let _: fn(Lot, Vec<Point>) -> Result<Instance, InputError> = Instance::new;
    fn with_name(this: Instance, name: impl Into<String>) -> Instance {
        Instance::with_name(this, name)
    }
    let _: fn(Instance, bool) -> Instance = Instance::with_compass;
    let _: fn(&Instance) -> Option<&str> = Instance::name;
    let _: fn(&Instance) -> &Lot = Instance::lot;
    let _: fn(&Instance) -> &[Point] = Instance::robots;
    let _: fn(&Instance) -> bool = Instance::compass;
    let _: fn(&Instance) -> Rect = Instance::extent;
    implements!(Instance: Serialize, DeserializeOwned, Clone, Debug, PartialEq, Eq);
    implements!(Instance: Plain);
}

fn lot() {
    let _: fn(Vec<Parking>) -> Result<Lot, InputError> = Lot::new;
    let _: fn(Vec<Parking>, Vec<Point>, Option<Rect>) -> Result<Lot, InputError> =
        Lot::with_terrain;
    let _: fn(&Lot) -> &[Parking] = Lot::parking;
    let _: fn(&Lot) -> &[Point] = Lot::obstacles;
    let _: fn(&Lot) -> Option<Rect> = Lot::bounds;
    let _: fn(&Lot) -> bool = Lot::has_terrain;
    let _: fn(&Lot, Point) -> u32 = Lot::capacity;
    let _: fn(&Lot, Point) -> bool = Lot::is_blocked;
    let _: fn(&Lot) -> usize = Lot::slots;
    let _: fn(&Lot) -> Rect = Lot::rectangle;
    let _: fn(&Lot) -> Rect = Lot::extent;
    let _: fn(&Lot) -> Centre = Lot::centre;
    let _: fn(&Lot) -> Group = Lot::group;
    let _: fn(&Lot, &[Point]) -> Group = Lot::group_with;
    implements!(Lot: Clone, Debug, PartialEq, Eq, Hash, Plain);
}

fn parking() {
    field!(Parking, at: Point);
    field!(Parking, capacity: u32);
    fn new(at: impl Into<Point>, capacity: u32) -> Parking {
        Parking::new(at, capacity)
    }
    implements!(Parking: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Parking: Ord, Hash, Serialize, DeserializeOwned, Plain);
}

fn snapshot() {
    let _: fn(Lot, Vec<Point>, bool) -> Result<Snapshot, InputError> = Snapshot::new;
    let _: fn(&Lot, &[Point], bool, Point, Symmetry) -> Snapshot = Snapshot::take;
    let _: fn(&Snapshot) -> &Lot = Snapshot::lot;
    let _: fn(&Snapshot) -> &[Point] = Snapshot::robots;
    let _: fn(&Snapshot, Point) -> u32 = Snapshot::count;
    let _: fn(&Snapshot) -> bool = Snapshot::compass;
    implements!(Snapshot: Serialize, Clone, Debug, PartialEq, Eq, Hash);
    implements!(Snapshot: Plain);
}

fn functions_and_constants() {
    let _: i32 = gridpark::instance::MAX_COORDINATE;
    let _: usize = gridpark::instance::MAX_ROBOTS;
    let _: u32 = gridpark::instance::MAX_SIDE;
}
