//! `gridpark::geometry`, as released.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use gridpark::geometry::{Centre, Group, Move, Point, Rect, Symmetry};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Plain;

fn centre() {
    let _: fn(Rect) -> Centre = Centre::of;
    let _: fn(Centre, Point) -> Point = Centre::centred;
    let _: fn(Centre, Point) -> Point = Centre::node;
    let _: fn(Centre, Symmetry, Point) -> Point = Centre::image;
    let _: fn(Centre) -> Group = Centre::grid_group;
    let _: fn(Centre) -> [f64; 2] = Centre::position;
    implements!(Centre: Clone, Copy, Debug, PartialEq, Eq, Display);
    implements!(Centre: Serialize, Plain);
}

fn group() {
    const _: Group = Group::TRIVIAL;
    const _: Group = Group::FULL;
    fn members(this: Group) -> impl Iterator<Item = Symmetry> + Clone {
        Group::members(this)
    }
    let _: fn(Group) -> u32 = Group::order;
    let _: fn(Group) -> bool = Group::is_trivial;
    let _: fn(Group, Symmetry) -> bool = Group::contains;
    let _: fn(Group, Point) -> Group = Group::stabiliser;
    let _: fn(Group, Point) -> bool = Group::has_on_wall;
    implements!(Group: Clone, Copy, PartialEq, Eq, Hash, Debug);
    implements!(Group: Serialize, Plain);
}

fn r#move() {
    let _ = |this: Move| match this {
        Move::Stay => {}
        Move::Right => {}
        Move::Down => {}
        Move::Left => {}
        Move::Up => {}
    };
    const _: [Move; 5] = Move::ALL;
    const _: [Move; 4] = Move::STEPS;
    const fn offset(this: Move) -> Point {
        Move::offset(this)
    }
    const fn from_offset(offset: Point) -> Option<Move> {
        Move::from_offset(offset)
    }
    implements!([i32; 2]: From<Move>);
    implements!(Move: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Move: PartialOrd, Ord, Hash, Serialize, DeserializeOwned, TryFrom<[i32; 2], Error = String>);
    implements!(Move: Display, Plain);
}

fn point() {
    let _ = |x: i32, y: i32| Point { x, y };
    field!(Point, x: i32);
    field!(Point, y: i32);
    const _: Point = Point::ORIGIN;
    const fn new(x: i32, y: i32) -> Point {
        Point::new(x, y)
    }
    let _: fn(Point, Point) -> u32 = Point::distance;
    let _: fn(Point, Move) -> Point = Point::step;
    let _: fn(Point) -> [Point; 4] = Point::neighbours;
    implements!([i32; 2]: From<Point>);
    implements!(Point: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Point: PartialOrd, Ord, Serialize, DeserializeOwned, Hash, From<[i32; 2]>);
    implements!(Point: From<(i32, i32)>, std::ops::Add<Output = Point>, std::ops::Sub<Output = Point>, Display, Plain);
}

fn rect() {
    let _ = |min: Point, max: Point| Rect { min, max };
    field!(Rect, min: Point);
    field!(Rect, max: Point);
    fn enclosing(points: impl IntoIterator<Item = Point>) -> Option<Rect> {
        Rect::enclosing(points)
    }
    let _: fn(Point) -> Rect = Rect::at;
    let _: fn(Rect, Point) -> Rect = Rect::including;
    let _: fn(Rect, i32) -> Rect = Rect::grown;
    let _: fn(Rect) -> u32 = Rect::width;
    let _: fn(Rect) -> u32 = Rect::height;
    let _: fn(Rect, Point) -> bool = Rect::contains;
    fn nodes(this: Rect) -> impl Iterator<Item = Point> + Clone {
        Rect::nodes(this)
    }
    implements!(Rect: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Rect: Ord, Hash, Serialize, DeserializeOwned, Plain);
}

fn symmetry() {
    let _ = |this: Symmetry| match this {
        Symmetry::Identity => {}
        Symmetry::Turn90 => {}
        Symmetry::Turn180 => {}
        Symmetry::Turn270 => {}
        Symmetry::FlipX => {}
        Symmetry::FlipY => {}
        Symmetry::Diagonal => {}
        Symmetry::Antidiagonal => {}
    };
    const _: [Symmetry; 8] = Symmetry::ALL;
    const fn apply(this: Symmetry, point: Point) -> Point {
        Symmetry::apply(this, point)
    }
    let _: fn(Symmetry, Move) -> Move = Symmetry::turn;
    let _: fn(Symmetry) -> Symmetry = Symmetry::inverse;
    let _: fn(Symmetry, Symmetry) -> Symmetry = Symmetry::then;
    let _: fn(Symmetry) -> bool = Symmetry::is_mirror;
    let _: fn(Symmetry) -> bool = Symmetry::is_rotation;
    implements!(Symmetry: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Symmetry: PartialOrd, Ord, Hash, Serialize, DeserializeOwned, Display);
    implements!(Symmetry: Plain);
}
