//! What the robot that looks can and cannot see. In a round it is the first of those that look.

use gridpark::{Move, Point};

use super::board::Board;
use super::marks::Pen;
use crate::recording::{Moment, Recording, Seen};

pub(super) struct Sight<'a> {
    from: Point,
    range: Option<u32>,
    seen: &'a Seen,
}

impl<'a> Sight<'a> {
    pub fn at(recording: &'a Recording, moment: &Moment) -> Option<Sight<'a>> {
        moment.robots.iter().find_map(|robot| {
            let look = recording.tracks[robot.index].last_look(moment.step)?;
            let seen = look.seen.as_ref().filter(|_| look.step == moment.step)?;
            Some(Sight { from: robot.at, range: recording.instance.model().range, seen })
        })
    }

    pub fn shows_robots_on(&self, node: Point) -> bool {
        self.seen.binary_search_by_key(&node, |&(at, _)| at).is_ok()
    }

    /// Rings the robot, and draws the edge of its range as far as that is on the board.
    pub fn draw(&self, board: &Board, pen: &mut Pen) {
        let project = board.projection();
        pen.eye(project.node(self.from));
        let Some(range) = self.range else { return };
        let on_the_edge = |y: i32| {
            let reach = range.checked_sub(y.abs_diff(self.from.y))? as i32;
            Some([-reach, reach].map(|dx| Point::new(self.from.x.saturating_add(dx), y)))
        };
        let mut last: Vec<Point> =
            (board.nodes.min.y..=board.nodes.max.y).filter_map(on_the_edge).flatten().collect();
        last.dedup();
        for node in last.into_iter().filter(|&node| board.nodes.contains(node)) {
            for step in
                Move::STEPS.into_iter().filter(|&it| node.step(it).distance(self.from) > range)
            {
                let (Point { x, y }, [left, top]) = (step.offset(), project.node(node));
                let corner = |side: i32| {
                    let [dx, dy] =
                        [x - side * y, y + side * x].map(|it| it as f32 * board.cell / 2.0);
                    [left + dx, top + dy]
                };
                pen.edge_of_sight([corner(-1), corner(1)]);
            }
        }
    }
}
