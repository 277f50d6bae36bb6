//! The only code that turns a configuration into a snapshot.

use rustc_hash::FxHashMap;

use super::{Lot, Model, Multiplicity, Snapshot};
use crate::geometry::{Point, Symmetry};

impl Model {
    /// What a robot on `at`, whose own colour is `light`, sees in `frame`.
    ///
    /// `lights` has the colour of each of `robots`. A missing one is 0.
    pub fn look(
        &self,
        lot: &Lot,
        robots: &[Point],
        lights: &[u8],
        (at, light): (Point, u8),
        frame: Symmetry,
    ) -> Snapshot {
        let in_frame = |node: Point| frame.apply(node - at);
        let mut lot = lot.mapped(in_frame);
        let robots = robots.iter().map(|&robot| in_frame(robot));
        if self.sees_all() && self.colours.is_none() {
            let mut robots: Vec<Point> = robots.collect();
            robots.sort_unstable();
            return Snapshot { lot, robots, axes: self.axes, lights: Vec::new(), light: None };
        }
        let colours = lights.iter().copied().chain(std::iter::repeat(0));
        let mut seen: Vec<(Point, u8)> = robots.zip(colours).collect();
        if let Some(range) = self.range {
            lot = lot.within(range);
            seen.retain(|&(node, _)| node.distance(Point::ORIGIN) <= range);
        }
        if self.opaque {
            hide_those_behind(&mut seen);
        }
        seen.sort_unstable();
        let piles = seen.chunk_by(|a, b| a.0 == b.0);
        let (robots, lights) = piles.flat_map(|pile| self.multiplicity.listed(pile)).unzip();
        let light = self.colours.map(|_| light);
        let lights = if light.is_some() { lights } else { Vec::new() };
        Snapshot { lot, robots, axes: self.axes, lights, light }
    }
}

impl Multiplicity {
    /// Of a sorted pile, one robot shows the highest colour, and two the lowest and the highest.
    fn listed(self, pile: &[(Point, u8)]) -> impl Iterator<Item = (Point, u8)> {
        let most = match (self, pile[0].0 == Point::ORIGIN) {
            (Multiplicity::GlobalStrong, _) | (Multiplicity::LocalStrong, true) => pile.len(),
            (Multiplicity::GlobalWeak, _) | (Multiplicity::LocalWeak, true) => pile.len().min(2),
            _ => 1,
        };
        pile[..most - 1].iter().chain(pile.last()).copied()
    }
}

/// Keeps, on each ray from the origin, the robots of the nearest node.
fn hide_those_behind(seen: &mut Vec<(Point, u8)>) {
    let mut nearest: FxHashMap<Point, i32> = FxHashMap::default();
    for &(node, _) in seen.iter() {
        let (ray, steps) = along_a_ray(node);
        nearest.entry(ray).and_modify(|least| *least = steps.min(*least)).or_insert(steps);
    }
    seen.retain(|&(node, _)| {
        let (ray, steps) = along_a_ray(node);
        nearest[&ray] == steps
    });
}

/// The first node on the ray through `node`, and which multiple of it `node` is.
fn along_a_ray(node: Point) -> (Point, i32) {
    let (mut divisor, mut rest) = (node.x.abs(), node.y.abs());
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    let divisor = divisor.max(1);
    (Point::new(node.x / divisor, node.y / divisor), divisor)
}
