//! What the paper orders in one configuration, and why.

use crate::algorithms::Explanation;
use crate::geometry::{Group, Point};

/// The names of a condition: where it holds, and where it does not.
pub(super) type Condition = [&'static str; 2];

/// The [`Condition`] that the paper calls `$name`.
macro_rules! condition {
    ($name:literal) => {
        [$name, concat!("¬", $name)]
    };
}
pub(super) use condition;

/// The moves that are allowed now. The phases fill it in as they go.
#[derive(Default)]
pub(super) struct AllowedMoves {
    pub rule: &'static str,
    pub conditions: Vec<&'static str>,
    pub guard: Option<Point>,
    pub targets: Vec<Point>,
    pub missing: Option<&'static str>,
    /// The target's deficit, then the length of the candidate's path.
    pub work_left: Option<(u32, u32)>,
    /// Each from a robot's node to an adjacent one.
    pub moves: Vec<(Point, Point)>,
}

impl AllowedMoves {
    /// Records whether `condition` holds, and returns that.
    pub fn check(&mut self, condition: Condition, holds: bool) -> bool {
        self.conditions.push(condition[usize::from(!holds)]);
        holds
    }

    pub fn order(&mut self, rule: &'static str, from: Point, to: Point) {
        self.rule = rule;
        self.moves.push((from, to));
    }

    /// Everyone stays, because `rule` does not say what to do.
    pub fn give_up(&mut self, rule: &'static str, missing: &'static str) {
        self.rule = rule;
        self.missing = Some(missing);
    }

    /// Adds the images under `group`: robots with the same view decide alike.
    pub fn close_under(&mut self, group: Group) {
        if group.is_trivial() {
            return;
        }
        let images = |&(from, to): &(Point, Point)| {
            group.members().map(move |member| (member.apply(from), member.apply(to)))
        };
        self.moves = self.moves.iter().flat_map(images).collect();
        self.moves.sort_unstable();
        self.moves.dedup();
        self.targets = self.targets.iter().flat_map(|&target| group.orbit(target)).collect();
    }

    pub fn mapped(mut self, isometry: impl Fn(Point) -> Point) -> AllowedMoves {
        let ends = self.moves.iter_mut().flat_map(|(from, to)| [from, to]);
        for node in ends.chain(&mut self.targets).chain(&mut self.guard) {
            *node = isometry(*node);
        }
        self
    }

    pub fn explanation(&self) -> Explanation {
        let mut why = Explanation::new(self.rule);
        why.conditions = self.conditions.iter().map(|&name| name.into()).collect();
        why.guards.extend(self.guard);
        why.targets.clone_from(&self.targets);
        why.targets.sort_unstable();
        why.targets.dedup();
        why.missing = self.missing.map(Into::into);
        why
    }
}
