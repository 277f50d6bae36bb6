//! Where nodes lie on the page, and the part of a board that never changes.

use gridpark::Point;
use gridpark::geometry::Rect;

use super::medium::Medium;
use crate::recording::Recording;
use crate::scene::{Anchor, Scene, Shape, Spot, Style, font, palette};

/// The share of a cell by which a badge reaches past the last one.
const OVERHANG: f32 = 0.2;

/// A rectangle of nodes on the page, with coordinates along its top and its left.
#[derive(Clone, Copy)]
pub(super) struct Board {
    pub nodes: Rect,
    pub cell: f32,
    /// The upper left corner, coordinates included.
    pub corner: Spot,
    /// The size of the coordinates.
    tick: f32,
    /// Room for marks that outgrow their cell at the edge.
    rim: f32,
}

impl Board {
    pub fn new(recording: &Recording, cell: f32, medium: &Medium) -> Board {
        let nodes = recording.extent;
        let is_at_edge = |node: &Point| !node.neighbours().iter().all(|&next| nodes.contains(next));
        let has_ring_at_edge =
            recording.finding.iter().flat_map(|found| &found.nodes).any(is_at_edge);
        let rim = if has_ring_at_edge { 12.0 } else { 6.0 };
        Board { nodes, cell, corner: [0.0; 2], tick: medium.tick, rim }
    }

    /// The largest cell with which the board is no larger than this. It is negative if none is.
    pub fn cell_within(&self, [width, height]: Spot) -> f32 {
        let [left, top] = self.gutter();
        let (columns, rows) = (self.nodes.width() as f32, self.nodes.height() as f32);
        let overhang = Board { cell: 0.0, ..*self }.overhang();
        let across =
            ((width - left - overhang) / columns).min((width - left) / (columns + OVERHANG));
        across.min((height - top - self.rim) / rows)
    }

    /// The corners of the area that marks may cover.
    pub fn reach(&self) -> [Spot; 2] {
        let [low, high] = self.area();
        [low.map(|c| c - self.rim), [high[0] + self.overhang(), high[1] + self.rim]]
    }

    fn widest(&self, numbers: [i32; 2]) -> f32 {
        let widths = numbers.map(|number| font::width(&number.to_string(), self.tick));
        widths[0].max(widths[1])
    }

    fn gutter(&self) -> Spot {
        [
            self.widest([self.nodes.min.y, self.nodes.max.y]) + self.rim + 2.0,
            self.tick + self.rim + 2.0,
        ]
    }

    /// How far marks and the last coordinate reach past the last cell.
    fn overhang(&self) -> f32 {
        let tick = self.widest([self.nodes.min.x, self.nodes.max.x]);
        ((tick - self.cell) / 2.0).max(OVERHANG * self.cell).max(self.rim)
    }

    pub fn size(&self) -> Spot {
        let [left, top] = self.gutter();
        let across = |nodes: u32| nodes as f32 * self.cell;
        [
            left + across(self.nodes.width()) + self.overhang(),
            top + across(self.nodes.height()) + self.rim,
        ]
    }

    /// A function from the grid's coordinates to the page's.
    pub fn projection(&self) -> Projection {
        let gutter = self.gutter();
        let first = [0, 1].map(|axis| self.corner[axis] + gutter[axis] + self.cell / 2.0);
        Projection { first, min: self.nodes.min, cell: self.cell }
    }

    /// The corners of the area that the cells cover.
    pub fn area(&self) -> [Spot; 2] {
        let project = self.projection();
        let half = self.cell / 2.0;
        [
            project.node(self.nodes.min).map(|c| c - half),
            project.node(self.nodes.max).map(|c| c + half),
        ]
    }

    /// Draws the grid, its coordinates and the obstacles.
    pub fn draw_ground(&self, recording: &Recording, scene: &mut Scene) {
        let project = self.projection();
        let [[left, top], [right, bottom]] = self.area();
        let Rect { min, max } = self.nodes;
        let room = self.widest([min.x, max.x]).max(self.tick) + 5.0;
        // On a large map, coordinates stand further apart than they must.
        let ticks = round_stride(room * if 2.0 * self.cell < room { 2.4 } else { 1.0 } / self.cell);
        let lines = if self.cell >= 8.0 { 1 } else { ticks };
        let ruled = Style::stroked(palette::GRID, 1.0);
        for x in (min.x..=max.x).filter(|x| x % lines == 0) {
            let [at, _] = project.node(Point::new(x, min.y));
            scene.shape(Shape::Line(vec![[at, top], [at, bottom]]), ruled);
            if x % ticks == 0 {
                let spot = [at, top - self.rim - self.tick / 2.0];
                scene.text(x.to_string(), spot, Anchor::Middle, self.tick, palette::MUTED);
            }
        }
        for y in (min.y..=max.y).filter(|y| y % lines == 0) {
            let [_, at] = project.node(Point::new(min.x, y));
            scene.shape(Shape::Line(vec![[left, at], [right, at]]), ruled);
            if y % ticks == 0 {
                scene.text(
                    y.to_string(),
                    [left - self.rim, at],
                    Anchor::End,
                    self.tick,
                    palette::MUTED,
                );
            }
        }
        let block = |block: &Rect| {
            let size = [block.width(), block.height()].map(|nodes| nodes as f32 * self.cell);
            [project.node(block.min).map(|c| c - self.cell / 2.0), size]
        };
        if !recording.blocks.is_empty() {
            let blocks = Shape::Blocks(recording.blocks.iter().map(block).collect());
            scene.shape(blocks, Style::filled(palette::OBSTACLE));
        }
        if recording.instance.lot().bounds().is_some() {
            let wall = vec![[left, top], [right, top], [right, bottom], [left, bottom]];
            scene.shape(Shape::Polygon(wall), Style::stroked(palette::MUTED, 1.0));
        }
    }
}

/// The least of 1, 2, 5, 10, 20, … that is at least `wanted`.
fn round_stride(wanted: f32) -> i32 {
    let mut strides = (0..6).flat_map(|power| [1, 2, 5].map(|lead| lead * 10_i32.pow(power)));
    strides.find(|&stride| stride as f32 >= wanted).unwrap_or(1_000_000)
}

#[derive(Clone, Copy)]
pub(super) struct Projection {
    first: Spot,
    min: Point,
    cell: f32,
}

impl Projection {
    pub fn node(self, node: Point) -> Spot {
        self.position([node.x.into(), node.y.into()])
    }

    /// Coordinates reach 10⁹, so the corner is subtracted before precision is dropped.
    pub fn position(self, [x, y]: [f64; 2]) -> Spot {
        let offset = [x - f64::from(self.min.x), y - f64::from(self.min.y)];
        [0, 1].map(|axis| self.first[axis] + offset[axis] as f32 * self.cell)
    }
}
