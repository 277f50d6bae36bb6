//! Flows on a symmetric lot, in centred coordinates.

mod cache;
mod even;
mod folded;
mod optima;

pub(crate) use cache::OptimaCache;
pub(crate) use folded::folded_flow;
#[cfg(test)]
pub(super) use folded::folded_flow_keeping;
pub(crate) use optima::Optima;

use std::ops::RangeInclusive;

use super::{Grid, Terrain};
use crate::geometry::{Group, Point, Rect};

/// All that these flows depend on, besides the robots and the slots.
#[derive(Clone, Copy)]
pub(crate) struct SymmetricGrid<'a> {
    /// The lot's symmetries. An arc and its images cost the same.
    pub group: Group,
    /// In halved coordinates.
    pub terrain: Terrain<'a>,
    /// The area, in halved coordinates, where paths climb side by side to [crowded docks](super::crowded).
    pub staircases: Option<Rect>,
    pub closure: Option<Closure<'a>>,
}

/// The arcs that are left to a swarm which must keep the symmetries `fold`.
#[derive(Clone, Copy)]
pub(crate) struct Closure<'a> {
    pub fold: Group,
    /// Whether robots may go straight from one node to another.
    pub has_arc: &'a dyn Fn(Point, Point) -> bool,
}

impl<'a> SymmetricGrid<'a> {
    /// With the usual costs, and every arc.
    pub fn plain(group: Group, terrain: Terrain<'a>) -> SymmetricGrid<'a> {
        SymmetricGrid { group, terrain, staircases: None, closure: None }
    }

    /// In halved coordinates, with at least the rows and columns `lines`.
    fn network(self, balances: &[(Point, i32)], lines: RangeInclusive<i32>) -> Grid {
        let like = balances[0].0;
        let halved: Vec<(Point, i32)> =
            balances.iter().map(|&(node, balance)| (node.halved(), balance)).collect();
        let middle = lines.map(|line| Point::new(line, line));
        let mut kept: Vec<Point> = halved.iter().map(|it| it.0).chain(middle).collect();
        kept.extend(self.lines_beside_closed_mirrors(balances));
        kept.extend(self.lines_of_staircases(&kept));
        let grid = Grid::keeping(&halved, self.terrain, kept.iter().copied());
        match self.closure {
            Some(it) => {
                grid.with_only(|from, to| (it.has_arc)(from.doubled(like), to.doubled(like)))
            }
            None => grid,
        }
    }

    /// All rows and columns of their area, as far as a way between the nodes `kept` may go.
    fn lines_of_staircases(self, kept: &[Point]) -> Vec<Point> {
        let hull = Rect::enclosing(kept.iter().chain(self.terrain.obstacles).copied());
        let Some((area, hull)) = self.staircases.zip(hull.map(|it| it.grown(1))) else {
            return Vec::new();
        };
        let columns =
            (area.min.x.max(hull.min.x)..=area.max.x.min(hull.max.x)).map(|x| Point::new(x, 0));
        let rows =
            (area.min.y.max(hull.min.y)..=area.max.y.min(hull.max.y)).map(|y| Point::new(0, y));
        columns.chain(rows).collect()
    }

    /// A closed mirror is an obstacle. With the images of all rows and columns, each of them meets a
    /// diagonal one on a node of the network.
    fn lines_beside_closed_mirrors(self, balances: &[(Point, i32)]) -> Vec<Point> {
        let Some(Closure { fold, .. }) = self.closure else { return Vec::new() };
        let obstacles = self.terrain.obstacles.iter().map(|node| node.doubled(balances[0].0));
        let nodes = balances.iter().map(|entry| entry.0).chain(obstacles);
        let images = nodes.flat_map(|node| fold.orbit(node)).map(Point::halved);
        images.flat_map(|node| [-1, 0, 1].map(|shift| node + Point::new(shift, shift))).collect()
    }
}
