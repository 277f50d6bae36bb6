//! The starts on the blank grid, each once up to shifts and symmetry.

use super::CensusSpec;
use crate::geometry::{Point, Rect, Symmetry};

/// A unit has about this many sets of nodes to look at. Its starts share one search.
const SETS_PER_UNIT: f64 = 2_000.0;
const MOST_UNITS: f64 = 256.0;

/// With no lots to split the work by, the starts are dealt out to this many units.
pub(super) fn units(spec: &CensusSpec) -> usize {
    let choose = |k: u32| f64::from(spec.board_side.pow(2) - k) / f64::from(k + 1);
    let sets: f64 = (0..spec.robots).map(choose).product();
    (sets / SETS_PER_UNIT).ceil().clamp(1.0, MOST_UNITS) as usize
}

pub(super) fn board(side: u32) -> Vec<Point> {
    Rect { min: Point::ORIGIN, max: [side as i32 - 1; 2].into() }.nodes().collect()
}

/// Whether the census takes this set of nodes of the board to stand for its shape.
pub(super) fn is_taken(robots: &[Point], spec: &CensusSpec) -> bool {
    let Some(rect) = Rect::enclosing(robots.iter().copied()).filter(|it| it.min == Point::ORIGIN)
    else {
        return false;
    };
    let image = |turn: Symmetry| {
        let corner = rect.mapped(|node| turn.apply(node)).min;
        let mut nodes: Vec<Point> = robots.iter().map(|&it| turn.apply(it) - corner).collect();
        nodes.sort_unstable();
        nodes
    };
    let own = image(Symmetry::Identity);
    spec.model().axes.frames().members().skip(1).all(|turn| own <= image(turn))
        && (!spec.symmetric_only || Symmetry::ALL[1..].iter().any(|&turn| own == image(turn)))
}
