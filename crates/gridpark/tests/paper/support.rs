//! Starts for the tests, and what the paper decides on them.

use std::path::PathBuf;

use gridpark::algorithms::{Explanation, Oracle, Paper};
use gridpark::{Instance, Lot, Move, Parking, Point, Symmetry};

pub type Node = (i32, i32);

pub fn points(nodes: &[Node]) -> Vec<Point> {
    nodes.iter().map(|&node| node.into()).collect()
}

/// Each parking node is (x, y, capacity).
pub fn lot(parking: &[(i32, i32, u32)]) -> Lot {
    Lot::new(parking.iter().map(|&(x, y, slots)| Parking::new((x, y), slots)).collect()).unwrap()
}

pub fn start(parking: &[(i32, i32, u32)], robots: &[Node]) -> Instance {
    Instance::new(lot(parking), points(robots)).unwrap()
}

pub fn repository() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn example(name: &str) -> Instance {
    let bytes = std::fs::read(repository().join(format!("examples/{name}.json"))).unwrap();
    gridpark::formats::read_instance(&bytes, name).unwrap()
}

/// What the paper orders in one configuration.
#[derive(Debug)]
pub struct Orders {
    pub why: Explanation,
    /// Every move in every frame, sorted.
    pub moves: Vec<(Node, Node)>,
}

/// Each move is audited: the fast path must agree with the robot's own snapshot.
/// Each condition must have its meaning in words.
pub fn orders(lot: &Lot, robots: &[Point]) -> Orders {
    let mut oracle = Oracle::new(&Paper, lot, false, true);
    oracle.reset(robots);
    let mut moves = Vec::new();
    for &at in robots {
        let steps = oracle.decide_in_every_frame(at).unwrap().into_iter();
        let ends = steps.filter(|&step| step != Move::Stay).map(|step| at.step(step));
        moves.extend(ends.map(|to| ((at.x, at.y), (to.x, to.y))));
    }
    moves.sort_unstable();
    moves.dedup();
    let why = oracle.explain(robots[0], Symmetry::Identity).unwrap().unwrap();
    for condition in &why.conditions {
        assert!(Paper::meaning(condition).is_some(), "{condition} has no words");
    }
    Orders { why, moves }
}

pub fn orders_at_start(name: &str) -> Orders {
    let start = example(name);
    orders(start.lot(), start.robots())
}

impl Orders {
    /// `row` is a row's conditions, with spaces between them.
    #[track_caller]
    pub fn holding(self, row: &str) -> Orders {
        for name in row.split(' ') {
            assert!(self.why.conditions.iter().any(|held| held == name), "{name}: {self:?}");
        }
        self
    }

    #[track_caller]
    pub fn aims_at(&self, targets: &[Node]) {
        assert_eq!(self.why.targets, points(targets), "{self:?}");
        assert!(!self.moves.is_empty(), "{self:?}");
    }

    #[track_caller]
    pub fn moves(&self, rule: &str, moves: &[(Node, Node)]) {
        assert!(self.why.rule.starts_with(rule), "{self:?}");
        assert_eq!(self.moves, moves, "{self:?}");
    }
}
