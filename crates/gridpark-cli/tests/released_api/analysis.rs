//! `gridpark::analysis`, as released.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use gridpark::InputError;
use gridpark::analysis::views::{Corner, Corners, Views};
use gridpark::analysis::{Analysis, Class, Obstruction, ObstructionKind};
use gridpark::geometry::{Centre, Group, Move, Point, Rect};
use gridpark::instance::{Instance, Lot};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Plain;

fn analysis() {
    field!(Analysis, class: Class);
    field!(Analysis, solvable: bool);
    field!(Analysis, obstruction: Option<Obstruction>);
    field!(Analysis, min_moves: Option<u64>);
    field!(Analysis, centre: Centre);
    field!(Analysis, lot_group: Group);
    field!(Analysis, group: Group);
    field!(Analysis, spare_robots: usize);
    field!(Analysis, spare_slots: usize);
    implements!(Analysis: Clone, Debug, PartialEq, Eq, Serialize, Plain);
}

fn class() {
    let _ = |this: Class| match this {
        Class::I1 => {}
        Class::I21 => {}
        Class::I221 => {}
        Class::I222 => {}
        Class::I223 => {}
        Class::I31 => {}
        Class::I321 => {}
        Class::I322 => {}
        Class::I323 => {}
        Class::I33 => {}
    };
    const _: [Class; 10] = Class::ALL;
    let _: fn(&Lot, &[Point]) -> Class = Class::of;
    let _: fn(Class) -> &'static str = Class::meaning;
    implements!(Class: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Class: Ord, Hash, Serialize, DeserializeOwned, Display, FromStr<Err = InputError>);
    implements!(Class: Plain);
}

fn obstruction() {
    field!(Obstruction, kind: ObstructionKind);
    field!(Obstruction, node: Point);
    field!(Obstruction, group: Group);
    field!(Obstruction, reason: String);
    implements!(Obstruction: Clone, Debug, PartialEq, Eq, Serialize, Plain);
}

fn obstruction_kind() {
    let _ = |this: ObstructionKind| match this {
        ObstructionKind::Capacity => {}
        ObstructionKind::Access => {}
        _ => {}
    };
    implements!(ObstructionKind: Clone, Copy, Debug, PartialEq, Eq, Serialize);
    implements!(ObstructionKind: DeserializeOwned, Plain);
}

fn corner() {
    field!(Corner, at: Point);
    field!(Corner, direction: Move);
    field!(Corner, then: Move);
    implements!(Corner: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Corner: Ord, Serialize, Plain);
}

fn corners() {
    field!(Corners, corners: Vec<Corner>);
    field!(Corners, string: Option<String>);
    implements!(Corners: Clone, Debug, PartialEq, Eq, Serialize, Display);
    implements!(Corners: Plain);
}

fn views() {
    field!(Views, mer: Rect);
    field!(Views, lot_rectangle: Rect);
    field!(Views, key: Corners);
    field!(Views, leading: Corners);
    field!(Views, leading_on_mer: Corners);
    let _: fn(&Instance) -> Views = Views::of;
    implements!(Views: Clone, Debug, PartialEq, Eq, Serialize, Display);
    implements!(Views: Plain);
}

fn functions_and_constants() {
    let _: fn(&Instance) -> Result<Analysis, InputError> = gridpark::analysis::analyze;
    let _: fn(Group, Centre) -> String = gridpark::analysis::describe;
    let _: fn(&Instance) -> bool = gridpark::analysis::views::in_set_u;
}
