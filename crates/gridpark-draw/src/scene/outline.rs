//! Shapes as curves, for the formats that know no circle.

use tiny_skia::{Path, PathBuilder, Rect};

use super::{Shape, Spot};

impl Shape {
    pub fn outline(&self) -> Option<Path> {
        let mut path = PathBuilder::new();
        match *self {
            Shape::Circle { centre: [x, y], radius } => path.push_circle(x, y, radius),
            Shape::Rounded { corner: [left, top], size: [width, height], radius } => {
                let (right, bottom) = (left + width, top + height);
                // Each corner, with the directions in which the outline arrives and leaves.
                let turns = [
                    ([right, top], [1.0, 0.0], [0.0, 1.0]),
                    ([right, bottom], [0.0, 1.0], [-1.0, 0.0]),
                    ([left, bottom], [-1.0, 0.0], [0.0, -1.0]),
                    ([left, top], [0.0, -1.0], [1.0, 0.0]),
                ];
                // A cubic curve with its handles here is nearly a quarter of a circle.
                let handle = 0.448 * radius;
                path.move_to(left + radius, top);
                for ([x, y], arrive, leave) in turns {
                    let from =
                        |[dx, dy]: Spot, distance: f32| (x + dx * distance, y + dy * distance);
                    let (start, end) = (from(arrive, -radius), from(leave, radius));
                    let (first, second) = (from(arrive, -handle), from(leave, handle));
                    path.line_to(start.0, start.1);
                    path.cubic_to(first.0, first.1, second.0, second.1, end.0, end.1);
                }
                path.close();
            }
            Shape::Line(ref spots) | Shape::Polygon(ref spots) => {
                let ([x, y], rest) = spots.split_first()?;
                path.move_to(*x, *y);
                rest.iter().for_each(|&[x, y]| path.line_to(x, y));
                if matches!(self, Shape::Polygon(_)) {
                    path.close();
                }
            }
            Shape::Blocks(ref blocks) => {
                for &[[x, y], [width, height]] in blocks {
                    path.push_rect(Rect::from_xywh(x, y, width, height)?);
                }
            }
        }
        path.finish()
    }
}
