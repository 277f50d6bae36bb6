//! Asking an algorithm about a configuration in the lot's coordinates.

use super::{Algorithm, AlgorithmError, Explanation, Shortcut};
use crate::budget::checkpoint;
use crate::geometry::{Move, Point, Symmetry};
use crate::instance::{Lot, Snapshot};

/// Takes snapshots for an algorithm and turns its answers back, by its shortcut where it has one.
pub struct Oracle<'a> {
    algorithm: &'a dyn Algorithm,
    shortcut: Option<Box<dyn Shortcut + 'a>>,
    lot: Lot,
    compass: bool,
    audit: bool,
    /// Whether the shortcut was stopped in mid-work, and must be made anew.
    spoilt: bool,
    /// Whether an audit has yet to check the premise on this start.
    is_start: bool,
    /// Kept only while snapshots are needed.
    robots: Vec<Point>,
}

impl<'a> Oracle<'a> {
    /// An oracle for `lot`, with no robot yet. With `audit`, every move is computed both ways.
    pub fn new(algorithm: &'a dyn Algorithm, lot: &Lot, compass: bool, audit: bool) -> Oracle<'a> {
        let shortcut = algorithm.shortcut(lot, compass);
        let (lot, robots) = (lot.clone(), Vec::new());
        Oracle { algorithm, shortcut, lot, compass, audit, spoilt: false, is_start: true, robots }
    }

    /// To be called after an overrun of a budget. The next [`Oracle::reset`] starts afresh.
    pub(crate) fn forget(&mut self) {
        self.spoilt = true;
    }

    /// The next [`Oracle::reset`] is to a start, which no moves so far have led to.
    pub(crate) fn expect_start(&mut self) {
        self.is_start = true;
    }

    fn takes_snapshots(&self) -> bool {
        self.audit || self.shortcut.is_none()
    }

    /// The robots now stand on these nodes.
    pub fn reset(&mut self, robots: &[Point]) {
        if self.spoilt {
            *self = Oracle::new(self.algorithm, &self.lot, self.compass, self.audit);
        }
        if let Some(shortcut) = &mut self.shortcut {
            shortcut.reset(robots);
        }
        if self.takes_snapshots() {
            robots.clone_into(&mut self.robots);
        }
    }

    /// One robot crossed an edge.
    pub fn moved(&mut self, from: Point, to: Point) {
        if let Some(shortcut) = &mut self.shortcut {
            shortcut.moved(from, to);
        }
        if let Some(robot) = self.robots.iter_mut().find(|robot| **robot == from) {
            *robot = to;
        }
    }

    /// The move of a robot on `at` that looks in `frame`.
    #[inline]
    pub fn decide(&mut self, at: Point, frame: Symmetry) -> Result<Move, AlgorithmError> {
        let quick = self.shortcut.as_mut().map(|shortcut| shortcut.decide(at, frame));
        match quick {
            Some(step) if !self.audit => Ok(step),
            _ => self.decide_from_snapshot(at, frame, quick),
        }
    }

    fn decide_from_snapshot(
        &mut self,
        at: Point,
        frame: Symmetry,
        quick: Option<Move>,
    ) -> Result<Move, AlgorithmError> {
        checkpoint();
        let snapshot = self.snapshot(at, frame);
        if let Some(shortcut) = self.shortcut.as_ref().filter(|_| self.is_start) {
            shortcut.check_premise().map_err(|error| error.on(&snapshot))?;
            self.is_start = false;
        }
        let own = self.algorithm.decide(&snapshot).map_err(|error| error.on(&snapshot))?;
        let step = frame.inverse().turn(own);
        match quick {
            Some(quick) if quick != step => Err(AlgorithmError::new(format!(
                "audit failed: the robot on {at}, in frame {frame}, decides \"{step}\" from its \
                 snapshot, but the fast path of {} says \"{quick}\"",
                self.algorithm.name()
            ))
            .on(&snapshot)),
            _ => Ok(step),
        }
    }

    /// The move of a robot on `at` in each frame of [`Symmetry::ALL`]. A compass makes them equal.
    pub fn decide_in_every_frame(&mut self, at: Point) -> Result<[Move; 8], AlgorithmError> {
        if self.compass {
            return Ok([self.decide(at, Symmetry::Identity)?; 8]);
        }
        let quick = self.shortcut.as_mut().map(|shortcut| shortcut.decide_in_every_frame(at));
        if let Some(steps) = quick.filter(|_| !self.audit) {
            return Ok(steps);
        }
        let mut steps = [Move::Stay; 8];
        for frame in Symmetry::ALL {
            let quick = quick.map(|steps| steps[frame as usize]);
            steps[frame as usize] = self.decide_from_snapshot(at, frame, quick)?;
        }
        Ok(steps)
    }

    /// The reasons for that move, if the algorithm gives any.
    pub fn explain(
        &mut self,
        at: Point,
        frame: Symmetry,
    ) -> Result<Option<Explanation>, AlgorithmError> {
        if let Some(shortcut) = &mut self.shortcut {
            return Ok(shortcut.explain(at, frame));
        }
        let snapshot = self.snapshot(at, frame);
        let own = self.algorithm.explain(&snapshot).map_err(|error| error.on(&snapshot))?;
        Ok(own.map(|why| why.mapped(|node| frame.inverse().apply(node) + at)))
    }

    fn snapshot(&self, at: Point, frame: Symmetry) -> Snapshot {
        Snapshot::take(&self.lot, &self.robots, self.compass, at, frame)
    }
}
