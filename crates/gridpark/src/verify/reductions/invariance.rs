//! Checking that a user's task respects the symmetries under which states count as one.

use crate::InputError;
use crate::geometry::{Group, Point};
use crate::instance::Lot;
use crate::tasks::{AnyTask, Standing};

/// Every stored configuration is tried under every turn. Shifts are endless, so they are sampled.
pub(in crate::verify) struct Invariance {
    turns: Group,
    /// Whether the lot is shifted and turned too. If not, the turns are its own.
    moves_the_lot: bool,
    checks: i32,
}

impl Invariance {
    pub fn new(turns: Group, moves_the_lot: bool) -> Invariance {
        Invariance { turns, moves_the_lot, checks: 0 }
    }

    /// Short and long ones in every direction, so that even a few checks reach far.
    fn next_shift(&mut self) -> Point {
        self.checks = (self.checks + 1) % (13 * 11 * 3);
        let scale = [1, 31, 10_001][self.checks as usize % 3];
        Point::new((self.checks * 8 % 13 - 6) * scale, (self.checks * 4 % 11 - 5) * scale)
    }

    pub fn check(
        &mut self,
        task: &AnyTask,
        lot: &Lot,
        robots: &[Point],
        standing: Standing,
    ) -> Result<(), InputError> {
        let centre = lot.centre();
        for turn in self.turns.members().skip(usize::from(!self.moves_the_lot)) {
            let shift = self.next_shift();
            let isometry = |node: Point| match self.moves_the_lot {
                true => turn.apply(node) + shift,
                false => centre.image(turn, node),
            };
            let mut image: Vec<Point> = robots.iter().copied().map(isometry).collect();
            if task.judge(&lot.mapped(isometry), &mut image) != standing {
                let [robots, image] = [robots, &image].map(|nodes| serde_json::json!(nodes));
                return Err(InputError::new(format!(
                    "the task {task:?} treats robots on {robots} and on their image {image} \
                     differently, though the robots cannot tell the two apart. Make it symmetric, \
                     or verify single starts without the symmetry reduction"
                )));
            }
        }
        Ok(())
    }
}
