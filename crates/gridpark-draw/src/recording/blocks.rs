//! Obstacles as few rectangles: a map has tens of thousands of blocked nodes.

use gridpark::Point;
use gridpark::geometry::Rect;
use rustc_hash::FxHashMap;

/// Covers the `sorted` nodes exactly, with runs down a column joined to equal runs beside them.
pub(super) fn cover(sorted: &[Point]) -> Vec<Rect> {
    let mut blocks: Vec<Rect> = Vec::new();
    let mut latest_over_rows: FxHashMap<(i32, i32), usize> = FxHashMap::default();
    for run in sorted.chunk_by(|above, below| above.x == below.x && above.y + 1 == below.y) {
        let (min, max) = (run[0], run[run.len() - 1]);
        match latest_over_rows.get(&(min.y, max.y)) {
            Some(&index) if blocks[index].max.x + 1 == min.x => blocks[index].max = max,
            _ => {
                latest_over_rows.insert((min.y, max.y), blocks.len());
                blocks.push(Rect { min, max });
            }
        }
    }
    blocks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_blocks_cover_each_obstacle_once_and_nothing_else() {
        let square = Rect::at(Point::ORIGIN).grown(9);
        let is_blocked = |node: &Point| (node.x / 3 * 7 + node.y / 2 * 3) % 4 != 0;
        let mut obstacles: Vec<Point> = square.nodes().filter(is_blocked).collect();
        obstacles.sort_unstable();
        let blocks = cover(&obstacles);
        let mut covered: Vec<Point> = blocks.iter().flat_map(|block| block.nodes()).collect();
        covered.sort_unstable();
        assert_eq!(covered, obstacles);
        assert!(blocks.len() < obstacles.len() / 8);
    }
}
