//! What the second release added to `gridpark::instance`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroU8;
use std::str::FromStr;

use gridpark::InputError;
use gridpark::geometry::{Group, Point, Rect, Symmetry};
use gridpark::instance::{Axes, Frames, Instance, Lot, Model, Multiplicity, Snapshot};
use gridpark::tasks::AnyTask;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

fn axes() {
    let _ = |this: Axes| match this {
        Axes::None => {}
        Axes::Chirality => {}
        Axes::OneAxis => {}
        Axes::Compass => {}
        _ => {}
    };
    let _: fn(Axes) -> Group = Axes::frames;
    implements!(Axes: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize);
    implements!(Axes: DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn frames() {
    let _ = |this: Frames| match this {
        Frames::EachLook => {}
        Frames::Fixed => {}
        _ => {}
    };
    implements!(Frames: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize);
    implements!(Frames: DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn instance() {
    let _: fn(Instance, Axes) -> Instance = Instance::with_axes;
    let _: fn(Instance, Model) -> Instance = Instance::with_model;
    fn with_task(this: Instance, task: impl Into<AnyTask>) -> Instance {
        Instance::with_task(this, task)
    }
    let _: fn(Instance, Vec<u8>) -> Result<Instance, InputError> = Instance::with_lights;
    let _: fn(&Instance) -> Axes = Instance::axes;
    let _: fn(&Instance) -> Model = Instance::model;
    let _: fn(&Instance) -> &AnyTask = Instance::task;
    let _: fn(&Instance) -> &[u8] = Instance::lights;
}

fn lot() {
    let _: fn(Vec<Point>, Option<Rect>) -> Result<Lot, InputError> = Lot::without_parking;
    let _: fn(&Lot, &[Point]) -> Rect = Lot::extent_with;
}

fn model() {
    field!(Model, axes: Axes);
    field!(Model, frames: Frames);
    field!(Model, multiplicity: Multiplicity);
    field!(Model, range: Option<u32>);
    field!(Model, opaque: bool);
    field!(Model, colours: Option<NonZeroU8>);
    let _: fn(&Model, &Lot, &[Point], &[u8], (Point, u8), Symmetry) -> Snapshot = Model::look;
    implements!(Model: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize);
    implements!(Model: DeserializeOwned, Plain);
}

fn multiplicity() {
    let _ = |this: Multiplicity| match this {
        Multiplicity::GlobalStrong => {}
        Multiplicity::GlobalWeak => {}
        Multiplicity::LocalStrong => {}
        Multiplicity::LocalWeak => {}
        Multiplicity::None => {}
        _ => {}
    };
    implements!(Multiplicity: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize);
    implements!(Multiplicity: DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn snapshot() {
    let _: fn(&Snapshot) -> &[u8] = Snapshot::lights;
    let _: fn(&Snapshot) -> Option<u8> = Snapshot::light;
    let _: fn(&Snapshot) -> Axes = Snapshot::axes;
    let _: fn(Snapshot, Axes) -> Snapshot = Snapshot::with_axes;
}
