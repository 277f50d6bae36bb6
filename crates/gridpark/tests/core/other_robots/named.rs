//! One robot's events, for the checkers in the tests. This shares only the snapshots with `verify`.

use gridpark::instance::Frames;
use gridpark::{Algorithm, Instance, Move, Point, Symmetry};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Robot {
    pub at: Point,
    light: u8,
    next_light: Option<u8>,
    step: Move,
    frame: Option<Symmetry>,
}

impl Robot {
    pub fn all_of(start: &Instance) -> Vec<Robot> {
        start.robots().iter().map(|&at| Robot { at, ..Robot::default() }).collect()
    }

    /// Those in which it may look.
    pub fn frames(self, start: &Instance) -> impl Iterator<Item = Symmetry> {
        let frames = start.axes().frames().members();
        frames.filter(move |&frame| self.frame.is_none_or(|own| own == frame))
    }

    /// After its pending colour, or else its pending move, or else a Look at `robots` in `frame`.
    pub fn after_event(
        self,
        start: &Instance,
        rule: &dyn Algorithm,
        robots: &[Robot],
        frame: Symmetry,
    ) -> Robot {
        if self.next_light.is_some() {
            return self.lit();
        } else if self.step != Move::Stay {
            return self.moved();
        }
        let (nodes, lights): (Vec<_>, Vec<_>) = robots.iter().map(|it| (it.at, it.light)).unzip();
        let model = start.model();
        let seen = model.look(start.lot(), &nodes, &lights, (self.at, self.light), frame);
        let action = rule.act(&seen).unwrap();
        Robot {
            step: frame.inverse().turn(action.step),
            next_light: action.light.filter(|&it| model.colours.is_some() && it != self.light),
            frame: (model.frames == Frames::Fixed).then_some(frame),
            ..self
        }
    }

    pub fn lit(self) -> Robot {
        Robot { light: self.next_light.unwrap_or(self.light), next_light: None, ..self }
    }

    pub fn moved(self) -> Robot {
        Robot { at: self.at.step(self.step), step: Move::Stay, ..self }
    }
}
