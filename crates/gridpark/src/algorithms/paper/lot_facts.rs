//! The lot as every robot sees it from a leading corner, and the orderings O1 and O2.
//!
//! Coordinates here have c, or a point of l, as their origin, and are doubled to keep them whole:
//! adjacent nodes are two apart.

use crate::classification::views::scan::greatest_scans;
use crate::geometry::{Centre, Group, Move, Point, Rect, Symmetry};
use crate::instance::Lot;

/// The symmetry of the lot, as the paper's classes tell it apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// I1.
    Asymmetric,
    /// I2: one line of symmetry l, which is perpendicular to `normal`.
    Mirrored { normal: Point },
    /// I3: a rotation about c.
    Turning,
}

pub(super) struct LotFacts {
    centre: Centre,
    scan: Symmetry,
    pub group: Group,
    pub shape: Shape,
    /// M_P.
    pub rectangle: Rect,
    /// The parking nodes, sorted, with their capacities.
    pub parking: Vec<(Point, u32)>,
    pub slots: usize,
    pub has_terrain: bool,
}

impl LotFacts {
    pub fn new(lot: &Lot) -> LotFacts {
        let centre = lot.centre();
        let mut parking: Vec<(Point, u32)> =
            lot.parking().iter().map(|parking| (parking.at, parking.capacity)).collect();
        // Reading R1: the leading corner is a corner of M_P.
        let scan = greatest_scans(lot.rectangle(), &parking)[0];
        let enter = |node: Point| scan.apply(centre.centred(node));
        parking.iter_mut().for_each(|(node, _)| *node = enter(*node));
        parking.sort_unstable();
        let group = lot.group().seen_in(scan);
        let shape = match group.members().nth(1) {
            None => Shape::Asymmetric,
            Some(Symmetry::FlipX) => Shape::Mirrored { normal: Point::new(1, 0) },
            Some(Symmetry::FlipY) => Shape::Mirrored { normal: Point::new(0, 1) },
            Some(Symmetry::Diagonal) => Shape::Mirrored { normal: Point::new(1, -1) },
            Some(Symmetry::Antidiagonal) => Shape::Mirrored { normal: Point::new(1, 1) },
            Some(_) => Shape::Turning,
        };
        let rectangle = lot.rectangle().mapped(enter);
        let (slots, has_terrain) = (lot.slots(), lot.has_terrain());
        LotFacts { centre, scan, group, shape, rectangle, parking, slots, has_terrain }
    }

    /// The doubled coordinates of a node of the lot.
    pub fn enter(&self, node: Point) -> Point {
        self.scan.apply(self.centre.centred(node))
    }

    /// Undoes [`LotFacts::enter`].
    pub fn leave(&self, node: Point) -> Point {
        self.centre.node(self.scan.inverse().apply(node))
    }

    pub fn capacity(&self, node: Point) -> u32 {
        let found = self.parking.binary_search_by_key(&node, |&(at, _)| at);
        found.map_or(0, |index| self.parking[index].1)
    }

    /// Greater for a node of higher order: one that comes later in the leading corner's string.
    /// Reading R2: of several leading corners, the one that reaches the node first counts.
    pub fn order(&self, node: Point) -> impl Ord + Copy + use<> {
        let images = self.group.members().map(|member| member.apply(node));
        images.map(|image| (image.y, image.x)).min()
    }

    /// Grows with the distance from l, or from c.
    pub fn remoteness(&self, node: Point) -> u32 {
        match self.shape {
            Shape::Mirrored { normal } => dot(normal, node).unsigned_abs(),
            _ => node.distance(Point::ORIGIN),
        }
    }

    /// Whether `node` is on l, or, around c, on l or l'.
    pub fn is_on_line(&self, node: Point) -> bool {
        match self.shape {
            Shape::Asymmetric => false,
            Shape::Mirrored { normal } => dot(normal, node) == 0,
            Shape::Turning => node.x == 0 || node.y == 0,
        }
    }
}

pub(super) fn dot(a: Point, b: Point) -> i32 {
    a.x * b.x + a.y * b.y
}

pub(super) fn neighbours(node: Point) -> impl Iterator<Item = Point> {
    Move::STEPS.into_iter().map(move |step| node.centred_step(step))
}
