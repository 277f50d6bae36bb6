//! Random rule tables: each snapshot gets its action from a seeded hash.

use std::hash::{DefaultHasher, Hash, Hasher};

use gridpark::algorithms::Action;
use gridpark::{Algorithm, AlgorithmError, Move, Point, Snapshot};

/// Mostly a robot steps closer to a parking node, or else to another robot, and its colour only
/// rises up to 1. One snapshot in `wild` gets any action at all; with 0, none does.
#[derive(Clone, Copy)]
pub struct Table {
    pub seed: u64,
    pub wild: u64,
}

impl Algorithm for Table {
    fn name(&self) -> &str {
        "table"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.act(snapshot)?.step)
    }

    fn act(&self, snapshot: &Snapshot) -> Result<Action, AlgorithmError> {
        let mut hasher = DefaultHasher::new();
        (self.seed, snapshot).hash(&mut hasher);
        let [a, b, c, d, ..] = hasher.finish().to_le_bytes().map(usize::from);
        if (a as u64).checked_rem(self.wild) == Some(0) {
            return Ok(Action::new(Move::ALL[b % 5], Some(c as u8 % 2)));
        }
        let parking = snapshot.lot().parking().iter().map(|node| node.at);
        let others = snapshot.robots().iter().copied().filter(|&at| at != Point::ORIGIN);
        let far = |at: &Point| at.distance(Point::ORIGIN);
        let target = parking.min_by_key(far).or(others.max_by_key(far)).unwrap_or_default();
        let is_closer = |step: &Move| step.offset().distance(target) < far(&target);
        let closer: Vec<Move> = Move::STEPS.into_iter().filter(is_closer).collect();
        let light = (snapshot.light() == Some(0) && c % 2 == 0).then_some(1);
        let waits = closer.is_empty() || (light.is_some() && d % 2 == 0);
        Ok(Action::new(if waits { Move::Stay } else { closer[b % closer.len()] }, light))
    }
}
